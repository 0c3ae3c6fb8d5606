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

use super::arithmetic::{Fact, Ledger};
use super::rules::{Abstraction, Arrival, Discipline};
use super::symbolic::FunctionId;
use super::{Certificate, Claim, GoOn, Goal, Obstacle};
use crate::lang::Which;
use fixpoint::Fixpoint;
use guess::{Guess, Precision};
use hints::Hints;
use std::mem::take;
use std::rc::Rc;

/// The work that each attempt gets in each round. Only those that ran out are made again.
const ROUNDS: [u64; 4] = [400_000, 3_000_000, 20_000_000, 100_000_000];

/// Which recursions pause.
#[derive(Clone, Copy, PartialEq)]
enum Cutting {
    /// Those that are seen to branch more than a few times.
    Early,
    /// All of them, which keeps nested loops in step.
    All,
    /// Those that are seen to branch many times, so that short ones are unrolled.
    Late,
}

#[derive(Clone, Copy)]
struct Attempt {
    precision: Precision,
    discipline: Discipline,
    pairs_calls: bool,
    cutting: Cutting,
}

impl Cutting {
    fn abstraction(self, claim: &Claim) -> Abstraction {
        let mut abstraction = Abstraction::exact(if self == Cutting::Late { 24 } else { 2 });
        for (which, code) in Which::BOTH.into_iter().zip(&claim.codes) {
            let functions = (0..).map(FunctionId).zip(&code.functions);
            let cut = functions.filter(|(_, it)| it.is_recursive && self == Cutting::All);
            abstraction.cuts.extend(cut.map(|(id, _)| (which, id)));
        }
        abstraction
    }
}

fn attempts(claim: &Claim) -> Vec<Attempt> {
    use Cutting::{All, Early, Late};
    use Precision::{Bounds, Cubic, Linear, Quadratic};
    let disciplines = Discipline::allowed(claim.opponent, claim.arena.ml().is_some(), &claim.goal);
    let ways = [
        (Linear, false, Early),
        (Linear, true, Early),
        (Bounds, false, Early),
        (Bounds, true, Early),
        (Linear, true, All),
        (Bounds, false, All),
        (Bounds, false, Late),
        (Quadratic, false, Early),
        (Cubic, false, Early),
    ];
    let each = |(precision, pairs_calls, cutting)| {
        disciplines.iter().map(move |&discipline| Attempt {
            precision,
            discipline,
            pairs_calls,
            cutting,
        })
    };
    ways.into_iter().flat_map(each).collect()
}

/// The attempts on one claim that are still to be made, and what the earlier ones have learned.
struct Campaign {
    claim: Rc<Claim>,
    hints: Hints,
    open: Vec<Attempt>,
    /// One for each way of cutting.
    learned: [Abstraction; 3],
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

/// What is seen to hold of one arrival.
pub fn strongest_guess(claim: &Claim, arrival: &Arrival) -> Vec<Fact> {
    Guess::of(arrival, Precision::Bounds, &Hints::of(&claim.codes)).facts(&arrival.knowledge.ledger)
}

impl Campaign {
    fn new(claim: Rc<Claim>) -> Campaign {
        Campaign {
            hints: Hints::of(&claim.codes),
            open: attempts(&claim),
            learned: [Cutting::Early, Cutting::All, Cutting::Late].map(|it| it.abstraction(&claim)),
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
        let Attempt { precision, discipline, pairs_calls, cutting } = attempt;
        let is_for_recursion = pairs_calls || cutting != Cutting::Early;
        if is_for_recursion && self.learned[0].cuts.is_empty() {
            return Ok(None);
        }
        let abstraction = &mut self.learned[cutting as usize];
        (abstraction.discipline, abstraction.pairs_calls) = (discipline, pairs_calls);
        let mut fixpoint = Fixpoint::new(&self.claim, &self.hints, precision, ledger, go_on);
        let is_plain = precision <= Precision::Bounds && !is_for_recursion;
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
