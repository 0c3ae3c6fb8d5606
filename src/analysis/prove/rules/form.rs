//! The [`Form`] of the values at a position of the arena, in the paper's language or in ML.

use super::Rules;
use crate::analysis::prove::symbolic::Sort;
use crate::game::ml::{MlForm, Omission, Positions};
use crate::game::{self, Position, Side};
use crate::lang::TypeKind;
use std::collections::BTreeSet;

pub(super) enum Form {
    Unit,
    Int,
    Char,
    /// Data that may be of any size, with nothing in it that moves are made on.
    Coded(Sort),
    /// One of some cases. If they nest without end, Opponent's values cannot be listed.
    Cases {
        cases: Vec<Case>,
        is_recursive: bool,
    },
    Function,
    Handle,
    Unsupported(&'static str),
}

pub(super) enum Case {
    Constant(i64),
    /// A tag, and each field's index and position. A structure has other fields for its exceptions,
    /// which come with their numbers.
    Block(u32, Vec<(u32, Position)>, Vec<(u32, usize)>),
}

fn listed(cases: Vec<Case>) -> Form {
    Form::Cases { cases, is_recursive: false }
}

fn block(tag: u32, fields: &[Position]) -> Case {
    Case::Block(tag, (0..).zip(fields.iter().copied()).collect(), Vec::new())
}

/// The positions of all that can be inside the values at one.
fn inside(ml: &Positions, at: Position) -> BTreeSet<Position> {
    let mut found = BTreeSet::new();
    let mut todo = vec![at];
    while let Some(whole) = todo.pop() {
        let mut parts = ml.parts(whole);
        if matches!(ml.form(whole), MlForm::Exception) {
            parts.extend(ml.cases(whole).iter().flat_map(|it| &it.slots).map(|it| it.position));
        }
        todo.extend(parts.into_iter().filter(|&part| found.insert(part)));
    }
    found
}

/// The sort of the codes of the values at a position, if they all have codes.
fn sort_of_codes(ml: &Positions, at: Position) -> Option<Sort> {
    let own = |at: Position| match ml.form(at) {
        _ if ml.cases(at).iter().any(|it| it.is_mutable() || !it.exceptions.is_empty()) => None,
        MlForm::Function(..) | MlForm::Array(_) | MlForm::Opaque(Side::Player) => None,
        MlForm::Exception | MlForm::Opaque(Side::Opponent) => Some(Sort::Opaque),
        _ => Some(Sort::Data),
    };
    inside(ml, at).into_iter().try_fold(own(at)?, |sort, part| Some(sort.max(own(part)?)))
}

fn ml_form(ml: &Positions, at: Position) -> Form {
    let has_real_handles =
        || !ml.omissions().any(|it| matches!(it, Omission::LibraryType | Omission::LargeType));
    let coded = |otherwise: Form| sort_of_codes(ml, at).map_or(otherwise, Form::Coded);
    match ml.form(at) {
        MlForm::Never => listed(Vec::new()),
        MlForm::Unit => Form::Unit,
        MlForm::Bool => listed(vec![Case::Constant(0), Case::Constant(1)]),
        MlForm::Int => Form::Int,
        MlForm::Char => Form::Char,
        MlForm::Function(..) => Form::Function,
        MlForm::Opaque(Side::Player) if has_real_handles() => Form::Handle,
        MlForm::Opaque(Side::Player) => Form::Unsupported("a value of one of the library's types"),
        MlForm::Array(_) => Form::Unsupported("an array that a client shares"),
        MlForm::Text | MlForm::Opaque(_) | MlForm::Vector(_) | MlForm::Exception => {
            coded(Form::Unsupported("a function in an exception or a vector"))
        }
        &MlForm::List(item) => {
            let cases = vec![Case::Constant(0), block(0, &[item, at])];
            coded(Form::Cases { cases, is_recursive: true })
        }
        MlForm::Data(cases) if cases.iter().any(|case| case.is_mutable()) => {
            Form::Unsupported("a cell that a client shares")
        }
        MlForm::Data(cases) => {
            let case = |case: &game::ml::Case| match case.is_constant() {
                true => Case::Constant(case.tag.into()),
                false => {
                    let fields = case.slots.iter().map(|slot| (slot.field, slot.position));
                    Case::Block(case.tag, fields.collect(), case.exceptions.clone())
                }
            };
            let cases = cases.iter().map(case).collect();
            match inside(ml, at).contains(&at) {
                true => coded(Form::Cases { cases, is_recursive: true }),
                false => listed(cases),
            }
        }
    }
}

impl Rules<'_> {
    pub(super) fn form(&self, at: Position) -> Form {
        if let Some(ml) = self.arena.ml() {
            return ml_form(ml, at);
        }
        match (self.arena.form(at), self.arena.ty(at).kind()) {
            _ if !self.arena.is_inhabited(at) => listed(Vec::new()),
            (game::Form::Product(left, right), _) => listed(vec![block(0, &[left, right])]),
            (game::Form::Sum(left, right), _) => {
                listed(vec![block(0, &[left]), block(1, &[right])])
            }
            (game::Form::Arrow(..), _) => Form::Function,
            (game::Form::Atom, TypeKind::Int) => Form::Int,
            (game::Form::Atom, _) => Form::Unit,
        }
    }

    /// Whether the values at a position have nothing in them that moves are made on.
    pub(super) fn has_codes(&self, at: Position) -> bool {
        match self.arena.ml() {
            Some(ml) => sort_of_codes(ml, at).is_some(),
            None => self.arena.possible_functions(at).is_empty(),
        }
    }
}
