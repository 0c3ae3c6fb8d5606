//! Values as source. What is mutable, recursive or a continuation is shown by a name, and a
//! [`Viewer`] keeps those that it has mentioned, so that they can be listed.

use super::heap::{Chain, Kind, Location, Value};
use super::state::State;
use crate::ml::resolved::{Expr, ExprForm, Look, Variable};
use crate::ml::show::{Code, Fill, Names, Printer};
use crate::ml::syntax::LargeInteger;
use rustc_hash::FxHashMap;
use std::cell::RefCell;

/// The members of a larger structure are left out.
const MEMBERS: usize = 8;

pub struct Viewer<'s, 'a> {
    pub names: &'s Names,
    pub state: &'s State<'a>,
    /// Each with its name.
    pub mentioned: RefCell<Vec<(Value<'a>, String)>>,
}

/// Puts values in the places of local variables, and given code in those of some parts.
pub struct Substitution<'v, 's, 'a> {
    pub viewer: &'v Viewer<'s, 'a>,
    pub environment: Chain,
    /// The parts that have been evaluated.
    pub values: FxHashMap<*const Expr, Value<'a>>,
    pub hole: Option<(&'a Expr, Code)>,
}

impl Fill for Substitution<'_, '_, '_> {
    fn fill(&self, printer: Printer, expr: &Expr) -> Option<Code> {
        if let Some((_, code)) = self.hole.as_ref().filter(|hole| std::ptr::eq(hole.0, expr)) {
            return Some(code.clone());
        }
        let value = match (self.values.get(&std::ptr::from_ref(expr)), &expr.form) {
            (Some(value), _) => *value,
            (None, ExprForm::Variable(variable)) => self.local(*variable)?,
            (None, _) => return None,
        };
        Some(self.viewer.value(printer, value))
    }
}

impl<'a> Substitution<'_, '_, 'a> {
    fn local(&self, variable: Variable) -> Option<Value<'a>> {
        let state = self.viewer.state;
        let bindings = state.heap.chain(self.environment).filter_map(|node| match node.kind {
            Kind::Binding(own) => Some((own, node.values[0])),
            _ => None,
        });
        let mut locals = bindings.take_while(|(own, _)| !state.is_global(*own));
        locals.find(|(own, _)| *own == variable).map(|(_, value)| value)
    }
}

fn location_name(Location(number): Location) -> String {
    if number < 0 { format!("ℓ0.{}", -number) } else { format!("ℓ{number}") }
}

impl<'s, 'a> Viewer<'s, 'a> {
    pub fn substitution(&self, environment: Chain) -> Substitution<'_, 's, 'a> {
        Substitution { viewer: self, environment, values: FxHashMap::default(), hole: None }
    }

    /// The name that it goes by, if it does.
    pub fn mention(&self, value: Value<'a>) -> Option<String> {
        let heap = &self.state.heap;
        let mut mentioned = self.mentioned.borrow_mut();
        if let Some((_, name)) = mentioned.iter().find(|known| known.0.id() == value.id()) {
            return Some(name.clone());
        }
        let name = match (heap.kind(value)?, value.name()) {
            (Kind::Continuation(number), _) => format!("κ{number}"),
            (Kind::Closure { is_library: true, .. }, _) => return None,
            (_, Some(variable)) => {
                let is_alike = |other: Variable| self.names.of(other) == self.names.of(variable);
                let others = mentioned.iter().filter(|it| it.0.name().is_some_and(is_alike));
                self.names.of_local(variable, others.count()).to_string()
            }
            (_, None) => location_name(heap.location(value)?),
        };
        mentioned.push((value, name.clone()));
        Some(name)
    }

    pub fn value(&self, printer: Printer, value: Value<'a>) -> Code {
        let Some(inner) = printer.deeper() else { return Code::elided() };
        match value {
            Value::Int(number, look) => printer.int(number, look),
            Value::Object(_, Some(name)) if self.state.is_global(name) => printer.variable(name),
            _ => match self.mention(value) {
                Some(name) => printer.free_name(&name),
                None => self.unfolded(inner, value),
            },
        }
    }

    /// As many as there is room for.
    pub fn values(&self, printer: Printer, all: impl IntoIterator<Item = Value<'a>>) -> Vec<Code> {
        let mut shown = Vec::new();
        for value in all {
            shown.push(self.value(printer, value));
            if shown.last() == Some(&Code::elided()) {
                break;
            }
        }
        shown
    }

    /// An object itself, even if it has a name.
    pub fn unfolded(&self, printer: Printer, value: Value<'a>) -> Code {
        let heap = &self.state.heap;
        let Some(node) = value.id().map(|id| &heap[id]) else { return self.value(printer, value) };
        let contents = node.values.iter().map(|field| heap.content(*field));
        match &node.kind {
            _ if heap.constructor_number(value).is_some() => {
                String::from_utf8_lossy(heap.text(node.values[0])).into_owned().into()
            }
            Kind::Text(text) => printer.text(text),
            Kind::Block { look: Look::List, .. } => {
                printer.list(self.values(printer, heap.items(value)), None)
            }
            Kind::Block { look: look @ (Look::Array | Look::Vector), .. } => {
                printer.block(look, self.values(printer, contents))
            }
            Kind::Block { look: look @ Look::Structure(_), .. } if node.values.len() > MEMBERS => {
                printer.block(look, vec![Code::elided()])
            }
            Kind::Block { look: Look::Large(None), .. } => {
                let digits = heap.items(node.values[1]).map(Value::number).collect();
                LargeInteger { sign: node.values[0].number(), digits }.abridged().into()
            }
            Kind::Block { look, .. } => {
                printer.block(look, contents.map(|field| self.value(printer, field)).collect())
            }
            Kind::Cell(_) => Code::from("ref").applied_to_all(self.values(printer, contents)),
            Kind::Closure { function, is_library: false } => {
                printer.filled_by(&self.substitution(node.environment)).expr(function)
            }
            Kind::Partial => {
                let name = node.values[0].name().map_or("", |name| self.names.of(name));
                if let (Some(between), &[_, pair]) = (printer.infix(name), &node.values[..])
                    && let Some(Kind::Block { look: Look::Plain, .. }) = heap.kind(pair)
                    && let &[a, b] = heap.fields(pair)
                {
                    return between(self.value(printer, a), self.value(printer, b));
                }
                let arguments = self.values(printer, node.values[1..].iter().copied());
                self.value(printer, node.values[0]).applied_to_all(arguments)
            }
            _ => "⟨a function of the library⟩".into(),
        }
    }
}
