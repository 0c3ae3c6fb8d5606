//! What a move means as an event between an ML module and its client.

use crate::game::ml::{Head, MlForm, Positions, quoted};
use crate::game::{Action, Arena, Entry, MoveNumber, Play, Shape, Side};
use crate::lang::interface::MlType;

/// The most characters of a value that a sentence quotes, and the most items that it lists.
const LONGEST: usize = 80;
const LISTED: usize = 6;

pub fn code(text: &str) -> String {
    let mut text = text.replace('`', "\\096");
    if let Some((end, _)) = text.char_indices().nth(LONGEST) {
        text.replace_range(end.., "…");
    }
    format!("`{text}`")
}

pub fn listed(mut items: Vec<String>) -> String {
    if items.len() > LISTED {
        let more = items.split_off(LISTED - 1).len();
        items.push(format!("{more} more"));
    }
    match &items[..] {
        [earlier @ .., last] if !earlier.is_empty() => format!("{} and {last}", earlier.join(", ")),
        _ => items.concat(),
    }
}

/// All that the side does, with no subject.
pub fn event(play: &Play, ml: &Positions, number: MoveNumber) -> String {
    let effects = &play[number].played.effects;
    let mut events = Vec::new();
    if !effects.printed().is_empty() {
        events.push(format!("prints {}", code(&quoted(effects.printed(), ml.language()))));
    }
    if !effects.writes().is_empty() {
        let writes = effects.writes().iter().map(|write| code(&write.spelled(ml.language())));
        events.push(format!("does {}", listed(writes.collect())));
    }
    events.push(action(play, ml, number));
    events.join(", then ")
}

fn action(play: &Play, ml: &Positions, number: MoveNumber) -> String {
    let entry = &play[number];
    let value = value(play, ml, number);
    match entry.played.action {
        Action::Start => "runs the file".to_owned(),
        Action::Call(n, _) => match (ml.ml_type(entry.function), ml.name(entry.function)) {
            (MlType::Cont(_), _) => format!("throws {value} to the continuation of move {n}"),
            (MlType::Functor(..), _) => format!("applies {} to {value}", callee(play, ml, number)),
            (_, None) if is_returned(play, entry) => {
                format!("gives {} its next argument, {value}", callee(play, ml, number))
            }
            _ => format!("calls {}, passing {value}", callee(play, ml, number)),
        },
        Action::Ret(_) if entry.function == Arena::ROOT => format!("gives {value}"),
        Action::Ret(question) => format!("returns {value} from {}", callee(play, ml, question)),
        Action::Exn(_) if entry.function == Arena::ROOT => format!("raises {value} as it starts"),
        Action::Exn(question) => {
            let last = number.previous().map(|last| &play[last].played);
            let passes_on = last.is_some_and(|last| {
                matches!(last.action, Action::Exn(_)) && last.shape.again() == entry.played.shape
            });
            let from = callee(play, ml, question);
            match passes_on {
                true => format!("passes {value} on, out of {from}"),
                false => format!("raises {value} from {from}"),
            }
        }
    }
}

/// Whether a call is to a function that was all that an earlier call returned.
fn is_returned(play: &Play, call: &Entry) -> bool {
    call.played.action.justifier().is_some_and(|justifier| {
        let given = &play[justifier];
        matches!((given.played.action, &given.played.shape), (Action::Ret(_), Shape::Fn))
            && given.function != Arena::ROOT
    })
}

/// The function that a question calls. What a curried one returns goes by its name.
fn callee(play: &Play, ml: &Positions, mut question: MoveNumber) -> String {
    loop {
        let entry = &play[question];
        let Action::Call(n, k) = entry.played.action else { return "the file".to_owned() };
        match (ml.name(entry.function), play[n].played.action) {
            (Some(name), _) => return code(name),
            (None, Action::Ret(earlier)) if is_returned(play, entry) => question = earlier,
            _ if play[n].brings.len() > 1 => return format!("function {k} of move {n}"),
            _ => return format!("the function of move {n}"),
        }
    }
}

fn value(play: &Play, ml: &Positions, number: MoveNumber) -> String {
    let entry = &play[number];
    let shape = &entry.played.shape;
    let text = code(&shape.spelled(ml.language()));
    let is_raised = matches!(entry.played.action, Action::Exn(_));
    match (shape.as_node(), ml.ml_type(entry.position)) {
        (Some((Head::Handle(handle), _)), _) if handle.made_by == number => {
            let at = entry.ledger.made[0].position;
            match (ml.form(at), number.side()) {
                (MlForm::Exception, Side::Player) => {
                    format!("{text} (an exception that a client cannot name)")
                }
                (MlForm::Exception, Side::Opponent) => format!("{text} (an exception of its own)"),
                _ => format!("{text} (a new handle of type {})", code(&ml.ty(at).to_string())),
            }
        }
        _ if is_raised => text,
        (Some((Head::Record(names), _)), MlType::Structure(_)) if !names.is_empty() => {
            format!("a module with {}", listed(names.iter().map(|name| code(name)).collect()))
        }
        (_, MlType::Structure(_)) => "a module with no values".to_owned(),
        (None, MlType::Functor(..)) => "a functor".to_owned(),
        (None, MlType::Cont(_)) => "a continuation".to_owned(),
        (None, MlType::Arrow(..)) => "a function".to_owned(),
        _ => text,
    }
}
