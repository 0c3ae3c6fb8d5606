//! Making an [`Arrival`] of a state: each unknown in it becomes a variable, and the rest is its
//! form, by which it is told from other states.

use super::{Activation, Arrival, Kind, Made, Rules, State};
use crate::analysis::prove::Obstacle;
use crate::analysis::prove::arithmetic::{Knowledge, Polynomial, Variable};
use crate::analysis::prove::symbolic::{Cell, Head, Heap, Pose, Region, Site, Sort, Value};
use crate::lang::Which;

/// The most parts of a state.
const LARGEST: usize = 6000;

/// What a variable stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Slot {
    pub site: Site,
    pub sort: Sort,
    /// Whether it is what a cell held earlier.
    pub is_past: bool,
}

struct Generaliser<'a> {
    rules: &'a Rules<'a>,
    arguments: Vec<Polynomial>,
    slots: Vec<Slot>,
    is_past: bool,
    parts: usize,
}

impl Rules<'_> {
    /// The regions after a move, as a state would have them.
    pub fn world(&self, made: &Made) -> Result<Vec<Region>, Obstacle> {
        let state = State {
            kind: Kind::Running,
            heap: Heap { chain: made.chain.clone(), new: Region::default() },
            poses: [Pose::stopped(), Pose::stopped()],
            activation: Activation::default(),
        };
        Ok(self.arrival(&state, Knowledge::new(self.ledger.clone()))?.state.heap.chain)
    }

    pub(super) fn arrival(&self, state: &State, knowledge: Knowledge) -> Result<Arrival, Obstacle> {
        let mut it = Generaliser {
            rules: self,
            arguments: Vec::new(),
            slots: Vec::new(),
            is_past: false,
            parts: 0,
        };
        let chain = state.heap.chain.iter().map(|region| it.region(region)).collect();
        let heap = Heap { chain, new: it.region(&state.heap.new) };
        let poses = Which::BOTH.map(|which| it.pose(state, which));
        let activation = it.activation(&state.activation);
        self.ledger.charge(it.parts as u64);
        if it.parts > LARGEST {
            return Err(Obstacle::TooLarge);
        }
        let state = State { kind: state.kind, heap, poses, activation };
        Ok(Arrival { state, arguments: it.arguments, slots: it.slots, knowledge })
    }
}

impl State {
    /// Where the values of a pose are held.
    pub fn site_of_values(&self, which: Which) -> Site {
        match self.kind {
            Kind::Handle(_) => Site::Handle(which),
            Kind::Running => Site::Reply(which),
            _ => Site::Nowhere,
        }
    }
}

impl Generaliser<'_> {
    fn region(&mut self, region: &Region) -> Region {
        region.with_values(&mut |Cell { which, site, value }| self.value(value, *site, *which))
    }

    fn pose(&mut self, state: &State, which: Which) -> Pose {
        let site = state.site_of_values(which);
        state.poses[which as usize].with_values(&mut |value| self.value(value, site, which))
    }

    fn activation(&mut self, activation: &Activation) -> Activation {
        self.is_past = true;
        let mut activation = activation.with_regions(&mut |region| self.region(region));
        if let Some((question, _)) = &mut activation.call {
            *question = self.value(question, Site::Nowhere, Which::Left);
        }
        activation
    }

    fn variable(&mut self, site: Site, (sort, value): (Sort, Polynomial)) -> Value {
        self.arguments.push(value);
        self.slots.push(Slot { site, sort, is_past: self.is_past });
        Value::Scalar(sort, Variable(self.slots.len() as u32 - 1).into())
    }

    fn value(&mut self, value: &Value, site: Site, which: Which) -> Value {
        let Rules { abstraction, codes, .. } = self.rules;
        self.parts += 1;
        if abstraction.coded.contains(&site)
            && !value.has_exception()
            && let Some((sort, code)) = value.code()
        {
            return self.variable(site, (sort.max(Sort::Data), code));
        }
        match value {
            Value::Literal(literal) if abstraction.numeric.contains(&site) => {
                self.variable(site, (Sort::Int, (*literal).into()))
            }
            Value::Scalar(sort, code) => self.variable(site, (*sort, code.clone())),
            Value::Node(node) if self.parts <= LARGEST && !matches!(node.head, Head::Text(_)) => {
                let parts = node.parts.iter().enumerate().map(|(index, part)| {
                    let site = value.site_of_part(index, site, which, &codes[which as usize]);
                    self.value(part, site, which)
                });
                Value::node(node.head.clone(), parts.collect())
            }
            _ => value.clone(),
        }
    }
}
