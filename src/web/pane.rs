//! A [`Pane`] of a side column, which folds away under its title.

use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub title: AttrValue,
    /// Whether there is a reason for it to be open. The user's own choice holds until this changes.
    pub is_wanted: bool,
    pub children: Html,
}

/// While it is folded, its contents are not in the document.
#[function_component]
pub fn Pane(props: &Props) -> Html {
    let chosen = use_state(|| (props.is_wanted, props.is_wanted));
    let (wanted_then, is_chosen) = *chosen;
    let is_wanted = props.is_wanted;
    let is_open = if wanted_then == is_wanted { is_chosen } else { is_wanted };
    let onclick = Callback::from(move |_| chosen.set((is_wanted, !is_open)));
    html! {
        <div class="pane">
            <h2>
                <button type="button" aria-expanded={is_open.to_string()} {onclick}>
                    { &props.title }
                </button>
            </h2>
            if is_open { <div class="contents">{ props.children.clone() }</div> }
        </div>
    }
}
