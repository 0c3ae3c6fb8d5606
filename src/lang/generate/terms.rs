//! Terms of a given type. Each is an atom or in brackets, so that it can stand anywhere.

use super::types::{self, has_function, has_values, held, is_exn, named};
use super::{Escape, Generator, Owner, Path};
use crate::lang::{Alias, Type, TypeKind};

impl Generator<'_> {
    pub(super) fn term(&mut self, ty: &Type) -> String {
        if self.afford(20)
            && let Some(term) = self.scoped(|this| this.compound(ty))
        {
            return term;
        }
        let reuse = if has_function(ty) { 15 } else { 50 };
        if !ty.is_unit()
            && self.chance(reuse)
            && let Some(term) = self.known(ty)
        {
            return term;
        }
        self.introduction(ty)
    }

    /// A value in scope, or what a variable in scope holds.
    fn known(&mut self, ty: &Type) -> Option<String> {
        let path = self.find(|path| path.ty == *ty || held(&path.ty) == Some(ty))?;
        Some(if path.ty == *ty {
            path.text
        } else {
            format!("({}{})", self.one_of(&["!", "!", "deref "]), path.text)
        })
    }

    /// A form that can have any type.
    fn compound(&mut self, ty: &Type) -> Option<String> {
        let text = match self.rng.u8(..12) {
            0 | 1 => format!(
                "if {} then {} else {}",
                self.term(&named("bool")),
                self.term(ty),
                self.term(ty)
            ),
            2 => self.case(ty)?,
            3 => format!("{} : {ty}", self.term(ty)),
            4 => format!("fst ({}, {})", self.term(ty), self.term(&Type::int())),
            5 => format!(
                "(snd : 1 * ({ty}) -> {ty}) ⟨{}, {}⟩",
                self.term(&Type::unit()),
                self.term(ty)
            ),
            6 => {
                let from = types::ground(self.rng);
                format!("{} {}", self.lambda(&from, ty, false), self.term(&from))
            }
            7 => format!("[{}]", self.body(ty)),
            8 if self.effects.callcc => self.capture(ty),
            _ => {
                let returns = |(from, to): (&Type, &Type)| to == ty && has_values(from);
                let function = self.find(|path| path.ty.as_arrow().is_some_and(returns))?;
                self.call(&function)
            }
        };
        Some(format!("({text})"))
    }

    pub(super) fn case(&mut self, ty: &Type) -> Option<String> {
        let subject =
            self.find(|path| matches!(path.ty.kind(), TypeKind::Sum(..))).unwrap_or_else(|| {
                let ty = named("int + bool");
                Path { text: self.term(&ty), ty, owner: Owner::Player }
            });
        let TypeKind::Sum(left, right) = subject.ty.kind() else { return None };
        let mut arm = |half| self.scoped(|this| (this.pattern(half, subject.owner), this.body(ty)));
        let (p, first) = arm(left);
        let (q, second) = arm(right);
        let subject = &subject.text;
        Some(match self.rng.bool() {
            true => format!("case {subject} as in1({p}). {first} | in2({q}). {second}"),
            false => format!("match {subject} with inr {q} -> {second} | inl {p} -> {first}"),
        })
    }

    fn introduction(&mut self, ty: &Type) -> String {
        match (ty.alias(), ty.kind()) {
            (Some(Alias::Bool), _) => self.boolean(),
            (Some(Alias::Var(held)), _)
                if self.effects.references && has_values(held) && self.chance(70) =>
            {
                format!("(ref {})", self.term(held))
            }
            _ if is_exn(ty) && self.effects.exceptions && self.chance(80) => {
                self.known(ty).unwrap_or_else(|| "(new_exn ())".to_owned())
            }
            (_, TypeKind::Empty) => self.no_return(),
            (_, TypeKind::Ml(..)) => unreachable!("only the paper's types are generated"),
            (_, TypeKind::Unit) => "()".to_owned(),
            (_, TypeKind::Int) => self.integer(),
            (_, TypeKind::Product(left, right)) => {
                format!("({}, {})", self.term(left), self.term(right))
            }
            (_, TypeKind::Sum(left, right))
                if has_values(left) && (!has_values(right) || self.chance(60)) =>
            {
                format!("({} {})", self.one_of(&["in1", "inl", "in₁"]), self.term(left))
            }
            (_, TypeKind::Sum(_, right)) => {
                format!("({} {})", self.one_of(&["in2", "inr", "in₂"]), self.term(right))
            }
            (_, TypeKind::Arrow(from, to)) => self.lambda(from, to, false),
        }
    }

    fn integer(&mut self) -> String {
        let int = Type::int();
        if !self.afford(30) {
            return self.one_of(&["0", "1", "1", "2", "3", "7", "(-1)"]).to_owned();
        }
        match self.rng.u8(..8) {
            0 => format!("(- {})", self.term(&int)),
            1 => format!(
                "({} {} {})",
                self.term(&int),
                self.one_of(&["/", "mod"]),
                self.rng.u8(2..5)
            ),
            2 => format!("({} + {} * 2)", self.term(&int), self.term(&int)),
            _ => format!(
                "({} {} {})",
                self.term(&int),
                self.one_of(&["+", "+", "-"]),
                self.term(&int)
            ),
        }
    }

    fn boolean(&mut self) -> String {
        if !self.afford(50) {
            return self.one_of(&["true", "false", "true", "false", "tt", "ff"]).to_owned();
        }
        let (operand, operator) = match self.rng.u8(..6) {
            0 => return format!("(not {})", self.term(&named("bool"))),
            1 => (named("bool"), self.one_of(&["&&", "||"])),
            2 => (types::ground(self.rng), self.one_of(&["=", "<>", "=="])),
            _ => (Type::int(), self.one_of(&["=", "<", "<=", ">", ">="])),
        };
        format!("({} {operator} {})", self.term(&operand), self.term(&operand))
    }

    /// A term of type `0`. It diverges only when there is no other way not to return.
    fn no_return(&mut self) -> String {
        if let Some(escape) = self.escape(&Type::empty()) {
            return escape;
        }
        // The argument is made with the function out of scope, or it might call the function for
        // ever.
        let exits = |(from, to): (&Type, &Type)| to.is_empty() && has_values(from);
        if let Some(exit) = self.find(|path| path.ty.as_arrow().is_some_and(exits)) {
            return self.scoped(|this| {
                this.scope.retain(|path| path.text != exit.text);
                format!("({})", this.call(&exit))
            });
        }
        match self.find(|path| is_exn(&path.ty)) {
            Some(exception) => format!("(throw {})", exception.text),
            None => self.one_of(&["diverge", "⊥", "Ω"]).to_owned(),
        }
    }

    /// A throw to an enclosing handler, or a jump to an enclosing `callcc`.
    pub(super) fn escape(&mut self, ty: &Type) -> Option<String> {
        let index = self.rng.choice(0..self.escapes.len())?;
        let leave = match self.escapes[index].clone() {
            Escape::Throw(exception) if !ty.is_empty() => {
                return Some(format!("(raise {exception})"));
            }
            Escape::Throw(exception) => format!("(throw {exception})"),
            Escape::Jump(k, carried) => self.scoped(|this| {
                this.escapes.remove(index);
                format!("({k} {})", this.term(&carried))
            }),
        };
        Some(if ty.is_empty() { leave } else { format!("(void {leave})") })
    }

    /// `f V`, where a function passed to `f` is likely to escape.
    pub(super) fn call(&mut self, function: &Path) -> String {
        let (from, _) = function.ty.as_arrow().expect("only functions are called");
        let argument = match from.as_arrow() {
            Some((from, to)) if self.chance(85) => self.lambda(from, to, true),
            _ => self.term(from),
        };
        format!("{} {argument}", function.text)
    }

    pub(super) fn lambda(&mut self, from: &Type, to: &Type, is_callback: bool) -> String {
        self.scoped(|this| {
            let pattern = this.pattern(from, Owner::Opponent);
            let body = if is_callback { this.callback(to) } else { this.body(to) };
            match this.rng.u8(..8) {
                0 => format!("(λ{pattern}. {body})"),
                1 => format!("(\\{pattern} -> {body})"),
                2 => format!("(fn {pattern} => {body})"),
                _ => format!("(fun {pattern} -> {body})"),
            }
        })
    }

    fn callback(&mut self, ty: &Type) -> String {
        let before = if self.afford(35) { self.statement() } else { String::new() };
        match self.chance(75).then(|| self.escape(ty)).flatten() {
            Some(escape) if self.afford(20) => {
                format!(
                    "{before}if {} then {escape} else {}",
                    self.term(&named("bool")),
                    self.term(ty)
                )
            }
            Some(escape) => before + &escape,
            None => before + &self.term(ty),
        }
    }

    /// A pattern, whose names are brought into scope.
    pub(super) fn pattern(&mut self, ty: &Type, owner: Owner) -> String {
        // Integers share two names, so that some binders shadow others.
        if *ty == Type::int() && self.chance(50) {
            let name = self.one_of(&["x", "y"]);
            self.enter(name.to_owned(), ty, owner);
            return name.to_owned();
        }
        self.distinct_pattern(ty, owner)
    }

    fn distinct_pattern(&mut self, ty: &Type, owner: Owner) -> String {
        match ty.kind() {
            TypeKind::Unit => self.one_of(&["()", "()", "_"]).to_owned(),
            TypeKind::Product(left, right) if ty.alias().is_none() && self.chance(70) => {
                format!(
                    "({}, {})",
                    self.distinct_pattern(left, owner),
                    self.distinct_pattern(right, owner)
                )
            }
            _ if self.chance(10) => format!("({} : {ty})", self.declare(ty, owner)),
            _ => self.declare(ty, owner),
        }
    }
}
