//! Playing at a prompt. The play goes to standard output as it grows, and all else to standard
//! error.

use super::input::{Failure, Input};
use super::output::Output;
use crate::game::{Strategy, notation};
use crate::lang;
use crate::playing::{Choice, Session, Status, narrate};
use std::io::IsTerminal;

/// The most handles that `moves` lists.
const LISTED_HANDLES: usize = 20;

fn help<S: Strategy + Clone>(session: &Session<S>) {
    let call = if session.play().arena().ml().is_some() { "call push 1" } else { "call 2.1 fn" };
    eprintln!("Type a move, such as `start` or `{call}`; or `moves`, `undo`, `help` or `quit`.");
}

/// Takes moves from standard input until it ends. With `echo`, the play is the command's result.
pub fn converse<S: Strategy + Clone>(
    session: &mut Session<S>,
    source: &str,
    echo: Option<&mut Output>,
) -> Result<(), Failure> {
    let mut prompt = Prompt { session, source, echo };
    if !std::io::stdin().is_terminal() {
        return prompt.script();
    }
    help(prompt.session);
    loop {
        eprint!("O> ");
        let mut line = String::new();
        if std::io::stdin().read_line(&mut line).map_err(Failure::plain)? == 0 {
            return Ok(());
        }
        match prompt.obey(&Input::new("<prompt>", line.as_str()), 0..line.len()) {
            Ok(true) => {}
            Ok(false) => return Ok(()),
            Err(failure) => failure.report(),
        }
    }
}

struct Prompt<'a, S> {
    session: &'a mut Session<S>,
    source: &'a str,
    echo: Option<&'a mut Output>,
}

impl<S: Strategy + Clone> Prompt<'_, S> {
    /// Piped moves. No one is there to try again, so the first bad one ends the command.
    fn script(&mut self) -> Result<(), Failure> {
        let input = Input::read("-".as_ref())?;
        let mut start = 0;
        for line in input.text.split_inclusive('\n') {
            if !self.obey(&input, start..start + line.len())? {
                break;
            }
            start += line.len();
        }
        Ok(())
    }

    /// Carries out one line of the input, and says whether to go on.
    fn obey(&mut self, input: &Input, line: std::ops::Range<usize>) -> Result<bool, Failure> {
        match input.text[line.clone()].trim() {
            "quit" | "exit" => return Ok(false),
            "help" => help(self.session),
            "moves" | "?" if self.session.status() == Status::Waiting => list(self.session),
            "moves" | "?" => eprintln!("The play has ended; `undo` takes back its last move."),
            "undo" => {
                self.session.rewind(self.session.turns().saturating_sub(1));
                self.say(&format!("# undone: the play has {} moves\n", self.session.play().len()))?;
            }
            _ => {
                let length = self.session.play().len();
                let language = self.session.program.signature.language();
                let followed = notation::parse_in(&input.text[line.clone()], language)
                    .and_then(|steps| self.session.follow(&steps));
                self.show_from(length)?;
                followed.map_err(|mut error| {
                    error.span = lang::Span::new(
                        line.start + error.span.range().start..line.start + error.span.range().end,
                    );
                    input.fault(error)
                })?;
            }
        }
        Ok(true)
    }

    fn show_from(&mut self, length: usize) -> Result<(), Failure> {
        let play = self.session.play();
        let new_moves = play.numbers().skip(length);
        let mut text: String =
            new_moves.map(|number| notation::line(play, number) + "\n").collect();
        if play.len() > length
            && let Some(why) = narrate::ending(self.session, self.source)
        {
            text += &format!("# {why}\n");
        }
        self.say(&text)
    }

    fn say(&mut self, text: &str) -> Result<(), Failure> {
        let is_in_sight = self.echo.as_ref().is_some_and(|output| !output.is_file());
        if std::io::stdin().is_terminal() && !is_in_sight {
            eprint!("{text}");
        }
        match &mut self.echo {
            Some(output) => output.write(text),
            None => Ok(()),
        }
    }
}

fn list<S: Strategy + Clone>(session: &Session<S>) {
    let play = session.play();
    let ml = play.arena().ml();
    for (choice, made) in Choice::allowed(session) {
        let at = ml.and(play.value_position(made.action)).unwrap_or(choice.offer.position);
        let ty = play.arena().ty(at);
        let others = if choice.has_values(play) {
            format!("    (or any value of type {ty})")
        } else {
            String::new()
        };
        let text = match ml {
            Some(_) => notation::against_module(play, &made, play.len()),
            None => notation::spell(&made, &made.shape.text(ty)),
        };
        eprintln!("  {text}{others}");
    }
    let Some(ml) = ml else { return };
    // The latest come first.
    for (handle, made) in play.handles().take(LISTED_HANDLES) {
        let sort = if made.shared.is_some() { ", which is shared" } else { "" };
        eprintln!("  # {handle} : {}{sort}", ml.ty(made.position));
    }
}
