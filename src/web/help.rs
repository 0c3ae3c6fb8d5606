//! The help dialog: the glossary, the syntax reference and the shortcuts.

use super::editor::listing;
use super::widgets::{Dialog, choices, rich, sending};
use super::{Dispatch, keys};
use crate::document::course::Entry;
use crate::document::{Change, State, Topic};
use yew::prelude::*;

pub fn view(state: &State, send: &Dispatch) -> Html {
    let Some(topic) = &state.help else { return Html::default() };
    let topics = [Topic::Glossary(None), Topic::Syntax, Topic::Keys];
    let page = topics
        .iter()
        .position(|each| std::mem::discriminant(each) == std::mem::discriminant(topic))
        .unwrap_or(0);
    let term = |entry: &Entry| {
        let sought = *topic == Topic::Glossary(Some(entry.term.clone()));
        html!(<div class={classes!(sought.then_some("sought"))} tabindex="-1"><dt>{ &entry.term }</dt><dd>{ rich(&entry.meaning, send) }</dd></div>)
    };
    let form = |entry: &Entry| html!(<div><dt>{ listing(&entry.term) }</dt><dd>{ rich(&entry.meaning, send) }</dd></div>);
    let key = |(key, effect): (&str, &str)| html!(<div><dt><kbd translate="no">{ key }</kbd></dt><dd>{ effect }</dd></div>);
    let entries: Html = match (topic, &state.course) {
        (Topic::Keys, _) => keys::SHORTCUTS.into_iter().map(key).collect(),
        (Topic::Glossary(_), Some(course)) => course.glossary.iter().map(term).collect(),
        (Topic::Syntax, Some(course)) => course.syntax.iter().map(form).collect(),
        (_, None) => Html::default(),
    };
    html! {
        <Dialog title="Help" onclose={sending(send, Change::Help(None))}>
            { choices("Topic", &[(0, "Glossary"), (1, "Syntax"), (2, "Keys")], page, send.reform(move |page: usize| Change::Help(Some(topics[page].clone())))) }
            <dl class="reference">{ entries }</dl>
            <p class="hint">{ "Riposte implements James Laird's paper “Combining and Relating Control Effects and their Semantics”." }</p>
        </Dialog>
    }
}
