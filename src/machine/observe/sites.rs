//! The [`Sites`] of a term: what its source calls each function, cell, exception and continuation.

use crate::lang::core::{Bind, Comp, Constant, Last, Program, Value};
use crate::lang::{Span, Type, TypeKind};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

type Name = Option<Rc<str>>;

#[derive(Default)]
pub struct Sites {
    pub functions: Vec<(Span, Name)>,
    /// By the application that makes it.
    pub names: FxHashMap<Span, Rc<str>>,
    /// The type of what a cell holds, likewise.
    pub contents: FxHashMap<Span, Type>,
    /// Each `let rec`, which is written out with a cell that the user never sees.
    pub knots: FxHashSet<Span>,
    /// Each `catch` and `handle`, which are written out with such functions and continuations.
    pub handlers: FxHashSet<Span>,
}

impl Sites {
    pub fn of(program: &Program) -> Sites {
        let mut sites = Sites::default();
        sites.comp(program, &program.body, None);
        sites
    }

    /// `name` is what its result is bound to.
    fn comp(&mut self, program: &Program, comp: &Comp, name: Name) {
        if let [Bind::Let(_, cell, _), Bind::Match(_, _, read), Bind::Let(_, write, _)] =
            &comp.binds[..]
            && let Last::Apply(_, function @ Value::Lambda(..)) = &write.last
            && comp.last == Last::Apply(Value::Var(*read), Value::Unit)
            && cell.span == comp.span
        {
            self.knots.insert(cell.span);
            return self.value(program, function, name);
        }
        for bind in &comp.binds {
            if let Bind::Let(var, bound, _) = bind {
                let is_result = comp.last == Last::Return(Value::Var(*var));
                let own = program.var(*var).name.clone();
                self.comp(program, bound, own.or(name.clone().filter(|_| is_result)));
            }
        }
        match &comp.last {
            Last::Return(value) => self.value(program, value, name),
            Last::Apply(function, argument) => {
                self.application(program, [function, argument], comp.span, name)
            }
            Last::Case(sum, arms) => {
                self.value(program, sum, None);
                for (_, arm) in &**arms {
                    self.comp(program, arm, name.clone());
                }
            }
            Last::Void(_) | Last::Operate(..) | Last::Diverge(_) | Last::Ml(_) => {}
        }
    }

    fn application(&mut self, program: &Program, parts: [&Value; 2], span: Span, name: Name) {
        match parts {
            [_, Value::Lambda(_, body, written)] if *written == span => {
                self.handlers.insert(span);
                return self.comp(program, body, None);
            }
            [Value::Const(Constant::Callcc, ..), Value::Lambda(k, ..)] => {
                self.names.extend(program.var(*k).name.clone().map(|name| (span, name)));
            }
            [Value::Const(Constant::New | Constant::NewExn, ty, _), _] => {
                self.names.extend(name.map(|name| (span, name)));
                self.contents.extend(contents(ty).map(|ty| (span, ty.clone())));
            }
            _ => {}
        }
        for part in parts {
            self.value(program, part, None);
        }
    }

    fn value(&mut self, program: &Program, value: &Value, name: Name) {
        match value {
            Value::Pair(left, right) => {
                self.value(program, left, None);
                self.value(program, right, None);
            }
            Value::Inj(_, inner) => self.value(program, inner, None),
            Value::Lambda(_, body, span) => {
                self.functions.push((*span, name.clone()));
                // One that only waits for its next argument goes on under the same name.
                let is_curried = matches!(body.last, Last::Return(Value::Lambda(..)))
                    && body.binds.iter().all(|bind| matches!(bind, Bind::Match(..)));
                self.comp(program, body, name.filter(|_| is_curried));
            }
            _ => {}
        }
    }
}

/// `T`, from the type `1 -> var[T]`.
fn contents(new: &Type) -> Option<&Type> {
    let TypeKind::Product(write, _) = new.as_arrow()?.1.kind() else { return None };
    Some(write.as_arrow()?.0)
}
