//! What the source calls the functions of a play, and their parameters. The machine says which
//! closure or call is behind a move, and the program's [`Holders`] say what is written there.

use super::{Playthrough, Session};
use crate::diagram::{Names, Origin};
use crate::document::Reading;
use crate::game::ml::Head;
use crate::game::{Action, Entry, FunctionNumber, MoveNumber, Play, Position, Shape, Side};
use crate::lang::core::Var;
use crate::lang::holders::Holders;
use crate::machine::{Made, Sourced, Waiting};
use std::rc::Rc;

impl Playthrough {
    pub fn names(&self, play: &Play) -> Names {
        Names::of(play, &|number| self.origins(number))
    }

    /// The names, if the diagram has them.
    pub fn shown_names(&self) -> Option<Names> {
        let are_shown = self.document.reading() == Reading::Program || self.document.style.names;
        self.play().filter(|_| are_shown).map(|play| self.names(play))
    }

    fn source(&self) -> Option<Source<'_>> {
        self.replay.session().map(|session| Source {
            session,
            play: session.play(),
            machine: session.strategy().sourced(),
            holders: session.holders(),
        })
    }

    /// Of the functions of a move, as far as anything is known of them.
    fn origins(&self, number: MoveNumber) -> Vec<Origin> {
        match self.source() {
            _ if self.is_partial(number) => vec![Origin::Partial],
            Some(source) => source.origins(number),
            None => Vec::new(),
        }
    }

    /// Whether a move returns a function that only waits for its next argument. In a drawing,
    /// which has no source, any does that is returned at once.
    pub fn is_partial(&self, number: MoveNumber) -> bool {
        let Some(call) = self.play().and_then(|play| call_answered_at_once(play, number)) else {
            return false;
        };
        let Some(source) = self.source() else { return true };
        match (number.side(), source.play[call].played.action) {
            (Side::Player, Action::Call(n, k)) => source.parameters(n, k).len() > 1,
            _ => source.goes_on(call),
        }
    }

    /// The parameters that one of Player's functions takes before it does anything, with the names
    /// that they have.
    pub(super) fn parameters(&self, number: MoveNumber, k: FunctionNumber) -> Vec<Option<Rc<str>>> {
        let Some(source @ Source { holders, .. }) = self.source() else { return Vec::new() };
        let name = |&parameter: &Var| holders.name(&holders.same(parameter)).cloned();
        source.parameters(number, k).iter().map(name).collect()
    }
}

/// The call just before a move, if the move answers it with a function and does nothing else.
fn call_answered_at_once(play: &Play, number: MoveNumber) -> Option<MoveNumber> {
    let (made, call) = (&play.get(number)?.played, number.previous()?);
    let is_at_once = made.action == Action::Ret(call)
        && made.shape == Shape::Fn
        && made.effects.is_empty()
        && matches!(play[call].played.action, Action::Call(..));
    is_at_once.then_some(call)
}

/// A play, and what is known of the program that has played it.
#[derive(Clone, Copy)]
struct Source<'a> {
    session: &'a Session,
    play: &'a Play,
    machine: &'a dyn Sourced,
    holders: &'a Holders,
}

impl Source<'_> {
    fn parameters(&self, n: MoveNumber, k: FunctionNumber) -> Vec<Var> {
        match self.machine.made(n, k) {
            Some(Made::Closure { first, given }) => {
                self.holders.parameters(first).skip(given).collect()
            }
            _ => Vec::new(),
        }
    }

    fn result(&self, waiting: Waiting) -> Option<Var> {
        match waiting {
            Waiting::Call(span, earlier) => self.holders.result(span, earlier),
            Waiting::Argument | Waiting::Other => None,
        }
    }

    /// Whether one of Player's calls has more arguments to come.
    fn goes_on(&self, call: MoveNumber) -> bool {
        self.machine.waiting_at(call).is_some_and(|waiting| {
            waiting == Waiting::Argument
                || self.result(waiting).is_some_and(|result| self.holders.is_only_applied(result))
        })
    }

    /// The variable that receives the value of one of Opponent's moves.
    fn receiver(&self, action: Action) -> Option<Var> {
        match action {
            Action::Start => Some(self.holders.context()),
            Action::Call(n, k) => match self.machine.made(n, k)? {
                Made::Continuation(waiting) => self.result(waiting),
                _ => self.parameters(n, k).first().copied(),
            },
            Action::Ret(question) => self.result(self.machine.waiting_at(question)?),
            Action::Exn(_) => None,
        }
    }

    /// What the source gives as the value of one of Player's moves.
    fn giver(&self, number: MoveNumber) -> Option<Var> {
        let site = self.holders.site(self.session.reply(number)?.span)?;
        let mut action = self.play[number].played.action;
        let mut earlier_arguments = 0;
        while let Action::Call(returned, _) = action
            && let Action::Ret(call) = self.play[returned].played.action
            && self.machine.waiting_at(call) == Some(Waiting::Argument)
        {
            earlier_arguments += 1;
            action = self.play[call].played.action;
        }
        let is_its_own = site.is_return == matches!(action, Action::Ret(_));
        site.given.get(earlier_arguments).copied().filter(|_| is_its_own)
    }

    fn origins(&self, number: MoveNumber) -> Vec<Origin> {
        let Some(entry) = self.play.get(number) else { return Vec::new() };
        if number.side() == Side::Opponent {
            return self.held(entry, self.receiver(entry.played.action));
        }
        // In ML the library may have run since the source last returned, and made the value.
        let is_sure = self.play.arena().ml().is_none() || entry.played.action.is_question();
        let held = self.held(entry, self.giver(number));
        let origin = |(k, held): (FunctionNumber, Origin)| {
            let made = self.machine.made(number, k);
            if let Some(Made::Closure { first, given: 0 }) = made
                && let Some(name) = self.holders.function(first)
            {
                return Origin::Named(name.clone());
            }
            match made {
                Some(Made::Foreign(n, k)) => Origin::GivenBack(n, k),
                Some(Made::Continuation(_)) => held,
                _ if is_sure => held,
                _ => Origin::Anonymous,
            }
        };
        FunctionNumber::all().zip(held).map(origin).collect()
    }

    /// Names each function of a move after the variable that holds it, or else the nearest that
    /// holds more.
    fn held(&self, entry: &Entry, holder: Option<Var>) -> Vec<Origin> {
        let mut origins = Vec::new();
        let holders = holder.map(|holder| self.holders.same(holder)).unwrap_or_default();
        let mut todo =
            vec![Held { shape: &entry.played.shape, at: entry.position, holders, outer: None }];
        while let Some(mut held) = todo.pop() {
            let own = self.holders.name(&held.holders);
            held.outer = own.or(held.outer);
            match (own, held.shape) {
                (Some(name), Shape::Fn) => origins.push(Origin::Named(name.clone())),
                (_, shape) if held.holders.is_empty() || *shape == Shape::Fn => {
                    let origin = held.outer.cloned().map_or(Origin::Anonymous, Origin::Within);
                    let functions = shape.parts().filter(|part| **part == Shape::Fn);
                    origins.extend(functions.map(|_| origin.clone()));
                }
                _ => todo.extend(self.parts(&held).into_iter().rev()),
            }
        }
        origins.resize(entry.brings.len(), Origin::Anonymous);
        origins
    }

    fn parts<'a>(&self, whole: &Held<'a>) -> Vec<Held<'a>> {
        let part = |shape, at, holders| Held { shape, at, holders, outer: whole.outer };
        let field = |tag, field| self.holders.parts(&whole.holders, tag, field);
        match (whole.shape, self.play.arena().ml()) {
            (Shape::Pair(left, right), _) => {
                vec![part(left, whole.at, field(0, 0)), part(right, whole.at, field(0, 1))]
            }
            (Shape::Inj(tag, inner), _) => vec![part(inner, whole.at, field(*tag as u32, 0))],
            (Shape::Ml(node), Some(ml)) => {
                let tag = ml.case(whole.at, &node.head).map_or(0, |case| case.tag);
                let mut rest = whole.holders.clone();
                let parts = node.parts.iter().enumerate().map(|(index, shape)| {
                    let slot = ml.slot(whole.at, &node.head, index);
                    let holders = match (&node.head, slot) {
                        (Head::Shared(_), _) => whole.holders.clone(),
                        (Head::List, _) => {
                            let item = self.holders.parts(&rest, 0, 0);
                            rest = self.holders.parts(&rest, 0, 1);
                            item
                        }
                        (_, slot) => slot.map(|slot| field(tag, slot.field)).unwrap_or_default(),
                    };
                    part(shape, slot.map_or(whole.at, |slot| slot.position), holders)
                });
                parts.collect()
            }
            _ => Vec::new(),
        }
    }
}

/// A part of a move's value, the variables that hold it, and the name of the nearest that holds
/// more.
struct Held<'a> {
    shape: &'a Shape,
    /// Only ML's parts need their own.
    at: Position,
    holders: Vec<Var>,
    outer: Option<&'a Rc<str>>,
}
