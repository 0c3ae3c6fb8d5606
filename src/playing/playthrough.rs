//! A [`Playthrough`]: a document, and the play that its moves make.
//!
//! The document is the truth, and the rest follows it. Replies are worked out a little at a time,
//! by [`Playthrough::work`], for as long as the playthrough [is busy](Playthrough::is_busy).

use super::branches::OtherLines;
use super::monad::{Images, Transfer};
use super::replay::Replay;
use super::{Choice, Status};
use crate::diagram::Layer;
use crate::document::challenge::{Challenge, Kind};
use crate::document::{Document, LAST_SLIDE, Mode, Reading, View, as_made};
use crate::game::{Illegal, Model, Move, Play, Rules, Shape};
use crate::lang::{Diagnostic, Which};
use std::rc::Rc;

#[derive(Clone, Default)]
pub struct Playthrough {
    pub document: Document,
    pub replay: Replay,
    /// Moves that were taken back, the next to redo last.
    pub(super) undone: Vec<Move>,
    pub others: OtherLines,
    /// Whether the call that is being redone may have more arguments among those.
    pub(super) is_redoing: bool,
    /// In the monad model, the play's images under K.
    pub(super) images: Option<Rc<Images>>,
    /// Moves of the control model that are on their way into a play of the monad model.
    pub(super) transfer: Option<Transfer>,
    /// The arguments that the call in hand has yet to pass.
    pub(super) arguments_left: Vec<Shape>,
}

impl Playthrough {
    /// Compiles a document, and makes none of its moves yet.
    pub fn new(mut document: Document) -> Playthrough {
        let replay = Replay::new(&document);
        if replay.play().is_some() && !replay.has_errors() {
            for source in document.sources_mut() {
                source.last_valid = None;
            }
        }
        let mut playthrough = Playthrough::of(document, replay);
        playthrough.follow_lines(&playthrough.document.lines());
        playthrough.refresh_images();
        playthrough
    }

    /// A replay of a document's one line.
    pub(super) fn of(document: Document, replay: Replay) -> Playthrough {
        Playthrough { document, replay, ..Playthrough::default() }
    }

    /// A document with all its moves made here and now, each reply within `steps`.
    pub fn settled(document: Document, steps: u64) -> Playthrough {
        let mut playthrough = Playthrough::new(document);
        for session in playthrough.replay.sessions_mut() {
            session.allowance = steps;
        }
        playthrough.replay_others();
        playthrough.settle();
        playthrough
    }

    /// A variant of this document, with the moves that can be redone kept.
    pub fn varied(&self, document: Document) -> Playthrough {
        Playthrough { undone: self.undone.clone(), ..Playthrough::new(document) }
    }

    pub fn play(&self) -> Option<&Play> {
        self.replay.play()
    }

    /// The number of moves in the play.
    pub fn length(&self) -> usize {
        self.play().map_or(0, Play::len)
    }

    /// The play in which a layer's moves are made.
    pub fn play_in(&self, layer: Layer) -> Option<&Play> {
        match layer {
            Layer::Play => self.play(),
            Layer::Image => Some(&self.image()?.play),
        }
    }

    /// The warnings on an editor's text. A text with an error has none.
    pub fn warnings(&self, which: Which) -> &[Diagnostic] {
        let index = usize::from(which != self.document.followed());
        match self.replay.sessions().get(index) {
            Some(session) if !self.replay.has_errors() => &session.program.warnings,
            _ => &[],
        }
    }

    pub fn edit(&mut self, which: Which, text: String) {
        self.replay.edit(&mut self.document, |document| document.source_mut(which).text = text);
        self.document.unfolded.clear();
        self.document.step = None;
        self.replay_others();
        self.refresh_images();
    }

    pub fn edit_signature(&mut self, text: String) {
        self.replay.edit(&mut self.document, |document| document.signature.text = text);
        self.replay_others();
    }

    /// Whether the current line has moves to make or replies to work out.
    pub fn is_busy(&self) -> bool {
        self.replay.is_busy(&self.document.moves)
            || self.is_transferring()
            || self.is_redoing
            || !self.arguments_left.is_empty()
    }

    /// Whether that line or any other has.
    pub fn has_work(&self) -> bool {
        self.is_busy() || self.others.is_busy() || self.others.lack_words()
    }

    /// Changes when work has given a diagram something new to show.
    pub fn progress(&self) -> [(usize, bool); 2] {
        let beside = self.others.beside().map_or(self, |(_, played)| played);
        [self, beside].map(|line| (line.length(), line.is_busy()))
    }

    /// Spends up to this many steps on what is outstanding. If that adds a move to the document,
    /// as a transfer does, says how it went.
    pub fn work(&mut self, steps: u64) -> Option<Result<(), Illegal>> {
        if !self.is_busy() {
            self.work_on_others(steps);
            return None;
        }
        let length = self.length();
        self.redo_next();
        let made = self.apply_next().or_else(|| self.transfer_next());
        self.replay.work(&self.document.moves, steps);
        if self.length() != length {
            self.refresh_images();
        }
        made
    }

    /// Works out all that the diagram shows.
    pub fn settle(&mut self) {
        while self.is_busy() || self.others.is_busy() {
            self.work(u64::MAX);
        }
    }

    pub fn pause(&mut self) {
        for session in self.replay.sessions_mut() {
            session.pause();
        }
    }

    pub fn resume(&mut self) {
        for session in self.replay.sessions_mut() {
            session.resume();
        }
    }

    /// Makes the user's move. If others were taken back, it follows their line or starts a new one.
    pub fn make(&mut self, choice: Choice) -> Result<(), Illegal> {
        match choice.layer {
            Layer::Image => self.transfer.get_or_insert_default().moves.push_back(choice.proposed),
            Layer::Play => {
                self.add_move(choice.proposed)?;
                self.arguments_left = choice.further;
                self.refresh_images();
            }
        }
        Ok(())
    }

    pub(super) fn add_move(&mut self, proposed: Move) -> Result<(), Illegal> {
        let (turns, number) = (self.replay.turns(), self.replay.next_number());
        let mut lines = self.lines();
        // Moves that an edit has left behind are no reason to start a tree.
        if lines.all.len() == 1 && self.replay.refusal.is_some() {
            lines.room = 1;
        }
        let known = self.as_known(&lines, &proposed);
        if let Err(why) = self.replay.make(&proposed) {
            self.transfer = None;
            return Err(why);
        }
        let made = match self.play() {
            Some(play) if play.model() == Model::Control => as_made(play, number),
            // Here a control pointer is only Opponent's word on where it will pass exceptions.
            _ => proposed,
        };
        lines.play(turns, known.unwrap_or(made));
        self.keep(&lines, turns + 1);
        self.document.slide = self.document.slide.map(|_| LAST_SLIDE);
        self.document.step = None;
        self.replay.refusal = None;
        Ok(())
    }

    /// Goes back to when the user had made this many moves, and says whether that took any back.
    pub fn rewind(&mut self, turns: usize) -> bool {
        let turns = turns.max(self.given());
        if turns >= self.replay.turns() {
            return false;
        }
        self.rewind_replay(turns);
        self.keep(&self.lines(), turns);
        self.refresh_images();
        true
    }

    /// Forgets all that has come of the user's moves after so many.
    pub(super) fn rewind_replay(&mut self, turns: usize) {
        self.replay.rewind(turns);
        self.transfer = None;
        self.arguments_left.clear();
        self.is_redoing = false;
        self.document.unfolded.retain(|id| id.in_play().is_some_and(|kept| kept.get() < 2 * turns));
        self.document.step = None;
    }

    /// Puts back the last move that was taken back, and says whether it could.
    pub fn redo(&mut self) -> bool {
        let can_redo = self.can_redo();
        if can_redo {
            self.put_back();
            self.is_redoing = self.applies_whole() && !self.undone.is_empty();
        }
        can_redo
    }

    pub(super) fn put_back(&mut self) {
        self.keep(&self.lines(), self.document.moves.len() + 1);
    }

    pub fn can_undo(&self) -> bool {
        self.replay.turns() > self.given()
    }

    pub fn can_redo(&self) -> bool {
        !self.undone.is_empty() && self.may_move() && self.replay.refusal.is_none()
    }

    /// How many moves came with a challenge, and stay.
    fn given(&self) -> usize {
        self.document.fixed_challenge().map_or(0, Challenge::given)
    }

    pub fn may_move(&self) -> bool {
        let is_over = self.document.fixed_challenge().is_some_and(|Challenge { kind, .. }| {
            kind.is_question() || (kind.is_prediction() && self.can_undo())
        });
        self.replay.status() == Some(Status::Waiting) && !self.is_busy() && !is_over
    }

    /// What the user's moves must keep to. A drawing may break any condition.
    pub fn rules(&self) -> Rules {
        if self.document.mode == Mode::Draw { Rules::default() } else { self.document.rules }
    }

    /// The moves that the user could make next.
    pub fn choices(&self) -> Vec<Choice> {
        let Some(play) = self.play().filter(|_| self.may_move()) else { return Vec::new() };
        let mut choices = Choice::ruled(play, self.rules());
        // A lesson that draws no control pointers has yet to explain them.
        if self.document.lesson.is_some() && !self.document.style.control {
            for choice in &mut choices {
                choice.targets.retain(|&target| target == play.current());
            }
        }
        if let Some(task) = self.document.fixed_challenge().filter(|it| it.kind == Kind::Point) {
            return Vec::from_iter(Choice::with_usual_pointers(choices, &task.play));
        }
        if let Some(image) = self.image()
            && self.document.view == View::Beside
            && image.broken.is_none()
            && !image.unfinished
        {
            let in_image = |choice| Choice { layer: Layer::Image, ..choice };
            choices.extend(Choice::all(&image.play).into_iter().map(in_image));
        }
        if self.applies_whole() { self.applied_whole(play, choices) } else { choices }
    }

    /// Whether a curried call is one choice.
    pub(super) fn applies_whole(&self) -> bool {
        self.document.reading() == Reading::Program && self.document.mode != Mode::Draw
    }

    /// The document with only those of its moves whose replies are known.
    pub fn answered_part(&self) -> Document {
        let mut lines = self.lines();
        if let Some((index, played)) = self.others.beside()
            && (played.is_busy() || !played.replay.is_settled())
        {
            lines.all[index].moves.truncate(played.answered_turns());
        }
        let mut document = self.document.clone();
        document.keep(&lines, self.answered_turns());
        document
    }

    fn answered_turns(&self) -> usize {
        self.replay.turns().saturating_sub(usize::from(!self.replay.is_settled()))
    }
}
