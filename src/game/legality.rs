//! What makes a sequence a control sequence: the checks that a play makes of each move.

use super::ml::{Ledger, Misfit};
use super::{
    Action, Arena, Entry, Illegal, Model, Move, MoveNumber, PLAY_LENGTH, Play, Position, Shape,
    Side, Target,
};
use crate::lang;

impl Play {
    /// The entry that a move would make if it came next.
    pub fn admit(&self, proposed: Move) -> Result<Entry, Illegal> {
        if self.len() >= PLAY_LENGTH {
            return Err(Illegal::TooLong);
        }
        let proposed = if lang::has_ml() { self.find_callee(proposed)? } else { proposed };
        let (function, position) = self.locate(proposed.action)?;
        let (proposed, brings, ledger) = match proposed.action {
            _ if self.arena().ml().is_some() => self.read_against_type(proposed)?,
            Action::Exn(_) if self.model() == Model::Control => {
                return Err(Illegal::ExceptionInControl);
            }
            _ if !proposed.effects.is_empty() => return Err(Misfit::NoModule.into()),
            Action::Exn(_) if proposed.shape != Shape::Unit => return Err(Misfit::NoModule.into()),
            Action::Exn(_) => (proposed, Vec::new(), Ledger::default()),
            _ => {
                let brings = self.brought(position, &proposed.shape)?;
                (proposed, brings, Ledger::default())
            }
        };
        let control = self.control_of(&proposed)?;
        let (current, pending) = match proposed.action {
            Action::Start | Action::Call(..) => {
                (Target::Question(self.next_number()), Target::Question(self.next_number()))
            }
            Action::Ret(question) | Action::Exn(question) => {
                (self.caller(question), self.pending_after(question.moves_before()))
            }
        };
        Ok(Entry {
            played: proposed.pointing(control),
            function,
            position,
            brings,
            current,
            pending,
            ledger,
        })
    }

    /// The function that a next move with this action calls or answers for, and where it stands.
    pub fn locate(&self, action: Action) -> Result<(Position, Position), Illegal> {
        let (function, position) = self.justify(action)?;
        self.check_module_allows(action, function)?;
        Ok((function, position))
    }

    fn justify(&self, action: Action) -> Result<(Position, Position), Illegal> {
        let Some(justifier) = action.justifier() else {
            if self.turn() == Side::Player {
                return Err(Illegal::PlayerStarts);
            }
            return Ok((Arena::ROOT, self.arena().ends(Arena::ROOT).0));
        };
        if self.is_empty() {
            return Err(Illegal::Unopened);
        }
        let entry = self.get(justifier).ok_or(Illegal::NoSuchJustifier(justifier))?;
        if justifier.side() == self.turn() {
            return Err(Illegal::OwnJustifier(justifier));
        }
        if let Action::Call(_, k) = action {
            let Some(&function) = k.among(&entry.brings) else {
                let count = entry.brings.len();
                return Err(Illegal::NoSuchFunction { justifier, function: k, count });
            };
            return Ok((function, self.arena().ends(function).0));
        }
        if !entry.played.action.is_question() {
            return Err(Illegal::AnswersAnswer(justifier));
        }
        Ok((entry.function, self.arena().ends(entry.function).1))
    }

    /// The functions that a value brings, if it can stand at this position.
    fn brought(&self, position: Position, shape: &Shape) -> Result<Vec<Position>, Illegal> {
        if let Some(functions) = self.arena().functions(position, shape) {
            return Ok(functions);
        }
        let ty = self.arena().ty(position).clone();
        Err(match Shape::first_of(&ty) {
            None => Illegal::Uninhabited(ty),
            Some(example) => Illegal::WrongShape { shape: shape.clone(), ty, example },
        })
    }

    /// The control pointer that a next move would have.
    fn control_of(&self, proposed: &Move) -> Result<Option<Target>, Illegal> {
        let points = proposed.action.is_question() && self.model() == Model::Control;
        match proposed.control {
            None => Ok(points.then(|| self.current())),
            Some(_) if self.model() == Model::Monad => Err(Illegal::PointerInMonad),
            Some(_) if !points => Err(Illegal::PointerOnAnswer),
            Some(target) if self.may_point(self.next_number(), target) => Ok(Some(target)),
            Some(target) => Err(Illegal::WrongTarget(self.turn().other(), target)),
        }
    }

    /// Whether a question with this number may point at a target.
    pub fn may_point(&self, number: MoveNumber, target: Target) -> bool {
        let Target::Question(question) = target else { return number.side() == Side::Opponent };
        question < number
            && question.side() != number.side()
            && self.get(question).is_some_and(|entry| entry.played.action.is_question())
    }
}
