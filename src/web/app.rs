//! The [`App`]: it owns the state, feeds it changes and slices of time, and lays out the page.

use super::address::{self, Address, Entry};
use super::engine::Engine;
use super::stage::{Offered, Shared, Stage};
use super::widgets::{button, choices, prose, sending};
use super::{
    Dispatch, bar, browser, compare, editor, export, files, options, reduce, report, sides, translation, views,
};
use crate::diagram::{Layer, Scene};
use crate::document::{Change, Draft, Mode, State, View, link};
use crate::game::notation;
use gloo::events::{EventListener, EventListenerOptions};
use gloo::timers::callback::Timeout;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use yew::prelude::*;

/// How long the engine may keep the page from answering, in milliseconds, and the steps between looks at the clock.
const SLICE: f64 = 10.0;
const STRIDE: u64 = 20_000;

pub enum Message {
    Change(Change),
    /// Another slice of time for the engine.
    Work,
    /// Another try at writing the address.
    Record,
    Share,
    Shared(Option<bool>),
}

pub struct App {
    state: State,
    /// What is drawn from the state, kept while only the pointer moves.
    scene: Option<Rc<Scene>>,
    choices: Vec<Draft>,
    address: Address,
    /// Whether the link was copied, while the share panel is open.
    shared: Option<bool>,
    send: Dispatch,
    /// One worker for the open view, and one for what the user asks for.
    engines: [Engine; 2],
    working: Option<Timeout>,
    recording: Option<Timeout>,
    _listeners: [EventListener; 3],
}

impl Component for App {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<Self>) -> App {
        let send = context.link().callback(Message::Change);
        let (visit, keys, window) = (send.clone(), send.clone(), gloo::utils::window());
        let listeners = [
            EventListener::new(&window, "pointerdown", |event| browser::close_menus(Some(event))),
            EventListener::new(&window, "hashchange", move |_| visit.emit(Change::Visit(address::fragment()))),
            EventListener::new_with_options(
                &window,
                "keydown",
                EventListenerOptions::enable_prevent_default(),
                move |event| {
                    if let Some(change) = event.dyn_ref().and_then(shortcut) {
                        event.prevent_default();
                        keys.emit(change);
                    }
                },
            ),
        ];
        let mut app = App {
            state: State::default(),
            scene: None,
            choices: Vec::new(),
            address: Address::default(),
            shared: None,
            engines: [Engine::new(&send), Engine::new(&send)],
            send,
            working: None,
            recording: None,
            _listeners: listeners,
        };
        app.change(context, Change::Visit(address::fragment()));
        app
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Change(change @ Change::Focus(_)) => self.state.apply(change),
            Message::Change(change) => self.change(context, change),
            Message::Work => {
                let length = |state: &State| state.table.play().map(|play| play.len());
                let before = length(&self.state);
                self.work(context);
                if length(&self.state) != before || !self.state.is_busy() {
                    self.draw();
                }
                if !self.state.is_busy() {
                    self.record(context, Entry::Step);
                }
            }
            Message::Record => self.record(context, Entry::Step),
            Message::Share => {
                let link = self.link();
                context.link().send_future(async move { Message::Shared(Some(browser::copy(&link, false).await)) });
            }
            Message::Shared(copied) => self.shared = copied,
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (state, send, lights) = (&self.state, &self.send, self.state.lights());
        if address::is_embedded() {
            return self.embedded(context);
        }
        let (mode, view) = (state.document.mode, state.document.view);
        html! {
            <>
                <header class="top">
                    <h1>{ "Riposte" }</h1>
                    <nav class="strip">{ choices("Tab", &[(Mode::Play, "Play"), (Mode::Compare, "Compare"), (Mode::Draw, "Draw")], mode, send.reform(Change::Switch)) }</nav>
                    <div class="actions">
                        { options::view(&state.document, send) }
                        { files::view(&state.document, send) }
                        { export::open(state, send) }
                        { button("Share", true, context.link().callback(|_| Message::Share)) }
                    </div>
                </header>
                { self.notices(context) }
                <main class={classes!(matches!(view, View::Hidden | View::Beside).then_some("wide"))}>
                    { sides::source(state, lights.source, send) }
                    <section class="table" aria-label="The game">
                        {
                            match mode {
                                Mode::Play => views::strip(state, send),
                                Mode::Compare => compare::tools(state, send),
                                Mode::Draw => html!(<div class="tools">{ report::make_program(state, send) }</div>),
                            }
                        }
                        {
                            match view {
                                View::Reduce => reduce::view(state, send),
                                View::Translate => translation::view(state, send),
                                _ => self.game(false),
                            }
                        }
                    </section>
                    { sides::about(state, &self.choices, send) }
                </main>
                { report::view(state, send) }
            </>
        }
    }
}

fn shortcut(event: &KeyboardEvent) -> Option<Change> {
    let command = event.ctrl_key() || event.meta_key();
    match event.key().to_lowercase().as_str() {
        "escape" => {
            browser::close_menus(None);
            // A dialog closes itself on Escape, if the key is left to it.
            gloo::utils::document().query_selector("dialog").ok()?.is_none().then_some(Change::Discard)
        }
        _ if browser::is_typing(event) => None,
        "z" if command => Some(if event.shift_key() { Change::Redo } else { Change::Undo }),
        "y" if command => Some(Change::Redo),
        _ => None,
    }
}

impl App {
    fn change(&mut self, context: &Context<Self>, change: Change) {
        let entry = match change {
            Change::Visit(_) => Entry::Visit,
            Change::Edit(..) | Change::Annotate(_) => Entry::Typing,
            _ => Entry::Step,
        };
        self.shared = self.shared.filter(|_| matches!(change, Change::Answer(_)));
        self.state.apply(change);
        if !self.state.is_crossing() {
            self.record(context, entry);
        }
        self.work(context);
        if !self.state.is_crossing() {
            self.record(context, entry);
        }
        self.draw();
    }

    fn record(&mut self, context: &Context<Self>, entry: Entry) {
        let link = context.link().clone();
        let refused = !self.address.record(&self.state.document, entry);
        self.recording = refused.then(|| Timeout::new(500, move || link.send_message(Message::Record)));
    }

    fn work(&mut self, context: &Context<Self>) {
        let end = browser::now() + SLICE;
        while self.state.is_busy() && browser::now() < end {
            self.state.apply(Change::Work(STRIDE));
        }
        let link = context.link().clone();
        self.working = self.state.is_busy().then(|| Timeout::new(0, move || link.send_message(Message::Work)));
    }

    fn draw(&mut self) {
        self.choices = self.state.choices();
        self.scene = self.state.scene(true).map(Rc::new);
        self.engines[0].want(self.state.outstanding());
        self.engines[1].want(self.state.errand.clone());
        if self.state.document.mode == Mode::Compare && !address::is_embedded() {
            self.engines[1].warm();
        }
    }

    /// The diagram and the bar under it.
    fn game(&self, compact: bool) -> Html {
        let (state, send) = (&self.state, &self.send);
        let Some(scene) = &self.scene else {
            return html!(<p class="empty">{ "The play appears here once there are no errors." }</p>);
        };
        html! {
            <>
                <Stage scene={Shared(scene.clone())} lights={state.lights()} ghosts={self.ghosts()} drafting={state.draft.is_some()} {send} />
                { bar::view(state, compact, send) }
            </>
        }
    }

    fn embedded(&self, context: &Context<Self>) -> Html {
        let document = &self.state.document;
        let sources = [&document.term.text, &document.right.text]
            .into_iter()
            .filter(|text| !text.is_empty() && document.mode != Mode::Draw);
        html! {
            <main class="table embedded">
                <h1 class="unseen">{ "Riposte" }</h1>
                { self.notices(context) }
                <div class="tools">
                    <div class="sources" tabindex="0" role="group" aria-label="The term">{ for sources.map(|text| editor::listing(text)) }</div>
                    <a href={self.link()} target="_blank" rel="noopener">{ "Open in Riposte" }</a>
                </div>
                { self.game(true) }
            </main>
        }
    }

    fn link(&self) -> String {
        address::base() + &link::encode(&self.state.document)
    }

    fn ghosts(&self) -> Vec<Offered> {
        let offered = |draft: &Draft| {
            let play = self.state.board(draft.layer)?;
            let text =
                notation::spell(&draft.proposed, &draft.proposed.shape.text(play.arena().ty(draft.offer.position)));
            Some(Offered {
                justifier: draft.proposed.action.justifier().map(|number| draft.layer.id(number)),
                text: if draft.layer == Layer::Image { text + " on the right" } else { text },
                expected: draft.is_expected(play),
                forbidden: draft.forbidden(play, self.state.rules()).map(|why| why.to_string()),
            })
        };
        self.choices.iter().filter_map(offered).collect()
    }

    fn notices(&self, context: &Context<Self>) -> Html {
        html! {
            <>
                if let Some(notice) = &self.state.notice {
                    <div class="notice" role="alert">
                        <p>{ prose(notice) }</p>{ button("Dismiss", true, sending(&self.send, Change::Notify(None))) }
                    </div>
                }
                if let Some(copied) = self.shared {
                    <div class="notice share" role="status">
                        <p>{ if copied { "Link copied. It holds the term and the play." } else { "Copy this link. It holds the term and the play." } }</p>
                        <input aria-label="Link" readonly=true value={self.link()} />
                        { button("Close", true, context.link().callback(|_| Message::Shared(None))) }
                        { link::length_warning(&self.link()).map(|warning| html!(<p class="outcome">{ format!("Note that {warning}: see the File menu.") }</p>)) }
                    </div>
                }
            </>
        }
    }
}
