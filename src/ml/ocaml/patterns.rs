//! OCaml's patterns.

use super::Parser;
use super::literals::wrapped;
use crate::lang::Span;
use crate::ml::parse::build::variable;
use crate::ml::parse::{Feature, Kind, Parsed, Problem, Wanted};
use crate::ml::syntax::{Literal, Path, Pattern, PatternForm, Type};

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Alias,
    Or,
    Tuple,
    Cons,
    Application,
}

impl Parser<'_> {
    pub(super) fn pattern(&mut self) -> Parsed<Pattern> {
        self.pattern_from(Level::Alias)
    }

    /// That of a `let`. Only a simple one can have a type after it.
    pub(super) fn bound_pattern(&mut self) -> Parsed<Pattern> {
        if self.is("exception") {
            return self.expected(Wanted::Pattern);
        }
        let is_bracketed = self.is("(");
        let first = self.applied_pattern()?;
        let is_applied = matches!(
            first.form,
            PatternForm::Construct(_, Some(_))
                | PatternForm::Tag(_, Some(_))
                | PatternForm::Lazy(_)
        );
        if self.is(":") && (is_bracketed || !is_applied) {
            return Ok(first);
        }
        let whole = self.pattern_operations(first, Level::Alias)?;
        if self.is(":") { self.expected(Wanted::Word("=")) } else { Ok(whole) }
    }

    fn pattern_from(&mut self, loosest: Level) -> Parsed<Pattern> {
        self.nested(|parser| {
            let first = parser.applied_pattern()?;
            parser.pattern_operations(first, loosest)
        })
    }

    fn pattern_operations(&mut self, mut left: Pattern, loosest: Level) -> Parsed<Pattern> {
        loop {
            let start = left.span;
            let form = match self.word() {
                "as" if loosest == Level::Alias => {
                    self.advance();
                    PatternForm::As(Box::new(left), self.value_name()?)
                }
                "|" if loosest <= Level::Or => PatternForm::Or(self.parts(left, Level::Tuple)?),
                "," if loosest <= Level::Tuple => {
                    PatternForm::Tuple(self.parts(left, Level::Cons)?)
                }
                "::" if loosest <= Level::Cons => {
                    let mut heads = self.parts(left, Level::Application)?;
                    let tail = heads.pop();
                    self.list_of(start, heads, tail)?
                }
                _ => return Ok(left),
            };
            left = self.node(start, form)?;
        }
    }

    /// All the patterns that the next token separates.
    fn parts(&mut self, first: Pattern, loosest: Level) -> Parsed<Vec<Pattern>> {
        let separator = self.word();
        let mut parts = vec![first];
        while self.eat(separator) {
            parts.push(self.pattern_from(loosest)?);
        }
        Ok(parts)
    }

    fn applied_pattern(&mut self) -> Parsed<Pattern> {
        if self.is("exception") || self.is("lazy") {
            return self.keyword_pattern();
        }
        let is_bracketed = self.is("(") && self.word_at(1) != "::";
        let mut head = self.simple_pattern()?;
        let has_argument = self.starts_simple_pattern() || self.is("lazy");
        match &mut head.form {
            PatternForm::Construct(_, argument @ None) | PatternForm::Tag(_, argument @ None)
                if has_argument && !is_bracketed =>
            {
                *argument = Some(Box::new(self.pattern_from(Level::Application)?));
                if self.starts_simple_pattern() {
                    return self.fail(Problem::CurriedConstructor);
                }
                self.node(head.span, head.form)
            }
            _ => Ok(head),
        }
    }

    fn keyword_pattern(&mut self) -> Parsed<Pattern> {
        let (start, is_lazy) = (self.span(), self.is("lazy"));
        self.keyword()?;
        let form = match is_lazy {
            true => PatternForm::Lazy(Box::new(self.simple_pattern()?)),
            false => PatternForm::Exception(Box::new(self.pattern_from(Level::Application)?)),
        };
        self.node(start, form)
    }

    pub(super) fn starts_simple_pattern(&self) -> bool {
        matches!(self.kind(), Kind::Name | Kind::Capitalised | Kind::Literal(_))
            || matches!(self.word(), "_" | "(" | "[" | "[|" | "{" | "-" | "+" | "true" | "false")
            || matches!(self.word(), "`" | "#")
    }

    pub(super) fn simple_pattern(&mut self) -> Parsed<Pattern> {
        let rule = match (self.kind(), self.word()) {
            (Kind::Literal(_), _) | (_, "-" | "+") => Self::constant_pattern,
            (_, "[" | "[|") => Self::list_pattern,
            (_, "{") => Self::record_pattern,
            (_, "`" | "#") => Self::tag_pattern,
            _ if self.starts_constructor() => Self::constructor_pattern,
            (_, "(") if !self.starts_operator_name() => return self.bracketed_pattern(),
            _ => Self::variable_pattern,
        };
        let start = self.span();
        let form = rule(self, start)?;
        self.node(start, form)
    }

    fn variable_pattern(&mut self, _: Span) -> Parsed<PatternForm> {
        match (self.kind(), self.word()) {
            (Kind::Name, _) | (_, "(") => self.value_name().map(PatternForm::Variable),
            (_, "_") => {
                self.advance();
                Ok(PatternForm::Any)
            }
            _ => self.expected(Wanted::Pattern),
        }
    }

    fn tag_pattern(&mut self, _: Span) -> Parsed<PatternForm> {
        Ok(match self.after("#", Self::type_path)? {
            Some(path) => PatternForm::Tags(path),
            None => PatternForm::Tag(self.tag()?, None),
        })
    }

    fn constant_pattern(&mut self, start: Span) -> Parsed<PatternForm> {
        let low = self.constant()?;
        match (low, self.after("..", Self::constant)?) {
            (only, None) => Ok(PatternForm::Literal(only)),
            (Literal::Char(one), Some(Literal::Char(other))) => {
                Ok(PatternForm::Range(one.min(other), one.max(other)))
            }
            _ => Err(Problem::RangeOfNonCharacters.at(self.since(start))),
        }
    }

    fn constant(&mut self) -> Parsed<Literal> {
        let is_negative = self.eat("-");
        let is_signed = is_negative || self.eat("+");
        let literal = match self.kind() {
            Kind::Literal(Literal::Int(value)) if is_negative => Literal::Int(wrapped(-value)),
            Kind::Literal(literal) if !is_signed || matches!(literal, Literal::Int(_)) => {
                literal.clone()
            }
            _ => return self.expected(Wanted::Constant),
        };
        self.advance();
        Ok(literal)
    }

    /// A constructor with no argument, or `M.(p)`.
    fn constructor_pattern(&mut self, _: Span) -> Parsed<PatternForm> {
        let mut modules = self.qualifiers();
        let opens = matches!(self.word(), "(" | "[" | "[|" | "{") && !self.starts_constructor();
        Ok(match modules.pop_if(|_| opens) {
            Some(name) => PatternForm::Open(Path { modules, name }, self.simple_pattern()?.into()),
            None => PatternForm::Construct(Path { modules, name: self.constructor_name()? }, None),
        })
    }

    fn bracketed_pattern(&mut self) -> Parsed<Pattern> {
        let start = self.advance();
        if self.eat(")") {
            return self.node(start, PatternForm::Tuple(Vec::new()));
        }
        self.refuse_at("module", Feature::FirstClassModules)?;
        self.refuse_at("type", Feature::Gadts)?;
        let inner = self.pattern()?;
        let ty = self.after(":", Self::ty)?;
        self.close(")", start)?;
        let inner = self.annotated_pattern(inner, ty)?;
        Ok(self.widened(start, inner))
    }

    pub(super) fn annotated_pattern(
        &mut self,
        inner: Pattern,
        ty: Option<Type>,
    ) -> Parsed<Pattern> {
        match ty {
            Some(ty) => self.node(inner.span, PatternForm::Annotated(Box::new(inner), ty)),
            None => Ok(inner),
        }
    }

    fn list_pattern(&mut self, start: Span) -> Parsed<PatternForm> {
        let is_array = self.is("[|");
        self.advance();
        let parts = self.up_to(if is_array { "|]" } else { "]" }, start, Self::pattern)?;
        if is_array { Ok(PatternForm::Array(parts)) } else { self.list_of(start, parts, None) }
    }

    fn record_pattern(&mut self, start: Span) -> Parsed<PatternForm> {
        self.advance();
        let mut fields = Vec::new();
        let is_open = loop {
            fields.push(self.field_pattern()?);
            if !self.eat(";") || self.is("}") {
                break false;
            }
            if self.eat("_") {
                self.eat(";");
                break true;
            }
        };
        self.close("}", start)?;
        Ok(PatternForm::Record { fields, is_open })
    }

    fn field_pattern(&mut self) -> Parsed<(Path, Pattern)> {
        let field = self.lowercase_path(Wanted::Field)?;
        let ty = self.after(":", Self::ty)?;
        let given = self.after("=", Self::pattern)?;
        let pattern = given.unwrap_or_else(|| variable(field.name.clone()));
        Ok((field, self.annotated_pattern(pattern, ty)?))
    }
}
