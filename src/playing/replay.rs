//! A [`Replay`]: a document's terms compiled, and its moves made again as far as they are legal.

use super::programs::{Fault, Pane, Texts};
use super::{Session, Status};
use crate::document::{Document, Mode};
use crate::game::{Arena, Illegal, Move, MoveNumber, Play, Rules};
use crate::lang::core::Program;
use crate::lang::{self, Diagnostic, Language, Which};
use std::rc::Rc;

/// The steps that making a move is counted as, where no rule has to look at the whole play.
const MOVE_STEPS: u64 = 50;

/// Who replies to the user's moves.
#[derive(Clone, Default)]
enum Player {
    /// The editor has never held a text without an error.
    #[default]
    Missing,
    /// In a drawing the user makes the moves of both sides.
    User(Play),
    Term(Box<Session>),
    /// The term that is followed, and then the other, which hears the same moves until they part.
    Pair(Box<[Session; 2]>),
}

/// Why the document's next move could not be made again.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("move {number} is illegal here. Rule of {rule}")]
pub struct Refusal {
    pub number: MoveNumber,
    pub rule: Illegal,
}

#[derive(Clone, Default)]
pub struct Replay {
    player: Player,
    pub fault: Option<Fault>,
    pub refusal: Option<Refusal>,
}

impl Player {
    /// Compiles these texts as the document's own.
    fn compile(document: &Document, texts: Texts) -> Result<Player, Fault> {
        let session = |program: Program| {
            let mut session = Session::new(Rc::new(program), document.model);
            session.rules = document.rules;
            session
        };
        let in_left = |error| Fault::new(Pane::Term(Which::Left), error);
        Ok(match document.mode {
            Mode::Draw => {
                let signature = lang::parse_signature(texts.term(Which::Left)).map_err(in_left)?;
                Player::User(Play::new(Rc::new(Arena::new(&signature)), document.model))
            }
            _ if document.language != Language::Paper && !lang::has_ml() => Player::Missing,
            Mode::Play => Player::Term(Box::new(session(texts.compile()?))),
            Mode::Compare => {
                let mut sessions = texts.compile_pair()?.map(session);
                sessions.rotate_left(document.followed() as usize);
                Player::Pair(Box::new(sessions))
            }
        })
    }
}

impl Replay {
    /// Compiles the document. Its moves are made by [`Replay::work`].
    pub fn new(document: &Document) -> Replay {
        let mut replay = Replay::default();
        match Player::compile(document, Texts::written(document)) {
            Ok(player) => replay.player = player,
            Err(fault) => {
                replay.fault = Some(fault);
                if Texts::are_behind(document) {
                    let played = Texts::played(document);
                    replay.player = Player::compile(document, played).unwrap_or_default();
                }
            }
        }
        replay
    }

    /// Changes the text of an editor. Text with an error leaves the play as it is.
    pub(super) fn edit(&mut self, document: &mut Document, edit: impl FnOnce(&mut Document)) {
        let played = document.sources_mut().map(|source| source.played().to_owned());
        edit(document);
        for source in document.sources_mut() {
            source.last_valid = None;
        }
        let edited = Replay::new(document);
        if edited.play().is_some() || self.play().is_none() {
            *self = edited;
            return;
        }
        self.fault = edited.fault;
        for (source, played) in document.sources_mut().into_iter().zip(played) {
            source.last_valid = (source.text != played).then_some(played);
        }
    }

    pub fn has_errors(&self) -> bool {
        self.fault.is_some()
    }

    pub fn error_in(&self, pane: Pane) -> Option<&Diagnostic> {
        self.fault.as_ref().filter(|fault| fault.pane == pane).map(|fault| &fault.error)
    }

    /// The sessions of the terms, the followed one first.
    pub fn sessions(&self) -> &[Session] {
        match &self.player {
            Player::Missing | Player::User(_) => &[],
            Player::Term(session) => std::slice::from_ref(session),
            Player::Pair(sessions) => &sessions[..],
        }
    }

    pub(super) fn sessions_mut(&mut self) -> &mut [Session] {
        match &mut self.player {
            Player::Missing | Player::User(_) => &mut [],
            Player::Term(session) => std::slice::from_mut(session),
            Player::Pair(sessions) => &mut sessions[..],
        }
    }

    /// The session of the term that is followed.
    pub fn session(&self) -> Option<&Session> {
        self.sessions().first()
    }

    pub fn play(&self) -> Option<&Play> {
        match &self.player {
            Player::User(play) => Some(play),
            _ => self.session().map(Session::play),
        }
    }

    /// The session that play is waiting on: one that has a reply to work out, or else the
    /// followed one.
    pub fn awaited(&self) -> Option<&Session> {
        let unfinished = self.sessions().iter().find(|session| !session.status().is_settled());
        unfinished.or(self.session())
    }

    pub fn status(&self) -> Option<Status> {
        match self.player {
            Player::User(_) => Some(Status::Waiting),
            _ => self.awaited().map(Session::status),
        }
    }

    /// Whether every reply so far is known.
    pub fn is_settled(&self) -> bool {
        self.status().is_some_and(Status::is_settled)
    }

    /// How many of the document's moves have been made.
    pub fn turns(&self) -> usize {
        match &self.player {
            Player::User(play) => play.len(),
            _ => self.session().map_or(0, Session::turns),
        }
    }

    /// How many of the document's moves it takes to reach this move.
    pub fn turns_to(&self, number: MoveNumber) -> usize {
        match self.player {
            Player::User(_) => number.get(),
            _ => number.get().div_ceil(2),
        }
    }

    /// The number that the next move will have.
    pub(super) fn next_number(&self) -> MoveNumber {
        self.play().map_or(MoveNumber::FIRST, Play::next_number)
    }

    /// Makes the user's next move.
    pub(super) fn make(&mut self, made: &Move) -> Result<(), Illegal> {
        if let Player::User(play) = &mut self.player {
            return play.push(play.model().plain(made)).map(drop);
        }
        let session = self.sessions_mut().first_mut().ok_or(Illegal::Unopened)?;
        session.propose(session.play().model().plain(made))
    }

    pub(super) fn rewind(&mut self, turns: usize) {
        self.refusal = None;
        if let Player::User(play) = &mut self.player {
            play.truncate(turns);
        }
        for session in self.sessions_mut() {
            session.rewind(turns);
        }
    }

    /// The number of the first reply that Opponent can see to differ between the two terms.
    pub fn parting(&self) -> Option<MoveNumber> {
        let [followed, other] = self.sessions() else { return None };
        let number = MoveNumber::new(2 * other.turns());
        let differ = match (&followed.reply(number)?.outcome, &other.reply(number)?.outcome) {
            (Ok(ours), Ok(theirs)) => !followed.rules.opponent.confuses(ours, theirs),
            (ours, theirs) => ours.is_ok() != theirs.is_ok(),
        };
        differ.then_some(number)
    }

    /// The replay of only the term that is not followed.
    pub(super) fn of_other_term(&self) -> Option<Replay> {
        let other = Box::new(self.sessions().get(1)?.clone());
        Some(Replay { player: Player::Term(other), ..Replay::default() })
    }

    /// Whether the term that is not followed has yet to hear a move.
    fn other_lags(&self) -> bool {
        let [followed, other] = self.sessions() else { return false };
        other.status() == Status::Waiting
            && other.turns() < followed.turns()
            && self.parting().is_none()
    }

    pub(super) fn is_busy(&self, moves: &[Move]) -> bool {
        match self.status() {
            Some(Status::Thinking) => true,
            Some(Status::Waiting | Status::Silent(..)) if self.other_lags() => true,
            Some(Status::Waiting) => self.turns() < moves.len() && self.refusal.is_none(),
            _ => false,
        }
    }

    /// Makes moves and works out replies until there is nothing to do or the steps are spent.
    pub(super) fn work(&mut self, moves: &[Move], mut steps: u64) {
        while steps > 0 && self.is_busy(moves) {
            let number = self.next_number();
            if self.status() != Some(Status::Thinking) {
                self.make_next(moves);
            }
            for session in self.sessions_mut() {
                session.think(&mut steps);
            }
            // Checking a move against the rules may look at the whole play.
            let is_ruled = self.session().is_some_and(|session| session.rules != Rules::default());
            steps = steps.saturating_sub(if is_ruled { number.get() as u64 } else { MOVE_STEPS });
        }
    }

    fn make_next(&mut self, moves: &[Move]) {
        if self.other_lags() {
            // Until they part, what is allowed against one term is allowed against the other.
            let other = &mut self.sessions_mut()[1];
            let proposed = other.propose(moves[other.turns()].clone());
            assert!(proposed.is_ok(), "the followed term has taken this move");
        } else {
            let number = self.next_number();
            self.refusal =
                self.make(&moves[self.turns()]).err().map(|rule| Refusal { number, rule });
        }
    }
}
