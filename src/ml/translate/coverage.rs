//! Whether every value fits one of some patterns, so that their match cannot fail.

use crate::ml::resolved::{Case, Pattern, Siblings};
use crate::ml::typing::build::is_inert;
use std::collections::BTreeMap;

/// The work after which a match is taken to be one that may fail.
const WORK: usize = 100_000;
const DEPTH: usize = 200;

const LIST: Siblings = Siblings { constants: 1, blocks: 1 };

/// A pattern, or the end of a list's pattern.
#[derive(Clone, Copy)]
enum Part<'a> {
    Whole(&'a Pattern),
    Items(&'a [Pattern], &'a Pattern),
}

const ANY: Part = Part::Whole(&Pattern::Any);

/// The first to be looked at is last.
type Row<'a> = Vec<Part<'a>>;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Constructor {
    Constant(i64),
    Block(u32),
    Cell,
}

/// Rows, sorted by what they want of their first value, which has been taken off them.
#[derive(Default)]
struct Sorted<'a> {
    /// With the patterns of the constructor's fields.
    by_constructor: BTreeMap<Constructor, Vec<(Row<'a>, Row<'a>)>>,
    /// How many constructors the type has.
    count: u32,
    indifferent: Vec<Row<'a>>,
}

pub fn is_exhaustive(cases: &[Case]) -> bool {
    let unguarded = cases.iter().filter(|case| case.guard.is_none());
    covers(unguarded.map(|case| vec![Part::Whole(&case.pattern)]).collect(), &mut { WORK }, 0)
}

pub fn always_fits(pattern: &Pattern) -> bool {
    covers(vec![vec![Part::Whole(pattern)]], &mut { WORK }, 0)
}

fn covers(rows: Vec<Row>, work: &mut usize, depth: usize) -> bool {
    let is_total = |row: &Row| row.iter().all(|part| is_simple(*part));
    if rows.iter().any(is_total) {
        return true;
    }
    *work = work.saturating_sub(rows.iter().map(Vec::len).sum());
    if rows.is_empty() || *work == 0 || depth > DEPTH {
        return false;
    }
    let mut sorted = Sorted::default();
    for mut row in rows {
        let first = row.pop().unwrap_or(ANY);
        sorted.add(first, row);
    }
    let Sorted { by_constructor, count, indifferent } = sorted;
    if by_constructor.is_empty() || by_constructor.len() < count as usize {
        return covers(indifferent, work, depth + 1);
    }
    by_constructor.into_values().all(|rows| {
        let width = rows.iter().map(|(fields, _)| fields.len()).max().unwrap_or(0);
        let others = indifferent.iter().map(|row| (Vec::new(), row.clone()));
        let widened = rows.into_iter().chain(others).map(|(mut fields, mut row)| {
            fields.resize(width, ANY);
            row.extend(fields);
            row
        });
        covers(widened.collect(), work, depth + 1)
    })
}

fn is_simple(part: Part) -> bool {
    matches!(part, Part::Whole(pattern) if is_inert(pattern))
}

impl<'a> Sorted<'a> {
    fn add(&mut self, first: Part<'a>, rest: Row<'a>) {
        let pattern = match first {
            Part::Items([], tail) | Part::Whole(tail) => tail,
            Part::Items([item, later @ ..], tail) => {
                let fields = vec![Part::Whole(item), Part::Items(later, tail)];
                return self.constructed(Constructor::Block(0), LIST, fields, rest);
            }
        };
        match pattern {
            Pattern::Any => self.indifferent.push(rest),
            Pattern::Bind(_, inner) => self.add(Part::Whole(inner), rest),
            Pattern::List(items, tail) => self.add(Part::Items(items, tail), rest),
            Pattern::Or(alternatives) => {
                for alternative in alternatives {
                    self.add(Part::Whole(alternative), rest.clone());
                }
            }
            Pattern::Constant(number, siblings, _) => {
                self.constructed(Constructor::Constant(*number), *siblings, Vec::new(), rest);
            }
            Pattern::Block(tag, fields, siblings, _) => {
                let fields = fields.iter().map(Part::Whole).collect();
                self.constructed(Constructor::Block(*tag), *siblings, fields, rest);
            }
            Pattern::Cell(inner) | Pattern::View(_, inner) => {
                let alone = Siblings { constants: 0, blocks: 1 };
                self.constructed(Constructor::Cell, alone, vec![Part::Whole(inner)], rest);
            }
            // There are always others of these.
            Pattern::Int(..)
            | Pattern::Range(..)
            | Pattern::Text(_)
            | Pattern::Array(_)
            | Pattern::Exception(..) => {}
        }
    }

    fn constructed(&mut self, key: Constructor, all: Siblings, fields: Row<'a>, rest: Row<'a>) {
        self.count = all.constants + all.blocks;
        self.by_constructor.entry(key).or_default().push((fields, rest));
    }
}
