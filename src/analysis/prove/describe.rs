//! A [`Proof`] in words: its states, with their invariants in the source's names.

use super::arithmetic::{Atom, Fact, Integer, Polynomial, Sign, Symbol};
use super::rules::{Discipline, Kind, Slot};
use super::symbolic::{Cell, Head, Role, Site, Sort, Value};
use super::{Certificate, Claim, Entry, Proof};
use crate::game::Position;
use crate::lang::{Spelling, Which};
use std::collections::BTreeSet;

impl Proof {
    /// What kind of proof it is, in a line.
    pub fn summary(&self) -> String {
        match &self.certificate {
            Certificate::SameCode => "the two are the same program, but for names".into(),
            Certificate::States(_, entries) => {
                let plural = if entries.len() == 1 { "" } else { "s" };
                let scope = match self.claim.differences.is_empty() {
                    true => "",
                    false => ", from the functions in which they differ",
                };
                format!("proved by the invariants of {} state{plural}{scope}", entries.len())
            }
        }
    }

    /// The whole of it, a line each.
    pub fn lines(&self) -> Vec<String> {
        let Certificate::States(abstraction, entries) = &self.certificate else {
            return Vec::new();
        };
        let between = match abstraction.discipline {
            Discipline::Free => "anything at all",
            Discipline::Abandoning => "whole calls, and calls that are given up part way",
            Discipline::Nested => "whole calls",
            Discipline::Complete => "whole calls; and a play counts only once it is complete",
        };
        let mut lines = vec![format!("between a call of Player's and its answer: {between}")];
        for (index, (entry, successors)) in entries.iter().zip(&self.successors).enumerate() {
            let teller = Teller::new(&self.claim, entry);
            lines.push(format!("state {}: {}", index + 1, teller.title()));
            let successors: BTreeSet<usize> = successors.iter().map(|index| index + 1).collect();
            let successors: Vec<String> = successors.iter().map(usize::to_string).collect();
            let parts = [
                ("where", teller.conditions(&entry.invariant)),
                ("falling", teller.measures()),
                ("leads to", successors),
            ];
            let said = parts.into_iter().filter(|(_, items)| !items.is_empty());
            lines.extend(said.map(|(lead, items)| format!("  {lead} {}", items.join(", "))));
        }
        lines
    }
}

/// A state's cells that are known by value, and then some facts about its variables.
pub(super) fn conditions<'a>(
    claim: &Claim,
    entry: &Entry,
    facts: impl IntoIterator<Item = &'a Fact>,
) -> Vec<String> {
    Teller::new(claim, entry).conditions(facts)
}

/// Tells of one state.
struct Teller<'a> {
    claim: &'a Claim,
    entry: &'a Entry,
    /// One for each variable.
    names: Vec<String>,
}

fn site_name(claim: &Claim, site: Site) -> String {
    let spelled = |which: Which, name| {
        let own = claim.codes[which as usize].spelling(name);
        let other = &claim.codes[which.other() as usize];
        let is_shared =
            claim.goal == super::Goal::Equivalence && other.spellings.contains(&own.cloned());
        let own = own.map_or("_", |own| own);
        if is_shared { format!("{}.{own}", which.name()) } else { own.to_owned() }
    };
    match site {
        Site::Variable(which, name) | Site::NamedCell(which, name) => spelled(which, name),
        Site::Argument(which, id, index) => {
            spelled(which, claim.codes[which as usize].function(id).parameters[index - 1])
        }
        Site::Cell(which, _) => format!("{}.cell", which.name()),
        Site::Handle(which) => which.name().into(),
        Site::Reply(which) => format!("{}.reply", which.name()),
        Site::Factor(which) => format!("{}.factor", which.name()),
        Site::Addend(which) => format!("{}.addend", which.name()),
        Site::Nowhere => "_".into(),
    }
}

impl<'a> Teller<'a> {
    fn new(claim: &'a Claim, entry: &'a Entry) -> Teller<'a> {
        let plain = |slot: &Slot| match site_name(claim, slot.site) {
            name if slot.is_past => format!("old({name})"),
            name => name,
        };
        let shown = entry.slots.iter().map(|it| (it.sort != Sort::Identity).then(|| plain(it)));
        let plain: Vec<Option<String>> = shown.collect();
        let numbered = |(index, name): (usize, &Option<String>)| {
            let count = |names: &[Option<String>]| names.iter().filter(|it| *it == name).count();
            match name {
                Some(name) if count(&plain) > 1 => format!("{name}#{}", count(&plain[..=index])),
                name => name.clone().unwrap_or_default(),
            }
        };
        Teller { claim, entry, names: plain.iter().enumerate().map(numbered).collect() }
    }

    fn type_at(&self, at: Position) -> String {
        let arena = &self.claim.arena;
        match arena.ml().and_then(|ml| ml.name(at)) {
            Some(name) => name.to_string(),
            None => format!("of type {}", arena.ty(at).spelled(Spelling::Ascii)),
        }
    }

    fn title(&self) -> String {
        match self.entry.state.kind {
            Kind::Function(Some(Position(0))) => "Opponent may start the program".into(),
            Kind::Function(Some(at)) => {
                format!("Opponent may call a function {}", self.type_at(at))
            }
            Kind::Function(None) => {
                "Opponent may call a function that the type does not show".into()
            }
            Kind::Call => "a recursive call, which both make".into(),
            Kind::Handle(at) => format!("Opponent holds a value {}", self.type_at(at)),
            Kind::Waiting(Some(at)) => format!("Player waits for an answer {}", self.type_at(at)),
            Kind::Waiting(None) => "Player waits for a call that the type does not show".into(),
            Kind::Running if self.entry.state.is_catching_up() => {
                "one has its reply, and the other is in a loop".into()
            }
            Kind::Running => "Player is working".into(),
            Kind::Flying => "an exception is on its way up".into(),
        }
    }

    fn conditions<'f>(&self, facts: impl IntoIterator<Item = &'f Fact>) -> Vec<String> {
        let cells = self.entry.state.heap.chain.iter().flat_map(|region| region.cells.iter());
        let is_named = |cell: &&Cell| matches!(cell.site, Site::NamedCell(..));
        let known = cells.filter(is_named).filter_map(|cell| {
            let is_plain = !matches!(cell.value, Value::Scalar(..))
                && !matches!(cell.value.head(), Some(Head::Unwritten | Head::Exception(_)));
            is_plain.then(|| {
                format!("{} = {}", site_name(self.claim, cell.site), self.value(&cell.value))
            })
        });
        known.chain(facts.into_iter().filter_map(|fact| self.fact(fact))).collect()
    }

    fn measures(&self) -> Vec<String> {
        let measures = self.entry.rank.iter().filter(|measure| measure.degree() > 0);
        measures.map(|measure| self.sum(measure)).collect()
    }

    fn value(&self, value: &Value) -> String {
        let is_paper = self.claim.arena.ml().is_none();
        let parts: Vec<String> = value.parts().iter().map(|part| self.value(part)).collect();
        match (value, value.head(), &parts[..]) {
            (Value::Literal(literal), ..) => literal.to_string(),
            (Value::Scalar(_, variable), ..) => self.sum(variable),
            (Value::Place(Role::Cell | Role::Constructor, _), ..) => "cell".into(),
            (_, Some(Head::Block(tag)), [unit]) if is_paper && unit == "()" => {
                (*tag == 0).to_string()
            }
            (_, Some(Head::Block(tag)), [inner]) if is_paper => format!("in{}({inner})", tag + 1),
            (_, Some(Head::Block(0)), _) => format!("({})", parts.join(", ")),
            (_, Some(Head::Block(tag)), _) => format!("<{tag}>({})", parts.join(", ")),
            (_, Some(Head::Text(bytes)), _) => format!("\"{}\"", bytes.escape_ascii()),
            _ => "fn".into(),
        }
    }

    /// Nothing is said of which function or question of Opponent's something is.
    fn fact(&self, Fact { sign, subject }: &Fact) -> Option<String> {
        let (mut is_shown, mut floor) = (true, None);
        subject.visit_atoms(&mut |atom| match atom {
            Atom::Variable(variable) => is_shown &= !self.names[variable.0 as usize].is_empty(),
            Atom::Applied(it) if it.symbol == Symbol::Floor => floor = Some(&it.arguments),
            Atom::Applied(_) => {}
        });
        if let Some([multiple, modulus]) = floor.map(|arguments| &arguments[..]) {
            return Some(format!("{} divides {}", self.sum(modulus), self.sum(multiple)));
        }
        let positive = subject.with_coefficients(|each| each.clone().max(Integer::ZERO));
        let (ours, theirs) = (self.sum(&positive), self.sum(&(&positive - subject)));
        is_shown.then(|| match sign {
            Sign::Zero if positive.degree() == 0 => format!("{theirs} = {ours}"),
            Sign::Zero => format!("{ours} = {theirs}"),
            Sign::NotZero => format!("{ours} <> {theirs}"),
            Sign::NotNegative => format!("{theirs} <= {ours}"),
        })
    }

    fn sum(&self, polynomial: &Polynomial) -> String {
        let atom = |atom: &Atom| match atom {
            Atom::Variable(variable) => self.names[variable.0 as usize].clone(),
            Atom::Applied(applied) => {
                let arguments: Vec<String> =
                    applied.arguments.iter().map(|it| self.sum(it)).collect();
                format!("({})", arguments.join(" / "))
            }
        };
        let mut text = String::new();
        for (monomial, coefficient) in polynomial.terms().iter().rev() {
            let is_negative = *coefficient < Integer::ZERO;
            let size = if is_negative { -coefficient } else { coefficient.clone() };
            let size = (!size.is_one() || monomial.0.is_empty()).then(|| size.to_string());
            let factors: Vec<String> =
                size.into_iter().chain(monomial.0.iter().map(atom)).collect();
            text += match (text.is_empty(), is_negative) {
                (true, true) => "-",
                (true, false) => "",
                (false, true) => " - ",
                (false, false) => " + ",
            };
            text += &factors.join(" * ");
        }
        if text.is_empty() { "0".into() } else { text }
    }
}
