//! Moves that the user types: in the play notation, or as the Program reading writes them.

use super::{Choice, Playthrough};
use crate::game::{Shape, Side, notation};
use crate::lang::{Diagnostic, Span};

/// The steps that typed moves are tried out for, before any of them is made.
const TRIAL_STEPS: u64 = 200_000;

impl Playthrough {
    /// Makes the first of Opponent's moves in a text. The others follow as their turns come. If one
    /// is soon seen not to fit, none is made.
    pub fn make_written(&mut self, text: &str) -> Result<(), Diagnostic> {
        let text = self.in_notation(text);
        let mut trial = self.clone();
        trial.begin_written(&text)?;
        trial.replay.work(&trial.document.moves, TRIAL_STEPS);
        match trial.replay.refusal {
            Some(why) => Err(Diagnostic::new(Span::new(0..text.len()), why.to_string())),
            None => self.begin_written(&text),
        }
    }

    fn begin_written(&mut self, text: &str) -> Result<(), Diagnostic> {
        let steps = notation::parse_in(text, self.document.language)?;
        let mut own = steps.into_iter().filter(|step| step.marked_side() != Some(Side::Player));
        let Some(first) = own.next().filter(|_| self.may_move()) else { return Ok(()) };
        let number = self.replay.next_number();
        self.add_move(first.proposed.clone()).map_err(|why| first.refusal(number, &why))?;
        let (mut lines, mut turns) = (self.lines(), self.document.moves.len());
        for step in own {
            lines.play(turns, step.proposed);
            turns += 1;
        }
        self.keep(&lines, turns);
        Ok(())
    }

    /// `return V` and `raise V` answer the current question, `call` may be left out, and a callback
    /// may go by its parameter's name.
    fn in_notation(&self, text: &str) -> String {
        let text = text.trim();
        let (first, rest) = text.split_once(' ').unwrap_or((text, ""));
        let is_notation = |text: &str| notation::parse_in(text, self.document.language).is_ok();
        let call = match (first, self.play().and_then(|play| play.current().question())) {
            ("return", Some(current)) => return format!("ret {current} {rest}"),
            ("raise", Some(current)) => return format!("exn {current} {rest}"),
            ("start" | "ret" | "exn", _) => return text.into(),
            ("call", _) => rest,
            _ if is_notation(text) => return text.into(),
            _ => text,
        };
        let (callee, arguments) = call.split_once(' ').unwrap_or((call, ""));
        let callbacks: Vec<String> = self.choices().iter().flat_map(callback_names).collect();
        let mut is_quoted = false;
        let arguments = arguments.split(' ').map(|word| {
            let is_callback = !is_quoted && callbacks.iter().any(|name| name == word);
            is_quoted ^= (word.matches('"').count() - word.matches("\\\"").count()) % 2 == 1;
            if is_callback { "fn" } else { word }
        });
        format!("call {callee} {}", arguments.collect::<Vec<_>>().join(" "))
    }
}

/// The names of a call's parameters that take functions.
fn callback_names(choice: &Choice) -> Vec<String> {
    let shapes = std::iter::once(&choice.proposed.shape).chain(&choice.further);
    let callbacks = shapes.zip(&choice.parameters).filter(|(shape, _)| **shape == Shape::Fn);
    callbacks.filter_map(|(_, name)| name.as_deref().map(String::from)).collect()
}

#[cfg(test)]
mod tests {
    use crate::document::Document;
    use crate::game::notation;
    use crate::lang::Language;
    use crate::playing::{Playthrough, REPLY_STEPS};

    fn after(typed: &[&str]) -> Playthrough {
        let source = "let buy n (pay : int -> bool) = pay n\nlet say (s : string) = s";
        let document = Document::new(source).in_language(Language::Ocaml);
        let mut playthrough = Playthrough::settled(document, REPLY_STEPS);
        for text in typed {
            playthrough.make_written(text).unwrap();
            playthrough.settle();
        }
        playthrough
    }

    #[test]
    fn a_move_may_be_typed_as_the_diagram_writes_it() {
        let text = |typed| notation::print(after(typed).play().unwrap());
        assert_eq!(
            text(&["start", "buy 3 pay", "call buy 4 pay", "return true", "raise Exit"]),
            text(&["start", "call buy 3 fn", "call buy 4 fn", "ret 10 true", "exn 6 Exit"])
        );
        assert!(text(&["start", "say \"to pay now\""]).contains("\"to pay now\""));
    }

    #[test]
    fn a_call_whose_later_argument_does_not_fit_is_not_begun() {
        let mut playthrough = after(&["start"]);
        let error = playthrough.make_written("buy 3 4").unwrap_err();
        assert!(error.message.contains("move 5"), "{error}");
        assert_eq!(playthrough.document.moves.len(), 1);
    }
}
