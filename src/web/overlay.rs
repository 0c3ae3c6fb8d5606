//! What the page lays over a scene and under it: lights, a draft's candidates, and the ghosts to
//! click.

use super::stage::{Message, Offered, Props, Shared, Stage};
use super::widgets::{markup, pressing, sending};
use crate::app::{Change, FormChange, MoveChange, ViewChange};
use crate::diagram::{Group, Part, Rect, Role, svg};
use crate::game::Target;
use yew::prelude::*;

pub fn rectangle(rect: Rect, class: &'static str) -> Html {
    html! {
        <rect {class} x={rect.left.to_string()} y={rect.top.to_string()}
            width={rect.width().to_string()} height={rect.height().to_string()} rx="8" />
    }
}

/// A glow behind something.
pub fn halo(around: Rect, class: &'static str) -> Html {
    html!(<g class="halo">{ rectangle(around.grown(4), class) }</g>)
}

impl Stage {
    pub(super) fn lights(&self, context: &Context<Self>, part: Part) -> Html {
        let Props { scene: Shared(scene), lights, ghosts, .. } = context.props();
        let considered = self.considered.and_then(|ghost| ghosts.get(ghost)?.justifier);
        let drawn = self.drawn(scene);
        let trace = |group: &Group, class| {
            group.whole.as_ref().map(|path| html!(<path {class} d={svg::path_data(path)} />))
        };
        let light = |group: &Group| match group.role {
            Role::Justification(id) if lights.focus == Some(id) => trace(group, "trace justifier"),
            _ if !group.bounds.meets(drawn) => None,
            Role::Move(id)
                if lights.justifier.or(considered) == Some(id) && lights.view.is_empty() =>
            {
                Some(halo(group.bounds, "justifier"))
            }
            Role::Move(id) if lights.view.contains(&id) => Some(halo(group.bounds, "view")),
            Role::Control(id)
                if lights.unwound.split_last().is_some_and(|(_, left)| left.contains(&id)) =>
            {
                trace(group, "trace unwound")
            }
            Role::Question(id) if lights.unwound.last() == Some(&id) && lights.is_caught => {
                Some(halo(group.bounds, "handler"))
            }
            Role::Question(id) if lights.unwound.contains(&id) => {
                Some(halo(group.bounds, "unwound"))
            }
            Role::Control(id) if lights.open.contains(&id) => trace(group, "trace open"),
            Role::Question(id) if lights.open.contains(&id) => Some(halo(group.bounds, "open")),
            _ => None,
        };
        let row = self
            .places
            .iter()
            .find(|(id, _)| lights.focus == Some(*id))
            .map(|(_, place)| rectangle(*place, "row"));
        row.filter(|_| !part.header && !part.margin)
            .into_iter()
            .chain(scene.groups.iter().filter(|group| scene.part(group) == part).filter_map(light))
            .collect()
    }

    /// What the draft may point at.
    pub(super) fn candidates(&self, context: &Context<Self>, part: Part) -> Html {
        let Props { scene: Shared(scene), lights, send, .. } = context.props();
        let drawn = self.drawn(scene);
        let candidate = |group: &Group| {
            let is_target = |target| lights.targets.len() > 1 && lights.targets.contains(&target);
            let (change, margin) = match group.role {
                Role::Move(id)
                    if lights.justifiers.len() > 1 && lights.justifiers.contains(&id) =>
                {
                    (FormChange::Justifier(id.number()?), 4)
                }
                Role::Question(id) if is_target(Target::Question(id)) => {
                    (FormChange::Target(Target::Question(id.number()?)), 6)
                }
                Role::Root if is_target(Target::Root) => (FormChange::Target(Target::Root), 0),
                _ => return None,
            };
            let (justifier, target) = match change {
                FormChange::Justifier(number) => (Some(number.to_string()), None),
                FormChange::Target(target) => (None, Some(target.to_string())),
                _ => (None, None),
            };
            let onclick = sending(send, change);
            Some(html! {
                <g class="candidate" data-justifier={justifier} data-target={target} {onclick}>
                    { rectangle(group.bounds.grown(margin), "ring") }
                    { rectangle(group.bounds.grown(margin + 5), "reach") }
                </g>
            })
        };
        let here = |group: &&Group| {
            scene.part(group) == part && (part.header || group.bounds.meets(drawn))
        };
        scene.groups.iter().filter(here).filter_map(candidate).collect()
    }

    pub(super) fn ghosts(&self, context: &Context<Self>) -> Html {
        let Props { scene: Shared(scene), ghosts, send, .. } = context.props();
        let ghost = |group: &Group| {
            let Control { class, label, change, ghost } = Control::of(group.role, ghosts)?;
            let mut marks = String::new();
            svg::marks(&group.marks, &mut marks);
            let reach = Rect::around(group.bounds.centre(), group.bounds.width().max(26) + 6, 24);
            let onkeydown = pressing(sending(send, change.clone()));
            let onclick = sending(send, change);
            let onmouseenter = context.link().callback(move |_| Message::Consider(ghost));
            let onmouseleave = context.link().callback(|_| Message::Consider(None));
            Some(html! {
                <g {class} role="button" tabindex="0" aria-label={label.clone()}
                    {onclick} {onkeydown} {onmouseenter} {onmouseleave}>
                    <title>{ label }</title>{ rectangle(reach, "reach") }{ markup(marks) }
                </g>
            })
        };
        scene.groups.iter().filter_map(ghost).collect()
    }
}

/// A part of the scene that can be pressed.
struct Control {
    class: Classes,
    label: String,
    change: Change,
    /// The index of the ghost that it belongs to.
    ghost: Option<usize>,
}

impl Control {
    fn of(role: Role, ghosts: &[Offered]) -> Option<Control> {
        Some(match role {
            Role::Ghost(index) => Control::ghost(index, ghosts.get(index)?),
            Role::Handle(index) => Control {
                class: classes!("handle"),
                label: format!("Choose the value and pointers of {}", ghosts.get(index)?.text),
                change: FormChange::Compose(index).into(),
                ghost: Some(index),
            },
            Role::Ellipsis(id) => Control {
                class: classes!("handle"),
                label: "Show the moves that are left out".into(),
                change: ViewChange::Unfold(id).into(),
                ghost: None,
            },
            _ => return None,
        })
    }

    fn ghost(index: usize, Offered { text, expected, forbidden, .. }: &Offered) -> Control {
        let (standing, label) = match forbidden {
            Some(why) => {
                let why = why.replace('`', "");
                (Some("forbidden"), format!("Forbidden: {text}. Rule of {why}."))
            }
            None => (expected.then_some("expected"), format!("Play {text}")),
        };
        Control {
            class: classes!("ghost", standing),
            label,
            change: MoveChange::Take(index).into(),
            ghost: Some(index),
        }
    }
}
