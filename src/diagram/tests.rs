//! What holds of every scene: labels are apart, no line runs through one, and all is in bounds.

use crate::app::{State, ViewChange};
use crate::course::examples;
use crate::diagram::tree::Tree;
use crate::diagram::{Figure, Ink, Mark, MoveId, Reading, Rect, Role, Style};
use crate::document::annotation::Annotation;
use crate::document::{Document, Mode, View};
use crate::game::Model;
use crate::lang::Language;
use crate::lang::generate::Effects;
use crate::testing::page::{make, opened, scene};
use crate::testing::played;
use crate::testing::random;
use crate::testing::scenes::faults;

#[test]
fn the_check_sees_a_label_moved_onto_a_pointer() {
    let mut scene = Figure::of(played("new_exn ()", "start; call 2.1 fn").play(), None)
        .scene(&Style::default());
    let on = scene.groups.iter().find_map(|group| group.whole.as_ref()).unwrap().start;
    let frame = Mark::Frame {
        rect: Rect::around(on, 40, 40),
        radius: 0,
        ink: Ink::Text,
        shaded: false,
        dashed: false,
    };
    scene.groups[0].marks.push(frame);
    assert!(faults(&scene).iter().any(|fault| fault.contains("runs through")));
}

#[test]
fn the_examples_are_drawn_cleanly() {
    for example in examples::all() {
        let views = if example.shown.mode == Mode::Play { 3 } else { 1 };
        let mut state = opened(Document { reading: Some(Reading::Program), ..example.shown });
        assert_eq!(faults(&scene(&state, true).unwrap()), [""; 0], "{}", example.title);
        state.apply(ViewChange::Read(Reading::Paper));
        for &view in &[View::Play, View::Hidden, View::Beside][..views] {
            state.apply(ViewChange::Show(view));
            state.settle();
            for horizontal in [false, true] {
                state.open.document.style.horizontal = horizontal;
                assert_eq!(
                    faults(&scene(&state, true).unwrap()),
                    [""; 0],
                    "{} {view:?}",
                    example.title
                );
            }
        }
    }
}

#[test]
fn random_plays_and_their_arenas_are_drawn_cleanly() {
    random::terms(400, Effects::ALL, |rng, source| {
        let session = random::session(rng, source, 20);
        let mut document = Document::new(source).playing(session.play());
        let text = |rng: &mut fastrand::Rng| {
            rng.choice(["", "", "α₁", "WWW mmm", "a long note, as people write them", "漢字"])
                .unwrap()
                .to_owned()
        };
        for id in session.play().numbers().map(MoveId::Play) {
            document.annotations.extend((rng.u8(..4) == 0).then(|| Annotation {
                id,
                name: text(rng),
                note: text(rng),
                hidden: rng.bool(),
            }));
        }
        document.reading = Some(Reading::Program);
        let mut state = State::settled(document, random::STEPS);
        assert_eq!(faults(&scene(&state, true).unwrap()), [""; 0], "{source}");
        state.apply(ViewChange::Read(Reading::Paper));
        for view in [View::Play, View::Hidden, View::Beside].into_iter().take(if rng.u8(..8) == 0 {
            3
        } else {
            1
        }) {
            state.apply(ViewChange::Show(view));
            state.settle();
            for horizontal in [false, true] {
                state.open.document.style = Style {
                    horizontal,
                    justification: rng.u8(..8) > 0,
                    control: rng.u8(..8) > 0,
                    names: rng.bool(),
                    all_columns: rng.bool(),
                };
                assert_eq!(
                    faults(&scene(&state, rng.bool()).unwrap()),
                    [""; 0],
                    "{view:?} {horizontal} {source}"
                );
            }
        }
        assert_eq!(
            faults(&Tree::of(session.play().arena(), Model::Monad).scene()),
            [""; 0],
            "{source}"
        );
    });
}

#[test]
fn a_large_type_keeps_only_the_columns_in_use_and_every_move_stays_on_offer() {
    let functions: Vec<String> = (0..10).map(|n| format!("(fun x -> x + {n})")).collect();
    let members: String = (0..10).map(|n| format!("let add{n} x = x + {n}\n")).collect();
    let documents = [
        Document::new(format!("({})", functions.join(", "))),
        Document::new(members).in_language(Language::Ocaml),
    ];
    for document in documents {
        let mut state = opened(Document { reading: Some(Reading::Paper), ..document });
        make(&mut state, "start; call 2.4 1");
        let folded = scene(&state, true).unwrap();
        state.open.document.style.all_columns = true;
        let whole = scene(&state, true).unwrap();
        assert!(folded.width < 800 && whole.width > 800, "{} {}", folded.width, whole.width);
        let ghosts = folded.groups.iter().filter(|group| matches!(group.role, Role::Ghost(_)));
        assert_eq!(ghosts.count(), state.open.choices().len());
        assert_eq!(faults(&folded), [""; 0]);
    }
}
