//! `riposte play`.

use super::input::{Failure, Input};
use super::output::Output;
use super::{choice, png, prompt};
use crate::denotation::{Composed, cuts};
use crate::document::export::{Export, Format, Request};
use crate::document::{Change, Document, Mode, REPLY_STEPS, Session, State, View, narrate};
use crate::game::{Model, Opponent, Strategy, notation};
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// Endings that promise a format which the command does not write.
const FOREIGN_ENDINGS: &[&str] = &[
    "pdf", "eps", "ps", "jpg", "jpeg", "gif", "webp", "bmp", "tif", "tiff", "svgz", "csv",
    "riposte",
];

#[derive(clap::Args)]
pub struct Arguments {
    /// The term, or - for standard input; or a link or a saved document, which brings its own moves
    /// and options
    pub file: PathBuf,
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
    /// [default: by the ending of --output, or else text]
    #[arg(long, value_parser = choice(Format::NAMES))]
    format: Option<Format>,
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
    fn format(&self, output: &Output) -> Result<Format, Failure> {
        if let Some(format) = self.format {
            return Ok(format);
        }
        Ok(match output.ending().unwrap_or_default().as_str() {
            "json" => Format::Json,
            "link" => Format::Link,
            "svg" => Format::Svg,
            "png" => Format::Png,
            "tex" | "tikz" => Format::Tikz,
            "xy" => Format::Xy,
            "html" | "htm" => Format::Embed,
            ending if FOREIGN_ENDINGS.contains(&ending) => {
                return Err(Failure::plain(format!(
                    "--output: there is no format for a .{ending} file. End the name in .txt, .json, .link, \
                     .svg, .png, .tex, .xy or .html, or choose with --format"
                )));
            }
            _ => Format::Text,
        })
    }

    fn view(&self) -> Option<View> {
        self.beside
            .then_some(View::Beside)
            .or((self.hidden || self.cut.is_some()).then_some(View::Hidden))
    }
}

pub fn run(arguments: &Arguments, output: &mut Output) -> Result<(), Failure> {
    let (input, stored) = Input::term(&arguments.file)?;
    if arguments.format(output)? == Format::Png && output.is_terminal() {
        return Err(Failure::plain(
            "a PNG is not text: send it to a file with `--output figure.png`",
        ));
    }
    let brings_moves = stored.is_some() && arguments.moves.is_none();
    let mut document = stored.unwrap_or_else(|| Document::new(input.text.trim_end()));
    document.rules.opponent = arguments.opponent.unwrap_or(document.rules.opponent);
    document.rules.visible |= arguments.visible;
    document.rules.innocent |= arguments.innocent;
    document.style.horizontal |= arguments.horizontal;
    if let Some(name) = &arguments.cut {
        let program = input.compile()?;
        let index = cuts(&program)
            .iter()
            .position(|(var, _)| program.var(*var).name.as_deref() == Some(name));
        document.cut = Some(index.ok_or_else(|| {
            Failure::plain(format!("--cut: no `let` in the term binds `{name}`"))
        })?);
    }
    if brings_moves || document.mode != Mode::Play {
        return replay(arguments, &input, document, output);
    }
    document.model = arguments.model.unwrap_or(document.model);
    let (program, model) = (Rc::new(input.compile()?), document.model);
    match arguments.engine {
        Engine::Machine => play(arguments, document, Session::new(program, model), output),
        Engine::Composed => play(
            arguments,
            document,
            Session::against(program.clone(), model, Composed::of(&program, model, None)),
            output,
        ),
    }
}

/// A stored document, whose moves must all be legal.
fn replay(
    arguments: &Arguments,
    input: &Input,
    mut document: Document,
    output: &mut Output,
) -> Result<(), Failure> {
    if let Some(moves) = &arguments.moves {
        let steps =
            notation::parse(moves).map_err(|error| Input::new("--moves", moves).fault(error))?;
        document.moves = steps.into_iter().map(|step| step.proposed).collect();
    }
    let mut state = State::settled(document, arguments.steps);
    if let Some(why) = &state.table.refusal {
        return Err(Failure::plain(format!("{}: {why}", input.name)));
    }
    arguments.model.into_iter().for_each(|model| state.apply(Change::Remodel(model)));
    let state = shown(arguments, state);
    let export = Export::of(&state).ok_or_else(|| {
        let faults =
            [&state.document.term, &state.document.right].into_iter().zip(&state.table.errors);
        let mut faults = faults.filter_map(|(source, error)| {
            Some(Input::new(&input.name, &source.text).fault(error.clone()?))
        });
        faults.next().unwrap_or(Failure::plain("there is nothing to play"))
    })?;
    write(arguments, &export, output)
}

fn play<S: Strategy + Clone>(
    arguments: &Arguments,
    document: Document,
    mut session: Session<S>,
    output: &mut Output,
) -> Result<(), Failure> {
    let format = arguments.format(output)?;
    (session.allowance, session.rules) = (arguments.steps, document.rules);
    let source = document.played();
    if let Some(moves) = &arguments.moves {
        let moves = Input::new("--moves", moves);
        notation::parse(&moves.text)
            .and_then(|steps| session.follow(&steps))
            .map_err(|error| moves.fault(error))?;
    } else if arguments.file == Path::new("-") && !arguments.arena {
        return Err(Failure::plain(
            "the term came from standard input, so the moves cannot: give them with --moves",
        ));
    } else if !arguments.arena {
        let echo = format == Format::Text && arguments.view().is_none();
        prompt::converse(&mut session, source, echo.then_some(&mut *output))?;
        if echo {
            return Ok(());
        }
    }
    let ending = narrate::ending(session.status(), session.steps().0, source);
    // The state plays the moves again, which only a picture or another view of the play needs.
    let plain = document.view == View::Play
        && document.model == Model::Control
        && arguments.view().is_none();
    let document = document.playing(session.play());
    let state = match format {
        Format::Text | Format::Json | Format::Link if plain => State::new(document),
        _ => shown(arguments, State::settled(document, arguments.steps)),
    };
    let own = Export { state: &state, play: session.play(), ending };
    write(arguments, &Export::of(&state).filter(|_| arguments.beside).unwrap_or(own), output)
}

fn shown(arguments: &Arguments, mut state: State) -> State {
    if let Some(view) = arguments.view().filter(|_| state.document.mode == Mode::Play) {
        state.apply(Change::Show(view));
    }
    state.notice.iter().for_each(|notice| eprintln!("note: {notice}"));
    state.settle();
    state
}

fn write(arguments: &Arguments, export: &Export, output: &mut Output) -> Result<(), Failure> {
    let format = arguments.format(output)?;
    // A figure that is rebuilt from a link points back to the same page.
    let given = arguments
        .file
        .to_str()
        .filter(|file| file.starts_with("http"))
        .and_then(|link| link.split_once(['?', '#']));
    let base = arguments.base.clone().or(given.map(|(base, _)| base.into())).unwrap_or_default();
    if format == Format::Embed && base.is_empty() {
        return Err(Failure::plain("an embed needs the address of the page: give it with --base"));
    }
    let rendered = export.render(&Request { format, arena: arguments.arena, base });
    export
        .ending
        .iter()
        .filter(|_| !matches!(format, Format::Text | Format::Json))
        .for_each(|ending| eprintln!("note: {ending}"));
    rendered.warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));
    if format == Format::Png {
        output.write(png::render(&rendered.text)?)
    } else {
        output.write(rendered.text)
    }
}
