//! Which binders must show their types for the printed term to keep them.
//!
//! [`Inference`] types the core term as if it had no annotations. Wherever that leaves an unknown
//! whose true type is not `1`, the first variable to mention it is annotated. The types of the
//! variables and of the whole term fix those of the constants.

use crate::lang::core::{Bind, Comp, Last, Operator, Program, Tag, Value, Var, refused_earlier};
use crate::lang::infer::unifier::{Former, Shape, Ty, Unifier};
use crate::lang::{Type, TypeKind};

/// By variable, whether to annotate it.
pub fn needed(program: &Program) -> Vec<bool> {
    let mut unifier = Unifier::new();
    let mut vars: Vec<Ty> = program.vars.iter().map(|_| unifier.unknown()).collect();
    for &free in &program.free {
        vars[free.0 as usize] = unifier.import(&program.var(free).ty);
    }
    let result = unifier.import(&program.signature.result);
    let mut inference = Inference { unifier, vars, settled: Vec::new() };
    inference.comp(&program.body, result);
    inference.settled = vec![false; inference.unifier.node_count()];
    program
        .vars
        .iter()
        .enumerate()
        .map(|(index, info)| inference.settle(inference.vars[index], &info.ty))
        .collect()
}

struct Inference {
    unifier: Unifier,
    vars: Vec<Ty>,
    /// By node: whether the variables seen so far already give it its true type.
    settled: Vec<bool>,
}

impl Inference {
    fn var(&self, var: Var) -> Ty {
        self.vars[var.0 as usize]
    }

    /// Whether the inferred type has an unknown, not met before, that would default to the wrong
    /// type.
    fn settle(&mut self, inferred: Ty, actual: &Type) -> bool {
        let root = self.unifier.root(inferred);
        if std::mem::replace(&mut self.settled[root.index()], true) {
            return false;
        }
        match (self.unifier.shape(root), actual.kind()) {
            (Shape::Unknown, _) => !actual.is_unit(),
            (
                Shape::Binary(_, a, b),
                TypeKind::Product(c, d) | TypeKind::Sum(c, d) | TypeKind::Arrow(c, d),
            ) => self.settle(a, c) | self.settle(b, d),
            _ => false,
        }
    }

    fn comp(&mut self, comp: &Comp, ty: Ty) {
        for bind in &comp.binds {
            match bind {
                Bind::Let(var, bound, _) => self.comp(bound, self.var(*var)),
                Bind::Match(pair, x, y) => {
                    self.compound(pair, Former::Product, self.var(*x), self.var(*y))
                }
                Bind::Recursive(_) => refused_earlier(),
            }
        }
        match &comp.last {
            Last::Return(value) => self.value(value, ty),
            Last::Void(value) => self.value(value, Ty::EMPTY),
            Last::Apply(function, argument) => {
                let from = self.unifier.unknown();
                self.compound(function, Former::Arrow, from, ty);
                self.value(argument, from);
            }
            Last::Case(subject, arms) => {
                self.compound(subject, Former::Sum, self.var(arms[0].0), self.var(arms[1].0));
                for (_, arm) in arms.iter() {
                    self.comp(arm, ty);
                }
            }
            Last::Operate(operator, left, right) => self.operate(*operator, left, right, ty),
            Last::Diverge(_) => {}
            Last::Ml(_) => refused_earlier(),
        }
    }

    fn operate(&mut self, operator: Operator, left: &Value, right: &Value, ty: Ty) {
        let (operand, result) = self.unifier.operator(operator);
        self.value(left, operand);
        self.value(right, operand);
        self.unifier.unify(ty, result);
    }

    fn compound(&mut self, value: &Value, former: Former, left: Ty, right: Ty) {
        let ty = self.unifier.binary(former, left, right);
        self.value(value, ty);
    }

    fn value(&mut self, value: &Value, ty: Ty) {
        let actual = match value {
            Value::Var(var) => self.var(*var),
            Value::Unit => Ty::UNIT,
            Value::Int(_) => Ty::INT,
            Value::Const(constant, ..) => self.unifier.constant(*constant),
            Value::Pair(left, right) => {
                let first = self.unifier.unknown();
                let second = self.unifier.unknown();
                self.value(left, first);
                self.value(right, second);
                self.unifier.binary(Former::Product, first, second)
            }
            Value::Inj(tag, inner) => {
                let first = self.unifier.unknown();
                let second = self.unifier.unknown();
                self.value(inner, if *tag == Tag::In1 { first } else { second });
                self.unifier.binary(Former::Sum, first, second)
            }
            Value::Lambda(parameter, body, _) => {
                let to = self.unifier.unknown();
                self.comp(body, to);
                self.unifier.arrow(self.var(*parameter), to)
            }
            Value::Ml(_) => refused_earlier(),
        };
        self.unifier.unify(ty, actual);
    }
}
