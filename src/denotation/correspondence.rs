//! The map K, from plays of the monad model to control plays: its [`Image`], under either
//! [`Reading`].
//!
//! K gives each question a control pointer and deletes the exception answers. As printed, the
//! pointer goes to the pending question, which is wrong once a hidden jump has closed that
//! question. Corrected, it goes to the question to which an exception on this one would be passed.

use crate::game::{
    Action, Budget, ByMove, Model, Move, MoveNumber, Play, Progress, Reply, Shape, Side, Strategy,
    Target,
};

/// Passing an exception out takes a step for each frame, and a strategy's memory bounds those.
const PROBE_STEPS: u64 = 50_000_000;

pub enum Reading<'a> {
    Printed,
    /// For each question's number: where its asker would pass an exception, if the asker has said.
    Corrected(&'a dyn Fn(MoveNumber) -> Option<Target>),
}

/// A run of exception answers, by the numbers of its first and last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    pub first: MoveNumber,
    pub last: MoveNumber,
}

pub struct Image {
    /// The image of the longest exception-propagating prefix.
    pub play: Play,
    /// For each move of that prefix, its number in the image, unless it was deleted.
    numbers: ByMove<Option<MoveNumber>>,
    /// For each move of the image, its number in the monad play.
    origins: ByMove<MoveNumber>,
    /// For each question of the prefix, its pointer in the monad play's own numbers.
    targets: ByMove<Target>,
    pub runs: Vec<Run>,
    /// The first move that does not propagate an exception, and the question that it had to go to.
    pub broken: Option<(MoveNumber, Target)>,
    /// Whether the play ends on an exception answer that the other side has yet to pass on.
    pub unfinished: bool,
}

/// Where a strategy that has just asked question `number` passes an exception on it.
pub fn probe(mut strategy: impl Strategy, number: MoveNumber) -> Option<Target> {
    strategy.hear(&Move::new(Action::Exn(number), Shape::Unit));
    match strategy.reply(&mut Budget::of_steps(PROBE_STEPS)) {
        Progress::Done(Reply {
            outcome: Ok(Move { action: Action::Exn(question), .. }), ..
        }) => Some(Target::Question(question)),
        _ => None,
    }
}

/// For each question, where the play shows its asker first passing on an exception.
fn observed(monad: &Play) -> ByMove<Option<Target>> {
    let mut passed: ByMove<_> = monad.numbers().map(|_| None).collect();
    for (earlier, later) in monad.moves().zip(monad.moves().skip(1)) {
        if let (Action::Exn(from), Action::Exn(to)) = (earlier.action, later.action)
            && to < from
        {
            passed[from].get_or_insert(Target::Question(to));
        }
    }
    passed
}

pub fn image(monad: &Play, reading: &Reading) -> Image {
    let mut image = Image {
        play: Play::new(monad.arena().clone(), Model::Control),
        numbers: ByMove::default(),
        origins: ByMove::default(),
        targets: ByMove::default(),
        runs: Vec::new(),
        broken: None,
        unfinished: false,
    };
    let passed = observed(monad);
    let mut current = Target::Root;
    for (number, entry) in monad.numbered() {
        let action = entry.played.action;
        // Exception answers come in pairs, and each but the first of a run follows a pointer.
        let follows =
            matches!(action, Action::Exn(question) if current == Target::Question(question));
        if image.unfinished && !follows {
            image.broken = Some((number, current));
            break;
        }
        let target = match reading {
            Reading::Printed => monad.pending_after(number.moves_before()),
            Reading::Corrected(said) if action.is_question() => {
                said(number).or(passed[number]).unwrap_or(current)
            }
            Reading::Corrected(_) => current,
        };
        image.targets.push(target);
        current = match action {
            Action::Start | Action::Call(..) => Target::Question(number),
            Action::Ret(question) | Action::Exn(question) => image.targets[question],
        };
        if let Action::Exn(_) = action {
            image.delete(number, follows);
        } else {
            let control = action.is_question().then_some(target);
            image.keep(number, entry.played.clone().pointing(control));
        }
    }
    image
}

impl Image {
    /// Leaves out an exception answer. One that `follows` a pointer goes on with the run before it.
    fn delete(&mut self, number: MoveNumber, follows: bool) {
        match self.runs.last_mut() {
            Some(run) if follows && run.last.next() == number => run.last = number,
            _ => self.runs.push(Run { first: number, last: number }),
        }
        self.unfinished = !self.unfinished;
        self.numbers.push(None);
    }

    /// Adds a move, which is given in the monad play's numbers.
    fn keep(&mut self, number: MoveNumber, made: Move) {
        let made = made.renumbered(|earlier| {
            self.number_of(earlier).expect("nothing points at an exception answer")
        });
        self.numbers.push(Some(self.play.next_number()));
        self.origins.push(number);
        self.play
            .push(made)
            .expect("deleting exception answers in pairs leaves a control sequence");
    }

    /// The number in the image of a move of the monad play, if K kept it.
    pub fn number_of(&self, monad: MoveNumber) -> Option<MoveNumber> {
        *self.numbers.get(monad)?
    }

    /// The number in the monad play of a move of the image.
    pub fn origin_of(&self, kept: MoveNumber) -> Option<MoveNumber> {
        self.origins.get(kept).copied()
    }

    /// A next move for the control play, in the monad play's numbers and with its pointer spelled
    /// out.
    pub fn lift(&self, proposed: &Move) -> Option<Move> {
        let made = self.play.admit(proposed.clone()).ok()?.played;
        Some(made.renumbered(|kept| self.origins[kept]))
    }

    /// If Player has just passed an exception out, the move by which Opponent passes it on.
    pub fn propagation(&self, monad: &Play) -> Option<Move> {
        let Action::Exn(question) = monad.last()?.played.action else { return None };
        if !self.unfinished || self.broken.is_some() || monad.turn() != Side::Opponent {
            return None;
        }
        let onward = self.targets.get(question)?.question()?;
        Some(Move::new(Action::Exn(onward), Shape::Unit))
    }

    /// The first move, by its number in the images, at which two images differ in a pointer.
    pub fn parting(&self, other: &Image) -> Option<MoveNumber> {
        let mut pairs = self.play.moves().zip(other.play.moves());
        pairs.position(|(ours, theirs)| ours != theirs).map(MoveNumber::after)
    }
}
