//! Seeded terms, and an Opponent that makes random legal moves against them.

use crate::game::{Action, Condition, Model, Move, Play, Shape, Side, Strategy};
use crate::lang::generate::{self, Effects};
use crate::playing::{Choice, Session, Status};
use crate::testing::program;
use fastrand::Rng;

/// Enough for any generated term that does not loop.
pub const STEPS: u64 = 50_000;

/// Runs a check on each of `count` seeds, with a term made from that seed.
pub fn terms(count: u64, effects: Effects, mut check: impl FnMut(&mut Rng, &str)) {
    for seed in 0..count {
        let mut rng = Rng::with_seed(seed);
        let source = generate::term(&mut rng, effects);
        check(&mut rng, &source);
    }
}

/// Any legal move, though mostly one that follows on from the last.
pub fn any_move(rng: &mut Rng, play: &Play) -> Option<Move> {
    let mut choices = Choice::all(play);
    rng.shuffle(&mut choices);
    let calls_last = |choice: &&Choice| match choice.proposed.action {
        Action::Call(n, _) => Some(n) == play.last_number(),
        _ => false,
    };
    let choice = match rng.u8(..10) {
        0..5 => choices.iter().find(calls_last),
        5..9 => choices.iter().find(|choice| choice.is_expected(play)),
        _ => None,
    };
    let expected = choices.iter().find(|choice| choice.is_expected(play));
    let choice = choice.or_else(|| expected.filter(|_| rng.u8(..3) > 0)).or(choices.first())?;
    let action =
        if rng.u8(..4) == 0 { *rng.choice(&choice.offer.actions)? } else { choice.proposed.action };
    let (ty, integers) = (play.arena().ty(choice.offer.position), [0, 1, 2, -1, 7]);
    let shape = match action {
        Action::Exn(_) => Shape::Unit,
        _ => Shape::nth(ty, &integers, rng.u64(..Shape::count(ty, integers.len() as u64))),
    };
    let control = if rng.u8(..4) == 0 { rng.choice(&choice.targets).copied() } else { None };
    Some(Move::new(action, shape).pointing(control))
}

/// Tries `turns` moves. One that gets no reply is taken back, unless it is the last.
pub fn play_on<S: Strategy + Clone>(
    rng: &mut Rng,
    session: &mut Session<S>,
    turns: usize,
    mut choose: impl FnMut(&mut Rng, &Play) -> Option<Move>,
) {
    session.allowance = STEPS;
    for turn in 1..=turns {
        let Some(proposed) = choose(rng, session.play()) else { return };
        session.exchange(proposed).unwrap();
        let keep = session.status() == Status::Waiting
            || (turn == turns && matches!(session.status(), Status::Silent(..)));
        if !keep {
            session.rewind(session.turns() - 1);
        }
    }
}

/// A random play of the machine.
pub fn session(rng: &mut Rng, source: &str, turns: usize) -> Session {
    let mut session = Session::new(program(source), Model::Control);
    play_on(rng, &mut session, turns, any_move);
    session
}

/// How many plays reach each of the things that control effects do.
#[derive(Debug, Default)]
pub struct Coverage {
    pub plays: usize,
    pub caught: usize,
    pub jumped: usize,
    pub non_local: usize,
}

impl Coverage {
    pub fn count<S: Strategy + Clone>(&mut self, session: &Session<S>) {
        let replies = || session.play().numbers().filter_map(|number| session.reply(number));
        self.plays += 1;
        self.caught += usize::from(replies().any(|reply| reply.caught));
        self.jumped += usize::from(replies().any(|reply| reply.jumped));
        self.non_local +=
            usize::from(session.play().first_break(Condition::Locality, Side::Player).is_some());
    }

    /// A property that held only on dull plays would say little.
    #[track_caller]
    pub fn is_rich(&self, has_pointers: bool) {
        println!("{self:?}");
        assert!(self.caught * 8 > self.plays && self.jumped * 8 > self.plays, "{self:?}");
        assert!(!has_pointers || self.non_local * 20 > self.plays, "{self:?}");
    }
}
