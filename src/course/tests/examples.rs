//! The examples of the menu.

use crate::course::examples;
use crate::course::examples::Example;
use crate::playing::{Playthrough, REPLY_STEPS};
use crate::testing::cases::pairs;
use crate::testing::random;

#[test]
fn every_example_compiles_and_its_play_is_legal_to_the_end() {
    let examples = examples::all();
    assert!(examples.len() >= 20);
    for example in examples {
        let replay = Playthrough::settled(example.shown.clone(), REPLY_STEPS).replay;
        assert_eq!((&replay.errors, &replay.refusal), (&[None, None], &None), "{}", example.title);
        assert_eq!(replay.turns(), example.shown.moves.len(), "{}", example.title);
        assert!(replay.turns() > 0 && !example.hint.is_empty(), "{}", example.title);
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
