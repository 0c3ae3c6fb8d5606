//! The course as the page's state has it.

use super::{clock, course, find};
use crate::app::{
    AttemptChange, Change, DocumentChange, FormChange, LearnChange, MoveChange, Notice, State,
};
use crate::course::grading::Basis;
use crate::course::{Track, progress};
use crate::diagram::MoveId;
use crate::document::Document;
use crate::game::MoveNumber;
use crate::lang::Which;
use crate::testing::page::{change, make, opened};

fn in_lesson(id: &str) -> State {
    let mut state = opened(Document::new("1"));
    change(&mut state, LearnChange::Fetched(Some(course().into())));
    change(&mut state, LearnChange::Open(id.into(), 0));
    state
}

fn attempting(lesson: &str, id: &str) -> State {
    let mut state = in_lesson(lesson);
    change(&mut state, AttemptChange::Begin(Box::new(find(lesson, id))));
    state
}

fn basis(state: &State) -> Option<Basis> {
    state.report()?.basis
}

#[test]
fn hints_come_one_at_a_time_and_the_solution_last_and_earns_nothing() {
    let mut state = attempting("questions", "ask");
    for shown in 1..=2 {
        change(&mut state, AttemptChange::Hint);
        assert_eq!((state.attempt().unwrap().hints, state.report()), (shown, None));
    }
    change(&mut state, AttemptChange::Hint);
    assert_eq!((basis(&state), state.earned()), (Some(Basis::Checked), None));
    change(&mut state, AttemptChange::Retry);
    make(&mut state, "start; call 2.1 false");
    assert_eq!(basis(&state), Some(Basis::Checked));
    assert_eq!(state.earned().unwrap(), "riposte.solved.questions/ask");
}

#[test]
fn a_click_on_a_row_marks_it_and_no_view_is_lit_meanwhile() {
    let mut state = attempting("contexts", "far");
    assert!(state.lights().view.is_empty() && state.open.choices().is_empty());
    for number in [10, 9, 3, 2, 1, 9] {
        change(&mut state, MoveChange::Rewind(MoveId::Play(MoveNumber::new(number))));
    }
    change(&mut state, AttemptChange::Check);
    assert_eq!((state.lights().view.len(), basis(&state)), (4, Some(Basis::Checked)));
}

#[test]
fn a_pointer_is_drawn_on_a_move_that_is_given() {
    let mut state = attempting("pointers", "predict");
    change(&mut state, AttemptChange::Check);
    assert!(state.report().unwrap().remark.contains("came with move 11"));
    change(&mut state, MoveChange::Undo);
    change(&mut state, FormChange::Justifier(MoveNumber::new(7)));
    change(&mut state, AttemptChange::Check);
    assert_eq!(basis(&state), Some(Basis::Checked));
}

#[test]
fn written_code_is_checked_by_the_worker_and_its_grade_stays_until_it_is_edited() {
    let mut state = attempting("worlds", "restore");
    let text = state.document().term.text.replace("f ();", "f (); ();");
    change(&mut state, DocumentChange::Edit(Which::Left, text));
    change(&mut state, AttemptChange::Check);
    let job = state.requested_job().unwrap();
    let answer = job.run(&clock(), &mut drop);
    change(&mut state, Change::Answer(Box::new((job, answer))));
    let report = state.report().unwrap();
    assert!(state.open.length() >= 5 && state.requested_job().is_none());
    change(&mut state, MoveChange::Undo);
    assert_eq!(state.report(), Some(report));
    change(&mut state, DocumentChange::Edit(Which::Left, "1".into()));
    assert_eq!((state.report(), state.requested_job()), (None, None));
}

#[test]
fn a_prediction_opens_the_next_step_which_lights_a_view_a_move_at_a_time() {
    let mut state = in_lesson("views");
    change(&mut state, LearnChange::Guess(2));
    assert_eq!((state.document().lesson_step, state.guess().unwrap().1), (1, 2));
    assert_eq!(state.lights().view.len(), 1);
    change(&mut state, LearnChange::Open("views".into(), 99));
    assert_eq!((state.guess(), state.lights().view.len()), (None, 6));
}

#[test]
fn a_handler_whose_body_returns_is_not_told_as_a_jump() {
    let mut state = in_lesson("prompts");
    change(&mut state, LearnChange::Open("prompts".into(), 99));
    let jumps = |number| state.open.sentence(MoveNumber::new(number)).contains("jumps to");
    assert_eq!((jumps(8), jumps(10)), (true, false));
}

#[test]
fn the_next_lesson_is_the_first_whose_needs_are_met() {
    let course = course();
    let next = |done: &[&str]| {
        let has = |key: &str| done.iter().any(|id| key.starts_with(&progress::key(id, "")));
        course.next_to_take(Track::Games, &has).unwrap().id.clone()
    };
    assert_eq!(next(&[]), "questions");
    assert_eq!(next(&["questions", "arenas", "copycat", "views"]), "pointers");
}

#[test]
fn progress_is_loaded_from_its_file_by_either_door_and_a_damaged_one_adds_nothing() {
    let frozen = include_bytes!("../../../tests/frozen/v1-progress.json");
    let keys = [progress::key("questions", "ask"), progress::key("a-later-lesson", "new")];
    assert_eq!(progress::load(&progress::save(&keys)).unwrap(), keys);
    let mut state = in_lesson("questions");
    change(&mut state, DocumentChange::Load("p.json".into(), frozen.into()));
    assert_eq!((state.take_loaded_progress(), state.document().lesson_step), (keys.into(), 0));
    for damaged in [&frozen[..40], b"{\"riposte_progress\": 2}", b"fun x -> x", b""] {
        change(&mut state, LearnChange::LoadProgress("p.json".into(), damaged.into()));
        assert!(matches!(state.notice, Some(Notice::BadProgress(..))));
        assert!(state.take_loaded_progress().is_empty());
    }
}
