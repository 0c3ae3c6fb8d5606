//! A play in each [`Format`] that it can leave Riposte in.

use super::exposure::Seen;
use super::{State, link};
use crate::diagram::{Layer, svg};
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

impl Format {
    pub const NAMES: &[(&str, Format)] =
        &[("text", Format::Text), ("json", Format::Json), ("link", Format::Link), ("svg", Format::Svg)];
}

/// A play, the state that it came from, and why it stops where it does.
pub struct Export<'a> {
    pub state: &'a State,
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
    #[serde(skip_serializing_if = "Option::is_none")]
    hidden: Option<Vec<HiddenRecord>>,
}

#[derive(Serialize)]
struct HiddenRecord {
    number: String,
    /// The visible move that it follows.
    after: usize,
    component: String,
    text: String,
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
            Format::Text => self.text(),
            Format::Json => serde_json::to_string_pretty(&self.record()).expect("a record has no maps") + "\n",
            Format::Link => self.link() + "\n",
            Format::Svg => {
                let title = format!("A play of {}", self.play.arena().signature().spelled(Spelling::Unicode));
                svg::document(&self.state.scene(false).unwrap_or_default(), &title, &self.link())
            }
        }
    }

    fn text(&self) -> String {
        let exposure = self.state.exposure().map(|(exposure, _)| exposure);
        let stretches = exposure.map(|exposure| exposure.stretches()).unwrap_or_default();
        let mut text = String::new();
        for number in 1..=self.play.len() {
            text += &(notation::line(self.play, number) + "\n");
            if let Some(through) = exposure
                .and_then(|exposure| exposure.control_of(number)?.question())
                .filter(|&id| Layer::of(id).0 == Layer::Hidden)
            {
                text += &format!("#   before hiding, move {number} points to {}\n", Layer::name(through));
            }
            let hidden = stretches.get(&number).into_iter().copied().flatten();
            text.extend(
                hidden
                    .filter_map(|seen| self.hidden(number, seen))
                    .map(|each| format!("#   {} [{}] {}\n", each.number, each.component, each.text)),
            );
        }
        let remarks =
            exposure.and_then(|exposure| exposure.shortfall.clone()).into_iter().chain(self.state.remarks_on_k());
        text.extend(remarks.chain(self.ending.clone()).map(|remark| format!("# {remark}\n")));
        text
    }

    fn hidden(&self, after: usize, seen: &Seen) -> Option<HiddenRecord> {
        let (hidden, (exposure, _)) = (seen.hidden.as_ref()?, self.state.exposure()?);
        let component = exposure.components[hidden.component].caption.clone();
        Some(HiddenRecord { number: Layer::name(seen.id), after, component, text: hidden.text.clone() })
    }

    fn link(&self) -> String {
        self.base.split('#').next().unwrap_or_default().to_owned() + &link::encode(&self.state.document)
    }

    pub fn record(&self) -> PlayRecord {
        let moves = (1..=self.play.len()).map(|number| record(self.play, number)).collect();
        let hidden = self.state.exposure().map(|(exposure, _)| {
            let stretches = exposure.moves.chunk_by(|_, next| next.hidden.is_some());
            stretches.flat_map(|run| run.iter().filter_map(|seen| self.hidden(run[0].id, seen))).collect()
        });
        PlayRecord {
            hidden,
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
