//! The [`Header`] of a figure: its types, cut into [`Cell`]s under which moves stand.

use super::geometry::{Path, at};
use super::ink::Ink;
use super::label::Label;
use super::label::clipped;
use super::mark::{Anchor, Mark};
use super::metrics::Font;
use super::scene::{Group, Role, Scene};
use crate::game::{Arena, Form, Position, Shape};
use crate::lang::{Alias, Spelling};
use rustc_hash::FxHashSet;

const BRACE_HEIGHT: i32 = 19;
/// The type under a title has so many lines at most, of this height and about this width.
const MOST_LINES: usize = 5;
const LINE_HEIGHT: i32 = 14;
const LINE_WIDTH: i32 = 104;

/// The most characters of a value under a type that is folded.
const LONGEST_FOLDED: usize = 14;

/// One symbol of a type, with the brackets and names that cling to it; or else a title, and the
/// lines under it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cell {
    before: String,
    symbol: String,
    after: String,
    title: String,
    lines: Vec<String>,
    /// Whether it belongs to the titled cell before it, or is for hidden moves.
    pub is_minor: bool,
    /// Room that is kept for moves, so that columns stay put as a play grows.
    pub reserved: i32,
    /// Whether another game starts here.
    pub apart: bool,
}

impl Cell {
    /// How far its text reaches to the left and to the right of its centre.
    pub fn reach(&self) -> (i32, i32) {
        let lines = self.lines.iter().map(|line| Font::Small.width(line));
        let titled = lines.fold(Font::Name.width(&self.title), i32::max);
        let half = (Font::Math.width(&self.symbol).max(titled) + 1) / 2 + 1;
        (half + Font::Math.width(&self.before), half + Font::Math.width(&self.after))
    }

    fn titled_marks(&self, x: i32) -> impl Iterator<Item = Mark> {
        let top = Scene::MARGIN + 10;
        let ink = if self.is_minor { Ink::Faint } else { Ink::Text };
        let title = (!self.title.is_empty())
            .then(|| Mark::text(at(x, top), Anchor::Middle, &self.title, Font::Name, ink));
        let lines = (1..).zip(&self.lines).map(move |(index, line)| {
            let place = at(x, top + 3 + LINE_HEIGHT * index);
            Mark::text(place, Anchor::Middle, line, Font::Small, Ink::Faint)
        });
        title.into_iter().chain(lines)
    }
}

/// A caption over a run of cells.
#[derive(Clone, Debug, PartialEq)]
struct Brace {
    first: usize,
    last: usize,
    text: String,
    /// One more than that of any brace inside it.
    level: i32,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Header {
    pub cells: Vec<Cell>,
    braces: Vec<Brace>,
    /// The positions that have no column of their own.
    pub folded: FxHashSet<Position>,
}

impl Header {
    /// Writes `Γ ⊢ T` after what is there, and gives the cell that each position's moves stand
    /// under. The initial moves stand under `⊢`.
    pub fn add(&mut self, arena: &Arena, caption: Option<&str>) -> Vec<usize> {
        if let Some(ml) = arena.ml() {
            return self.add_module(arena, ml, None, 0);
        }
        let first = self.cells.len();
        let mut columns = vec![0; arena.size()];
        for (index, (name, position)) in arena.variables().into_iter().enumerate() {
            if index > 0
                && let Some(last) = self.cells.last_mut()
            {
                last.after.push(',');
            }
            let start = self.cells.len();
            self.write(arena, position, 0, &mut columns);
            self.cells[start].before.insert_str(0, &format!("{name} : "));
        }
        let (context, result) = arena.ends(Arena::ROOT);
        self.symbol("⊢", context, &mut columns);
        self.write(arena, result, 0, &mut columns);
        if let Some(caption) = caption {
            self.brace(first, caption.into());
        }
        self.reserve(arena, &columns);
        columns
    }

    /// Has [`Header::add`] write as `⋯` each largest part of a type with none of these positions.
    pub fn fold_all_but(&mut self, arena: &Arena, used: &FxHashSet<Position>) {
        let (context, result) = arena.ends(Arena::ROOT);
        for whole in [context, result] {
            self.fold_unused(arena, whole, used);
        }
        // A free variable's name is written before its type, whatever becomes of that.
        self.folded.retain(|&at| at != context && at != result);
    }

    /// Says whether a part is folded.
    fn fold_unused(&mut self, arena: &Arena, at: Position, used: &FxHashSet<Position>) -> bool {
        let parts =
            halves(arena, at).map(|halves| halves.map(|it| self.fold_unused(arena, it, used)));
        let is_unused = !used.contains(&at) && parts.is_none_or(|parts| parts == [true, true]);
        if is_unused {
            self.folded.insert(at);
        }
        is_unused
    }

    /// Adds two columns under a caption, and gives the first.
    pub fn add_pair(&mut self, caption: &str, symbols: &[String; 2]) -> usize {
        let first = self.cells.len();
        // Wide enough for the caption, within reason.
        let reserved = (Font::Small.width(caption) - 70).clamp(0, 90);
        self.cells.extend(symbols.iter().map(|symbol| Cell {
            symbol: symbol.clone(),
            reserved,
            ..Cell::default()
        }));
        self.cells[first].apart = true;
        self.brace(first, caption.into());
        first
    }

    /// Adds a column with a title and a type, and gives it.
    pub(super) fn add_titled(&mut self, title: &str, ty: &str) -> usize {
        let title = shortened(title, 2 * LINE_WIDTH);
        self.cells.push(Cell { title, lines: wrapped(ty), ..Cell::default() });
        self.cells.len() - 1
    }

    /// Adds a column for something that is out of a module's client's sight, and gives it.
    pub fn add_aside(&mut self, title: &str, remark: &str) -> usize {
        let apart = self.cells.iter().all(|cell| !cell.apart);
        let column = self.add_titled(title, remark);
        self.cells[column].is_minor = true;
        self.cells[column].apart = apart;
        column
    }

    /// Where columns are folded, a long value is cut short.
    pub(super) fn fitted(&self, label: Label) -> Label {
        match self.folded.is_empty() {
            true => label,
            false => Label { value: clipped(label.value, LONGEST_FOLDED), ..label },
        }
    }

    fn reserve(&mut self, arena: &Arena, columns: &[usize]) {
        let mut functions = vec![Arena::ROOT];
        while let Some(function) = functions.pop() {
            let (question, answer) = arena.ends(function);
            for position in [question, answer] {
                let Some(shape) = Shape::first_of(arena.ty(position)) else { break };
                if self.folded.contains(&position) {
                    break;
                }
                let label = Label::at(arena, position, true, shape.shown(arena.ty(position)));
                let label = self.fitted(label);
                self.cells[columns[position.0 as usize]].reserved = label.width();
                functions.extend(arena.possible_functions(position));
            }
        }
    }

    fn symbol(&mut self, symbol: &str, position: Position, columns: &mut [usize]) {
        columns[position.0 as usize] = self.cells.len();
        self.cells.push(Cell { symbol: symbol.into(), ..Cell::default() });
    }

    /// `var` and `exn` are written out, since moves stand inside them, and get their name on a
    /// brace.
    fn write(&mut self, arena: &Arena, position: Position, tightest: u8, columns: &mut [usize]) {
        let ty = arena.ty(position);
        let (left, symbol, right, level) = match (ty.meant_alias(), arena.form(position)) {
            (Some(Alias::Bool), _) | (_, Form::Atom) => {
                return self.symbol(&ty.to_string(), position, columns);
            }
            _ if self.folded.contains(&position) => return self.symbol("⋯", position, columns),
            (_, Form::Arrow(left, right)) => (left, "→", right, 0),
            (_, Form::Sum(left, right)) => (left, "+", right, 1),
            (_, Form::Product(left, right)) => (left, "×", right, 2),
        };
        let first = self.cells.len();
        self.write(arena, left, level + 1, columns);
        self.symbol(symbol, position, columns);
        self.write(arena, right, level, columns);
        if ty.meant_alias().is_some() {
            self.brace(first, ty.shown(Spelling::Unicode));
        }
        if level < tightest {
            self.cells[first].before.insert(0, '(');
            self.cells.last_mut().expect("a type has a symbol").after.push(')');
        }
    }

    fn brace(&mut self, first: usize, text: String) {
        let inside = self.braces.iter().rev().take_while(|brace| brace.first >= first);
        let level = inside.map(|brace| brace.level).max().unwrap_or(0) + 1;
        self.braces.push(Brace { first, last: self.cells.len() - 1, text, level });
    }

    /// The height at which the types are written, or their last lines.
    pub fn line(&self) -> i32 {
        let lines = self.cells.iter().map(|cell| cell.lines.len()).max().unwrap_or(0);
        Scene::MARGIN
            + 10
            + LINE_HEIGHT * lines as i32
            + BRACE_HEIGHT * self.braces.iter().map(|brace| brace.level).max().unwrap_or(0)
    }

    /// Centres for the cells when nothing stands under them.
    pub fn packed(&self) -> Vec<i32> {
        let mut right = Scene::MARGIN + 12;
        let mut centres = Vec::new();
        for cell in &self.cells {
            let gap = if cell.title.is_empty() { 4 } else { 16 };
            let centre = right + if cell.apart { 44 } else { gap } + cell.reach().0;
            right = centre + cell.reach().1;
            centres.push(centre);
        }
        centres
    }

    /// Draws the cells at these centres.
    pub fn draw(&self, centres: &[i32]) -> Group {
        let line = self.line();
        let mut marks = Vec::new();
        for (cell, &x) in self.cells.iter().zip(centres) {
            let half = (Font::Math.width(&cell.symbol) + 1) / 2 + 1;
            let parts = [
                (&cell.before, x - half, Anchor::End),
                (&cell.symbol, x, Anchor::Middle),
                (&cell.after, x + half, Anchor::Start),
            ];
            for (text, x, anchor) in parts.into_iter().filter(|(text, ..)| !text.is_empty()) {
                marks.push(Mark::text(at(x, line), anchor, text, Font::Math, Ink::Text));
            }
            marks.extend(cell.titled_marks(x));
        }
        for brace in &self.braces {
            let inset = |cell: &Cell| Font::Math.width(&cell.symbol) / 2 + 7;
            let left = centres[brace.first] - inset(&self.cells[brace.first]);
            let right = centres[brace.last] + inset(&self.cells[brace.last]);
            let y = line - 15 - BRACE_HEIGHT * (brace.level - 1);
            let path = Path::from(at(left, y + 3))
                .line(at(left, y))
                .line(at(right, y))
                .line(at(right, y + 3));
            marks.push(Mark::Stroke { path, ink: Ink::Faint, dashed: false });
            let text = shortened(&brace.text, right - left + 24);
            marks.push(Mark::text(
                at((left + right) / 2, y - 8),
                Anchor::Middle,
                text,
                Font::Small,
                Ink::Faint,
            ));
        }
        Group::new(Role::Header, marks)
    }
}

fn halves(arena: &Arena, at: Position) -> Option<[Position; 2]> {
    match arena.form(at) {
        Form::Atom => None,
        Form::Arrow(left, right) | Form::Sum(left, right) | Form::Product(left, right) => {
            Some([left, right])
        }
    }
}

/// A type in lines. They part before an outermost arrow if they can, or else between words.
fn wrapped(ty: &str) -> Vec<String> {
    let mut pieces: Vec<Vec<&str>> = Vec::new();
    let mut depth = 0;
    for word in ty.split_whitespace() {
        match pieces.last_mut() {
            Some(piece) if word != "→" || depth > 0 => piece.push(word),
            _ => pieces.push(vec![word]),
        }
        depth += word.matches(['(', '{']).count() as i32 - word.matches([')', '}']).count() as i32;
    }
    let mut lines: Vec<String> = Vec::new();
    for piece in pieces {
        let whole = piece.join(" ");
        let is_short = Font::Small.width(&whole) <= LINE_WIDTH * 3 / 2;
        for text in if is_short { vec![whole.as_str()] } else { piece } {
            match lines.last_mut() {
                Some(line) if Font::Small.width(&format!("{line} {text}")) <= LINE_WIDTH => {
                    *line = format!("{line} {text}")
                }
                _ => lines.push(shortened(text, 2 * LINE_WIDTH)),
            }
        }
    }
    if lines.len() > MOST_LINES {
        lines.truncate(MOST_LINES);
        lines[MOST_LINES - 1].push_str(" …");
    }
    lines
}

/// As much of a caption as fits in `room`.
fn shortened(text: &str, room: i32) -> String {
    if Font::Small.width(text) <= room {
        return text.into();
    }
    let mut used = Font::Small.width("…");
    let mut kept = String::new();
    for letter in text.chars() {
        used += Font::Small.width(letter.encode_utf8(&mut [0; 4]));
        if used > room {
            break;
        }
        kept.push(letter);
    }
    kept + "…"
}
