//! The [`Stage`]: a scene on the page, with its header kept in sight, its lights, and its ghosts to click.
//!
//! The scene's own marks are the exports' SVG, set as markup in bands. A move changes one band,
//! and of a long play only the bands near the window are in the document at all.

use super::Dispatch;
use super::widgets::{markup, perhaps, pressing, sending};
use crate::diagram::{Group, Layer, Rect, Role, Scene, svg};
use crate::document::{Change, Lights};
use crate::game::Target;
use gloo::events::EventListener;
use std::collections::BTreeMap;
use std::rc::Rc;
use web_sys::Element;
use yew::prelude::*;

/// The length of a band, and the largest scene that is always drawn whole, in the scene's units.
const BAND: i32 = 256;
const WHOLE: i32 = 8000;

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
    pub justifier: Option<usize>,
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
    pub send: Dispatch,
}

pub enum Message {
    Measure,
    /// The pointer is over this ghost.
    Consider(Option<usize>),
}

pub struct Stage {
    frame: NodeRef,
    body: NodeRef,
    /// The part of the frame's contents that is in sight, in pixels.
    window: Rect,
    bands: Vec<(i32, Html)>,
    /// Where to point for each move.
    places: Rc<Vec<(usize, Rect)>>,
    considered: Option<usize>,
    /// Whether to scroll to the end of the play once it is drawn.
    follow: bool,
    /// Whether the keyboard was on a ghost, and should land on the next one.
    keyboard: Rc<std::cell::Cell<bool>>,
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
            bands: Vec::new(),
            places: Rc::default(),
            considered: None,
            follow: true,
            keyboard: Rc::default(),
            _resize: EventListener::new(&gloo::utils::window(), "resize", move |_| link.send_message(Message::Measure)),
        };
        stage.index(&context.props().scene.0);
        stage.prepare(&context.props().scene.0);
        stage
    }

    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        let scene = &context.props().scene;
        if *scene != old.scene {
            let before = (self.places.len(), old.ghosts.len());
            self.considered = None;
            self.index(&scene.0);
            self.follow |= before != (self.places.len(), context.props().ghosts.len());
            self.prepare(&scene.0);
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Consider(ghost) => self.considered = ghost,
            Message::Measure => {
                let scene = &context.props().scene.0;
                let before = (self.zoom(scene), self.drawn(scene));
                self.measure();
                if before == (self.zoom(scene), self.drawn(scene)) {
                    return false;
                }
                self.prepare(scene);
            }
        }
        true
    }

    fn rendered(&mut self, context: &Context<Self>, _first: bool) {
        let Some(frame) = self.frame.cast::<Element>() else { return };
        if std::mem::take(&mut self.follow) {
            if context.props().scene.0.horizontal {
                frame.set_scroll_left(frame.scroll_width())
            } else {
                frame.set_scroll_top(frame.scroll_height())
            }
            context.link().send_message(Message::Measure);
        }
        if let Ok(Some(ghost)) = frame.query_selector(".ghost.expected").and_then(|found| match found {
            None => frame.query_selector(".ghost"),
            found => Ok(found),
        }) && self.keyboard.take()
        {
            super::browser::focus(&ghost);
        }
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let Props { scene: Shared(scene), send, drafting, .. } = context.props();
        let mut header = String::new();
        scene.groups.iter().filter(|group| scene.is_in_header(group)).for_each(|group| svg::group(group, &mut header));
        let pixels = |units: i32| (units * self.zoom(scene) / 100).to_string();
        let (width, top, below) = (scene.width, scene.header_height, scene.height - scene.header_height);
        let (focus, drafting) = (context.props().lights.focus, *drafting);
        let locate = self.locator(scene);
        let onpointermove = perhaps(send, move |event: PointerEvent| {
            let number = locate(&event);
            (!drafting && event.pointer_type() != "touch" && number != focus).then_some(Change::Focus(number))
        });
        let onpointerleave =
            perhaps(send, |event: PointerEvent| (event.pointer_type() != "touch").then_some(Change::Focus(None)));
        // A finger cannot hover, so its tap does what pointing does; the bar then offers to go back.
        let locate = self.locator(scene);
        let onpointerup = perhaps(send, move |event: PointerEvent| match locate(&event) {
            _ if drafting || event.button() != 0 => None,
            number if event.pointer_type() == "touch" => Some(Change::Focus(number)),
            number => number.map(Change::Rewind),
        });
        html! {
            <div class="stage" ref={&self.frame} onscroll={context.link().callback(|_| Message::Measure)} tabindex="0"
                role="group" aria-label="The play">
                <svg class="scene head" width={pixels(width)} height={pixels(top)} viewBox={format!("0 0 {width} {top}")}>
                    { markup(header) }{ self.candidates(context, true) }
                </svg>
                <svg class="scene body" ref={&self.body} width={pixels(width)} height={pixels(below)}
                    viewBox={format!("0 {top} {width} {below}")} {onpointermove} {onpointerleave} {onpointerup}>
                    <g class="lights">{ self.lights(context) }</g>
                    <g class="play">{ for self.bands.iter().map(|(key, band)| html!(<g key={*key}>{ band.clone() }</g>)) }</g>
                    <g>{ self.ghosts(context) }{ self.candidates(context, false) }</g>
                </svg>
            </div>
        }
    }
}

fn rectangle(rect: Rect, class: &'static str) -> Html {
    html! {
        <rect {class} x={rect.left.to_string()} y={rect.top.to_string()} width={rect.width().to_string()}
            height={rect.height().to_string()} rx="8" />
    }
}

/// A glow behind something.
pub fn halo(around: Rect, class: &'static str) -> Html {
    html!(<g class="halo">{ rectangle(around.grown(4), class) }</g>)
}

impl Stage {
    fn measure(&mut self) {
        if let Some(frame) = self.frame.cast::<Element>() {
            let (left, top) = (frame.scroll_left(), frame.scroll_top());
            self.window = Rect { left, top, right: left + frame.client_width(), bottom: top + frame.client_height() };
        }
    }

    /// In percent: the scene fills the frame's width, as far as it stays readable and not outsize.
    fn zoom(&self, scene: &Scene) -> i32 {
        if self.window.width() == 0 {
            100
        } else {
            ((self.window.width() - 4) * 100 / scene.width).clamp(if scene.horizontal { 90 } else { 66 }, 120)
        }
    }

    /// The part of the scene to draw, which changes only a band at a time.
    fn drawn(&self, scene: &Scene) -> Rect {
        if scene.width.max(scene.height) <= WHOLE {
            return Rect { left: 0, top: 0, right: scene.width, bottom: scene.height };
        }
        let band = |pixels: i32| (i64::from(pixels) * 100 / i64::from(self.zoom(scene))) as i32 / BAND * BAND;
        let Rect { left, top, right, bottom } = self.window;
        Rect { left: band(left), top: band(top), right: band(right), bottom: band(bottom) }.grown(2 * BAND)
    }

    fn index(&mut self, scene: &Scene) {
        let mut places = BTreeMap::<usize, Rect>::new();
        for group in &scene.groups {
            if let Role::Move(id) | Role::Margin(id) = group.role {
                places.entry(id).and_modify(|place| *place = place.union(group.bounds)).or_insert(group.bounds);
            }
        }
        self.places = Rc::new(places.into_iter().map(|(id, place)| (id, scene.band(place))).collect());
    }

    fn prepare(&mut self, scene: &Scene) {
        let drawn = self.drawn(scene);
        let mut bands = BTreeMap::<i32, String>::new();
        for group in scene.groups.iter().filter(|group| group.bounds.meets(drawn) && !scene.is_in_header(group)) {
            if !matches!(group.role, Role::Ghost(_) | Role::Handle(_) | Role::Ellipsis(_)) {
                svg::group(
                    group,
                    bands
                        .entry(if scene.horizontal { group.bounds.right } else { group.bounds.bottom } / BAND)
                        .or_default(),
                );
            }
        }
        self.bands = bands.into_iter().map(|(key, band)| (key, markup(band))).collect();
    }

    /// Finds the move under the pointer.
    fn locator(&self, scene: &Scene) -> impl Fn(&PointerEvent) -> Option<usize> + use<> {
        let (body, places, zoom, top) = (self.body.clone(), self.places.clone(), self.zoom(scene), scene.header_height);
        move |event| {
            let corner = body.cast::<Element>()?.get_bounding_client_rect();
            let (x, y) = (
                (event.client_x() - corner.left() as i32) * 100 / zoom,
                (event.client_y() - corner.top() as i32) * 100 / zoom + top,
            );
            let point = Rect { left: x, top: y, right: x, bottom: y };
            places.iter().find(|(_, place)| place.meets(point)).map(|(id, _)| *id)
        }
    }

    fn lights(&self, context: &Context<Self>) -> Html {
        let Props { scene: Shared(scene), lights, ghosts, .. } = context.props();
        let considered = self.considered.and_then(|ghost| ghosts.get(ghost)?.justifier);
        let drawn = self.drawn(scene);
        let trace =
            |group: &Group, class| group.whole.as_ref().map(|path| html!(<path {class} d={svg::path_data(path)} />));
        let light = |group: &Group| match group.role {
            Role::Justification(id) if lights.focus == Some(id) => trace(group, "trace justifier"),
            _ if !group.bounds.meets(drawn) => None,
            Role::Move(id) if lights.justifier.or(considered) == Some(id) && lights.view.is_empty() => {
                Some(halo(group.bounds, "justifier"))
            }
            Role::Move(id) if lights.view.contains(&id) => Some(halo(group.bounds, "view")),
            Role::Control(id) if lights.unwound.split_last().is_some_and(|(_, left)| left.contains(&id)) => {
                trace(group, "trace unwound")
            }
            Role::Question(id) if lights.unwound.contains(&id) => Some(halo(group.bounds, "unwound")),
            Role::Control(id) if lights.open.contains(&id) => trace(group, "trace open"),
            Role::Question(id) if lights.open.contains(&id) => Some(halo(group.bounds, "open")),
            _ => None,
        };
        let row =
            self.places.iter().find(|(id, _)| lights.focus == Some(*id)).map(|(_, place)| rectangle(*place, "row"));
        row.into_iter().chain(scene.groups.iter().filter_map(light)).collect()
    }

    /// What the draft may point at, in the header or in the body.
    fn candidates(&self, context: &Context<Self>, in_header: bool) -> Html {
        let Props { scene: Shared(scene), lights, send, .. } = context.props();
        let drawn = self.drawn(scene);
        let candidate = |group: &Group| {
            let target = |target: Target| {
                lights.targets.contains(&target).then_some((Change::ComposeTarget(target.map(|id| Layer::of(id).1)), 6))
            };
            let (change, margin) = match group.role {
                Role::Move(id) if lights.justifiers.len() > 1 && lights.justifiers.contains(&id) => {
                    (Change::ComposeJustifier(Layer::of(id).1), 4)
                }
                Role::Question(id) if lights.targets.len() > 1 => target(Target::Question(id))?,
                Role::Root if lights.targets.len() > 1 => (target(Target::Root)?.0, 0),
                _ => return None,
            };
            let (justifier, target) = match change {
                Change::ComposeJustifier(id) => (Some(id.to_string()), None),
                Change::ComposeTarget(target) => (None, Some(target.to_string())),
                _ => (None, None),
            };
            Some(html! {
                <g class="candidate" data-justifier={justifier} data-target={target} onclick={sending(send, change)}>
                    { rectangle(group.bounds.grown(margin), "ring") }{ rectangle(group.bounds.grown(margin + 5), "reach") }
                </g>
            })
        };
        let here = |group: &&Group| scene.is_in_header(group) == in_header && (in_header || group.bounds.meets(drawn));
        scene.groups.iter().filter(here).filter_map(candidate).collect()
    }

    fn ghosts(&self, context: &Context<Self>) -> Html {
        let Props { scene: Shared(scene), ghosts, send, .. } = context.props();
        let ghost = |group: &Group| {
            let (class, label, change, index) = match group.role {
                Role::Ghost(index) => {
                    let Offered { text, expected, forbidden, .. } = ghosts.get(index)?;
                    (
                        classes!(
                            "ghost",
                            if forbidden.is_some() {
                                "forbidden"
                            } else if *expected {
                                "expected"
                            } else {
                                ""
                            }
                        ),
                        forbidden.as_ref().map_or(format!("Play {text}"), |why| {
                            format!("Forbidden: {text}. Rule of {}.", why.replace('`', ""))
                        }),
                        Change::Take(index),
                        index,
                    )
                }
                Role::Handle(index) => (
                    classes!("handle"),
                    format!("Choose the value and pointers of {}", ghosts.get(index)?.text),
                    Change::Compose(index),
                    index,
                ),
                Role::Ellipsis(id) => {
                    (classes!("handle"), "Show the moves that are left out".into(), Change::Unfold(id), usize::MAX)
                }
                _ => return None,
            };
            let mut marks = String::new();
            svg::marks(&group.marks, &mut marks);
            let reach = Rect::around(group.bounds.centre(), group.bounds.width().max(26) + 6, 24);
            let (keyboard, pressed) = (self.keyboard.clone(), change.clone());
            let onkeydown = pressing(send.reform(move |()| {
                keyboard.set(true);
                pressed.clone()
            }));
            Some(html! {
                <g {class} role="button" tabindex="0" aria-label={label.clone()} onclick={sending(send, change)} {onkeydown}
                    onmouseenter={context.link().callback(move |_| Message::Consider(Some(index)))}
                    onmouseleave={context.link().callback(|_| Message::Consider(None))}>
                    <title>{ label }</title>{ rectangle(reach, "reach") }{ markup(marks) }
                </g>
            })
        };
        scene.groups.iter().filter_map(ghost).collect()
    }
}
