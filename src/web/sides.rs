//! The two panels beside the diagram: the editors with their type, and the arena with the open
//! questions.

use super::arena::ArenaTree;
use super::editor::Editor;
use super::menu::Examples;
use super::widgets::{choices, defined, prose, rich};
use super::{Dispatch, learn, options, stack, views};
use crate::analysis::Which;
use crate::document::{Change, Document, Draft, Mode, State, Tab};
use crate::game::Action;
use crate::lang::{OpenType, Spelling};
use yew::prelude::*;

pub fn source(state: &State, send: &Dispatch) -> Html {
    let (document, lit) = (&state.document, state.lights().source);
    let editor = |which: Which, label: &'static str| {
        html! {
            <Editor {label} text={document.source(which).text.clone()} error={state.table.errors[which as usize].clone()}
                warnings={state.table.warnings(which == document.followed()).to_vec()}
                lit={lit.filter(|_| which == document.followed())} onpick={send.reform(Change::Pick)}
                onedit={send.reform(move |text| Change::Edit(which, text))} />
        }
    };
    let terms = learn::fixed_terms(state).unwrap_or_else(|| match document.mode {
        Mode::Compare => html! {
            <>
                <div><h2>{ "Left" }</h2>{ editor(Which::Left, "Left term") }</div>
                <div><h2>{ "Right" }</h2>{ editor(Which::Right, "Right term") }</div>
            </>
        },
        Mode::Play => html!(<div>{ editor(Which::Left, "Term") }</div>),
        Mode::Draw => html!(<div>{ editor(Which::Left, "Type") }</div>),
    });
    let learning = document.tab() == Tab::Learn;
    html! {
        <section class="side source" aria-label="The term" tabindex="0">
            if !learning {
                <Examples mode={document.mode} terms={Which::BOTH.map(|which| document.source(which).text.clone())} {send} />
            }
            <div class="terms">{ terms }</div>
            { (!learning).then(|| signature(state, send)) }
            { (document.mode != Mode::Compare && document.attempt.is_none()).then(|| views::badges(state, send)) }
            { document.attempt.is_none().then(|| options::summary(state.rules())) }
        </section>
    }
}

fn signature(state: &State, send: &Dispatch) -> Html {
    let Some(session) = &state.table.session else { return Html::default() };
    if state.table.has_errors() {
        return html!(<p class="hint">{ "The play goes on against the last text that had no error." }</p>);
    }
    html! {
        <>
            <p class="signature" translate="no">{ ": " }{ session.program.signature.result.shown(Spelling::Unicode) }</p>
            if session.program.defaulted && state.document.mode == Mode::Compare {
                { open_type(&state.document, send) }
            } else if session.program.defaulted {
                <p class="hint">{ prose("The term leaves part of this type open, so that part is taken to be `1`. To choose, end the term with `: T`.") }</p>
            }
        </>
    }
}

/// The choice of what the open parts of two terms' type are.
fn open_type(document: &Document, send: &Dispatch) -> Html {
    let options = [(OpenType::Unit, "1"), (OpenType::Int, "int")];
    let chooser =
        choices("Open types", &options, document.open_type, send.reform(Change::Instantiate));
    html!(<p class="hint">{ "The terms leave part of this type open. Play with that part as " }<span translate="no">{ chooser }</span></p>)
}

pub fn about(state: &State, choices: &[Draft], arena: bool, send: &Dispatch) -> Html {
    let Some(play) = state.table.play() else { return Html::default() };
    let allowed = choices.iter().filter(|draft| draft.forbidden(play, state.rules()).is_none());
    let playable: Vec<_> = allowed
        .map(|draft| (draft.offer.position, matches!(draft.proposed.action, Action::Exn(_))))
        .collect();
    let lit = state
        .focus
        .and_then(|number| play.get(number))
        .map(|entry| (entry.position, entry.played.clone()));
    html! {
        <section class="side about" aria-label="The arena">
            <h2>{ defined("Open questions", "open", send) }</h2>
            { stack::view(play, send) }
            if arena {
                <h2>{ defined("Arena", "arena", send) }</h2>
                <ArenaTree arena={play.arena().clone()} model={play.model()} {lit} {send} {playable} />
                <p class="hint legend">{ rich("[[Opponent]] (O) is outlined and [[Player]] (P) shaded. [[Questions|question]] (Q) are round and [[answers|answer]] (A) square. \
                    A solid arrow goes to a move's [[justifier]], and a dashed one is its [[control pointer]].", send) }</p>
            }
        </section>
    }
}
