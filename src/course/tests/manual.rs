//! The manual's terms compile, and its sample lesson can be solved.

use crate::app::{LearnChange, State};
use crate::course::Lesson;
use crate::course::attempt::with_answer;
use crate::course::grading::shown_grade;
use crate::testing::program;

fn fences(language: &str) -> Vec<String> {
    let of_page = |text: String| {
        text.split("```")
            .filter_map(|block| block.strip_prefix(&format!("{language}\n")).map(String::from))
            .collect::<Vec<_>>()
    };
    let docs = std::fs::read_dir("docs").unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.chain(["README.md".into()]);
    pages.map(|path| std::fs::read_to_string(path).unwrap()).flat_map(of_page).collect()
}

#[test]
fn every_term_compiles_and_the_sample_lesson_works() {
    let terms = fences("rce");
    assert!(!terms.is_empty());
    terms.iter().for_each(|term| drop(program(term)));
    let lesson: Lesson = toml::from_str(&fences("toml")[0]).unwrap();
    let challenge = &lesson.challenges[0];
    let mut state =
        State::settled(with_answer(challenge.clone(), &challenge.solution).unwrap(), 1000);
    state.apply(LearnChange::Check);
    assert_eq!(shown_grade(&state.open), Some(Ok(())));
}
