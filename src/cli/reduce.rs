//! `riposte run`.

use super::input::{Failure, Input};
use super::ml::{self, Reading};
use super::output::Output;
use crate::lang::Language;
use crate::lang::reduce::{self, Outcome, Snapshot, Stepper};
use crate::playing::narrate;
use std::process::ExitCode;

#[derive(clap::Args)]
pub struct Arguments {
    /// The term, or - for standard input
    pub file: std::path::PathBuf,
    /// Print each step before the result: its rule, the term with the redex marked, and the store
    #[arg(long)]
    trace: bool,
    /// The most steps [default: 10000 with --trace; or else 50000000, and for ML no limit]
    #[arg(long)]
    steps: Option<u64>,
}

pub fn run(
    arguments: &Arguments,
    reading: &Reading,
    output: &mut Output,
) -> Result<ExitCode, Failure> {
    let mut input = Input::term(&arguments.file, reading)?.0;
    let steps = arguments.steps.unwrap_or(if arguments.trace { 10_000 } else { 50_000_000 });
    if input.language != Language::Paper {
        // `ocaml` does not read the .mli beside a script.
        if input.language == Language::Ocaml && reading.signature.is_none() {
            input.signature = None;
        }
        let status = match arguments.trace {
            true => super::trace::run(&input, steps, output),
            false => ml::run(&input, arguments.steps, output),
        };
        return status.map(ExitCode::from);
    }
    let program = input.compile()?;
    let outcome = match arguments.trace {
        true => trace(Stepper::new(&program).map_err(|error| input.fault(error))?, steps, output)?,
        false => reduce::run(&program, steps).map_err(|error| input.fault(error))?,
    };
    output.write(match outcome {
        Outcome::Value(shape) => shape + "\n",
        Outcome::NoResult(cause, span) => {
            format!("# no result: {}\n", narrate::located(cause, span, &input.text))
        }
        Outcome::OutOfSteps => {
            format!("# unknown: no result yet after {} steps\n", narrate::grouped(steps))
        }
        Outcome::OutOfMemory => "# unknown: the memory limit was reached\n".into(),
    })?;
    Ok(ExitCode::SUCCESS)
}

fn trace(mut stepper: Stepper, steps: u64, output: &mut Output) -> Result<Outcome, Failure> {
    for step in 1..=steps {
        let Snapshot { before, redex, after, rule, store, .. } = stepper.snapshot();
        let mut text = rule.map_or("# end\n".into(), |rule| format!("# step {step}: {rule}\n"));
        text.extend(
            format!("{before}{{{{ {redex} }}}}{after}").lines().map(|line| format!("#   {line}\n")),
        );
        text.extend(store.iter().map(|(name, contents)| {
            format!(
                "#   where {name} holds {}\n",
                contents.as_deref().unwrap_or("nothing yet").replace('\n', " ")
            )
        }));
        output.write(text)?;
        if let Some(outcome) = stepper.step() {
            return Ok(outcome);
        }
    }
    Ok(Outcome::OutOfSteps)
}
