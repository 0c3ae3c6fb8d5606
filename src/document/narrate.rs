//! Sentences that say what a move means as an event in a program. Code is quoted in `backticks`.

use super::Status;
use crate::game::{Action, Arena, Play, Reply, Shape, Side, Target};
use crate::lang::Cause;

/// What move `number` means. For Player's move, `reply` says how it came about.
pub fn sentence(play: &Play, number: usize, reply: Option<&Reply>) -> String {
    let mut text = reply.map(how).unwrap_or_default();
    text += &format!("{} {}.", Side::of(number), event(play, number));
    let played = &play[number].played;
    let before = play.current_after(number - 1);
    match (played.action, played.control) {
        (Action::Ret(question), _)
            if (question + 1..number).any(|n| play[n].played.action == played.action) =>
        {
            text += &format!(
                " Question {question} had an answer already: this one comes back to it by a jump."
            );
        }
        (Action::Ret(question), _) if before != Target::Question(question) => {
            let mut skipped: Vec<String> = play
                .open_after(number - 1)
                .take_while(|&open| open > question)
                .take(7)
                .map(|open| open.to_string())
                .collect();
            skipped.reverse();
            text += &match skipped.as_slice() {
                _ if !play.open_after(number - 1).any(|open| open == question) => {
                    " That question was no longer open.".into()
                }
                [one] => format!(" That leaves question {one} unanswered."),
                [earlier @ .., last] if earlier.len() < 6 => {
                    format!(" That leaves questions {} and {last} unanswered.", earlier.join(", "))
                }
                _ => " That leaves the later questions unanswered.".into(),
            };
        }
        (_, Some(Target::Root)) if before != Target::Root => {
            text += " It points to `*`: no handler is in force."
        }
        (_, Some(Target::Question(target))) if before != Target::Question(target) => {
            text += &format!(
                " It points to {target}: it runs under the handlers that were in force there."
            );
        }
        _ => {}
    }
    text
}

fn how(reply: &Reply) -> String {
    let path: Vec<String> = reply.unwound.iter().map(usize::to_string).collect();
    match (reply.caught, reply.jumped) {
        (true, _) if !path.is_empty() => {
            format!(
                "An exception follows the control pointers {} and is caught. ",
                path.join(" → ")
            )
        }
        (true, _) => "The term catches an exception. ".into(),
        (false, true) => "The term jumps to a saved continuation. ".into(),
        (false, false) => String::new(),
    }
}

fn event(play: &Play, number: usize) -> String {
    let (entry, arena) = (&play[number], play.arena());
    let value = describe(play, number);
    match (entry.played.action, arena.name_at(entry.position)) {
        (Action::Start, _) => {
            let again = if number > 1 { " again, in a new thread" } else { "" };
            let names: Vec<&str> = arena.variables().iter().map(|(name, _)| *name).collect();
            let given = if names.is_empty() {
                String::new()
            } else {
                format!(", giving {value} for `{}`", names.join(", "))
            };
            format!("runs the program{again}{given}")
        }
        (Action::Call(n, _), Some("write")) => {
            format!("writes {value} to the variable of move {n}")
        }
        (Action::Call(n, _), Some("read")) => format!("reads the variable of move {n}"),
        (Action::Call(n, _), Some("try")) => {
            format!("sets up a handler for the exception of move {n}, around a body")
        }
        (Action::Call(n, _), Some("raise")) => format!("raises the exception of move {n}"),
        (Action::Call(n, _), Some("label")) => {
            format!("applies the `callcc` of move {n} to a body")
        }
        (Action::Call(n, _), Some("ok")) => format!("runs the body of move {n}"),
        (Action::Call(n, _), Some("jump")) => {
            format!("jumps to the continuation of move {n} with {value}")
        }
        (Action::Call(n, k), _) => format!("calls {}, passing {value}", function(play, n, k)),
        (Action::Ret(n), Some("ok")) => format!("confirms the write of move {n}"),
        (Action::Ret(n), Some("caught")) if arena.name_at(play[n].position) == Some("try") => {
            format!("answers move {n}: its handler has caught the exception")
        }
        (Action::Ret(n), _) if play[n].function == Arena::ROOT => {
            format!("gives the program's result, {value}")
        }
        (Action::Ret(n), _) => format!("returns {value} from the call in move {n}"),
        (Action::Exn(n), _) if matches!(play[number - 1].played.action, Action::Exn(_)) => {
            format!("passes the exception on, out of question {n}")
        }
        (Action::Exn(n), _) => format!("ends question {n} with an exception"),
    }
}

fn describe(play: &Play, number: usize) -> String {
    let entry = &play[number];
    match &entry.played.shape {
        Shape::Fn => "a function".into(),
        shape => format!("`{}`", shape.shown(play.arena().ty(entry.position))),
    }
}

/// Function `n.k`, by the name of its free variable if it is one.
fn function(play: &Play, n: usize, k: usize) -> String {
    let brought = &play[n].brings;
    match play.arena().variables().iter().find(|(_, position)| *position == brought[k - 1]) {
        Some((name, _)) => format!("`{name}`"),
        None if brought.len() > 1 => {
            format!("function {k} of those that {} gave it in move {n}", Side::of(n))
        }
        None => format!("the function that {} gave it in move {n}", Side::of(n)),
    }
}

/// Why a play stands at Opponent's move, if it does: `no reply: ..` or `unknown: ..`.
pub fn ending(status: Status, steps: u64, source: &str) -> Option<String> {
    match status {
        Status::Waiting => None,
        Status::Silent(cause, span) => Some(format!("no reply: {}", located(cause, span, source))),
        Status::Thinking | Status::Paused => {
            Some(format!("unknown: no reply yet after {} steps", grouped(steps)))
        }
        Status::OutOfMemory => {
            Some(format!("unknown: the memory limit was reached after {} steps", grouped(steps)))
        }
    }
}

pub fn located(cause: Cause, span: crate::lang::Span, source: &str) -> String {
    let (line, column) = span.line_and_column(source);
    format!("{cause} at line {line}, column {column}")
}

/// A number with its thousands marked.
pub fn grouped(number: u64) -> String {
    if number < 1000 {
        number.to_string()
    } else {
        format!("{},{:03}", grouped(number / 1000), number % 1000)
    }
}
