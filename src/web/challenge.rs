//! An open challenge: its task and its hints, the terms that it fixes, and its verdict.

use super::editor::listing;
use super::learn::{begin, onward, open, way_out};
use super::widgets::{change_button, markup, paragraphs, pressable, prose, sending};
use super::{Dispatch, options};
use crate::app::{AttemptChange, State};
use crate::course::attempt;
use crate::course::grading::Report;
use crate::diagram::{Figure, svg};
use crate::document::challenge::{Attempt, Challenge, Kind};
use crate::game::{Condition, MoveNumber, notation};
use yew::prelude::*;

const HAND_IN: &str = "To hand in your work, press Share: the link holds the challenge and your \
    attempt.";

/// The task, and what goes after the diagram where the page is narrow.
pub fn panel(state: &State, attempt: &Attempt, send: &Dispatch) -> [Html; 2] {
    let Attempt { challenge, hints, .. } = attempt;
    let more = match (challenge.hints.len().saturating_sub(*hints), challenge.solution.is_empty()) {
        (1.., _) => Some(if *hints == 0 { "Hint" } else { "Another hint" }),
        (0, false) => Some("Show the solution"),
        (0, true) => None,
    };
    let back = state.lesson().map(|lesson| {
        change_button(&format!("‹ {}", lesson.title), true, send, open(lesson, usize::MAX))
    });
    let hint = |hint: &String| html!(<div class="given-hint">{ paragraphs(hint, send) }</div>);
    let task = html! {
        <>
            <h2 tabindex="-1">{ &challenge.title }</h2>
            { paragraphs(&challenge.instructions, send) }
        </>
    };
    let rest = html! {
        <>
            { exhibit(challenge) }
            if !state.document().language.is_ml() { { options::summary(state.open.rules()) } }
            <div role="status">{ for challenge.hints.iter().take(*hints).map(hint) }</div>
            <p class="controls">
                { more.map(|more| change_button(more, true, send, AttemptChange::Hint)) }
                { change_button("Start again", true, send, AttemptChange::Retry) }
                { back }
            </p>
            if state.document().lesson.is_none() { <p class="hint">{ HAND_IN }</p> }
        </>
    };
    [task, rest]
}

fn exhibit(challenge: &Challenge) -> Option<Html> {
    let play = attempt::exhibit(challenge)?;
    let scene = Figure::finished(&play).scene(&challenge.start.style);
    let picture = markup(svg::document(&scene, &notation::print(&play), ""));
    // A wide figure is drawn small, and a move's number matters here.
    let moves = (challenge.kind == Kind::Carry).then(|| notation::print(&play));
    Some(html! {
        <div class="preview" translate="no">
            { picture }{ moves.map(|moves| html!(<pre class="moves">{ moves }</pre>)) }
        </div>
    })
}

/// The terms of a challenge that the user may not edit.
pub fn fixed_terms(state: &State) -> Option<Html> {
    let Challenge { kind, start, conceals, .. } = &state.attempt()?.challenge;
    let [left, right] = start.texts();
    let labelled = |(label, text): (&str, &str)| {
        html! {
            <div>
                if !right.is_empty() { <h2>{ label }</h2> }
                { listing(text, start.language) }
            </div>
        }
    };
    let terms = [("Left", left), ("Right", right)].into_iter().filter(|(_, text)| !text.is_empty());
    (!conceals && !matches!(kind, Kind::Write | Kind::Mend)).then(|| terms.map(labelled).collect())
}

/// The controls that an answer is given and checked with, what the check found, and the way on.
pub fn verdict(state: &State, attempt: &Attempt, report: Option<&Report>, send: &Dispatch) -> Html {
    let is_solved = report.is_some_and(|report| report.basis.is_some());
    let is_checking = state.pending_grading_job().is_some();
    let said = match report {
        Some(_) if is_solved && attempt.has_shown_solution() => {
            html!(<b class="solved">{ "This is a solution. Start again to try it yourself." }</b>)
        }
        Some(report) if is_solved => {
            html!(<><b class="solved">{ "✓ Solved. " }</b>{ prose(&report.remark) }</>)
        }
        Some(report) => html!(<span class="alert">{ "Not yet. " }{ prose(&report.remark) }</span>),
        None if is_checking => html!(<>{ "Checking… " }<progress aria-label="Checking" /></>),
        None => Html::default(),
    };
    let none = match attempt.challenge.kind {
        Kind::Predict => Some("Player has no reply"),
        Kind::Classify => Some("It breaks none"),
        _ => None,
    };
    let try_it = report.and_then(|report| report.play.clone()).map(AttemptChange::Try);
    let onclick = sending(send, AttemptChange::Check);
    html! {
        <div class="tools verdict">
            <>{ choices(state, attempt, send) }</>
            if is_solved {
                { way_on(state, &attempt.challenge, send) }
            } else {
                <button type="button" class="primary check-attempt" {onclick}>{ "Check" }</button>
                { none.map(|text| change_button(text, true, send, AttemptChange::CheckNone)) }
                { try_it.map(|change| change_button("Show that play", true, send, change)) }
            }
            <p role="status">{ said }</p>
        </div>
    }
}

/// The moves to mark, or the conditions to name.
fn choices(state: &State, attempt: &Attempt, send: &Dispatch) -> Option<Html> {
    let mark = |number: MoveNumber| {
        let toggle = sending(send, AttemptChange::Mark(number));
        pressable(&number.to_string(), attempt.marked.contains(&number), toggle)
    };
    let name = |condition: Condition| {
        let toggle = sending(send, AttemptChange::Name(condition));
        pressable(condition.name(), attempt.named.contains(&condition), toggle)
    };
    let (label, buttons): (_, Html) = match attempt.challenge.kind {
        Kind::View => ("The moves in the view", state.open.play()?.numbers().map(mark).collect()),
        Kind::Classify => ("What it breaks", attempt.challenge.conditions().map(name).collect()),
        _ => return None,
    };
    Some(html!(<span class="marks" role="group" aria-label={label}>{ buttons }</span>))
}

/// The button for what follows a challenge in the course.
fn way_on(state: &State, solved: &Challenge, send: &Dispatch) -> Option<Html> {
    let lesson = state.lesson()?;
    let next = lesson.challenges.iter().skip_while(|challenge| challenge.id != solved.id).nth(1);
    let way = match next {
        Some(next) => ("Next challenge", begin(next)),
        None => way_out(state.course()?, lesson),
    };
    Some(onward(way, send))
}
