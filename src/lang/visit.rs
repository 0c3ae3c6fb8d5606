//! Visits every value in a term, in the order of the source.

use super::core::{Bind, Comp, Last, Value};

impl Comp {
    pub fn visit_values<'a>(&'a self, visit: &mut dyn FnMut(&'a Value)) {
        for bind in &self.binds {
            match bind {
                Bind::Let(_, bound, _) => bound.visit_values(visit),
                Bind::Match(pair, ..) => pair.visit_values(visit),
            }
        }
        match &self.last {
            Last::Return(value) | Last::Void(value) => value.visit_values(visit),
            Last::Apply(left, right) | Last::Operate(_, left, right) => {
                left.visit_values(visit);
                right.visit_values(visit);
            }
            Last::Case(sum, arms) => {
                sum.visit_values(visit);
                for (_, arm) in arms.iter() {
                    arm.visit_values(visit);
                }
            }
            Last::Diverge => {}
        }
    }
}

impl Value {
    /// This value first, and then those inside it.
    pub fn visit_values<'a>(&'a self, visit: &mut dyn FnMut(&'a Value)) {
        visit(self);
        match self {
            Value::Pair(left, right) => {
                left.visit_values(visit);
                right.visit_values(visit);
            }
            Value::Inj(_, inner) => inner.visit_values(visit),
            Value::Lambda(_, body, _) => body.visit_values(visit),
            Value::Var(_) | Value::Unit | Value::Int(_) | Value::Const(..) => {}
        }
    }
}
