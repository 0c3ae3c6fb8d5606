//! Opening a challenge: the document in which an attempt at it is made.

use crate::document::challenge::{Attempt, Challenge, Kind};
use crate::document::{Document, Mode, Source, as_made};
use crate::game::{Arena, Illegal, Move, MoveNumber, Play, notation};
use crate::lang::{self, Diagnostic, Signature, Spelling};
use crate::playing::Session;

/// The steps that all replies get together while a challenge is set up or checked, which the page
/// waits for.
pub(super) const STEPS: u64 = 4_000_000;

/// What stands for a term that is still to be written.
const PLACEHOLDER: &str = "diverge (* replace diverge with your term *)";

/// What is wrong with a challenge itself.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum BadChallenge {
    #[error(transparent)]
    Unreadable(#[from] Diagnostic),
    #[error(transparent)]
    Illegal(#[from] Illegal),
    #[error("a reply takes too long for a challenge")]
    TooSlow,
}

/// Makes a move, and leaves the next what is left of the steps.
pub(super) fn exchange(session: &mut Session, made: Move) -> Result<(), BadChallenge> {
    session.exchange(made)?;
    session.allowance -= session.steps_spent();
    Ok(())
}

/// The play that a document's moves make against a term, whose every reply must be known.
pub(super) fn played(term: &str, setup: &Document) -> Result<Session, BadChallenge> {
    let mut session = Session::new(lang::compile(term)?.into(), setup.model);
    session.allowance = STEPS;
    for made in &setup.moves {
        exchange(&mut session, setup.model.plain(made))?;
    }
    if session.status().is_settled() { Ok(session) } else { Err(BadChallenge::TooSlow) }
}

/// The play that a written term must have.
pub fn target(challenge: &Challenge) -> Result<Play, BadChallenge> {
    let signature = lang::parse_signature(&challenge.signature)?;
    Ok(notation::read(Arena::new(&signature).into(), &challenge.play)?)
}

/// Whether the user has yet to put a term of their own in place of the one that was given.
pub fn is_unwritten(document: &Document) -> bool {
    document.term.text.contains(PLACEHOLDER)
}

/// The document in which a fresh attempt is made.
pub fn open(mut challenge: Challenge) -> Result<Document, BadChallenge> {
    if challenge.kind == Kind::Write && challenge.play.is_empty() {
        let session = played(&challenge.solution, &challenge.start)?;
        challenge.signature = session.program.signature.shown(Spelling::Ascii);
        challenge.play = notation::print(session.play());
    }
    let start = &challenge.start;
    let document = match challenge.kind {
        Kind::Reach | Kind::Distinguish => start.clone(),
        Kind::Predict => {
            let session = played(&start.term.text, start)?;
            let given = MoveNumber::up_to(challenge.given());
            Document {
                mode: Mode::Draw,
                moves: given.map(|number| as_made(session.play(), number)).collect(),
                model: start.model,
                ..Document::new(session.program.signature.shown(Spelling::Ascii))
            }
        }
        Kind::Write => {
            let target = target(&challenge)?;
            Document::new(blank_term(target.arena().signature())).playing(&target)
        }
    };
    let attempt = Attempt { challenge, ..Attempt::default() };
    Ok(Document { attempt: Some(Box::new(attempt)), ..document }.tidied())
}

fn blank_term(Signature { context, result }: &Signature) -> String {
    let variables: Vec<String> = context
        .iter()
        .map(|(name, ty)| format!("{name} : {}", ty.shown(Spelling::Ascii)))
        .collect();
    let turnstile = if context.is_empty() { "" } else { " |-\n" };
    format!("{}{turnstile}{PLACEHOLDER}\n: {result}", variables.join(", "))
}

/// The document of an attempt that is written as solutions are.
pub fn with_answer(challenge: Challenge, answer: &str) -> Result<Document, BadChallenge> {
    let kind = challenge.kind;
    let mut document = open(challenge)?;
    match (kind, &mut document.attempt) {
        (Kind::Write, _) => document.term = Source::new(answer),
        (Kind::Predict, Some(attempt)) if answer == "none" => attempt.silent = true,
        _ => document.moves.extend(notation::parse(answer)?.into_iter().map(|step| step.proposed)),
    }
    Ok(document)
}
