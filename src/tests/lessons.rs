//! The course: every challenge can be solved and can be failed, and what the lessons quote is the
//! engine's.

use super::state::{change, make, state};
use crate::document::challenge::{Challenge, Kind};
use crate::document::course::{Course, Inline, Lesson, inlines};
use crate::document::{Change, Document, State, link};
use crate::game::notation;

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
    Course { lessons, ..toml::from_str(include_str!("../../lessons/reference.toml")).unwrap() }
}

/// The verdict on an attempt, as whoever opens its link sees it.
fn judged(attempt: Document) -> Result<(), String> {
    let mut state = State::settled(link::decode(&link::encode(&attempt)).unwrap(), 1_000_000);
    state.apply(Change::Check(attempt.attempt.unwrap().silent));
    state.verdict().unwrap()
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
                judged(challenge.clone().attempted(&challenge.solution).unwrap()),
                Ok(()),
                "{name}"
            );
            let why = judged(challenge.clone().attempted(wrong).unwrap()).expect_err(&name);
            assert!(
                !why.contains("first:")
                    && !why.contains("must have type")
                    && !why.contains("Rule of enabling"),
                "{name} is not plausible: {why}"
            );
            assert!(
                judged(challenge.clone().opened().unwrap()).is_err() && !challenge.hints.is_empty(),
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
        let state = State::settled(lesson.opened(true), 1_000_000);
        assert_eq!(state.table.turns(), lesson.diagram.moves.len(), "{}", lesson.id);
        for piece in [&lesson.before, &lesson.after].into_iter().flat_map(|text| inlines(text)) {
            let Inline::Code(code) = piece else { continue };
            for step in notation::parse(code).unwrap_or_default() {
                let is_it = |made: &crate::game::Move| {
                    (made.action, &made.shape) == (step.proposed.action, &step.proposed.shape)
                };
                assert!(state.table.play().unwrap().moves().any(is_it), "{code} in {}", lesson.id);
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
    for term in linked.chain(crate::game::Condition::ALL.map(|condition| condition.name())) {
        assert!(
            course
                .glossary
                .iter()
                .any(|entry| entry.term.split_whitespace().eq(term.split_whitespace())),
            "{term}"
        );
    }
    course.syntax.iter().for_each(|entry| drop(super::program(&entry.term)));
}

/// Progress is stored under these names. Add to this file; never rename what is in it.
#[test]
fn every_challenge_keeps_the_key_that_progress_is_stored_under() {
    let keys: Vec<String> = course()
        .lessons
        .iter()
        .flat_map(|lesson| {
            lesson
                .challenges
                .iter()
                .map(|challenge| crate::document::course::progress_key(&lesson.id, &challenge.id))
        })
        .collect();
    let frozen = include_str!("../../tests/frozen/progress.txt");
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
            find("views", "guilty")
                .attempted("start; start; call 2.1 fn; call 4.1 fn; ret 8 9; ret 10 8")
                .unwrap()
        ),
        Ok(())
    );
    assert_eq!(
        judged(
            find("arenas", "write")
                .attempted("let n = ref (-5) in fun _ -> n := !n + 5; !n")
                .unwrap()
        ),
        Ok(())
    );
}

#[test]
fn an_attempt_that_changes_the_term_or_the_rules_does_not_pass() {
    let solved = find("questions", "ask").attempted("start; call 2.1 true").unwrap();
    assert!(
        judged(Document {
            term: crate::document::Source::new("fun b -> if b then 2 else 2"),
            ..solved
        })
        .unwrap_err()
        .contains("not those of the challenge")
    );
    let guilty = find("views", "innocent")
        .attempted("start; call 2.1 fn; ret 4 1; ret 6 2; ret 8 4")
        .unwrap();
    assert!(judged(Document { rules: Default::default(), ..guilty }).is_err());
}

#[test]
fn hints_come_one_at_a_time_and_the_solution_last_and_earns_nothing() {
    let mut state = State::new(course().lessons[0].opened(false));
    change(&mut state, Change::Attempt(Box::new(find("questions", "ask"))));
    for shown in 1..=2 {
        change(&mut state, Change::Hint);
        assert_eq!(
            (state.document.attempt.as_ref().unwrap().hints, state.verdict()),
            (shown, None)
        );
    }
    change(&mut state, Change::Hint);
    assert_eq!((state.verdict(), state.earned()), (Some(Ok(())), None));
    change(&mut state, Change::Retry);
    make(&mut state, "start; call 2.1 false");
    assert_eq!(
        (state.verdict(), state.earned()),
        (Some(Ok(())), Some("riposte.solved.questions/ask".into()))
    );
}

#[test]
fn a_lecturers_play_solves_the_challenge_that_is_made_from_it() {
    for moves in ["start; call 2.1 fn; call 2.2 ()", "start; call 2.2 ()"] {
        for kind in [Kind::Reach, Kind::Predict, Kind::Write] {
            let challenge = Challenge::from_state(&state("new_exn ()", moves), kind).unwrap();
            assert_eq!(
                judged(challenge.clone().attempted(&challenge.solution).unwrap()),
                Ok(()),
                "{kind:?}"
            );
            assert!(judged(challenge.opened().unwrap()).is_err(), "{kind:?}");
        }
    }
    let mut state = state("fun x -> x + 1234", "start; call 2.1 1");
    state.setting =
        Some(Box::new(Challenge { kind: Kind::Write, title: "T".into(), ..Challenge::default() }));
    assert!(
        !serde_json::to_string(&state.set_challenge().unwrap()).unwrap().contains("1234"),
        "the solution is kept back"
    );
}
