//! The type variables that a `val` of Standard ML binds without saying so: those that it mentions
//! outside any smaller `val`.

use crate::ml::syntax::{
    Arguments, Binding, Case, ExceptionDeclaration, Expr, ExprForm, Item, ItemForm, Name, Pattern,
    PatternForm, Type, TypeForm,
};

enum Part<'a> {
    Expr(&'a Expr),
    Pattern(&'a Pattern),
    Type(&'a Type),
    Item(&'a Item),
}

/// A name may be listed more than once.
pub fn type_variables(bindings: &[Binding]) -> Vec<&Name> {
    let mut names = Vec::new();
    let mut pending = Vec::new();
    for binding in bindings {
        pending.extend([Part::Pattern(&binding.pattern), Part::Expr(&binding.value)]);
    }
    while let Some(part) = pending.pop() {
        match part {
            Part::Expr(expr) => within_expr(expr, &mut pending),
            Part::Pattern(pattern) => within_pattern(pattern, &mut pending),
            Part::Item(item) => within_item(item, &mut pending),
            Part::Type(ty) => match &ty.form {
                TypeForm::Variable(name) => names.push(name),
                TypeForm::Named(_, all) | TypeForm::Tuple(all) => {
                    pending.extend(all.iter().map(Part::Type));
                }
                TypeForm::Record(all) => pending.extend(all.iter().map(|it| Part::Type(&it.1))),
                TypeForm::Arrow(_, from, to) => pending.extend([Part::Type(from), Part::Type(to)]),
                _ => {}
            },
        }
    }
    names
}

fn of_cases(cases: &[Case]) -> impl Iterator<Item = Part<'_>> {
    cases.iter().flat_map(|case| [Part::Pattern(&case.pattern), Part::Expr(&case.body)])
}

fn within_expr<'a>(expr: &'a Expr, parts: &mut Vec<Part<'a>>) {
    match &expr.form {
        ExprForm::Tuple(all) | ExprForm::Array(all) | ExprForm::Sequence(all) => {
            parts.extend(all.iter().map(Part::Expr));
        }
        ExprForm::List(all, tail) => {
            parts.extend(all.iter().chain(tail.as_deref()).map(Part::Expr))
        }
        ExprForm::Record { fields, .. } => parts.extend(fields.iter().map(|it| Part::Expr(&it.1))),
        ExprForm::Cases(cases) => parts.extend(of_cases(cases)),
        ExprForm::Clauses(clauses) => {
            for (patterns, body) in clauses {
                parts.extend(patterns.iter().map(Part::Pattern).chain([Part::Expr(body)]));
            }
        }
        ExprForm::Apply(function, arguments) => {
            parts.extend(arguments.iter().map(|it| &it.1).chain([&**function]).map(Part::Expr));
        }
        ExprForm::And(a, b) | ExprForm::Or(a, b) | ExprForm::While(a, b) => {
            parts.extend([Part::Expr(a), Part::Expr(b)]);
        }
        ExprForm::If(a, b, c) => parts.extend([a, b].into_iter().chain(c).map(|it| Part::Expr(it))),
        ExprForm::Match(subject, cases) | ExprForm::Try(subject, cases) => {
            parts.extend(of_cases(cases).chain([Part::Expr(subject)]));
        }
        ExprForm::Raise(inner) | ExprForm::Construct(_, Some(inner)) => {
            parts.push(Part::Expr(inner))
        }
        ExprForm::Annotated(inner, ty) => parts.extend([Part::Expr(inner), Part::Type(ty)]),
        ExprForm::Let(items, body) => {
            parts.extend(items.iter().map(Part::Item).chain([Part::Expr(body)]));
        }
        _ => {}
    }
}

fn within_pattern<'a>(pattern: &'a Pattern, parts: &mut Vec<Part<'a>>) {
    match &pattern.form {
        PatternForm::Construct(_, Some(inner)) | PatternForm::As(inner, _) => {
            parts.push(Part::Pattern(inner));
        }
        PatternForm::Tuple(all) | PatternForm::Array(all) | PatternForm::Or(all) => {
            parts.extend(all.iter().map(Part::Pattern));
        }
        PatternForm::List(all, tail) => {
            parts.extend(all.iter().chain(tail.as_deref()).map(Part::Pattern));
        }
        PatternForm::Record { fields, .. } => {
            parts.extend(fields.iter().map(|field| Part::Pattern(&field.1)));
        }
        PatternForm::Annotated(inner, ty) => parts.extend([Part::Pattern(inner), Part::Type(ty)]),
        _ => {}
    }
}

fn within_item<'a>(item: &'a Item, parts: &mut Vec<Part<'a>>) {
    match &item.form {
        ItemForm::Expression(expr) => parts.push(Part::Expr(expr)),
        ItemForm::Local(hidden, shown) => parts.extend(hidden.iter().chain(shown).map(Part::Item)),
        ItemForm::Abstype(_, items) => parts.extend(items.iter().map(Part::Item)),
        ItemForm::Exceptions(all) => {
            for declaration in all {
                if let ExceptionDeclaration::New(constructor) = declaration
                    && let Arguments::Types(types) = &constructor.arguments
                {
                    parts.extend(types.iter().map(Part::Type));
                }
            }
        }
        _ => {}
    }
}
