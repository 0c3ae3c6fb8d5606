//! What a module shares with its client, who may raise or jump in any function that it supplies.
//!
//! An export is translated only if its own code needs it. Any other function that crosses the
//! boundary always is.

use super::classes::{Class, Edge, reach};
use super::effects::Cause;
use super::flow::Flow;
use crate::lang::interface::{Definition, Interface, Member, MlType};

struct Boundary<'a, 'f> {
    flow: &'a mut Flow<'f>,
    interface: &'a Interface,
    /// Data that may have functions in it.
    shared: Vec<Class>,
    /// That of it which has abstract values in it.
    handles: Vec<Class>,
}

/// To be called once the whole program has been studied.
pub fn share(flow: &mut Flow, exports: Class, interface: &Interface) {
    let shared = vec![flow.exception];
    let mut boundary = Boundary { flow, interface, shared, handles: Vec::new() };
    boundary.value(exports, &interface.played, true);
    let Boundary { flow, shared, handles, .. } = boundary;
    for class in flow.classes.below(&shared) {
        flow.findings.spreads.push((Cause::Shared, Cause::Class(class)));
    }
    if flow.classes.below(&handles).into_iter().any(|class| flow.classes.is_function(class)) {
        flow.findings.foreign.extend(handles);
    }
}

impl Boundary<'_, '_> {
    fn value(&mut self, class: Class, ty: &MlType, is_export: bool) {
        let classes = &mut self.flow.classes;
        match ty {
            MlType::Structure(members) => {
                for (index, member) in (0..).zip(members.iter()) {
                    let Member::Value(_, ty) = member else { continue };
                    let field = self.flow.classes.along(class, Edge::Field(index, Some(0)));
                    self.value(field, ty, is_export);
                }
            }
            MlType::Arrow(_, from, to) | MlType::Functor(_, from, to) => {
                let [parameter, result] =
                    [Edge::Parameter, Edge::Result].map(|edge| classes.along(class, edge));
                if !is_export {
                    self.flow.findings.spreads.push((Cause::Shared, Cause::Class(class)));
                }
                self.value(parameter, from, false);
                self.value(result, to, is_export);
            }
            _ => self.data(class, ty),
        }
    }

    fn data(&mut self, class: Class, ty: &MlType) {
        let types = self.types_in(ty);
        let is_abstract = |ty: &&MlType| {
            let MlType::Named(index, _) = ty else { return false };
            matches!(self.interface.declarations[*index].definition, Definition::Abstract(_))
        };
        let has_handles = types.iter().any(is_abstract);
        let has_functions = types.iter().any(|ty| matches!(ty, MlType::Arrow(..)));
        if has_handles || has_functions || types.iter().any(|ty| matches!(ty, MlType::Exn)) {
            self.shared.push(class);
        }
        if has_handles {
            self.handles.push(class);
        }
        if has_functions {
            self.flow.findings.foreign.push(class);
        }
    }

    /// All that are written in a type, and in the declarations that it leads to.
    fn types_in<'t>(&'t self, ty: &'t MlType) -> Vec<&'t MlType> {
        let mut found = written_in(vec![ty]);
        let named = |types: &[&MlType]| -> Vec<usize> {
            let index =
                |ty: &&MlType| if let MlType::Named(index, _) = ty { Some(*index) } else { None };
            types.iter().filter_map(index).collect()
        };
        reach(named(&found), |index| {
            let fields: Vec<_> = match &self.interface.declarations[index].definition {
                Definition::Variant(all) => all.iter().flat_map(|it| &it.fields).collect(),
                Definition::Record(fields) => fields.iter().collect(),
                Definition::Abstract(_) => Vec::new(),
            };
            let more = written_in(fields.into_iter().map(|field| &field.ty).collect());
            found.extend(&more);
            named(&more)
        });
        found
    }
}

fn written_in(mut found: Vec<&MlType>) -> Vec<&MlType> {
    let mut next = 0;
    while let Some(&ty) = found.get(next) {
        found.extend(ty.parts());
        next += 1;
    }
    found
}
