//! Runs a whole program to its [`Ending`], with no Opponent, and streams what it writes.

use super::compile::{Compiled, compile};
use super::heap::{Heap, Kind, Word};
use super::run::{Pause, Run};
use crate::game::{Budget, MoveNumber};
use crate::lang::core::Program;
use crate::lang::ml_core::CONSTRUCTOR_TAG;
use crate::lang::{Language, Span};

/// What is printed is handed on after at most this many steps.
const SLICE_STEPS: u64 = 1 << 18;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    Output,
    Error,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    Done,
    /// The program called `exit` with this status.
    Exited(i64),
    /// The exception as its language shows one that is not caught, and the user's source that
    /// raised it or called the library that did.
    Uncaught(String, Span),
    OutOfSteps,
    OutOfMemory,
}

pub fn run_to_end(
    program: &Program,
    budget: Budget,
    write: &mut dyn FnMut(Stream, &[u8]),
) -> Ending {
    let Compiled { code, heap, main } = compile(program);
    let mut run = Run::call(&code, heap, MoveNumber::after(0), main, Word::UNIT);
    let mut steps = budget.steps;
    while steps > 0 {
        let mut slice = Budget { steps: steps.min(SLICE_STEPS), ..budget };
        steps -= slice.steps;
        let pause = run.advance(&code, &mut slice);
        steps += slice.steps;
        if !run.printed.is_empty() {
            write(Stream::Output, &run.printed);
            run.printed.clear();
        }
        match pause {
            Pause::OutOfSteps | Pause::Traced(_) => {}
            Pause::WroteError(bytes) => write(Stream::Error, &bytes),
            Pause::Returned(..) => return Ending::Done,
            Pause::Exited(status) => return Ending::Exited(status),
            Pause::OutOfMemory => return Ending::OutOfMemory,
            Pause::Raised(_, exception) => {
                let shown = show(&run.heap, exception, program.language);
                return Ending::Uncaught(shown, code.span_before(run.after_users));
            }
            Pause::Called { .. } => unreachable!("no Opponent has given it a function"),
        }
    }
    Ending::OutOfSteps
}

/// The compilers too have no types at hand here. OCaml shows integers and strings, and Standard ML
/// of New Jersey only the message of a `Fail`.
fn show(heap: &Heap, exception: Word, language: Language) -> String {
    let text = |text| String::from_utf8_lossy(heap.text(text));
    let name = text(heap.field(heap.constructor(exception), 0));
    if heap.header(exception).tag() == CONSTRUCTOR_TAG {
        return name.into();
    }
    let mut arguments: Vec<Word> = heap.fields(exception).skip(1).collect();
    match (&*name, &arguments[..]) {
        ("Fail", &[message])
            if language == Language::Sml && heap.kind(message) == Some(Kind::Text) =>
        {
            return format!("Fail: {}", text(message).escape_debug());
        }
        _ if language == Language::Sml => return name.into(),
        ("Match_failure" | "Assert_failure", &[place]) if heap.kind(place) == Some(Kind::Block) => {
            arguments = heap.fields(place).collect();
        }
        _ => {}
    }
    let argument = |&value: &Word| match heap.kind(value) {
        None => value.as_int().to_string(),
        Some(Kind::Text) => format!("{:?}", text(value)),
        Some(_) => "_".to_owned(),
    };
    format!("{name}({})", arguments.iter().map(argument).collect::<Vec<_>>().join(", "))
}
