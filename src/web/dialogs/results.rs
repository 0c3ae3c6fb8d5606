//! What comes of a job that the user asked for: a program for a play, or a context and its trial.

use crate::app::{DialogChange, DocumentChange, State};
use crate::document::Document;
use crate::lang::Language;
use crate::playing::context::{Trial, TrialKind};
use crate::web::Dispatch;
use crate::web::editor::listing;
use crate::web::widgets::{CopyButton, change_button, prose};
use yew::prelude::*;

/// The button that turns the open play into a program.
pub fn make_program(state: &State, send: &Dispatch) -> Html {
    if state.document().language.is_ml() {
        return Html::default();
    }
    let enabled = state.definable_play().is_some();
    change_button("Make this a program", enabled, send, DialogChange::Define)
}

fn play_button(document: Document, send: &Dispatch) -> Html {
    change_button("Play this", true, send, DocumentChange::Open(Box::new(document)))
}

pub fn program(document: &Document, send: &Dispatch) -> Html {
    let term = &document.term.text;
    html! {
        <>
            <p class="hint">
                { "This term has the play, and replies to as little else as any term can." }
            </p>
            <div class="controls">
                { play_button(document.clone(), send) }
                <CopyButton label="Copy" text={format!("{term}\n")} />
            </div>
            { listing(term, Language::Paper) }
        </>
    }
}

fn outcomes(trial: &Trial) -> Html {
    html! {
        <ul class="outcomes">
            <li><b>{ "Left: " }</b>{ prose(&trial.outcomes[0]) }</li>
            <li><b>{ "Right: " }</b>{ prose(&trial.outcomes[1]) }</li>
        </ul>
    }
}

fn client(trial: &Trial, language: Language) -> Html {
    let lead = "This client makes Opponent's moves. Append it to either file, and give that to \
        the compiler. Run here:";
    html! {
        <>
            <p class="hint">{ lead }</p>
            { outcomes(trial) }
            <div class="controls"><CopyButton label="Copy" text={trial.context.clone()} /></div>
            { listing(&trial.context, language) }
        </>
    }
}

pub fn context(trial: &Trial, send: &Dispatch) -> Html {
    let sml = match &trial.kind {
        TrialKind::Client(language) => return client(trial, *language),
        TrialKind::Context { sml } => sml,
    };
    let lead = "This program makes Opponent's moves. Run around each term by the paper's \
        reduction rules:";
    html! {
        <>
            <p class="hint">{ lead }</p>
            { outcomes(trial) }
            <div class="controls">
                { play_button(Document::new(trial.context.trim_end()), send) }
                <CopyButton label="Copy" text={trial.context.clone()} />
                <CopyButton label="Copy as Standard ML" text={sml.clone()} />
            </div>
            { listing(&trial.context, Language::Paper) }
            <details>
                <summary>{ "As Standard ML" }</summary>
                { listing(sml, Language::Paper) }
            </details>
        </>
    }
}

pub fn failure(why: &str) -> Html {
    html!(<p role="alert">{ "The reason: " }{ prose(why) }{ "." }</p>)
}
