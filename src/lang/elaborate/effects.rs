//! The sugar for references, exceptions and recursion, and the built-in functions, written out in
//! the core.

use super::{Branch, Elaborator, Tail, parts};
use crate::lang::builtin::Macro;
use crate::lang::core::{Bind, Constant, Last, Tag, Value, Var};
use crate::lang::syntax::{PatternId, TermId};
use crate::lang::{Span, Type};
use std::rc::Rc;

impl Elaborator<'_> {
    /// `match V as (x, y). ..`
    #[inline(never)]
    fn project(&mut self, pair: Value, ty: &Type, span: Span) -> (Var, Var) {
        let (left, right) = parts(ty);
        let x = self.fresh(left, span);
        let y = self.fresh(right, span);
        self.binds.push(Bind::Match(pair, x, y));
        (x, y)
    }

    /// A built-in function of type `from -> to`, applied to a value.
    #[inline(never)]
    pub(super) fn expand(
        &mut self,
        function: Macro,
        argument: Value,
        from: &Type,
        to: &Type,
        span: Span,
    ) -> Last {
        match function {
            Macro::Inject(tag) => Last::Return(Value::Inj(tag, Box::new(argument))),
            Macro::Void => Last::Void(argument),
            Macro::Not => {
                self.branch(argument, [Branch::Truth(Tag::In2), Branch::Truth(Tag::In1)], span)
            }
            Macro::Assert => self.branch(argument, [Branch::Unit, Branch::Fail], span),
            Macro::Fst => Last::Return(Value::Var(self.project(argument, from, span).0)),
            Macro::Snd => Last::Return(Value::Var(self.project(argument, from, span).1)),
            Macro::Deref | Macro::Throw => {
                Last::Apply(Value::Var(self.project(argument, from, span).1), Value::Unit)
            }
            Macro::Raise => {
                let empty = Type::empty();
                let throw = self.expand(Macro::Throw, argument, from, &empty, span);
                Last::Void(Value::Var(self.run((throw, span), &empty)))
            }
            Macro::Ref => {
                let (cell, write, _) = self.allocate(to, span);
                self.store(write, argument, span);
                Last::Return(Value::Var(cell))
            }
        }
    }

    /// `let cell = new () in match cell as (write, read). ..`
    #[inline(never)]
    fn allocate(&mut self, ty: &Type, span: Span) -> (Var, Var, Var) {
        let new = Value::Const(Constant::New, Type::arrow(self.unit.clone(), ty.clone()), span);
        let cell = self.run((Last::Apply(new, Value::Unit), span), ty);
        let (write, read) = self.project(Value::Var(cell), ty, span);
        (cell, write, read)
    }

    /// `write V; ..`
    fn store(&mut self, write: Var, value: Value, span: Span) {
        self.run((Last::Apply(Value::Var(write), value), span), &self.unit.clone());
    }

    /// `(fst M) N`
    #[inline(never)]
    pub(super) fn assign(&mut self, cell: TermId, value: TermId, span: Span) -> Last {
        let methods = self.value(cell);
        let (write, _) = self.project(methods, self.ty(cell), span);
        Last::Apply(Value::Var(write), self.value(value))
    }

    /// The function of a `let rec`: `match new () as (write, read). write V; read ()`, where `V`
    /// says `read ()` for its own name.
    #[inline(never)]
    pub(super) fn knot(&mut self, name: PatternId, function: TermId, span: Span) -> Tail {
        let ty = self.ty(function);
        let unit = &self.unit;
        let cell = Type::product(
            Type::arrow(ty.clone(), unit.clone()),
            Type::arrow(unit.clone(), ty.clone()),
        );
        let (_, write, read) = self.allocate(&cell, span);
        self.bound[name.0] = read;
        let function = self.value(function);
        self.store(write, function, span);
        (Last::Apply(Value::Var(read), Value::Unit), span)
    }

    /// `(fst e) (fun () -> N)`
    #[inline(never)]
    pub(super) fn catch(
        &mut self,
        exception: TermId,
        span: Span,
        body: impl FnOnce(&mut Self) -> Tail,
    ) -> Last {
        let methods = self.value(exception);
        let (catch, _) = self.project(methods, self.ty(exception), span);
        let unit = self.fresh_unit(span);
        Last::Apply(Value::Var(catch), Value::Lambda(unit, Rc::new(self.comp(body)), span))
    }

    /// `callcc (fun k -> (catch e in (let x = N in k x)); M)`
    #[inline(never)]
    pub(super) fn handle(
        &mut self,
        exception: TermId,
        body: TermId,
        recovery: TermId,
        span: Span,
    ) -> Last {
        let result = self.ty(body);
        let continuation = Type::arrow(result.clone(), Type::empty());
        let k = self.fresh(&continuation, span);
        let receiver = self.comp(|this| {
            let catch = this.catch(exception, span, |this| {
                (Last::Apply(Value::Var(k), this.value(body)), span)
            });
            let (_, carried) = parts(parts(this.ty(exception)).0);
            this.run((catch, span), carried);
            this.tail(recovery)
        });
        let ty = Type::arrow(Type::arrow(continuation, result.clone()), result.clone());
        Last::Apply(
            Value::Const(Constant::Callcc, ty, span),
            Value::Lambda(k, Rc::new(receiver), span),
        )
    }
}
