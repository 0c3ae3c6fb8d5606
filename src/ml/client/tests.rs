//! Seeded random plays, as clients, under the real compilers.

use super::{NoClient, client};
use crate::game::ml::{Effects, Palette};
use crate::game::{Action, Model, Move, Opponent, Play, Rules, notation};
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

/// Whether the compiler prints `reached`. It must accept the text, and end well.
fn reaches(language: Language, text: &str) -> Result<bool, String> {
    let folder = tempfile::tempdir().unwrap();
    let (compiler, file) = match language {
        Language::Sml => ("sml", folder.path().join("whole.sml")),
        _ => ("ocaml", folder.path().join("whole.ml")),
    };
    std::fs::write(&file, text).unwrap();
    let output = Command::new(compiler).arg(file).stdin(Stdio::null()).output().unwrap();
    let printed = String::from_utf8_lossy(&output.stdout);
    match output.status.success() {
        true => Ok(printed.lines().any(|line| line == "reached")),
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
