//! The forms that begin with a keyword, and the chains of [`Statement`]s that they make.

use super::Parser;
use super::error::Wanted;
use super::help::Form;
use crate::lang::builtin::{Builtin, Macro};
use crate::lang::core::{Constant, Tag};
use crate::lang::syntax::{Pattern, PatternId, Statement, Term, TermId};
use crate::lang::token::Token;
use crate::lang::{Fallible, Span, Type, advice};

/// What comes next in a chain.
enum Link {
    Statement(Statement),
    Last(TermId),
}

impl Parser<'_> {
    /// A term that reaches as far right as it can.
    pub(super) fn term(&mut self) -> Fallible<TermId> {
        self.nested(|parser| {
            let start = parser.span();
            let mut statements = Vec::new();
            loop {
                match parser.link()? {
                    Link::Statement(statement) => statements.push(statement),
                    Link::Last(last) if statements.is_empty() => return Ok(last),
                    Link::Last(last) => return parser.add(Term::Block(statements, last), start),
                }
            }
        })
    }

    /// Whether the next form is one that [`Parser::term`] reads in its loop.
    pub(super) fn at_statement(&self) -> bool {
        matches!(self.peek(), Token::Let | Token::Match | Token::Case) || self.declared().is_some()
    }

    fn link(&mut self) -> Fallible<Link> {
        match (self.peek(), self.declared()) {
            (Token::Let, _) => self.definition().map(Link::Statement),
            (Token::Match | Token::Case, _) => self.analysis(),
            (_, Some(constant)) => self.declaration(constant).map(Link::Statement),
            _ => {
                let term = self.operation()?;
                Ok(if self.eat(Token::Semicolon) {
                    Link::Statement(Statement::Do(term))
                } else {
                    Link::Last(term)
                })
            }
        }
    }

    /// `let [rec] p p.. [: T] = M in`
    #[inline(never)]
    fn definition(&mut self) -> Fallible<Statement> {
        let keyword = self.advance();
        let recursive = self.eat(Token::Rec);
        let start = self.span();
        let named = self.peek() == Token::Name;
        if recursive && !named {
            return Err(self.expected(Wanted::FunctionName));
        }
        let noted = self.warnings.len();
        let pattern = self.bare_tuple_pattern()?;
        let parameters = if named { self.parameters()? } else { Vec::new() };
        let annotation = self.annotation()?;
        self.expect(Token::Equal, Wanted::Equal)?;
        let body = self.term()?;
        let body = self.annotated(body, annotation)?;
        let term = self.abstracted(&parameters, body, start)?;
        let span = self.since(keyword);
        self.expect_partner(keyword, Token::In, Form::Let)?;
        if matches!(self.tree[pattern].form, Pattern::Name(_)) {
            self.note_definition(pattern, noted, !parameters.is_empty(), span);
        }
        if recursive && !self.is_function(term) {
            return Err(self.recursive_value(term));
        }
        Ok(if recursive {
            Statement::LetRec(pattern, term, span)
        } else {
            Statement::Let(pattern, term, span)
        })
    }

    fn is_function(&self, term: TermId) -> bool {
        match self.tree[term].form {
            Term::Annotated(inner, _) => self.is_function(inner),
            ref form => matches!(form, Term::Lambda(..)),
        }
    }

    /// The constant whose declaration comes next: `new` and `new_exn` are otherwise plain names.
    fn declared(&self) -> Option<Constant> {
        match (&*self.plain_word(), self.peek_ahead(1), self.peek_ahead(2)) {
            ("new", Token::Name, Token::Assign | Token::In | Token::Dot) => Some(Constant::New),
            ("new_exn", Token::Name, Token::In | Token::Dot) => Some(Constant::NewExn),
            _ => None,
        }
    }

    /// `new x := M in`, which is `let x = ref M in`; `new x in`; `new_exn e in`
    #[inline(never)]
    fn declaration(&mut self, constant: Constant) -> Fallible<Statement> {
        let keyword = self.advance();
        let pattern = self.pattern()?;
        self.excuse_binders(keyword);
        let (builtin, argument) = if self.eat(Token::Assign) {
            (Builtin::Macro(Macro::Ref), self.term()?)
        } else {
            (Builtin::Constant(constant), self.add(Term::Unit, keyword)?)
        };
        let function = self.add(Term::Builtin(builtin), keyword)?;
        let term = self.add(Term::Apply(function, argument), keyword)?;
        if !self.eat(Token::Dot) {
            self.expect_partner(keyword, Token::In, Form::New)?;
        }
        Ok(Statement::Let(pattern, term, self.tree[term].span))
    }

    /// `match` or `case`. Either keyword takes apart a pair or a sum.
    #[inline(never)]
    fn analysis(&mut self) -> Fallible<Link> {
        let is_case = self.peek() == Token::Case;
        let keyword = self.advance();
        let subject = self.term()?;
        if !self.eat(Token::With) {
            let form = if is_case { Form::Case } else { Form::Match };
            self.expect_partner(keyword, Token::As, form)?;
        }
        self.eat(Token::Bar);
        let Some(first_tag) = self.tag() else {
            if self.peek() == Token::Number || (self.peek() == Token::Name && self.at_pattern(1)) {
                return Err(self.unknown_arm());
            }
            let pattern = self.bare_tuple_pattern()?;
            self.arrow()?;
            return Ok(Link::Statement(Statement::Match(pattern, subject)));
        };
        let first = self.arm()?;
        if !self.eat(Token::Bar) || self.tag() == Some(first_tag) {
            return Err(self.missing_arm(keyword, first_tag));
        }
        if self.tag().is_none() && self.peek() != Token::Underscore {
            return Err(self.unknown_arm());
        }
        let second = self.arm()?;
        let arms = if first_tag == Tag::In1 { [first, second] } else { [second, first] };
        self.add(Term::Case(subject, arms), keyword).map(Link::Last)
    }

    /// The half of a sum that the next arm is for.
    fn tag(&self) -> Option<Tag> {
        match (self.peek(), Builtin::named(&self.plain_word())) {
            (Token::True, _) => Some(Tag::In1),
            (Token::False, _) => Some(Tag::In2),
            (_, Some(Builtin::Macro(Macro::Inject(tag)))) => Some(tag),
            _ => None,
        }
    }

    /// `in1 p. N`, `true -> N` or `_ -> N`
    fn arm(&mut self) -> Fallible<(PatternId, TermId)> {
        let head = self.peek();
        let span = self.advance();
        let pattern = match head {
            Token::Name => self.pattern()?,
            Token::Underscore => self.add_pattern(Pattern::Wildcard, span)?,
            _ => self.add_pattern(Pattern::Unit, span)?,
        };
        self.arrow()?;
        Ok((pattern, self.term()?))
    }

    /// What parts a binder from its body.
    fn arrow(&mut self) -> Fallible<()> {
        if self.eat(Token::Dot) { Ok(()) } else { self.expect(Token::Arrow, Wanted::Arrow) }
    }

    /// `fun p.. -> M`, or `λx : T. M`
    #[inline(never)]
    pub(super) fn lambda(&mut self) -> Fallible<TermId> {
        let keyword = self.advance();
        let mut parameters = self.parameters()?;
        match parameters[..] {
            [] => return Err(self.expected(Wanted::Parameter)),
            [only] if self.peek() == Token::Colon => {
                parameters[0] = self.typed_parameter(only)?;
            }
            _ => {}
        }
        if !matches!(&self.text[keyword.range()], "fun" | "fn") {
            self.excuse_binders(keyword);
        }
        self.arrow()?;
        let body = self.term()?;
        self.note_function_body(keyword, body);
        self.abstracted(&parameters, body, keyword)
    }

    /// The `: T` of `λx : T. M`. Before an arrow it would take in the body, so there it needs
    /// brackets.
    #[inline(never)]
    fn typed_parameter(&mut self, parameter: PatternId) -> Fallible<PatternId> {
        let colon = self.span();
        let typed = self.annotated_pattern(parameter);
        if typed.is_ok() && self.peek() == Token::Dot {
            return typed;
        }
        let ran_into_body = self.nearest(&[Token::Colon, Token::Arrow]) == Some(Token::Arrow)
            && self.peek_ahead(1) != Token::Dot
            && advice::for_type(self.word()).is_none();
        match typed {
            Err(error) if !ran_into_body => Err(error),
            _ => Err(self.bare_parameter_type(colon)),
        }
    }

    /// One function for each parameter. The outermost begins at `start`, the others at their
    /// parameters.
    fn abstracted(
        &mut self,
        parameters: &[PatternId],
        mut body: TermId,
        start: Span,
    ) -> Fallible<TermId> {
        for (index, &parameter) in parameters.iter().enumerate().rev() {
            let start = if index == 0 { start } else { self.tree[parameter].span };
            body = self.add(Term::Lambda(parameter, body), start)?;
        }
        Ok(body)
    }

    pub(super) fn annotated(
        &mut self,
        term: TermId,
        annotation: Option<(Type, Span)>,
    ) -> Fallible<TermId> {
        match annotation {
            Some((ty, _)) => self.add(Term::Annotated(term, ty), self.tree[term].span),
            None => Ok(term),
        }
    }

    /// `if M then N [else N]`
    #[inline(never)]
    pub(super) fn conditional(&mut self) -> Fallible<TermId> {
        let keyword = self.advance();
        let condition = self.term()?;
        self.expect_partner(keyword, Token::Then, Form::If)?;
        let yes = self.nested(Self::operation)?;
        let no = if self.eat(Token::Else) { Some(self.nested(Self::operation)?) } else { None };
        self.add(Term::If(condition, yes, no), keyword)
    }

    /// `catch e in N`, or `handle e in N with M`
    #[inline(never)]
    pub(super) fn handler(&mut self) -> Fallible<TermId> {
        let is_catch = self.peek() == Token::Catch;
        let keyword = self.advance();
        let form = if is_catch { Form::Catch } else { Form::Handle };
        let exception = self.term()?;
        self.expect_partner(keyword, Token::In, form)?;
        let body = self.term()?;
        if is_catch {
            return self.add(Term::Catch(exception, body), keyword);
        }
        self.expect_partner(keyword, Token::With, form)?;
        let recovery = self.term()?;
        self.add(Term::Handle(exception, body, recovery), keyword)
    }

    /// Takes the keyword that goes with the one at `keyword`, in this form.
    fn expect_partner(&mut self, keyword: Span, partner: Token, form: Form) -> Fallible<()> {
        if self.eat(partner) { Ok(()) } else { Err(self.missing_partner(keyword, partner, form)) }
    }
}
