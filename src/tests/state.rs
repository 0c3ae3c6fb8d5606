//! The page's reducer.

use crate::analysis::Which;
use crate::document::annotation::Annotation;
use crate::document::{Change, Document, Mode, State, View, examples, link};
use crate::game::{Model, Move, Opponent, Rules, Target, notation};

pub fn change(state: &mut State, change: Change) {
    state.apply(change);
    state.settle();
}

pub fn make(state: &mut State, moves: &str) {
    for step in notation::parse(moves).unwrap() {
        let Move { action, shape, control } = step.proposed;
        let index = state
            .choices()
            .iter()
            .rposition(|draft| draft.offer.actions.contains(&action))
            .unwrap();
        let pointers =
            [action.justifier().map(Change::ComposeJustifier), control.map(Change::ComposeTarget)];
        let steps = [Change::Compose(index), Change::ComposeValue(shape)]
            .into_iter()
            .chain(pointers.into_iter().flatten());
        steps.chain([Change::Commit]).for_each(|step| change(state, step));
    }
}

pub fn state(term: &str, moves: &str) -> State {
    let mut state = State::new(Document::new(term));
    make(&mut state, moves);
    state
}

pub fn last(state: &State) -> String {
    let play = state.table.play().unwrap();
    notation::line(play, play.len())
}

#[test]
fn an_edit_replays_the_moves() {
    let mut state = state("fun x -> x + 1", "start; call 2.1 4");
    change(&mut state, Change::Edit(Which::Left, "fun x -> x * 10".into()));
    assert_eq!(last(&state), "4 P ret 3 40");
}

#[test]
fn a_half_typed_term_keeps_the_play_even_through_a_link() {
    let mut state = state("fun x -> x + 1", "start; call 2.1 4");
    for text in ["fun x -> x +", "fun x -> x + ("] {
        change(&mut state, Change::Edit(Which::Left, text.into()));
    }
    let mut reloaded = State::default();
    change(&mut reloaded, Change::Visit(link::encode(&state.document)));
    for state in [&state, &reloaded] {
        assert!(state.table.has_errors());
        assert_eq!(
            (state.document.term.text.as_str(), last(state).as_str()),
            ("fun x -> x + (", "4 P ret 3 5")
        );
    }
}

#[test]
fn moves_that_stop_fitting_come_back_when_they_fit_again() {
    let mut state = state("fun x -> x + 1", "start; call 2.1 4");
    change(&mut state, Change::Edit(Which::Left, "fun x -> x".into()));
    assert_eq!(last(&state), "2 P ret 1 fn");
    assert!(state.table.refusal.as_ref().unwrap().contains("move 3 is illegal here"));
    change(&mut state, Change::Edit(Which::Left, "fun x -> x - 1".into()));
    assert_eq!(last(&state), "4 P ret 3 3");
}

#[test]
fn undo_redo_and_going_on_from_an_earlier_row() {
    let mut state = state(
        "let c = ref 0 in fun () -> c := !c + 1; !c",
        "start; call 2.1 (); call 2.1 (); call 2.1 ()",
    );
    change(&mut state, Change::Rewind(3));
    assert_eq!(last(&state), "4 P ret 3 1");
    change(&mut state, Change::Redo);
    assert_eq!(last(&state), "6 P ret 5 2");
    change(&mut state, Change::Undo);
    make(&mut state, "start");
    assert_eq!((last(&state).as_str(), state.can_redo()), ("6 P ret 5 fn", false));
}

#[test]
fn a_draft_takes_a_control_target_and_the_exception_lights_its_way() {
    let mut state = state("new_exn ()", "start; call 2.1 fn; call 2.1 fn");
    let raise = state.choices().len() - 1;
    for step in [Change::Compose(raise), Change::ComposeTarget(Target::Question(4)), Change::Commit]
    {
        change(&mut state, step);
    }
    assert_eq!((last(&state).as_str(), state.lights().unwound), ("8 P ret 3 ()", vec![7, 4]));
}

#[test]
fn a_bad_link_leaves_the_work_open() {
    let mut state = state("1 + 1", "start");
    change(&mut state, Change::Visit("#v1.eJw".into()));
    assert_eq!(last(&state), "2 P ret 1 2");
    assert!(state.notice.unwrap().contains("cut off"));
}

#[test]
fn a_term_that_has_no_error_is_the_one_that_everything_is_about() {
    let term = crate::document::Source { text: "1".into(), sound: Some("2".into()) };
    assert_eq!(State::new(Document { term, ..Document::default() }).document.played(), "1");
}

/// A user who presses everything, in any order, on any example.
#[test]
fn no_sequence_of_changes_fails_or_leaves_a_link_that_opens_as_something_else() {
    let examples = examples::all();
    for seed in 0..400 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let mut state = State::settled(rng.choice(&examples).unwrap().shown.clone(), 100_000);
        for _ in 0..40 {
            let (n, playing) = (rng.usize(..8), state.document.mode == Mode::Play);
            let rules =
                Rules { opponent: Opponent::NAMES[n % 4].1, visible: n == 5, innocent: n == 6 };
            let text = rng.choice(&examples).unwrap().shown.term.text.clone();
            let step = match rng.u8(..28) {
                0..6 => Change::Take(n % 5),
                6 => Change::Compose(n % 4),
                7 => Change::ComposeJustifier(n),
                8 => Change::ComposeTarget(
                    state
                        .draft
                        .iter()
                        .flat_map(|draft| rng.choice(draft.targets.clone()))
                        .next()
                        .unwrap_or(Target::Root),
                ),
                9 => Change::Commit,
                10 => Change::Undo,
                11 => Change::Redo,
                12 => Change::Rewind(n),
                13 | 14 if playing => {
                    Change::Show([View::Play, View::Hidden, View::Beside, View::Reduce][n % 4])
                }
                15 if state.document.view != View::Beside => {
                    Change::Remodel([Model::Control, Model::Monad][n % 2])
                }
                16 => Change::Rule(rules),
                17 => Change::Follow(Which::BOTH[n % 2]),
                18 => Change::Edit(
                    Which::Left,
                    if n < 3 {
                        text
                    } else {
                        state.document.term.played().to_owned() + ["", " ("][n % 2]
                    },
                ),
                19 => Change::Annotate(Annotation {
                    id: n + rng.usize(..2) * 1_000_000,
                    name: "x".into(),
                    note: String::new(),
                    hidden: rng.bool(),
                }),
                20 => Change::Step(Some(n as u64)),
                21 => Change::Present,
                22 => Change::Slide(n as isize - 5),
                23 => Change::Restyle(crate::diagram::Style {
                    horizontal: rng.bool(),
                    ..Default::default()
                }),
                24 => Change::PrintedK(rng.bool()),
                25 => Change::Cut(Some(n % 3)),
                _ => Change::Focus(Some(n + rng.usize(..3) * 1_000_000)),
            };
            change(&mut state, step);
            let _ = (state.shown_scene(), state.lights(), state.announcement(), state.witness());
        }
        let reopened =
            State::settled(link::decode(&link::encode(&state.document)).unwrap(), 100_000);
        assert_eq!(
            (reopened.scene(false), &reopened.document),
            (state.scene(false), &state.document),
            "seed {seed}"
        );
    }
}
