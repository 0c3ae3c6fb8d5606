//! Standard ML's text to tokens. It takes any text: what is wrong becomes a [`Kind::Invalid`].

use crate::ml::parse::{Feature, Kind, Problem, Scanner, Token};
use crate::ml::syntax::{LargeInteger, Literal};

/// The most digits of a numeral.
const NUMERAL_DIGITS: usize = 10_000;

pub fn tokens(text: &str) -> Vec<Token> {
    Scanner::tokens(text, is_blank, token)
}

/// The library also has names that start with `__`, which no program can spell.
pub fn library_tokens(text: &str) -> Vec<Token> {
    Scanner::tokens(text, is_blank, |scanner| match scanner.rest() {
        [b'_', b'_', ..] => word(scanner),
        _ => token(scanner),
    })
}

fn is_blank(byte: u8) -> bool {
    byte.is_ascii_whitespace()
}

fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'\'')
}

fn is_symbol(byte: u8) -> bool {
    b"!%&$#+-/:<=>?@\\~`^|*".contains(&byte)
}

fn token(scanner: &mut Scanner) -> Kind {
    match (scanner.peek(0), scanner.peek(1)) {
        (b'0'..=b'9', _) | (b'~', b'0'..=b'9') => number(scanner),
        (b'"', _) => string(scanner),
        (b'#', b'"') => character(scanner),
        (b'(', b'*') => comment(scanner),
        (b'\'', _) => type_variable(scanner),
        _ if scanner.eat("*)") => Kind::Invalid(Problem::ClosesNoComment),
        _ if scanner.eat("#[") || scanner.eat("...") => Kind::Sign,
        (letter, _) if letter.is_ascii_alphabetic() => word(scanner),
        (symbol, _) if is_symbol(symbol) => match scanner.skip(is_symbol) {
            ":" | ":>" | "|" | "=" | "=>" | "->" | "#" => Kind::Sign,
            _ => Kind::Name,
        },
        _ => match scanner.byte() {
            Some(b'(' | b')' | b'[' | b']' | b'{' | b'}' | b',' | b';' | b'_') => Kind::Sign,
            _ => Kind::Invalid(Problem::StrayCharacter),
        },
    }
}

fn type_variable(scanner: &mut Scanner) -> Kind {
    match scanner.skip(is_in_name).bytes().any(|byte| byte.is_ascii_alphabetic()) {
        true => Kind::TypeVariable,
        false => Kind::Invalid(Problem::StrayCharacter),
    }
}

fn word(scanner: &mut Scanner) -> Kind {
    let word = scanner.skip(is_in_name);
    if skip_qualified(scanner) {
        return Kind::Qualified;
    }
    match word {
        "abstype" | "and" | "andalso" | "as" | "case" | "datatype" | "do" | "else" | "end"
        | "eqtype" | "exception" | "fn" | "fun" | "functor" | "handle" | "if" | "in"
        | "include" | "infix" | "infixr" | "let" | "local" | "nonfix" | "of" | "op" | "open"
        | "orelse" | "raise" | "rec" | "sharing" | "sig" | "signature" | "struct" | "structure"
        | "then" | "type" | "val" | "where" | "while" | "with" | "withtype" => Kind::Keyword,
        "funsig" => Kind::Invalid(Problem::Unsupported(Feature::HigherOrderFunctors)),
        _ => Kind::Name,
    }
}

/// Passes the `.B.x` of `A.B.x`, if there is one.
fn skip_qualified(scanner: &mut Scanner) -> bool {
    let start = scanner.at;
    while scanner.peek(1).is_ascii_alphabetic() && scanner.eat(".") {
        scanner.skip(is_in_name);
    }
    if is_symbol(scanner.peek(1)) && scanner.eat(".") {
        scanner.skip(is_symbol);
    }
    scanner.at > start
}

fn number(scanner: &mut Scanner) -> Kind {
    let is_negative = scanner.eat("~");
    if !is_negative && let Some(word) = word_numeral(scanner) {
        return Kind::Literal(Literal::Word(word));
    }
    let radix = if scanner.peek(2).is_ascii_hexdigit() && scanner.eat("0x") { 16 } else { 10 };
    let digits = scanner.skip(|byte| char::from(byte).is_digit(radix));
    if radix == 10 && skip_real(scanner) {
        return Kind::Invalid(Problem::Unsupported(Feature::Reals));
    }
    let value = i64::from_str_radix(digits, radix).map(|it| if is_negative { -it } else { it });
    match value {
        Ok(value) if (-1 << 62..1 << 62).contains(&value) => Kind::Literal(Literal::Int(value)),
        _ if digits.len() > NUMERAL_DIGITS => Kind::Invalid(Problem::IntegerTooLarge),
        _ => {
            let sign = if is_negative { -1 } else { 1 };
            let digits = large_digits(digits, radix);
            Kind::Literal(Literal::Large(LargeInteger { sign, digits }.into()))
        }
    }
}

/// `0w12` or `0wxF`. One past 63 bits is given as the greatest integer, which fits no word either.
fn word_numeral(scanner: &mut Scanner) -> Option<i64> {
    let is_digit = |byte: u8, radix| char::from(byte).is_digit(radix);
    let (_, radix) = [("0w", 10), ("0wx", 16)].into_iter().find(|&(prefix, radix)| {
        is_digit(scanner.peek(prefix.len()), radix) && scanner.eat(prefix)
    })?;
    let digits = scanner.skip(|byte| is_digit(byte, radix));
    Some(i64::from_str_radix(digits, radix).unwrap_or(i64::MAX))
}

fn large_digits(written: &str, radix: u32) -> Vec<i64> {
    let mut digits = Vec::new();
    for next in written.chars().filter_map(|each| each.to_digit(radix)) {
        let mut carry = i64::from(next);
        for digit in &mut digits {
            let sum = *digit * i64::from(radix) + carry;
            *digit = sum % LargeInteger::BASE;
            carry = sum / LargeInteger::BASE;
        }
        if carry > 0 {
            digits.push(carry);
        }
    }
    digits
}

/// Passes a fraction and an exponent, if either is there.
fn skip_real(scanner: &mut Scanner) -> bool {
    let start = scanner.at;
    for mark in [".", "e", "E", "e~", "E~"] {
        if scanner.peek(mark.len()).is_ascii_digit() && scanner.eat(mark) {
            scanner.skip(|byte| byte.is_ascii_digit());
        }
    }
    scanner.at > start
}

fn character(scanner: &mut Scanner) -> Kind {
    scanner.byte();
    match string(scanner) {
        Kind::Literal(Literal::Text(bytes)) => match *bytes {
            [only] => Kind::Literal(Literal::Char(only)),
            _ => Kind::Invalid(Problem::BadCharacter),
        },
        invalid => invalid,
    }
}

fn string(scanner: &mut Scanner) -> Kind {
    scanner.byte();
    let mut bytes = Vec::new();
    let mut problem = None;
    loop {
        let start = scanner.at;
        match scanner.byte() {
            None | Some(b'\n' | b'\r') => {
                scanner.at = start;
                return Kind::Invalid(Problem::UnclosedString);
            }
            Some(b'"') => break,
            Some(b'\\') if !scanner.skip(is_blank).is_empty() => {
                if !scanner.eat("\\") {
                    problem = problem.or(Some(Problem::UnclosedGap));
                }
            }
            Some(b'\\') => match escape(scanner) {
                Some(byte) => bytes.push(byte),
                None => problem = problem.or(Some(Problem::BadEscape(scanner.span_since(start)))),
            },
            Some(..b' ') => {
                problem = problem.or(Some(Problem::ControlInString(scanner.span_since(start))));
            }
            Some(byte) => bytes.push(byte),
        }
    }
    problem.map_or_else(|| Kind::Literal(Literal::Text(bytes.into())), Kind::Invalid)
}

/// What follows a backslash.
fn escape(scanner: &mut Scanner) -> Option<u8> {
    if let Some(code) = scanner.digits(3, 10) {
        return code.try_into().ok();
    }
    Some(match scanner.byte()? {
        byte @ (b'\\' | b'"') => byte,
        b'a' => 7,
        b'b' => 8,
        b't' => 9,
        b'n' => 10,
        b'v' => 11,
        b'f' => 12,
        b'r' => 13,
        b'^' if matches!(scanner.peek(0), b'@'..=b'_') => scanner.byte()? - b'@',
        _ => return None,
    })
}

fn comment(scanner: &mut Scanner) -> Kind {
    let mut depth = 0_usize;
    loop {
        if scanner.eat("(*") {
            depth += 1;
        } else if scanner.eat("*)") {
            depth -= 1;
        } else if scanner.byte().is_none() {
            return Kind::Invalid(Problem::UnclosedComment);
        }
        if depth == 0 {
            return Kind::Comment;
        }
    }
}
