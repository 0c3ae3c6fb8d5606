//! The tokens of OCaml's numbers, characters and strings.

use super::lexer::{is_in_name, unsupported};
use crate::ml::parse::{Feature, Kind, Problem, Scanner};
use crate::ml::syntax::Literal;

/// The integer of 63 bits that has the same low bits.
pub fn wrapped(value: i64) -> i64 {
    (value << 1) >> 1
}

pub fn number(scanner: &mut Scanner) -> Kind {
    let radix = match (scanner.peek(0), scanner.peek(1).to_ascii_lowercase(), scanner.peek(2)) {
        (b'0', b'x', digit) if digit.is_ascii_hexdigit() => 16,
        (b'0', b'o', b'0'..=b'7') => 8,
        (b'0', b'b', b'0' | b'1') => 2,
        _ => 10,
    };
    if radix != 10 {
        scanner.at += 2;
    }
    let is_digit = |byte| byte == b'_' || char::from(byte).is_digit(radix);
    let digits = scanner.skip(is_digit);
    let has_fraction = radix >= 10 && scanner.eat(".");
    scanner.skip(is_digit);
    if skip_exponent(scanner, radix) || has_fraction {
        return unsupported(Feature::Floats);
    }
    match scanner.skip(is_in_name) {
        "" => {}
        "l" | "L" | "n" => return unsupported(Feature::SizedIntegers),
        _ => return Kind::Invalid(Problem::NotANumber),
    }
    // The compiler reads a literal as the negation of a negative one, so `max_int + 1` passes.
    let greatest = if radix == 10 { 1 << 62 } else { i64::MAX };
    match i64::from_str_radix(&digits.replace('_', ""), radix) {
        Ok(value) if value <= greatest => Kind::Literal(Literal::Int(wrapped(value))),
        _ => Kind::Invalid(Problem::IntegerTooLarge),
    }
}

fn skip_exponent(scanner: &mut Scanner, radix: u32) -> bool {
    let has_letter = matches!((radix, scanner.peek(0)), (10, b'e' | b'E') | (16, b'p' | b'P'));
    let length = if matches!(scanner.peek(1), b'+' | b'-') { 2 } else { 1 };
    let is_there = has_letter && scanner.peek(length).is_ascii_digit();
    if is_there {
        scanner.at += length;
        scanner.skip(|byte| byte.is_ascii_digit() || byte == b'_');
    }
    is_there
}

/// The code that follows a backslash. It may be too large for a byte.
fn escape(scanner: &mut Scanner) -> Option<u32> {
    let start = scanner.at;
    let code = scanner.digits(3, 10).or_else(|| match scanner.byte()? {
        byte @ (b'\\' | b'"' | b'\'' | b' ') => Some(byte.into()),
        b'n' => Some(10),
        b't' => Some(9),
        b'b' => Some(8),
        b'r' => Some(13),
        b'x' => scanner.digits(2, 16),
        b'o' => scanner.digits(3, 8),
        _ => None,
    });
    if code.is_none() {
        scanner.at = start;
    }
    code
}

/// If there is none at this quote, the scanner stays where it is.
pub fn character(scanner: &mut Scanner) -> Option<Kind> {
    let start = scanner.at;
    scanner.byte();
    scanner.skip(|byte| byte == b'\r');
    let code = match scanner.byte() {
        Some(b'\\') => escape(scanner).or_else(|| scanner.byte().map(|_| u32::MAX)),
        Some(b'\'') | None => None,
        Some(byte) => Some(byte.into()),
    };
    let inside = scanner.span_since(start + 1);
    let Some(code) = code.filter(|_| scanner.eat("'")) else {
        scanner.at = start;
        return None;
    };
    Some(match u8::try_from(code) {
        Ok(byte) => Kind::Literal(Literal::Char(byte)),
        Err(_) => Kind::Invalid(Problem::BadEscape(inside)),
    })
}

pub fn string(scanner: &mut Scanner) -> Kind {
    scanner.byte();
    let mut bytes = Vec::new();
    let mut problem = None;
    loop {
        let start = scanner.at;
        match scanner.byte() {
            None => return Kind::Invalid(Problem::UnclosedString),
            Some(b'"') => break,
            Some(b'\\') => {
                if push_escape(scanner, &mut bytes).is_none() {
                    problem = problem.or(Some(Problem::BadEscape(scanner.span_since(start))));
                }
            }
            Some(byte) => bytes.push(byte),
        }
    }
    problem.map_or_else(|| Kind::Literal(Literal::Text(bytes.into())), Kind::Invalid)
}

/// Reads what follows a backslash in a string. One that starts no escape stands for itself.
fn push_escape(scanner: &mut Scanner, bytes: &mut Vec<u8>) -> Option<()> {
    let start = scanner.at;
    if let Some(code) = escape(scanner) {
        bytes.push(code.try_into().ok()?);
        return Some(());
    }
    scanner.skip(|byte| byte == b'\r');
    if scanner.eat("\n") {
        scanner.skip(|byte| matches!(byte, b' ' | b'\t'));
        return Some(());
    }
    scanner.at = start;
    if scanner.eat("u{") {
        let digits = scanner.skip(|byte| byte.is_ascii_hexdigit());
        if !digits.is_empty() && scanner.eat("}") {
            let code = u32::from_str_radix(digits, 16).ok().filter(|_| digits.len() <= 6)?;
            bytes.extend(char::from_u32(code)?.encode_utf8(&mut [0; 4]).bytes());
            return Some(());
        }
    }
    scanner.at = start;
    bytes.push(b'\\');
    Some(())
}

/// `{id|..|id}`. If there is none at this brace, the scanner stays where it is.
pub fn quoted_string(scanner: &mut Scanner) -> Option<Kind> {
    let start = scanner.at;
    scanner.byte();
    let id = scanner.skip(|byte| byte.is_ascii_lowercase() || byte == b'_');
    if !scanner.eat("|") {
        scanner.at = start;
        return None;
    }
    let closer = format!("|{id}}}");
    let Some((inside, _)) = scanner.text[scanner.at..].split_once(&closer) else {
        scanner.at = scanner.text.len();
        return Some(Kind::Invalid(Problem::UnclosedString));
    };
    scanner.at += inside.len() + closer.len();
    Some(Kind::Literal(Literal::Text(inside.as_bytes().into())))
}
