//! The prover on listed pairs, against the search and Z3, and the checker on damaged certificates.

mod checker;
mod listed;
mod mutants;
mod solver;

use super::{Claim, Obstacle, Proof};
use crate::game::Opponent;
use crate::lang::Language;
use crate::lang::core::Program;
use crate::ml::{self, Input};
use crate::testing::cases;
use crate::testing::search::compiled;
use serde::Deserialize;

/// The work that a test gives the prover.
const WORK: u64 = 6_000_000;

#[derive(Deserialize)]
struct Pair {
    name: String,
    left: String,
    right: String,
    #[serde(default)]
    language: Language,
    signature: Option<String>,
    /// The Opponents that cannot tell the two apart.
    equivalent: Vec<Opponent>,
    /// Whether that is more than the prover can show.
    #[serde(default)]
    beyond: bool,
}

#[derive(Deserialize)]
struct File {
    pair: Vec<Pair>,
}

impl Pair {
    fn all() -> Vec<Pair> {
        let files = [
            include_str!("../../../../tests/cases/proofs.toml"),
            include_str!("../../../../tests/cases/more-proofs.toml"),
            include_str!("../../../../tests/cases/module-proofs.toml"),
            include_str!("../../../../tests/cases/traps.toml"),
        ];
        let of_search = cases::pairs().into_iter().map(|pair| {
            let opponents = Opponent::NAMES.iter().filter(|(name, _)| pair.shortest[*name] == 0);
            Pair {
                equivalent: opponents.map(|(_, opponent)| *opponent).collect(),
                left: format!("{} : {}", pair.left, pair.ty),
                name: pair.name,
                right: pair.right,
                language: Language::Paper,
                signature: None,
                beyond: false,
            }
        });
        files
            .iter()
            .flat_map(|text| toml::from_str::<File>(text).unwrap().pair)
            .chain(of_search)
            .collect()
    }

    fn named(name: &str) -> Pair {
        Pair::all().into_iter().find(|pair| pair.name == name).unwrap()
    }

    /// A module meets only its language's own Opponent.
    fn opponents(&self) -> Vec<Opponent> {
        let all = Opponent::NAMES.iter().map(|(_, opponent)| *opponent);
        all.filter(|&it| !self.language.is_ml() || it == Opponent::of(self.language)).collect()
    }

    fn programs_with(&self, texts: [&str; 2]) -> Option<[Program; 2]> {
        if !self.language.is_ml() {
            return crate::lang::compile_pair(texts[0], texts[1]).ok();
        }
        let (language, interface) = (self.language, self.signature.as_deref());
        let [left, right] = texts.map(|text| Input { language, text, interface, export: None });
        ml::compile_pair(&left, &right).ok()
    }

    fn programs(&self) -> [Program; 2] {
        self.programs_with([&self.left, &self.right]).unwrap_or_else(|| panic!("{}", self.name))
    }
}

fn prove_within(programs: &[Program; 2], opponent: Opponent, most: u64) -> Result<Proof, Obstacle> {
    Claim::equivalence(programs, opponent).prove(&mut |work| work < most)
}

fn prove(programs: &[Program; 2], opponent: Opponent) -> Result<Proof, Obstacle> {
    prove_within(programs, opponent, WORK)
}

fn prove_terms(left: &str, right: &str) -> Result<Proof, Obstacle> {
    prove(&compiled(left, right), Opponent::Rce)
}
