//! How the user's moves read as code.

use crate::document::Document;
use crate::game::marks;
use crate::lang::{self, Language};
use crate::playing::Playthrough;

const ACCOUNT: &str = include_str!("../../../examples/ocaml/account.ml");

fn played(language: Language, source: &str, moves: &str) -> Playthrough {
    let mut playthrough =
        Playthrough::settled(Document::new(source).in_language(language), 100_000);
    playthrough.rewind(0);
    playthrough.make_written(moves).unwrap();
    playthrough.settle();
    playthrough
}

fn shown(language: Language, source: &str, moves: &str) -> String {
    match played(language, source, moves).transcript() {
        Ok(transcript) => marks::filled(&transcript.marked, "...", "..."),
        Err(why) => why.to_string(),
    }
}

#[test]
fn calls_nest_as_they_were_made_and_results_are_comments() {
    let moves = "start; call 2.1 (); call 2.2 80; call 6.1 fn; call 2.2 80; call 10.1 fn";
    let code = "\
let () =
  ignore (balance ()) (* 100 *);
  withdraw 80 (fun _ ->
    withdraw 80 (fun _ ->
      (* you are here *) ...))
";
    assert_eq!(shown(Language::Ocaml, ACCOUNT, moves), code);
    let marked = played(Language::Ocaml, ACCOUNT, moves).transcript().unwrap().marked;
    let on_line = |line| marks::moves(line).map(|number| number.get()).collect::<Vec<_>>();
    let lines: Vec<_> = marked.lines().map(on_line).collect();
    assert_eq!(lines, [&[][..], &[3, 4], &[5, 6, 7, 8], &[9, 10, 11, 12], &[]]);
}

#[test]
fn a_string_cannot_end_a_comment() {
    let code = shown(Language::Sml, "fun get () = \"*) x\" and one () = 1", "start; call 2.1 ()");
    assert!(code.contains("ignore (get ())") && !code.contains("*) x"), "{code}");
}

#[test]
fn a_move_with_no_reply_is_written_and_has_no_hole() {
    let code = shown(Language::Paper, "fun (n : int) -> 1 / n", "start; call 2.1 0");
    assert!(code.ends_with(" 0\n") && !code.contains("here"), "{code}");
}

#[test]
fn the_copy_of_a_terms_code_is_a_whole_program() {
    let source = "g : int -> int |- fun (f : int -> int) -> f (g 1)";
    let playthrough = played(Language::Paper, source, "start fn; call 2.1 fn; ret 4 5");
    lang::compile(&playthrough.runnable(&playthrough.transcript().unwrap())).unwrap();
}

#[test]
fn a_play_that_has_no_code_says_why() {
    let why = shown(Language::Ocaml, "let n : int = failwith \"no\" let m = 1", "start");
    assert_eq!(why, "the file does not finish loading, so no client of it runs");
    let calls = "; call 2.1 fn".repeat(300);
    let why = shown(Language::Paper, "fun (f : 1 -> 1) -> f ()", &format!("start{calls}"));
    assert_eq!(why, "it would nest deeper than the limit of 200 levels");
}
