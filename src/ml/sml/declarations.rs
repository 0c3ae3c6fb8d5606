//! Standard ML's programs, and its lists of declarations.

use super::Parser;
use crate::lang::Span;
use crate::ml::parse::build::{name, variable};
use crate::ml::parse::{Feature, Parsed, Problem, Wanted};
use crate::ml::syntax::{Binding, ExceptionDeclaration, Expr, Item, ItemForm, ModuleForm};

/// Where declarations stand, which decides what they may declare.
#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    Program,
    Structure,
    Expression,
}

impl Parser<'_> {
    /// An expression stands only between `;`s, or the ends of the text. It is bound to `it` only if
    /// that name comes later, so that no signature gains an `it` that nobody asked for.
    pub(super) fn program(&mut self) -> Parsed<Vec<Item>> {
        let last_use = self.last_place_of("it");
        let mut items = Vec::new();
        loop {
            if self.starts_expression() {
                let expression = self.expression()?;
                let start = expression.span;
                let is_used = last_use.is_some_and(|span| span.start >= start.end);
                let form = if is_used {
                    bound_to_it(expression)
                } else {
                    ItemForm::Expression(expression)
                };
                items.push(self.node(start, form)?);
                if !self.is_done() && !self.is(";") {
                    return self.expected(Wanted::Word(";"));
                }
            }
            while self.declaration(Scope::Program, &mut items)? {}
            if !self.eat(";") {
                return Ok(items);
            }
        }
    }

    /// Up to a token that starts none.
    pub(super) fn declarations(&mut self, scope: Scope) -> Parsed<Vec<Item>> {
        self.nested(|parser| {
            let mut items = Vec::new();
            while parser.eat(";") || parser.declaration(scope, &mut items)? {}
            Ok(items)
        })
    }

    /// Says whether there was one. A fixity directive adds no item.
    fn declaration(&mut self, scope: Scope, items: &mut Vec<Item>) -> Parsed<bool> {
        let rule = match self.word() {
            "infix" | "infixr" | "nonfix" => return self.directive().map(|()| true),
            "val" => Self::values,
            "fun" => Self::functions,
            "type" => Self::aliases,
            "datatype" => Self::datatypes,
            "exception" => Self::exceptions,
            "open" => Self::open,
            "structure" if scope != Scope::Expression => Self::structures,
            "signature" if scope == Scope::Program => Self::signatures,
            "functor" if scope == Scope::Program => Self::functors,
            "functor" if scope == Scope::Structure => {
                return self.refuse(Feature::HigherOrderFunctors);
            }
            "structure" | "signature" | "functor" => return self.fail(Problem::NestedModule),
            "abstype" => return self.abstype(items).map(|()| true),
            "local" => return self.local(scope, items).map(|()| true),
            _ => return Ok(false),
        };
        let start = self.advance();
        let form = rule(self)?;
        self.push_item(start, form, items).map(|()| true)
    }

    fn push_item(&mut self, start: Span, form: ItemForm, items: &mut Vec<Item>) -> Parsed<()> {
        items.push(self.node(start, form)?);
        Ok(())
    }

    fn aliases(&mut self) -> Parsed<ItemForm> {
        Ok(ItemForm::Types { is_recursive: false, declarations: self.type_bindings()? })
    }

    fn datatypes(&mut self) -> Parsed<ItemForm> {
        let (is_recursive, declarations) = self.datatype()?;
        Ok(ItemForm::Types { is_recursive, declarations })
    }

    fn exceptions(&mut self) -> Parsed<ItemForm> {
        self.separated("and", Self::exception).map(ItemForm::Exceptions)
    }

    fn exception(&mut self) -> Parsed<ExceptionDeclaration> {
        self.eat("op");
        if self.word_at(1) != "=" {
            return self.constructor().map(ExceptionDeclaration::New);
        }
        let name = self.constructor_name()?;
        self.advance();
        Ok(ExceptionDeclaration::Alias(name, self.path(Wanted::Constructor)?))
    }

    fn open(&mut self) -> Parsed<ItemForm> {
        let mut structures = Vec::new();
        while structures.is_empty() || self.starts_path() {
            let start = self.span();
            let path = self.path(Wanted::Structure)?;
            structures.push(self.node(start, ModuleForm::Path(path))?);
        }
        Ok(ItemForm::Open(structures))
    }

    fn abstype(&mut self, items: &mut Vec<Item>) -> Parsed<()> {
        let start = self.advance();
        let types = self.datatype_bindings()?;
        self.close("with", start)?;
        let body = self.declarations(Scope::Expression)?;
        self.close("end", start)?;
        self.push_item(start, ItemForm::Abstype(types, body), items)
    }

    fn local(&mut self, scope: Scope, items: &mut Vec<Item>) -> Parsed<()> {
        let start = self.advance();
        let outer = self.grammar.fixities.mark();
        let hidden = self.declarations(scope)?;
        self.close("in", start)?;
        let inner = self.grammar.fixities.mark();
        let shown = self.declarations(scope)?;
        self.close("end", start)?;
        self.grammar.fixities.forget_between(outer, inner);
        self.push_item(start, ItemForm::Local(hidden, shown), items)
    }
}

fn bound_to_it(value: Expr) -> ItemForm {
    let bindings = vec![Binding { pattern: variable(name("it", value.span)), value }];
    ItemForm::Values { is_recursive: false, type_variables: Vec::new(), bindings }
}
