//! A term's plays against those of its translations.

use crate::game::{Model, Move};
use crate::lang::generate::Effects;
use crate::lang::translate::{Translation, translate};
use crate::playing::{Session, transport};
use crate::testing::program;
use crate::testing::random;

/// `U_E([[M]]) = [[M^E]]`, and the appendix's isomorphism: the translated term plays the translated
/// play.
#[test]
fn the_translations_play_the_same_plays_up_to_isomorphism() {
    let mut moves = 0;
    random::terms(1000, Effects::ALL, |rng, source| {
        let mut monad = Session::new(program(source), Model::Monad);
        random::play_on(rng, &mut monad, 8, random::any_move);
        for to in [Translation::Exceptions, Translation::Cps] {
            let expected = transport::transport(&monad.program, monad.play(), to);
            let mut translated =
                Session::new(program(&translate(&monad.program, to).unwrap()), Model::Control);
            expected.iter().step_by(2).for_each(|made| translated.exchange(made.clone()).unwrap());
            let found: Vec<Move> =
                translated.play().moves().map(|made| made.clone().pointing(None)).collect();
            assert_eq!(found, expected, "{to:?} of {source}");
            moves += found.len();
        }
    });
    assert!(moves > 15_000, "only {moves} moves");
}
