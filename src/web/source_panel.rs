//! The panel before the diagram: the editors, with their type.

use super::dialogs::safety;
use super::editor::{Editor, listing};
use super::examples::Examples;
use super::widgets::{choices, prose, sending_with};
use super::{Dispatch, badges, challenge, language, options};
use crate::app::{CompareChange, DocumentChange, State, Tab, ViewChange};
use crate::document::challenge::Kind;
use crate::document::{Document, Mode, Reading};
use crate::game::Condition;
use crate::lang::{OpenType, Spelling, Which};
use crate::playing::programs::Pane;
use yew::prelude::*;

pub fn view(state: &State, send: &Dispatch) -> Html {
    let document = state.document();
    let lights = state.lights();
    let (lit, is_sought) = (lights.source, lights.focus.is_some());
    let editor = |which: Which, label: &'static str| {
        let text = document.source(which).text.clone();
        let error = state.open.replay.error_in(Pane::Term(which)).cloned();
        let warnings = state.open.warnings(which).to_vec();
        let lit = lit.filter(|_| which == document.followed());
        let onpick = sending_with(send, ViewChange::Pick);
        let onedit = sending_with(send, move |text| DocumentChange::Edit(which, text));
        let language = document.language;
        let signature =
            (document.mode != Mode::Draw).then(|| AttrValue::from(document.signature.text.clone()));
        html! {
            <Editor {label} {language} {text} {error} {warnings} {lit} {is_sought} {signature}
                {onpick} {onedit} />
        }
    };
    let editors = document.fixed_challenge().is_none().then(|| match document.mode {
        Mode::Compare => html! {
            <>
                <div><h2>{ "Left" }</h2>{ editor(Which::Left, "Left term") }</div>
                <div><h2>{ "Right" }</h2>{ editor(Which::Right, "Right term") }</div>
            </>
        },
        Mode::Play if state.attempt_kind() == Some(Kind::Client) => {
            html!(<div><h2>{ "Your client" }</h2>{ editor(Which::Left, "Term") }</div>)
        }
        Mode::Play => html!(<div>{ editor(Which::Left, "Term") }</div>),
        Mode::Draw => html!(<div>{ editor(Which::Left, "Type") }</div>),
    });
    let learning = state.tab() == Tab::Learn;
    // Badges would answer a question about the play.
    let conditions = match state.lesson() {
        _ if state.attempt_kind().is_some_and(Kind::is_question) => &[][..],
        Some(lesson) => &lesson.badges,
        None if learning => &[],
        None => &Condition::ALL,
    };
    let has_badges = !conditions.is_empty()
        && !document.language.is_ml()
        && document.reading() == Reading::Paper
        && document.mode != Mode::Compare;
    let may_verify = state.tab() == Tab::Mode(Mode::Play) && !state.is_welcoming;
    let rules = state.open.rules();
    let is_usual = rules == Document::default().in_language(document.language).rules;
    html! {
        <section class="side source" aria-label="The term" tabindex="0">
            if !learning {
                <Examples mode={document.mode} language={document.language}
                    terms={document.texts().map(String::from)} {send} />
            }
            <div class="terms"><>{ challenge::fixed_terms(state) }</><>{ editors }</></div>
            <>{ language::offer(state, send) }</>
            { if learning { given_signature(document) } else { signature(state, send) } }
            <>{ has_badges.then(|| badges::view(state, conditions, send)) }</>
            <>{ may_verify.then(|| safety::opener(state, send)) }</>
            <>{ (document.attempt.is_none() && !is_usual).then(|| options::summary(rules)) }</>
        </section>
    }
}

/// In the course, a module's signature is fixed.
fn given_signature(Document { signature, language, .. }: &Document) -> Html {
    if signature.text.trim().is_empty() {
        return Html::default();
    }
    let text = listing(&signature.text, *language);
    html!(<div class="terms"><div><h2>{ "Its signature" }</h2>{ text }</div></div>)
}

fn signature(state: &State, send: &Dispatch) -> Html {
    if state.document().language.is_ml() {
        return language::signature(state, send);
    }
    let Some(session) = state.open.replay.session() else { return Html::default() };
    if state.open.replay.has_errors() {
        let remark = "The play goes on against the last text that had no error.";
        return html!(<p class="hint">{ remark }</p>);
    }
    let ty = session.program.signature.result.shown(Spelling::Unicode);
    let on_default = "The term leaves part of this type open, so that part is taken to be `1`. To \
        choose, end the term with `: T`.";
    html! {
        <>
            <p class="signature" translate="no">{ ": " }{ ty }</p>
            if state.is_welcoming {
                <p class="hint">{ prose("That is its type: `1` is `unit`.") }</p>
            }
            if session.program.defaulted && state.document().mode == Mode::Compare {
                { open_type(state.document(), send) }
            } else if session.program.defaulted {
                <p class="hint">{ prose(on_default) }</p>
            }
        </>
    }
}

/// The choice of what the open parts of two terms' type are.
fn open_type(document: &Document, send: &Dispatch) -> Html {
    let options = [(OpenType::Unit, "1"), (OpenType::Int, "int")];
    let pick = sending_with(send, CompareChange::Instantiate);
    let chooser = choices("Open types", &options, document.open_type, pick);
    html! {
        <p class="hint">
            { "The terms leave part of this type open. Play with that part as " }
            <span translate="no">{ chooser }</span>
        </p>
    }
}
