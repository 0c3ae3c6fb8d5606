//! The [`App`]: it owns the state, feeds it changes and slices of time, and keeps the browser in
//! step with it.

use super::address::{self, Address, Entry};
use super::engine::Engine;
use super::progress::Progress;
use super::{Dispatch, browser, keys};
use crate::diagram::Scene;
use crate::document::{Change, Draft, Mode, State, Tab, Topic, link};
use gloo::events::{EventListener, EventListenerOptions};
use gloo::timers::callback::Timeout;
use std::cell::Cell;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use yew::prelude::*;

/// How long the engine may run before the page is drawn, in milliseconds: after a change, and then
/// each time again.
const FIRST_SLICE: f64 = 10.0;
const SLICE: f64 = 50.0;
/// The steps between looks at the clock.
const STRIDE: u64 = 20_000;

pub enum Message {
    Change(Change),
    /// Another slice of time for the engine.
    Work,
    Share,
    Shared(Option<bool>),
    /// Another tab has solved a challenge.
    Progressed,
}

pub struct App {
    pub state: State,
    /// What is derived from the state, kept while only the pointer moves.
    pub scene: Option<Rc<Scene>>,
    pub choices: Vec<Draft>,
    pub verdict: Option<Result<(), String>>,
    pub progress: Progress,
    /// Whether the link was copied, while the share panel is open.
    pub shared: Option<bool>,
    pub send: Dispatch,
    address: Address,
    /// One worker for the open view, and one for what the user asks for.
    engines: [Engine; 2],
    fetching: bool,
    /// Whether the keyboard was used last, and where it should go once the page is drawn.
    keyboard: Rc<Cell<bool>>,
    history: Rc<Cell<keys::History>>,
    landing: &'static [&'static str],
    working: Option<Timeout>,
    _listeners: [EventListener; 4],
}

fn listen(
    context: &Context<App>,
    keyboard: &Rc<Cell<bool>>,
    history: Rc<Cell<keys::History>>,
) -> [EventListener; 4] {
    let (window, link) = (gloo::utils::window(), context.link());
    let (visited, pressed, progressed) =
        (link.callback(Message::Change), link.callback(Message::Change), link.clone());
    let (on_key, on_pointer) = (keyboard.clone(), keyboard.clone());
    let key = move |event: &Event| {
        on_key.set(true);
        if let Some(change) = event.dyn_ref().and_then(|event| keys::shortcut(event, history.get()))
        {
            event.prevent_default();
            pressed.emit(change);
        }
    };
    let options =
        EventListenerOptions { phase: gloo::events::EventListenerPhase::Capture, passive: false };
    [
        EventListener::new_with_options(&window, "keydown", options, key),
        EventListener::new(&window, "pointerdown", move |event| {
            on_pointer.set(false);
            browser::close_menus(Some(event));
        }),
        EventListener::new(&window, "hashchange", move |_| {
            visited.emit(Change::Visit(address::fragment()))
        }),
        EventListener::new(&window, "storage", move |_| {
            progressed.send_message(Message::Progressed)
        }),
    ]
}

impl Component for App {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<Self>) -> App {
        let (send, keyboard) = (context.link().callback(Message::Change), Rc::default());
        let history = Rc::<Cell<_>>::default();
        let mut app = App {
            state: State::default(),
            scene: None,
            choices: Vec::new(),
            verdict: None,
            progress: Progress::default(),
            shared: None,
            address: Address::default(),
            engines: [Engine::new(&send), Engine::new(&send)],
            send,
            fetching: false,
            _listeners: listen(context, &keyboard, history.clone()),
            history,
            keyboard,
            landing: &[],
            working: None,
        };
        app.change(context, Change::Visit(address::fragment()));
        app
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Change(change @ (Change::Focus(_) | Change::Glance(_))) => {
                self.state.apply(change)
            }
            Message::Change(change) => self.change(context, change),
            Message::Work => {
                let length = |state: &State| state.table.play().map(|play| play.len());
                let before = length(&self.state);
                self.work(context, SLICE);
                if length(&self.state) != before || !self.state.is_busy() {
                    self.derive(context);
                    self.record(Entry::Step);
                }
            }
            Message::Share => {
                let link = self.link();
                context.link().send_future(async move {
                    Message::Shared(Some(browser::copy(&link, false).await))
                });
            }
            Message::Shared(copied) => self.shared = copied,
            Message::Progressed => {}
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        self.frame(context.link())
    }

    fn rendered(&mut self, _: &Context<Self>, _first: bool) {
        if !self.state.is_busy() && !self.fetching {
            browser::focus_first(std::mem::take(&mut self.landing));
        }
    }
}

impl App {
    fn change(&mut self, context: &Context<Self>, change: Change) {
        let entry = match change {
            Change::Visit(_) => Entry::Visit,
            Change::Edit(..) | Change::Annotate(_) | Change::Slide(_) | Change::Step(_) => {
                Entry::Typing
            }
            _ => Entry::Step,
        };
        if let Some(landing) = self.landing_after(&change) {
            self.landing = landing;
        }
        self.fetching &= !matches!(change, Change::Course(_));
        self.shared = self.shared.filter(|_| matches!(change, Change::Answer(_)));
        self.state.apply(change);
        // The link is written before the engine runs, so that it holds the work whatever then
        // happens.
        self.record(entry);
        self.work(context, FIRST_SLICE);
        self.record(entry);
        self.derive(context);
    }

    /// Where the keyboard goes after a change that takes away what it was on.
    fn landing_after(&self, change: &Change) -> Option<&'static [&'static str]> {
        match change {
            Change::Help(Some(Topic::Glossary(Some(_)))) => Some(&[".sought"]),
            Change::Attempt(_) | Change::Switch(Tab::Learn) => Some(&[".lesson h2"]),
            // A list that is being walked through with the arrow keys keeps them.
            Change::Open(document)
                if document.lesson != self.state.document.lesson
                    || self.state.document.attempt.is_some() =>
            {
                browser::find("select:focus-visible").is_none().then_some(&[".lesson h2"])
            }
            _ if !self.keyboard.get() => None,
            Change::Take(_)
            | Change::Commit
            | Change::Discard
            | Change::PlayAt { .. }
            | Change::Present => Some(browser::MOVES),
            Change::Check(_) => Some(&[".onward", ".check-attempt"]),
            _ => None,
        }
    }

    fn record(&mut self, entry: Entry) {
        if !self.state.is_crossing() {
            self.address.record(&self.state.document, entry);
        }
    }

    fn work(&mut self, context: &Context<Self>, slice: f64) {
        let end = browser::now() + slice;
        while self.state.is_busy() && browser::now() < end {
            self.state.apply(Change::Work(STRIDE));
        }
        let link = context.link().clone();
        self.working =
            self.state.is_busy().then(|| Timeout::new(0, move || link.send_message(Message::Work)));
    }

    fn derive(&mut self, context: &Context<Self>) {
        let state = &self.state;
        (self.choices, self.scene, self.verdict) =
            (state.choices(), state.shown_scene().map(Rc::new), state.verdict());
        self.history.set(keys::History::of(state));
        self.engines[0].want(state.outstanding());
        self.engines[1].want(state.errand.clone());
        if address::is_embedded() {
            return;
        }
        if state.document.mode == Mode::Compare {
            self.engines[1].warm();
        }
        if let Some(key) = state.earned().filter(|_| self.verdict == Some(Ok(()))) {
            self.progress.add(key);
        }
        if state.needs_course() && !std::mem::replace(&mut self.fetching, true) {
            let course = async {
                browser::fetch("course.json")
                    .await
                    .and_then(|text| serde_json::from_str(&text).ok())
            };
            context.link().send_future(async move {
                Message::Change(Change::Course(course.await.map(Rc::new)))
            });
        }
    }

    pub fn link(&self) -> String {
        address::base() + &link::encode(&self.state.document)
    }
}
