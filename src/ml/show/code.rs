//! [`Code`]: a piece of source that knows how tightly it binds, and where its lines may break.

use crate::lang::Layout;

/// How tightly code binds, from the loosest. Infix operators have levels between
/// [`Level::OPERAND`] and [`Level::APPLIED`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Level(pub u8);

impl Level {
    /// It would take in a case or a statement that came after it.
    pub const OPEN: Level = Level(0);
    /// Such as an `if`.
    pub const STATEMENT: Level = Level(1);
    pub const OPERAND: Level = Level(2);
    pub const APPLIED: Level = Level(20);
    /// `!r`, which may be an argument as it is.
    pub const PREFIXED: Level = Level(21);
    pub const ATOM: Level = Level(22);

    pub fn tighter(self) -> Level {
        Level(self.0 + 1)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    /// A space, or a new line if its group does not fit on one.
    Gap,
    Indent,
    Outdent,
    Group,
    EndGroup,
}

#[derive(Clone, PartialEq)]
enum Piece {
    Text(String),
    Mark(Mark),
}

#[derive(Clone, PartialEq)]
pub struct Code {
    level: Level,
    pieces: Vec<Piece>,
}

/// Stands on both sides of the marked part. It is in no name, and a string has it escaped.
const FENCE: &str = "\u{1}";

/// Code of a level, from texts, marks and other code in a row.
macro_rules! code {
    ($level:expr; $($part:expr),* $(,)?) => {
        $crate::ml::show::Code::empty($level)$(.then($part))*
    };
}
pub(in crate::ml) use code;

impl From<&str> for Code {
    fn from(text: &str) -> Code {
        text.to_owned().into()
    }
}

impl From<String> for Code {
    fn from(text: String) -> Code {
        Code { level: Level::ATOM, pieces: vec![Piece::Text(text)] }
    }
}

impl From<Mark> for Code {
    fn from(mark: Mark) -> Code {
        Code { level: Level::ATOM, pieces: vec![Piece::Mark(mark)] }
    }
}

impl Code {
    pub fn empty(level: Level) -> Code {
        Code { level, pieces: Vec::new() }
    }

    /// What stands for a part that is left out.
    pub fn elided() -> Code {
        "…".into()
    }

    pub fn then(mut self, next: impl Into<Code>) -> Code {
        self.pieces.append(&mut next.into().pieces);
        self
    }

    pub fn size(&self) -> usize {
        self.pieces.len()
    }

    /// In brackets, unless it binds at least so tightly.
    pub fn within(self, level: Level) -> Code {
        if self.level >= level { self } else { code!(Level::ATOM; "(", self, ")") }
    }

    pub fn grouped(self) -> Code {
        code!(self.level; Mark::Group, self, Mark::EndGroup)
    }

    /// After a gap, and indented if that is a new line.
    pub fn indented(self) -> Code {
        code!(self.level; Mark::Indent, Mark::Gap, self, Mark::Outdent)
    }

    /// With a body after it, on the same line if that fits.
    pub fn hanging(self, body: Code) -> Code {
        self.then(body.indented()).grouped()
    }

    pub fn applied_to(self, argument: Code) -> Code {
        self.applied_to_all([argument])
    }

    pub fn applied_to_all(self, arguments: impl IntoIterator<Item = Code>) -> Code {
        let mut arguments: Vec<_> = arguments.into_iter().collect();
        // A function that comes last may be long, and the others need not break with it.
        if arguments.len() > 1
            && let Some(last) = arguments.pop_if(|last| last.level == Level::OPEN)
        {
            return self.applied_to_all(arguments).applied_to(last);
        }
        let arguments: Vec<_> =
            arguments.into_iter().map(|argument| argument.within(Level::PREFIXED)).collect();
        if arguments.is_empty() {
            return self;
        }
        let head = code!(Level::APPLIED; self.within(Level::APPLIED));
        head.hanging(Code::joined(Level::APPLIED, arguments, ""))
    }

    /// The items with a separator and a gap between them. A run that is left out counts as one.
    pub fn joined(level: Level, items: impl IntoIterator<Item = Code>, separator: &str) -> Code {
        let mut items: Vec<Code> = items.into_iter().collect();
        items.dedup_by(|a, b| a == b && *a == Code::elided());
        let mut whole = Code::empty(level);
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                whole = whole.then(separator).then(Mark::Gap);
            }
            whole = whole.then(item);
        }
        whole
    }

    pub fn listed(opening: &str, items: Vec<Code>, separator: &str, closing: &str) -> Code {
        let items = items.into_iter().map(|item| item.within(Level::STATEMENT));
        let items = Code::joined(Level::ATOM, items, separator);
        code!(Level::ATOM; opening, Mark::Indent, items, Mark::Outdent, closing).grouped()
    }

    /// A body between two keywords.
    pub fn enclosed(opening: impl Into<Code>, body: Code, closing: &str) -> Code {
        code!(Level::ATOM; opening, body.indented(), Mark::Gap, closing).grouped()
    }

    /// As the part that [`Code::split`] sets apart.
    pub fn marked(self) -> Code {
        code!(self.level; FENCE, self, FENCE)
    }

    pub fn render(self) -> String {
        let mut layout = Layout::default();
        for piece in self.grouped().pieces {
            match piece {
                Piece::Text(text) => layout.text(&text),
                Piece::Mark(Mark::Gap) => layout.gap(),
                Piece::Mark(Mark::Indent) => layout.indent(2),
                Piece::Mark(Mark::Outdent) => layout.indent(-2),
                Piece::Mark(Mark::Group) => layout.begin_group(),
                Piece::Mark(Mark::EndGroup) => layout.end_group(),
            }
        }
        layout.render()
    }

    /// The text before the marked part, that part, and the text after it.
    pub fn split(self) -> [String; 3] {
        let text = self.render();
        let mut parts = text.split(FENCE);
        [(); 3].map(|()| parts.next().unwrap_or_default().to_owned())
    }
}
