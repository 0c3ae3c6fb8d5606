//! OCaml's expressions that can be an argument: names, brackets, fields and elements.

use super::Parser;
use crate::lang::Span;
use crate::ml::parse::build::{call, name, place, unqualified, value};
use crate::ml::parse::{Feature, Kind, Parsed, Problem, Wanted};
use crate::ml::syntax::{Expr, ExprForm, Item, ItemForm, Module, ModuleForm, Path};

impl Parser<'_> {
    pub(super) fn starts_simple(&self) -> bool {
        match self.kind() {
            Kind::Name | Kind::Capitalised | Kind::Literal(_) | Kind::Prefix => true,
            // So that its own problem is the one reported.
            Kind::Invalid(Problem::Unsupported(Feature::Classes)) => false,
            Kind::Invalid(_) => true,
            _ => matches!(self.word(), "(" | "[" | "[|" | "{" | "`" | "begin" | "true" | "false"),
        }
    }

    pub(super) fn simple(&mut self) -> Parsed<Expr> {
        let head = self.atom()?;
        self.suffixes(head, false)
    }

    /// Also `e.x <- e` and `e.(i) <- e`, which cannot be an argument.
    pub(super) fn assignment_or_simple(&mut self) -> Parsed<Expr> {
        let head = self.atom()?;
        self.suffixes(head, true)
    }

    fn suffixes(&mut self, mut target: Expr, may_assign: bool) -> Parsed<Expr> {
        loop {
            let start = target.span;
            let rule = match (self.kind(), self.word()) {
                (Kind::Indexer, _) => Self::element,
                (_, ".") if matches!(self.word_at(1), "(" | "[" | "{") => Self::element,
                (_, ".") => Self::field,
                (_, "<-") => return self.fail(Problem::NotAssignable),
                (_, "#") => return self.refuse(self.meaning_of_hash()),
                (Kind::Infix, operator) if operator.starts_with('#') => Self::hash_operation,
                _ => return Ok(target),
            };
            let form = rule(self, target, may_assign)?;
            target = self.node(start, form)?;
        }
    }

    fn meaning_of_hash(&self) -> Feature {
        let has_file = matches!(self.kind_at(2), Kind::Literal(_));
        match self.word_at(1) {
            "use" | "load" | "require" | "directory" if has_file => Feature::Directives,
            _ => Feature::Objects,
        }
    }

    fn assigned(&mut self, may_assign: bool) -> Parsed<Option<Expr>> {
        if may_assign { self.after("<-", Self::expression) } else { Ok(None) }
    }

    fn field(&mut self, record: Expr, may_assign: bool) -> Parsed<ExprForm> {
        self.advance();
        let field = self.lowercase_path(Wanted::Field)?;
        Ok(match self.assigned(may_assign)? {
            Some(value) => ExprForm::SetField(Box::new(record), field, Box::new(value)),
            None => ExprForm::Field(Box::new(record), field),
        })
    }

    /// `a.(i)`, `s.[i]`, or the user's own `a.%(i)`.
    fn element(&mut self, whole: Expr, may_assign: bool) -> Parsed<ExprForm> {
        let dot = self.take_name();
        let (opener, start) = (self.word(), self.span());
        let (closer, module) = match opener {
            "(" => (")", "Array"),
            "[" => ("]", "String"),
            "{" if &*dot.text == "." => return self.refuse(Feature::Bigarrays),
            "{" => ("}", ""),
            _ => return self.expected(Wanted::Word("(")),
        };
        self.advance();
        let index = if &*dot.text == "." { self.sequence() } else { self.expression() }?;
        self.refuse_at(";", Feature::MultipleIndices)?;
        self.close(closer, start)?;
        let span = self.since(dot.span);
        let assigned = self.assigned(may_assign)?;
        let function = match (&*dot.text, &assigned) {
            (".", None) => Path { modules: vec![name(module, span)], name: name("get", span) },
            (".", Some(_)) => Path { modules: vec![name(module, span)], name: name("set", span) },
            (own, None) => unqualified(name(&format!("{own}{opener}{closer}"), span)),
            (own, Some(_)) => unqualified(name(&format!("{own}{opener}{closer}<-"), span)),
        };
        Ok(call(function, [whole, index].into_iter().chain(assigned).collect()))
    }

    /// `a ## b`, which binds tighter than application and looser than a dot.
    fn hash_operation(&mut self, left: Expr, _: bool) -> Parsed<ExprForm> {
        let operator = unqualified(self.take_name());
        let mut right = self.nested(Self::atom)?;
        while self.is(".") {
            let start = right.span;
            let is_element = matches!(self.word_at(1), "(" | "[" | "{");
            let rule = if is_element { Self::element } else { Self::field };
            let form = rule(self, right, false)?;
            right = self.node(start, form)?;
        }
        Ok(call(operator, vec![left, right]))
    }

    fn atom(&mut self) -> Parsed<Expr> {
        let rule = match (self.kind(), self.word()) {
            (Kind::Prefix, _) => Self::prefixed,
            (Kind::Name | Kind::Capitalised, _) | (_, "true" | "false") => Self::named,
            (_, "(") if self.starts_operator_name() || self.word_at(1) == "::" => Self::named,
            (_, "(" | "begin") => return self.bracketed(),
            (_, "[" | "[|") => Self::list,
            (_, "{") => Self::record,
            (_, "`") => Self::tagged,
            _ => Self::literal,
        };
        let start = self.span();
        let form = rule(self, start)?;
        self.node(start, form)
    }

    fn literal(&mut self, _: Span) -> Parsed<ExprForm> {
        let Kind::Literal(literal) = self.kind() else {
            return match self.starts_expression() && matches!(self.kind(), Kind::Keyword) {
                true => self.fail(Problem::NeedsBrackets),
                false => self.expected(Wanted::Expression),
            };
        };
        let form = ExprForm::Literal(literal.clone());
        self.advance();
        Ok(form)
    }

    fn tagged(&mut self, _: Span) -> Parsed<ExprForm> {
        Ok(ExprForm::Tag(self.tag()?, None))
    }

    fn prefixed(&mut self, _: Span) -> Parsed<ExprForm> {
        let operator = unqualified(self.take_name());
        Ok(call(operator, vec![self.nested(Self::atom)?]))
    }

    /// A value, a constructor, or `M.(e)`.
    fn named(&mut self, start: Span) -> Parsed<ExprForm> {
        let mut modules = self.qualifiers();
        if matches!(self.kind(), Kind::Name) || self.starts_operator_name() {
            return Ok(ExprForm::Value(Path { modules, name: self.value_name()? }));
        }
        if self.starts_constructor() {
            return Ok(ExprForm::Construct(Path { modules, name: self.constructor_name()? }, None));
        }
        let opens = matches!(self.word(), "(" | "[" | "[|" | "{");
        let Some(name) = modules.pop().filter(|_| opens) else {
            return self.expected(Wanted::Name);
        };
        let span = start.to(name.span);
        let module = Module { form: ModuleForm::Path(Path { modules, name }), span };
        let open = Item { form: ItemForm::Open(vec![module]), span };
        Ok(ExprForm::Let(vec![open], Box::new(self.nested(Self::atom)?)))
    }

    fn bracketed(&mut self) -> Parsed<Expr> {
        let start = self.span();
        let closer = if self.is("(") { ")" } else { "end" };
        self.keyword()?;
        if self.eat(closer) {
            return self.node(start, ExprForm::Tuple(Vec::new()));
        }
        self.refuse_at("module", Feature::FirstClassModules)?;
        let inner = self.sequence()?;
        self.close_bracketed(start, inner, closer)
    }

    fn close_bracketed(&mut self, start: Span, inner: Expr, closer: &'static str) -> Parsed<Expr> {
        let ty = if closer == ")" { self.after(":", Self::ty)? } else { None };
        if closer == ")" && self.eat(":>") {
            let target = Box::new(self.ty()?);
            self.close(closer, start)?;
            return self.node(start, ExprForm::Coerced(Box::new(inner), ty.map(Box::new), target));
        }
        self.close(closer, start)?;
        let inner = self.annotated(inner, ty)?;
        Ok(self.widened(start, inner))
    }

    fn list(&mut self, start: Span) -> Parsed<ExprForm> {
        let is_array = self.is("[|");
        self.advance();
        let parts = self.up_to(if is_array { "|]" } else { "]" }, start, Self::expression)?;
        if is_array { Ok(ExprForm::Array(parts)) } else { self.list_of(start, parts, None) }
    }

    /// Parts with `;` between them and perhaps after them, and then a closing bracket.
    pub(super) fn up_to<T>(
        &mut self,
        closer: &'static str,
        opener: Span,
        part: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut parts = Vec::new();
        while !self.is(closer) && !self.is_done() {
            parts.push(part(self)?);
            if !self.eat(";") {
                break;
            }
        }
        self.close(closer, opener)?;
        Ok(parts)
    }

    fn record(&mut self, start: Span) -> Parsed<ExprForm> {
        self.advance();
        let mut base = None;
        if !self.starts_fields() {
            base = Some(Box::new(self.nested(Self::simple)?));
            self.expect("with")?;
        }
        if self.is("}") {
            return self.expected(Wanted::Field);
        }
        Ok(ExprForm::Record { base, fields: self.up_to("}", start, Self::field_value)? })
    }

    fn starts_fields(&self) -> bool {
        let mut ahead = 0;
        while matches!(self.kind_at(ahead), Kind::Capitalised) && self.word_at(ahead + 1) == "." {
            ahead += 2;
        }
        !self.starts_simple()
            || matches!(self.kind_at(ahead), Kind::Name | Kind::Capitalised)
                && matches!(self.word_at(ahead + 1), "=" | ";" | ":" | "}" | ",")
    }

    fn field_value(&mut self) -> Parsed<(Path, Expr)> {
        let field = self.lowercase_path(Wanted::Field)?;
        let ty = self.after(":", Self::ty)?;
        let given = self.after("=", Self::expression)?.unwrap_or_else(|| Expr {
            span: place(&field),
            ..value(unqualified(field.name.clone()))
        });
        Ok((field, self.annotated(given, ty)?))
    }
}
