//! A [`Node`] of the search: a play, the machines at its end, and what Opponent can usefully do
//! there.

use crate::game::{
    Action, Arena, FunctionNumber, Move, MoveNumber, Opponent, Play, Position, Side, Target,
};
use crate::lang::Which;
use crate::machine::{Digest, Machine, StateReader, Token};
use rustc_hash::{FxHashMap, FxHashSet};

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

#[derive(Clone)]
pub struct Node {
    pub play: Play,
    /// Both terms' machines while they agree. After that, an Opponent that has to complete the play
    /// goes on with one alone, and the play is that one's.
    pub machines: [Option<Machine>; 2],
    /// In the order of the type, and then of the play.
    functions: Vec<Function>,
}

impl Node {
    pub fn new(play: Play, machines: [Option<Machine>; 2]) -> Node {
        Node { play, machines, functions: Vec::new() }
    }

    /// The term that is being followed alone.
    pub fn alone(&self) -> Option<Which> {
        Which::BOTH.into_iter().find(|which| self.machines[which.other() as usize].is_none())
    }

    /// Roughly what it holds that its parent does not, in bytes, beside its machines' heaps.
    pub fn bytes(&self) -> usize {
        let stores: usize = self.machines.iter().flatten().map(Machine::store_bytes).sum();
        3000 + 16 * self.play.len() + size_of::<Function>() * self.functions.len() + stores
    }

    /// At least the bytes that its machines' heaps do not share with its parent's.
    pub fn new_heap_bytes(&self) -> usize {
        self.machines.iter().flatten().map(Machine::new_heap_bytes).sum()
    }

    /// At least the bytes that its machines hold.
    pub fn machine_bytes(&self) -> usize {
        self.machines.iter().flatten().map(Machine::bytes).sum()
    }

    /// The node after Opponent's move, which is last in `play`, and Player's reply.
    pub fn after(
        &self,
        mut play: Play,
        reply: Move,
        machines: [Option<Machine>; 2],
        prunes: bool,
    ) -> Option<Node> {
        play.push(reply).ok()?;
        let n = play.last_number()?;
        let mut functions = self.functions.clone();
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
        Some(Node { play, machines, functions })
    }

    /// Player's questions that this Opponent may answer or point at, the current one first.
    fn reachable(&self, opponent: Opponent) -> Vec<MoveNumber> {
        let (play, current) = (&self.play, self.play.current().question());
        match opponent {
            Opponent::R => current.into_iter().collect(),
            Opponent::Re => play.open_after(play.len()).step_by(2).collect(),
            Opponent::Rc | Opponent::Rce => {
                let all = play.numbers().rev().filter(|&number| {
                    number.side() == Side::Player && play[number].played.action.is_question()
                });
                current.into_iter().chain(all.filter(|&number| Some(number) != current)).collect()
            }
        }
    }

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
            self.functions.iter().rev().map(move |function| Choice {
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

    /// The same for two nodes only if their futures are the same, up to the numbers of moves and of
    /// cells. Also gives the work that it took.
    pub fn key(&self, opponent: Opponent) -> (u128, u64) {
        let mut key = Key {
            node: self,
            opponent,
            digest: Digest::default(),
            names: FxHashMap::default(),
            todo: Vec::new(),
            work: 0,
        };
        let mut readers: Vec<StateReader> =
            self.machines.iter().flatten().map(Machine::state_reader).collect();
        key.digest.add(Part::Node { alone: self.alone(), started: !self.play.is_empty() });
        for function in &self.functions {
            key.digest.add(Part::PlayerFunction(function.position));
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
                key.pointer(number);
            }
        }
        (key.digest.finish(), key.work)
    }
}

/// What a key calls a question or one of Opponent's functions: how many were met before it.
#[derive(Clone, Copy, Hash)]
struct Name(u32);

#[derive(PartialEq, Eq, Hash)]
enum Named {
    Question(MoveNumber),
    OpponentFunction(MoveNumber, FunctionNumber),
}

/// What a key is a digest of.
#[derive(Hash)]
#[repr(u8)] // so that its kind is one byte to hash
enum Part {
    /// Which term is followed alone, if one is, and whether there has been a move.
    Node {
        alone: Option<Which>,
        started: bool,
    },
    /// Each machine's value for it follows.
    PlayerFunction(Position),
    /// A question that Opponent may answer or point at.
    Reachable(Name),
    /// A question to the function here. What waits at it follows, or else where it points.
    Question(Position),
    Pointer(Option<Name>),
    OpponentFunction(Name, Position),
    /// The question that a context works for.
    Root(Name),
    /// A token that mentions no move.
    Machine(Token),
}

/// Digests a state, naming each move by when it is first met.
struct Key<'a> {
    node: &'a Node,
    opponent: Opponent,
    digest: Digest,
    names: FxHashMap<Named, Name>,
    /// Questions that have been named and not yet described.
    todo: Vec<MoveNumber>,
    work: u64,
}

impl Key<'_> {
    fn name(&mut self, named: Named) -> Name {
        let next = Name(self.names.len() as u32);
        *self.names.entry(named).or_insert(next)
    }

    fn name_question(&mut self, question: MoveNumber) -> Name {
        let known = self.names.len();
        let name = self.name(Named::Question(question));
        if self.names.len() > known {
            self.todo.push(question);
        }
        name
    }

    fn add(&mut self, token: Token) {
        self.work += 1;
        let part = match token {
            Token::Foreign(n, k) => {
                let position = *k.among(&self.node.play[n].brings).expect("Opponent gave it");
                Part::OpponentFunction(self.name(Named::OpponentFunction(n, k)), position)
            }
            Token::Root(root) => Part::Root(self.name_question(root)),
            token => Part::Machine(token),
        };
        self.digest.add(part);
    }

    /// Where one of Opponent's questions points, as far as that can matter.
    fn pointer(&mut self, question: MoveNumber) {
        let target = self.node.play.caller(question).question();
        let observable = if self.opponent.has_callcc() {
            self.node.nearest_handlers(target)
        } else {
            [target, None]
        };
        for target in observable {
            let name = target.map(|question| self.name_question(question));
            self.digest.add(Part::Pointer(name));
        }
    }
}
