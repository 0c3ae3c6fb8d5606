//! A [`Change`]: anything that the page can ask of its state. Each part's own changes convert to
//! one.

use super::job::{Answer, Job};
use super::{
    AttemptChange, CompareChange, DialogChange, DocumentChange, FocusChange, FormChange,
    InsideChange, LanguageChange, LearnChange, MoveChange, Notice, SlideChange, ViewChange,
};

#[derive(Clone, Debug)]
pub enum Change {
    Document(DocumentChange),
    Language(LanguageChange),
    Move(MoveChange),
    Form(FormChange),
    Focus(FocusChange),
    View(ViewChange),
    Inside(InsideChange),
    Slide(SlideChange),
    Compare(CompareChange),
    Learn(LearnChange),
    Attempt(AttemptChange),
    Dialog(DialogChange),
    /// Spend up to this many steps on the replies that are outstanding.
    Work(u64),
    /// The worker has something to say about a job.
    Answer(Box<(Job, Answer)>),
    Notify(Option<Notice>),
}

macro_rules! conversions {
    ($($variant:ident($part:ty)),*) => {$(
        impl From<$part> for Change {
            fn from(change: $part) -> Change {
                Change::$variant(change)
            }
        }
    )*};
}

conversions!(
    Document(DocumentChange),
    Language(LanguageChange),
    Move(MoveChange),
    Form(FormChange),
    Focus(FocusChange),
    View(ViewChange),
    Inside(InsideChange),
    Slide(SlideChange),
    Compare(CompareChange),
    Learn(LearnChange),
    Attempt(AttemptChange),
    Dialog(DialogChange)
);
