//! A play as data: the [`PlayRecord`] that `--format json` prints and the JavaScript API returns.

use super::hidden::HiddenMoves;
use crate::diagram::MoveId;
use crate::document::Document;
use crate::game::{Action, MoveNumber, Play, notation};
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
    number: MoveNumber,
    side: char,
    kind: &'static str,
    justifier: Option<MoveNumber>,
    function: Option<usize>,
    value: Option<String>,
    /// A question's number, or `*`.
    control: Option<String>,
    name: Option<String>,
    note: Option<String>,
    text: String,
    /// What an ML module has printed since the move before.
    #[serde(skip_serializing_if = "String::is_empty")]
    printed: String,
    /// The writes to shared cells since then, in the notation.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    writes: Vec<String>,
}

#[derive(Serialize)]
pub struct HiddenRecord {
    pub number: String,
    /// The visible move that it follows.
    pub after: MoveNumber,
    pub component: String,
    pub text: String,
}

impl PlayRecord {
    /// The document gives the names and the notes.
    pub fn new(
        play: &Play,
        ending: Option<String>,
        document: &Document,
        hidden: Option<&HiddenMoves>,
    ) -> PlayRecord {
        PlayRecord {
            signature: play.arena().signature().spelled(Spelling::Ascii),
            moves: play.numbers().map(|number| MoveRecord::new(play, number, document)).collect(),
            ending,
            hidden: hidden.map(HiddenRecord::all),
        }
    }
}

impl HiddenRecord {
    pub fn all(moves: &HiddenMoves) -> Vec<HiddenRecord> {
        let mut records = Vec::new();
        for stretch in moves.stretches() {
            let Some(after) = stretch[0].id.in_play() else { continue };
            for listed in stretch {
                let Some(hidden) = &listed.hidden else { continue };
                records.push(HiddenRecord {
                    number: listed.id.to_string(),
                    after,
                    component: moves.components[hidden.component].caption.clone(),
                    text: hidden.text.clone(),
                });
            }
        }
        records
    }
}

impl MoveRecord {
    fn new(play: &Play, number: MoveNumber, document: &Document) -> MoveRecord {
        let (entry, arena) = (&play[number], play.arena());
        let annotation = document.annotation(MoveId::Play(number));
        let (kind, function) = match entry.played.action {
            Action::Start => ("start", None),
            Action::Call(_, function) => ("call", Some(function.get())),
            Action::Ret(_) => ("ret", None),
            Action::Exn(_) => ("exn", None),
        };
        let has_value = !matches!(entry.played.action, Action::Exn(_)) || arena.ml().is_some();
        let own_name = arena.name_at(entry.position).filter(|_| has_value);
        let callee =
            arena.ml().and_then(|ml| ml.name(entry.function)).filter(|_| function.is_some());
        let own_name =
            own_name.map(|name| name.to_string()).or(callee.map(|name| name.to_string()));
        let (effects, language) = (&entry.played.effects, arena.signature().language());
        let given = |text: String| (!text.is_empty()).then_some(text);
        MoveRecord {
            number,
            side: number.side().letter(),
            kind,
            justifier: entry.played.action.justifier(),
            function,
            value: has_value.then(|| entry.played.shape.text(arena.ty(entry.position))),
            control: entry.played.control.map(|target| target.to_string()),
            name: given(annotation.name).or(own_name),
            note: given(annotation.note),
            text: notation::bare(play, number),
            printed: String::from_utf8_lossy(effects.printed()).into(),
            writes: effects.writes().iter().map(|write| write.spelled(language)).collect(),
        }
    }
}
