//! What the fuzz targets do with their bytes. Each must return, however bad they are.
//! An input that does not goes in tests/findings, under its target's name, and is then run here as
//! a test.

use crate::app::{AttemptChange, Change, FocusChange, FormChange, MoveChange, SlideChange, State};
use crate::course::grading;
use crate::diagram::MoveId;
use crate::document::{Document, file, link};
use crate::game::{Arena, Model, MoveNumber, notation};
use crate::lang::{self, Language};
use crate::ml;
use crate::playing::export::{Export, Format, Request};
use crate::playing::{self, Session};

const STEPS: u64 = 2_000;

/// A term: it is refused at a place in its text, or it prints as something that reads back, and
/// plays.
pub fn term(bytes: &[u8]) {
    let Ok(text) = file::read(bytes) else { return };
    lang::highlight(&text)
        .into_iter()
        .for_each(|(span, _)| assert!(text.get(span.range()).is_some()));
    let _ = lang::parse_signature(&text);
    match lang::compile(&text) {
        Err(error) => assert!(text.get(error.span.range()).is_some()),
        Ok(program) => {
            match lang::compile(&lang::print(&program)) {
                Ok(again) => assert_eq!(again.signature.result, program.signature.result),
                Err(error) => assert!(error.is_limit(), "{error}"),
            }
            let mut state = State::settled(Document::new(text), STEPS);
            for turn in 0..4 {
                state.apply(MoveChange::Take(turn % 2));
                state.settle();
            }
            state.scene();
        }
    }
}

/// Moves: against a term in both models, and as a whole play to make a program of.
pub fn play(bytes: &[u8]) {
    let Ok(text) = file::read(bytes) else { return };
    let steps = match notation::parse(&text) {
        Ok(steps) => steps,
        Err(error) => return assert!(text.get(error.span.range()).is_some()),
    };
    let term = "(new_exn (), fun (f, s) -> callcc (fun k -> f k; s)) \
        : exn * (((int + 1 -> 0) -> 1) * (int + 1) -> int + 1)";
    let program = std::rc::Rc::new(lang::compile(term).expect("it is well typed"));
    for model in [Model::Control, Model::Monad] {
        let _ = Session::new(program.clone(), model).follow(&steps);
    }
    if let Ok(play) = notation::read(Arena::of(&program).into(), &text) {
        let _ = crate::analysis::define(&program.signature, &[play]);
    }
}

/// A link; and since a fuzzer cannot forge a link's checksum, also a saved document, which is then
/// shown and exported.
pub fn link(bytes: &[u8]) {
    let Ok(text) = file::read(bytes) else { return };
    let Ok(document) =
        link::decode(&text).or_else(|_| file::open(&text).map(file::Contents::into_document))
    else {
        return;
    };
    assert_eq!(link::decode(&link::encode(&document)).as_ref(), Ok(&document));
    let step = document.step.map(|step| step.min(STEPS));
    let mut state = State::settled(Document { step, ..document }, STEPS);
    let changes: [Change; 6] = [
        FocusChange::Set(Some(MoveId::Play(MoveNumber::new(2)))).into(),
        SlideChange::Step(-1).into(),
        MoveChange::Take(1).into(),
        AttemptChange::Hint.into(),
        MoveChange::Undo.into(),
        FormChange::Compose(0).into(),
    ];
    for change in changes {
        let _ = (state.scene(), state.lights(), state.announcement());
        let _ = (grading::shown_grade(&state.open), state.open.witness());
        state.apply(change);
        state.apply(Change::Work(STEPS));
    }
    for format in [Format::Text, Format::Json, Format::Svg, Format::Tikz] {
        Export::of(&state.open)
            .map(|export| export.render(&Request { format, arena: false, base: String::new() }));
    }
}

/// OCaml: a file, and after a NUL its interface.
pub fn ocaml(bytes: &[u8]) {
    ml_file(bytes, Language::Ocaml);
}

/// The same in Standard ML.
pub fn sml(bytes: &[u8]) {
    ml_file(bytes, Language::Sml);
}

/// It is refused at a place in its text, or it has a signature, and runs.
fn ml_file(bytes: &[u8], language: Language) {
    let mut parts = bytes.splitn(2, |&byte| byte == 0).map(file::read);
    let (Some(Ok(text)), Ok(interface)) = (parts.next(), parts.next().transpose()) else { return };
    for (span, _) in ml::highlight(&text, language) {
        assert!(text.get(span.range()).is_some());
    }
    let input = ml::Input { language, text: &text, interface: interface.as_deref(), export: None };
    let check_place = |error: &ml::Error| match error {
        ml::Error::Text(error) => assert!(text.get(error.span.range()).is_some(), "{error}"),
        ml::Error::Interface(error) => {
            let place = input.interface.and_then(|text| text.get(error.span.range()));
            assert!(place.is_some(), "{error}");
        }
        ml::Error::Export(_) => unreachable!("no export was asked for"),
    };
    let Ok(program) = ml::compile(&input, ml::Purpose::Run).inspect_err(check_place) else {
        return;
    };
    assert!(ml::reads_as(&text, language));
    playing::run(&program, STEPS, &mut |_, _| {});
    let _ = ml::check(&input).inspect_err(check_place);
    let _ = ml::compile(&input, ml::Purpose::Play).inspect_err(check_place);
}

/// Drops, repeats or swaps a few words of a stretch of lines.
#[cfg(test)]
fn mutated(text: &str, random: &mut fastrand::Rng) -> String {
    let lines: Vec<&str> = text.split_inclusive('\n').collect();
    let start = if random.bool() { 0 } else { random.usize(..lines.len()) };
    let stretch = lines[start..].iter().take(random.usize(1..40));
    let mut words: Vec<&str> =
        stretch.flat_map(|line| line.split_inclusive([' ', '(', ')', ','])).collect();
    for _ in 0..random.usize(1..3) {
        let (here, there) = (random.usize(..words.len()), random.usize(..words.len()));
        match random.u8(..4) {
            0 => words[here] = "",
            1 => words[here] = words[there],
            2 => words.swap(here, there),
            _ => words.insert(here, words[there]),
        }
    }
    words.concat()
}

#[test]
fn mutants_of_the_ml_programs_are_harmless() {
    let count = std::env::var("MUTANTS").map_or(10, |count| count.parse().unwrap());
    let mut tried = 0;
    for (folder, target) in [("tests/ml/ocaml", ocaml as fn(&[u8])), ("tests/ml/sml", sml)] {
        for entry in std::fs::read_dir(folder).unwrap() {
            let Ok(text) = std::fs::read_to_string(entry.unwrap().path()) else { continue };
            for seed in 0..count {
                let mutant = mutated(&text, &mut fastrand::Rng::with_seed(seed));
                let outcome = std::panic::catch_unwind(|| target(mutant.as_bytes()));
                assert!(outcome.is_ok(), "{mutant}");
                tried += 1;
            }
        }
    }
    assert!(tried >= 2 * count);
}

#[test]
fn the_samples_and_every_finding_are_harmless() {
    let folders = [
        ("examples/pairs", term as fn(&[u8])),
        ("tests/frozen", link),
        ("tests/findings/term", term),
        ("tests/findings/play", play),
        ("tests/findings/link", link),
        ("tests/findings/ocaml", ocaml),
        ("tests/findings/sml", sml),
    ];
    let mut count = 0;
    for (folder, target) in folders {
        for entry in std::fs::read_dir(folder).into_iter().flatten() {
            target(&std::fs::read(entry.unwrap().path()).unwrap());
            count += 1;
        }
    }
    play(b"start; call 2.1 fn; call 2.3 (fn, in1(3)) ^*; call 6.1 in2(()); call 2.2 () ^4");
    assert!(count > 30);
}
