//! `riposte grade`.

use crate::{printed, refused};
use serde_json::{Value, json};
use std::path::Path;

fn document(goal: &str, moves: &str, hints: usize) -> String {
    let term = json!({"text": "fun x -> x * x"});
    let challenge =
        json!({"title": "Root", "start": {"term": term}, "goal": goal, "hints": ["Two"]});
    let attempt = json!({"challenge": challenge, "hints": hints});
    json!({"riposte": 1, "document": {"term": term, "moves": moves, "attempt": attempt}})
        .to_string()
}

/// What is printed for hand-ins with these names and texts, and for any further arguments.
fn graded(folder: &Path, hand_ins: &[(&str, String)], further: &[&str]) -> String {
    let path = |name: &str| folder.join(name).display().to_string();
    let mut arguments = vec!["grade".to_owned(), "-".into()];
    for (name, text) in hand_ins {
        std::fs::write(path(name), text).unwrap();
        arguments.push(path(name));
    }
    let arguments: Vec<&str> =
        arguments.iter().map(String::as_str).chain(further.iter().copied()).collect();
    printed(&arguments, document("ret 16", "", 0)).replace(&path(""), "")
}

#[test]
fn each_hand_in_is_a_row_whatever_is_wrong_with_it() {
    let folder = tempfile::tempdir().unwrap();
    let right = document("ret 16", "start; call 2.1 -4", 1);
    let link = printed(&["play", "-", "--format", "link"], &right);
    let hand_ins = [
        ("right", right.clone()),
        ("cut", right[..60].into()),
        ("wrong", document("ret 16", "start; call 2.1 8", 0)),
        ("edited", document("ret 0", "start; call 2.1 0", 0)),
        ("swapped", document("ret 16", "start; call 2.1 0", 0).replacen("x * x", "16", 1)),
        ("shown", document("ret 16", "start; call 2.1 4", 2)),
        ("term", "fun x -> 16".into()),
    ];
    let further = [link.trim(), "#v1.zzz", "no such file", "--format", "json"];
    let rows: Value = serde_json::from_str(&graded(folder.path(), &hand_ins, &further)).unwrap();
    let results: Vec<_> = rows.as_array().unwrap().iter().map(|row| &row["result"]).collect();
    let expected = "pass damaged fail fail fail fail damaged pass damaged damaged";
    assert_eq!(results, expected.split(' ').collect::<Vec<_>>());
    let first =
        json!({"hand_in": "right", "result": "pass", "basis": "checked", "hints": 1, "remark": ""});
    assert_eq!((&rows[0], &rows[7]["hand_in"]), (&first, &json!("link 8")));
    assert!(rows[2]["remark"].as_str().unwrap().contains("`call 2.1 8`"));
}

#[test]
fn text_stays_text_in_a_spreadsheet_and_on_a_terminal() {
    let folder = tempfile::tempdir().unwrap();
    let names = ["=1+1", " @x", "a\"b,c", "d;=2", "e\u{1b}[2J\nf"];
    let csv = graded(folder.path(), &[], &[&names[..], &["--format", "csv"]].concat());
    let starts = ["hand_in,result,", "'=1+1,", "' @x,", "\"a\"\"b,c\",", "\"d;'=2\",", "e [2J f,"];
    assert_eq!(csv.lines().count(), starts.len());
    assert!(csv.lines().zip(starts).all(|(line, start)| line.starts_with(start)), "{csv}");
    let text = graded(folder.path(), &[], &names);
    assert!(text.lines().count() == starts.len() && !text.contains('\u{1b}'), "{text}");
}

#[test]
fn the_challenge_itself_must_be_one() {
    refused(&["grade", "-", "hand-in"], "fun x -> x", &["<stdin>", "no challenge"]);
}
