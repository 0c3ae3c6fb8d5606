//! The [`Interaction`] sequence of a parallel composition: every [`Event`], hidden or not, in one
//! list with one tree of control pointers.
//!
//! Each move is made by one piece and heard by another. A move that has a justifier is heard by the
//! piece that made the justifier, which left its [`Reactions`] there. A move that is initial in the
//! arena between two pieces opens a new [`Thread`] of the piece on the left.
//!
//! Moves only point backwards and the list only grows, so forks of a play can share it.

use super::family::{Families, Index, Path};
use super::morphism::{Morphism, Step};
use crate::game::{Action, MoveNumber};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct EventId(u32);

#[derive(Clone, Copy, Debug)]
pub struct PortId(u32);

/// A strategy of a morphism `A → B`, waiting for a question in `B`.
#[derive(Clone)]
pub struct Thread {
    pub morphism: Morphism,
    pub index: Index,
    /// Where its questions in `A` go.
    pub left: PortId,
}

/// Where the initial questions of an arena go.
pub enum Port {
    /// To new threads of a strategy.
    Thread(Thread),
    /// To the functions of a move, which justifies them.
    Move(EventId),
    /// A product: to one of two ports.
    Split(PortId, PortId),
    /// To one factor of another port.
    Within(PortId, Step),
}

#[derive(Clone, Copy, Debug)]
pub enum Act {
    /// A question that opens a thread of this port.
    Open(PortId, Path),
    Call(EventId, Path),
    Ret(EventId),
    Exn(EventId),
}

/// How the maker of a move replies to a call of one of its functions.
#[derive(Clone, Copy)]
pub enum OnCall {
    /// It has no functions, or its maker is the real Opponent.
    Outside,
    /// By copying the call to a port.
    Copy(PortId),
    /// As the cell, the exception or the `callcc` whose thread this question opened.
    Cell(EventId),
    Exception(EventId),
    Continuation(EventId),
}

/// How the maker of a question replies to its answer. Each names the question that is then pending.
#[derive(Clone)]
pub enum OnAnswer {
    Outside,
    Copy(EventId),
    /// As the strength, with this index of the context and these ways into it.
    Strength(EventId, Index, PortId),
    /// As `f*`.
    Extend(EventId, Morphism),
    /// As a handler: its `try`, and its exception.
    Handler(EventId, EventId),
}

/// How the maker of a move will reply to the moves that it justifies.
#[derive(Clone)]
pub struct Reactions {
    pub on_call: OnCall,
    pub on_answer: OnAnswer,
}

impl Reactions {
    pub const OUTSIDE: Reactions =
        Reactions { on_call: OnCall::Outside, on_answer: OnAnswer::Outside };

    pub fn on_call(on_call: OnCall) -> Reactions {
        Reactions { on_call, on_answer: OnAnswer::Outside }
    }
}

/// The part of the sequence that a move is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Region {
    Hidden,
    /// In a thread of a site: the site, and the question that opened the thread.
    Watched(u32, EventId),
    /// In the play, with this number. It is narrow, since there are many events.
    Visible(u32),
}

pub struct Event {
    pub act: Act,
    pub index: Index,
    /// A question's control pointer; `None` is `*`.
    pub control: Option<EventId>,
    /// That pointer restricted to the visible moves, and to those and the watched ones.
    pub visible_control: Option<EventId>,
    pub watched_control: Option<EventId>,
    pub reactions: Reactions,
    pub region: Region,
}

impl Event {
    pub fn number_in_play(&self) -> Option<MoveNumber> {
        match self.region {
            Region::Visible(number) => Some(MoveNumber::new(number as usize)),
            Region::Hidden | Region::Watched(..) => None,
        }
    }

    pub fn justifier(&self) -> Option<EventId> {
        match self.act {
            Act::Open(..) => None,
            Act::Call(justifier, _) | Act::Ret(justifier) | Act::Exn(justifier) => Some(justifier),
        }
    }
}

#[derive(Default)]
pub struct Interaction {
    pub families: Families,
    events: Vec<Event>,
    ports: Vec<Port>,
}

impl Interaction {
    /// Roughly the memory that it holds, in bytes.
    pub fn bytes(&self) -> usize {
        self.events.len() * size_of::<Event>()
            + self.ports.len() * size_of::<Port>()
            + self.families.len() * 16
    }

    pub fn port(&mut self, port: Port) -> PortId {
        self.ports.push(port);
        PortId(self.ports.len() as u32 - 1)
    }

    pub fn thread(&self, port: PortId) -> Thread {
        match &self.ports[port.0 as usize] {
            Port::Thread(thread) => thread.clone(),
            _ => unreachable!("`ask` opens only threads"),
        }
    }

    /// What an event does, as a move of the thread that it is in.
    pub fn action(&self, event: EventId) -> Action<EventId> {
        match self[event].act {
            Act::Open(..) => Action::Start,
            Act::Call(justifier, path) => {
                Action::Call(justifier, self.families.number_of(self[justifier].index, path))
            }
            Act::Ret(question) => Action::Ret(question),
            Act::Exn(question) => Action::Exn(question),
        }
    }

    /// The id that the next move will have.
    pub fn next(&self) -> EventId {
        EventId(self.events.len() as u32)
    }

    /// Restriction follows a control pointer until it reaches a move that is kept. The target has
    /// done that already, so one step is enough.
    pub fn play(
        &mut self,
        act: Act,
        index: Index,
        control: Option<EventId>,
        reactions: Reactions,
    ) -> EventId {
        let mut event = Event {
            act,
            index,
            control,
            visible_control: control,
            watched_control: control,
            reactions,
            region: Region::Hidden,
        };
        if let Some(target) = control {
            let target = &self[target];
            if !matches!(target.region, Region::Visible(_)) {
                event.visible_control = target.visible_control;
            }
            if target.region == Region::Hidden {
                event.watched_control = target.watched_control;
            }
        }
        if let Some(justifier) = event.justifier()
            && let Region::Watched(..) = self[justifier].region
        {
            event.region = self[justifier].region;
        }
        self.events.push(event);
        EventId(self.events.len() as u32 - 1)
    }

    /// Asks a question at a port, pointing at `pending`.
    pub fn ask(
        &mut self,
        mut port: PortId,
        mut path: Path,
        index: Index,
        pending: EventId,
        reactions: Reactions,
    ) -> EventId {
        let act = loop {
            match self.ports[port.0 as usize] {
                Port::Thread(_) => break Act::Open(port, path),
                Port::Move(justifier) => break Act::Call(justifier, path),
                Port::Within(outer, step) => {
                    port = outer;
                    path = self.families.path(step, path);
                }
                Port::Split(left, right) => {
                    let (step, rest) = self.families.split(path);
                    port = step.choose(left, right);
                    path = rest;
                }
            }
        };
        self.play(act, index, Some(pending), reactions)
    }

    pub fn answer(&mut self, question: EventId, index: Index, on_call: OnCall) -> EventId {
        self.play(Act::Ret(question), index, None, Reactions::on_call(on_call))
    }

    /// Plays the exception answer to a question.
    pub fn raise(&mut self, question: EventId) -> EventId {
        self.play(Act::Exn(question), Index::UNIT, None, Reactions::OUTSIDE)
    }

    /// Answers a question with the value of another move, and plays copycat between the two from
    /// then on.
    pub fn answer_with(&mut self, question: EventId, original: EventId) -> EventId {
        let on_call = OnCall::Copy(self.port(Port::Move(original)));
        self.answer(question, self[original].index, on_call)
    }
}

impl std::ops::Index<EventId> for Interaction {
    type Output = Event;

    fn index(&self, id: EventId) -> &Event {
        &self.events[id.0 as usize]
    }
}

impl std::ops::IndexMut<EventId> for Interaction {
    fn index_mut(&mut self, id: EventId) -> &mut Event {
        &mut self.events[id.0 as usize]
    }
}
