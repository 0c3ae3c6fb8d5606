//! The keyboard's shortcuts.

use super::browser;
use crate::app::{
    Change, DialogChange, Direction, DocumentChange, FocusChange, FormChange, MoveChange,
    SlideChange, State, Topic,
};
use web_sys::KeyboardEvent;

pub const SHORTCUTS: [(&str, &str); 13] = [
    (
        "Tab, Enter",
        "Go to a control or a dashed move, and press it. The three dots after a move \
         choose its value and pointers.",
    ),
    ("Enter", "In the course, anywhere else: go on to the next step, challenge or lesson."),
    ("M", "Go to the moves that you can make."),
    ("E", "Go to the editor. Once you type or click there, Tab indents, and Escape leaves it."),
    ("Ctrl I", "In the editor, show the type of the name at the caret, as pointing at it does."),
    ("↑ ↓", "In the diagram, look at the move before or after, and hear what it means."),
    ("G", "Go on from the move that you are looking at."),
    (
        "Ctrl Z",
        "Undo a move; in the editor, undo typing. Before those, bring back what an example \
         or a file replaced.",
    ),
    ("Ctrl Shift Z", "Redo."),
    ("P", "Present the diagram, or stop presenting."),
    ("← → Home End", "While presenting, step through the play. So do Page Up and Page Down."),
    ("Escape", "Close a form, a menu or the presentation."),
    ("?", "Open this help."),
];

/// What undo and redo could do now.
#[derive(Clone, Copy, Default)]
pub struct History {
    /// For each direction: whether it has a move to act on, and whether a document.
    moves: [bool; 2],
    documents: [bool; 2],
}

impl History {
    pub fn of(state: &State) -> History {
        History {
            moves: [state.open.can_undo(), state.open.can_redo()],
            documents: [Direction::Undo, Direction::Redo]
                .map(|direction| state.can_recall(direction)),
        }
    }

    /// `None` leaves the key to the field that it was pressed in.
    fn go(self, direction: Direction, event: &KeyboardEvent) -> Option<Change> {
        let recall = Change::from(DocumentChange::Recall(direction));
        let recall = self.documents[direction as usize].then_some(recall);
        if browser::is_within(event, ".editor") {
            return recall;
        } else if browser::is_within(event, "textarea, input:not([type=checkbox], [type=file])") {
            return None;
        }
        let of_moves =
            if direction == Direction::Undo { MoveChange::Undo } else { MoveChange::Redo };
        let is_on_moves = self.moves[direction as usize] && !browser::is_within(event, ".examples");
        recall.filter(|_| !is_on_moves).or(Some(of_moves.into()))
    }
}

/// Acts on a key, and says what change it asks for.
pub fn shortcut(event: &KeyboardEvent, history: History) -> Option<Change> {
    let command = event.ctrl_key() || event.meta_key();
    let presenting = browser::find(".presenting").is_some();
    // A dialog has the keyboard to itself, and closes on Escape unaided.
    if browser::find("dialog").is_some() || event.alt_key() {
        return None;
    }
    let go_to = |selectors: &[&str]| {
        event.prevent_default();
        browser::focus_first(selectors);
        None
    };
    match event.key().to_lowercase().as_str() {
        "escape" if browser::find(".menu[open]").is_some() => {
            browser::focus_first(&[".menu[open] > summary"]);
            browser::close_menus(None);
            None
        }
        "escape" if browser::is_within(event, ".editor") => go_to(browser::MOVES),
        "escape" if presenting && browser::find(".composer").is_none() => {
            Some(SlideChange::Toggle.into())
        }
        "escape" => Some(FormChange::Close.into()),
        "z" if command && !event.shift_key() => history.go(Direction::Undo, event),
        "z" | "y" if command => history.go(Direction::Redo, event),
        _ if browser::is_within(event, ".editor, textarea, select, input:not([type=checkbox])") => {
            None
        }
        _ if command => None,
        "arrowleft" | "arrowup" | "pageup" if presenting => Some(SlideChange::Step(-1).into()),
        "arrowright" | "arrowdown" | "pagedown" if presenting => Some(SlideChange::Step(1).into()),
        "home" if presenting => Some(SlideChange::Step(isize::MIN).into()),
        "end" if presenting => Some(SlideChange::Step(isize::MAX).into()),
        "arrowup" if browser::is_within(event, ".stage") => Some(FocusChange::Step(-1).into()),
        "arrowdown" if browser::is_within(event, ".stage") => Some(FocusChange::Step(1).into()),
        "enter" if !browser::is_within(event, "a, button, input, summary, [role=button]") => {
            event.prevent_default();
            browser::press(".onward");
            None
        }
        "g" => Some(MoveChange::RewindToFocus.into()),
        "m" => go_to(browser::MOVES),
        "e" => go_to(&[".editor :is(textarea, .cm-content)"]),
        "p" if !super::address::is_embedded() => Some(SlideChange::Toggle.into()),
        "?" if !super::address::is_embedded() => Some(DialogChange::Help(Topic::Keys).into()),
        _ => None,
    }
}
