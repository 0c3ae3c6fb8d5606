//! Standard ML's `val` and `fun`.

use super::Parser;
use crate::ml::parse::build::{name, variable};
use crate::ml::parse::{Kind, Origin, Parsed, Problem, Wanted};
use crate::ml::syntax::{Binding, Expr, ExprForm, ItemForm, Literal, Name, Pattern, PatternForm};

impl Parser<'_> {
    /// What follows `val`.
    pub(super) fn values(&mut self) -> Parsed<ItemForm> {
        if self.origin == Origin::Library && self.is_primitive() {
            return self.primitive();
        }
        let type_variables = self.type_variables()?;
        let is_recursive = self.eat("rec");
        let bindings = self.separated("and", |parser| {
            parser.grammar.has_own_cons |= is_recursive && parser.are(&["op", "::"]);
            if is_recursive && (parser.is("(") || parser.is("_")) {
                return parser.expected(Wanted::Name);
            }
            let pattern = parser.pattern()?;
            parser.expect("=")?;
            Ok(Binding { pattern, value: parser.expression()? })
        })?;
        match bindings.iter().find(|binding| is_recursive && !is_function(&binding.value)) {
            Some(binding) => Err(Problem::RecursiveValue.at(binding.value.span)),
            None => Ok(ItemForm::Values { is_recursive, type_variables, bindings }),
        }
    }

    /// Whether this is `f : t = _primitive "name"`.
    fn is_primitive(&self) -> bool {
        let equals = (1..).find(|&ahead| matches!(self.word_at(ahead), "=" | ""));
        equals.is_some_and(|ahead| self.word_at(ahead + 1) == "_")
    }

    fn primitive(&mut self) -> Parsed<ItemForm> {
        self.eat("op");
        let value = self.name_or_equals()?;
        self.expect(":")?;
        let ty = self.ty()?;
        for word in ["=", "_", "primitive"] {
            self.expect(word)?;
        }
        let Kind::Literal(Literal::Text(bytes)) = self.kind().clone() else {
            return self.expected(Wanted::String);
        };
        let primitive = name(&String::from_utf8_lossy(&bytes), self.advance());
        Ok(ItemForm::Primitive { name: value, ty, primitive })
    }

    /// What follows `fun`.
    pub(super) fn functions(&mut self) -> Parsed<ItemForm> {
        let type_variables = self.type_variables()?;
        let bindings = self.separated("and", Self::clauses)?;
        Ok(ItemForm::Values { is_recursive: true, type_variables, bindings })
    }

    fn clauses(&mut self) -> Parsed<Binding> {
        let start = self.span();
        let (function, mut parameters) = self.clause_head()?;
        self.grammar.has_own_cons |= &*function.text == "::";
        let count = parameters.len();
        let mut clauses = Vec::new();
        loop {
            clauses.push((parameters, self.clause_body()?));
            if !self.eat("|") {
                break;
            }
            parameters = self.later_clause_head(&function, count)?;
        }
        let value = self.node(start, ExprForm::Clauses(clauses))?;
        Ok(Binding { pattern: variable(function), value })
    }

    fn later_clause_head(&mut self, first: &Name, count: usize) -> Parsed<Vec<Pattern>> {
        let start = self.span();
        let (function, parameters) = self.clause_head()?;
        if function.text != first.text {
            return Err(Problem::OtherFunctionName(first.span).at(function.span));
        }
        if parameters.len() != count {
            return Err(Problem::OtherParameterCount(count).at(self.since(start)));
        }
        Ok(parameters)
    }

    /// `f p q`, `p + q`, or `(p + q) r`.
    fn clause_head(&mut self) -> Parsed<(Name, Vec<Pattern>)> {
        let start = self.span();
        let is_prefix = matches!(self.kind(), Kind::Name) && self.fixity_at(1).is_none();
        let (function, mut parameters) = if is_prefix && self.fixity_at(0).is_some() {
            return self.fail(Problem::InfixAlone);
        } else if self.eat("op") {
            (self.name_or_equals()?, Vec::new())
        } else if is_prefix || !self.starts_atomic_pattern() {
            (self.name(Wanted::Name)?, Vec::new())
        } else if self.is("(") && self.fixity_at(self.bracketed_length()).is_none() {
            self.advance();
            let head = self.infix_head()?;
            self.close(")", start)?;
            head
        } else {
            return self.infix_head();
        };
        while self.starts_atomic_pattern() {
            parameters.push(self.atomic_pattern()?);
        }
        if self.fixity_at(0).is_some() {
            return self.fail(Problem::BareInfixParameter);
        }
        match self.kind() {
            Kind::Invalid(problem) => self.fail(*problem),
            _ if parameters.is_empty() => Err(Problem::NoParameters.at(function.span)),
            _ => Ok((function, parameters)),
        }
    }

    fn infix_head(&mut self) -> Parsed<(Name, Vec<Pattern>)> {
        let left = self.atomic_pattern()?;
        if self.fixity_at(0).is_none() {
            return Err(Problem::NoFunctionName.at(left.span));
        }
        let function = self.take_name();
        let right = self.atomic_pattern()?;
        Ok((function, vec![self.node(left.span, PatternForm::Tuple(vec![left, right]))?]))
    }

    /// The number of tokens from this `(` to its `)`, with both.
    fn bracketed_length(&self) -> usize {
        let (mut length, mut depth) = (1, 1);
        while depth > 0 {
            match self.word_at(length) {
                "(" => depth += 1,
                ")" | "" => depth -= 1,
                _ => {}
            }
            length += 1;
        }
        length
    }

    fn clause_body(&mut self) -> Parsed<Expr> {
        let result = self.after(":", Self::ty)?;
        self.expect("=")?;
        let body = self.expression()?;
        self.annotated(body, result)
    }
}

fn is_function(value: &Expr) -> bool {
    match &value.form {
        ExprForm::Cases(_) => true,
        ExprForm::Annotated(inner, _) => is_function(inner),
        _ => false,
    }
}
