//! `riposte play`.

use super::input::{Failure, Input};
use super::ml::Reading;
use super::output::Output;
use super::{choice, png, prompt};
use crate::document::{self, Document, Mode, Source, View};
use crate::game::{Model, Opponent, Strategy, notation};
use crate::lang::Language;
use crate::playing::export::{Export, Format, Request};
use crate::playing::interior::Interiors;
use crate::playing::programs::Texts;
use crate::playing::{Playthrough, REPLY_STEPS, Session, hidden, inapplicable, narrate};
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// Endings that promise a format which the command does not write.
const FOREIGN_ENDINGS: &[&str] = &[
    "pdf", "eps", "ps", "jpg", "jpeg", "gif", "webp", "bmp", "tif", "tiff", "svgz", "csv",
    "riposte",
];

#[derive(clap::Args)]
pub struct Arguments {
    /// The term or the module, or - for standard input; or a link or a saved document, which brings
    /// its own moves and options
    pub file: PathBuf,
    /// Opponent's moves, parted by `;`, or a whole play to check. Without them, play at a prompt
    #[arg(long)]
    moves: Option<String>,
    /// Control pointers, or exception answers [default: control; for ML, monad]
    #[arg(long, value_parser = choice(&[("control", Model::Control), ("monad", Model::Monad)]))]
    model: Option<Model>,
    /// The fast machine, or the paper's composition of strategies. Their plays are the same
    #[arg(long, value_enum, default_value = "machine")]
    engine: Engine,
    /// Also show the hidden moves of each cell, exception and callcc, and a module's own calls
    #[arg(long)]
    hidden: bool,
    /// Also show the hidden moves across the first `let` that binds this name
    #[arg(long, value_name = "NAME")]
    cut: Option<String>,
    /// Show the monad play beside the control play
    #[arg(long, conflicts_with_all = ["hidden", "cut"])]
    beside: bool,
    /// Also show the program's cells and its stack after each move, as comments in the text
    #[arg(long, conflicts_with = "arena")]
    state: bool,
    /// Show the arena, and not a play
    #[arg(long)]
    arena: bool,
    /// Draw the play as the program's calls and returns, or as the paper does [default: paper; for
    /// ML, program]
    #[arg(long, value_parser = choice(document::Reading::NAMES))]
    reading: Option<document::Reading>,
    /// Draw the paper's diagram on one line
    #[arg(long)]
    horizontal: bool,
    /// The effects that Opponent's context has: references, exceptions, callcc [default: rce; for
    /// OCaml, re]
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
                    "--output: there is no format for a .{ending} file. End the name in .txt, \
                     .json, .link, .svg, .png, .tex, .xy or .html, or choose with --format"
                )));
            }
            _ => Format::Text,
        })
    }

    fn view(&self) -> Option<View> {
        if self.beside {
            return Some(View::Beside);
        }
        (self.hidden || self.cut.is_some()).then_some(View::Hidden)
    }

    /// Refuses the options that only the paper's language has.
    fn check_for(&self, language: Language) -> Result<(), Failure> {
        let of_view = |view| inapplicable(view, language).unwrap_or_default();
        let (option, why) = match self {
            _ if language == Language::Paper => return Ok(()),
            Arguments { cut: Some(_), .. } => (
                "--cut",
                "It shows the moves between two composed strategies, and a module is not composed. \
                 --hidden shows the calls between its functions.",
            ),
            Arguments { beside: true, .. } => ("--beside", of_view(View::Beside)),
            Arguments { engine: Engine::Composed, .. } => (
                "--engine composed",
                "It composes the paper's strategies, and there are none for datatypes or modules.",
            ),
            Arguments { model: Some(Model::Control), .. } => (
                "--model control",
                "A client can catch every exception, so a module is played in the monad model.",
            ),
            _ => return Ok(()),
        };
        Err(Failure::plain(format!("{option} does not apply to {}. {why}", language.title())))
    }

    /// Puts the options that a document keeps into one.
    fn configure(&self, document: &mut Document, input: &Input) -> Result<(), Failure> {
        document.rules.opponent = self.opponent.unwrap_or(document.rules.opponent);
        document.rules.visible |= self.visible;
        document.rules.innocent |= self.innocent;
        document.style.horizontal |= self.horizontal;
        document.reading = self.reading.or(document.reading);
        if let Some(name) = &self.cut {
            let cuts = hidden::cuts(&input.compile()?);
            let Some(index) = cuts.iter().position(|cut| cut.name.as_deref() == Some(name)) else {
                return Err(Failure::plain(format!("--cut: no `let` in the term binds `{name}`")));
            };
            document.cut = Some(index);
        }
        Ok(())
    }

    /// The address of the page. A figure that is rebuilt from a link points back to the same one.
    fn base(&self) -> String {
        let link = self.file.to_str().filter(|file| file.starts_with("http"));
        let of_link = link.and_then(|link| link.split_once(['?', '#'])).map(|(base, _)| base);
        self.base.as_deref().or(of_link).unwrap_or_default().into()
    }
}

pub fn run(arguments: &Arguments, reading: &Reading, output: &mut Output) -> Result<(), Failure> {
    let (input, stored) = Input::term(&arguments.file, reading)?;
    arguments.check_for(input.language)?;
    if arguments.format(output)? == Format::Png && output.is_terminal() {
        return Err(Failure::plain(
            "a PNG is not text: send it to a file with `--output figure.png`",
        ));
    }
    let brings_moves = stored.is_some() && arguments.moves.is_none();
    let mut document = stored.unwrap_or_else(|| document_of(&input));
    arguments.configure(&mut document, &input)?;
    if arguments.state && arguments.format(output)? != Format::Text {
        return Err(Failure::plain("--state adds comments to a play, so it needs --format text"));
    }
    if arguments.state && document.mode != Mode::Play {
        return Err(Failure::plain("--state needs one program, not a comparison or a drawing"));
    }
    if brings_moves || document.mode != Mode::Play {
        return replay(arguments, &input, document, output);
    }
    document.model = arguments.model.unwrap_or(document.model);
    let (program, model) = (Rc::new(input.compile()?), document.model);
    match arguments.engine {
        Engine::Machine => play(arguments, document, Session::new(program, model), output),
        Engine::Composed => play(arguments, document, Session::composed(program, model), output),
    }
}

pub fn document_of(input: &Input) -> Document {
    // To a document a blank signature is none, but a blank file exports nothing.
    let signature = input.signature.as_ref().map(|signature| match signature.text.trim_end() {
        "" => "(* nothing *)",
        text => text,
    });
    let document = Document {
        signature: Source::new(signature.unwrap_or_default()),
        export: input.export.clone().unwrap_or_default(),
        ..Document::new(input.text.trim_end())
    };
    document.in_language(input.language)
}

/// A stored document, whose moves must all be legal.
fn replay(
    arguments: &Arguments,
    input: &Input,
    mut document: Document,
    output: &mut Output,
) -> Result<(), Failure> {
    if let Some(moves) = &arguments.moves {
        let steps = notation::parse_in(moves, document.language)
            .map_err(|error| Input::new("--moves", moves).fault(error))?;
        document.moves = steps.into_iter().map(|step| step.proposed).collect();
        document.branches.clear();
    }
    let playthrough = Playthrough::settled(document, arguments.steps);
    if let Some(why) = &playthrough.replay.refusal {
        return Err(Failure::plain(format!("{}: {why}", input.name)));
    }
    let playthrough = shown(playthrough, arguments.model, arguments.view());
    if let Some(export) = Export::of(&playthrough) {
        return write(arguments, export, &playthrough.document, output);
    }
    if let Some(fault) = playthrough.replay.fault {
        let text = Texts::written(&playthrough.document).of(fault.pane);
        return Err(Input::new(&input.name, text).fault(fault.error));
    }
    Err(Failure::plain("there is nothing to play"))
}

fn play<S: Strategy + Clone>(
    arguments: &Arguments,
    document: Document,
    mut session: Session<S>,
    output: &mut Output,
) -> Result<(), Failure> {
    let format = arguments.format(output)?;
    session.allowance = arguments.steps;
    session.rules = document.rules;
    let source = document.played();
    if let Some(moves) = &arguments.moves {
        let moves = Input::new("--moves", moves);
        notation::parse_in(&moves.text, document.language)
            .and_then(|steps| session.follow(&steps))
            .map_err(|error| moves.fault(error))?;
    } else if arguments.file == Path::new("-") && !arguments.arena {
        return Err(Failure::plain(
            "the term came from standard input, so the moves cannot: give them with --moves",
        ));
    } else if !arguments.arena {
        if format == Format::Text && arguments.view().is_none() && !arguments.state {
            return prompt::converse(&mut session, source, Some(output));
        }
        prompt::converse(&mut session, source, None)?;
    }
    let ending = narrate::ending(&session, source);
    // Settling plays the moves again, which only a picture or another view of the play needs.
    let is_plain = document.view == View::Play
        && (document.model == Model::Control || document.language != Language::Paper)
        && arguments.view().is_none();
    let document = document.playing(session.play());
    let playthrough = match format {
        Format::Text | Format::Json | Format::Link if is_plain => Playthrough::new(document),
        _ => shown(Playthrough::settled(document, arguments.steps), None, arguments.view()),
    };
    let beside = if arguments.beside { Export::of(&playthrough) } else { None };
    let export = beside.unwrap_or_else(|| Export::new(&playthrough, session.play(), ending));
    write(arguments, export, &playthrough.document, output)
}

/// The playthrough in another model or view, as far as its play can be carried there.
fn shown(mut playthrough: Playthrough, model: Option<Model>, view: Option<View>) -> Playthrough {
    let remodelled = model.map_or(Ok(()), |model| playthrough.remodel(model));
    let view = view.filter(|_| playthrough.document.mode == Mode::Play);
    let in_view = view.map_or(Ok(()), |view| playthrough.show(view));
    if let Err(why) = remodelled.and(in_view) {
        eprintln!("note: {why}");
    }
    playthrough.settle();
    playthrough
}

fn write(
    arguments: &Arguments,
    mut export: Export,
    document: &Document,
    output: &mut Output,
) -> Result<(), Failure> {
    if arguments.state {
        export.interiors = Interiors::of(document, 0..usize::MAX).map_err(Failure::plain)?;
    }
    let (format, base) = (arguments.format(output)?, arguments.base());
    if format == Format::Embed && base.is_empty() {
        return Err(Failure::plain("an embed needs the address of the page: give it with --base"));
    }
    let rendered = export.render(&Request { format, arena: arguments.arena, base });
    if let Some(ending) = &export.ending
        && !matches!(format, Format::Text | Format::Json)
    {
        eprintln!("note: {ending}");
    }
    for warning in &rendered.warnings {
        eprintln!("warning: {warning}");
    }
    match format {
        Format::Png => output.write(png::render(&rendered.text)?),
        _ => output.write(rendered.text),
    }
}
