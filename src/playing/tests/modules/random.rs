//! Random plays: whatever is listed is legal, and so is the reply; and the play is drawn cleanly,
//! and reads back.

use super::{STACK, STEPS, check_read_back, ocaml, sealed, session, sml};
use crate::document::Document;
use crate::game::Move;
use crate::game::ml::{Effects, Palette};
use crate::playing::{Choice, Playthrough, Session, Upcoming};
use crate::testing::scenes::faults;

pub fn modules() -> Vec<Document> {
    vec![
        ocaml(STACK),
        ocaml(
            "type 'a seq = Nil | Cons of 'a * (unit -> 'a seq)
             exception Stop of (int -> int) * int ref
             let rec map f = function Nil -> Nil | Cons (x, r) -> Cons (f x, fun () -> map f (r ()))
             let guard f = try f () with Stop (g, r) -> r := g !r; raise (Stop (g, r))
             let sorted ~less ?(items = []) () = List.sort less items",
        ),
        sealed(
            "type t type box = {mutable held : t list; tag : char; mutable hook : exn -> string}
             val box : box val make : int -> t val fire : box array -> unit
             val alias : unit -> t ref * int ref val keep : 'a ref ref -> 'a",
            r#"type t = int
               type box = {mutable held : t list; tag : char; mutable hook : exn -> string}
               exception Hidden
               let box = {held = [1]; tag = 'x'; hook = fun _ -> "own"} let make n = n
               let fire = Array.iter (fun b -> b.held <- box.held; print_string (b.hook Hidden))
               let alias () = let r = ref 0 in (r, r) let keep r = ! !r"#,
        ),
        ocaml(
            "module F (M : sig type 'a t val return : 'a -> 'a t
                                val bind : 'a t -> ('a -> 'b t) -> 'b t end) = struct
               let pair m = M.bind m (fun x ->
                 M.bind (M.return \"a\") (fun s -> M.return (x, s ^ s)))
             end",
        ),
        sml("datatype t = A | B of {x : int, y : t list} exception E of t \
             fun first (v : t vector) = Vector.sub (v, 0) \
             fun twice f = (f A; f (B {x = ~1, y = []})) handle E t => t \
             fun grab (f : string SMLofNJ.Cont.cont -> string) = SMLofNJ.Cont.callcc f"),
    ]
}

/// The session after a dozen random moves of Opponent's.
pub fn played_on(unplayed: &Session, rng: &mut fastrand::Rng) -> Session {
    let mut session = unplayed.clone();
    for _ in 0..12 {
        let Some((_, made)) = rng.choice(Choice::allowed(&session)) else { break };
        let play = session.play();
        let shape = rng.choice(play.values(made.action, Palette::USUAL).shapes).unwrap();
        let writes: Vec<_> = play.writes(Palette::USUAL).take(40).collect();
        let write = rng.choice(writes).filter(|_| rng.bool());
        let effects = Effects::new(Vec::new(), write.into_iter().collect());
        session.exchange(Move { shape, effects, ..made }).unwrap();
    }
    session
}

#[test]
fn random_plays_are_legal_and_read_back_and_are_drawn_cleanly() {
    let mut rng = fastrand::Rng::with_seed(12);
    for document in modules() {
        let unplayed = session(&document);
        let mut length = 0;
        for round in 0..8 {
            let session = played_on(&unplayed, &mut rng);
            length += session.play().len();
            check_read_back(&document, &session);
            let mut played = document.clone().playing(session.play());
            played.style.horizontal = round % 4 == 0;
            let playthrough = Playthrough::settled(played, STEPS);
            let scene = playthrough.scene(None, Upcoming::Ghosts).unwrap();
            assert_eq!(faults(&scene), [""; 0]);
            for number in session.play().numbers() {
                assert_eq!(playthrough.sentence(number).matches('`').count() % 2, 0);
            }
        }
        assert!(length > 100, "{length} moves of {}", document.term.text);
    }
}
