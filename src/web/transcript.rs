//! The pane that shows the user's moves as code. A worker of its own writes that, for as long as
//! the pane is open.

use super::editor::highlighted;
use super::pane::Pane;
use super::widgets::{CopyButton, markup, prose, sending};
use super::worker::JobWorker;
use super::{Dispatch, browser};
use crate::app::job::{Answer, Job};
use crate::app::{Change, FocusChange, State};
use crate::diagram::MoveId;
use crate::document::{Mode, Reading};
use crate::game::{MoveNumber, Side, marks};
use crate::lang::Language;
use gloo::timers::callback::Timeout;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

/// How long the page has to paint a reply before its code is asked for, in milliseconds.
const PAUSE: u32 = 80;

pub fn view(state: &State, send: &Dispatch) -> Html {
    let document = state.document();
    if document.mode == Mode::Draw || document.is_course_work() {
        return Html::default();
    }
    let job = state.transcript_job().map(Rc::new);
    let (is_busy, focus) = (state.open.is_busy(), state.focused_move());
    let is_wanted = document.reading() == Reading::Program;
    html! {
        <Pane title="Your moves, as code" {is_wanted}>
            <Listing {job} {is_busy} {focus} {send} />
        </Pane>
    }
}

#[derive(PartialEq, Properties)]
struct Props {
    job: Option<Rc<Job>>,
    /// Whether the play is about to change.
    is_busy: bool,
    focus: Option<MoveNumber>,
    send: Dispatch,
}

struct Listing {
    worker: JobWorker,
    /// A job is left to finish, since giving it up would mean loading the worker again.
    is_working: bool,
    pause: Option<Timeout>,
    /// It stays on show until the next is done.
    done: Option<Box<(Job, Answer)>>,
    lines: Vec<Line>,
    /// Whether the hole has yet to be scrolled to.
    is_new: bool,
}

struct Line {
    html: AttrValue,
    moves: Vec<MoveNumber>,
    is_here: bool,
}

impl Component for Listing {
    /// What the worker says, or nothing at the end of a pause.
    type Message = Option<Change>;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Listing {
        Listing {
            worker: JobWorker::new(&context.link().callback(Some)),
            is_working: false,
            pause: None,
            done: None,
            lines: Vec::new(),
            is_new: false,
        }
    }

    fn update(&mut self, context: &Context<Self>, message: Option<Change>) -> bool {
        let Some(Change::Answer(done)) = message else {
            let job = self.pending_job(context.props()).cloned();
            self.is_working = job.is_some();
            self.pause = None;
            self.worker.want(job);
            return false;
        };
        self.lines = match &*done {
            (Job::Transcribe(asked), Answer::Transcript(code, _)) => lines(code, asked.language),
            _ => Vec::new(),
        };
        self.done = Some(done);
        self.is_working = false;
        self.is_new = true;
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let props = context.props();
        let hint = |text: &str| html!(<p class="hint">{ prose(text) }</p>);
        match self.done.as_deref() {
            _ if props.job.is_none() => hint("Make a move, and the code that makes it grows here."),
            Some((Job::Transcribe(asked), Answer::Transcript(_, runnable))) => html! {
                <div class="transcript">
                    <pre translate="no" tabindex="0" role="group" aria-label="Your moves, as code">
                        { for self.lines.iter().map(|line| line.view(props)) }
                    </pre>
                    <CopyButton label="Copy code" text={runnable.clone()} />
                    { (!asked.language.is_ml()).then(|| hint("Calling `term` runs the term.")) }
                </div>
            },
            Some((_, Answer::Refused(why))) => hint(&format!("No code can be written: {why}.")),
            _ => hint("Working…"),
        }
    }

    fn rendered(&mut self, context: &Context<Self>, _first: bool) {
        if context.props().job.is_none() {
            self.done = None;
        }
        if !self.is_working && self.pause.is_none() && self.pending_job(context.props()).is_some() {
            let link = context.link().clone();
            self.pause = Some(Timeout::new(PAUSE, move || link.send_message(None)));
        }
        if std::mem::take(&mut self.is_new) {
            scroll_to_hole();
        }
    }
}

impl Listing {
    fn pending_job<'a>(&self, props: &'a Props) -> Option<&'a Job> {
        let is_done = |job: &Job| self.done.as_ref().is_some_and(|done| done.0 == *job);
        props.job.as_deref().filter(|job| !props.is_busy && !is_done(job))
    }
}

fn lines(marked: &str, language: Language) -> Vec<Line> {
    let shown = marks::filled(marked, "...", "...");
    let line = |(html, marked): (String, &str)| Line {
        html: html.into(),
        moves: marks::moves(marked).collect(),
        is_here: marks::has_here(marked),
    };
    let html = highlighted(shown.trim_end(), language, None, &[], None);
    html.into_iter().zip(marked.lines()).map(line).collect()
}

impl Line {
    fn view(&self, Props { focus, send, .. }: &Props) -> Html {
        let is_lit = focus.is_some_and(|focus| self.moves.contains(&focus));
        let class = classes!(is_lit.then_some("lit"), self.is_here.then_some("here"));
        let own = self.moves.iter().rfind(|number| number.side() == Side::Opponent);
        let pointed = own.or(self.moves.first()).copied().map(MoveId::Play);
        let onmouseenter = sending(send, FocusChange::Set(pointed));
        let onmouseleave = sending(send, FocusChange::Set(None));
        html!(<div {class} {onmouseenter} {onmouseleave}>{ markup(self.html.clone()) }</div>)
    }
}

/// Only the listing scrolls, so that the page stays where it is.
fn scroll_to_hole() -> Option<()> {
    let hole: HtmlElement = browser::find(".transcript .here")?.dyn_into().ok()?;
    let listing = hole.parent_element()?;
    listing.set_scroll_top(hole.offset_top() - listing.client_height() / 2);
    Some(())
}
