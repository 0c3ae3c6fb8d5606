//! The [`Lister`]: it puts what an observer sees into entries, and cuts the lists short.

use super::{Entry, Interior, Kind};
use crate::diagram::Names;
use crate::document::Document;
use crate::game::ml::spelled_name;
use crate::game::{Action, FunctionNumber, MoveNumber, Play, Side};
use crate::lang::{Language, Span};
use crate::machine::{History, Holding, Holdings, Observer, Waiter};
use crate::playing::narrate::grouped;
use std::rc::Rc;

/// The most that are listed.
const CELLS: usize = 20;
const STACK: usize = 16;
const CONTINUATIONS: usize = 8;

pub struct Lister<'a> {
    play: &'a Play,
    names: Names,
    functions: Vec<(Span, Option<Rc<str>>)>,
    source: &'a str,
    language: Language,
}

/// An interior whose cells and continuations have numbers in place of their names.
pub struct Sight(Vec<(Entry, Option<usize>)>);

/// The innermost entries, innermost first, and how many more there are.
#[derive(Default)]
struct Stack {
    entries: Vec<Entry>,
    more: usize,
}

fn entry(kind: Kind, name: String, remark: String) -> Entry {
    Entry { kind, name, value: None, old_value: None, remark, source: None, made_by: None }
}

/// Stands for so many that are left out, if any are.
fn left_out(kind: Kind, count: usize, which: &str) -> Option<(Entry, Option<usize>)> {
    let remark = format!("{} {which} not shown", grouped(count as u64));
    (count > 0).then(|| (entry(kind, String::new(), remark), None))
}

impl Sight {
    pub fn named(self, names: &[String]) -> Interior {
        let named = |(entry, id): (Entry, Option<usize>)| match id {
            Some(id) => Entry { name: names[id].clone(), ..entry },
            None => entry,
        };
        self.0.into_iter().map(named).collect()
    }
}

impl Stack {
    fn push(&mut self, entry: impl FnOnce() -> Entry) {
        if self.entries.len() < STACK { self.entries.push(entry()) } else { self.more += 1 }
    }
}

impl<'a> Lister<'a> {
    pub fn new(
        observer: &dyn Observer,
        play: &'a Play,
        names: Names,
        document: &'a Document,
    ) -> Lister<'a> {
        let (source, language) = (document.term.played(), document.language);
        Lister { play, names, functions: observer.functions(), source, language }
    }

    /// The observer has just seen this move.
    pub fn look(&self, observer: &mut dyn Observer, number: MoveNumber) -> Sight {
        let (stack, open) = self.stack(observer, number);
        let Holdings { cells, unexamined, mut continuations } =
            observer.holdings(&open, &|n, k| self.function(n, k));
        let more = (cells.len() + unexamined).saturating_sub(CELLS);
        let mut entries: Vec<_> = most_telling(cells).map(cell).collect();
        entries.extend(left_out(Kind::Cell, more, "more"));
        entries.extend(left_out(Kind::Call, stack.more, "outer"));
        entries.extend(stack.entries.into_iter().rev().map(|entry| (entry, None)));
        let earlier = continuations.len().saturating_sub(CONTINUATIONS);
        entries.extend(left_out(Kind::Continuation, earlier, "earlier"));
        entries.extend(continuations.drain(earlier..).map(|each| self.continuation(each)));
        Sight(entries)
    }

    /// With those of Player's questions whose frames are on it.
    fn stack(&self, observer: &mut dyn Observer, number: MoveNumber) -> (Stack, Vec<MoveNumber>) {
        let under = |question| self.play.caller(question).question();
        let mut stack = Stack::default();
        let (mut next, answered) = match (number.side(), self.play[number].played.action) {
            (Side::Player, Action::Ret(question) | Action::Exn(question)) => {
                (under(question), None)
            }
            (Side::Opponent, Action::Ret(question) | Action::Exn(question)) => {
                (Some(question), Some(question))
            }
            (Side::Player, _) => (Some(number), None),
            (Side::Opponent, _) => {
                stack.push(|| self.call(Kind::Call, number, "just called"));
                (under(number), None)
            }
        };
        let mut open = Vec::new();
        while let Some(question) = next.filter(|question| question.side() == Side::Player) {
            if Some(question) != answered {
                stack.push(|| self.call(Kind::OpponentsCall, question, "you"));
            }
            open.push(question);
            let root = observer.waiting(question, &mut |it| stack.push(|| self.waiter(it)));
            next = under(root);
        }
        (stack, open)
    }

    fn function(&self, n: MoveNumber, k: FunctionNumber) -> String {
        self.names.get(n, k).map_or("fn".into(), |name| name.written())
    }

    fn call(&self, kind: Kind, question: MoveNumber, remark: &str) -> Entry {
        let name = self.names.call(self.play, question).map_or("start".into(), |name| name.head);
        Entry { made_by: Some(question), ..entry(kind, name, remark.into()) }
    }

    fn line(&self, span: Span) -> String {
        format!("line {}", span.line_and_column(self.source).0)
    }

    fn waiter(&self, waiter: Waiter) -> Entry {
        let (kind, name, source) = match waiter {
            Waiter::Call(span) => (Kind::Call, self.function_at(span), Some(span)),
            Waiter::Handler(catches, span) => (Kind::Handler, catches.to_string(), span),
        };
        let remark = source.map(|span| self.line(span)).unwrap_or_default();
        Entry { source, ..entry(kind, name, remark) }
    }

    /// The name of the innermost function around some source, or else the keyword that makes one.
    fn function_at(&self, span: Span) -> String {
        let around = self.functions.iter().filter(|(whole, _)| whole.to(span) == *whole);
        match around.min_by_key(|(whole, name)| (whole.range().len(), name.is_none())) {
            Some((_, Some(name))) => spelled_name(name),
            Some(_) if self.language == Language::Sml => "fn".into(),
            Some(_) => "fun".into(),
            None => "top level".into(),
        }
    }

    fn continuation(&self, holding: Holding) -> (Entry, Option<usize>) {
        let new = if holding.history == History::New { "new, " } else { "" };
        let remark = format!("{new}{}", self.line(holding.span));
        let entry = entry(Kind::Continuation, String::new(), remark);
        (Entry { source: Some(holding.span), ..entry }, Some(holding.id))
    }
}

/// As many cells as are listed, in their order: those that were written to, and then the oldest.
fn most_telling(cells: Vec<Holding>) -> impl Iterator<Item = Holding> {
    let is_written = |cell: &Holding| matches!(cell.history, History::Was(_) | History::Written);
    let mut spare = CELLS.saturating_sub(cells.iter().filter(|cell| is_written(cell)).count());
    let is_listed = move |cell: &Holding| {
        let takes_spare = !is_written(cell) && spare > 0;
        spare -= usize::from(takes_spare);
        takes_spare || is_written(cell)
    };
    cells.into_iter().filter(is_listed).take(CELLS)
}

fn cell(Holding { id, span, value, history }: Holding) -> (Entry, Option<usize>) {
    let (kind, old_value, remark) = match history {
        History::Same => (Kind::Cell, None, ""),
        History::New => (Kind::ChangedCell, None, "new"),
        History::Written => (Kind::ChangedCell, None, "written"),
        History::Was(old) => (Kind::ChangedCell, Some(old), ""),
    };
    let entry = entry(kind, String::new(), remark.into());
    (Entry { value: Some(value), old_value, source: Some(span), ..entry }, Some(id))
}
