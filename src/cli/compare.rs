//! `riposte compare`.

use super::choice;
use super::input::{Failure, Input};
use super::output::Output;
use crate::analysis::{self, Comparison, Instance, Which, Witness};
use crate::document::{Document, comparison, link};
use crate::game::{Opponent, Rules, notation};
use crate::lang::{OpenType, PairError, Spelling};
use indicatif::{ProgressBar, ProgressStyle};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};

#[derive(clap::Args)]
pub struct Arguments {
    pub left: PathBuf,
    pub right: PathBuf,
    /// The effects that contexts have: references, exceptions, callcc
    #[arg(long, default_value = "rce", value_parser = choice(Opponent::NAMES))]
    opponent: Opponent,
    /// The most moves in a play
    #[arg(long, value_name = "MOVES")]
    depth: Option<usize>,
    /// When to give up
    #[arg(long, value_name = "S", default_value = "10", value_parser = seconds)]
    seconds: Duration,
    /// What to print for a difference
    #[arg(long, value_enum, default_value = "play")]
    emit: Emit,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Emit {
    /// The verdict and the play
    Play,
    /// Only a program that tells the terms apart
    Context,
    /// Only that program, as Standard ML
    Sml,
    /// Only a link to the play, from its `#` on
    Link,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a number of seconds, such as 10 or 0.5")
}

pub fn run(arguments: &Arguments, output: &mut Output) -> Result<ExitCode, Failure> {
    if arguments.left == arguments.right && arguments.left.as_os_str() == "-" {
        return Err(Failure::plain("only one of the terms can come from standard input"));
    }
    let (left, right) = (Input::term(&arguments.left)?.0, Input::term(&arguments.right)?.0);
    let instances = Instance::all(&left.text, &right.text).map_err(|error| match error {
        PairError::Left(error) => left.fault(error),
        PairError::Right(error) => right.fault(error),
        PairError::Mismatch { left: ours, right: theirs } => Failure::plain(format!(
            "the terms have different types\n  {}: {ours}\n  {}: {theirs}",
            left.name, right.name
        )),
    })?;
    left.warn(&instances[0].programs[0]);
    right.warn(&instances[0].programs[1]);
    let search = search(
        Comparison::new(&instances, arguments.opponent, arguments.depth, 1),
        arguments.seconds,
    );
    if let Some((attempt, witness)) = search.witness() {
        let terms = Document {
            open_type: attempt.open,
            ..Document::comparing(left.text.trim_end(), right.text.trim_end())
        };
        output.write(describe(witness, arguments, terms)?)?;
        return Ok(ExitCode::from(1));
    }
    let proved = search.proves(Which::Left);
    let details: String = search.lines().iter().map(|line| format!("# {line}\n")).collect();
    let verdict = format!("{}\n{details}", if proved { "equivalent" } else { "undecided" });
    if arguments.emit == Emit::Play {
        output.write(verdict)?
    } else {
        eprint!("{verdict}")
    }
    Ok(ExitCode::from(if proved { 0 } else { 3 }))
}

/// Searches until there is a witness, nothing is left, or the time is up. Progress shows only on a
/// terminal.
fn search(search: Comparison, allowed: Duration) -> Comparison {
    let style = ProgressStyle::with_template("{bar:24} {msg}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let (start, bar) =
        (Instant::now(), ProgressBar::new(allowed.as_millis() as u64).with_style(style));
    let search = search.until_witness(|search| {
        let elapsed = start.elapsed().as_millis() as u64;
        if elapsed > bar.position() + 100 {
            bar.set_message(search.first().search.coverage().lines().remove(0));
            bar.set_position(elapsed);
        }
        start.elapsed().div_duration_f64(allowed)
    });
    bar.finish_and_clear();
    search
}

fn describe(witness: &Witness, arguments: &Arguments, terms: Document) -> Result<String, Failure> {
    let context = || analysis::context(witness, arguments.opponent).map_err(Failure::plain);
    Ok(match arguments.emit {
        Emit::Play => {
            let remark = if witness.shortest {
                ""
            } else {
                "# found by going deep: there may be a shorter one\n"
            };
            let signature = witness.play.arena().signature().spelled(Spelling::Ascii);
            let instance = match terms.open_type {
                OpenType::Unit => String::new(),
                OpenType::Int => {
                    format!("# at type {signature}, where what the terms leave open is int\n")
                }
            };
            let (only_in, play) = (witness.only_in.name(), notation::print(&witness.play));
            format!("different\n# only in: {only_in}\n{instance}{play}{remark}")
        }
        Emit::Context => context()?,
        Emit::Sml => {
            comparison::as_sml(&context()?).map_err(Failure::plain)?.trim_end().to_owned() + "\n"
        }
        Emit::Link => {
            let rules = Rules { opponent: arguments.opponent, ..Rules::default() };
            link::encode(
                &Document { rules, follow: witness.only_in, ..terms }.playing(&witness.play),
            ) + "\n"
        }
    })
}
