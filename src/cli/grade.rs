//! `riposte grade`.

use super::input::{Failure, Input};
use super::output::Output;
use crate::course::grading::{Basis, Report};
use crate::course::{attempt, marking};
use crate::document::challenge::Challenge;
use crate::document::{Document, file};
use serde::Serialize;
use std::path::{Path, PathBuf};
use std::time::Instant;
use unicode_width::UnicodeWidthStr;

#[derive(clap::Args)]
pub struct Arguments {
    /// Your own copy of the challenge: its link, or a file that holds the link or the document
    pub challenge: PathBuf,
    /// The links or the files that were handed in
    #[arg(required = true, value_name = "HAND-IN")]
    pub hand_ins: Vec<PathBuf>,
    /// How to print the rows
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Csv,
    Json,
}

const COLUMNS: [&str; 5] = ["hand_in", "result", "basis", "hints", "remark"];

#[derive(Serialize)]
struct Row {
    hand_in: String,
    result: &'static str,
    basis: Option<Basis>,
    hints: Option<usize>,
    remark: String,
}

pub fn run(arguments: &Arguments, output: &mut Output) -> Result<(), Failure> {
    let challenge = challenge(&arguments.challenge)?;
    let numbered = (1..).zip(&arguments.hand_ins);
    let rows: Vec<Row> = numbered.map(|(number, path)| Row::of(&challenge, number, path)).collect();
    let table = || [COLUMNS.map(String::from)].into_iter().chain(rows.iter().map(Row::cells));
    output.write(match arguments.format {
        Format::Text => aligned(table().collect()),
        Format::Csv => table().map(|cells| cells.map(csv_cell).join(",") + "\r\n").collect(),
        Format::Json => serde_json::to_string_pretty(&rows).expect("a row has no maps") + "\n",
    })
}

fn challenge(path: &Path) -> Result<Challenge, Failure> {
    let (input, document) = Input::open(path)?;
    let refuse = |why: String| Failure::plain(format!("{}: {why}", input.name));
    let attempt = document.and_then(|document| document.attempt);
    let attempt = attempt.ok_or_else(|| refuse("it holds no challenge".into()))?;
    let opened = attempt::open(attempt.challenge.clone());
    opened.map_err(|why| refuse(format!("its challenge is damaged: {why}")))?;
    Ok(attempt.challenge)
}

fn hand_in(path: &Path) -> Result<Document, String> {
    match Input::open(path) {
        Ok((_, Some(document))) => Ok(document),
        Ok((input, None)) => Err(format!("{} is neither a link nor a saved document", input.name)),
        Err(Failure::Plain(why)) => Err(why),
        Err(Failure::At(fault)) => Err(fault.1.message),
    }
}

impl Row {
    /// A link is named by its place among the hand-ins.
    fn of(challenge: &Challenge, number: usize, path: &Path) -> Row {
        let given = path.display().to_string();
        let is_link = file::is_link(&given) && !path.exists();
        let name = if is_link { format!("link {number}") } else { given };
        let start = Instant::now();
        let clock = || start.elapsed().as_secs_f64() * 1000.0;
        match hand_in(path) {
            Ok(document) => {
                let Report { basis, remark, .. } = marking::mark(challenge, &document, &clock);
                let result = if basis.is_some() { "pass" } else { "fail" };
                let hints = document.attempt.map(|it| it.hints.min(it.challenge.hints.len()));
                Row { hand_in: name, result, basis, hints, remark }
            }
            Err(remark) => {
                Row { hand_in: name, result: "damaged", basis: None, hints: None, remark }
            }
        }
    }

    fn cells(&self) -> [String; 5] {
        let basis = self.basis.map_or("", |basis| match basis {
            Basis::Checked => "checked",
            Basis::Proved => "proved",
            Basis::Searched => "searched",
        });
        let hints = self.hints.map(|hints| hints.to_string()).unwrap_or_default();
        [&self.hand_in, self.result, basis, &hints, &self.remark].map(on_one_line)
    }
}

/// Text that cannot break a row, or steer a terminal.
fn on_one_line(text: &str) -> String {
    text.replace(|each: char| each.is_control() || matches!(each, '\u{2028}' | '\u{2029}'), " ")
}

fn aligned(table: Vec<[String; 5]>) -> String {
    let widths: [usize; 5] =
        std::array::from_fn(|at| table.iter().map(|cells| cells[at].width()).max().unwrap_or(0));
    let padded =
        |(cell, width): (&String, usize)| cell.clone() + &" ".repeat(width + 2 - cell.width());
    let line = |cells: &[String; 5]| cells.iter().zip(widths).map(padded).collect::<String>();
    table.iter().map(|cells| line(cells).trim_end().to_owned() + "\n").collect()
}

/// An apostrophe keeps a spreadsheet from taking text for a formula. Some
/// spreadsheets part cells at `;`, and would see a cell begin there.
fn csv_cell(text: String) -> String {
    let is_formula = |text: &str| {
        text.trim_start_matches([' ', '"'])
            .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
    };
    let guarded = |part: &str| if is_formula(part) { format!("'{part}") } else { part.into() };
    let text = text.split(';').map(guarded).collect::<Vec<_>>().join(";");
    if text.contains([',', ';', '"']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}
