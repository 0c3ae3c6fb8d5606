//! The map K, from plays of the monad model to control plays: its [`Image`], under either
//! [`Reading`].
//!
//! K gives each question a control pointer and deletes the exception answers. As printed, the
//! pointer goes to the pending question, which is wrong once a hidden jump has closed that
//! question. Corrected, it goes to the question to which an exception on this one would be passed.

use crate::game::{Action, Model, Move, Play, Progress, Reply, Shape, Side, Strategy, Target};

/// Passing an exception out takes a step for each frame, and a strategy's memory bounds those.
const PROBE_STEPS: u64 = 50_000_000;

pub enum Reading<'a> {
    Printed,
    /// For each question's number: where its asker would pass an exception, if the asker has said.
    Corrected(&'a dyn Fn(usize) -> Option<Target>),
}

/// A run of exception answers, by the numbers of its first and last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    pub first: usize,
    pub last: usize,
}

pub struct Image {
    /// The image of the longest exception-propagating prefix.
    pub play: Play,
    /// For each move of that prefix, from index 1, its number in the image, unless it was deleted.
    pub numbers: Vec<Option<usize>>,
    /// For each question, from index 1, its pointer in the monad play's own numbers.
    pub targets: Vec<Target>,
    pub runs: Vec<Run>,
    /// The first move that does not propagate an exception, and the question that it had to go to.
    pub broken: Option<(usize, Target)>,
    /// Whether the play ends on an exception answer that the other side has yet to pass on.
    pub unfinished: bool,
}

/// Where a strategy that has just asked question `number` passes an exception on it.
pub fn probe(mut strategy: impl Strategy, number: usize) -> Option<Target> {
    strategy.hear(&Move::new(Action::Exn(number), Shape::Unit));
    match strategy.reply(&mut { PROBE_STEPS }) {
        Progress::Done(Reply {
            outcome: Ok(Move { action: Action::Exn(question), .. }), ..
        }) => Some(Target::Question(question)),
        _ => None,
    }
}

/// For each question, where the play shows its asker first passing on an exception.
fn observed(monad: &Play) -> Vec<Option<Target>> {
    let mut passed = vec![None; monad.len() + 1];
    for (number, entry) in monad.numbered().rev().filter(|(number, _)| *number > 1) {
        if let (Action::Exn(from), Action::Exn(to)) =
            (monad[number - 1].played.action, entry.played.action)
            && to < from
        {
            passed[from] = Some(Target::Question(to));
        }
    }
    passed
}

pub fn image(monad: &Play, reading: &Reading) -> Image {
    let play = Play::new(monad.arena().clone(), Model::Control);
    let (numbers, targets) = (vec![None], vec![Target::Root]);
    let mut image =
        Image { play, numbers, targets, runs: Vec::new(), broken: None, unfinished: false };
    let (passed, mut current) = (observed(monad), Target::Root);
    for (number, entry) in monad.numbered() {
        let action = entry.played.action;
        // Exception answers come in pairs, and each but the first of a run follows a pointer.
        let in_run = image.runs.last().is_some_and(|run| run.last + 1 == number);
        let follows =
            matches!(action, Action::Exn(question) if current == Target::Question(question));
        if image.unfinished && !follows {
            image.broken = Some((number, current));
            break;
        }
        let target = match reading {
            Reading::Printed => monad.pending_after(number - 1),
            Reading::Corrected(said) => action
                .is_question()
                .then(|| said(number))
                .flatten()
                .or(passed[number])
                .unwrap_or(current),
        };
        image.targets.push(target);
        current = match action {
            Action::Start | Action::Call(..) => Target::Question(number),
            Action::Ret(question) | Action::Exn(question) => image.targets[question],
        };
        if let Action::Exn(_) = action {
            match image.runs.last_mut().filter(|_| in_run && follows) {
                Some(run) => run.last = number,
                None => image.runs.push(Run { first: number, last: number }),
            }
            image.unfinished = !image.unfinished;
            image.numbers.push(None);
        } else {
            let kept = |number: usize| {
                image.numbers[number].expect("nothing points at an exception answer")
            };
            let made = entry
                .played
                .clone()
                .pointing(action.is_question().then_some(target))
                .renumbered(kept);
            image
                .play
                .push(made)
                .expect("deleting exception answers in pairs leaves a control sequence");
            image.numbers.push(Some(image.play.len()));
        }
    }
    image
}

impl Image {
    /// A next move for the control play, in the monad play's numbers and with its pointer spelled
    /// out.
    pub fn lift(&self, proposed: &Move) -> Option<Move> {
        let made = self.play.admit(proposed.clone()).ok()?.played;
        Some(made.renumbered(|kept| {
            self.numbers.iter().position(|&number| number == Some(kept)).unwrap_or(0)
        }))
    }

    /// If Player has just passed an exception out, the move by which Opponent passes it on.
    pub fn propagation(&self, monad: &Play) -> Option<Move> {
        let Action::Exn(question) = monad.get(monad.len())?.played.action else { return None };
        let due = self.unfinished && self.broken.is_none() && monad.turn() == Side::Opponent;
        Some(Move::new(
            Action::Exn(self.targets.get(question).filter(|_| due)?.question()?),
            Shape::Unit,
        ))
    }

    /// The first move, by its number in the images, at which two images differ in a pointer.
    pub fn parting(&self, other: &Image) -> Option<usize> {
        self.play
            .moves()
            .zip(other.play.moves())
            .position(|(ours, theirs)| ours != theirs)
            .map(|index| index + 1)
    }
}
