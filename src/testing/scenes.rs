//! The [`faults`] of a scene: labels that overlap, lines through them, anything out of bounds.

use crate::diagram::{Mark, Rect, Role, Scene, Segment};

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
    let mut bars: Vec<Rect> = Vec::new();
    for group in &scene.groups {
        let Rect { left, top, right, bottom } = group.bounds;
        if left < 0 || top < 0 || right > scene.width || bottom > scene.height {
            faults.push(format!("{:?} is out of bounds", group.role));
        }
        // Text inside its own frame is one label with it.
        let frame =
            group.marks.iter().find(|mark| matches!(mark, Mark::Frame { .. })).map(Mark::bounds);
        // A call's bar is no label: it stands on its lane, and jumps cross it.
        if matches!(group.role, Role::Question(_)) {
            bars.extend(frame);
            continue;
        }
        let texts =
            group.marks.iter().filter(|mark| matches!(mark, Mark::Text { .. })).map(Mark::bounds);
        labels.extend(
            frame
                .into_iter()
                .chain(texts.filter(|&text| frame.is_none_or(|frame| frame.union(text) != frame))),
        );
    }
    let boxes = [&labels[..], &bars].concat();
    for (index, label) in boxes.iter().enumerate() {
        faults.extend(
            boxes[..index]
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
