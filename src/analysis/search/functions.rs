//! The search on the paper's terms: the [`Functions`] that Opponent holds, and what it can usefully
//! do with them.

use super::depth::Depth;
use super::explorer::{Explorer, WIDEST};
use super::key::{Key, Part};
use super::node::Node;
use super::space::Space;
use crate::game::{
    Action, Arena, FunctionNumber, Model, Move, MoveNumber, Opponent, Play, Position, Shape, Side,
    Target,
};
use crate::lang::core::Program;
use crate::machine::{Digest, Machine, StateReader};
use rustc_hash::FxHashSet;

/// One of Player's functions that is not the same value as an earlier one.
#[derive(Clone, Copy)]
struct Function {
    position: Position,
    /// It is function `n.k`. These are narrow, since a search keeps many.
    n: u32,
    k: u32,
    identity: u128,
}

impl Function {
    fn n(self) -> MoveNumber {
        MoveNumber::new(self.n as usize)
    }

    fn k(self) -> FunctionNumber {
        FunctionNumber::new(self.k as usize)
    }
}

/// One of Opponent's moves, but for its value.
#[derive(Clone, Copy)]
pub struct Choice {
    pub action: Action,
    pub control: Option<Target>,
    /// Where the value stands.
    pub position: Position,
}

/// In the order of the type, and then of the play.
#[derive(Clone, Default)]
pub struct Functions(Vec<Function>);

/// How far shortest-first is through the moves at a node.
pub struct Moves {
    /// The next is last.
    choices: Vec<Choice>,
    integers: Option<Vec<i64>>,
    /// The number of the next value to try for that choice.
    value: u64,
}

impl Space for Functions {
    type Machine = Machine;
    type Moves = Moves;
    type Walker = Depth;

    const MOVE_COST: u64 = 150;

    fn machine(program: &Program) -> Machine {
        Machine::new(program, Model::Control)
    }

    fn after(&self, play: &Play, machines: &[Option<Machine>; 2], prunes: bool) -> Functions {
        let n = play.last_number().expect("Player has moved");
        let mut functions = self.0.clone();
        for (k, &position) in FunctionNumber::all().zip(&play[n].brings) {
            let mut digest = Digest::default();
            for machine in machines.iter().flatten() {
                machine.identity(n, k, &mut digest);
            }
            let function = Function {
                position,
                n: n.get() as u32,
                k: k.get() as u32,
                identity: digest.finish(),
            };
            let is_same = |known: &Function| {
                known.position == position && known.identity == function.identity
            };
            if !prunes || !functions.iter().any(is_same) {
                let place = functions.partition_point(|known| known.position <= position);
                functions.insert(place, function);
            }
        }
        Functions(functions)
    }

    fn bytes(&self) -> usize {
        size_of_val(self.0.as_slice())
    }

    fn key(node: &Node<Functions>, opponent: Opponent) -> (u128, u64) {
        node.key(opponent)
    }

    fn moves(node: &Node<Functions>, explorer: &Explorer<Functions>) -> Moves {
        let choices = node.choices(explorer.opponent, explorer.prunes).into_iter().rev().collect();
        Moves { choices, integers: None, value: 0 }
    }

    fn next_move(
        moves: &mut Moves,
        node: &Node<Functions>,
        explorer: &mut Explorer<Functions>,
    ) -> Option<Move> {
        let &Choice { action, control, position } = moves.choices.last()?;
        let ty = node.play.arena().ty(position);
        let integers: &[i64] = if Shape::has_integers(ty) {
            moves.integers.get_or_insert_with(|| explorer.sample_integers(&node.play))
        } else {
            &[0]
        };
        let count = Shape::count(ty, integers.len() as u64);
        if count > WIDEST {
            explorer.note_too_many_values();
        }
        let shape = if count > WIDEST && moves.value > 0 {
            Shape::any(ty, integers, &mut fastrand::Rng::with_seed(moves.value))
        } else {
            Shape::nth(ty, integers, moves.value)
        };
        moves.value = (moves.value + 1) % count.min(WIDEST);
        if moves.value == 0 {
            moves.choices.pop();
        }
        Some(Move::new(action, shape).pointing(control))
    }
}

impl Node<Functions> {
    fn nearest_handlers(&self, question: Option<MoveNumber>) -> [Option<MoveNumber>; 2] {
        self.machines.each_ref().map(|machine| machine.as_ref()?.nearest_handler(question))
    }

    /// Where Opponent's questions may point, the current question first. With `prunes`, of the
    /// targets that no handler can tell apart only the innermost is kept.
    fn targets(&self, opponent: Opponent, questions: &[MoveNumber], prunes: bool) -> Vec<Target> {
        let current = self.play.current();
        let mut targets = vec![current];
        if opponent != Opponent::R {
            let all = questions.iter().copied().map(Target::Question).chain([Target::Root]);
            targets.extend(all.filter(|&target| target != current));
        }
        if prunes {
            let mut handlers = FxHashSet::default();
            targets.retain(|target| handlers.insert(self.nearest_handlers(target.question())));
        }
        targets
    }

    /// Opponent's moves in the one thread, the most ordinary first.
    pub fn choices(&self, opponent: Opponent, prunes: bool) -> Vec<Choice> {
        let (play, arena) = (&self.play, self.play.arena());
        let questions = self.reachable(opponent);
        let targets = self.targets(opponent, &questions, prunes);
        let answer = |&question: &MoveNumber| Choice {
            action: Action::Ret(question),
            control: None,
            position: arena.ends(play[question].function).1,
        };
        let calls = |target: Target| {
            self.held.0.iter().rev().map(move |function| Choice {
                action: Action::Call(function.n(), function.k()),
                control: Some(target),
                position: arena.ends(function.position).0,
            })
        };
        let mut choices = Vec::new();
        if play.is_empty() {
            let position = arena.ends(Arena::ROOT).0;
            choices.push(Choice { action: Action::Start, control: None, position });
        }
        let (current, others) = questions.split_at(usize::from(play.current() != Target::Root));
        choices.extend(current.iter().map(answer));
        choices.extend(calls(targets[0]));
        choices.extend(others.iter().map(answer));
        choices.extend(targets[1..].iter().copied().flat_map(calls));
        choices.retain(|choice| arena.is_inhabited(choice.position));
        choices
    }

    fn key(&self, opponent: Opponent) -> (u128, u64) {
        let mut key = Key::new(&self.play);
        let mut readers: Vec<StateReader> =
            self.machines.iter().flatten().map(Machine::state_reader).collect();
        key.digest.add(Part::Node { alone: self.alone(), started: !self.play.is_empty() });
        for function in &self.held.0 {
            key.digest.add(Part::Held(function.position));
            for reader in &mut readers {
                reader.function(function.n(), function.k(), &mut |token| key.add(token));
            }
        }
        // With `callcc` every question can be reached, and which is current makes no difference.
        let mut questions = self.reachable(opponent);
        if opponent.has_callcc() {
            questions.sort_unstable();
        }
        for question in questions {
            let name = key.name_question(question);
            key.digest.add(Part::Reachable(name));
        }
        while let Some(number) = key.todo.pop() {
            key.digest.add(Part::Question(self.play[number].function));
            if number.side() == Side::Player {
                for reader in &mut readers {
                    reader.question(number, &mut |token| key.add(token));
                }
            } else {
                self.add_pointer(&mut key, number, opponent);
            }
        }
        (key.digest.finish(), key.work)
    }

    /// Where one of Opponent's questions points, as far as that can matter.
    fn add_pointer(&self, key: &mut Key, question: MoveNumber, opponent: Opponent) {
        let target = self.play.caller(question).question();
        let observable =
            if opponent.has_callcc() { self.nearest_handlers(target) } else { [target, None] };
        for target in observable {
            let name = target.map(|question| key.name_question(question));
            key.digest.add(Part::Pointer(name));
        }
    }
}
