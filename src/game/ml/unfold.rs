//! Unfolds an interface into its [`Positions`].
//!
//! Each type that a member's signature writes has a position of its own. Inside a declared type,
//! what is met again in the same member shares one, which ties the knot of a recursive type.

use super::positions::Occurrence;
use super::{Case, Head, MlForm, Omission, Positions, Slot};
use crate::game::{Position, Side};
use crate::lang::interface::{
    Constructor, Definition, Field, Interface, Maker, Member, MlType, Name,
};
use crate::lang::{Type, TypeKind};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Beyond so many positions, and in a type with more parts than this, values are handles.
const POSITIONS: usize = 100_000;
const TYPE_SIZE: usize = 300;

/// Where a type is met.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Site {
    side: Side,
    member: Position,
    in_declaration: bool,
    /// What the names of the members here start with, and what those of the exceptions do.
    path: Name,
    exception_path: Name,
}

impl Site {
    fn opposite(&self) -> Site {
        Site { side: self.side.other(), ..self.clone() }
    }
}

struct Unfolder {
    positions: Positions,
    /// The site of each position.
    sites: Vec<Site>,
    /// How many positions have their forms.
    formed: usize,
    shared: FxHashMap<(Site, Option<Name>, MlType), Position>,
    sorts: FxHashMap<(Option<Position>, MlType), u32>,
    exceptions: Vec<Constructor>,
}

impl Positions {
    pub fn of(interface: &Rc<Interface>) -> Positions {
        let root = Position(0);
        let mut unfolder = Unfolder {
            positions: Positions {
                interface: interface.clone(),
                all: Vec::new(),
                exceptions: Default::default(),
                raised: [root; 2],
                omissions: Default::default(),
            },
            sites: Vec::new(),
            formed: 1,
            shared: FxHashMap::default(),
            sorts: FxHashMap::default(),
            exceptions: interface.exceptions.clone(),
        };
        let site = Site {
            side: Side::Player,
            member: root,
            in_declaration: false,
            path: "".into(),
            exception_path: interface.name.as_deref().map_or("".into(), |name| within("", name)),
        };
        unfolder.add(&MlType::arrow(MlType::Unit, interface.played.clone()), &site, None);
        let start = unfolder.add(&MlType::Unit, &site.opposite(), None);
        let played = unfolder.add_member(&interface.played, &site, interface.name.clone());
        unfolder.positions.all[0].form = MlForm::Function(start, played);
        unfolder.form_all();
        unfolder.add_exceptions(&site.opposite());
        unfolder.add_exceptions(&site);
        unfolder.form_all();
        unfolder.positions
    }
}

/// The path to what is inside a module.
fn within(path: &str, module: &str) -> Name {
    format!("{path}{module}.").into()
}

fn has_variable(ty: &MlType) -> bool {
    matches!(ty, MlType::Variable(_)) || ty.parts().into_iter().any(has_variable)
}

/// The names of some fields, if they have any.
fn names(fields: &[Field]) -> Option<Rc<[Name]>> {
    fields.iter().map(|field| field.name.clone()).collect()
}

impl Unfolder {
    fn add(&mut self, ty: &MlType, site: &Site, name: Option<Name>) -> Position {
        let at = Position(self.sites.len() as u32);
        self.sites.push(site.clone());
        self.positions.all.push(Occurrence {
            ty: Type::new(TypeKind::Ml(ty.clone(), self.positions.interface.clone())),
            form: MlForm::Never,
            side: site.side,
            member: site.member,
            name,
            asked_of: None,
            sort: 0,
            is_local: false,
        });
        at
    }

    fn add_member(&mut self, ty: &MlType, site: &Site, name: Option<Name>) -> Position {
        let member = Position(self.sites.len() as u32);
        self.add(ty, &Site { member, ..site.clone() }, name)
    }

    /// The position of a part of a value.
    fn part(&mut self, ty: &MlType, site: &Site, name: Option<Name>) -> Position {
        if !site.in_declaration || ty.is_larger_than(TYPE_SIZE) {
            return self.add(ty, site, name);
        }
        let key = (site.clone(), name.clone(), ty.clone());
        if let Some(&at) = self.shared.get(&key) {
            return at;
        }
        let at = self.add(ty, site, name);
        self.shared.insert(key, at);
        at
    }

    fn add_exceptions(&mut self, site: &Site) {
        let site = Site { in_declaration: true, ..site.clone() };
        self.positions.raised[site.side as usize] = self.add(&MlType::Exn, &site, None);
        for (index, exception) in self.exceptions.clone().iter().enumerate() {
            let mut case = self.constructor(exception, index as u32, &site, &Clone::clone);
            for slot in &mut case.slots {
                slot.field += 1;
            }
            self.positions.exceptions[site.side as usize].push(case);
        }
    }

    fn form_all(&mut self) {
        while self.formed < self.sites.len() {
            let at = Position(self.formed as u32);
            let ty = self.positions.ml_type(at).clone();
            let site = self.sites[self.formed].clone();
            let form = self.form(at, &ty, &site);
            if let MlForm::Function(question, _) = form {
                self.positions.all[question.0 as usize].asked_of = Some(at);
            }
            self.positions.all[self.formed].form = form;
            self.formed += 1;
        }
    }

    /// Works out which handles fit at a position, and says whether its type is of a size to unfold.
    fn sort(&mut self, at: Position, ty: &MlType, site: &Site) -> bool {
        let is_large = ty.is_larger_than(TYPE_SIZE);
        let is_local =
            self.positions.side(site.member) == Side::Opponent && (is_large || has_variable(ty));
        let key = match (is_large, is_local) {
            (true, _) => (Some(at), MlType::Unit),
            (_, true) => (Some(site.member), ty.clone()),
            _ => (None, ty.substitute(&|_| MlType::Int)),
        };
        let next = self.sorts.len() as u32;
        let occurrence = &mut self.positions.all[at.0 as usize];
        occurrence.sort = *self.sorts.entry(key).or_insert(next);
        occurrence.is_local = is_local;
        !(is_large && site.in_declaration) && self.sites.len() < POSITIONS
    }

    fn omit(&mut self, omission: Omission) {
        self.positions.omissions.insert(omission);
    }

    fn form(&mut self, at: Position, ty: &MlType, site: &Site) -> MlForm {
        if !self.sort(at, ty, site) && !ty.parts().is_empty() {
            self.omit(Omission::LargeType);
            return MlForm::Opaque(Side::Player);
        }
        match ty {
            MlType::Never => MlForm::Never,
            MlType::Unit => MlForm::Unit,
            MlType::Bool => MlForm::Bool,
            MlType::Int => MlForm::Int,
            MlType::Char => MlForm::Char,
            MlType::String => MlForm::Text,
            MlType::Exn => MlForm::Exception,
            MlType::Tuple(parts) => {
                let fields: Vec<Field> = parts.iter().cloned().map(Field::plain).collect();
                MlForm::Data(vec![self.case(Head::Tuple, &fields, site, &Clone::clone)])
            }
            MlType::Record(fields) => self.record(fields, site, &Clone::clone),
            MlType::List(item) => MlForm::List(self.part(item, site, None)),
            MlType::Vector(item) => MlForm::Vector(self.part(item, site, None)),
            MlType::Array(item) => MlForm::Array(self.slot(0, item, true, site, None)),
            MlType::Ref(inner) => {
                let cell = Field { name: None, mutable: true, ty: (**inner).clone() };
                MlForm::Data(vec![self.case(Head::Ref, &[cell], site, &Clone::clone)])
            }
            MlType::Cont(thrown) => {
                let question = self.add(thrown, &site.opposite(), None);
                MlForm::Function(question, self.add(&MlType::Never, site, None))
            }
            MlType::Arrow(_, from, to) => {
                MlForm::Function(self.add(from, &site.opposite(), None), self.add(to, site, None))
            }
            MlType::Named(index, arguments) => self.declared(*index, arguments, site),
            MlType::Variable(_) => {
                self.omit(Omission::OtherTypes);
                MlForm::Opaque(self.positions.side(site.member).other())
            }
            MlType::Structure(members) => self.structure(members, site),
            MlType::Functor(parameter, from, to) => {
                self.omit(Omission::SecondApplication);
                let path = within("", parameter);
                let inside = Site { path: path.clone(), exception_path: path, ..site.opposite() };
                let mut outside = site.clone();
                if outside.exception_path.is_empty() {
                    outside.exception_path = within("", "M");
                }
                MlForm::Function(self.add(from, &inside, None), self.add(to, &outside, None))
            }
        }
    }

    fn declared(&mut self, index: usize, arguments: &[MlType], site: &Site) -> MlForm {
        let interface = self.positions.interface.clone();
        let declaration = &interface.declarations[index];
        let argument = |name: &Name| {
            let index = declaration.parameters.iter().position(|parameter| parameter == name);
            let given = index.and_then(|index| arguments.get(index));
            given.cloned().unwrap_or_else(|| MlType::Variable(name.clone()))
        };
        let instance = |ty: &MlType| ty.substitute(&argument);
        let site = Site { in_declaration: true, ..site.clone() };
        match &declaration.definition {
            Definition::Variant(constructors) => {
                // Those with no argument are counted apart.
                let mut counts = [0, 0];
                let cases = constructors.iter().map(|constructor| {
                    let count = &mut counts[usize::from(constructor.fields.is_empty())];
                    *count += 1;
                    self.constructor(constructor, *count - 1, &site, &instance)
                });
                MlForm::Data(cases.collect())
            }
            Definition::Record(fields) => self.record(fields, &site, &instance),
            Definition::Abstract(maker) => {
                if arguments.iter().any(has_variable) || *maker == Maker::Client {
                    self.omit(Omission::OtherTypes);
                }
                if *maker == Maker::Library {
                    self.omit(Omission::LibraryType);
                }
                MlForm::Opaque(if *maker == Maker::Client { Side::Opponent } else { Side::Player })
            }
        }
    }

    fn record(&mut self, fields: &[Field], site: &Site, instance: Instance) -> MlForm {
        let head = Head::Record(names(fields).unwrap_or_default());
        MlForm::Data(vec![self.case(head, fields, site, instance)])
    }

    fn constructor(&mut self, of: &Constructor, tag: u32, site: &Site, instance: Instance) -> Case {
        let head = match names(&of.fields).filter(|names| !names.is_empty()) {
            Some(names) => Head::InlineRecord(of.name.clone(), names),
            None => Head::Constructor(of.name.clone()),
        };
        Case { tag, ..self.case(head, &of.fields, site, instance) }
    }

    fn case(&mut self, head: Head, fields: &[Field], site: &Site, instance: Instance) -> Case {
        let slots = (0..).zip(fields).map(|(index, field)| {
            self.slot(index, &instance(&field.ty), field.mutable, site, field.name.clone())
        });
        Case { head, tag: 0, slots: slots.collect(), exceptions: Vec::new() }
    }

    fn slot(
        &mut self,
        field: u32,
        ty: &MlType,
        mutable: bool,
        site: &Site,
        name: Option<Name>,
    ) -> Slot {
        if !mutable {
            return Slot { field, position: self.part(ty, site, name), opposite: None };
        }
        self.omit(Omission::Writes);
        // Both sides give its values, so without sharing each cell in a cell would double them.
        let site = Site { in_declaration: true, ..site.clone() };
        let position = self.part(ty, &site, name.clone());
        Slot { field, position, opposite: Some(self.part(ty, &site.opposite(), name)) }
    }

    fn structure(&mut self, members: &[Member], site: &Site) -> MlForm {
        let mut names = Vec::new();
        let mut slots = Vec::new();
        let mut exceptions = Vec::new();
        for (field, member) in (0..).zip(members) {
            match member {
                Member::Value(name, ty) => {
                    let inside = Site {
                        path: within(&site.path, name),
                        exception_path: within(&site.exception_path, name),
                        ..site.clone()
                    };
                    let path = format!("{}{name}", site.path);
                    let position = self.add_member(ty, &inside, Some(path.into()));
                    names.push(name.clone());
                    slots.push(Slot { field, position, opposite: None });
                }
                Member::Exception(exception) => {
                    exceptions.push((field, self.exception(exception, site)));
                }
            }
        }
        MlForm::Data(vec![Case { head: Head::Record(names.into()), tag: 0, slots, exceptions }])
    }

    /// The index of a structure's exception.
    fn exception(&mut self, exception: &Constructor, site: &Site) -> usize {
        let name: Name = format!("{}{}", site.exception_path, exception.name).into();
        let named = Constructor { name, ..exception.clone() };
        self.exceptions.iter().position(|known| *known == named).unwrap_or_else(|| {
            self.exceptions.push(named);
            self.exceptions.len() - 1
        })
    }
}

/// Puts a declaration's arguments in the place of its parameters.
type Instance<'a> = &'a dyn Fn(&MlType) -> MlType;
