//! The [`App`]: it owns the state, feeds it changes and slices of time, and keeps the browser in
//! step with it.

use super::address::{self, Address, Entry};
use super::handover::{self, Successor};
use super::progress::Progress;
use super::worker::JobWorker;
use super::{Dispatch, browser, keys};
use crate::app::{
    AttemptChange, Change, DialogChange, DocumentChange, FormChange, InsideChange, LanguageChange,
    LearnChange, MoveChange, SlideChange, State, Tab, Topic, ViewChange,
};
use crate::course::Course;
use crate::course::grading::Report;
use crate::diagram::Scene;
use crate::document::{Mode, json, link};
use crate::lang;
use crate::playing::Choice;
use gloo::events::{EventListener, EventListenerOptions};
use gloo::timers::callback::Timeout;
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use wasm_bindgen::JsCast;
use yew::AppHandle;
use yew::prelude::*;

/// How long the engine may run before the page is drawn, in milliseconds: after a change, and then
/// each time again.
const FIRST_SLICE: f64 = 10.0;
const SLICE: f64 = 50.0;
/// How long a text with an error must rest before its language is looked for, in milliseconds.
const TYPING_PAUSE: u32 = 350;
/// How long the worker is left alone before it is asked what is inside the program, so that the
/// move is painted first: before it has been fetched, and after that.
const FIRST_LOOK_PAUSE: u32 = 250;
const LOOK_PAUSE: u32 = 20;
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
    /// The user has stopped typing for long enough to ask what language the text is in.
    Identify,
    /// It is time to ask what is inside the program.
    LookInside,
    /// The answer to that, which changes no scene.
    Seen(Change),
    HandOver(Successor),
}

/// Lets the page take itself down.
#[derive(Clone, Default, Properties)]
pub struct Handle {
    running: Rc<RefCell<Option<AppHandle<App>>>>,
}

impl PartialEq for Handle {
    fn eq(&self, other: &Handle) -> bool {
        Rc::ptr_eq(&self.running, &other.running)
    }
}

impl Handle {
    pub fn keep(&self, running: AppHandle<App>) {
        self.running.replace(Some(running));
    }

    fn stop(&self) {
        if let Some(running) = self.running.take() {
            running.destroy();
        }
    }
}

pub struct App {
    pub state: State,
    /// What is derived from the state, kept while only the pointer moves.
    pub scene: Option<Rc<Scene>>,
    pub choices: Vec<Choice>,
    pub report: Option<Report>,
    pub progress: Progress,
    /// Whether the link was copied, while the share panel is open.
    pub shared: Option<bool>,
    pub send: Dispatch,
    address: Address,
    view_worker: JobWorker,
    /// For the jobs that the user asks for.
    request_worker: JobWorker,
    language_worker: JobWorker,
    inside_worker: JobWorker,
    looking: Option<Timeout>,
    typing: Option<Timeout>,
    has_asked_for_ml: bool,
    fetching: bool,
    /// Whether the keyboard was used last, and where it should go once the page is drawn.
    keyboard: Rc<Cell<bool>>,
    history: Rc<Cell<keys::History>>,
    landing: &'static [&'static str],
    working: Option<Timeout>,
    _listeners: [EventListener; 4],
}

/// Opens what the address bar holds.
fn visit() -> Change {
    DocumentChange::Visit(address::fragment()).into()
}

fn listen(
    context: &Context<App>,
    keyboard: &Rc<Cell<bool>>,
    history: Rc<Cell<keys::History>>,
) -> [EventListener; 4] {
    let window = gloo::utils::window();
    let visited = context.link().callback(Message::Change);
    let pressed = visited.clone();
    let progressed = context.link().clone();
    let on_key = keyboard.clone();
    let on_pointer = keyboard.clone();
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
        EventListener::new(&window, "hashchange", move |_| visited.emit(visit())),
        EventListener::new(&window, "storage", move |_| {
            progressed.send_message(Message::Progressed)
        }),
    ]
}

impl Component for App {
    type Message = Message;
    type Properties = Handle;

    fn create(context: &Context<Self>) -> App {
        let send = context.link().callback(Message::Change);
        let keyboard = Rc::default();
        let history = Rc::<Cell<_>>::default();
        let mut app = App {
            state: State::default(),
            scene: None,
            choices: Vec::new(),
            report: None,
            progress: Progress::default(),
            shared: None,
            address: Address::default(),
            view_worker: JobWorker::new(&send),
            request_worker: JobWorker::new(&send),
            language_worker: JobWorker::new(&send),
            inside_worker: JobWorker::new(&context.link().callback(Message::Seen)),
            looking: None,
            typing: None,
            has_asked_for_ml: false,
            send,
            fetching: false,
            _listeners: listen(context, &keyboard, history.clone()),
            history,
            keyboard,
            landing: &[],
            working: None,
        };
        let inherited = lang::has_ml().then(handover::inherited).flatten();
        let must_visit = inherited.as_ref().is_none_or(State::awaits_address);
        app.state = inherited.unwrap_or_default();
        if must_visit {
            app.change(context, visit());
        } else {
            app.catch_up(context, Entry::Typing);
        }
        app
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Change(
                change @ (Change::Focus(_) | Change::Inside(InsideChange::Point(..))),
            )
            | Message::Seen(change) => self.state.apply(change),
            Message::LookInside => {
                self.looking = None;
                self.inside_worker.want(self.state.pending_inside_job());
                return false;
            }
            Message::Change(change) => self.change(context, change),
            Message::Work => {
                let before = self.state.open.progress();
                self.work(context, SLICE);
                if self.state.open.progress() != before || !self.state.open.has_work() {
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
            Message::Identify => self.language_worker.want(self.state.pending_language_job()),
            Message::HandOver(successor) => {
                let handle = context.props().clone();
                successor.start(&self.state, move || handle.stop());
            }
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        self.layout(context.link())
    }

    fn rendered(&mut self, context: &Context<Self>, _first: bool) {
        if self.looking.is_none() && self.state.is_inside_open() && !address::is_embedded() {
            let link = context.link().clone();
            let pause = if self.inside_worker.is_warm() { LOOK_PAUSE } else { FIRST_LOOK_PAUSE };
            self.looking = (self.state.open.length() > 0)
                .then(|| Timeout::new(pause, move || link.send_message(Message::LookInside)));
        }
        if !self.state.open.is_busy() && !self.fetching {
            browser::focus_first(std::mem::take(&mut self.landing));
        }
    }
}

impl App {
    fn change(&mut self, context: &Context<Self>, change: Change) {
        let entry = match change {
            Change::Document(DocumentChange::Visit(_)) => Entry::Visit,
            Change::Document(DocumentChange::Edit(..))
            | Change::Language(LanguageChange::EditSignature(_))
            | Change::Form(FormChange::Annotate(_))
            | Change::Slide(SlideChange::Step(_))
            | Change::View(ViewChange::Step(_)) => Entry::Typing,
            _ => Entry::Step,
        };
        if let Some(landing) = self.landing_after(&change) {
            self.landing = landing;
        }
        self.fetching &= !matches!(change, Change::Learn(LearnChange::Fetched(_)));
        self.shared = self.shared.filter(|_| matches!(change, Change::Answer(_)));
        self.state.apply(change);
        self.catch_up(context, entry);
    }

    fn catch_up(&mut self, context: &Context<Self>, entry: Entry) {
        // The link is written before the engine runs, so that it holds the work whatever then
        // happens.
        self.record(entry);
        self.work(context, FIRST_SLICE);
        self.record(entry);
        self.derive(context);
    }

    /// Where the keyboard goes after a change that takes away what it was on.
    fn landing_after(&self, change: &Change) -> Option<&'static [&'static str]> {
        let open = self.state.document();
        match change {
            Change::Dialog(DialogChange::Help(Topic::Glossary(Some(_)))) => Some(&[".sought"]),
            Change::Learn(LearnChange::Guess(_)) => Some(&[".step"]),
            Change::Learn(LearnChange::Open(id, _)) if open.lesson.as_ref() == Some(id) => {
                Some(&[".step"])
            }
            Change::Dialog(DialogChange::CourseMap) => Some(&[".course .next"]),
            Change::Attempt(AttemptChange::Begin(_))
            | Change::Document(DocumentChange::Switch(Tab::Learn)) => Some(&[".lesson h2"]),
            // A list that is being walked through with the arrow keys keeps them.
            Change::Learn(LearnChange::Open(..)) => {
                browser::find("select:focus-visible").is_none().then_some(&[".lesson h2"])
            }
            _ if !self.keyboard.get() => None,
            Change::Inside(InsideChange::StepThrough(_)) => Some(&[".table .tools button"]),
            Change::Move(MoveChange::Take(_) | MoveChange::PlayAt { .. })
            | Change::Form(FormChange::Commit | FormChange::Close)
            | Change::Move(MoveChange::DeleteLine(_))
            | Change::Slide(SlideChange::Toggle) => Some(browser::MOVES),
            Change::Attempt(AttemptChange::Check | AttemptChange::CheckNone) => {
                Some(&[".onward", ".check-attempt"])
            }
            _ => None,
        }
    }

    fn record(&mut self, entry: Entry) {
        if !self.state.open.is_transferring() && !self.state.awaits_address() {
            self.address.record(self.state.document(), entry);
        }
    }

    fn work(&mut self, context: &Context<Self>, slice: f64) {
        let end = browser::now() + slice;
        while self.state.open.has_work() && browser::now() < end {
            self.state.apply(Change::Work(STRIDE));
        }
        let link = context.link().clone();
        self.working = self
            .state
            .open
            .has_work()
            .then(|| Timeout::new(0, move || link.send_message(Message::Work)));
    }

    fn derive(&mut self, context: &Context<Self>) {
        for key in self.state.take_loaded_progress() {
            self.progress.add(key);
        }
        let state = &self.state;
        self.choices = state.open.choices();
        self.scene = state.scene().map(Rc::new);
        let is_pass =
            |report: &Option<Report>| report.as_ref().is_some_and(|it| it.basis.is_some());
        let was_solved = is_pass(&self.report);
        self.report = state.report();
        let is_solved = is_pass(&self.report);
        if is_solved && !was_solved && self.landing.is_empty() {
            self.landing = &[".onward"];
        }
        self.history.set(keys::History::of(state));
        self.view_worker.want(state.pending_view_job());
        self.request_worker.want(state.requested_job());
        if state.needs_ml() && !self.has_asked_for_ml {
            self.has_asked_for_ml = true;
            handover::fetch(context.link());
        }
        if address::is_embedded() {
            return;
        }
        let link = context.link().clone();
        self.typing = (state.pending_language_job())
            .map(|_| Timeout::new(TYPING_PAUSE, move || link.send_message(Message::Identify)));
        if state.document().mode == Mode::Compare
            || state.attempt().is_some_and(|attempt| attempt.challenge.is_slow())
        {
            self.request_worker.warm();
        }
        if let Some(key) = state.earned().filter(|_| is_solved) {
            self.progress.add(key);
        }
        if state.needs_course() && !self.fetching {
            self.fetching = true;
            context.link().send_future(async {
                let text = browser::fetch("course.json").await;
                let course = text.and_then(|text| json::read(&text).ok()).map(Course::completed);
                Message::Change(LearnChange::Fetched(course.map(Rc::new)).into())
            });
        }
    }

    pub fn link(&self) -> String {
        address::base() + &link::encode(self.state.document())
    }
}
