//! `riposte play`.

use super::input::{Failure, Input};
use super::{choice, emit, png, prompt};
use crate::denotation::{Composed, cuts};
use crate::document::export::{Export, Format, Request};
use crate::document::{Change, Document, Mode, REPLY_STEPS, Session, State, View, narrate};
use crate::game::{Model, Opponent, Strategy, notation};
use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::rc::Rc;

#[derive(clap::Args)]
pub struct Arguments {
    /// The term, or - for standard input; or a link or a saved document, which brings its own moves and options
    file: PathBuf,
    /// Opponent's moves, parted by `;`, or a whole play to check. Without them, play at a prompt
    #[arg(long)]
    moves: Option<String>,
    /// Control pointers, or exception answers [default: control]
    #[arg(long, value_parser = choice(&[("control", Model::Control), ("monad", Model::Monad)]))]
    model: Option<Model>,
    /// The fast machine, or the paper's composition of strategies. Their plays are the same
    #[arg(long, value_enum, default_value = "machine")]
    engine: Engine,
    /// Also show the hidden moves of each cell, exception and callcc
    #[arg(long)]
    hidden: bool,
    /// Also show the hidden moves across the first `let` that binds this name
    #[arg(long, value_name = "NAME")]
    cut: Option<String>,
    /// Show the monad play beside the control play
    #[arg(long, conflicts_with_all = ["hidden", "cut"])]
    beside: bool,
    /// Show the arena, and not a play
    #[arg(long)]
    arena: bool,
    /// Draw the play on one line
    #[arg(long)]
    horizontal: bool,
    /// The effects that Opponent's context has: references, exceptions, callcc [default: rce]
    #[arg(long, value_parser = choice(Opponent::NAMES))]
    opponent: Option<Opponent>,
    /// Opponent's justifiers must be in its view
    #[arg(long)]
    visible: bool,
    /// After the same view, Opponent must make the same move
    #[arg(long)]
    innocent: bool,
    #[arg(long, default_value = "text", value_parser = choice(Format::NAMES))]
    format: Format,
    /// The address of the page, to go before the `#` of a link
    #[arg(long, value_name = "URL")]
    base: Option<String>,
    /// The most steps that one reply may take
    #[arg(long, default_value_t = REPLY_STEPS)]
    steps: u64,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Engine {
    Machine,
    Composed,
}

impl Arguments {
    fn view(&self) -> Option<View> {
        self.beside.then_some(View::Beside).or((self.hidden || self.cut.is_some()).then_some(View::Hidden))
    }
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let (input, stored) = Input::term(&arguments.file)?;
    if arguments.format == Format::Png && std::io::stdout().is_terminal() {
        return Err(Failure::plain("a PNG is not text: send it to a file with `> figure.png`"));
    }
    let brings_moves = stored.is_some() && arguments.moves.is_none();
    let mut document = stored.unwrap_or_else(|| Document::new(input.text.trim_end()));
    document.rules.opponent = arguments.opponent.unwrap_or(document.rules.opponent);
    document.rules.visible |= arguments.visible;
    document.rules.innocent |= arguments.innocent;
    document.style.horizontal |= arguments.horizontal;
    if let Some(name) = &arguments.cut {
        let program = input.compile()?;
        let index = cuts(&program).iter().position(|(var, _)| program.var(*var).name.as_deref() == Some(name));
        document.cut =
            Some(index.ok_or_else(|| Failure::plain(format!("--cut: no `let` in the term binds `{name}`")))?);
    }
    if brings_moves || document.mode != Mode::Play {
        return replay(arguments, &input, document);
    }
    document.model = arguments.model.unwrap_or(document.model);
    let (program, model) = (Rc::new(input.compile()?), document.model);
    match arguments.engine {
        Engine::Machine => play(arguments, document, Session::new(program, model)),
        Engine::Composed => {
            play(arguments, document, Session::against(program.clone(), model, Composed::of(&program, model, None)))
        }
    }
}

/// A stored document, whose moves must all be legal.
fn replay(arguments: &Arguments, input: &Input, mut document: Document) -> Result<(), Failure> {
    if let Some(moves) = &arguments.moves {
        let steps = notation::parse(moves).map_err(|error| Input::new("--moves", moves).fault(error))?;
        document.moves = steps.into_iter().map(|step| step.proposed).collect();
    }
    let mut state = State::settled(document, arguments.steps);
    if let Some(why) = &state.table.refusal {
        return Err(Failure::plain(format!("{}: {why}", input.name)));
    }
    arguments.model.into_iter().for_each(|model| state.apply(Change::Remodel(model)));
    let state = shown(arguments, state);
    let export = Export::of(&state).ok_or_else(|| {
        let faults = [&state.document.term, &state.document.right].into_iter().zip(&state.table.errors);
        let mut faults =
            faults.filter_map(|(source, error)| Some(Input::new(&input.name, &source.text).fault(error.clone()?)));
        faults.next().unwrap_or(Failure::plain("there is nothing to play"))
    })?;
    write(arguments, &export)
}

fn play<S: Strategy + Clone>(
    arguments: &Arguments,
    document: Document,
    mut session: Session<S>,
) -> Result<(), Failure> {
    (session.allowance, session.rules) = (arguments.steps, document.rules);
    let source = document.played();
    if let Some(moves) = &arguments.moves {
        let moves = Input::new("--moves", moves);
        notation::parse(&moves.text).and_then(|steps| session.follow(&steps)).map_err(|error| moves.fault(error))?;
    } else if arguments.file == Path::new("-") && !arguments.arena {
        return Err(Failure::plain("the term came from standard input, so the moves cannot: give them with --moves"));
    } else if !arguments.arena {
        let echo = arguments.format == Format::Text && arguments.view().is_none();
        prompt::converse(&mut session, source, echo)?;
        if echo {
            return Ok(());
        }
    }
    let ending = narrate::ending(session.status(), session.steps().0, source);
    // The state plays the moves again, which only a picture or another view of the play needs.
    let plain = document.view == View::Play && document.model == Model::Control && arguments.view().is_none();
    let document = document.playing(session.play());
    let state = match arguments.format {
        Format::Text | Format::Json | Format::Link if plain => State::new(document),
        _ => shown(arguments, State::settled(document, arguments.steps)),
    };
    let own = Export { state: &state, play: session.play(), ending };
    write(arguments, &Export::of(&state).filter(|_| arguments.beside).unwrap_or(own))
}

fn shown(arguments: &Arguments, mut state: State) -> State {
    if let Some(view) = arguments.view().filter(|_| state.document.mode == Mode::Play) {
        state.apply(Change::Show(view));
    }
    state.notice.iter().for_each(|notice| eprintln!("note: {notice}"));
    state.settle();
    state
}

fn write(arguments: &Arguments, export: &Export) -> Result<(), Failure> {
    // A figure that is rebuilt from a link points back to the same page.
    let given =
        arguments.file.to_str().filter(|file| file.starts_with("http")).and_then(|link| link.split_once(['?', '#']));
    let base = arguments.base.clone().or(given.map(|(base, _)| base.into())).unwrap_or_default();
    if arguments.format == Format::Embed && base.is_empty() {
        return Err(Failure::plain("an embed needs the address of the page: give it with --base"));
    }
    let rendered = export.render(&Request { format: arguments.format, arena: arguments.arena, base });
    export
        .ending
        .iter()
        .filter(|_| !matches!(arguments.format, Format::Text | Format::Json))
        .for_each(|ending| eprintln!("note: {ending}"));
    rendered.warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));
    if arguments.format == Format::Png { emit(png::render(&rendered.text)?) } else { emit(rendered.text) }
}
