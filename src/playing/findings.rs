//! The [`Findings`] of a search for all Opponents at once, in both directions.

use super::programs::{Fault, Texts};
use super::{Verdict, verdict};
use crate::analysis::Comparison;
use crate::document::{Document, script};
use crate::game::{Move, Opponent, Rules};
use crate::lang::{Language, OpenType, Which};
use serde::{Deserialize, Serialize};

/// How often a search reports, in milliseconds.
const REPORT: f64 = 150.0;
/// The work that each Opponent gets in its turn.
const TURN: u64 = 30_000;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Findings {
    /// For each Opponent that the language has, in the order of [`Opponent::NAMES`].
    pub rows: Vec<Row>,
    /// How much of the time has gone, in thousandths; `None` once the search has ended.
    pub progress: Option<u32>,
}

/// What one Opponent's search has found.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    /// For each term, whether all its plays are plays of the other.
    pub inclusions: [Verdict<Refutation>; 2],
    /// The type that a proof holds at, if the terms have others too.
    pub named_type: Option<String>,
    /// The length of the plays that are being tried, if it has a bound.
    pub moves: Option<usize>,
    pub covered: Vec<String>,
}

/// Opponent's moves in a play that only one term has.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Refutation {
    #[serde(with = "script")]
    moves: Vec<Move>,
    open_type: OpenType,
}

impl Refutation {
    /// The document of the two terms, with this play open.
    pub fn opened(&self, terms: &Document, opponent: Opponent, only_in: Which) -> Document {
        let document = Document {
            open_type: self.open_type,
            rules: Rules { opponent, ..Rules::default() },
            follow: only_in,
            ..terms.clone()
        };
        document.along(self.moves.clone())
    }
}

/// A play that tells the terms apart, who can play it, and which term has it.
pub struct Difference<'a> {
    pub opponent: Opponent,
    pub only_in: Which,
    pub refutation: &'a Refutation,
}

impl Findings {
    /// The one to show first: of the Opponent with the fewest effects, the shorter play.
    pub fn plainest(&self) -> Option<Difference<'_>> {
        Opponent::NAMES.iter().zip(&self.rows).find_map(|(&(_, opponent), row)| {
            let differences = Which::BOTH.into_iter().filter_map(|only_in| {
                let Verdict::Refuted(refutation) = &row.inclusions[only_in as usize] else {
                    return None;
                };
                Some(Difference { opponent, only_in, refutation })
            });
            differences.min_by_key(|difference| difference.refutation.moves.len())
        })
    }

    /// The answer in a sentence or two. Code is in backticks.
    pub fn headline(&self, is_searching: bool) -> String {
        if let Some(Difference { opponent, refutation, .. }) = self.plainest() {
            let caller = match opponent {
                Opponent::R => "A caller with no exceptions and no `callcc`",
                Opponent::Re => "A caller who can throw",
                Opponent::Rc => "A caller who has `callcc`",
                Opponent::Rce => "A caller who can throw and has `callcc`",
            };
            return format!("{caller} tells these apart, in {} moves.", 2 * refutation.moves.len());
        }
        let is_proved = |row: &Row| row.inclusions == [Verdict::Proved, Verdict::Proved];
        match self.rows.last().filter(|_| self.rows.iter().all(is_proved)) {
            Some(Row { named_type: Some(ty), .. }) => {
                format!("At `{ty}`, no caller can tell these apart. That is proved.")
            }
            Some(_) => "No caller can tell these apart. That is proved.".into(),
            None if is_searching => "Looking for a caller who tells these apart…".into(),
            None => "No difference was found, but that does not prove that there is none.".into(),
        }
    }
}

impl Difference<'_> {
    pub fn opened(&self, terms: &Document) -> Document {
        self.refutation.opened(terms, self.opponent, self.only_in)
    }
}

impl Row {
    fn of(comparison: &Comparison) -> Row {
        let inclusion = |which| {
            comparison.inclusion(which).map(|(instance, witness)| Refutation {
                moves: Document::default().playing(&witness.play).moves,
                open_type: instance.open,
            })
        };
        let searches = comparison.searches();
        Row {
            inclusions: Which::BOTH.map(inclusion),
            named_type: (searches.len() > 1).then(|| searches[0].signature.clone()),
            moves: searches[0].search.coverage().moves,
            covered: verdict::covered(comparison),
        }
    }

    /// One term's verdict, in words.
    pub fn answer(&self, which: Which) -> String {
        let found = self.inclusions[which as usize].clone();
        let found = found.map(|play| (2 * play.moves.len(), play.open_type));
        verdict::answer(found, self.named_type.as_deref())
    }
}

/// Searches for this many seconds, by a clock that tells milliseconds, and reports as it goes.
pub fn search(
    terms: &Document,
    seconds: u32,
    clock: &dyn Fn() -> f64,
    report: &mut dyn FnMut(Findings),
) -> Result<Findings, Fault> {
    let instances = Texts::played(terms).instances()?;
    let start = |&(_, opponent)| Comparison::new(&instances, opponent, None, Opponent::NAMES.len());
    // An OCaml client has no `callcc`.
    let is_real = |(_, opponent): &&(&str, Opponent)| {
        terms.language != Language::Ocaml || matches!(opponent, Opponent::R | Opponent::Re)
    };
    let mut comparisons: Vec<Comparison> =
        Opponent::NAMES.iter().filter(is_real).map(start).collect();
    let began = clock();
    let elapsed = |now: f64| (now - began) / (f64::from(seconds) * 1000.0);
    let (mut reported_at, mut reported_refutations) = (began, 0);
    while elapsed(clock()) < 1.0 {
        // Whichever has had least goes next.
        let open = comparisons.iter_mut().filter(|comparison| comparison.is_open());
        let Some(comparison) = open.min_by_key(|comparison| comparison.work()) else { break };
        take_turn(comparison, elapsed(clock()));
        let refutations =
            comparisons.iter().filter_map(|each| each.equivalence().witness()).count();
        if refutations > reported_refutations || clock() - reported_at > REPORT {
            reported_at = clock();
            reported_refutations = refutations;
            let progress = Some((elapsed(reported_at) * 1000.0) as u32);
            report(Findings { rows: comparisons.iter().map(Row::of).collect(), progress });
        }
    }
    Ok(Findings { rows: comparisons.iter().map(Row::of).collect(), progress: None })
}

fn take_turn(comparison: &mut Comparison, elapsed: f64) {
    let end = comparison.work() + TURN;
    while comparison.is_open() && comparison.work() < end {
        comparison.step(elapsed);
    }
}
