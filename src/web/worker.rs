//! A [`JobWorker`]: a Web Worker that does one job at a time, and is ended to cancel it.

use super::{Dispatch, browser};
use crate::app::Change;
use crate::app::job::{Answer, Job};
use crate::document::json;
use gloo::events::EventListener;
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::{MessageEvent, Worker};

const FAILED: &str = "the worker that does this has failed, or could not be loaded. \
    Your term and your link are safe; if it happens again, reload the page";

struct Started {
    worker: Worker,
    _listeners: [EventListener; 2],
}

impl Drop for Started {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

pub struct JobWorker {
    started: Option<Started>,
    running: Rc<RefCell<Option<Job>>>,
    failed: Rc<std::cell::Cell<bool>>,
    send: Dispatch,
}

impl JobWorker {
    pub fn new(send: &Dispatch) -> JobWorker {
        JobWorker {
            started: None,
            running: Rc::default(),
            failed: Rc::default(),
            send: send.clone(),
        }
    }

    /// Makes this the job in hand, giving up any other.
    pub fn want(&mut self, job: Option<Job>) {
        if *self.running.borrow() == job {
            return;
        }
        let was_running = self.running.replace(job.clone()).is_some();
        let has_failed = self.failed.take();
        if was_running || has_failed {
            self.started = None;
        }
        let Some(job) = job else { return };
        self.warm();
        let message = serde_json::to_string(&job).unwrap_or_default();
        if self
            .started
            .as_ref()
            .is_none_or(|started| started.worker.post_message(&message.into()).is_err())
        {
            self.running.take();
            self.send.emit(Change::Answer(Box::new((job, Answer::Refused(FAILED.into())))));
        }
    }

    pub fn is_warm(&self) -> bool {
        self.started.is_some()
    }

    /// Loads the worker ahead of its first job.
    pub fn warm(&mut self) {
        if self.started.is_none() {
            self.started = self.start();
        }
    }

    fn start(&self) -> Option<Started> {
        let worker = browser::start_worker().ok()?;
        let listeners = ["message", "error"].map(|kind| {
            let running = self.running.clone();
            let failed = self.failed.clone();
            let send = self.send.clone();
            EventListener::new(&worker, kind, move |event| {
                let text =
                    event.dyn_ref::<MessageEvent>().and_then(|event| event.data().as_string());
                let answer = text.and_then(|text| json::read::<Answer>(&text).ok());
                failed.set(answer.is_none());
                let answer = answer.unwrap_or(Answer::Refused(FAILED.into()));
                let job =
                    if answer.is_interim() { running.borrow().clone() } else { running.take() };
                if let Some(job) = job {
                    send.emit(Change::Answer(Box::new((job, answer))));
                }
            })
        });
        Some(Started { worker, _listeners: listeners })
    }
}
