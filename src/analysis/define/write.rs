//! The [`Writer`]: a plan as a term.
//!
//! Each node's code stands where its event brings control: in one of Player's functions, or after
//! one of Player's calls. It runs in a *frame*, the Opponent question that it works for. A deed
//! that belongs in another frame first gets there by an [`Escape`].

use super::Undefinable;
use super::plan::{Deed, Event, Node, Plan};
use super::text::{self, Match, atom, block};
use crate::game::{Action, Arena, Move, Position, Shape, Target, notation};
use crate::lang::limits::SOURCE_BYTES;
use std::collections::{BTreeMap, BTreeSet};

/// The most branches in one chain of `if`s. More are split in two by their step, to keep nesting
/// low.
const CHAIN: usize = 12;

#[derive(Clone, Copy, PartialEq)]
pub enum Escape {
    Callcc,
    /// Reaches only the frames that are open.
    Exceptions,
}

/// Where the code of an event stands.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Entry(Action),
    Probed(usize),
}

/// What is brought to a frame from elsewhere.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Visitor {
    Answer,
    /// Any code, as a thunk.
    Code,
}

pub struct Writer<'a> {
    plan: &'a Plan,
    arena: &'a Arena,
    escape: Escape,
    /// How many moves come before those that the reader knows.
    offset: usize,
    places: BTreeMap<Place, Vec<usize>>,
    visitors: BTreeMap<usize, Visitor>,
    /// Opponent's functions that are called, and the nodes that a probe follows.
    called: BTreeSet<(usize, usize)>,
    before_probe: Vec<bool>,
    /// What each node is called in names and in the step counter.
    labels: Vec<usize>,
    /// Goes after every name, to keep clear of the free variables.
    suffix: String,
    declarations: BTreeSet<(u8, usize, String)>,
    /// The nodes whose code is ready, and not yet part of another's.
    written: BTreeMap<usize, (String, String, String)>,
}

/// Whether a free variable has one of the names that the writer uses, but for primes.
fn could_clash(name: &str) -> bool {
    let name = name.trim_end_matches('\'');
    let numbered = name
        .strip_prefix(['a', 'e', 'f', 'g', 'k', 'r'])
        .is_some_and(|rest| rest.starts_with(|digit: char| digit.is_ascii_digit()));
    numbered
        || ["x", "k", "step", "expect", "probe", "next", "escaping", "guard", "returned"]
            .contains(&name)
}

impl<'a> Writer<'a> {
    pub fn new(plan: &'a Plan, arena: &'a Arena, escape: Escape, offset: usize) -> Writer<'a> {
        let primes = arena
            .variables()
            .iter()
            .filter(|(name, _)| could_clash(name))
            .map(|(name, _)| name.matches('\'').count() + 1)
            .max();
        let (mut labels, mut taken) = (Vec::new(), BTreeSet::new());
        for node in plan {
            labels.extend((node.number - offset..).find(|&label| taken.insert(label)));
        }
        let mut writer = Writer {
            plan,
            arena,
            escape,
            offset,
            places: BTreeMap::new(),
            visitors: BTreeMap::new(),
            called: BTreeSet::new(),
            before_probe: vec![false; plan.len()],
            labels,
            suffix: "'".repeat(primes.unwrap_or(0)),
            declarations: BTreeSet::new(),
            written: BTreeMap::new(),
        };
        (0..plan.len()).for_each(|id| writer.survey(id));
        for (id, node) in plan.iter().enumerate().rev() {
            writer.before_probe[id] |= matches!(node.deed, Deed::Probe(_));
            node.parent
                .into_iter()
                .for_each(|parent| writer.before_probe[parent] |= writer.before_probe[id]);
        }
        writer
    }

    fn survey(&mut self, id: usize) {
        let node = &self.plan[id];
        let place = match &node.event {
            Event::Heard(heard, _) => Place::Entry(heard.action),
            Event::Probed(question) => Place::Probed(*question),
        };
        self.places.entry(place).or_default().push(id);
        if let Deed::Reply(Move { action: Action::Call(n, k), .. }, _) = node.deed {
            self.called.insert((n, k));
        }
        let (frame, visitor) = self.destination(id);
        if frame != self.frame(id) {
            let known = self.visitors.entry(frame).or_insert(visitor);
            *known = if *known < visitor { visitor } else { *known };
        }
    }

    /// The frame in which a node's event arrives.
    fn frame(&self, id: usize) -> usize {
        match self.plan[id].event {
            Event::Heard(Move { action: Action::Ret(question), .. }, _)
            | Event::Probed(question) => self.destination(question).0,
            Event::Heard(..) => id,
        }
    }

    /// The frame in which a node's deed belongs.
    fn destination(&self, id: usize) -> (usize, Visitor) {
        match &self.plan[id].deed {
            Deed::Reply(Move { control: Some(Target::Question(frame)), .. }, _)
            | Deed::Probe(frame) => (*frame, Visitor::Code),
            Deed::Reply(made, _) => (made.action.justifier().unwrap_or(0), Visitor::Answer),
        }
    }

    fn name(&self, stem: &str) -> String {
        format!("{stem}{}", self.suffix)
    }

    /// Declares something shared, once, and gives its name.
    fn shared(&mut self, rank: u8, stem: &str, definition: &str) -> String {
        let name = self.name(stem);
        self.declarations.insert((rank, 0, format!("let {} in", definition.replace('$', &name))));
        name
    }

    /// Declares something that belongs to a node, once, and gives its name.
    fn own(&mut self, stem: &str, id: usize, tail: &str, value: &str) -> String {
        let name = self.name(&format!("{stem}{}{tail}", self.labels[id]));
        self.declarations.insert((9, self.labels[id], format!("let {name} = {value} in")));
        name
    }

    /// The counter is 0 at first, and after each node it holds the number of the move that is
    /// awaited.
    fn step(&mut self) -> String {
        self.shared(0, "step", "$ = ref 0")
    }

    fn awaited(&self, after: usize) -> usize {
        self.labels[after] + 2
    }

    fn expect(&mut self) -> String {
        self.shared(1, "expect", "$ ok = if not ok then diverge")
    }

    fn probe(&mut self) -> String {
        self.shared(2, "probe", "$ = new_exn ()")
    }

    pub fn program(mut self) -> Result<String, Undefinable> {
        // A node's code holds its children's, so writing them first needs no recursion.
        for id in (0..self.plan.len()).rev() {
            let written = self.node(id);
            if written.2.len() > SOURCE_BYTES {
                return Err(Undefinable::Unwritable(format!(
                    "it would be longer than the limit of {} MiB",
                    SOURCE_BYTES >> 20
                )));
            }
            self.written.insert(id, written);
        }
        let body = self.dispatch(Place::Entry(Action::Start));
        Ok(self.declarations.into_iter().map(|(_, _, line)| line + "\n").collect::<String>()
            + &body)
    }

    /// The code at a place: it finds which of the nodes there has come to pass, if any has.
    fn dispatch(&mut self, place: Place) -> String {
        let mut nodes = self.places.get(&place).cloned().unwrap_or_default();
        nodes.sort_by_key(|&id| self.plan[id].parent.map(|parent| self.awaited(parent)));
        self.choose(&nodes)
    }

    fn choose(&mut self, nodes: &[usize]) -> String {
        let awaited = |id: usize| self.plan[id].parent.map_or(0, |parent| self.awaited(parent));
        let pivot = nodes.get(nodes.len() / 2).map_or(0, |&id| awaited(id));
        let (early, late) = nodes.split_at(nodes.partition_point(|&id| awaited(id) < pivot));
        if nodes.len() > CHAIN && !early.is_empty() {
            return format!(
                "if !{} < {pivot} then {}\nelse {}",
                self.step(),
                block(&self.choose(early)),
                block(&self.choose(late))
            );
        }
        let branches: Vec<_> = nodes.iter().filter_map(|id| self.written.remove(id)).collect();
        match branches.as_slice() {
            [(comment, test, code)] if test.is_empty() => format!("{comment}{code}"),
            [(comment, test, code)] => {
                format!("{comment}{} ({test});\n{code}", self.expect())
            }
            _ => {
                branches
                    .iter()
                    .map(|(comment, test, code)| {
                        format!("if {test} then {}\nelse ", block(&format!("{comment}{code}")))
                    })
                    .collect::<String>()
                    + "diverge"
            }
        }
    }

    /// A comment on a node's event, the test for it, and the code that follows.
    fn node(&mut self, id: usize) -> (String, String, String) {
        let (node, mut matched) = (&self.plan[id], Match::default());
        if let Some(parent) = node.parent {
            matched.tests.push(format!("!{} = {}", self.step(), self.awaited(parent)));
        }
        let comment = match &node.event {
            Event::Heard(heard, position) => {
                self.take_apart(heard, *position, &mut matched);
                self.comment(node, 0, heard, *position)
            }
            Event::Probed(question) => {
                format!("(* it points to {} *)\n", self.plan[*question].number + 1 - self.offset)
            }
        };
        let mut code = String::new();
        if self.plan.iter().any(|node| node.parent.is_some()) {
            code += &format!("{} := {};\n", self.step(), self.awaited(id));
        }
        for (k, function) in (1..).zip(&matched.functions) {
            if self.called.contains(&(id, k)) && self.variable(id, k).is_none() {
                code += &format!("{} := {function};\n", self.function(id, k));
            }
        }
        let deed = self.deed(id);
        (comment, matched.tests.join(" && "), code + &self.framed(id, deed))
    }

    fn take_apart(&self, heard: &Move, position: Position, matched: &mut Match) {
        if heard.action != Action::Start {
            return matched.add(&self.name("x"), &heard.shape, self.arena.ty(position));
        }
        let (variables, mut rest) = (self.arena.variables(), &heard.shape);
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
    fn variable(&self, id: usize, k: usize) -> Option<String> {
        let Event::Heard(Move { action: Action::Start, shape, .. }, position) =
            &self.plan[id].event
        else {
            return None;
        };
        let function = self.arena.functions(*position, shape)?[k - 1];
        self.arena
            .variables()
            .into_iter()
            .find(|(_, position)| *position == function)
            .map(|(name, _)| name.into())
    }

    fn function(&mut self, id: usize, k: usize) -> String {
        self.own("f", id, &if k == 1 { String::new() } else { format!("_{k}") }, "new ()")
    }

    /// Names a node's move for the reader: Opponent's with `later` 0, and Player's with 1.
    fn comment(&self, node: &Node, later: usize, made: &Move, position: Position) -> String {
        let shown = |id: usize| self.plan[id].number + 1 - later - self.offset;
        let mut shown = made.clone().renumbered(shown);
        shown.control = shown
            .control
            .map(|target| if target == Target::Question(0) { Target::Root } else { target });
        match shown.action {
            Action::Start if self.offset > 0 => return String::new(),
            Action::Ret(0) => return "(* the whole play has been played *)\n".into(),
            Action::Call(0, _) => shown.action = Action::Start,
            _ => {}
        }
        format!(
            "(* {}: {} *)\n",
            node.number + later - self.offset,
            notation::spell(&shown, &made.shape.text(self.arena.ty(position)))
        )
    }

    /// Wraps the code of a frame in what lets its visitors in.
    fn framed(&mut self, id: usize, code: String) -> String {
        let Some(&visitor) = self.visitors.get(&id) else { return code };
        if self.escape == Escape::Callcc {
            let (k, saved) = (self.name("k"), self.own("k", id, "", "new ()"));
            return match visitor {
                Visitor::Answer => {
                    format!(
                        "callcc (fun {k} ->\n{})",
                        text::indented(&format!("{saved} := {k};\n{code}"))
                    )
                }
                Visitor::Code => format!(
                    "callcc (fun {k} -> {saved} := {k}; fun () ->\n{}) ()",
                    text::indented(&code)
                ),
            };
        }
        let (exception, result) =
            (self.own("e", id, "", "new_exn ()"), self.own("r", id, "", "new ()"));
        let code = format!("{result} := {}", block(&code));
        match visitor {
            Visitor::Answer => format!(
                "(catch {exception} in\n{});\n!{result}",
                text::indented(&format!("{code};\nthrow {exception}"))
            ),
            Visitor::Code => {
                let (next, escaping) = (
                    self.shared(3, "next", "$ = new ()"),
                    self.shared(3, "escaping", "$ = ref false"),
                );
                let guard = format!(
                    "rec $ e code =\n  (catch e in code (); throw e);\n  if !{escaping} then ({escaping} := false; $ e !{next})"
                );
                format!(
                    "{} {exception} (fun () -> {code});\n!{result}",
                    self.shared(4, "guard", &guard)
                )
            }
        }
    }

    /// Code that leaves the present frame, and goes on with `code` in another.
    fn escaping(&mut self, frame: usize, code: &str) -> String {
        let thunk = |code: &str| format!("(fun () -> {})", block(code));
        match (self.escape, self.visitors[&frame]) {
            (Escape::Callcc, Visitor::Answer) => {
                format!("void (!{} {})", self.own("k", frame, "", "new ()"), atom(code))
            }
            (Escape::Callcc, Visitor::Code) => {
                format!("void (!{} {})", self.own("k", frame, "", "new ()"), thunk(code))
            }
            (Escape::Exceptions, visitor) => {
                let (exception, result) =
                    (self.own("e", frame, "", "new_exn ()"), self.own("r", frame, "", "new ()"));
                let answer = format!("{result} := {}", block(code));
                let leave = match visitor {
                    Visitor::Answer => answer,
                    Visitor::Code => {
                        format!(
                            "{} := {};\n{} := true",
                            self.name("next"),
                            thunk(&answer),
                            self.name("escaping")
                        )
                    }
                };
                format!("{leave};\nraise {exception}")
            }
        }
    }

    fn deed(&mut self, id: usize) -> String {
        let node = &self.plan[id];
        let (comment, code) = match &node.deed {
            Deed::Probe(question) => (
                format!("(* where does {} point? *)\n", self.plan[*question].number - self.offset),
                format!("raise {}", self.probe()),
            ),
            Deed::Reply(made, position) => {
                let mut k = 0;
                let value = text::value(&made.shape, self.arena.ty(*position), &mut || {
                    k += 1;
                    self.lambda(id, k)
                });
                (
                    self.comment(node, 1, made, *position),
                    if let Action::Call(n, k) = made.action {
                        self.call(id, n, k, &value)
                    } else {
                        value
                    },
                )
            }
        };
        let (frame, _) = self.destination(id);
        comment + &if frame == self.frame(id) { code } else { self.escaping(frame, &code) }
    }

    fn lambda(&mut self, id: usize, k: usize) -> String {
        match self.dispatch(Place::Entry(Action::Call(id, k))) {
            never if never == "diverge" => "(fun _ -> diverge)".into(),
            // Naming each function keeps the nesting low, however often the play re-enters.
            body => {
                let name = self.name(&format!(
                    "g{}{}",
                    self.labels[id] + 1,
                    if k == 1 { String::new() } else { format!("_{k}") }
                ));
                let definition =
                    format!("let {name} {} =\n{} in", self.name("x"), text::indented(&body));
                self.declarations.insert((10, usize::MAX - id, definition));
                name
            }
        }
    }

    /// A call, and the code for its answers and for a probe that comes back to it.
    fn call(&mut self, id: usize, n: usize, k: usize, argument: &str) -> String {
        let function = self.variable(n, k).unwrap_or_else(|| format!("!{}", self.function(n, k)));
        let (call, x) = (format!("{function} {}", atom(argument)), self.name("x"));
        let answers = self.dispatch(Place::Entry(Action::Ret(id)));
        let after = |result: &str| {
            if answers == "diverge" {
                format!("{result};\ndiverge")
            } else {
                format!("let {x} = {result} in\n{answers}")
            }
        };
        if !self.before_probe[id] {
            return after(&call);
        }
        // A handler must stand at every call, or a probe would pass a wrong target and reach the
        // right one.
        let (probe, probed) = (self.probe(), self.dispatch(Place::Probed(id)));
        let guarded = |body: String| format!("(catch {probe} in\n{});", text::indented(&body));
        if answers == "diverge" {
            return format!("{}\n{probed}", guarded(after(&call)));
        }
        let (result, returned) =
            (self.own("a", id, "", "new ()"), self.shared(3, "returned", "$ = ref false"));
        let guarded = guarded(format!("{result} := {call};\n{returned} := true;\nthrow {probe}"));
        let answered = format!("{returned} := false;\n{}", after(&format!("!{result}")));
        match probed.as_str() {
            "diverge" => format!("{guarded}\n{} !{returned};\n{answered}", self.expect()),
            _ => format!(
                "{guarded}\nif !{returned} then {}\nelse {}",
                block(&answered),
                block(&probed)
            ),
        }
    }
}
