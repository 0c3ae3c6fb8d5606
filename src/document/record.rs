//! A play as data: the [`PlayRecord`] that `--format json` prints and the JavaScript API returns.

use super::Document;
use super::export::Export;
use super::exposure::{Exposure, Seen};
use crate::diagram::Layer;
use crate::game::{Action, Play, Side, notation};
use crate::lang::Spelling;
use serde::Serialize;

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
struct MoveRecord {
    number: usize,
    side: char,
    kind: &'static str,
    justifier: Option<usize>,
    function: Option<usize>,
    value: Option<String>,
    /// A question's number, or `*`.
    control: Option<String>,
    name: Option<String>,
    note: Option<String>,
    text: String,
}

#[derive(Serialize)]
pub struct HiddenRecord {
    pub number: String,
    /// The visible move that it follows.
    pub after: usize,
    pub component: String,
    pub text: String,
}

impl Export<'_> {
    pub fn record(&self) -> PlayRecord {
        PlayRecord {
            signature: self.play.arena().signature().spelled(Spelling::Ascii),
            moves: (1..=self.play.len())
                .map(|number| record(self.play, number, &self.state.document))
                .collect(),
            ending: self.ending.clone(),
            hidden: self.state.exposure().map(|(exposure, _)| hidden(exposure)),
        }
    }
}

pub fn hidden(exposure: &Exposure) -> Vec<HiddenRecord> {
    let record = |after: usize, seen: &Seen| {
        let hidden = seen.hidden.as_ref()?;
        let component = exposure.components[hidden.component].caption.clone();
        Some(HiddenRecord {
            number: Layer::name(seen.id),
            after,
            component,
            text: hidden.text.clone(),
        })
    };
    exposure
        .stretches()
        .flat_map(|run| run.iter().filter_map(move |seen| record(run[0].id, seen)))
        .collect()
}

fn record(play: &Play, number: usize, document: &Document) -> MoveRecord {
    let (entry, annotation) = (&play[number], document.annotation(number));
    let (kind, function) = match entry.played.action {
        Action::Start => ("start", None),
        Action::Call(_, function) => ("call", Some(function)),
        Action::Ret(_) => ("ret", None),
        Action::Exn(_) => ("exn", None),
    };
    let given = |text: String| (!text.is_empty()).then_some(text);
    MoveRecord {
        number,
        side: Side::of(number).letter(),
        kind,
        justifier: entry.played.action.justifier(),
        function,
        value: (kind != "exn").then(|| entry.played.shape.text(play.arena().ty(entry.position))),
        control: entry.played.control.map(|target| target.to_string()),
        name: given(annotation.name).or(play
            .arena()
            .name_at(entry.position)
            .filter(|_| kind != "exn")
            .map(String::from)),
        note: given(annotation.note),
        text: notation::bare(play, number),
    }
}
