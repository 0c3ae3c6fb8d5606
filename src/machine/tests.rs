//! The machine by itself: its results, its use of the host's stack, and its memory.

use super::meter::Meter;
use super::value::Value;
use super::walk::Walk;
use super::*;
use crate::game::Shape;
use crate::lang::core::Tag;

const MEGABYTE: usize = 1_000_000;

fn machine(source: &str) -> Machine {
    Machine::new(&crate::lang::compile(source).unwrap(), Model::Control)
}

fn start() -> Move {
    Move::new(Action::Start, Shape::Unit).pointing(Some(Target::Root))
}

fn call(n: usize, shape: Shape, control: Target) -> Move {
    Move::new(Action::Call(MoveNumber::new(n), FunctionNumber::FIRST), shape)
        .pointing(Some(control))
}

/// The reply to a move, within so many bytes, without its control pointer.
fn exchange_within(machine: &mut Machine, made: Move, bytes: usize) -> String {
    machine.hear(&made);
    match machine.reply(&mut Budget { steps: u64::MAX, bytes }) {
        Progress::Done(Reply { outcome: Ok(made), .. }) => {
            format!("{} {}", made.action, made.shape.untyped_text())
        }
        other => format!("{other:?}"),
    }
}

fn exchange(machine: &mut Machine, made: Move) -> String {
    exchange_within(machine, made, Budget::BYTES)
}

#[track_caller]
fn check(source: &str, expected: &str) {
    assert_eq!(exchange(&mut machine(source), start()), expected);
}

fn on_a_stack_of(bytes: usize, work: fn()) {
    std::thread::Builder::new().stack_size(bytes).spawn(work).unwrap().join().unwrap();
}

#[test]
fn arithmetic_truncates_and_equality_is_structural() {
    check("(-7 / 2, -7 mod 2, -9223372036854775808 mod -1)", "ret 1 (-3, (-1, 0))");
    check("((1, in1 2) = (1, in1 2), in1 () <> in2 3, () = ())", "ret 1 (true, (true, true))");
    check("((1, 2) = (1, 3), (1, 2) <> (1, 2), in1 1 = in2 1)", "ret 1 (false, (false, false))");
}

#[test]
#[should_panic(expected = "only data of one type is compared")]
fn values_that_have_no_equality_are_not_called_different() {
    Value::Constant(crate::lang::core::Constant::New).equals(&Value::Unit, &mut 0);
}

#[test]
fn long_and_deep_computations_need_no_host_stack() {
    on_a_stack_of(512 << 10, || {
        check(
            "let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum 100000",
            "ret 1 5000050000",
        );
        check(
            "let rec wrap n f = if n = 0 then f else wrap (n - 1) (fun () -> f () + 1) in \
             wrap 100000 (fun () -> 0) ()",
            "ret 1 100000",
        );
        check(&format!("let x = 0 in {} x", "let x = x + 1 in ".repeat(10_000)), "ret 1 10000");
    });
}

#[test]
fn a_value_a_million_deep_needs_no_host_stack() {
    on_a_stack_of(128 << 10, || {
        const LENGTH: usize = 500_000;
        let list = |end| {
            (0..LENGTH).fold(end, |rest, _| Shape::inj(Tag::In2, Shape::pair(Shape::Fn, rest)))
        };
        let meter = &mut Meter::default();
        let shape = list(Shape::Unit);
        let value = Value::fill(&shape, MoveNumber::FIRST, meter);
        let mut functions = Vec::new();
        assert!(value.blank(&mut functions) == shape);
        assert!(matches!(functions[..], [Value::Foreign(1, 1), .., Value::Foreign(1, 500_000)]));

        let mut tokens = 0;
        let mut walk = Walk::shallow();
        walk.value(&value);
        walk.finish(&mut |_| tokens += 1);
        assert_eq!(tokens, 3 * LENGTH + 1);

        let [one, same, two] = [1, 1, 2].map(|end| {
            (0..2 * LENGTH).fold(Value::Int(end), |rest, _| Value::pair(rest, Value::Unit, meter))
        });
        assert!(one.equals(&same, &mut 0) && !one.equals(&two, &mut 0));
    });
}

#[test]
fn a_chain_through_every_kind_of_node_is_freed_on_a_small_stack() {
    on_a_stack_of(128 << 10, || {
        let meter = &mut Meter::default();
        let first = Closure::new(0, Default::default(), meter);
        let innermost = Rc::downgrade(&first);
        let mut chain = Value::Closure(first);
        for _ in 0..200_000 {
            let pair = Value::pair(chain.clone(), Value::inj(Tag::In1, chain, meter), meter);
            let closure = Closure::new(0, [pair].into_iter().collect(), meter);
            let slots = [Value::Closure(closure.clone())].into();
            let mut context = Context::empty(MoveNumber::FIRST);
            context
                .push(value::Frame::Let(value::Activation { closure, next: 0, slots }, 0), meter);
            chain = Value::Continuation(Rc::new(context));
        }
        drop(chain);
        assert!(innermost.upgrade().is_none());
    });
}

#[test]
fn collecting_the_store_keeps_what_only_the_play_can_reach() {
    let machine = &mut machine(
        "fun f -> let mine = ref 7 in \
         let rec churn n = if n > 0 then (let r = ref n in churn (!r - 1)) in \
         f (fun () -> churn 20000; !mine); churn 20000; !mine : ((1 -> int) -> 1) -> int",
    );
    let question = MoveNumber::new(4);
    let answer = || Move::new(Action::Ret(question), Shape::Unit);
    exchange(machine, start());
    exchange(machine, call(2, Shape::Fn, Target::Root));
    assert_eq!(exchange(machine, call(4, Shape::Unit, Target::Question(question))), "ret 5 7");
    assert_eq!(exchange(machine, answer()), "ret 3 7");
    assert_eq!(exchange(machine, call(4, Shape::Unit, Target::Root)), "ret 9 7");
    assert_eq!(exchange(machine, answer()), "ret 3 7");
}

#[test]
fn endless_recursion_meets_the_memory_limit() {
    check("let rec up n = 1 + up n in up 0", "OutOfMemory");
    let tuple = ["n"; 200].join(", ");
    let mut hoard = machine(&format!("let rec up n = let t = ({tuple}) in up n + fst t in up 0"));
    hoard.hear(&start());
    let progress = hoard.reply(&mut Budget::of_steps(5_000_000));
    assert_eq!(progress, Progress::OutOfMemory, "tuples count too");
}

/// Gives a function that holds about 7 MB.
const HOARD: &str = "let rec wrap n f = if n = 0 then f else wrap (n - 1) (fun () -> f ()) in \
                     wrap 50000 (fun () -> ())";

#[test]
fn the_limit_is_the_budgets_and_another_machine_takes_none_of_it() {
    let mut machines = [(); 3].map(|()| machine(HOARD));
    for machine in &mut machines {
        assert_eq!(exchange_within(machine, start(), 10 * MEGABYTE), "ret 1 fn");
    }
    assert_eq!(exchange_within(&mut machine(HOARD), start(), 5 * MEGABYTE), "OutOfMemory");
    let again = call(2, Shape::Unit, Target::Root);
    assert_eq!(exchange_within(&mut machines[0], again, 5 * MEGABYTE), "OutOfMemory");
}

#[test]
fn garbage_takes_none_of_the_limit() {
    let source = "let rec sum n = if n = 0 then 0 else n + sum (n - 1) in \
                  let rec again n = if n = 0 then 0 else (sum 1000; again (n - 1)) in again 200";
    assert_eq!(exchange_within(&mut machine(source), start(), MEGABYTE), "ret 1 0");
}

#[test]
fn what_forks_share_is_counted_once() {
    let [mut one, mut other] = [(); 2].map(|()| machine(HOARD));
    exchange(&mut one, start());
    exchange(&mut other, start());
    let bytes = Machine::heap_bytes([&one]);
    assert!((6 * MEGABYTE..=one.bytes()).contains(&bytes), "{bytes}");
    assert_eq!(Machine::heap_bytes([&one, &one.clone()]), bytes);
    assert_eq!(Machine::heap_bytes([&one, &other]), 2 * bytes);
}
