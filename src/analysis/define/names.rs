//! The [`Names`] that a written term uses, and their declarations, which go before its body.

use super::plan::{NodeId, Plan};
use super::text::indented;
use crate::game::{Arena, FunctionNumber};
use std::cmp::Reverse;
use std::collections::BTreeSet;

/// Something that the whole term shares. They are declared in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Helper {
    /// A counter: 0 at first, and after each node the number of the move that is awaited.
    Step,
    /// Diverges unless a test holds.
    Expect,
    /// The exception that finds out where a question points.
    Probe,
    /// Whether an exception is carrying code to a frame.
    Escaping,
    /// That code.
    Next,
    /// Whether a call was answered, rather than left by the probe.
    Returned,
    /// Runs the code of a frame, and then any that is carried to it.
    Guard,
}

impl Helper {
    const ALL: [Helper; 7] = [
        Helper::Step,
        Helper::Expect,
        Helper::Probe,
        Helper::Escaping,
        Helper::Next,
        Helper::Returned,
        Helper::Guard,
    ];

    fn stem(self) -> &'static str {
        match self {
            Helper::Step => "step",
            Helper::Expect => "expect",
            Helper::Probe => "probe",
            Helper::Escaping => "escaping",
            Helper::Next => "next",
            Helper::Returned => "returned",
            Helper::Guard => "guard",
        }
    }
}

/// Something that belongs to one node.
#[derive(Clone, Copy)]
pub enum Local {
    /// A cell for a function that Opponent's move brought.
    Function(FunctionNumber),
    /// A cell for Opponent's answer to the node's call.
    Answer,
    /// A cell for the continuation of the node's frame.
    Continuation,
    /// Without `callcc`: the exception that leads to the frame, and a cell for the frame's result.
    Exception,
    Result,
}

/// Where a declaration stands among the others.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Section {
    Helper(Helper),
    /// By the node's label.
    Local(usize),
    /// One of Player's functions. It may use those of later nodes.
    Function(Reverse<NodeId>),
}

pub struct Names {
    /// For each node, the number that stands for it in names and in the step counter.
    labels: Vec<usize>,
    /// Goes after every name, to keep clear of the free variables.
    suffix: String,
    declarations: BTreeSet<(Section, String)>,
}

impl Names {
    /// A node's label is as near as can be to the number of its move, less `offset`.
    pub fn new(plan: &Plan, arena: &Arena, offset: usize) -> Names {
        let mut labels = Vec::new();
        let mut taken = BTreeSet::new();
        for (_, node) in plan.nodes() {
            let mut label = node.number.get() - offset;
            while !taken.insert(label) {
                label += 1;
            }
            labels.push(label);
        }
        let mut primes = 0;
        for (name, _) in arena.variables() {
            if could_clash(name) {
                primes = primes.max(name.matches('\'').count() + 1);
            }
        }
        Names { labels, suffix: "'".repeat(primes), declarations: BTreeSet::new() }
    }

    pub fn label(&self, id: NodeId) -> usize {
        self.labels[id.index()]
    }

    pub fn name(&self, stem: &str) -> String {
        format!("{stem}{}", self.suffix)
    }

    /// Declares a helper, once, and gives its name.
    pub fn helper(&mut self, helper: Helper) -> String {
        let name = self.name(helper.stem());
        let definition = match helper {
            Helper::Step => format!("{name} = ref 0"),
            Helper::Expect => format!("{name} ok = if not ok then diverge"),
            Helper::Probe => format!("{name} = new_exn ()"),
            Helper::Escaping | Helper::Returned => format!("{name} = ref false"),
            Helper::Next => format!("{name} = new ()"),
            Helper::Guard => {
                let next = self.helper(Helper::Next);
                let escaping = self.helper(Helper::Escaping);
                format!(
                    "rec {name} e code =\n  \
                     (catch e in code (); throw e);\n  \
                     if !{escaping} then ({escaping} := false; {name} e !{next})"
                )
            }
        };
        self.declare(Section::Helper(helper), &definition);
        name
    }

    /// Declares something of a node's, once, and gives its name.
    pub fn local(&mut self, local: Local, id: NodeId) -> String {
        let label = self.label(id);
        let (stem, value) = match local {
            Local::Function(k) => (format!("f{label}{}", subscript(k)), "new ()"),
            Local::Answer => (format!("a{label}"), "new ()"),
            Local::Continuation => (format!("k{label}"), "new ()"),
            Local::Exception => (format!("e{label}"), "new_exn ()"),
            Local::Result => (format!("r{label}"), "new ()"),
        };
        let name = self.name(&stem);
        self.declare(Section::Local(label), &format!("{name} = {value}"));
        name
    }

    /// Declares function `k` of a node's reply, whose parameter is `x`, and gives its name.
    pub fn function(&mut self, id: NodeId, k: FunctionNumber, body: &str) -> String {
        let name = self.name(&format!("g{}{}", self.label(id) + 1, subscript(k)));
        let definition = format!("{name} {} =\n{}", self.name("x"), indented(body));
        self.declare(Section::Function(Reverse(id)), &definition);
        name
    }

    fn declare(&mut self, section: Section, definition: &str) {
        self.declarations.insert((section, format!("let {definition} in\n")));
    }

    /// All that has been declared, as source text.
    pub fn declarations(self) -> String {
        self.declarations.into_iter().map(|(_, declaration)| declaration).collect()
    }
}

fn subscript(k: FunctionNumber) -> String {
    if k == FunctionNumber::FIRST { String::new() } else { format!("_{k}") }
}

/// Whether a free variable has one of the names that are given out here, but for primes.
fn could_clash(name: &str) -> bool {
    let name = name.trim_end_matches('\'');
    let is_numbered = name
        .strip_prefix(['a', 'e', 'f', 'g', 'k', 'r'])
        .is_some_and(|rest| rest.starts_with(|digit: char| digit.is_ascii_digit()));
    is_numbered || ["x", "k"].contains(&name) || Helper::ALL.map(Helper::stem).contains(&name)
}
