//! A translated program as text.

use super::declarations::Declarations;
use super::naming::name_variables;
use super::program::Program;
use super::{Effect, Refusal};
use crate::lang::Language;
use crate::lang::limits::SOURCE_BYTES;
use crate::ml::compile::{Input, check};
use crate::ml::resolved::{Definition, Variable};
use crate::ml::show;

const READING: &str =
    "This is for reading only, and may not compile: types and structures are left out.";

/// With the file's own declarations at its head, if that makes it a program.
pub fn of(mut program: Program, input: &Input) -> Result<String, Refusal> {
    name_variables(&mut program.resolved);
    let shown = show::definitions(&program.resolved, SOURCE_BYTES).ok_or(Refusal::TooLong)?;
    let (copies, own) = shown.split_at(program.copies);
    let declarations = Declarations::of(input);
    let is_declared = |definition: &Definition| {
        let span = |it: &Variable| program.resolved.variables[it.0 as usize].span;
        definition.variables().first().is_some_and(|it| declarations.exceptions.contains(&span(it)))
    };
    let declared = declarations.spans.iter().map(|span| &input.text[span.range()]);
    let defined = own.iter().zip(&program.resolved.definitions[program.copies..]);
    let defined = defined.filter(|(_, it)| !is_declared(it)).map(|(text, _)| text.as_str());
    let mut text = whole(&program, None, copies, declared.chain(defined).collect());
    let reread = Input { text: &text, interface: None, export: None, ..*input };
    if declarations.clash || check(&reread).is_err() {
        text = whole(&program, Some(READING), copies, own.iter().map(String::as_str).collect());
    }
    if text.len() > SOURCE_BYTES { Err(Refusal::TooLong) } else { Ok(text) }
}

fn whole(program: &Program, caveat: Option<&str>, copies: &[String], own: Vec<&str>) -> String {
    let mut remarks = remarks(program);
    remarks.extend(caveat.map(String::from));
    let mut paragraphs = vec![format!("(* {} *)", remarks.join("\n   "))];
    let (ok, error) = (&program.results.ok, &program.results.error);
    match program.resolved.language {
        _ if !program.effects.contains(&Effect::Raising) => {}
        Language::Ocaml if &**ok == "Ok" => {}
        Language::Ocaml => {
            paragraphs.push(format!("type 'a outcome = {ok} of 'a | {error} of exn"))
        }
        _ => paragraphs.push(format!("datatype 'a outcome = {ok} of 'a | {error} of exn")),
    }
    if !copies.is_empty() {
        paragraphs.push("(* What the program needs of the library. *)".into());
        paragraphs.extend(copies.iter().cloned());
        paragraphs.push("(* The program. *)".into());
    }
    paragraphs.extend(own.into_iter().map(String::from));
    paragraphs.join("\n\n") + "\n"
}

fn remarks(program: &Program) -> Vec<String> {
    let (ok, error) = (&program.results.ok, &program.results.error);
    let remark = |effect: &Effect| match effect {
        Effect::Raising => {
            format!(
                "Exception passing: what may fail gives {ok} of a value, or {error} of an \
                exception."
            )
        }
        _ => "Continuation passing: a function takes a last argument, k, and gives it the result."
            .into(),
    };
    let mut remarks: Vec<String> = program.effects.iter().map(remark).collect();
    if !program.effects.contains(&Effect::Raising) {
        remarks.push(
            "Exceptions from arithmetic, matches and the library are left as they are.".into(),
        );
    }
    remarks
}
