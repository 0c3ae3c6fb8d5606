//! Frees values and frames of any depth on a small stack.
//!
//! The `Drop` of each kind of node hands its contents to a [`Garbage`]. That empties every node of
//! which it is the last owner before letting it go, so the node's own `Drop` finds nothing to do.

use super::value::{Closure, Frame, Injected, Link, Pair, Value};
use std::mem::take;
use std::rc::Rc;

/// How deep freeing may nest before the rest is put off.
const DEEPEST: u32 = 24;

#[derive(Default)]
struct Garbage {
    depth: u32,
    put_off: Vec<Value>,
}

impl Garbage {
    /// Takes the value out of a place, if it holds a node.
    #[inline(always)]
    fn clear(&mut self, place: &mut Value) {
        if place.is_shared() {
            self.free(take(place));
        }
    }

    fn free(&mut self, mut value: Value) {
        if self.depth == DEEPEST {
            return self.put_off.push(value);
        }
        self.depth += 1;
        match &mut value {
            Value::Inj(_, inner) => {
                if let Some(inner) = Rc::get_mut(inner) {
                    self.clear(&mut inner.0);
                }
            }
            Value::Pair(pair) => {
                if let Some(pair) = Rc::get_mut(pair) {
                    self.clear(&mut pair.0);
                    self.clear(&mut pair.1);
                }
            }
            Value::Closure(closure) => {
                if let Some(closure) = Rc::get_mut(closure) {
                    self.clear_all(&mut closure.captured);
                }
            }
            Value::Continuation(context) => {
                if let Some(context) = Rc::get_mut(context) {
                    self.free_stack(context.stack.take());
                }
            }
            _ => {}
        }
        self.depth -= 1;
    }

    fn clear_all(&mut self, places: &mut [Value]) {
        for place in places {
            self.clear(place);
        }
    }

    fn free_frame(&mut self, frame: Frame) {
        if let Frame::Let(mut activation, _) = frame {
            self.clear_all(&mut activation.slots);
            self.free(Value::Closure(activation.closure));
        }
    }

    fn free_stack(&mut self, mut stack: Option<Rc<Link>>) {
        while let Some(link) = stack.as_mut().and_then(Rc::get_mut) {
            let (frame, rest) = link.take();
            stack = rest;
            self.free_frame(frame);
        }
    }

    fn finish(mut self) {
        while let Some(value) = self.put_off.pop() {
            self.free(value);
        }
    }
}

impl Drop for Injected {
    fn drop(&mut self) {
        if self.0.is_shared() {
            let mut garbage = Garbage::default();
            garbage.clear(&mut self.0);
            garbage.finish();
        }
    }
}

impl Drop for Pair {
    fn drop(&mut self) {
        if self.0.is_shared() || self.1.is_shared() {
            let mut garbage = Garbage::default();
            garbage.clear(&mut self.0);
            garbage.clear(&mut self.1);
            garbage.finish();
        }
    }
}

impl Drop for Closure {
    fn drop(&mut self) {
        if self.captured.iter().any(Value::is_shared) {
            let mut garbage = Garbage::default();
            garbage.clear_all(&mut self.captured);
            garbage.finish();
        }
    }
}

impl Drop for Link {
    fn drop(&mut self) {
        if self.rest.is_some() || matches!(self.frame, Frame::Let(..)) {
            let (frame, rest) = self.take();
            let mut garbage = Garbage::default();
            garbage.free_frame(frame);
            garbage.free_stack(rest);
            garbage.finish();
        }
    }
}
