//! Hidden moves, and the side-by-side view.

use crate::app::job::Answer;
use crate::app::{DocumentChange, FocusChange, FormChange, Notice, State, ViewChange};
use crate::diagram::MoveId;
use crate::document::annotation::Annotation;
use crate::document::{Document, View};
use crate::game::{Model, notation};
use crate::lang::generate::Effects;
use crate::lang::{Language, Which};
use crate::testing::number;
use crate::testing::page::{change, last, make, opened, scene, state};
use crate::testing::random;
use crate::testing::scenes::faults;

fn hidden(state: &State) -> Vec<String> {
    state
        .hidden_moves()
        .unwrap()
        .hidden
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
    change(&mut state, ViewChange::Show(View::Hidden));
    let expected = [
        "O start () ^3 (new)",
        "P ret h1 (fn, fn)",
        "O call h2.1 fn ^3 (try)",
        "P call h3.1 () ^h3 (ok)",
        "O call h2.2 () ^5 (raise)",
        "P ret h3 () (caught)",
    ];
    assert_eq!(hidden(&state), expected);
    change(&mut state, FocusChange::Set(Some(MoveId::Play(number(4)))));
    assert_eq!(
        state.lights().open.into_iter().map(|id| id.to_string()).collect::<Vec<_>>(),
        ["4", "h4", "h3", "3"]
    );
}

#[test]
fn a_click_on_a_let_shows_its_two_sides_talking() {
    let mut state =
        state("let one = 1 in let double = fun x -> 2 * x in double (double one)", "start");
    for step in [ViewChange::Show(View::Hidden), ViewChange::Pick(16)] {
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
    change(&mut state, ViewChange::Show(View::Hidden));
    assert!(state.hidden_moves().unwrap().hidden.shortfall.is_some());
    assert_eq!(last(&state), "2 P ret 1 7");
    assert!(scene(&state, true).unwrap().height < 800, "the stretch is folded");
}

#[test]
fn a_move_on_the_control_side_is_propagated_on_the_monad_side() {
    let mut state = state("new_exn ()", "start; call 2.1 fn; call 2.1 fn");
    change(&mut state, ViewChange::Show(View::Beside));
    make(&mut state, "call 2.2 () ^4");
    assert!(
        notation::print(state.open.play().unwrap())
            .ends_with("7 O call 2.2 ()\n8 P exn 7\n9 O exn 4\n10 P ret 3 ()\n")
    );
    change(&mut state, ViewChange::Show(View::Play));
    assert_eq!((state.document().model, last(&state).as_str()), (Model::Control, "8 P ret 3 ()"));
}

#[test]
fn any_control_play_goes_to_the_monad_model_and_back() {
    random::terms(300, Effects::ALL, |rng, source| {
        let session = random::session(rng, source, 8);
        let mut state =
            State::settled(Document::new(source).playing(session.play()), random::STEPS);
        change(&mut state, ViewChange::Show(View::Beside));
        assert_eq!(
            notation::print(&state.open.image().unwrap().play),
            notation::print(session.play()),
            "{source}"
        );
        assert_eq!(faults(&scene(&state, true).unwrap()), [""; 0], "{source}");
    });
}

#[test]
fn a_change_of_model_keeps_the_labels_and_never_drops_a_move() {
    let mut state = state("new_exn ()", "start; call 2.1 fn; call 2.2 ()");
    change(
        &mut state,
        FormChange::Annotate(Annotation {
            id: MoveId::Play(number(6)),
            name: "c".into(),
            ..Default::default()
        }),
    );
    for (view, moved_to) in [(View::Beside, 8), (View::Play, 6)] {
        change(&mut state, ViewChange::Show(view));
        assert_eq!(state.document().annotation(MoveId::Play(number(moved_to))).name, "c");
    }
    change(&mut state, DocumentChange::Edit(Which::Left, "1".into()));
    change(&mut state, ViewChange::Show(View::Beside));
    assert_eq!(
        (
            state.document().view,
            state.document().moves.len(),
            matches!(state.notice, Some(Notice::NotCarriable(_)))
        ),
        (View::Play, 3, true)
    );
}

#[test]
fn an_ml_file_is_stepped_and_its_redex_is_lit() {
    let text = "let () = print_int (1 + 2)\nlet x = [4]";
    let mut state = opened(Document { language: Language::Ocaml, ..Document::new(text) });
    change(&mut state, ViewChange::Show(View::Reduce));
    change(&mut state, ViewChange::Step(Some(1)));
    assert_eq!(&text[state.lights().source.unwrap().range()], "print_int (1 + 2)");
    change(&mut state, ViewChange::Step(Some(100)));
    let Some((_, Answer::Stepped(stepped))) = &state.view_result else { panic!("no answer") };
    assert_eq!((stepped.taken, &*stepped.printed), (4, "3"));
    assert_eq!((&*stepped.snapshot.before, state.lights().source), ("let x = [4]", None));
}
