//! Pieces of a client's text: [`Code`], which knows when it needs brackets, and [`Block`]s.

use crate::game::marks;
use std::fmt;

/// The longest piece that is kept on one line.
const WIDTH: usize = 64;

/// How loosely a piece binds.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Level {
    Atom,
    Applied,
    Infix,
    /// It ends at a `;` or a `|`, but takes in an operator: OCaml's `if`, and `<-`.
    Statement,
    /// It takes in all that follows.
    Open,
    /// The same, for a function whose body keeps its margin within brackets.
    Hanging,
}

/// An expression or a pattern.
#[derive(Clone, Debug)]
pub struct Code {
    text: String,
    level: Level,
}

/// The marks of moves make no difference.
impl PartialEq for Code {
    fn eq(&self, other: &Code) -> bool {
        self.level == other.level && marks::without(&self.text).eq(marks::without(&other.text))
    }
}

impl Code {
    pub fn new(level: Level, text: impl Into<String>) -> Code {
        Code { text: text.into(), level }
    }

    pub fn atom(text: impl Into<String>) -> Code {
        Code::new(Level::Atom, text)
    }

    pub fn unit() -> Code {
        Code::atom("()")
    }

    pub fn any() -> Code {
        Code::atom("_")
    }

    /// The same piece after some marks.
    pub fn after(&self, marks: &str) -> Code {
        Code::new(self.level, format!("{marks}{self}"))
    }

    /// The same piece before some marks or a comment.
    pub fn before(&self, remark: &str) -> Code {
        Code::new(self.level, format!("{self}{remark}"))
    }

    /// The same piece, which stands for another as well.
    pub fn with_marks_of(&self, other: &Code) -> Code {
        self.before(&marks::only(&other.text))
    }

    /// Its text, in brackets if it binds more loosely than this.
    pub fn within(&self, loosest: Level) -> String {
        match self.level > loosest {
            true if self.level == Level::Hanging => format!("({self})"),
            true => format!("({})", self.text.replace('\n', "\n ")),
            false => self.text.clone(),
        }
    }

    pub fn applied_to(&self, argument: &Code) -> Code {
        self.followed_by(&argument.within(Level::Atom))
    }

    /// An application to an argument that is spelled out already.
    pub fn followed_by(&self, argument: &str) -> Code {
        Code::new(Level::Applied, format!("{} {argument}", self.within(Level::Applied)))
    }

    pub fn infix(&self, operator: &str, right: &Code) -> Code {
        let (left, right) = (self.within(Level::Applied), right.within(Level::Applied));
        Code::new(Level::Infix, format!("{left} {operator} {right}"))
    }

    /// Several pieces between brackets.
    pub fn listed(opening: &str, parts: &[String], separator: &str, closing: &str) -> Code {
        let line = parts.join(&format!("{separator} "));
        if parts.len() < 2 || !line.contains('\n') {
            return Code::atom(format!("{opening}{line}{closing}"));
        }
        let lines = parts.join(&format!("{separator}\n"));
        let margin = format!("\n{}", " ".repeat(opening.len()));
        Code::atom(format!("{opening}{}{closing}", lines.replace('\n', &margin)))
    }

    /// One piece as it is, and any other number as a tuple.
    pub fn tuple(parts: &[Code]) -> Code {
        match parts {
            [only] => only.clone(),
            _ => Code::listed("(", &Code::items(parts), ",", ")"),
        }
    }

    pub fn items(parts: &[Code]) -> Vec<String> {
        parts.iter().map(|part| part.within(Level::Applied)).collect()
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

pub fn is_short(text: &str) -> bool {
    !text.contains('\n') && marks::without(text).map(char::len_utf8).sum::<usize>() <= WIDTH
}

/// Whether several statements go on one line. Those that make moves in a transcript do not.
pub fn shares_a_line(statements: &str) -> bool {
    is_short(statements) && marks::moves(statements).next().is_none()
}

pub fn indented(text: &str) -> String {
    format!("  {}", text.replace('\n', "\n  "))
}

/// `body` after `head`: on its line if it is short, and otherwise below it.
pub fn hanging(head: &str, body: &str) -> String {
    if is_short(body) { format!("{head} {body}") } else { format!("{head}\n{}", indented(body)) }
}

pub enum Statement {
    /// A pattern and its value.
    Let(Code, Code),
    /// An expression of type `unit`.
    Do(Code),
    Exception(String),
    /// A module's name and its value.
    Module(String, String),
}

/// Statements, in order.
#[derive(Default)]
pub struct Block(pub Vec<Statement>);

impl Block {
    pub fn bind(&mut self, pattern: Code, value: Code) {
        self.0.push(Statement::Let(pattern, value));
    }

    pub fn run(&mut self, action: Code) {
        self.0.push(Statement::Do(action));
    }

    pub fn append(&mut self, other: Block) {
        self.0.extend(other.0);
    }
}
