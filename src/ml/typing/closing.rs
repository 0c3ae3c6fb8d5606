//! Which polymorphic variants a match closes. Where no case would take some other tag, the type can
//! have no others; where one would, the type has at least those that are matched.
//!
//! The pattern of a tag is marked with its type. Once all the cases are checked, their [`Shape`]s
//! are gone through column by column, as in a check that a match is exhaustive.

use super::Checker;
use super::tags::{Presence, Tags, number_of};
use super::types::{Type, TypeId};
use crate::ml::resolved::{ExprForm, Look, Pattern, Siblings};
use std::collections::BTreeMap;
use std::rc::Rc;

/// The first mark. It stands for the number of a type's constants, which no match exhausts.
const MARK: u32 = 1 << 30;

#[derive(Clone)]
enum Shape {
    Any,
    Or(Rc<[Shape]>),
    Made(Key, Family, Rc<[Shape]>),
}

/// What tells a constructor from the others of its type.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    Number(i64),
    Block(u32),
    Range(i64, i64),
    Text(Rc<[u8]>),
    Exception(Option<u32>),
}

/// The constructors of a type.
#[derive(Clone, Copy)]
enum Family {
    Counted(u32),
    Endless,
    Tags(TypeId),
}

#[derive(Clone)]
struct Row {
    /// The first column is last.
    shapes: Vec<Shape>,
    /// Whether it has asked for a constructor in a column that does not have them all.
    is_partial: bool,
}

/// Rows by their first column, which is taken off.
#[derive(Default)]
struct Split {
    family: Option<Family>,
    /// For each constructor: how many fields it has, and the rows that ask for it.
    asking: BTreeMap<Key, (usize, Vec<Row>)>,
    others: Vec<Row>,
}

impl Split {
    fn add(&mut self, first: Shape, mut row: Row) {
        match first {
            Shape::Any => self.others.push(row),
            Shape::Or(alternatives) => {
                for alternative in alternatives.iter() {
                    self.add(alternative.clone(), row.clone());
                }
            }
            Shape::Made(key, family, fields) => {
                self.family = Some(family);
                row.shapes.extend(fields.iter().rev().cloned());
                self.asking.entry(key).or_insert((fields.len(), Vec::new())).1.push(row);
            }
        }
    }

    /// For each constructor, the rows that it may fit.
    fn arms(&self, is_partial: bool) -> impl Iterator<Item = Vec<Row>> {
        self.asking.values().map(move |(fields, asking)| {
            let marked =
                |row: &Row| Row { is_partial: row.is_partial || is_partial, ..row.clone() };
            let widened = |row: &Row| {
                let mut row = row.clone();
                row.shapes.resize(row.shapes.len() + fields, Shape::Any);
                row
            };
            asking.iter().map(marked).chain(self.others.iter().map(widened)).collect()
        })
    }
}

impl Checker {
    /// The pattern for a tag of the variant `ty`.
    pub(super) fn marked_pattern(
        &mut self,
        ty: TypeId,
        tag: &str,
        part: Option<Pattern>,
    ) -> Pattern {
        let siblings = Siblings { constants: MARK + self.phrase.matched.len() as u32, blocks: 1 };
        self.phrase.matched.push(ty);
        let look = Look::Tag(tag.into());
        match part {
            None => Pattern::Constant(number_of(tag), siblings, look),
            Some(part) => Pattern::Block(
                0,
                vec![Pattern::Int(number_of(tag), Look::Plain), part],
                siblings,
                look,
            ),
        }
    }

    /// Closes the variants that these patterns, the cases of one match, take no other tags of.
    pub(super) fn close_variants<'a>(&mut self, patterns: impl IntoIterator<Item = &'a Pattern>) {
        if !self.phrase.matched.is_empty() {
            let row = |pattern| Row { shapes: vec![self.shape(pattern, 0)], is_partial: false };
            self.close_within(patterns.into_iter().map(row).collect(), 0);
        }
    }

    /// Ends the match in hand: its tags are allowed in a closed variant, and present in any other.
    pub(super) fn settle_tags(&mut self) {
        for ty in std::mem::take(&mut self.phrase.matched) {
            self.change_tags(ty, |tags| {
                let settled = if tags.is_closed { Presence::Allowed } else { Presence::Present };
                for tag in tags.all.values_mut().filter(|tag| tag.presence == Presence::Matched) {
                    tag.presence = settled;
                }
            });
        }
    }

    fn change_tags(&mut self, ty: TypeId, change: impl FnOnce(&mut Tags)) {
        if let Some(tags) = self.types.tags(ty).filter(|tags| !tags.is_rigid) {
            let mut tags = Tags::clone(&tags);
            change(&mut tags);
            self.types.set(ty, Type::Variant(tags.into()));
        }
    }

    fn shape(&self, pattern: &Pattern, depth: usize) -> Shape {
        let all = |parts: &[Pattern]| parts.iter().map(|it| self.shape(it, depth + 1)).collect();
        let endless = |key, parts| Shape::Made(key, Family::Endless, all(parts));
        let family = |siblings: &Siblings| match siblings.constants.checked_sub(MARK) {
            Some(index) => Family::Tags(self.phrase.matched[index as usize]),
            None => Family::Counted(siblings.constants + siblings.blocks),
        };
        match pattern {
            _ if !self.types.step(depth) => Shape::Any,
            Pattern::Any => Shape::Any,
            Pattern::Bind(_, inner) | Pattern::Cell(inner) | Pattern::View(_, inner) => {
                self.shape(inner, depth + 1)
            }
            Pattern::Or(alternatives) => Shape::Or(all(alternatives)),
            Pattern::Int(number, _) => endless(Key::Number(*number), &[]),
            Pattern::Range(low, high) => endless(Key::Range(*low, *high), &[]),
            Pattern::Text(text) => endless(Key::Text(text.clone()), &[]),
            Pattern::Array(items) => endless(Key::Block(items.len() as u32), items),
            Pattern::Exception(constructor, parts) => {
                let variable = match constructor.form {
                    ExprForm::Variable(variable) => Some(variable.0),
                    _ => None,
                };
                endless(Key::Exception(variable), parts)
            }
            Pattern::Constant(number, siblings, _) => {
                Shape::Made(Key::Number(*number), family(siblings), Rc::new([]))
            }
            Pattern::Block(tag, parts, siblings, _) => match (family(siblings), &parts[..]) {
                (tags @ Family::Tags(_), [Pattern::Int(number, _), rest @ ..]) => {
                    Shape::Made(Key::Number(*number), tags, all(rest))
                }
                (family, _) => Shape::Made(Key::Block(*tag), family, all(parts)),
            },
            Pattern::List(items, tail) => {
                let depth = depth + items.len();
                let items = items.iter().rev().take_while(|_| self.types.step(depth));
                items.fold(self.shape(tail, depth), |rest, item| {
                    let fields = Rc::new([self.shape(item, depth), rest]);
                    Shape::Made(Key::Block(0), Family::Counted(2), fields)
                })
            }
        }
    }

    /// Splits at the first column that asks for anything. If none does, all the rows are `others`.
    fn split(&self, mut rows: Vec<Row>, depth: usize) -> Split {
        loop {
            let mut split = Split::default();
            for mut row in rows.into_iter().take_while(|_| self.types.step(depth)) {
                split.add(row.shapes.pop().unwrap_or(Shape::Any), row);
            }
            if split.family.is_some() || split.others.iter().all(|row| row.shapes.is_empty()) {
                return split;
            }
            rows = split.others;
        }
    }

    /// Whether a column has every constructor, supposing that its variant is closed if it can be.
    fn is_complete(&mut self, split: &Split) -> bool {
        match split.family {
            Some(Family::Counted(count)) => split.asking.len() == count as usize,
            Some(Family::Tags(ty)) => {
                let head = self.types.expand(ty);
                let Some(tags) = self.types.tags(head) else { return false };
                let mut needed = tags
                    .all
                    .iter()
                    .filter(|(_, tag)| tags.is_rigid || tag.presence != Presence::Allowed);
                (tags.is_closed || !tags.is_rigid)
                    && needed.all(|it| split.asking.contains_key(&Key::Number(number_of(it.0))))
            }
            Some(Family::Endless) | None => false,
        }
    }

    fn is_exhaustive(&mut self, rows: Vec<Row>, depth: usize) -> bool {
        let split = self.split(rows, depth);
        if split.family.is_none() {
            split.others.iter().any(|row| !row.is_partial)
        } else if self.is_complete(&split) {
            split.arms(false).all(|rows| self.is_exhaustive(rows, depth + 1))
        } else {
            self.is_exhaustive(split.others, depth + 1)
        }
    }

    fn close_within(&mut self, rows: Vec<Row>, depth: usize) {
        let split = self.split(rows, depth);
        let is_partial = !self.is_complete(&split);
        for rows in split.arms(is_partial) {
            self.close_within(rows, depth + 1);
        }
        if let Some(Family::Tags(ty)) = split.family
            && !self.is_exhaustive(split.others, depth + 1)
        {
            self.change_tags(ty, |tags| {
                tags.is_closed = true;
                tags.all.retain(|_, tag| tag.presence != Presence::Allowed);
            });
        }
    }
}
