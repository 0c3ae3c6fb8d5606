//! What the prover has come to, in words.

use super::export::{Format, Rendered};
use crate::analysis::{Obstacle, Proof};
use crate::diagram::{self, latex, svg};
use crate::lang::Span;

/// Which ways to a verdict are tried.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Method {
    #[default]
    Both,
    Proof,
    Search,
}

impl Method {
    pub const NAMES: &[(&str, Method)] = &[("proof", Method::Proof), ("search", Method::Search)];
}

/// The lines that go under a verdict that these proofs give, one for each type that it is at.
pub fn proved(proofs: &[Proof]) -> Vec<String> {
    let mut lines: Vec<String> = proofs.iter().take(1).map(Proof::summary).collect();
    if proofs.iter().any(|proof| proof.has_arithmetic) {
        lines.push("unless an integer overflows".into());
    }
    lines
}

/// The texts are those of the two programs, or of the one.
pub fn stuck(obstacle: &Obstacle, texts: [&str; 2]) -> String {
    let place = |span: Span, text: &str| match span.line_and_column(text) {
        _ if span == Span::default() => "its start".to_owned(),
        (line, column) => format!("line {line}, column {column}"),
    };
    let why = match obstacle {
        Obstacle::Differ([left, right]) => format!(
            "it cannot show that the left, at {}, makes the same move as the right, at {}",
            place(*left, texts[0]),
            place(*right, texts[1])
        ),
        Obstacle::Unsafe(span) => {
            format!("it cannot rule out a failure at {}", place(*span, texts[0]))
        }
        Obstacle::Completes => {
            "it cannot show that a play in which they part is never completed".into()
        }
        Obstacle::Jumps | Obstacle::Throws => {
            "a program leaves or enters a call out of turn".into()
        }
        Obstacle::Recurs(..) => "it cannot relate the calls of a recursion".into(),
        Obstacle::MayLoop => "it cannot show that a loop ends".into(),
        Obstacle::Unsupported(what) => format!("it cannot follow {what}"),
        Obstacle::TooLarge => "there are too many states or paths".into(),
        Obstacle::OutOfTime => "the time ran out".into(),
        Obstacle::Rejected => "the checker could not confirm what was found".into(),
    };
    format!("the prover is stuck: {why}")
}

/// Every state of some proofs, as comments.
pub fn listing(proofs: &[Proof]) -> String {
    let numbered = proofs.iter().zip(["1", "int"]).flat_map(|(proof, open)| {
        let title =
            (proofs.len() > 1).then(|| format!("where what the terms leave open is {open}:"));
        title.into_iter().chain(proof.lines())
    });
    numbered.map(|line| format!("# {line}\n")).collect()
}

/// The arithmetic that some proofs rely on, as one script.
pub fn smtlib(proofs: &[Proof]) -> Option<String> {
    let scripts: Option<Vec<String>> = proofs.iter().map(|proof| proof.smtlib().ok()).collect();
    Some(scripts?.join("(reset)\n"))
}

/// Why a proof has no figure.
#[derive(Debug, thiserror::Error)]
pub enum NoFigure {
    #[error("a proof is printed as text, or drawn as svg, png, tikz or xy")]
    Format,
    #[error("this proof has no worlds to draw, or too many")]
    Worlds,
}

/// The worlds of a proof and the moves between them. PNG is rendered as SVG.
pub fn figure(proof: &Proof, format: Format, link: &str) -> Result<Rendered, NoFigure> {
    let scene = diagram::worlds(&proof.transitions().ok_or(NoFigure::Worlds)?);
    let typeset = |latex::Typeset { source, warnings }| Rendered { text: source, warnings };
    Ok(match format {
        Format::Svg | Format::Png => Rendered {
            text: svg::document(&scene, "The worlds of a proof", link),
            warnings: Vec::new(),
        },
        Format::Tikz => typeset(latex::tikz(&scene, link)),
        Format::Xy => typeset(latex::xy(&scene, link)),
        Format::Text | Format::Json | Format::Link | Format::Embed => return Err(NoFigure::Format),
    })
}

/// The same as markup for the page, which gives it its colours.
pub fn picture(proof: &Proof) -> Option<String> {
    let scene = diagram::worlds(&proof.transitions()?);
    let mut markup =
        format!("<svg class=\"scene\" width=\"{}\" height=\"{}\">", scene.width, scene.height);
    for group in &scene.groups {
        svg::group(group, &mut markup);
    }
    Some(markup + "</svg>")
}
