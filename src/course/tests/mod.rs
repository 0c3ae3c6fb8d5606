//! Tests of the course, and what they share.

mod examples;
mod grades;
mod lessons;
mod manual;
mod page;
mod setting;

use super::attempt::with_answer;
use super::checking::check;
use super::grading::Report;
use super::{Course, Lesson};
use crate::document::challenge::Challenge;
use crate::document::{Document, link};
use std::cell::Cell;

/// The text of each lesson.
fn files() -> Vec<String> {
    let mut paths: Vec<_> = std::fs::read_dir("lessons")
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| !path.ends_with("reference.toml"))
        .collect();
    paths.sort();
    paths.iter().map(|path| crate::lang::decode(&std::fs::read(path).unwrap())).collect()
}

fn course() -> Course {
    let lessons = files().iter().map(|text| toml::from_str::<Lesson>(text).unwrap()).collect();
    let reference = toml::from_str(include_str!("../../../lessons/reference.toml")).unwrap();
    Course { lessons, ..reference }.completed()
}

fn find(lesson: &str, id: &str) -> Challenge {
    let lesson = course().lessons.into_iter().find(|each| each.id == lesson).unwrap();
    lesson.challenges.into_iter().find(|each| each.id == id).unwrap()
}

/// A clock that goes by how often it is read, so that no grade depends on the machine.
fn clock() -> impl Fn() -> f64 {
    let readings = Cell::new(0.0);
    move || readings.replace(readings.get() + 0.1)
}

/// The grade of an attempt, as whoever opens its link sees it.
fn judged(attempt: &Document) -> Report {
    let handed_in = link::decode(&link::encode(attempt)).unwrap();
    check(handed_in.attempt.as_ref().unwrap(), &handed_in, &clock())
}

fn answered(challenge: &Challenge, answer: &str) -> Report {
    with_answer(challenge.clone(), answer).map_or_else(
        |why| Report::failed(format!("This challenge is damaged: {why}")),
        |attempt| judged(&attempt),
    )
}
