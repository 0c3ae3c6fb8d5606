//! The Learn tab's panel: a lesson with its challenges, or one challenge with its hints and its
//! verdict.

use super::editor::listing;
use super::progress::Progress;
use super::widgets::{button, markup, paragraphs, prose, select, sending};
use super::{Dispatch, options};
use crate::diagram::{Figure, Style, svg};
use crate::document::challenge::{Attempt, Kind};
use crate::document::course::{Course, Lesson, progress_key};
use crate::document::{Change, State};
use std::rc::Rc;
use yew::prelude::*;

fn open(lesson: &Lesson, played: bool) -> Change {
    Change::Open(Box::new(lesson.opened(played)))
}

pub fn panel(state: &State, progress: &Progress, send: &Dispatch) -> Html {
    let (first, second) = match (&state.document.attempt, state.lesson(), &state.course) {
        (Some(attempt), ..) => (challenge(state, attempt, send), Html::default()),
        (None, Some((index, lesson)), Some(course)) => {
            (before(course, index, progress, send), after(course, index, lesson, progress, send))
        }
        (None, None, Some(course)) => (
            contents(course, 0, progress, send),
            html!(<p>{ "The course no longer has the lesson that this link names." }</p>),
        ),
        _ => (html!(<p class="hint">{ "Loading the course…" }</p>), Html::default()),
    };
    // A new key for each lesson and challenge, so that each is read from its top.
    let key = format!(
        "{:?}{:?}",
        state.document.lesson,
        state.document.attempt.as_ref().map(|attempt| &attempt.challenge.id)
    );
    html!(<section {key} class="lesson" aria-label="The lesson" tabindex="0"><div class="before">{ first }</div><div class="after">{ second }</div></section>)
}

fn contents(course: &Rc<Course>, index: usize, progress: &Progress, send: &Dispatch) -> Html {
    let entry = |(index, lesson): (usize, &Lesson)| {
        let done = lesson
            .challenges
            .iter()
            .all(|challenge| progress.has(&progress_key(&lesson.id, &challenge.id)));
        format!("{}. {}{}", index + 1, lesson.title, if done { " ✓" } else { "" })
    };
    let opened = course.clone();
    select(
        "Lesson",
        course.lessons.iter().enumerate().map(entry),
        index,
        send.reform(move |index: usize| open(&opened.lessons[index], false)),
    )
}

fn before(course: &Rc<Course>, index: usize, progress: &Progress, send: &Dispatch) -> Html {
    let lesson = &course.lessons[index];
    html! {
        <>
            { contents(course, index, progress, send) }
            <h2 tabindex="-1">{ &lesson.title }</h2>
            { paragraphs(&lesson.before, send) }
            <p>{ button("Play it for me", true, sending(send, open(lesson, true))) }</p>
        </>
    }
}

fn after(
    course: &Course,
    index: usize,
    lesson: &Lesson,
    progress: &Progress,
    send: &Dispatch,
) -> Html {
    let entry = |challenge: &crate::document::challenge::Challenge| {
        let solved = progress.has(&progress_key(&lesson.id, &challenge.id));
        html! {
            <li>
                { button(&challenge.title, true, sending(send, Change::Attempt(Box::new(challenge.clone())))) }
                if solved { <span class="solved">{ " ✓ solved" }</span> }
            </li>
        }
    };
    html! {
        <>
            { paragraphs(&lesson.after, send) }
            <h3>{ "Challenges" }</h3>
            <ul class="challenges">{ for lesson.challenges.iter().map(entry) }</ul>
            { course.lessons.get(index + 1).map(|next| html!(<p>{ button(&format!("Next: {}", next.title), true, sending(send, open(next, false))) }</p>)) }
        </>
    }
}

fn challenge(state: &State, attempt: &Attempt, send: &Dispatch) -> Html {
    let Attempt { challenge, hints, .. } = attempt;
    let more = match (challenge.hints.len().saturating_sub(*hints), challenge.solution.is_empty()) {
        (1.., _) => Some(if *hints == 0 { "Hint" } else { "Another hint" }),
        (0, false) => Some("Show the solution"),
        (0, true) => None,
    };
    let target = challenge.target().ok().filter(|_| challenge.kind == Kind::Write);
    let figure = target.map(|play| {
        markup(svg::document(
            &Figure::of(&play, None).scene(&Style::default()),
            &challenge.play,
            "",
        ))
    });
    html! {
        <>
            { state.lesson().map(|(_, lesson)| html!(<p>{ button(&format!("‹ {}", lesson.title), true, sending(send, open(lesson, false))) }</p>)) }
            <h2 tabindex="-1">{ &challenge.title }</h2>
            { paragraphs(&challenge.instructions, send) }
            { figure.map(|figure| html!(<div class="preview" translate="no">{ figure }</div>)) }
            { options::summary(state.rules()) }
            <div role="status">{ for challenge.hints.iter().take(*hints).map(|hint| html!(<div class="given-hint">{ paragraphs(hint, send) }</div>)) }</div>
            <p class="controls">
                { more.map(|more| button(more, true, sending(send, Change::Hint))) }
                { button("Start again", true, sending(send, Change::Retry)) }
            </p>
            <p class="hint">{ "To hand in your work, press Share: the link holds the challenge and your attempt." }</p>
        </>
    }
}

/// The terms of a challenge that the user may not edit.
pub fn fixed_terms(state: &State) -> Option<Html> {
    let start = &state.fixed_challenge()?.start;
    let labelled = |(label, text): (&str, &String)| html!(<div>if !start.right.text.is_empty() { <h2>{ label }</h2> }{ listing(text) }</div>);
    let terms = [("Left", &start.term.text), ("Right", &start.right.text)]
        .into_iter()
        .filter(|(_, text)| !text.is_empty());
    Some(terms.map(labelled).collect())
}

/// The button that checks an attempt, what it found, and the way on.
pub fn verdict(
    state: &State,
    attempt: &Attempt,
    verdict: Option<&Result<(), String>>,
    send: &Dispatch,
) -> Html {
    let onward = state.lesson().zip(state.course.as_ref()).and_then(|((index, lesson), course)| {
        let mut later = lesson
            .challenges
            .iter()
            .skip_while(|challenge| challenge.id != attempt.challenge.id)
            .skip(1);
        let next =
            later.next().map(|next| ("Next challenge", Change::Attempt(Box::new(next.clone()))));
        next.or_else(|| Some(("Next lesson", open(course.lessons.get(index + 1)?, false))))
    });
    let shown = attempt.hints > attempt.challenge.hints.len();
    html! {
        <div class="tools verdict">
            if let Some(Ok(())) = verdict {
                { onward.map(|(text, change)| html!(<button type="button" class="primary onward" onclick={sending(send, change)}>{ text }</button>)) }
            } else {
                <button type="button" class="primary check-attempt" onclick={sending(send, Change::Check(false))}>{ "Check" }</button>
                { (attempt.challenge.kind == Kind::Predict).then(|| button("Player has no reply", true, sending(send, Change::Check(true)))) }
            }
            <p role="status">{
                match verdict {
                    Some(Ok(())) => html!(<b class="solved">{ if shown { "This is a solution. Start again to try it yourself." } else { "✓ Solved." } }</b>),
                    Some(Err(why)) => html!(<span class="alert">{ "Not yet. " }{ prose(why) }</span>),
                    None => Html::default(),
                }
            }</p>
        </div>
    }
}
