//! The exception-passing translation (Table 4). A computation gives `in1 V` for a result, and
//! `in2 ()` while some exception is being raised. Which one it is, each exception's own flag tells.

use super::builder::{Builder, call, inject, is_direct, pair};
use super::types::{Style, or_raised, parts};
use crate::lang::core::{Bind, Comp, Constant, Last, Program, Tag, Value, Var};
use crate::lang::refusal::Refusal;
use crate::lang::{Fragment, Span, Type};

pub fn program(source: &Program) -> Result<Program, Refusal> {
    Builder::translate(source, Style::Exceptions, &mut |this| {
        if Fragment::of(source).has_exceptions() {
            this.define_new_exn();
        }
        this.raising(&source.body, &source.signature.result)
    })
}

fn returned(value: Value) -> Last {
    Last::Return(inject(Tag::In1, value))
}

fn raised() -> Last {
    Last::Return(inject(Tag::In2, Value::Unit))
}

impl<'p> Builder<'p> {
    fn raising(&mut self, comp: &'p Comp, ty: &Type) -> Last {
        self.raising_chain(&comp.binds, &comp.last, ty)
    }

    fn raising_chain(&mut self, binds: &'p [Bind], last: &'p Last, ty: &Type) -> Last {
        for (index, bind) in binds.iter().enumerate() {
            match bind {
                Bind::Let(x, bound, _) if !is_direct(bound) => {
                    let outcome = self.outcome(bound, self.source_type(*x));
                    let rest = self
                        .nested(1, &mut |this| this.raising_chain(&binds[index + 1..], last, ty));
                    return self.unless_raised(outcome, *x, rest);
                }
                _ => self.direct_bind(bind),
            }
        }
        self.raising_last(last, ty)
    }

    /// `let r = M^E in ..`
    #[inline(never)]
    fn outcome(&mut self, comp: &'p Comp, ty: &Type) -> Var {
        let either = or_raised(self.types.get(ty));
        let outcome = self.fresh("r", either);
        self.bind(outcome, &mut |this| this.raising(comp, ty));
        outcome
    }

    /// `case V as in1(x). M | in2(_). in2 ()`
    #[inline(never)]
    fn unless_raised(&mut self, outcome: Var, x: Var, rest: Comp) -> Last {
        let pass_on = (
            self.fresh("", Type::unit()),
            Comp { binds: Vec::new(), last: raised(), span: Span::default() },
        );
        Last::Case(Value::Var(outcome), Box::new([(x, rest), pass_on]))
    }

    #[inline(never)]
    fn raising_last(&mut self, last: &'p Last, ty: &Type) -> Last {
        match last {
            Last::Case(sum, arms) => self.case(sum, arms, &mut |this, arm| this.raising(arm, ty)),
            Last::Apply(function, argument) => {
                let whole = self.function_type(function, ty);
                let argument = self.value(argument, parts(&whole).0);
                match function {
                    Value::Const(constant, ..) => {
                        self.raising_constant(*constant, &whole, argument)
                    }
                    _ => Last::Apply(self.value(function, &whole), argument),
                }
            }
            _ => {
                let direct = self.direct_last(last, ty);
                self.deliver(direct, ty, |_, result| returned(result))
            }
        }
    }

    /// A `fun` or a constant.
    #[inline(never)]
    pub(super) fn raising_function(&mut self, function: &'p Value, ty: &Type) -> Value {
        match function {
            Value::Lambda(x, body, _) => {
                self.lambda(*x, &mut |this| this.raising(body, parts(ty).1))
            }
            Value::Const(constant, ..) => {
                let from = self.types.get(parts(ty).0);
                let x = self.fresh("", from);
                self.lambda(x, &mut |this| this.raising_constant(*constant, ty, Value::Var(x)))
            }
            _ => unreachable!("no other value is a function"),
        }
    }

    /// A constant of this type, applied to a translated value.
    #[inline(never)]
    fn raising_constant(&mut self, constant: Constant, ty: &Type, argument: Value) -> Last {
        if constant == Constant::Callcc {
            return self.raising_callcc(ty, argument);
        }
        let declared = self.declare(constant, parts(ty).1);
        self.deliver(declared, parts(ty).1, |_, methods| returned(methods))
    }

    /// `callcc (fun k -> V (fun x -> k (in1 x)))`
    fn raising_callcc(&mut self, ty: &Type, receiver: Value) -> Last {
        let (result, never) = parts(parts(parts(ty).0).0);
        let result = self.types.get(result);
        let never = self.types.get(never);
        let outcome = or_raised(result.clone());
        let continuation = Type::arrow(outcome.clone(), or_raised(never));
        let k = self.fresh("k", continuation.clone());
        let x = self.fresh("x", result);
        let mut receiver = Some(receiver);
        let wrapped = self.lambda(k, &mut |this| {
            let resume = this.lambda(x, &mut |_| call(k, inject(Tag::In1, Value::Var(x))));
            this.apply(receiver.take().expect("a body is built once"), resume)
        });
        let ty = Type::arrow(Type::arrow(continuation, outcome.clone()), outcome);
        Last::Apply(Value::Const(Constant::Callcc, ty, Span::default()), wrapped)
    }

    /// `(fun x -> write x; in1 (), fun () -> in1 (read ()))`
    pub(super) fn raising_methods(&mut self, write: Var, read: Var, contents: &Type) -> Value {
        let x = self.fresh("x", contents.clone());
        let unit = self.fresh("", Type::unit());
        let assign = self.lambda(x, &mut |this| {
            this.run("", Type::unit(), call(write, Value::Var(x)));
            returned(Value::Unit)
        });
        let get = &mut |this: &mut Self| {
            returned(Value::Var(this.run("x", contents.clone(), call(read, Value::Unit))))
        };
        pair(assign, self.lambda(unit, get))
    }

    /// `let make_exn = fun () -> new flag := false in (handle(flag), raise(flag)) in ..`
    #[inline(never)]
    fn define_new_exn(&mut self) {
        let truth = or_raised(Type::unit());
        let thunk = Type::arrow(Type::unit(), or_raised(Type::empty()));
        let exn = Type::product(Type::arrow(thunk.clone(), truth.clone()), thunk.clone());
        let unit = self.fresh("", Type::unit());
        let make = self.lambda(unit, &mut |this| {
            let (write, read) = this.allocate("flag", &truth);
            this.set_flag(write, Tag::In2);
            let body = this.fresh("body", thunk.clone());
            let unit = this.fresh("", Type::unit());
            let handle = this.lambda(body, &mut |this| this.handler(body, write, read));
            let raise = this.lambda(unit, &mut |this| {
                this.set_flag(write, Tag::In1);
                raised()
            });
            Last::Return(pair(handle, raise))
        });
        self.new_exn =
            Some(self.run("make_exn", Type::arrow(Type::unit(), exn), Last::Return(make)));
    }

    /// `body (); if !flag then (flag := false; in1 ()) else in2 ()`
    fn handler(&mut self, body: Var, write: Var, read: Var) -> Last {
        self.run("", or_raised(Type::empty()), call(body, Value::Unit));
        let mine = self.run("mine", or_raised(Type::unit()), call(read, Value::Unit));
        let caught = self.nested(1, &mut |this| {
            this.set_flag(write, Tag::In2);
            returned(Value::Unit)
        });
        let unit = self.fresh("", Type::unit());
        self.unless_raised(mine, unit, caught)
    }

    fn set_flag(&mut self, write: Var, truth: Tag) {
        self.run("", Type::unit(), call(write, inject(truth, Value::Unit)));
    }
}
