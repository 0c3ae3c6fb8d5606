//! What crosses the boundary, and how it is written.

use super::{STACK, check, followed, ocaml, refused, sealed, sml};
use crate::game::ml::Palette;
use crate::game::{Action, FunctionNumber, MoveNumber, notation};
use crate::lang::Language;
use crate::playing::Status;

/// A value goes into the identity at a type, and comes back.
#[track_caller]
fn echo(declarations: &str, ty: &str, written: &str, shown: &str) {
    let module = ocaml(&format!("{declarations} let id (x : {ty}) = x"));
    check(&module, &format!("start; call id {written}"), &[&format!("ret 3 {shown}")]);
}

#[test]
fn data_is_written_as_in_ocaml() {
    let same = [
        ("int list list", "[[1; -2]; []]"),
        ("(int * int) * bool * unit", "((1, 2), true, ())"),
        ("int * (int * int)", "(1, (2, 3))"),
        ("string", r#""a\"\\\n\255; # é""#),
        ("char list", r"['a'; '\''; '\000'; ';']"),
        ("int option option", "(Some (Some (-1)))"),
        ("(unit -> unit) option", "(Some fn)"),
        ("(int, string) result", r#"(Error "no")"#),
        ("exn list", r#"[Not_found; Failure "hd"]"#),
        ("int array", "[||]"),
    ];
    for (ty, value) in same {
        echo("", ty, value, value);
    }
    echo("", "(int * int) list", "[1, 2]", "[(1, 2)]");
    echo("", "(int * int) list", "[1, 2; 3, 4;]", "[(1, 2); (3, 4)]");
    echo("", "int option", "Some 1", "(Some 1)");
    echo("type p = {x : int; y : bool}", "p", "{y = true; x = 1}", "{x = 1; y = true}");
    let shapes = "type 'a t = A | B of 'a * 'a t | C | D of (int * int) | E of {n : int}";
    let value = "[A; B (1, B (2, C)); D (1, 2); E {n = 3}]";
    echo(shapes, "int t list", value, value);
    echo("module M = struct type t = A | B end", "M.t", "B", "M.B");
}

#[test]
fn data_is_written_as_in_standard_ml() {
    let module = sml("datatype t = leaf | node of t * int \
        fun id (x : int list * char * {b : t, a : string option} * int vector) = x");
    let value = r##"([1, ~2], #"a", {a = SOME "s", b = node (leaf, 1)}, #[1, 2])"##;
    check(&module, &format!("start; call id {value}"), &[&format!("ret 3 {value}")]);
}

#[test]
fn the_module_sees_the_value_that_was_written() {
    let module = ocaml(
        "type t = A | B of int | C | D of {mutable n : int; m : int}
         let weigh = List.map (function A -> 1 | B n -> n | C -> 3 | D r -> r.n - r.m)",
    );
    check(&module, "start; call weigh [C; D {m = 1; n = 5}; A; B 7]", &["ret 3 [3; 4; 1; 7]"]);
}

#[test]
fn a_function_is_called_by_its_name_or_its_number() {
    let module = ocaml(
        "let n = 1 let ( +! ) a b = a + b
         module A = struct let f x = x + 1 let g () = 0 end module B = struct let f x = x + 2 end
         type r = {get : unit -> int} let make n = {get = fun () -> n}
         let span ~from ?(by = 1) () = from + by",
    );
    check(&module, "start; call 2.2 1", &["call A.f 1", "ret 3 2"]);
    check(&module, "start; call B.f 1; call g ()", &["ret 3 3", "call A.g ()", "ret 5 0"]);
    check(&module, "start; call (+!) 1 2", &["call ( +! ) 1", "ret 3 fn", "call 4.1 2", "ret 5 3"]);
    check(&module, "start; call make 1; call make 2; call get ()", &["call 6.1 ()", "ret 7 2"]);
    check(&module, "start; call span ~from:1 ~by:5 ()", &["ret 7 6"]);
    check(&module, "start; call span 1 None ()", &["ret 7 2"]);
    refused(&module, "start; call span ~by:5", "the next has the label `~from:`");
    refused(&module, "start; call f 1", "`f` could be any of `A.f`, `B.f`");
    refused(&module, "start; call h 1", "no function is called `h`. There are `+!`, `A.f`");
    refused(&module, "start; call A.f 1 2", "no function to take one more argument");
}

#[test]
fn every_operator_is_read_back() {
    let operators = "let ( let* ) = succ let ( mod ) = succ let ( * ) = succ let ( ~- ) = succ
        let ( .%() ) = succ let ( .![]<- ) = succ let ( +. ) = succ";
    let module = ocaml(&format!("module M = struct {operators} end {operators}"));
    let calls: Vec<String> = (1..=14).map(|k| format!("call 2.{k} (-1)")).collect();
    check(&module, &format!("start; {}", calls.join("; ")), &["call ( +. ) -1", "ret 29 0"]);
}

#[test]
fn a_recursive_type_may_hold_functions_or_grow() {
    let stream =
        ocaml("type s = S of int * (unit -> s) let rec from n = S (n, fun () -> from (n + 1))");
    check(&stream, "start; call from 0; call 4.1 (); call 6.1 ()", &["ret 7 (S (2, fn))"]);
    let nested = "type 'a t = One of 'a | Two of ('a * 'a) t";
    echo(nested, "int t", "Two (Two (One ((1, 2), (3, 4))))", "(Two (Two (One ((1, 2), (3, 4)))))");
}

#[test]
fn an_abstract_value_is_a_new_handle_each_time() {
    let counter = sealed(
        "type t val zero : t val same : t -> t val value : t -> int",
        "type t = int let zero = 7 let same n = n let value n = n",
    );
    let moves = ["call same #2.1", "ret 3 #4.1", "call value #4.1", "ret 5 7"];
    check(&counter, "start; call same zero; call value #4.1", &moves);
}

#[test]
fn opponents_handles_are_distinct_integers_in_the_order_that_they_are_made() {
    let module = ocaml("let sort l = List.sort compare l let same (a, b) = a = b");
    check(&module, "start; call same (#new, #new)", &["call same (#3.1, #3.2)", "ret 3 false"]);
    check(&module, "start; call same (#3.1, #3.1)", &["ret 3 true"]);
    check(&module, "start; call sort [#new; 5; #new; 0]", &["ret 3 [0; #3.1; 5; #3.2]"]);
    let stack = ocaml(STACK);
    check(&stack, "start; call create (); call push 1 #4.1; call pop #4.1", &["ret 9 1"]);
    check(&stack, "start; call create (); call push #new #4.1; call pop #4.1", &["ret 9 #5.1"]);
}

#[test]
fn an_exception_has_its_name_or_else_a_handle() {
    check(&ocaml(STACK), "start; call create (); call pop #4.1", &["exn 5 Stack.Empty"]);
    let module = sealed(
        "exception Bad of int * string val run : (unit -> unit) -> int val fail : int -> unit",
        r#"exception Bad of int * string exception Hidden
           let run f = try f (); 0 with Bad (n, _) -> n | Hidden -> 1 | Division_by_zero -> 2
           let fail = function 0 -> raise Hidden | 1 -> failwith "hd" | n -> ignore (1 / (n - 2))"#,
    );
    check(&module, "start; call fail 1", &[r#"exn 3 (Failure "hd")"#]);
    check(&module, "start; call fail 2", &["exn 3 Division_by_zero"]);
    check(&module, r#"start; call run fn; exn 4 Bad (5, "")"#, &["ret 3 5"]);
    check(&module, "start; call run fn; exn 4 Division_by_zero", &["ret 3 2"]);
    check(&module, "start; call run fn; exn 4 #new", &["exn 4 #5.1", "exn 3 #5.1"]);
    let moves = ["exn 5 #6.1", "exn 4 #6.1", "ret 3 1"];
    check(&module, "start; call run fn; call fail 0; exn 4 #6.1", &moves);
    refused(&module, "start; call run fn; exn 4 Hidden", "`Hidden` is no constructor of `exn`");
    check(&ocaml(r#"let n : int = failwith "no""#), "start", &[r#"exn 1 (Failure "no")"#]);
}

#[test]
fn a_functors_argument_is_opponents_to_supply() {
    let functor = ocaml(
        "module Max (X : sig type t exception Tie val less : t * t -> bool end) = struct
           exception Same
           let max (a, b) = try if X.less (a, b) then b else a with X.Tie -> raise Same
         end",
    );
    let applied = "start; call 2.1 {less = fn}; call max (#new, #new)";
    check(&functor, &format!("{applied}; ret 6 true"), &["ret 5 #5.2"]);
    check(&functor, &format!("{applied}; exn 6 Tie"), &["exn 6 X.Tie", "exn 5 Max.Same"]);
    refused(&functor, &format!("{applied}; call 2.1 {{less = fn}}"), "applied once");
}

#[test]
fn what_is_printed_is_on_the_next_move() {
    let module = ocaml(
        r#"let () = print_string "up" let f g = print_int 1; (g () : unit); print_endline "é""#,
    );
    let moves = [
        r#"ret 1 {f = fn} printing "up""#,
        "call f fn",
        r#"call 3.1 () printing "1""#,
        "ret 4 ()",
        r#"ret 3 () printing "é\n""#,
    ];
    check(&module, "start; call f fn; ret 4 ()", &moves);
    assert!(followed(&module, "start; P ret 1 {f = fn}").is_ok());
    refused(&module, r#"start; P ret 1 {f = fn} printing "down""#, "not the strategy's");
    refused(&module, r#"start printing "a""#, "only what the module prints");
}

#[test]
fn mutable_things_are_shared() {
    let module = ocaml(
        "let count = ref 0 let tick () = incr count; !count let get () = count
         let swap (a, b) = let x : int = !a in a := !b; b := x
         let clear a = Array.fill a 0 2 0
         type node = {id : int; mutable next : node option} let tie n = n.next <- Some n",
    );
    check(&module, "start; call tick ()", &["ret 3 1 with #2.1 := 1"]);
    check(&module, "start; call tick () with #2.1 := 9", &["ret 3 10 with #2.1 := 10"]);
    check(&module, "start; call get ()", &["ret 3 #2.1"]);
    let moves = ["call swap (ref 5 as #3.1, #2.1)", "ret 3 () with #2.1 := 5 with #3.1 := 0"];
    check(&module, "start; call swap (ref 5, count)", &moves);
    check(&module, "start; call swap (ref 5 as #3.1, #3.1)", &["ret 3 ()"]);
    check(&module, "start; call clear [|0; 1; 2|]", &["ret 3 () with #3.1.(1) <- 0"]);
    let tied = "start; call tie {id = 1; next = None}";
    check(&module, tied, &["ret 3 () with #3.1.next <- Some #3.1"]);
    check(&module, "start; call tie ({id = 1; next = Some #3.1} as #3.1)", &["ret 3 ()"]);
    refused(&module, &format!("{tied}; call get () with #3.1.id <- 2"), "no such cell");
    refused(&module, "start; call clear [|1; 2|] with #3.1.(2) <- 2", "no such cell");
    refused(&module, "start; call get () with #2.1 := true", "`true` is not of type `int`");
}

#[test]
fn a_cell_that_holds_a_function_is_in_every_move_whether_or_not_it_was_written() {
    let module = ocaml("let hook = ref (fun () -> 1) let run () = !hook () + 1");
    check(&module, "start; call run ()", &["ret 3 2 with #2.1 := fn"]);
    let moves = ["call 3.1 () with #2.1 := fn", "ret 4 5", "ret 3 6 with #2.1 := fn"];
    check(&module, "start; call run () with #2.1 := fn; ret 4 5", &moves);
}

#[test]
fn a_long_or_deep_value_crosses_and_a_vast_one_meets_the_limit() {
    let module = ocaml(
        "type t = Z | S of t | P of t * t
         let rec iterate f n x = if n = 0 then x else iterate f (n - 1) (f x)
         let deep n = iterate (fun t -> S t) n Z let wide n = iterate (fun t -> P (t, t)) n Z",
    );
    let session = followed(&module, "start; call deep 50000").unwrap();
    assert_eq!(notation::print(session.play()).matches("(S ").count(), 50_000);
    assert_eq!(followed(&module, "start; call wide 60").unwrap().status(), Status::OutOfMemory);
    refused(&module, &format!("start; call deep {}", "(".repeat(100_000)), "may nest at most");
}

#[test]
fn values_are_listed_from_the_plainest_and_say_whether_they_are_all() {
    let module = sealed(
        "type t val make : unit -> t val use : t -> unit val pick : bool option -> unit
         val sum : int list -> unit",
        "type t = int let make () = 0 let use = ignore let pick = ignore let sum = ignore",
    );
    let listed = |moves: &str, k| {
        let call = Action::Call(MoveNumber::new(2), FunctionNumber::new(k));
        let palette = Palette { integers: &[0, 1], size: 2, ..Palette::USUAL };
        let values = followed(&module, moves).unwrap().play().values(call, palette);
        let spelled = values.shapes.iter().map(|shape| shape.spelled(Language::Ocaml));
        (spelled.collect::<Vec<_>>().join(" | "), values.complete)
    };
    assert_eq!(listed("start", 2), (String::new(), true));
    assert_eq!(listed("start; call make (); call make ()", 2), ("#6.1 | #4.1".into(), true));
    assert_eq!(listed("start", 3), ("None | Some true | Some false".into(), true));
    assert_eq!(listed("start", 4), ("[] | [0] | [1] | [0; 0]".into(), false));
}
