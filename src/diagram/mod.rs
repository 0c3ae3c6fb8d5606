//! Diagrams. A play becomes a [`Figure`], which says what to show; a layout makes that a [`Scene`]
//! of boxes and arcs; and the page and every export draw that one scene.

mod beside;
mod figure;
mod gutter;
mod header;
mod horizontal;
mod label;
mod lanes;
pub mod latex;
mod metrics;
mod scene;
mod strips;
pub mod svg;
pub mod tree;
mod vertical;

pub use beside::{Tie, beside};
pub use figure::{Figure, Ghost, Layer, Line, Look, Row, Style};

pub use label::Label;
pub use scene::{Group, Part, Rect, Role, Scene};
#[cfg(test)]
pub use scene::{Ink, Mark, Segment};
