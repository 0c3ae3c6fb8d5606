//! The whole check of an attempt. Written code goes to the prover, the search or the reduction
//! rules, so the page leaves this to its worker.

use super::attempt::BadChallenge;
use super::grading::{self, Basis, Report, script};
use super::mending;
use super::mistake::Mistake;
use super::reaching::spelled;
use crate::document::Document;
use crate::document::challenge::{Attempt, Challenge, Kind};
use crate::lang::reduce::Outcome;
use crate::lang::{self, Cause, Fragment};
use crate::playing::compare::Terms;
use crate::playing::programs::Texts;
use crate::playing::proofs::Method;
use crate::playing::{Playthrough, REPLY_STEPS, Verdict, context};

/// How long the prover and the search have for one attempt.
pub const SECONDS: u32 = 5;

/// The steps that the replies of an attempt's play get together, a slice at a time.
const SLICES: u64 = 100;

/// The clock tells milliseconds.
pub fn check(attempt: &Attempt, document: &Document, clock: &dyn Fn() -> f64) -> Report {
    let (challenge, text) = (&attempt.challenge, &document.term.text);
    let began = clock();
    let elapsed = &|| (clock() - began) / (f64::from(SECONDS) * 1000.0);
    let checked = match challenge.kind {
        Kind::Client => client(challenge, text),
        Kind::Mend => mending::check(challenge, text, elapsed),
        _ if challenge.is_slow() => against_hidden(challenge, text, elapsed),
        _ => return grading::grade(attempt, &played(document)).into(),
    };
    checked.unwrap_or_else(|mistake| Err(mistake).into())
}

fn played(document: &Document) -> Playthrough {
    let mut playthrough = Playthrough::new(Document { branches: Vec::new(), ..document.clone() });
    for _ in 0..SLICES {
        playthrough.work(REPLY_STEPS / SLICES);
    }
    playthrough
}

fn against_hidden(
    challenge: &Challenge,
    text: &str,
    elapsed: &dyn Fn() -> f64,
) -> Result<Report, Mistake> {
    grading::written_term(challenge, text)?;
    let terms = Terms::of(&Document::comparing(text, &challenge.hidden));
    let terms = terms.map_err(|fault| BadChallenge::from(fault.error))?;
    let outcome = terms.compare(challenge.start.rules, None, Method::Both, |_| elapsed());
    match outcome.verdict {
        Verdict::Proved => {
            Ok(Report::passed(Basis::Proved, "Your term is proved equivalent to the hidden one."))
        }
        Verdict::Undecided => Ok(Report::passed(
            Basis::Searched,
            "A search found no play that tells your term from the hidden one. That is not a proof.",
        )),
        Verdict::Refuted(difference) => Err(parting(difference.document)),
    }
}

/// Where the user's term, on the left, parts from the hidden one.
fn parting(comparison: Document) -> Mistake {
    let followed = comparison.followed();
    let playthrough = Playthrough::settled(comparison, REPLY_STEPS);
    let (Some(number), [first, second]) =
        (playthrough.replay.parting(), playthrough.replay.sessions())
    else {
        return Mistake::DamagedTerms;
    };
    let mut plays = [first.play(), second.play()];
    plays.rotate_left(followed as usize);
    let [ours, wanted] = plays.map(|play| play.get(number).map(|_| spelled(play, number)));
    let mut heard = plays[0].clone();
    heard.truncate(number.moves_before());
    Mistake::Differs { moves: script(&heard), ours, wanted }
}

fn client(challenge: &Challenge, text: &str) -> Result<Report, Mistake> {
    let opponent = challenge.start.rules.opponent;
    let fragment = Fragment::of(&lang::compile(text).map_err(Mistake::TermError)?);
    if (fragment.has_exceptions() && !opponent.has_exceptions())
        || (fragment.has_callcc() && !opponent.has_callcc())
    {
        return Err(Mistake::TooStrong(opponent.effects()));
    }
    let programs = Texts::written(&challenge.start).compile_pair();
    let programs = programs.map_err(|fault| BadChallenge::from(fault.error))?;
    let around = format!("fun run -> ({text}) (run ())");
    let [left, right] = programs.map(|term| context::run_around(&around, &term));
    let outcomes = [left.map_err(Mistake::NoClient)?, right.map_err(Mistake::NoClient)?];
    let [left, right] = outcomes.each_ref().map(context::in_words);
    // Only a result can be seen, and not why there is none.
    let [ours, theirs] = outcomes.map(|outcome| match outcome {
        Outcome::Value(result) => Some(Some(result)),
        Outcome::NoResult(cause, _) if cause != Cause::Overflow => Some(None),
        _ => None,
    });
    let ends = format!("With the left term: {left}. With the right: {right}.");
    match ours.is_some() && theirs.is_some() && ours != theirs {
        true => Ok(Report::passed(Basis::Checked, ends)),
        false => Err(Mistake::Untold(ends)),
    }
}
