//! The paper's operational semantics (Table 2), by rewriting. A [`Stepper`] applies one rule at a
//! time, shows a [`Snapshot`] of where it is, and ends with an [`Outcome`].
//!
//! Its state is the term, kept split as `E[M]` with `M` at the next redex, and the environment of
//! locations and exception names. Moving the split is not a step: it leaves the term as it is.

mod link;
mod meter;
mod rules;
mod show;
mod substitute;
mod term;
#[cfg(test)]
mod tests;

use super::core::{Program, Tag};
use super::print::names;
use super::refusal::{PaperOnly, Purpose};
use super::{Alias, Cause, Diagnostic, Span, Type, TypeKind};
use link::Targets;
use meter::Meter;
use rules::{Environment, Halt, Rewrite};
use serde::{Deserialize, Serialize};
use substitute::{expose, substitute};
use term::{Context, Form, Frame, Term};

/// What a stepper's terms and store may take up.
const MEMORY_BYTES: usize = 320 << 20;
/// How far its meter may pass that before it is measured, so that measuring is rare. Most of what a
/// step makes is garbage at the next, so the memory in use passes the limit by far less.
const LEEWAY_BYTES: usize = MEMORY_BYTES / 2;

/// A `throw` costs [`run`] one step more for each so many frames that it passes, so that steps
/// bound time.
const FRAMES_PER_STEP: usize = 64;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Outcome {
    /// The shape of the result, in the play notation.
    Value(String),
    NoResult(Cause, Span),
    OutOfSteps,
    OutOfMemory,
}

/// The term is `before`, `redex` and `after` in a row. What does not fit is left out, and marked
/// `…`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Snapshot {
    pub before: String,
    /// At the end: the result, or the computation that is stuck.
    pub redex: String,
    pub after: String,
    /// The rule about to fire.
    pub rule: Option<String>,
    /// The newest locations, each with its contents if it has been written.
    pub store: Vec<(String, Option<String>)>,
    /// The newest exception names.
    pub exceptions: Vec<String>,
}

/// Reduces a closed term, for at most so many steps.
pub fn run(program: &Program, steps: u64) -> Result<Outcome, Diagnostic> {
    let mut stepper = Stepper::new(program)?;
    let mut left = steps;
    let mut outcome = stepper.outcome();
    while outcome.is_none() && left > 0 {
        left = left.saturating_sub(1 + (stepper.redex_frames() / FRAMES_PER_STEP) as u64);
        outcome = stepper.step();
    }
    Ok(outcome.unwrap_or(Outcome::OutOfSteps))
}

#[derive(Clone)]
pub struct Stepper {
    context: Context,
    focus: Term,
    environment: Environment,
    next: Result<Rewrite, Halt>,
    meter: Meter,
    out_of_memory: bool,
    /// By variable. One that has no name is never used.
    names: Vec<Option<String>>,
    result: Type,
}

impl Stepper {
    pub fn new(program: &Program) -> Result<Stepper, Diagnostic> {
        program.require_paper(PaperOnly::Reduction)?;
        program.require_closed(Purpose::Run)?;
        let (names, environment) = (names::choose(program), Environment::default());
        let mut meter = Meter::default();
        let (context, focus) = split(Context::default(), term::import(program), &names, &mut meter);
        let next = rules::next(&context, &focus, &environment, &mut meter);
        let result = program.signature.result.clone();
        let mut stepper = Stepper {
            context,
            focus,
            environment,
            next,
            meter,
            out_of_memory: false,
            names,
            result,
        };
        stepper.meter.bytes = stepper.measure();
        Ok(stepper)
    }

    /// Applies the next rule, if there is one. Gives the outcome if no other can follow.
    pub fn step(&mut self) -> Option<Outcome> {
        if let Ok(rewrite) = &self.next
            && !self.out_of_memory
        {
            if let Some(change) = &rewrite.change {
                self.environment.change(change);
            }
            (self.context, self.focus) =
                split(rewrite.context.clone(), rewrite.term.clone(), &self.names, &mut self.meter);
            self.next = rules::next(&self.context, &self.focus, &self.environment, &mut self.meter);
            let store = self.environment.store.capacity() * size_of::<Option<Term>>();
            if self.meter.bytes + store > MEMORY_BYTES + LEEWAY_BYTES {
                self.meter.bytes = self.measure();
                self.out_of_memory = self.meter.bytes + store > MEMORY_BYTES;
            }
        }
        self.outcome()
    }

    /// The bytes behind all the links that it reaches.
    fn measure(&self) -> usize {
        let mut targets = Targets::default();
        self.context.add_to(&mut targets);
        targets.add(&self.focus);
        for contents in self.environment.store.iter().flatten() {
            targets.add(contents);
        }
        if let Ok(rewrite) = &self.next {
            rewrite.context.add_to(&mut targets);
            targets.add(&rewrite.term);
        }
        targets.bytes()
    }

    /// How the run has ended, if it has. A value ends before any step.
    pub fn outcome(&self) -> Option<Outcome> {
        match &self.next {
            Ok(_) => self.out_of_memory.then_some(Outcome::OutOfMemory),
            Err(Halt::Stuck(cause, span)) => Some(Outcome::NoResult(*cause, *span)),
            Err(Halt::Value(value)) => Some(Outcome::Value(shape(value, &self.result))),
        }
    }

    pub fn snapshot(&self) -> Snapshot {
        let [before, redex, after] =
            show::split(&self.names, &self.context, self.redex_frames(), &self.focus);
        let rule = self
            .next
            .as_ref()
            .ok()
            .filter(|_| !self.out_of_memory)
            .map(|rewrite| rewrite.rule.to_owned());
        let store = show::store(&self.names, &self.environment.store);
        Snapshot {
            before,
            redex,
            after,
            rule,
            store,
            exceptions: show::exceptions(self.environment.exceptions),
        }
    }

    fn redex_frames(&self) -> usize {
        self.next.as_ref().map_or(0, |rewrite| rewrite.frames)
    }
}

/// Moves the hole of `context[term]` inwards as far as the grammar of evaluation contexts lets it
/// go.
fn split(
    mut context: Context,
    mut term: Term,
    names: &[Option<String>],
    meter: &mut Meter,
) -> (Context, Term) {
    loop {
        term = expose(&term, meter);
        // The frame, and the `()` that a handler gives its body.
        meter.add(2);
        let (frame, inner) = match &term.form {
            Form::Let(x, bound, body) => (Frame::Let(*x, body.clone()), bound.clone()),
            Form::Apply(function, thunk, _) => match (&function.form, &thunk.form) {
                (Form::Catch(e), Form::Lambda(x, body)) if names[x.var.0 as usize].is_none() => {
                    (Frame::Catch(*e), substitute(body, &Form::Unit.term(), *x, meter))
                }
                _ => return (context, term),
            },
            _ => return (context, term),
        };
        context = context.with(frame);
        term = inner;
    }
}

fn shape(value: &Term, ty: &Type) -> String {
    match (&value.form, ty.kind()) {
        (Form::Unit, _) => "()".to_owned(),
        (Form::Int(n), _) => n.to_string(),
        (Form::Pair(a, b), TypeKind::Product(left, right)) => {
            format!("({}, {})", shape(a, left), shape(b, right))
        }
        (Form::Inj(tag, _), _) if matches!(ty.alias(), Some(Alias::Bool)) => {
            (*tag == Tag::In1).to_string()
        }
        (Form::Inj(Tag::In1, inner), TypeKind::Sum(left, _)) => {
            format!("in1({})", shape(inner, left))
        }
        (Form::Inj(Tag::In2, inner), TypeKind::Sum(_, right)) => {
            format!("in2({})", shape(inner, right))
        }
        _ => "fn".to_owned(),
    }
}
