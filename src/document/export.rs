//! A play in each [`Format`] that it can leave Riposte in.

use super::{Document, link};
use crate::diagram::{Figure, svg};
use crate::game::{Action, Play, Side, notation};
use crate::lang::Spelling;
use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Json,
    Link,
    Svg,
}

/// A play, the document that it came from, and why it stops where it does.
pub struct Export<'a> {
    pub document: &'a Document,
    pub play: &'a Play,
    pub ending: Option<String>,
    /// The address of the page, which goes before the fragment in links.
    pub base: &'a str,
}

#[derive(Serialize)]
pub struct PlayRecord {
    #[serde(rename = "type")]
    signature: String,
    moves: Vec<MoveRecord>,
    ending: Option<String>,
}

#[derive(Serialize)]
struct MoveRecord {
    number: usize,
    side: char,
    kind: &'static str,
    justifier: Option<usize>,
    function: Option<usize>,
    value: Option<String>,
    /// A question's number, or `*`.
    control: Option<String>,
    name: Option<&'static str>,
    text: String,
}

impl Export<'_> {
    pub fn render(&self, format: Format) -> String {
        match format {
            Format::Text => {
                notation::print(self.play) + &self.ending.as_ref().map(|why| format!("# {why}\n")).unwrap_or_default()
            }
            Format::Json => serde_json::to_string_pretty(&self.record()).expect("a record has no maps") + "\n",
            Format::Link => self.link() + "\n",
            Format::Svg => {
                let title = format!("A play of {}", self.play.arena().signature().spelled(Spelling::Unicode));
                svg::document(&Figure::of(self.play).scene(&self.document.style), &title, &self.link())
            }
        }
    }

    fn link(&self) -> String {
        self.base.split('#').next().unwrap_or_default().to_owned() + &link::encode(self.document)
    }

    pub fn record(&self) -> PlayRecord {
        let moves = (1..=self.play.len()).map(|number| record(self.play, number)).collect();
        PlayRecord {
            signature: self.play.arena().signature().spelled(Spelling::Ascii),
            moves,
            ending: self.ending.clone(),
        }
    }
}

fn record(play: &Play, number: usize) -> MoveRecord {
    let entry = &play[number];
    let (kind, function) = match entry.played.action {
        Action::Start => ("start", None),
        Action::Call(_, function) => ("call", Some(function)),
        Action::Ret(_) => ("ret", None),
        Action::Exn(_) => ("exn", None),
    };
    MoveRecord {
        number,
        side: Side::of(number).letter(),
        kind,
        justifier: entry.played.action.justifier(),
        function,
        value: (kind != "exn").then(|| entry.played.shape.text(play.arena().ty(entry.position))),
        control: entry.played.control.map(|target| target.to_string()),
        name: play.arena().name_at(entry.position).filter(|_| kind != "exn"),
        text: notation::bare(play, number),
    }
}
