//! Mending a program. Only the part between two comments may change, so that what the program
//! asserts stays; and its honest uses must go as before, so that it still does its work.

use super::attempt::{self, BadChallenge};
use super::grading::{Basis, Report, has_play, script};
use super::mistake::Mistake;
use crate::document::challenge::Challenge;
use crate::document::{Document, Source};
use crate::lang::Spelling;
use crate::lang::core::Program;
use crate::playing::programs::Texts;
use crate::playing::proofs::Method;
use crate::playing::verify::verify;
use crate::playing::{Playthrough, Session, Verdict};
use std::rc::Rc;

pub const FROM: &str = "(* mend from here *)";
pub const TO: &str = "(* to here *)";

/// What stands before the part to mend, and after it.
pub fn parts(text: &str) -> Option<[&str; 2]> {
    let (before, rest) = text.split_once(FROM)?;
    Some([before, rest.rsplit_once(TO)?.1])
}

/// A text with another part to mend.
pub fn with(text: &str, part: &str) -> String {
    let [before, after] = parts(text).unwrap_or_default();
    format!("{before}{FROM}\n{}\n{TO}{after}", part.trim_end())
}

pub fn check(
    challenge: &Challenge,
    text: &str,
    elapsed: &dyn Fn() -> f64,
) -> Result<Report, Mistake> {
    let start = challenge.start.clone().tidied();
    let fixed = parts(&start.term.text).ok_or(BadChallenge::Unmarked)?;
    let is_same = |(one, other): (&str, &str)| one.split_whitespace().eq(other.split_whitespace());
    if !parts(text).is_some_and(|kept| kept.into_iter().zip(fixed).all(is_same)) {
        return Err(Mistake::FixedPartChanged);
    }
    let original = Texts::written(&start).compile().map_err(|it| BadChallenge::from(it.error))?;
    let mended = Document { term: Source::new(text), moves: Vec::new(), ..start.clone() };
    let program =
        Rc::new(Texts::written(&mended).compile().map_err(|it| Mistake::TermError(it.error))?);
    let spelled = |program: &Program| program.signature.shown(Spelling::Ascii);
    if spelled(&program) != spelled(&original) {
        return Err(Mistake::TypeChanged);
    }
    for moves in &challenge.uses {
        let moves = attempt::moves_of(moves).map_err(BadChallenge::from)?;
        let honest = Playthrough::settled(Document { moves, ..start.clone() }, attempt::STEPS);
        let play = honest.play().filter(|_| honest.replay.refusal.is_none());
        let session = Session::new(program.clone(), start.model);
        has_play(session, play.ok_or(BadChallenge::NoSuchMove)?).map_err(Mistake::in_honest_use)?;
    }
    let finding = verify(&mended, &program, Vec::new(), Method::Both, elapsed);
    let effects = start.rules.opponent.effects();
    match &finding.verdict {
        Verdict::Proved => {
            let has_arithmetic = finding.proofs.iter().any(|proof| proof.has_arithmetic);
            let proviso = if has_arithmetic { ", unless an integer overflows" } else { "" };
            let remark =
                format!("It is proved that no caller with {effects} can make it fail{proviso}.");
            Ok(Report::passed(Basis::Proved, remark))
        }
        Verdict::Refuted(failing) => {
            Err(Mistake::StillFails(failing.play().map(script).unwrap_or_default()))
        }
        Verdict::Undecided => {
            Err(Mistake::Unproved(finding.covered.last().cloned().unwrap_or_default()))
        }
    }
}
