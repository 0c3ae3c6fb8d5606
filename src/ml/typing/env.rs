//! What names mean: the [`Env`] in scope, and the [`Signature`] of a structure.

use super::error::Namespace;
use super::types::{Arguments, Tycon, TypeDefinition, TypeId, Types};
use crate::lang::ml_core::Primitive;
use crate::ml::resolved::Variable;
use rpds::{HashTrieMap, List};
use std::cell::OnceCell;
use std::rc::Rc;

/// How a value is reached when the program runs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Access {
    Variable(Variable),
    Primitive(Primitive),
    /// OCaml's `&&` and `||`.
    And,
    Or,
    /// It is only specified, in a module type.
    Specified,
}

#[derive(Clone, Debug)]
pub struct Exception {
    pub arguments: Arguments,
    /// The variable that holds its constructor, unless it is only specified.
    pub access: Access,
}

/// Values and constructors share their names, which in OCaml never clash.
#[derive(Clone, Debug)]
pub enum Value {
    Plain {
        scheme: TypeId,
        access: Access,
    },
    /// By its place in the type's definition.
    Constructor(Tycon, usize),
    Exception(Exception),
}

#[derive(Clone, Debug)]
pub enum SignatureItem {
    Value {
        name: Rc<str>,
        scheme: TypeId,
        access: Access,
    },
    /// It brings its constructors and fields. `joins_previous` is for one declared after `and`.
    Type {
        name: Rc<str>,
        tycon: Tycon,
        joins_previous: bool,
    },
    Exception {
        name: Rc<str>,
        exception: Exception,
    },
    Module {
        name: Rc<str>,
        module: ModuleType,
    },
    /// Standard ML's, whose names are apart from those of structures.
    Functor {
        name: Rc<str>,
        module: ModuleType,
    },
    ModuleType {
        name: Rc<str>,
        module_type: ModuleType,
    },
}

#[derive(Clone, Debug)]
pub enum ModuleType {
    Structure(Rc<Signature>),
    Functor(Rc<Functor>),
}

impl SignatureItem {
    pub fn name(&self) -> &Rc<str> {
        match self {
            SignatureItem::Value { name, .. }
            | SignatureItem::Type { name, .. }
            | SignatureItem::Exception { name, .. }
            | SignatureItem::Module { name, .. }
            | SignatureItem::Functor { name, .. }
            | SignatureItem::ModuleType { name, .. } => name,
        }
    }

    pub fn namespace(&self) -> Namespace {
        match self {
            SignatureItem::Value { .. } => Namespace::Value,
            SignatureItem::Type { .. } => Namespace::Type,
            SignatureItem::Exception { .. } => Namespace::Constructor,
            SignatureItem::Module { .. } => Namespace::Module,
            SignatureItem::Functor { .. } => Namespace::Functor,
            SignatureItem::ModuleType { .. } => Namespace::ModuleType,
        }
    }

    /// Whether it is a structure or a functor.
    pub fn is_module(&self) -> bool {
        matches!(self, SignatureItem::Module { .. } | SignatureItem::Functor { .. })
    }

    /// The type of a module, or the module type that it declares.
    pub fn module(&self) -> Option<&ModuleType> {
        match self {
            SignatureItem::Module { module, .. }
            | SignatureItem::Functor { module, .. }
            | SignatureItem::ModuleType { module_type: module, .. } => Some(module),
            _ => None,
        }
    }

    /// The type that it declares, or the identity of the module.
    pub fn tycon(&self) -> Option<Tycon> {
        match self {
            SignatureItem::Type { tycon, .. } => Some(*tycon),
            _ => self.module().map(ModuleType::identity),
        }
    }
}

impl ModuleType {
    pub fn identity(&self) -> Tycon {
        match self {
            ModuleType::Structure(structure) => structure.identity,
            ModuleType::Functor(functor) => functor.identity,
        }
    }

    pub fn structure(&self) -> Option<&Rc<Signature>> {
        match self {
            ModuleType::Structure(structure) => Some(structure),
            ModuleType::Functor(_) => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Functor {
    pub identity: Tycon,
    /// `None` for OCaml's `()`.
    pub parameter: Option<ModuleType>,
    pub result: ModuleType,
    pub access: Access,
}

/// Items in order. A later one hides an earlier one of its name.
#[derive(Debug)]
pub struct Signature {
    pub identity: Tycon,
    pub items: Vec<SignatureItem>,
    scope: OnceCell<Env>,
}

impl Signature {
    pub fn new(identity: Tycon, items: Vec<SignatureItem>) -> Signature {
        Signature { identity, items, scope: OnceCell::new() }
    }

    /// Its items by name.
    pub fn scope(&self, types: &Types) -> &Env {
        self.scope.get_or_init(|| {
            let mut env = Env::default();
            for item in &self.items {
                env.add(item, types);
            }
            env
        })
    }
}

/// It is persistent: to leave a scope, put back a clone from before.
#[derive(Clone, Debug, Default)]
pub struct Env {
    pub values: HashTrieMap<Rc<str>, Value>,
    /// The exceptions again, since OCaml finds one even behind a variant's constructor.
    pub exceptions: HashTrieMap<Rc<str>, Exception>,
    pub types: HashTrieMap<Rc<str>, Tycon>,
    /// The record types that have a field of this name, latest first.
    pub fields: HashTrieMap<Rc<str>, List<Tycon>>,
    pub modules: HashTrieMap<Rc<str>, ModuleType>,
    pub functors: HashTrieMap<Rc<str>, ModuleType>,
    pub module_types: HashTrieMap<Rc<str>, ModuleType>,
}

impl Env {
    pub fn add(&mut self, item: &SignatureItem, types: &Types) {
        match item.clone() {
            SignatureItem::Value { name, scheme, access } => {
                self.values.insert_mut(name, Value::Plain { scheme, access });
            }
            SignatureItem::Type { name, tycon, .. } => {
                self.types.insert_mut(name, tycon);
                self.add_members(tycon, types);
            }
            SignatureItem::Exception { name, exception } => {
                self.exceptions.insert_mut(name.clone(), exception.clone());
                self.values.insert_mut(name, Value::Exception(exception));
            }
            SignatureItem::Module { name, module } => self.modules.insert_mut(name, module),
            SignatureItem::Functor { name, module } => self.functors.insert_mut(name, module),
            SignatureItem::ModuleType { name, module_type } => {
                self.module_types.insert_mut(name, module_type);
            }
        }
    }

    fn add_members(&mut self, tycon: Tycon, types: &Types) {
        match &types.tycon(tycon).definition {
            TypeDefinition::Abstract => {}
            TypeDefinition::Variant(constructors) => {
                for (index, each) in constructors.iter().enumerate() {
                    self.values.insert_mut(each.name.clone(), Value::Constructor(tycon, index));
                }
            }
            TypeDefinition::Record(fields) => {
                for field in fields.iter() {
                    let earlier = self.fields.get(&field.name).cloned().unwrap_or_default();
                    self.fields.insert_mut(field.name.clone(), earlier.push_front(tycon));
                }
            }
        }
    }
}
