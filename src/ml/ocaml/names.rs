//! OCaml's names, paths and labels.

use super::Parser;
use crate::ml::parse::build::name;
use crate::ml::parse::{Feature, Kind, Parsed, Wanted};
use crate::ml::syntax::{Label, Name, Path};

impl Parser<'_> {
    /// Passes a keyword that could have an extension, as in `let%lwt`.
    pub(super) fn keyword(&mut self) -> Parsed<()> {
        self.advance();
        self.refuse_at("%", Feature::ExtensionNodes)
    }

    /// Whether `let*` or the like is next, given its `let` or `and`.
    pub(super) fn is_binder(&self, keyword: &str) -> bool {
        matches!(self.kind(), Kind::Binder) && self.word().starts_with(keyword)
    }

    pub(super) fn lowercase(&mut self, wanted: Wanted) -> Parsed<Name> {
        match self.kind() {
            Kind::Name => Ok(self.take_name()),
            _ => self.expected(wanted),
        }
    }

    pub(super) fn capitalised(&mut self, wanted: Wanted) -> Parsed<Name> {
        match self.kind() {
            Kind::Capitalised => Ok(self.take_name()),
            _ => self.expected(wanted),
        }
    }

    /// The `A.B.` before a name.
    pub(super) fn qualifiers(&mut self) -> Vec<Name> {
        let mut modules = Vec::new();
        while matches!(self.kind(), Kind::Capitalised) && self.word_at(1) == "." {
            modules.push(self.take_name());
            self.advance();
        }
        modules
    }

    pub(super) fn lowercase_path(&mut self, wanted: Wanted) -> Parsed<Path> {
        Ok(Path { modules: self.qualifiers(), name: self.lowercase(wanted)? })
    }

    pub(super) fn module_path(&mut self) -> Parsed<Path> {
        Ok(Path { modules: self.qualifiers(), name: self.capitalised(Wanted::ModuleName)? })
    }

    /// Whether `( + )` or the like is next.
    pub(super) fn starts_operator_name(&self) -> bool {
        self.is("(")
            && match self.kind_at(1) {
                Kind::Infix | Kind::Prefix | Kind::Binder => self.word_at(2) == ")",
                Kind::Indexer => true,
                _ => false,
            }
    }

    pub(super) fn value_name(&mut self) -> Parsed<Name> {
        if !self.starts_operator_name() {
            return self.lowercase(Wanted::Name);
        }
        let start = self.advance();
        let is_indexer = matches!(self.kind(), Kind::Indexer);
        let mut text = self.word().to_string();
        self.advance();
        if is_indexer {
            text += self.indexer_brackets()?;
            text += if self.eat("<-") { "<-" } else { "" };
        }
        self.close(")", start)?;
        Ok(name(&text, self.since(start)))
    }

    fn indexer_brackets(&mut self) -> Parsed<&'static str> {
        let mut pairs = ["()", "[]", "{}"].into_iter();
        match pairs.find(|pair| self.eat_all(&[&pair[..1], &pair[1..]])) {
            Some(pair) => Ok(pair),
            None if self.word_at(1) == ";" => self.refuse(Feature::MultipleIndices),
            None => self.expected(Wanted::Word("()")),
        }
    }

    pub(super) fn starts_constructor(&self) -> bool {
        matches!(self.kind(), Kind::Capitalised)
            || matches!(self.word(), "true" | "false")
            || self.are(&["(", "::"])
    }

    pub(super) fn constructor_name(&mut self) -> Parsed<Name> {
        let start = self.span();
        if self.eat_all(&["(", "::"]) {
            self.close(")", start)?;
            return Ok(name("::", self.since(start)));
        }
        match self.starts_constructor() {
            true => Ok(self.take_name()),
            false => self.expected(Wanted::Constructor),
        }
    }

    pub(super) fn starts_label(&self) -> bool {
        matches!(self.kind(), Kind::Label) || matches!(self.word(), "~" | "?")
    }

    /// Passes `~x:` or `?x:`, if one is next.
    pub(super) fn label(&mut self) -> Label {
        if !matches!(self.kind(), Kind::Label) {
            return Label::None;
        }
        let word = self.word();
        let name = name(&word[1..word.len() - 1], self.advance());
        if word.starts_with('~') { Label::Named(name) } else { Label::Optional(name) }
    }
}
