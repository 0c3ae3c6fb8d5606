//! A [`Plan`]: plays merged into one tree of [`Node`]s, each an [`Event`] and the term's
//! [`Response`] to it.
//!
//! A term learns where one of Opponent's questions points by throwing an exception from it, and if
//! the question points at `*` nothing comes back. So `*` in a play stands for any pointer, and a
//! pointer is probed only when none of the plays that are still possible has `*` there.

use super::Undefinable;
use super::threads::Thread;
use crate::game::{Action, ByMove, Move, MoveNumber, Play, Position};
use std::collections::BTreeMap;

/// A node of a plan. It also names Opponent's move that the node heard, and Player's that it made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NodeId(usize);

impl NodeId {
    pub fn index(self) -> usize {
        self.0
    }
}

/// What brings control to the term.
pub enum Event {
    /// One of Opponent's moves; its control pointer is left out.
    Heard(Move<NodeId>, Position),
    /// The probe has come to the handler around this question of Player's.
    Probed(NodeId),
}

/// What the term then does.
pub enum Response {
    Reply(Move<NodeId>, Position),
    /// Throw the probe from this question of Opponent's.
    Probe(NodeId),
}

pub struct Node {
    pub parent: Option<NodeId>,
    /// The number of Opponent's latest move in its thread.
    pub number: MoveNumber,
    pub event: Event,
    pub response: Response,
}

/// Parents come first.
pub struct Plan(Vec<Node>);

impl Plan {
    pub fn of(plays: &[Play]) -> Result<Plan, Undefinable> {
        let mut threads = Vec::new();
        for (index, play) in plays.iter().enumerate() {
            threads.extend(Thread::all(index, play)?);
        }
        let empty = History { threads: threads.iter().collect(), ..History::default() };
        let mut todo = empty.branch_on_move(None);
        let mut nodes = Vec::new();
        while let Some(Branch { parent, number, event, mut history }) = todo.pop() {
            let id = NodeId(nodes.len());
            if let Event::Heard(..) = event {
                history.nodes.push(id);
            }
            if let Some(response) = history.respond(id, number, &mut todo)? {
                nodes.push(Node { parent, number, event, response });
            }
        }
        Ok(Plan(nodes))
    }

    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = (NodeId, &Node)> {
        self.0.iter().enumerate().map(|(index, node)| (NodeId(index), node))
    }
}

impl std::ops::Index<NodeId> for Plan {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.0[id.0]
    }
}

/// A node whose response is still to be found.
struct Branch<'a> {
    parent: Option<NodeId>,
    number: MoveNumber,
    event: Event,
    history: History<'a>,
}

/// What the term knows at some point.
#[derive(Default)]
struct History<'a> {
    /// The threads that agree with it.
    threads: Vec<&'a Thread<'a>>,
    /// The node of each move so far.
    nodes: ByMove<NodeId>,
    /// Opponent's questions whose pointers have not been probed. That of `start` cannot be.
    unprobed: Vec<MoveNumber>,
}

impl<'a> History<'a> {
    /// What node `id` does after Opponent's move `number`, if any thread asks for a reply. What can
    /// follow is added to `todo`.
    fn respond(
        mut self,
        id: NodeId,
        number: MoveNumber,
        todo: &mut Vec<Branch<'a>>,
    ) -> Result<Option<Response>, Undefinable> {
        let reply = number.next();
        let mut replying = self.threads.clone();
        replying.retain(|thread| thread.moves.get(reply).is_some());
        let Some(first) = replying.first() else { return Ok(None) };
        let is_safe = |&question: &MoveNumber| {
            replying.iter().all(|thread| thread.target(question).is_some())
        };
        if let Some(index) = self.unprobed.iter().position(is_safe) {
            let question = self.unprobed.remove(index);
            todo.extend(self.branch_on_target(id, number, question));
            return Ok(Some(Response::Probe(self.nodes[question])));
        }
        let made = &first.moves[reply];
        if let Some(other) = self.threads.iter().find(|other| other.moves.get(reply) != Some(made))
        {
            return Err(first.clash(other, reply));
        }
        self.nodes.push(id);
        todo.extend(self.branch_on_move(Some(id)));
        let made = made.clone().renumbered(|earlier| self.nodes[earlier]);
        Ok(Some(Response::Reply(made, first.position(reply))))
    }

    fn narrowed(&self, threads: Vec<&'a Thread<'a>>) -> History<'a> {
        History { threads, nodes: self.nodes.clone(), unprobed: self.unprobed.clone() }
    }

    /// A branch for each move that Opponent makes next in some thread, the first of them last.
    fn branch_on_move(&self, parent: Option<NodeId>) -> Vec<Branch<'a>> {
        let number = self.nodes.next_number();
        let mut by_move = BTreeMap::<Move, Vec<&Thread>>::new();
        for &thread in &self.threads {
            if let Some(heard) = thread.moves.get(number) {
                by_move.entry(heard.clone().pointing(None)).or_default().push(thread);
            }
        }
        let mut branches = Vec::new();
        for (heard, threads) in by_move.into_iter().rev() {
            let position = threads[0].position(number);
            let mut history = self.narrowed(threads);
            if let Action::Call(..) = heard.action {
                history.unprobed.push(number);
            }
            let event = Event::Heard(heard.renumbered(|earlier| self.nodes[earlier]), position);
            branches.push(Branch { parent, number, event, history });
        }
        branches
    }

    /// A branch for each question that `question` points at in some thread, the first of them last.
    fn branch_on_target(
        &self,
        parent: NodeId,
        number: MoveNumber,
        question: MoveNumber,
    ) -> Vec<Branch<'a>> {
        let mut by_target = BTreeMap::<MoveNumber, Vec<&Thread>>::new();
        for &thread in &self.threads {
            if let Some(target) = thread.target(question) {
                by_target.entry(target).or_default().push(thread);
            }
        }
        let branch = |(target, threads)| Branch {
            parent: Some(parent),
            number,
            event: Event::Probed(self.nodes[target]),
            history: self.narrowed(threads),
        };
        by_target.into_iter().rev().map(branch).collect()
    }
}
