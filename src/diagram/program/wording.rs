//! Moves as a programmer would say them: `withdraw 80 pay₁`, `return 20`, `raise Exit`.

use super::Program;
use super::calls::{Crossed, Flow};
use crate::diagram::label::{Label, clipped};
use crate::diagram::names::{Argument, Name, Value};
use crate::game::ml::{Handle, Head};
use crate::game::{Action, Move, MoveNumber, Play, Position, Shape, Side};
use crate::lang::interface::MlType;
use std::rc::Rc;

/// The most characters of a value in a label.
const LONGEST_VALUE: usize = 40;
/// The longest list of a module's members. In place of a longer one stands their number.
const LONGEST_LIST: usize = 28;
/// The most calls that a remark names.
const MOST_NAMED: usize = 3;

impl Program {
    /// The label of a move at this position. It need not be a move of the play.
    pub fn label(&self, play: &Play, number: MoveNumber, at: Position, made: &Move) -> Label {
        let arena = play.arena();
        let names = self.names.within(play, number, made);
        let value = Value { at, shape: &made.shape, names };
        let is_module = arena.ml().is_some_and(|ml| matches!(ml.ml_type(at), MlType::Structure(_)));
        let (name, value) = match made.action {
            Action::Start if made.shape == Shape::Unit => ("start".to_owned(), String::new()),
            Action::Start => ("start".to_owned(), value.as_argument(arena)),
            Action::Call(justifier, k) => {
                let function = *k.among(&play[justifier].brings).expect("the move is legal");
                let callee = self.names.get(justifier, k).expect("each function has a name");
                let Name { head, arguments } = callee.applied(&value.passed_to(arena, function));
                match arena.ml().map(|ml| ml.ml_type(function)) {
                    Some(MlType::Cont(_)) => ("throw".to_owned(), format!("{head} {arguments}")),
                    _ => (head, arguments),
                }
            }
            Action::Ret(_) if is_module => ("exports".to_owned(), members(play, &made.shape)),
            Action::Ret(_) => ("return".to_owned(), value.written(arena)),
            Action::Exn(_) if arena.ml().is_none() => ("raise".to_owned(), String::new()),
            Action::Exn(_) if made.shape == Shape::handle(Handle::NEW) => {
                ("raise an exception".to_owned(), String::new())
            }
            Action::Exn(_) => ("raise".to_owned(), value.as_argument(arena)),
        };
        let value = clipped(value, LONGEST_VALUE);
        Label { name, value, side: arena.side(at), question: made.action.is_question() }
    }

    /// The arguments in the label of a call that is not yet made, if it has several or a function.
    pub fn arguments(&self, play: &Play, action: Action, arguments: &[Argument]) -> Option<String> {
        let Action::Call(justifier, k) = action else { return None };
        if matches!(arguments, [] | [Argument { parameter: None, .. }]) {
            return None;
        }
        let apply =
            |callee: Name, argument: &Argument| callee.applied(&argument.written(play.arena()));
        let applied = arguments.iter().fold(self.names.get(justifier, k)?.clone(), apply);
        Some(clipped(applied.arguments, LONGEST_VALUE))
    }

    /// What a move does to the calls that are open, if it is a jump.
    pub fn remark(&self, play: &Play, flow: Flow, cause: &str) -> Option<String> {
        let Crossed { left, entered } = self.calls.crossed(flow);
        match (self.listed(play, &left), self.listed(play, &entered)) {
            (None, None) => None,
            (Some(left), None) => Some(format!("{cause} out of {left}")),
            (None, Some(entered)) => Some(format!("{cause} back into {entered}")),
            (Some(left), Some(entered)) => Some(format!("{cause} out of {left}, into {entered}")),
        }
    }

    fn listed(&self, play: &Play, calls: &[MoveNumber]) -> Option<String> {
        let name = |&call: &MoveNumber| match play[call].played.action {
            Action::Call(justifier, k) => self.names.get(justifier, k).map(|name| &*name.head),
            _ => Some("start"),
        };
        let mut names: Vec<&str> = calls.iter().take(MOST_NAMED).filter_map(name).collect();
        let more = format!("{} more", calls.len() - names.len());
        names.extend((calls.len() > MOST_NAMED).then_some(&*more));
        Some(match names.split_last()? {
            (last, []) => (*last).to_owned(),
            (last, others) => format!("{} and {last}", others.join(", ")),
        })
    }
}

/// A module's members. Those that are no more than functions need only their names.
fn members(play: &Play, module: &Shape) -> String {
    let (Some((Head::Record(names), parts)), Some(ml)) = (module.as_node(), play.arena().ml())
    else {
        return String::new();
    };
    let member = |(name, part): (&Rc<str>, &Shape)| {
        if part.parts().any(|part| *part == Shape::Fn) {
            name.to_string()
        } else {
            format!("{name} = {}", part.spelled(ml.language()))
        }
    };
    let listed: Vec<String> = names.iter().zip(parts).map(member).collect();
    match listed.join(", ") {
        all if all.len() > LONGEST_LIST && listed.len() > 1 => format!("{} values", listed.len()),
        all => all,
    }
}

/// Who a side is in this reading.
pub fn title(side: Side) -> &'static str {
    if side == Side::Opponent { "you" } else { "the program" }
}
