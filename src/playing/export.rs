//! An [`Export`]: a play or its arena in each [`Format`] that it can leave Riposte in.

use super::hidden::{HiddenMoves, KnownMoves};
use super::interior::Interiors;
use super::record::{HiddenRecord, PlayRecord};
use super::{Playthrough, Upcoming, narrate};
use crate::diagram::tree::Tree;
use crate::diagram::{MoveId, Scene, latex, svg, worlds};
use crate::document::annotation::one_line;
use crate::document::{View, link};
use crate::game::{MoveNumber, Play, notation};
use crate::lang::Spelling;
use serde::{Deserialize, Serialize};

/// The longest link that chat and mail programs are sure to carry.
const CARRIED: usize = 2000;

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

/// What to say of a link that may be cut on its way.
pub fn length_warning(link: &str) -> Option<String> {
    (link.len() > CARRIED).then(|| {
        format!(
            "this link has {} characters, and some chat and mail programs cut links after about \
             2,000; a saved document is safer",
            narrate::grouped(link.len() as u64)
        )
    })
}

/// A play, the playthrough that draws it, and why it stops where it does.
pub struct Export<'a> {
    playthrough: &'a Playthrough,
    hidden: Option<HiddenMoves>,
    play: &'a Play,
    pub ending: Option<String>,
    /// If there are any, the text has them after each move.
    pub interiors: Interiors,
}

impl<'a> Export<'a> {
    /// A playthrough's own play.
    pub fn of(playthrough: &'a Playthrough) -> Option<Export<'a>> {
        let source = playthrough.document.played();
        let ending =
            playthrough.replay.awaited().and_then(|session| narrate::ending(session, source));
        Some(Export::new(playthrough, playthrough.play()?, ending))
    }

    /// A play of the playthrough's document, by whichever engine it was made.
    pub fn new(playthrough: &'a Playthrough, play: &'a Play, ending: Option<String>) -> Export<'a> {
        let hidden = match playthrough.document.view {
            View::Hidden => HiddenMoves::of(&playthrough.document).ok(),
            _ => None,
        };
        Export { playthrough, hidden, play, ending, interiors: Interiors::default() }
    }

    pub fn render(&self, request: &Request) -> Rendered {
        let document = &self.playthrough.document;
        let tree = || Tree::of(self.play.arena(), self.play.model());
        let map = || document.shows_map().then(|| self.playthrough.transitions().ok()).flatten();
        let scene = || match request.arena {
            true => tree().scene(),
            false => map().map_or_else(|| self.scene(Upcoming::Nothing), |map| worlds(&map)),
        };
        let base = request.base.split('#').next().unwrap_or_default();
        let fragment = link::encode(document);
        let link = format!("{base}{fragment}");
        let plain = |text| Rendered { text, warnings: Vec::new() };
        let typeset = |latex::Typeset { source, warnings }| Rendered { text: source, warnings };
        match request.format {
            Format::Text if request.arena => plain(tree().outline()),
            Format::Text => plain(self.text()),
            Format::Json => {
                let record =
                    PlayRecord::new(self.play, self.ending.clone(), document, self.hidden.as_ref());
                plain(serde_json::to_string_pretty(&record).expect("a record has no maps") + "\n")
            }
            Format::Link => Rendered {
                warnings: length_warning(&link).into_iter().collect(),
                text: link + "\n",
            },
            Format::Svg | Format::Png => {
                let what = if request.arena { "The arena" } else { "A play" };
                let signature = self.play.arena().signature().shown(Spelling::Unicode);
                plain(svg::document(&scene(), &format!("{what} of {signature}"), &link))
            }
            Format::Tikz => typeset(latex::tikz(&scene(), &link)),
            Format::Xy => typeset(latex::xy(&scene(), &link)),
            Format::Embed => plain(self.iframe(&format!("{base}?embed{fragment}"))),
        }
    }

    fn scene(&self, upcoming: Upcoming) -> Scene {
        let valid_for = 2 * self.playthrough.document.moves.len();
        let known = self.hidden.as_ref().map(|hidden| KnownMoves { hidden, valid_for });
        self.playthrough.scene(known, upcoming).unwrap_or_default()
    }

    /// The notation, with everything else in comments.
    fn text(&self) -> String {
        let hidden = self.hidden.as_ref().map(HiddenRecord::all).unwrap_or_default();
        let mut hidden = hidden.into_iter().peekable();
        let mut text = String::new();
        for number in self.play.numbers() {
            text += &(notation::line(self.play, number) + "\n");
            text += &self.comments_on(number);
            for entry in self.interiors.after(number).into_iter().flatten() {
                text += &format!("#   {}\n", entry.text());
            }
            while let Some(each) = hidden.next_if(|each| each.after == number) {
                text += &format!("#   {} [{}] {}\n", each.number, each.component, each.text);
            }
        }
        if let (View::Beside, Some(image)) =
            (self.playthrough.document.view, self.playthrough.shown_image())
        {
            text += "# its image under K:\n";
            text.extend(notation::print(&image.play).lines().map(|line| format!("#   {line}\n")));
        }
        let mut remarks = Vec::new();
        remarks.extend(
            self.hidden.as_ref().and_then(|hidden| hidden.shortfall).map(|why| why.to_string()),
        );
        remarks.extend(self.interiors.shortfall.clone());
        remarks.extend(self.playthrough.remarks_on_k());
        remarks.extend(self.playthrough.remark_on_parting());
        remarks.extend(self.ending.clone());
        text.extend(remarks.iter().map(|remark| format!("# {remark}\n")));
        text
    }

    fn comments_on(&self, number: MoveNumber) -> String {
        let id = MoveId::Play(number);
        let annotation = self.playthrough.document.annotation(id);
        let mut comments = String::new();
        for (what, said) in [("name", annotation.name), ("note", annotation.note)] {
            if !said.is_empty() {
                comments += &format!("#   {what}: {}\n", one_line(&said));
            }
        }
        let target = self.hidden.as_ref().and_then(|hidden| hidden.control_of(id)?.question());
        if let Some(MoveId::Hidden(through)) = target {
            comments += &format!("#   before hiding, move {number} points to {through}\n");
        }
        comments
    }

    /// An iframe with room for the term, the play so far and a few more moves.
    fn iframe(&self, address: &str) -> String {
        let lines: usize =
            self.playthrough.document.texts().map(|text| text.lines().count()).iter().sum();
        let height = self.scene(Upcoming::Ghosts).height + 21 * lines.min(8) as i32 + 260;
        format!(
            "<iframe src=\"{}\" title=\"A game to play in Riposte\" width=\"100%\" height=\"{}\" \
             loading=\"lazy\"></iframe>\n",
            svg::escape(address),
            height.clamp(420, 760)
        )
    }
}
