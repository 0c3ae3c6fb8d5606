//! Which transitions are steps, and the [`Rule`] of each.

use super::heap::{Node, Value};
use super::operands::Operands;
use super::state::{Control, Frame, Role, State};
use crate::lang::ml_core::Primitive;
use crate::ml::resolved::{Definition, Expr, ExprForm, Look, Pattern, Variable};
use crate::ml::show::Names;
use std::rc::Rc;

#[derive(Clone)]
pub enum Rule {
    Define,
    Discard,
    NewException,
    LookUp(Variable),
    Apply,
    ApplyFunctor,
    Suspend,
    Primitive(Rc<str>),
    Library(Option<Variable>),
    /// The library goes on, now that the user's function has ended.
    Resume,
    Callcc,
    If(bool),
    Connective,
    Assert,
    Match,
    Guard(bool),
    Sequence,
    Unroll,
    Round,
    Select,
    Allocate,
    Read,
    Write,
    Unwind,
    Handle,
    LeaveHandler,
}

impl Rule {
    pub fn worded(&self, names: &Names) -> String {
        match self {
            Rule::LookUp(variable) => return format!("look up {}", names.of(*variable)),
            Rule::Primitive(name) => return format!("compute {name}"),
            Rule::Library(Some(name)) => return format!("compute {}", names.of(*name)),
            Rule::Library(None) => "apply a function that the library made",
            Rule::Define => "bind the definition",
            Rule::Discard => "drop the value",
            Rule::NewException => "make a new exception",
            Rule::Apply => "apply the function",
            Rule::ApplyFunctor => "apply the functor",
            Rule::Suspend => "suspend the computation",
            Rule::Resume => "go back into the library",
            Rule::Callcc => "capture the continuation",
            Rule::If(true) => "take the first branch",
            Rule::If(false) => "take the second branch",
            Rule::Connective => "decide by the left operand",
            Rule::Assert => "check the assertion",
            Rule::Match => "take the first case that fits",
            Rule::Guard(true) => "the guard holds",
            Rule::Guard(false) => "the guard fails, so try the later cases",
            Rule::Sequence => "go on to the next statement",
            Rule::Unroll => "unroll the loop",
            Rule::Round => "start the next round, if there is one",
            Rule::Select => "select the field",
            Rule::Allocate => "allocate",
            Rule::Read => "read the field",
            Rule::Write => "write the field",
            Rule::Unwind => "the exception drops its context",
            Rule::Handle => "handle the exception, or pass it on",
            Rule::LeaveHandler => "leave the handler",
        }
        .into()
    }
}

impl<'a> State<'a> {
    /// That of the next transition, if it is a step.
    pub fn rule(&self) -> Option<Rule> {
        match self.control {
            Control::Evaluate(..) if self.in_library => None,
            Control::Evaluate(expr, environment) => match expr.form {
                ExprForm::Variable(variable) if self.is_looked_up(variable, environment) => {
                    Some(Rule::LookUp(variable))
                }
                ExprForm::While(..) => Some(Rule::Unroll),
                _ => None,
            },
            Control::Return(value) => match self.top()? {
                (frame, _) if frame.is_library => (!self.in_library).then_some(Rule::Resume),
                (frame, node) => self.frame_rule(frame, node, value),
            },
            Control::Raise(..) if self.in_library => None,
            Control::Raise(..) => match self.top()?.0 {
                frame if !frame.catches() => Some(Rule::Unwind),
                frame if frame.is_library => Some(Rule::Resume),
                frame => (frame.expr.look != Look::Unwritten).then_some(Rule::Handle),
            },
        }
    }

    fn frame_rule(&self, frame: Frame<'a>, node: &Node<'a>, value: Value<'a>) -> Option<Rule> {
        match (frame.role, &frame.expr.form) {
            (Role::Operand, _) => {
                let count = Operands::of(frame.expr, self.is_ocaml()).count();
                (node.values.len() + 1 == count).then_some(())?;
                self.operation(frame.expr, node, value)
            }
            (Role::Definition(index), ExprForm::Let(definitions, _)) => {
                self.definition_rule(&definitions[index])
            }
            (Role::Statement(_) | Role::LoopBody, _) => Some(Rule::Sequence),
            (Role::Guard(_), _) => Some(Rule::Guard(value.number() != 0)),
            (Role::LoopTest, _) => Some(Rule::If(value.number() != 0)),
            (Role::Round, _) => Some(Rule::Round),
            (Role::Function, _) => self.application(value, node.values.len()),
            _ => None,
        }
    }

    /// The definitions that the checker made up are no steps.
    fn definition_rule(&self, definition: &Definition) -> Option<Rule> {
        let Definition::Value { pattern, value, .. } = definition else {
            return Some(Rule::Define);
        };
        let is_made_up = |variable| self.program.names.is_made_up(variable);
        match (pattern, &value.form, &value.look) {
            (.., Look::Member(_) | Look::Unwritten) => None,
            (.., Look::Functor) => Some(Rule::Define),
            (_, ExprForm::Primitive(Primitive::NewException, _), _) => Some(Rule::NewException),
            (_, ExprForm::Variable(variable), _) | (Pattern::Bind(variable, _), ..)
                if is_made_up(*variable) =>
            {
                None
            }
            (Pattern::Any, ..) => Some(Rule::Discard),
            _ => Some(Rule::Define),
        }
    }

    /// The rule of an expression whose last operand has this value.
    fn operation(&self, expr: &Expr, node: &Node<'a>, last: Value<'a>) -> Option<Rule> {
        Some(match (&expr.form, &expr.look) {
            (_, Look::Unwritten | Look::Member(_)) => return None,
            (_, Look::Lazy) => Rule::Suspend,
            (_, Look::Functor) => Rule::ApplyFunctor,
            (_, Look::And | Look::Or) => Rule::Connective,
            (_, Look::Assert) => Rule::Assert,
            (ExprForm::Block(_, fields), _) if fields.iter().any(|it| it.content().is_some()) => {
                Rule::Allocate
            }
            (ExprForm::Field(..), _) => Rule::Select,
            (ExprForm::Apply(_, arguments), _) => {
                let function = if self.is_ocaml() { last } else { *node.values.first()? };
                return self.application(function, arguments.len());
            }
            (ExprForm::Primitive(primitive, _), look) => match (primitive, look) {
                (Primitive::Raise | Primitive::NewException, _) => return None,
                (Primitive::Callcc, _) => Rule::Callcc,
                (_, Look::Primitive(name, _)) => Rule::Primitive(name.clone()),
                (Primitive::NewCell, _) => Rule::Allocate,
                (Primitive::Read, _) => Rule::Read,
                (Primitive::Write, _) => Rule::Write,
                _ => Rule::Primitive(primitive.name().into()),
            },
            (ExprForm::If(..), _) => Rule::If(last.number() != 0),
            (ExprForm::For { .. }, _) => Rule::Round,
            (ExprForm::Match { .. }, _) => Rule::Match,
            (ExprForm::Try(..), _) => Rule::LeaveHandler,
            _ => return None,
        })
    }

    /// A function with too few arguments is a value.
    fn application(&self, function: Value<'a>, arguments: usize) -> Option<Rule> {
        let Some(callee) = self.callee(function) else { return Some(Rule::Apply) };
        let name = callee.closure.name().filter(|name| self.is_global(*name));
        let rule = if callee.is_library { Rule::Library(name) } else { Rule::Apply };
        (callee.held.len() + arguments >= callee.parameters.len()).then_some(rule)
    }
}
