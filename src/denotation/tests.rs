//! K, as printed and corrected, on the plays that show how it works.

use crate::denotation::correspondence::{Reading, Run, image};
use crate::game::{Action, Model, Target, notation};
use crate::testing::played_in;
use crate::testing::{number, played};

#[test]
fn the_printed_k_points_at_a_question_that_a_jump_has_closed() {
    let session = played_in(
        Model::Monad,
        include_str!("../../examples/jump.rce"),
        "start; call 2.1 fn; call 4.1 ()",
    );
    let (printed, corrected) =
        (image(session.play(), &Reading::Printed), session.control_image(&[]));
    assert_eq!(printed.parting(&corrected), Some(number(6)));
    assert_eq!(
        [&printed, &corrected].map(|image| notation::bare(&image.play, number(6))),
        ["call 3.1 fn ^5", "call 3.1 fn ^3"]
    );
}

#[test]
fn k_takes_figure_1_to_the_play_of_the_exception_strategy() {
    let image = image(
        played_in(Model::Monad, "new_exn ()", "start; call 2.1 fn; call 2.2 (); exn 4").play(),
        &Reading::Printed,
    );
    assert!(
        image
            .play
            .moves()
            .eq(played("new_exn ()", "start; call 2.1 fn; call 2.2 ()").play().moves())
    );
    assert_eq!(image.runs, [Run { first: number(6), last: number(7) }]);
}

#[test]
fn a_play_that_swallows_an_exception_is_not_exception_propagating() {
    let session =
        played_in(Model::Monad, "new_exn ()", "start; call 2.1 fn; call 2.2 (); call 2.1 fn");
    assert_eq!(session.play()[number(6)].played.action, Action::Exn(number(5)));
    let image = session.control_image(&[]);
    assert_eq!(
        (image.broken, image.play.len()),
        (Some((number(7), Target::Question(number(4)))), 5)
    );
}
