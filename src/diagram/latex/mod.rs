//! A scene for LaTeX, as a [`tikz`] or an [`xy`] picture, in a [`Typeset`] fragment.
//!
//! Neither uses verbatim text or a parameter sign, so both can stand in a beamer frame or a macro's
//! argument.

mod letters;
mod tikz;
mod xy;

use super::metrics::Font;
use super::scene::Scene;
pub use tikz::tikz;
pub use xy::xy;

/// A pixel of a scene, in tenths of a point. It makes the three sizes of text 10, 8 and 7 points.
const PIXEL: i32 = 6;
/// TeX cannot measure more than 16,383 points.
const LARGEST: i32 = 16_000 * 10 / PIXEL;

pub struct Typeset {
    pub source: String,
    pub warnings: Vec<String>,
}

/// A length in pixels, as points.
fn points(pixels: i32) -> String {
    format!("{}.{}pt", pixels * PIXEL / 10, pixels * PIXEL % 10)
}

/// Collects a picture's source, and the characters that it could not set.
#[derive(Default)]
struct Page {
    source: String,
    missing: Vec<char>,
}

impl Page {
    fn new(preamble: &str, link: &str) -> Page {
        // TeX reads a line whole, and a long link would not fit its buffer. A link may have line
        // breaks in it.
        let link: Vec<char> = link.chars().filter(|letter| !letter.is_control()).collect();
        let link: Vec<String> = link.chunks(50_000).map(|chunk| chunk.iter().collect()).collect();
        Page {
            source: format!("% Made with Riposte: {}\n% Needs {preamble}\n", link.join("\n% ")),
            missing: Vec::new(),
        }
    }

    fn line(&mut self, line: &str) {
        self.source += line;
        self.source.push('\n');
    }

    /// Text in its font, as it was typed.
    fn text(&mut self, text: &str, font: Font) -> String {
        let (size, family) = match font {
            Font::Math => (10, "rm"),
            Font::Code => (8, "tt"),
            Font::Name => (8, "sf"),
            Font::Small => (7, "sf"),
        };
        format!(
            "\\normalfont\\fontsize{{{size}}}{{{size}}}\\{family}family\\selectfont {}\\null",
            letters::escape(text, &mut self.missing)
        )
    }

    fn finish(mut self, scene: &Scene) -> Typeset {
        self.missing.sort_unstable();
        self.missing.dedup();
        let missing: Vec<String> = self
            .missing
            .iter()
            .map(|&letter| format!("{} (U+{:04X})", letter.escape_debug(), letter as u32))
            .collect();
        let mut warnings = Vec::new();
        if !missing.is_empty() {
            warnings.push(format!(
                "pdflatex cannot set {}; each is shown as a box. SVG and PNG can show them",
                missing.join(", ")
            ));
        }
        if scene.width.max(scene.height) > LARGEST {
            warnings.push("this figure is larger than TeX can measure; hide some rows".into());
        }
        Typeset { source: self.source, warnings }
    }
}
