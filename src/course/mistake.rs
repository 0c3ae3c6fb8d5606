//! A [`Mistake`]: why an attempt does not pass, and how a student is told so. The words are about
//! the student's own answer, and keep the right one back. Moves are spelled in the notation.

use super::attempt::BadChallenge;
use super::mending;
use crate::game::{Condition, MoveNumber, Side, Target};
use crate::lang::{Cause, Diagnostic};
use crate::playing::Refusal;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Mistake {
    #[error("This challenge is damaged: {0}.")]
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
    #[error("{0}. Undo it, and try another.")]
    NoReply(Exchange),
    #[error(
        "Move {0} looks right, but it keeps to {name}, which it has to break.",
        name = .1.name()
    )]
    Keeps(MoveNumber, Condition),
    #[error("{0}, so it still has a reply.")]
    StillReplies(Exchange),
    #[error("{0}, which is not the move to reach. Play on, or undo.")]
    NotTheGoal(Exchange),
    #[error("{0}. Nothing of its own has failed yet. Play on, or undo.")]
    StillSafe(Exchange),

    #[error("Make Player's move first: click one of the dashed ones.")]
    NoPrediction,
    #[error("Player does have a reply to move {0}. Follow the code from there.")]
    HasReply(usize),
    #[error("You played `{made}`. {fault} Undo, and try again.")]
    Prediction { made: String, fault: Misprediction },
    #[error(transparent)]
    View(Mismark),
    #[error(transparent)]
    Classification(Misjudgement),
    #[error(transparent)]
    Image(Miscarriage),

    #[error("{0}, on both sides. So far the two are alike, as far as this caller can see.")]
    Alike(Exchange),
    /// With the remark on where the terms part.
    #[error("{0}")]
    NotYetTold(String),

    #[error("The code has an error: {0}.")]
    TermError(Diagnostic),
    #[error("The term must have type `{signature}`: {error}.")]
    WrongType { signature: String, error: Diagnostic },
    #[error("Your code takes too long to reply to move {0}.")]
    TooSlow(MoveNumber),
    #[error(
        "To move {number} your term replies {}, where the play has {}.",
        quoted(.ours),
        quoted(.wanted)
    )]
    WrongReply { number: MoveNumber, ours: Option<String>, wanted: Option<String>, moves: String },
    #[error(
        "Your term has the play that is shown. But after `{moves}` it replies {}, and the hidden \
         term replies {}.",
        quoted(.ours),
        quoted(.wanted)
    )]
    Differs { moves: String, ours: Option<String>, wanted: Option<String> },

    #[error("This client may use only {0}.")]
    TooStrong(&'static str),
    #[error("The client must be a function that takes one of the two terms: {0}.")]
    NoClient(Diagnostic),
    /// With how it ends around each term.
    #[error("{0} That does not tell them apart.")]
    Untold(String),

    #[error(
        "Only what is between `{}` and `{}` may change. Put the rest back, or start again.",
        mending::FROM,
        mending::TO
    )]
    FixedPartChanged,
    #[error("The mended program must have the type that it had.")]
    TypeChanged,
    #[error(
        "An honest caller is now let down. After `{moves}` your code replies {}, where it should \
         reply {}.",
        quoted(.ours),
        quoted(.wanted)
    )]
    LetsDown { moves: String, ours: Option<String>, wanted: Option<String> },
    #[error("Nothing has been changed yet.")]
    Unchanged,
    #[error("A caller can still make it fail, in a play of {length} moves.")]
    StillFails { moves: String, length: usize },
    #[error("No way to break it was found, but {0}. Try a simpler mend.")]
    Unproved(String),
}

impl Mistake {
    /// Opponent's moves in the play on which written code goes wrong.
    pub fn play(&self) -> Option<&String> {
        match self {
            Mistake::WrongReply { moves, .. }
            | Mistake::Differs { moves, .. }
            | Mistake::LetsDown { moves, .. }
            | Mistake::StillFails { moves, .. } => Some(moves),
            _ => None,
        }
    }

    pub fn in_honest_use(self) -> Mistake {
        match self {
            Mistake::WrongReply { moves, ours, wanted, .. } => {
                Mistake::LetsDown { moves, ours, wanted }
            }
            other => other,
        }
    }
}

fn quoted(reply: &Option<String>) -> String {
    reply.as_ref().map_or("nothing".into(), |made| format!("`{made}`"))
}

/// The user's last move, and what came of it.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("After your move {number}, `{made}`, the program {reply}")]
pub struct Exchange {
    pub number: MoveNumber,
    pub made: String,
    pub reply: Reply,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Reply {
    #[error("answered move {0} with `{1}`")]
    Answer(MoveNumber, String),
    #[error("ended move {0} with an exception")]
    Exception(MoveNumber),
    #[error("called one of your functions with `{0}`")]
    Question(String),
    #[error("had no reply ({0})")]
    Never(Cause),
    #[error("has yet to reply")]
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum Misprediction {
    #[error("Player does not make that move. Does the program get as far as a reply?")]
    HasNoReply,
    #[error("That is a question, and the program has nothing more to ask you here.")]
    IsAnswer,
    #[error("That is an answer, and the program cannot return before it has asked you something.")]
    IsQuestion,
    #[error("That is the right kind of move, but about another function.")]
    Column,
    #[error(
        "That calls the function that came with move {0}, and the program calls another. Which \
         move gave it the one that its code names?"
    )]
    Callee(MoveNumber),
    #[error("That makes the call of move {0} return, and it is another call that returns.")]
    Answered(MoveNumber),
    #[error("That ends the right question, but not in the right way: by a value, or an exception?")]
    Ending,
    #[error("That is the right move, with the wrong value: the three dots by a move choose it.")]
    PlainValue,
    #[error("That is the right move, with the wrong value: it is not just that of move {0} again.")]
    Repeated(MoveNumber),
    #[error(
        "That is the right move, with the wrong value. Follow the pointers back, to see which of \
         the earlier values the program has in hand."
    )]
    Value,
    #[error(
        "All is right but the control pointer. It says that the code which asks is running \
         directly inside move {0}, and it is not."
    )]
    ControlPointer(Target),
}

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum Mismark {
    #[error("Mark some moves first: click their rows, or their numbers here.")]
    Nothing,
    #[error("Your latest mark is move {0}. A view is worked out backwards from the last move.")]
    NotFromTheEnd(MoveNumber),
    #[error(
        "Going back, your marks are right as far as move {0}. That has no justifier, so the view \
         ends there, and you have marked more."
    )]
    PastTheStart(MoveNumber),
    #[error(
        "Going back, your marks are right as far as move {0}, but the view goes on from there."
    )]
    StopsShort(MoveNumber),
    #[error(
        "Going back, your marks are right as far as move {last}, and then go to move {next}. But \
         move {last} is {side}'s own, and a side remembers what it was replying to."
    )]
    AfterOwn { last: MoveNumber, next: MoveNumber, side: Side },
    #[error(
        "Going back, your marks are right as far as move {last}, and then go to move {next}. But \
         move {last} is {side}'s, and move {next} is not its justifier."
    )]
    AfterOther { last: MoveNumber, next: MoveNumber, side: Side },
}

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum Misjudgement {
    #[error("Choose an answer first: one condition or more, or none.")]
    Nothing,
    #[error("Move {0} does break something. Check each of its pointers against each rule.")]
    BreaksSome(MoveNumber),
    #[error("Move {0} does break what you have named, but that is not all.")]
    BreaksMore(MoveNumber),
    #[error("You named well-bracketing. That is a rule about answers, and move {0} is a question.")]
    IsQuestion(MoveNumber),
    #[error(
        "You named well-bracketing, but move {0} answers the question that was pending. Go \
         through the earlier answers, and strike out what each has closed."
    )]
    AnswersPending(MoveNumber),
    #[error("You named control locality. That is about control pointers, and move {0} has none.")]
    HasNoPointer(MoveNumber),
    #[error(
        "You named control locality, but the control pointer of move {0} goes to the question \
         that was pending. Go through the earlier answers, and strike out what each has closed."
    )]
    PointsAtPending(MoveNumber),
    #[error(
        "You named visibility, but the justifier of move {0} is in its maker's view. Work that \
         out backwards from the move before."
    )]
    IsVisible(MoveNumber),
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Miscarriage {
    #[error("The {0} moves so far are right, but K keeps more: it deletes only exceptions.")]
    TooShort(usize),
    #[error("Your first {0} moves are right, but you have more, and K adds none.")]
    TooLong(usize),
    #[error(
        "Your move {0} points at {1}. Is that where an exception would be passed next, if that \
         call ended with one?"
    )]
    Pointer(MoveNumber, Target),
    #[error("Your move {0}, `{1}`, has another value than its original, and K changes none.")]
    Value(MoveNumber, String),
    #[error(
        "Your move {0}, `{1}`, has another justifier than its original. Mind that the numbers \
         shift where moves are deleted."
    )]
    Justifier(MoveNumber, String),
    #[error("Your move {0}, `{1}`, is not the next that K keeps. It deletes the exceptions alone.")]
    Move(MoveNumber, String),
}
