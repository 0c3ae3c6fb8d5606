//! The Learn tab's panel: a lesson with its challenges, or one challenge with its hints and its
//! verdict.

use super::editor::listing;
use super::progress::Progress;
use super::widgets::{change_button, markup, paragraphs, prose, select, sending, sending_with};
use super::{Dispatch, options};
use crate::app::{Change, DocumentChange, LearnChange, State};
use crate::course::grading::Grade;
use crate::course::{Course, Lesson, attempt, progress_key};
use crate::diagram::{Figure, Style, svg};
use crate::document::challenge::{Attempt, Challenge, Kind};
use std::rc::Rc;
use yew::prelude::*;

fn open(lesson: &Lesson, played: bool) -> Change {
    DocumentChange::Open(Box::new(lesson.opened(played))).into()
}

fn begin(challenge: &Challenge) -> Change {
    LearnChange::Attempt(Box::new(challenge.clone())).into()
}

/// A paragraph with a button that opens a lesson.
fn lesson_button(text: &str, lesson: &Lesson, played: bool, send: &Dispatch) -> Html {
    html!(<p>{ change_button(text, true, send, open(lesson, played)) }</p>)
}

pub fn panel(state: &State, progress: &Progress, send: &Dispatch) -> Html {
    let (first, second) = match (&state.document().attempt, state.lesson(), state.course()) {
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
        state.document().lesson,
        state.document().attempt.as_ref().map(|attempt| &attempt.challenge.id)
    );
    html! {
        <section {key} class="lesson" aria-label="The lesson" tabindex="0">
            <div class="before">{ first }</div>
            <div class="after">{ second }</div>
        </section>
    }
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
        sending_with(send, move |index: usize| open(&opened.lessons[index], false)),
    )
}

fn before(course: &Rc<Course>, index: usize, progress: &Progress, send: &Dispatch) -> Html {
    let lesson = &course.lessons[index];
    html! {
        <>
            { contents(course, index, progress, send) }
            <h2 tabindex="-1">{ &lesson.title }</h2>
            { paragraphs(&lesson.before, send) }
            { lesson_button("Play it for me", lesson, true, send) }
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
    let entry = |challenge: &Challenge| {
        let solved = progress.has(&progress_key(&lesson.id, &challenge.id));
        html! {
            <li>
                { change_button(&challenge.title, true, send, begin(challenge)) }
                if solved { <span class="solved">{ " ✓ solved" }</span> }
            </li>
        }
    };
    let onward = |next: &Lesson| lesson_button(&format!("Next: {}", next.title), next, false, send);
    html! {
        <>
            { paragraphs(&lesson.after, send) }
            <h3>{ "Challenges" }</h3>
            <ul class="challenges">{ for lesson.challenges.iter().map(entry) }</ul>
            { course.lessons.get(index + 1).map(onward) }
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
    let target = attempt::target(challenge).ok().filter(|_| challenge.kind == Kind::Write);
    let figure = target.map(|play| {
        markup(svg::document(
            &Figure::of(&play, None).scene(&Style::default()),
            &challenge.play,
            "",
        ))
    });
    let back = state
        .lesson()
        .map(|(_, lesson)| lesson_button(&format!("‹ {}", lesson.title), lesson, false, send));
    let hint = |hint: &String| html!(<div class="given-hint">{ paragraphs(hint, send) }</div>);
    let advice =
        "To hand in your work, press Share: the link holds the challenge and your attempt.";
    html! {
        <>
            { back }
            <h2 tabindex="-1">{ &challenge.title }</h2>
            { paragraphs(&challenge.instructions, send) }
            { figure.map(|figure| html!(<div class="preview" translate="no">{ figure }</div>)) }
            { options::summary(state.open.rules()) }
            <div role="status">{ for challenge.hints.iter().take(*hints).map(hint) }</div>
            <p class="controls">
                { more.map(|more| change_button(more, true, send, LearnChange::Hint)) }
                { change_button("Start again", true, send, LearnChange::Retry) }
            </p>
            <p class="hint">{ advice }</p>
        </>
    }
}

/// The terms of a challenge that the user may not edit.
pub fn fixed_terms(state: &State) -> Option<Html> {
    let [left, right] = state.document().fixed_challenge()?.start.texts();
    let labelled = |(label, text): (&str, &str)| {
        html! {
            <div>
                if !right.is_empty() { <h2>{ label }</h2> }
                { listing(text, state.document().language) }
            </div>
        }
    };
    let terms = [("Left", left), ("Right", right)].into_iter().filter(|(_, text)| !text.is_empty());
    Some(terms.map(labelled).collect())
}

/// The button that checks an attempt, what it found, and the way on.
pub fn verdict(state: &State, attempt: &Attempt, grade: Option<&Grade>, send: &Dispatch) -> Html {
    let said = match grade {
        Some(Ok(())) if attempt.has_shown_solution() => {
            html!(<b class="solved">{ "This is a solution. Start again to try it yourself." }</b>)
        }
        Some(Ok(())) => html!(<b class="solved">{ "✓ Solved." }</b>),
        Some(Err(mistake)) => {
            html!(<span class="alert">{ "Not yet. " }{ prose(&mistake.to_string()) }</span>)
        }
        None => Html::default(),
    };
    let check = sending(send, LearnChange::Check);
    let no_reply = || change_button("Player has no reply", true, send, LearnChange::CheckNoReply);
    html! {
        <div class="tools verdict">
            if let Some(Ok(())) = grade {
                { onward(state, &attempt.challenge, send) }
            } else {
                <button type="button" class="primary check-attempt" onclick={check}>
                    { "Check" }
                </button>
                { (attempt.challenge.kind == Kind::Predict).then(no_reply) }
            }
            <p role="status">{ said }</p>
        </div>
    }
}

/// The button for what follows a challenge in the course.
fn onward(state: &State, solved: &Challenge, send: &Dispatch) -> Option<Html> {
    let (index, lesson) = state.lesson()?;
    let next = lesson.challenges.iter().skip_while(|challenge| challenge.id != solved.id).nth(1);
    let (text, change) = match next {
        Some(next) => ("Next challenge", begin(next)),
        None => ("Next lesson", open(state.course()?.lessons.get(index + 1)?, false)),
    };
    let onclick = sending(send, change);
    Some(html!(<button type="button" class="primary onward" {onclick}>{ text }</button>))
}
