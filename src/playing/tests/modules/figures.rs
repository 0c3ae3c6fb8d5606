//! A module's play as a figure, and in words.

use super::{STACK, STEPS, followed, ocaml};
use crate::diagram::tree::Tree;
use crate::diagram::{Figure, Reading};
use crate::game::Model;
use crate::playing::Playthrough;
use crate::playing::export::{Export, Format, Request};
use crate::testing::latex;

const MOVES: &str = "start; call create (); call push 1 #4.1; call iter fn #4.1; exn 12 Exit";

fn playthrough(source: &str, moves: &str) -> Playthrough {
    let session = followed(&ocaml(source), moves).unwrap();
    Playthrough::settled(ocaml(source).playing(session.play()), STEPS)
}

/// Each row: its numbers, its label, the row that it points at, and its note.
fn rows(source: &str, moves: &str) -> Vec<String> {
    let session = followed(&ocaml(source), moves).unwrap();
    let mut figure = Figure::of(session.play(), None);
    figure.fold_applications(session.play());
    let rows = figure.lines().map(|(_, line)| {
        let pointer = line.justifier.map_or(String::new(), |id| format!(" ^{id}"));
        format!("{} {}{pointer} {}", line.numbers(), line.label.text(), line.note).trim().to_owned()
    });
    rows.collect()
}

#[test]
fn a_curried_call_is_one_row() {
    let expected = [
        "1 start",
        "2 module ^1",
        "3 create ()",
        "4 #4.1 ^3",
        "5–7 push 1 #4.1",
        "8 () ^7",
        "9–11 iter fn #4.1",
        "12 fn 1 ^11",
        "13 exn Exit ^12",
        "14 exn Exit ^11",
    ];
    assert_eq!(rows(STACK, MOVES), expected);
}

#[test]
fn a_partial_application_that_prints_or_is_used_again_keeps_its_rows() {
    let source = r#"let add a b = a + b let loud a = print_string "!"; fun b -> a + b"#;
    let again = ["3 add 1", "4 fn ^3", "5 fn 2 ^4", "6 3 ^5", "7 fn 3 ^4", "8 4 ^7"];
    assert_eq!(rows(source, "start; call add 1 2; call 4.1 3")[2..], again);
    let loud = ["3 loud 1", r#"4 fn ^3 prints "!""#, "5 fn 2 ^4", "6 3 ^5"];
    assert_eq!(rows(source, "start; call loud 1 2")[2..], loud);
}

#[test]
fn each_move_is_told_in_the_modules_terms() {
    let mut playthrough = playthrough(STACK, MOVES);
    playthrough.document.reading = Some(Reading::Paper);
    let numbers = playthrough.play().unwrap().numbers();
    let sentences: Vec<String> = numbers.map(|number| playthrough.sentence(number)).collect();
    assert_eq!(sentences[1], "Player gives a module with `create`, `push`, `pop` and `iter`.");
    assert!(sentences[3].starts_with("Player returns `#4.1` (a new handle of type `'a "));
    assert_eq!(sentences[6], "Opponent gives `push` its next argument, `#4.1`.");
    assert_eq!(sentences[11], "Player calls the function of move 9, passing `1`.");
    assert_eq!(sentences[13], "Player passes `Exit` on, out of `iter`.");
}

#[test]
fn the_arena_of_a_recursive_type_is_finite() {
    let session = followed(&ocaml("type s = S of (unit -> s) let rec f () = S f"), "");
    let outline = Tree::of(session.unwrap().play().arena(), Model::Monad).outline();
    let expected = "\
OQ start
  PA module
    OQ f unit
      PA s
        OQ fn unit
          PA s
          PA exn
      PA exn
  PA exn
";
    assert_eq!(outline, expected);
}

#[test]
fn latex_sets_names_and_values_as_they_are() {
    let source = r#"let ( %$ ) (a : string) b = print_string a; [|b|]"#;
    let playthrough = playthrough(source, r#"start; call (%$) "\\{#_^~&" 1"#);
    let figures = [Format::Tikz, Format::Xy].map(|format| {
        let request = Request { format, arena: false, base: String::new() };
        let rendered = Export::of(&playthrough).unwrap().render(&request);
        assert_eq!(rendered.warnings, [""; 0]);
        rendered.text
    });
    let text = latex::pdflatex("article", &figures.join("\n\n"));
    assert_eq!(text.replace(' ', "").matches(r#""\\{#_^~&""#).count(), 4, "{text}");
}
