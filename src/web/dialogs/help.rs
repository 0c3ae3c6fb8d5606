//! The help dialog: the glossary, the syntax reference and the shortcuts.

use crate::app::{DialogChange, State, Topic};
use crate::course::Entry;
use crate::lang::Language;
use crate::web::editor::listing;
use crate::web::widgets::{choices, rich, sending_with};
use crate::web::{Dispatch, keys};
use std::mem::discriminant;
use yew::prelude::*;

const CREDIT: &str = "Riposte implements James Laird's paper “Combining and Relating Control \
    Effects and their Semantics”.";

pub fn view(state: &State, topic: &Topic, send: &Dispatch) -> Html {
    let term = |entry: &Entry| {
        let sought = *topic == Topic::Glossary(Some(entry.term.clone()));
        html! {
            <div class={classes!(sought.then_some("sought"))} tabindex="-1">
                <dt>{ &entry.term }</dt><dd>{ rich(&entry.meaning, send) }</dd>
            </div>
        }
    };
    let form = |entry: &Entry| {
        let meaning = rich(&entry.meaning, send);
        html!(<div><dt>{ listing(&entry.term, Language::Paper) }</dt><dd>{ meaning }</dd></div>)
    };
    let key = |(key, effect): (&str, &str)| {
        let key = html!(<kbd translate="no">{ key }</kbd>);
        html!(<div><dt>{ key }</dt><dd>{ effect }</dd></div>)
    };
    let entries: Html = match (topic, state.course()) {
        (Topic::Keys, _) => keys::SHORTCUTS.into_iter().map(key).collect(),
        (Topic::Glossary(_), Some(course)) => course.glossary.iter().map(term).collect(),
        (Topic::Syntax, Some(course)) => course.syntax.iter().map(form).collect(),
        (_, None) => Html::default(),
    };
    html! {
        <>
            { topics(topic, send) }
            <dl class="reference">{ entries }</dl>
            <p class="hint">{ CREDIT }</p>
        </>
    }
}

fn topics(open: &Topic, send: &Dispatch) -> Html {
    let topics = [Topic::Glossary(None), Topic::Syntax, Topic::Keys];
    let page = topics.iter().position(|topic| discriminant(topic) == discriminant(open));
    let pick = sending_with(send, move |page: usize| DialogChange::Help(topics[page].clone()));
    choices("Topic", &[(0, "Glossary"), (1, "Syntax"), (2, "Keys")], page.unwrap_or(0), pick)
}
