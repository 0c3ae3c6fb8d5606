//! The continuation-passing translation of a term without `new_exn`. It works in one pass: the
//! continuation is handed down as a value, so the result has no administrative redexes. [`Placing`]
//! says where the continuation of a `let` is written.

use super::builder::{Build, Builder, call, is_direct, pair};
use super::types::{Style, negated, parts};
use crate::lang::core::{Bind, Comp, Constant, Last, Program, Value, Var};
use crate::lang::refusal::Refusal;
use crate::lang::{Span, Type};
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Placing {
    /// `f (V, fun x -> N)`: three levels for each call, in the order in which the calls are made
    Inline,
    /// `let k = fun x -> N in f (V, k)`: two levels, and calls inside one `let` do not push the
    /// next one in
    Named,
}

pub fn program(source: &Program, placing: Placing) -> Result<Program, Refusal> {
    Builder::translate(source, Style::Continuations, &mut |this| {
        this.placing = placing;
        let ty = &source.signature.result;
        let k = this.continuation(ty);
        Last::Return(this.lambda(k, &mut |this| this.passing(&source.body, ty, k)))
    })
}

/// A link in a chain of `let`s.
enum Step<'p> {
    Direct(&'p Bind),
    /// `let x = M in ..`, for an `M` that needs a continuation
    Named(Var, &'p Comp),
    /// The same, where the binds of `M` have become earlier steps
    Inline(Var, &'p Last),
}

fn steps<'p>(binds: &'p [Bind], placing: Placing, chain: &mut Vec<Step<'p>>) {
    for bind in binds {
        match bind {
            Bind::Let(x, bound, _) if !is_direct(bound) && placing == Placing::Inline => {
                steps(&bound.binds, placing, chain);
                chain.push(Step::Inline(*x, &bound.last));
            }
            Bind::Let(x, bound, _) if !is_direct(bound) => chain.push(Step::Named(*x, bound)),
            _ => chain.push(Step::Direct(bind)),
        }
    }
}

impl<'p> Builder<'p> {
    /// A variable of type `T^C -> 0`.
    fn continuation(&mut self, ty: &Type) -> Var {
        let ty = negated(self.types.get(ty));
        self.fresh("k", ty)
    }

    /// A variable for a continuation that may be needed twice.
    #[inline(never)]
    fn share(&mut self, continuation: Value, ty: &Type) -> Var {
        if let Value::Var(k) = continuation {
            return k;
        }
        let k = self.continuation(ty);
        self.define(k, Last::Return(continuation))
    }

    /// `M^C k`
    fn passing(&mut self, comp: &'p Comp, ty: &Type, k: Var) -> Last {
        let mut chain = Vec::new();
        steps(&comp.binds, self.placing, &mut chain);
        self.passing_chain(&chain, &comp.last, ty, k)
    }

    fn passing_chain(&mut self, chain: &[Step<'p>], last: &'p Last, ty: &Type, k: Var) -> Last {
        for (index, step) in chain.iter().enumerate() {
            let rest = &mut |this: &mut Self| this.passing_chain(&chain[index + 1..], last, ty, k);
            match *step {
                Step::Direct(bind) => self.direct_bind(bind),
                Step::Inline(x, bound) => {
                    let then = self.then(x, 3, rest);
                    return self.passing_last(bound, self.source_type(x), then);
                }
                Step::Named(x, bound) => {
                    let then = self.then(x, 2, rest);
                    let then = self.share(then, self.source_type(x));
                    return self.passing(bound, self.source_type(x), then);
                }
            }
        }
        self.passing_last(last, ty, Value::Var(k))
    }

    /// `fun x -> N^C k`
    #[inline(never)]
    fn then(&mut self, x: Var, levels: usize, rest: Build<'_, 'p>) -> Value {
        Value::Lambda(x, Rc::new(self.nested(levels, rest)), Span::default())
    }

    #[inline(never)]
    fn passing_last(&mut self, last: &'p Last, ty: &Type, then: Value) -> Last {
        match last {
            Last::Case(sum, arms) => {
                let k = self.share(then, ty);
                self.case(sum, arms, &mut |this, arm| this.passing(arm, ty, k))
            }
            Last::Apply(
                Value::Const(Constant::Callcc, whole, _),
                Value::Lambda(escape, body, _),
            ) => {
                let k = self.share(then, ty);
                let jump = self.jump(whole, k);
                self.define(*escape, Last::Return(jump));
                let body = self.nested(1, &mut |this| this.passing(body, ty, k));
                self.splice(body)
            }
            Last::Apply(function, argument) => self.passing_call(function, argument, ty, then),
            _ => {
                let direct = self.direct_last(last, ty);
                self.deliver(direct, ty, |this, result| this.apply(then, result))
            }
        }
    }

    /// `U^C (V^C, k)`
    #[inline(never)]
    fn passing_call(
        &mut self,
        function: &'p Value,
        argument: &'p Value,
        ty: &Type,
        then: Value,
    ) -> Last {
        let whole = self.function_type(function, ty);
        let argument = self.value(argument, parts(&whole).0);
        match function {
            Value::Const(constant, ..) => self.passing_constant(*constant, &whole, argument, then),
            _ => Last::Apply(self.value(function, &whole), pair(argument, then)),
        }
    }

    /// A constant of this type, applied to a translated value.
    #[inline(never)]
    fn passing_constant(
        &mut self,
        constant: Constant,
        ty: &Type,
        argument: Value,
        then: Value,
    ) -> Last {
        let result = parts(ty).1;
        if constant == Constant::Callcc {
            let k = self.share(then, result);
            return Last::Apply(argument, pair(self.jump(ty, k), Value::Var(k)));
        }
        let declared = self.declare(constant, result);
        self.deliver(declared, result, |this, methods| this.apply(then, methods))
    }

    /// What a `callcc` of this type hands over: `fun (x, _) -> k x`.
    #[inline(never)]
    fn jump(&mut self, callcc: &Type, k: Var) -> Value {
        let (from, to) = parts(parts(parts(callcc).0).0);
        let from = self.types.get(from);
        let to = self.types.get(to);
        let x = self.fresh("x", from);
        let ignored = self.fresh("", negated(to));
        self.binary(x, ignored, &mut |_| call(k, Value::Var(x)))
    }

    /// `fun (x, k) -> M`
    #[inline(never)]
    fn binary(&mut self, x: Var, k: Var, body: Build<'_, 'p>) -> Value {
        let both = self.fresh("p", Type::product(self.translated_type(x), self.translated_type(k)));
        self.lambda(both, &mut |this| {
            this.unpair(Value::Var(both), x, k);
            body(this)
        })
    }

    /// A `fun` or a constant.
    #[inline(never)]
    pub(super) fn passing_function(&mut self, function: &'p Value, ty: &Type) -> Value {
        let (from, to) = parts(ty);
        let k = self.continuation(to);
        match function {
            Value::Lambda(x, body, _) => self.binary(*x, k, &mut |this| this.passing(body, to, k)),
            Value::Const(constant, ..) => {
                let from = self.types.get(from);
                let x = self.fresh("", from);
                self.binary(x, k, &mut |this| {
                    this.passing_constant(*constant, ty, Value::Var(x), Value::Var(k))
                })
            }
            _ => unreachable!("no other value is a function"),
        }
    }

    /// `(fun (x, k) -> write x; k (), fun (_, k) -> k (read ()))`
    pub(super) fn passing_methods(&mut self, write: Var, read: Var, contents: &Type) -> Value {
        let x = self.fresh("x", contents.clone());
        let k = self.fresh("k", negated(Type::unit()));
        let assign = self.binary(x, k, &mut |this| {
            this.run("", Type::unit(), call(write, Value::Var(x)));
            call(k, Value::Unit)
        });
        let unit = self.fresh("", Type::unit());
        let k = self.fresh("k", negated(contents.clone()));
        let get = &mut |this: &mut Self| {
            call(k, Value::Var(this.run("x", contents.clone(), call(read, Value::Unit))))
        };
        pair(assign, self.binary(unit, k, get))
    }
}
