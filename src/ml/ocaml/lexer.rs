//! OCaml's text to tokens. It takes any text: what is wrong becomes a [`Kind::Invalid`].

use super::literals;
use crate::ml::parse::{Feature, Kind, Problem, Scanner, Token};

pub fn tokens(text: &str) -> Vec<Token> {
    Scanner::tokens(text, |byte| matches!(byte, b' ' | b'\t' | b'\r' | b'\n' | 0x0c), token)
}

pub fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'\'')
}

pub fn starts_name(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_'
}

fn is_symbol(byte: u8) -> bool {
    b"!$%&*+-./:<=>?@^|~".contains(&byte)
}

/// The symbols that may follow the dot of an indexing operator, or continue `let*`.
fn is_dot_symbol(byte: u8) -> bool {
    b"!$%&*+-/:=>?@^|".contains(&byte)
}

pub fn unsupported(feature: Feature) -> Kind {
    Kind::Invalid(Problem::Unsupported(feature))
}

fn token(scanner: &mut Scanner) -> Kind {
    match scanner.peek(0) {
        b'0'..=b'9' => literals::number(scanner),
        b'"' => literals::string(scanner),
        b'\'' => literals::character(scanner).unwrap_or_else(|| type_variable(scanner)),
        b'(' if scanner.peek(1) == b'*' => comment(scanner),
        b'{' => literals::quoted_string(scanner).unwrap_or_else(|| sign(scanner)),
        b'~' | b'?' => label(scanner).unwrap_or_else(|| sign(scanner)),
        b'#' if is_line_directive(scanner) => {
            scanner.skip(|byte| byte != b'\n');
            Kind::Comment
        }
        byte if starts_name(byte) => word(scanner),
        _ => sign(scanner),
    }
}

fn word(scanner: &mut Scanner) -> Kind {
    match scanner.skip(is_in_name) {
        "let" | "and" if b"$&*+-/<=>@^|".contains(&scanner.peek(0)) => {
            scanner.byte();
            scanner.skip(is_dot_symbol);
            Kind::Binder
        }
        "and" | "as" | "assert" | "begin" | "constraint" | "do" | "done" | "downto" | "else"
        | "end" | "exception" | "external" | "false" | "for" | "fun" | "function" | "functor"
        | "if" | "in" | "include" | "lazy" | "let" | "match" | "module" | "mutable" | "nonrec"
        | "of" | "open" | "private" | "rec" | "sig" | "struct" | "then" | "to" | "true" | "try"
        | "type" | "val" | "when" | "while" | "with" => Kind::Keyword,
        "class" | "inherit" | "initializer" | "virtual" => unsupported(Feature::Classes),
        "method" | "new" | "object" => unsupported(Feature::Objects),
        "asr" | "land" | "lor" | "lsl" | "lsr" | "lxor" | "mod" | "or" => Kind::Infix,
        "_" => Kind::Sign,
        name if name.as_bytes()[0].is_ascii_uppercase() => Kind::Capitalised,
        _ => Kind::Name,
    }
}

fn type_variable(scanner: &mut Scanner) -> Kind {
    scanner.byte();
    if !starts_name(scanner.peek(0)) {
        return Kind::Invalid(Problem::BadCharacter);
    }
    match scanner.skip(is_in_name).as_bytes() {
        [b'_', ..] => Kind::Invalid(Problem::WeakTypeVariable),
        _ => Kind::TypeVariable,
    }
}

/// `~x:` or `?x:`
fn label(scanner: &mut Scanner) -> Option<Kind> {
    let length = scanner.rest()[1..].iter().take_while(|&&byte| is_in_name(byte)).count();
    if !matches!(scanner.peek(1), b'a'..=b'z' | b'_') || scanner.peek(length + 1) != b':' {
        return None;
    }
    scanner.at += length + 2;
    Some(Kind::Label)
}

/// A script's `#!`, or the `# 1 "file.ml"` that a preprocessor leaves.
fn is_line_directive(scanner: &Scanner) -> bool {
    if scanner.at > 0 && !scanner.since(0).ends_with('\n') {
        return false;
    }
    let mut line = Scanner { text: scanner.text, at: scanner.at + 1 };
    if scanner.at == 0 && line.eat("!") {
        return true;
    }
    line.skip(|byte| matches!(byte, b' ' | b'\t'));
    let has_number = !line.skip(|byte| byte.is_ascii_digit()).is_empty();
    line.skip(|byte| matches!(byte, b' ' | b'\t'));
    has_number && line.eat("\"")
}

fn sign(scanner: &mut Scanner) -> Kind {
    let start = scanner.at;
    let first = scanner.peek(0);
    scanner.byte();
    let mut eat_any = |endings: &[&str]| endings.iter().any(|ending| scanner.eat(ending));
    match first {
        b'[' if eat_any(&["%%", "%"]) => unsupported(Feature::ExtensionNodes),
        b'{' if eat_any(&["%%", "%"]) => unsupported(Feature::ExtensionNodes),
        b'{' if eat_any(&["<"]) => unsupported(Feature::Objects),
        b'[' if eat_any(&["|", "<", ">", "@@@", "@@", "@"]) => Kind::Sign,
        b'|' if eat_any(&["]"]) => Kind::Sign,
        b':' if eat_any(&["="]) => Kind::Infix,
        b':' if eat_any(&[":", ">"]) => Kind::Sign,
        b';' if eat_any(&[";"]) => Kind::Sign,
        b'.' if eat_any(&["."]) => Kind::Sign,
        b'.' if is_dot_symbol(scanner.peek(0)) => {
            scanner.skip(is_symbol);
            Kind::Indexer
        }
        b'(' | b')' | b'[' | b']' | b'{' | b'}' | b',' | b';' | b':' | b'.' | b'`' => Kind::Sign,
        b'!' | b'~' | b'?' | b'#' => {
            scanner.skip(|byte| is_symbol(byte) || byte == b'#');
            match scanner.since(start) {
                "~" | "?" | "#" => Kind::Sign,
                operator if operator == "!=" || first == b'#' => Kind::Infix,
                _ => Kind::Prefix,
            }
        }
        _ if is_symbol(first) => {
            scanner.skip(is_symbol);
            match scanner.since(start) {
                "|" | "->" | "<-" => Kind::Sign,
                _ => Kind::Infix,
            }
        }
        _ => Kind::Invalid(Problem::StrayCharacter),
    }
}

/// Comments nest, and a `*)` within a string does not close one.
fn comment(scanner: &mut Scanner) -> Kind {
    let mut depth = 0_usize;
    loop {
        let literal = match scanner.peek(0) {
            _ if scanner.is_done() => return Kind::Invalid(Problem::UnclosedComment),
            b'(' if scanner.eat("(*") => {
                depth += 1;
                continue;
            }
            b'*' if scanner.eat("*)") => {
                depth -= 1;
                if depth == 0 {
                    return Kind::Comment;
                }
                continue;
            }
            b'\'' if scanner.eat("''") => continue,
            b'\'' => literals::character(scanner),
            b'"' => Some(literals::string(scanner)),
            b'{' => literals::quoted_string(scanner),
            byte if starts_name(byte) => {
                scanner.skip(is_in_name);
                continue;
            }
            _ => None,
        };
        match literal {
            Some(Kind::Invalid(Problem::UnclosedString)) => {
                return Kind::Invalid(Problem::UnclosedStringInComment);
            }
            Some(_) => {}
            None => scanner.at += 1,
        }
    }
}
