//! Exception passing and continuation passing, from a [resolved](super::resolved) program to
//! another, which is then written as source.
//!
//! Both take one [`Effect`] out of a program. `flow` and `effects` find the code that has it,
//! `sequence` and `operands` put that code in order, and `exceptions` or `cps` writes it anew.

mod boundary;
mod chain;
mod classes;
mod copies;
mod coverage;
mod cps;
mod declarations;
mod effects;
mod exceptions;
mod flow;
mod library;
mod naming;
mod operands;
mod pass;
mod prepare;
mod primitives;
mod program;
mod results;
mod sequence;
mod text;
mod tree;

use super::compile::{Error, Input};
use super::resolved::{Definition, Variable, VariableInfo};
use crate::lang::limits::{NESTING, SOURCE_BYTES};
use crate::lang::translate::Translation;
use crate::lang::{Diagnostic, Language, Span};
use program::Program;
use results::Results;

#[derive(Clone, Copy, PartialEq)]
enum Effect {
    /// What exception passing takes out.
    Raising,
    /// What continuation passing takes out: the need for a continuation.
    Continuing,
    /// The part of that which uses the continuation other than by returning to it.
    Jumping,
}

/// Why a well-typed program is not translated.
enum Refusal {
    NoSuchTarget(Translation),
    LazyPattern,
    TooDeep,
    TooLong,
}

/// A program's variables, to which a translation adds its own.
struct Variables(Vec<VariableInfo>);

impl Variables {
    fn add(&mut self, name: Option<&str>) -> Variable {
        let name = name.map(Into::into);
        self.0.push(VariableInfo { name, module: None, is_library: true, span: Span::default() });
        Variable(self.0.len() as u32 - 1)
    }

    fn made(&mut self, name: &str) -> Variable {
        self.add(Some(name))
    }

    /// A parameter that is taken apart at once, or is not used.
    fn hidden(&mut self) -> Variable {
        self.add(None)
    }

    fn is_users(&self, variable: Variable) -> bool {
        !self.0[variable.0 as usize].is_library
    }
}

/// The module of the library that holds what translated programs call.
fn helpers(language: Language) -> &'static str {
    if language == Language::Sml { "Passing__" } else { "Stdlib__Passing" }
}

fn is_helper(definition: &Definition, variables: &[VariableInfo], language: Language) -> bool {
    let module = |variable: &Variable| variables[variable.0 as usize].module.as_deref();
    definition.variables().first().and_then(module) == Some(helpers(language))
}

/// The translation of a file, in the file's language. A comment at its head says what it is.
pub fn translate(input: &Input, to: Translation) -> Result<String, Error> {
    Ok(text::of(translated(input, to)?, input)?)
}

/// The translation as the machine runs it.
#[cfg(test)]
pub fn compile_translated(
    input: &Input,
    to: Translation,
) -> Result<crate::lang::core::Program, Error> {
    let Program { mut resolved, interface, .. } = translated(input, to)?;
    resolved.result = tree::AT.unit();
    Ok(super::elaborate::program(&resolved, interface.signature()))
}

fn translated(input: &Input, to: Translation) -> Result<Program, Error> {
    let mut program = Program::read(input)?;
    match to {
        Translation::Exceptions => program.take_out(Effect::Raising)?,
        Translation::Cps => {
            if program.uses_exceptions() {
                program.take_out(Effect::Raising)?;
            }
            program.take_out(Effect::Continuing)?;
        }
        Translation::Core | Translation::Sml => return Err(Refusal::NoSuchTarget(to).into()),
    }
    Ok(program)
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Error {
        const TARGETS: &str =
            "an ML program can be translated by exception passing (`exceptions`) or to CPS (`cps`)";
        let nowhere = Span::default();
        Error::Text(match refusal {
            Refusal::NoSuchTarget(Translation::Core) => {
                let why = "`core` is the paper's language, which has no datatypes or strings";
                Diagnostic::new(nowhere, why).with_help(TARGETS)
            }
            Refusal::NoSuchTarget(_) => {
                let why = "`sml` writes a term of the paper's language as Standard ML";
                Diagnostic::new(nowhere, why).with_help(TARGETS)
            }
            Refusal::LazyPattern => {
                let why = "a `lazy` pattern runs code in the middle of a match, \
                    and so cannot be translated";
                Diagnostic::new(nowhere, why).with_help("match on `Lazy.force x` instead")
            }
            Refusal::TooDeep => {
                let why =
                    format!("the translation is nested deeper than the limit of {NESTING} levels");
                Diagnostic::limit(nowhere, why).with_help(
                    "each call nests all that follows it: split a long sequence into definitions",
                )
            }
            Refusal::TooLong => {
                let limit = SOURCE_BYTES >> 20;
                let why = format!("the translation is longer than the limit of {limit} MiB");
                Diagnostic::limit(nowhere, why)
            }
        })
    }
}
