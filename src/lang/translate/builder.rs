//! What the two translations share. The [`Builder`] makes the new program, in which the old
//! variables keep their numbers. It translates values, and the computations that call nothing:
//! those can neither raise nor jump, so they stay in direct style, and a chain of them stays flat.
//!
//! A type that is passed with a term is that term's, before translation.

use super::cps::Placing;
use super::types::{Style, TypeMap, parts};
use crate::lang::Cause;
use crate::lang::core::{
    Bind, Comp, Constant, Last, Program, Tag, Value, Var, VarInfo, refused_earlier,
};
use crate::lang::limits::{Limit, NESTING};
use crate::lang::refusal::Refusal;
use crate::lang::{Language, Span, Type};
use std::rc::Rc;

pub struct Builder<'p> {
    pub source: &'p Program,
    pub types: TypeMap,
    pub placing: Placing,
    /// The function that stands for `new_exn`, once it has been defined.
    pub new_exn: Option<Var>,
    vars: Vec<VarInfo>,
    /// The binds of every computation under way, outermost first.
    binds: Vec<Bind>,
    depth: usize,
    too_deep: bool,
}

/// Writes the binds of a computation, and gives its end.
pub type Build<'b, 'p> = &'b mut dyn FnMut(&mut Builder<'p>) -> Last;

/// Whether a computation applies no function but `new` and `new_exn`.
pub fn is_direct(comp: &Comp) -> bool {
    let ends_directly = match &comp.last {
        Last::Apply(function, _) => {
            matches!(function, Value::Const(Constant::New | Constant::NewExn, ..))
        }
        Last::Case(_, arms) => arms.iter().all(|(_, arm)| is_direct(arm)),
        _ => true,
    };
    ends_directly
        && comp
            .binds
            .iter()
            .all(|bind| !matches!(bind, Bind::Let(_, bound, _) if !is_direct(bound)))
}

pub fn pair(left: Value, right: Value) -> Value {
    Value::Pair(Box::new(left), Box::new(right))
}

pub fn inject(tag: Tag, value: Value) -> Value {
    Value::Inj(tag, Box::new(value))
}

pub fn call(function: Var, argument: Value) -> Last {
    Last::Apply(Value::Var(function), argument)
}

impl<'p> Builder<'p> {
    pub fn translate(
        source: &'p Program,
        style: Style,
        body: Build<'_, 'p>,
    ) -> Result<Program, Refusal> {
        let mut types = TypeMap::new(style);
        let signature = types.signature(&source.signature);
        let vars = source
            .vars
            .iter()
            .map(|info| VarInfo { ty: types.get(&info.ty), ..info.clone() })
            .collect();
        let placing = Placing::Inline;
        let binds = Vec::new();
        let mut builder = Builder {
            source,
            types,
            placing,
            new_exn: None,
            vars,
            binds,
            depth: 0,
            too_deep: false,
        };
        let body = builder.nested(0, body);
        match builder.types.past_limit {
            Some(limit) => Err(Refusal::PastLimit(limit)),
            None if builder.too_deep => Err(Refusal::PastLimit(Limit::Nesting)),
            None => {
                let free = source.free.clone();
                let vars = builder.vars;
                Ok(Program {
                    language: Language::Paper,
                    signature,
                    free,
                    body,
                    vars,
                    defaulted: false,
                    warnings: Vec::new(),
                })
            }
        }
    }

    pub fn source_type(&self, var: Var) -> &'p Type {
        &self.source.var(var).ty
    }

    pub fn translated_type(&self, var: Var) -> Type {
        self.vars[var.0 as usize].ty.clone()
    }

    /// A new variable of a translated type. With an empty name, the printer chooses one.
    #[inline(never)]
    pub fn fresh(&mut self, name: &str, ty: Type) -> Var {
        self.vars.push(VarInfo {
            name: (!name.is_empty()).then(|| name.into()),
            ty,
            span: Span::default(),
        });
        Var(self.vars.len() as u32 - 1)
    }

    /// A computation that is printed so many levels further in. Past the limit it is not built at
    /// all.
    pub fn nested(&mut self, levels: usize, build: Build<'_, 'p>) -> Comp {
        let start = self.binds.len();
        self.depth += levels;
        self.too_deep |= self.depth > NESTING;
        let last = if self.too_deep { Last::Diverge(Cause::Diverge) } else { build(self) };
        self.depth -= levels;
        Comp { binds: self.binds.split_off(start), last, span: Span::default() }
    }

    #[inline(never)]
    pub fn lambda(&mut self, parameter: Var, body: Build<'_, 'p>) -> Value {
        Value::Lambda(parameter, Rc::new(self.nested(1, body)), Span::default())
    }

    /// `let x = M in ..`
    #[inline(never)]
    pub fn bind(&mut self, var: Var, bound: Build<'_, 'p>) {
        let bound = self.nested(1, bound);
        self.binds.push(Bind::Let(var, bound, None));
    }

    /// `let x = M in ..`, for an `M` with no binds.
    #[inline(never)]
    pub fn define(&mut self, var: Var, last: Last) -> Var {
        self.binds.push(Bind::Let(
            var,
            Comp { binds: Vec::new(), last, span: Span::default() },
            None,
        ));
        var
    }

    #[inline(never)]
    pub fn run(&mut self, name: &str, ty: Type, last: Last) -> Var {
        let var = self.fresh(name, ty);
        self.define(var, last)
    }

    /// `match V as (x, y). ..`
    #[inline(never)]
    pub fn unpair(&mut self, pair: Value, x: Var, y: Var) {
        self.binds.push(Bind::Match(pair, x, y));
    }

    /// `U V`, or a `let` where that would be a redex.
    #[inline(never)]
    pub fn apply(&mut self, function: Value, argument: Value) -> Last {
        let Value::Lambda(parameter, body, _) = function else {
            return Last::Apply(function, argument);
        };
        self.define(parameter, Last::Return(argument));
        self.splice(Rc::unwrap_or_clone(body))
    }

    /// Goes on with a computation that was built apart.
    pub fn splice(&mut self, comp: Comp) -> Last {
        self.binds.extend(comp.binds);
        comp.last
    }

    /// `match new () as (write, read). ..`, for contents of a translated type.
    #[inline(never)]
    pub fn allocate(&mut self, name: &str, contents: &Type) -> (Var, Var) {
        let write = Type::arrow(contents.clone(), Type::unit());
        let read = Type::arrow(Type::unit(), contents.clone());
        let ty = Type::product(write.clone(), read.clone());
        let new =
            Value::Const(Constant::New, Type::arrow(Type::unit(), ty.clone()), Span::default());
        let cell = self.run(name, ty, Last::Apply(new, Value::Unit));
        let write = self.fresh("write", write);
        let read = self.fresh("read", read);
        self.unpair(Value::Var(cell), write, read);
        (write, read)
    }

    pub fn value(&mut self, value: &'p Value, ty: &Type) -> Value {
        let levels = usize::from(matches!(value, Value::Pair(..) | Value::Inj(..)));
        self.depth += levels;
        let translated = match (value, self.types.style) {
            (Value::Var(_) | Value::Unit | Value::Int(_), _) => value.clone(),
            (Value::Pair(left, right), _) => {
                pair(self.value(left, parts(ty).0), self.value(right, parts(ty).1))
            }
            (Value::Inj(Tag::In1, inner), _) => inject(Tag::In1, self.value(inner, parts(ty).0)),
            (Value::Inj(Tag::In2, inner), _) => inject(Tag::In2, self.value(inner, parts(ty).1)),
            (_, Style::Exceptions) => self.raising_function(value, ty),
            (_, Style::Continuations) => self.passing_function(value, ty),
        };
        self.too_deep |= self.depth > NESTING;
        self.depth -= levels;
        translated
    }

    /// The type of a value that is applied, and gives this result.
    pub fn function_type(&self, function: &Value, result: &Type) -> Type {
        match function {
            Value::Var(var) => self.source_type(*var).clone(),
            Value::Const(_, ty, _) => ty.clone(),
            Value::Lambda(parameter, ..) => {
                Type::arrow(self.source_type(*parameter).clone(), result.clone())
            }
            _ => unreachable!("only a function is applied"),
        }
    }

    /// A `case`, with each arm translated by `arm`.
    #[inline(never)]
    pub fn case(
        &mut self,
        sum: &'p Value,
        [(x, left), (y, right)]: &'p [(Var, Comp); 2],
        arm: &mut dyn FnMut(&mut Self, &'p Comp) -> Last,
    ) -> Last {
        let mut arms = Vec::with_capacity(2);
        for (var, comp) in [(*x, left), (*y, right)] {
            arms.push((var, self.nested(1, &mut |this| arm(this, comp))));
        }
        let sum =
            self.value(sum, &Type::sum(self.source_type(*x).clone(), self.source_type(*y).clone()));
        Last::Case(sum, arms.try_into().expect("a case has two arms"))
    }

    /// A `match`, or a `let` of a computation that [`is_direct`].
    #[inline(never)]
    pub fn direct_bind(&mut self, bind: &'p Bind) {
        match bind {
            Bind::Let(x, bound, _) => {
                self.bind(*x, &mut |this| this.direct(bound, this.source_type(*x)))
            }
            Bind::Match(pair, x, y) => {
                let ty = Type::product(self.source_type(*x).clone(), self.source_type(*y).clone());
                let pair = self.value(pair, &ty);
                self.unpair(pair, *x, *y);
            }
            Bind::Recursive(_) => refused_earlier(),
        }
    }

    fn direct(&mut self, comp: &'p Comp, ty: &Type) -> Last {
        for bind in &comp.binds {
            self.direct_bind(bind);
        }
        self.direct_last(&comp.last, ty)
    }

    pub fn direct_last(&mut self, last: &'p Last, ty: &Type) -> Last {
        match last {
            Last::Return(value) => Last::Return(self.value(value, ty)),
            Last::Case(sum, arms) => self.case(sum, arms, &mut |this, arm| this.direct(arm, ty)),
            Last::Apply(Value::Const(constant, ..), _) => self.declare(*constant, ty),
            _ => last.clone(),
        }
    }

    /// `new ()` or `new_exn ()`, of this type, in direct style.
    #[inline(never)]
    pub fn declare(&mut self, constant: Constant, ty: &Type) -> Last {
        if constant == Constant::NewExn {
            return call(
                self.new_exn.expect("a term with `new_exn` begins by defining it"),
                Value::Unit,
            );
        }
        let contents = self.types.get(parts(parts(ty).0).0);
        let (write, read) = self.allocate("cell", &contents);
        Last::Return(match self.types.style {
            Style::Exceptions => self.raising_methods(write, read, &contents),
            Style::Continuations => self.passing_methods(write, read, &contents),
        })
    }

    /// Hands the result of a direct computation to `then`, unless it plainly has none.
    #[inline(never)]
    pub fn deliver(
        &mut self,
        last: Last,
        ty: &Type,
        then: impl FnOnce(&mut Self, Value) -> Last,
    ) -> Last {
        let result = match last {
            Last::Void(_) | Last::Diverge(_) => return last,
            Last::Return(value) => value,
            _ => {
                let ty = self.types.get(ty);
                Value::Var(self.run("", ty, last))
            }
        };
        then(self, result)
    }
}
