//! How much memory a machine holds.
//!
//! Nothing is counted when it is freed. A [`Meter`] adds up what is allocated, which bounds what is
//! held, and only when that bound passes the limit does a [`Census`] find what is really there.

use super::value::{Activation, Closure, Frame, Link, Value};
use super::{Inspect, Machine, Memory};
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// What a value in a node takes, with its share of what the allocator wastes.
const VALUE_BYTES: usize = 20;
/// What a pair or an injection takes, or a closure or a frame beside its values.
const NODE_BYTES: usize = 6 * VALUE_BYTES;
/// What a cell takes, with its share of a collection's tables.
const CELL_BYTES: usize = 4 * VALUE_BYTES;
/// The bound may pass the limit by one part in this many, so that a machine which lives just under
/// its limit is not measured at every step.
const LEEWAY: usize = 32;
/// Less garbage than this is not worth a census.
const NEGLIGIBLE_BYTES: usize = 2 << 20;

#[inline(always)]
fn node_bytes(values: usize) -> usize {
    NODE_BYTES + values * VALUE_BYTES
}

/// The bytes in one machine's pairs, injections, closures and frames.
#[derive(Clone, Default)]
pub struct Meter {
    /// What the last census found.
    measured: usize,
    /// That, and all that has been allocated since.
    bound: usize,
    /// The part of the bound that is known to date from before Opponent's last move.
    inherited: usize,
}

impl Meter {
    /// Counts a new node. A closure or a frame has `values`; a pair or an injection counts none.
    #[inline(always)]
    pub fn add_node(&mut self, values: usize) {
        self.bound += node_bytes(values);
    }

    pub fn begin_reply(&mut self) {
        self.inherited = self.bound;
    }

    pub fn since_last_move(&self) -> usize {
        self.bound - self.inherited
    }

    /// Whether enough has been allocated since the last census to pay for another.
    pub fn is_stale(&self) -> bool {
        self.bound - self.measured > NEGLIGIBLE_BYTES + self.measured / 8
    }
}

/// The bound on its bytes at which a machine with this limit is measured.
pub fn ceiling(limit: usize) -> usize {
    limit.saturating_add(limit / LEEWAY)
}

impl Machine {
    /// At least the bytes that it holds, in its heap and its store.
    #[inline(always)]
    pub(super) fn held_bytes(&self) -> usize {
        self.meter.bound + CELL_BYTES * self.store.len()
    }

    pub(super) fn set_measured(&mut self, bytes: usize) {
        self.meter = Meter { measured: bytes, bound: bytes, inherited: 0 };
    }

    /// The bytes that earlier states of it hold, and that it does not.
    pub(super) fn bytes_kept<'a>(&'a self, earlier: impl Iterator<Item = &'a Machine>) -> usize {
        Machine::heap_bytes(earlier.chain([self])).saturating_sub(Machine::heap_bytes([self]))
    }
}

/// Adds up the nodes that can be reached from what it is shown.
#[derive(Default)]
pub struct Census<'a> {
    bytes: usize,
    /// The addresses of what has been counted and may be met again.
    seen: FxHashSet<*const ()>,
    values: Vec<&'a Value>,
    stacks: Vec<&'a Rc<Link>>,
}

impl<'a> Census<'a> {
    pub fn machine(&mut self, machine: &'a Machine) {
        if let Some(run) = &machine.run {
            run.show_to(self);
        }
        // Forks share the memories of their first moves.
        for memory in machine.memories.iter().rev() {
            if !self.seen.insert(std::ptr::from_ref(memory).cast()) {
                break;
            }
            if let Memory::Player { functions, waiting, .. } = memory {
                self.values.extend(functions);
                if let Some(context) = waiting {
                    self.stack(&context.stack);
                }
            }
        }
        let pages = machine.store.pages();
        if self.is_new(pages) {
            for page in pages.iter() {
                if self.is_new(page) {
                    self.values.extend(page.iter().flatten());
                    self.count();
                }
            }
        }
        self.count();
    }

    pub fn value(&mut self, value: &'a Value) {
        self.values.push(value);
    }

    pub fn stack(&mut self, stack: &'a Option<Rc<Link>>) {
        self.stacks.extend(stack);
    }

    pub fn activation(&mut self, activation: &'a Activation) {
        self.values.extend(&activation.slots);
        self.closure(&activation.closure);
    }

    pub fn total(mut self) -> usize {
        self.count();
        self.bytes
    }

    fn is_new<T>(&mut self, node: &Rc<T>) -> bool {
        Rc::strong_count(node) == 1 || self.seen.insert(Rc::as_ptr(node).cast())
    }

    /// Counts all that is waiting. Values go first, so that a long stack does not pile them up.
    fn count(&mut self) {
        loop {
            if let Some(value) = self.values.pop() {
                self.enter(value);
            } else if let Some(link) = self.stacks.pop() {
                self.link(link);
            } else {
                return;
            }
        }
    }

    fn enter(&mut self, value: &'a Value) {
        match value {
            Value::Inj(_, inner) if self.is_new(inner) => {
                self.bytes += node_bytes(0);
                self.value(&inner.0);
            }
            Value::Pair(pair) if self.is_new(pair) => {
                self.bytes += node_bytes(0);
                self.values.extend([&pair.1, &pair.0]);
            }
            Value::Closure(closure) => self.closure(closure),
            Value::Continuation(context) if self.is_new(context) => self.stack(&context.stack),
            _ => {}
        }
    }

    fn closure(&mut self, closure: &'a Rc<Closure>) {
        if self.is_new(closure) {
            self.bytes += node_bytes(closure.captured.len());
            self.values.extend(&closure.captured);
        }
    }

    fn link(&mut self, link: &'a Rc<Link>) {
        if self.is_new(link) {
            self.bytes += node_bytes(link.frame.slots());
            self.stack(&link.rest);
            if let Frame::Let(activation, _) = &link.frame {
                self.activation(activation);
            }
        }
    }
}
