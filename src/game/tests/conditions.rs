//! The conditions on plays, and the effects that break them.

use crate::game::{Condition, Side};
use crate::lang::generate::Effects;
use crate::testing::random;
use crate::testing::{number, played};

#[test]
fn terms_without_control_effects_are_well_bracketed_and_local() {
    let mut invisible = [0, 0];
    for references in [false, true] {
        random::terms(
            1000,
            Effects { references, exceptions: false, callcc: false },
            |rng, source| {
                let session = random::session(rng, source, 14);
                let [bracketing, locality, visibility] = Condition::ALL
                    .map(|condition| session.play().first_break(condition, Side::Player));
                assert_eq!((bracketing, locality), (None, None), "{source}");
                invisible[usize::from(references)] += usize::from(visibility.is_some());
            },
        );
    }
    assert!(
        invisible[0] == 0 && invisible[1] > 10,
        "only references break visibility: {invisible:?}"
    );
}

#[test]
fn each_condition_names_the_first_move_that_breaks_it() {
    let breaks = |source, moves| {
        Condition::ALL
            .map(|condition| played(source, moves).play().first_break(condition, Side::Player))
    };
    assert_eq!(
        breaks("callcc : ((1 -> 0) -> 1) -> 1", "start; call 2.1 fn; call 4.1 ()"),
        [Some(number(6)), None, None]
    );
    assert_eq!(
        breaks(include_str!("../../../examples/jump.rce"), "start; call 2.1 fn; call 4.1 ()"),
        [None, Some(number(6)), None]
    );
    assert_eq!(
        breaks("new () : var[1 -> 1]", "start; call 2.1 fn; call 2.2 (); call 6.1 ()"),
        [None, None, Some(number(8))]
    );
}
