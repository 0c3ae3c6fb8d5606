//! The interface that two files have in [`common`], or their [`Disagreement`].

use super::played::member_key;
use crate::lang::interface::{Constructor, Definition, Field, Interface, Member, MlType, Name};
use crate::lang::{Spelling, Which};
use rustc_hash::{FxHashMap, FxHashSet};
use std::fmt;
use std::mem::discriminant;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Disagreement {
    /// Only this side has the member.
    Only(Which, String),
    /// A member's path, which is empty for all that is played, and its two types.
    Types(String, [String; 2]),
    /// The sides declare a type of this name differently.
    Declarations(String),
    /// What is played has these names.
    Names([Option<String>; 2]),
}

impl fmt::Display for Disagreement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the files have different signatures: ")?;
        match self {
            Disagreement::Only(side, name) => write!(f, "only the {} has `{name}`", side.name()),
            Disagreement::Types(name, [left, right]) if name.is_empty() => {
                write!(f, "the left has `{left}`, and the right `{right}`")
            }
            Disagreement::Types(name, [left, right]) => {
                write!(f, "`{name}` is `{left}` on the left, and `{right}` on the right")
            }
            Disagreement::Declarations(name) => write!(f, "they declare `{name}` differently"),
            Disagreement::Names(names) => {
                let [left, right] = names.each_ref().map(|name| match name {
                    Some(name) => format!("`{name}`"),
                    None => "its top level".into(),
                });
                write!(f, "the left plays {left}, and the right {right}")
            }
        }
    }
}

/// The less general of two interfaces, with only the exceptions that both have.
pub fn common(left: &Interface, right: &Interface) -> Result<Interface, Disagreement> {
    if left.name != right.name {
        let names = [left, right].map(|side| side.name.as_deref().map(String::from));
        return Err(Disagreement::Names(names));
    }
    let sides = [left, right];
    let at = |side| Comparison::new(sides, side).run();
    at(Which::Left).or_else(|first| at(Which::Right).or(Err(first)))
}

/// Whether one interface is an instance of another.
struct Comparison<'a> {
    side: Which,
    specific: &'a Interface,
    general: &'a Interface,
    /// What the general side's variables stand for, in the member in hand and in all.
    variables: FxHashMap<&'a Name, &'a MlType>,
    weak: FxHashMap<&'a Name, &'a MlType>,
    /// The pairs of declarations, specific first, that are taken to agree; and those yet to check.
    paired: FxHashSet<(usize, usize)>,
    pending: Vec<(usize, usize)>,
}

impl<'a> Comparison<'a> {
    fn new(sides: [&'a Interface; 2], side: Which) -> Comparison<'a> {
        Comparison {
            side,
            specific: sides[side as usize],
            general: sides[side.other() as usize],
            variables: FxHashMap::default(),
            weak: FxHashMap::default(),
            paired: FxHashSet::default(),
            pending: Vec::new(),
        }
    }

    fn run(mut self) -> Result<Interface, Disagreement> {
        let (specific, general) = (self.specific, self.general);
        self.member("", &specific.played, &general.played)?;
        self.declarations()?;
        let others: FxHashMap<_, _> = general.exceptions.iter().map(|it| (&it.name, it)).collect();
        let exceptions = specific.exceptions.iter().filter(|own| {
            let earlier = self.paired.clone();
            let is_shared = others.get(&own.name).is_some_and(|other| self.constructor(own, other))
                && self.declarations().is_ok();
            if !is_shared {
                self.paired = earlier;
                self.pending.clear();
            }
            is_shared
        });
        Ok(Interface { exceptions: exceptions.cloned().collect(), ..specific.clone() })
    }

    /// A structure's members may come in any order, but for those that pass through a functor.
    fn member(
        &mut self,
        path: &str,
        own: &'a MlType,
        other: &'a MlType,
    ) -> Result<(), Disagreement> {
        let (MlType::Structure(own), MlType::Structure(others)) = (own, other) else {
            self.variables.clear();
            return if self.ty(own, other) { Ok(()) } else { Err(self.differ(path, own, other)) };
        };
        let path_to = |member: &Member| {
            format!("{path}{}{}", if path.is_empty() { "" } else { "." }, member_key(member).0)
        };
        let mut unmatched: FxHashMap<_, _> = others.iter().map(|it| (member_key(it), it)).collect();
        let pairs = own.iter().map(|member| match unmatched.remove(&member_key(member)) {
            Some(other) => Ok((member, other)),
            None => Err(Disagreement::Only(self.side, path_to(member))),
        });
        let pairs = pairs.collect::<Result<Vec<_>, _>>()?;
        if let Some(extra) = others.iter().find(|it| unmatched.contains_key(&member_key(it))) {
            return Err(Disagreement::Only(self.side.other(), path_to(extra)));
        }
        for (member, other) in pairs {
            match (member, other) {
                (Member::Value(_, own), Member::Value(_, other)) => {
                    self.member(&path_to(member), own, other)?;
                }
                _ if self.same_member(member, other) => {}
                _ => return Err(Disagreement::Declarations(path_to(member))),
            }
        }
        Ok(())
    }

    fn differ(&self, path: &str, own: &MlType, other: &MlType) -> Disagreement {
        let mut types = [(self.specific, own), (self.general, other)]
            .map(|(interface, ty)| interface.show(ty, Spelling::Ascii));
        types.rotate_left(self.side as usize);
        Disagreement::Types(path.into(), types)
    }

    fn same_member(&mut self, own: &'a Member, other: &'a Member) -> bool {
        match (own, other) {
            (Member::Value(a, own), Member::Value(b, other)) => a == b && self.exactly(own, other),
            (Member::Exception(own), Member::Exception(other)) => self.constructor(own, other),
            _ => false,
        }
    }

    /// Whether two types are the same, variables and all.
    fn exactly(&mut self, own: &'a MlType, other: &'a MlType) -> bool {
        self.variables.clear();
        let is_itself = |(name, ty): (&&Name, &&MlType)| **ty == MlType::Variable((*name).clone());
        self.ty(own, other) && self.variables.iter().all(is_itself)
    }

    fn ty(&mut self, own: &'a MlType, other: &'a MlType) -> bool {
        let has_one_head = match (own, other) {
            (_, MlType::Variable(name)) => return self.variable(name, own),
            (MlType::Structure(own), MlType::Structure(others)) => {
                let mut pairs = own.iter().zip(others.iter());
                return own.len() == others.len() && pairs.all(|(a, b)| self.same_member(a, b));
            }
            (&MlType::Named(own, _), &MlType::Named(other, _)) => {
                if self.paired.insert((own, other)) {
                    self.pending.push((own, other));
                }
                self.specific.declarations[own].name == self.general.declarations[other].name
            }
            (MlType::Arrow(own, ..), MlType::Arrow(other, ..)) => own == other,
            (MlType::Record(own), MlType::Record(other)) => {
                own.iter().map(|it| &it.name).eq(other.iter().map(|it| &it.name))
            }
            _ => discriminant(own) == discriminant(other),
        };
        let (own, other) = (own.parts(), other.parts());
        has_one_head
            && own.len() == other.len()
            && own.iter().zip(other).all(|(a, b)| self.ty(a, b))
    }

    fn variable(&mut self, name: &'a Name, ty: &'a MlType) -> bool {
        // Only a variable of the same sort is sure to do for a weak one, or for `''a`.
        let is_weak = name.starts_with("'_");
        let fits = match ty {
            MlType::Variable(own) if is_weak => own.starts_with("'_"),
            MlType::Variable(own) => own.starts_with("''") || !name.starts_with("''"),
            MlType::Int | MlType::Char | MlType::String | MlType::Bool | MlType::Unit => true,
            MlType::Structure(_) | MlType::Functor(..) => false,
            _ => !is_weak && !name.starts_with("''"),
        };
        let known = if is_weak { &mut self.weak } else { &mut self.variables };
        fits && *known.entry(name).or_insert(ty) == ty
    }

    fn declarations(&mut self) -> Result<(), Disagreement> {
        while let Some((own, other)) = self.pending.pop() {
            let (own, other) =
                (&self.specific.declarations[own], &self.general.declarations[other]);
            let agrees = match (&own.definition, &other.definition) {
                (Definition::Variant(own), Definition::Variant(other)) => {
                    own.len() == other.len()
                        && own.iter().zip(other).all(|(a, b)| self.constructor(a, b))
                }
                (Definition::Record(own), Definition::Record(other)) => self.fields(own, other),
                (own, other) => own == other,
            };
            if !agrees {
                return Err(Disagreement::Declarations(own.name.to_string()));
            }
        }
        Ok(())
    }

    fn constructor(&mut self, own: &'a Constructor, other: &'a Constructor) -> bool {
        own.name == other.name && self.fields(&own.fields, &other.fields)
    }

    fn fields(&mut self, own: &'a [Field], other: &'a [Field]) -> bool {
        own.len() == other.len()
            && own.iter().zip(other).all(|(a, b)| {
                a.name == b.name && a.mutable == b.mutable && self.exactly(&a.ty, &b.ty)
            })
    }
}
