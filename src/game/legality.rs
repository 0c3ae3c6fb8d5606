//! What makes a sequence a control sequence, and the rule that an [`Illegal`] move breaks.

use super::{Action, Arena, Entry, Model, Move, PLAY_LENGTH, Play, Position, Shape, Side, Target};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Illegal {
    #[error("alternation: it is {0}'s turn")]
    Alternation(Side),
    #[error("initial moves are Opponent's: Player cannot `start`")]
    PlayerStarts,
    #[error("justification: a play opens with `start`, the only move that needs no justifier")]
    Unopened,
    #[error("justification: there is no move {0} before this one")]
    NoSuchJustifier(usize),
    #[error("justification: move {0} is {side}'s own, and a move is enabled by one of the other side", side = Side::of(*.0))]
    OwnJustifier(usize),
    #[error("enabling: there is no function {justifier}.{index}, since move {justifier} brings {}", functions(*.count))]
    NoSuchFunction { justifier: usize, index: usize, count: usize },
    #[error("enabling: move {0} is an answer, and only a question can be answered")]
    AnswersAnswer(usize),
    #[error("enabling: this move would carry a value of type `{0}`, and there is none")]
    Uninhabited(String),
    #[error(
        "enabling: this move carries a value of type `{ty}`, such as `{example}`, not `{shape}`"
    )]
    WrongShape { shape: String, ty: String, example: String },
    #[error("exception answers belong to the monad model; here control pointers do their work")]
    ExceptionInControl,
    #[error("control pointers belong to the control model; the monad model has none")]
    PointerInMonad,
    #[error("control pointers: only a question has one")]
    PointerOnAnswer,
    #[error("control pointers: {side}'s question points to an earlier question of {0}, and `{1}` is not one", side = .0.other())]
    WrongTarget(Side, Target),
    #[error(transparent)]
    Forbidden(#[from] super::Forbidden),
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

impl Play {
    /// The entry that a move would make if it came next.
    pub fn admit(&self, proposed: Move) -> Result<Entry, Illegal> {
        if self.len() >= PLAY_LENGTH {
            return Err(Illegal::TooLong);
        }
        let (function, position) = self.locate(proposed.action)?;
        let brings = match proposed.action {
            Action::Exn(_) if self.model() == Model::Control => {
                return Err(Illegal::ExceptionInControl);
            }
            Action::Exn(_) => Vec::new(),
            _ => self.brought(position, &proposed.shape)?,
        };
        let control = self.control_of(&proposed)?;
        let (current, pending) = match proposed.action {
            Action::Start | Action::Call(..) => {
                (Target::Question(self.len() + 1), Target::Question(self.len() + 1))
            }
            Action::Ret(question) | Action::Exn(question) => {
                (self.caller(question), self.pending_after(question - 1))
            }
        };
        Ok(Entry {
            played: proposed.pointing(control),
            function,
            position,
            brings,
            current,
            pending,
        })
    }

    /// The function that a next move with this action calls or answers for, and where it stands.
    pub fn locate(&self, action: Action) -> Result<(Position, Position), Illegal> {
        let Some(justifier) = action.justifier() else {
            let opponent = self.turn() == Side::Opponent;
            return opponent
                .then(|| (Arena::ROOT, self.arena().ends(Arena::ROOT).0))
                .ok_or(Illegal::PlayerStarts);
        };
        let missing =
            if self.is_empty() { Illegal::Unopened } else { Illegal::NoSuchJustifier(justifier) };
        let entry = self.get(justifier).ok_or(missing)?;
        if Side::of(justifier) == self.turn() {
            return Err(Illegal::OwnJustifier(justifier));
        }
        if let Action::Call(_, index) = action {
            let function = index.checked_sub(1).and_then(|index| entry.brings.get(index));
            let &function = function.ok_or(Illegal::NoSuchFunction {
                justifier,
                index,
                count: entry.brings.len(),
            })?;
            return Ok((function, self.arena().ends(function).0));
        }
        if !entry.played.action.is_question() {
            return Err(Illegal::AnswersAnswer(justifier));
        }
        Ok((entry.function, self.arena().ends(entry.function).1))
    }

    fn brought(&self, position: Position, shape: &Shape) -> Result<Vec<Position>, Illegal> {
        self.arena().functions(position, shape).ok_or_else(|| {
            let ty = self.arena().ty(position);
            match Shape::first_of(ty) {
                None => Illegal::Uninhabited(ty.to_string()),
                Some(example) => Illegal::WrongShape {
                    shape: shape.untyped_text(),
                    ty: ty.to_string(),
                    example: example.text(ty),
                },
            }
        })
    }

    fn control_of(&self, proposed: &Move) -> Result<Option<Target>, Illegal> {
        let points = proposed.action.is_question() && self.model() == Model::Control;
        let Some(target) = proposed.control else { return Ok(points.then(|| self.current())) };
        if !points {
            return Err(if self.model() == Model::Monad {
                Illegal::PointerInMonad
            } else {
                Illegal::PointerOnAnswer
            });
        }
        self.may_point(self.len() + 1, target)
            .then_some(Some(target))
            .ok_or(Illegal::WrongTarget(self.turn().other(), target))
    }

    /// Whether a question with this number may point at a target.
    pub fn may_point(&self, number: usize, target: Target) -> bool {
        let Target::Question(question) = target else { return Side::of(number) == Side::Opponent };
        question < number
            && Side::of(question) != Side::of(number)
            && self.get(question).is_some_and(|entry| entry.played.action.is_question())
    }
}
