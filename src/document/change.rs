//! Every [`Change`] that the page can ask for.

use super::annotation::Annotation;
use super::challenge::Challenge;
use super::course::Course;
use super::job::{Answer, Job};
use super::{Direction, Document, Tab, View};
use crate::analysis::Which;
use crate::diagram::Style;
use crate::game::{Model, Position, Rules, Shape, Side, Target};
use crate::lang::OpenType;
use crate::lang::translate::Translation;
use std::rc::Rc;

/// A page of the help.
#[derive(Clone, Debug, PartialEq)]
pub enum Topic {
    /// With the term to look up.
    Glossary(Option<String>),
    Syntax,
    Keys,
}

#[derive(Clone, Debug)]
pub enum Change {
    Open(Box<Document>),
    /// Open a URL fragment; an empty one is a first visit.
    Visit(String),
    /// Go to another tab, and to what was last open there.
    Switch(Tab),
    Edit(Which, String),
    Rule(Rules),
    LightView(Option<Side>),
    /// After two terms part, play on with this one.
    Follow(Which),
    /// Take the open parts of two terms' type to be this.
    Instantiate(OpenType),
    /// Start a job that the user has asked for, or with `None`, close what came of the last.
    Ask(Option<Job>),
    /// Stop that job, keeping what it has reported.
    Halt,
    Restyle(Style),
    Show(View),
    Remodel(Model),
    Translate(Translation),
    /// Show the moves across the `let` with this index.
    Cut(Option<usize>),
    /// The user has clicked this byte of the source. Among hidden moves, a `let` there becomes the
    /// cut.
    Pick(usize),
    /// Stop after this many moves or reductions.
    Step(Option<u64>),
    /// Show the rows behind an ellipsis.
    Unfold(usize),
    /// Open the form that labels the move with this id.
    Label(usize),
    Annotate(Annotation),
    /// Open a file, given its name and its bytes.
    Load(String, Vec<u8>),
    PrintedK(bool),
    /// Play one of [`State::choices`] as it stands.
    Take(usize),
    /// Play at a node of the arena: its own value, or if it stands for many, start a draft.
    PlayAt {
        position: Position,
        exceptional: bool,
        shape: Option<Shape>,
    },
    Undo,
    Redo,
    /// Bring back the document that an example or a file replaced, or replace it again.
    Recall(Direction),
    /// Go on from the move with this id, keeping the later ones for redo.
    Rewind(usize),
    /// Start a draft from one of [`State::choices`].
    Compose(usize),
    ComposeValue(Shape),
    ComposeJustifier(usize),
    ComposeTarget(Target),
    Commit,
    Discard,
    /// Point at a move, or at none.
    Focus(Option<usize>),
    Pause,
    Resume,
    /// Spend up to this many steps on what is outstanding.
    Work(u64),
    Answer(Box<(Job, Answer)>),
    Notify(Option<String>),
    /// Look at the move before or after the one that is pointed at.
    Glance(isize),
    RewindToFocus,
    /// Start or stop presenting, and step by some rows while doing so.
    Present,
    Slide(isize),
    /// The course has been fetched, or could not be.
    Course(Option<Rc<Course>>),
    Help(Option<Topic>),
    Attempt(Box<Challenge>),
    Retry,
    Hint,
    /// Check the attempt; with `true`, as the prediction that Player has no reply.
    Check(bool),
    /// Fill in the form that sets a challenge, or close it.
    Set(Option<Box<Challenge>>),
}
