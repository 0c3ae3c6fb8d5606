//! Editing, moving, undoing and opening links.

use crate::app::{
    Change, CompareChange, DocumentChange, FocusChange, FormChange, MoveChange, Notice,
    SlideChange, State, ViewChange,
};
use crate::course::examples;
use crate::diagram::{MoveId, Style};
use crate::document::annotation::Annotation;
use crate::document::link::{self, LinkError};
use crate::document::{Mode, View};
use crate::game::{HiddenNumber, Model, Opponent, Rules, Target};
use crate::lang::Which;
use crate::testing::number;
use crate::testing::page::{change, last, make, scene, state};

#[test]
fn an_edit_replays_the_moves() {
    let mut state = state("fun x -> x + 1", "start; call 2.1 4");
    change(&mut state, DocumentChange::Edit(Which::Left, "fun x -> x * 10".into()));
    assert_eq!(last(&state), "4 P ret 3 40");
}

#[test]
fn a_half_typed_term_keeps_the_play_even_through_a_link() {
    let mut state = state("fun x -> x + 1", "start; call 2.1 4");
    for text in ["fun x -> x +", "fun x -> x + ("] {
        change(&mut state, DocumentChange::Edit(Which::Left, text.into()));
    }
    let mut reloaded = State::default();
    change(&mut reloaded, DocumentChange::Visit(link::encode(state.document())));
    for state in [&state, &reloaded] {
        assert!(state.open.replay.has_errors());
        assert_eq!(
            (state.document().term.text.as_str(), last(state).as_str()),
            ("fun x -> x + (", "4 P ret 3 5")
        );
    }
}

#[test]
fn moves_that_stop_fitting_come_back_when_they_fit_again() {
    let mut state = state("fun x -> x + 1", "start; call 2.1 4");
    change(&mut state, DocumentChange::Edit(Which::Left, "fun x -> x".into()));
    assert_eq!(last(&state), "2 P ret 1 fn");
    assert!(
        state.open.replay.refusal.as_ref().unwrap().to_string().contains("move 3 is illegal here")
    );
    change(&mut state, DocumentChange::Edit(Which::Left, "fun x -> x - 1".into()));
    assert_eq!(last(&state), "4 P ret 3 3");
}

#[test]
fn undo_redo_and_going_on_from_an_earlier_row() {
    let mut state = state(
        "let c = ref 0 in fun () -> c := !c + 1; !c",
        "start; call 2.1 (); call 2.1 (); call 2.1 ()",
    );
    change(&mut state, MoveChange::Rewind(MoveId::Play(number(3))));
    assert_eq!(last(&state), "4 P ret 3 1");
    change(&mut state, MoveChange::Redo);
    assert_eq!(last(&state), "6 P ret 5 2");
    change(&mut state, MoveChange::Undo);
    make(&mut state, "start");
    assert_eq!((last(&state).as_str(), state.open.can_redo()), ("6 P ret 5 fn", false));
}

#[test]
fn a_draft_takes_a_control_target_and_the_exception_lights_its_way() {
    let mut state = state("new_exn ()", "start; call 2.1 fn; call 2.1 fn");
    let raise = state.open.choices().len() - 1;
    for step in [
        FormChange::Compose(raise),
        FormChange::Target(Target::Question(number(4))),
        FormChange::Commit,
    ] {
        change(&mut state, step);
    }
    assert_eq!(
        (last(&state).as_str(), state.lights().unwound),
        ("8 P ret 3 ()", [7, 4].map(number).map(MoveId::Play).to_vec())
    );
}

#[test]
fn a_bad_link_leaves_the_work_open() {
    let mut state = state("1 + 1", "start");
    change(&mut state, DocumentChange::Visit("#v1.eJw".into()));
    assert_eq!(last(&state), "2 P ret 1 2");
    assert_eq!(state.notice, Some(Notice::BadLink(LinkError::CutOff)));
    assert!(state.notice.unwrap().to_string().contains("cut off"));
}

/// A user who presses everything, in any order, on any example.
#[test]
fn no_sequence_of_changes_fails_or_leaves_a_link_that_opens_as_something_else() {
    let examples = examples::all();
    let ids = |n| {
        [MoveId::Play(number(n)), MoveId::Hidden(HiddenNumber::new(n)), MoveId::Image(number(n))]
    };
    for seed in 0..400 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let mut state = State::settled(rng.choice(&examples).unwrap().shown.clone(), 100_000);
        for _ in 0..40 {
            let (n, playing) = (rng.usize(..8), state.document().mode == Mode::Play);
            let rules =
                Rules { opponent: Opponent::NAMES[n % 4].1, visible: n == 5, innocent: n == 6 };
            let text = rng.choice(&examples).unwrap().shown.term.text.clone();
            let step: Change = match rng.u8(..32) {
                0..6 => MoveChange::Take(n % 5).into(),
                6 => FormChange::Compose(n % 4).into(),
                7 => FormChange::Justifier(number(n)).into(),
                8 => {
                    let target =
                        state.stage.draft().and_then(|draft| rng.choice(draft.targets.clone()));
                    FormChange::Target(target.unwrap_or(Target::Root)).into()
                }
                9 => FormChange::Commit.into(),
                10 => MoveChange::Undo.into(),
                11 => MoveChange::Redo.into(),
                12 => MoveChange::Rewind(MoveId::Play(number(n))).into(),
                13 | 14 if playing => {
                    ViewChange::Show([View::Play, View::Hidden, View::Beside, View::Reduce][n % 4])
                        .into()
                }
                15 if state.document().view != View::Beside => {
                    ViewChange::Remodel([Model::Control, Model::Monad][n % 2]).into()
                }
                16 => DocumentChange::Rule(rules).into(),
                17 => CompareChange::Follow(Which::BOTH[n % 2]).into(),
                18 if n < 3 => DocumentChange::Edit(Which::Left, text).into(),
                18 => {
                    let text = state.document().term.played().to_owned() + ["", " ("][n % 2];
                    DocumentChange::Edit(Which::Left, text).into()
                }
                19 => FormChange::Annotate(Annotation {
                    id: ids(n)[rng.usize(..2)],
                    name: "x".into(),
                    note: String::new(),
                    hidden: rng.bool(),
                })
                .into(),
                20 => ViewChange::Step(Some(n as u64)).into(),
                21 => SlideChange::Toggle.into(),
                22 => SlideChange::Step(n as isize - 5).into(),
                23 => {
                    ViewChange::Restyle(Style { horizontal: rng.bool(), ..Style::default() }).into()
                }
                24 => ViewChange::PrintedK(rng.bool()).into(),
                25 => ViewChange::Cut(Some(n % 3)).into(),
                26 => MoveChange::GoToLine(n % 3).into(),
                27 => MoveChange::DeleteLine(n % 4).into(),
                28 | 29 => MoveChange::SetBeside(Some(n % 2)).into(),
                _ => FocusChange::Set(Some(ids(n)[rng.usize(..3)])).into(),
            };
            change(&mut state, step);
            let _ = (state.scene(), state.lights(), state.announcement(), state.open.witness());
        }
        let reopened =
            State::settled(link::decode(&link::encode(state.document())).unwrap(), 100_000);
        assert_eq!(
            (scene(&reopened, false), reopened.document()),
            (scene(&state, false), state.document()),
            "seed {seed}"
        );
    }
}
