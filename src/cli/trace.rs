//! `riposte run --trace` on OCaml and Standard ML.

use super::input::{Failure, Input};
use super::output::Output;
use crate::ml::step::{Outcome, Snapshot, Steppable, Stepper};
use crate::playing::narrate;
use std::io::Write;

/// Prints each step, and after it what it made the program print. Gives the status to exit with.
pub fn run(input: &Input, steps: u64, output: &mut Output) -> Result<u8, Failure> {
    let program = Steppable::new(&input.as_ml()).map_err(|error| input.ml_fault(error))?;
    let mut stepper = Stepper::new(&program);
    let mut taken = 0;
    while stepper.outcome().is_none() && taken < steps && !output.is_abandoned() {
        taken += 1;
        output.write(worded(taken, &stepper.snapshot(), &input.text))?;
        stepper.step();
        let mut written = stepper.take_written();
        if written.output.last().is_some_and(|last| *last != b'\n') {
            written.output.push(b'\n');
        }
        output.write(written.output)?;
        // There is nowhere to report that standard error cannot be written.
        drop(std::io::stderr().write_all(&written.errors));
    }
    let remark = match stepper.outcome() {
        Some(Outcome::Done) => return Ok(0),
        Some(Outcome::Exited(status)) => return Ok(status as u8),
        Some(Outcome::Uncaught(exception, span)) => {
            let (line, column) = span.line_and_column(&input.text);
            format!("no result: uncaught exception {exception} at line {line}, column {column}")
        }
        Some(Outcome::OutOfMemory) => "unknown: the memory limit was reached".to_owned(),
        Some(Outcome::OutOfWork) => {
            "unknown: the limit of work within the steps was reached".into()
        }
        None => format!("unknown: no result yet after {} steps", narrate::grouped(taken)),
    };
    output.write(format!("# {remark}\n"))?;
    Ok(0)
}

fn worded(number: u64, snapshot: &Snapshot, source: &str) -> String {
    let Snapshot { before, redex, after, rule, store, named } = snapshot;
    let Some((rule, span)) = rule else { return String::new() };
    let (line, column) = span.line_and_column(source);
    let mut shown = format!("{before}{{{{ {redex} }}}}{after}");
    for (entries, verb) in [(named, "is"), (store, "holds")] {
        for (name, what) in entries {
            shown += &format!("\nwhere {name} {verb} {}", what.replace('\n', "\n  "));
        }
    }
    let lines: String = shown.lines().map(|line| format!("#   {line}\n")).collect();
    format!("# step {number} (line {line}, column {column}): {rule}\n{lines}")
}
