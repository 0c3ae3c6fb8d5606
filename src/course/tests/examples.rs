//! The examples of the menu.

use crate::course::examples;
use crate::course::examples::Example;
use crate::document::Mode;
use crate::lang::Language;
use crate::playing::{Playthrough, REPLY_STEPS};
use crate::testing::cases::pairs;
use crate::testing::random;

#[test]
fn every_example_compiles_and_its_play_is_legal_to_the_end() {
    let examples = Language::NAMES.iter().map(|&(_, language)| examples::in_language(language));
    let examples: Vec<_> = examples.collect();
    assert!(examples[0].len() >= 20 && examples.iter().all(|those| those.len() >= 12));
    for example in examples.into_iter().flatten() {
        let replay = Playthrough::settled(example.shown.clone(), REPLY_STEPS).replay;
        assert_eq!((&replay.fault, &replay.refusal), (&None, &None), "{}", example.title);
        assert_eq!(replay.turns(), example.shown.moves.len(), "{}", example.title);
        assert!(replay.turns() > 0 && !example.hint.is_empty(), "{}", example.title);
    }
}

#[test]
fn every_pair_of_modules_has_a_play_that_tells_them_apart() {
    for language in [Language::Ocaml, Language::Sml] {
        for example in examples::in_language(language) {
            let is_pair = example.shown.mode == Mode::Compare;
            let parting = Playthrough::settled(example.shown, REPLY_STEPS).replay.parting();
            assert_eq!(parting.is_some(), is_pair, "{}", example.title);
        }
    }
}

#[test]
fn every_listed_pair_is_an_example_whose_play_shows_any_difference() {
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    for pair in pairs() {
        let is_it = |example: &Example| {
            [&example.shown.term.text, &example.shown.right.text].map(|text| words(text))
                == [format!("{} : {}", pair.left, pair.ty), pair.right.clone()]
        };
        let open = Playthrough::settled(
            examples::all().into_iter().find(is_it).expect(&pair.name).shown,
            random::STEPS,
        );
        assert_eq!(
            open.witness().map_or(0, |witness| witness.play.len()),
            pair.shortest["rce"],
            "{}",
            pair.name
        );
    }
}
