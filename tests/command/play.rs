//! `riposte check` and `riposte play`.

use crate::{printed, refused, riposte};

#[test]
fn check_prints_the_type_however_the_file_was_saved() {
    let text = "(* é *)\r\nfun r -> r := 1; !r + 0";
    let utf16: Vec<u8> =
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin1: Vec<u8> = text.chars().map(|letter| letter as u8).collect();
    for file in [text.into(), format!("\u{feff}{text}").into_bytes(), utf16, latin1] {
        assert_eq!(printed(&["check", "-"], file), "var[int] -> int\n");
    }
}

#[test]
fn bad_input_names_its_cause_and_place() {
    refused(&["check", "-"], "let x = 1 in\nx + true", &["<stdin>:2:5", "bool"]);
    refused(&["check", "no-such-file.rce"], "", &["cannot read no-such-file.rce"]);
    refused(
        &["play", "-", "--moves", "start; ret 2 ()"],
        "()",
        &["--moves:1:8", "Rule of enabling"],
    );
    refused(&["play", "-", "--moves", "start; start"], "diverge", &["no reply to move 1"]);
    refused(&["play", "-"], "()", &["--moves"]);
}

#[test]
fn no_reply_and_an_unknown_one_are_results() {
    let play = |term| printed(&["play", "-", "--moves", "start", "--steps", "1000"], term);
    assert_eq!(play("diverge"), "1 O start () ^*\n# no reply: diverge at line 1, column 1\n");
    assert_eq!(
        play("let rec f x = f x in f ()"),
        "1 O start () ^*\n# unknown: no reply yet after 1,000 steps\n"
    );
}

#[test]
fn the_prompt_takes_moves_and_undo_from_standard_input() {
    let play = printed(
        &["play", "examples/counter.rce"],
        "start\r\ncall 2.1 ()\r\nundo\r\ncall 2.1 ()\r\n4 P ret 3 1",
    );
    assert!(
        play.ends_with("# undone: the play has 2 moves\n3 O call 2.1 () ^*\n4 P ret 3 1\n"),
        "{play}"
    );
    let ran = riposte(&["play", "examples/counter.rce"], "start\nmoves\ncall 2.1 7\n");
    assert!(
        ran.code == 2 && ran.err.contains("  call 2.1 ()\n") && ran.err.contains("<stdin>:3:1"),
        "{}",
        ran.err
    );
}

#[test]
fn each_format_holds_the_play() {
    let play = |format| {
        printed(
            &[
                "play",
                "examples/exception.rce",
                "--moves",
                "start; call 2.1 fn",
                "--format",
                format,
                "--base",
                "https://example.org/r/",
            ],
            "",
        )
    };
    let json: serde_json::Value = serde_json::from_str(&play("json")).unwrap();
    assert_eq!(
        (&json["type"], &json["moves"][3]["name"], &json["moves"][3]["control"]),
        (&"exn".into(), &"ok".into(), &"3".into())
    );
    assert!(play("link").starts_with("https://example.org/r/#v1."));
    assert_eq!(play("svg").matches("data-move=").count(), 4);
}
