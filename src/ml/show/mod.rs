//! A [resolved](super::resolved) program as source in its own language, for people to read.
//!
//! A [`Printer`] makes [`Code`] of an expression. It asks a [`Fill`] about each part first, so that
//! values can stand in the places of variables, and leaves out what its [`Sheet`] cannot hold.

mod binders;
mod code;
mod control;
mod data;
mod expressions;
mod names;
mod operators;
mod patterns;
mod whole;

pub(super) use code::{Code, Level, Mark, code};
pub(super) use names::Names;
pub(super) use whole::definitions;

use super::resolved::{Expr, Variable};
use crate::lang::Language;
use std::cell::{Cell, RefCell};

/// What is nested deeper is left out.
const DEPTH: usize = 60;

/// Gives code to stand in the place of an expression, or leaves it as it is.
pub trait Fill {
    fn fill(&self, printer: Printer, expr: &Expr) -> Option<Code>;
}

/// Leaves every expression as it is.
impl Fill for () {
    fn fill(&self, _: Printer, _: &Expr) -> Option<Code> {
        None
    }
}

/// What the printers of one piece of code share.
pub struct Sheet {
    /// How many more parts may be shown.
    room: Cell<usize>,
    /// The variables in scope whose binders are shown, from the outermost.
    bound: RefCell<Vec<Variable>>,
    /// Whether deep code and long strings are shown in full.
    is_whole: bool,
}

impl Sheet {
    pub fn new(room: usize) -> Sheet {
        Sheet { room: room.into(), bound: RefCell::default(), is_whole: false }
    }
}

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    names: &'a Names,
    sheet: &'a Sheet,
    fill: &'a dyn Fill,
    depth: usize,
}

impl<'a> Printer<'a> {
    pub fn new(names: &'a Names, sheet: &'a Sheet) -> Printer<'a> {
        Printer { names, sheet, fill: &(), depth: 0 }
    }

    pub fn filled_by(self, fill: &'a dyn Fill) -> Printer<'a> {
        Printer { fill, ..self }
    }

    /// The printer for the parts of one more thing, if there is room for that.
    pub fn deeper(self) -> Option<Printer<'a>> {
        let is_shallow = self.depth < DEPTH || self.sheet.is_whole;
        let room = self.sheet.room.get().checked_sub(1).filter(|_| is_shallow)?;
        self.sheet.room.set(room);
        Some(Printer { depth: self.depth + 1, ..self })
    }

    fn is_ocaml(self) -> bool {
        self.names.language == Language::Ocaml
    }

    fn either<T>(self, ocaml: T, sml: T) -> T {
        if self.is_ocaml() { ocaml } else { sml }
    }

    fn binder(self, variable: Variable) -> Code {
        self.sheet.bound.borrow_mut().push(variable);
        self.name(self.names.of(variable))
    }

    /// The binders that `show` shows are in scope only until it ends.
    fn scoped(self, show: impl FnOnce() -> Code) -> Code {
        let outer = self.sheet.bound.borrow().len();
        let code = show();
        self.sheet.bound.borrow_mut().truncate(outer);
        code
    }

    /// A variable's name. If another binder that is shown would capture it, it is `x/1`.
    fn spelling(self, variable: Variable) -> String {
        let name = self.names.of(variable);
        let bound = self.sheet.bound.borrow();
        let mut nearer = bound.iter().rev().take_while(|other| **other != variable);
        let is_captured = nearer.any(|other| self.names.of(*other) == name);
        format!("{name}{}", if is_captured { "/1" } else { "" })
    }

    /// The name of something whose binder is not shown.
    pub fn free_name(self, name: &str) -> Code {
        let is_captured = self.sheet.bound.borrow().iter().any(|it| &**self.names.of(*it) == name);
        self.name(&format!("{name}{}", if is_captured { "/1" } else { "" }))
    }

    pub fn variable(self, variable: Variable) -> Code {
        self.name(&self.spelling(variable))
    }
}
