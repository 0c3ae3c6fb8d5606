//! The moves of an interaction that can be shown: each [`Exposed`] move is one of the play, or a
//! [`HiddenMove`] of a site.

use super::interaction::{EventId, Interaction, Region};
use crate::game::{Action, HiddenNumber, Model, MoveNumber, Shape, Target};
use std::collections::HashMap;

pub struct Exposed {
    pub made: ExposedMove,
    /// Its control pointer among the exposed moves, if it is a question of the control model.
    pub control: Option<Target<ExposedNumber>>,
}

pub enum ExposedMove {
    Visible(MoveNumber),
    Hidden(HiddenMove),
}

pub struct HiddenMove {
    pub number: HiddenNumber,
    /// An index into [`Composed::sites`](super::Composed::sites).
    pub site: usize,
    /// The move that opened its thread.
    pub thread: HiddenNumber,
    pub action: Action<HiddenNumber>,
    pub shape: Shape,
}

/// How a pointer names an exposed move.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ExposedNumber {
    Visible(MoveNumber),
    Hidden(HiddenNumber),
}

impl Exposed {
    pub fn number(&self) -> ExposedNumber {
        match &self.made {
            ExposedMove::Visible(number) => ExposedNumber::Visible(*number),
            ExposedMove::Hidden(hidden) => ExposedNumber::Hidden(hidden.number),
        }
    }
}

/// Numbers and describes events, which are in order and are all in the play or in a site.
pub fn list(
    sequence: &Interaction,
    events: impl Iterator<Item = EventId>,
    model: Model,
) -> Vec<Exposed> {
    let mut hidden = HashMap::<EventId, HiddenNumber>::new();
    let mut exposed = Vec::new();
    for id in events {
        let event = &sequence[id];
        let made = match event.region {
            Region::Visible(number) => ExposedMove::Visible(MoveNumber::new(number as usize)),
            Region::Watched(site, opener) => {
                let number = HiddenNumber::new(hidden.len() + 1);
                hidden.insert(id, number);
                ExposedMove::Hidden(HiddenMove {
                    number,
                    site: site as usize,
                    thread: hidden[&opener],
                    action: sequence.action(id).map(|justifier| hidden[&justifier]),
                    shape: sequence.families.shape(event.index),
                })
            }
            Region::Hidden => unreachable!("only the play and the sites are exposed"),
        };
        let number_of = |target: EventId| match sequence[target].number_in_play() {
            Some(number) => ExposedNumber::Visible(number),
            None => ExposedNumber::Hidden(hidden[&target]),
        };
        let points = model == Model::Control && sequence.action(id).is_question();
        let control = points.then(|| Target::from(event.watched_control.map(number_of)));
        exposed.push(Exposed { made, control });
    }
    exposed
}
