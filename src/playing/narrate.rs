//! Sentences that say what a move means as an event in a program. Code is quoted in `backticks`.

mod module;
mod program;

use super::{Playthrough, Session, Status};
use crate::document::Reading;
use crate::game::{
    Action, Arena, FunctionNumber, MoveName, MoveNumber, Play, Reply, Shape, Strategy, Target,
};
use crate::lang::{Cause, Diagnostic, Span};
use program::Telling;

/// The most questions that a sentence lists as left unanswered.
const LISTED: usize = 6;

impl Playthrough {
    /// What a move of the play means.
    pub fn sentence(&self, number: MoveNumber) -> String {
        let Some(play) = self.play() else { return String::new() };
        let reply = self.replay.session().and_then(|session| session.reply(number));
        if self.document.reading() == Reading::Program {
            let (names, is_partial) = (&self.names(play), self.is_partial(number));
            return Telling { play, names, number, reply, is_partial }.sentence();
        }
        let player = if play.arena().ml().is_some() { "module" } else { "term" };
        let how = reply.map(|reply| how_it_came(reply, player)).unwrap_or_default();
        format!("{how}{} {}.{}", number.side(), event(play, number), out_of_turn(play, number))
    }
}

/// What there is to add about a move that does not follow on from the current question.
fn out_of_turn(play: &Play, number: MoveNumber) -> String {
    let played = &play[number].played;
    let current = play.current_after(number.moves_before());
    let repeats = |question: MoveNumber| {
        let mut between = (question.get() + 1..number.get()).map(MoveNumber::new);
        between.any(|earlier| play[earlier].played.action == played.action)
    };
    match (played.action, played.control) {
        (Action::Ret(question), _) if repeats(question) => {
            format!(" Question {question} had an answer already: a jump has opened it again.")
        }
        (Action::Ret(question), _) if current != Target::Question(question) => {
            left_unanswered(play, number, question)
        }
        (_, Some(target)) if target != current => match target {
            Target::Root => " It points to `*`: no handler is in force.".into(),
            Target::Question(target) => {
                format!(
                    " It points to {target}: it runs under the handlers that were in force there."
                )
            }
        },
        _ => String::new(),
    }
}

fn left_unanswered(play: &Play, answer: MoveNumber, question: MoveNumber) -> String {
    let open = || play.open_after(answer.moves_before());
    if !open().any(|open| open == question) {
        return " That question was no longer open.".into();
    }
    let later = open().take_while(|&open| open > question).take(LISTED + 1);
    let mut skipped: Vec<String> = later.map(|open| open.to_string()).collect();
    skipped.reverse();
    match skipped.as_slice() {
        [one] => format!(" That leaves question {one} unanswered."),
        [earlier @ .., last] if skipped.len() <= LISTED => {
            format!(" That leaves questions {} and {last} unanswered.", earlier.join(", "))
        }
        _ => " That leaves the later questions unanswered.".into(),
    }
}

fn how_it_came(reply: &Reply, player: &str) -> String {
    let path: Vec<String> = reply.unwound.iter().map(MoveNumber::to_string).collect();
    match (reply.caught, reply.jumped) {
        (true, _) if !path.is_empty() => {
            format!(
                "An exception follows the control pointers {} and is caught. ",
                path.join(" → ")
            )
        }
        (true, _) => format!("The {player} catches an exception. "),
        (false, true) => format!("The {player} jumps to a saved continuation. "),
        (false, false) => String::new(),
    }
}

fn event(play: &Play, number: MoveNumber) -> String {
    let (entry, arena) = (&play[number], play.arena());
    if let Some(ml) = arena.ml() {
        return module::event(play, ml, number);
    }
    let value = match &entry.played.shape {
        Shape::Fn => "a function".into(),
        shape => format!("`{}`", shape.shown(arena.ty(entry.position))),
    };
    let name = arena.name_at(entry.position);
    match entry.played.action {
        Action::Start => start(arena, number, &value),
        Action::Call(n, k) => match name {
            Some(MoveName::Write) => format!("writes {value} to the variable of move {n}"),
            Some(MoveName::Read) => format!("reads the variable of move {n}"),
            Some(MoveName::Try) => {
                format!("sets up a handler for the exception of move {n}, around a body")
            }
            Some(MoveName::Raise) => format!("raises the exception of move {n}"),
            Some(MoveName::Label) => format!("applies the `callcc` of move {n} to a body"),
            Some(MoveName::Run) => format!("runs the body of move {n}"),
            Some(MoveName::Jump) => format!("jumps to the continuation of move {n} with {value}"),
            _ => format!("calls {}, passing {value}", function(play, n, k)),
        },
        Action::Ret(n) => match (arena.name_at(play[n].position), name) {
            (_, Some(MoveName::Written)) => format!("confirms the write of move {n}"),
            (Some(MoveName::Try), Some(MoveName::Caught)) => {
                format!("answers move {n}: its handler has caught the exception")
            }
            _ if play[n].function == Arena::ROOT => format!("gives the program's result, {value}"),
            _ => format!("returns {value} from the call in move {n}"),
        },
        Action::Exn(n) => match number.previous().map(|last| play[last].played.action) {
            Some(Action::Exn(_)) => format!("passes the exception on, out of question {n}"),
            _ => format!("ends question {n} with an exception"),
        },
    }
}

fn start(arena: &Arena, number: MoveNumber, value: &str) -> String {
    let mut event = String::from("runs the program");
    if number != MoveNumber::FIRST {
        event += " again, in a new thread";
    }
    let names: Vec<&str> = arena.variables().iter().map(|(name, _)| *name).collect();
    if !names.is_empty() {
        event += &format!(", giving {value} for `{}`", names.join(", "));
    }
    event
}

/// Function `n.k`, by the name of its free variable if it is one.
fn function(play: &Play, n: MoveNumber, k: FunctionNumber) -> String {
    let (brought, giver) = (&play[n].brings, n.side());
    let variables = play.arena().variables();
    match variables.iter().find(|(_, position)| *position == brought[k.get() - 1]) {
        Some((name, _)) => format!("`{name}`"),
        None if brought.len() > 1 => {
            format!("function {k} of those that {giver} gave it in move {n}")
        }
        None => format!("the function that {giver} gave it in move {n}"),
    }
}

/// Why a play stands at Opponent's move, if it does: `no reply: ..` or `unknown: ..`.
pub fn ending<S: Strategy + Clone>(session: &Session<S>, source: &str) -> Option<String> {
    let steps = grouped(session.steps_spent());
    Some(match session.status() {
        Status::Waiting => return None,
        Status::Silent(cause, span) => format!("no reply: {}", located(cause, span, source)),
        Status::Thinking | Status::Paused => format!("unknown: no reply yet after {steps} steps"),
        Status::OutOfMemory => format!("unknown: the memory limit was reached after {steps} steps"),
    })
}

pub fn located(cause: Cause, span: Span, source: &str) -> String {
    let (line, column) = span.line_and_column(source);
    format!("{cause} at line {line}, column {column}")
}

/// A diagnostic on one line, where there is no source to show it in.
pub fn with_help(error: &Diagnostic) -> String {
    match &error.help {
        Some(help) => format!("{}: {help}", error.message),
        None => error.message.clone(),
    }
}

/// A number with its thousands marked.
pub fn grouped(number: u64) -> String {
    if number < 1000 {
        return number.to_string();
    }
    format!("{},{:03}", grouped(number / 1000), number % 1000)
}
