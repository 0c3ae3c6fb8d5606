//! Standard ML's names, paths and labels, and what stands between brackets.

use super::Parser;
use crate::lang::Span;
use crate::ml::parse::build::name;
use crate::ml::parse::{Kind, Parsed, Problem, Wanted};
use crate::ml::syntax::{Literal, Name, Path};
use rustc_hash::FxHashSet;
use std::ops::Range;

impl Parser<'_> {
    pub(super) fn name(&mut self, wanted: Wanted) -> Parsed<Name> {
        match self.kind() {
            Kind::Name => Ok(self.take_name()),
            _ => self.expected(wanted),
        }
    }

    pub(super) fn name_or_equals(&mut self) -> Parsed<Name> {
        if self.is("=") { Ok(self.take_name()) } else { self.name(Wanted::Name) }
    }

    /// Of a constructor or an exception that is being declared. It needs no `op`.
    pub(super) fn constructor_name(&mut self) -> Parsed<Name> {
        self.eat("op");
        self.grammar.has_own_cons |= self.is("::");
        self.name(Wanted::Constructor)
    }

    pub(super) fn starts_path(&self) -> bool {
        matches!(self.kind(), Kind::Name | Kind::Qualified)
    }

    pub(super) fn path(&mut self, wanted: Wanted) -> Parsed<Path> {
        if !self.starts_path() {
            return self.expected(wanted);
        }
        let mut rest = self.word();
        let Range { mut start, end } = self.advance().range();
        let mut modules = Vec::new();
        while let Some((module, after)) = rest.split_once('.') {
            modules.push(name(module, Span::new(start..start + module.len())));
            start += module.len() + 1;
            rest = after;
        }
        Ok(Path { modules, name: name(rest, Span::new(start..end)) })
    }

    /// Whether a name is next that is not infix, or has `op`.
    pub(super) fn starts_value_path(&self) -> bool {
        self.is("op") || self.starts_path() && self.fixity_at(0).is_none()
    }

    /// A name, or a numeral from 1.
    pub(super) fn label(&mut self) -> Parsed<Name> {
        let is_numeral = matches!(self.kind(), Kind::Literal(Literal::Int(1..)));
        match is_numeral && !self.word().starts_with('0') {
            true => Ok(self.take_name()),
            false => self.name(Wanted::Field),
        }
    }

    /// None or more parts with commas between them, and then a closing bracket.
    pub(super) fn up_to<T>(
        &mut self,
        closer: &'static str,
        opener: Span,
        part: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let is_empty = self.is(closer) || self.is_done();
        let parts = if is_empty { Vec::new() } else { self.separated(",", part)? };
        self.close(closer, opener)?;
        Ok(parts)
    }
}

pub fn check_distinct<'n>(labels: impl Iterator<Item = &'n Name>) -> Parsed<()> {
    let mut seen = FxHashSet::default();
    for label in labels {
        if !seen.insert(&label.text) {
            return Err(Problem::LabelTwice.at(label.span));
        }
    }
    Ok(())
}
