//! Calls as they are written: which function `call push V` calls, and the argument in `~x:V`.

use super::{Head, Misfit};
use crate::game::{Action, FunctionNumber, Move, MoveNumber, Play, Shape};
use crate::lang::interface::{ArgumentLabel, Name};

/// The name, in `call _ V`, of the function that the last move returned.
pub const RETURNED: &str = "_";

/// Whether a path is a name, with or without modules before it.
pub(super) fn ends_in(path: &str, name: &str) -> bool {
    path.strip_suffix(name).is_some_and(|modules| modules.is_empty() || modules.ends_with('.'))
}

impl Move {
    /// `call push V`, as it is written. A play finds its action.
    pub fn by_name(name: Name, value: Shape) -> Move {
        let unknown = Action::Call(MoveNumber::new(0), FunctionNumber::FIRST);
        Move::new(unknown, Shape::node(Head::Callee(name), vec![value]))
    }

    /// Whether it has anything that only a move against an ML module has.
    pub fn is_for_module(&self) -> bool {
        !self.effects.is_empty()
            || (matches!(self.action, Action::Exn(_)) && self.shape != Shape::Unit)
            || self.shape.parts().any(|part| part.as_node().is_some())
    }
}

impl Play {
    /// The same move, with numbers in the place of a function's name.
    pub(in crate::game) fn find_callee(&self, proposed: Move) -> Result<Move, Misfit> {
        let Some((Head::Callee(name), [value])) = proposed.shape.as_node() else {
            return Ok(proposed);
        };
        if self.arena().ml().is_none() {
            return Err(Misfit::NoModule);
        }
        let action = match self.is_empty() {
            true => proposed.action,
            false => self.called(name, self.len())?,
        };
        Ok(Move { action, shape: value.clone(), ..proposed })
    }

    /// A next move's value, less its label if that is the right one.
    pub(super) fn unlabelled(&self, proposed: &Move) -> Result<Shape, Misfit> {
        let (Some((Head::Labelled(given), [value])), Ok((function, _))) =
            (proposed.shape.as_node(), self.locate(proposed.action))
        else {
            return Ok(proposed.shape.clone());
        };
        match (given, self.ml().label(function)) {
            (given, wanted) if given == wanted => Ok(value.clone()),
            (ArgumentLabel::Named(given), ArgumentLabel::Optional(wanted)) if given == wanted => {
                Ok(Shape::node(Head::Constructor("Some".into()), vec![value.clone()]))
            }
            (_, wanted) => Err(Misfit::WrongLabel(wanted.clone())),
        }
    }

    /// The name by which a call can be written, if it finds this very function when it comes after
    /// the first `length` moves.
    pub fn callee_name(&self, action: Action, length: usize) -> Option<&Name> {
        let Action::Call(n, k) = action else { return None };
        let ml = self.arena().ml()?;
        let function = *k.among(&self.get(n)?.brings)?;
        let name = ml.name(function).filter(|_| ml.member(function) == function)?;
        let mut members = self.named_functions(length).filter(|(_, _, is_member)| *is_member);
        members.find(|(_, each, _)| *each == name).filter(|found| found.0 == action).map(|_| name)
    }

    /// The other side's named functions, the earliest first, and whether each is a member.
    fn named_functions(&self, length: usize) -> impl Iterator<Item = (Action, &Name, bool)> {
        let ml = self.ml();
        let theirs = self.numbered().take(length).skip(1 - length % 2).step_by(2);
        theirs.flat_map(move |(n, entry)| {
            FunctionNumber::all().zip(&entry.brings).filter_map(move |(k, &function)| {
                Some((Action::Call(n, k), ml.name(function)?, ml.member(function) == function))
            })
        })
    }

    /// A member by its path, or else the latest field of that name, or else a member by the end of
    /// its path.
    fn called(&self, name: &Name, length: usize) -> Result<Action, Misfit> {
        if &**name == RETURNED {
            let last = MoveNumber::new(length);
            let returns = matches!(self[last].played.action, Action::Ret(_));
            return match returns && !self[last].brings.is_empty() {
                true => Ok(Action::Call(last, FunctionNumber::FIRST)),
                false => Err(Misfit::TooManyArguments),
            };
        }
        let played = self.ml().interface.name.as_deref().unwrap_or_default();
        let inside = name.strip_prefix(played).and_then(|rest| rest.strip_prefix('.'));
        let mut field = None;
        let mut partial = Vec::new();
        for (action, path, is_member) in self.named_functions(length) {
            let is_exact = path == name || Some(&**path) == inside;
            match (is_exact, is_member) {
                (true, true) => return Ok(action),
                (true, false) => field = Some(action),
                (false, true) if ends_in(path, name) => partial.push((action, path.clone())),
                _ => {}
            }
        }
        let name = name.clone();
        match (field, &partial[..]) {
            (Some(action), _) | (_, &[(action, _)]) => Ok(action),
            (_, []) => {
                let mut known: Vec<Name> =
                    self.named_functions(length).map(|(_, path, _)| path.clone()).collect();
                let mut seen = rustc_hash::FxHashSet::default();
                known.retain(|path| seen.insert(path.clone()));
                Err(Misfit::NoSuchName { name, known })
            }
            _ => {
                let known = partial.into_iter().map(|(_, path)| path).collect();
                Err(Misfit::AmbiguousName { name, known })
            }
        }
    }
}
