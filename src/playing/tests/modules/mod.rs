//! Plays against OCaml and Standard ML modules.

mod figures;
mod hidden;
mod random;
mod rules;
mod values;

use crate::document::{Document, Source};
use crate::game::notation;
use crate::lang::Language;
use crate::playing::{Playthrough, Session};

const STEPS: u64 = 1_000_000;

const STACK: &str = "
    module Stack : sig
      type 'a t
      exception Empty
      val create : unit -> 'a t
      val push : 'a -> 'a t -> unit
      val pop : 'a t -> 'a
      val iter : ('a -> unit) -> 'a t -> unit
    end = struct
      type 'a t = 'a list ref
      exception Empty
      let create () = ref []
      let push x s = s := x :: !s
      let pop s = match !s with [] -> raise Empty | x :: rest -> s := rest; x
      let iter f s = List.iter f !s
    end";

fn ocaml(source: &str) -> Document {
    Document::new(source).in_language(Language::Ocaml)
}

fn sealed(signature: &str, source: &str) -> Document {
    Document { signature: Source::new(signature), ..ocaml(source) }
}

fn sml(source: &str) -> Document {
    Document::new(source).in_language(Language::Sml)
}

#[track_caller]
fn session(document: &Document) -> Session {
    let playthrough = Playthrough::settled(document.clone(), STEPS);
    let session = playthrough.replay.session();
    session.unwrap_or_else(|| panic!("{:?}", playthrough.replay.fault)).clone()
}

/// The session after some moves, or why one of them is refused.
#[track_caller]
fn followed(document: &Document, moves: &str) -> Result<Session, String> {
    let mut session = session(document);
    let steps = notation::parse_in(moves, document.language);
    steps.and_then(|steps| session.follow(&steps)).map_err(|error| error.message)?;
    Ok(session)
}

/// The play must end with these moves, and be the same once it is printed or stored and read back.
#[track_caller]
fn check(document: &Document, moves: &str, last_moves: &[&str]) {
    let session = followed(document, moves).unwrap();
    let play = session.play();
    let lines: Vec<String> = play.numbers().map(|number| notation::bare(play, number)).collect();
    assert_eq!(lines[lines.len().saturating_sub(last_moves.len())..], *last_moves);
    check_read_back(document, &session);
}

#[track_caller]
fn check_read_back(document: &Document, session: &Session) {
    let printed = notation::print(session.play());
    let again = followed(document, &printed).unwrap_or_else(|why| panic!("{why} in\n{printed}"));
    assert!(again.play().moves().eq(session.play().moves()), "{printed}");
    let stored = serde_json::to_string(&document.clone().playing(session.play())).unwrap();
    let opened = Playthrough::settled(serde_json::from_str(&stored).unwrap(), STEPS);
    assert!(opened.play().unwrap().moves().eq(session.play().moves()), "{stored}");
}

#[track_caller]
fn refused(document: &Document, moves: &str, why: &str) {
    let message = followed(document, moves).err().expect("a refusal");
    assert!(message.contains(why), "{message}");
}
