//! The view of the translations, beside the source.

use super::Dispatch;
use super::arena_tree::ArenaTree;
use super::editor::listing;
use super::widgets::{CopyButton, awaiting, button, choices, prose, sending_with};
use crate::app::job::{Answer, Job};
use crate::app::{DocumentChange, State, ViewChange};
use crate::document::Document;
use crate::game::{Arena, Model};
use crate::lang::translate::Translation;
use crate::lang::{Language, Spelling};
use crate::playing::{Session, transport};
use yew::prelude::*;

pub fn view(state: &State, send: &Dispatch) -> Html {
    let targets = [
        (Translation::Core, "Core"),
        (Translation::Exceptions, "Exception-passing"),
        (Translation::Cps, "CPS"),
        (Translation::Sml, "Standard ML"),
    ];
    let to = state.translation();
    let pick = sending_with(send, ViewChange::Translate);
    let choices = choices("Translation", &targets, to, pick);
    if state.document().language.is_ml() {
        return file_view(state, choices);
    }
    let result = match (&state.view_result, state.open.replay.session()) {
        (Some((Job::Translate(_, done), Answer::Translated(text))), Some(session))
            if *done == to =>
        {
            Some((text, session))
        }
        _ => None,
    };
    let actions = result.map(|(text, session)| actions(text, session, to, send));
    html! {
        <>
            <div class="tools">{ choices }{ actions }</div>
            if let Some((text, session)) = result {
                <div class="page" tabindex="0" role="group" aria-label="The translation">
                    <p class="hint">{ prose(explanation(to)) }</p>
                    { listing(text, Language::Paper) }
                    { (to == Translation::Cps).then(|| isomorphism(session, send)) }
                </div>
            } else {
                { awaiting(state) }
            }
        </>
    }
}

/// An ML file's translation says at its head what it is.
fn file_view(state: &State, choices: Html) -> Html {
    let language = state.document().language;
    let text = match &state.view_result {
        Some((Job::TranslateFile(file, done), Answer::Translated(text)))
            if *done == state.translation() && file.language == language =>
        {
            Some(text).filter(|_| state.open.replay.session().is_some())
        }
        _ => None,
    };
    html! {
        <>
            <div class="tools">
                { choices }
                if let Some(text) = text {
                    <span class="controls"><CopyButton label="Copy" text={text.clone()} /></span>
                }
            </div>
            if let Some(text) = text {
                <div class="page" tabindex="0" role="group" aria-label="The translation">
                    { listing(text, language) }
                </div>
            } else {
                { awaiting(state) }
            }
        </>
    }
}

fn actions(text: &str, session: &Session, to: Translation, send: &Dispatch) -> Html {
    let term = text.trim_end().to_owned();
    let session = session.clone();
    let open = sending_with(send, move |_| {
        let carried = transport::transport(&session.program, session.play(), to);
        let moves = carried.into_iter().step_by(2).collect();
        DocumentChange::Open(Box::new(Document { moves, ..Document::new(&term) }))
    });
    html! {
        <span class="controls">
            { (to != Translation::Sml).then(|| button("Play this", true, open)) }
            <CopyButton label="Copy" text={text.to_owned()} />
        </span>
    }
}

fn explanation(to: Translation) -> &'static str {
    match to {
        Translation::Core => {
            "The paper's language: every intermediate result has a name, and the sugar is gone."
        }
        Translation::Exceptions => {
            "No `new_exn` is left. A computation gives `in1` of its value or `in2 ()` for an \
             exception, and a flag says which one."
        }
        Translation::Cps => {
            "No `callcc` is left: every function takes its continuation. Exceptions are \
             translated away first."
        }
        Translation::Sml => {
            "For Standard ML of New Jersey, with that language's own references, exceptions and \
             `callcc`."
        }
    }
}

fn isomorphism(session: &Session, send: &Dispatch) -> Html {
    let tree = |arena: Arena| {
        let caption = arena.signature().shown(Spelling::Unicode);
        html! {
            <figure>
                <figcaption class="signature" translate="no">{ caption }</figcaption>
                <ArenaTree arena={std::rc::Rc::new(arena)} model={Model::Control}
                    playable={Vec::new()} lit={None} {send} />
            </figure>
        }
    };
    let explanation = "The two arenas are the same tree. Each answer on the left (square) is, on \
        the right, a call of a continuation (round), which is the extra `fn` that every question \
        brings.";
    html! {
        <>
            <h2>{ "Answers become questions" }</h2>
            <p class="hint">{ prose(explanation) }</p>
            <div class="pair">{ for transport::isomorphic_arenas(&session.program).map(tree) }</div>
        </>
    }
}
