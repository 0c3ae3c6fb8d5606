//! What the page lays over a scene and under it: lights, a draft's candidates, and the ghosts to
//! click.

use super::stage::{Message, Offered, Props, Shared, Stage};
use super::widgets::{markup, pressing, sending};
use crate::diagram::{Group, Layer, Part, Rect, Role, svg};
use crate::document::Change;
use crate::game::Target;
use yew::prelude::*;

pub fn rectangle(rect: Rect, class: &'static str) -> Html {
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
            let target = |target: Target| {
                lights
                    .targets
                    .contains(&target)
                    .then_some((Change::ComposeTarget(target.map(|id| Layer::of(id).1)), 6))
            };
            let (change, margin) = match group.role {
                Role::Move(id)
                    if lights.justifiers.len() > 1 && lights.justifiers.contains(&id) =>
                {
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
        let here = |group: &&Group| {
            scene.part(group) == part && (part.header || group.bounds.meets(drawn))
        };
        scene.groups.iter().filter(here).filter_map(candidate).collect()
    }

    pub(super) fn ghosts(&self, context: &Context<Self>) -> Html {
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
                Role::Ellipsis(id) => (
                    classes!("handle"),
                    "Show the moves that are left out".into(),
                    Change::Unfold(id),
                    usize::MAX,
                ),
                _ => return None,
            };
            let mut marks = String::new();
            svg::marks(&group.marks, &mut marks);
            let reach = Rect::around(group.bounds.centre(), group.bounds.width().max(26) + 6, 24);
            let onkeydown = pressing(sending(send, change.clone()));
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
