//! What is rewritten: a [`Term`] of the core with the run-time constants and `#`, in an evaluation
//! [`Context`].

use super::link::{Link, Target, Targets};
use super::substitute::Substitution;
use crate::lang::Cause;
use crate::lang::Span;
use crate::lang::core::{
    Bind, Comp, Constant, Last, Operator, Program, Tag, Value, Var, refused_earlier,
};

pub type Term = Link<Node>;

pub struct Node {
    pub form: Form,
    /// No free variable has a lower level than this. [`CLOSED`] if there is none.
    pub lowest: u32,
}

const CLOSED: u32 = u32::MAX;

/// A variable, and its level: how many binders enclose its own in the program.
#[derive(Clone, Copy)]
pub struct Binder {
    pub var: Var,
    pub level: u32,
}

pub enum Form {
    /// `x`
    Var(Binder),
    /// `()`
    Unit,
    /// `42`
    Int(i64),
    /// `(U, V)`
    Pair(Term, Term),
    /// `in1 V`, `in2 V`
    Inj(Tag, Term),
    /// `fun x -> M`
    Lambda(Binder, Term),
    /// `new`, `new_exn`, `callcc`
    Const(Constant),
    /// `set(a)`
    Set(usize),
    /// `!a`
    Get(usize),
    /// `catch(e)`
    Catch(usize),
    /// `throw(e)`
    Throw(usize),
    /// `fun x -> #E[[x]]`
    Continuation(Context),
    /// `[V]`
    Return(Term),
    /// `let x = M in N`
    Let(Binder, Term, Term),
    /// `match V as (x, y). M`
    Match(Term, Binder, Binder, Term),
    /// `case V as in1(x). M | in2(y). N`
    Case(Term, [(Binder, Term); 2]),
    /// `void V`
    Void(Term),
    /// `U V`
    Apply(Term, Term, Span),
    /// `U + V`, `U = V`, ..
    Operate(Operator, Term, Term, Span),
    /// `diverge`
    Diverge(Cause, Span),
    /// `#E[[V]]`
    Top(Context, Term),
    /// The rest of a chain of `let`s, with a substitution that is yet to be carried into it
    Delayed(Substitution, Term),
}

impl Form {
    pub fn term(self) -> Term {
        let under =
            |x: &Binder, body: &Term| if body.lowest >= x.level { CLOSED } else { body.lowest };
        let lowest = match &self {
            Form::Var(x) => x.level,
            Form::Inj(_, a) | Form::Return(a) | Form::Void(a) => a.lowest,
            Form::Pair(a, b) | Form::Apply(a, b, _) | Form::Operate(_, a, b, _) => {
                a.lowest.min(b.lowest)
            }
            Form::Lambda(x, body) => under(x, body),
            Form::Let(x, first, body) | Form::Match(first, x, _, body) => {
                first.lowest.min(under(x, body))
            }
            Form::Case(sum, [(x, left), (y, right)]) => {
                sum.lowest.min(under(x, left)).min(under(y, right))
            }
            Form::Delayed(substitution, rest) => rest.lowest.max(substitution.level() + 1),
            _ => CLOSED,
        };
        Link::new(Node { form: self, lowest })
    }
}

impl Target for Node {
    fn add_links(&self, to: &mut Targets) {
        match &self.form {
            Form::Var(_)
            | Form::Unit
            | Form::Int(_)
            | Form::Const(_)
            | Form::Set(_)
            | Form::Get(_)
            | Form::Catch(_)
            | Form::Throw(_)
            | Form::Diverge(..) => {}
            Form::Inj(_, a) | Form::Lambda(_, a) | Form::Return(a) | Form::Void(a) => to.add(a),
            Form::Pair(a, b)
            | Form::Let(_, a, b)
            | Form::Match(a, _, _, b)
            | Form::Apply(a, b, _)
            | Form::Operate(_, a, b, _) => {
                to.add(a);
                to.add(b);
            }
            Form::Case(sum, [(_, left), (_, right)]) => {
                to.add(sum);
                to.add(left);
                to.add(right);
            }
            Form::Continuation(context) => context.add_to(to),
            Form::Top(context, value) => {
                context.add_to(to);
                to.add(value);
            }
            Form::Delayed(substitution, rest) => {
                substitution.add_to(to);
                to.add(rest);
            }
        }
    }
}

pub enum Frame {
    /// `let x = [_] in N`
    Let(Binder, Term),
    /// `catch(e) (fun () -> [_])`
    Catch(usize),
}

/// `E[_]`, as a stack with the frame nearest to the hole on top. Cloning shares it.
#[derive(Clone, Default)]
pub struct Context(Option<Link<(Frame, Context)>>);

impl Target for (Frame, Context) {
    fn add_links(&self, to: &mut Targets) {
        let (frame, outer) = self;
        outer.add_to(to);
        if let Frame::Let(_, body) = frame {
            to.add(body);
        }
    }
}

impl Context {
    pub fn add_to(&self, targets: &mut Targets) {
        if let Some(top) = &self.0 {
            targets.add(top);
        }
    }

    pub fn with(&self, frame: Frame) -> Context {
        Context(Some(Link::new((frame, self.clone()))))
    }

    /// From the hole outwards: each frame, and the context around it.
    pub fn frames(&self) -> impl Iterator<Item = &(Frame, Context)> {
        std::iter::successors(self.0.as_deref(), |(_, outer)| outer.0.as_deref())
    }
}

/// The body of a closed program.
pub fn import(program: &Program) -> Term {
    Importer { levels: vec![0; program.vars.len()], depth: 0 }.comp(&program.body)
}

struct Importer {
    /// By variable.
    levels: Vec<u32>,
    depth: u32,
}

impl Importer {
    fn binder(&self, var: Var) -> Binder {
        Binder { var, level: self.levels[var.0 as usize] }
    }

    fn enter(&mut self, var: Var) -> Binder {
        self.levels[var.0 as usize] = self.depth;
        self.depth += 1;
        self.binder(var)
    }

    fn under(&mut self, var: Var, body: &Comp) -> (Binder, Term) {
        let scope = (self.enter(var), self.comp(body));
        self.depth -= 1;
        scope
    }

    fn comp(&mut self, comp: &Comp) -> Term {
        let outer = self.depth;
        let mut firsts = Vec::new();
        for bind in &comp.binds {
            firsts.push(self.first(bind));
        }
        let last = self.last(&comp.last, comp.span);
        self.depth = outer;
        self.chain(&comp.binds, firsts, last)
    }

    /// The term that a bind names or takes apart. Its variables are then in scope.
    fn first(&mut self, bind: &Bind) -> Term {
        let (term, x, y) = match bind {
            Bind::Let(x, bound, _) => (self.comp(bound), *x, None),
            Bind::Match(pair, x, y) => (self.value(pair), *x, Some(*y)),
            Bind::Recursive(_) => refused_earlier(),
        };
        self.enter(x);
        if let Some(y) = y {
            self.enter(y);
        }
        term
    }

    #[inline(never)]
    fn chain(&self, binds: &[Bind], firsts: Vec<Term>, last: Term) -> Term {
        binds.iter().zip(firsts).rfold(last, |rest, (bind, first)| match *bind {
            Bind::Let(x, ..) => Form::Let(self.binder(x), first, rest).term(),
            Bind::Match(_, x, y) => Form::Match(first, self.binder(x), self.binder(y), rest).term(),
            Bind::Recursive(_) => refused_earlier(),
        })
    }

    fn last(&mut self, last: &Last, span: Span) -> Term {
        let form = match last {
            Last::Return(value) => Form::Return(self.value(value)),
            Last::Void(value) => Form::Void(self.value(value)),
            Last::Apply(function, argument) => {
                Form::Apply(self.value(function), self.value(argument), span)
            }
            Last::Operate(operator, a, b) => {
                Form::Operate(*operator, self.value(a), self.value(b), span)
            }
            Last::Case(sum, arms) => {
                let [(x, left), (y, right)] = &**arms;
                Form::Case(self.value(sum), [self.under(*x, left), self.under(*y, right)])
            }
            Last::Diverge(cause) => Form::Diverge(*cause, span),
            Last::Ml(_) => refused_earlier(),
        };
        form.term()
    }

    fn value(&mut self, value: &Value) -> Term {
        let form = match value {
            Value::Var(var) => Form::Var(self.binder(*var)),
            Value::Unit => Form::Unit,
            Value::Int(n) => Form::Int(*n),
            Value::Pair(left, right) => Form::Pair(self.value(left), self.value(right)),
            Value::Inj(tag, inner) => Form::Inj(*tag, self.value(inner)),
            Value::Const(constant, ..) => Form::Const(*constant),
            Value::Lambda(parameter, body, _) => {
                let (parameter, body) = self.under(*parameter, body);
                Form::Lambda(parameter, body)
            }
            Value::Ml(_) => refused_earlier(),
        };
        form.term()
    }
}
