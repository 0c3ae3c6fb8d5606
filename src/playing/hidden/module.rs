//! The hidden moves of an ML module: what a tracer sees it do between a move and its reply.

use super::{
    COMPONENTS, Columns, Component, HiddenMove, HiddenMoves, LISTED, ListedMove, Shortfall,
};
use crate::diagram::{Label, MoveId};
use crate::document::Document;
use crate::game::ml::{Place, spelled_name};
use crate::game::{Budget, HiddenNumber, MoveNumber, Play, Progress, Side};
use crate::lang::symbols::{SiteId, Symbols};
use crate::lang::{Diagnostic, Language, Span};
use crate::machine::{Event, EventKind, ObjectId, Objects, Tracer};
use crate::playing::programs::Texts;
use crate::playing::{Session, narrate};
use rustc_hash::FxHashSet;

/// The steps that one reply may take while it is traced.
const STEPS: u64 = 10_000_000;
/// The most hidden moves that are listed for one reply.
const PER_REPLY: usize = 2_000;

/// What the moves of one column have in common.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Function(SiteId),
    Functions,
    Library,
    Holder(ObjectId),
    Cells,
    Exceptions,
    Continuations,
    Output,
}

/// Whether the functions share one column, and whether the cells do.
#[derive(Clone, Copy)]
struct Sharing {
    functions: bool,
    cells: bool,
}

/// What is said of an event: its label's two parts, its line, and its sentence.
struct Words {
    name: String,
    value: String,
    text: String,
    sentence: String,
}

struct Lister<'a> {
    symbols: &'a Symbols,
    objects: &'a Objects,
    source: &'a str,
    language: Language,
}

pub fn hidden_moves(document: &Document) -> Result<HiddenMoves, Diagnostic> {
    let texts = Texts::played(document);
    let (program, symbols) = texts.compile_traced().map_err(|fault| fault.error)?;
    let mut session = Session::new(texts.compile().map_err(|it| it.error)?.into(), document.model);
    session.allowance = STEPS;
    let mut tracer = Tracer::new(&program, &symbols);
    // For each of Opponent's moves, how many events there have been by its reply.
    let mut ends = Vec::new();
    let mut shortfall = None;
    for made in &document.moves {
        let number = session.play().next_number();
        if shortfall.is_some() || session.exchange(document.model.plain(made)).is_err() {
            break;
        }
        shortfall = trace_reply(&mut tracer, session.play(), number);
        ends.push(tracer.events());
    }
    let trace = tracer.finish();
    let (source, language) = (document.term.played(), document.language);
    let lister = Lister { symbols: &symbols, objects: &trace.objects, source, language };
    let (components, hidden) = lister.list(&trace.events);
    let mut hidden = hidden.into_iter();
    let visible = |number| ListedMove { id: MoveId::Play(number), control: None, hidden: None };
    let mut moves = Vec::new();
    let mut start = 0;
    for (heard, end) in session.play().numbers().step_by(2).zip(ends) {
        moves.push(visible(heard));
        moves.extend(hidden.by_ref().take(end - start));
        moves.extend(session.play().get(heard.next()).map(|_| visible(heard.next())));
        start = end;
    }
    Ok(HiddenMoves { components, moves, shortfall })
}

/// Traces the reply to one move of a play, and says why no later one can be traced, if none can.
fn trace_reply(tracer: &mut Tracer, play: &Play, heard: MoveNumber) -> Option<Shortfall> {
    let most = PER_REPLY.min(LISTED.saturating_sub(tracer.events()));
    let progress = tracer.exchange(&play[heard].played, most, &mut Budget::of_steps(STEPS));
    let Progress::Done(reply) = progress else { return Some(Shortfall::Untraced(heard)) };
    if reply.outcome.as_ref().ok() != play.get(heard.next()).map(|entry| &entry.played) {
        return Some(Shortfall::Disturbed(heard));
    }
    (tracer.events() > LISTED).then_some(Shortfall::TooMany)
}

impl Lister<'_> {
    fn list(&self, events: &[Event]) -> (Vec<Component>, Vec<ListedMove>) {
        let sharing = self.sharing(events);
        let mut keys: Vec<Key> = Vec::new();
        let mut moves = Vec::new();
        let mut component = 0;
        for (index, event) in events.iter().enumerate() {
            // What is left out stands under the move before it.
            let key = self.key(event, sharing).or(keys.is_empty().then_some(Key::Functions));
            if let Some(key) = key {
                component = keys.iter().position(|known| *known == key).unwrap_or(keys.len());
                keys.extend((component == keys.len()).then_some(key));
            }
            let id = MoveId::Hidden(HiddenNumber::new(index + 1));
            let hidden = Some(self.hidden(event, component));
            moves.push(ListedMove { id, control: None, hidden });
        }
        (keys.into_iter().map(|key| self.component(key)).collect(), moves)
    }

    /// As little sharing as keeps the columns few.
    fn sharing(&self, events: &[Event]) -> Sharing {
        let fits = |sharing: &Sharing| {
            let keys = events.iter().filter_map(|event| self.key(event, *sharing));
            keys.collect::<FxHashSet<Key>>().len() <= COMPONENTS
        };
        let choices = [(false, false), (true, false), (false, true)];
        let mut choices =
            choices.into_iter().map(|(functions, cells)| Sharing { functions, cells });
        choices.find(fits).unwrap_or(Sharing { functions: true, cells: true })
    }

    fn key(&self, event: &Event, sharing: Sharing) -> Option<Key> {
        use EventKind::{Call, Escape, Make, Read, Return, Write};
        Some(match event.kind {
            Call { function, .. } | Return { function, .. } | Escape { function, .. } => {
                match self.symbols.function(function).is_library {
                    true => Key::Library,
                    false if sharing.functions => Key::Functions,
                    false => Key::Function(function),
                }
            }
            Make { holder, .. } | Read { holder, .. } | Write { holder, .. } => {
                if sharing.cells {
                    Key::Cells
                } else {
                    Key::Holder(holder)
                }
            }
            EventKind::Raise { .. } | EventKind::Catch { .. } => Key::Exceptions,
            EventKind::Capture { .. } | EventKind::Throw { .. } => Key::Continuations,
            EventKind::Print { .. } => Key::Output,
            EventKind::LeftOut => return None,
        })
    }

    fn line(&self, span: Span) -> usize {
        span.line_and_column(self.source).0
    }

    fn component(&self, key: Key) -> Component {
        let at = |span| format!("line {}", self.line(span));
        let (caption, remark) = match key {
            Key::Function(site) => (self.function(site), at(self.symbols.site(site).span)),
            Key::Holder(id) => (self.objects.get(id).name().into(), at(self.objects.get(id).span)),
            Key::Functions => ("functions".into(), String::new()),
            Key::Library => ("library".into(), String::new()),
            Key::Cells => ("cells".into(), String::new()),
            Key::Exceptions => ("exceptions".into(), String::new()),
            Key::Continuations => ("continuations".into(), String::new()),
            Key::Output => ("output".into(), String::new()),
        };
        Component { caption, columns: Columns::One { remark } }
    }

    /// A function's name, or else the keyword that makes one.
    fn function(&self, site: SiteId) -> String {
        match &self.symbols.function(site).name {
            Some(name) => spelled_name(name),
            None if self.language == Language::Sml => "fn".into(),
            None => "fun".into(),
        }
    }

    /// The same, in a sentence.
    fn subject(&self, site: SiteId) -> String {
        let function = self.symbols.function(site);
        match function.name {
            Some(_) if function.is_library => {
                format!("the library's {}", code(&self.function(site)))
            }
            Some(_) => code(&self.function(site)),
            None => "a function with no name".into(),
        }
    }

    fn cell(&self, holder: ObjectId, place: &Place) -> String {
        let name = self.objects.get(holder).name();
        match place {
            Place::Contents => name.into(),
            Place::Field(field) => format!("{name}.{field}"),
            Place::Index(index) => format!("{name}.({index})"),
        }
    }

    fn hidden(&self, event: &Event, component: usize) -> HiddenMove {
        let justifier = match event.kind {
            EventKind::Return { call, .. } | EventKind::Escape { call, .. } => {
                call.map(|index| HiddenNumber::new(index + 1))
            }
            _ => None,
        };
        let question = matches!(event.kind, EventKind::Call { .. });
        let side = if question { Side::Opponent } else { Side::Player };
        let Words { name, value, text, sentence } = self.words(&event.kind, justifier);
        let label = Label::clipped(name, value, side, question);
        HiddenMove { component, label, justifier, text, sentence, span: event.span }
    }

    fn words(&self, event: &EventKind, call: Option<HiddenNumber>) -> Words {
        let call = call.map_or("?".to_owned(), |number| number.to_string());
        let plain = |name: &str, value: &str, what: String| Words {
            name: name.into(),
            value: value.into(),
            text: format!("{name} {value}"),
            sentence: format!("Out of sight, {what}."),
        };
        match event {
            EventKind::Call { function, arguments } => {
                let what =
                    format!("{} is called with {}", self.subject(*function), code(arguments));
                let words = plain(&self.function(*function), arguments, what);
                Words { text: format!("call {}", words.text), ..words }
            }
            EventKind::Return { function, value, .. } => {
                let what = format!("{} returns {}", self.subject(*function), code(value));
                Words { text: format!("ret {call} {value}"), ..plain("", value, what) }
            }
            EventKind::Escape { function, exception, .. } => {
                let subject = self.subject(*function);
                let what = format!("{subject} ends in the exception {}", code(exception));
                Words { text: format!("exn {call} {exception}"), ..plain("exn", exception, what) }
            }
            EventKind::Make { holder, value } => {
                let name = self.objects.get(*holder).name();
                let what = format!("{} is made, as {}", code(name), code(value));
                plain("new", &format!("{name} = {value}"), what)
            }
            EventKind::Read { holder, place, value } => {
                let cell = self.cell(*holder, place);
                let what = format!("{} is read, and holds {}", code(&cell), code(value));
                plain("read", &format!("{cell} = {value}"), what)
            }
            EventKind::Write { holder, place, value } => {
                let cell = self.cell(*holder, place);
                let sign = if *place == Place::Contents { ":=" } else { "<-" };
                let what = format!("{} is written to {}", code(value), code(&cell));
                plain("write", &format!("{cell} {sign} {value}"), what)
            }
            EventKind::Raise { exception } => {
                plain("raise", exception, format!("{} is raised", code(exception)))
            }
            EventKind::Catch { exception } => {
                plain("catch", exception, format!("a handler catches {}", code(exception)))
            }
            EventKind::Capture { continuation } => {
                let what = format!("`callcc` captures the continuation {}", code(continuation));
                plain("callcc", continuation, what)
            }
            EventKind::Throw { continuation, value } => {
                let what = format!("{} is thrown to {}", code(value), code(continuation));
                plain("throw", &format!("{continuation} with {value}"), what)
            }
            EventKind::Print { text } => {
                plain("print", text, format!("the module prints {}", code(text)))
            }
            EventKind::LeftOut => Words {
                name: "the rest is left out".into(),
                value: String::new(),
                text: "the rest of this reply is left out".into(),
                sentence: format!(
                    "The rest of this reply is left out. At most {} hidden moves are listed for \
                     one reply, and {} for a play.",
                    narrate::grouped(PER_REPLY as u64),
                    narrate::grouped(LISTED as u64),
                ),
            },
        }
    }
}

/// Code in a sentence. A backtick in a string or a character is written as its escape.
fn code(text: &str) -> String {
    format!("`{}`", text.replace('`', "\\096"))
}
