//! Controls and bits of text that every part of the page uses.

use super::{Dispatch, browser};
use crate::document::Change;
use yew::prelude::*;

/// Text in which `backticks` mark code.
pub fn prose(text: &str) -> Html {
    let part = |(index, part): (usize, &str)| if index % 2 == 1 { html!(<code>{ part }</code>) } else { part.into() };
    text.split('`').enumerate().map(part).collect()
}

/// A callback that ignores its event and asks for a change.
pub fn sending<E>(send: &Dispatch, change: Change) -> Callback<E> {
    send.reform(move |_| change.clone())
}

/// A callback that asks for a change on some of its events.
pub fn perhaps<E>(send: &Dispatch, change: impl Fn(E) -> Option<Change> + 'static) -> Callback<E> {
    let send = send.clone();
    Callback::from(move |event| change(event).into_iter().for_each(|change| send.emit(change)))
}

pub fn button(text: &str, enabled: bool, onclick: Callback<MouseEvent>) -> Html {
    html!(<button type="button" disabled={!enabled} {onclick}>{ text }</button>)
}

pub fn checkbox(text: &str, checked: bool, onchange: Callback<Event>) -> Html {
    html!(<label class="check"><input type="checkbox" {checked} {onchange} />{ text }</label>)
}

/// A labelled drop-down that reports the index of the option that is picked.
pub fn select(label: &str, options: impl IntoIterator<Item = String>, chosen: usize, pick: Callback<usize>) -> Html {
    let onchange = pick.reform(|event: Event| browser::value(&event).parse().unwrap_or(0));
    let option = |(index, text): (usize, String)| {
        // The key makes a new element, since an old one would keep what the user last picked.
        html!(<option key={2 * index + usize::from(index == chosen)} value={index.to_string()} selected={index == chosen}>{ text }</option>)
    };
    html! {
        <label class="field"><span>{ label }</span>
            <select aria-label={label.to_owned()} {onchange}>{ for options.into_iter().enumerate().map(option) }</select>
        </label>
    }
}

/// Makes an element that is not a button answer to Enter and Space as one does.
pub fn pressing(action: Callback<()>) -> Callback<KeyboardEvent> {
    Callback::from(move |event: KeyboardEvent| {
        if matches!(event.key().as_str(), "Enter" | " ") {
            event.prevent_default();
            action.emit(());
        }
    })
}

/// Markup that this crate has written, in which all of the user's text has been escaped.
pub fn markup(escaped: String) -> Html {
    Html::from_html_unchecked(escaped.into())
}
