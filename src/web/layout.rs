//! How the page is put together: whole, as an embed, or as a presentation.

use super::app::{App, Message};
use super::dialogs::{self, export, results};
use super::printout::Printout;
use super::stage::{Offered, Shared, Stage};
use super::widgets::{button, change_button, choices, prose, sending_with};
use super::{
    address, arena_panel, bar, challenge, compare, editor, file_menu, inside, learn, lines, map,
    options, reduce, source_panel, translation, views, welcome,
};
use crate::app::{Change, DialogChange, DocumentChange, Notice, SlideChange, Tab, Topic};
use crate::diagram::Layer;
use crate::document::{Mode, View};
use crate::playing::export::length_warning;
use crate::playing::{self, Choice};
use yew::html::Scope;
use yew::prelude::*;

const TABS: [(Tab, &str); 4] = [
    (Tab::Mode(Mode::Play), "Play"),
    (Tab::Mode(Mode::Compare), "Compare"),
    (Tab::Mode(Mode::Draw), "Draw"),
    (Tab::Learn, "Learn"),
];

const LOADING: &str = "Loading the part of Riposte that reads ML…";

impl App {
    pub fn layout(&self, scope: &Scope<App>) -> Html {
        let page = if self.state.awaits_address() {
            let remark = html!(<p class="empty">{ LOADING }</p>);
            html!(<main class="table">{ self.notices(scope) }{ remark }</main>)
        } else if address::is_embedded() {
            self.embedded(scope)
        } else if self.state.is_presenting() && self.scene.is_some() {
            self.presentation()
        } else {
            self.whole(scope)
        };
        html! {
            <>
                { page }
                <aside aria-label="What has just happened" class="unseen">
                    <p aria-live="polite" aria-atomic="true">{ self.state.announcement() }</p>
                </aside>
                { dialogs::view(&self.state, &self.progress, &self.send) }
            </>
        }
    }

    fn whole(&self, scope: &Scope<App>) -> Html {
        let (state, send) = (&self.state, &self.send);
        let document = state.document();
        let learning = state.tab() == Tab::Learn;
        let why_not = playing::inapplicable(document.view, document.language);
        let body = match document.view {
            _ if why_not.is_some() => views::inapplicable(why_not.unwrap_or_default()),
            View::Reduce => reduce::view(state, send),
            View::Translate => translation::view(state, send),
            _ => html! {
                <>
                    <>{ map::view(state, send) }</>
                    <>{ lines::view(state, send) }</>
                    { self.stage() }{ bar::view(state, false, send) }
                </>
            },
        };
        let with_arena = !learning || state.lesson().is_some_and(|lesson| lesson.arena);
        let inside_class = if state.is_inside_open() { "inside-open" } else { "inside-folded" };
        let class = classes!(
            matches!(document.view, View::Hidden | View::Beside).then_some("wide"),
            learning.then_some("learning"),
            with_arena.then_some("with-arena"),
            (document.mode == Mode::Compare).then_some("comparing"),
            learning.then(|| learn::room(state)),
            state.is_welcoming.then_some("welcoming"),
            state.has_inside_pane().then_some(inside_class),
        );
        html! {
            <>
                { self.header(scope) }
                { self.notices(scope) }
                <>{ state.is_welcoming.then(|| welcome::view(send)) }</>
                <main {class}>
                    <>{ learning.then(|| learn::panel(state, &self.progress, send)) }</>
                    { source_panel::view(state, send) }
                    <section class="table" aria-label="The game">
                        <>{ self.tools() }</>
                        <>{ body }</>
                        <>{ compare::verdicts(state, send) }</>
                    </section>
                    { inside::view(state, send) }
                    { arena_panel::view(state, &self.choices, with_arena, send) }
                </main>
            </>
        }
    }

    fn header(&self, scope: &Scope<App>) -> Html {
        let (state, send) = (&self.state, &self.send);
        let switch = sending_with(send, DocumentChange::Switch);
        html! {
            <header class="top">
                <h1 translate="no">{ "Riposte" }</h1>
                <nav class="strip">{ choices("Tab", &TABS, state.tab(), switch) }</nav>
                <p class="tagline" hidden={state.is_welcoming}>
                    { "Play against a program: you are its caller." }
                </p>
                <div class="actions">
                    { options::view(state, send) }
                    { file_menu::view(state.document(), send) }
                    { export::opener(state, send) }
                    { button("Share", true, scope.callback(|_| Message::Share)) }
                    { change_button("Help", true, send, DialogChange::Help(Topic::Glossary(None))) }
                </div>
            </header>
        }
    }

    /// What stands above the diagram.
    fn tools(&self) -> Html {
        let (state, send) = (&self.state, &self.send);
        if let Some(attempt) = &state.document().attempt {
            return challenge::verdict(state, attempt, self.report.as_ref(), send);
        }
        match state.document().mode {
            Mode::Play if state.tab() == Tab::Learn => views::tools(state, send),
            Mode::Play => html!(<>{ views::strip(state, send) }{ views::tools(state, send) }</>),
            Mode::Compare => compare::tools(state, send),
            Mode::Draw => html!(<div class="tools">{ results::make_program(state, send) }</div>),
        }
    }

    fn embedded(&self, scope: &Scope<App>) -> Html {
        let document = self.state.document();
        let is_shown = |text: &&str| !text.is_empty() && document.mode != Mode::Draw;
        let listing = |text| editor::listing(text, document.language);
        let sources = document.texts().into_iter().filter(is_shown).map(listing);
        html! {
            <main class="table embedded">
                <h1 class="unseen">{ "Riposte" }</h1>
                { self.notices(scope) }
                <div class="tools">
                    <div class="sources" tabindex="0" role="group" aria-label="The term">
                        { for sources }
                    </div>
                    <a href={self.link()} target="_blank" rel="noopener">{ "Open in Riposte" }</a>
                </div>
                { self.stage() }{ bar::view(&self.state, true, &self.send) }
            </main>
        }
    }

    fn presentation(&self) -> Html {
        let (state, send) = (&self.state, &self.send);
        let needs_bar = state.stage.draft().is_some() || !state.open.replay.is_settled();
        html! {
            <main class="table presenting">
                <h1 class="unseen">{ "Riposte" }</h1>
                { self.stage() }
                <>{ needs_bar.then(|| bar::view(state, true, send)) }</>
                <div class="controls">
                    { change_button("‹ Back", true, send, SlideChange::Step(-1)) }
                    { change_button("Next ›", true, send, SlideChange::Step(1)) }
                    { change_button("Stop presenting", true, send, SlideChange::Toggle) }
                </div>
            </main>
        }
    }

    fn stage(&self) -> Html {
        let (state, send) = (&self.state, &self.send);
        let Some(scene) = &self.scene else {
            let remark = if state.needs_ml() {
                LOADING
            } else {
                "The play appears here once there are no errors."
            };
            return html!(<p class="empty">{ remark }</p>);
        };
        let ghosts: Vec<_> = self.choices.iter().filter_map(|choice| self.ghost(choice)).collect();
        let is_taught = state.document().lesson.is_some();
        let presenting = state.is_presenting() && !address::is_embedded();
        html! {
            <>
                <Printout scene={Shared(scene.clone())} />
                <Stage scene={Shared(scene.clone())} lights={state.lights()} {ghosts}
                    drafting={state.stage.draft().is_some()} {presenting} {is_taught} {send} />
            </>
        }
    }

    fn ghost(&self, choice: &Choice) -> Option<Offered> {
        let open = &self.state.open;
        let play = open.play_in(choice.layer)?;
        let text = choice.spelled(play);
        // In a prediction no move may stand out.
        let predicting =
            open.document.fixed_challenge().is_some() && open.document.mode == Mode::Draw;
        Some(Offered {
            justifier: choice.proposed.action.justifier().map(|number| choice.layer.id(number)),
            text: if choice.layer == Layer::Image { text + " on the right" } else { text },
            expected: choice.is_expected(play) || predicting,
            forbidden: choice.forbidden(play, open.rules()).map(|why| why.to_string()),
        })
    }

    fn notices(&self, scope: &Scope<App>) -> Html {
        html! {
            <aside class="notices" aria-label="Notices">
                { self.state.notice.as_ref().map(|notice| self.notice(notice)) }
                { self.shared.map(|copied| self.share_panel(copied, scope)) }
            </aside>
        }
    }

    fn notice(&self, notice: &Notice) -> Html {
        html! {
            <div class="notice" role="alert">
                <p>{ prose(&notice.to_string()) }</p>
                { change_button("Dismiss", true, &self.send, Change::Notify(None)) }
            </div>
        }
    }

    fn share_panel(&self, copied: bool, scope: &Scope<App>) -> Html {
        let link = self.link();
        let lead = if copied { "Link copied." } else { "Copy this link." };
        let warning = length_warning(&link).map(|warning| {
            let note = format!("Note that {warning}: see the File menu.");
            html!(<p class="outcome">{ note }</p>)
        });
        html! {
            <div class="notice share" role="status">
                <p>{ format!("{lead} It holds all that is open.") }</p>
                <input aria-label="Link" readonly=true value={link} />
                { button("Close", true, scope.callback(|_| Message::Shared(None))) }
                { warning }
            </div>
        }
    }
}
