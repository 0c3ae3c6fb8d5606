//! Warnings go to standard error, and change neither the result nor the exit code.

use super::{printed, riposte};

#[test]
fn a_warning_is_given_once_beside_the_result() {
    let ran = riposte(&["run", "-"], "[1;2;3]");
    assert_eq!((ran.code, ran.out.as_str()), (0, "3\n"));
    assert!(
        ran.err.starts_with("warning: this is not a list") && ran.err.contains("<stdin>:1:1"),
        "{}",
        ran.err
    );
    let ran = riposte(&["play", "-", "--moves", "start", "--cut", "x"], "let x = [1; 2] in x");
    assert_eq!((ran.code, ran.err.matches("warning:").count()), (0, 1), "{}", ran.err);
    let ran = riposte(&["compare", "examples/value.rce", "-"], "[1; 42]");
    assert_eq!((ran.code, ran.err.matches("warning:").count()), (0, 1), "{}", ran.err);
}

#[test]
fn the_command_names_an_alias_by_its_form() {
    let methods = "((fun () -> ()), (fun () -> ()))";
    assert_eq!(printed(&["check", "-"], methods), "var[1]\n");
    assert!(
        printed(&["play", "-", "--moves", "start; call 2.2 ()", "--format", "json"], methods)
            .contains("\"read\"")
    );
}
