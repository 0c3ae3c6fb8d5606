//! A play against a module as a [`client`]: ML that makes Opponent's moves, and prints `reached`
//! if the module makes Player's.
//!
//! Player hands control to the client at a function that the client gave, or at a call that it
//! made. The [`Plot`] lists the moves that arrive at each such place. The code for an arrival takes
//! its value apart and makes Opponent's next move, so the client nests as the play does. Only a
//! place whose arrivals go on differently needs a counter, and only a value that is used outside
//! its scope needs a reference.
//!
//! The two modules of a witness agree on all but its last move. So that move is tested in full, and
//! whatever the other module does in its place ends the client. A [`transcript`] is written in the
//! same way, but tests nothing.

mod arguments;
mod checks;
mod code;
mod control;
mod functors;
mod names;
mod patterns;
mod plot;
mod surroundings;
mod syntax;
#[cfg(test)]
mod tests;
mod transcript;
mod values;

use crate::game::ml::Positions;
use crate::game::transcript::Naming;
use crate::game::{Action, Move, MoveNumber, Play};
use crate::lang::Language;
use crate::ml::library::home_of_exception;
use code::{Block, Code};
use names::Names;
use plot::Plot;
use std::collections::BTreeMap;
use surroundings::Surroundings;
use syntax::Syntax;
pub use transcript::transcript;

/// How deep a client's callbacks and values may nest, in all.
const NESTING: usize = 200;

const STDLIB_EXCEPTIONS: &[&str] = &[
    "Exit",
    "Not_found",
    "Failure",
    "Invalid_argument",
    "Division_by_zero",
    "End_of_file",
    "Match_failure",
    "Assert_failure",
    "Stack_overflow",
    "Out_of_memory",
    "Sys_error",
];

const BASIS_EXCEPTIONS: &[&str] = &[
    "Bind",
    "Chr",
    "Div",
    "Domain",
    "Empty",
    "Fail",
    "Match",
    "Option",
    "Overflow",
    "Size",
    "Span",
    "Subscript",
];

/// Why no client can be written for a play.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoClient {
    #[error("a client is written for a play against a module that ends on the module's move")]
    NotWitness,
    #[error(
        "what is played is the file's last expression, which a client cannot name. \
         Give it a name, as in `let it = ..`"
    )]
    Unnamed,
    #[error(
        "the two differ in what they do as they load, before any client runs. \
         Running each file on its own shows it"
    )]
    WhileLoading,
    #[error("the file does not finish loading, so no client of it runs")]
    NotLoaded,
    #[error("this play jumps out of turn, which no OCaml client can do. Use the Opponent `re`")]
    Jumps,
    #[error("in this play a continuation raises an exception to whoever threw to it")]
    ContinuationRaises,
    #[error(
        "this play applies a functor within a call, where a client cannot declare the result, \
         or gives one to the module"
    )]
    InnerFunctor,
    #[error("the client would nest deeper than the limit of {NESTING} levels")]
    TooDeep,
}

type Written<T> = Result<T, NoClient>;

/// The text to append to either of the `files`. `rival` is what the other module does in the place
/// of the play's last move, if it does anything.
pub fn client(play: &Play, rival: Option<&Move>, files: &[&str]) -> Written<String> {
    let positions = play.arena().ml().ok_or(NoClient::NotWitness)?;
    let plot = Plot::new(play, positions, rival)?;
    let surroundings = Surroundings::of(files, positions.language());
    let syntax = Syntax { language: positions.language(), surroundings: &surroundings };
    Writer::write(&plot, syntax, None)
}

struct Writer<'a> {
    plot: &'a Plot<'a>,
    positions: &'a Positions,
    syntax: Syntax<'a>,
    names: Names<'a>,
    /// Only a transcript has this.
    naming: Option<Naming<'a>>,
    /// The counters, references and exceptions that are declared before all else.
    preamble: Block,
    /// Those that it gives to the library's functions.
    short_names: BTreeMap<&'static str, Code>,
    /// What is left to write once a functor has been applied.
    postponed: Vec<functors::Postponed>,
    /// The answer to the last application that has been written.
    applied: Option<MoveNumber>,
    depth: usize,
}

impl<'a> Writer<'a> {
    fn write(
        plot: &'a Plot<'a>,
        syntax: Syntax<'a>,
        naming: Option<Naming<'a>>,
    ) -> Written<String> {
        // The first draft finds out which values are used, and where.
        let mut draft = Writer::new(plot, syntax, Names::new(syntax.surroundings, None), naming);
        draft.whole()?;
        let names = Names::new(syntax.surroundings, Some(draft.names.uses()));
        Writer::new(plot, syntax, names, naming).whole()
    }

    fn new(
        plot: &'a Plot<'a>,
        syntax: Syntax<'a>,
        names: Names<'a>,
        naming: Option<Naming<'a>>,
    ) -> Self {
        Writer {
            plot,
            positions: plot.positions,
            syntax,
            names,
            naming,
            preamble: Block::default(),
            short_names: BTreeMap::new(),
            postponed: Vec::new(),
            applied: None,
            depth: 0,
        }
    }

    fn whole(&mut self) -> Written<String> {
        let loaded = MoveNumber::FIRST.next();
        let fails = matches!(self.plot.made(loaded).action, Action::Exn(_));
        if fails || (self.plot.last == loaded && self.plot.differs_in_print()) {
            return Err(NoClient::WhileLoading);
        }
        self.avoid_hidden_exceptions();
        self.avoid_exports();
        let mut block = Block::default();
        self.declare_saved(None, &mut block);
        let played = self.played()?;
        let result = self.go_on(loaded, played, None, &mut block)?;
        let mut whole = std::mem::take(&mut self.preamble);
        whole.append(block);
        let mut text = String::new();
        let listens = self.plot.differs_in_print();
        let is_ocaml = self.syntax.language == Language::Ocaml;
        if self.syntax.surroundings.needs_terminator || (listens && is_ocaml) {
            text += if is_ocaml { ";;\n" } else { ";\n" };
        }
        if listens {
            text += &self.syntax.listener(&self.names.listener());
        }
        Ok(text + &self.syntax.program(whole, result))
    }

    /// A file may have an exception that its signature hides, with the name of the library's.
    fn avoid_hidden_exceptions(&mut self) {
        let Syntax { language, surroundings } = self.syntax;
        let exceptions = &self.positions.interface().exceptions;
        let is_known = |name: &str| exceptions.iter().any(|exception| *exception.name == *name);
        for name in self.syntax.either(STDLIB_EXCEPTIONS, BASIS_EXCEPTIONS) {
            let home = home_of_exception(language, name);
            let qualified = format!("{home}.{name}");
            if surroundings.defines(name) && !is_known(&qualified) && !surroundings.has_module(home)
            {
                self.names.rename(name, &qualified);
            }
        }
    }

    fn deeper<T>(&mut self, write: impl FnOnce(&mut Self) -> Written<T>) -> Written<T> {
        if self.depth >= NESTING {
            return Err(NoClient::TooDeep);
        }
        self.depth += 1;
        let written = write(self);
        self.depth -= 1;
        written
    }
}
