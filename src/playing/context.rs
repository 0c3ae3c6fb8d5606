//! The context of a witness, or its [`client`], and its [`Trial`] with each of the two programs.

use super::{Playthrough, Undefinable, narrate};
use crate::analysis;
use crate::game::Play;
use crate::lang::core::Program;
use crate::lang::reduce::{self, Outcome};
use crate::lang::translate::sml_declaration;
use crate::lang::{self, Diagnostic, Language};
use crate::ml::step::{self, Steppable, Stepper};
use crate::ml::{self, NoClient};
use serde::{Deserialize, Serialize};

/// The reductions that a context gets with each term.
const TRIAL_STEPS: u64 = 5_000_000;

/// A context, and what the reduction rules make of it around each term.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trial {
    pub context: String,
    pub kind: TrialKind,
    /// In words, left first.
    pub outcomes: [String; 2],
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum TrialKind {
    /// A context in the paper's language, which comes with its translation.
    Context { sml: String },
    /// A client of two modules, in their language.
    Client(Language),
}

#[derive(Debug, thiserror::Error)]
pub enum NoTrial {
    #[error("this play does not tell the terms apart")]
    NoWitness,
    #[error(transparent)]
    Undefinable(#[from] Undefinable),
    #[error(transparent)]
    NoClient(#[from] NoClient),
    #[error("{}", narrate::with_help(.0))]
    Refused(#[from] Diagnostic),
}

impl Trial {
    /// The trial of the witness that a play is.
    pub fn of(playthrough: &Playthrough) -> Result<Trial, NoTrial> {
        let (Some(witness), [followed, other]) =
            (playthrough.witness(), playthrough.replay.sessions())
        else {
            return Err(NoTrial::NoWitness);
        };
        let document = &playthrough.document;
        if document.language.is_ml() {
            let is_followed = witness.only_in == document.followed();
            let rival = if is_followed { other } else { followed };
            let texts = document.played_texts();
            let context = client(&witness.play, rival.play(), &texts)?;
            let outcomes = texts.map(|text| client_outcome(&context, text, document.language));
            return Ok(Trial { context, kind: TrialKind::Client(document.language), outcomes });
        }
        let context = analysis::context(&witness, playthrough.document.rules.opponent)?;
        let mut outcomes =
            [outcome(&context, &followed.program)?, outcome(&context, &other.program)?];
        outcomes.rotate_left(playthrough.document.followed() as usize);
        Ok(Trial { kind: TrialKind::Context { sml: as_sml(&context)? }, context, outcomes })
    }
}

/// The client that goes as far as the first of a play's moves that the other play lacks.
pub fn client(play: &Play, other: &Play, files: &[&str]) -> Result<String, NoClient> {
    let shared =
        play.moves().zip(other.moves()).take_while(|(ours, theirs)| ours == theirs).count();
    let mut play = play.clone();
    play.truncate(shared + 1);
    ml::client(&play, other.moves().nth(shared), files)
}

fn client_outcome(client: &str, module: &str, language: Language) -> String {
    let text = &format!("{module}\n{client}");
    let input = ml::Input { language, text, interface: None, export: None };
    let whole = match Steppable::new(&input) {
        Ok(whole) => whole,
        Err(error) => return format!("not run here, since Riposte refuses the client: {error}"),
    };
    let mut stepper = Stepper::new(&whole);
    let taken = stepper.advance(TRIAL_STEPS);
    match stepper.outcome() {
        None | Some(step::Outcome::OutOfWork) => {
            format!("still running after {} steps", narrate::grouped(taken))
        }
        Some(step::Outcome::OutOfMemory) => "still running at the memory limit".into(),
        _ if stepper.take_written().output.ends_with(b"reached\n") => "it prints `reached`".into(),
        _ => "it does not print `reached`".into(),
    }
}

/// How a context ends around a term, which it gets as a function of its free variables.
pub fn run_around(context: &str, term: &Program) -> Result<Outcome, Diagnostic> {
    reduce::run(&lang::compile(&analysis::applied(context, term))?, TRIAL_STEPS)
}

fn outcome(context: &str, term: &Program) -> Result<String, Diagnostic> {
    run_around(context, term).map(|outcome| in_words(&outcome))
}

pub fn in_words(outcome: &Outcome) -> String {
    match outcome {
        Outcome::Value(shape) => format!("the result is `{shape}`"),
        Outcome::NoResult(cause, _) => format!("no result ({cause})"),
        Outcome::OutOfSteps => {
            format!("still no result after {} steps", narrate::grouped(TRIAL_STEPS))
        }
        Outcome::OutOfMemory => "still no result at the memory limit".into(),
    }
}

/// A context as a declaration of Standard ML.
pub fn as_sml(context: &str) -> Result<String, Diagnostic> {
    sml_declaration(&lang::compile(context)?, "context")
}
