//! The translation to Standard ML: its declarations and its refusals.

use crate::lang::translate::{Translation, sml_declaration, translate};
use crate::testing::{program, sml};

#[test]
fn declarations_can_be_applied_to_each_other() {
    let declare = |source, name| sml_declaration(&program(source), name).unwrap();
    let context = declare(
        "fun t -> new_exn e in handle e in t (true, e) with 4 : (bool * exn -> int) -> int",
        "context",
    );
    let term = declare("fun (b, e) -> if b then raise e else 1 + 1", "term");
    assert_eq!(
        sml::run(&[format!("{context}\n{term}\nval () = print (IntInf.toString (context term))")]),
        ["4"]
    );
    assert_eq!(declare("fun x -> x", "same"), "val same : unit -> unit = fn x => x");
    assert!(sml_declaration(&program("()"), "val").is_err());
}

#[test]
fn an_open_term_is_refused() {
    let refusal = translate(&program("x : int |- x"), Translation::Sml).unwrap_err();
    assert_eq!(
        refusal.message,
        "only a closed term can be translated to Standard ML, and `x` is a free variable"
    );
}
