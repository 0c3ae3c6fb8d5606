//! A client as a [`transcript`]: it makes Opponent's moves, takes Player's as given, and has a hole
//! where the play stands.

use super::code::{Block, Code, Level};
use super::names::Thing;
use super::plot::Plot;
use super::surroundings::Surroundings;
use super::syntax::Syntax;
use super::{NoClient, Writer, Written};
use crate::game::ml::{Head, MlForm};
use crate::game::transcript::{LONGEST_COMMENT, Naming, Transcript};
use crate::game::{Action, FunctionNumber, MoveNumber, Play, Shape, marks};
use crate::lang::interface::{Member, MlType};

/// The library's names that a client uses, or that are constructors.
const RESERVED: &[&str] =
    &["exit", "false", "ignore", "incr", "nil", "not", "raise", "ref", "true"];

/// The text to append to any of the `files`.
pub fn transcript(play: &Play, files: &[&str], naming: Naming) -> Written<Transcript> {
    let positions = play.arena().ml().ok_or(NoClient::NotWitness)?;
    let loaded = play.get(MoveNumber::FIRST.next()).map(|entry| entry.played.action);
    if !matches!(loaded, Some(Action::Ret(_))) {
        return Err(NoClient::NotLoaded);
    }
    let plot = Plot::unfinished(play, positions);
    let surroundings = Surroundings::of(files, positions.language());
    let syntax = Syntax { language: positions.language(), surroundings: &surroundings };
    let marked = Writer::write(&plot, syntax, Some(naming))?;
    Ok(Transcript { marked, stop: syntax.stop().to_string() })
}

pub fn here() -> Code {
    Code::new(Level::Applied, marks::here())
}

pub fn unplayed() -> Code {
    Code::new(Level::Applied, marks::UNPLAYED)
}

impl Writer<'_> {
    pub(super) fn is_transcript(&self) -> bool {
        self.naming.is_some()
    }

    /// A file may export a name that it does not define, from a module that it includes.
    pub(super) fn avoid_exports(&mut self) {
        let played = &self.positions.interface().played;
        let (MlType::Structure(members), true) = (played, self.is_transcript()) else { return };
        for member in members.iter() {
            if let Member::Value(name, _) = member {
                self.names.take(name);
            }
        }
    }

    /// The mark of a move, if this is a transcript.
    pub(super) fn mark(&self, number: MoveNumber) -> String {
        self.is_transcript().then(|| marks::of(number)).into_iter().collect()
    }

    /// A call, followed in a transcript by the mark of its answer and a comment on that.
    pub(super) fn answered(&self, call: &Code, answer: MoveNumber) -> Code {
        let made = self.plot.made(answer);
        let call = call.before(&self.mark(answer));
        let is_opaque = matches!(made.shape.as_node(), Some((Head::Handle(_), _)));
        let says_nothing = is_opaque || matches!(made.shape, Shape::Unit | Shape::Fn);
        if !self.is_transcript() || says_nothing || matches!(made.action, Action::Exn(_)) {
            return call;
        }
        let value = made.shape.spelled(self.syntax.language);
        // A string could hold the brackets of a comment.
        let is_safe = value.is_ascii() && !value.contains("(*") && !value.contains("*)");
        match is_safe && value.len() <= LONGEST_COMMENT {
            true => call.before(&format!(" (* {value} *)")),
            false => call,
        }
    }

    /// The end of a transcript's callback, at a call that has not returned.
    pub(super) fn pending(
        &self,
        question: MoveNumber,
        call: &Code,
        within: MoveNumber,
        block: &mut Block,
    ) -> Code {
        let gives_unit = |question: MoveNumber| {
            let answers = self.plot.play.arena().ends(self.plot.play[question].function).1;
            matches!(self.positions.form(answers), MlForm::Unit)
        };
        if gives_unit(question) && gives_unit(within) {
            return call.clone();
        }
        block.run(self.discarded(question, call));
        unplayed()
    }

    /// A new name for a thing: in a transcript, the one that the reader knows it by, if it can be.
    pub(super) fn name_for(&mut self, thing: Thing, stem: &str) -> Code {
        let known = match (self.naming, thing) {
            (Some(naming), Thing::Function(number, index)) => {
                naming(number, FunctionNumber::new(index + 1))
            }
            _ => None,
        };
        match known.filter(|name| !RESERVED.contains(&name.as_str())) {
            Some(name) => self.names.primed(name),
            None => self.names.fresh(stem),
        }
    }
}
