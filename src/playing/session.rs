//! A [`Session`]: a play against a strategy, with the [`Status`] of its last move, that can go
//! back.

use crate::denotation::Composed;
use crate::denotation::correspondence::{self, Image, Reading};
use crate::game::notation::{self, Step};
use crate::game::{
    Arena, Budget, Illegal, Model, Move, MoveNumber, Play, Progress, Reply, Rules, Side, Strategy,
};
use crate::lang::core::Program;
use crate::lang::holders::Holders;
use crate::lang::{Cause, Diagnostic, Span};
use crate::machine::AnyMachine;
use std::cell::OnceCell;
use std::rc::Rc;

/// The steps that a reply gets before the user is asked whether to go on.
pub const REPLY_STEPS: u64 = 200_000_000;

/// The steps after which the states that are kept for going back are measured again.
const STEPS_PER_MEASURE: u64 = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// It is Opponent's turn.
    Waiting,
    /// Player is working on a reply, and has steps left.
    Thinking,
    /// Player's steps ran out, or the user stopped it. More steps resume it.
    Paused,
    OutOfMemory,
    /// Player has no reply, so the play has ended.
    Silent(Cause, Span),
}

impl Status {
    /// Whether the outcome of the last move is known.
    pub fn is_settled(self) -> bool {
        matches!(self, Status::Waiting | Status::Silent(..))
    }
}

#[derive(Clone)]
pub struct Session<S = AnyMachine> {
    pub program: Rc<Program>,
    holders: Rc<OnceCell<Holders>>,
    pub rules: Rules,
    play: Play,
    strategy: S,
    /// The strategy as it was before each of Opponent's moves, and what it replied to each.
    before: Vec<S>,
    replies: Vec<Reply>,
    status: Status,
    /// The last of Player's moves that [`Session::follow`] has checked.
    checked: usize,
    /// The steps that each reply gets; and for the one in hand, those spent and those left.
    pub allowance: u64,
    spent: u64,
    left: u64,
    /// The memory that only `before` holds, and the steps since that was measured.
    kept_bytes: usize,
    unmeasured_steps: u64,
}

impl Session<AnyMachine> {
    pub fn new(program: Rc<Program>, model: Model) -> Session {
        let machine = AnyMachine::new(&program, model);
        Session::against(program, model, machine)
    }
}

impl Session<Composed> {
    /// A session against the paper's composition of strategies. Its plays are the machine's.
    pub fn composed(program: Rc<Program>, model: Model) -> Session<Composed> {
        let strategy = Composed::of(&program, model, None);
        Session::against(program, model, strategy)
    }
}

impl<S: Strategy + Clone> Session<S> {
    pub fn against(program: Rc<Program>, model: Model, strategy: S) -> Session<S> {
        let play = Play::new(Rc::new(Arena::of(&program)), model);
        Session {
            program,
            holders: Rc::default(),
            rules: Rules::default(),
            play,
            strategy,
            before: Vec::new(),
            replies: Vec::new(),
            status: Status::Waiting,
            checked: 0,
            allowance: REPLY_STEPS,
            spent: 0,
            left: 0,
            kept_bytes: 0,
            unmeasured_steps: 0,
        }
    }

    pub fn play(&self) -> &Play {
        &self.play
    }

    /// They are worked out when they are first asked for.
    pub fn holders(&self) -> &Holders {
        self.holders.get_or_init(|| Holders::of(&self.program))
    }

    pub fn status(&self) -> Status {
        self.status
    }

    /// The steps spent on the reply in hand.
    pub fn steps_spent(&self) -> u64 {
        self.spent
    }

    /// The most steps that the reply in hand may take.
    pub fn steps_allowed(&self) -> u64 {
        self.spent.saturating_add(self.left)
    }

    /// How Player came to its move `number`, or came to have none.
    pub fn reply(&self, number: MoveNumber) -> Option<&Reply> {
        self.replies
            .get((number.get() / 2).checked_sub(1)?)
            .filter(|_| number.side() == Side::Player)
    }

    pub fn strategy(&self) -> &S {
        &self.strategy
    }

    /// K of a monad play, corrected. Player's pointers are read off the strategy; Opponent may
    /// have declared its own in `moves`, which are the moves that it made.
    pub fn control_image(&self, moves: &[Move]) -> Image {
        let said = |number: MoveNumber| match number.side() {
            Side::Opponent => moves
                .get(number.get() / 2)?
                .control
                .filter(|&target| self.play.may_point(number, target)),
            Side::Player => correspondence::probe(
                self.before.get(number.get() / 2).unwrap_or(&self.strategy).clone(),
                number,
            ),
        };
        correspondence::image(&self.play, &Reading::Corrected(&said))
    }

    /// Makes Opponent's move. Player's reply comes by [`Session::think`].
    pub fn propose(&mut self, proposed: Move) -> Result<(), Illegal> {
        if self.status != Status::Waiting {
            return Err(Illegal::Alternation(Side::Player));
        }
        self.rules.check(&self.play, &self.play.admit(proposed.clone())?.played)?;
        let heard = self.play.push(proposed)?;
        self.before.push(self.strategy.clone());
        self.strategy.hear(heard);
        if self.unmeasured_steps > STEPS_PER_MEASURE {
            self.measure_kept();
        }
        self.status = Status::Thinking;
        self.spent = 0;
        self.left = self.allowance;
        Ok(())
    }

    /// Lets Player work, taking its steps from `budget`.
    pub fn think(&mut self, budget: &mut u64) {
        if self.status != Status::Thinking {
            return;
        }
        let granted = self.left.min(*budget);
        let mut slice =
            Budget { steps: granted, bytes: Budget::BYTES.saturating_sub(self.kept_bytes) };
        let progress = self.strategy.reply(&mut slice);
        let used = granted - slice.steps;
        self.spent += used;
        self.left -= used;
        self.unmeasured_steps += used;
        *budget -= used;
        self.status = match progress {
            Progress::OutOfSteps if self.left == 0 => Status::Paused,
            Progress::OutOfSteps => Status::Thinking,
            Progress::OutOfMemory => Status::OutOfMemory,
            Progress::Done(reply) => self.record(reply),
        };
    }

    fn measure_kept(&mut self) {
        self.kept_bytes = self.strategy.bytes_kept_by(&self.before);
        self.unmeasured_steps = 0;
    }

    fn record(&mut self, reply: Reply) -> Status {
        let status = match &reply.outcome {
            Ok(made) => {
                if let Err(rule) = self.play.push(made.clone()) {
                    panic!("a strategy has broken the rule of {rule}");
                }
                Status::Waiting
            }
            Err(cause) => Status::Silent(*cause, reply.span),
        };
        self.replies.push(reply);
        status
    }

    /// Makes Opponent's move and waits for the reply, for as long as the allowance lasts.
    pub fn exchange(&mut self, proposed: Move) -> Result<(), Illegal> {
        self.propose(proposed)?;
        self.think(&mut { u64::MAX });
        Ok(())
    }

    pub fn pause(&mut self) {
        if self.status == Status::Thinking {
            self.status = Status::Paused;
        }
    }

    /// Gives a paused reply as many steps again as it has had.
    pub fn resume(&mut self) {
        if self.status == Status::Paused {
            self.status = Status::Thinking;
            self.left = self.spent.max(self.allowance);
        }
    }

    /// How many moves Opponent has made.
    pub fn turns(&self) -> usize {
        self.before.len()
    }

    /// Goes back to when Opponent had made `turns` moves and heard their replies.
    pub fn rewind(&mut self, turns: usize) {
        if let Some(earlier) = self.before.drain(turns.min(self.turns())..).next() {
            self.strategy = earlier;
            self.status = Status::Waiting;
            self.play.truncate(2 * turns);
            self.replies.truncate(turns);
            self.checked = 2 * turns;
        }
        if self.kept_bytes > 0 {
            self.measure_kept();
        }
    }

    /// Plays moves as they were written: Opponent's are made, and any of Player's are checked.
    /// It stops early, with no error, at a reply that is not known.
    pub fn follow(&mut self, steps: &[Step]) -> Result<(), Diagnostic> {
        for step in steps {
            let number = self.play.next_number();
            match self.status {
                Status::Waiting => {}
                Status::Silent(cause, _) => {
                    let message = format!(
                        "Player has no reply to move {} ({cause}), so the play ends there",
                        number.moves_before()
                    );
                    return Err(Diagnostic::new(step.span, message));
                }
                _ => break,
            }
            if self.checked < self.play.len() && step.marked_side() == Some(Side::Player) {
                self.check(step)?;
                self.checked = self.play.len();
            } else {
                step.check_place(number)?;
                self.exchange(step.proposed.clone()).map_err(|why| step.refusal(number, &why))?;
            }
        }
        Ok(())
    }

    fn check(&mut self, step: &Step) -> Result<(), Diagnostic> {
        let number = self.play.last_number().expect("Player has replied");
        step.check_place(number)?;
        if self.play.ends_with(step.proposed.clone()) {
            return Ok(());
        }
        let made = notation::bare(&self.play, number);
        Err(Diagnostic::new(
            step.span,
            format!("move {number} is not the strategy's: Player plays `{made}`"),
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_kept_for_going_back_counts_against_the_memory_limit() {
        let term = "let rec chain n f = if n = 0 then f else chain (n - 1) (fun () -> f ()) in \
            let kept = ref (fun () -> ()) in fun () -> kept := chain 200000 (fun () -> ())";
        let mut session = Session::new(crate::lang::compile(term).unwrap().into(), Model::Control);
        let moves = notation::parse(&format!("start{}", "; call 2.1 ()".repeat(30))).unwrap();
        session.follow(&moves).unwrap();
        assert_eq!(session.status(), Status::OutOfMemory);
        assert!(session.turns() > 8, "{}", session.turns());
        session.rewind(2);
        session.follow(&moves[1..3]).unwrap();
        assert_eq!(session.status(), Status::Waiting);
    }
}
