//! A curried call made at one go. `withdraw 80 pay` is two moves of Opponent's; in the Program
//! reading one [`Choice`] makes both, the second as soon as the first has been answered.

use super::{Choice, Playthrough, Status};
use crate::diagram::{Argument, Layer};
use crate::game::{Action, FunctionNumber, Illegal, Move, MoveNumber, Play, Shape, Side};

/// The most arguments that one choice has.
const MOST_ARGUMENTS: usize = 8;

/// The call of the function that the last move has returned.
fn next_call(play: &Play) -> Option<Action> {
    Some(Action::Call(play.last_number()?, FunctionNumber::all().next()?))
}

/// The play after a call, if the function then returned another and did nothing else.
fn supposing(play: &Play, call: &Move) -> Option<Play> {
    let mut supposed = play.clone();
    supposed.push(play.model().plain(call)).ok()?;
    supposed.push(Move::new(Action::Ret(play.next_number()), Shape::Fn)).ok()?;
    Some(supposed)
}

impl Choice {
    /// Each further argument as a move, with the play in which that would be made.
    pub fn further_moves(&self, play: &Play) -> Vec<(Play, Move)> {
        let mut moves: Vec<(Play, Move)> = Vec::new();
        for shape in &self.further {
            let (before, call) = moves.last().map_or((play, &self.proposed), |(a, b)| (a, b));
            let Some(supposed) = supposing(before, call) else { break };
            let Some(action) = next_call(&supposed) else { break };
            moves.push((supposed, Move::new(action, shape.clone())));
        }
        moves
    }

    /// All the arguments of a call, as a diagram writes them.
    pub fn arguments(&self, play: &Play) -> Vec<Argument> {
        let further = self.further_moves(play);
        let calls = [(play, &self.proposed)].into_iter().chain(further.iter().map(|(a, b)| (a, b)));
        let argument = |(index, (play, call)): (usize, (&Play, &Move))| {
            let (function, _) = play.locate(call.action).ok()?;
            let parameter = self.parameters.get(index).cloned().flatten();
            Some(Argument { function, shape: call.shape.clone(), parameter })
        };
        calls.enumerate().map_while(argument).collect()
    }

    /// Gives a call the plainest value for each parameter after the first, as far as there is one.
    fn fill_further(&mut self, play: &Play) {
        let (mut play, mut call) = (play.clone(), self.proposed.clone());
        for _ in 1..self.parameters.len().min(MOST_ARGUMENTS) {
            let Some(supposed) = supposing(&play, &call) else { break };
            let Some(action) = next_call(&supposed) else { break };
            let Some(shape) = supposed.plainest(action) else { break };
            self.further.push(shape.clone());
            (play, call) = (supposed, Move::new(action, shape));
        }
    }
}

impl Playthrough {
    /// The choices as the Program reading has them. A call takes all its arguments, and what was
    /// left of an earlier call on the way is not offered again.
    pub(super) fn applied_whole(&self, play: &Play, mut choices: Vec<Choice>) -> Vec<Choice> {
        choices.retain(|choice| match choice.proposed.action {
            Action::Call(brought, _) => {
                Some(brought) == play.last_number() || !self.is_partial(brought)
            }
            _ => true,
        });
        for choice in choices.iter_mut().filter(|choice| choice.layer == Layer::Play) {
            if let Action::Call(brought, k) = choice.proposed.action {
                choice.parameters = self.parameters(brought, k);
                choice.fill_further(play);
            }
        }
        choices
    }

    /// Passes the next argument of the call in hand, once the one before has been answered.
    pub(super) fn apply_next(&mut self) -> Option<Result<(), Illegal>> {
        if self.arguments_left.is_empty() || self.replay.is_busy(&self.document.moves) {
            return None;
        }
        let mut left = std::mem::take(&mut self.arguments_left);
        let play = self.play().filter(|play| play.turn() == Side::Opponent)?;
        let action = next_call(play).filter(|_| self.replay.parting().is_none())?;
        action.justifier().filter(|&returned| self.is_partial(returned))?;
        let made = self.add_move(Move::new(action, left.remove(0)));
        if made.is_ok() {
            self.arguments_left = left;
        }
        Some(made)
    }

    /// Whether a move with this number and this action passes the next argument of a call.
    fn goes_on(&self, number: MoveNumber, action: Action) -> bool {
        self.applies_whole()
            && matches!(action, Action::Call(returned, _)
                if returned.next() == number && self.is_partial(returned))
    }

    /// Puts back the next move that was taken back, if it goes on with the call that is redone.
    /// Only the reply to the move before can tell that.
    pub(super) fn redo_next(&mut self) {
        if !self.is_redoing || self.replay.is_busy(&self.document.moves) {
            return;
        }
        let play = self.play().filter(|_| self.replay.status() == Some(Status::Waiting));
        self.is_redoing = play.zip(self.undone.last()).is_some_and(|(play, next)| {
            let next = play.admit(play.model().plain(next));
            next.is_ok_and(|next| self.goes_on(play.next_number(), next.played.action))
        });
        if self.is_redoing {
            self.put_back();
        }
    }

    /// How many of the user's moves are left once the last call is taken back whole.
    pub fn turns_before_last_call(&self) -> usize {
        let mut turns = self.replay.turns().saturating_sub(1);
        let goes_on = |number: MoveNumber| {
            let entry = self.play().and_then(|play| play.get(number));
            entry.is_some_and(|entry| self.goes_on(number, entry.played.action))
        };
        while goes_on(MoveNumber::after(2 * turns)) {
            turns -= 1;
        }
        turns
    }
}
