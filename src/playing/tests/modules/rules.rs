//! What a client cannot do.

use super::{STACK, check, followed, ocaml, refused, sealed, sml};
use crate::document::Document;
use crate::game::{Opponent, Rules, notation};

fn against(opponent: Opponent, document: Document) -> Document {
    Document { rules: Rules { opponent, ..Rules::default() }, ..document }
}

#[test]
fn a_handle_is_only_given_back_and_at_its_type() {
    let stack = ocaml(STACK);
    refused(&stack, "start; call pop #new", "only the module can make a value of type");
    refused(&stack, "start; call create (); call pop []", "It has given `#4.1`");
    refused(&stack, "start; call pop #2.1", "there is no handle `#2.1`");
    refused(&stack, "start; call create (); call push #4.1", "`#4.1` has type");
    refused(&stack, "start; call push #3.2", "the next handle that this move makes is `#3.1`");
    refused(&stack, "start; call push true", "play an integer or a handle");
    check(&stack, "start; call push ()", &["call push 0", "ret 3 fn"]);
    let two = sealed(
        "type 'a t val text : string t val first : 'a t -> 'a",
        r#"type 'a t = 'a let text = "a" let first x = x"#,
    );
    refused(&two, "start; call first #2.1", "`#2.1` has type `string t`");
}

#[test]
fn a_value_of_a_type_that_the_module_chose_stays_in_its_call() {
    let functor = ocaml(
        r#"module F (X : sig val id : 'a -> 'a end) = struct
             let run () = let n = X.id 1 in n + String.length (X.id "ab")
           end"#,
    );
    let first = "start; call 2.1 {id = fn}; call run (); ret 6 #6.1";
    check(&functor, &format!("{first}; ret 8 #8.1"), &["ret 5 3"]);
    refused(&functor, &format!("{first}; ret 8 #6.1"), "`#6.1` is from another call");
    refused(&functor, &format!("{first}; ret 8 1"), "only the module can make");
}

#[test]
fn a_value_that_is_not_of_the_type_is_named() {
    let module = ocaml("type t = A | B of int let f (_ : t list) = () let g (_ : int) = ()");
    refused(&module, "start; call f [B true]", "`true` is not of type `int`, as `0` is");
    refused(&module, "start; call f [C]", "`C` is no constructor of `t`. There are `A`, `B`");
    refused(&module, "start; call f [B]", "`B` is not of type `t`");
    refused(&module, "start; call g 4611686018427387904", "does not fit in ML's 63 bits");
    refused(&module, "start; call f [A", "expected `]`, but the move ends");
    refused(&module, r#"start; call g "\q""#, "an escape that stands for no character");
    refused(&module, "start; exn 1", "expected an exception");
    refused(&module, "start; start", "a module is started once");
    refused(&module, "call g 1", "a play opens with `start`");
}

#[test]
fn each_opponent_has_only_its_own_effects() {
    let module = ocaml("let run f = f () + 1 let fail () : int = raise Exit");
    let raises = "start; call run fn; exn 4 Exit";
    let catches = "start; call run fn; call fail (); ret 4 1";
    let passes_on = "start; call run fn; call fail (); exn 4 Exit";
    let swaps = "start; call run fn; call fail (); exn 4 Not_found";
    let skips = "start; call run fn; call run fn; ret 4 1";
    let repeats = "start; call run fn; ret 4 1; ret 4 2";
    let allowed = |opponent| {
        let document = against(opponent, module.clone());
        [raises, catches, passes_on, swaps, skips, repeats]
            .map(|moves| followed(&document, moves).is_ok())
    };
    assert_eq!(allowed(Opponent::R), [false, false, true, false, false, false]);
    assert_eq!(allowed(Opponent::Re), [true, true, true, true, false, false]);
    assert_eq!(allowed(Opponent::Rc), [false, false, true, false, true, true]);
    assert_eq!(allowed(Opponent::Rce), [true; 6]);
}

#[test]
fn a_continuation_is_thrown_to_and_never_answers() {
    let module = sml("open SMLofNJ.Cont \
        fun grab (f : int cont -> int) = callcc f + 1 fun leave (k : int cont) : unit = throw k 3");
    check(&module, "start; call grab fn; call 4.1 5", &["ret 3 6"]);
    check(&module, "start; call leave fn", &["call 3.1 3"]);
    refused(&module, "start; call leave fn; exn 4 Div", "a throw to a continuation has no answer");
}

#[test]
fn stored_moves_of_the_papers_language_keep_their_meaning() {
    for text in ["start; call 2.1 in1(TRUE) #2.1 is the handler", "start # 1.1", "exn 3 #3.1"] {
        assert_eq!(notation::parse_any(text), notation::parse(text));
    }
    assert_eq!(notation::parse_any("start; cal 2.1"), notation::parse("start; cal 2.1"));
}
