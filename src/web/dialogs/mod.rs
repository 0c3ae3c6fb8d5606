//! The open [`Dialog`]. It stays one element, and keeps the keyboard, while its contents change.

mod course_map;
pub mod export;
mod help;
pub mod results;
pub mod safety;
mod set_challenge;

use super::Dispatch;
use super::progress::Progress;
use super::widgets::{Modal, sending};
use crate::app::job::Job;
use crate::app::{Dialog, DialogChange, State};
use yew::prelude::*;

pub fn view(state: &State, progress: &Progress, send: &Dispatch) -> Html {
    let Some(dialog) = &state.dialog else { return Html::default() };
    let (title, body) = match dialog {
        Dialog::Help(topic) => ("Help", help::view(state, topic, send)),
        Dialog::CourseMap => ("Course map", course_map::view(state, progress, send)),
        Dialog::SetChallenge(form) => ("Set a challenge", set_challenge::view(state, form, send)),
        Dialog::Working(Job::Export(_, request)) => ("Export", export::view(request, None, send)),
        Dialog::Export(request, rendered) => {
            ("Export", export::view(request, Some(rendered), send))
        }
        Dialog::Working(Job::Verify(_)) => (safety::QUESTION, safety::working()),
        Dialog::Safety(report) => (safety::QUESTION, safety::view(state, report, send)),
        Dialog::Working(_) => ("Working…", Html::default()),
        Dialog::Program(document) => ("A program for this play", results::program(document, send)),
        Dialog::Context(trial) => {
            ("A context that tells them apart", results::context(trial, send))
        }
        Dialog::Failed(why) => ("That could not be done", results::failure(why)),
    };
    html!(<Modal {title} onclose={sending(send, DialogChange::Close)}>{ body }</Modal>)
}
