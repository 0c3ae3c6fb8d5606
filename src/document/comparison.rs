//! Comparing two terms on the page: the [`Findings`] of a search for all four Opponents at once,
//! and the [`Trial`] of a witness's context.

use super::model::{as_made, script};
use super::narrate;
use crate::analysis::{self, Comparison, Instance, Which, Witness};
use crate::game::{Move, Opponent, Play};
use crate::lang::core::Program;
use crate::lang::reduce::{self, Outcome};
use crate::lang::translate::sml_declaration;
use crate::lang::{self, Diagnostic, OpenType, Span};
use serde::{Deserialize, Serialize};

/// How often a search reports, in milliseconds, and the work that each Opponent gets in its turn.
const REPORT: f64 = 150.0;
const TURN: u64 = 30_000;
/// The reductions that a context gets with each term.
const TRIAL_STEPS: u64 = 5_000_000;

/// Whether every play of one term is a play of the other.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Finding {
    /// No: these moves of Opponent's make a play that is not, at this instance of the type.
    Refuted(#[serde(with = "script")] Vec<Move>, OpenType),
    /// Yes; if the terms have more types than one, at this type.
    Proved(Option<String>),
    Undecided,
}

/// What one Opponent's search has found.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    /// For each term.
    pub found: [Finding; 2],
    /// The length of the plays that are being tried, if it has a bound.
    pub moves: Option<usize>,
    pub covered: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Findings {
    /// For each Opponent, in the order of [`Opponent::NAMES`].
    pub rows: Vec<Row>,
    /// How much of the time has gone, in thousandths; `None` once the search has ended.
    pub progress: Option<u32>,
}

/// Searches for this many seconds, by a clock that tells milliseconds, and reports as it goes.
pub fn search(
    instances: &[Instance],
    seconds: u32,
    clock: &dyn Fn() -> f64,
    report: &mut dyn FnMut(Findings),
) -> Findings {
    let mut searches: Vec<Comparison> = Opponent::NAMES
        .iter()
        .map(|&(_, opponent)| Comparison::new(instances, opponent, None, Opponent::NAMES.len()))
        .collect();
    let (start, allowed) = (clock(), f64::from(seconds) * 1000.0);
    let (mut reported, mut refuted) = (start, 0);
    while clock() - start < allowed {
        // Whichever has had least goes next.
        let Some(search) = searches
            .iter_mut()
            .filter(|search| search.is_open())
            .min_by_key(|search| search.work())
        else {
            break;
        };
        let (end, elapsed) = (search.work() + TURN, (clock() - start) / allowed);
        while search.is_open() && search.work() < end {
            search.step(elapsed);
        }
        let before = std::mem::replace(
            &mut refuted,
            searches.iter().filter(|search| search.witness().is_some()).count(),
        );
        if refuted > before || clock() - reported > REPORT {
            reported = clock();
            report(Findings {
                rows: searches.iter().map(row).collect(),
                progress: Some(((reported - start) * 1000.0 / allowed) as u32),
            });
        }
    }
    Findings { rows: searches.iter().map(row).collect(), progress: None }
}

fn row(comparison: &Comparison) -> Row {
    let first = comparison.first();
    let finding = |which| match comparison.refutation(which) {
        Some((attempt, Witness { play, .. })) => {
            let moves = (1..play.len()).step_by(2).map(|number| as_made(play, number));
            Finding::Refuted(moves.collect(), attempt.open)
        }
        None if comparison.proves(which) => {
            Finding::Proved(comparison.named_type(first).map(String::from))
        }
        None => Finding::Undecided,
    };
    Row {
        found: Which::BOTH.map(finding),
        moves: first.search.coverage().moves,
        covered: comparison.lines(),
    }
}

/// A context, and what the reduction rules make of it around each term.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trial {
    pub context: String,
    pub sml: String,
    pub outcomes: [String; 2],
}

pub fn trial(
    programs: &[Program; 2],
    witness: &Witness,
    opponent: Opponent,
) -> Result<Trial, Diagnostic> {
    let context = analysis::context(witness, opponent)
        .map_err(|why| Diagnostic::new(Span::default(), why.to_string()))?;
    let outcome = |term: &Program| {
        Ok::<_, Diagnostic>(
            match reduce::run(&lang::compile(&analysis::applied(&context, term))?, TRIAL_STEPS)? {
                Outcome::Value(shape) => format!("the result is `{shape}`"),
                Outcome::NoResult(cause, _) => format!("no result ({cause})"),
                Outcome::OutOfSteps => {
                    format!("still no result after {} steps", narrate::grouped(TRIAL_STEPS))
                }
                Outcome::OutOfMemory => "still no result at the memory limit".into(),
            },
        )
    };
    Ok(Trial {
        outcomes: [outcome(&programs[0])?, outcome(&programs[1])?],
        sml: as_sml(&context)?,
        context,
    })
}

/// A context as a declaration of Standard ML.
pub fn as_sml(context: &str) -> Result<String, Diagnostic> {
    sml_declaration(&lang::compile(context)?, "context")
}

impl super::State {
    /// The open play, if it tells the two terms apart for the Opponent in force.
    pub fn witness(&self) -> Option<Witness> {
        let (number, session, twin) =
            (self.table.parting()?, self.table.session.as_ref()?, self.table.twin.as_ref()?);
        let (opponent, followed) = (self.document.rules.opponent, self.document.followed());
        // An overflow is a limit of ours, and says nothing about the terms.
        if [session, twin].iter().any(|each| {
            each.reply(number).is_some_and(|reply| reply.outcome == Err(lang::Cause::Overflow))
        }) {
            return None;
        }
        let by_pointer = session
            .play()
            .get(number)
            .zip(twin.play().get(number))
            .is_some_and(|(a, b)| Opponent::R.confuses(&a.played, &b.played));
        [(followed, session), (followed.other(), twin)].into_iter().find_map(|(only_in, each)| {
            let whole = each.play();
            let length = (number..=whole.len()).step_by(2).find(|&length| {
                opponent != Opponent::R || whole.current_after(length).question().is_none()
            })?;
            let mut play: Play = whole.clone();
            play.truncate(length);
            Some(Witness { only_in, play, by_pointer, shortest: false })
        })
    }

    /// What there is to say about where the two terms part.
    pub fn remark_on_parting(&self) -> Option<String> {
        let number = self.table.parting()?;
        let mut replies = [self.table.session.as_ref()?, self.table.twin.as_ref()?]
            .map(|each| super::Table::reply_text(each, number));
        replies.rotate_left(self.document.followed() as usize);
        let more = match self.witness() {
            None if replies.iter().any(|reply| reply.contains("overflow")) => {
                " An overflow does not count as a difference."
            }
            None => " With references alone, Opponent must complete the play before it can tell.",
            Some(_) => "",
        };
        Some(format!(
            "The terms part at move {number}. Left: {}. Right: {}.{more}",
            replies[0], replies[1]
        ))
    }
}
