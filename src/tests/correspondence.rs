//! The monad model, through K as printed and as corrected, against the control model.

use crate::denotation::correspondence::{Image, Reading, image};
use crate::game::{Condition, Model, Move, Play, Target, notation};
use crate::lang::generate::Effects;
use crate::playing::{Session, Status};
use crate::testing::program;
use crate::testing::random::{self, Coverage};
use fastrand::Rng;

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
            play.numbers()
                .map(Target::Question)
                .filter(|&to| free && play.may_point(play.next_number(), to))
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
