//! One attempt's [`Fixpoint`]: the states that are reached, and their invariants, weakened until
//! the rules keep them.

use super::guess::{Guess, Precision};
use super::hints::Hints;
use super::{ranking, refine};
use crate::analysis::prove::arithmetic::Ledger;
use crate::analysis::prove::rules::{Abstraction, Arrival, Event, Kind, Known, Rules, State};
use crate::analysis::prove::{Claim, Entry, GoOn, Obstacle};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::rc::Rc;

/// The most states of a proof, and events that are kept. These bound its memory.
const MOST_STATES: usize = 4000;
const MOST_EVENTS: usize = 20_000;

struct Reached {
    entry: Entry,
    guess: Guess,
    events: Rc<Vec<Event>>,
    /// While it catches up, its steps to states that still do.
    steps: Vec<(usize, Arrival)>,
}

pub struct Fixpoint<'a> {
    claim: &'a Claim,
    hints: &'a Hints,
    precision: Precision,
    ledger: &'a Rc<Ledger>,
    go_on: GoOn<'a>,
    reached: Vec<Reached>,
    indices: FxHashMap<State, usize>,
    /// The states whose invariants have changed since they were last visited.
    changed: BTreeSet<usize>,
    /// What the abstraction is to be from the next visit on.
    refined: Option<Abstraction>,
    events: usize,
    visits: usize,
}

impl Reached {
    fn known(&self) -> Known<'_> {
        Known { state: &self.entry.state, invariant: &self.entry.invariant }
    }
}

impl<'a> Fixpoint<'a> {
    pub fn new(
        claim: &'a Claim,
        hints: &'a Hints,
        precision: Precision,
        ledger: &'a Rc<Ledger>,
        go_on: GoOn<'a>,
    ) -> Fixpoint<'a> {
        Fixpoint {
            claim,
            hints,
            precision,
            ledger,
            go_on,
            reached: Vec::new(),
            indices: FxHashMap::default(),
            changed: BTreeSet::new(),
            refined: None,
            events: 0,
            visits: 0,
        }
    }

    /// How many states it has looked at since it last began, which tells how far it came.
    pub fn visits(&self) -> usize {
        self.visits
    }

    /// Begins again for as long as the abstraction changes on the way.
    pub fn reach(&mut self, abstraction: &mut Abstraction) -> Result<Vec<Entry>, Obstacle> {
        loop {
            let (before, learned) = (abstraction.clone(), self.hints.learned());
            let outcome = self.iterate(abstraction);
            if let Some(refined) = self.refined.take() {
                *abstraction = refined;
            }
            match outcome {
                Err(Obstacle::OutOfTime) => return Err(Obstacle::OutOfTime),
                _ if self.ledger.is_spent() => return Err(Obstacle::TooLarge),
                Err(Obstacle::Throws) => abstraction.throws = true,
                Err(Obstacle::Recurs(which, id)) => abstraction.cuts.extend([(which, id)]),
                _ => {}
            }
            let has_new_hints = outcome.is_err() && self.hints.learned() > learned;
            if *abstraction == before && !has_new_hints {
                return outcome.and_then(|()| self.ranked());
            }
        }
    }

    fn iterate(&mut self, abstraction: &mut Abstraction) -> Result<(), Obstacle> {
        self.reached.clear();
        self.indices.clear();
        self.changed.clear();
        (self.events, self.visits) = (0, 0);
        let rules = self.claim.rules(abstraction, self.ledger);
        for arrival in rules.start()? {
            self.arrive(&arrival, &rules)?;
        }
        while let Some(index) = self.changed.pop_first() {
            self.visit(index, &self.claim.rules(abstraction, self.ledger))?;
            if let Some(refined) = self.refined.take() {
                *abstraction = refined;
            }
        }
        Ok(())
    }

    fn visit(&mut self, index: usize, rules: &Rules) -> Result<(), Obstacle> {
        self.visits += 1;
        if self.reached[index].entry.state.is_held() {
            for other in 0..self.reached.len() {
                self.disturb(index, &self.reached[other].events.clone(), rules)?;
            }
            if self.changed.contains(&index) {
                return Ok(());
            }
        }
        let is_handle = |known: &Known| matches!(known.state.kind, Kind::Handle(_));
        let handles: Vec<Known> =
            self.reached.iter().map(Reached::known).filter(is_handle).collect();
        let found = rules.consequences(self.reached[index].known(), &handles)?;
        let mut steps = Vec::new();
        for arrival in found.arrivals {
            let to = self.arrive(&arrival, rules)?;
            if self.reached[index].entry.state.is_catching_up() && arrival.state.is_catching_up() {
                steps.push((to, arrival));
            }
        }
        let events = Rc::new(found.events);
        self.events = self.events + events.len() - self.reached[index].events.len();
        (self.reached[index].steps, self.reached[index].events) = (steps, events.clone());
        for other in 0..self.reached.len() {
            if self.reached[other].entry.state.is_held() && !self.changed.contains(&other) {
                self.disturb(other, &events, rules)?;
            }
        }
        Ok(())
    }

    fn disturb(&mut self, index: usize, events: &[Event], rules: &Rules) -> Result<(), Obstacle> {
        for event in events {
            for arrival in rules.disturb(self.reached[index].known(), event)? {
                self.arrive(&arrival, rules)?;
            }
        }
        if self.ledger.is_spent() { Err(Obstacle::TooLarge) } else { Ok(()) }
    }

    /// Makes the invariant of a state hold of one more way to reach it, and gives its index.
    fn arrive(&mut self, arrival: &Arrival, rules: &Rules) -> Result<usize, Obstacle> {
        if !(self.go_on)(self.ledger.work()) {
            return Err(Obstacle::OutOfTime);
        } else if self.ledger.is_spent()
            || self.reached.len() > MOST_STATES
            || self.events > MOST_EVENTS
        {
            return Err(Obstacle::TooLarge);
        }
        let index = match self.indices.get(&arrival.state) {
            Some(&index) if !self.reached[index].guess.weaken(arrival, self.hints) => {
                return Ok(index);
            }
            Some(&index) => index,
            None => self.add(arrival, rules)?,
        };
        self.hints.learn(arrival);
        let reached = &mut self.reached[index];
        reached.entry.invariant = reached.guess.facts(self.ledger);
        self.changed.insert(index);
        if matches!(arrival.state.kind, Kind::Handle(_)) {
            self.changed.extend(0..self.reached.len());
        }
        Ok(index)
    }

    fn add(&mut self, arrival: &Arrival, rules: &Rules) -> Result<usize, Obstacle> {
        let refined = self.refined.get_or_insert_with(|| rules.abstraction.clone());
        refine::learn(arrival, rules.codes, refined)?;
        let entry = Entry {
            state: arrival.state.clone(),
            invariant: Vec::new(),
            rank: Vec::new(),
            slots: arrival.slots.clone(),
        };
        let guess = Guess::of(arrival, self.precision, self.hints);
        self.indices.insert(arrival.state.clone(), self.reached.len());
        self.reached.push(Reached { entry, guess, events: Rc::default(), steps: Vec::new() });
        Ok(self.reached.len() - 1)
    }

    fn ranked(&mut self) -> Result<Vec<Entry>, Obstacle> {
        let steps = self.reached.iter().enumerate().flat_map(|(from, reached)| {
            reached.steps.iter().map(move |(to, arrival)| ranking::Step { from, to: *to, arrival })
        });
        let slots: Vec<_> = self.reached.iter().map(|reached| &reached.entry.slots[..]).collect();
        let ranks = ranking::ranks(steps.collect(), &slots).ok_or(Obstacle::MayLoop)?;
        let entries = self.reached.drain(..).zip(ranks);
        Ok(entries.map(|(reached, rank)| Entry { rank, ..reached.entry }).collect())
    }
}
