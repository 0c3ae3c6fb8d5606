//! The composed strategy against the machine, however its parts are bracketed.

use crate::denotation::{Composed, Morphism, cuts, denote};
use crate::game::{Model, notation};
use crate::lang::Type;
use crate::lang::generate::{self, Effects};
use crate::playing::{Session, Status};
use crate::testing::cases::{self, cases};
use crate::testing::program;
use crate::testing::random::{self, Coverage};
use fastrand::Rng;

/// Given Opponent's moves from the machine's play, the strategy must make the same play and end the
/// same way.
#[track_caller]
fn agrees(machine: &Session, strategy: Composed, source: &str) {
    let mut composed = Session::against(machine.program.clone(), machine.play().model(), strategy);
    for made in machine.play().moves().step_by(2) {
        composed.exchange(made.clone()).unwrap_or_else(|why| panic!("{why} in\n{source}"));
    }
    assert_eq!(notation::print(composed.play()), notation::print(machine.play()), "{source}");
    let cause =
        |status| if let Status::Silent(cause, _) = status { Ok(cause) } else { Err(status) };
    assert_eq!(cause(composed.status()), cause(machine.status()), "{source}");
}

#[test]
fn the_composed_strategy_gives_every_recorded_play() {
    for case in cases() {
        let program = program(&case.term);
        cases::check(
            &case,
            &Session::against(
                program.clone(),
                case.model,
                Composed::of(&program, case.model, None),
            ),
        );
    }
}

#[test]
fn the_composed_strategy_and_the_machine_give_the_same_plays() {
    for model in [Model::Control, Model::Monad] {
        let mut coverage = Coverage::default();
        random::terms(2000, Effects::ALL, |rng, source| {
            let mut machine = Session::new(program(source), model);
            random::play_on(rng, &mut machine, 14, random::any_move);
            coverage.count(&machine);
            let cut = rng.choice(cuts(&machine.program)).map(|(var, _)| var);
            agrees(&machine, Composed::of(&machine.program, model, cut), source);
        });
        coverage.is_rich(model == Model::Control);
    }
}

#[test]
fn composition_is_associative_and_copycat_is_its_identity() {
    let mut coverage = Coverage::default();
    for seed in 0..1000 {
        let rng = &mut Rng::with_seed(seed);
        let [a, b, c] = [(); 3].map(|()| generate::some_type(rng));
        // A function that takes a callback's caller, so that Opponent gets to call back under a
        // handler.
        let c = Type::arrow(crate::lang::parse_signature("(1 -> 1) -> 1").unwrap().result, c);
        let mut function = |from: &Type, to: &Type| {
            generate::term_of(rng, Effects::ALL, &Type::arrow(from.clone(), to.clone()))
        };
        let (second, third) = (function(&a, &b), function(&b, &c));
        let first = generate::term_of(rng, Effects::ALL, &a);
        let whole = format!("let x = {first} in let y = {second} x in {third} y");
        let machine = random::session(rng, &whole, 30);
        coverage.count(&machine);
        let parts = [first, format!("x : {a} |- {second} x"), format!("y : {b} |- {third} y")];
        let [f, g, h] = parts.map(|part| denote(&program(&part), None).0);
        let (id, [g_, h_]) = (Morphism::identity, [g.clone().extended(), h.extended()]);
        let composites = [
            f.clone().then(g_.clone()).then(h_.clone()),
            f.clone().then(g_.clone().then(h_.clone())),
            f.clone().then(g.then(h_.clone()).extended()),
            id().then(f).then(id()).then(g_).then(id().then(h_)).then(id()),
        ];
        composites.into_iter().for_each(|composite| {
            agrees(&machine, Composed::new(composite, Model::Control), &whole)
        });
    }
    coverage.is_rich(true);
}
