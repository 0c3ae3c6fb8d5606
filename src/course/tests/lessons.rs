//! The course's files: every challenge can be solved and can be failed, and what the lessons quote
//! is the engine's.

use super::{answered, course, files, judged};
use crate::course::grading::{Basis, shown_grade};
use crate::course::markup::{Inline, inlines};
use crate::course::{Lesson, Track, attempt, progress};
use crate::document::challenge::{Challenge, Kind};
use crate::game::{Condition, Move, MoveNumber, Side, notation};
use crate::lang::Language;
use crate::playing::{Choice, Playthrough};
use crate::testing::program;

/// What is said of an answer that nobody would give, or of a challenge that is at fault.
const IMPLAUSIBLE: [&str; 7] =
    [" first:", "damaged", "has an error", "must have", "must be", "Rule of enabling", "Only what"];

fn texts(lesson: &Lesson) -> impl Iterator<Item = &String> {
    let steps =
        lesson.steps.iter().flat_map(|it| [&it.text, &it.ask].into_iter().chain(&it.choices));
    steps.chain(lesson.challenges.iter().flat_map(|it| it.hints.iter().chain([&it.instructions])))
}

fn assert_none(faults: &[String]) {
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn each_challenge_takes_its_solution_and_refuses_three_wrong_answers_and_none() {
    let mut faults = Vec::new();
    for (lesson, text) in course().lessons.iter().zip(files()) {
        let table: toml::Value = toml::from_str(&text).unwrap();
        for (index, challenge) in lesson.challenges.iter().enumerate() {
            let name = format!("{}/{}", lesson.id, challenge.id);
            let is_proved = matches!(challenge.kind, Kind::Write | Kind::Mend);
            let solved = answered(challenge, &challenge.solution);
            if solved.basis != Some(if is_proved { Basis::Proved } else { Basis::Checked }) {
                faults.push(format!("{name}: {}", solved.remark));
                continue;
            }
            let wrong = table["challenges"][index]["wrong"].as_array().unwrap();
            assert!(wrong.len() >= 3 && !challenge.hints.is_empty(), "{name}");
            for answer in wrong.iter().map(|answer| answer.as_str().unwrap()) {
                let report = answered(challenge, answer);
                println!("{name}: {}", report.remark);
                let tells = report.remark.contains(&format!("`{}`", challenge.solution));
                let is_implausible = IMPLAUSIBLE.iter().any(|it| report.remark.contains(it));
                if report.basis.is_some() || tells || is_implausible {
                    faults.push(format!("{name}, on {answer}: {report:?}"));
                }
            }
            assert_eq!(judged(&attempt::open(challenge.clone()).unwrap()).basis, None, "{name}");
        }
    }
    assert_none(&faults);
}

/// Whether a challenge is solved by plain clicks on the move that is always at one place among
/// those on offer.
fn falls_to(
    challenge: &Challenge,
    pick: &dyn Fn(Vec<Choice>) -> Option<Choice>,
    all: bool,
) -> bool {
    let mut document = attempt::open(challenge.clone()).unwrap();
    document.attempt.as_mut().unwrap().checked = true;
    let mut playthrough = Playthrough::settled(document, 100_000);
    for _ in 0..12 {
        let mut choices = playthrough.choices();
        let play = playthrough.play().unwrap();
        choices.retain(|it| it.forbidden(play, playthrough.rules()).is_none());
        choices.retain(|it| all || it.is_expected(play));
        let Some(choice) = pick(choices) else { return false };
        playthrough.make(choice).unwrap();
        playthrough.settle();
        if shown_grade(&playthrough) == Some(Ok(())) {
            return true;
        }
    }
    false
}

#[test]
fn always_taking_the_default_move_solves_nothing_after_the_first_lesson() {
    let falls = |challenge: &Challenge| {
        (0..6).any(|place: usize| {
            let nth = |all: Vec<Choice>| all.get(place).or(all.last()).cloned();
            let nth_back = |all: Vec<Choice>| nth(all.into_iter().rev().collect());
            [false, true]
                .into_iter()
                .any(|all| falls_to(challenge, &nth, all) || falls_to(challenge, &nth_back, all))
        })
    };
    let course = course();
    let easy = Challenge { goal: "ret 1".into(), ..course.lessons[0].challenges[0].clone() };
    assert!(falls(&easy));
    let mut faults = Vec::new();
    for lesson in &course.lessons[1..] {
        let fallen = lesson.challenges.iter().filter(|it| !it.kind.is_written() && falls(it));
        faults.extend(fallen.map(|challenge| format!("{}/{}", lesson.id, challenge.id)));
    }
    assert_none(&faults);
}

#[test]
fn each_lesson_asks_before_it_tells_and_ends_on_a_term_that_it_has_not_shown() {
    let course = course();
    for (index, lesson) in course.lessons.iter().enumerate() {
        let Lesson { id, steps, challenges, needs, .. } = lesson;
        let asking: Vec<_> = steps.iter().filter(|step| !step.ask.is_empty()).collect();
        assert!(!asking.is_empty() && steps.last().unwrap().ask.is_empty(), "{id}");
        assert!(asking.iter().all(|step| step.answer < step.choices.len()), "{id}");
        assert!(needs.iter().all(|need| course.lessons[..index].iter().any(|it| it.id == *need)));
        if lesson.track == Track::Games {
            let term = |it: &Challenge| match it.kind {
                Kind::Write => it.solution.clone(),
                _ => it.start.term.text.clone(),
            };
            let (last, earlier) = challenges.split_last().unwrap();
            let diagrams = (0..steps.len()).map(|step| lesson.opened(step).term.text);
            assert!(earlier.len() >= 2 && (index == 0 || !needs.is_empty()), "{id}");
            assert!(diagrams.chain(earlier.iter().map(term)).all(|it| it != term(last)), "{id}");
        }
    }
}

#[test]
fn each_module_is_broken_and_then_mended() {
    let course = course();
    let modules: Vec<_> = course.lessons.iter().filter(|it| it.track == Track::Modules).collect();
    for language in [Language::Ocaml, Language::Sml] {
        assert!(modules.iter().any(|module| module.diagram.language == language));
    }
    assert!(modules.len() >= 10);
    for Lesson { challenges, .. } in modules {
        assert_eq!((&*challenges[0].goal, challenges[1].kind), ("fail", Kind::Mend));
    }
}

#[test]
fn each_step_plays_and_what_it_lights_is_the_start_of_a_view() {
    let mut faults = Vec::new();
    for (lesson, text) in course().lessons.iter().zip(files()) {
        let table: toml::Value = toml::from_str(&text).unwrap();
        for (index, step) in lesson.steps.iter().enumerate() {
            let Playthrough { document, replay, .. } =
                Playthrough::settled(lesson.opened(index), 1_000_000);
            let is_read =
                table["steps"][index].get("moves").is_none() || !document.moves.is_empty();
            let Some(play) =
                replay.play().filter(|_| is_read && replay.turns() == document.moves.len())
            else {
                faults.push(format!(
                    "{} {index}: {:?} {:?}",
                    lesson.id, replay.fault, replay.refusal
                ));
                continue;
            };
            let begins = |side| {
                let view = play.view(step.lit.first().map_or(0, |it| it.get()), side);
                view.take(step.lit.len()).collect::<Vec<MoveNumber>>() == step.lit
            };
            assert!(begins(Side::Player) || begins(Side::Opponent), "{} {index}", lesson.id);
            for piece in inlines(&step.text) {
                let Inline::Code(code) = piece else { continue };
                for quoted in notation::parse(code).unwrap_or_default() {
                    let Move { action, shape, .. } = quoted.proposed;
                    let is_it = |made: &Move| (made.action, &made.shape) == (action, &shape);
                    assert!(play.moves().any(is_it), "{code} in {}", lesson.id);
                }
            }
        }
    }
    assert_none(&faults);
}

fn linked(text: &str) -> impl Iterator<Item = String> {
    inlines(text).into_iter().filter_map(|piece| match piece {
        Inline::Term(_, term) => Some(term.split_whitespace().collect::<Vec<_>>().join(" ")),
        _ => None,
    })
}

#[test]
fn every_linked_term_is_in_the_glossary_and_every_form_of_the_reference_compiles() {
    let course = course();
    let meanings = course.glossary.iter().map(|entry| &entry.meaning);
    let terms = course.lessons.iter().flat_map(texts).chain(meanings).flat_map(|it| linked(it));
    for term in terms.chain(Condition::ALL.map(|condition| condition.name().into())) {
        assert!(course.glossary.iter().any(|entry| entry.term == term), "{term}");
    }
    course.syntax.iter().for_each(|entry| drop(program(&entry.term)));
}

/// A term is explained where it is linked to the glossary.
#[test]
fn no_term_is_used_before_it_is_explained() {
    let plain_words = ["answer", "move", "open", "play", "question"];
    let course = course();
    let mut unexplained: Vec<&str> = course.glossary.iter().map(|entry| &*entry.term).collect();
    unexplained.retain(|term| !plain_words.contains(term));
    let mut faults = Vec::new();
    for lesson in course.lessons.iter().filter(|lesson| lesson.track == Track::Games) {
        for text in texts(lesson) {
            unexplained.retain(|term| !linked(text).any(|it| it == *term));
            let words = text.split(|it: char| !it.is_alphabetic() && it != '-').collect::<Vec<_>>();
            let words = format!(" {} ", words.join(" "));
            let uses =
                |term: &&&str| ["", "s"].iter().any(|s| words.contains(&format!(" {term}{s} ")));
            faults
                .extend(unexplained.iter().filter(uses).map(|it| format!("{it} in {}", lesson.id)));
        }
    }
    assert_none(&faults);
}

/// Progress is stored under these names. Add to this file; never rename what is in it.
#[test]
fn every_challenge_keeps_the_key_that_progress_is_stored_under() {
    let keys = |lesson: &Lesson| -> Vec<String> {
        lesson.challenges.iter().map(|it| progress::key(&lesson.id, &it.id)).collect()
    };
    let mut keys: Vec<String> = course().lessons.iter().flat_map(keys).collect();
    let mut frozen: Vec<_> = include_str!("../../../tests/frozen/progress.txt").lines().collect();
    keys.sort();
    frozen.sort();
    assert_eq!(keys, frozen);
}
