//! A move's [`Label`], and the box around it.
//!
//! The box tells side and kind without colour: Player's are shaded and Opponent's are not,
//! questions are round and answers square.

use super::geometry::{Point, Rect, at};
use super::ink::Ink;
use super::mark::{Anchor, Mark};
use super::metrics::Font;
use crate::game::{Action, Arena, Position, Shape, Side};
use serde::{Deserialize, Serialize};

pub const HEIGHT: i32 = 20;
const PADDING: i32 = 7;
const SPACE: i32 = 5;

/// The most characters of a value that a label shows.
const LONGEST: usize = 72;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Label {
    /// Either may be empty.
    pub name: String,
    pub value: String,
    pub side: Side,
    pub question: bool,
}

impl Label {
    pub fn of<N: Copy>(
        arena: &Arena,
        position: Position,
        action: Action<N>,
        shape: &Shape,
    ) -> Label {
        if let Some(ml) = arena.ml() {
            return Label::in_module(ml, position, action, Some(shape));
        }
        if let Action::Exn(_) = action {
            return Label::exception(arena, position);
        }
        Label::at(arena, position, action.is_question(), shape.shown(arena.ty(position)))
    }

    /// The label of the exception answer that stands at this position.
    pub fn exception(arena: &Arena, position: Position) -> Label {
        Label {
            name: "exn".into(),
            value: String::new(),
            side: arena.side(position),
            question: false,
        }
    }

    /// The label of a move at this position. A name stands alone where the value says nothing.
    pub fn at(arena: &Arena, position: Position, question: bool, mut value: String) -> Label {
        let name = arena.name_at(position);
        if name.is_some() && arena.ty(position).is_unit() {
            value.clear();
        }
        let value = clipped(value, LONGEST);
        let name = name.map(|name| name.to_string()).unwrap_or_default();
        Label { name, value, side: arena.side(position), question }
    }

    pub fn text(&self) -> String {
        format!("{} {}", self.name, self.value).trim().into()
    }

    /// `OQ`, `PA`, ..
    pub fn tag(&self) -> String {
        [self.side.letter(), if self.question { 'Q' } else { 'A' }].iter().collect()
    }

    fn text_width(&self) -> i32 {
        let both = !self.name.is_empty() && !self.value.is_empty();
        Font::Name.width(&self.name) + Font::Code.width(&self.value) + if both { SPACE } else { 0 }
    }

    /// Even, so that a box has a centre.
    pub fn width(&self) -> i32 {
        (self.text_width() + 2 * PADDING + 1).max(26) / 2 * 2
    }

    pub fn rect(&self, centre: Point) -> Rect {
        Rect::around(centre, self.width(), HEIGHT)
    }

    pub fn marks(&self, centre: Point, ink: Ink, dashed: bool) -> Vec<Mark> {
        let radius = if self.question { HEIGHT / 2 } else { 2 };
        let mut marks = vec![Mark::Frame {
            rect: self.rect(centre),
            radius,
            ink,
            shaded: self.side == Side::Player,
            dashed,
        }];
        let mut left = centre.x - self.text_width() / 2;
        for (text, font) in [(&self.name, Font::Name), (&self.value, Font::Code)] {
            if !text.is_empty() {
                let width = font.width(text);
                marks.push(Mark::text(
                    at(left + width / 2, centre.y),
                    Anchor::Middle,
                    text,
                    font,
                    ink,
                ));
                left += width + SPACE;
            }
        }
        marks
    }
}

/// A text, cut after so many characters.
pub fn clipped(mut text: String, longest: usize) -> String {
    if let Some((end, _)) = text.char_indices().nth(longest) {
        text.replace_range(end.., "…");
    }
    text
}
