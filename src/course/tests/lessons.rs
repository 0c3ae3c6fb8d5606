//! The course: every challenge can be solved and can be failed, and what the lessons quote is the
//! engine's.

use crate::app::{LearnChange, State};
use crate::course::attempt::{self, with_answer};
use crate::course::grading::shown_grade;
use crate::course::markup::{Inline, inlines};
use crate::course::mistake::Mistake;
use crate::course::{Course, Lesson, progress_key, setting};
use crate::document::challenge::{Challenge, Kind};
use crate::document::link;
use crate::document::{Document, Source};
use crate::game::{Condition, Move, notation};
use crate::playing::Playthrough;
use crate::testing::page::{change, make, opened, state};
use crate::testing::program;

fn files() -> Vec<String> {
    let mut paths: Vec<_> = std::fs::read_dir("lessons")
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| !path.ends_with("reference.toml"))
        .collect();
    paths.sort();
    paths.iter().map(|path| crate::lang::decode(&std::fs::read(path).unwrap())).collect()
}

fn course() -> Course {
    let lessons = files().iter().map(|text| toml::from_str::<Lesson>(text).unwrap()).collect();
    Course { lessons, ..toml::from_str(include_str!("../../../lessons/reference.toml")).unwrap() }
}

/// The grade of an attempt, as whoever opens its link sees it.
fn judged(attempt: Document) -> Result<(), Mistake> {
    let mut state = State::settled(link::decode(&link::encode(&attempt)).unwrap(), 1_000_000);
    let silent = attempt.attempt.unwrap().silent;
    state.apply(if silent { LearnChange::CheckNoReply } else { LearnChange::Check });
    shown_grade(&state.open).unwrap()
}

#[test]
fn each_challenge_takes_its_solution_and_refuses_its_wrong_try_and_no_try() {
    let mut kinds = Vec::new();
    for (lesson, text) in course().lessons.iter().zip(files()) {
        let table: toml::Value = toml::from_str(&text).unwrap();
        assert!((1..=3).contains(&lesson.challenges.len()), "{}", lesson.id);
        for (index, challenge) in lesson.challenges.iter().enumerate() {
            let (name, wrong) = (
                format!("{}/{}", lesson.id, challenge.id),
                table["challenges"][index]["wrong"].as_str().unwrap(),
            );
            assert_eq!(
                judged(with_answer(challenge.clone(), &challenge.solution).unwrap()),
                Ok(()),
                "{name}"
            );
            let why = judged(with_answer(challenge.clone(), wrong).unwrap()).expect_err(&name);
            assert!(
                !why.to_string().contains("first:")
                    && !matches!(why, Mistake::WrongType { .. })
                    && !why.to_string().contains("Rule of enabling"),
                "{name} is not plausible: {why}"
            );
            assert!(
                judged(attempt::open(challenge.clone()).unwrap()).is_err()
                    && !challenge.hints.is_empty(),
                "{name}"
            );
            println!("{name}: {why}");
            kinds.push(challenge.kind);
        }
    }
    assert!(
        course().lessons.len() >= 14
            && [Kind::Reach, Kind::Predict, Kind::Distinguish, Kind::Write]
                .iter()
                .all(|kind| kinds.contains(kind))
    );
}

#[test]
fn every_move_that_a_lesson_quotes_is_in_the_play_of_its_diagram() {
    let mut quoted = 0;
    for lesson in course().lessons {
        let replay = Playthrough::settled(lesson.opened(true), 1_000_000).replay;
        assert_eq!(replay.turns(), lesson.diagram.moves.len(), "{}", lesson.id);
        for piece in [&lesson.before, &lesson.after].into_iter().flat_map(|text| inlines(text)) {
            let Inline::Code(code) = piece else { continue };
            for step in notation::parse(code).unwrap_or_default() {
                let is_it = |made: &Move| {
                    (made.action, &made.shape) == (step.proposed.action, &step.proposed.shape)
                };
                assert!(replay.play().unwrap().moves().any(is_it), "{code} in {}", lesson.id);
                quoted += 1;
            }
        }
    }
    assert!(quoted >= 8);
}

#[test]
fn every_linked_term_is_in_the_glossary_and_every_form_of_the_reference_compiles() {
    let course = course();
    let lessons = course.lessons.iter().flat_map(|lesson| {
        [&lesson.before, &lesson.after].into_iter().chain(
            lesson
                .challenges
                .iter()
                .flat_map(|challenge| challenge.hints.iter().chain([&challenge.instructions])),
        )
    });
    let linked = lessons
        .chain(course.glossary.iter().map(|entry| &entry.meaning))
        .flat_map(|text| inlines(text));
    let linked = linked
        .filter_map(|piece| if let Inline::Term(_, term) = piece { Some(term) } else { None });
    for term in linked.chain(Condition::ALL.map(|condition| condition.name())) {
        assert!(
            course
                .glossary
                .iter()
                .any(|entry| entry.term.split_whitespace().eq(term.split_whitespace())),
            "{term}"
        );
    }
    course.syntax.iter().for_each(|entry| drop(program(&entry.term)));
}

/// Progress is stored under these names. Add to this file; never rename what is in it.
#[test]
fn every_challenge_keeps_the_key_that_progress_is_stored_under() {
    let keys: Vec<String> = course()
        .lessons
        .iter()
        .flat_map(|lesson| {
            lesson.challenges.iter().map(|challenge| progress_key(&lesson.id, &challenge.id))
        })
        .collect();
    let frozen = include_str!("../../../tests/frozen/progress.txt");
    assert!(
        frozen.lines().count() >= 28
            && frozen.lines().all(|key| keys.iter().filter(|known| *known == key).count() == 1)
    );
}

fn find(lesson: &str, id: &str) -> Challenge {
    course()
        .lessons
        .into_iter()
        .find(|each| each.id == lesson)
        .unwrap()
        .challenges
        .into_iter()
        .find(|each| each.id == id)
        .unwrap()
}

#[test]
fn any_right_solution_passes() {
    assert_eq!(
        judged(
            with_answer(
                find("views", "guilty"),
                "start; start; call 2.1 fn; call 4.1 fn; ret 8 9; ret 10 8"
            )
            .unwrap()
        ),
        Ok(())
    );
    assert_eq!(
        judged(
            with_answer(find("arenas", "write"), "let n = ref (-5) in fun _ -> n := !n + 5; !n")
                .unwrap()
        ),
        Ok(())
    );
}

#[test]
fn an_attempt_that_changes_the_term_or_the_rules_does_not_pass() {
    let solved = with_answer(find("questions", "ask"), "start; call 2.1 true").unwrap();
    let term = Source::new("fun b -> if b then 2 else 2");
    assert_eq!(judged(Document { term, ..solved }), Err(Mistake::SetupChanged));
    let guilty =
        with_answer(find("views", "innocent"), "start; call 2.1 fn; ret 4 1; ret 6 2; ret 8 4")
            .unwrap();
    assert!(judged(Document { rules: Default::default(), ..guilty }).is_err());
}

#[test]
fn hints_come_one_at_a_time_and_the_solution_last_and_earns_nothing() {
    let mut state = opened(course().lessons[0].opened(false));
    change(&mut state, LearnChange::Attempt(Box::new(find("questions", "ask"))));
    for shown in 1..=2 {
        change(&mut state, LearnChange::Hint);
        assert_eq!(
            (state.document().attempt.as_ref().unwrap().hints, shown_grade(&state.open)),
            (shown, None)
        );
    }
    change(&mut state, LearnChange::Hint);
    assert_eq!((shown_grade(&state.open), state.earned()), (Some(Ok(())), None));
    change(&mut state, LearnChange::Retry);
    make(&mut state, "start; call 2.1 false");
    assert_eq!(
        (shown_grade(&state.open), state.earned()),
        (Some(Ok(())), Some("riposte.solved.questions/ask".into()))
    );
}

#[test]
fn a_lecturers_play_solves_the_challenge_that_is_made_from_it() {
    for moves in ["start; call 2.1 fn; call 2.2 ()", "start; call 2.2 ()"] {
        for kind in [Kind::Reach, Kind::Predict, Kind::Write] {
            let challenge = setting::suggested(&state("new_exn ()", moves).open, kind).unwrap();
            assert_eq!(
                judged(with_answer(challenge.clone(), &challenge.solution).unwrap()),
                Ok(()),
                "{kind:?}"
            );
            assert!(judged(attempt::open(challenge).unwrap()).is_err(), "{kind:?}");
        }
    }
    let state = state("fun x -> x + 1234", "start; call 2.1 1");
    let form = setting::Form { kind: Kind::Write, title: "T".into(), ..Default::default() };
    assert!(
        !serde_json::to_string(&form.set(&state.open).unwrap()).unwrap().contains("1234"),
        "the solution is kept back"
    );
}
