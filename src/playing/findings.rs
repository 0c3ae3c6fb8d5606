//! The [`Findings`] of the prover and the search, for all Opponents at once, in both directions.

use super::programs::{Fault, Texts};
use super::{Verdict, verdict};
use crate::analysis::{Comparison, Proof, SEARCH_SHARE, prove_each};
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
    /// The worlds of the last proof as SVG, and the Opponent that it is for.
    pub picture: Option<(Opponent, String)>,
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
    /// The states of the proof, if there is one, a line each.
    pub proof: Vec<String>,
    /// Whether that takes integers to be unbounded.
    pub may_overflow: bool,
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
        let proved = match self.rows.iter().any(|row| row.may_overflow) {
            true => "That is proved, unless an integer overflows.",
            false => "That is proved.",
        };
        match self.rows.last().filter(|_| self.rows.iter().all(is_proved)) {
            Some(Row { named_type: Some(ty), .. }) => {
                format!("At `{ty}`, no caller can tell these apart. {proved}")
            }
            Some(_) => format!("No caller can tell these apart. {proved}"),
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
    fn of(comparison: &Comparison, terms: &Document) -> Row {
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
            covered: verdict::covered(comparison, terms.played_texts()),
            proof: comparison.proved().first().map(Proof::lines).unwrap_or_default(),
            may_overflow: comparison.proved().iter().any(|proof| proof.has_arithmetic),
        }
    }

    /// One term's verdict, in words.
    pub fn answer(&self, which: Which) -> String {
        let found = self.inclusions[which as usize].clone();
        let found = found.map(|play| (2 * play.moves.len(), play.open_type));
        verdict::answer(found, self.named_type.as_deref())
    }
}

/// Every Opponent's comparison, as they share the time.
struct Race<'a> {
    terms: &'a Document,
    comparisons: Vec<Comparison>,
    clock: &'a dyn Fn() -> f64,
    /// When it began, and how long it has, in milliseconds.
    began: f64,
    allowed: f64,
    report: &'a mut dyn FnMut(Findings),
    /// When it last reported, and how many Opponents had their verdicts then.
    reported: (f64, usize),
    picture: Option<(Opponent, String)>,
}

impl Race<'_> {
    fn elapsed(&self) -> f64 {
        ((self.clock)() - self.began) / self.allowed
    }

    fn work(&self) -> u64 {
        self.comparisons.iter().map(Comparison::work).sum()
    }

    fn findings(&self, progress: Option<u32>) -> Findings {
        Findings {
            rows: self.comparisons.iter().map(|it| Row::of(it, self.terms)).collect(),
            progress,
            picture: self.picture.clone(),
        }
    }

    fn is_decided(&self, index: usize) -> bool {
        !matches!(self.comparisons[index].equivalence(), Verdict::Undecided)
    }

    /// Searches until all together have done so much work. Whichever has had least goes next.
    fn search_until(&mut self, work: u64) {
        loop {
            let (now, elapsed) = ((self.clock)(), self.elapsed());
            let decided = (0..self.comparisons.len()).filter(|&it| self.is_decided(it)).count();
            if decided > self.reported.1 || now - self.reported.0 > REPORT {
                self.reported = (now, decided);
                let findings = self.findings(Some((elapsed * 1000.0) as u32));
                (self.report)(findings);
            }
            let has_share = elapsed < 1.0 && self.work() < work;
            let open = self.comparisons.iter_mut().filter(|it| has_share && it.is_open());
            let Some(comparison) = open.min_by_key(|comparison| comparison.work()) else { return };
            take_turn(comparison, elapsed);
        }
    }
}

/// Proves and searches for this many seconds, by a clock that tells milliseconds, and reports as it
/// goes.
pub fn search(
    terms: &Document,
    seconds: u32,
    clock: &dyn Fn() -> f64,
    report: &mut dyn FnMut(Findings),
) -> Result<Findings, Fault> {
    let instances = Texts::played(terms).instances()?;
    // An OCaml client has no `callcc`.
    let is_real = |opponent: &Opponent| terms.language != Language::Ocaml || !opponent.has_callcc();
    let opponents: Vec<Opponent> = Opponent::NAMES.iter().map(|it| it.1).filter(is_real).collect();
    let start = |&opponent| Comparison::new(&instances, opponent, None, Opponent::NAMES.len());
    let (comparisons, began) = (opponents.iter().map(start).collect(), clock());
    let allowed = f64::from(seconds) * 1000.0;
    let mut race = Race {
        terms,
        comparisons,
        clock,
        began,
        allowed,
        report,
        reported: (began, 0),
        picture: None,
    };
    for (index, &opponent) in opponents.iter().enumerate() {
        // No proof may take the time of those that come after it.
        let (before, elapsed) = (race.work(), race.elapsed());
        let deadline = elapsed + (1.0 - elapsed) / (opponents.len() - index) as f64;
        let proofs = prove_each(&instances, opponent, &mut |work| {
            race.search_until(before + SEARCH_SHARE.of(work));
            race.elapsed() < deadline && !race.is_decided(index)
        });
        let picture = proofs.iter().flatten().next().and_then(super::proofs::picture);
        race.picture = picture.map(|picture| (opponent, picture)).or(race.picture);
        race.comparisons[index].proofs = Some(proofs);
    }
    race.search_until(u64::MAX);
    Ok(race.findings(None))
}

fn take_turn(comparison: &mut Comparison, elapsed: f64) {
    let end = comparison.work() + TURN;
    while comparison.is_open() && comparison.work() < end {
        comparison.step(elapsed);
    }
}
