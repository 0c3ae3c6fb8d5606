//! OCaml's `let` in all its forms, and the parameters of functions.

use super::Parser;
use crate::lang::Span;
use crate::ml::parse::build::{call, name, unqualified, value, variable};
use crate::ml::parse::{Kind, Parsed, Wanted};
use crate::ml::syntax::{
    Binding, Expr, ExprForm, Item, ItemForm, Label, Name, Parameter, Pattern, PatternForm, Type,
    TypeForm, VariantPart,
};

impl Parser<'_> {
    /// From `let` to where an `in` would be.
    pub(super) fn let_item(&mut self) -> Parsed<Item> {
        let start = self.span();
        self.keyword()?;
        let rule = match self.word() {
            "open" => Self::open,
            "module" => Self::module_definition,
            "exception" => Self::exception_definition,
            _ => Self::values,
        };
        let form = rule(self)?;
        self.node(start, form)
    }

    fn values(&mut self) -> Parsed<ItemForm> {
        let is_recursive = self.eat("rec");
        let bindings = self.separated("and", Self::binding)?;
        Ok(ItemForm::Values { is_recursive, type_variables: Vec::new(), bindings })
    }

    fn binding(&mut self) -> Parsed<Binding> {
        let mut head = self.binding_head()?;
        self.expect("=")?;
        let body = self.sequence()?;
        let value = self.abstracted(&mut head, body)?;
        Ok(Binding { pattern: head.pattern, value })
    }

    /// What is left of the `=`.
    fn binding_head(&mut self) -> Parsed<Box<Head>> {
        let is_named = matches!(self.kind(), Kind::Name) || self.starts_operator_name();
        let pattern = self.bound_pattern()?;
        let is_named = is_named && matches!(pattern.form, PatternForm::Variable(_));
        let start = self.span();
        let parameters = if is_named { self.parameters()? } else { Vec::new() };
        let mut head = Box::new(Head { pattern, start, parameters, result: None });
        if !self.eat(":") {
            return Ok(head);
        }
        if !head.parameters.is_empty() {
            head.result = Some(self.ty()?);
            return Ok(head);
        }
        let ty = match is_named {
            true if self.is("type") => self.locally_abstract(&mut head),
            true => self.polymorphic_type(),
            false => self.ty(),
        }?;
        head.pattern = self.annotated_pattern(head.pattern, Some(ty))?;
        Ok(head)
    }

    /// `let f : type a. t = e` is `let f : 'a. t = fun (type a) -> (e : t)`.
    fn locally_abstract(&mut self, head: &mut Head) -> Parsed<Type> {
        let start = self.advance();
        let names = self.type_names()?;
        self.expect(".")?;
        let mut ty = self.ty()?;
        head.result = Some(ty.clone());
        quote_names(&mut ty, &names);
        let variables = names.iter().map(quoted).collect();
        head.parameters = names.into_iter().map(Parameter::Type).collect();
        self.node(start, TypeForm::Forall(variables, Box::new(ty)))
    }

    fn abstracted(&mut self, head: &mut Head, body: Expr) -> Parsed<Expr> {
        let body = self.annotated(body, head.result.take())?;
        if head.parameters.is_empty() {
            return Ok(body);
        }
        let parameters = std::mem::take(&mut head.parameters);
        self.node(head.start, ExprForm::Function(parameters, Box::new(body)))
    }

    fn type_names(&mut self) -> Parsed<Vec<Name>> {
        let mut names = vec![self.lowercase(Wanted::TypeName)?];
        while matches!(self.kind(), Kind::Name) {
            names.push(self.take_name());
        }
        Ok(names)
    }

    /// None or more.
    pub(super) fn parameters(&mut self) -> Parsed<Vec<Parameter>> {
        let mut parameters = Vec::new();
        loop {
            let start = self.span();
            if self.eat_all(&["(", "type"]) {
                parameters.extend(self.type_names()?.into_iter().map(Parameter::Type));
                self.close(")", start)?;
            } else if self.starts_label() || self.starts_simple_pattern() {
                parameters.push(self.nested(Self::parameter)?);
            } else {
                return Ok(parameters);
            }
        }
    }

    fn parameter(&mut self) -> Parsed<Parameter> {
        if self.is("~") || self.is("?") {
            return self.punned_parameter();
        }
        let label = self.label();
        let start = self.span();
        if matches!(label, Label::Optional(_)) && self.eat("(") {
            let pattern = self.pattern()?;
            return self.close_parameter(start, label, pattern);
        }
        Ok(Parameter::Value { label, pattern: self.simple_pattern()?, default: None })
    }

    /// `~x`, `~(x : t)` or `?(x = e)`
    fn punned_parameter(&mut self) -> Parsed<Parameter> {
        let label = if self.is("~") { Label::Named } else { Label::Optional };
        self.advance();
        let start = self.span();
        let is_bracketed = self.eat("(");
        let name = self.lowercase(Wanted::Name)?;
        let (label, pattern) = (label(name.clone()), variable(name));
        match is_bracketed {
            true => self.close_parameter(start, label, pattern),
            false => Ok(Parameter::Value { label, pattern, default: None }),
        }
    }

    fn close_parameter(&mut self, start: Span, label: Label, inner: Pattern) -> Parsed<Parameter> {
        let ty = self.after(":", Self::ty)?;
        let pattern = self.annotated_pattern(inner, ty)?;
        let is_optional = matches!(label, Label::Optional(_));
        let default = if is_optional { self.after("=", Self::sequence)? } else { None };
        self.close(")", start)?;
        Ok(Parameter::Value { label, pattern, default })
    }

    /// `let* p = a and* q = b in e` is `( let* ) (( and* ) a b) (fun (p, q) -> e)`.
    pub(super) fn binding_operator(&mut self, start: Span) -> Parsed<ExprForm> {
        let operator = unqualified(self.take_name());
        let mut bound = Box::new(self.nested(Self::operator_binding)?);
        while self.is_binder("and") {
            *bound = self.joined(*bound)?;
        }
        self.close("in", start)?;
        let body = Box::new(self.sequence()?);
        let parameter =
            Parameter::Value { label: Label::None, pattern: bound.pattern, default: None };
        let rest = self.node(body.span, ExprForm::Function(vec![parameter], body))?;
        Ok(call(operator, vec![bound.value, rest]))
    }

    fn operator_binding(&mut self) -> Parsed<Binding> {
        let is_pun = self.word_at(1) == "in" || matches!(self.kind_at(1), Kind::Binder);
        if !is_pun {
            return self.binding();
        }
        let name = self.lowercase(Wanted::Name)?;
        Ok(Binding { pattern: variable(name.clone()), value: value(unqualified(name)) })
    }

    /// Unlike other operators, `and*` evaluates its left side first. So that gets a name, which no
    /// program can spell.
    fn joined(&mut self, left: Binding) -> Parsed<Binding> {
        let operator = self.take_name();
        let right = self.nested(Self::operator_binding)?;
        let start = left.pattern.span;
        let held = name(&format!("left of {}", operator.text), left.value.span);
        let bindings = vec![Binding { pattern: variable(held.clone()), value: left.value }];
        let form = ItemForm::Values { is_recursive: false, type_variables: Vec::new(), bindings };
        let first = self.node(start, form)?;
        let both = call(unqualified(operator), vec![value(unqualified(held)), right.value]);
        let both = self.node(right.pattern.span, both)?;
        let value = self.node(start, ExprForm::Let(vec![first], Box::new(both)))?;
        let form = PatternForm::Tuple(vec![left.pattern, right.pattern]);
        Ok(Binding { pattern: Pattern { form, span: value.span }, value })
    }
}

/// The `f x y : t` of a binding.
struct Head {
    pattern: Pattern,
    /// Where the parameters start.
    start: Span,
    parameters: Vec<Parameter>,
    result: Option<Type>,
}

fn quoted(plain: &Name) -> Name {
    name(&format!("'{}", plain.text), plain.span)
}

/// Turns each of these type names into the type variable of the same name.
fn quote_names(ty: &mut Type, names: &[Name]) {
    match &mut ty.form {
        TypeForm::Named(path, arguments) if path.modules.is_empty() && arguments.is_empty() => {
            if names.iter().any(|name| name.text == path.name.text) {
                ty.form = TypeForm::Variable(quoted(&path.name));
            }
        }
        TypeForm::Named(_, parts) | TypeForm::Tuple(parts) => {
            for part in parts {
                quote_names(part, names);
            }
        }
        TypeForm::Arrow(_, from, to) => {
            quote_names(from, names);
            quote_names(to, names);
        }
        TypeForm::Forall(_, inner) | TypeForm::As(inner, _) => quote_names(inner, names),
        TypeForm::Variant(parts, _) => {
            let types = parts.iter_mut().flat_map(|part| match part {
                VariantPart::Tag { arguments, .. } => &mut arguments[..],
                VariantPart::Included(ty) => std::slice::from_mut(ty),
            });
            for ty in types {
                quote_names(ty, names);
            }
        }
        TypeForm::Any | TypeForm::Variable(_) | TypeForm::Record(_) => {}
    }
}
