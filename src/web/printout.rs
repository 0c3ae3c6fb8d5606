//! The [`Printout`]: the whole play in strips that fit on pages. The stage scrolls, and holds only
//! the rows in sight, so this stands in for it while the page is printed.

use super::stage::Shared;
use crate::diagram::{Group, Rect, Role, Scene, svg};
use gloo::events::EventListener;
use std::cell::RefCell;
use std::rc::Rc;
use yew::prelude::*;

/// The least length of a strip, in the scene's units: some rows, or about the width of a page.
const ROWS: i32 = 120;
const LINE: i32 = 600;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub scene: Shared<Scene>,
}

/// The browser prints as soon as its event is handled, and Yew may put a render off until later
/// than that. So the listeners fill and empty the element themselves.
pub struct Printout {
    holder: NodeRef,
    scene: Rc<RefCell<Rc<Scene>>>,
    _listeners: [EventListener; 2],
}

impl Component for Printout {
    type Message = ();
    type Properties = Props;

    fn create(context: &Context<Printout>) -> Printout {
        let holder = NodeRef::default();
        let scene = Rc::new(RefCell::new(context.props().scene.0.clone()));
        let listen = |event, contents: fn(&Scene) -> String| {
            let (holder, scene) = (holder.clone(), scene.clone());
            EventListener::new(&gloo::utils::window(), event, move |_| {
                if let Some(holder) = holder.cast::<web_sys::Element>() {
                    holder.set_inner_html(&contents(&scene.borrow()));
                }
            })
        };
        let listeners = [listen("beforeprint", rows), listen("afterprint", |_| String::new())];
        Printout { holder, scene, _listeners: listeners }
    }

    fn changed(&mut self, context: &Context<Printout>, _: &Props) -> bool {
        self.scene.replace(context.props().scene.0.clone());
        false
    }

    fn view(&self, _: &Context<Printout>) -> Html {
        html!(<table class="printout" translate="no" ref={&self.holder} />)
    }
}

fn rows(scene: &Scene) -> String {
    let strips = scene.strips(if scene.horizontal { LINE } else { ROWS });
    let widest = strips.iter().map(|strip| strip.width()).max().unwrap_or(scene.width);
    let body: String = strips.into_iter().map(|strip| row(scene, strip, widest)).collect();
    let header = Rect { left: 0, top: 0, right: scene.width, bottom: scene.header_height };
    // A browser repeats the head of a table on each page.
    let head = row(scene, header, scene.width);
    format!("<thead>{head}</thead><tbody>{body}</tbody>")
}

/// A part of the scene. Parts with the same `width` shrink alike to fit the page.
fn row(scene: &Scene, part: Rect, width: i32) -> String {
    let is_printed = |group: &&Group| {
        let is_offer = matches!(group.role, Role::Ghost(_) | Role::Handle(_) | Role::Caption);
        !is_offer && group.bounds.meets(part)
    };
    let mut marks = String::new();
    for group in scene.groups.iter().filter(is_printed) {
        svg::marks(&group.marks, &mut marks);
    }
    let Rect { left, top, .. } = part;
    let (part_width, height) = (part.width(), part.height());
    format!(
        "<tr><td>\
         <svg class='scene' width='{width}' height='{height}' viewBox='0 0 {width} {height}'>\
         <svg width='{part_width}' height='{height}' viewBox='{left} {top} {part_width} {height}'>\
         {marks}</svg></svg></td></tr>"
    )
}
