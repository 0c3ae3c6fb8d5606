//! The words, operators and forms of other languages that the parser knows, to say what to write
//! instead.

use super::error::SyntaxError;
use super::help::SyntaxHelp;
use super::misreadings::{is_among, is_capitalised};
use super::{Parser, TYPE_NAMES};
use crate::lang::Span;
use crate::lang::advice::{self, Advice};
use crate::lang::error::Error;
use crate::lang::syntax::Pattern;
use crate::lang::token::{Token, is_keyword};
use crate::lang::typography::plain_name;

impl<'s> Parser<'s> {
    fn word_at(&self, index: usize) -> &'s str {
        self.tokens.get(index).map_or("", |(_, span)| &self.text[span.range()])
    }

    /// The first token from this index on that cannot be a part of a plain pattern.
    fn after_patterns(&self, index: usize) -> Token {
        let mut tokens = self.tokens.iter().skip(index).map(|&(token, _)| token);
        tokens.find(|&token| !is_in_pattern(token)).unwrap_or(Token::End)
    }

    /// The last token before the cursor that cannot be a part of a plain pattern.
    pub(super) fn before_patterns(&self) -> Option<Token> {
        let mut tokens = self.tokens[..self.at].iter().map(|&(token, _)| token);
        tokens.rfind(|&token| !is_in_pattern(token) && token != Token::Bar)
    }

    /// The first keyword of another language, up to the cursor, that the text does not bind as a
    /// name.
    pub(super) fn foreign_keyword(&self) -> Option<Box<Error>> {
        let mut bound: Vec<String> = Vec::new();
        for node in &self.tree.patterns {
            let Pattern::Name(name) = node.form else { continue };
            let name = plain_name(name);
            if keyword_help(&name).is_some() && !bound.iter().any(|known| *known == name) {
                bound.push(name.into_owned());
            }
        }
        let foreign = |index: usize| {
            let word = self.word_at(index);
            if self.tokens[index].0 != Token::Name || bound.iter().any(|known| known == word) {
                return None;
            }
            Some((index, keyword_help(word)?))
        };
        let (index, help) = (0..=self.at).find_map(foreign)?;
        // A `let val` before it is the first thing to mend.
        let (index, help) = self.foreign_definition(index).unwrap_or((index, help));
        Some(self.no_such_keyword(index, help))
    }

    /// `let val x`, `let exception E` or `let open M`, before this index.
    fn foreign_definition(&self, before: usize) -> Option<(usize, SyntaxHelp)> {
        (1..before).filter(|&index| self.tokens[index - 1].0 == Token::Let).find_map(|index| {
            let word = self.word_at(index);
            let next = self.tokens[index + 1].0;
            let declares = match word {
                "val" => is_in_pattern(next) || next == Token::Rec,
                _ => {
                    is_among(word, "exception open module")
                        && is_capitalised(self.word_at(index + 1))
                }
            };
            if !declares {
                return None;
            }
            Some((index, SyntaxHelp::Advice(advice::for_keyword(word)?)))
        })
    }

    fn no_such_keyword(&self, index: usize, help: SyntaxHelp) -> Box<Error> {
        let word = self.word_at(index);
        let help = match word {
            "and" => self.for_and(index),
            "exception" if self.word_at(index + 2) == "of" => {
                SyntaxHelp::Advice(Advice::CarriedValue)
            }
            _ => help,
        };
        SyntaxError::ForeignWord.at(self.tokens[index].1, Some(help))
    }

    /// An `and` joins two definitions if it stands in one, and another follows.
    fn for_and(&self, index: usize) -> SyntaxHelp {
        let mut closed = 0;
        let open = (0..index).rfind(|&before| {
            match self.tokens[before].0 {
                Token::In => closed += 1,
                Token::Let | Token::Catch | Token::Handle => closed -= 1,
                _ => {}
            }
            closed < 0
        });
        let defines = matches!(self.after_patterns(index + 1), Token::Equal | Token::Colon);
        match open.filter(|_| defines).map(|keyword| self.tokens[keyword + 1].0) {
            Some(Token::Rec) => SyntaxHelp::MutualRecursion,
            Some(_) => SyntaxHelp::SeparateDefinitions,
            None => SyntaxHelp::Advice(Advice::And),
        }
    }

    /// An operator of another language, spelled by the next token and a neighbour that touches it.
    fn foreign_operator(&self) -> Option<Box<Error>> {
        (self.at.saturating_sub(1)..=self.at).find_map(|index| {
            let span: Span = self.tokens[index].1.to(self.tokens.get(index + 1)?.1);
            let operator = &self.text[span.range()];
            let next = self.word_at(index + 2);
            let help = match operator {
                "::" if TYPE_NAMES.iter().any(|name| name.eq_ignore_ascii_case(next)) => {
                    SyntaxHelp::SingleColon
                }
                "::" | "[]" | "[|" => SyntaxHelp::Advice(Advice::NoLists),
                ";;" => SyntaxHelp::OneTerm,
                "|>" => SyntaxHelp::ForwardPipe,
                "<|" => SyntaxHelp::BackwardPipe,
                "+." | "-." | "*." | "/." => SyntaxHelp::FloatOperator,
                "+=" | "-=" | "*=" => SyntaxHelp::CompoundAssignment,
                "**" => SyntaxHelp::IntegerOperators,
                // Languages disagree on what these mean, so any help would be a guess.
                "++" | "<<" | ">>" | ":>" => return Some(SyntaxError::ForeignWord.at(span, None)),
                _ => return None,
            };
            Some(SyntaxError::ForeignWord.at(span, Some(help)))
        })
    }

    /// A habit from another language that explains why the next token does not fit.
    pub(super) fn near_miss(&self) -> Option<Box<Error>> {
        let definition = || {
            self.foreign_definition(self.at).map(|(index, help)| self.no_such_keyword(index, help))
        };
        let keyword =
            if self.reads_term { self.foreign_keyword().or_else(definition) } else { None };
        keyword.or_else(|| self.foreign_operator()).or_else(|| self.foreign_form())
    }

    fn foreign_form(&self) -> Option<Box<Error>> {
        let here = |error: SyntaxError, help| Some(error.at(self.span(), Some(help)));
        let before = self.at.checked_sub(1).map_or("", |index| self.word_at(index));
        let in_clause = matches!(self.before_patterns(), Some(Token::Handle | Token::With))
            && self.nearest(&[Token::Handle, Token::Match, Token::Case]) == Some(Token::Handle);
        match (self.previous(), self.peek(), self.peek_ahead(1)) {
            (Some(Token::Number), Token::Dot, next)
                if next == Token::Number || super::operators::is_infix(next) =>
            {
                here(SyntaxError::Fraction, SyntaxHelp::OnlyIntegers)
            }
            (Some(Token::Name), Token::Dot, Token::Name) if is_capitalised(before) => {
                here(SyntaxError::Module, SyntaxHelp::DefineWithLet)
            }
            (Some(Token::Name), Token::Dot, Token::Name)
                if self.word_at(self.at + 1) == "contents" =>
            {
                here(SyntaxError::Record, SyntaxHelp::ReadAndWrite)
            }
            (Some(Token::Slash), Token::Slash | Token::Star, _) => {
                here(SyntaxError::ForeignComment, SyntaxHelp::CommentForm)
            }
            (Some(Token::OpenParen), token, Token::CloseParen)
                if super::operators::is_infix(token) =>
            {
                here(SyntaxError::OperatorAsValue, SyntaxHelp::OperatorAsFunction)
            }
            (Some(Token::Star), Token::CloseParen, _)
                if before.len() == 1 && self.touches_previous() =>
            {
                here(SyntaxError::ClosesNoComment, SyntaxHelp::CommentForm)
            }
            (Some(Token::Let), Token::Fun, _) => {
                here(SyntaxError::FunBeforeName, SyntaxHelp::Advice(Advice::Function))
            }
            (_, Token::Handle, _) if self.after_patterns(self.at + 1) == Token::Arrow => {
                here(SyntaxError::HandlerWithPattern, SyntaxHelp::Advice(Advice::Try))
            }
            (_, Token::Arrow, _) if in_clause => {
                here(SyntaxError::HandlerWithPattern, SyntaxHelp::Advice(Advice::Try))
            }
            (_, Token::Underscore, Token::Arrow) | (_, Token::Bar, _)
                if in_clause && before == "with" =>
            {
                here(SyntaxError::HandlerWithPattern, SyntaxHelp::Advice(Advice::Try))
            }
            (_, Token::Name, _) if is_among(before, "int bool unit exn ref 0 1 ) ]") => {
                self.foreign_type()
            }
            _ => None,
        }
    }

    /// The next word, if it is a type of another language.
    pub(super) fn foreign_type(&self) -> Option<Box<Error>> {
        let help = SyntaxHelp::Advice(advice::for_type(self.word())?);
        Some(SyntaxError::ForeignType.at(self.span(), Some(help)))
    }

    fn touches_previous(&self) -> bool {
        self.tokens[self.at - 1].1.end == self.span().start
    }

    /// Which of these tokens comes last before the cursor.
    pub(super) fn nearest(&self, among: &[Token]) -> Option<Token> {
        self.tokens[..self.at].iter().map(|&(token, _)| token).rfind(|token| among.contains(token))
    }
}

fn is_in_pattern(token: Token) -> bool {
    matches!(
        token,
        Token::Name | Token::Underscore | Token::OpenParen | Token::CloseParen | Token::Comma
    )
}

fn keyword_help(word: &str) -> Option<SyntaxHelp> {
    let capitalised =
        is_capitalised(word) && word.len() > 1 && is_keyword(&word.to_ascii_lowercase());
    if capitalised {
        return Some(SyntaxHelp::LowerCase);
    }
    advice::for_keyword(word).map(SyntaxHelp::Advice)
}
