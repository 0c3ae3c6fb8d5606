//! Controls and bits of text that every part of the page uses.

use super::{Dispatch, browser};
use crate::app::job::Answer;
use crate::app::{Change, DialogChange, State, Topic};
use crate::course::markup::{Inline, inlines};
use crate::game::Side;
use web_sys::{HtmlDialogElement, HtmlElement};
use yew::prelude::*;

/// Code, a move or a type: text that a browser must not translate.
pub fn code(text: &str) -> Html {
    html!(<code translate="no">{ text }</code>)
}

/// Text in which `backticks` mark code.
pub fn prose(text: &str) -> Html {
    let part = |(index, part): (usize, &str)| if index % 2 == 1 { code(part) } else { part.into() };
    text.split('`').enumerate().map(part).collect()
}

/// Text in the markup of lessons.
pub fn rich(text: &str, send: &Dispatch) -> Html {
    let piece = |piece| match piece {
        Inline::Plain(text) => text.into(),
        Inline::Code(text) => code(text),
        Inline::Emphasis(words) => html!(<em>{ words }</em>),
        Inline::Term(words, term) => defined(words, term, send),
    };
    inlines(text).into_iter().map(piece).collect()
}

pub fn paragraphs(text: &str, send: &Dispatch) -> Html {
    text.split("\n\n").map(|paragraph| html!(<p>{ rich(paragraph, send) }</p>)).collect()
}

/// Words that open the glossary at a term.
pub fn defined(words: &str, term: &str, send: &Dispatch) -> Html {
    let term = term.split_whitespace().collect::<Vec<_>>().join(" ");
    let onclick = sending(send, DialogChange::Help(Topic::Glossary(Some(term))));
    html!(<button type="button" class="defined" {onclick}>{ words }</button>)
}

/// The class that gives text a side's colour.
pub fn side_class(side: Side) -> &'static str {
    match side {
        Side::Opponent => "opponent",
        Side::Player => "player",
    }
}

/// A callback that ignores its event and asks for a change.
pub fn sending<E>(send: &Dispatch, change: impl Into<Change>) -> Callback<E> {
    // Apart, so that the page has one copy for all kinds of change.
    fn callback<E>(send: &Dispatch, change: Change) -> Callback<E> {
        send.reform(move |_| change.clone())
    }
    callback(send, change.into())
}

/// A callback that makes a change of each of its events.
pub fn sending_with<E, C: Into<Change>>(
    send: &Dispatch,
    change: impl Fn(E) -> C + 'static,
) -> Callback<E> {
    send.reform(move |event| change(event).into())
}

/// A callback that asks for a change on some of its events.
pub fn perhaps<E, C: Into<Change>>(
    send: &Dispatch,
    change: impl Fn(E) -> Option<C> + 'static,
) -> Callback<E> {
    let send = send.clone();
    Callback::from(move |event| {
        if let Some(change) = change(event) {
            send.emit(change.into());
        }
    })
}

/// A button that asks for a change.
pub fn change_button(
    text: &str,
    enabled: bool,
    send: &Dispatch,
    change: impl Into<Change>,
) -> Html {
    button(text, enabled, sending(send, change))
}

pub fn button(text: &str, enabled: bool, onclick: Callback<MouseEvent>) -> Html {
    html!(<button type="button" disabled={!enabled} {onclick}>{ text }</button>)
}

pub fn checkbox(text: &str, checked: bool, onchange: Callback<Event>) -> Html {
    html!(<label class="check"><input type="checkbox" {checked} {onchange} />{ text }</label>)
}

/// A labelled drop-down that reports the index of the option that is picked.
pub fn select(
    label: &str,
    options: impl IntoIterator<Item = String>,
    chosen: usize,
    pick: Callback<usize>,
) -> Html {
    let onchange = pick.reform(|event: Event| browser::value(&event).parse().unwrap_or(0));
    let numbered = |(index, text): (usize, String)| option(index, &text, index == chosen);
    let options = options.into_iter().enumerate().map(numbered);
    html! {
        <label class="field"><span>{ label }</span>
            <select aria-label={label.to_owned()} {onchange}>{ for options }</select>
        </label>
    }
}

/// An entry of a drop-down, with its index for a value.
pub fn option(index: usize, text: &str, selected: bool) -> Html {
    // The key makes a new element, since an old one would keep what the user last picked.
    let key = 2 * index + usize::from(selected);
    html!(<option {key} value={index.to_string()} {selected}>{ text }</option>)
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
pub fn markup(escaped: impl Into<AttrValue>) -> Html {
    Html::from_html_unchecked(escaped.into())
}

/// A row of buttons of which one is down.
pub fn choices<T: Copy + PartialEq + 'static>(
    label: &str,
    options: &[(T, &str)],
    chosen: T,
    pick: Callback<T>,
) -> Html {
    let options: Html = options
        .iter()
        .map(|&(value, text)| pressable(text, value == chosen, pick.reform(move |_| value)))
        .collect();
    html!(<span class="toggle" role="group" aria-label={label.to_owned()}>{ options }</span>)
}

pub fn pressable(text: &str, pressed: bool, onclick: Callback<MouseEvent>) -> Html {
    html!(<button type="button" aria-pressed={pressed.to_string()} {onclick}>{ text }</button>)
}

/// What stands in for a view until the worker has answered, or if it has refused.
pub fn awaiting(state: &State) -> Html {
    match &state.view_result {
        _ if state.open.replay.session().is_none() => {
            html!(<p class="empty">{ "This appears once the term has no errors." }</p>)
        }
        Some((_, Answer::Refused(why))) if state.pending_view_job().is_none() => {
            let why = prose(why);
            html!(<p class="empty" role="status">{ "Not for this term: " }{ why }{ "." }</p>)
        }
        _ => html!(<p class="empty">{ "Working…" }</p>),
    }
}

#[derive(PartialEq, Properties)]
pub struct CopyProps {
    pub label: AttrValue,
    pub text: AttrValue,
    /// Whether the text is an SVG, to be copied as a picture.
    #[prop_or_default]
    pub picture: bool,
}

/// A button that copies text, and says how that went.
#[function_component]
pub fn CopyButton(props: &CopyProps) -> Html {
    let copied = use_state(|| None::<(AttrValue, bool)>);
    let caption = match &*copied {
        Some((text, true)) if *text == props.text => "Copied",
        Some((text, false)) if *text == props.text => "The browser would not copy it",
        _ => &props.label,
    };
    let text = props.text.clone();
    let (setter, picture) = (copied.setter(), props.picture);
    let onclick = Callback::from(move |_| {
        let (text, setter) = (text.clone(), setter.clone());
        wasm_bindgen_futures::spawn_local(async move {
            setter.set(Some((text.clone(), browser::copy(&text, picture).await)))
        });
    });
    button(caption, true, onclick)
}

#[derive(PartialEq, Properties)]
pub struct ModalProps {
    pub title: AttrValue,
    pub onclose: Callback<()>,
    pub children: Html,
}

/// A modal dialog. The browser keeps the keyboard inside it, and closes it on Escape.
#[function_component]
pub fn Modal(props: &ModalProps) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        if let Some(dialog) = node.cast::<HtmlDialogElement>() {
            let _ = dialog.show_modal();
        }
    });
    let dialog = node.clone();
    let close = Callback::from(move |_| {
        if let Some(dialog) = dialog.cast::<HtmlDialogElement>() {
            dialog.close();
        }
    });
    html! {
        <dialog ref={node} aria-label={&props.title} onclose={props.onclose.reform(drop)}>
            <header><h2>{ &props.title }</h2>{ button("Close", true, close) }</header>
            <div class="page" tabindex="0" role="group" aria-label={&props.title}>
                { props.children.clone() }
            </div>
        </dialog>
    }
}

/// Puts the keyboard in the first control inside it when it appears.
#[function_component]
pub fn Focused(props: &yew::html::ChildrenProps) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        let first = node
            .cast::<HtmlElement>()
            .and_then(|node| node.query_selector("input, select, button").ok()?);
        if let Some(first) = first {
            browser::focus(&first);
        }
    });
    html!(<div ref={node}>{ props.children.clone() }</div>)
}
