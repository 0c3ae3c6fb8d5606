//! What `compare` and `verify` print of a proof, and how they exit.

use super::choice;
use super::input::Failure;
use super::output::Output;
use super::png;
use crate::document::{Document, link};
use crate::playing::export::Format;
use crate::playing::proofs::{self, Method};
use crate::playing::{Proof, Verdict};
use std::process::ExitCode;
use std::time::Duration;

const FORMATS: &[(&str, Format)] = &[
    ("text", Format::Text),
    ("svg", Format::Svg),
    ("png", Format::Png),
    ("tikz", Format::Tikz),
    ("xy", Format::Xy),
];

#[derive(clap::Args)]
pub struct Options {
    /// Only try to prove, or only search [default: both]
    #[arg(long, value_parser = choice(Method::NAMES))]
    only: Option<Method>,
    /// When to give up
    #[arg(long, value_name = "S", default_value = "10", value_parser = seconds)]
    pub seconds: Duration,
    /// With `--emit proof`: list its states, or draw its worlds
    #[arg(long, value_parser = choice(FORMATS), default_value = "text")]
    format: Format,
}

/// What is printed of a proof.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    States,
    Arithmetic,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a number of seconds, such as 10 or 0.5")
}

pub fn exit_code<W>(verdict: &Verdict<W>) -> ExitCode {
    ExitCode::from(match verdict {
        Verdict::Proved => 0,
        Verdict::Refuted(_) => 1,
        Verdict::Undecided => 3,
    })
}

impl Options {
    /// To print a part of a proof is to ask for one.
    pub fn method(&self, part: Option<Part>) -> Result<Method, Failure> {
        if self.format != Format::Text && part != Some(Part::States) {
            return Err(Failure::plain("--format draws a proof, so it needs --emit proof"));
        }
        Ok(self.only.or(part.map(|_| Method::Proof)).unwrap_or_default())
    }

    /// Unless the states are listed under it, the verdict goes to standard error.
    pub fn write(
        &self,
        part: Part,
        (verdict, proofs): (&str, &[Proof]),
        document: &Document,
        output: &mut Output,
    ) -> Result<(), Failure> {
        if part == Part::States && self.format == Format::Text {
            return output.write(verdict.to_owned() + &proofs::listing(proofs));
        }
        eprint!("{verdict}");
        let Some(proof) = proofs.first() else { return Ok(()) };
        if part == Part::Arithmetic {
            let script = proofs::smtlib(proofs);
            return output
                .write(script.ok_or(Failure::plain("the proof is too large to write out"))?);
        }
        let figure = proofs::figure(proof, self.format, &link::encode(document));
        let figure = figure.map_err(Failure::plain)?;
        for warning in &figure.warnings {
            eprintln!("warning: {warning}");
        }
        match self.format {
            Format::Png => output.write(png::render(&figure.text)?),
            _ => output.write(figure.text),
        }
    }
}
