//! Setting a challenge: a lecturer's [`Form`] and the play that is open make one.

use super::attempt::{self, BadChallenge};
use super::goal::Goal;
use super::{mending, questions, reaching};
use crate::document::challenge::{Challenge, Kind};
use crate::document::{Document, Mode};
use crate::game::{Condition, Model, MoveNumber, Play, Side, notation};
use crate::lang::{Language, Spelling};
use crate::playing::Playthrough;

/// What a lecturer adds to a play.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Form {
    pub kind: Kind,
    pub title: String,
    pub instructions: String,
    /// One a line.
    pub hints: String,
    /// Whether the solution goes in the link, to be shown after the hints.
    pub gives_solution: bool,
    /// Whether a written term is compared with the lecturer's, which the link then holds.
    pub compares: bool,
}

/// Why no challenge can be set yet.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum NotReady {
    #[error("make some moves first")]
    NoMoves,
    #[error("the play must be finished, with no errors")]
    Unfinished,
    #[error("first make a play that tells the terms apart")]
    NoWitness,
    #[error("this kind is set from the Compare tab")]
    NeedsComparison,
    #[error("this kind is set from the Play tab, and writing a term needs the control model")]
    NeedsPlay,
    #[error("this kind needs a play of the exception monad: see the Monad view")]
    NeedsMonad,
    #[error("in ML the kinds are to make a module fail, to mend it, and to tell two apart")]
    NeedsPaper,
    #[error("give it a title")]
    NoTitle,
    #[error(transparent)]
    Bad(#[from] BadChallenge),
}

impl Form {
    /// A blank form, for the kind of challenge that suits a mode.
    pub fn for_mode(mode: Mode) -> Form {
        let kind = match mode {
            Mode::Play => Kind::Reach,
            Mode::Compare => Kind::Distinguish,
            Mode::Draw => Kind::Write,
        };
        Form { kind, ..Form::default() }
    }

    /// The document that students open.
    pub fn set(&self, playthrough: &Playthrough) -> Result<Document, NotReady> {
        let mut challenge = suggested(playthrough, self.kind)?;
        if self.title.trim().is_empty() {
            return Err(NotReady::NoTitle);
        }
        if self.compares && self.kind == Kind::Write {
            challenge.hidden = challenge.solution.clone();
        }
        if !self.gives_solution {
            challenge.solution.clear();
        }
        let hints = self.hints.split('\n').filter(|hint| !hint.trim().is_empty());
        challenge.hints = hints.map(String::from).collect();
        challenge.title = self.title.clone();
        challenge.instructions = self.instructions.clone();
        Ok(attempt::open(challenge)?)
    }
}

/// The challenge of this kind that a play suggests, with that play as its solution.
pub fn suggested(playthrough: &Playthrough, kind: Kind) -> Result<Challenge, NotReady> {
    let play = playthrough.play().ok_or(NotReady::NoMoves)?;
    let number = play.last_number().ok_or(NotReady::NoMoves)?;
    if playthrough.replay.has_errors() || !playthrough.replay.is_settled() {
        return Err(NotReady::Unfinished);
    }
    let open = Document {
        lesson: None,
        lesson_step: 0,
        map: false,
        attempt: None,
        slide: None,
        annotations: Vec::new(),
        branches: Vec::new(),
        ..playthrough.answered_part()
    };
    let base = Challenge {
        kind,
        start: Document { moves: Vec::new(), ..open.clone() },
        solution: notation::script(&open.moves),
        ..Challenge::default()
    };
    let reply = (number.side() == Side::Player).then(|| &play[number]);
    let reply_number = MoveNumber::new(number.get().next_multiple_of(2));
    let is_paper = open.language == Language::Paper;
    match (kind, open.mode) {
        (Kind::Reach, Mode::Play) if !is_paper => {
            match reaching::fails_at(playthrough, play, reply_number) {
                true => Ok(Challenge { goal: "fail".into(), ..base }),
                false => Err(NotReady::NeedsPaper),
            }
        }
        (Kind::Mend, Mode::Play) if mending::parts(&open.term.text).is_none() => {
            Err(BadChallenge::Unmarked.into())
        }
        (Kind::Mend, Mode::Play) => {
            Ok(Challenge { uses: vec![base.solution.clone()], solution: String::new(), ..base })
        }
        _ if !is_paper && kind != Kind::Distinguish => Err(NotReady::NeedsPaper),
        (Kind::Reach, Mode::Play) => {
            let is_broken = |&condition: &Condition| {
                reply.is_some_and(|reply| {
                    !play.keeps(condition, number.moves_before(), &reply.played)
                })
            };
            Ok(Challenge {
                goal: Goal::stored_for(play),
                breaks: Condition::ALL.into_iter().filter(is_broken).collect(),
                column: reply.map(|reply| reply.position.0),
                ..base
            })
        }
        (Kind::Predict | Kind::Point, Mode::Play) => {
            let solution = reply.map_or("none".into(), |_| notation::bare(play, number));
            Ok(Challenge { start: open, solution, ..base })
        }
        (Kind::View | Kind::Classify | Kind::Carry, Mode::Play) => {
            question(Challenge { start: open, ..base }, play)
        }
        (Kind::Distinguish | Kind::Client, Mode::Compare) if playthrough.witness().is_none() => {
            Err(NotReady::NoWitness)
        }
        (Kind::Distinguish, Mode::Compare) => Ok(base),
        (Kind::Client, Mode::Compare) => Ok(Challenge { solution: String::new(), ..base }),
        (Kind::Distinguish | Kind::Client, _) => Err(NotReady::NeedsComparison),
        (Kind::Write, Mode::Play | Mode::Draw) if play.model() == Model::Control => Ok(Challenge {
            start: Document::default(),
            signature: play.arena().signature().shown(Spelling::Ascii),
            play: notation::print(play),
            solution: if open.mode == Mode::Play { open.term.text } else { String::new() },
            ..base
        }),
        _ => Err(NotReady::NeedsPlay),
    }
}

/// A challenge about the whole of its play, with the solution worked out.
fn question(mut challenge: Challenge, play: &Play) -> Result<Challenge, NotReady> {
    challenge.drawn = (challenge.kind != Kind::Carry).then_some(play.len());
    let words: Vec<String> = match challenge.kind {
        Kind::View => {
            questions::view_asked(&challenge, play).iter().map(MoveNumber::to_string).collect()
        }
        Kind::Classify => {
            let broken = questions::broken(&challenge, play)?;
            broken.into_iter().map(|condition| condition.short_name().into()).collect()
        }
        _ if play.model() != Model::Monad => return Err(NotReady::NeedsMonad),
        _ => vec![notation::print(&attempt::image(&challenge)?)],
    };
    let solution = if words.is_empty() { "none".into() } else { words.join(" ") };
    Ok(Challenge { solution, ..challenge })
}
