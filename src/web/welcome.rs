//! What a first visit is told: what Riposte is, and where to begin.

use super::Dispatch;
use super::widgets::change_button;
use crate::app::{DocumentChange, LanguageChange, Tab};
use crate::document::Mode;
use yew::prelude::*;

pub fn view(send: &Dispatch) -> Html {
    let go = |text, tab| change_button(text, true, send, DocumentChange::Switch(tab));
    html! {
        <section class="welcome" aria-label="Welcome">
            <p>
                <b>{ "Play against a program: you are its caller. " }</b>
                { "Call it, call it back, and watch what it does. That is game semantics." }
            </p>
            <div class="controls" role="group" aria-label="Where to begin">
                { change_button("Break a module", true, send, LanguageChange::OpenModule) }
                { go("Learn the subject", Tab::Learn) }
                { go("Draw a figure", Tab::Mode(Mode::Draw)) }
            </div>
        </section>
    }
}
