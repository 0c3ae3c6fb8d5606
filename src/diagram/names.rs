//! The [`Names`] of the functions that cross in a play, and values written with them.

use super::label::{Label, clipped};
use crate::game::ml::spelled_name;
use crate::game::{
    Action, Arena, Entry, FunctionNumber, Move, MoveNumber, Play, Position, Shape, Side,
};
use crate::lang::interface::{ArgumentLabel, MlType};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The most characters of the arguments that a partial application is known by.
const LONGEST_ARGUMENTS: usize = 40;

/// What the source says of a function, beyond its type.
#[derive(Clone, Debug, PartialEq)]
pub enum Origin {
    /// The `let` that made it, or the parameter that received it.
    Named(Rc<str>),
    /// It is the function that was called, waiting for its next argument.
    Partial,
    /// The variable that holds more than this function: a tuple, a list, a cell, an exception.
    Within(Rc<str>),
    /// It is the other side's function `n.k`.
    GivenBack(MoveNumber, FunctionNumber),
    Anonymous,
}

/// How a function is written: `pay₁`, or with the arguments that it has had, `withdraw 80`.
#[derive(Clone, Debug, PartialEq)]
pub struct Name {
    pub head: String,
    pub arguments: String,
}

impl Name {
    fn plain(head: String) -> Name {
        Name { head, arguments: String::new() }
    }

    pub fn applied(&self, argument: &str) -> Name {
        let arguments = format!("{} {argument}", self.arguments).trim_start().to_owned();
        Name { head: self.head.clone(), arguments }
    }

    /// As it stands in a value.
    pub fn written(&self) -> String {
        match &*self.arguments {
            "" => self.head.clone(),
            arguments => format!("({} {arguments})", self.head),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Names {
    /// For each move, those of the functions that it brings.
    brought: Vec<Vec<Name>>,
}

impl Names {
    /// A function that is not among the `origins` of its move is anonymous.
    pub fn of(play: &Play, origins: &dyn Fn(MoveNumber) -> Vec<Origin>) -> Names {
        let mut stems = Stems { play, brought: Vec::new() };
        for (number, entry) in play.numbered() {
            let known = if entry.brings.is_empty() { Vec::new() } else { origins(number) };
            let mut known = known.into_iter();
            let stem =
                |&at: &Position| stems.of(entry, at, known.next().unwrap_or(Origin::Anonymous));
            let brought = entry.brings.iter().map(stem).collect();
            stems.brought.push(brought);
        }
        let own = stems.brought.iter().flatten().filter(|stem| !stem.is_partial);
        let mut subscripts = Subscripts::for_repeats(own.map(|stem| &stem.text));
        let mut names = Names::default();
        for (stems, (_, entry)) in stems.brought.iter().zip(play.numbered()) {
            let name = |stem: &Stem| match stem.is_partial {
                false => Name::plain(subscripts.next(&stem.text)),
                true => names.partial(play, entry),
            };
            let brought = stems.iter().map(name).collect();
            names.brought.push(brought);
        }
        names
    }

    /// The name of a function that an answer brings, after the call that it answers.
    fn partial(&self, play: &Play, answer: &Entry) -> Name {
        let call = answer.played.action.justifier().and_then(|call| self.call(play, call));
        let call = call.unwrap_or_else(|| Name::plain(UNNAMED.to_owned()));
        Name { arguments: clipped(call.arguments, LONGEST_ARGUMENTS), ..call }
    }

    pub fn get(&self, number: MoveNumber, k: FunctionNumber) -> Option<&Name> {
        k.among(self.brought_by(number))
    }

    pub fn brought_by(&self, number: MoveNumber) -> &[Name] {
        self.brought.get(number.moves_before()).map_or(&[], Vec::as_slice)
    }

    /// Those in a move that would have this number. It has none unless it has been made.
    pub(super) fn within(&self, play: &Play, number: MoveNumber, made: &Move) -> &[Name] {
        let is_made = play.get(number).is_some_and(|entry| entry.played == *made);
        if is_made { self.brought_by(number) } else { &[] }
    }

    /// A label of the paper's diagram, with the name of what it calls and of what it brings.
    pub(super) fn put_in(
        &self,
        mut label: Label,
        play: &Play,
        number: MoveNumber,
        made: &Move,
    ) -> Label {
        let (arena, names) = (play.arena(), self.within(play, number, made));
        let is_module = |at| matches!(arena.ty(at).ml(), Some(MlType::Structure(_)));
        if let Some(entry) =
            play.get(number).filter(|it| !names.is_empty() && !is_module(it.position))
        {
            let value = Value { at: entry.position, shape: &made.shape, names };
            let is_call = matches!(made.action, Action::Call(..));
            let written =
                if is_call { value.passed_to(arena, entry.function) } else { value.written(arena) };
            label.value = clipped(written, 2 * LONGEST_ARGUMENTS);
        }
        if let Action::Call(justifier, k) = made.action
            && let Some(callee) = self.get(justifier, k)
        {
            label.name = callee.written();
        }
        label
    }

    /// The value of a move of the play, as code.
    pub fn value(&self, play: &Play, number: MoveNumber) -> String {
        let Entry { played, position, .. } = &play[number];
        let value = Value { at: *position, shape: &played.shape, names: self.brought_by(number) };
        value.written(play.arena())
    }

    /// A question of the play, as code.
    pub fn question(&self, play: &Play, number: MoveNumber) -> String {
        match self.call(play, number) {
            Some(Name { head, arguments }) => {
                format!("{head} {}", clipped(arguments, 2 * LONGEST_ARGUMENTS))
            }
            None => "start".to_owned(),
        }
    }

    /// A move of the play that is a call, as code.
    pub fn call(&self, play: &Play, number: MoveNumber) -> Option<Name> {
        let Entry { played, function, position, .. } = play.get(number)?;
        let Action::Call(justifier, k) = played.action else { return None };
        let value = Value { at: *position, shape: &played.shape, names: self.brought_by(number) };
        Some(self.get(justifier, k)?.applied(&value.passed_to(play.arena(), *function)))
    }
}

/// What a function of Player's is called if nothing names it.
const UNNAMED: &str = "<fun>";

/// A function's name without its subscript. A partial application has that of what is applied.
struct Stem {
    text: String,
    is_partial: bool,
}

/// Those of the functions that each move so far has brought.
struct Stems<'a> {
    play: &'a Play,
    brought: Vec<Vec<Stem>>,
}

impl Stems<'_> {
    fn of(&self, entry: &Entry, function: Position, origin: Origin) -> Stem {
        let arena = self.play.arena();
        let own = |text| Stem { text, is_partial: false };
        if let Some(name) = name_in_type(arena, function) {
            return own(name);
        }
        let method = arena.name_at(arena.ends(function).0).filter(|_| arena.ml().is_none());
        let answered = match entry.played.action {
            Action::Ret(question) => Some(self.play[question].played.action),
            _ => None,
        };
        match (origin, method, answered) {
            (Origin::Named(name), ..) | (Origin::Within(name), None, _) => own(name.to_string()),
            (Origin::Within(name), Some(method), _) => own(format!("{name}.{method}")),
            (Origin::GivenBack(n, k), ..) => own(self.marked(n, k, "'")),
            (Origin::Partial, _, Some(Action::Call(n, k))) => {
                Stem { text: self.marked(n, k, ""), is_partial: true }
            }
            (_, Some(method), _) => own(method.to_string()),
            (_, _, Some(Action::Call(n, k))) => own(self.marked(n, k, ".result")),
            (_, _, Some(_)) if entry.played.shape == Shape::Fn => own("<program>".to_owned()),
            _ if arena.side(entry.position) == Side::Opponent => own("<yours>".to_owned()),
            _ => own(UNNAMED.to_owned()),
        }
    }

    /// That of function `n.k`, with a mark after it. A long chain has no more than one.
    fn marked(&self, n: MoveNumber, k: FunctionNumber, mark: &str) -> String {
        let stem = k.among(&self.brought[n.moves_before()]).map_or(UNNAMED, |stem| &stem.text);
        if stem.contains(mark) { stem.to_owned() } else { format!("{stem}{mark}") }
    }
}

/// An export, a field or a labelled argument.
fn name_in_type(arena: &Arena, function: Position) -> Option<String> {
    let ml = arena.ml()?;
    match (ml.name(function), ml.asked_of(function).map(|taker| ml.label(taker))) {
        (Some(name), _) | (_, Some(ArgumentLabel::Named(name))) => Some(spelled_name(name)),
        _ => None,
    }
}

/// Numbers the uses of each stem that has more than one.
struct Subscripts<'a> {
    given: FxHashMap<&'a str, usize>,
}

impl<'a> Subscripts<'a> {
    fn for_repeats(stems: impl Iterator<Item = &'a String>) -> Subscripts<'a> {
        let mut uses = FxHashMap::<&str, usize>::default();
        for stem in stems {
            *uses.entry(stem).or_default() += 1;
        }
        uses.retain(|_, count| std::mem::take(count) > 1);
        Subscripts { given: uses }
    }

    fn next(&mut self, stem: &str) -> String {
        let Some(given) = self.given.get_mut(stem) else { return stem.to_owned() };
        *given += 1;
        let lowered = |digit: u8| char::from_u32('₀' as u32 + u32::from(digit - b'0'));
        stem.chars().chain(given.to_string().bytes().filter_map(lowered)).collect()
    }
}

/// An argument of a call that is not yet made.
pub struct Argument {
    pub function: Position,
    pub shape: Shape,
    /// The parameter that will receive it.
    pub parameter: Option<Rc<str>>,
}

impl Argument {
    pub(super) fn written(&self, arena: &Arena) -> String {
        let name = self.parameter.as_ref().filter(|_| self.shape == Shape::Fn);
        let name = name.map(|name| Name::plain(name.to_string()));
        let at = arena.ends(self.function).0;
        Value { at, shape: &self.shape, names: name.as_slice() }.passed_to(arena, self.function)
    }
}

/// A move's value, with the names of the functions in it.
pub(super) struct Value<'a> {
    pub at: Position,
    pub shape: &'a Shape,
    pub names: &'a [Name],
}

impl Value<'_> {
    pub fn written(&self, arena: &Arena) -> String {
        let names = &mut self.names.iter().map(Name::written);
        match arena.ml() {
            Some(ml) => self.shape.spelled_with(ml.language(), names),
            None => self.shape.shown_with(arena.ty(self.at), names),
        }
    }

    /// The same, in brackets if it needs them after a function.
    pub fn as_argument(&self, arena: &Arena) -> String {
        let needs_brackets = match arena.ml() {
            Some(ml) => self.shape.needs_brackets(ml.language()),
            None => matches!(self.shape, Shape::Int(..0)),
        };
        let written = self.written(arena);
        if needs_brackets { format!("({written})") } else { written }
    }

    /// The same, with the label that this function gives its argument.
    pub fn passed_to(&self, arena: &Arena, function: Position) -> String {
        let label = arena.ml().map(|ml| ml.label(function).prefix());
        label.unwrap_or_default() + &self.as_argument(arena)
    }
}
