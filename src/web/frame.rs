//! How the page is put together: whole, as an embed, or as a presentation.

use super::app::{App, Message};
use super::printout::Printout;
use super::stage::{Offered, Shared, Stage};
use super::widgets::{button, choices, prose, sending};
use super::{
    address, bar, compare, editor, export, files, help, learn, options, reduce, report, setter,
    sides, translation, views,
};
use crate::diagram::Layer;
use crate::document::{Change, Draft, Mode, Tab, Topic, View, link};
use crate::game::notation;
use yew::html::Scope;
use yew::prelude::*;

impl App {
    pub fn frame(&self, scope: &Scope<App>) -> Html {
        let (state, send) = (&self.state, &self.send);
        let page = match state.document.slide {
            _ if address::is_embedded() => self.embedded(scope),
            Some(_) if self.scene.is_some() => self.presentation(),
            _ => self.whole(scope),
        };
        html! {
            <>
                { page }
                <aside aria-label="What has just happened" class="unseen"><p aria-live="polite" aria-atomic="true">{ state.announcement() }</p></aside>
                { report::view(state, send) }{ setter::view(state, send) }{ help::view(state, send) }
            </>
        }
    }

    fn whole(&self, scope: &Scope<App>) -> Html {
        let (state, send) = (&self.state, &self.send);
        let (tab, view) = (state.document.tab(), state.document.view);
        let tabs = [
            (Tab::Play, "Play"),
            (Tab::Compare, "Compare"),
            (Tab::Draw, "Draw"),
            (Tab::Learn, "Learn"),
        ];
        let tools = match (&state.document.attempt, state.document.mode) {
            (Some(attempt), _) => learn::verdict(state, attempt, self.verdict.as_ref(), send),
            (None, Mode::Play) if tab == Tab::Learn => views::tools(state, send),
            (None, Mode::Play) => {
                html!(<>{ views::strip(state, send) }{ views::tools(state, send) }</>)
            }
            (None, Mode::Compare) => compare::tools(state, send),
            (None, Mode::Draw) => {
                html!(<div class="tools">{ report::make_program(state, send) }</div>)
            }
        };
        let body = match view {
            View::Reduce => reduce::view(state, send),
            View::Translate => translation::view(state, send),
            _ => html!(<>{ self.stage() }{ bar::view(state, false, send) }</>),
        };
        let arena = tab != Tab::Learn || state.lesson().is_some_and(|(_, lesson)| lesson.arena);
        let class = classes!(
            matches!(view, View::Hidden | View::Beside).then_some("wide"),
            (tab == Tab::Learn).then_some("learning"),
            arena.then_some("with-arena"),
            (state.document.mode == Mode::Compare).then_some("comparing"),
            (state.document.attempt.is_some() && state.fixed_challenge().is_none())
                .then_some("writing"),
        );
        html! {
            <>
                <header class="top">
                    <h1 translate="no">{ "Riposte" }</h1>
                    <nav class="strip">{ choices("Tab", &tabs, tab, send.reform(Change::Switch)) }</nav>
                    <div class="actions">
                        { options::view(state, send) }
                        { files::view(&state.document, send) }
                        { export::open(state, send) }
                        { button("Share", true, scope.callback(|_| Message::Share)) }
                        { button("Help", true, sending(send, Change::Help(Some(Topic::Glossary(None))))) }
                    </div>
                </header>
                { self.notices(scope) }
                <main {class}>
                    <>{ (tab == Tab::Learn).then(|| learn::panel(state, &self.progress, send)) }</>
                    { sides::source(state, send) }
                    <section class="table" aria-label="The game"><>{ tools }</><>{ body }</></section>
                    { sides::about(state, &self.choices, arena, send) }
                </main>
            </>
        }
    }

    fn embedded(&self, scope: &Scope<App>) -> Html {
        let document = &self.state.document;
        let sources = [&document.term.text, &document.right.text]
            .into_iter()
            .filter(|text| !text.is_empty() && document.mode != Mode::Draw);
        html! {
            <main class="table embedded">
                <h1 class="unseen">{ "Riposte" }</h1>
                { self.notices(scope) }
                <div class="tools">
                    <div class="sources" tabindex="0" role="group" aria-label="The term">{ for sources.map(|text| editor::listing(text)) }</div>
                    <a href={self.link()} target="_blank" rel="noopener">{ "Open in Riposte" }</a>
                </div>
                { self.stage() }{ bar::view(&self.state, true, &self.send) }
            </main>
        }
    }

    fn presentation(&self) -> Html {
        let (state, send) = (&self.state, &self.send);
        html! {
            <main class="table presenting">
                <h1 class="unseen">{ "Riposte" }</h1>
                { self.stage() }
                <>{ (state.draft.is_some() || !state.table.is_settled()).then(|| bar::view(state, true, send)) }</>
                <div class="controls">
                    { button("‹ Back", true, sending(send, Change::Slide(-1))) }
                    { button("Next ›", true, sending(send, Change::Slide(1))) }
                    { button("Stop presenting", true, sending(send, Change::Present)) }
                </div>
            </main>
        }
    }

    fn stage(&self) -> Html {
        let (state, send) = (&self.state, &self.send);
        let Some(scene) = &self.scene else {
            return html!(<p class="empty">{ "The play appears here once there are no errors." }</p>);
        };
        let presenting = state.document.slide.is_some() && !address::is_embedded();
        html! {
            <>
                <Printout scene={Shared(scene.clone())} />
                <Stage scene={Shared(scene.clone())} lights={state.lights()} ghosts={self.ghosts()}
                    drafting={state.draft.is_some()} {presenting} {send} />
            </>
        }
    }

    fn ghosts(&self) -> Vec<Offered> {
        let offered = |draft: &Draft| {
            let play = self.state.board(draft.layer)?;
            let text = notation::spell(
                &draft.proposed,
                &draft.proposed.shape.text(play.arena().ty(draft.offer.position)),
            );
            Some(Offered {
                justifier: draft.proposed.action.justifier().map(|number| draft.layer.id(number)),
                text: if draft.layer == Layer::Image { text + " on the right" } else { text },
                expected: draft.is_expected(play)
                    || self
                        .state
                        .fixed_challenge()
                        .is_some_and(|_| self.state.document.mode == Mode::Draw),
                forbidden: draft.forbidden(play, self.state.rules()).map(|why| why.to_string()),
            })
        };
        self.choices.iter().filter_map(offered).collect()
    }

    fn notices(&self, scope: &Scope<App>) -> Html {
        let share = |copied: bool| {
            let link = self.link();
            html! {
                <div class="notice share" role="status">
                    <p>{ if copied { "Link copied. It holds all that is open." } else { "Copy this link. It holds all that is open." } }</p>
                    <input aria-label="Link" readonly=true value={link.clone()} />
                    { button("Close", true, scope.callback(|_| Message::Shared(None))) }
                    { link::length_warning(&link).map(|warning| html!(<p class="outcome">{ format!("Note that {warning}: see the File menu.") }</p>)) }
                </div>
            }
        };
        let notice = |notice: &String| html!(<div class="notice" role="alert"><p>{ prose(notice) }</p>{ button("Dismiss", true, sending(&self.send, Change::Notify(None))) }</div>);
        html!(<aside class="notices" aria-label="Notices">{ self.state.notice.as_ref().map(notice) }{ self.shared.map(share) }</aside>)
    }
}
