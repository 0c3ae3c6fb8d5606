//! ML's translations against the programs that they come from, on the machine and the compilers.

use crate::lang::Language::{self, Ocaml, Sml};
use crate::lang::core::Program;
use crate::lang::translate::Translation::{self, Core, Cps, Exceptions};
use crate::ml::{self, Input, Purpose};
use crate::playing::{self, Ending, Stream};
use crate::testing::sml;

const READING: &str = "for reading only";

fn input(language: Language, text: &str) -> Input<'_> {
    Input { language, text, interface: None, export: None }
}

fn translated(language: Language, text: &str, to: Translation) -> String {
    ml::translate(&input(language, text), to).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// What a program prints, and how it ends. A translation reports an uncaught exception itself.
fn run(program: &Program) -> (String, String) {
    let (mut printed, mut errors) = (Vec::new(), Vec::new());
    let ending = playing::run(program, 2_000_000_000, &mut |stream, bytes| match stream {
        Stream::Output => printed.extend_from_slice(bytes),
        Stream::Error => errors.extend_from_slice(bytes),
    });
    let ending = match ending {
        Ending::Exited(1 | 2) if errors.ends_with(b"uncaught exception\n") => "reported".into(),
        Ending::Uncaught(..) => "uncaught".into(),
        other => format!("{other:?}"),
    };
    (String::from_utf8_lossy(&printed).into(), ending)
}

fn run_text(language: Language, text: &str) -> (String, String) {
    let program = ml::compile(&input(language, text), Purpose::Run);
    run(&program.unwrap_or_else(|error| panic!("{error}\n{text}")))
}

/// The words of a text that are among these, outside its strings and comments.
fn words_among(language: Language, text: &str, sought: &[&str]) -> Vec<String> {
    let tokens = ml::highlight(text, language).into_iter().map(|(span, _)| &text[span.range()]);
    let words = tokens.filter(|token| !token.starts_with(['"', '(', '#', '\'']));
    let words = words.flat_map(|word| word.rsplit('.').next());
    words.filter(|word| sought.contains(word)).map(String::from).collect()
}

fn agrees(language: Language, source: &str, to: Translation) {
    checked(language, source, to, translated(language, source, to));
}

/// Holds a translation against its source. Gives what it prints and its text, if that is a program.
fn checked(
    language: Language,
    source: &str,
    to: Translation,
    text: String,
) -> Option<(String, String)> {
    let (printed, mut ending) = run_text(language, source);
    let passes_exceptions = text.contains("(* Exception passing");
    if passes_exceptions && ending == "uncaught" {
        ending = "reported".into();
    }
    let expected = (printed, ending);
    let program = ml::compile_translated(&input(language, source), to).unwrap();
    assert_eq!(run(&program), expected, "{text}");

    let mut gone = Vec::new();
    if passes_exceptions {
        gone.extend(["raise", "handle", "assert", "failwith", "invalid_arg"]);
        let tries = words_among(language, &text, &["try"]).len();
        let around_comparisons = text.split("try").skip(1).filter(|rest| {
            rest.trim_start().starts_with("Ok") || rest.trim_start().starts_with("Returned")
        });
        assert!(tries <= around_comparisons.count(), "{text}");
    }
    if to == Cps && language == Sml {
        gone.extend(["callcc", "throw"]);
    }
    assert_eq!(words_among(language, &text, &gone), [""; 0], "{text}");
    if text.contains(READING) {
        return None;
    }
    assert_eq!(run_text(language, &text), expected, "{text}");
    Some((expected.0, text))
}

fn files(language: Language) -> Vec<(String, String)> {
    let (name, ending) = if language == Ocaml { ("ocaml", "ml") } else { ("sml", "sml") };
    let mut files = Vec::new();
    for folder in
        [format!("tests/ml/{name}"), format!("examples/{name}"), "tests/ml/passing".into()]
    {
        let folder = format!("{}/{folder}", env!("CARGO_MANIFEST_DIR"));
        let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
        for path in paths.filter(|path| path.extension().is_some_and(|it| it == ending)) {
            files.push((path.display().to_string(), std::fs::read_to_string(path).unwrap()));
        }
    }
    files.sort();
    files
}

/// The translations of the corpus and the examples that are programs, and what they print.
fn programs(language: Language) -> (Vec<String>, Vec<String>) {
    let (mut programs, mut all) = (Vec::new(), 0);
    for (name, source) in files(language) {
        for to in [Exceptions, Cps] {
            println!("{name}, {to:?}");
            match ml::translate(&input(language, &source), to) {
                Ok(text) => programs.extend(checked(language, &source, to, text)),
                Err(error) => assert!(error.to_string().contains("`lazy` pattern"), "{error}"),
            }
            all += 1;
        }
    }
    assert!(programs.len() >= 25, "only {} of {all} are programs", programs.len());
    programs.into_iter().unzip()
}

#[test]
fn ocaml_translations_run_as_their_sources_do() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("translated.ml");
    let (printed, texts) = programs(Ocaml);
    for (printed, text) in printed.iter().zip(&texts) {
        std::fs::write(&file, text).unwrap();
        let ran = std::process::Command::new("ocaml").args(["-w", "-a"]).arg(&file).output();
        let ran = ran.expect("this test needs `ocaml`");
        let errors = String::from_utf8_lossy(&ran.stderr);
        assert!(!errors.contains("Error:"), "{errors}\n{text}");
        assert_eq!(String::from_utf8_lossy(&ran.stdout), *printed, "{text}");
    }
}

#[test]
fn sml_translations_run_as_their_sources_do() {
    let (printed, texts) = programs(Sml);
    let apart = |text: &String| format!("local\n{text}\nin end");
    let by_compiler = sml::run(&texts.iter().map(apart).collect::<Vec<_>>());
    for ((printed, found), text) in printed.iter().zip(by_compiler).zip(&texts) {
        assert_eq!(found, printed.trim(), "{text}");
    }
}

#[test]
fn corners_are_kept() {
    let cases = [
        (Ocaml, "let () = print_string \"a\" let _ = List.hd [] let () = print_string \"b\""),
        (Ocaml, "let Some x = None"),
        (Ocaml, "let f n = let a, Some b = (print_int n; print_int 2, None) in a ;; f 1"),
        (Ocaml, "let () = print_int 1; exit 3"),
        (
            Ocaml,
            "let f x = x let () = try ignore ([f] = [f]) with Invalid_argument s -> print_string s",
        ),
        (Ocaml, "let f x = x let () = try ignore (List.mem f [succ]) with _ -> print_int 1"),
        (Ocaml, "let () = at_exit (fun () -> print_int 1) let () = failwith \"no\""),
        (Ocaml, "type t = Ok | Error let f = function Ok -> raise Exit | Error -> 1 let _ = f Ok"),
        (
            Ocaml,
            "let l = lazy (print_int 1; raise Exit)
             let f () = try Lazy.force l with Exit -> () ;; f (); f ()",
        ),
        (
            Ocaml,
            "let p () n = if n < 0 then raise Exit else \"p\" ;;
             Printf.printf \"%s\" (Printf.sprintf \"%a%s\" p 1 (Printf.sprintf \"%d\" 2))",
        ),
        (
            Ocaml,
            "let rec count n = if n = 0 then raise Exit else count (n - 1) ;;
             try count 1000000 with Exit -> ()",
        ),
        (Ocaml, "let () = for i = 1 to 200000 do if i < 0 then raise Exit done"),
        (
            Sml,
            "open SMLofNJ.Cont val r = ref NONE : int cont option ref
               val n = callcc (fn k => (r := SOME k; 0)) val () = print (Int.toString n)
               val () = if n < 3 then throw (valOf (!r)) (n + 1) else raise Domain",
        ),
        (
            Sml,
            "open SMLofNJ.Cont val k = isolate (fn s => (print s; raise Div))
               val () = (throw k \"a\" handle Div => print \"b\") val () = print \"c\"",
        ),
        (Sml, "open SMLofNJ.Cont val () = print (callcc (fn k => hd (map (throw k) [\"a\"])))"),
        (
            Sml,
            "val call = SMLofNJ.Cont.callcc
             val () = print (call (fn _ => raise Div) handle Div => \"a\")",
        ),
    ];
    for (language, source) in cases {
        agrees(language, source, Exceptions);
        agrees(language, source, Cps);
    }
}

#[test]
fn arithmetic_overflows_where_it_did() {
    let source = "val most = valOf Int.maxInt val least = valOf Int.minInt
        val near = [0, 1, 2, 3, 2147483647, 2147483648,
            most div 3, most div 2, most div 2 + 1, most]
        val all = least :: near @ map ~ near @ map (fn n => ~n - 1) near
        fun show f pair = print (Int.toString (f pair) ^ \" \") handle e => print (exnName e)
        fun table f = app (fn a => app (fn b => show f (a, b)) all) all
        val () = app table [op +, op -, op *, op div, op mod]";
    agrees(Sml, source, Exceptions);
}

/// The client is written for the translated module, whose callbacks give results.
#[test]
fn a_client_may_raise_in_what_it_supplies() {
    let module = "let rec all p = function [] -> true | x :: xs -> p x && all p xs";
    let client =
        "let () = match all (fun _ -> Error Exit) [1] with Error Exit -> print_int 1 | _ -> ()";
    assert_eq!(run_text(Ocaml, &(translated(Ocaml, module, Exceptions) + client)).0, "1");
    let client = "let () = all (fun n k -> print_int n; k true) [1; 2] (fun _ -> print_int 3)";
    assert_eq!(run_text(Ocaml, &(translated(Ocaml, module, Cps) + client)).0, "123");
}

#[test]
fn what_cannot_raise_is_left_as_it_is() {
    let source = "let half n = n / 2\n\nlet halves l = List.map half (List.rev l)\n\n\
        let _ = Printf.printf \"%d\" (List.length (halves [1]))\n";
    let text = translated(Ocaml, source, Exceptions);
    assert_eq!(text.split_once("\n\n").unwrap().1, source);
}

#[test]
fn what_cannot_be_translated_says_why() {
    let check = || {
        let why = |text: &str, to| ml::translate(&input(Ocaml, text), to).unwrap_err().to_string();
        assert!(why("let x = 1", Core).contains("the paper's language"));
        assert!(why("let x = 1", Translation::Sml).contains("the paper's language"));
        assert!(why("let f (lazy x) = x", Exceptions).contains("`lazy` pattern"));
        let calls = |count| format!("let f g = {} g 0", "g 1 |> ignore; ".repeat(count));
        let tests = format!("let f n = {} 0", "if n = 0 then raise Exit; ".repeat(5000));
        for to in [Exceptions, Cps] {
            assert!(why(&calls(5000), to).contains("nested deeper"));
            assert!(why(&tests, to).contains("nested deeper"));
            agrees(Ocaml, &calls(240), to);
            agrees(Ocaml, &format!("let f n = 1 / n {}", "let _ = f 1 ".repeat(2000)), to);
        }
    };
    std::thread::Builder::new().stack_size(64 << 20).spawn(check).unwrap().join().unwrap();
}
