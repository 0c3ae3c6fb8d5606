//! Pieces of source text: layout, and the tests and projections that take a value apart.

use crate::game::Shape;
use crate::lang::core::Tag;
use crate::lang::{Alias, Type, TypeKind};

pub fn indented(text: &str) -> String {
    text.lines().map(|line| format!("  {line}")).collect::<Vec<_>>().join("\n")
}

/// In brackets, on lines of its own if it has more than one.
pub fn block(text: &str) -> String {
    if text.contains('\n') { format!("(\n{})", indented(text)) } else { format!("({text})") }
}

/// As the argument of a function.
pub fn atom(text: &str) -> String {
    let mut depth = 0;
    let is_open = |letter: char| {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        depth == 0 && (letter.is_whitespace() || letter == '-')
    };
    if text.chars().any(is_open) { format!("({text})") } else { text.into() }
}

/// A value of this shape, whose functions `function` writes one after another.
pub fn value(shape: &Shape, ty: &Type, function: &mut dyn FnMut() -> String) -> String {
    match (shape, ty.kind()) {
        (Shape::Fn, _) => function(),
        (Shape::Pair(a, b), TypeKind::Product(left, right)) => {
            format!("({}, {})", value(a, left, function), value(b, right, function))
        }
        (Shape::Inj(tag, inner), TypeKind::Sum(left, right))
            if !matches!(ty.alias(), Some(Alias::Bool)) =>
        {
            format!(
                "in{} {}",
                *tag as usize + 1,
                atom(&value(inner, [left, right][*tag as usize], function))
            )
        }
        _ => shape.text(ty),
    }
}

/// What it takes for a value to have a shape, and the functions that it then holds.
#[derive(Default)]
pub struct Match {
    pub tests: Vec<String>,
    pub functions: Vec<String>,
}

impl Match {
    pub fn add(&mut self, subject: &str, shape: &Shape, ty: &Type) {
        match (shape, ty.kind()) {
            (Shape::Fn, _) => self.functions.push(subject.into()),
            (Shape::Int(n), _) => self.tests.push(format!("{subject} = {n}")),
            (Shape::Pair(a, b), TypeKind::Product(left, right)) => {
                self.add(&format!("fst {}", atom(subject)), a, left);
                self.add(&format!("snd {}", atom(subject)), b, right);
            }
            (Shape::Inj(Tag::In1, _), _) if ty.alias().is_some() => self.tests.push(subject.into()),
            (Shape::Inj(Tag::In2, _), _) if ty.alias().is_some() => {
                self.tests.push(format!("not {}", atom(subject)))
            }
            (Shape::Inj(tag, inner), TypeKind::Sum(left, right)) => {
                let mut inside = Match::default();
                inside.add("v", inner, [left, right][*tag as usize]);
                let case = |then: &str, otherwise: &str| match tag {
                    Tag::In1 => format!("(case {subject} as in1(v). {then} | in2(_). {otherwise})"),
                    Tag::In2 => format!("(case {subject} as in1(_). {otherwise} | in2(v). {then})"),
                };
                self.tests.push(case(
                    &if inside.tests.is_empty() {
                        "true".into()
                    } else {
                        inside.tests.join(" && ")
                    },
                    "false",
                ));
                self.functions
                    .extend(inside.functions.iter().map(|function| case(function, "diverge")));
            }
            _ => {}
        }
    }
}
