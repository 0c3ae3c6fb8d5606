//! The Learn tab's panel: one step of a lesson, and the list of its challenges.

use super::progress::Progress;
use super::widgets::{change_button, paragraphs, rich, select, sending, sending_with};
use super::{Dispatch, challenge};
use crate::app::{AttemptChange, Change, DialogChange, LearnChange, State};
use crate::course::{Course, Lesson, Step, Track};
use crate::document::challenge::{Challenge, Kind};
use crate::document::{Document, Mode};
use std::rc::Rc;
use yew::prelude::*;

/// The most lines of a term that stands above the diagram.
const SHORT: usize = 5;

pub fn open(lesson: &Lesson, step: usize) -> Change {
    LearnChange::Open(lesson.id.clone(), step).into()
}

pub fn begin(challenge: &Challenge) -> Change {
    AttemptChange::Begin(Box::new(challenge.clone())).into()
}

/// The button that Enter presses.
pub fn onward((text, change): (&str, Change), send: &Dispatch) -> Html {
    let onclick = sending(send, change);
    html!(<button type="button" class="primary onward" title="Enter" {onclick}>{ text }</button>)
}

/// What follows the whole of a lesson.
pub fn way_out(course: &Course, lesson: &Lesson) -> (&'static str, Change) {
    match course.after(lesson) {
        Some(next) if next.track == Track::Modules => ("Next module", open(next, 0)),
        Some(next) => ("Next lesson", open(next, 0)),
        None => ("See the course map", DialogChange::CourseMap.into()),
    }
}

/// The class by which the page makes room for the terms. It goes by those that were given, so that
/// nothing moves while they are edited.
pub fn room(state: &State) -> &'static str {
    let lesson = state.lesson().map(|lesson| lesson.opened(state.document().lesson_step));
    let given = state.attempt().map(|attempt| &attempt.challenge.start).or(lesson.as_ref());
    let is_long = |it: &Document| it.mode != Mode::Compare && it.term.text.lines().count() > SHORT;
    match state.attempt_kind() {
        Some(Kind::Write | Kind::Carry) => "writing",
        Some(Kind::Client | Kind::Mend) => "abreast",
        _ if state.document().language.is_ml() => "abreast",
        _ if given.is_some_and(is_long) => "long",
        _ => "short",
    }
}

pub fn panel(state: &State, progress: &Progress, send: &Dispatch) -> Html {
    let [first, second] = match (state.attempt(), state.lesson(), state.course()) {
        (Some(attempt), ..) => challenge::panel(state, attempt, send),
        (None, Some(lesson), Some(course)) => {
            [step(state, course, lesson, progress, send), challenges(lesson, progress, send)]
        }
        (None, None, Some(course)) => [
            contents(course, None, progress, send),
            html!(<p>{ "The course no longer has the lesson that this link names." }</p>),
        ],
        _ => [html!(<p class="hint">{ "Loading the course…" }</p>), Html::default()],
    };
    // A new key for each lesson and challenge, so that each is read from its top.
    let challenge = state.attempt().map(|attempt| &attempt.challenge.id);
    let key = format!("{:?}{challenge:?}", state.document().lesson);
    let class = classes!("before", challenge.map(|_| "task"));
    html! {
        <section {key} class="lesson" aria-label="The lesson" tabindex="0">
            <div {class}>{ first }</div>
            <div class="after">{ second }</div>
        </section>
    }
}

fn contents(
    course: &Rc<Course>,
    open_id: Option<&str>,
    progress: &Progress,
    send: &Dispatch,
) -> Html {
    let entry = |(number, lesson): (usize, &Lesson)| {
        let tick = if lesson.unsolved(&|key| progress.has(key)).is_none() { " ✓" } else { "" };
        match lesson.track {
            Track::Games => format!("{number}. {}{tick}", lesson.title),
            Track::Modules => format!("Break this module: {}{tick}", lesson.title),
        }
    };
    let chosen = course.lessons.iter().position(|lesson| Some(&*lesson.id) == open_id);
    let listed = course.clone();
    let pick = sending_with(send, move |index: usize| open(&listed.lessons[index], 0));
    html! {
        <div class="contents-row">
            { select("Lesson", (1..).zip(&course.lessons).map(entry), chosen.unwrap_or(0), pick) }
            { change_button("Course map", true, send, DialogChange::CourseMap) }
        </div>
    }
}

fn step(
    state: &State,
    course: &Rc<Course>,
    lesson: &Lesson,
    progress: &Progress,
    send: &Dispatch,
) -> Html {
    let index = lesson.step_of(state.document());
    let Some(step) = lesson.steps.get(index) else { return Html::default() };
    let next = match lesson.unsolved(&|key| progress.has(key)) {
        _ if index + 1 < lesson.steps.len() => ("Next", open(lesson, index + 1)),
        Some(challenge) => ("Take a challenge", begin(challenge)),
        None => way_out(course, lesson),
    };
    let place = format!("Step {} of {}", index + 1, lesson.steps.len());
    html! {
        <>
            { contents(course, Some(&lesson.id), progress, send) }
            <h2 tabindex="-1">{ &lesson.title }</h2>
            <div key={index} class="step" tabindex="-1">
                { state.guess().map(|(before, guess)| reveal(before, guess, send)) }
                { paragraphs(&step.text, send) }
                if !step.choices.is_empty() { { prediction(step, send) } }
            </div>
            <p class="controls steps">
                { change_button("Back", index > 0, send, open(lesson, index.saturating_sub(1))) }
                <span class="hint">{ place }</span>
                if step.choices.is_empty() { { onward(next, send) } }
            </p>
        </>
    }
}

fn prediction(step: &Step, send: &Dispatch) -> Html {
    let choice = |(index, text): (usize, &String)| {
        let onclick = sending(send, LearnChange::Guess(index));
        html!(<button type="button" {onclick}>{ rich(text, send) }</button>)
    };
    html! {
        <div class="prediction" role="group" aria-label="Your prediction">
            <p><b>{ "Predict. " }</b>{ rich(&step.ask, send) }</p>
            <p class="controls">{ for step.choices.iter().enumerate().map(choice) }</p>
        </div>
    }
}

fn reveal(before: &Step, guess: usize, send: &Dispatch) -> Html {
    let choice = |index: usize| before.choices.get(index).map(|text| rich(text, send));
    match guess == before.answer {
        true => html!(<p class="solved">{ "✓ Right: " }{ choice(guess) }</p>),
        false => html! {
            <p class="alert">
                { "✗ You said: " }{ choice(guess) }{ ". In fact: " }{ choice(before.answer) }
            </p>
        },
    }
}

fn challenges(lesson: &Lesson, progress: &Progress, send: &Dispatch) -> Html {
    let entry = |challenge: &Challenge| {
        let is_solved = lesson.is_solved(challenge, &|key| progress.has(key));
        html! {
            <li>
                { change_button(&challenge.title, true, send, begin(challenge)) }
                if is_solved { <span class="solved">{ " ✓ solved" }</span> }
            </li>
        }
    };
    html! {
        <>
            <h3>{ "Challenges" }</h3>
            <ul class="challenges">{ for lesson.challenges.iter().map(entry) }</ul>
        </>
    }
}
