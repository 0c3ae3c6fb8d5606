//! Reading moves, and refusing those that break a rule.

use crate::game::{Arena, Model, Play, notation};
use crate::playing::Session;
use crate::testing::{number, played, program};
use std::rc::Rc;

const TERM: &str = "fun f -> f 1 : (int -> 0) -> 0";

/// The moves must be refused with this message, at this piece of their text.
#[track_caller]
fn check(moves: &str, place: &str, message: &str) {
    let mut session = Session::new(program(TERM), Model::Control);
    let error = notation::parse(moves).and_then(|steps| session.follow(&steps)).unwrap_err();
    assert!(error.message.contains(message), "{}", error.message);
    assert_eq!(&moves[error.span.range()], place);
}

#[test]
fn an_illegal_move_is_refused_with_its_rule() {
    check("call 1.1 ()", "call 1.1 ()", "justification: a play opens with `start`");
    check("start; call 9.1 fn", "call 9.1 fn", "justification: there is no move 9");
    check("start; call 0.1 fn", "call 0.1 fn", "justification: there is no move 0");
    check("start; ret 1 fn", "ret 1 fn", "justification: move 1 is Opponent's own");
    check(
        "start; call 2.2 fn",
        "call 2.2 fn",
        "enabling: there is no function 2.2, since move 2 brings only one",
    );
    check("start; call 2.0 fn", "call 2.0 fn", "enabling: there is no function 2.0");
    check("start; ret 2 ()", "ret 2 ()", "enabling: move 2 is an answer");
    check("start; call 2.1 3", "call 2.1 3", "type `int -> 0`, such as `fn`, not `3`");
    check("start; call 2.1 fn; ret 4 ()", "ret 4 ()", "type `0`, and there is none");
    check(
        "start; call 2.1 fn ^1",
        "call 2.1 fn ^1",
        "control pointers: Opponent's question points to an earlier question of Player",
    );
    check("start; call 2.1 fn ^2", "call 2.1 fn ^2", "and `2` is not one");
    check("start; call 2.1 fn; exn 4", "exn 4", "belong to the monad model");
    check("P start", "P start", "alternation: it is Opponent's turn");
    check("start; 5 O call 2.1 fn", "5 O call 2.1 fn", "numbered 5, but it is move 3");
    check("start; call 2.1 fn; P call 3.1 2", "P call 3.1 2", "Player plays `call 3.1 1 ^3`");
}

#[test]
fn a_misspelled_move_is_refused_at_its_place() {
    check("start; cal 2.1 fn", "cal", "expected a move");
    check("start; call 2 fn", "fn", "expected `.`");
    check("start; call 2.1", "", "expected a value, but the move ends");
    check("start (1, 2", "", "expected `,` or `)`");
    check("start 99999999999999999999", "99999999999999999999", "out of range");
    check("start () start", "start", "expected the end of the move");
    check(&format!("start {}", "(".repeat(100_000)), "(", "limit: a value may nest");
}

#[test]
fn numbers_sides_pointers_and_comments_are_optional() {
    let whole = played(
        "new_exn ()",
        "# a comment\r\n1 O start () ^*\r\n2 P ret 1 (fn, fn)\r\nO call 2.1 fn;;4 call 3.1 ()\n \
         call 2.2 ()",
    );
    assert_eq!(
        notation::print(whole.play()),
        notation::print(played("new_exn ()", "start;call 2.1 fn;call 2.2 ()").play())
    );
    assert_eq!(whole.play().len(), 6);
}

#[test]
fn only_bool_prints_as_true_and_false() {
    let session = played("(true, (in1 () : 1 + int), in2 (1, 2))", "start");
    assert_eq!(notation::bare(session.play(), number(2)), "ret 1 (true, (in1(()), in2((1, 2))))");
}

#[test]
fn a_type_with_a_trillion_shapes_is_one_offer() {
    let signature =
        crate::lang::parse_signature(&format!("x : {} |- 1", vec!["bool"; 40].join(" * ")))
            .unwrap();
    assert_eq!(Play::new(Rc::new(Arena::new(&signature)), Model::Control).offers().len(), 1);
}

#[test]
fn an_answer_goes_back_to_its_questions_control_target() {
    let session =
        played("new_exn ()", "start; call 2.1 fn; call 2.1 fn; call 2.1 fn ^4; call 2.2 ()");
    assert_eq!(session.play().open_after(10).collect::<Vec<_>>(), [4, 3].map(number));
}

#[test]
fn typeset_moves_are_read() {
    let term = "fun n -> n + 0";
    let typeset = played(term, "Start\u{2009}() ˆ∗\u{b}call 2.1 –3；call 2.1 −4");
    assert_eq!(
        notation::print(typeset.play()),
        notation::print(played(term, "start; call 2.1 -3; call 2.1 -4").play())
    );
    check("start ˆ∗; oﬀ 2.1 fn", "oﬀ", "expected a move");
}
