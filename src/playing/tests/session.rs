//! A session against the machine.

use crate::playing::Session;
use crate::testing::cases::{cases, check};
use crate::testing::program;

#[test]
fn the_machine_gives_every_recorded_play() {
    let cases = cases();
    assert_eq!(cases.len(), 34);
    for case in cases {
        check(&case, &Session::new(program(&case.term), case.model));
    }
}
