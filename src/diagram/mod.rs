//! Diagrams. A play becomes a [`Figure`], which says what to show; a layout makes that a [`Scene`]
//! of boxes and arcs; and the page and every export draw that one scene.

mod beside;
mod figure;
mod geometry;
mod ghost;
mod gutter;
mod header;
mod horizontal;
mod id;
mod ink;
mod label;
mod lanes;
pub mod latex;
mod mark;
mod metrics;
mod module;
mod names;
mod offers;
mod pair;
mod program;
mod reading;
mod scene;
mod stored_id;
mod strips;
pub mod svg;
pub mod tree;
mod vertical;
mod worlds;

pub use beside::{Tie, beside};
pub use figure::{Figure, Line, Look, Row, Style};
pub use geometry::Rect;
pub use ghost::Ghost;
pub use id::{Layer, MoveId};
pub use label::Label;
pub use names::{Argument, Name, Names, Origin};
pub use pair::{Half, pair};
pub use program::{Calls, Flow};
pub use reading::Reading;
pub use scene::{Group, Part, Role, Scene};
pub use worlds::worlds;
#[cfg(test)]
pub use {geometry::Segment, ink::Ink, mark::Mark};

#[cfg(test)]
mod tests;
