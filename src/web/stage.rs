//! The [`Stage`]: a scene on the page, scaled to fit and with its header kept in sight.
//!
//! The scene's own marks are the exports' SVG, each group keyed by its own markup, so a change
//! touches only the groups that differ. Of a long play, only the bands near the window are in the
//! document at all.

use super::overlay::rectangle;
use super::widgets::{markup, perhaps};
use super::zoom::{Room, Zoom};
use super::{Dispatch, browser};
use crate::app::{Change, FocusChange, Lights, MoveChange};
use crate::diagram::{Group, MoveId, Part, Rect, Role, Scene, svg};
use gloo::events::EventListener;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;
use std::rc::Rc;
use web_sys::Element;
use yew::prelude::*;

/// What is kept clear under a move that is scrolled to, where the zoom buttons lie.
const CLEARANCE: i32 = 36;
/// The length of a band, and the largest scene that is always drawn whole, in the scene's units.
const BAND: i32 = 128;
const WHOLE: i32 = 2400;

/// Equal only to itself, so that comparing properties takes no time.
pub struct Shared<T>(pub Rc<T>);

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

/// What a ghost plays, and how that reads.
#[derive(Clone, PartialEq)]
pub struct Offered {
    pub justifier: Option<MoveId>,
    pub text: String,
    /// Whether it follows on from the last move, as a well-behaved context's would.
    pub expected: bool,
    /// The rule that forbids it.
    pub forbidden: Option<String>,
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub scene: Shared<Scene>,
    pub lights: Lights,
    pub ghosts: Vec<Offered>,
    pub drafting: bool,
    pub presenting: bool,
    pub is_taught: bool,
    pub send: Dispatch,
}

pub enum Message {
    Measure,
    /// The pointer is over this ghost.
    Consider(Option<usize>),
    Zoom(Zoom),
}

pub struct Stage {
    frame: NodeRef,
    body: NodeRef,
    /// The part of the frame's contents that is in sight, in pixels.
    window: Rect,
    groups: Vec<(Part, Html)>,
    /// Where to point for each move.
    pub(super) places: Rc<Vec<(MoveId, Rect)>>,
    pub(super) considered: Option<usize>,
    /// Whether to scroll to the end of the play once it is drawn.
    follow: bool,
    presenting: bool,
    is_taught: bool,
    zoom: Zoom,
    _resize: EventListener,
}

impl Component for Stage {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Stage {
        let link = context.link().clone();
        let mut stage = Stage {
            frame: NodeRef::default(),
            body: NodeRef::default(),
            window: Rect::default(),
            groups: Vec::new(),
            places: Rc::default(),
            considered: None,
            follow: true,
            presenting: context.props().presenting,
            is_taught: context.props().is_taught,
            zoom: Zoom::default(),
            _resize: EventListener::new(&gloo::utils::window(), "resize", move |_| {
                link.send_message(Message::Measure)
            }),
        };
        stage.index(&context.props().scene.0);
        stage.prepare(&context.props().scene.0);
        stage
    }

    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        let scene = &context.props().scene;
        self.is_taught = context.props().is_taught;
        if *scene != old.scene {
            let before = (self.places.len(), old.ghosts.len());
            self.considered = None;
            self.index(&scene.0);
            self.follow |= before != (self.places.len(), context.props().ghosts.len());
            if self.follow {
                // The frame is about to scroll to the end, so that is the part to draw.
                let (zoom, Rect { right, bottom, .. }) = (self.zoom(&scene.0), self.window);
                let beyond = |end: i32, edge: i32| (end * zoom / 100 - edge).max(0);
                let by = if scene.0.horizontal {
                    (beyond(scene.0.width, right), 0)
                } else {
                    (0, beyond(scene.0.height, bottom))
                };
                self.window = Rect {
                    left: self.window.left + by.0,
                    top: self.window.top + by.1,
                    right: right + by.0,
                    bottom: bottom + by.1,
                };
            }
            self.prepare(&scene.0);
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Consider(ghost) => self.considered = ghost,
            Message::Zoom(zoom) => {
                self.zoom = zoom;
                self.follow = true;
                self.prepare(&context.props().scene.0);
            }
            Message::Measure => {
                let scene = &context.props().scene.0;
                let before = (self.zoom(scene), self.drawn(scene), self.window.left);
                self.measure();
                if before == (self.zoom(scene), self.drawn(scene), self.window.left) {
                    return false;
                }
                // At another size the end of the play is somewhere else.
                self.follow |= before.0 != self.zoom(scene);
                self.prepare(scene);
            }
        }
        true
    }

    fn rendered(&mut self, context: &Context<Self>, _first: bool) {
        let Some(frame) = self.frame.cast::<Element>() else { return };
        let Props { scene: Shared(scene), lights, .. } = context.props();
        let (zoom, pinned) = (self.zoom(scene), self.pinned(scene));
        // Scrolling the frame alone, and never by `scrollIntoView`, leaves an embed's host where it
        // is.
        let bring = |rect: Rect| {
            let (right, bottom) = (
                rect.right * zoom / 100 + 16 - frame.client_width(),
                rect.bottom * zoom / 100 + CLEARANCE - frame.client_height(),
            );
            frame.set_scroll_left(
                frame.scroll_left().min((rect.left - pinned) * zoom / 100 - 8).max(right),
            );
            frame.set_scroll_top(
                frame.scroll_top().min((rect.top - scene.header_height) * zoom / 100).max(bottom),
            );
        };
        if std::mem::take(&mut self.follow) {
            let last = scene.groups.iter().rfind(|group| matches!(group.role, Role::Move(_)));
            let ghosts = scene
                .groups
                .iter()
                .filter(|group| matches!(group.role, Role::Ghost(_) | Role::Handle(_)));
            if let Some(bounds) = ghosts.map(|ghost| ghost.bounds).reduce(Rect::union) {
                bring(bounds);
            }
            if let Some(last) = last {
                bring(last.bounds);
            }
            context.link().send_message(Message::Measure);
        } else if let Some(focus) = lights.focus
            && browser::find(".stage:focus-visible, .stage :focus-visible").is_some()
            && !frame.matches(":hover").unwrap_or(true)
        {
            for group in scene.groups.iter().filter(|group| group.role == Role::Move(focus)) {
                bring(group.bounds);
            }
        }
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let Props { scene: Shared(scene), send, drafting, .. } = context.props();
        let pixels = |units: i32| (units * self.zoom(scene) / 100).to_string();
        let width = scene.width;
        let top = scene.header_height;
        let below = scene.height - top;
        // A view box would do, but would change with every move, and make the browser set all the
        // text again.
        let scale = |top: i32| format!("scale({}e-2) translate(0 -{top})", self.zoom(scene));
        let (focus, drafting) = (context.props().lights.focus, *drafting);
        let locate = self.locator(scene);
        let onpointermove = perhaps(send, move |event: PointerEvent| {
            let id = locate(&event);
            (!drafting && event.pointer_type() != "touch" && id != focus)
                .then_some(FocusChange::Set(id))
        });
        let onpointerleave = perhaps(send, |event: PointerEvent| {
            (event.pointer_type() != "touch").then_some(FocusChange::Set(None))
        });
        // A finger cannot hover, so its tap does what pointing does; the bar then offers to go
        // back.
        let locate = self.locator(scene);
        let onpointerup = perhaps(send, move |event: PointerEvent| match locate(&event) {
            _ if drafting || event.button() != 0 => None,
            id if event.pointer_type() == "touch" => Some(Change::from(FocusChange::Set(id))),
            id => Some(MoveChange::Rewind(id?).into()),
        });
        let onscroll = context.link().callback(|_| Message::Measure);
        let set_zoom = context.link().callback(Message::Zoom);
        let part = |header, margin| self.part(context, Part { header, margin });
        html! {
            <>
                <div class="stage" translate="no" ref={&self.frame} {onscroll} tabindex="0"
                    role="group" aria-label="The play. The up and down arrows read its moves">
                    <svg class="scene head" width={pixels(width)} height={pixels(top)}>
                        <g transform={scale(0)}>{ part(true, false) }{ part(true, true) }</g>
                    </svg>
                    <svg class="scene body" ref={&self.body} width={pixels(width)}
                        height={pixels(below)} {onpointermove} {onpointerleave} {onpointerup}>
                        <g transform={scale(top)}>{ part(false, false) }{ part(false, true) }</g>
                    </svg>
                </div>
                <div class="sill">{ self.zoom.buttons(self.zoom(scene), &set_zoom) }</div>
            </>
        }
    }
}

impl Stage {
    fn measure(&mut self) {
        if let Some(frame) = self.frame.cast::<Element>() {
            let (left, top) = (frame.scroll_left(), frame.scroll_top());
            self.window = Rect {
                left,
                top,
                right: left + frame.client_width(),
                bottom: top + frame.client_height(),
            };
        }
    }

    /// In percent.
    fn zoom(&self, scene: &Scene) -> i32 {
        let (is_projected, is_taught) = (self.presenting, self.is_taught);
        let (width, height) = (self.window.width(), self.window.height());
        self.zoom.percent(scene, Room { width, height, is_projected, is_taught })
    }

    /// How much of the scene stays put as the frame scrolls sideways: its margin, unless that would
    /// fill the frame.
    fn pinned(&self, scene: &Scene) -> i32 {
        if scene.margin * self.zoom(scene) / 100 < self.window.width() * 3 / 5 {
            scene.margin
        } else {
            0
        }
    }

    /// The part of the scene to draw, which changes only a band at a time.
    pub(super) fn drawn(&self, scene: &Scene) -> Rect {
        if scene.width.max(scene.height) <= WHOLE {
            return Rect { left: 0, top: 0, right: scene.width, bottom: scene.height };
        }
        let band = |pixels: i32| {
            (i64::from(pixels) * 100 / i64::from(self.zoom(scene))) as i32 / BAND * BAND
        };
        let Rect { left, top, right, bottom } = self.window;
        // The margin is always in sight, so a tall scene is drawn at its full width.
        let (left, right) = if scene.horizontal {
            (left, right)
        } else {
            (0, scene.width * self.zoom(scene) / 100)
        };
        Rect { left: band(left), top: band(top), right: band(right), bottom: band(bottom) }
            .grown(BAND + 40)
    }

    fn index(&mut self, scene: &Scene) {
        let mut places = BTreeMap::<MoveId, Rect>::new();
        for group in &scene.groups {
            if let Role::Move(id) | Role::Margin(id) = group.role {
                places
                    .entry(id)
                    .and_modify(|place| *place = place.union(group.bounds))
                    .or_insert(group.bounds);
            }
        }
        self.places =
            Rc::new(places.into_iter().map(|(id, place)| (id, scene.band(place))).collect());
    }

    fn prepare(&mut self, scene: &Scene) {
        let drawn = self.drawn(scene);
        let mut seen = FxHashSet::default();
        let shown = |group: &&Group| {
            !matches!(group.role, Role::Ghost(_) | Role::Handle(_) | Role::Ellipsis(_))
                && (scene.part(group).header || group.bounds.meets(drawn))
        };
        let keyed = |group: &Group| {
            let mut text = String::new();
            svg::group(group, &mut text);
            let text = Rc::<str>::from(text);
            seen.insert(text.clone())
                .then(|| (scene.part(group), html!(<key={text}>{ markup(text.clone()) }</>)))
        };
        self.groups = scene.groups.iter().filter(shown).filter_map(keyed).collect();
    }

    /// One of the four parts of the scene. The margin's two follow the frame as it scrolls
    /// sideways.
    fn part(&self, context: &Context<Self>, part: Part) -> Html {
        let scene = &context.props().scene.0;
        let Part { header, margin } = part;
        let shift = if margin && self.pinned(scene) > 0 {
            self.window.left * 100 / self.zoom(scene)
        } else {
            0
        };
        let backing = (shift > 0).then(|| {
            rectangle(
                Rect { left: -10, top: -10, right: scene.margin, bottom: scene.height + 10 },
                "backing",
            )
        });
        let groups =
            self.groups.iter().filter(|(of, _)| *of == part).map(|(_, group)| group.clone());
        let is_body = !header && !margin;
        html! {
            <g transform={(shift > 0).then(|| format!("translate({shift})"))}>
                { backing }
                <g class={classes!(is_body.then_some("lights"))}>{ self.lights(context, part) }</g>
                <g class={classes!(is_body.then_some("play"))} aria-hidden="true">
                    { for groups }
                </g>
                <g>{ is_body.then(|| self.ghosts(context)) }{ self.candidates(context, part) }</g>
            </g>
        }
    }

    /// Finds the move under the pointer.
    fn locator(&self, scene: &Scene) -> impl Fn(&PointerEvent) -> Option<MoveId> + use<> {
        let body = self.body.clone();
        let places = self.places.clone();
        let zoom = self.zoom(scene);
        let top = scene.header_height;
        move |event| {
            let corner = body.cast::<Element>()?.get_bounding_client_rect();
            let x = (event.client_x() - corner.left() as i32) * 100 / zoom;
            let y = (event.client_y() - corner.top() as i32) * 100 / zoom + top;
            let point = Rect { left: x, top: y, right: x, bottom: y };
            places.iter().find(|(_, place)| place.meets(point)).map(|(id, _)| *id)
        }
    }
}
