//! `riposte play`.

use super::input::{Failure, Input};
use super::{choice, emit, prompt};
use crate::denotation::{Composed, cuts};
use crate::document::export::{Export, Format};
use crate::document::{Document, REPLY_STEPS, Session, View, narrate};
use crate::game::{Model, Opponent, Rules, Strategy, notation};
use crate::lang::core::Program;
use std::path::{Path, PathBuf};
use std::rc::Rc;

#[derive(clap::Args)]
pub struct Arguments {
    /// The term, or - for standard input
    file: PathBuf,
    /// Opponent's moves, parted by `;`, or a whole play to check. Without them, play at a prompt
    #[arg(long)]
    moves: Option<String>,
    /// Control pointers, or exception answers
    #[arg(long, default_value = "control", value_parser = choice(&[("control", Model::Control), ("monad", Model::Monad)]))]
    model: Model,
    /// The fast machine, or the paper's composition of strategies. Their plays are the same
    #[arg(long, value_enum, default_value = "machine")]
    engine: Engine,
    /// Also show the hidden moves of each cell, exception and callcc
    #[arg(long)]
    hidden: bool,
    /// Also show the hidden moves across the first `let` that binds this name
    #[arg(long, value_name = "NAME")]
    cut: Option<String>,
    /// The effects that Opponent's context has: references, exceptions, callcc
    #[arg(long, default_value = "rce", value_parser = choice(Opponent::NAMES))]
    opponent: Opponent,
    /// Opponent's justifiers must be in its view
    #[arg(long)]
    visible: bool,
    /// After the same view, Opponent must make the same move
    #[arg(long)]
    innocent: bool,
    #[arg(long, default_value = "text", value_parser = choice(Format::NAMES))]
    format: Format,
    /// The address of the page, to go before the `#` of a link
    #[arg(long, value_name = "URL", default_value = "", hide_default_value = true)]
    base: String,
    /// The most steps that one reply may take
    #[arg(long, default_value_t = REPLY_STEPS)]
    steps: u64,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Engine {
    Machine,
    Composed,
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let input = Input::read(&arguments.file)?;
    let (program, model) = (Rc::new(input.compile()?), arguments.model);
    let cut = arguments.cut.as_deref().map(|name| find_cut(&program, name)).transpose()?;
    let view = if arguments.hidden || cut.is_some() { View::Hidden } else { View::Play };
    let rules = Rules { opponent: arguments.opponent, visible: arguments.visible, innocent: arguments.innocent };
    let document = Document { model, rules, view, cut, ..Document::new(input.text.trim_end()) };
    match arguments.engine {
        Engine::Machine => play(arguments, document, Session::new(program, model)),
        Engine::Composed => {
            play(arguments, document, Session::against(program.clone(), model, Composed::of(&program, model, None)))
        }
    }
}

fn find_cut(program: &Program, name: &str) -> Result<usize, Failure> {
    let index = cuts(program).iter().position(|(var, _)| program.var(*var).name.as_deref() == Some(name));
    index.ok_or_else(|| Failure::plain(format!("--cut: no `let` in the term binds `{name}`")))
}

fn play<S: Strategy + Clone>(
    arguments: &Arguments,
    document: Document,
    mut session: Session<S>,
) -> Result<(), Failure> {
    (session.allowance, session.rules) = (arguments.steps, document.rules);
    if let Some(moves) = &arguments.moves {
        let moves = Input::new("--moves", moves);
        notation::parse(&moves.text).and_then(|steps| session.follow(&steps)).map_err(|error| moves.fault(error))?;
    } else if arguments.file == Path::new("-") {
        return Err(Failure::plain("the term came from standard input, so the moves cannot: give them with --moves"));
    } else {
        let echo = arguments.format == Format::Text && document.view == View::Play;
        prompt::converse(&mut session, &document.term.text, echo)?;
        if echo {
            return Ok(());
        }
    }
    let ending = narrate::ending(session.status(), session.steps().0, &document.term.text);
    if let Some(ending) = ending.as_ref().filter(|_| !matches!(arguments.format, Format::Text | Format::Json)) {
        eprintln!("note: {ending}");
    }
    let state = crate::document::State::settled(document.playing(session.play()), arguments.steps);
    emit(Export { state: &state, play: session.play(), ending, base: &arguments.base }.render(arguments.format))
}
