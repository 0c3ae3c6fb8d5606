//! Random types, and what the generator asks about a type.

use crate::lang::{Alias, Type, TypeKind, parse_signature};
use fastrand::Rng;

const GROUND: [&str; 8] = ["1", "1", "int", "int", "int", "bool", "int * bool", "int + 1"];

/// Functions that take a callback.
const CALLERS: [&str; 8] = [
    "(1 -> 1) -> 1",
    "(1 -> 1) -> 1",
    "(1 -> 1) -> 1",
    "(1 -> 1) -> int",
    "(1 -> int) -> int",
    "(int -> 1) -> bool",
    "(1 -> 0) -> 1",
    "((1 -> 1) -> 1) -> 1",
];

const OTHER_PARAMETERS: [&str; 10] = [
    "1 -> 1",
    "1 -> int",
    "int -> int",
    "1 -> 1 -> 1",
    "(1 -> 0) -> 0",
    "exn",
    "exn -> 1",
    "var[int]",
    "int",
    "((1 -> 1) -> 1) + bool",
];

const OBJECTS: [&str; 7] =
    ["exn", "exn[int]", "var[int]", "var[bool]", "var[1 -> 1]", "1 -> int", "1 -> 1"];

pub fn named(text: &str) -> Type {
    parse_signature(text).expect("a well-formed type").result
}

fn one_of(rng: &mut Rng, types: &[&str]) -> Type {
    named(types[rng.usize(..types.len())])
}

pub fn ground(rng: &mut Rng) -> Type {
    one_of(rng, &GROUND)
}

pub fn caller(rng: &mut Rng) -> Type {
    one_of(rng, &CALLERS)
}

/// Something for Opponent to supply.
pub fn parameter(rng: &mut Rng) -> Type {
    match rng.u8(..10) {
        0..6 => caller(rng),
        6 => Type::product(caller(rng), one_of(rng, &OTHER_PARAMETERS)),
        _ => one_of(rng, &OTHER_PARAMETERS),
    }
}

fn function(rng: &mut Rng) -> Type {
    let result = if rng.u8(..8) == 0 { one_of(rng, &OBJECTS) } else { ground(rng) };
    Type::arrow(parameter(rng), result)
}

/// A small type, mostly of higher order.
pub fn some_type(rng: &mut Rng) -> Type {
    match rng.u8(..20) {
        0 => ground(rng),
        1 | 2 => one_of(rng, &OBJECTS),
        3 | 4 => Type::product(function(rng), one_of(rng, &OBJECTS)),
        5 => Type::product(function(rng), function(rng)),
        6 => Type::sum(function(rng), one_of(rng, &OBJECTS)),
        _ => function(rng),
    }
}

pub fn has_values(ty: &Type) -> bool {
    match ty.kind() {
        TypeKind::Empty => false,
        TypeKind::Product(left, right) => has_values(left) && has_values(right),
        TypeKind::Sum(left, right) => has_values(left) || has_values(right),
        _ => true,
    }
}

pub fn has_function(ty: &Type) -> bool {
    match ty.kind() {
        TypeKind::Arrow(..) => true,
        TypeKind::Product(left, right) | TypeKind::Sum(left, right) => {
            has_function(left) || has_function(right)
        }
        _ => false,
    }
}

pub fn is_exn(ty: &Type) -> bool {
    matches!(ty.alias(), Some(Alias::Exn(carried)) if carried.is_unit())
}

/// The `T` of a `var[T]`.
pub fn held(ty: &Type) -> Option<&Type> {
    if let Alias::Var(held) = ty.alias()? { Some(held) } else { None }
}

pub fn stem(ty: &Type) -> &'static str {
    match ty.alias() {
        Some(Alias::Var(_)) => "r",
        Some(Alias::Exn(_)) => "e",
        _ if has_function(ty) => "f",
        _ => "v",
    }
}
