//! The menu of [`Examples`], and the line on what to try with the one that is open.

use super::widgets::{option, perhaps, prose, sending};
use super::{Dispatch, browser, language};
use crate::app::DocumentChange;
use crate::course::examples::{self, Example};
use crate::document::Mode;
use crate::lang::Language;
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub mode: Mode,
    pub language: Language,
    pub terms: [String; 2],
    pub send: Dispatch,
}

#[function_component]
pub fn Examples(props: &Props) -> Html {
    let all = use_memo((props.mode, props.language), |&(mode, language)| {
        examples::in_language(language)
            .into_iter()
            .filter(|example| example.shown.mode == mode)
            .collect::<Vec<_>>()
    });
    let open = all.iter().position(|example| {
        [&example.shown.term.text, &example.shown.right.text] == props.terms.each_ref()
    });
    let select = use_memo((props.mode, props.language, open), |_| menu(&all, open, &props.send));
    let hint = open.map(|index| {
        let onclick =
            sending(&props.send, DocumentChange::Open(Box::new(all[index].shown.clone())));
        html! {
            <p class="hint">
                { prose(&all[index].hint) }{ " " }
                <button type="button" class="link" {onclick}>{ "Show me" }</button>
            </p>
        }
    });
    html! {
        <div class="examples">
            <div class="pickers">
                { (*select).clone() }
                if props.mode != Mode::Draw { { language::switch(props.language, &props.send) } }
            </div>
            { hint }
        </div>
    }
}

fn menu(all: &Rc<Vec<Example>>, open: Option<usize>, send: &Dispatch) -> Html {
    let onchange = {
        let all = all.clone();
        perhaps(send, move |event: Event| {
            let example = all.get(browser::value(&event).parse::<usize>().ok()?)?;
            Some(DocumentChange::Open(Box::new(example.fresh())))
        })
    };
    let numbered: Vec<_> = all.iter().enumerate().collect();
    let groups = numbered.chunk_by(|a, b| a.1.group == b.1.group).map(|group| {
        let options = group
            .iter()
            .map(|&(index, example)| option(index, &example.title, open == Some(index)));
        html!(<optgroup label={group[0].1.group.clone()}>{ for options }</optgroup>)
    });
    html! {
        <select aria-label="Examples" {onchange}>
            if open.is_none() { <option selected=true disabled=true>{ "Examples" }</option> }
            { for groups }
        </select>
    }
}
