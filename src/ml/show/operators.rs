//! Which names are operators, and how they are written with their operands.

use super::{Code, Level, Mark, Printer, code};

#[derive(Clone, Copy)]
pub struct Fixity {
    level: Level,
    groups_right: bool,
}

const fn left(level: u8) -> Fixity {
    Fixity { level: Level(level), groups_right: false }
}

const fn right(level: u8) -> Fixity {
    Fixity { level: Level(level), groups_right: true }
}

impl Fixity {
    pub const ASSIGN: Fixity = right(2);
    pub const OR: Fixity = right(3);
    pub const AND: Fixity = right(4);
    pub const CONS: Fixity = right(9);

    pub fn between(self, a: Code, operator: &str, b: Code) -> Code {
        let (own, tighter) = (self.level, self.level.tighter());
        let (before, after) = if self.groups_right { (tighter, own) } else { (own, tighter) };
        code!(own; a.within(before), " ", operator, Mark::Gap, b.within(after)).grouped()
    }
}

const SYMBOLS: &str = "!%&$#+-/:<=>?@\\~`^|*";

fn in_ocaml(name: &str) -> Option<Fixity> {
    Some(match name {
        ":=" => Fixity::ASSIGN,
        "||" | "or" => Fixity::OR,
        "&&" | "&" => Fixity::AND,
        "!=" => left(7),
        "mod" | "land" | "lor" | "lxor" => left(11),
        "lsl" | "lsr" | "asr" => right(12),
        _ if name.starts_with("**") => right(12),
        _ => match name.chars().next()? {
            '=' | '<' | '>' | '|' | '&' | '$' => left(7),
            '@' | '^' => right(8),
            '+' | '-' => left(10),
            '*' | '/' | '%' => left(11),
            _ => return None,
        },
    })
}

/// The fixities that a program starts with. Its own operators are written before their operands.
fn in_sml(name: &str) -> Option<Fixity> {
    Some(match name {
        "before" => left(5),
        ":=" | "o" => left(6),
        "=" | "<>" | "<" | ">" | "<=" | ">=" => left(7),
        "@" => Fixity::CONS,
        "+" | "-" | "^" => left(10),
        "*" | "/" | "div" | "mod" => left(11),
        _ => return None,
    })
}

fn element(array: Code, [opening, closing]: [&str; 2], index: Code) -> Code {
    code!(Level::ATOM; array.within(Level::ATOM), opening, index, closing)
}

impl Printer<'_> {
    fn fixity(self, name: &str) -> Option<Fixity> {
        if self.is_ocaml() { in_ocaml(name) } else { in_sml(name) }
    }

    /// A name where it stands alone.
    pub fn name(self, name: &str) -> Code {
        if !self.is_ocaml() {
            // A `*` before a bracket would end a comment.
            let space = if name.ends_with('*') { " " } else { "" };
            return match self.fixity(name) {
                Some(_) => code!(Level::APPLIED; "op ", name, space),
                None => name.into(),
            };
        }
        let mut last = name;
        while last.starts_with(char::is_uppercase)
            && let Some((_, rest)) = last.split_once('.')
        {
            last = rest;
        }
        if last.starts_with(|first| SYMBOLS.contains(first)) || in_ocaml(last).is_some() {
            return format!("{}( {last} )", &name[..name.len() - last.len()]).into();
        }
        name.into()
    }

    /// How to write a name between the two parts of its argument, as Standard ML does.
    pub fn infix(self, name: &str) -> Option<impl FnOnce(Code, Code) -> Code> {
        let fixity = in_sml(name).filter(|_| !self.is_ocaml())?;
        Some(move |a, b| fixity.between(a, name, b))
    }

    /// A named function with its arguments, which are not a tuple.
    pub(super) fn call(self, name: &str, arguments: Vec<Code>) -> Code {
        let mut arguments = arguments.into_iter();
        let count = arguments.len();
        let mut next = || arguments.next().unwrap_or_else(Code::elided);
        let head = match (self.fixity(name), name, count) {
            _ if !self.is_ocaml() => self.name(name),
            (Some(fixity), _, 2..) => fixity.between(next(), name, next()),
            (_, "!", 1..) => code!(Level::PREFIXED; "!", next().within(Level::ATOM)),
            (_, "~-", 1) => code!(Level(10); "-", next().within(Level::ATOM)),
            (_, "Array.get", 2..) => element(next(), [".(", ")"], next()),
            (_, "String.get", 2..) => element(next(), [".[", "]"], next()),
            (_, "Array.set", 3) => {
                Fixity::ASSIGN.between(element(next(), [".(", ")"], next()), "<-", next())
            }
            _ => self.name(name),
        };
        head.applied_to_all(arguments)
    }
}
