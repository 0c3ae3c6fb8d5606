//! What comes of a job that the user asked for: a program for a play, a context and its trial, or
//! an export.

use super::editor::listing;
use super::widgets::{CopyButton, Dialog, button, prose, sending};
use super::{Dispatch, export};
use crate::document::job::{Answer, Job};
use crate::document::{Change, Document, State};
use crate::game::{Model, Play, notation};
use crate::lang::Spelling;
use yew::prelude::*;

/// The button that turns the open play into a program.
pub fn make_program(state: &State, send: &Dispatch) -> Html {
    let play = state
        .image()
        .map(|image| &image.play)
        .or(state.table.play())
        .filter(|play| play.len() > 1 && play.model() == Model::Control)
        .cloned();
    let enabled = play.is_some();
    let define = |play: &Play| {
        Job::Define(play.arena().signature().spelled(Spelling::Ascii), notation::print(play))
    };
    button(
        "Make this a program",
        enabled,
        send.reform(move |_| Change::Ask(play.as_ref().map(define))),
    )
}

pub fn view(state: &State, send: &Dispatch) -> Html {
    let (title, body) = match (&state.report, &state.errand) {
        (Some((Job::Define(_, play), Answer::Text(term))), _) => {
            let moves = notation::parse(play)
                .unwrap_or_default()
                .into_iter()
                .step_by(2)
                .map(|step| step.proposed)
                .collect();
            let open = Change::Open(Box::new(Document { moves, ..Document::new(term.trim_end()) }));
            let body = html! {
                <>
                    <p class="hint">{ "This term has the play, and replies to as little else as any term can." }</p>
                    <div class="controls">{ button("Play this", true, sending(send, open)) }<CopyButton label="Copy" text={term.clone()} /></div>
                    { listing(term) }
                </>
            };
            ("A program for this play", body)
        }
        (Some((_, Answer::Trial(trial))), _) => {
            let open = Change::Open(Box::new(Document::new(trial.context.trim_end())));
            let body = html! {
                <>
                    <p class="hint">{ "This program makes Opponent's moves. Run around each term by the paper's reduction rules:" }</p>
                    <ul class="outcomes">
                        <li><b>{ "Left: " }</b>{ prose(&trial.outcomes[0]) }</li>
                        <li><b>{ "Right: " }</b>{ prose(&trial.outcomes[1]) }</li>
                    </ul>
                    <div class="controls">
                        { button("Play this", true, sending(send, open)) }
                        <CopyButton label="Copy" text={trial.context.clone()} />
                        <CopyButton label="Copy as Standard ML" text={trial.sml.clone()} />
                    </div>
                    { listing(&trial.context) }
                    <details><summary>{ "As Standard ML" }</summary>{ listing(&trial.sml) }</details>
                </>
            };
            ("A context that tells them apart", body)
        }
        (Some((Job::Export(document, request), Answer::Rendered(rendered))), _) => {
            ("Export", export::view(document, request, Some(rendered), send))
        }
        (_, Some(Job::Export(document, request))) => {
            ("Export", export::view(document, request, None, send))
        }
        (Some((_, Answer::Refused(why))), _) => (
            "That could not be done",
            html!(<p role="alert">{ "The reason: " }{ prose(why) }{ "." }</p>),
        ),
        (_, Some(Job::Define(..) | Job::Trial(_))) => ("Working…", Html::default()),
        _ => return Html::default(),
    };
    html!(<Dialog {title} onclose={sending(send, Change::Ask(None))}>{ body }</Dialog>)
}
