//! Opening a challenge: the document in which an attempt at it is made.

use super::mending;
use crate::document::challenge::{Attempt, Challenge, Kind};
use crate::document::{Document, Mode, Source, as_made};
use crate::game::{Arena, Condition, Illegal, Model, Move, MoveNumber, Play, notation};
use crate::lang::{self, Diagnostic, Language, Signature, Spelling, Which};
use crate::playing::programs::Texts;
use crate::playing::{Choice, Session};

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
    #[error("its play does not have the move that it asks about")]
    NoSuchMove,
    #[error("K is not defined on the whole of its play")]
    NoImage,
    #[error("a client is written only for closed terms of the paper's language")]
    NotClosed,
    #[error("its program lacks the comments `{}` and `{}`", mending::FROM, mending::TO)]
    Unmarked,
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

/// The play that a challenge's own term makes.
pub(super) fn given_play(challenge: &Challenge) -> Result<Session, BadChallenge> {
    played(&challenge.start.term.text, &challenge.start)
}

/// The play that a written term must have.
pub(super) fn target(challenge: &Challenge) -> Result<Play, BadChallenge> {
    let signature = lang::parse_signature(&challenge.signature)?;
    Ok(notation::read(Arena::new(&signature).into(), &challenge.play)?)
}

/// The play that is shown with the instructions.
pub fn exhibit(challenge: &Challenge) -> Option<Play> {
    match challenge.kind {
        Kind::Write => target(challenge).ok(),
        Kind::Carry => Some(given_play(challenge).ok()?.play().clone()),
        _ => None,
    }
}

/// The image under K of the play that a challenge's own term makes.
pub(super) fn image(challenge: &Challenge) -> Result<Play, BadChallenge> {
    let start = &challenge.start;
    let image = (start.model == Model::Monad)
        .then(|| given_play(challenge).map(|session| session.control_image(&start.moves)));
    let whole = image.transpose()?.filter(|image| image.broken.is_none() && !image.unfinished);
    whole.map(|image| image.play).ok_or(BadChallenge::NoImage)
}

/// Whether the user has yet to put a term of their own in place of the one that was given.
pub fn is_unwritten(document: &Document) -> bool {
    document.term.text.contains(PLACEHOLDER)
}

/// The document in which a fresh attempt is made.
pub fn open(challenge: Challenge) -> Result<Document, BadChallenge> {
    let challenge = completed(challenge)?;
    let start = &challenge.start;
    let styled =
        |document| Document { reading: start.reading, style: start.style.clone(), ..document };
    let drawing = |play: &Play, lit_view| {
        let signature = play.arena().signature().shown(Spelling::Ascii);
        let moves = (challenge.given() <= play.len()).then(|| MoveNumber::up_to(challenge.given()));
        let moves = moves.ok_or(BadChallenge::NoSuchMove)?.map(|it| as_made(play, it)).collect();
        let (mode, model) = (Mode::Draw, play.model());
        Ok::<_, BadChallenge>(styled(Document {
            mode,
            moves,
            model,
            lit_view,
            ..Document::new(signature)
        }))
    };
    let document = match challenge.kind {
        Kind::Mend if mending::parts(&start.term.text).is_none() => {
            return Err(BadChallenge::Unmarked);
        }
        Kind::Reach | Kind::Distinguish | Kind::Mend => start.clone(),
        Kind::Predict | Kind::Point => drawing(given_play(&challenge)?.play(), start.lit_view)?,
        Kind::View | Kind::Classify => drawing(given_play(&challenge)?.play(), None)?,
        Kind::Carry => drawing(&image(&challenge)?, None)?,
        Kind::Write => {
            let target = target(&challenge)?;
            let blank = Document::new(blank_term(target.arena().signature()));
            styled(Document { lit_view: start.lit_view, ..blank.playing(&target) })
        }
        Kind::Client => {
            let programs = Texts::written(start).compile_pair().map_err(|fault| fault.error)?;
            let Signature { context, result } = &programs[Which::Left as usize].signature;
            if !context.is_empty() || start.language != Language::Paper {
                return Err(BadChallenge::NotClosed);
            }
            let ty = result.shown(Spelling::Ascii);
            styled(Document::new(format!("fun (m : {ty}) ->\n  {PLACEHOLDER}")))
        }
    };
    let attempt = Attempt { challenge, ..Attempt::default() };
    Ok(Document { attempt: Some(Box::new(attempt)), ..document }.tidied())
}

/// A challenge with the fields that a lesson leaves to be worked out.
fn completed(mut challenge: Challenge) -> Result<Challenge, BadChallenge> {
    match challenge.kind {
        Kind::Write if challenge.play.is_empty() => {
            let session = played(&challenge.solution, &challenge.start)?;
            challenge.signature = session.program.signature.shown(Spelling::Ascii);
            challenge.play = notation::print(session.play());
            challenge.hidden = challenge.solution.clone();
        }
        Kind::Point if challenge.play.is_empty() => challenge.play = unpointed(&challenge)?,
        Kind::View | Kind::Classify if challenge.drawn.is_none() => {
            challenge.drawn = Some(given_play(&challenge)?.play().len());
        }
        _ => {}
    }
    Ok(challenge)
}

/// Player's next move as a plain click would make it, but for its value.
fn unpointed(challenge: &Challenge) -> Result<String, BadChallenge> {
    let mut play = given_play(challenge)?.play().clone();
    let reply = play.get(MoveNumber::after(challenge.given())).map(|entry| entry.played.clone());
    let Move { action, shape, .. } = reply.ok_or(BadChallenge::NoSuchMove)?;
    play.truncate(challenge.given());
    let choice = Choice::all(&play).into_iter().find(|it| it.offer.actions.contains(&action));
    let usual = choice.ok_or(BadChallenge::NoSuchMove)?.proposed.action;
    Ok(notation::script(&[Move::new(usual, shape)]))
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
    let words = || answer.split([' ', ',']);
    match (kind, &mut document.attempt) {
        (Kind::Write | Kind::Client, _) => document.term = Source::new(answer),
        (Kind::Mend, _) => document.term = Source::new(mending::with(&document.term.text, answer)),
        (Kind::Predict | Kind::Classify, Some(attempt)) if answer == "none" => {
            attempt.silent = true
        }
        (Kind::View, Some(attempt)) => {
            attempt.marked = words().flat_map(str::parse).map(MoveNumber::new).collect()
        }
        (Kind::Classify, Some(attempt)) => {
            let is_named = |it: &Condition| words().any(|word| word == it.short_name());
            attempt.named = Condition::ALL.into_iter().filter(is_named).collect()
        }
        _ => document.moves.extend(moves_of(answer)?),
    }
    Ok(document)
}

pub fn moves_of(script: &str) -> Result<Vec<Move>, Diagnostic> {
    Ok(notation::parse_any(script)?.into_iter().map(|step| step.proposed).collect())
}
