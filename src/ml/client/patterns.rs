//! The values in Player's moves, as [`Pattern`]s. What no pattern can say goes into a [`Check`].

use super::code::{Code, Level};
use super::names::Thing;
use super::values::Reading;
use super::{NoClient, Writer, Written};
use crate::game::ml::{Handle, Head, MlForm};
use crate::game::{Position, Shape};
use crate::lang::interface::MlType;

pub struct Pattern {
    pub code: Code,
    pub can_fail: bool,
    /// Whether it is also an expression that `=` can be used on.
    pub is_constant: bool,
    pub bound: Vec<Code>,
}

impl Pattern {
    pub fn any() -> Pattern {
        Pattern { code: Code::any(), can_fail: false, is_constant: false, bound: Vec::new() }
    }

    fn variable(name: Code) -> Pattern {
        Pattern { bound: vec![name.clone()], code: name, ..Pattern::any() }
    }

    fn literal(code: Code, is_constant: bool) -> Pattern {
        Pattern { code, can_fail: true, is_constant, bound: Vec::new() }
    }
}

/// All that is asked of one move.
pub struct Check {
    pub reading: Reading,
    pub is_last: bool,
    /// Whether the patterns so far leave out the other module's move.
    pub is_decided: bool,
    /// Whether the shape at hand was played earlier, and so brings nothing.
    pub is_old: bool,
    /// What to match, in order, once the value itself has been.
    pub steps: Vec<(Code, Pattern)>,
    pub conditions: Vec<Code>,
}

impl Writer<'_> {
    /// `other` is what the other module has in its place.
    pub(super) fn pattern(
        &mut self,
        shape: &Shape,
        other: Option<&Shape>,
        at: Position,
        check: &mut Check,
    ) -> Written<Pattern> {
        let other = other.filter(|_| !check.is_decided);
        let parting = other.filter(|other| !start_alike(shape, other));
        check.is_decided |= parting.is_some();
        let has_equality = !self.syntax.surroundings.defines("=");
        let Some((head, parts)) = shape.as_node() else {
            return Ok(match shape {
                Shape::Int(number) => Pattern::literal(self.syntax.int(*number), has_equality),
                Shape::Fn if check.is_old => Pattern::any(),
                Shape::Fn => self.binder(check.reading.next_function(), "f", at, false),
                _ => Pattern { code: Code::unit(), ..Pattern::any() },
            });
        };
        match head {
            Head::Handle(handle) => return Ok(self.handle_pattern(*handle, parting, at, check)),
            Head::Shared(handle) => {
                let inner = parts.first().ok_or(NoClient::NotWitness)?;
                let other = other.and_then(|other| other.as_node()?.1.first());
                return self.shared(*handle, inner, other, parting, at, check);
            }
            // An empty array is not shared, and Standard ML has no pattern for it.
            Head::Array if parts.is_empty() && !self.syntax.is_ocaml() => {
                if !check.is_last {
                    return Ok(Pattern::any());
                }
                let name = self.names.fresh("r");
                let length = Code::atom("Array.length").applied_to(&name);
                check.steps.push((length, Pattern::literal(self.syntax.int(0), has_equality)));
                return Ok(Pattern::variable(name));
            }
            _ => {}
        }
        let mut patterns = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            let slot = self.positions.slot(at, head, index).ok_or(NoClient::NotWitness)?;
            let other = other.and_then(|other| other.as_node()?.1.get(index));
            patterns.push(self.deeper(|this| this.pattern(part, other, slot.position, check))?);
        }
        let form = self.positions.form(at);
        let compares = match head {
            Head::Bool(_) | Head::Char(_) | Head::Text(_) | Head::Tuple => true,
            Head::List => self.syntax.is_ocaml() || !parts.is_empty(),
            _ => self.syntax.is_ocaml() && !matches!(form, MlForm::Exception),
        };
        let has_one_case = matches!(form, MlForm::Data(cases) if cases.len() == 1);
        let codes: Vec<_> = patterns.iter().map(|pattern| pattern.code.clone()).collect();
        Ok(Pattern {
            // These two are matched by what they hold.
            code: match head {
                Head::Ref => Code::tuple(&codes),
                Head::Array if !self.syntax.is_ocaml() => self.syntax.data(&Head::List, &codes),
                _ => self.syntax.data(&self.names.head(head), &codes),
            },
            can_fail: !has_one_case || patterns.iter().any(|pattern| pattern.can_fail),
            is_constant: has_equality
                && (compares || *head == Head::Ref)
                && patterns.iter().all(|pattern| pattern.is_constant),
            bound: patterns.into_iter().flat_map(|pattern| pattern.bound).collect(),
        })
    }

    fn binder(&mut self, thing: Thing, stem: &str, at: Position, is_needed: bool) -> Pattern {
        let has_path = self.names.named_everywhere(thing).is_some();
        if !is_needed && (has_path || !self.names.is_used(thing)) {
            return Pattern::any();
        }
        let name = self.name_for(thing, stem);
        self.names.enter(thing, name.clone(), Some(at));
        Pattern::variable(name)
    }

    /// Something mutable that has not crossed before.
    fn shared(
        &mut self,
        handle: Handle,
        inner: &Shape,
        other: Option<&Shape>,
        parting: Option<&Shape>,
        at: Position,
        check: &mut Check,
    ) -> Written<Pattern> {
        let mut whole = self.binder(Thing::Handle(handle), "r", at, check.is_last);
        self.differ_from(&whole.code, parting, at, check);
        let index = check.steps.len();
        let contents = self.deeper(|this| this.pattern(inner, other, at, check))?;
        if contents.bound.is_empty() && !check.is_last {
            return Ok(whole);
        }
        if whole.bound.is_empty() {
            whole = Pattern::variable(self.names.fresh("r"));
        }
        let subject = match inner.as_node() {
            Some((Head::Ref, _)) => self.syntax.read(&whole.code),
            Some((Head::Array, _)) if !self.syntax.is_ocaml() => {
                Code::new(Level::Applied, "Array.foldr (op ::) []").applied_to(&whole.code)
            }
            _ => whole.code.clone(),
        };
        check.steps.insert(index, (subject, contents));
        Ok(whole)
    }

    fn handle_pattern(
        &mut self,
        handle: Handle,
        parting: Option<&Shape>,
        at: Position,
        check: &mut Check,
    ) -> Pattern {
        let form = self.positions.form(at);
        let is_exception = matches!(form, MlForm::Exception);
        if let Some(own) = self.own_handle(handle, at) {
            return Pattern::literal(own, !is_exception && !self.syntax.surroundings.defines("="));
        }
        let thing = Thing::Handle(handle);
        let is_here = handle.made_by == check.reading.number && !check.is_old;
        if matches!(form, MlForm::Opaque(_)) {
            let stem = self.stem(at);
            return if is_here { self.binder(thing, &stem, at, false) } else { Pattern::any() };
        }
        if is_here && is_exception && !self.names.is_in_scope(thing) {
            let pattern = self.binder(thing, "e", at, parting.is_some());
            self.differ_from(&pattern.code, parting, at, check);
            return pattern;
        }
        if parting.is_none() {
            return Pattern::any();
        }
        let (name, known) = (self.names.fresh(if is_exception { "e" } else { "r" }), thing);
        let known = self.mention(known);
        check.conditions.push(self.is_same(&name, &known, at));
        Pattern::variable(name)
    }

    /// Asks that something new is not what the other module gives.
    fn differ_from(&mut self, new: &Code, other: Option<&Shape>, at: Position, check: &mut Check) {
        let Some((head, parts)) = other.and_then(Shape::as_node) else { return };
        let pattern = match head {
            Head::Handle(handle) => match self.own_handle(*handle, at) {
                Some(own) => own,
                None => {
                    let known = self.mention(Thing::Handle(*handle));
                    return check.conditions.push(self.syntax.not(&self.is_same(new, &known, at)));
                }
            },
            Head::Constructor(name) | Head::InlineRecord(name, _) => {
                let any = if parts.is_empty() { vec![] } else { vec![Code::any()] };
                self.syntax.data(&Head::Constructor(self.names.spelled(name)), &any)
            }
            _ => return,
        };
        let truth = |truth| self.syntax.data(&Head::Bool(truth), &[]);
        let arms = [(pattern, truth(false)), (Code::any(), truth(true))];
        check.conditions.push(self.syntax.cases(new, &arms));
    }

    /// Standard ML can tell exceptions that it has no constructor for only by their messages.
    fn is_same(&self, one: &Code, other: &Code, at: Position) -> Code {
        if self.syntax.is_ocaml() || !matches!(self.positions.form(at), MlForm::Exception) {
            return self.syntax.operator(one, "==", "General.=", other);
        }
        let name = |exception| Code::atom("General.exnName").applied_to(exception);
        name(one).infix("=", &name(other))
    }

    /// A value of an abstract type is named by the initial of that type, or of its module.
    fn stem(&self, at: Position) -> String {
        let MlType::Named(index, _) = self.positions.ml_type(at) else { return "v".to_owned() };
        let path = self.positions.interface().declarations[*index].name.rsplit('.');
        let initials = path.filter(|part| *part != "t").filter_map(|part| part.chars().next());
        let initial =
            initials.map(|first| first.to_ascii_lowercase()).find(char::is_ascii_lowercase);
        initial.unwrap_or('v').to_string()
    }
}

/// Whether two values differ, if at all, only in their parts.
fn start_alike(one: &Shape, other: &Shape) -> bool {
    match (one.as_node(), other.as_node()) {
        (Some(one), Some(other)) => one.0 == other.0 && one.1.len() == other.1.len(),
        _ => one == other,
    }
}
