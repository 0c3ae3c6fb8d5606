//! The [`Printout`]: the whole play in strips that fit on pages. The stage scrolls, and holds only
//! the rows in sight, so this stands in for it while the page is printed.

use super::stage::Shared;
use super::widgets::markup;
use crate::diagram::{Group, Rect, Role, Scene, svg};
use gloo::events::EventListener;
use yew::prelude::*;

/// The least length of a strip, in the scene's units: some rows, or about the width of a page.
const ROWS: i32 = 120;
const LINE: i32 = 600;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub scene: Shared<Scene>,
}

#[function_component]
pub fn Printout(props: &Props) -> Html {
    let printing = use_state_eq(|| false);
    use_effect_with(printing.setter(), |setter| {
        let listeners = [("beforeprint", true), ("afterprint", false)].map(|(event, value)| {
            let setter = setter.clone();
            EventListener::new(&gloo::utils::window(), event, move |_| setter.set(value))
        });
        move || drop(listeners)
    });
    if !*printing {
        return Html::default();
    }
    let scene = &props.scene.0;
    let strips = scene.strips(if scene.horizontal { LINE } else { ROWS });
    let widest = strips.iter().map(|strip| strip.width()).max().unwrap_or(scene.width);
    let header = Rect { left: 0, top: 0, right: scene.width, bottom: scene.header_height };
    // A browser repeats the head of a table on each page.
    html! {
        <table class="printout" translate="no">
            <thead>{ row(scene, header, scene.width) }</thead>
            <tbody>{ for strips.into_iter().map(|strip| row(scene, strip, widest)) }</tbody>
        </table>
    }
}

/// A part of the scene. Parts with the same `width` shrink alike to fit the page.
fn row(scene: &Scene, part: Rect, width: i32) -> Html {
    let is_printed = |group: &&Group| {
        !matches!(group.role, Role::Ghost(_) | Role::Handle(_)) && group.bounds.meets(part)
    };
    let mut marks = String::new();
    for group in scene.groups.iter().filter(is_printed) {
        svg::marks(&group.marks, &mut marks);
    }
    let size = |part: Rect| (part.width().to_string(), part.height().to_string());
    let (part_width, height) = size(part);
    let view = format!("{} {} {part_width} {height}", part.left, part.top);
    let whole = format!("0 0 {width} {height}");
    html! {
        <tr><td>
            <svg class="scene" width={width.to_string()} height={height.clone()} viewBox={whole}>
                <svg width={part_width} {height} viewBox={view}>{ markup(marks) }</svg>
            </svg>
        </td></tr>
    }
}
