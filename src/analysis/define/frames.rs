//! The [`Frames`] of a plan, and the code that goes from one to another.
//!
//! A node's code runs in a *frame*, the Opponent question that it works for, which is known by the
//! node that heard it. A response that belongs in another frame first gets there by an [`Escape`].

use super::names::{Helper, Local, Names};
use super::plan::{Event, NodeId, Plan, Response};
use super::text::{atom, block, indented};
use crate::game::{Action, Move, Target};
use std::collections::BTreeMap;

#[derive(Clone, Copy, PartialEq)]
pub enum Escape {
    Callcc,
    /// Reaches only the frames that are open.
    Exceptions,
}

/// What an escape carries to a frame. A frame that takes code takes answers too.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Payload {
    Answer,
    /// Any code, as a thunk.
    Code,
}

pub struct Frames<'a> {
    plan: &'a Plan,
    escape: Escape,
    /// The frames that something escapes to.
    payloads: BTreeMap<NodeId, Payload>,
}

impl<'a> Frames<'a> {
    pub fn new(plan: &'a Plan, escape: Escape) -> Frames<'a> {
        let mut frames = Frames { plan, escape, payloads: BTreeMap::new() };
        for (id, _) in plan.nodes() {
            let (frame, payload) = frames.destination(id);
            if frame != frames.arrival(id) {
                let known = frames.payloads.entry(frame).or_insert(payload);
                *known = payload.max(*known);
            }
        }
        frames
    }

    /// The frame in which a node's event arrives.
    fn arrival(&self, id: NodeId) -> NodeId {
        match self.plan[id].event {
            Event::Heard(Move { action: Action::Ret(question), .. }, _)
            | Event::Probed(question) => self.destination(question).0,
            Event::Heard(..) => id,
        }
    }

    /// The frame in which a node's response belongs.
    fn destination(&self, id: NodeId) -> (NodeId, Payload) {
        match &self.plan[id].response {
            Response::Reply(Move { control: Some(Target::Question(frame)), .. }, _)
            | Response::Probe(frame) => (*frame, Payload::Code),
            Response::Reply(made, _) => {
                (made.action.justifier().expect("Player cannot start"), Payload::Answer)
            }
        }
    }

    /// Wraps the code of a frame in what receives the escapes to it.
    pub fn receiving(&self, frame: NodeId, code: String, names: &mut Names) -> String {
        let Some(&payload) = self.payloads.get(&frame) else { return code };
        if self.escape == Escape::Callcc {
            let k = names.name("k");
            let saved = names.local(Local::Continuation, frame);
            return match payload {
                Payload::Answer => {
                    let body = indented(&format!("{saved} := {k};\n{code}"));
                    format!("callcc (fun {k} ->\n{body})")
                }
                Payload::Code => {
                    let body = indented(&code);
                    format!("callcc (fun {k} -> {saved} := {k}; fun () ->\n{body}) ()")
                }
            };
        }
        let exception = names.local(Local::Exception, frame);
        let result = names.local(Local::Result, frame);
        let code = format!("{result} := {}", block(&code));
        match payload {
            Payload::Answer => {
                let body = indented(&format!("{code};\nthrow {exception}"));
                format!("(catch {exception} in\n{body});\n!{result}")
            }
            Payload::Code => {
                let guard = names.helper(Helper::Guard);
                format!("{guard} {exception} (fun () -> {code});\n!{result}")
            }
        }
    }

    /// The code of a node's response, made to run in the frame where it belongs.
    pub fn sending(&self, id: NodeId, code: String, names: &mut Names) -> String {
        let (frame, _) = self.destination(id);
        if frame == self.arrival(id) {
            return code;
        }
        let thunk = |code: &str| format!("(fun () -> {})", block(code));
        let payload = self.payloads[&frame];
        if self.escape == Escape::Callcc {
            let argument = match payload {
                Payload::Answer => atom(&code),
                Payload::Code => thunk(&code),
            };
            return format!("void (!{} {argument})", names.local(Local::Continuation, frame));
        }
        let exception = names.local(Local::Exception, frame);
        let answer = format!("{} := {}", names.local(Local::Result, frame), block(&code));
        let leave = match payload {
            Payload::Answer => answer,
            Payload::Code => {
                let next = names.helper(Helper::Next);
                let escaping = names.helper(Helper::Escaping);
                format!("{next} := {};\n{escaping} := true", thunk(&answer))
            }
        };
        format!("{leave};\nraise {exception}")
    }
}
