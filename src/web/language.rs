//! The switch between languages, and what an ML module has beside its text: a signature and an
//! export.

use super::editor::{Editor, listing};
use super::widgets::{change_button, option, prose, sending_with};
use super::{Dispatch, browser, pane};
use crate::app::{LanguageChange, State};
use crate::document::Reading;
use crate::lang::Language;
use crate::playing::programs::Pane;
use yew::prelude::*;

const LANGUAGES: [(Language, &str); 3] =
    [(Language::Paper, "The paper's"), (Language::Ocaml, "OCaml"), (Language::Sml, "Standard ML")];

pub fn switch(chosen: Language, send: &Dispatch) -> Html {
    let onchange = sending_with(send, |event: Event| {
        let index: usize = browser::value(&event).parse().unwrap_or(0);
        LanguageChange::Set(LANGUAGES[index].0)
    });
    let entries = LANGUAGES.iter().enumerate();
    let options = entries.map(|(index, &(language, name))| option(index, name, language == chosen));
    html!(<select class="language" aria-label="Language" {onchange}>{ for options }</select>)
}

/// The offer to switch, when a text with an error reads in another language.
pub fn offer(state: &State, send: &Dispatch) -> Html {
    let Some(language) = state.likely_language() else { return Html::default() };
    let title = language.title();
    let switch = LanguageChange::Set(language);
    html! {
        <p class="warning" role="status">
            { format!("This text reads as {title}. ") }
            { change_button(&format!("Switch to {title}"), true, send, switch) }
        </p>
    }
}

/// What is played, and the pane in which to give a signature or pick an export.
pub fn signature(state: &State, send: &Dispatch) -> Html {
    let (document, replay) = (state.document(), &state.open.replay);
    let (language, text) = (document.language, document.signature.text.clone());
    let error = replay.error_in(Pane::Signature).cloned();
    let is_given = !text.trim().is_empty() || !document.export.is_empty();
    let onedit = sending_with(send, LanguageChange::EditSignature);
    let onchange = sending_with(send, |event: Event| {
        LanguageChange::Export(browser::value(&event).trim().into())
    });
    let inferred = replay.session().filter(|_| text.trim().is_empty() && !replay.has_errors());
    let inferred = inferred.and_then(|session| session.program.signature.interface());
    let inferred = inferred.map(|interface| {
        html! {
            <pane::Pane title="Its signature" is_wanted={document.reading() == Reading::Paper}>
                <div class="inferred">{ listing(&interface.outline(), language) }</div>
            </pane::Pane>
        }
    });
    let unknown = replay.error_in(Pane::Export).map(
        |error| html!(<div class="fault" role="status"><p>{ prose(&error.message) }</p></div>),
    );
    html! {
        <>
            <>{ inferred }</>
            <Folded title="Give a signature, or play one part" starts_open={is_given}>
                <Editor label="Signature" {language} {text} {error} warnings={Vec::new()}
                    lit={None} {onedit} />
                <label class="field"><span>{ "Play only" }</span>
                    <input value={document.export.clone()} placeholder="a value or a module"
                        translate="no" autocomplete="off" spellcheck="false" {onchange} />
                </label>
                <>{ unknown }</>
            </Folded>
        </>
    }
}

#[derive(PartialEq, Properties)]
struct FoldedProps {
    title: AttrValue,
    starts_open: bool,
    children: Html,
}

/// A pane that opens when it comes to hold something, and that only the user closes.
#[function_component]
fn Folded(props: &FoldedProps) -> Html {
    let has_opened = use_mut_ref(|| false);
    *has_opened.borrow_mut() |= props.starts_open;
    html! {
        <details class="folded" open={*has_opened.borrow()}>
            <summary>{ &props.title }</summary>
            <div>{ props.children.clone() }</div>
        </details>
    }
}
