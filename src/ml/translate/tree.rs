//! Going through the parts of a resolved expression, and making new ones.

use crate::lang::Span;
use crate::ml::parts;
use crate::ml::resolved::{Case, Definition, Expr, ExprForm, Look, Pattern, Variable};
use crate::ml::typing::build::{ALONE, At};

/// What a translation makes has no place in the source.
pub const AT: At = At(Span { start: 0, end: 0 });

/// Tells the expressions of a tree apart, while it is borrowed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Place(*const Expr);

impl Place {
    pub fn of(expr: &Expr) -> Place {
        Place(expr)
    }
}

pub fn variable_of(expr: &Expr) -> Option<Variable> {
    if let ExprForm::Variable(variable) = expr.form { Some(variable) } else { None }
}

pub fn is_atom(expr: &Expr) -> bool {
    matches!(expr.form, ExprForm::Variable(_) | ExprForm::Int(_) | ExprForm::Text(_))
}

pub fn binding(variable: Variable) -> Pattern {
    Pattern::Bind(variable, Box::new(Pattern::Any))
}

pub fn case(pattern: Pattern, body: Expr) -> Case {
    Case { pattern, guard: None, body }
}

/// A match that some case always fits.
pub fn matching(subject: Expr, cases: Vec<Case>) -> Expr {
    let (subject, failure) = (Box::new(subject), Box::new(AT.unit()));
    AT.expr(ExprForm::Match { subject, cases, handlers: Vec::new(), failure })
}

/// Definitions and then an expression. Those at the end that bind nothing become statements.
pub fn after(mut definitions: Vec<Definition>, last: Expr) -> Expr {
    let is_statement =
        |it: &mut Definition| matches!(it, Definition::Value { pattern: Pattern::Any, .. });
    let mut parts = vec![last];
    while let Some(Definition::Value { value, .. }) = definitions.pop_if(is_statement) {
        parts.push(value);
    }
    parts.reverse();
    let body = if parts.len() == 1 { parts.remove(0) } else { AT.expr(ExprForm::Sequence(parts)) };
    match body.form {
        ExprForm::Let(later, body) if !definitions.is_empty() => {
            definitions.extend(later);
            AT.after(definitions, *body)
        }
        _ => AT.after(definitions, body),
    }
}

/// A pattern and all that are within it.
pub fn patterns_in(pattern: &Pattern) -> Vec<&Pattern> {
    let mut found = vec![pattern];
    let mut next = 0;
    while let Some(&pattern) = found.get(next) {
        found.extend(parts::parts(pattern));
        next += 1;
    }
    found
}

/// The constructors of the exceptions that a pattern names.
pub fn constructors_in(pattern: &Pattern) -> impl Iterator<Item = &Expr> {
    patterns_in(pattern).into_iter().filter_map(|part| match part {
        Pattern::Exception(constructor, _) => Some(&**constructor),
        _ => None,
    })
}

pub fn definition_parts(definition: &Definition) -> Vec<&Expr> {
    match definition {
        Definition::Value { pattern, value, failure } => {
            constructors_in(pattern).chain([value, failure]).collect()
        }
        Definition::Recursive(functions) => functions.iter().map(|it| &it.1).collect(),
    }
}

pub fn case_parts(case: &Case) -> impl Iterator<Item = &Expr> {
    constructors_in(&case.pattern).chain(&case.guard).chain([&case.body])
}

/// The expressions directly within one, in the order of the text.
pub fn parts_of(expr: &Expr) -> Vec<&Expr> {
    match &expr.form {
        ExprForm::Variable(_) | ExprForm::Int(_) | ExprForm::Text(_) => Vec::new(),
        ExprForm::Block(_, all)
        | ExprForm::Subjects(all)
        | ExprForm::Primitive(_, all)
        | ExprForm::Sequence(all) => all.iter().collect(),
        ExprForm::List(items, tail) => items.iter().chain([&**tail]).collect(),
        ExprForm::Apply(function, all) => [&**function].into_iter().chain(all).collect(),
        ExprForm::Field(one, _) | ExprForm::Function(_, one) => vec![one],
        ExprForm::While(a, b) => vec![a, b],
        ExprForm::If(a, b, c) | ExprForm::For { from: a, to: b, body: c, .. } => vec![a, b, c],
        ExprForm::Match { subject, cases, handlers, failure } => {
            let arms = cases.iter().chain(handlers).flat_map(case_parts);
            [&**subject].into_iter().chain(arms).chain([&**failure]).collect()
        }
        ExprForm::Try(body, handlers) => {
            [&**body].into_iter().chain(handlers.iter().flat_map(case_parts)).collect()
        }
        ExprForm::Let(definitions, body) => {
            definitions.iter().flat_map(definition_parts).chain([&**body]).collect()
        }
    }
}

/// Some expressions, and all that are within them.
pub fn within(mut found: Vec<&Expr>) -> Vec<&Expr> {
    let mut next = 0;
    while let Some(&expr) = found.get(next) {
        found.extend(parts_of(expr));
        next += 1;
    }
    found
}

pub type Change<'c, 'e> = &'c mut dyn FnMut(&'e Expr) -> Expr;

pub fn map_definition<'e>(definition: &'e Definition, change: Change<'_, 'e>) -> Definition {
    match definition {
        Definition::Value { pattern, value, failure } => Definition::Value {
            pattern: pattern.clone(),
            value: change(value),
            failure: failure.clone(),
        },
        Definition::Recursive(functions) => Definition::Recursive(
            functions.iter().map(|(name, function)| (*name, change(function))).collect(),
        ),
    }
}

fn map_cases<'e>(cases: &'e [Case], change: Change<'_, 'e>) -> Vec<Case> {
    let map = |case: &'e Case| Case {
        pattern: case.pattern.clone(),
        guard: case.guard.as_ref().map(&mut *change),
        body: change(&case.body),
    };
    cases.iter().map(map).collect()
}

/// The same form, with each of its parts changed. Patterns and failures stay as they are.
pub fn map_parts<'e>(expr: &'e Expr, change: Change<'_, 'e>) -> Expr {
    use ExprForm::*;
    let all = |all: &'e [Expr], change: Change<'_, 'e>| all.iter().map(change).collect();
    let form = match &expr.form {
        Variable(_) | Int(_) | Text(_) => expr.form.clone(),
        Block(tag, fields) => Block(*tag, all(fields, change)),
        Subjects(parts) => Subjects(all(parts, change)),
        Primitive(primitive, operands) => Primitive(*primitive, all(operands, change)),
        Sequence(parts) => Sequence(all(parts, change)),
        List(items, tail) => List(all(items, change), change(tail).into()),
        Apply(function, arguments) => Apply(change(function).into(), all(arguments, change)),
        Field(subject, index) => Field(change(subject).into(), *index),
        Function(parameters, body) => Function(parameters.clone(), change(body).into()),
        While(test, body) => While(change(test).into(), change(body).into()),
        If(test, yes, no) => If(change(test).into(), change(yes).into(), change(no).into()),
        For { counter, from, to, upwards, body } => For {
            counter: *counter,
            from: change(from).into(),
            to: change(to).into(),
            upwards: *upwards,
            body: change(body).into(),
        },
        Match { subject, cases, handlers, failure } => Match {
            subject: change(subject).into(),
            cases: map_cases(cases, change),
            handlers: map_cases(handlers, change),
            failure: failure.clone(),
        },
        Try(body, handlers) => Try(change(body).into(), map_cases(handlers, change)),
        Let(definitions, body) => {
            let definitions = definitions.iter().map(|it| map_definition(it, change)).collect();
            Let(definitions, change(body).into())
        }
    };
    let look = match expr.look {
        Look::File | Look::Unwritten => Look::Plain,
        _ => expr.look.clone(),
    };
    Expr { form, look, ty: expr.ty, span: expr.span }
}

/// An expression with something else in each place of a variable.
pub fn replaced(expr: &Expr, variable: Variable, by: &Expr) -> Expr {
    if variable_of(expr) == Some(variable) {
        return by.clone();
    }
    map_parts(expr, &mut |part| replaced(part, variable, by))
}

/// Some variables as one pattern, and as one value.
pub fn gathered(variables: Vec<Variable>) -> (Pattern, Expr) {
    match variables[..] {
        [] => (Pattern::Any, AT.unit()),
        [only] => (binding(only), AT.variable(only)),
        _ => {
            let patterns = variables.iter().copied().map(binding).collect();
            let values = variables.into_iter().map(|it| AT.variable(it)).collect();
            (Pattern::Block(0, patterns, ALONE, Look::Plain), AT.tuple(values))
        }
    }
}
