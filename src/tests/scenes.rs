//! What holds of every scene: labels are apart, no line runs through one, and all is in bounds.

use super::random;
use crate::diagram::tree::Tree;
use crate::diagram::{Figure, Mark, Rect, Scene, Segment, Style};
use crate::document::annotation::Annotation;
use crate::document::{Change, Document, State, View, examples};
use crate::game::Model;
use crate::lang::generate::Effects;

/// Points along a stroke, at most two pixels apart.
fn samples(mark: &Mark) -> Vec<(f64, f64)> {
    let Mark::Stroke { path, .. } = mark else { return Vec::new() };
    let (mut from, mut points) = (path.start, Vec::new());
    for segment in &path.segments {
        let hull = match *segment {
            Segment::Line(to) => [from, from, to, to],
            Segment::Curve(a, b, to) => [from, a, b, to],
        };
        let count = hull
            .windows(2)
            .map(|pair| (pair[0].x - pair[1].x).abs() + (pair[0].y - pair[1].y).abs())
            .sum::<i32>()
            .max(1);
        points.extend((0..=count).map(|step| {
            let (t, s) =
                (f64::from(step) / f64::from(count), 1.0 - f64::from(step) / f64::from(count));
            let weighted =
                [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t].into_iter().zip(hull);
            weighted.fold((0.0, 0.0), |(x, y), (weight, point)| {
                (x + weight * f64::from(point.x), y + weight * f64::from(point.y))
            })
        }));
        from = hull[3];
    }
    points
}

pub fn faults(scene: &Scene) -> Vec<String> {
    let mut faults = Vec::new();
    let mut labels: Vec<Rect> = Vec::new();
    for group in &scene.groups {
        let Rect { left, top, right, bottom } = group.bounds;
        if left < 0 || top < 0 || right > scene.width || bottom > scene.height {
            faults.push(format!("{:?} is out of bounds", group.role));
        }
        // Text inside its own frame is one label with it.
        let frame =
            group.marks.iter().find(|mark| matches!(mark, Mark::Frame { .. })).map(Mark::bounds);
        let texts =
            group.marks.iter().filter(|mark| matches!(mark, Mark::Text { .. })).map(Mark::bounds);
        labels.extend(
            frame
                .into_iter()
                .chain(texts.filter(|&text| frame.is_none_or(|frame| frame.union(text) != frame))),
        );
    }
    for (index, label) in labels.iter().enumerate() {
        faults.extend(
            labels[..index]
                .iter()
                .filter(|other| other.meets(label.grown(-1)))
                .map(|other| format!("{label:?} overlaps {other:?}")),
        );
    }
    for (group, mark) in
        scene.groups.iter().flat_map(|group| group.marks.iter().map(move |mark| (group, mark)))
    {
        let near: Vec<&Rect> = labels.iter().filter(|label| label.meets(mark.bounds())).collect();
        let points = if near.is_empty() { Vec::new() } else { samples(mark) };
        for label in near {
            let inside = |low: i32, at: f64, high: i32| {
                f64::from(low) + 0.01 < at && at < f64::from(high) - 0.01
            };
            if points.iter().any(|&(x, y)| {
                inside(label.left, x, label.right) && inside(label.top, y, label.bottom)
            }) {
                faults.push(format!("{:?} runs through {label:?}", group.role));
            }
        }
    }
    faults
}

#[test]
fn the_check_sees_a_label_moved_onto_a_pointer() {
    let mut scene = Figure::of(super::played("new_exn ()", "start; call 2.1 fn").play(), None)
        .scene(&Style::default());
    let on = scene.groups.iter().find_map(|group| group.whole.as_ref()).unwrap().start;
    let frame = Mark::Frame {
        rect: Rect::around(on, 40, 40),
        radius: 0,
        ink: crate::diagram::Ink::Text,
        shaded: false,
        dashed: false,
    };
    scene.groups[0].marks.push(frame);
    assert!(faults(&scene).iter().any(|fault| fault.contains("runs through")));
}

#[test]
fn the_examples_are_drawn_cleanly() {
    for example in examples::all() {
        let views = if example.shown.mode == crate::document::Mode::Play { 3 } else { 1 };
        let mut state = State::new(example.shown);
        state.apply(Change::Work(u64::MAX));
        for &view in &[View::Play, View::Hidden, View::Beside][..views] {
            state.apply(Change::Show(view));
            state.settle();
            for horizontal in [false, true] {
                state.document.style.horizontal = horizontal;
                assert_eq!(
                    faults(&state.scene(true).unwrap()),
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
        for id in 1..=session.play().len() {
            document.annotations.extend((rng.u8(..4) == 0).then(|| Annotation {
                id,
                name: text(rng),
                note: text(rng),
                hidden: rng.bool(),
            }));
        }
        let mut state = State::settled(document, random::STEPS);
        for view in [View::Play, View::Hidden, View::Beside].into_iter().take(if rng.u8(..8) == 0 {
            3
        } else {
            1
        }) {
            state.apply(Change::Show(view));
            state.settle();
            for horizontal in [false, true] {
                state.document.style =
                    Style { horizontal, justification: rng.u8(..8) > 0, control: rng.u8(..8) > 0 };
                assert_eq!(
                    faults(&state.scene(rng.bool()).unwrap()),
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
