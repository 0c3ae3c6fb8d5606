//! The [`Stage`]: the move that is being looked at and the [`Form`] under the diagram; and the
//! changes that make moves and take them back.

use super::{AttemptChange, Notice, State};
use crate::diagram::MoveId;
use crate::document::annotation::Annotation;
use crate::document::challenge::Kind;
use crate::game::{Illegal, MoveNumber, Position, Shape, Target};
use crate::lang;
use crate::playing::{Choice, Playthrough, narrate};

#[derive(Clone, Default)]
pub struct Stage {
    pub focus: Option<MoveId>,
    pub form: Option<Form>,
    pub typed: TypedMove,
}

/// A move that is being typed, and why it could not be made, in words.
#[derive(Clone, Default)]
pub struct TypedMove {
    pub text: String,
    pub fault: Option<String>,
}

#[derive(Clone)]
pub enum Form {
    /// The next move, while its value and its pointers are being chosen.
    Draft(Choice),
    /// The name and the note of this move.
    Label(MoveId),
}

#[derive(Clone, Debug)]
pub enum MoveChange {
    /// Play one of the playthrough's choices as it stands, by its index.
    Take(usize),
    /// Play at a node of the arena: its own value, or if it stands for many, start a draft.
    PlayAt {
        position: Position,
        exceptional: bool,
        shape: Option<Shape>,
    },
    Type(String),
    PlayTyped,
    Undo,
    Redo,
    Restart,
    /// Go on from this move, keeping the later ones for redo.
    Rewind(MoveId),
    RewindToFocus,
    /// A line of play is known by its index, oldest first.
    GoToLine(usize),
    DeleteLine(usize),
    /// Draw this line beside the current one, or none.
    SetBeside(Option<usize>),
    /// Stop or go on with a reply that is taking long.
    Pause,
    Resume,
}

#[derive(Clone, Debug)]
pub enum FormChange {
    /// Start a draft from one of the playthrough's choices, by its index.
    Compose(usize),
    Value(Shape),
    /// The value of one of a call's further arguments, by its index among those.
    Argument(usize, Shape),
    /// Leave a call's further arguments out.
    FirstArgumentOnly,
    Justifier(MoveNumber),
    Target(Target),
    /// Play the draft.
    Commit,
    Label(MoveId),
    Annotate(Annotation),
    Close,
}

#[derive(Clone, Copy, Debug)]
pub enum FocusChange {
    /// Point at a move, or at none.
    Set(Option<MoveId>),
    /// Look at the move this far before or after the one that is pointed at.
    Step(isize),
}

impl Stage {
    pub fn draft(&self) -> Option<&Choice> {
        match &self.form {
            Some(Form::Draft(draft)) => Some(draft),
            _ => None,
        }
    }

    pub fn labelled(&self) -> Option<MoveId> {
        match self.form {
            Some(Form::Label(id)) => Some(id),
            _ => None,
        }
    }

    /// Closes the form if it is a draft, and gives that.
    fn take_draft(&mut self) -> Option<Choice> {
        let draft = self.draft()?.clone();
        self.form = None;
        Some(draft)
    }

    /// Lets go of the move that is pointed at, and of any draft.
    pub(super) fn look_away(&mut self) {
        self.focus = None;
        self.take_draft();
    }
}

impl State {
    /// The move of the play itself that is pointed at.
    pub fn focused_move(&self) -> Option<MoveNumber> {
        self.stage.focus?.in_play().filter(|number| number.get() <= self.open.length())
    }

    pub(super) fn change_moves(&mut self, change: MoveChange) {
        match change {
            MoveChange::Pause => return self.open.pause(),
            MoveChange::Resume => return self.open.resume(),
            MoveChange::Take(index) => {
                if let Some(choice) = self.open.choices().into_iter().nth(index) {
                    self.make(choice);
                }
            }
            MoveChange::PlayAt { position, exceptional, shape } => {
                self.play_at(position, exceptional, shape)
            }
            MoveChange::Type(text) => self.stage.typed = TypedMove { text, fault: None },
            MoveChange::PlayTyped if lang::has_ml() => self.play_typed(),
            MoveChange::PlayTyped => {}
            MoveChange::Undo => self.rewind(self.open.turns_before_last_call()),
            MoveChange::Redo => {
                if self.open.redo() {
                    self.stage.take_draft();
                }
            }
            MoveChange::Restart if self.is_presenting() => {}
            MoveChange::Restart => self.rewind(0),
            MoveChange::Rewind(MoveId::Play(number)) if self.attempt_kind() == Some(Kind::View) => {
                self.change_attempt(AttemptChange::Mark(number))
            }
            MoveChange::Rewind(id) => self.go_on_from(id),
            MoveChange::GoToLine(index) => self.afresh().go_to_line(index),
            MoveChange::DeleteLine(index) => self.afresh().delete_line(index),
            MoveChange::SetBeside(index) => self.open.set_beside(index),
            MoveChange::RewindToFocus => {
                let Some(id) = self.stage.focus else { return };
                self.go_on_from(id);
            }
        }
        self.uncheck_play();
    }

    pub(super) fn change_form(&mut self, change: FormChange) {
        match (change, &mut self.stage.form) {
            (FormChange::Compose(index), form) => {
                *form = self.open.choices().into_iter().nth(index).map(Form::Draft)
            }
            (FormChange::Value(shape), Some(Form::Draft(draft))) => draft.proposed.shape = shape,
            (FormChange::Justifier(number), Some(Form::Draft(draft))) => draft.justify(number),
            (FormChange::Target(target), Some(Form::Draft(draft))) => {
                draft.proposed.control = Some(target)
            }
            (FormChange::Argument(index, shape), Some(Form::Draft(draft))) => {
                if let Some(argument) = draft.further.get_mut(index) {
                    *argument = shape;
                }
            }
            (FormChange::FirstArgumentOnly, Some(Form::Draft(draft))) => draft.further.clear(),
            (FormChange::Commit, _) => {
                if let Some(draft) = self.stage.take_draft() {
                    self.make(draft);
                    self.uncheck_play();
                }
            }
            (FormChange::Label(id), form) => *form = Some(Form::Label(id)),
            (FormChange::Annotate(annotation), _) => self.open.document.annotate(annotation),
            (FormChange::Close, form) => *form = None,
            // The others change a draft, and there is none.
            _ => {}
        }
    }

    pub(super) fn change_focus(&mut self, change: FocusChange) {
        self.stage.focus = match change {
            FocusChange::Set(id) => id,
            FocusChange::Step(by) => {
                let from = self.focused_move().unwrap_or(MoveNumber::after(self.open.length()));
                let to = from.get().saturating_add_signed(by).max(1);
                (to <= self.open.length()).then(|| MoveId::Play(MoveNumber::new(to)))
            }
        };
    }

    fn make(&mut self, choice: Choice) {
        let made = self.open.make(choice);
        self.after_move(made);
        self.stage.take_draft();
    }

    fn play_typed(&mut self) {
        match self.open.make_written(&self.stage.typed.text) {
            Ok(()) => self.stage = Stage::default(),
            Err(why) => self.stage.typed.fault = Some(narrate::with_help(&why)),
        }
    }

    pub(super) fn after_move(&mut self, made: Result<(), Illegal>) {
        if made.is_ok() {
            self.stage.focus = None;
        }
        self.notice = made.err().map(Notice::IllegalMove);
    }

    fn play_at(&mut self, position: Position, exceptional: bool, shape: Option<Shape>) {
        let mut choices = self.open.choices().into_iter();
        let Some(mut choice) = choices.find(|choice| choice.stands_at(position, exceptional))
        else {
            return;
        };
        match shape {
            Some(shape) => {
                choice.proposed.shape = shape;
                choice.further.clear();
                self.make(choice);
            }
            None => self.stage.form = Some(Form::Draft(choice)),
        }
    }

    /// What a click on a row does. While a move is being labelled, it picks the next to label.
    fn go_on_from(&mut self, id: MoveId) {
        match id {
            _ if self.stage.labelled().is_some() => self.stage.form = Some(Form::Label(id)),
            _ if self.is_presenting() => {}
            MoveId::Play(number) => self.rewind(self.open.replay.turns_to(number)),
            MoveId::Hidden(_) => self.step_to(id),
            MoveId::Image(_) => {}
        }
    }

    /// The playthrough, with nothing in it pointed at and no form open.
    fn afresh(&mut self) -> &mut Playthrough {
        self.stage = Stage::default();
        &mut self.open
    }

    fn rewind(&mut self, turns: usize) {
        if self.open.rewind(turns) {
            self.stage = Stage::default();
        }
    }
}
