//! A [`Node`] of the search: a play, the machines at its end, and what Opponent can usefully do
//! there.

use super::Which;
use crate::game::{Action, Move, Opponent, Play, Position, Target};
use crate::machine::{Digest, Machine, Speller, Token};
use rustc_hash::FxHashMap;

/// One of Player's functions that is not the same value as an earlier one.
#[derive(Clone, Copy)]
struct Function {
    position: Position,
    n: u32,
    k: u32,
    identity: u128,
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

    /// Roughly what it holds that its parent does not, in bytes.
    pub fn bytes(&self) -> usize {
        let stores: usize = self.machines.iter().flatten().map(Machine::store_bytes).sum();
        3000 + 16 * self.play.len() + size_of::<Function>() * self.functions.len() + stores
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
        let (n, mut functions) = (play.len(), self.functions.clone());
        for (k, &position) in (1..).zip(&play[n].brings) {
            let mut digest = Digest::default();
            machines.iter().flatten().for_each(|machine| machine.identity(n, k, &mut digest));
            let function =
                Function { position, n: n as u32, k: k as u32, identity: digest.finish() };
            if !prunes
                || !functions
                    .iter()
                    .any(|known| (known.position, known.identity) == (position, function.identity))
            {
                functions.insert(
                    functions.partition_point(|known| known.position <= position),
                    function,
                );
            }
        }
        Some(Node { play, machines, functions })
    }

    /// Player's questions that this Opponent may answer or point at, the current one first.
    fn reachable(&self, opponent: Opponent) -> Vec<usize> {
        let (play, current) = (&self.play, self.play.current().question());
        match opponent {
            Opponent::R => current.into_iter().collect(),
            Opponent::Re => play.open_after(play.len()).step_by(2).collect(),
            Opponent::Rc | Opponent::Rce => {
                let all = (2..=play.len())
                    .rev()
                    .filter(|&number| number % 2 == 0 && play[number].played.action.is_question());
                current.into_iter().chain(all.filter(|&number| Some(number) != current)).collect()
            }
        }
    }

    fn nearest_handlers(&self, question: Option<usize>) -> [Option<usize>; 2] {
        self.machines.each_ref().map(|machine| machine.as_ref()?.nearest_handler(question))
    }

    /// Opponent's moves in the one thread, each with the position of its value, the most ordinary
    /// first. With `prunes`, of the control pointers that no handler can tell apart only the
    /// innermost is kept.
    pub fn choices(
        &self,
        opponent: Opponent,
        prunes: bool,
    ) -> Vec<(Action, Option<Target>, Position)> {
        let (play, arena) = (&self.play, self.play.arena());
        let mut choices = Vec::new();
        if play.is_empty() {
            choices.push((Action::Start, None, arena.ends(crate::game::Arena::ROOT).0));
        }
        let questions = self.reachable(opponent);
        let others =
            questions.iter().map(|&question| Target::Question(question)).chain([Target::Root]);
        let others = others.filter(|&target| target != play.current() && opponent != Opponent::R);
        let mut felt = rustc_hash::FxHashSet::default();
        let distinct =
            |target: &Target| felt.insert(self.nearest_handlers(target.question())) || !prunes;
        let targets: Vec<Target> =
            [play.current()].into_iter().chain(others).filter(distinct).collect();
        let answer = |&question: &usize| {
            (Action::Ret(question), None, arena.ends(play[question].function).1)
        };
        let calls = |target: Target| {
            self.functions.iter().rev().map(move |each| {
                (
                    Action::Call(each.n as usize, each.k as usize),
                    Some(target),
                    arena.ends(each.position).0,
                )
            })
        };
        let usual = usize::from(play.current() != Target::Root);
        choices.extend(questions[..usual].iter().map(answer).chain(calls(targets[0])));
        choices.extend(
            questions[usual..]
                .iter()
                .map(answer)
                .chain(targets[1..].iter().copied().flat_map(calls)),
        );
        choices.retain(|&(_, _, position)| arena.is_inhabited(position));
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
        let mut spellers: Vec<Speller> =
            self.machines.iter().flatten().map(Machine::speller).collect();
        key.digest.add(
            b'!',
            self.alone().map_or(2, |which| which as u64) + 4 * u64::from(self.play.is_empty()),
        );
        for function in &self.functions {
            key.digest.add(b'$', function.position.0.into());
            spellers.iter_mut().for_each(|speller| {
                speller
                    .function(function.n as usize, function.k as usize, &mut |token| key.add(token))
            });
        }
        // With `callcc` every question can be reached, and which is current makes no difference.
        let mut questions = self.reachable(opponent);
        if opponent.has_callcc() {
            questions.sort_unstable();
        }
        questions.into_iter().for_each(|question| key.name(b'?', Some(question), 0));
        key.digest.add(b';', 0);
        while let Some(number) = key.todo.pop() {
            key.digest.add(b':', self.play[number].function.0.into());
            if number % 2 == 0 {
                spellers
                    .iter_mut()
                    .for_each(|speller| speller.question(number, &mut |token| key.add(token)));
            } else {
                key.pointer(number);
            }
        }
        (key.digest.finish(), key.work)
    }
}

/// Digests a state, naming each move by when it is first met.
struct Key<'a> {
    node: &'a Node,
    opponent: Opponent,
    digest: Digest,
    names: FxHashMap<(usize, usize), u64>,
    /// Questions that have been named and not yet described.
    todo: Vec<usize>,
    work: u64,
}

impl Key<'_> {
    /// Names a question, with `k` 0, or one of Opponent's functions.
    fn name(&mut self, kind: u8, number: Option<usize>, k: usize) {
        let Some(number) = number else { return self.digest.add(kind, u64::MAX) };
        let count = self.names.len() as u64;
        let name = *self.names.entry((number, k)).or_insert(count);
        self.digest.add(kind, name);
        match k {
            0 if name == count => self.todo.push(number),
            0 => {}
            k => self.digest.add(kind, self.node.play[number].brings[k - 1].0.into()),
        }
    }

    fn add(&mut self, token: Token) {
        self.work += 1;
        match token {
            Token::Plain(kind, datum) => self.digest.add(kind, datum),
            Token::Foreign(n, k) => self.name(b'F', Some(n), k),
            Token::Root(root) => self.name(b'#', Some(root), 0),
        }
    }

    /// Where one of Opponent's questions points, as far as that can matter.
    fn pointer(&mut self, question: usize) {
        let target = self.node.play.caller(question).question();
        let felt = if self.opponent.has_callcc() {
            self.node.nearest_handlers(target)
        } else {
            [target, None]
        };
        felt.into_iter().for_each(|target| self.name(b'^', target, 0));
    }
}
