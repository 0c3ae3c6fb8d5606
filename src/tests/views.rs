//! Hidden moves, the side-by-side view, and plays carried through the translations.

use super::state::{change, last, make, state};
use super::{program, random};
use crate::document::{Change, Document, Session, State, View, transport};
use crate::game::{Model, Move, notation};
use crate::lang::generate::Effects;
use crate::lang::translate::{Translation, translate};

fn hidden(state: &State) -> Vec<String> {
    state
        .exposure()
        .unwrap()
        .0
        .moves
        .iter()
        .filter_map(|seen| Some(seen.hidden.as_ref()?.text.clone()))
        .collect()
}

#[test]
fn a_visible_pointer_runs_through_a_hidden_handler() {
    let mut state = state(
        "fun f -> new_exn e in catch e in f (fun () -> throw e)",
        "start; call 2.1 fn; call 4.1 ()",
    );
    change(&mut state, Change::Show(View::Hidden));
    let expected = [
        "O start () ^3 (new)",
        "P ret h1 (fn, fn)",
        "O call h2.1 fn ^3 (try)",
        "P call h3.1 () ^h3 (ok)",
        "O call h2.2 () ^5 (raise)",
        "P ret h3 () (caught)",
    ];
    assert_eq!(hidden(&state), expected);
    change(&mut state, Change::Focus(Some(4)));
    assert_eq!(
        state.lights().open.into_iter().map(crate::diagram::Layer::name).collect::<Vec<_>>(),
        ["4", "h4", "h3", "3"]
    );
}

#[test]
fn a_click_on_a_let_shows_its_two_sides_talking() {
    let mut state =
        state("let one = 1 in let double = fun x -> 2 * x in double (double one)", "start");
    for step in [Change::Show(View::Hidden), Change::Pick(16)] {
        change(&mut state, step);
    }
    assert_eq!(
        hidden(&state),
        [
            "O start () ^1 (start)",
            "P ret h1 fn",
            "O call h2.1 1 ^1",
            "P ret h3 2",
            "O call h2.1 2 ^1",
            "P ret h5 4"
        ]
    );
}

#[test]
fn play_goes_on_where_the_composed_strategy_runs_out() {
    let mut state =
        state("let rec down n = if n = 0 then 7 else down (n - 1) in down 200000", "start");
    change(&mut state, Change::Show(View::Hidden));
    assert!(state.exposure().unwrap().0.shortfall.is_some());
    assert_eq!(last(&state), "2 P ret 1 7");
    assert!(state.scene(true).unwrap().height < 800, "the stretch is folded");
}

#[test]
fn a_move_on_the_control_side_is_propagated_on_the_monad_side() {
    let mut state = state("new_exn ()", "start; call 2.1 fn; call 2.1 fn");
    change(&mut state, Change::Show(View::Beside));
    make(&mut state, "call 2.2 () ^4");
    assert!(
        notation::print(state.table.play().unwrap())
            .ends_with("7 O call 2.2 ()\n8 P exn 7\n9 O exn 4\n10 P ret 3 ()\n")
    );
    change(&mut state, Change::Show(View::Play));
    assert_eq!((state.document.model, last(&state).as_str()), (Model::Control, "8 P ret 3 ()"));
}

#[test]
fn any_control_play_goes_to_the_monad_model_and_back() {
    random::terms(300, Effects::ALL, |rng, source| {
        let session = random::session(rng, source, 8);
        let mut state =
            State::settled(Document::new(source).playing(session.play()), random::STEPS);
        change(&mut state, Change::Show(View::Beside));
        assert_eq!(
            notation::print(&state.image().unwrap().play),
            notation::print(session.play()),
            "{source}"
        );
        assert_eq!(super::scenes::faults(&state.scene(true).unwrap()), [""; 0], "{source}");
    });
}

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

#[test]
fn a_change_of_model_keeps_the_labels_and_never_drops_a_move() {
    let mut state = state("new_exn ()", "start; call 2.1 fn; call 2.2 ()");
    change(
        &mut state,
        Change::Annotate(crate::document::annotation::Annotation {
            id: 6,
            name: "c".into(),
            ..Default::default()
        }),
    );
    for (view, number) in [(View::Beside, 8), (View::Play, 6)] {
        change(&mut state, Change::Show(view));
        assert_eq!(state.document.annotation(number).name, "c");
    }
    change(&mut state, Change::Edit(crate::analysis::Which::Left, "1".into()));
    change(&mut state, Change::Show(View::Beside));
    assert_eq!(
        (state.document.view, state.document.moves.len(), state.notice.is_some()),
        (View::Play, 3, true)
    );
}
