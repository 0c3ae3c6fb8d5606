//! The [`Writer`]: a plan as a term.
//!
//! Each node's code stands at the [`Place`] where its event brings control: in one of Player's
//! functions, or after one of Player's calls. Several nodes may share a place, and a step counter
//! and tests on Opponent's value choose among them.

use super::comments::Comments;
use super::error::Unwritable;
use super::frames::{Escape, Frames};
use super::names::{Helper, Local, Names};
use super::plan::{Event, NodeId, Plan, Response};
use super::text::{self, Match, atom, block, indented};
use crate::game::{Action, Arena, FunctionNumber, Move, Position, Shape};
use crate::lang::limits::SOURCE_BYTES;
use std::collections::{BTreeMap, BTreeSet};

/// The most branches in one chain of `if`s. More are split in two by their step, to keep nesting
/// low.
const CHAIN: usize = 12;

/// The code at a place where no node stands.
const NO_REPLY: &str = "diverge";

/// Where the code of an event stands.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    /// Where Opponent's moves with this action arrive.
    Entry(Action<NodeId>),
    /// After the handler around this question of Player's.
    Probed(NodeId),
}

/// The source of one node.
struct Written {
    comment: String,
    /// They all hold just when its event has happened.
    tests: Vec<String>,
    code: String,
}

pub struct Writer<'a> {
    plan: &'a Plan,
    arena: &'a Arena,
    frames: Frames<'a>,
    comments: Comments<'a>,
    names: Names,
    places: BTreeMap<Place, Vec<NodeId>>,
    /// Opponent's functions that are called.
    called: BTreeSet<(NodeId, FunctionNumber)>,
    /// The nodes at or after which there is a probe.
    before_probe: BTreeSet<NodeId>,
    /// Whether any node follows another, so that the step counter is needed.
    counts_steps: bool,
    /// The nodes whose code is ready, and not yet part of another's.
    written: BTreeMap<NodeId, Written>,
}

impl<'a> Writer<'a> {
    /// `offset` moves come before those that the reader knows.
    pub fn new(plan: &'a Plan, arena: &'a Arena, escape: Escape, offset: usize) -> Writer<'a> {
        let mut places = BTreeMap::<Place, Vec<NodeId>>::new();
        let mut called = BTreeSet::new();
        for (id, node) in plan.nodes() {
            let place = match &node.event {
                Event::Heard(heard, _) => Place::Entry(heard.action),
                Event::Probed(question) => Place::Probed(*question),
            };
            places.entry(place).or_default().push(id);
            if let Response::Reply(Move { action: Action::Call(n, k), .. }, _) = node.response {
                called.insert((n, k));
            }
        }
        let mut before_probe = BTreeSet::new();
        for (id, node) in plan.nodes().rev() {
            if matches!(node.response, Response::Probe(_)) || before_probe.contains(&id) {
                before_probe.insert(id);
                before_probe.extend(node.parent);
            }
        }
        Writer {
            plan,
            arena,
            frames: Frames::new(plan, escape),
            comments: Comments { plan, arena, offset },
            names: Names::new(plan, arena, offset),
            places,
            called,
            before_probe,
            counts_steps: plan.nodes().any(|(_, node)| node.parent.is_some()),
            written: BTreeMap::new(),
        }
    }

    pub fn program(mut self) -> Result<String, Unwritable> {
        // A node's code holds its children's, so writing them first needs no recursion.
        for (id, _) in self.plan.nodes().rev() {
            let written = self.node(id);
            if written.code.len() > SOURCE_BYTES {
                return Err(Unwritable::TooLong);
            }
            self.written.insert(id, written);
        }
        let body = self.dispatch(Place::Entry(Action::Start));
        Ok(self.names.declarations() + body.as_deref().unwrap_or(NO_REPLY))
    }

    /// What the step counter holds once a node has run.
    fn step_after(&self, id: NodeId) -> usize {
        self.names.label(id) + 2
    }

    /// What it holds when a node's event can happen.
    fn step_before(&self, id: NodeId) -> usize {
        self.plan[id].parent.map_or(0, |parent| self.step_after(parent))
    }

    /// The code at a place, if any node stands there: it finds which of them has come to pass.
    fn dispatch(&mut self, place: Place) -> Option<String> {
        let mut nodes = self.places.remove(&place)?;
        nodes.sort_by_key(|&id| self.step_before(id));
        Some(self.choose(&nodes))
    }

    /// Chooses among one or more nodes, which are in the order of their steps.
    fn choose(&mut self, nodes: &[NodeId]) -> String {
        let pivot = self.step_before(nodes[nodes.len() / 2]);
        let (early, late) =
            nodes.split_at(nodes.partition_point(|&id| self.step_before(id) < pivot));
        if nodes.len() > CHAIN && !early.is_empty() {
            let step = self.names.helper(Helper::Step);
            let early = block(&self.choose(early));
            let late = block(&self.choose(late));
            return format!("if !{step} < {pivot} then {early}\nelse {late}");
        }
        let branches: Vec<_> = nodes.iter().filter_map(|id| self.written.remove(id)).collect();
        if let [Written { comment, tests, code }] = branches.as_slice() {
            if tests.is_empty() {
                return format!("{comment}{code}");
            }
            let expect = self.names.helper(Helper::Expect);
            return format!("{comment}{expect} ({});\n{code}", tests.join(" && "));
        }
        let mut chain = String::new();
        for Written { comment, tests, code } in branches {
            let body = block(&format!("{comment}{code}"));
            chain += &format!("if {} then {body}\nelse ", tests.join(" && "));
        }
        chain + NO_REPLY
    }

    fn node(&mut self, id: NodeId) -> Written {
        let node = &self.plan[id];
        let mut matched = Match::default();
        if node.parent.is_some() {
            let step = self.names.helper(Helper::Step);
            matched.tests.push(format!("!{step} = {}", self.step_before(id)));
        }
        if let Event::Heard(heard, position) = &node.event {
            self.take_apart(heard, *position, &mut matched);
        }
        let mut code = String::new();
        if self.counts_steps {
            code += &format!("{} := {};\n", self.names.helper(Helper::Step), self.step_after(id));
        }
        for (k, function) in FunctionNumber::all().zip(&matched.functions) {
            if self.called.contains(&(id, k)) && self.variable(id, k).is_none() {
                code += &format!("{} := {function};\n", self.names.local(Local::Function(k), id));
            }
        }
        let response = self.response(id);
        let response = self.frames.sending(id, response, &mut self.names);
        let response = self.comments.on_response(id) + &response;
        code += &self.frames.receiving(id, response, &mut self.names);
        Written { comment: self.comments.on_event(id), tests: matched.tests, code }
    }

    /// Matches Opponent's value, which is in `x`, or for `start` in the free variables.
    fn take_apart(&self, heard: &Move<NodeId>, position: Position, matched: &mut Match) {
        if heard.action != Action::Start {
            return matched.add(&self.names.name("x"), &heard.shape, self.arena.ty(position));
        }
        let variables = self.arena.variables();
        let mut rest = &heard.shape;
        for (index, (name, position)) in variables.iter().enumerate() {
            let shape = match rest {
                Shape::Pair(first, others) if index + 1 < variables.len() => {
                    rest = others;
                    first
                }
                last => last,
            };
            matched.add(name, shape, self.arena.ty(*position));
        }
    }

    /// The free variable that function `k` of a node's event is, if it is one.
    fn variable(&self, id: NodeId, k: FunctionNumber) -> Option<String> {
        let Event::Heard(Move { action: Action::Start, shape, .. }, position) =
            &self.plan[id].event
        else {
            return None;
        };
        let function = *k.among(&self.arena.functions(*position, shape)?)?;
        let variables = self.arena.variables();
        let (name, _) = variables.iter().find(|(_, position)| *position == function)?;
        Some(name.to_string())
    }

    fn response(&mut self, id: NodeId) -> String {
        let Response::Reply(made, position) = &self.plan[id].response else {
            return format!("raise {}", self.names.helper(Helper::Probe));
        };
        let mut count = 0;
        let value = text::value(&made.shape, self.arena.ty(*position), &mut || {
            count += 1;
            self.function(id, FunctionNumber::new(count))
        });
        let Action::Call(n, k) = made.action else { return value };
        let function = match self.variable(n, k) {
            Some(variable) => variable,
            None => format!("!{}", self.names.local(Local::Function(k), n)),
        };
        self.after_call(id, &format!("{function} {}", atom(&value)))
    }

    /// Function `k` of a node's reply.
    fn function(&mut self, id: NodeId, k: FunctionNumber) -> String {
        match self.dispatch(Place::Entry(Action::Call(id, k))) {
            // Naming each function keeps the nesting low, however often the play re-enters.
            Some(body) => self.names.function(id, k, &body),
            None => format!("(fun _ -> {NO_REPLY})"),
        }
    }

    /// A node's call, and the code for its answers and for a probe that comes back to it.
    fn after_call(&mut self, id: NodeId, call: &str) -> String {
        let x = self.names.name("x");
        let answers = self.dispatch(Place::Entry(Action::Ret(id)));
        let then_answers = |result: &str| match &answers {
            Some(answers) => format!("let {x} = {result} in\n{answers}"),
            None => format!("{result};\n{NO_REPLY}"),
        };
        if !self.before_probe.contains(&id) {
            return then_answers(call);
        }
        // A handler must stand at every call, or a probe would pass a wrong target and reach the
        // right one.
        let probe = self.names.helper(Helper::Probe);
        let probed = self.dispatch(Place::Probed(id));
        let handled = |body: &str| format!("(catch {probe} in\n{});", indented(body));
        if answers.is_none() {
            let probed = probed.as_deref().unwrap_or(NO_REPLY);
            return format!("{}\n{probed}", handled(&then_answers(call)));
        }
        let answer = self.names.local(Local::Answer, id);
        let returned = self.names.helper(Helper::Returned);
        let call = handled(&format!("{answer} := {call};\n{returned} := true;\nthrow {probe}"));
        let answered = format!("{returned} := false;\n{}", then_answers(&format!("!{answer}")));
        match probed {
            Some(probed) => {
                format!("{call}\nif !{returned} then {}\nelse {}", block(&answered), block(&probed))
            }
            None => {
                format!("{call}\n{} !{returned};\n{answered}", self.names.helper(Helper::Expect))
            }
        }
    }
}
