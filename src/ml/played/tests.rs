//! What is played of a file, and of two files at once.

use crate::lang::Language::{self, Ocaml, Sml};
use crate::lang::Spelling;
use crate::lang::interface::{Definition, Interface, Maker};
use crate::ml::{self, Error, Input, Purpose};

fn input(language: Language, text: &str) -> Input<'_> {
    Input { language, text, interface: None, export: None }
}

fn interface(input: &Input) -> Interface {
    let program = ml::compile(input, Purpose::Play).unwrap();
    (**program.signature.interface().unwrap()).clone()
}

fn shown(interface: &Interface) -> String {
    let name = interface.name.as_deref().unwrap_or("-");
    format!("{name} : {}", interface.show(&interface.played, Spelling::Ascii))
}

fn exceptions(interface: &Interface) -> Vec<&str> {
    interface.exceptions.iter().map(|exception| &*exception.name).collect()
}

/// Each declared type, with its constructors or its fields, or with who makes its values.
fn declarations(language: Language, text: &str) -> Vec<String> {
    let all = interface(&input(language, text)).declarations.into_iter();
    all.map(|declaration| {
        let names: Vec<_> = match declaration.definition {
            Definition::Variant(all) => all.into_iter().map(|it| it.name).collect(),
            Definition::Record(all) => all.into_iter().filter_map(|it| it.name).collect(),
            Definition::Abstract(Maker::Module) => vec!["module".into()],
            Definition::Abstract(Maker::Client) => vec!["client".into()],
            Definition::Abstract(Maker::Library) => vec!["library".into()],
        };
        format!("{}: {}", declaration.name, names.join(" "))
    })
    .collect()
}

#[test]
fn the_last_expression_the_one_module_or_the_export_is_played() {
    let name = |text| interface(&input(Ocaml, text)).name;
    assert_eq!(shown(&interface(&input(Ocaml, "let x = 1;; fun y -> x + y"))), "- : int -> int");
    assert_eq!(name("module type S = sig end module M = struct end"), Some("M".into()));
    assert_eq!(name("module M = struct end let x = 1"), None);
    let text = "module M = struct type n = int let ( +. ) (a : n) = [a] end;; 1";
    let export = |path| Input { export: Some(path), ..input(Ocaml, text) };
    assert_eq!(shown(&interface(&export("M.( +. )"))), "M.( +. ) : int -> int list");
    assert_eq!(ml::compile(&export("M.x"), Purpose::Play), Err(Error::Export("M.x".into())));
}

#[test]
fn types_are_named_as_a_client_names_them() {
    let text = "module M : sig type t type r = { x : t } val f : r -> int Queue.t option end = \
                struct type t = int type r = { x : t } let f _ = None end";
    let expected = ["M.r: M.x", "Queue.t: library", "option: None Some", "M.t: module"];
    assert_eq!(declarations(Ocaml, text), expected);
    let text =
        "module F (X : sig type t val x : t end) = struct type u = U of X.t let u = U X.x end";
    assert_eq!(declarations(Ocaml, text), ["X.t: client", "F.u: F.U"]);
    let text =
        "structure A : sig type t val x : t end = struct datatype t = C of exn val x = C Div end";
    assert_eq!(declarations(Sml, text), ["A.t: module"]);
    let text = "structure A :> sig eqtype t val x : t end = struct type t = int val x = 1 end";
    assert_eq!(declarations(Sml, text), ["A.t: library"]);
}

#[test]
fn exceptions_are_those_that_a_client_can_name() {
    let text = "exception Exit module M : sig exception A end = struct exception A exception B end \
                let q = Queue.take";
    let interface = interface(&input(Ocaml, text));
    let names = exceptions(&interface);
    for name in ["Exit", "M.A", "Stdlib.Exit", "Not_found", "Queue.Empty"] {
        assert!(names.contains(&name), "{name}");
    }
    assert!(!names.contains(&"M.B"));
}

fn pair(left: &str, right: &str) -> Result<Interface, String> {
    let programs = ml::compile_pair(&input(Ocaml, left), &input(Ocaml, right));
    let [left, right] = programs.map_err(|error| error.to_string())?;
    assert_eq!(left.signature, right.signature);
    Ok((**left.signature.interface().unwrap()).clone())
}

#[test]
fn a_pair_is_played_at_the_less_general_signature() {
    let (general, specific) = ("let n = 1 let f x = x", "let f x = x + 0 let n = 1");
    let expected = interface(&input(Ocaml, specific)).played;
    assert_eq!(pair(general, specific).unwrap().played, expected);
    assert_eq!(pair(specific, general).unwrap().played, expected);
    let common = pair("let f () = raise Queue.Empty", "let f () = raise Exit").unwrap();
    assert!(exceptions(&common).contains(&"Queue.Empty"));
}

#[test]
fn a_pair_that_disagrees_says_where() {
    let why = |left, right| pair(left, right).unwrap_err().split_once(": ").unwrap().1.to_string();
    assert_eq!(why("let f = 1", "let f = 1 let g = 2"), "only the right has `g`");
    assert_eq!(
        why("let f = 1", "let f = true"),
        "`f` is `int` on the left, and `bool` on the right"
    );
    let (left, right) = ("type t = A | B let x = A", "type t = B | A let x = A");
    assert_eq!(why(left, right), "they declare `t` differently");
}
