//! Mending a program. Only the part between two comments may change, so that what the program
//! asserts stays; and its honest uses must go as before, so that it still does its work.

use super::attempt::BadChallenge;
use super::grading::{Basis, Report, has_play, script};
use super::honest::Versions;
use super::mistake::Mistake;
use crate::document::challenge::Challenge;
use crate::document::{Document, Source};
use crate::lang::Spelling;
use crate::lang::core::Program;
use crate::playing::programs::Texts;
use crate::playing::proofs::Method;
use crate::playing::verify::verify;
use crate::playing::{Session, Verdict};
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
    if is_same((text, &start.term.text)) {
        return Err(Mistake::Unchanged);
    }
    let with_text =
        |text: &str| Document { term: Source::new(text), moves: vec![], ..start.clone() };
    let compiled = |text: &str| {
        Texts::written(&with_text(text)).compile().map(Rc::new).map_err(|fault| fault.error)
    };
    let model_mend = Some(&challenge.solution).filter(|solution| !solution.is_empty());
    let versions = Versions {
        original: compiled(&start.term.text).map_err(BadChallenge::from)?,
        mended: model_mend.and_then(|part| compiled(&with(&start.term.text, part)).ok()),
        model: start.model,
    };
    let (mended, program) = (with_text(text), compiled(text).map_err(Mistake::TermError)?);
    let spelled = |program: &Program| program.signature.shown(Spelling::Ascii);
    if spelled(&program) != spelled(&versions.original) {
        return Err(Mistake::TypeChanged);
    }
    for script in &challenge.uses {
        for play in versions.honest_plays(script)? {
            let session = Session::new(program.clone(), start.model);
            has_play(session, &play).map_err(Mistake::in_honest_use)?;
        }
    }
    let finding = verify(&mended, &program, Vec::new(), Method::Both, elapsed);
    let effects = start.rules.opponent.effects();
    match &finding.verdict {
        Verdict::Proved => {
            let has_arithmetic = finding.proofs.iter().any(|proof| proof.has_arithmetic);
            let proviso = if has_arithmetic { ", unless an integer overflows" } else { "" };
            let remark = format!(
                "It is proved that no caller with {effects} can make it fail{proviso}. That it \
                 still serves honest callers was tried on samples."
            );
            Ok(Report::passed(Basis::Proved, remark))
        }
        Verdict::Refuted(failing) => {
            let moves = failing.play().map(script).unwrap_or_default();
            Err(Mistake::StillFails { moves, length: failing.length() })
        }
        Verdict::Undecided => {
            Err(Mistake::Unproved(finding.covered.last().cloned().unwrap_or_default()))
        }
    }
}
