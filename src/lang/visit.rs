//! Visits every value in a term, in the order of the source.

use super::core::{Bind, Comp, Last, Value};
use super::ml_core::{MlStep, MlValue};

impl Comp {
    pub fn visit_values<'a>(&'a self, visit: &mut dyn FnMut(&'a Value)) {
        for bind in &self.binds {
            match bind {
                Bind::Let(_, bound, _) => bound.visit_values(visit),
                Bind::Match(pair, ..) => pair.visit_values(visit),
                Bind::Recursive(group) => {
                    for (_, function) in group {
                        function.body.visit_values(visit);
                    }
                }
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
            Last::Diverge(_) => {}
            Last::Ml(step) => step.visit_values(visit),
        }
    }
}

impl MlStep {
    fn visit_values<'a>(&'a self, visit: &mut dyn FnMut(&'a Value)) {
        match self {
            MlStep::Call(function, arguments) => {
                function.visit_values(visit);
                visit_all(arguments, visit);
            }
            MlStep::Field(value, _) | MlStep::Raise(value) => value.visit_values(visit),
            MlStep::Primitive(_, values) | MlStep::Jump(_, values) => visit_all(values, visit),
            MlStep::If(condition, yes, no) => {
                condition.visit_values(visit);
                yes.visit_values(visit);
                no.visit_values(visit);
            }
            MlStep::Switch { subject, integers, tags, default } => {
                subject.visit_values(visit);
                let by_integer = integers.iter().map(|(_, arm)| arm);
                let by_tag = tags.iter().map(|(_, arm)| arm);
                for arm in by_integer.chain(by_tag).chain(default) {
                    arm.visit_values(visit);
                }
            }
            MlStep::Try { body, handler: other, .. } | MlStep::Join { body, target: other, .. } => {
                body.visit_values(visit);
                other.visit_values(visit);
            }
        }
    }
}

fn visit_all<'a>(values: &'a [Value], visit: &mut dyn FnMut(&'a Value)) {
    for value in values {
        value.visit_values(visit);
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
            Value::Ml(value) => match &**value {
                MlValue::Block(_, fields) => visit_all(fields, visit),
                MlValue::Function(function) => function.body.visit_values(visit),
                MlValue::Text(_) => {}
            },
            Value::Var(_) | Value::Unit | Value::Int(_) | Value::Const(..) => {}
        }
    }
}
