//! Statements: text that ends in `;` or `in`, and may leave names in scope. The effects are here.

use super::types::{self, has_function, has_values, held, is_exn, named};
use super::{Escape, Generator, Owner, Path};
use crate::lang::Type;

impl Generator<'_> {
    /// Some statements and then a term, in brackets.
    pub(super) fn body(&mut self, ty: &Type) -> String {
        self.scoped(|this| {
            let mut text = String::new();
            if this.fuel > 0 && this.has_opponent() {
                text += &this.control_then_call();
            } else if has_function(ty) {
                // State that the functions of the result share.
                while this.afford(45) {
                    text += &this.declaration().unwrap_or_default();
                }
            }
            while this.afford(if has_function(ty) { 15 } else { 50 }) {
                text += &this.statement();
            }
            let last = this.term(ty);
            if text.is_empty() { last } else { format!("({text}{last})") }
        })
    }

    fn has_opponent(&self) -> bool {
        self.scope.iter().any(|path| path.owner == Owner::Opponent && returns(path))
    }

    /// The second call shows, by its control pointer, what the first one left behind.
    fn control_then_call(&mut self) -> String {
        self.fuel = self.fuel.saturating_sub(2);
        let first = if self.chance(80) { self.control() } else { None };
        let second = if first.is_none() || self.chance(75) { self.bound_call() } else { None };
        first.unwrap_or_default() + &second.unwrap_or_default()
    }

    pub(super) fn statement(&mut self) -> String {
        let statement = match self.rng.u8(..16) {
            0..3 => self.bound_call(),
            3..6 => self.control(),
            6 | 7 => self.declaration(),
            8..11 => self.assignment(),
            11 => self.recursion(),
            12 => self.case(&Type::unit()).map(|case| format!("({case}); ")),
            13 => self.guarded(),
            _ => None,
        };
        statement.unwrap_or_else(|| self.definition())
    }

    fn bind(&mut self, term: &str, ty: &Type, owner: Owner) -> String {
        if ty.is_unit() && self.chance(85) {
            return format!("({term}); ");
        }
        let pattern = self.pattern(ty, owner);
        if self.chance(20) {
            format!("match {term} as {pattern}. ")
        } else {
            format!("let {pattern} = {term} in ")
        }
    }

    fn definition(&mut self) -> String {
        let ty = types::ground(self.rng);
        if self.chance(70) {
            let term = self.term(&ty);
            return self.bind(&term, &ty, Owner::Player);
        }
        let from = if self.chance(50) { named("1 -> 1") } else { types::ground(self.rng) };
        let (parameter, body) =
            self.scoped(|this| (this.pattern(&from, Owner::Opponent), this.body(&ty)));
        format!(
            "let {} {parameter} = {body} in ",
            self.declare(&Type::arrow(from, ty), Owner::Player)
        )
    }

    /// A call, of Opponent's function if there is one, or of a stored function.
    fn bound_call(&mut self) -> Option<String> {
        let stored = self.find(|path| held(&path.ty).is_some_and(|held| held.as_arrow().is_some()));
        let stored = stored.and_then(|r| {
            Some(Path { text: format!("!{}", r.text), ty: held(&r.ty)?.clone(), ..r })
        });
        let function = match stored {
            Some(stored) if returns(&stored) && self.chance(25) => stored,
            _ if self.chance(85) && self.has_opponent() => {
                self.find(|path| path.owner == Owner::Opponent && returns(path))?
            }
            _ => self.find(returns)?,
        };
        let call = self.call(&function);
        Some(self.bind(&call, function.ty.as_arrow()?.1, function.owner))
    }

    fn declaration(&mut self) -> Option<String> {
        if self.effects.exceptions && (!self.effects.references || self.chance(35)) {
            return Some(self.new_exception().1);
        }
        if !self.effects.references {
            return None;
        }
        let held = self.one_of(&["int", "int", "bool", "1 -> 1", "1 -> int", "(1 -> 1) -> 1"]);
        let value = self.term(&named(held));
        let r = self.declare(&named(&format!("var[{held}]")), Owner::Player);
        Some(match self.rng.u8(..5) {
            0 => format!("new {r} := {value} in "),
            1 => format!("new {r} := {value}. "),
            2 => format!("new {r} in {r} := {value}; "),
            3 => format!("let {r} = new () in {r} := {value}; "),
            _ => format!("let {r} = ref {value} in "),
        })
    }

    /// A name, and the statement that declares it.
    fn new_exception(&mut self) -> (String, String) {
        let e = self.declare(&named("exn"), Owner::Player);
        let statement = match self.rng.u8(..3) {
            0 => format!("new_exn {e} in "),
            1 => format!("new_exn {e}. "),
            _ => format!("let {e} = new_exn () in "),
        };
        (e, statement)
    }

    fn assignment(&mut self) -> Option<String> {
        let r = self.find(|path| held(&path.ty).is_some_and(has_values))?;
        let ty = held(&r.ty)?;
        if *ty == Type::int() && self.chance(50) {
            return Some(format!("{0} := !{0} + 1; ", r.text));
        }
        let value = self.scoped(|this| {
            // A stored function that called stored functions could loop.
            this.scope.retain(|path| !held(&path.ty).is_some_and(has_function));
            this.chance(50)
                .then(|| this.find(|path| path.ty == *ty))
                .flatten()
                .map_or_else(|| this.term(ty), |path| path.text)
        });
        Some(format!("{} := {value}; ", r.text))
    }

    /// A loop that counts down.
    fn recursion(&mut self) -> Option<String> {
        if !self.effects.references {
            return None;
        }
        let name = self.fresh("loop");
        let int = Type::int();
        let (n, base, step) = self
            .scoped(|this| (this.declare(&int, Owner::Player), this.term(&int), this.term(&int)));
        let again = if self.chance(50) { format!("{step} + ") } else { format!("{step}; ") };
        let body = format!("if {n} <= 0 then {base} else ({again}{name} ({n} - 1))");
        let call = format!("{name} {}", self.rng.u8(1..4));
        Some(format!("let rec {name} {n} = {body} in {}", self.bind(&call, &int, Owner::Player)))
    }

    fn guarded(&mut self) -> Option<String> {
        let action = self.escape(&Type::unit()).unwrap_or_else(|| self.body(&Type::unit()));
        Some(format!("if {} then {action}; ", self.term(&named("bool"))))
    }

    /// A call inside a handler or a `callcc`.
    fn control(&mut self) -> Option<String> {
        let Generator { effects, .. } = *self;
        let can_catch = effects.exceptions || self.scope.iter().any(|path| is_exn(&path.ty));
        if can_catch && (!effects.callcc || self.chance(55)) {
            return Some(self.handler());
        }
        if !effects.callcc {
            return None;
        }
        if effects.references && self.chance(30) {
            return Some(self.stored_continuation());
        }
        let ty = types::ground(self.rng);
        let capture = self.capture(&ty);
        Some(self.bind(&capture, &ty, Owner::Player))
    }

    /// A body in which there is one more way to escape, and a call that may take it.
    fn protected(&mut self, escape: Escape, ty: &Type) -> String {
        self.scoped(|this| {
            this.escapes.push(escape);
            let inner = if this.afford(25) { this.control() } else { None };
            let call =
                inner.or_else(|| this.bound_call()).or_else(|| this.guarded()).unwrap_or_default();
            let more = if this.afford(25) { this.statement() } else { String::new() };
            format!("({call}{more}{})", this.term(ty))
        })
    }

    fn handler(&mut self) -> String {
        let (e, declaration) = match self.find(|path| is_exn(&path.ty)) {
            Some(known) if !self.effects.exceptions || self.chance(70) => {
                (known.text, String::new())
            }
            _ => self.new_exception(),
        };
        let escape = Escape::Throw(e.clone());
        if self.effects.exceptions && self.effects.callcc && self.chance(40) {
            let ty = types::ground(self.rng);
            let handle =
                format!("handle {e} in {} with {}", self.protected(escape, &ty), self.term(&ty));
            return declaration + &self.bind(&handle, &ty, Owner::Player);
        }
        format!("{declaration}(catch {e} in {}); ", self.protected(escape, &Type::empty()))
    }

    /// `callcc (fun k -> ..)`
    pub(super) fn capture(&mut self, ty: &Type) -> String {
        let k = self.fresh("k");
        format!("callcc (fun {k} -> {})", self.protected(Escape::Jump(k.clone(), ty.clone()), ty))
    }

    /// Stores a continuation, to be entered again later. It erases itself when used, so it cannot
    /// loop.
    fn stored_continuation(&mut self) -> String {
        let k = self.fresh("k");
        let ty = named("var[1 -> 1]");
        let (r, declaration) = match self.find(|path| path.ty == ty) {
            Some(known) => (known.text, String::new()),
            None => {
                let r = self.declare(&ty, Owner::Player);
                (r.clone(), format!("new {r} := fun () -> () in "))
            }
        };
        let store = format!("{r} := (fun () -> {r} := (fun () -> ()); void ({k} ()))");
        let body = self.protected(Escape::Jump(k.clone(), Type::unit()), &Type::unit());
        let between = self.bound_call().unwrap_or_default();
        let resume = if self.chance(60) { format!("!{r} (); ") } else { String::new() };
        format!("{declaration}callcc (fun {k} -> {store}; {body}); {between}{resume}")
    }
}

/// Whether this is a function that can be called and may come back.
fn returns(path: &Path) -> bool {
    path.ty.as_arrow().is_some_and(|(from, to)| has_values(from) && has_values(to))
}
