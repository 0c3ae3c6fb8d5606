//! The [`ArenaTree`] beside the play. A node can be clicked to play it.

use super::Dispatch;
use super::overlay::halo;
use super::widgets::{markup, pressing, sending};
use crate::app::MoveChange;
use crate::diagram::tree::Tree;
use crate::diagram::{Role, svg};
use crate::game::{Action, Arena, Model, Move, Position};
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub arena: Rc<Arena>,
    pub model: Model,
    /// Where the next move may stand, and whether as an exception answer.
    pub playable: Vec<(Position, bool)>,
    /// The move that is being looked at.
    pub lit: Option<(Position, Move)>,
    pub send: Dispatch,
}

#[function_component]
pub fn ArenaTree(props: &Props) -> Html {
    let drawn = use_memo((props.arena.clone(), props.model), |_| {
        let tree = Tree::of(&props.arena, props.model);
        (tree.scene(), tree)
    });
    let (scene, tree) = &*drawn;
    let groups = scene.groups.iter().map(|group| {
        let mut marks = String::new();
        svg::marks(&group.marks, &mut marks);
        let Role::Node(index) = group.role else { return markup(marks) };
        let node = &tree.nodes[index];
        let is_lit = props.lit.as_ref().is_some_and(|(position, lit)| {
            *position == node.position
                && matches!(lit.action, Action::Exn(_)) == node.exceptional
                && node.shape.as_ref().is_none_or(|shape| *shape == lit.shape)
        });
        let inside = html!(<>{ is_lit.then(|| halo(group.bounds, "focus")) }{ markup(marks) }</>);
        if !props.playable.contains(&(node.position, node.exceptional)) {
            return html!(<g data-node={index.to_string()}>{ inside }</g>);
        }
        let play = MoveChange::PlayAt {
            position: node.position,
            exceptional: node.exceptional,
            shape: node.shape.clone(),
        };
        let onclick = sending(&props.send, play.clone());
        let onkeydown = pressing(sending(&props.send, play));
        let label = format!("Arena: {}", node.label.text());
        html! {
            <g data-node={index.to_string()} class="playable" role="button" tabindex="0"
                {onclick} {onkeydown} aria-label={label}>{ inside }</g>
        }
    });
    let translate = if tree.nodes.is_empty() { "yes" } else { "no" };
    let view_box = format!("0 0 {} {}", scene.width, scene.height);
    html! {
        <div class="arena" {translate} tabindex="0" role="group" aria-label="The arena, as a tree">
            if tree.nodes.is_empty() {
                <p class="hint">
                    { "This arena has no moves: a free variable has a type with no values." }
                </p>
            } else {
                <svg class="scene" width={scene.width.to_string()}
                    height={scene.height.to_string()} viewBox={view_box}>{ for groups }</svg>
            }
        </div>
    }
}
