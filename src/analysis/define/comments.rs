//! The [`Comments`] that tell the reader of a written term which move each piece of code is for.

use super::plan::{Event, NodeId, Plan, Response};
use crate::game::{Action, Arena, Move, MoveNumber, Position, Side, Target, notation};

pub struct Comments<'a> {
    pub plan: &'a Plan,
    pub arena: &'a Arena,
    /// How many moves come before those that the reader knows.
    pub offset: usize,
}

impl Comments<'_> {
    pub fn on_event(&self, id: NodeId) -> String {
        match &self.plan[id].event {
            Event::Heard(heard, position) => self.on_move(id, Side::Opponent, heard, *position),
            Event::Probed(question) => {
                format!("(* it points to {} *)\n", self.shown(*question, Side::Player))
            }
        }
    }

    pub fn on_response(&self, id: NodeId) -> String {
        match &self.plan[id].response {
            Response::Reply(made, position) => self.on_move(id, Side::Player, made, *position),
            Response::Probe(question) => {
                format!("(* where does {} point? *)\n", self.shown(*question, Side::Opponent))
            }
        }
    }

    /// The reader's number for one side's move at a node: 0 if it is before those that they know.
    fn shown(&self, id: NodeId, side: Side) -> usize {
        let heard = self.plan[id].number;
        let number = if side == Side::Opponent { heard } else { heard.next() };
        number.get() - self.offset
    }

    fn on_move(&self, id: NodeId, side: Side, made: &Move<NodeId>, position: Position) -> String {
        let known = |earlier: NodeId| MoveNumber::last_of(self.shown(earlier, side.other()));
        let action = match (made.action, made.action.justifier().and_then(known)) {
            (action, Some(justifier)) => action.map(|_| justifier),
            (Action::Start, None) if self.offset > 0 => return String::new(),
            (Action::Start | Action::Call(..), None) => Action::Start,
            (Action::Ret(_) | Action::Exn(_), None) => {
                return "(* the whole play has been played *)\n".into();
            }
        };
        let control = made.control.map(|target| Target::from(target.question().and_then(known)));
        let value = made.shape.text(self.arena.ty(position));
        let spelled =
            notation::spell(&Move::new(action, made.shape.clone()).pointing(control), &value);
        format!("(* {}: {spelled} *)\n", self.shown(id, side))
    }
}
