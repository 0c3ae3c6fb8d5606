//! `riposte compare`.

use super::choice;
use super::input::{Failure, Input};
use super::ml::Reading;
use super::output::Output;
use super::proof::{Options, Part, exit_code};
use crate::document::link;
use crate::game::{Opponent, Rules};
use crate::lang::{Language, PairError, Which};
use crate::ml;
use crate::playing::compare::{Outcome, Terms};
use crate::playing::proofs::Method;
use crate::playing::{Verdict, context};
use indicatif::{ProgressBar, ProgressStyle};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

#[derive(clap::Args)]
pub struct Arguments {
    pub left: PathBuf,
    pub right: PathBuf,
    /// The effects that contexts have: references, exceptions, callcc [default: re for OCaml, or
    /// else rce]
    #[arg(long, value_parser = choice(Opponent::NAMES))]
    opponent: Option<Opponent>,
    /// Opponent's justifiers must lie in its view
    #[arg(long)]
    visible: bool,
    /// After the same view, Opponent must make the same move
    #[arg(long)]
    innocent: bool,
    /// The most moves in a play that is searched
    #[arg(long, value_name = "MOVES")]
    depth: Option<usize>,
    #[command(flatten)]
    options: Options,
    /// What to print
    #[arg(long, value_enum, default_value = "play")]
    emit: Emit,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Emit {
    /// The verdict and the play
    Play,
    /// Only a program that tells the terms apart, or a client of the modules
    Context,
    /// Only that program, as Standard ML
    Sml,
    /// Only a link to the play, from its `#` on
    Link,
    /// The verdict, and the states of its proof
    Proof,
    /// Only the arithmetic that the proof relies on
    Smtlib,
}

impl Emit {
    fn part_of_proof(self) -> Option<Part> {
        match self {
            Emit::Proof => Some(Part::States),
            Emit::Smtlib => Some(Part::Arithmetic),
            _ => None,
        }
    }
}

pub fn run(
    arguments: &Arguments,
    reading: &Reading,
    output: &mut Output,
) -> Result<ExitCode, Failure> {
    if arguments.left == arguments.right && arguments.left.as_os_str() == "-" {
        return Err(Failure::plain("only one of the terms can come from standard input"));
    }
    let left = Input::term(&arguments.left, reading)?.0;
    let right = Input::term(&arguments.right, reading)?.0;
    let language = left.language;
    if right.language != language {
        return Err(Failure::plain(format!(
            "{} is in {} and {} is in {}, and only two of one language can be compared",
            left.name,
            language.title(),
            right.name,
            right.language.title()
        )));
    }
    if arguments.emit == Emit::Sml && language == Language::Ocaml {
        return Err(Failure::plain("a client of OCaml modules is in OCaml: use `--emit context`"));
    }
    let terms = match language {
        Language::Paper => terms(&left, &right)?,
        Language::Ocaml | Language::Sml => modules(left.clone(), right.clone())?,
    };
    left.warn(terms.program(Which::Left));
    right.warn(terms.program(Which::Right));
    let part = arguments.emit.part_of_proof();
    let outcome = search(&terms, arguments.options.method(part)?, arguments);
    if let Some(part) = part {
        arguments.options.write(
            part,
            (&outcome.text(), &outcome.proofs),
            &terms.document,
            output,
        )?;
    }
    match (arguments.emit, &outcome.verdict) {
        (Emit::Play, _) => output.write(outcome.text())?,
        (Emit::Proof | Emit::Smtlib, _) => {}
        (_, Verdict::Proved | Verdict::Undecided) => eprint!("{}", outcome.text()),
        (Emit::Sml, Verdict::Refuted(difference)) if language == Language::Paper => {
            let context = difference.context().map_err(Failure::plain)?;
            let sml = context::as_sml(&context).map_err(Failure::plain)?;
            output.write(format!("{}\n", sml.trim_end()))?;
        }
        (Emit::Context | Emit::Sml, Verdict::Refuted(difference)) => {
            output.write(difference.context().map_err(Failure::plain)?)?
        }
        (Emit::Link, Verdict::Refuted(difference)) => {
            output.write(link::encode(&difference.document) + "\n")?
        }
    }
    Ok(exit_code(&outcome.verdict))
}

fn terms(left: &Input, right: &Input) -> Result<Terms, Failure> {
    Terms::compile(&left.text, &right.text).map_err(|error| match error {
        PairError::Left(error) => left.refusal(error),
        PairError::Right(error) => right.refusal(error),
        PairError::Mismatch { left: ours, right: theirs } => Failure::plain(format!(
            "the terms have different types\n  {}: {ours}\n  {}: {theirs}",
            left.name, right.name
        )),
    })
}

/// A signature that only one of the modules has beside it is both's.
fn modules(mut left: Input, mut right: Input) -> Result<Terms, Failure> {
    left.signature = left.signature.or_else(|| right.signature.clone());
    right.signature = right.signature.or_else(|| left.signature.clone());
    Terms::of_modules(&left.as_ml(), &right.as_ml()).map_err(|error| match error {
        ml::PairError::In(Which::Left, error) => left.ml_fault(error),
        ml::PairError::In(Which::Right, error) => right.ml_fault(error),
        mismatch @ ml::PairError::Mismatch(_) => Failure::plain(mismatch),
    })
}

/// Goes on until there is a verdict, nothing is left, or the time is up. Progress shows only on a
/// terminal.
fn search(terms: &Terms, method: Method, arguments: &Arguments) -> Outcome {
    let style = ProgressStyle::with_template("{bar:24} {msg}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(arguments.options.seconds.as_millis() as u64).with_style(style);
    let start = Instant::now();
    let opponent = arguments.opponent.unwrap_or(Opponent::of(terms.program(Which::Left).language));
    let rules = Rules { opponent, visible: arguments.visible, innocent: arguments.innocent };
    let outcome = terms.compare(rules, arguments.depth, method, |progress| {
        let elapsed = start.elapsed();
        if elapsed.as_millis() as u64 > bar.position() + 100 {
            bar.set_message(progress.summary());
            bar.set_position(elapsed.as_millis() as u64);
        }
        elapsed.div_duration_f64(arguments.options.seconds)
    });
    bar.finish_and_clear();
    outcome
}
