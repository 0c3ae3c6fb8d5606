//! The map of the course: what needs what, what is solved, and where to go next.

use crate::app::{LearnChange, Notice, State};
use crate::course::{Lesson, Track, progress};
use crate::web::progress::Progress;
use crate::web::widgets::{button, sending};
use crate::web::{Dispatch, browser, file_menu, learn};
use yew::prelude::*;

/// In pixels: the height of a row, and of a lesson in it. styles/learn.css has the same.
const ROW: usize = 66;
const BOX: usize = 44;

const STORAGE: &str = "A browser may erase what it has stored. Loading only adds to your progress.";

pub fn view(state: &State, progress: &Progress, send: &Dispatch) -> Html {
    let Some(course) = state.course() else { return Html::default() };
    let has = &|key: &str| progress.has(key);
    let node = |lesson: &Lesson| {
        let solved = lesson.challenges.iter().filter(|it| lesson.is_solved(it, has)).count();
        let is_next = course.next_to_take(lesson.track, has).is_some_and(|it| it.id == lesson.id);
        let (class, standing) = match (lesson.unsolved(has), is_next) {
            (None, _) => ("done", "✓ "),
            (_, true) => ("next", "Next: "),
            _ => ("", ""),
        };
        let place = course.lessons.iter().position(|it| it.id == lesson.id);
        let place = place.filter(|_| lesson.track == Track::Games);
        let number = place.map(|index| format!("{}. ", index + 1));
        let count = format!("{solved} of {} solved", lesson.challenges.len());
        let onclick = sending(send, learn::open(lesson, 0));
        html! {
            <button type="button" {class} {onclick}>
                <span>{ number }{ &lesson.title }</span>
                <small>{ standing }{ count }</small>
            </button>
        }
    };
    let cell = |lesson: &&Lesson| html!(<div>{ node(lesson) }</div>);
    let row = |row: &Vec<&Lesson>| html!(<div>{ for row.iter().map(cell) }</div>);
    let rows = course.rows(Track::Games);
    let modules = course.lessons.iter().filter(|lesson| lesson.track == Track::Modules);
    html! {
        <div class="course">
            { keeping(state, progress, send) }
            <section>
                <h3>{ "Game semantics" }</h3>
                <p class="hint">{ "A line joins a lesson to one above that it builds on." }</p>
                <div class="tree">{ lines(&rows) }{ for rows.iter().map(row) }</div>
            </section>
            <section>
                <h3>{ "Break this module" }</h3>
                <p class="hint">{ "For ML programmers. These need none of the other lessons." }</p>
                <div class="modules">{ for modules.map(node) }</div>
            </section>
        </div>
    }
}

/// Across, the unit is a thousandth of the width.
fn lines(rows: &[Vec<&Lesson>]) -> Html {
    let mut placed: Vec<(&str, usize, usize)> = Vec::new();
    let mut d = String::new();
    for (depth, row) in rows.iter().enumerate() {
        for (index, lesson) in row.iter().enumerate() {
            let (x, y) = ((2 * index + 1) * 500 / row.len(), depth * ROW);
            for (_, from, top) in
                placed.iter().filter(|it| lesson.needs.iter().any(|id| id == it.0))
            {
                d += &format!("M{from} {}L{x} {y}", top + BOX);
            }
            placed.push((&lesson.id, x, y));
        }
    }
    let area = format!("0 0 1000 {}", rows.len() * ROW);
    html!(<svg viewBox={area} preserveAspectRatio="none" aria-hidden="true"><path {d} /></svg>)
}

fn keeping(state: &State, progress: &Progress, send: &Dispatch) -> Html {
    let (text, saved) = (progress::save(&progress.keys()), send.clone());
    let save = Callback::from(move |_| browser::download("progress.json", text.clone(), &saved));
    let load = |name, bytes| LearnChange::LoadProgress(name, bytes).into();
    let remark = match &state.notice {
        Some(it @ (Notice::ProgressLoaded(..) | Notice::BadProgress(..) | Notice::BadFile(..))) => {
            it.to_string()
        }
        _ => STORAGE.into(),
    };
    html! {
        <div class="controls keeping">
            { button("Save my progress", true, save) }
            { file_menu::opener("Load progress…", load, send) }
            <p class="hint" role="status">{ remark }</p>
        </div>
    }
}
