//! A play as its client meets it: the [`Plot`].

use super::names::Thing;
use super::{NoClient, Written};
use crate::game::ml::{Handle, Head, Place, Positions, Slot, Write};
use crate::game::{Action, Move, MoveNumber, Play, Position, Shape, Side};
use crate::lang::interface::MlType;
use std::collections::BTreeMap;

/// Where Player's move comes into the client's code.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Door {
    /// A function that the client gave.
    Function(Thing),
    /// A call that it made.
    Question(MoveNumber),
}

/// Something mutable that has crossed.
struct Shared<'a> {
    at: Position,
    head: &'a Head,
    /// What its parts are before the last move.
    parts: Vec<&'a Shape>,
}

pub struct Plot<'a> {
    pub play: &'a Play,
    pub positions: &'a Positions,
    /// The move that is tested in full. In a transcript it is past the end of the play.
    pub last: MoveNumber,
    pub rival: Option<&'a Move>,
    arrivals: BTreeMap<Door, Vec<MoveNumber>>,
    /// How often the client calls each of Player's functions.
    calls: BTreeMap<Thing, usize>,
    shared: BTreeMap<Handle, Shared<'a>>,
    /// The answers to the client's applications of functors.
    applications: Vec<MoveNumber>,
}

/// The function that a move calls.
pub fn callee(action: Action) -> Option<Thing> {
    match action {
        Action::Call(number, function) => Some(Thing::Function(number, function.get() - 1)),
        _ => None,
    }
}

fn door(action: Action) -> Option<Door> {
    callee(action).map(Door::Function).or(action.justifier().map(Door::Question))
}

impl<'a> Plot<'a> {
    pub fn new(play: &'a Play, positions: &'a Positions, rival: Option<&'a Move>) -> Written<Self> {
        let last = play.last_number().filter(|last| last.side() == Side::Player);
        Ok(Plot::up_to(last.ok_or(NoClient::NotWitness)?, play, positions, rival))
    }

    /// That of a transcript.
    pub fn unfinished(play: &'a Play, positions: &'a Positions) -> Self {
        Plot::up_to(play.next_number(), play, positions, None)
    }

    fn up_to(
        last: MoveNumber,
        play: &'a Play,
        positions: &'a Positions,
        rival: Option<&'a Move>,
    ) -> Self {
        let mut plot = Plot {
            play,
            positions,
            last,
            rival,
            arrivals: BTreeMap::new(),
            calls: BTreeMap::new(),
            shared: BTreeMap::new(),
            applications: Vec::new(),
        };
        for (number, entry) in play.numbered() {
            let action = entry.played.action;
            match (number.side(), door(action), callee(action)) {
                (Side::Player, Some(door), _) => {
                    plot.arrivals.entry(door).or_default().push(number)
                }
                (Side::Opponent, _, Some(callee)) => *plot.calls.entry(callee).or_default() += 1,
                _ => {}
            }
            if matches!(action, Action::Ret(_)) && plot.is_functor(entry.function) {
                plot.applications.push(number);
            }
            plot.note_shared(&entry.played.shape, plot.position(number));
            for write in entry.played.effects.writes() {
                plot.note_write(write, number);
            }
        }
        plot
    }

    fn note_shared(&mut self, shape: &'a Shape, at: Position) {
        let mut pending = vec![(shape, at)];
        while let Some((shape, at)) = pending.pop() {
            let Some((head, parts)) = shape.as_node() else { continue };
            if let (Head::Shared(handle), Some((head, parts))) =
                (head, parts.first().and_then(Shape::as_node))
            {
                self.shared.insert(*handle, Shared { at, head, parts: parts.iter().collect() });
            }
            for (index, part) in parts.iter().enumerate() {
                pending
                    .extend(self.positions.slot(at, head, index).map(|slot| (part, slot.position)));
            }
        }
    }

    fn note_write(&mut self, write: &'a Write, number: MoveNumber) {
        if let Some(at) = self.written_at(write, number.side()) {
            self.note_shared(&write.value, at);
        }
        if let (Some(index), Some(shared)) = (self.index(write), self.shared.get_mut(&write.shared))
            && number != self.last
        {
            shared.parts[index] = &write.value;
        }
    }

    fn index(&self, write: &Write) -> Option<usize> {
        let shared = self.shared.get(&write.shared)?;
        let index = match (&write.place, shared.head) {
            (Place::Index(index), _) => *index,
            (Place::Field(name), Head::Record(names) | Head::InlineRecord(_, names)) => {
                names.iter().position(|each| each == name)?
            }
            _ => 0,
        };
        (index < shared.parts.len()).then_some(index)
    }

    fn slot(&self, write: &Write) -> Option<Slot> {
        let shared = self.shared.get(&write.shared)?;
        self.positions.slot(shared.at, shared.head, self.index(write)?)
    }

    /// Where the value of a side's write stands.
    pub fn written_at(&self, write: &Write, side: Side) -> Option<Position> {
        self.positions.written_at(self.slot(write)?, side)
    }

    /// What the cell of a write holds before the last move.
    pub fn overwritten(&self, write: &Write) -> Option<Shape> {
        Some(self.shared.get(&write.shared)?.parts[self.index(write)?].again())
    }

    /// The constructor of a shared inline record.
    pub fn constructor_of(&self, handle: Handle) -> Option<&'a str> {
        match self.shared.get(&handle)?.head {
            Head::InlineRecord(name, _) => Some(name),
            _ => None,
        }
    }

    pub fn made(&self, number: MoveNumber) -> &'a Move {
        &self.play[number].played
    }

    /// Where a move's value stands.
    pub fn position(&self, number: MoveNumber) -> Position {
        match self.made(number).action {
            Action::Exn(_) => self.positions.raised(number.side()),
            _ => self.play[number].position,
        }
    }

    pub fn arrivals(&self, door: Door) -> &[MoveNumber] {
        self.arrivals.get(&door).map_or(&[], Vec::as_slice)
    }

    /// Whether the other module comes in here once more than the play does.
    pub fn has_intruder(&self, at: Door) -> bool {
        let is_here = |made: &Move| door(made.action) == Some(at);
        self.rival.is_some_and(is_here) && !is_here(self.made(self.last))
    }

    /// Whether the other module's last move is an exception from this call.
    pub fn rival_raises(&self, question: MoveNumber) -> bool {
        self.rival.is_some_and(|rival| rival.action == Action::Exn(question))
    }

    /// Whether only what is printed tells the last move from the other module's.
    pub fn differs_in_print(&self) -> bool {
        self.rival.is_some_and(|rival| {
            let last = self.made(self.last);
            rival.action == last.action
                && rival.shape == last.shape
                && rival.effects.writes() == last.effects.writes()
                && rival.effects.printed() != last.effects.printed()
        })
    }

    /// Whether what has been printed stops in the middle of a line.
    pub fn ends_within_line(&self) -> bool {
        let printed = self.play.moves().filter_map(|made| made.effects.printed().last());
        self.differs_in_print() || printed.last().is_some_and(|byte| *byte != b'\n')
    }

    /// The call that gives the next argument, if this one is a partial application that does
    /// nothing else and is not used again.
    pub fn next_argument(&self, question: MoveNumber) -> Option<MoveNumber> {
        let (answer, next) = (question.next(), question.next().next());
        let (call, partial) = (&self.play.get(next)?.played, self.made(answer));
        let function = Thing::Function(answer, 0);
        let door = Door::Question(question);
        let goes_on = partial.action == Action::Ret(question)
            && self.arrivals(door).len() == 1
            && !self.has_intruder(door)
            && matches!(self.positions.ml_type(self.position(answer)), MlType::Arrow(..))
            && callee(call.action) == Some(function)
            && self.calls.get(&function) == Some(&1)
            && partial.effects.writes().is_empty()
            && call.effects.writes().is_empty();
        goes_on.then_some(next)
    }

    pub fn is_functor(&self, at: Position) -> bool {
        matches!(self.positions.ml_type(at), MlType::Functor(..))
    }

    /// The answer to the last application of a functor, up to and including a move.
    pub fn application_by(&self, number: MoveNumber) -> Option<MoveNumber> {
        self.applications.iter().copied().rfind(|answer| *answer <= number)
    }

    /// Whether all that can use a functor's result is written within the callback that applies it:
    /// Player calls no older function afterwards, and only a plain answer follows the callback.
    pub fn stays_within(&self, callback: MoveNumber, application: MoveNumber) -> bool {
        let is_unqualified = |part: &Shape| match part.as_node() {
            Some((Head::Constructor(name), _)) => !name.contains('.'),
            _ => true,
        };
        let mut has_ended = false;
        for (number, entry) in self.play.numbered().filter(|(number, _)| *number > application) {
            let made = &entry.played;
            let is_older = made.action.justifier().is_some_and(|other| other < application);
            if has_ended {
                let is_answer = matches!(made.action, Action::Ret(_) | Action::Exn(_));
                let is_plain =
                    made.shape.parts().all(is_unqualified) && made.effects.writes().is_empty();
                return Some(number) == self.play.last_number() && is_answer && is_plain;
            }
            if number.side() == Side::Player && is_older {
                return false;
            }
            has_ended = [Action::Ret(callback), Action::Exn(callback)].contains(&made.action);
        }
        true
    }

    /// Whether the client applies a functor at this move or later.
    pub fn applies_functor_from(&self, number: MoveNumber) -> bool {
        let applies = |(at, entry): (MoveNumber, &crate::game::Entry)| {
            at >= number && self.is_functor(entry.function)
        };
        self.play.numbered().any(applies)
    }
}
