//! How a play against an ML module is drawn.
//!
//! The module has a column, and so has each of its members, headed by its name and its type. The
//! callbacks that a member takes have theirs beside it. A call by name needs no pointer to the
//! module, and a curried call whose arguments follow one another is one row.

use super::figure::{Figure, Line, Row};
use super::header::Header;
use super::id::MoveId;
use super::label::{Label, clipped};
use crate::game::ml::{Head, MlForm, Positions, quoted};
use crate::game::{Action, Arena, Move, MoveNumber, Play, Position, Shape, Side};
use crate::lang::Language;
use crate::lang::interface::{ArgumentLabel, MlType};
use rustc_hash::{FxHashMap, FxHashSet};

/// The most characters of a value in a label, and of a move's effects in its note.
const LONGEST_VALUE: usize = 40;
const LONGEST_NOTE: usize = 72;
/// The most members without columns that the header names.
const MOST_LISTED: usize = 6;
/// The most columns that one member has for its callbacks.
const MOST_CALLBACKS: usize = 3;

/// The positions directly below one.
fn below(ml: &Positions, at: Position) -> Vec<Position> {
    match ml.form(at) {
        &MlForm::Function(question, answer) => vec![question, answer],
        _ => ml.parts(at),
    }
}

/// The members that have columns, in the order of the signature.
fn members(ml: &Positions, played: Position) -> Vec<Position> {
    let mut members = Vec::new();
    let mut todo = vec![played];
    while let Some(at) = todo.pop() {
        let ty = ml.ml_type(at);
        if ml.member(at) == at && !matches!(ty, MlType::Structure(_)) {
            members.push(at);
        }
        if matches!(ty, MlType::Structure(_) | MlType::Functor(..)) {
            todo.extend(below(ml, at).into_iter().rev());
        }
    }
    members
}

impl Header {
    /// Adds the columns of a module, and gives each position's. If `called` says which members are,
    /// and there are more than `most`, the others have none.
    pub(super) fn add_module(
        &mut self,
        arena: &Arena,
        ml: &Positions,
        called: Option<&FxHashSet<Position>>,
        most: usize,
    ) -> Vec<usize> {
        let played = arena.ends(Arena::ROOT).1;
        let members = members(ml, played);
        let called = called.filter(|_| members.len() > most);
        let (members, others): (Vec<Position>, Vec<Position>) =
            members.into_iter().partition(|at| called.is_none_or(|called| called.contains(at)));
        let functions = others.iter().filter(|&&at| matches!(ml.form(at), MlForm::Function(..)));
        self.folded.extend(functions.map(|&function| arena.ends(function).0));
        let is_structure = matches!(ml.ml_type(played), MlType::Structure(_));
        let name = ml.interface().name.as_deref().filter(|_| is_structure);
        let others: Vec<&str> = others.iter().filter_map(|&at| Some(&**ml.name(at)?)).collect();
        let remark = match others[..] {
            [] => String::new(),
            _ if others.len() > MOST_LISTED => format!("{} others", others.len()),
            _ => format!("also {}", others.join(", ")),
        };
        let own = self.add_titled(name.unwrap_or("module"), &remark);
        let mut columns = vec![None; ml.size()];
        for member in members {
            self.add_member(ml, member, &mut columns);
        }
        // The module's answer stands under the module, even if it is the one member.
        columns[played.0 as usize] = None;
        columns.into_iter().map(|column| column.unwrap_or(own)).collect()
    }

    fn add_member(&mut self, ml: &Positions, member: Position, columns: &mut [Option<usize>]) {
        let shown = |at| ml.interface().show_within(ml.ml_type(at));
        let ty = match ml.ml_type(member) {
            MlType::Functor(parameter, ..) => format!("functor ({parameter})"),
            _ => shown(member),
        };
        let name = ml.name(member).map_or("it", |name| name);
        let own = self.add_titled(name, &ty);
        let mut callbacks = 0;
        let mut todo = vec![(member, own)];
        while let Some((at, mut column)) = todo.pop() {
            if ml.member(at) != member || columns[at.0 as usize].is_some() {
                continue;
            }
            columns[at.0 as usize] = Some(column);
            let is_callback =
                matches!(ml.form(at), MlForm::Function(..)) && ml.side(at) != ml.side(member);
            if is_callback && column == own && callbacks < MOST_CALLBACKS {
                callbacks += 1;
                let title = format!("{name}'s {}", callback_name(ml, at));
                column = self.add_titled(&title, &shown(at));
                self.cells[column].is_minor = true;
            }
            todo.extend(below(ml, at).into_iter().rev().map(|next| (next, column)));
        }
    }
}

/// What a function that is no member is called: by its field or its label, if it has one.
fn callback_name(ml: &Positions, function: Position) -> String {
    match (ml.name(function), ml.asked_of(function).map(|taker| ml.label(taker))) {
        (Some(name), _) | (_, Some(ArgumentLabel::Named(name))) => name.to_string(),
        _ if matches!(ml.ml_type(function), MlType::Cont(_)) => "throw".to_owned(),
        _ => "fn".to_owned(),
    }
}

impl Label {
    /// A label with no more of its value than a module's move shows.
    pub fn clipped(name: String, value: String, side: Side, question: bool) -> Label {
        Label { name, value: clipped(value, LONGEST_VALUE), side, question }
    }

    /// The label of a move with this action, or of any such move if it is given a type for a value.
    pub(super) fn in_module<N: Copy>(
        ml: &Positions,
        at: Position,
        action: Action<N>,
        shape: Option<&Shape>,
    ) -> Label {
        let language = ml.language();
        let ty = || ml.interface().show_within(ml.ml_type(at));
        let argument = || shape.map_or_else(ty, |shape| shape.spelled_argument(language));
        let is_structure = matches!(ml.ml_type(at), MlType::Structure(_));
        let (name, value) = match (action, ml.asked_of(at)) {
            (Action::Start, _) => ("start".to_owned(), String::new()),
            (Action::Exn(_), _) => {
                ("exn".to_owned(), shape.map(|_| argument()).unwrap_or_default())
            }
            (Action::Call(..), Some(function)) if is_structure => {
                let name = ml.name(function).map_or("apply", |name| name);
                (name.to_owned(), shape.map_or("{…}".to_owned(), |_| argument()))
            }
            (Action::Call(..), Some(function)) => {
                (callback_name(ml, function), ml.label(function).prefix() + &argument())
            }
            _ if is_structure => match shape.and_then(|shape| constants(shape, language)) {
                Some(constants) => (String::new(), constants),
                None if language == Language::Sml => ("structure".to_owned(), String::new()),
                None => ("module".to_owned(), String::new()),
            },
            _ => (String::new(), shape.map_or_else(ty, |shape| shape.spelled(language))),
        };
        Label::clipped(name, value, ml.side(at), action.is_question())
    }
}

/// The members of a structure that are more than functions, if any are. The header has the rest.
fn constants(structure: &Shape, language: Language) -> Option<String> {
    let (Head::Record(names), parts) = structure.as_node()? else { return None };
    let says_nothing = |part: &Shape| {
        matches!(part, Shape::Fn) || matches!(part.as_node(), Some((Head::Record(_), _)))
    };
    let members = names.iter().zip(parts).filter(|(_, part)| !part.parts().all(says_nothing));
    let mut shown: Vec<String> =
        members.map(|(name, part)| format!("{name} = {}", part.spelled(language))).collect();
    if shown.is_empty() {
        return None;
    }
    shown.extend((shown.len() < names.len()).then(|| "…".to_owned()));
    Some(format!("{{{}}}", shown.join(if language == Language::Sml { ", " } else { "; " })))
}

impl Line {
    /// The same line, as it is in the play of a module.
    pub(super) fn in_module(self, ml: &Positions, at: Position, played: &Move) -> Line {
        let language = ml.language();
        let printed = Some(played.effects.printed()).filter(|printed| !printed.is_empty());
        let printed = printed.map(|printed| format!("prints {}", quoted(printed, language)));
        let writes = played.effects.writes().iter().take(LONGEST_NOTE);
        let effects: Vec<String> =
            printed.into_iter().chain(writes.map(|write| write.spelled(language))).collect();
        let is_by_name = matches!(played.action, Action::Call(..))
            && ml.asked_of(at).is_some_and(|function| ml.member(function) == function);
        Line {
            note: clipped(effects.join("; "), LONGEST_NOTE),
            justifier: self.justifier.filter(|_| !is_by_name),
            ..self
        }
    }
}

impl Figure {
    /// Makes one row of a call, the function that it returns at once, and the only call to that.
    /// Rows that have a remark of any kind stay as they are.
    pub fn fold_applications(&mut self, play: &Play) {
        if play.arena().ml().is_none() && self.program.is_none() {
            return;
        }
        let mut uses = FxHashMap::<MoveNumber, usize>::default();
        for justifier in play.moves().filter_map(|made| made.action.justifier()) {
            *uses.entry(justifier).or_default() += 1;
        }
        let is_plain = |row: &Row, number: MoveNumber| {
            let entry = &play[number];
            entry.played.effects.is_empty()
                && row.line() == Some(&self.line(play, number, entry.position, &entry.played))
        };
        // The calls that go on from the two rows before them.
        let continuing: FxHashSet<MoveId> = (self.rows.windows(3))
            .filter_map(|rows| {
                let last = rows[2].line()?.id.in_play()?;
                let Action::Call(returned, _) = play.get(last)?.played.action else { return None };
                let first = returned.previous().filter(|_| returned.next() == last)?;
                let goes_on = matches!(play[first].played.action, Action::Call(..))
                    && play[returned].played == Move::new(Action::Ret(first), Shape::Fn)
                    && (play.arena().ty(play[last].function).ml())
                        .is_none_or(|ty| matches!(ty, MlType::Arrow(..)))
                    && play[last].played.control == play[first].played.control
                    && uses[&returned] == 1
                    && rows.iter().zip([first, returned, last]).all(|(row, n)| is_plain(row, n));
                goes_on.then_some(MoveId::Play(last))
            })
            .collect();
        let mut folded = FxHashMap::<MoveId, usize>::default();
        for row in std::mem::take(&mut self.rows) {
            match row {
                Row::Move(last) if continuing.contains(&last.id) => {
                    self.rows.pop();
                    let index = self.rows.len() - 1;
                    if let Row::Move(call) = &mut self.rows[index] {
                        folded.insert(call.id, index);
                        call.first = call.first.or(Some(call.id));
                        call.id = last.id;
                        let arguments = match self.program {
                            Some(_) if last.label.name == call.label.name => last.label.value,
                            _ => format!("{} {}", call.label.value, last.label.value),
                        };
                        call.label.value = clipped(arguments, 2 * LONGEST_VALUE);
                    }
                }
                row => self.rows.push(row),
            }
        }
        for index in 0..self.rows.len() {
            let justifier = self.rows[index].line().and_then(|line| line.justifier);
            let row = justifier.and_then(|justifier| folded.get(&justifier));
            let id = row.and_then(|&row| self.rows[row].line()).map(|line| line.id);
            if let (Row::Move(line), Some(_)) = (&mut self.rows[index], id) {
                line.justifier = id;
            }
        }
    }
}
