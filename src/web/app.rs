//! The [`App`]: it owns the state, feeds it changes and slices of time, and lays out the page.

use super::address::{self, Address, Entry};
use super::arena::ArenaTree;
use super::editor::Editor;
use super::engine::Engine;
use super::menu::Examples;
use super::stage::{Offered, Shared, Stage};
use super::widgets::{button, checkbox, prose, sending};
use super::{Dispatch, bar, browser, reduce, stack, translation, views};
use crate::diagram::{Layer, Scene, Style};
use crate::document::{Change, Draft, State, View, link};
use crate::game::{Action, Model, notation};
use crate::lang::Spelling;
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
    engine: Engine,
    working: Option<Timeout>,
    recording: Option<Timeout>,
    _listeners: [EventListener; 2],
}

impl Component for App {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<Self>) -> App {
        let send = context.link().callback(Message::Change);
        let (visit, keys, window) = (send.clone(), send.clone(), gloo::utils::window());
        let listeners = [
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
            engine: Engine::new(&send),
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
                context.link().send_future(async move { Message::Shared(Some(browser::copy(&link).await)) });
            }
            Message::Shared(copied) => self.shared = copied,
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (state, send, lights) = (&self.state, &self.send, self.state.lights());
        let text = AttrValue::from(state.document.term.text.clone());
        html! {
            <>
                <header class="top">
                    <h1>{ "Riposte" }</h1>
                    <p class="motto">{ "game semantics that you can play" }</p>
                    <div class="actions">{ self.options() }{ button("Share", true, context.link().callback(|_| Message::Share)) }</div>
                </header>
                { self.notices(context) }
                <main class={classes!(matches!(state.document.view, View::Hidden | View::Beside).then_some("wide"))}>
                    <section class="side source" aria-label="The term">
                        <Examples term={text.clone()} {send} />
                        <Editor label="Term" {text} error={state.table.error.clone()} lit={lights.source} onedit={send.reform(Change::Edit)}
                            onpick={send.reform(Change::Pick)} />
                        { self.signature() }
                        { views::badges(state, send) }
                    </section>
                    <section class="table" aria-label="The game">
                        { views::strip(state, send) }
                        if state.document.view == View::Reduce {
                            { reduce::view(state, send) }
                        } else if state.document.view == View::Translate {
                            { translation::view(state, send) }
                        } else if let Some(scene) = &self.scene {
                            <Stage scene={Shared(scene.clone())} {lights} ghosts={self.ghosts()} drafting={state.draft.is_some()} {send} />
                            { bar::view(state, send) }
                        } else {
                            <p class="empty">{ "The play appears here once the term has no errors." }</p>
                        }
                    </section>
                    <section class="side about" aria-label="The arena">{ self.about() }</section>
                </main>
            </>
        }
    }
}

fn shortcut(event: &KeyboardEvent) -> Option<Change> {
    let command = event.ctrl_key() || event.meta_key();
    match event.key().to_lowercase().as_str() {
        "escape" => Some(Change::Discard),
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
            Change::Edit(_) => Entry::Typing,
            _ => Entry::Step,
        };
        self.state.apply(change);
        self.shared = None;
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
        self.engine.want(self.state.outstanding());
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
            })
        };
        self.choices.iter().filter_map(offered).collect()
    }

    fn options(&self) -> Html {
        let style = &self.state.document.style;
        let monad = self.state.document.model == Model::Monad;
        let restyle = |style| sending(&self.send, Change::Restyle(style));
        html! {
            <details class="menu">
                <summary>{ "Options" }</summary>
                <div class="sheet">
                    { checkbox("Justification pointers", style.justification, restyle(Style { justification: !style.justification, ..style.clone() })) }
                    { checkbox("Control pointers", style.control, restyle(Style { control: !style.control, ..style.clone() })) }
                    if self.state.document.view != View::Beside {
                        { checkbox("Exception monad, in place of control pointers", monad,
                            sending(&self.send, Change::Remodel(if monad { Model::Control } else { Model::Monad }))) }
                    }
                </div>
            </details>
        }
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
                    </div>
                }
            </>
        }
    }

    fn signature(&self) -> Html {
        let Some(session) = &self.state.table.session else { return Html::default() };
        if self.state.table.error.is_some() {
            return html!(<p class="hint">{ "The play goes on against the last term that had no error." }</p>);
        }
        html! {
            <>
                <p class="signature" aria-label="Type">{ ": " }{ session.program.signature.result.spelled(Spelling::Unicode) }</p>
                if session.program.defaulted {
                    <p class="hint">{ prose("The term leaves part of this type open, so that part is taken to be `1`. To choose, end the term with `: T`.") }</p>
                }
            </>
        }
    }

    fn about(&self) -> Html {
        let Some(play) = self.state.table.play() else { return Html::default() };
        let playable = |draft: &Draft| (draft.offer.position, matches!(draft.proposed.action, Action::Exn(_)));
        let lit =
            self.state.focus.and_then(|number| play.get(number)).map(|entry| (entry.position, entry.played.clone()));
        html! {
            <>
                <h2>{ "Open questions" }</h2>
                { stack::view(play, &self.send) }
                <h2>{ "Arena" }</h2>
                <ArenaTree arena={Shared(play.arena().clone())} model={play.model()} {lit} send={&self.send}
                    playable={self.choices.iter().map(playable).collect::<Vec<_>>()} />
                <p class="hint legend">
                    <b class="opponent">{ "O" }</b>{ "pponent is outlined, " }<b class="player">{ "P" }</b>{ "layer shaded. " }
                    <b>{ "Q" }</b>{ "uestions are round, " }<b>{ "A" }</b>{ "nswers square. A solid arrow goes to a move's justifier, \
                    and a dashed one is its control pointer." }
                </p>
            </>
        }
    }
}
