//! A [`Proof`] as [`Transitions`]. A world is what the regions look like in some states, and an
//! edge is a reply from one of those. It is only a picture: the proof rests on the states.

use super::arithmetic::{Fact, Knowledge, Ledger, Variable};
use super::describe::conditions;
use super::rules::{Abstraction, Discipline, Event, Exchange, Kind, Known, Made, Rules, Trail};
use super::symbolic::{Region, Stance, Value};
use super::{Certificate, Entry, Goal, Obstacle, Proof, finder};
use crate::game::{Action, Arena, Form, Play, Position, Route, Side, Transition, Transitions};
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
        self.transitions_along(None)
    }

    /// The same, with the route of a play, after which Opponent could take these actions.
    pub fn transitions_along(&self, play: Option<(&Play, &[Action])>) -> Option<Transitions> {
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
        if abstraction.discipline != Discipline::Free && self.claim.goal != Goal::Survey {
            let free = Abstraction { discipline: Discipline::Free, ..abstraction.clone() };
            mapper.add_breaks(&self.claim.rules(&free, &ledger), &events);
        }
        let worlds = mapper.worlds.iter().map(|world| mapper.lines(world.as_deref())).collect();
        let legend = mapper.legend.clone();
        if mapper.worlds.len() > MOST_WORLDS {
            return None;
        }
        ledger.allow(MOST_WORK);
        let route = play.map(|(play, actions)| mapper.route(play, actions)).unwrap_or_default();
        Some(Transitions { worlds, edges: mapper.edges.into_iter().collect(), legend, route })
    }
}

fn handles(entries: &[Entry]) -> Vec<Known<'_>> {
    entries.iter().map(Entry::known).filter(|it| matches!(it.state.kind, Kind::Handle(_))).collect()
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
                    if side == Side::Player { 'P' } else { 'O' },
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
            Stance::Stopped => "fail".into(),
            _ => "raise".into(),
        }
    }

    fn edge(
        &mut self,
        before: &[Region],
        heard: Kind,
        made: &Made,
    ) -> Result<Transition, Obstacle> {
        let (from, after) = (self.world(Some(before)), self.rules.world(made)?);
        let to = self.world((made.stance != Stance::Stopped).then_some(&after));
        let heard = self.heard(heard);
        Ok(Transition { from, to, heard, said: self.said(made), is_beyond: false })
    }

    fn index_of(&mut self, Exchange { before, heard, made }: &Exchange) -> Option<usize> {
        let edge = self.edge(before, *heard, made).ok()?;
        self.edges.iter().position(|known| *known == edge)
    }

    /// The edges on which all of a play's trails agree, and those that it could go on by.
    fn route(&mut self, play: &Play, actions: &[Action]) -> Route {
        let handles = handles(self.entries);
        let trails: Vec<Trail> = self.rules.follow(play, &handles);
        let mut route = Route::default();
        for turn in 0..trails[0].exchanges.len() {
            let edges: Vec<_> =
                trails.iter().map(|it| self.index_of(&it.exchanges[turn])).collect();
            match edges[0] {
                Some(edge) if edges.iter().all(|it| *it == edges[0]) => route.taken.push(edge),
                _ => break,
            }
        }
        for &action in actions.iter().filter(|_| 2 * route.taken.len() == play.len()) {
            for (exchange, made) in self.rules.ways_on(&trails[0], action, &handles) {
                let shape = made.filter(|_| trails.len() == 1).map(|made| made.shape);
                if let Some(edge) = self.index_of(&exchange) {
                    route.open.entry(edge).or_insert((action, shape));
                }
            }
        }
        route
    }

    /// Adds an edge for each reply, and gives the events of them all.
    fn add_replies(&mut self) -> Result<Vec<Event>, Obstacle> {
        let handles = handles(self.entries);
        let found = self.entries.iter().map(|it| self.rules.consequences(it.known(), &handles));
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
                let edge = self.edge(&entry.state.heap.chain, entry.state.kind, made)?;
                self.edges.insert(edge);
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
