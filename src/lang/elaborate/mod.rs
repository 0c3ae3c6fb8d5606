//! The typed surface tree to the core. The [`Elaborator`] names the result of each operand that is
//! not a value, left to right, and adds nothing else: a term already in the core's shape is kept as
//! it is.

mod effects;
#[cfg(test)]
mod tests;

use super::Cause;
use super::builtin::Builtin;
use super::core::{Bind, Comp, Last, Program, Tag, Value, Var, VarInfo};
use super::infer::{Meaning, Typing};
use super::syntax::{FreeVariable, Pattern, PatternId, Source, Statement, Term, TermId, Tree};
use super::{Language, Signature, Span, Type, TypeKind, warning};
use std::rc::Rc;

pub fn program(source: &Source, typing: &Typing) -> Program {
    let tree = &source.tree;
    let bound = vec![Var(0); tree.patterns.len()];
    let mut elaborator =
        Elaborator { tree, typing, vars: Vec::new(), bound, binds: Vec::new(), unit: Type::unit() };
    let free = source.context.iter().map(|free| elaborator.binder(free.binder)).collect();
    let body = elaborator.whole(source.body);
    let typed =
        |free: &FreeVariable| (free.name.to_owned(), typing.patterns[free.binder.0].clone());
    let warnings = warning::rendered(&typing.warnings, source.text);
    let signature = Signature {
        context: source.context.iter().map(typed).collect(),
        result: typing.terms[source.body.0].clone(),
    };
    Program {
        language: Language::Paper,
        signature,
        free,
        body,
        vars: elaborator.vars,
        defaulted: typing.defaulted,
        warnings,
    }
}

struct Elaborator<'a> {
    tree: &'a Tree<'a>,
    typing: &'a Typing,
    vars: Vec<VarInfo>,
    /// The variable of each pattern met so far. Inside a `let rec`, the function's is the method
    /// that reads it.
    bound: Vec<Var>,
    /// The binds of every computation under way, outermost first.
    binds: Vec<Bind>,
    unit: Type,
}

/// The end of a computation whose binds have been pushed, and its source.
type Tail = (Last, Span);

impl<'a> Elaborator<'a> {
    fn ty(&self, term: TermId) -> &'a Type {
        &self.typing.terms[term.0]
    }

    fn fresh(&mut self, ty: &Type, span: Span) -> Var {
        self.vars.push(VarInfo { name: None, ty: ty.clone(), span });
        Var(self.vars.len() as u32 - 1)
    }

    fn fresh_unit(&mut self, span: Span) -> Var {
        self.fresh(&self.unit.clone(), span)
    }

    /// The computation made of the binds that `build` pushes and the tail that it returns.
    fn comp(&mut self, build: impl FnOnce(&mut Self) -> Tail) -> Comp {
        let start = self.binds.len();
        let (last, span) = build(self);
        Comp { binds: self.binds.drain(start..).collect(), last, span }
    }

    fn whole(&mut self, term: TermId) -> Comp {
        self.comp(|this| this.tail(term))
    }

    /// Runs a step, and gives the variable that holds its result.
    #[inline(never)]
    fn run(&mut self, (last, span): Tail, ty: &Type) -> Var {
        let result = self.fresh(ty, span);
        self.binds.push(Bind::Let(result, Comp { binds: Vec::new(), last, span }, None));
        result
    }

    fn value(&mut self, term: TermId) -> Value {
        match self.tail(term) {
            (Last::Return(value), _) => value,
            tail => Value::Var(self.run(tail, self.ty(term))),
        }
    }

    fn tail(&mut self, term: TermId) -> Tail {
        let span = self.tree[term].span;
        let last = match self.tree[term].form {
            Term::Annotated(inner, _) => return self.tail(inner),
            Term::Block(ref statements, last) => {
                for statement in statements {
                    self.statement(statement);
                }
                return self.tail(last);
            }
            Term::Name(_) | Term::Builtin(_) => self.name(term, span),
            Term::Unit => Last::Return(Value::Unit),
            Term::Int(n) => Last::Return(Value::Int(n)),
            Term::Truth(tag) => truth(tag),
            Term::Diverge => Last::Diverge(Cause::Diverge),
            Term::Pair(left, right) => self.pair(left, right),
            Term::Lambda(parameter, body) => self.lambda(parameter, body, span),
            Term::Apply(function, argument) => self.apply(function, argument, self.ty(term), span),
            Term::Operate(operator, left, right) => {
                Last::Operate(operator, self.value(left), self.value(right))
            }
            Term::And(left, right) => {
                self.choose(left, [Branch::Term(right), Branch::Truth(Tag::In2)], span)
            }
            Term::Or(left, right) => {
                self.choose(left, [Branch::Truth(Tag::In1), Branch::Term(right)], span)
            }
            Term::If(test, yes, no) => {
                self.choose(test, [Branch::Term(yes), no.map_or(Branch::Unit, Branch::Term)], span)
            }
            Term::Case(subject, ref arms) => self.case(subject, arms),
            Term::Assign(cell, value) => self.assign(cell, value, span),
            Term::Catch(exception, body) => self.catch(exception, span, |this| this.tail(body)),
            Term::Handle(exception, body, recovery) => self.handle(exception, body, recovery, span),
        };
        (last, span)
    }

    #[inline(never)]
    fn name(&mut self, term: TermId, span: Span) -> Last {
        let ty = self.ty(term);
        match self.typing.meanings[term.0].expect("inference gives every name a meaning") {
            Meaning::Bound(binder) => Last::Return(Value::Var(self.bound[binder.0])),
            Meaning::Recursive(binder) => {
                Last::Apply(Value::Var(self.bound[binder.0]), Value::Unit)
            }
            Meaning::Builtin(Builtin::Constant(constant)) => {
                Last::Return(Value::Const(constant, ty.clone(), span))
            }
            Meaning::Builtin(Builtin::Truth(tag)) => truth(tag),
            Meaning::Builtin(Builtin::Macro(function)) => {
                let (from, to) = parts(ty);
                let parameter = self.fresh(from, span);
                let body = self.comp(|this| {
                    (this.expand(function, Value::Var(parameter), from, to, span), span)
                });
                Last::Return(Value::Lambda(parameter, Rc::new(body), span))
            }
        }
    }

    #[inline(never)]
    fn pair(&mut self, left: TermId, right: TermId) -> Last {
        Last::Return(Value::Pair(Box::new(self.value(left)), Box::new(self.value(right))))
    }

    #[inline(never)]
    fn lambda(&mut self, parameter: PatternId, body: TermId, span: Span) -> Last {
        let (parameter, body) = self.under(parameter, body);
        Last::Return(Value::Lambda(parameter, Rc::new(body), span))
    }

    #[inline(never)]
    fn apply(&mut self, function: TermId, argument: TermId, result: &Type, span: Span) -> Last {
        if let Some(Meaning::Builtin(Builtin::Macro(function))) = self.typing.meanings[function.0] {
            let value = self.value(argument);
            return self.expand(function, value, self.ty(argument), result, span);
        }
        Last::Apply(self.value(function), self.value(argument))
    }

    #[inline(never)]
    fn case(
        &mut self,
        subject: TermId,
        &[(p, left), (q, right)]: &[(PatternId, TermId); 2],
    ) -> Last {
        Last::Case(self.value(subject), Box::new([self.under(p, left), self.under(q, right)]))
    }

    #[inline(never)]
    fn choose(&mut self, test: TermId, branches: [Branch; 2], span: Span) -> Last {
        let test = self.value(test);
        self.branch(test, branches, span)
    }

    /// `case V as in1(). M | in2(). N`
    fn branch(&mut self, test: Value, [yes, no]: [Branch; 2], span: Span) -> Last {
        let mut arm = |branch| {
            let unit = self.fresh_unit(span);
            let body = self.comp(|this| match branch {
                Branch::Term(term) => this.tail(term),
                Branch::Truth(tag) => (truth(tag), span),
                Branch::Fail => (Last::Diverge(Cause::Assertion), span),
                Branch::Unit => (Last::Return(Value::Unit), span),
            });
            (unit, body)
        };
        Last::Case(test, Box::new([arm(yes), arm(no)]))
    }

    #[inline(never)]
    fn statement(&mut self, statement: &Statement) {
        match *statement {
            Statement::Do(term) => {
                let tail = self.tail(term);
                self.run(tail, self.ty(term));
            }
            Statement::Let(pattern, term, span) => {
                let comp = self.whole(term);
                self.define(pattern, comp, Some(span));
            }
            Statement::LetRec(name, function, span) => {
                let comp = self.comp(|this| this.knot(name, function, span));
                self.define(name, comp, Some(span));
            }
            Statement::Match(pattern, term) if self.halves(pattern).is_some() => {
                let value = self.value(term);
                self.destructure(pattern, value);
            }
            Statement::Match(pattern, term) => {
                let comp = self.whole(term);
                self.define(pattern, comp, None);
            }
        }
    }

    #[inline(never)]
    fn define(&mut self, pattern: PatternId, comp: Comp, span: Option<Span>) {
        let var = self.binder(pattern);
        self.binds.push(Bind::Let(var, comp, span));
        self.destructure(pattern, Value::Var(var));
    }

    /// The variable for a pattern, and a body that begins by taking it apart.
    fn under(&mut self, pattern: PatternId, body: TermId) -> (Var, Comp) {
        let var = self.binder(pattern);
        let body = self.comp(|this| {
            this.destructure(pattern, Value::Var(var));
            this.tail(body)
        });
        (var, body)
    }

    fn without_annotations(&self, mut pattern: PatternId) -> PatternId {
        while let Pattern::Annotated(inner, _) = self.tree[pattern].form {
            pattern = inner;
        }
        pattern
    }

    fn halves(&self, pattern: PatternId) -> Option<(PatternId, PatternId)> {
        match self.tree[self.without_annotations(pattern)].form {
            Pattern::Pair(left, right) => Some((left, right)),
            _ => None,
        }
    }

    /// The variable that holds all that a pattern matches.
    #[inline(never)]
    fn binder(&mut self, pattern: PatternId) -> Var {
        let pattern = self.without_annotations(pattern);
        let var = self.fresh(&self.typing.patterns[pattern.0], self.tree[pattern].span);
        if let Pattern::Name(name) = self.tree[pattern].form {
            self.vars[var.0 as usize].name = Some(name.into());
        }
        self.bound[pattern.0] = var;
        var
    }

    #[inline(never)]
    fn destructure(&mut self, pattern: PatternId, value: Value) {
        if let Some((left, right)) = self.halves(pattern) {
            let x = self.binder(left);
            let y = self.binder(right);
            self.binds.push(Bind::Match(value, x, y));
            self.destructure(left, Value::Var(x));
            self.destructure(right, Value::Var(y));
        }
    }
}

/// What one side of a test on a `bool` does.
#[derive(Clone, Copy)]
enum Branch {
    Term(TermId),
    Truth(Tag),
    Unit,
    Fail,
}

fn truth(tag: Tag) -> Last {
    Last::Return(Value::Inj(tag, Box::new(Value::Unit)))
}

fn parts(ty: &Type) -> (&Type, &Type) {
    match ty.kind() {
        TypeKind::Product(left, right)
        | TypeKind::Sum(left, right)
        | TypeKind::Arrow(left, right) => (left, right),
        _ => unreachable!("inference gave this type two parts"),
    }
}
