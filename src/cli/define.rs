//! `riposte define`.

use super::input::{Failure, Input};
use super::output::Output;
use crate::game::{Arena, notation};
use crate::lang;
use crate::playing::{self, Undefinable};
use std::path::PathBuf;
use std::rc::Rc;

#[derive(clap::Args)]
pub struct Arguments {
    /// The term's type, after its free variables if it has any: `x : int |- int`
    #[arg(long = "type", value_name = "T")]
    ty: String,
    /// Plays with the moves of both sides, one in each file, or - for standard input
    #[arg(required = true)]
    pub playfile: Vec<PathBuf>,
}

pub fn run(arguments: &Arguments, output: &mut Output) -> Result<(), Failure> {
    let signature = lang::parse_signature(&arguments.ty)
        .map_err(|error| Input::new("--type", &arguments.ty).fault(error))?;
    let arena = Rc::new(Arena::new(&signature));
    let inputs: Vec<Input> =
        arguments.playfile.iter().map(|path| Input::read(path)).collect::<Result<_, _>>()?;
    let read = |input: &Input| match notation::read(arena.clone(), &input.text) {
        Ok(play) if play.is_empty() => Err(Failure::plain(format!(
            "{} is empty: it has no moves. A play has the moves of both sides, \
             such as `start; ret 1 ()`",
            input.name
        ))),
        read => read.map_err(|error| input.fault(error)),
    };
    let plays: Vec<_> = inputs.iter().map(read).collect::<Result<_, _>>()?;
    output.write(playing::define(&signature, &plays).map_err(|error| match error {
        Undefinable::Clash(moves, why) => {
            let [one, other] = moves.map(|(index, number)| {
                format!("{}: {}", inputs[index].name, notation::line(&plays[index], number))
            });
            Failure::plain(format!("no term has all of these plays: {why}\n  {one}\n  {other}"))
        }
        other => Failure::plain(other),
    })?)
}
