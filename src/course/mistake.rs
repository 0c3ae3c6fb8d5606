//! A [`Mistake`]: why an attempt does not pass, and how a student is told so.

use super::attempt::BadChallenge;
use crate::game::{Condition, Move, MoveNumber, notation};
use crate::lang::Diagnostic;
use crate::playing::Refusal;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Mistake {
    #[error(transparent)]
    BadChallenge(#[from] BadChallenge),
    #[error("This challenge is damaged: its terms have errors.")]
    DamagedTerms,
    #[error("The terms or the rules are not those of the challenge. Start again.")]
    SetupChanged,
    #[error("The play has to begin with the moves that were given. Start again.")]
    GivenMovesChanged,
    #[error("Your {0}.")]
    Illegal(Refusal),
    #[error(
        "That does it, but it took you {taken} moves, and you may make only {allowed}. Start again."
    )]
    TooLate { taken: usize, allowed: usize },

    #[error("Make a move first: click one of the dashed ones.")]
    NoMove,
    #[error("Player has not replied to your last move. Undo it, and try another.")]
    NoReply,
    #[error(
        "Move {0} looks right, but it keeps to {name}, which it has to break.",
        name = .1.name()
    )]
    Keeps(MoveNumber, Condition),
    #[error("Player still has a reply: it {0}.")]
    StillReplies(LastReply),
    #[error("Player last {0}, which is not the move to reach. Play on, or undo.")]
    NotTheGoal(LastReply),

    /// `drawn` says that there is a move to take back.
    #[error("{fault}{}", if *.drawn { UNDO } else { "" })]
    Prediction { fault: Misprediction, drawn: bool },

    #[error("So far the two terms have replied alike, as far as this Opponent can see.")]
    Alike,
    /// With the remark on where the terms part.
    #[error("{0}")]
    NotYetTold(String),

    #[error("The term has an error: {0}.")]
    TermError(Diagnostic),
    #[error("The term must have type `{signature}`: {error}.")]
    WrongType { signature: String, error: Diagnostic },
    #[error("Your term takes too long to reply to move {0}.")]
    TooSlow(MoveNumber),
    #[error(
        "To move {number} your term replies {}, where the play has {}.",
        quoted(.ours),
        quoted(.wanted)
    )]
    WrongReply { number: MoveNumber, ours: Option<Box<Move>>, wanted: Option<Box<Move>> },
}

const UNDO: &str =
    " Undo, and try again: the three dots under a move choose its value and pointers.";

fn quoted(reply: &Option<Box<Move>>) -> String {
    match reply {
        Some(made) => format!("`{}`", notation::script(std::slice::from_ref(made))),
        None => "nothing".into(),
    }
}

/// Player's last move, with its value spelled out.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum LastReply {
    #[error("answered `{0}`")]
    Answer(String),
    #[error("passed an exception out")]
    Exception,
    #[error("called one of your functions with `{0}`")]
    Question(String),
}

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum Misprediction {
    #[error("Make Player's move first: click one of the dashed ones.")]
    NoMove,
    #[error("Player does have a reply here.")]
    HasReply,
    #[error("Player does not make that move. Does the program get as far as a reply?")]
    HasNoReply,
    #[error("Player has no more to ask: its move is an answer.")]
    IsAnswer,
    #[error("Player cannot answer yet: its move is a question.")]
    IsQuestion,
    #[error("That is the right kind of move, but in the wrong column.")]
    Column,
    #[error("The column is right, but the justifier is not: the solid arrow goes elsewhere.")]
    Justifier,
    #[error(
        "That is the right question to end, but one way is with a value and the other with an \
         exception."
    )]
    Ending,
    #[error("That is the right move, with the wrong value.")]
    Value,
    #[error("All is right but the control pointer: the dashed arrow goes elsewhere.")]
    ControlPointer,
}
