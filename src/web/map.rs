//! The map of the strategy, above the play. A click on an edge makes a move that takes it.

use super::widgets::{markup, perhaps, pressable, prose, sending};
use super::{Dispatch, browser};
use crate::app::job::{Answer, Job};
use crate::app::{MoveChange, State, ViewChange};
use crate::document::View;
use crate::game::{Position, notation};
use crate::playing::map::{Map, Way};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

const ADVICE: &str = "Click an underlined edge to take it.";

pub fn opener(state: &State, send: &Dispatch) -> Option<Html> {
    let document = state.document();
    let toggle = sending(send, ViewChange::Map(!document.map));
    let button = pressable("Map", document.map, toggle);
    (document.view == View::Play).then(|| html!(<span class="toggle">{ button }</span>))
}

pub fn view(state: &State, send: &Dispatch) -> Option<Html> {
    let is_current = state.pending_view_job().is_none() && !state.open.is_busy();
    let hint = |text: &str| html!(<p class="hint" role="status">{ prose(text) }</p>);
    let contents = match &state.view_result {
        _ if !state.document().shows_map() || state.open.play().is_none() => return None,
        Some((Job::Map(_), Answer::Map(map))) => {
            let remark = match map.followed {
                Some(moves) => format!("The map follows this play only as far as move {moves}."),
                None => ADVICE.into(),
            };
            let legend: String = map.legend.iter().map(|line| format!(" {line}.")).collect();
            html!(<>{ picture(map, is_current, send) }{ hint(&(remark + &legend)) }</>)
        }
        Some((Job::Map(_), Answer::Refused(why))) => hint(&format!("There is no map: {why}.")),
        _ => hint("Working…"),
    };
    Some(html!(<div class="map" aria-busy={(!is_current).to_string()}>{ contents }</div>))
}

fn picture(map: &Map, is_current: bool, send: &Dispatch) -> Html {
    let ways = if is_current { map.ways.clone() } else { Vec::new() };
    let pressed = ways.clone();
    let onclick = perhaps(send, move |event: MouseEvent| taking(&event, &ways));
    let onkeydown = perhaps(send, move |event: KeyboardEvent| {
        let is_press = matches!(event.key().as_str(), "Enter" | " ");
        taking(&event, &pressed).filter(|_| is_press).inspect(|_| event.prevent_default())
    });
    html! {
        <div class="arena" translate="no" tabindex="0" role="group"
            aria-label="The map of the strategy" {onclick} {onkeydown}>
            <Followed picture={map.picture.clone()} />
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct Props {
    picture: AttrValue,
}

/// A picture that is scrolled to the world where the play stands.
#[function_component]
fn Followed(Props { picture }: &Props) -> Html {
    use_effect_with(picture.clone(), |_| {
        if let Some((frame, world)) =
            browser::find(".map .arena").zip(browser::find(".map .shaded"))
        {
            let [outer, inner] = [&frame, &world].map(Element::get_bounding_client_rect);
            let below = inner.top() - outer.top() - (outer.height() - inner.height()) / 2.0;
            frame.set_scroll_top(frame.scroll_top() + below as i32);
        }
    });
    markup(picture.clone())
}

/// The move for the edge that an event happened on.
fn taking(event: &Event, ways: &[Way]) -> Option<MoveChange> {
    let edge = event.target()?.dyn_into::<Element>().ok()?.closest("[data-way]").ok()??;
    let way = ways.get(edge.get_attribute("data-way")?.parse::<usize>().ok()?)?;
    let step = way.made.as_deref().and_then(|made| notation::parse_any(made).ok()?.pop());
    Some(MoveChange::PlayAt {
        position: Position(way.position),
        exceptional: way.is_exceptional,
        shape: step.map(|step| step.proposed.shape),
    })
}
