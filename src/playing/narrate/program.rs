//! What a move means, as a programmer would say it: to "you", of "the program", and by name.

use super::module::{code, listed};
use crate::diagram::{Calls, Flow, Names};
use crate::game::ml::{Head, quoted};
use crate::game::{Action, Arena, MoveNumber, Play, Reply, Shape, Side, Target};
use crate::lang::interface::MlType;

/// One move of a play, and all that is needed to tell of it.
pub struct Telling<'a> {
    pub play: &'a Play,
    pub names: &'a Names,
    pub number: MoveNumber,
    /// How the program came to it.
    pub reply: Option<&'a Reply>,
    /// Whether it returns a function that only waits for its next argument.
    pub is_partial: bool,
}

impl Telling<'_> {
    pub fn sentence(&self) -> String {
        let flow = Flow::of(self.play, self.number, &self.play[self.number].played);
        let mut events = self.effects();
        events.push(self.event(flow));
        let subject = match self.number.side() {
            Side::Opponent => "You".to_owned(),
            Side::Player => self.callee(flow.from).unwrap_or_else(|| "The program".to_owned()),
        };
        format!("{}{subject} {}.{}", self.how_it_came(), events.join(", then "), self.jump(flow))
    }

    /// A verb that agrees with the side that moves.
    fn verb(&self, verb: &str) -> String {
        match self.number.side() {
            Side::Opponent => verb.to_owned(),
            Side::Player if verb.ends_with(['s', 'o']) => format!("{verb}es"),
            Side::Player => format!("{verb}s"),
        }
    }

    /// The function that a question calls. `start` calls none.
    fn callee(&self, question: Target) -> Option<String> {
        let Action::Call(n, k) = self.play[question.question()?].played.action else { return None };
        Some(code(&self.names.get(n, k)?.head))
    }

    /// Where one of your moves is made. The program's has that for its subject.
    fn place(&self, words: &str, question: Target) -> String {
        let callee = self.callee(question).filter(|_| self.number.side() == Side::Opponent);
        callee.map(|callee| format!(" {words} {callee}")).unwrap_or_default()
    }

    fn how_it_came(&self) -> &'static str {
        match self.reply {
            Some(Reply { caught: true, .. }) => "The program catches an exception. ",
            Some(Reply { jumped: true, .. }) => "The program jumps to a saved continuation. ",
            _ => "",
        }
    }

    fn effects(&self) -> Vec<String> {
        let Some(ml) = self.play.arena().ml() else { return Vec::new() };
        let effects = &self.play[self.number].played.effects;
        let mut events = Vec::new();
        if !effects.printed().is_empty() {
            let text = code(&quoted(effects.printed(), ml.language()));
            events.push(format!("{} {text}", self.verb("print")));
        }
        if !effects.writes().is_empty() {
            let writes = effects.writes().iter().map(|write| code(&write.spelled(ml.language())));
            events.push(format!("{} {}", self.verb("do"), listed(writes.collect())));
        }
        events
    }

    fn event(&self, flow: Flow) -> String {
        let (play, number) = (self.play, self.number);
        let (entry, ml) = (&play[number], play.arena().ml());
        let value = code(&self.names.value(play, number));
        let (inside, out) = (self.place("from inside", flow.from), self.place("from", flow.from));
        match entry.played.action {
            Action::Start => {
                let again = if number == MoveNumber::FIRST { "" } else { " again" };
                let is_closed = play.arena().variables().is_empty();
                let context = if is_closed { String::new() } else { format!(" with {value}") };
                format!("run the program{again}{context}{inside}")
            }
            Action::Call(n, k) => {
                match (ml.map(|ml| ml.ml_type(entry.function)), self.names.get(n, k)) {
                    (Some(MlType::Cont(_)), Some(name)) => {
                        format!("{} {value} to {}{inside}", self.verb("throw"), code(&name.head))
                    }
                    _ => {
                        let call = self.names.question(play, number);
                        format!("{} {}{inside}", self.verb("call"), code(&call))
                    }
                }
            }
            Action::Ret(_) if self.is_partial => match number.side() {
                Side::Opponent => {
                    format!("wait for the next argument{}", self.place("of", flow.from))
                }
                Side::Player => "waits for its next argument".to_owned(),
            },
            Action::Ret(_) => match self.members() {
                Some(members) if entry.function == Arena::ROOT => format!("exports {members}"),
                Some(members) => format!("{} a module with {members}{out}", self.verb("return")),
                None => format!("{} {value}{out}", self.verb("return")),
            },
            Action::Exn(_) => {
                let exception = if ml.is_some() { value } else { "an exception".to_owned() };
                match self.passes_on() {
                    true => format!("{} {exception} on{out}", self.verb("pass")),
                    false => format!("{} {exception}{out}", self.verb("raise")),
                }
            }
        }
    }

    /// Those of the move's value, if it is a module.
    fn members(&self) -> Option<String> {
        let entry = &self.play[self.number];
        let MlType::Structure(_) = self.play.arena().ml()?.ml_type(entry.position) else {
            return None;
        };
        Some(match entry.played.shape.as_node() {
            Some((Head::Record(names), _)) if !names.is_empty() => {
                listed(names.iter().map(|name| code(name)).collect())
            }
            _ => "no values".to_owned(),
        })
    }

    /// Whether the move before raised the same exception.
    fn passes_on(&self) -> bool {
        let Some(last) = self.number.previous().map(|last| &self.play[last].played) else {
            return false;
        };
        let is_same =
            |shape: &Shape| self.play.arena().ml().is_none() || last.shape.again() == *shape;
        matches!(last.action, Action::Exn(_)) && is_same(&self.play[self.number].played.shape)
    }

    /// What there is to add if the move does not go on from the innermost call.
    fn jump(&self, flow: Flow) -> String {
        let crossed = Calls::of(self.play).crossed(flow);
        let name = |&call: &MoveNumber| {
            self.callee(Target::Question(call)).unwrap_or_else(|| "`start`".to_owned())
        };
        let calls = |calls: &[MoveNumber]| listed(calls.iter().map(name).collect());
        match (&*calls(&crossed.left), &*calls(&crossed.entered)) {
            ("", "") => String::new(),
            (left, "") => format!(" That leaves {left} without returning."),
            ("", entered) => format!(" That goes back into {entered}."),
            (left, entered) => format!(" That leaves {left}, and goes back into {entered}."),
        }
    }
}
