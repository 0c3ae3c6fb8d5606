//! What type variables stand for while a function runs. The machine has no types, so a [`Typing`]
//! works that out: a function's own type is matched against that of each call to it, and it also
//! knows what the function that it was written in knew.

use crate::game::ml::Positions;
use crate::game::{Position, Side};
use crate::lang::interface::{Constructor, Declaration, Definition, Field, Maker, MlType, Name};
use crate::lang::symbols::unknown;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The most nodes in a type that a variable stands for.
const NODES: usize = 200;

/// What is known of variables, and of the abstract types of a functor's argument.
#[derive(Clone, Default)]
pub struct Instance(rpds::HashTrieMap<MlType, MlType>);

pub struct Typing {
    /// Those of the symbols, and from `own` on, those of the module's interface.
    pub declarations: Vec<Declaration>,
    own: usize,
    /// What the abstract types of the interface have been seen to be.
    representations: FxHashMap<MlType, MlType>,
}

/// The same type, with something else for each of the outermost parts that `replace` takes.
fn rebuilt(ty: &MlType, replace: &dyn Fn(&MlType) -> Option<MlType>) -> MlType {
    if let Some(other) = replace(ty) {
        return other;
    }
    let one = |ty: &MlType| Rc::new(rebuilt(ty, replace));
    let all = |types: &[MlType]| types.iter().map(|ty| rebuilt(ty, replace)).collect();
    match ty {
        MlType::Tuple(parts) => MlType::Tuple(all(parts)),
        MlType::Named(index, arguments) => MlType::Named(*index, all(arguments)),
        MlType::Record(fields) => MlType::Record(with_types(fields, &|it| rebuilt(it, replace))),
        MlType::List(inner) => MlType::List(one(inner)),
        MlType::Vector(inner) => MlType::Vector(one(inner)),
        MlType::Array(inner) => MlType::Array(one(inner)),
        MlType::Ref(inner) => MlType::Ref(one(inner)),
        MlType::Arrow(label, from, to) => MlType::Arrow(label.clone(), one(from), one(to)),
        MlType::Cont(_) | MlType::Structure(_) | MlType::Functor(..) => unknown(),
        _ => ty.clone(),
    }
}

fn with_types<C: FromIterator<Field>>(fields: &[Field], change: &dyn Fn(&MlType) -> MlType) -> C {
    fields.iter().map(|field| Field { ty: change(&field.ty), ..field.clone() }).collect()
}

fn has_variable(ty: &MlType) -> bool {
    matches!(ty, MlType::Variable(_)) || ty.parts().into_iter().any(has_variable)
}

impl Instance {
    /// A type as far as it is known here.
    pub fn resolve(&self, ty: &MlType) -> MlType {
        let resolved = rebuilt(ty, &|part| match (self.0.get(part), part) {
            (Some(known), _) => Some(known.clone()),
            (None, MlType::Variable(_)) => Some(unknown()),
            (None, _) => None,
        });
        if resolved.is_larger_than(NODES) { unknown() } else { resolved }
    }
}

impl Typing {
    pub fn new(declarations: &[Declaration], ml: &Positions) -> Typing {
        let mut typing = Typing {
            declarations: declarations.to_vec(),
            own: declarations.len(),
            representations: FxHashMap::default(),
        };
        for declaration in &ml.interface().declarations {
            let same = |name: &Name| MlType::Variable(name.clone());
            let import = |ty: &MlType| typing.imported(ty, ml, &same);
            let definition = match &declaration.definition {
                Definition::Abstract(maker) => Definition::Abstract(*maker),
                Definition::Record(fields) => Definition::Record(with_types(fields, &import)),
                Definition::Variant(constructors) => {
                    let constructors = constructors.iter().map(|each| Constructor {
                        name: each.name.clone(),
                        fields: with_types(&each.fields, &import),
                    });
                    Definition::Variant(constructors.collect())
                }
            };
            typing.declarations.push(Declaration { definition, ..declaration.clone() });
        }
        typing
    }

    /// The type of the values at a position. Each type that Opponent chooses is `int`.
    pub fn at(&self, position: Position, ml: &Positions) -> MlType {
        let is_opponents = ml.side(ml.member(position)) == Side::Player;
        let variable = |_: &Name| if is_opponents { MlType::Int } else { unknown() };
        self.imported(ml.ml_type(position), ml, &variable)
    }

    fn imported(&self, ty: &MlType, ml: &Positions, variable: &dyn Fn(&Name) -> MlType) -> MlType {
        rebuilt(ty, &|part| match part {
            MlType::Variable(name) => Some(variable(name)),
            MlType::Named(index, arguments) => {
                let arguments = arguments.iter().map(|each| self.imported(each, ml, variable));
                Some(match ml.interface().declarations[*index].definition {
                    Definition::Abstract(Maker::Client) => MlType::Int,
                    _ => MlType::Named(self.own + index, arguments.collect()),
                })
            }
            _ => None,
        })
    }

    fn is_abstract(&self, ty: &MlType) -> bool {
        let MlType::Named(index, _) = ty else { return false };
        matches!(self.declarations[*index].definition, Definition::Abstract(_))
    }

    /// Whether a value of this type can be written whole.
    pub fn is_complete(&self, ty: &MlType) -> bool {
        !matches!(ty, MlType::Variable(_))
            && !self.is_abstract(ty)
            && ty.parts().into_iter().all(|part| self.is_complete(part))
    }

    /// Learns from pairs of a function's own types and those that a call has for the same values.
    pub fn learn(&mut self, instance: &mut Instance, pairs: &[(&MlType, &MlType)]) {
        let mut hidden = Vec::new();
        for (own, given) in pairs {
            self.fit(instance, own, given, &mut hidden);
        }
        for (abstract_type, own) in hidden {
            if !self.representations.get(&abstract_type).is_some_and(|it| self.is_complete(it)) {
                self.representations.insert(abstract_type, instance.resolve(&own));
            }
        }
    }

    /// `hidden` gets each abstract type of the interface that is met, and what stands for it.
    fn fit(
        &self,
        instance: &mut Instance,
        own: &MlType,
        given: &MlType,
        hidden: &mut Vec<(MlType, MlType)>,
    ) {
        let is_open = match own {
            MlType::Variable(_) => *own != unknown(),
            MlType::Named(_, arguments) => arguments.is_empty() && self.is_abstract(own),
            _ => false,
        };
        let is_sealed = matches!(given, MlType::Named(index, _) if *index >= self.own)
            && self.is_abstract(given);
        if is_sealed && !has_variable(given) {
            hidden.push((given.clone(), own.clone()));
            // What it was seen to be may mention it.
            let seen = self.representations.get(given);
            if let Some(seen) = seen.filter(|_| hidden.len() <= NODES) {
                self.fit(instance, own, seen, hidden);
            }
        } else if is_open {
            let is_news = !matches!(given, MlType::Variable(_))
                && instance
                    .0
                    .get(own)
                    .is_none_or(|known| !self.is_complete(known) && self.is_complete(given));
            if is_news {
                instance.0.insert_mut(own.clone(), given.clone());
            }
        } else if self.have_one_head(own, given) {
            for (own, given) in own.parts().into_iter().zip(given.parts()) {
                self.fit(instance, own, given, hidden);
            }
        }
    }

    /// Two datatypes that describe one value are copies of each other, as a functor makes them.
    fn have_one_head(&self, one: &MlType, other: &MlType) -> bool {
        let is_same = match (one, other) {
            (MlType::Named(index, _), MlType::Named(other_index, _)) => {
                index == other_index || !(self.is_abstract(one) || self.is_abstract(other))
            }
            _ => std::mem::discriminant(one) == std::mem::discriminant(other),
        };
        is_same && one.parts().len() == other.parts().len()
    }
}
