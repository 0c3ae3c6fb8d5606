//! The keyboard's shortcuts.

use super::browser;
use crate::document::{Change, Topic};
use web_sys::KeyboardEvent;

pub const SHORTCUTS: [(&str, &str); 11] = [
    (
        "Tab, Enter",
        "Go to a control or a dashed move, and press it. The three dots after a move choose its value and pointers.",
    ),
    ("M", "Go to the moves that you can make."),
    ("E", "Go to the editor. Escape leaves it."),
    ("↑ ↓", "In the diagram, look at the move before or after, and hear what it means."),
    ("G", "Go on from the move that you are looking at."),
    ("Ctrl Z", "Undo a move."),
    ("Ctrl Shift Z", "Redo a move."),
    ("P", "Present the diagram, or stop presenting."),
    ("← → Home End", "While presenting, step through the play. So do Page Up and Page Down."),
    ("Escape", "Close a form, a menu or the presentation."),
    ("?", "Open this help."),
];

/// Acts on a key, and says what change it asks for.
pub fn shortcut(event: &KeyboardEvent) -> Option<Change> {
    let (command, presenting) = (event.ctrl_key() || event.meta_key(), browser::find(".presenting").is_some());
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
        "escape" if presenting && browser::find(".composer").is_none() => Some(Change::Present),
        "escape" => Some(Change::Discard),
        _ if browser::is_within(event, "textarea, select, input:not([type=checkbox])") => None,
        "z" if command => Some(if event.shift_key() { Change::Redo } else { Change::Undo }),
        "y" if command => Some(Change::Redo),
        _ if command => None,
        "arrowleft" | "arrowup" | "pageup" if presenting => Some(Change::Slide(-1)),
        "arrowright" | "arrowdown" | "pagedown" if presenting => Some(Change::Slide(1)),
        "home" if presenting => Some(Change::Slide(isize::MIN)),
        "end" if presenting => Some(Change::Slide(isize::MAX)),
        "arrowup" if browser::is_within(event, ".stage") => Some(Change::Glance(-1)),
        "arrowdown" if browser::is_within(event, ".stage") => Some(Change::Glance(1)),
        "g" => Some(Change::RewindToFocus),
        "m" => go_to(browser::MOVES),
        "e" => go_to(&[".editor textarea"]),
        "p" if !super::address::is_embedded() => Some(Change::Present),
        "?" if !super::address::is_embedded() => Some(Change::Help(Some(Topic::Keys))),
        _ => None,
    }
}
