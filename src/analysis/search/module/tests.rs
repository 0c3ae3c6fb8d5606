//! The search on modules: what it finds, and when it claims a proof.

use crate::analysis::{Search, Verdict};
use crate::game::{Opponent, Rules};
use crate::lang::Language;
use crate::ml::{self, Input};
use crate::testing::search::searched;
use serde::Deserialize;

#[derive(Deserialize)]
struct Pair {
    name: String,
    language: Option<Language>,
    opponent: Option<Opponent>,
    signature: Option<String>,
    left: String,
    right: String,
    verdict: String,
    /// The most moves that the witness may have.
    moves: Option<usize>,
}

#[derive(Deserialize)]
struct File {
    pair: Vec<Pair>,
}

impl Pair {
    fn all() -> Vec<Pair> {
        toml::from_str::<File>(include_str!("../../../../tests/cases/modules.toml")).unwrap().pair
    }

    fn opponent(&self) -> Opponent {
        self.opponent.unwrap_or(Opponent::of(self.language.unwrap_or(Language::Ocaml)))
    }

    fn search(&self, moves: Option<usize>) -> Search {
        let language = self.language.unwrap_or(Language::Ocaml);
        let interface = self.signature.as_deref();
        let [left, right] =
            [&self.left, &self.right].map(|text| Input { language, text, interface, export: None });
        Search::new(&ml::compile_pair(&left, &right).unwrap(), self.opponent(), moves, 1)
    }
}

#[test]
fn each_pair_gets_its_verdict_and_a_short_witness_within_the_rules() {
    for pair in Pair::all() {
        let work = if pair.verdict == "different" { 2_000_000_000 } else { 2_000_000 };
        let search = searched(pair.search(None), work);
        let verdict = match search.equivalence() {
            Verdict::Proved => "equivalent",
            Verdict::Undecided => "undecided",
            Verdict::Refuted(witness) => {
                let mut play = witness.play.clone();
                assert!(Some(play.len()) <= pair.moves, "{}: {}", pair.name, play.len());
                let rules = Rules { opponent: pair.opponent(), ..Rules::default() };
                while let Some(length) = play.len().checked_sub(2) {
                    play.truncate(length);
                    let made = &witness.play[play.next_number()].played;
                    assert!(rules.check(&play, made).is_ok(), "{}", pair.name);
                }
                "different"
            }
        };
        assert_eq!(verdict, pair.verdict, "{}", pair.name);
    }
}

#[test]
fn without_pruning_no_proved_pair_differs() {
    for pair in Pair::all().iter().filter(|pair| pair.verdict == "equivalent") {
        let search = searched(pair.search(Some(12)).plain(), 2_000_000);
        assert!(search.witness().is_none(), "{}", pair.name);
    }
}
