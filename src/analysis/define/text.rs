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
            let (injection, half) = match tag {
                Tag::In1 => ("in1", left),
                Tag::In2 => ("in2", right),
            };
            format!("{injection} {}", atom(&value(inner, half, function)))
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
                inside.add("v", inner, if *tag == Tag::In1 { left } else { right });
                let case = |then: &str, otherwise: &str| match tag {
                    Tag::In1 => format!("(case {subject} as in1(v). {then} | in2(_). {otherwise})"),
                    Tag::In2 => format!("(case {subject} as in1(_). {otherwise} | in2(v). {then})"),
                };
                if inside.tests.is_empty() {
                    inside.tests.push("true".into());
                }
                self.tests.push(case(&inside.tests.join(" && "), "false"));
                for function in &inside.functions {
                    self.functions.push(case(function, "diverge"));
                }
            }
            _ => {}
        }
    }
}
