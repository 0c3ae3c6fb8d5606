//! Long, deep and large input, on a stack smaller than a browser's.

use super::{assert_reads_back, compiled};
use crate::lang::limits::{NESTING, SOURCE_BYTES};
use crate::lang::{compile, print};

const STACK_BYTES: usize = 768 << 10;
const TOO_DEEP: Option<&str> = Some("limit of 500 levels");
const TOO_LARGE: Option<&str> = Some("limit of 10000 nodes");

/// The text is refused with a message that has these words; or, given none, it compiles and prints.
#[track_caller]
fn check(input: &str, expect: Option<&str>) {
    let run = || compile(input).map(|program| print(&program)).err().map(|error| error.message);
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
    let refusal =
        std::thread::scope(|scope| thread.spawn_scoped(scope, run).unwrap().join().unwrap());
    let agrees = match (&refusal, expect) {
        (Some(message), Some(words)) => message.contains(words),
        (refusal, expect) => refusal.is_none() && expect.is_none(),
    };
    assert!(agrees, "{input:.100} gave {refusal:?}");
}

#[test]
fn chains_do_not_nest() {
    let links = [
        "let x = x + 1 in ",
        "let (x, y) = (x, x) in ",
        "match (x, x) as (y, x). ",
        "x; ",
        "new r := x in ",
    ];
    for link in
        links.into_iter().chain(["new_exn e. ", "let rec f n = f x in ", "if x = 0 then (); "])
    {
        check(&format!("let x = 0 in {}x", link.repeat(10_000)), None);
    }
    let chain = format!("let x = 0 in {}x", "let x = x + 1 in ".repeat(10_000));
    assert_reads_back(&chain);
    assert!(print(&compiled(&chain)).lines().all(|line| !line.starts_with(' ')));
}

#[test]
fn everything_else_nests() {
    let forms = [
        ("(", "x", ")"),
        ("fun x -> ", "x", ""),
        ("f (", "x", ")"),
        ("", "x", " + x"),
        ("x + (", "x", ")"),
        ("true && ", "true", ""),
        ("- ", "x", ""),
        ("(x, ", "x", ")"),
        ("not (", "true", ")"),
        ("let x = ", "x", " in x"),
        ("let (x, y) = ", "p", " in p"),
        ("if true then x else ", "x", ""),
        ("case s as in1(x). x | in2(x). ", "x", ""),
        ("handle e in ", "x", " with x"),
        ("handle e in x with ", "x", ""),
        ("", "diverge", " x"),
    ];
    for (before, middle, after) in forms {
        let context = "x : int, f : int -> int, e : exn, s : int + int, p : int * int |-";
        let nested =
            |levels| format!("{context} {}{middle}{}", before.repeat(levels), after.repeat(levels));
        check(&nested(NESTING), None);
        check(&nested(NESTING + 1), TOO_DEEP);
        check(&nested(20_000), TOO_DEEP);
    }
    let many = |piece: &str| piece.repeat(50_000);
    for text in [
        many("!"),
        many("catch e in "),
        format!("fun {}", many("(")),
        format!("() : {}", many("var[")),
    ] {
        check(&text, TOO_DEEP);
    }
    check(&format!("({}1)", many("1, ")), TOO_DEEP);
    check(&format!("fun {}-> 1", many("_ ")), TOO_DEEP);
    check(&format!("fun ({}_) -> 1", many("_, ")), TOO_DEEP);
}

#[test]
fn types() {
    check(&format!("let x = 1 in {}x", "let x = (x, x) in ".repeat(40)), TOO_LARGE);
    check(
        &format!("let x = 1 in {}x + 1", "let x = (x, x) in ".repeat(40)),
        Some("but `int` is expected"),
    );
    check(&format!("let x = 1 in {}x", "let x = (x, 1) in ".repeat(10_000)), TOO_DEEP);
    check(&format!("diverge : int{}", " ref".repeat(40)), TOO_LARGE);
    check(&format!("diverge : {}1", "1 -> ".repeat(50_000)), TOO_DEEP);
    check(&format!("{}1{}", "in1 (".repeat(NESTING - 1), ")".repeat(NESTING - 1)), None);
    check(&format!("diverge : {}bool", "bool * ".repeat(39)), None);
    let context: Vec<String> = (0..20_000).map(|n| format!("x{n} : 1")).collect();
    check(&format!("{} |- ()", context.join(", ")), TOO_DEEP);
}

#[test]
fn variables_share_their_types() {
    let program =
        compiled(&format!("x : int{} |- {}x", " ref".repeat(10), "let x = x in ".repeat(10_000)));
    assert!(program.vars.iter().all(|var| std::ptr::eq(var.ty.kind(), program.vars[0].ty.kind())));
}

#[test]
fn only_a_limit_is_told_as_one() {
    let is_limit = |text: &str| compile(text).unwrap_err().is_limit();
    assert!(is_limit(&" ".repeat(SOURCE_BYTES + 1)));
    assert!(is_limit(&format!("(diverge : int{})", " ref".repeat(20))));
    assert!(!is_limit("limit"));
    assert!(!is_limit("let limit"));
}

#[test]
fn source_length() {
    check(&format!("{}1", " ".repeat(SOURCE_BYTES - 1)), None);
    check(&format!("{}1", " ".repeat(SOURCE_BYTES)), Some("limit of 1 MiB"));
    check(&"(*".repeat(SOURCE_BYTES / 2), Some("never closed"));
    check(&"x".repeat(SOURCE_BYTES), Some("unknown name"));
}
