//! The [`Literals`] in the user's code of two modules, which Opponent gives back to them.

use crate::lang::Span;
use crate::lang::core::{Bind, Comp, Last, Program, Value};
use crate::lang::ml_core::{MlStep, MlValue};
use std::rc::Rc;

/// The most strings that are taken from the programs, and the longest.
const TEXTS: usize = 40;
const LONGEST_TEXT: usize = 80;

#[derive(Default)]
pub struct Literals {
    pub integers: Vec<i64>,
    pub characters: Vec<u8>,
    pub texts: Vec<Rc<[u8]>>,
}

fn add<T: PartialEq>(known: &mut Vec<T>, item: T) {
    if !known.contains(&item) {
        known.push(item);
    }
}

impl Literals {
    pub fn of(programs: &[Program; 2]) -> Literals {
        let texts = ["", "a", "b", "ab"].map(|text| text.as_bytes().into()).into();
        let mut literals = Literals { integers: Vec::new(), characters: b"abA 0".into(), texts };
        for program in programs {
            literals.comp(&program.body);
        }
        // A character is an integer by now, so any integer may have been one.
        let short = literals.texts.iter().filter(|text| text.len() <= 2);
        let bytes = literals.integers.iter().filter_map(|&n| u8::try_from(n).ok());
        for byte in bytes.filter(|&byte| byte >= b'\t').chain(short.flat_map(|text| text.to_vec()))
        {
            add(&mut literals.characters, byte);
        }
        literals
    }

    fn comp(&mut self, comp: &Comp) {
        for bind in &comp.binds {
            match bind {
                Bind::Let(_, bound, _) => self.comp(bound),
                Bind::Recursive(group) => {
                    for (_, function) in group {
                        self.comp(&function.body);
                    }
                }
                Bind::Match(..) => {}
            }
        }
        let is_users = comp.span != Span::default();
        match &comp.last {
            Last::Return(value) => self.value(value, is_users),
            Last::Ml(step) => self.step(step, is_users),
            _ => {}
        }
    }

    fn step(&mut self, step: &MlStep, is_users: bool) {
        match step {
            MlStep::Call(function, arguments) => {
                self.value(function, is_users);
                self.values(arguments, is_users);
            }
            MlStep::Primitive(_, values) | MlStep::Jump(_, values) => self.values(values, is_users),
            MlStep::Field(value, _) | MlStep::Raise(value) => self.value(value, is_users),
            MlStep::If(_, one, other)
            | MlStep::Try { body: one, handler: other, .. }
            | MlStep::Join { body: one, target: other, .. } => {
                self.comp(one);
                self.comp(other);
            }
            MlStep::Switch { integers, tags, default, .. } => {
                self.integers.extend(integers.iter().map(|(n, _)| *n).filter(|_| is_users));
                let by_integer = integers.iter().map(|(_, arm)| arm);
                for arm in by_integer.chain(tags.iter().map(|(_, arm)| arm)).chain(default) {
                    self.comp(arm);
                }
            }
        }
    }

    fn values(&mut self, values: &[Value], is_users: bool) {
        for value in values {
            self.value(value, is_users);
        }
    }

    fn value(&mut self, value: &Value, is_users: bool) {
        match value {
            Value::Int(n) if is_users => self.integers.push(*n),
            Value::Ml(value) => match &**value {
                MlValue::Block(_, fields) => self.values(fields, is_users),
                MlValue::Function(function) => self.comp(&function.body),
                MlValue::Text(text) => {
                    if is_users && text.len() <= LONGEST_TEXT && self.texts.len() < TEXTS {
                        add(&mut self.texts, text.clone());
                    }
                }
            },
            _ => {}
        }
    }
}
