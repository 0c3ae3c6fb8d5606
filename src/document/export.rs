//! An [`Export`]: a play or its arena in each [`Format`] that it can leave Riposte in.

use super::annotation::one_line;
use super::{Document, State, View, link, narrate, record};
use crate::diagram::tree::Tree;
use crate::diagram::{Layer, Scene, latex, svg};
use crate::game::{Play, notation};
use crate::lang::Spelling;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Format {
    Text,
    Json,
    Link,
    Svg,
    /// Rendered as SVG, which the page or the command then turns into pixels.
    Png,
    Tikz,
    Xy,
    Embed,
}

impl Format {
    pub const NAMES: &[(&str, Format)] = &[
        ("text", Format::Text),
        ("json", Format::Json),
        ("link", Format::Link),
        ("svg", Format::Svg),
        ("png", Format::Png),
        ("tikz", Format::Tikz),
        ("xy", Format::Xy),
        ("embed", Format::Embed),
    ];
}

/// What to export.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Request {
    pub format: Format,
    /// Whether to draw the arena in place of the play.
    pub arena: bool,
    /// The address of the page, which goes before the fragment in links.
    pub base: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Rendered {
    pub text: String,
    pub warnings: Vec<String>,
}

/// A play, the state that it came from, and why it stops where it does.
pub struct Export<'a> {
    pub state: &'a State,
    pub play: &'a Play,
    pub ending: Option<String>,
}

impl<'a> Export<'a> {
    pub fn of(state: &'a State) -> Option<Export<'a>> {
        let ending = state.table.awaited().and_then(|session| {
            narrate::ending(session.status(), session.steps().0, state.document.played())
        });
        Some(Export { state, play: state.table.play()?, ending })
    }

    pub fn render(&self, request: &Request) -> Rendered {
        let tree = || Tree::of(self.play.arena(), self.play.model());
        let scene = || {
            if request.arena { tree().scene() } else { self.state.scene(false).unwrap_or_default() }
        };
        let (base, fragment) = (
            request.base.split('#').next().unwrap_or_default(),
            link::encode(&self.state.document),
        );
        let link = format!("{base}{fragment}");
        let typeset = |latex::Typeset { source, warnings }| Rendered { text: source, warnings };
        let text = match request.format {
            Format::Text if request.arena => tree().outline(),
            Format::Text => self.text(),
            Format::Json => {
                serde_json::to_string_pretty(&self.record()).expect("a record has no maps") + "\n"
            }
            Format::Link => {
                return Rendered {
                    warnings: link::length_warning(&link).into_iter().collect(),
                    text: link + "\n",
                };
            }
            Format::Svg | Format::Png => {
                let what = if request.arena { "The arena" } else { "A play" };
                svg::document(
                    &scene(),
                    &format!(
                        "{what} of {}",
                        self.play.arena().signature().shown(Spelling::Unicode)
                    ),
                    &link,
                )
            }
            Format::Tikz => return typeset(latex::tikz(&scene(), &link)),
            Format::Xy => return typeset(latex::xy(&scene(), &link)),
            Format::Embed => embedding(
                &format!("{base}?embed{fragment}"),
                &self.state.document,
                &self.state.scene(true).unwrap_or_default(),
            ),
        };
        Rendered { text, warnings: Vec::new() }
    }

    /// The notation, with everything else in comments.
    fn text(&self) -> String {
        let (state, exposure) = (self.state, self.state.exposure().map(|(exposure, _)| exposure));
        let mut hidden = exposure.map(record::hidden).unwrap_or_default().into_iter().peekable();
        let mut text = String::new();
        for number in 1..=self.play.len() {
            text += &(notation::line(self.play, number) + "\n");
            let annotation = state.document.annotation(number);
            let through = exposure
                .and_then(|exposure| exposure.control_of(number)?.question())
                .filter(|&id| Layer::of(id).0 == Layer::Hidden);
            let said = [("name", annotation.name), ("note", annotation.note)]
                .into_iter()
                .filter(|(_, said)| !said.is_empty());
            text.extend(said.map(|(what, said)| format!("#   {what}: {}\n", one_line(&said))));
            text.extend(through.map(|through| {
                format!("#   before hiding, move {number} points to {}\n", Layer::name(through))
            }));
            while let Some(each) = hidden.next_if(|each| each.after == number) {
                text += &format!("#   {} [{}] {}\n", each.number, each.component, each.text);
            }
        }
        if let Some(image) = state.shown_image().filter(|_| state.document.view == View::Beside) {
            text += "# its image under K:\n";
            text.extend(notation::print(&image.play).lines().map(|line| format!("#   {line}\n")));
        }
        let remarks = exposure
            .and_then(|exposure| exposure.shortfall.clone())
            .into_iter()
            .chain(state.remarks_on_k());
        text.extend(
            remarks
                .chain(state.remark_on_parting())
                .chain(self.ending.clone())
                .map(|remark| format!("# {remark}\n")),
        );
        text
    }
}

/// An iframe with room for the term, the play so far and a few more moves.
fn embedding(address: &str, document: &Document, scene: &Scene) -> String {
    let lines =
        (document.term.text.lines().count() + document.right.text.lines().count()).min(8) as i32;
    let height = (scene.height + 21 * lines + 260).clamp(420, 760);
    format!(
        "<iframe src=\"{}\" title=\"A game to play in Riposte\" width=\"100%\" height=\"{height}\" loading=\"lazy\"></iframe>\n",
        svg::escape(address)
    )
}
