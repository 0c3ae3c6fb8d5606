//! The manual's terms compile, and its sample lesson can be solved.

use super::answered;
use crate::course::Lesson;
use crate::testing::program;

fn fences(language: &str) -> Vec<String> {
    let of_page = |text: String| {
        text.split("```")
            .filter_map(|block| block.strip_prefix(&format!("{language}\n")).map(String::from))
            .collect::<Vec<_>>()
    };
    let docs = std::fs::read_dir("docs").unwrap().map(|entry| entry.unwrap().path());
    let docs = docs.filter(|path| path.extension().is_some_and(|ending| ending == "md"));
    let pages = docs.chain(["README.md".into()]);
    pages.map(|path| std::fs::read_to_string(path).unwrap()).flat_map(of_page).collect()
}

#[test]
fn every_term_compiles_and_the_sample_lesson_works() {
    let terms = fences("rce");
    assert!(!terms.is_empty());
    terms.iter().for_each(|term| drop(program(term)));
    let lesson: Lesson = toml::from_str(&fences("toml")[0]).unwrap();
    let lesson = lesson.completed();
    let challenge = &lesson.challenges[0];
    assert!(answered(challenge, &challenge.solution).basis.is_some());
}

#[test]
fn a_lesson_with_a_text_before_and_after_has_two_steps() {
    let text = "before = 'A'\nafter = 'B'\n[diagram]\nterm.text = '1'\nmoves = 'start'";
    let lesson = toml::from_str::<Lesson>(text).unwrap().completed();
    let step = |index: usize| (&*lesson.steps[index].text, lesson.opened(index).moves.len());
    assert_eq!([step(0), step(1)], [("A", 0), ("B", 1)]);
}
