//! A [`Verdict`] in words, and what a search covered. The page, the command and the API all say
//! it so.

use super::{Verdict, proofs};
use crate::analysis::{Comparison, Coverage, Gaps, InstanceSearch, WIDEST};
use crate::game::ml::Omission;
use crate::lang::{Language, OpenType};

/// The most of Opponent's integers that are listed.
const LISTED: usize = 16;

/// A verdict on whether two terms are equivalent.
pub fn word<W>(verdict: &Verdict<W>) -> &'static str {
    match verdict {
        Verdict::Refuted(_) => "different",
        Verdict::Proved => "equivalent",
        Verdict::Undecided => "undecided",
    }
}

/// A verdict as the answer to "are this term's plays all in the other's?". A refutation has the
/// length of its play and its instance; a proof, the type that it must name. Code is in backticks.
pub fn answer(verdict: Verdict<(usize, OpenType)>, named_type: Option<&str>) -> String {
    match (verdict, named_type) {
        (Verdict::Refuted((moves, OpenType::Unit)), _) => format!("No: a play of {moves} moves"),
        (Verdict::Refuted((moves, OpenType::Int)), _) => {
            format!("No: a play of {moves} moves, at `int`")
        }
        (Verdict::Proved, None) => "Yes, proved".into(),
        (Verdict::Proved, Some(signature)) => format!("Yes at `{signature}`, proved"),
        (Verdict::Undecided, _) => "Undecided".into(),
    }
}

/// Names one instance of a type that the terms leave open.
pub fn instance(instance: &InstanceSearch) -> String {
    let open = match instance.open {
        OpenType::Unit => "1",
        OpenType::Int => "int",
    };
    format!("at type {}, where what the terms leave open is {open}", instance.signature)
}

/// What was covered. With two instances, each line is under the type that it holds for.
pub fn covered(comparison: &Comparison, texts: [&str; 2]) -> Vec<String> {
    let mut lines = Vec::new();
    let searches = comparison.searches();
    let is_proved = !comparison.proved().is_empty();
    for each in searches {
        if searches.len() > 1 {
            let verdict = if is_proved { Verdict::Proved } else { each.search.equivalence() };
            lines.push(format!("{}: {}", instance(each), word(&verdict)));
        }
        if !is_proved && comparison.work() > 0 {
            lines.extend(searched(&each.search.coverage(), each.language));
        }
    }
    match (&comparison.proofs, comparison.equivalence()) {
        (Some(Ok(proofs)), _) => lines.extend(proofs::proved(proofs)),
        (Some(Err(obstacle)), Verdict::Undecided) => lines.push(proofs::stuck(obstacle, texts)),
        _ => {}
    }
    lines
}

/// What one search has covered.
pub fn searched(coverage: &Coverage, language: Language) -> Vec<String> {
    let mut lines = vec![extent(coverage)];
    if language != Language::Paper && coverage.moves.is_some() {
        lines.push("a function that only gathers its arguments was given them in a row".into());
    }
    lines.extend(gaps(&coverage.gaps));
    if let Coverage { walks: walks @ 1.., longest, .. } = coverage {
        lines.push(format!("also tried {walks} plays at random, of up to {longest} moves"));
    }
    lines
}

/// How far shortest-first has come.
pub fn extent(coverage: &Coverage) -> String {
    let plays = if coverage.gaps.is_empty() { "every play" } else { "a sample of the plays" };
    let length = match coverage.moves {
        Some(moves) => format!("of up to {moves} moves"),
        None => "of any length".into(),
    };
    format!("tried {plays} {length}, through {} distinct states", coverage.states)
}

fn gaps(gaps: &Gaps) -> Vec<String> {
    let mut lines = Vec::new();
    if let Some(integers) = &gaps.sampled_integers {
        let mut listed: Vec<String> = integers.iter().take(LISTED).map(i64::to_string).collect();
        if integers.len() > LISTED {
            listed.push(format!("{} more", integers.len() - LISTED));
        }
        let listed = listed.join(", ");
        lines.push(format!("Opponent's integers were only {listed}, and those seen in the play"));
    }
    if gaps.too_many_values {
        lines
            .push(format!("where a move had more than {WIDEST} values, only that many were tried"));
    }
    if gaps.sampled_data {
        lines
            .push("Opponent's lists, strings, exceptions and other data were only a sample".into());
    }
    lines.extend(gaps.omissions.iter().map(|&omitted| omission(omitted).to_owned()));
    if let count @ 1.. = gaps.unwitnessed {
        lines.push(format!(
            "{count} replies differ only as the program ends, when no client can report it"
        ));
    }
    if let count @ 1.. = gaps.unknown_replies {
        lines.push(format!(
            "{count} replies are unknown: they overflowed, or ran out of steps or memory"
        ));
    }
    lines
}

fn omission(omission: Omission) -> &'static str {
    match omission {
        Omission::OtherTypes => "every type that a client may choose was taken to be int",
        Omission::SecondApplication => "a functor was applied only once",
        Omission::LibraryType => "the library was not used on values of its own types",
        Omission::LargeType => "a type was too large to look into",
        Omission::Writes => "Opponent wrote to at most one shared cell at a time",
    }
}
