//! A [`Challenge`]: a task on a diagram, checked by what an attempt means and not by how it is
//! written. It travels whole in a document, so a link can set one and a link can hand one in.

use super::model::{as_made, is_default};
use super::{Document, Mode, Session, Source, State, Status};
use crate::game::{Action, Arena, Condition, Move, Play, Side, notation};
use crate::lang::{self, Spelling};
use serde::{Deserialize, Serialize};

/// The steps that all replies get together while a challenge is set up or checked, which the page
/// waits for.
const STEPS: u64 = 4_000_000;

/// Marks a term that is still to be written.
pub const PLACEHOLDER: &str = "(* replace diverge with your term *)";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    /// Play Opponent until Player makes a given move.
    #[default]
    Reach,
    /// Make Player's next move.
    Predict,
    /// Make a play that tells two terms apart.
    Distinguish,
    /// Write a term that has a given play.
    Write,
}

/// docs/lessons.md describes each field.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Challenge {
    pub id: String,
    pub title: String,
    pub instructions: String,
    pub kind: Kind,
    pub start: Document,
    #[serde(skip_serializing_if = "is_default")]
    pub goal: String,
    #[serde(skip_serializing_if = "is_default")]
    pub column: Option<u32>,
    #[serde(skip_serializing_if = "is_default")]
    pub breaks: Vec<Condition>,
    #[serde(skip_serializing_if = "is_default")]
    pub within: Option<usize>,
    /// To write a term: its signature and its play. A lesson leaves both to be worked out from the
    /// solution.
    #[serde(skip_serializing_if = "is_default")]
    pub signature: String,
    #[serde(skip_serializing_if = "is_default")]
    pub play: String,
    pub hints: Vec<String>,
    pub solution: String,
}

/// How far someone has got with a challenge, beside the moves or the term of the attempt itself.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Attempt {
    pub challenge: Challenge,
    /// The hints that have been shown; one more than there are means the solution too.
    pub hints: usize,
    /// Whether the prediction is that Player has no reply.
    pub silent: bool,
    /// Whether the attempt has been checked since it last changed.
    pub checked: bool,
}

/// Makes a move, and leaves the next what is left of the steps.
fn exchange(session: &mut Session, made: Move) -> Result<(), String> {
    session.exchange(made).map_err(|why| why.to_string())?;
    session.allowance -= session.steps().0;
    Ok(())
}

/// The play that some moves make against a term, whose every reply must be known.
fn played(source: &str, setup: &Document) -> Result<Session, String> {
    let mut session =
        Session::new(lang::compile(source).map_err(|error| error.message)?.into(), setup.model);
    session.allowance = STEPS;
    setup.moves.iter().try_for_each(|made| exchange(&mut session, setup.model.plain(made)))?;
    let known = matches!(session.status(), Status::Waiting | Status::Silent(..));
    known.then_some(session).ok_or("a reply takes too long for a challenge".into())
}

/// Player's last move, in words.
fn last_reply(play: &Play) -> String {
    let last = &play[play.len()];
    let value = last.played.shape.text(play.arena().ty(last.position));
    match last.played.action {
        Action::Ret(_) => format!("answered `{value}`"),
        Action::Exn(_) => "passed an exception out".into(),
        Action::Start | Action::Call(..) => format!("called one of your functions with `{value}`"),
    }
}

fn proposals(text: &str) -> Result<Vec<Move>, String> {
    Ok(notation::parse(text)
        .map_err(|error| error.message)?
        .into_iter()
        .map(|step| step.proposed)
        .collect())
}

impl Challenge {
    /// The challenge of this kind that an open play suggests, with that play as its solution.
    pub fn from_state(state: &State, kind: Kind) -> Result<Challenge, String> {
        let play =
            state.table.play().filter(|play| !play.is_empty()).ok_or("make some moves first")?;
        let open = Document {
            lesson: None,
            attempt: None,
            slide: None,
            annotations: Vec::new(),
            ..state.document.clone()
        };
        let (moves, last) = (open.moves[..state.table.turns()].to_vec(), &play[play.len()]);
        let (replied, value) =
            (play.turn() == Side::Opponent, last.played.shape.text(play.arena().ty(last.position)));
        let from_the_start = Document { moves: Vec::new(), ..open.clone() };
        let base = Challenge {
            kind,
            start: from_the_start,
            solution: notation::script(&moves),
            ..Challenge::default()
        };
        match (kind, open.mode) {
            _ if state.table.has_errors() || !state.table.is_settled() => {
                Err("the play must be finished, with no errors".into())
            }
            (Kind::Reach, Mode::Play) => {
                let goal = match last.played.action {
                    _ if !replied => "none".into(),
                    Action::Exn(_) => "exn".into(),
                    Action::Ret(_) => format!("ret {value}"),
                    Action::Start | Action::Call(..) => format!("call {value}"),
                };
                let breaks = Condition::ALL
                    .into_iter()
                    .filter(|&each| replied && !play.keeps(each, play.len() - 1, &last.played))
                    .collect();
                Ok(Challenge { goal, breaks, column: replied.then_some(last.position.0), ..base })
            }
            (Kind::Predict, Mode::Play) => {
                let solution =
                    if replied { notation::bare(play, play.len()) } else { "none".into() };
                Ok(Challenge { start: Document { moves, ..open }, solution, ..base })
            }
            (Kind::Distinguish, Mode::Compare) => state
                .witness()
                .map(|_| base)
                .ok_or("first make a play that tells the terms apart".into()),
            (Kind::Write, Mode::Play | Mode::Draw)
                if play.model() == crate::game::Model::Control =>
            {
                Ok(Challenge {
                    start: Document::default(),
                    signature: play.arena().signature().shown(Spelling::Ascii),
                    play: notation::print(play),
                    solution: if open.mode == Mode::Play { open.term.text } else { String::new() },
                    ..base
                })
            }
            (Kind::Distinguish, _) => Err("this kind is set from the Compare tab".into()),
            _ => Err(
                "this kind is set from the Play tab, and writing a term needs the control model"
                    .into(),
            ),
        }
    }

    /// The play that a written term must have.
    pub fn target(&self) -> Result<Play, String> {
        let signature = lang::parse_signature(&self.signature).map_err(|error| error.message)?;
        notation::read(Arena::new(&signature).into(), &self.play).map_err(|error| error.message)
    }

    /// The document in which a fresh attempt is made.
    pub fn opened(mut self) -> Result<Document, String> {
        if self.kind == Kind::Write && self.play.is_empty() {
            let session = played(&self.solution, &self.start)?;
            (self.signature, self.play) =
                (session.program.signature.shown(Spelling::Ascii), notation::print(session.play()));
        }
        let document = match self.kind {
            Kind::Reach | Kind::Distinguish => self.start.clone(),
            Kind::Predict => {
                let session = played(&self.start.term.text, &self.start)?;
                let moves =
                    (1..=self.given()).map(|number| as_made(session.play(), number)).collect();
                Document {
                    mode: Mode::Draw,
                    moves,
                    model: self.start.model,
                    ..Document::new(session.program.signature.shown(Spelling::Ascii))
                }
            }
            Kind::Write => {
                let context = self
                    .signature
                    .split_once("|-")
                    .map(|(context, _)| format!("{context}|-\n"))
                    .unwrap_or_default();
                let target = self.target()?;
                Document::new(format!(
                    "{context}diverge {PLACEHOLDER}\n: {}",
                    target.arena().signature().result
                ))
                .playing(&target)
            }
        };
        Ok(Document {
            attempt: Some(Box::new(Attempt { challenge: self, ..Attempt::default() })),
            ..document
        }
        .tidied())
    }

    /// How many of the attempt's moves were given, and cannot be taken back.
    pub fn given(&self) -> usize {
        match self.kind {
            Kind::Predict => (2 * self.start.moves.len()).saturating_sub(1),
            Kind::Reach | Kind::Distinguish => self.start.moves.len(),
            Kind::Write => 0,
        }
    }

    /// The document of an attempt that is written as solutions are.
    pub fn attempted(self, text: &str) -> Result<Document, String> {
        let (kind, mut document) = (self.kind, self.opened()?);
        match (kind, &mut document.attempt) {
            (Kind::Write, _) => document.term = Source::new(text),
            (Kind::Predict, Some(attempt)) if text == "none" => attempt.silent = true,
            _ => document.moves.extend(proposals(text)?),
        }
        Ok(document)
    }

    fn check_setup(&self, state: &State) -> Result<(), String> {
        let (ours, theirs) = (&self.start, &state.document);
        if (&ours.term, &ours.right, ours.open_type, ours.mode, ours.model, ours.rules)
            != (
                &theirs.term,
                &theirs.right,
                theirs.open_type,
                theirs.mode,
                theirs.model,
                theirs.rules,
            )
        {
            return Err(
                "The terms or the rules are not those of the challenge. Start again.".into()
            );
        } else if !theirs.moves.starts_with(&ours.moves) {
            return Err("The play has to begin with the moves that were given. Start again.".into());
        }
        state.table.refusal.as_ref().map_or(Ok(()), |why| Err(format!("Your {why}.")))
    }

    fn too_late(&self, number: usize) -> String {
        let allowed = (self.within.unwrap_or(0) / 2).saturating_sub(self.given());
        format!(
            "That does it, but it took you {} moves, and you may make only {allowed}. Start again.",
            number.div_ceil(2) - self.given()
        )
    }

    fn check_reach(&self, state: &State, play: &Play) -> Result<(), String> {
        let spelled = self
            .goal
            .replacen("ret", "ret 1", 1)
            .replacen("call", "call 1.1", 1)
            .replacen("exn", "exn 1", 1);
        let goal = if self.goal == "none" { None } else { proposals(&spelled)?.pop() };
        let is_goal = |&number: &usize| match (&goal, play.get(number)) {
            (Some(goal), Some(entry)) => {
                let same_kind = std::mem::discriminant(&goal.action)
                    == std::mem::discriminant(&entry.played.action);
                same_kind
                    && goal.shape == entry.played.shape
                    && self.column.is_none_or(|column| column == entry.position.0)
            }
            (None, None) => matches!(state.table.status(), Some(Status::Silent(..))),
            _ => false,
        };
        let kept = |number: usize| {
            self.breaks.iter().find(|&&each| {
                play.get(number).is_some_and(|entry| play.keeps(each, number - 1, &entry.played))
            })
        };
        let reached: Vec<usize> =
            (2 * self.given() + 2..=play.len() + 1).step_by(2).filter(is_goal).collect();
        match (
            reached.iter().find(|&&number| kept(number).is_none()),
            reached.first().and_then(|&number| Some((number, kept(number)?))),
        ) {
            (Some(&number), _) if self.within.is_none_or(|within| number <= within) => Ok(()),
            (Some(&number), _) => Err(self.too_late(number)),
            (None, Some((number, kept))) => Err(format!(
                "Move {number} looks right, but it keeps to {}, which it has to break.",
                kept.name()
            )),
            _ if play.len() <= 2 * self.given() => {
                Err("Make a move first: click one of the dashed ones.".into())
            }
            _ if play.turn() == Side::Player => {
                Err("Player has not replied to your last move. Undo it, and try another.".into())
            }
            _ if goal.is_none() => {
                Err(format!("Player still has a reply: it {}.", last_reply(play)))
            }
            _ => Err(format!(
                "Player last {}, which is not the move to reach. Play on, or undo.",
                last_reply(play)
            )),
        }
    }

    fn check_prediction(&self, drawn: &Play, silent: bool) -> Result<(), String> {
        let (session, number) = (played(&self.start.term.text, &self.start)?, self.given() + 1);
        if !drawn.moves().take(number - 1).eq(session.play().moves().take(number - 1)) {
            return Err("The play has to begin with the moves that were given. Start again.".into());
        }
        let why = match (drawn.get(number).filter(|_| !silent), session.play().get(number)) {
            (None, None) if silent => return Ok(()),
            (None, _) if !silent => "Make Player's move first: click one of the dashed ones.",
            (None, _) => "Player does have a reply here.",
            (Some(_), None) => {
                "Player does not make that move. Does the program get as far as a reply?"
            }
            (Some(ours), Some(right)) => match (&ours.played, &right.played) {
                (a, b) if a == b => return Ok(()),
                (a, b) if a.action.is_question() && !b.action.is_question() => {
                    "Player has no more to ask: its move is an answer."
                }
                (a, b) if !a.action.is_question() && b.action.is_question() => {
                    "Player cannot answer yet: its move is a question."
                }
                _ if ours.position != right.position => {
                    "That is the right kind of move, but in the wrong column."
                }
                (a, b) if a.action.justifier() != b.action.justifier() => {
                    "The column is right, but the justifier is not: the solid arrow goes elsewhere."
                }
                (a, b) if a.action != b.action => {
                    "That is the right question to end, but one way is with a value and the other with an exception."
                }
                (a, b) if a.shape != b.shape => "That is the right move, with the wrong value.",
                _ => "All is right but the control pointer: the dashed arrow goes elsewhere.",
            },
        };
        Err(format!(
            "{why}{}",
            if drawn.len() < number {
                ""
            } else {
                " Undo, and try again: the three dots under a move choose its value and pointers."
            }
        ))
    }

    fn check_term(&self, source: &str) -> Result<(), String> {
        let target = self.target()?;
        lang::compile(source).map_err(|error| format!("The term has an error: {error}."))?;
        let program = lang::compile_at(source, target.arena().signature())
            .map_err(|error| format!("The term must have type `{}`: {error}.", self.signature))?;
        let mut session = Session::new(program.into(), target.model());
        session.allowance = STEPS;
        for (number, entry) in target.numbered().step_by(2) {
            exchange(&mut session, entry.played.clone())?;
            let reply = |play: &Play| {
                play.get(number + 1).map_or("nothing".into(), |_| {
                    format!("`{}`", notation::script(&[as_made(play, number + 1)]))
                })
            };
            if !matches!(session.status(), Status::Waiting | Status::Silent(..)) {
                return Err(format!("Your term takes too long to reply to move {number}."));
            } else if session.play().get(number + 1) != target.get(number + 1) {
                return Err(format!(
                    "To move {number} your term replies {}, where the play has {}.",
                    reply(session.play()),
                    reply(&target)
                ));
            }
        }
        Ok(())
    }
}

impl State {
    /// Whether the open attempt is right, and why not; `None` until it is checked or, where a play
    /// is all that is asked for, until it succeeds.
    pub fn verdict(&self) -> Option<Result<(), String>> {
        let (Attempt { challenge, silent, checked, .. }, play) =
            (self.document.attempt.as_deref()?, self.table.play());
        let judge = || match (challenge.kind, play) {
            (Kind::Write, _) => challenge.check_term(&self.document.term.text),
            (_, None) => Err("This challenge is damaged: its terms have errors.".into()),
            (Kind::Predict, Some(play)) => challenge.check_prediction(play, *silent),
            (Kind::Reach, Some(play)) => {
                challenge.check_setup(self).and_then(|()| challenge.check_reach(self, play))
            }
            (Kind::Distinguish, _) => {
                challenge.check_setup(self).and_then(|()| match self.witness() {
                    Some(witness)
                        if challenge.within.is_some_and(|within| witness.play.len() > within) =>
                    {
                        Err(challenge.too_late(witness.play.len()))
                    }
                    Some(_) => Ok(()),
                    None => Err(self.remark_on_parting().unwrap_or(
                        "So far the two terms have replied alike, as far as this Opponent can see."
                            .into(),
                    )),
                })
            }
        };
        let by_itself = matches!(challenge.kind, Kind::Reach | Kind::Distinguish);
        ((*checked || by_itself) && !self.is_busy())
            .then(judge)
            .filter(|verdict| *checked || verdict.is_ok())
    }
}
