//! `riposte play`.

use super::input::{Failure, Input};
use super::{emit, prompt};
use crate::document::export::{Export, Format};
use crate::document::{Document, REPLY_STEPS, Session, narrate};
use crate::game::{Model, notation};
use clap::ValueEnum;
use std::path::{Path, PathBuf};
use std::rc::Rc;

#[derive(clap::Args)]
pub struct Arguments {
    /// The term, or - for standard input
    file: PathBuf,
    /// Opponent's moves, parted by `;`, or a whole play to check. Without them, play at a prompt
    #[arg(long)]
    moves: Option<String>,
    #[arg(long, value_enum, default_value = "text")]
    format: Output,
    /// The address of the page, to go before the `#` of a link
    #[arg(long, value_name = "URL", default_value = "", hide_default_value = true)]
    base: String,
    /// The most steps that one reply may take
    #[arg(long, default_value_t = REPLY_STEPS)]
    steps: u64,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Output {
    Text,
    Json,
    Link,
    Svg,
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let input = Input::read(&arguments.file)?;
    let mut session = Session::new(Rc::new(input.compile()?), Model::Control);
    session.allowance = arguments.steps;
    if let Some(moves) = &arguments.moves {
        let moves = Input::new("--moves", moves);
        notation::parse(&moves.text).and_then(|steps| session.follow(&steps)).map_err(|error| moves.fault(error))?;
    } else if arguments.file == Path::new("-") {
        return Err(Failure::plain("the term came from standard input, so the moves cannot: give them with --moves"));
    } else {
        prompt::converse(&mut session, &input.text, arguments.format == Output::Text)?;
        if arguments.format == Output::Text {
            return Ok(());
        }
    }
    let document = Document::new(input.text.trim_end()).playing(session.play());
    let ending = narrate::ending(session.status(), session.steps().0, &input.text);
    let format = match arguments.format {
        Output::Text => Format::Text,
        Output::Json => Format::Json,
        Output::Link => Format::Link,
        Output::Svg => Format::Svg,
    };
    if let Some(ending) = ending.as_ref().filter(|_| !matches!(format, Format::Text | Format::Json)) {
        eprintln!("note: {ending}");
    }
    emit(Export { document: &document, play: session.play(), ending, base: &arguments.base }.render(format))
}
