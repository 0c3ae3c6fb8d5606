//! The tree of a play's [`Calls`], and the [`Flow`] of one move through it.

use crate::game::{Action, Move, MoveNumber, Play, Target};

/// Where each question of a play stands among the calls.
#[derive(Clone, Debug, PartialEq)]
pub struct Calls {
    /// By move. An answer's means nothing.
    nodes: Vec<Node>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Node {
    caller: Target,
    depth: usize,
    /// The innermost of it and its callers that is no deeper than [`Calls::SHALLOW`].
    shallow: MoveNumber,
}

/// How a move changes the stack of calls. Each stack is known by its innermost question.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Flow {
    pub before: Target,
    /// The stack that it is made from. If that is another, the move is a jump.
    pub from: Target,
    pub is_exception: bool,
}

impl Flow {
    pub fn of(play: &Play, number: MoveNumber, made: &Move) -> Flow {
        let before = play.current_after(number.moves_before());
        let from = match made.action {
            Action::Ret(question) | Action::Exn(question) => Target::Question(question),
            Action::Start | Action::Call(..) => made.control.unwrap_or(before),
        };
        Flow { before, from, is_exception: matches!(made.action, Action::Exn(_)) }
    }

    pub fn is_jump(self) -> bool {
        self.before != self.from
    }
}

/// The calls that a jump leaves, and those that it goes back into. Each has the innermost first.
#[derive(Default)]
pub struct Crossed {
    pub left: Vec<MoveNumber>,
    pub entered: Vec<MoveNumber>,
}

impl Calls {
    /// The calls down to this depth are all drawn. Of deeper ones, only the innermost two are.
    pub const SHALLOW: usize = 18;

    pub fn of(play: &Play) -> Calls {
        let mut calls = Calls { nodes: Vec::with_capacity(play.len()) };
        for number in play.numbers() {
            let caller = play.caller(number);
            let depth = calls.depth(caller) + 1;
            let shallow = calls.shallow(caller).filter(|_| depth > Calls::SHALLOW);
            calls.nodes.push(Node { caller, depth, shallow: shallow.unwrap_or(number) });
        }
        calls
    }

    fn node(&self, stack: Target) -> Option<&Node> {
        self.nodes.get(stack.question()?.moves_before())
    }

    pub fn has(&self, number: MoveNumber) -> bool {
        number.get() <= self.nodes.len()
    }

    /// How many calls are on a stack.
    pub fn depth(&self, stack: Target) -> usize {
        self.node(stack).map_or(0, |node| node.depth)
    }

    /// A stack less its innermost call.
    pub fn popped(&self, stack: Target) -> Target {
        self.node(stack).map_or(Target::Root, |node| node.caller)
    }

    fn shallow(&self, stack: Target) -> Option<MoveNumber> {
        self.node(stack).map(|node| node.shallow)
    }

    /// The calls of a stack that are drawn, each with its depth.
    pub fn drawn(&self, stack: Target) -> impl Iterator<Item = (MoveNumber, usize)> {
        let deep = [stack, self.popped(stack)].into_iter();
        let deep = deep.filter(|&call| self.depth(call) > Calls::SHALLOW);
        let outward = |&call: &MoveNumber| self.popped(Target::Question(call)).question();
        let shallow = std::iter::successors(self.shallow(stack), outward);
        (deep.filter_map(Target::question).chain(shallow))
            .map(|call| (call, self.depth(Target::Question(call))))
    }

    pub fn crossed(&self, flow: Flow) -> Crossed {
        let mut crossed = Crossed::default();
        let Flow { mut before, mut from, .. } = flow;
        while before != from {
            if self.depth(before) >= self.depth(from) {
                crossed.left.extend(before.question());
                before = self.popped(before);
            } else {
                crossed.entered.extend(from.question());
                from = self.popped(from);
            }
        }
        crossed
    }
}
