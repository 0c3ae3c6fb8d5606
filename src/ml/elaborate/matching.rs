//! The cases of a match, as switches that jump to the next cases when they fail.
//!
//! Each case is a [`Row`] of patterns, one for each value that is still to be looked at. Rows that
//! are next to each other, and all want a constructor of the first value, share a switch. No row is
//! copied into two arms, so the code grows in step with the source. What a switch cannot decide is
//! put off until the rest of its row has fitted, and then [tested](super::patterns) as a guard is.

use super::patterns::{LIST, is_only_constructor, parts, size, variables};
use super::{Elaborator, Step, TRUE};
use crate::lang::Span;
use crate::lang::core::{Comp, Value};
use crate::lang::ml_core::{Label, MlStep, Primitive};
use crate::ml::resolved::{Case, Expr, Pattern, Siblings, Variable};
use std::collections::BTreeMap;

// Switches and joins nest, and flat tests do not. Past these bounds, patterns are tested.

/// The size of a pattern.
const SWITCHED_SIZE: usize = 48;
/// How deep the match itself is nested.
const SWITCHED_DEPTH: usize = 100;
/// The cases of one match whose or-patterns become several rows.
const SHARED_CASES: usize = 16;

/// A pattern, or the end of a list's pattern.
#[derive(Clone, Copy)]
enum Part<'a> {
    Whole(&'a Pattern),
    Items(&'a [Pattern], &'a Pattern),
}

const ANY: Part = Part::Whole(&Pattern::Any);

impl Part<'_> {
    fn is_any(self) -> bool {
        matches!(self, Part::Whole(Pattern::Any))
    }

    fn always_fits(self) -> bool {
        match self {
            Part::Whole(Pattern::Bind(_, inner)) => Part::Whole(inner).always_fits(),
            _ => self.is_any(),
        }
    }
}

#[derive(Clone)]
struct Row<'a> {
    /// The first to be looked at is last, as with the subjects.
    parts: Vec<Part<'a>>,
    bindings: Vec<(Variable, Value)>,
    put_off: Vec<(&'a Pattern, Value)>,
    case: &'a Case,
    /// Where the body is, if several rows may lead to it.
    shared: Option<Label>,
}

/// What a row wants of the first subject. A cell counts as a constructor with one field.
struct Head<'a> {
    key: Key,
    fields: Vec<Part<'a>>,
    /// How many constructors the type has, unless it is the integers.
    siblings: Option<Siblings>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    Integer(i64),
    Tag(u32),
    Cell,
}

/// Rows that are tried as one.
enum Group<'a> {
    /// They all want a constructor of the first subject.
    Switch(Vec<(Head<'a>, Row<'a>)>),
    /// None of them looks at the first subject.
    Skip(Vec<Row<'a>>),
    /// It has nothing left to switch on.
    Fitted(Row<'a>),
}

/// Where to go if no row fits, and the source of the match.
#[derive(Clone, Copy)]
struct Otherwise {
    label: Label,
    span: Span,
}

impl<'a> Elaborator<'a> {
    /// If no case fits, `failure` is raised; or with none, the subject.
    pub(super) fn cases(
        &mut self,
        subject: Value,
        cases: &'a [Case],
        failure: Option<&'a Expr>,
        span: Span,
    ) -> Step {
        let mut shared = Vec::new();
        let rows = cases.iter().map(|case| self.row(case, &subject, &mut shared)).collect();
        let label = self.label();
        self.depth += shared.len();
        let mut body = self.comp(|this| {
            this.rows(std::slice::from_ref(&subject), rows, Otherwise { label, span })
        });
        for (label, case) in shared.iter().copied() {
            body = self
                .join(label, &variables(&case.pattern), body, span, |this| this.step(&case.body));
        }
        self.depth -= shared.len();
        let whole = self.join(label, &[], body, span, |this| {
            let exception = failure.map_or(subject, |failure| this.value(failure));
            Step::ml(MlStep::Raise(exception), span)
        });
        self.splice(whole)
    }

    pub(super) fn handle(&mut self, body: Comp, handlers: &'a [Case], span: Span) -> Step {
        let exception = self.fresh(span);
        let handler = self.comp(|this| this.cases(Value::Var(exception), handlers, None, span));
        Step::ml(MlStep::Try { body, exception, handler }, span)
    }

    /// A match with `exception` cases. Its other cases are outside the handler.
    pub(super) fn match_or_handle(
        &mut self,
        subject: &'a Expr,
        cases: &'a [Case],
        handlers: &'a [Case],
        failure: &'a Expr,
        span: Span,
    ) -> Step {
        let label = self.label();
        let attempt = self.comp(|this| {
            let value = this.value(subject);
            this.jump(label, vec![value], span)
        });
        let body = self.comp(|this| this.handle(attempt, handlers, span));
        let result = self.fresh(self.span(subject));
        let target = self.comp(|this| this.cases(Value::Var(result), cases, Some(failure), span));
        Step::ml(MlStep::Join { label, parameters: vec![result], target, body }, span)
    }

    /// Gives a label its target, if the body jumps there.
    fn join(
        &mut self,
        label: Label,
        parameters: &[Variable],
        body: Comp,
        span: Span,
        target: impl FnOnce(&mut Self) -> Step,
    ) -> Comp {
        if !self.jumped_to.contains(&label) {
            return body;
        }
        let parameters = parameters.iter().map(|each| self.binder(*each)).collect();
        let target = self.comp(target);
        Step::ml(MlStep::Join { label, parameters, target, body }, span).alone()
    }

    fn row(
        &mut self,
        case: &'a Case,
        subject: &Value,
        shared: &mut Vec<(Label, &'a Case)>,
    ) -> Row<'a> {
        let pattern = &case.pattern;
        let mut row =
            Row { parts: vec![ANY], bindings: Vec::new(), put_off: Vec::new(), case, shared: None };
        // A view may have an effect, so its pattern is gone through from left to right.
        let has_view = contains(pattern, |part| matches!(part, Pattern::View(..)));
        if has_view || size(pattern) > SWITCHED_SIZE || self.depth > SWITCHED_DEPTH {
            row.put_off.push((pattern, subject.clone()));
            return row;
        }
        row.parts = vec![Part::Whole(pattern)];
        let has_alternatives = contains(pattern, |part| matches!(part, Pattern::Or(_)));
        if has_alternatives && case.guard.is_none() && shared.len() < SHARED_CASES {
            let label = self.label();
            shared.push((label, case));
            row.shared = Some(label);
        }
        row
    }

    fn rows(&mut self, subjects: &[Value], rows: Vec<Row<'a>>, otherwise: Otherwise) -> Step {
        let mut groups = Vec::new();
        for row in rows {
            match subjects.last() {
                Some(subject) => add_row(row, subject, &mut groups),
                None => groups.push(Group::Fitted(row)),
            }
        }
        self.first_to_fit(subjects, groups, otherwise)
    }

    /// Tries the groups in turn. Halving them keeps the joins shallow.
    fn first_to_fit(
        &mut self,
        subjects: &[Value],
        mut groups: Vec<Group<'a>>,
        otherwise: Otherwise,
    ) -> Step {
        let span = otherwise.span;
        if groups.len() > 1 {
            let later = groups.split_off(groups.len() / 2);
            let label = self.label();
            let body =
                self.comp(|this| this.first_to_fit(subjects, groups, Otherwise { label, span }));
            let whole = self
                .join(label, &[], body, span, |this| this.first_to_fit(subjects, later, otherwise));
            return self.splice(whole);
        }
        match (groups.pop(), subjects.split_last()) {
            (Some(Group::Fitted(row)), _) => self.fitted(row, otherwise),
            (Some(Group::Skip(rows)), Some((_, others))) => self.skip(others, rows, otherwise),
            (Some(Group::Switch(rows)), Some((subject, others))) => {
                self.switch(subject, others, rows, otherwise)
            }
            _ => self.jump(otherwise.label, Vec::new(), span),
        }
    }

    fn skip(&mut self, subjects: &[Value], rows: Vec<Row<'a>>, otherwise: Otherwise) -> Step {
        self.depth += 1;
        let step = self.rows(subjects, rows, otherwise);
        self.depth -= 1;
        step
    }

    fn switch(
        &mut self,
        subject: &Value,
        others: &[Value],
        rows: Vec<(Head<'a>, Row<'a>)>,
        otherwise: Otherwise,
    ) -> Step {
        let siblings = rows.first().and_then(|(head, _)| head.siblings);
        let mut arms: BTreeMap<Key, Vec<_>> = BTreeMap::new();
        for (head, row) in rows {
            arms.entry(head.key).or_default().push((head.fields, row));
        }
        let is_complete =
            siblings.is_some_and(|all| arms.len() == (all.constants + all.blocks) as usize);
        let (mut integers, mut tags) = (Vec::new(), Vec::new());
        for (key, rows) in arms {
            let arm = self.comp(|this| this.arm(key, subject, others, rows, otherwise));
            match key {
                Key::Integer(_) | Key::Tag(_) if siblings.is_some_and(is_only_constructor) => {
                    return self.splice(arm);
                }
                Key::Cell => return self.splice(arm),
                Key::Integer(number) => integers.push((number, arm)),
                Key::Tag(tag) => tags.push((tag, arm)),
            }
        }
        let Otherwise { label, span } = otherwise;
        let default = (!is_complete).then(|| self.jump(label, Vec::new(), span).alone());
        Step::ml(MlStep::Switch { subject: subject.clone(), integers, tags, default }, span)
    }

    /// Goes on with the rows for one constructor, and those of its fields that any of them wants.
    fn arm(
        &mut self,
        key: Key,
        subject: &Value,
        others: &[Value],
        mut rows: Vec<(Vec<Part<'a>>, Row<'a>)>,
        otherwise: Otherwise,
    ) -> Step {
        let span = otherwise.span;
        let mut subjects = others.to_vec();
        let count = rows.first().map_or(0, |(fields, _)| fields.len());
        for index in (0..count).rev() {
            let part = |fields: &[Part<'a>]| fields.get(index).copied().unwrap_or(ANY);
            if rows.iter().all(|(fields, _)| part(fields).is_any()) {
                continue;
            }
            subjects.push(self.perform(match key {
                Key::Cell => Step::primitive(Primitive::Read, vec![subject.clone()], span),
                _ => self.field(subject, index, span),
            }));
            for (fields, row) in &mut rows {
                row.parts.push(part(fields));
            }
        }
        self.rows(&subjects, rows.into_iter().map(|(_, row)| row).collect(), otherwise)
    }

    fn fitted(&mut self, row: Row<'a>, otherwise: Otherwise) -> Step {
        for (variable, value) in row.bindings {
            self.bind(variable, value);
        }
        let mut fits = TRUE;
        for (pattern, subject) in row.put_off {
            fits = self.test(pattern, &subject, fits, otherwise.span);
        }
        let case = row.case;
        self.only_if(fits, otherwise, |this| {
            let holds = case.guard.as_ref().map_or(TRUE, |guard| this.atom(guard));
            this.only_if(holds, otherwise, |this| match row.shared {
                None => this.step(&case.body),
                Some(label) => {
                    let bound = variables(&case.pattern);
                    let values = bound.into_iter().map(|each| this.lookup(each)).collect();
                    this.jump(label, values, otherwise.span)
                }
            })
        })
    }

    fn only_if(
        &mut self,
        condition: Value,
        otherwise: Otherwise,
        then: impl FnOnce(&mut Self) -> Step,
    ) -> Step {
        if condition == TRUE {
            return then(self);
        }
        let Otherwise { label, span } = otherwise;
        Step::branch(condition, self.comp(then), self.jump(label, Vec::new(), span).alone(), span)
    }
}

/// Takes the first pattern off a row, and adds the row to the last group or to a new one.
fn add_row<'a>(mut row: Row<'a>, subject: &Value, groups: &mut Vec<Group<'a>>) {
    let head = |key, fields, siblings| Some(Head { key, fields, siblings });
    let mut part = row.parts.pop().unwrap_or(ANY);
    let head = loop {
        part = match part {
            Part::Items([], tail) => Part::Whole(tail),
            Part::Items([item, rest @ ..], tail) => {
                let rest =
                    if rest.is_empty() { Part::Whole(tail) } else { Part::Items(rest, tail) };
                break head(Key::Tag(0), vec![Part::Whole(item), rest], Some(LIST));
            }
            Part::Whole(Pattern::List(items, tail)) => Part::Items(items, tail),
            Part::Whole(Pattern::Bind(variable, inner)) => {
                row.bindings.push((*variable, subject.clone()));
                Part::Whole(inner)
            }
            Part::Whole(Pattern::Any) => break None,
            Part::Whole(Pattern::Int(number, _)) => {
                break head(Key::Integer(*number), vec![], None);
            }
            Part::Whole(Pattern::Constant(number, siblings, _)) => {
                break head(Key::Integer(*number), vec![], Some(*siblings));
            }
            Part::Whole(Pattern::Block(tag, fields, siblings, _)) => {
                let fields = fields.iter().map(Part::Whole).collect();
                break head(Key::Tag(*tag), fields, Some(*siblings));
            }
            Part::Whole(Pattern::Cell(inner)) => {
                break head(Key::Cell, vec![Part::Whole(inner)], None);
            }
            Part::Whole(Pattern::Or(alternatives)) if row.can_be_copied() => {
                for alternative in alternatives {
                    let mut copy = row.clone();
                    copy.parts.push(Part::Whole(alternative));
                    add_row(copy, subject, groups);
                }
                return;
            }
            Part::Whole(other) => {
                row.put_off.push((other, subject.clone()));
                break None;
            }
        };
    };
    match (head, groups.last_mut()) {
        (Some(head), Some(Group::Switch(rows))) => rows.push((head, row)),
        (Some(head), _) => groups.push(Group::Switch(vec![(head, row)])),
        (None, Some(Group::Skip(rows))) => rows.push(row),
        (None, _) => groups.push(Group::Skip(vec![row])),
    }
}

impl Row<'_> {
    /// Whether a copy for each alternative of an or-pattern would repeat no test and no body.
    fn can_be_copied(&self) -> bool {
        self.shared.is_some()
            && self.put_off.is_empty()
            && self.parts.iter().all(|part| part.always_fits())
    }
}

fn contains(pattern: &Pattern, is_sought: fn(&Pattern) -> bool) -> bool {
    is_sought(pattern) || parts(pattern).any(|part| contains(part, is_sought))
}
