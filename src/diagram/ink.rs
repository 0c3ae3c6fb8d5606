//! The [`Ink`]s that marks are drawn in, and their colours on paper.

use crate::game::Side;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Text,
    Faint,
    Opponent,
    Player,
    Justification,
    Control,
    Alert,
}

impl Ink {
    pub const ALL: [Ink; 7] = [
        Ink::Text,
        Ink::Faint,
        Ink::Opponent,
        Ink::Player,
        Ink::Justification,
        Ink::Control,
        Ink::Alert,
    ];

    pub fn of(side: Side) -> Ink {
        if side == Side::Opponent { Ink::Opponent } else { Ink::Player }
    }

    pub fn name(self) -> &'static str {
        match self {
            Ink::Text => "text",
            Ink::Faint => "faint",
            Ink::Opponent => "opponent",
            Ink::Player => "player",
            Ink::Justification => "justification",
            Ink::Control => "control",
            Ink::Alert => "alert",
        }
    }

    /// The colour on paper, in hexadecimal.
    pub fn colour(self) -> &'static str {
        match self {
            Ink::Text => "1d2129",
            Ink::Faint => "656c7a",
            Ink::Opponent => "a8430b",
            Ink::Player => "1a56b0",
            Ink::Justification => "3d4450",
            Ink::Control => "59606e",
            Ink::Alert => "b3135c",
        }
    }

    /// The pale colour that fills a shaded box.
    pub fn wash(self) -> &'static str {
        match self {
            Ink::Opponent => "fbe9dc",
            Ink::Player => "dbe7fa",
            Ink::Alert => "fbe0ec",
            _ => "eceef1",
        }
    }
}
