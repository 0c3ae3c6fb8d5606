//! The [`Goal`] of a challenge to reach a move. It is stored as `ret V`, `call V`, `exn`, `fail` or
//! `none`.

use crate::game::{Action, Move, Play, Shape, Side, notation};
use crate::lang::Diagnostic;

#[derive(PartialEq)]
pub enum Goal {
    NoReply,
    Answer(Shape),
    Question(Shape),
    Exception,
    /// What `verify` looks for.
    Failure,
    /// Stored text that names no move of Player's.
    Unreachable,
}

impl Goal {
    /// The goal that a move meets.
    pub fn met_by(made: &Move) -> Goal {
        match made.action {
            Action::Start => Goal::Unreachable,
            Action::Call(..) => Goal::Question(made.shape.clone()),
            Action::Ret(_) => Goal::Answer(made.shape.clone()),
            Action::Exn(_) => Goal::Exception,
        }
    }

    /// A goal is a move in the notation, less its justifier.
    pub fn parse(stored: &str) -> Result<Goal, Diagnostic> {
        match stored {
            "none" => return Ok(Goal::NoReply),
            "fail" => return Ok(Goal::Failure),
            _ => {}
        }
        let mut justified = stored.to_owned();
        for (bare, whole) in [("ret", "ret 1"), ("call", "call 1.1"), ("exn", "exn 1")] {
            justified = justified.replacen(bare, whole, 1);
        }
        Ok(notation::parse(&justified)?
            .last()
            .map_or(Goal::NoReply, |step| Goal::met_by(&step.proposed)))
    }

    /// The goal that the end of a play meets, as it is stored.
    pub fn stored_for(play: &Play) -> String {
        let Some(last) = play.last().filter(|_| play.turn() == Side::Opponent) else {
            return "none".into();
        };
        let value = last.played.shape.text(play.arena().ty(last.position));
        match last.played.action {
            Action::Exn(_) => "exn".into(),
            Action::Ret(_) => format!("ret {value}"),
            Action::Start | Action::Call(..) => format!("call {value}"),
        }
    }
}
