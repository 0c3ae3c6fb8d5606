//! Playing an ML module: what its arena, its values and its rules add to the paper's.
//!
//! It is played in the monad model. `start` runs the file, once, and the answer is the module.
//!
//! - [`Arena::ml`](super::Arena::ml) gives the [`Positions`], and each has an [`MlForm`]. They are
//!   a graph, since a type may be recursive.
//! - A value is a [`Shape`](super::Shape): `()`, an integer, `fn`, or a [`Node`]. It carries its
//!   own names, so [`Shape::spelled`](super::Shape::spelled) writes it with no type at hand.
//! - What a move prints, and what it writes to shared cells, are its [`Effects`].
//! - [`Play::plainest`](super::Play::plainest) and [`Play::values`](super::Play::values) give what
//!   Opponent may play. [`Play::push`](super::Play::push) reads a move against its type, numbers
//!   its new handles, and gives back the move in full. That is the move that a strategy must hear.
//!
//! A [`Handle`] stands for one of four things:
//!
//! | at | made by | and then |
//! | --- | --- | --- |
//! | the module's abstract type | Player, anew each time one crosses | Opponent may give it back |
//! | `'a`, or a type of a functor's argument | Opponent | either side may give it again |
//! | an exception that has no name for a client | whoever raises it | the same |
//! | a `ref`, an array, a mutable record | whoever first shows it | either side may write to it |
//!
//! Opponent takes every type that it may choose to be `int`. Each of its handles is the next
//! integer above all that it has used at such types, from 1: [`Made::integer`]. It may also play an
//! integer there. So every play is a real client's. [`Positions::omissions`] says what a real
//! client could do besides.

mod admit;
mod callee;
mod data;
mod error;
mod handles;
mod positions;
mod spell;
mod unfold;
mod values;

pub use callee::RETURNED;
pub use data::{Builder, Effects, Handle, Head, Node, Place, Write};
pub use error::Misfit;
pub use handles::{Ledger, Made};
pub use positions::{Case, MlForm, Omission, Positions, Slot};
pub use spell::{name as spelled_name, quoted};
pub use values::Palette;
