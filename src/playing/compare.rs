//! Comparing two [`Terms`], or two modules, for one Opponent, to an [`Outcome`], as the command
//! and the API do.

use super::programs::{Fault, Texts};
use super::proofs::Method;
use super::{Session, Undefinable, Verdict, context, verdict};
use crate::analysis::{self, Comparison, Instance, Proof, SEARCH_SHARE, Witness};
use crate::document::{Document, Source};
use crate::game::{Model, Play, Rules, notation};
use crate::lang::core::Program;
use crate::lang::{Language, OpenType, PairError, Which};
use crate::ml::{self, NoClient};
use std::rc::Rc;

/// Two texts, compiled at each type at which they are compared.
pub struct Terms {
    pub document: Document,
    instances: Vec<Instance>,
}

/// A search that is under way.
pub struct Progress<'a>(&'a Comparison);

impl Progress<'_> {
    pub fn summary(&self) -> String {
        verdict::extent(&self.0.searches()[0].search.coverage())
    }
}

pub struct Outcome {
    pub verdict: Verdict<Difference>,
    /// The type that the verdict is about.
    pub signature: String,
    /// What was covered, in words.
    pub covered: Vec<String>,
    /// One for each type, if the prover has proved the verdict.
    pub proofs: Vec<Proof>,
}

/// A play that tells the terms apart.
pub struct Difference {
    witness: Witness,
    /// The terms, with the play open and the rules that it keeps to.
    pub document: Document,
    /// Which type it is at, if that is not the one that the terms have when they are played.
    instance: Option<String>,
    /// Between modules, how the other replies to the same moves.
    other_play: Option<Play>,
}

/// Why a difference has no program that shows it.
#[derive(Debug, thiserror::Error)]
pub enum NoContext {
    #[error(transparent)]
    Undefinable(#[from] Undefinable),
    #[error(transparent)]
    NoClient(#[from] NoClient),
}

impl Terms {
    pub fn compile(left: &str, right: &str) -> Result<Terms, PairError> {
        let document = Document::comparing(left.trim_end(), right.trim_end());
        Ok(Terms { document, instances: Instance::all(left, right)? })
    }

    /// The two programs of a document that compares them, in any language.
    pub fn of(document: &Document) -> Result<Terms, Fault> {
        Ok(Terms { document: document.clone(), instances: Texts::written(document).instances()? })
    }

    /// Two modules in one language. Unlike a document's, each may have a signature of its own.
    pub fn of_modules(left: &ml::Input, right: &ml::Input) -> Result<Terms, ml::PairError> {
        let document = Document {
            signature: Source::new(left.interface.unwrap_or_default()),
            export: left.export.unwrap_or_default().into(),
            ..Document::comparing(left.text.trim_end(), right.text.trim_end())
        };
        let instances = Instance::only(ml::compile_pair(left, right)?);
        Ok(Terms { document: document.in_language(left.language), instances })
    }

    /// The play that Opponent's moves in a witness have with the module that lacks it.
    fn other_play(&self, witness: &Witness) -> Option<Play> {
        let other = self.program(witness.only_in.other());
        if other.language == Language::Paper {
            return None;
        }
        let mut session = Session::new(Rc::new(other.clone()), Model::Monad);
        for made in witness.play.moves().step_by(2) {
            // Once the two have parted, a move may not fit.
            if session.exchange(made.clone()).is_err() {
                break;
            }
        }
        Some(session.play().clone())
    }

    pub fn program(&self, which: Which) -> &Program {
        &self.instances[0].programs[which as usize]
    }

    /// Proves, and searches plays of up to `depth` moves, until there is a verdict, nothing is
    /// left, or `elapsed`, the share of the time that has gone, reaches 1.
    pub fn compare(
        &self,
        rules: Rules,
        depth: Option<usize>,
        method: Method,
        mut elapsed: impl FnMut(Progress) -> f64,
    ) -> Outcome {
        let mut comparison = Comparison::new(&self.instances, rules, depth, 1);
        let elapsed = &mut |comparison: &Comparison| elapsed(Progress(comparison));
        let share = |work| if method == Method::Proof { 0 } else { work };
        if method != Method::Search {
            let go_on = &mut |work| comparison.search_until(share(SEARCH_SHARE.of(work)), elapsed);
            comparison.proofs = Some(analysis::prove_each(&self.instances, rules.opponent, go_on));
        }
        comparison.search_until(share(u64::MAX), elapsed);
        let found = comparison.equivalence();
        let decisive = found.witness().map_or(&comparison.searches()[0], |(instance, _)| instance);
        let verdict = found.map(|(instance, witness)| {
            let document = Document {
                rules,
                follow: witness.only_in,
                open_type: instance.open,
                ..self.document.clone()
            };
            Difference {
                witness: witness.clone(),
                other_play: self.other_play(witness),
                document: document.playing(&witness.play),
                instance: (instance.open != OpenType::Unit).then(|| verdict::instance(instance)),
            }
        });
        Outcome {
            verdict,
            signature: decisive.signature.clone(),
            covered: verdict::covered(&comparison, self.document.texts()),
            proofs: comparison.proved().to_vec(),
        }
    }
}

impl Outcome {
    /// The verdict on a line of its own, and then the play or what was covered.
    pub fn text(&self) -> String {
        let mut text = format!("{}\n", verdict::word(&self.verdict));
        let Verdict::Refuted(difference) = &self.verdict else {
            text.extend(self.covered.iter().map(|line| format!("# {line}\n")));
            return text;
        };
        text += &format!("# only in: {}\n", difference.only_in().name());
        if let Some(instance) = &difference.instance {
            text += &format!("# {instance}\n");
        }
        text += &difference.play();
        if !difference.witness.shortest {
            text += "# found by going deep: there may be a shorter one\n";
        }
        text
    }
}

impl Difference {
    pub fn only_in(&self) -> Which {
        self.witness.only_in
    }

    /// The play, in the notation.
    pub fn play(&self) -> String {
        notation::print(&self.witness.play)
    }

    /// A program that makes Opponent's moves.
    pub fn context(&self) -> Result<String, NoContext> {
        Ok(match &self.other_play {
            None => analysis::context(&self.witness, self.document.rules.opponent)?,
            Some(other) => context::client(&self.witness.play, other, &self.document.texts())?,
        })
    }
}
