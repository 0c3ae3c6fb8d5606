//! A [`Choice`]: a move that could come next, and the other pointers that it could have.

use super::{Session, Status};
use crate::diagram::{Figure, Ghost, Label, Layer};
use crate::game::ml::Palette;
use crate::game::{
    Action, Forbidden, Move, MoveNumber, Offer, Play, Position, Rules, Shape, Strategy, Target,
    notation,
};
use std::rc::Rc;

/// How many justifiers are tried for one that the rules allow.
const TRIED: usize = 64;

#[derive(Clone, Debug, PartialEq)]
pub struct Choice {
    /// Whether it is for the play itself, or for its image under K.
    pub layer: Layer,
    pub offer: Offer,
    pub proposed: Move,
    /// What it may point at; none for an answer.
    pub targets: Vec<Target>,
    /// In the Program reading, the arguments of a curried call after the first, and the names of
    /// all its parameters.
    pub further: Vec<Shape>,
    pub parameters: Vec<Option<Rc<str>>>,
}

impl Choice {
    /// The usual move at each place where there is one: plainest value, latest justifier, current
    /// question. There is none where it would need a handle that Opponent does not hold.
    pub fn all(play: &Play) -> Vec<Choice> {
        let targets = play.targets();
        let choice = |offer: Offer| {
            let action = offer.actions[0];
            let shape = usual_value(play, action)?;
            let targets = if action.is_question() { targets.clone() } else { Vec::new() };
            Some(Choice {
                layer: Layer::Play,
                offer,
                proposed: Move::new(action, shape),
                targets,
                further: Vec::new(),
                parameters: Vec::new(),
            })
        };
        play.offers().into_iter().filter_map(choice).collect()
    }

    /// The same, but where the rules forbid the usual justifier and allow another, with that one.
    pub fn ruled(play: &Play, rules: Rules) -> Vec<Choice> {
        let mut choices = Choice::all(play);
        for choice in choices.iter_mut().filter(|_| rules != Rules::default()) {
            // An innocent Opponent that has been here before has one move, so offer that.
            if let Some(Forbidden::NotInnocent(earlier)) = choice.forbidden(play, rules)
                && choice.stands_at(
                    play[earlier].position,
                    matches!(play[earlier].played.action, Action::Exn(_)),
                )
            {
                choice.proposed.shape = play[earlier].played.shape.clone();
            }
            let allowed = |&&action: &&Action| {
                rules.check(play, &Move { action, ..choice.proposed.clone() }).is_ok()
            };
            choice.proposed.action = *choice
                .offer
                .actions
                .iter()
                .take(TRIED)
                .find(allowed)
                .unwrap_or(&choice.proposed.action);
        }
        // A module has many answered questions, which only a client with `callcc` can go back to.
        if play.arena().ml().is_some() {
            choices.retain(|choice| {
                choice.is_expected(play) || choice.forbidden(play, rules).is_none()
            });
        }
        choices
    }

    /// Every move that Opponent may make next, up to its value and its control pointer, each with
    /// its choice.
    pub fn allowed<S: Strategy + Clone>(session: &Session<S>) -> Vec<(Choice, Move)> {
        let choices = if session.status() == Status::Waiting {
            Choice::all(session.play())
        } else {
            Vec::new()
        };
        let moves = choices.iter().flat_map(|choice| {
            // In ML, the handles that fit depend on the call that a move is in.
            choice.offer.actions.iter().filter_map(move |&action| {
                let shape = usual_value(session.play(), action)?;
                Some((choice, Move { action, shape, ..choice.proposed.clone() }))
            })
        });
        moves
            .filter(|(_, made)| session.rules.check(session.play(), made).is_ok())
            .map(|(choice, made)| (choice.clone(), made))
            .collect()
    }

    /// The one of these that stands where a written move does, with that move's value.
    pub(super) fn with_usual_pointers(choices: Vec<Choice>, written: &str) -> Option<Choice> {
        let Move { action, shape, .. } = notation::parse(written).ok()?.pop()?.proposed;
        let choice = choices.into_iter().find(|choice| choice.offer.actions.contains(&action))?;
        Some(Choice { proposed: Move::new(action, shape), ..choice })
    }

    /// The rule that forbids the move as it stands.
    pub fn forbidden(&self, play: &Play, rules: Rules) -> Option<Forbidden> {
        rules.check(play, &self.proposed).err()
    }

    /// The move in the notation, with any further arguments after it.
    pub fn spelled(&self, play: &Play) -> String {
        let further = self.further_moves(play).into_iter().map(|(play, made)| {
            match (play.arena().ml(), play.value_position(made.action)) {
                (None, Some(at)) => made.shape.text(play.arena().ty(at)),
                (None, None) => String::new(),
                (Some(ml), _) => made.shape.spelled_argument(ml.language()),
            }
        });
        further.fold(self.spelled_alone(play), |call, argument| format!("{call} {argument}"))
    }

    fn spelled_alone(&self, play: &Play) -> String {
        if play.arena().ml().is_some() {
            return notation::against_module(play, &self.proposed, play.len());
        }
        let value = self.proposed.shape.text(play.arena().ty(self.offer.position));
        notation::spell(&self.proposed, &value)
    }

    pub fn stands_at(&self, position: Position, exceptional: bool) -> bool {
        self.offer.position == position
            && matches!(self.proposed.action, Action::Exn(_)) == exceptional
    }

    /// Whether it follows on from the last move: it is no second thread, and no answer out of turn.
    pub fn is_expected(&self, play: &Play) -> bool {
        match self.proposed.action {
            Action::Start => play.is_empty(),
            Action::Call(..) => true,
            Action::Ret(question) | Action::Exn(question) => {
                play.current() == Target::Question(question)
            }
        }
    }

    pub fn has_values(&self, play: &Play) -> bool {
        has_values(play, self.proposed.action)
            || self.further_moves(play).iter().any(|(play, made)| has_values(play, made.action))
    }

    pub fn label(&self, play: &Play, figure: &Figure) -> Label {
        let label = figure.label(play, play.next_number(), self.offer.position, &self.proposed);
        let program = figure.program.as_ref();
        let arguments =
            program.and_then(|it| it.arguments(play, self.proposed.action, &self.arguments(play)));
        Label { value: arguments.unwrap_or(label.value), ..label }
    }

    pub fn ghost(&self, index: usize, play: &Play, figure: &Figure) -> Ghost {
        Ghost {
            index,
            action: self.proposed.action,
            column: (!figure.header.folded.contains(&self.offer.position))
                .then(|| figure.column(self.offer.position)),
            label: self.label(play, figure),
            has_choices: self.has_values(play)
                || self.offer.actions.len() > 1
                || self.targets.len() > 1,
        }
    }

    /// Takes another justifier, if it is one of those on offer.
    pub fn justify(&mut self, justifier: MoveNumber) {
        if let Some(&action) =
            self.offer.actions.iter().find(|action| action.justifier() == Some(justifier))
        {
            self.proposed.action = action;
        }
    }

    /// The move with its control pointer spelled out.
    pub fn completed(&self, play: &Play) -> Move {
        let usual = (!self.targets.is_empty()).then(|| play.current());
        self.proposed.clone().pointing(self.proposed.control.or(usual))
    }
}

/// Whether a next move with this action could have more than one value.
fn has_values(play: &Play, action: Action) -> bool {
    if play.arena().ml().is_some() {
        return !play.values(action, Palette { count: 1, ..Palette::USUAL }).complete;
    }
    let at = play.value_position(action).filter(|_| !matches!(action, Action::Exn(_)));
    at.is_some_and(|at| Shape::count(play.arena().ty(at), 2) > 1)
}

/// The plainest value. To raise is to pass on what has just been raised, if anything has.
fn usual_value(play: &Play, action: Action) -> Option<Shape> {
    match (action, play.last().map(|last| &last.played)) {
        (Action::Exn(_), Some(Move { action: Action::Exn(_), shape, .. })) => Some(shape.again()),
        _ => play.plainest(action),
    }
}
