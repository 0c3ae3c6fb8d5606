//! Seeded random plays, as clients, under the real compilers.

use super::{NoClient, client, transcript};
use crate::game::ml::{Effects, Palette};
use crate::game::{Action, Model, Move, MoveNumber, Opponent, Play, Rules, marks, notation};
use crate::lang::Language;
use crate::ml;
use crate::playing::{Session, Status};
use fastrand::Rng;
use serde::Deserialize;
use std::process::{Command, Stdio};
use std::rc::Rc;

#[derive(Deserialize)]
struct Pair {
    name: String,
    language: Option<Language>,
    signature: Option<String>,
    left: String,
    right: String,
}

fn pairs() -> Vec<Pair> {
    #[derive(Deserialize)]
    struct File {
        pair: Vec<Pair>,
    }
    let texts = [
        include_str!("../../../tests/cases/clients.toml"),
        include_str!("../../../tests/cases/witnesses.toml"),
    ];
    texts.iter().flat_map(|text| toml::from_str::<File>(text).unwrap().pair).collect()
}

fn random_move(play: &Play, rules: Rules, rng: &mut Rng) -> Option<Move> {
    let actions: Vec<Action> = play.offers().into_iter().flat_map(|offer| offer.actions).collect();
    (0..50).find_map(|_| {
        let action = *rng.choice(&actions)?;
        let mut made = Move::new(action, rng.choice(play.values(action, Palette::USUAL).shapes)?);
        if !play.is_empty() && rng.usize(..4) == 0 {
            let write = rng.choice(play.writes(Palette::USUAL).collect::<Vec<_>>());
            made.effects = Effects::new(Vec::new(), write.into_iter().collect());
        }
        rules.check(play, &play.admit(made.clone()).ok()?.played).ok().map(|()| made)
    })
}

/// Whether the compiler prints `reached`.
fn reaches(language: Language, text: &str) -> Result<bool, String> {
    Ok(output(language, text)?.lines().any(|line| line == "reached"))
}

/// What the compiler prints. It must accept the text, and end well.
fn output(language: Language, text: &str) -> Result<String, String> {
    let folder = tempfile::tempdir().unwrap();
    let (compiler, file) = match language {
        Language::Sml => ("sml", folder.path().join("whole.sml")),
        _ => ("ocaml", folder.path().join("whole.ml")),
    };
    std::fs::write(&file, text).unwrap();
    let output = Command::new(compiler).arg(file).stdin(Stdio::null()).output().unwrap();
    let printed = String::from_utf8_lossy(&output.stdout);
    match output.status.success() {
        true => Ok(printed.into_owned()),
        false => Err(format!("{printed}{}", String::from_utf8_lossy(&output.stderr))),
    }
}

/// Plays at random against two modules, until they part or the play is long enough.
fn check(pair: &Pair, texts: [&str; 2], seed: u64) {
    let language = pair.language.unwrap_or(Language::Ocaml);
    let opponent = if language == Language::Sml { Opponent::Rce } else { Opponent::Re };
    let rules = Rules { opponent, ..Rules::default() };
    let interface = pair.signature.as_deref();
    let [left, right] = texts.map(|text| ml::Input { language, text, interface, export: None });
    let programs = ml::compile_pair(&left, &right).unwrap();
    let mut sessions = programs.map(|program| Session::new(Rc::new(program), Model::Monad));
    let mut rng = Rng::with_seed(seed);
    let are_alike = |[one, other]: &[Session; 2]| one.play().moves().eq(other.play().moves());
    for _ in 0..rng.usize(2..12) {
        let Some(made) = random_move(sessions[0].play(), rules, &mut rng) else { break };
        for session in &mut sessions {
            session.exchange(made.clone()).unwrap();
            assert!(session.status() == Status::Waiting, "{}", pair.name);
        }
        if !are_alike(&sessions) {
            break;
        }
    }
    let (play, parted) = (sessions[0].play(), !are_alike(&sessions));
    let rival = sessions[1].play().moves().last().filter(|_| parted);
    let context = format!("{}, seed {seed}\n{}", pair.name, notation::print(play));
    let client = match client(play, rival, &texts) {
        // Standard ML cannot go back into a structure's declaration.
        Err(NoClient::InnerFunctor) if language == Language::Sml => return,
        written => written.unwrap_or_else(|error| panic!("{context}{error}")),
    };
    for (text, expected) in texts.iter().zip([true, false]).take(1 + usize::from(parted)) {
        let reached = reaches(language, &format!("{text}\n{client}"));
        assert_eq!(reached, Ok(expected), "{context}{client}");
    }
}

/// `PLAYS=50` tries more of them for each pair.
#[test]
fn a_random_play_is_replayed_by_its_client_and_only_against_its_module() {
    let plays = std::env::var("PLAYS").map_or(3, |count| count.parse().unwrap());
    for (index, pair) in (0..).zip(pairs()) {
        let (left, right) = (pair.left.as_str(), pair.right.as_str());
        for (play, texts) in
            (0..plays).zip([[left, right], [right, left], [left, left]].iter().cycle())
        {
            check(&pair, *texts, 1000 * index + play);
        }
    }
}

/// The search makes no such play, but one can be played by hand.
#[test]
fn ocaml_applies_a_functor_within_a_callback() {
    let texts = [true, false].map(|noted| {
        format!(
            "let made = ref false
             let watch (f : unit -> unit) = made := false; f (); !made
             module Make (X : sig val n : unit -> int end) = struct
               let () = made := {noted}
               let get () = X.n ()
             end"
        )
    });
    let texts = texts.each_ref().map(String::as_str);
    let language = Language::Ocaml;
    let interface = Some(
        "val watch : (unit -> unit) -> bool
         module Make (_ : sig val n : unit -> int end) : sig val get : unit -> int end",
    );
    let [left, right] = texts.map(|text| ml::Input { language, text, interface, export: None });
    let moves = "start; call 2.1 fn; call 2.2 {n = fn}; call 6.1 (); ret 8 5; ret 4 ()";
    let sessions = ml::compile_pair(&left, &right).unwrap().map(|program| {
        let mut session = Session::new(Rc::new(program), Model::Monad);
        for step in notation::parse_in(moves, language).unwrap() {
            session.exchange(step.proposed).unwrap();
        }
        session
    });
    let client = client(sessions[0].play(), sessions[1].play().moves().last(), &texts).unwrap();
    let reached = texts.map(|text| reaches(language, &format!("{text}\n{client}")));
    assert_eq!(reached, [Ok(true), Ok(false)], "{client}");
}

/// Plays at random, and runs the transcript: it must print what the play did, and come to its hole.
/// Gives the code, if there is any.
fn check_transcript(input: &ml::Input, turns: usize, seed: u64) -> Option<String> {
    let (language, text) = (input.language, input.text);
    let rules = Rules { opponent: Opponent::of(language), ..Rules::default() };
    let [program, _] = ml::compile_pair(input, input).unwrap();
    let mut session = Session::new(Rc::new(program), Model::Monad);
    let mut rng = Rng::with_seed(seed);
    for _ in 0..rng.usize(2..turns) {
        let Some(made) = random_move(session.play(), rules, &mut rng) else { break };
        session.exchange(made).unwrap();
    }
    let play = session.play();
    let names = [None, Some("x"), Some("f2"), Some("ignore"), Some("calls"), Some("o")];
    let naming = |number: MoveNumber, _| names[number.get() / 2 % names.len()].map(String::from);
    let context = format!("{text}\nseed {seed}\n{}", notation::print(play));
    let written = match transcript(play, &[text], &naming) {
        Err(NoClient::InnerFunctor) if language == Language::Sml => return None,
        written => written.unwrap_or_else(|error| panic!("{context}{error}")),
    };
    let print = if language == Language::Sml { "TextIO.print" } else { "Stdlib.print_string" };
    let hole = format!("({print} \"<here>\"; {})", written.stop);
    let code = marks::filled(&written.marked, &hole, &written.stop);
    let mut expected: Vec<u8> =
        play.moves().skip(2).flat_map(|made| made.effects.printed().to_vec()).collect();
    expected.extend(b"<here>");
    let printed = output(language, &format!("{text}\n{code}"));
    let printed = printed.unwrap_or_else(|error| panic!("{context}{code}{error}"));
    assert!(printed.contains(&*String::from_utf8_lossy(&expected)), "{context}{code}{printed}");
    Some(code)
}

#[test]
fn a_transcript_runs_after_its_module_and_comes_to_its_hole() {
    let plays = std::env::var("PLAYS").map_or(1, |count| count.parse().unwrap());
    for (index, pair) in (0..).zip(pairs()) {
        let language = pair.language.unwrap_or(Language::Ocaml);
        let interface = pair.signature.as_deref();
        let input = ml::Input { language, text: &pair.left, interface, export: None };
        for play in 0..plays {
            check_transcript(&input, 12, 1000 * index + play);
        }
    }
}

/// These modules print every move of Opponent's, so the same output means the same moves.
#[test]
fn a_transcript_makes_the_moves_of_its_play() {
    let ocaml = r#"
        open struct
          let say what n = print_string (what ^ string_of_int n ^ ";")
          let ask f n =
            match f n with
            | m -> say "got" m; m
            | exception e -> say "raised" n; raise e
          let kept = ref (fun (n : int) -> n)
        end
        let twice f = say "twice" 0; let n = ask f 1 in ask f (n + 1)
        let keep f = say "keep" 0; kept := f
        let run n = say "run" n; if n = 1 then failwith "one" else ask !kept n
        let lend (f : (int -> int) -> unit) =
          say "lend" 0; f (fun n -> say "lent" n; n); say "back" 0"#;
    let sml = r#"
        local
          fun say what n = print (what ^ Int.toString n ^ ";")
          fun ask f n =
            let val m = f n handle e => (say "raised" n; raise e) in say "got" m; m end
          val kept = ref (fn (n : int) => n)
        in
          fun twice f = (say "twice" 0; ask f (ask f 1 + 1))
          fun keep f = (say "keep" 0; kept := f)
          fun run n = (say "run" n; if n = 1 then raise Fail "one" else ask (!kept) n)
          fun lend (f : (int -> int) -> unit) =
            (say "lend" 0; f (fn n => (say "lent" n; n)); say "back" 0)
        end"#;
    let plays = std::env::var("PLAYS").map_or(1, |count| count.parse().unwrap());
    for (language, text, seeds, words) in [
        (Language::Ocaml, ocaml, 40, ["try", "incr calls", "saved"]),
        (Language::Sml, sml, 12, ["handle", "case !calls", "throw"]),
    ] {
        let input = ml::Input { language, text, interface: None, export: None };
        let all: String =
            (0..seeds * plays).map(|seed| check_transcript(&input, 24, seed).unwrap()).collect();
        assert!(words.iter().all(|word| all.contains(word)), "{all}");
    }
}

#[test]
fn a_transcript_hides_no_export_that_comes_from_the_library() {
    let text = "let lend (f : (unit -> unit) -> unit) = f ignore include Int";
    let interface = Some("val lend : ((unit -> unit) -> unit) -> unit val succ : int -> int");
    let input = ml::Input { language: Language::Ocaml, text, interface, export: None };
    let [program, _] = ml::compile_pair(&input, &input).unwrap();
    let mut session = Session::new(Rc::new(program), Model::Monad);
    let moves = "start; call 2.1 fn; call 4.1 (); call 2.2 1";
    for step in notation::parse_in(moves, input.language).unwrap() {
        session.exchange(step.proposed).unwrap();
    }
    let code = transcript(session.play(), &[text], &|_, _| Some("succ".into())).unwrap().runnable();
    assert_eq!(output(input.language, &format!("{text}\n{code}")), Ok(String::new()), "{code}");
}
