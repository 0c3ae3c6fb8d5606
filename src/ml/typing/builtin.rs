//! The types that every program starts with. The library declares the rest.

use super::env::SignatureItem;
use super::types::{
    Arguments, Constructor, Equality, Tycon, TyconInfo, TypeDefinition, TypeId, Types, Variance,
};
use crate::lang::Language;

impl Tycon {
    pub const INT: Tycon = Tycon(0);
    pub const CHAR: Tycon = Tycon(1);
    pub const STRING: Tycon = Tycon(2);
    pub const BOOL: Tycon = Tycon(3);
    pub const UNIT: Tycon = Tycon(4);
    pub const EXN: Tycon = Tycon(5);
    pub const LIST: Tycon = Tycon(6);
    pub const ARRAY: Tycon = Tycon(7);
    /// OCaml's.
    pub const LAZY: Tycon = Tycon(8);
    /// Standard ML's.
    pub const VECTOR: Tycon = Tycon(9);
    /// Standard ML's other numbers.
    pub const WORD: Tycon = Tycon(10);
    pub const WORD8: Tycon = Tycon(11);
    pub const WORD32: Tycon = Tycon(12);
    pub const INT32: Tycon = Tycon(13);
    pub const INT_INF: Tycon = Tycon(14);
    /// Standard ML's. Its one constructor makes a block that holds a cell.
    pub const REF: Tycon = Tycon(15);
}

/// In the order of their numbers: the name, the variance of the parameter if any, and equality.
const PREDEFINED: [(&str, Option<Variance>, Equality); 16] = [
    ("int", None, Equality::Always),
    ("char", None, Equality::Always),
    ("string", None, Equality::Always),
    ("bool", None, Equality::Always),
    ("unit", None, Equality::Always),
    ("exn", None, Equality::Never),
    ("list", Some(Variance::COVARIANT), Equality::IfArguments),
    ("array", Some(Variance::INVARIANT), Equality::Always),
    ("lazy_t", Some(Variance::COVARIANT), Equality::Never),
    ("vector", Some(Variance::COVARIANT), Equality::IfArguments),
    ("word", None, Equality::Always),
    ("Word8.word", None, Equality::Always),
    ("Word32.word", None, Equality::Always),
    ("Int32.int", None, Equality::Always),
    ("IntInf.int", None, Equality::Always),
    ("ref", Some(Variance::INVARIANT), Equality::Always),
];

pub fn predefine(language: Language) -> (Types, Vec<SignatureItem>) {
    let is_sml = language == Language::Sml;
    let mut types = Types::default();
    let mut items = Vec::new();
    let element = types.generic(None);
    for (name, variance, equality) in PREDEFINED {
        let parameters = variance.iter().map(|_| element).collect();
        let tycon = types.add_tycon(TyconInfo {
            variance: variance.into_iter().collect(),
            equality,
            ..TyconInfo::opaque(name.into(), parameters)
        });
        let is_visible = match tycon {
            Tycon::LAZY => !is_sml,
            _ => is_sml || tycon < Tycon::LAZY,
        };
        // The library knows `Word8.word` as `__Word8`.
        let name = name.split_once('.').map_or(name.into(), |(module, _)| format!("__{module}"));
        if is_visible {
            items.push(SignatureItem::Type { name: name.into(), tycon, joins_previous: false });
        }
    }
    let list = types.apply(Tycon::LIST, &[element]);
    let nil = if is_sml { "nil" } else { "[]" };
    define(&mut types, Tycon::BOOL, &[("false", &[]), ("true", &[])]);
    define(&mut types, Tycon::LIST, &[(nil, &[]), ("::", &[element, list])]);
    define(&mut types, Tycon::REF, &[("ref", &[element])]);
    (types, items)
}

fn define(types: &mut Types, tycon: Tycon, constructors: &[(&str, &[TypeId])]) {
    let constructors = constructors.iter().map(|&(name, arguments)| Constructor {
        name: name.into(),
        arguments: Arguments::Types(arguments.to_vec()),
    });
    types.tycon_mut(tycon).definition = TypeDefinition::Variant(constructors.collect());
}
