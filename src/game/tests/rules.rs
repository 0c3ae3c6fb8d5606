//! The rules that restrict Opponent.

use crate::game::{Model, Opponent, Rules, notation};
use crate::playing::Session;
use crate::testing::program;

#[test]
fn a_forbidden_move_names_its_rule_and_the_feature_that_would_allow_it() {
    let refusal = |opponent, visible, innocent, moves: &str| {
        let mut session = Session::new(
            program("fun f -> f (fun () -> ()); 0 : ((1 -> 1) -> int) -> int"),
            Model::Control,
        );
        session.rules = Rules { opponent, visible, innocent };
        session
            .follow(&notation::parse(&format!("start; call 2.1 fn; {moves}")).unwrap())
            .err()
            .map(|error| error.message)
            .unwrap_or_default()
    };
    let says = |message: String, parts: [&str; 2]| {
        assert!(parts.iter().all(|part| message.contains(part)), "{message}")
    };
    says(
        refusal(Opponent::R, false, false, "call 2.1 fn; ret 4 0"),
        ["well-bracketing", "Exceptions or `callcc`"],
    );
    says(
        refusal(Opponent::R, false, false, "call 4.1 () ^*"),
        ["point at only the current", "`*`"],
    );
    says(
        refusal(Opponent::Re, false, false, "ret 4 0; ret 4 0"),
        ["weak bracketing", "`callcc` would"],
    );
    says(
        refusal(Opponent::Rce, true, false, "ret 4 0; call 4.1 ()"),
        ["visibility: move 4", "reference"],
    );
    assert_eq!(refusal(Opponent::Re, true, false, "call 2.1 fn; ret 4 0; call 2.1 fn ^*"), "");
    let mut twice = Session::new(program("fun f -> f () + f ()"), Model::Control);
    twice.rules.innocent = true;
    let mut follow = |moves| twice.follow(&notation::parse(moves).unwrap());
    says(
        follow("start; call 2.1 fn; ret 4 1; ret 6 2").unwrap_err().message,
        ["innocence", "made move 5"],
    );
    assert_eq!(follow("ret 6 1"), Ok(()));
}
