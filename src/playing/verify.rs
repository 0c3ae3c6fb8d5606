//! Whether a program is safe: a [`Finding`] of the prover and the search, for one Opponent.

use super::proofs::{self, Method};
use super::{Playthrough, REPLY_STEPS, Session, Verdict, narrate, verdict};
use crate::analysis::{Claim, Obstacle, Proof, SEARCH_SHARE, Search};
use crate::document::Document;
use crate::game::{Rules, notation};
use crate::lang::core::Program;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

pub struct Finding {
    /// An unsafe program has its document, with the play that shows it.
    pub verdict: Verdict<Box<Playthrough>>,
    pub proofs: Vec<Proof>,
    /// What was covered, in words.
    pub covered: Vec<String>,
}

/// A finding as the page shows it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report {
    /// An unsafe program has its document, with the play that shows it.
    pub verdict: Verdict<Box<Document>>,
    /// How that play ends, or else what was covered.
    pub remarks: Vec<String>,
    /// The worlds of the proof, as SVG.
    pub picture: Option<String>,
}

#[derive(Debug, thiserror::Error)]
pub enum BadName {
    #[error("the paper's exceptions have no names: any that is not caught is unsafe")]
    NotMl,
    #[error("a client cannot name an exception `{0}`. It can name {1}")]
    Unknown(String, String),
}

/// The exceptions that must not reach a client, as the module's signature spells them.
pub fn forbidden(program: &Program, names: &[String]) -> Result<Vec<Rc<str>>, BadName> {
    let named = |name: &String| {
        let exceptions = &program.signature.interface().ok_or(BadName::NotMl)?.exceptions;
        let known = || exceptions.iter().map(|exception| &exception.name);
        let listed = || known().map(|name| &**name).collect::<Vec<_>>().join(", ");
        known()
            .find(|known| ***known == **name)
            .cloned()
            .ok_or_else(|| BadName::Unknown(name.clone(), listed()))
    };
    names.iter().map(named).collect()
}

/// `document` has the program's text, and Opponent's rules. `elapsed` is the share of the time that
/// has gone.
pub fn verify(
    document: &Document,
    program: &Program,
    forbidden: Vec<Rc<str>>,
    method: Method,
    mut elapsed: impl FnMut() -> f64,
) -> Finding {
    let rules: Rules = document.rules;
    let mut search = Search::for_failure(program, rules, forbidden.clone());
    let mut search_until = |work: u64| {
        while method != Method::Proof && search.is_open() && search.work() < work {
            if search.witness().is_some() || !(..1.0).contains(&elapsed()) {
                return false;
            }
            search.step();
        }
        search.witness().is_none() && elapsed() < 1.0
    };
    let claim = Claim::safety(program, forbidden, rules.opponent);
    let proof = (method != Method::Search)
        .then(|| claim.prove(&mut |work| search_until(SEARCH_SHARE.of(work))));
    match &proof {
        Some(Ok(proof)) => search_until(proof.doubt()),
        _ => search_until(u64::MAX),
    };
    let (proofs, obstacle): (Vec<Proof>, Option<Obstacle>) = match proof {
        Some(Ok(proof)) => (vec![proof], None),
        failed => (Vec::new(), failed.and_then(Result::err)),
    };
    let verdict = match search.equivalence() {
        Verdict::Undecided if !proofs.is_empty() => Verdict::Proved,
        found => found.map(|witness| {
            Box::new(Playthrough::settled(document.clone().playing(&witness.play), REPLY_STEPS))
        }),
    };
    let mut covered = proofs::proved(&proofs);
    if proofs.is_empty() && method != Method::Proof {
        covered.extend(verdict::searched(&search.coverage(), program.language));
    }
    let obstacle = obstacle.filter(|_| matches!(verdict, Verdict::Undecided));
    covered.extend(obstacle.map(|obstacle| proofs::stuck(&obstacle, document.texts())));
    Finding { verdict, proofs, covered }
}

impl Finding {
    pub fn report(self) -> Report {
        let ending = self.failure().map(|(playthrough, session)| {
            let last = || session.play().last_number().map(|last| playthrough.sentence(last));
            Vec::from_iter(narrate::ending(session, playthrough.document.played()).or_else(last))
        });
        Report {
            picture: self.proofs.first().and_then(proofs::picture),
            remarks: ending.unwrap_or(self.covered),
            verdict: self.verdict.map(|playthrough| Box::new(playthrough.document)),
        }
    }

    fn failure(&self) -> Option<(&Playthrough, &Session)> {
        let Verdict::Refuted(playthrough) = &self.verdict else { return None };
        Some((playthrough, playthrough.replay.session()?))
    }

    pub fn word(&self) -> &'static str {
        match self.verdict {
            Verdict::Refuted(_) => "unsafe",
            Verdict::Proved => "safe",
            Verdict::Undecided => "undecided",
        }
    }

    /// The play that shows a failure, in the notation, and how it ends if that is with no reply.
    pub fn play(&self) -> Option<String> {
        let (playthrough, session) = self.failure()?;
        let ending = narrate::ending(session, playthrough.document.played());
        let ending = ending.map(|ending| format!("# {ending}\n"));
        Some(notation::print(session.play()) + &ending.unwrap_or_default())
    }

    /// The verdict on a line of its own, and then the play or what was covered.
    pub fn text(&self) -> String {
        let covered = || self.covered.iter().map(|line| format!("# {line}\n")).collect();
        format!("{}\n{}", self.word(), self.play().unwrap_or_else(covered))
    }

    /// A program that makes Opponent's moves in the play that fails, or why there is none.
    pub fn context(&self) -> Option<Result<String, String>> {
        let Verdict::Refuted(playthrough) = &self.verdict else { return None };
        let transcript = playthrough.transcript().map_err(|why| why.to_string());
        Some(transcript.map(|transcript| playthrough.runnable(&transcript)))
    }
}
