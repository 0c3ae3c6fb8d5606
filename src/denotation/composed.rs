//! Hiding. A [`Composed`] strategy lets its pieces talk until one of them addresses Opponent, and
//! can list the moves that it [`Exposed`] on the way.

use super::denote::{Site, denote};
use super::exposed::{self, Exposed};
use super::family::Path;
use super::interaction::{Act, EventId, Interaction, Port, Reactions, Region, Thread};
use super::morphism::Morphism;
use super::pieces::Pieces;
use super::primitives::PrimitiveState;
use crate::game::{
    Action, Budget, Model, Move, MoveNumber, Progress, Reply, Side, Strategy, Target,
};
use crate::lang::Span;
use crate::lang::core::{Program, Var};
use std::cell::RefCell;
use std::rc::Rc;

/// The most bytes that the interaction sequence may take. It keeps every move.
const BYTES: usize = 192 << 20;

#[derive(Clone)]
pub struct Composed {
    morphism: Morphism,
    sites: Rc<[Site]>,
    model: Model,
    sequence: Rc<RefCell<Interaction>>,
    primitives: PrimitiveState,
    /// The moves of the play, each with its source.
    visible: rpds::Vector<(EventId, Span)>,
    /// Those, and the moves of the sites, in order.
    exposed: rpds::Vector<EventId>,
    /// The move that is still to be heard, and the source that last called or returned.
    unheard: Option<(EventId, Span)>,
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
            primitives: PrimitiveState::default(),
            visible: rpds::Vector::new(),
            exposed: rpds::Vector::new(),
            unheard: None,
        }
    }

    pub fn sites(&self) -> &[Site] {
        &self.sites
    }

    fn add_to_play(&mut self, sequence: &mut Interaction, event: EventId, span: Span) {
        self.visible.push_back_mut((event, span));
        self.exposed.push_back_mut(event);
        sequence[event].region = Region::Visible(self.visible.len() as u32);
    }

    /// The move that an event is in the play, if it is addressed to Opponent.
    fn visible_move(&self, sequence: &Interaction, event: EventId) -> Option<Move> {
        let justifier = sequence[sequence[event].justifier()?].number_in_play()?;
        if justifier.side() != Side::Opponent {
            return None;
        }
        let action = sequence.action(event).map(|_| justifier);
        let control = match sequence[event].visible_control {
            Some(target) if action.is_question() && self.model == Model::Control => {
                sequence[target].number_in_play().map(Target::Question)
            }
            _ => None,
        };
        Some(Move::new(action, sequence.families.shape(sequence[event].index)).pointing(control))
    }

    /// The interaction restricted to the play and the sites, up to `most` moves.
    pub fn exposed(&self, most: usize) -> Vec<Exposed> {
        exposed::list(&self.sequence.borrow(), self.exposed.iter().copied().take(most), self.model)
    }
}

impl Strategy for Composed {
    fn hear(&mut self, heard: &Move) {
        let shared = self.sequence.clone();
        let sequence = &mut *shared.borrow_mut();
        let index = sequence.families.index_of(&heard.shape);
        let event = |number: MoveNumber| self.visible[number.moves_before()].0;
        let act = match heard.action {
            Action::Start => {
                let left = sequence.port(Port::Move(sequence.next()));
                let thread = Thread { morphism: self.morphism.clone(), index, left };
                Act::Open(sequence.port(Port::Thread(thread)), Path::HERE)
            }
            Action::Call(n, k) => {
                Act::Call(event(n), sequence.families.path_to(sequence[event(n)].index, k))
            }
            Action::Ret(n) => Act::Ret(event(n)),
            Action::Exn(n) => Act::Exn(event(n)),
        };
        let control = heard.control.and_then(Target::question).map(event);
        let played = sequence.play(act, index, control, Reactions::OUTSIDE);
        let span = heard
            .action
            .justifier()
            .map_or(Span::default(), |number| self.visible[number.moves_before()].1);
        self.add_to_play(sequence, played, span);
        self.unheard = Some((played, span));
        self.primitives.caught = false;
        self.primitives.jumped = false;
    }

    fn reply(&mut self, budget: &mut Budget) -> Progress {
        let shared = self.sequence.clone();
        let sequence = &mut *shared.borrow_mut();
        let (mut unheard, mut span) = self.unheard.take().expect("a reply follows a move");
        let outcome = loop {
            if sequence.bytes() > BYTES.min(budget.bytes) {
                return Progress::OutOfMemory;
            } else if budget.steps == 0 {
                self.unheard = Some((unheard, span));
                return Progress::OutOfSteps;
            }
            budget.steps -= 1;
            let replied = Pieces {
                sequence,
                primitives: &mut self.primitives,
                model: self.model,
                span: &mut span,
            }
            .reply(unheard);
            // Only once it is heard is it known whether a question opens a watched thread.
            if let Region::Watched(..) = sequence[unheard].region {
                self.exposed.push_back_mut(unheard);
            }
            unheard = match replied {
                Ok(event) => event,
                Err(cause) => break Err(cause),
            };
            if let Some(made) = self.visible_move(sequence, unheard) {
                self.add_to_play(sequence, unheard, span);
                break Ok(made);
            }
        };
        Progress::Done(Reply {
            outcome,
            span,
            caught: self.primitives.caught,
            jumped: self.primitives.jumped,
            unwound: Vec::new(),
        })
    }
}
