//! The text of a snapshot. A shared term can be exponentially large as a tree, so the [`Writer`]
//! has only so much room, and writes `…` for each subterm that it meets after that.

use super::meter::Meter;
use super::substitute::expose;
use super::term::{Binder, Context, Form, Frame, Term};
use crate::lang::core::{Constant, Tag};
use crate::lang::print::{layout::Layout, symbol};

/// The characters for each of the three parts of the term, and for the contents of a location.
const PART_ROOM: usize = 2_000;
const CELL_ROOM: usize = 160;

/// The most that is shown of a context, of the nesting of a term, of the environment and of a name.
const FRAMES: usize = 24;
const DEPTH: usize = 60;
const ENTRIES: usize = 24;
const NAME: usize = 40;

/// Stands on both sides of the redex until the lines have been broken.
const CUT: &str = "\0";

type Names = [Option<String>];

/// `context[focus]` in three parts. The middle one is the focus with its nearest `frames`.
pub fn split(names: &Names, context: &Context, frames: usize, focus: &Term) -> [String; 3] {
    let mut inner = shown(context, frames);
    let mut outside = context;
    if let Some((outermost, around)) =
        frames.checked_sub(1).and_then(|last| context.frames().nth(last))
    {
        inner.extend((frames > FRAMES + 1).then_some(Some(outermost)));
        outside = around;
    }
    let mut writer = Writer::new(names, PART_ROOM);
    writer.plug(&shown(outside, usize::MAX), &|this| {
        this.cut();
        this.plug(&inner, &|this| this.term(focus));
        this.cut();
    });
    let text = writer.out.render();
    let mut parts = text.split(CUT);
    let mut part = || parts.next().unwrap_or_default();
    [part().to_owned(), clip(part(), 2 * PART_ROOM), clip(part(), 2 * PART_ROOM)]
}

pub fn store(names: &Names, store: &[Option<Term>]) -> Vec<(String, Option<String>)> {
    let contents = |value: &Term| {
        let mut writer = Writer::new(names, CELL_ROOM);
        writer.term(value);
        clip(&writer.out.render(), 2 * CELL_ROOM)
    };
    let first = store.len().saturating_sub(ENTRIES);
    let older = (first > 0).then(|| ("…".to_owned(), Some("…".to_owned())));
    older
        .into_iter()
        .chain((first..store.len()).map(|a| (location(a), store[a].as_ref().map(contents))))
        .collect()
}

pub fn exceptions(count: usize) -> Vec<String> {
    let first = count.saturating_sub(ENTRIES);
    (first > 0).then(|| "…".to_owned()).into_iter().chain((first..count).map(exception)).collect()
}

fn location(index: usize) -> String {
    format!("a{}", index + 1)
}

fn exception(index: usize) -> String {
    format!("e{}", index + 1)
}

fn clip(text: &str, characters: usize) -> String {
    text.char_indices()
        .nth(characters)
        .map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

/// The nearest `count` frames, from the hole outwards. If they are too many, `None` stands for the
/// outer ones.
fn shown(context: &Context, count: usize) -> Vec<Option<&Frame>> {
    let mut frames: Vec<_> =
        context.frames().take(count.min(FRAMES + 2)).map(|(frame, _)| Some(frame)).collect();
    if frames.len() > FRAMES + 1 {
        frames.truncate(FRAMES);
        frames.push(None);
    }
    frames
}

struct Writer<'n> {
    names: &'n Names,
    out: Layout,
    room: usize,
    depth: usize,
}

type Write<'w, 'n> = &'w dyn Fn(&mut Writer<'n>);

impl<'n> Writer<'n> {
    fn new(names: &'n Names, room: usize) -> Writer<'n> {
        Writer { names, out: Layout::default(), room, depth: 0 }
    }

    fn text(&mut self, text: &str) {
        self.room = self.room.saturating_sub(text.len());
        self.out.text(text);
    }

    fn cut(&mut self) {
        self.out.text(CUT);
        self.room = PART_ROOM;
    }

    fn is_full(&self) -> bool {
        self.room == 0 || self.depth > DEPTH
    }

    fn name(&self, x: Binder) -> String {
        clip(self.names[x.var.0 as usize].as_deref().unwrap_or("_"), NAME)
    }

    /// `opening inside`, with the inside indented if it needs a line of its own. The group is left
    /// open.
    fn hang(&mut self, opening: &str, inside: Write<'_, 'n>) {
        self.out.begin_group();
        self.text(opening);
        self.out.indent(2);
        self.out.gap();
        inside(self);
        self.out.indent(-2);
    }

    fn block(&mut self, opening: &str, inside: Write<'_, 'n>, closing: &str) {
        self.hang(opening, inside);
        self.text(closing);
        self.out.end_group();
    }

    /// `let x = .. in`
    fn binding(&mut self, x: Binder, bound: Write<'_, 'n>) {
        self.hang(&format!("let {} =", self.name(x)), bound);
        self.out.gap();
        self.text("in");
        self.out.end_group();
        self.out.gap();
    }

    fn plug(&mut self, frames: &[Option<&Frame>], hole: Write<'_, 'n>) {
        let Some((outermost, frames)) = frames.split_last() else { return hole(self) };
        let inside = |this: &mut Self| this.plug(frames, hole);
        self.depth += 1;
        match outermost {
            None => self.block("…", &inside, " …"),
            Some(Frame::Catch(e)) => {
                self.block(&format!("catch({}) (fun _ ->", exception(*e)), &inside, ")")
            }
            Some(Frame::Let(x, body)) => {
                self.out.begin_group();
                self.binding(*x, &inside);
                self.term(body);
                self.out.end_group();
            }
        }
        self.depth -= 1;
    }

    /// `#(E[..])`
    fn top(&mut self, context: &Context, hole: Write<'_, 'n>) {
        self.text("#(");
        self.out.indent(2);
        self.plug(&shown(context, usize::MAX), hole);
        self.out.indent(-2);
        self.text(")");
    }

    fn term(&mut self, term: &Term) {
        self.depth += 1;
        self.out.begin_group();
        let mut rest = Some(term.clone());
        while let Some(term) = rest.take() {
            if self.is_full() {
                self.text("…");
            } else {
                rest = self.link(&expose(&term, &mut Meter::default()));
            }
        }
        self.out.end_group();
        self.depth -= 1;
    }

    /// Writes the first link of a chain, and gives the rest.
    fn link(&mut self, term: &Term) -> Option<Term> {
        match &term.form {
            Form::Let(x, bound, rest) => {
                self.binding(*x, &|this| this.term(bound));
                Some(rest.clone())
            }
            Form::Match(pair, x, y, rest) => {
                self.around(
                    "match ",
                    pair,
                    &format!(" as ({}, {}).", self.name(*x), self.name(*y)),
                );
                self.out.gap();
                Some(rest.clone())
            }
            form => {
                self.out.begin_group();
                self.form(form);
                self.out.end_group();
                None
            }
        }
    }

    fn around(&mut self, opening: &str, term: &Term, closing: &str) {
        self.text(opening);
        self.term(term);
        self.text(closing);
    }

    fn atom(&mut self, opening: &str, value: &Term) {
        self.text(opening);
        match value.form {
            Form::Lambda(..) | Form::Continuation(_) | Form::Inj(..) | Form::Int(..0) => {
                self.around("(", value, ")")
            }
            _ => self.term(value),
        }
    }

    fn form(&mut self, form: &Form) {
        match form {
            Form::Pair(left, right) => {
                self.out.indent(1);
                self.atom("(", left);
                self.text(",");
                self.out.gap();
                self.around("", right, ")");
                self.out.indent(-1);
            }
            Form::Inj(tag, inner) => {
                self.atom(if *tag == Tag::In1 { "in1 " } else { "in2 " }, inner)
            }
            Form::Lambda(x, body) => {
                self.block(&format!("fun {} ->", self.name(*x)), &|this| this.term(body), "")
            }
            Form::Continuation(context) => {
                self.block("fun x ->", &|this| this.top(context, &|this| this.text("[x]")), "");
            }
            Form::Top(context, value) => self.top(context, &|this| this.around("[", value, "]")),
            Form::Return(value) => self.around("[", value, "]"),
            Form::Void(value) => self.atom("void ", value),
            Form::Apply(left, right, _) | Form::Operate(_, left, right, _) => {
                self.atom("", left);
                self.atom(
                    if let Form::Operate(operator, ..) = form { symbol(*operator) } else { " " },
                    right,
                );
            }
            Form::Case(sum, arms) => {
                self.atom("case ", sum);
                self.text(" as");
                for ((x, arm), opening) in arms.iter().zip(["in1", "| in2"]) {
                    self.out.gap();
                    self.block(
                        &format!("{opening}({}).", self.name(*x)),
                        &|this| this.term(arm),
                        "",
                    );
                }
            }
            _ => self.text(&self.word(form)),
        }
    }

    fn word(&self, form: &Form) -> String {
        match *form {
            Form::Var(x) => self.name(x),
            Form::Unit => "()".to_owned(),
            Form::Int(n) => n.to_string(),
            Form::Const(Constant::New) => "new".to_owned(),
            Form::Const(Constant::NewExn) => "new_exn".to_owned(),
            Form::Const(Constant::Callcc) => "callcc".to_owned(),
            Form::Set(a) => format!("set({})", location(a)),
            Form::Get(a) => format!("!{}", location(a)),
            Form::Catch(e) => format!("catch({})", exception(e)),
            Form::Throw(e) => format!("throw({})", exception(e)),
            Form::Diverge(..) => "diverge".to_owned(),
            _ => unreachable!("every other form has parts"),
        }
    }
}
