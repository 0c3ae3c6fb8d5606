//! What the fuzz targets do with their bytes. Each must return, however bad they are.
//! An input that does not goes in tests/findings, under its target's name, and is then run here as
//! a test.

use crate::app::{Change, FocusChange, FormChange, LearnChange, MoveChange, SlideChange, State};
use crate::course::grading;
use crate::diagram::MoveId;
use crate::document::{Document, file, link};
use crate::game::{Arena, Model, MoveNumber, notation};
use crate::lang;
use crate::playing::Session;
use crate::playing::export::{Export, Format, Request};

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
        LearnChange::Hint.into(),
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

#[test]
fn the_samples_and_every_finding_are_harmless() {
    let folders = [
        ("examples/pairs", term as fn(&[u8])),
        ("tests/frozen", link),
        ("tests/findings/term", term),
        ("tests/findings/play", play),
        ("tests/findings/link", link),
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
