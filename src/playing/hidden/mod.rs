//! [`HiddenMoves`]: a play of the composed strategy with the moves of its cells, exceptions and
//! `callcc`s put back, and those across one `let`. For an ML module they are the calls, cells and
//! exceptions of its own code, which `module` lists.

mod lister;
mod module;
mod sentence;

use super::{Session, Status, narrate};
use crate::denotation::{self, Composed};
use crate::diagram::{Label, MoveId};
use crate::document::Document;
use crate::game::{HiddenNumber, MoveNumber, Target};
use crate::lang::core::Program;
use crate::lang::{self, Diagnostic, Language, Span};
use lister::Lister;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::rc::Rc;

/// The moves, hidden or not, that the composed strategy may make for one reply.
const STEPS: u64 = 1_000_000;
/// The most moves that are listed.
const LISTED: usize = 20_000;
/// The most components that get columns of their own. Past that, like ones share.
const COMPONENTS: usize = 8;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct HiddenMoves {
    pub components: Vec<Component>,
    /// The visible moves too, in the order in which all were made.
    pub moves: Vec<ListedMove>,
    pub shortfall: Option<Shortfall>,
}

/// Hidden moves that were worked out for a play which may since have changed.
#[derive(Clone, Copy)]
pub struct KnownMoves<'a> {
    pub hidden: &'a HiddenMoves,
    /// For how many moves of the play they still hold.
    pub valid_for: usize,
}

/// Something that the term talks to out of sight.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Component {
    pub caption: String,
    pub columns: Columns,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Columns {
    /// One for each side, with these headings.
    Sides([String; 2]),
    /// One for all its moves, with a remark under the caption.
    One { remark: String },
}

/// A move, visible or hidden.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ListedMove {
    pub id: MoveId,
    pub control: Option<Target<MoveId>>,
    pub hidden: Option<HiddenMove>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct HiddenMove {
    /// An index into [`HiddenMoves::components`].
    pub component: usize,
    pub label: Label,
    pub justifier: Option<HiddenNumber>,
    /// The move in the play notation, with `h` before the numbers of hidden moves.
    pub text: String,
    pub sentence: String,
    pub span: Span,
}

/// Why the hidden moves stop before the play does.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Shortfall {
    TooMany,
    /// After a play of this length.
    OutOfSteps(usize),
    /// A module's reply to this move is past the limits of a trace.
    Untraced(MoveNumber),
    /// Tracing has changed it. Only `==` on the library's functions can tell.
    Disturbed(MoveNumber),
}

impl fmt::Display for Shortfall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Shortfall::TooMany => {
                write!(f, "There are more than {} hidden moves", narrate::grouped(LISTED as u64))
            }
            Shortfall::OutOfSteps(last) => {
                write!(f, "The composed strategy ran out of steps after move {last}")
            }
            Shortfall::Untraced(last) => {
                write!(f, "Tracing ran out of steps or memory after move {last}")
            }
            Shortfall::Disturbed(last) => write!(f, "Tracing changed the reply to move {last}"),
        }
    }
}

/// A `let` across which hidden moves can be shown. A document names one by its index among these.
pub struct Cut {
    pub name: Option<Rc<str>>,
    /// Its `let x = M`.
    pub span: Span,
}

/// A program's cuts, in the order of its source. An ML module has none.
pub fn cuts(program: &Program) -> Vec<Cut> {
    if program.language != Language::Paper {
        return Vec::new();
    }
    let cut = |(var, span)| Cut { name: program.var(var).name.clone(), span };
    denotation::cuts(program).into_iter().map(cut).collect()
}

impl HiddenMoves {
    pub fn of(document: &Document) -> Result<HiddenMoves, Diagnostic> {
        if document.language.is_ml() {
            return module::hidden_moves(document);
        }
        let source = document.term.played();
        let program = Rc::new(lang::compile(source)?);
        let cut = document.cut.and_then(|index| Some(denotation::cuts(&program).get(index)?.0));
        let strategy = Composed::of(&program, document.model, cut);
        let mut session = Session::against(program, document.model, strategy);
        session.allowance = STEPS;
        for made in &document.moves {
            if session.exchange(document.model.plain(made)).is_err() {
                break;
            }
        }
        let mut exposed = session.strategy().exposed(LISTED + 1);
        let shortfall = match session.status() {
            _ if exposed.len() > LISTED => Some(Shortfall::TooMany),
            Status::Waiting | Status::Silent(..) => None,
            _ => Some(Shortfall::OutOfSteps(session.play().len())),
        };
        exposed.truncate(LISTED);
        let mut lister = Lister::new(session.strategy().sites(), &exposed, source);
        let moves = exposed.iter().map(|each| lister.list(each)).collect();
        Ok(HiddenMoves { components: lister.into_components(), moves, shortfall })
    }

    pub fn control_of(&self, id: MoveId) -> Option<Target<MoveId>> {
        // A move stands at least as far along as its own number says.
        let number = match id {
            MoveId::Play(number) | MoveId::Image(number) => number.get(),
            MoveId::Hidden(number) => number.get(),
        };
        self.moves.iter().skip(number.saturating_sub(1)).find(|listed| listed.id == id)?.control
    }

    /// Each visible move, with the hidden moves that follow it.
    pub fn stretches(&self) -> impl Iterator<Item = &[ListedMove]> {
        self.moves.chunk_by(|_, next| next.hidden.is_some())
    }
}
