//! Choosing the error and the help where the grammar fails. Each error gives way to a habit of
//! another language that explains it.

use super::error::{Delimiter, SyntaxError, Wanted};
use super::help::{Form, SyntaxHelp};
use super::misreadings::{is_capitalised, is_injection};
use super::{Parser, TYPE_NAMES, closer};
use crate::lang::Span;
use crate::lang::advice::{self, Advice};
use crate::lang::core::Tag;
use crate::lang::error::Error;
use crate::lang::syntax::{Pattern, PatternId, TermId};
use crate::lang::token::{SCHEME_CALLCC, Token};

pub fn unclosed_comment(text: &str, span: Span) -> Box<Error> {
    let length: usize = text[span.range()].chars().take(2).map(char::len_utf8).sum();
    let opener = Span { end: span.start + length as u32, ..span };
    SyntaxError::UnclosedComment.at(opener, Some(SyntaxHelp::CloseComment))
}

pub fn stray(source: &str, span: Span) -> Box<Error> {
    let text = &source[span.range()];
    let after = &source[span.end as usize..];
    if SCHEME_CALLCC.contains(&text) {
        return SyntaxError::SchemeCallcc.at(span, Some(SyntaxHelp::Advice(Advice::Callcc)));
    }
    let first = text.chars().next().unwrap_or_default();
    if first.is_ascii_digit() {
        return SyntaxError::NotANumber.at(span, Some(SyntaxHelp::DecimalIntegers));
    }
    SyntaxError::StrayCharacter(first).at(span, help_for_stray(first, after))
}

/// `after` is the text that follows the character.
fn help_for_stray(stray: char, after: &str) -> Option<SyntaxHelp> {
    let closes_character = matches!(after.chars().nth(1), Some('\'' | '’'));
    let ends_label = after.trim_start_matches(char::is_alphanumeric).starts_with(':');
    Some(match stray {
        '"' | '“' | '”' => SyntaxHelp::NoStrings,
        '\'' | '‘' | '’' if closes_character => SyntaxHelp::NoCharacters,
        '\'' | '‘' | '’' if after.starts_with(char::is_alphabetic) => {
            SyntaxHelp::NoTypeVariables
        }
        '{' | '}' => SyntaxHelp::NoBraces,
        '#' if after.starts_with('"') => SyntaxHelp::NoCharactersOrStrings,
        '#' => SyntaxHelp::ProjectionOrComment,
        '%' => SyntaxHelp::RemainderOrComment,
        '&' => SyntaxHelp::Advice(Advice::And),
        '~' if ends_label => SyntaxHelp::NoLabels,
        '~' => SyntaxHelp::Minus,
        '←' => SyntaxHelp::Assign,
        '¬' => SyntaxHelp::Not,
        '@' if !after.starts_with('@') => SyntaxHelp::Advice(Advice::NoLists),
        '$' | '@' => SyntaxHelp::Application,
        '\u{fffd}' => SyntaxHelp::LostInDecoding,
        _ => return None,
    })
}

/// How a token changes the number of open brackets.
fn nesting(token: Token) -> i32 {
    let closes = matches!(token, Token::CloseParen | Token::CloseSquare | Token::CloseAngle);
    i32::from(closer(token).is_some()) - i32::from(closes)
}

fn is_constructor(name: &str) -> bool {
    is_capitalised(name) || is_injection(name)
}

impl Parser<'_> {
    pub(super) fn previous(&self) -> Option<Token> {
        Some(self.tokens[self.at.checked_sub(1)?].0)
    }

    /// This error, unless a habit of another language explains it better.
    fn explain(&self, error: SyntaxError, span: Span, help: Option<SyntaxHelp>) -> Box<Error> {
        self.near_miss().unwrap_or_else(|| error.at(span, help))
    }

    fn expected_with(&self, wanted: Wanted, help: Option<SyntaxHelp>) -> Box<Error> {
        self.explain(SyntaxError::Expected { wanted, found: self.peek() }, self.span(), help)
    }

    pub(super) fn expected(&self, wanted: Wanted) -> Box<Error> {
        let help = match self.peek() {
            Token::Assign if self.before_patterns() == Some(Token::Let) => {
                Some(SyntaxHelp::DefineOrDeclare)
            }
            Token::Equal if self.before_patterns() == Some(Token::Fun) => {
                Some(SyntaxHelp::FunctionOrDefinition)
            }
            Token::Number | Token::True | Token::False if self.is_at_parameter() => {
                Some(SyntaxHelp::Advice(Advice::ConstantPattern))
            }
            token if token.is_keyword() && self.previous() == Some(Token::Fun) => {
                Some(SyntaxHelp::KeywordAsName)
            }
            _ => None,
        };
        self.expected_with(wanted, help)
    }

    fn is_at_parameter(&self) -> bool {
        matches!(self.before_patterns(), Some(Token::Fun | Token::Let | Token::Rec))
    }

    pub(super) fn expected_term(&self) -> Box<Error> {
        let help = match (self.previous(), self.peek()) {
            (None, Token::End) => {
                return SyntaxError::NoTerm.at(self.span(), Some(SyntaxHelp::FirstTerm));
            }
            (Some(Token::Semicolon), _) => Some(SyntaxHelp::SemicolonBetween),
            (Some(Token::In), Token::End) => Some(SyntaxHelp::TermAfterIn),
            (Some(Token::OpenSquare), Token::CloseSquare) => {
                Some(SyntaxHelp::Advice(Advice::NoLists))
            }
            (before, Token::Less | Token::Unequal)
                if !before.is_some_and(super::operators::is_infix) =>
            {
                Some(SyntaxHelp::PairForm)
            }
            (_, Token::Underscore) => Some(SyntaxHelp::WildcardAsTerm),
            _ => None,
        };
        self.expected_with(Wanted::Term, help)
    }

    pub(super) fn expected_pattern(&self) -> Box<Error> {
        let help = match self.peek() {
            Token::Number | Token::True | Token::False => {
                SyntaxHelp::Advice(Advice::ConstantPattern)
            }
            token if token.is_keyword() => SyntaxHelp::KeywordAsName,
            _ => SyntaxHelp::PatternForms,
        };
        self.expected_with(Wanted::Pattern, Some(help))
    }

    /// A pattern in brackets has another after it, as `(Some x)` does.
    pub(super) fn applied_pattern(&self, first: PatternId) -> Box<Error> {
        let help = match self.tree[first].form {
            Pattern::Name("ref") => SyntaxHelp::Advice(Advice::RefPattern),
            Pattern::Name(name) if is_constructor(name) => {
                SyntaxHelp::Advice(Advice::ConstructorPattern)
            }
            _ => SyntaxHelp::PatternForms,
        };
        self.expected_with(Wanted::EndOfPattern, Some(help))
    }

    pub(super) fn expected_type(&self) -> Box<Error> {
        if let Some(error) = self.foreign_type() {
            return error;
        }
        let help = match (self.word(), advice::closest(self.word(), TYPE_NAMES.into_iter())) {
            ("var" | "ref", _) => SyntaxHelp::VariableType,
            (")", _) if self.previous() == Some(Token::OpenParen) => SyntaxHelp::UnitType,
            (_, Some(name)) if self.peek() == Token::Name => SyntaxHelp::DidYouMean(name),
            _ => SyntaxHelp::TypeForms,
        };
        self.expected_with(Wanted::Type, Some(help))
    }

    /// Why a token that follows a whole term is likely to be there.
    fn after_term(&self) -> Option<SyntaxHelp> {
        Some(match self.peek() {
            Token::Else
                if self.nearest(&[Token::Semicolon, Token::Then]) == Some(Token::Semicolon) =>
            {
                SyntaxHelp::BranchStopsAtSemicolon
            }
            Token::Comma if self.open_bracket() == Some(Token::OpenSquare) => {
                SyntaxHelp::Advice(Advice::NoLists)
            }
            Token::Comma => SyntaxHelp::PairForm,
            Token::With if self.nearest(&[Token::Catch]).is_some() => SyntaxHelp::CatchHasNoWith,
            Token::Bar => match self.nearest(&[Token::Match, Token::Case, Token::Fun]) {
                Some(Token::Fun) => SyntaxHelp::OneClause,
                Some(_) => SyntaxHelp::TwoArms,
                None => SyntaxHelp::Disjunction,
            },
            Token::Arrow if self.nearest(&[Token::Match, Token::Case]).is_none() => {
                SyntaxHelp::MissingFun
            }
            Token::In => SyntaxHelp::MissingLet,
            Token::Let | Token::If | Token::Match | Token::Case | Token::Catch | Token::Handle => {
                SyntaxHelp::SequenceOrArgument
            }
            _ => return None,
        })
    }

    /// The innermost bracket that is open at the cursor.
    fn open_bracket(&self) -> Option<Token> {
        let mut depth = 0;
        self.tokens[..self.at].iter().map(|&(token, _)| token).rfind(|&token| {
            depth += nesting(token);
            depth > 0
        })
    }

    pub(super) fn left_over(&self, annotated: bool) -> Box<Error> {
        let (error, help) = match self.peek() {
            Token::CloseParen | Token::CloseSquare | Token::CloseAngle => {
                (SyntaxError::ClosesNoBracket, Some(SyntaxHelp::RemoveIt))
            }
            _ if annotated => (SyntaxError::Unexpected, Some(SyntaxHelp::AnnotationEndsProgram)),
            _ if self.reads_term => (SyntaxError::Unexpected, self.after_term()),
            _ => (SyntaxError::Unexpected, None),
        };
        self.explain(error, self.span(), help)
    }

    /// The token at `opener` lacks the one that goes with it. At the end of the text, the opener is
    /// the better place.
    fn unfinished(&self, opener: Span, lacks: Delimiter, help: Option<SyntaxHelp>) -> Box<Error> {
        if self.peek() == Token::End {
            self.explain(SyntaxError::Unfinished(lacks), opener, help)
        } else {
            self.expected_with(Wanted::Partner { delimiter: lacks, opener }, help)
        }
    }

    pub(super) fn unclosed(&self, opener: Span, closer: Token) -> Box<Error> {
        let closer = Delimiter::of(closer);
        let unbalanced = self.tokens.iter().map(|&(token, _)| nesting(token)).sum::<i32>() > 0;
        let at_other_closer = nesting(self.peek()) < 0;
        let close = (unbalanced || at_other_closer).then_some(SyntaxHelp::CloseBracket(closer));
        self.unfinished(opener, closer, self.after_term().or(close))
    }

    pub(super) fn missing_partner(&self, keyword: Span, partner: Token, form: Form) -> Box<Error> {
        let slip = match self.peek() {
            Token::Else | Token::Comma | Token::Bar => self.after_term(),
            _ => None,
        };
        let help = slip.unwrap_or(SyntaxHelp::WholeForm(form));
        self.unfinished(keyword, Delimiter::of(partner), Some(help))
    }

    pub(super) fn missing_arm(&self, keyword: Span, present: Tag) -> Box<Error> {
        let absent = if present == Tag::In1 { Tag::In2 } else { Tag::In1 };
        self.explain(SyntaxError::MissingArm(absent), keyword, Some(SyntaxHelp::SecondArm(absent)))
    }

    pub(super) fn unknown_arm(&self) -> Box<Error> {
        self.expected_with(Wanted::Arm, Some(SyntaxHelp::ArmForms))
    }

    pub(super) fn bare_parameter_type(&self, colon: Span) -> Box<Error> {
        self.explain(SyntaxError::BareParameterType, colon, Some(SyntaxHelp::TypedParameter))
    }

    pub(super) fn recursive_value(&self, term: TermId) -> Box<Error> {
        SyntaxError::RecursiveValue.at(self.tree[term].span, Some(SyntaxHelp::ParameterOrNoRec))
    }
}
