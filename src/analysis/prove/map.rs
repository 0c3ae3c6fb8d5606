//! A [`Proof`] as [`Transitions`]. A world is what the regions look like in some states, and an
//! edge is a reply from one of those. It is only a picture: the proof rests on the states.

use super::arithmetic::{Fact, Knowledge, Ledger, Variable};
use super::describe::conditions;
use super::rules::{Abstraction, Discipline, Event, Kind, Known, Made, Rules};
use super::symbolic::{Region, Stance, Value};
use super::{Certificate, Entry, Goal, Obstacle, Proof, finder};
use crate::game::{Arena, Form, Position, Side, Transition, Transitions};
use crate::lang::Spelling;
use std::collections::BTreeSet;
use std::rc::Rc;

/// The most worlds that are drawn, and the work that drawing may take.
const MOST_WORLDS: usize = 24;
const MOST_WORK: u64 = 5_000_000;

struct Mapper<'a> {
    proof: &'a Proof,
    rules: Rules<'a>,
    entries: &'a [Entry],
    /// Each world's regions. There are none where the proof would break.
    worlds: Vec<Option<Vec<Region>>>,
    edges: BTreeSet<Transition>,
    /// The functions that have been named, with the positions of their answers.
    functions: Vec<(Position, String)>,
    legend: Vec<String>,
}

impl Proof {
    /// There is none for a proof with no states, or with too many worlds.
    pub fn transitions(&self) -> Option<Transitions> {
        let Certificate::States(abstraction, entries) = &self.certificate else { return None };
        let ledger = Rc::new(Ledger::default());
        ledger.allow(MOST_WORK);
        let mut mapper = Mapper {
            proof: self,
            rules: self.claim.rules(abstraction, &ledger),
            entries,
            worlds: vec![Some(Vec::new())],
            edges: BTreeSet::new(),
            functions: Vec::new(),
            legend: Vec::new(),
        };
        let events = mapper.add_replies().ok()?;
        if abstraction.discipline != Discipline::Free {
            let free = Abstraction { discipline: Discipline::Free, ..abstraction.clone() };
            mapper.add_breaks(&self.claim.rules(&free, &ledger), &events);
        }
        let worlds = mapper.worlds.iter().map(|world| mapper.lines(world.as_deref())).collect();
        let Mapper { edges, legend, .. } = mapper;
        Some(Transitions { worlds, edges: edges.into_iter().collect(), legend })
            .filter(|it| it.worlds.len() <= MOST_WORLDS)
    }
}

impl Mapper<'_> {
    fn world(&mut self, chain: Option<&[Region]>) -> usize {
        let known = self.worlds.iter().position(|world| world.as_deref() == chain);
        known.unwrap_or_else(|| {
            self.worlds.push(chain.map(<[Region]>::to_vec));
            self.worlds.len() - 1
        })
    }

    /// A function is known by where its answers stand.
    fn name(&mut self, answer: Option<Position>) -> String {
        let (Some(answer), arena) = (answer, &self.proof.claim.arena) else {
            return "a function".into();
        };
        if let Some((_, name)) = self.functions.iter().find(|(known, _)| *known == answer) {
            return name.clone();
        }
        let is_it = |&at: &Position| matches!(arena.form(at), Form::Arrow(_, own) if own == answer);
        let function = (0..answer.0).rev().map(Position).find(is_it).unwrap_or(Arena::ROOT);
        let member = arena.ml().and_then(|ml| ml.name(ml.member(function)));
        let name = match (member, arena.side(function)) {
            (Some(member), Side::Player)
                if arena.ml().is_some_and(|ml| ml.member(function) == function) =>
            {
                member.to_string()
            }
            (_, side) => {
                let name = format!(
                    "{}{}",
                    if side == Side::Player { 'f' } else { 'g' },
                    self.legend.len() + 1
                );
                let owner = if side == Side::Player { "the program's" } else { "Opponent's" };
                let place = member.map(|member| format!(", in {member}")).unwrap_or_default();
                let ty = arena.ty(function).spelled(Spelling::Ascii);
                self.legend.push(format!("{name} is {owner}{place}: {ty}"));
                name
            }
        };
        self.functions.push((answer, name.clone()));
        name
    }

    fn heard(&mut self, kind: Kind) -> String {
        let arena = &self.proof.claim.arena;
        match kind {
            Kind::Function(Some(Arena::ROOT)) => "start".into(),
            Kind::Function(at) => format!("call {}", self.name(at.map(|at| arena.ends(at).1))),
            Kind::Waiting(answer) => format!("answer {}", self.name(answer)),
            _ => "recursive call".into(),
        }
    }

    fn said(&mut self, made: &Made) -> String {
        match made.stance {
            Stance::Asking => format!("call {}", self.name(made.answer)),
            Stance::Returning => "return".into(),
            Stance::Paused => "recurse".into(),
            _ => "raise".into(),
        }
    }

    fn known(&self) -> impl Iterator<Item = Known<'_>> {
        self.entries.iter().map(Entry::known)
    }

    /// Adds an edge for each reply, and gives the events of them all.
    fn add_replies(&mut self) -> Result<Vec<Event>, Obstacle> {
        let handles: Vec<Known> =
            self.known().filter(|it| matches!(it.state.kind, Kind::Handle(_))).collect();
        let found = self.known().map(|known| self.rules.consequences(known, &handles));
        let found: Vec<_> = found.collect::<Result<_, _>>()?;
        let entries = self.entries;
        for (index, entry) in entries.iter().enumerate().filter(|(_, it)| it.state.is_held()) {
            // A reply goes on through the states in which it is paused.
            let mut reply = vec![index];
            for next in 0.. {
                let Some(&state) = reply.get(next) else { break };
                for &later in &self.proof.successors[state] {
                    if entries[later].state.kind == Kind::Running && !reply.contains(&later) {
                        reply.push(later);
                    }
                }
            }
            for made in reply.iter().flat_map(|&state| &found[state].moves) {
                let (from, after) =
                    (self.world(Some(&entry.state.heap.chain)), self.rules.world(made)?);
                let (to, heard) = (self.world(Some(&after)), self.heard(entry.state.kind));
                let said = self.said(made);
                self.edges.insert(Transition { from, to, heard, said, is_beyond: false });
            }
        }
        Ok(found.into_iter().flat_map(|found| found.events).collect())
    }

    /// Adds the answers that break the proof if they come straight after any one reply.
    fn add_breaks(&mut self, free: &Rules, events: &[Event]) {
        let waiting = self.entries.iter().filter(|it| matches!(it.state.kind, Kind::Waiting(_)));
        for (entry, event) in
            waiting.flat_map(|entry| events.iter().map(move |event| (entry, event)))
        {
            let arrivals = free.disturb(entry.known(), event).unwrap_or_default();
            for arrival in arrivals.iter().filter(|arrival| arrival.state.is_held()) {
                let invariant = finder::strongest_guess(&self.proof.claim, arrival);
                let reply = self
                    .rules
                    .consequences(Known { state: &arrival.state, invariant: &invariant }, &[]);
                if matches!(
                    reply,
                    Err(Obstacle::Differ(_) | Obstacle::Unsafe(_) | Obstacle::Completes)
                ) {
                    let (from, to) =
                        (self.world(Some(&arrival.state.heap.chain)), self.world(None));
                    let (heard, said) = (self.heard(entry.state.kind), "?".into());
                    self.edges.insert(Transition { from, to, heard, said, is_beyond: true });
                }
            }
        }
        if self.worlds.contains(&None) {
            self.legend
                .push("A dashed edge takes an answer out of turn, by a throw or a jump.".into());
        }
    }

    /// The cells that are known by value, and what all the states in a world say of the others.
    fn lines(&self, chain: Option<&[Region]>) -> Vec<String> {
        let Some(chain) = chain else {
            let is_safety = self.proof.claim.goal != Goal::Equivalence;
            return vec![if is_safety { "it may fail" } else { "they may part" }.into()];
        };
        let within: Vec<&Entry> = self
            .entries
            .iter()
            .filter(|it| it.state.is_held() && it.state.heap.chain == chain)
            .collect();
        let is_common =
            |fact: &&Fact| within.iter().all(|entry| entry.implies(fact, &self.rules.ledger));
        let lines = within.first().map(|first| {
            let about_cells = first.invariant.iter().filter(|fact| first.is_about_cells(fact));
            conditions(&self.proof.claim, first, about_cells.filter(is_common))
        });
        let nothing = if chain.is_empty() { "no cells" } else { "any values" };
        lines.filter(|lines| !lines.is_empty()).unwrap_or_else(|| vec![nothing.into()])
    }
}

impl Entry {
    /// The cells' variables come first.
    fn is_about_cells(&self, fact: &Fact) -> bool {
        let cells = self.state.heap.chain.iter().flat_map(|region| region.cells.iter());
        let mut count = 0;
        for cell in cells {
            cell.value.visit(&mut |part| count += u32::from(matches!(part, Value::Scalar(..))));
        }
        (count..self.slots.len() as u32).all(|index| fact.subject.occurrences(Variable(index)) == 0)
    }

    fn implies(&self, fact: &Fact, ledger: &Rc<Ledger>) -> bool {
        let mut known = Knowledge::new(ledger.clone());
        self.invariant.iter().for_each(|own| known.assume(own));
        known.implies(fact)
    }
}
