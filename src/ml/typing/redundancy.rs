//! Patterns that can never match, which Standard ML of New Jersey refuses or mistreats.
//!
//! A case is of use if some value fits it and no earlier case. That is decided column by column.
//! Whatever cannot be decided within a budget is taken to be of use.

use super::rewrite::{self, Rewriter};
use crate::lang::Span;
use crate::ml::resolved::{Case, Definition, Expr, ExprForm, Pattern};

/// The patterns that may be looked at, for each case of a match.
const STEPS_FOR_A_CASE: usize = 2_000;
const DEPTH: usize = 100;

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
enum Key<'a> {
    Integer(i64),
    Text(&'a [u8]),
    Tag(u32),
    Length(usize),
    /// An exception, by the address of its pattern, so that it is like no other.
    Unknown(*const Pattern),
}

/// What a pattern wants of a value's outermost constructor.
enum Head<'a> {
    Any,
    Or(&'a [Pattern]),
    /// With its fields, and how many constructors its type has, if they can be listed.
    Is(Key<'a>, Row<'a>, Option<u32>),
}

impl<'a> Part<'a> {
    fn head(self) -> Head<'a> {
        let wholes = |fields: &'a [Pattern]| fields.iter().map(Part::Whole).collect();
        let pattern = match self {
            Part::Whole(pattern) | Part::Items([], pattern) => pattern,
            Part::Items([item, rest @ ..], tail) => {
                let fields = vec![Part::Whole(item), Part::Items(rest, tail)];
                return Head::Is(Key::Tag(0), fields, Some(2));
            }
        };
        match pattern {
            Pattern::Any => Head::Any,
            Pattern::Bind(_, inner) => Part::Whole(inner).head(),
            Pattern::List(items, tail) => Part::Items(items, tail).head(),
            Pattern::Or(alternatives) => Head::Or(alternatives),
            Pattern::Int(number, _) => Head::Is(Key::Integer(*number), Vec::new(), None),
            Pattern::Text(text) => Head::Is(Key::Text(text), Vec::new(), None),
            Pattern::Constant(number, all, _) => {
                Head::Is(Key::Integer(*number), Vec::new(), Some(all.constants + all.blocks))
            }
            Pattern::Block(tag, fields, all, _) => {
                Head::Is(Key::Tag(*tag), wholes(fields), Some(all.constants + all.blocks))
            }
            Pattern::Array(items) => Head::Is(Key::Length(items.len()), wholes(items), None),
            Pattern::Cell(inner) => Head::Is(Key::Tag(0), vec![Part::Whole(inner)], Some(1)),
            _ => Head::Is(Key::Unknown(pattern), Vec::new(), None),
        }
    }
}

struct Budget {
    steps: usize,
}

impl Budget {
    fn spend(&mut self, steps: usize) -> Option<()> {
        self.steps = self.steps.checked_sub(steps + 1)?;
        Some(())
    }

    /// Each row's first head and its other parts, with a row for each alternative.
    fn split<'a>(&mut self, rows: &[Row<'a>]) -> Option<Vec<(Head<'a>, Row<'a>)>> {
        let mut split = Vec::new();
        for (first, rest) in rows.iter().filter_map(|row| row.split_last()) {
            let mut pending = vec![*first];
            while let Some(part) = pending.pop() {
                self.spend(rest.len())?;
                match part.head() {
                    Head::Or(alternatives) => pending.extend(alternatives.iter().map(Part::Whole)),
                    head => split.push((head, rest.to_vec())),
                }
            }
        }
        Some(split)
    }

    /// Whether some values fit `row` and none of `earlier`.
    fn is_of_use<'a>(&mut self, earlier: &[Row<'a>], row: Row<'a>, depth: usize) -> Option<bool> {
        if earlier.is_empty() || row.is_empty() || depth > DEPTH {
            return Some(earlier.is_empty() || depth > DEPTH);
        }
        let earlier = self.split(earlier)?;
        for (head, rest) in self.split(&[row])? {
            let choices = match head {
                Head::Is(key, fields, _) => vec![(Some(key), fields)],
                _ => choices(&earlier),
            };
            for (key, fields) in choices {
                self.spend(earlier.len() * (fields.len() + 1))?;
                let narrowed = earlier.iter().filter_map(|(head, rest)| match head {
                    Head::Is(own, parts, _) => {
                        (Some(*own) == key).then(|| [rest, &parts[..]].concat())
                    }
                    _ => Some([rest.clone(), vec![ANY; fields.len()]].concat()),
                });
                let narrowed: Vec<_> = narrowed.collect();
                if self.is_of_use(&narrowed, [rest.clone(), fields].concat(), depth + 1)? {
                    return Some(true);
                }
            }
        }
        Some(false)
    }
}

/// Every constructor, if the rows name them all. Otherwise only one that they do not name.
fn choices<'a>(rows: &[(Head<'a>, Row<'a>)]) -> Vec<(Option<Key<'a>>, Row<'a>)> {
    let mut named = std::collections::BTreeMap::new();
    let mut all = None;
    for (head, _) in rows {
        if let Head::Is(key, fields, count) = head {
            named.insert(*key, fields.len());
            all = *count;
        }
    }
    if all != Some(named.len() as u32) {
        return vec![(None, Vec::new())];
    }
    named.into_iter().map(|(key, count)| (Some(key), vec![ANY; count])).collect()
}

fn redundant_case(cases: &[Case]) -> Option<Span> {
    let mut budget = Budget { steps: STEPS_FOR_A_CASE * cases.len() };
    let mut earlier = Vec::new();
    for case in cases {
        let row = vec![Part::Whole(&case.pattern)];
        if !budget.is_of_use(&earlier, row.clone(), 0)? {
            return Some(case.body.span);
        }
        earlier.push(row);
    }
    None
}

struct Finder(Option<Span>);

impl Rewriter for Finder {
    fn expr(&mut self, expr: &mut Expr) {
        if let ExprForm::Match { cases, .. } | ExprForm::Try(_, cases) = &expr.form
            && self.0.is_none()
        {
            self.0 = redundant_case(cases);
        }
    }
}

/// The body of a case that those before it leave nothing for.
pub fn first_redundant(definitions: &mut [Definition]) -> Option<Span> {
    let mut finder = Finder(None);
    for definition in definitions {
        rewrite::definition(definition, &mut finder);
    }
    finder.0
}

/// Whether the constructors that are written in a value show that it does not fit.
pub fn never_fits(pattern: &Pattern, value: &Expr) -> bool {
    let any_part = |patterns: &[Pattern], parts: &[Expr]| {
        patterns.iter().zip(parts).any(|(pattern, part)| never_fits(pattern, part))
    };
    let is_nil = |pattern: &Pattern| matches!(pattern, Pattern::Constant(..));
    match (pattern, &value.form) {
        (Pattern::Bind(_, inner), _) => never_fits(inner, value),
        (Pattern::List(items, tail), _) if items.is_empty() => never_fits(tail, value),
        (_, ExprForm::List(items, tail)) if items.is_empty() => never_fits(pattern, tail),
        (Pattern::Int(own, _) | Pattern::Constant(own, ..), ExprForm::Int(other)) => own != other,
        (Pattern::Text(own), ExprForm::Text(other)) => own != other,
        (Pattern::Constant(..), ExprForm::Block(..) | ExprForm::List(..)) => true,
        (Pattern::Block(..) | Pattern::List(..), ExprForm::Int(_)) => true,
        // A flexible record has a mark for a tag, and its fields are not yet in their places.
        (Pattern::Block(tag, fields, all, _), ExprForm::Block(other, parts)) => {
            if tag == other {
                any_part(fields, parts)
            } else {
                all.blocks > 1
            }
        }
        (Pattern::List(patterns, end), ExprForm::List(items, tail)) => {
            any_part(patterns, items)
                || patterns.len() < items.len() && is_nil(end)
                || patterns.len() > items.len() && matches!(tail.form, ExprForm::Int(_))
        }
        _ => false,
    }
}
