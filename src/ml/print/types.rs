//! Printing a type. An alias is kept as it was written, unless no path leads to it.

use super::Printer;
use crate::ml::typing::{Class, Label, Type, TypeId, TypeVariable};
use std::mem::replace;
use std::rc::Rc;

/// What may stand in a place without brackets.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Place {
    Any,
    /// Right of an arrow.
    Range,
    /// Left of an arrow.
    Domain,
    /// In a product, or as a constructor's argument.
    Factor,
}

/// The arguments of the aliases that are being written out, innermost first.
#[derive(Clone, Copy)]
struct Expansion<'a> {
    parameters: &'a [TypeId],
    arguments: &'a [TypeId],
    outer: Option<&'a Expansion<'a>>,
}

/// `a` to `z`, then `a1` and so on.
pub fn variable_name(index: usize) -> String {
    let letter = char::from(b'a' + (index % 26) as u8);
    if index < 26 { letter.to_string() } else { format!("{letter}{}", index / 26) }
}

impl Printer<'_> {
    /// Starts naming variables afresh, for these types.
    pub(super) fn begin(&mut self, roots: &[TypeId]) {
        self.variables.clear();
        self.taken.clear();
        self.next_letter = 0;
        self.begin_aliases(roots);
        let types = &self.checker.types;
        for variable in roots.iter().flat_map(|&ty| types.variables(ty)) {
            if let Type::Variable(TypeVariable { name: Some(name), .. }) = types.get(variable)
                && !self.variables.contains_key(&variable)
                && self.taken.insert(name.trim_start_matches('\'').into())
            {
                self.variables.insert(variable, name.clone());
            }
        }
    }

    /// The `'a 'b. ` of a polymorphic field.
    pub(super) fn quantifiers(&mut self, variables: &[TypeId]) {
        for &variable in variables {
            if let Type::Variable(TypeVariable { name: Some(name), .. }) =
                self.checker.types.get(variable)
                && !self.taken.contains(name.trim_start_matches('\''))
            {
                self.variables.insert(variable, name.clone());
            }
        }
        self.separated(variables, " ", |this, &variable| this.ty(variable));
        self.text(if variables.is_empty() { "" } else { ". " });
    }

    pub(super) fn ty(&mut self, ty: TypeId) {
        self.placed(ty, Place::Any);
    }

    pub(super) fn placed(&mut self, ty: TypeId, place: Place) {
        self.write(ty, place, None, 0);
    }

    fn write(&mut self, ty: TypeId, place: Place, within: Option<&Expansion>, depth: usize) {
        if self.is_full(depth) {
            return;
        }
        let types = &self.checker.types;
        let ty = types.resolve(ty);
        let part = |this: &mut Self, ty, place| this.write(ty, place, within, depth + 1);
        let is_bracketed = match types.get(ty) {
            Type::Arrow(..) => place >= Place::Domain,
            Type::Tuple(_) => place >= Place::Factor,
            Type::Variant(_) => place >= Place::Range && self.aliased.get(&ty) == Some(&false),
            _ => false,
        };
        self.text(if is_bracketed { "(" } else { "" });
        match types.get(ty) {
            Type::Variable(TypeVariable { fields: Some(row), .. }) | Type::Record(row) => {
                self.text("{");
                self.separated(row, ", ", |this, (label, ty)| {
                    this.text(&format!("{label}:"));
                    part(this, *ty, Place::Any);
                });
                self.text(if matches!(types.get(ty), Type::Record(_)) { "}" } else { ", ...}" });
            }
            Type::Variable(TypeVariable { class: Some(class), .. }) if *class != Class::Ordered => {
                self.path(class.usual(), 0);
            }
            Type::Variable(variable) => {
                let bound = within.and_then(|alias| {
                    let index = alias.parameters.iter().position(|&it| types.resolve(it) == ty)?;
                    Some((*alias.arguments.get(index)?, alias.outer))
                });
                match bound {
                    Some((argument, outer)) => self.write(argument, place, outer, depth + 1),
                    None => self.variable(ty, variable),
                }
            }
            Type::Arrow(label, from, to) => {
                match label {
                    Label::None => {}
                    Label::Named(name) => self.text(&format!("{name}:")),
                    Label::Optional(name) => self.text(&format!("?{name}:")),
                }
                part(self, *from, Place::Domain);
                self.text(" -> ");
                part(self, *to, Place::Range);
            }
            Type::Variant(tags) => {
                let argument = |this: &mut Self, ty| part(this, ty, Place::Any);
                match self.aliased.get_mut(&ty).map(|is_written| replace(is_written, true)) {
                    None => self.variant(ty, tags, &argument),
                    Some(is_written) => {
                        let name = self.name_of(ty, "'");
                        if !is_written {
                            self.variant(ty, tags, &argument);
                            self.text(" as ");
                        }
                        self.text(&name);
                    }
                }
            }
            Type::Tuple(parts) => {
                self.separated(parts, " * ", |this, &ty| part(this, ty, Place::Factor));
            }
            Type::Apply(tycon, arguments) => {
                let info = types.tycon(*tycon);
                if let Some(expansion) = info.expansion().filter(|_| self.is_hidden(*tycon)) {
                    let alias =
                        Expansion { parameters: &info.parameters, arguments, outer: within };
                    return self.write(expansion, place, Some(&alias), depth + 1);
                }
                let place = if arguments.len() == 1 { Place::Factor } else { Place::Any };
                self.arguments(arguments, |this, &ty| part(this, ty, place));
                self.path(*tycon, 0);
            }
        }
        self.text(if is_bracketed { ")" } else { "" });
    }

    /// What goes before a type constructor.
    pub(super) fn arguments<T>(&mut self, arguments: &[T], each: impl FnMut(&mut Self, &T)) {
        self.text(if arguments.len() > 1 { "(" } else { "" });
        self.separated(arguments, if self.checker.is_sml() { "," } else { ", " }, each);
        self.text(["", " ", ") "][arguments.len().min(2)]);
    }

    fn variable(&mut self, ty: TypeId, variable: &TypeVariable) {
        if let Some(weak) = self.weak.as_mut().filter(|_| !self.checker.types.is_generic(ty)) {
            let count = weak.len();
            let name = match &variable.name {
                Some(name) if !self.checker.is_sml() => format!("'_{}", &name[1..]),
                _ => {
                    let prefix = if self.checker.is_sml() { "?.X" } else { "'_weak" };
                    format!("{prefix}{}", weak.entry(ty).or_insert(count + 1))
                }
            };
            return self.text(&name);
        }
        let name = self.name_of(ty, if variable.needs_equality { "''" } else { "'" });
        self.text(&name);
    }

    fn name_of(&mut self, ty: TypeId, quotes: &str) -> Rc<str> {
        while !self.variables.contains_key(&ty) {
            let name: Rc<str> = variable_name(self.next_letter).into();
            self.next_letter += 1;
            if self.taken.insert(name.clone()) {
                self.variables.insert(ty, format!("{quotes}{name}").into());
            }
        }
        self.variables[&ty].clone()
    }
}
