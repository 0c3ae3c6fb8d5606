//! The rule that an [`Illegal`] move breaks.

use super::ml::Misfit;
use super::{Forbidden, FunctionNumber, MoveNumber, PLAY_LENGTH, Shape, Side, Target};
use crate::lang::Type;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Illegal {
    #[error("alternation: it is {0}'s turn")]
    Alternation(Side),
    #[error("initial moves are Opponent's: Player cannot `start`")]
    PlayerStarts,
    #[error("justification: a play opens with `start`, the only move that needs no justifier")]
    Unopened,
    #[error("justification: there is no move {0} before this one")]
    NoSuchJustifier(MoveNumber),
    #[error(
        "justification: move {0} is {side}'s own, and a move is enabled by one of the other side",
        side = .0.side()
    )]
    OwnJustifier(MoveNumber),
    #[error(
        "enabling: there is no function {justifier}.{function}, since move {justifier} brings {}",
        functions(*.count)
    )]
    NoSuchFunction { justifier: MoveNumber, function: FunctionNumber, count: usize },
    #[error("enabling: move {0} is an answer, and only a question can be answered")]
    AnswersAnswer(MoveNumber),
    #[error("enabling: this move would carry a value of type `{0}`, and there is none")]
    Uninhabited(Type),
    #[error(
        "enabling: this move carries a value of type `{ty}`, such as `{}`, not `{}`",
        .example.text(.ty),
        .shape.untyped_text()
    )]
    WrongShape { shape: Shape, ty: Type, example: Shape },
    #[error("exception answers belong to the monad model; here control pointers do their work")]
    ExceptionInControl,
    #[error("control pointers belong to the control model; the monad model has none")]
    PointerInMonad,
    #[error("control pointers: only a question has one")]
    PointerOnAnswer,
    #[error(
        "control pointers: {side}'s question points to an earlier question of {0}, \
         and `{1}` is not one",
        side = .0.other()
    )]
    WrongTarget(Side, Target),
    #[error(transparent)]
    Misfit(#[from] Misfit),
    #[error(transparent)]
    Forbidden(#[from] Forbidden),
    #[error("limit: a play may have at most {PLAY_LENGTH} moves")]
    TooLong,
}

fn functions(count: usize) -> String {
    match count {
        0 => "none".into(),
        1 => "only one".into(),
        _ => format!("only {count}"),
    }
}
