//! What each kind of challenge takes and refuses, beyond the answers that the lessons list.

use super::{answered, clock, find, judged};
use crate::course::attempt::{open, with_answer};
use crate::course::grading::Basis;
use crate::course::marking::mark;
use crate::course::mistake::Mistake;
use crate::document::challenge::{Challenge, Kind};
use crate::document::{Document, Source};
use crate::game::Opponent;
use crate::lang::Language;

#[test]
fn any_right_solution_passes() {
    let longer = "start; start; call 4.1 (5, fn); call 4.1 (3, fn); ret 8 (); ret 6 ()";
    assert_eq!(answered(&find("views", "guilty"), longer).basis, Some(Basis::Checked));
    let negated = "let r = ref 0 in fun n -> let old = !r in r := 0 - n; 0 - old";
    assert_eq!(answered(&find("state", "write"), negated).basis, Some(Basis::Proved));
    let later = "f (); up := !up + n; down := !down - n";
    assert_eq!(answered(&find("worlds", "restore"), later).basis, Some(Basis::Proved));
    let locked = "let busy = ref false
        let withdraw n pay = if not !busy && 0 < n && n <= !funds then begin
          busy := true; pay n; funds := !funds - n; busy := false end";
    assert_eq!(answered(&find("break-account", "mend"), locked).basis, Some(Basis::Proved));
}

#[test]
fn a_wrong_term_gets_back_a_play_on_which_it_goes_wrong() {
    let report =
        answered(&find("questions", "whole"), "fun n -> if n < 0 || n = 8641 then 0 - n else n");
    assert_eq!(report.play.as_deref(), Some("start (); call 2.1 8641"));
    assert!(
        report
            .remark
            .contains("it replies `ret 3 -8641`, and the hidden term replies `ret 3 8641`")
    );
}

#[test]
fn the_play_that_breaks_a_mend_can_be_played() {
    let careless = "let withdraw n pay = if 0 < n && n <= !funds then (pay n; funds := !funds - n)";
    let report = answered(&find("break-account", "mend"), careless);
    let moves = report.play.unwrap();
    assert!(moves.starts_with("start (); call withdraw ") && moves.contains(" fn; "), "{moves}");
    assert!(answered(&find("break-account", "break"), &moves).basis.is_some());
}

#[test]
fn a_pass_with_no_proof_says_so() {
    let recursive = "let rec fib n = if n < 2 then 1 else fib (n - 1) + fib (n - 2) in
        fun n -> if n > 12 then 0 else fib n";
    let looping = "let rec go n a b = if n < 2 then b else go (n - 1) b (a + b) in
        fun n -> if n > 12 then 0 else go n 1 1";
    let challenge = Challenge { solution: recursive.into(), ..find("questions", "whole") };
    let attempt = with_answer(challenge, looping).unwrap();
    let readings = std::cell::Cell::new(0.0);
    let hurried = || readings.replace(readings.get() + 500.0);
    let report =
        crate::course::checking::check(attempt.attempt.as_ref().unwrap(), &attempt, &hurried);
    assert_eq!(report.basis, Some(Basis::Searched));
    assert!(report.remark.contains("not a proof"));
}

#[test]
fn a_challenge_with_no_hidden_term_asks_only_for_its_play() {
    let opened = open(find("questions", "whole")).unwrap().attempt.unwrap().challenge;
    let challenge = Challenge { hidden: String::new(), ..opened };
    assert_eq!(answered(&challenge, "fun n -> if n = 5 then 5 else 3").basis, Some(Basis::Checked));
}

#[test]
fn an_attempt_that_changes_the_term_or_the_rules_does_not_pass() {
    let changed = Mistake::SetupChanged.to_string();
    let solved = with_answer(find("questions", "ask"), "start; call 2.1 true").unwrap();
    let term = Source::new("fun b -> if b then 2 else 2");
    assert_eq!(judged(&Document { term, ..solved.clone() }).remark, changed);
    assert_eq!(judged(&Document { language: Language::Ocaml, ..solved }).remark, changed);
    let guilty = with_answer(find("contexts", "tell"), "start; call 2.1 fn; ret 4 1; ret 6 0");
    assert_eq!(judged(&Document { rules: Default::default(), ..guilty.unwrap() }).remark, changed);
}

#[test]
fn a_mend_may_not_touch_what_is_asserted_and_a_client_keeps_to_its_effects() {
    let mut attempt = open(find("break-account", "mend")).unwrap();
    attempt.term.text = attempt.term.text.replace("assert (!paid <= 100);", "");
    assert_eq!(judged(&attempt).remark, Mistake::FixedPartChanged.to_string());
    let jumping = "fun m -> let kept = ref (fun () -> 0) in
        m (fun g -> kept := g); callcc (fun k -> !kept ())";
    let mut challenge = find("abstraction", "client");
    assert_eq!(answered(&challenge, jumping).remark, Mistake::TooStrong("references").to_string());
    challenge.start.rules.opponent = Opponent::Rc;
    assert_eq!(answered(&challenge, jumping).basis, Some(Basis::Checked));
}

#[test]
fn a_client_cannot_see_why_there_is_no_result() {
    let start = Document::comparing("fun () -> assert false", "fun () -> (diverge : 1)");
    let challenge = Challenge { kind: Kind::Client, start, ..Challenge::default() };
    let remark = answered(&challenge, "fun m -> m (); 1").remark;
    assert!(remark.contains("failed assertion") && remark.ends_with("does not tell them apart."));
}

#[test]
fn a_hand_in_is_marked_by_the_lecturers_copy() {
    let own = open(find("questions", "whole")).unwrap().attempt.unwrap().challenge;
    let issued = Challenge { hidden: String::new(), solution: String::new(), ..own.clone() };
    let marked = |challenge: &Challenge, answer| {
        mark(&own, &with_answer(challenge.clone(), answer).unwrap(), &clock())
    };
    assert_eq!(marked(&issued, &own.solution).basis, Some(Basis::Proved));
    assert!(marked(&issued, "fun n -> if n = 5 then 5 else 3").remark.contains("hidden term"));
    let edited = Challenge { play: "start; ret 1 fn".into(), ..issued };
    assert_eq!(marked(&edited, &own.solution).remark, "Its task is not that of the challenge.");
}

#[test]
fn a_challenge_whose_fields_do_not_fit_is_refused_in_words() {
    for (lesson, id) in [("views", "mark"), ("locality", "classify"), ("correspondence", "point")] {
        let challenge = find(lesson, id);
        let mut attempt = with_answer(challenge.clone(), &challenge.solution).unwrap();
        for drawn in [0, 999, usize::MAX] {
            attempt.attempt.as_mut().unwrap().challenge.drawn = Some(drawn);
            let is_still_right = challenge.kind == Kind::Carry;
            assert_eq!(judged(&attempt).basis.is_some(), is_still_right, "{id} {drawn}");
        }
    }
}
