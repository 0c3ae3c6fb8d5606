//! The reduction rules. Given a term split as `E[M]`, [`next`] finds the one [`Rewrite`] that
//! applies.

use super::meter::Meter;
use super::substitute::substitute;
use super::term::{Context, Form, Frame, Term};
use crate::lang::core::{Constant, Operator, Tag};
use crate::lang::{Cause, Span};

/// The most links that a rule makes, beside those of its substitutions.
const RULE_LINKS: usize = 4;

/// The locations with their contents, and how many exceptions have been declared.
#[derive(Clone, Default)]
pub struct Environment {
    pub store: Vec<Option<Term>>,
    pub exceptions: usize,
}

/// What a rule does to the [`Environment`].
#[derive(Clone)]
pub enum Change {
    Allocate,
    Write(usize, Term),
    Declare,
}

impl Environment {
    pub fn change(&mut self, change: &Change) {
        match change {
            Change::Allocate => self.store.push(None),
            Change::Write(location, value) => self.store[*location] = Some(value.clone()),
            Change::Declare => self.exceptions += 1,
        }
    }
}

/// A rule's name, and its right-hand side `context[term]`.
#[derive(Clone)]
pub struct Rewrite {
    pub rule: &'static str,
    /// How many of the frames around `M` belong to the redex.
    pub frames: usize,
    pub context: Context,
    pub term: Term,
    pub change: Option<Change>,
}

/// Why no rule applies.
#[derive(Clone)]
pub enum Halt {
    Value(Term),
    Stuck(Cause, Span),
}

impl Rewrite {
    fn new(rule: &'static str, context: &Context, term: Term) -> Rewrite {
        Rewrite { rule, frames: 0, context: context.clone(), term, change: None }
    }

    fn giving(rule: &'static str, context: &Context, value: Term) -> Rewrite {
        Rewrite::new(rule, context, Form::Return(value).term())
    }

    fn with(self, change: Change) -> Rewrite {
        Rewrite { change: Some(change), ..self }
    }
}

pub fn next(
    context: &Context,
    term: &Term,
    environment: &Environment,
    meter: &mut Meter,
) -> Result<Rewrite, Halt> {
    meter.add(RULE_LINKS);
    Ok(match &term.form {
        Form::Return(value) => match context.frames().next() {
            None => return Err(Halt::Value(value.clone())),
            Some((Frame::Let(x, body), outer)) => Rewrite {
                frames: 1,
                ..Rewrite::new("let", outer, substitute(body, value, *x, meter))
            },
            Some((Frame::Catch(_), _)) => unreachable!("no value has type 0"),
        },
        Form::Match(pair, x, y, body) => {
            let Form::Pair(left, right) = &pair.form else {
                unreachable!("a closed value of a product is a pair")
            };
            let body = substitute(body, left, *x, meter);
            Rewrite::new("match", context, substitute(&body, right, *y, meter))
        }
        Form::Case(sum, arms) => {
            let Form::Inj(tag, inner) = &sum.form else {
                unreachable!("a closed value of a sum is an injection")
            };
            let (x, arm) = &arms[usize::from(*tag == Tag::In2)];
            Rewrite::new("case", context, substitute(arm, inner, *x, meter))
        }
        Form::Apply(function, argument, span) => {
            apply(context, function, argument, *span, environment, meter)?
        }
        Form::Operate(operator, left, right, span) => {
            let result =
                operate(*operator, left, right).map_err(|cause| Halt::Stuck(cause, *span))?;
            Rewrite::giving("operator", context, result.term())
        }
        Form::Top(captured, value) => Rewrite::giving("jump", captured, value.clone()),
        Form::Diverge(cause, span) => return Err(Halt::Stuck(*cause, *span)),
        _ => unreachable!("the hole holds a closed computation that is not a `let`"),
    })
}

fn apply(
    context: &Context,
    function: &Term,
    argument: &Term,
    span: Span,
    environment: &Environment,
    meter: &mut Meter,
) -> Result<Rewrite, Halt> {
    let unit = || Form::Unit.term();
    let methods = |first: Form, second: Form| Form::Pair(first.term(), second.term()).term();
    let call = |value| Form::Apply(argument.clone(), value, span).term();
    Ok(match function.form {
        Form::Lambda(x, ref body) => {
            Rewrite::new("beta", context, substitute(body, argument, x, meter))
        }
        Form::Continuation(ref captured) => {
            Rewrite::new("beta", context, Form::Top(captured.clone(), argument.clone()).term())
        }
        Form::Const(Constant::New) => {
            let a = environment.store.len();
            Rewrite::giving("new", context, methods(Form::Set(a), Form::Get(a)))
                .with(Change::Allocate)
        }
        Form::Set(a) => {
            Rewrite::giving("write", context, unit()).with(Change::Write(a, argument.clone()))
        }
        Form::Get(a) => Rewrite::giving(
            "read",
            context,
            environment.store[a].clone().ok_or(Halt::Stuck(Cause::Unwritten, span))?,
        ),
        Form::Const(Constant::NewExn) => {
            let e = environment.exceptions;
            Rewrite::giving("new_exn", context, methods(Form::Catch(e), Form::Throw(e)))
                .with(Change::Declare)
        }
        Form::Catch(e) => Rewrite::new("catch", &context.with(Frame::Catch(e)), call(unit())),
        Form::Throw(e) => {
            let mut frames = context.frames().enumerate();
            let handler = frames
                .find(|(_, (frame, _))| matches!(frame, Frame::Catch(caught) if *caught == e));
            let (passed, (_, outer)) = handler.ok_or(Halt::Stuck(Cause::Uncaught, span))?;
            Rewrite { frames: passed + 1, ..Rewrite::giving("throw", outer, unit()) }
        }
        Form::Const(Constant::Callcc) => {
            Rewrite::new("callcc", context, call(Form::Continuation(context.clone()).term()))
        }
        _ => unreachable!("only a function is applied"),
    })
}

/// Works in 128 bits, where nothing overflows, and then asks whether the result fits.
fn operate(operator: Operator, left: &Term, right: &Term) -> Result<Form, Cause> {
    let truth = |holds| Ok(Form::Inj(if holds { Tag::In1 } else { Tag::In2 }, Form::Unit.term()));
    let (a, b) = match (&left.form, &right.form) {
        (Form::Int(a), Form::Int(b)) => (i128::from(*a), i128::from(*b)),
        _ if operator == Operator::Eq => return truth(equal(left, right)),
        _ if operator == Operator::Ne => return truth(!equal(left, right)),
        _ => unreachable!("the other operators take only integers"),
    };
    let exact = match operator {
        Operator::Add => a + b,
        Operator::Sub => a - b,
        Operator::Mul => a * b,
        Operator::Div => a.checked_div(b).ok_or(Cause::DivisionByZero)?,
        Operator::Mod => a.checked_rem(b).ok_or(Cause::DivisionByZero)?,
        Operator::Eq => return truth(a == b),
        Operator::Ne => return truth(a != b),
        Operator::Lt => return truth(a < b),
        Operator::Le => return truth(a <= b),
        Operator::Gt => return truth(a > b),
        Operator::Ge => return truth(a >= b),
    };
    i64::try_from(exact).map(Form::Int).map_err(|_| Cause::Overflow)
}

fn equal(left: &Term, right: &Term) -> bool {
    match (&left.form, &right.form) {
        (Form::Int(a), Form::Int(b)) => a == b,
        (Form::Pair(a, b), Form::Pair(c, d)) => equal(a, c) && equal(b, d),
        (Form::Inj(i, a), Form::Inj(j, b)) => i == j && equal(a, b),
        (a, b) => matches!((a, b), (Form::Unit, Form::Unit)),
    }
}
