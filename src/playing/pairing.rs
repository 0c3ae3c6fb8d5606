//! Two plays in one scene: two lines of play, or two terms that have parted.

use crate::diagram::{Half, Scene, pair};
use crate::document::annotation::Annotation;
use crate::document::{Document, View};
use crate::game::MoveNumber;
use crate::lang::Which;
use crate::playing::{Playthrough, Status, Upcoming};

impl Playthrough {
    /// The scene of two plays, if there is a second to show.
    pub(super) fn paired_scene(&self, upcoming: Upcoming) -> Option<Scene> {
        if self.document.view != View::Play {
            return None;
        }
        self.two_lines(upcoming).or_else(|| self.two_terms(upcoming))
    }

    fn two_lines(&self, upcoming: Upcoming) -> Option<Scene> {
        let (index, other) = self.others.beside()?;
        let caption = |index: usize| format!("branch {}", index + 1);
        let annotations = self.lines().all[index].annotations();
        let ours = self.played_half(caption(self.others.current), upcoming)?;
        let theirs = self.shown_half(other, caption(index), &annotations, upcoming)?;
        let mut moves = self.play()?.moves().zip(other.play()?.moves());
        let difference = moves.position(|(ours, theirs)| ours != theirs).map(MoveNumber::after);
        Some(pair([ours, theirs], difference, &self.document.style))
    }

    fn two_terms(&self, upcoming: Upcoming) -> Option<Scene> {
        let (number, followed) = (self.replay.parting()?, self.document.followed());
        let noun = if self.document.language.is_ml() { "module" } else { "term" };
        let caption = |which: Which| format!("{} {noun}", which.name());
        let mut document = Document { follow: followed.other(), ..self.document.clone() };
        let replay = self.replay.of_other_term()?;
        document.moves.truncate(replay.turns());
        document.annotations.retain(|it| it.id.in_play().is_some_and(|said| said < number));
        let other = Playthrough::of(document, replay);
        let annotations = &other.document.annotations;
        let mut halves = [
            self.played_half(caption(followed), upcoming)?,
            self.shown_half(&other, caption(followed.other()), annotations, upcoming)?,
        ];
        if followed == Which::Right {
            halves.reverse();
        }
        Some(pair(halves, Some(number), &self.document.style))
    }

    fn played_half(&self, caption: String, upcoming: Upcoming) -> Option<Half> {
        let figure = self.played_figure(None, upcoming)?;
        Some(Half { figure, caption, ending: self.silence().unwrap_or_default(), is_played: true })
    }

    fn shown_half(
        &self,
        other: &Playthrough,
        caption: String,
        annotations: &[Annotation],
        upcoming: Upcoming,
    ) -> Option<Half> {
        let figure = other.shown_figure(&self.document, annotations, upcoming)?;
        let ending = other.silence().or_else(|| other.hindrance()).unwrap_or_default();
        Some(Half { figure, caption, ending, is_played: false })
    }

    fn silence(&self) -> Option<String> {
        match self.replay.session()?.status() {
            Status::Silent(cause, _) => Some(format!("no reply: {cause}")),
            _ => None,
        }
    }

    /// Why some of the moves or their replies are missing.
    fn hindrance(&self) -> Option<String> {
        match &self.replay.refusal {
            Some(refusal) => Some(format!("move {} does not fit now", refusal.number)),
            None if self.is_busy() => Some("working…".into()),
            None if !self.replay.is_settled() => Some("whether a reply comes is unknown".into()),
            None => None,
        }
    }
}
