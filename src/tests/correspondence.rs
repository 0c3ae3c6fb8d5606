//! K, as printed and corrected, against the control model.

use super::program;
use super::random::{self, Coverage};
use crate::denotation::correspondence::{Image, Reading, Run, image};
use crate::document::{Session, Status};
use crate::game::{Action, Condition, Model, Move, Play, Target, notation};
use crate::lang::generate::Effects;
use fastrand::Rng;

fn monad(source: &str, moves: &str) -> Session {
    let mut session = Session::new(program(source), Model::Monad);
    session.follow(&notation::parse(moves).unwrap()).unwrap();
    session
}

/// A monad play whose Opponent raises exceptions of its own, and passes on all of Player's.
fn propagating(rng: &mut Rng, source: &str, bracketed: bool) -> (Session, Vec<Move>) {
    let (mut session, mut moves) = (Session::new(program(source), Model::Monad), Vec::new());
    session.allowance = random::STEPS;
    let mut settled = 0;
    for _ in 0..30 {
        let (play, so_far) = (session.play(), session.control_image(&moves));
        let chosen = if so_far.unfinished {
            so_far.propagation(play)
        } else {
            settled = moves.len();
            let allowed =
                |made: &Move| !bracketed || play.keeps(Condition::Bracketing, play.len(), made);
            (0..9).find_map(|_| random::any_move(rng, play).filter(allowed))
        };
        // An unrestricted Opponent may mean to pass a question's exception anywhere.
        let free = !bracketed
            && rng.u8(..4) == 0
            && chosen.as_ref().is_some_and(|made| made.action.is_question());
        let meant = rng.choice(
            (1..=play.len())
                .map(Target::Question)
                .filter(|&to| free && play.may_point(play.len() + 1, to))
                .collect::<Vec<_>>(),
        );
        if let Some(made) = &chosen {
            session.exchange(made.clone()).unwrap();
            moves.push(made.clone().pointing(meant));
        }
        if chosen.is_none() || session.status() != Status::Waiting {
            session.rewind(settled);
            moves.truncate(settled);
        }
    }
    (session, moves)
}

/// The control model's play against the Opponent of an image.
fn control(monad: &Session, image: &Image) -> Session {
    let mut session = Session::new(monad.program.clone(), Model::Control);
    let complete = image.play.len() / 2 * 2;
    image
        .play
        .moves()
        .take(complete)
        .step_by(2)
        .for_each(|made| drop(session.exchange(made.clone())));
    session
}

fn is_control_play(image: &Image, control: &Play) -> bool {
    image.broken.is_none() && image.play.moves().take(image.play.len() / 2 * 2).eq(control.moves())
}

#[test]
fn the_corrected_k_takes_monad_plays_to_control_plays() {
    let (mut coverage, mut runs, mut printed_fails) = (Coverage::default(), 0, 0);
    random::terms(1500, Effects::ALL, |rng, source| {
        let (session, moves) = propagating(rng, source, false);
        let corrected = session.control_image(&moves);
        let control = control(&session, &corrected);
        assert!(
            is_control_play(&corrected, control.play()),
            "{source}\n{}",
            notation::print(session.play())
        );
        coverage.count(&control);
        runs += corrected.runs.len();
        printed_fails += usize::from(!is_control_play(
            &image(session.play(), &Reading::Printed),
            control.play(),
        ));
    });
    coverage.is_rich(true);
    assert!(
        runs > 1000 && printed_fails > 100,
        "{runs} runs, {printed_fails} failures of the printed K"
    );
}

#[test]
fn the_printed_k_is_right_without_callcc_against_a_well_bracketed_opponent() {
    let mut coverage = Coverage::default();
    random::terms(1500, Effects { callcc: false, ..Effects::ALL }, |rng, source| {
        let (session, _) = propagating(rng, source, true);
        let printed = image(session.play(), &Reading::Printed);
        let control = control(&session, &printed);
        assert!(
            is_control_play(&printed, control.play()),
            "{source}\n{}",
            notation::print(session.play())
        );
        coverage.count(&control);
    });
    assert!(coverage.caught > 200 && coverage.non_local > 30, "{coverage:?}");
}

#[test]
fn the_printed_k_points_at_a_question_that_a_jump_has_closed() {
    let session = monad(include_str!("../../examples/jump.rce"), "start; call 2.1 fn; call 4.1 ()");
    let (printed, corrected) =
        (image(session.play(), &Reading::Printed), session.control_image(&[]));
    assert_eq!(printed.parting(&corrected), Some(6));
    assert_eq!(
        [&printed, &corrected].map(|image| notation::bare(&image.play, 6)),
        ["call 3.1 fn ^5", "call 3.1 fn ^3"]
    );
}

#[test]
fn k_takes_figure_1_to_the_play_of_the_exception_strategy() {
    let image = image(
        monad("new_exn ()", "start; call 2.1 fn; call 2.2 (); exn 4").play(),
        &Reading::Printed,
    );
    assert!(
        image
            .play
            .moves()
            .eq(super::played("new_exn ()", "start; call 2.1 fn; call 2.2 ()").play().moves())
    );
    assert_eq!(image.runs, [Run { first: 6, last: 7 }]);
}

#[test]
fn a_play_that_swallows_an_exception_is_not_exception_propagating() {
    let session = monad("new_exn ()", "start; call 2.1 fn; call 2.2 (); call 2.1 fn");
    assert_eq!(session.play()[6].played.action, Action::Exn(5));
    let image = session.control_image(&[]);
    assert_eq!((image.broken, image.play.len()), (Some((7, Target::Question(4))), 5));
}
