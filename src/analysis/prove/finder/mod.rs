//! Looking for a certificate. Nothing here is trusted.
//!
//! It makes one [`Attempt`] after another, the cheap ones first. Each iterates the rules until the
//! invariants hold still, and learns on the way what its abstraction must forget.

mod equalities;
mod fixpoint;
mod guess;
mod hints;
mod ranking;
mod refine;

use super::arithmetic::Ledger;
use super::rules::{Abstraction, Discipline};
use super::{Certificate, Claim, GoOn, Goal, Obstacle};
use fixpoint::Fixpoint;
use guess::Precision;
use hints::Hints;
use std::mem::take;
use std::rc::Rc;

/// The work that each attempt gets in each round. Only those that ran out are made again.
const ROUNDS: [u64; 4] = [400_000, 3_000_000, 20_000_000, 100_000_000];
/// How often a recursion may branch before it is cut: usually, and in the attempts to unroll it.
const PATIENCE: [u32; 2] = [2, 24];

#[derive(Clone, Copy)]
struct Attempt {
    precision: Precision,
    discipline: Discipline,
    pairs_calls: bool,
    unrolls: bool,
}

fn attempts(claim: &Claim) -> Vec<Attempt> {
    use Precision::{Bounds, Cubic, Linear, Quadratic};
    let disciplines = Discipline::allowed(claim.opponent, claim.arena.ml().is_some(), &claim.goal);
    let ways = [
        (Linear, false, false),
        (Linear, true, false),
        (Bounds, false, false),
        (Bounds, true, false),
        (Bounds, false, true),
        (Quadratic, false, false),
        (Cubic, false, false),
    ];
    let each = |(precision, pairs_calls, unrolls)| {
        disciplines.iter().map(move |&discipline| Attempt {
            precision,
            discipline,
            pairs_calls,
            unrolls,
        })
    };
    ways.into_iter().flat_map(each).collect()
}

/// The attempts on one claim that are still to be made, and what the earlier ones have learned.
struct Campaign {
    claim: Rc<Claim>,
    hints: Hints,
    open: Vec<Attempt>,
    /// One for each patience.
    learned: [Abstraction; 2],
    /// Where the attempt that came furthest got stuck, and its visits.
    furthest: (Obstacle, usize),
}

/// A certificate for this claim, or for a narrower one from which it follows.
pub fn find(claim: Rc<Claim>, go_on: GoOn) -> Result<(Rc<Claim>, Certificate), Obstacle> {
    if claim.goal == Goal::Equivalence && claim.codes[0].is_same_as(&claim.codes[1]) {
        return Ok((claim, Certificate::SameCode));
    } else if !claim.can_run {
        return Err(Obstacle::TooLarge);
    }
    let narrowed = claim.narrowed().map(Rc::new);
    let mut campaigns: Vec<Campaign> =
        [claim].into_iter().chain(narrowed).map(Campaign::new).collect();
    let ledger = Rc::new(Ledger::default());
    for work in ROUNDS {
        // Each campaign makes its next attempt in turn.
        let mut round: Vec<_> =
            campaigns.iter_mut().map(|it| take(&mut it.open).into_iter()).collect();
        while round.iter().any(|attempts| attempts.len() > 0) {
            for (campaign, attempts) in campaigns.iter_mut().zip(&mut round) {
                ledger.allow(work);
                if let Some(attempt) = attempts.next()
                    && let Some(certificate) = campaign.make(attempt, &ledger, go_on)?
                {
                    return Ok((campaign.claim.clone(), certificate));
                }
            }
        }
    }
    Err(campaigns.swap_remove(0).furthest.0)
}

impl Campaign {
    fn new(claim: Rc<Claim>) -> Campaign {
        Campaign {
            hints: Hints::of(&claim.codes),
            open: attempts(&claim),
            learned: PATIENCE.map(Abstraction::exact),
            furthest: (Obstacle::TooLarge, 0),
            claim,
        }
    }

    fn make(
        &mut self,
        attempt: Attempt,
        ledger: &Rc<Ledger>,
        go_on: GoOn,
    ) -> Result<Option<Certificate>, Obstacle> {
        let Attempt { precision, discipline, pairs_calls, unrolls } = attempt;
        if (pairs_calls || unrolls) && self.learned[0].cuts.is_empty() {
            return Ok(None);
        }
        let abstraction = &mut self.learned[usize::from(unrolls)];
        (abstraction.discipline, abstraction.pairs_calls) = (discipline, pairs_calls);
        let mut fixpoint = Fixpoint::new(&self.claim, &self.hints, precision, ledger, go_on);
        let is_plain = precision <= Precision::Bounds && !pairs_calls && !unrolls;
        match fixpoint.reach(abstraction) {
            Ok(entries) => return Ok(Some(Certificate::States(abstraction.clone(), entries))),
            Err(Obstacle::OutOfTime) => return Err(Obstacle::OutOfTime),
            Err(_) if ledger.is_spent() => self.open.push(attempt),
            // That a play might be completed says less than where the programs part.
            Err(Obstacle::Completes) => {}
            Err(obstacle) if is_plain && fixpoint.visits() >= self.furthest.1 => {
                self.furthest = (obstacle, fixpoint.visits())
            }
            Err(_) => {}
        }
        Ok(None)
    }
}
