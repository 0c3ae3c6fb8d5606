//! Hiding. A [`Composed`] strategy lets its pieces talk until one of them addresses Opponent, and
//! can list the moves that it [`Exposed`] on the way.

use super::denote::{Site, denote};
use super::family::Path;
use super::interaction::{Act, EventId, Interaction, Port, Sight, Stance, Thread};
use super::morphism::Morphism;
use super::pieces::Pieces;
use super::primitives::Recall;
use crate::game::{Action, Model, Move, Progress, Reply, Shape, Strategy, Target};
use crate::lang::Span;
use crate::lang::core::{Program, Var};
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

/// The most bytes that the interaction sequence may take. It keeps every move.
const BYTES: usize = 192 << 20;

#[derive(Clone)]
pub struct Composed {
    morphism: Morphism,
    sites: Rc<[Site]>,
    model: Model,
    sequence: Rc<RefCell<Interaction>>,
    recall: Recall,
    /// The moves of the play, each with its source.
    visible: rpds::Vector<(EventId, Span)>,
    /// Those, and the moves of the sites, in order.
    exposed: rpds::Vector<EventId>,
    /// The move that is still to be heard, and the source that last called or returned.
    unheard: Option<(EventId, Span)>,
}

/// How a pointer names a move: by its number in the play, or by its number among the hidden moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Known {
    Visible(usize),
    Hidden(usize),
}

/// A move of the play or of a site.
pub struct Exposed {
    pub known: Known,
    /// For a hidden move, its site, and the number of the hidden move that opened its thread.
    pub site: Option<(usize, usize)>,
    /// Its numbers are those of moves of its own kind, hidden or visible.
    pub action: Action,
    pub shape: Shape,
    /// A question's control pointer among the exposed moves; `None` is `*`.
    pub control: Option<Known>,
}

impl Composed {
    /// The denotation of a term. The `let` that binds `cut` is watched, as well as the primitives.
    pub fn of(program: &Program, model: Model, cut: Option<Var>) -> Composed {
        let (morphism, sites) = denote(program, cut);
        Composed { sites: sites.into(), ..Composed::new(morphism, model) }
    }

    /// Plays a morphism `Γ → ΣT`.
    pub fn new(morphism: Morphism, model: Model) -> Composed {
        Composed {
            morphism,
            sites: Rc::new([]),
            model,
            sequence: Rc::default(),
            recall: Recall::default(),
            visible: rpds::Vector::new(),
            exposed: rpds::Vector::new(),
            unheard: None,
        }
    }

    pub fn sites(&self) -> &[Site] {
        &self.sites
    }

    fn show(&mut self, sequence: &mut Interaction, event: EventId, span: Span) {
        self.visible.push_back_mut((event, span));
        self.exposed.push_back_mut(event);
        sequence[event].sight = Sight::Visible(self.visible.len() as u32);
    }

    /// The move that an event is in the play, if it is addressed to Opponent.
    fn outward(&self, sequence: &Interaction, event: EventId) -> Option<Move> {
        let number = |event: EventId| {
            if let Sight::Visible(number) = sequence[event].sight {
                Some(number as usize)
            } else {
                None
            }
        };
        let justifier = number(sequence[event].justifier()?).filter(|number| number % 2 == 1)?;
        let action = action(sequence, event, justifier);
        let points = action.is_question() && self.model == Model::Control;
        let control = sequence[event]
            .visible_control
            .and_then(number)
            .map(Target::Question)
            .filter(|_| points);
        Some(Move { action, shape: sequence.families.shape(sequence[event].index), control })
    }

    /// The interaction restricted to the play and the sites, up to `most` moves.
    pub fn exposed(&self, most: usize) -> Vec<Exposed> {
        let sequence = self.sequence.borrow();
        let (mut numbers, mut hidden) = (HashMap::new(), 0);
        let mut expose = |&id: &EventId| {
            let event = &sequence[id];
            let known = match event.sight {
                Sight::Visible(number) => Known::Visible(number as usize),
                _ => {
                    hidden += 1;
                    Known::Hidden(hidden)
                }
            };
            numbers.insert(id, known);
            let number = |id: EventId| {
                let (Known::Visible(number) | Known::Hidden(number)) = numbers[&id];
                number
            };
            Exposed {
                known,
                site: if let Sight::Watched(site, opened) = event.sight {
                    Some((site as usize, number(opened)))
                } else {
                    None
                },
                action: action(&sequence, id, event.justifier().map_or(0, number)),
                shape: sequence.families.shape(event.index),
                control: event.watched_control.map(|target| numbers[&target]),
            }
        };
        self.exposed.iter().take(most).map(&mut expose).collect()
    }
}

/// An event's action, given the number of its justifier.
fn action(sequence: &Interaction, event: EventId, number: usize) -> Action {
    match sequence[event].act {
        Act::Open(..) => Action::Start,
        Act::Call(justifier, path) => {
            Action::Call(number, sequence.families.number_of(sequence[justifier].index, path))
        }
        Act::Ret(_) => Action::Ret(number),
        Act::Exn(_) => Action::Exn(number),
    }
}

impl Strategy for Composed {
    fn hear(&mut self, heard: &Move) {
        let shared = self.sequence.clone();
        let sequence = &mut *shared.borrow_mut();
        let index = sequence.families.index_of(&heard.shape);
        let event = |number: usize| self.visible[number - 1].0;
        let act = match heard.action {
            Action::Start => {
                let left = sequence.port(Port::Move(sequence.next()));
                Act::Open(
                    sequence.port(Port::Thread(Thread {
                        morphism: self.morphism.clone(),
                        index,
                        left,
                    })),
                    Path::HERE,
                )
            }
            Action::Call(n, k) => {
                Act::Call(event(n), sequence.families.path_to(sequence[event(n)].index, k))
            }
            Action::Ret(n) => Act::Ret(event(n)),
            Action::Exn(n) => Act::Exn(event(n)),
        };
        let played = sequence.play(
            act,
            index,
            heard.control.and_then(Target::question).map(event),
            Stance::OUTSIDE,
        );
        let span =
            heard.action.justifier().map_or(Span::default(), |number| self.visible[number - 1].1);
        self.show(sequence, played, span);
        self.unheard = Some((played, span));
        (self.recall.caught, self.recall.jumped) = (false, false);
    }

    fn reply(&mut self, budget: &mut u64) -> Progress {
        let shared = self.sequence.clone();
        let sequence = &mut *shared.borrow_mut();
        let (mut unheard, mut span) = self.unheard.take().expect("a reply follows a move");
        let outcome = loop {
            if sequence.weight() > BYTES {
                return Progress::OutOfMemory;
            } else if *budget == 0 {
                self.unheard = Some((unheard, span));
                return Progress::OutOfSteps;
            }
            *budget -= 1;
            let replied =
                Pieces { sequence, recall: &mut self.recall, model: self.model, span: &mut span }
                    .reply(unheard);
            // Only once it is heard is it known whether a question opens a watched thread.
            if let Sight::Watched(..) = sequence[unheard].sight {
                self.exposed.push_back_mut(unheard);
            }
            unheard = match replied {
                Ok(event) => event,
                Err(cause) => break Err(cause),
            };
            if let Some(made) = self.outward(sequence, unheard) {
                self.show(sequence, unheard, span);
                break Ok(made);
            }
        };
        Progress::Done(Reply {
            outcome,
            span,
            caught: self.recall.caught,
            jumped: self.recall.jumped,
            unwound: Vec::new(),
        })
    }
}
