//! A [`State`]: one thing that Opponent holds, or the two programs part way through a reply,
//! together with the regions that they can reach.

use crate::analysis::prove::arithmetic::Polynomial;
use crate::analysis::prove::symbolic::{Heap, Pose, Region, Sort, Stance, Value};
use crate::game::Position;

/// A position is missing where a function has no place in the arena: see
/// [`Abstraction::pairs_calls`](super::Abstraction::pairs_calls).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// A function that Opponent may call. The program itself is one.
    Function(Option<Position>),
    /// A paused call, which Opponent may make.
    Call,
    /// A value of an abstract type.
    Handle(Position),
    /// A stack that waits for an answer, which stands at this position.
    Waiting(Option<Position>),
    /// A reply that is paused, or into which an exception is about to come.
    Running,
    /// Exceptions that have left their frames.
    Flying,
}

/// What is remembered of the call of Opponent's that the programs are working on.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Activation {
    /// Unless the discipline is free: its question, and the regions when that was asked.
    pub call: Option<(Value, Vec<Region>)>,
    /// During a reply, the regions at Opponent's move.
    pub heard: Vec<Region>,
    /// Whether this is the reply in which an ML file is run.
    pub is_loading: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct State {
    pub kind: Kind,
    pub heap: Heap,
    pub poses: [Pose; 2],
    pub activation: Activation,
}

impl Activation {
    pub fn with_regions(&self, change: &mut dyn FnMut(&Region) -> Region) -> Activation {
        let call = self.call.as_ref().map(|(question, regions)| {
            (question.clone(), regions.iter().map(&mut *change).collect())
        });
        Activation { call, heard: self.heard.iter().map(change).collect(), ..*self }
    }

    /// How many regions the call began with.
    pub fn base(&self) -> usize {
        self.call.as_ref().map_or(0, |(_, regions)| regions.len())
    }
}

impl State {
    pub fn is_held(&self) -> bool {
        !matches!(self.kind, Kind::Running | Kind::Flying)
    }

    /// Whether one program goes on alone, while the other has made its move. That must end.
    pub fn is_catching_up(&self) -> bool {
        let count = |stance| self.poses.iter().filter(|pose| pose.stance == stance).count();
        self.kind == Kind::Running && count(Stance::Paused) == 1 && count(Stance::Stopped) == 0
    }

    fn with_values(&self, change: &mut dyn FnMut(&Value) -> Value) -> State {
        let mut activation =
            self.activation.with_regions(&mut |it| it.with_values(&mut |cell| change(&cell.value)));
        if let Some((question, _)) = &mut activation.call {
            *question = change(question);
        }
        State {
            kind: self.kind,
            heap: self.heap.with_values(&mut |cell| change(&cell.value)),
            poses: self.poses.each_ref().map(|pose| pose.with_values(change)),
            activation,
        }
    }

    /// With `arguments[n]` in the place of variable `n`.
    pub fn at(&self, arguments: &[Polynomial]) -> State {
        self.with_values(&mut |value| value.at(arguments))
    }

    /// Whether a polynomial has only variables that are integers. Data has codes only for as long
    /// as a run is finite, so that they cannot show that it is.
    pub fn is_measure(&self, polynomial: &Polynomial) -> bool {
        let mut integers = Vec::new();
        self.with_values(&mut |value| {
            value.visit(&mut |part| {
                if let Value::Scalar(Sort::Int, variable) = part {
                    integers.extend(variable.as_atom().cloned());
                }
            });
            value.clone()
        });
        let mut atoms = polynomial.terms().iter().flat_map(|(monomial, _)| &monomial.0);
        atoms.all(|atom| integers.contains(atom))
    }

    /// Roughly how many parts it has.
    pub fn size(&self) -> usize {
        let cells = self.heap.chain.iter().flat_map(|region| region.cells.iter());
        let values = cells.map(|cell| &cell.value).chain(self.poses.iter().flat_map(Pose::all));
        values.map(Value::size).sum()
    }

    /// In a state that is generalised, each unknown is a variable of its own.
    pub fn variables(&self) -> usize {
        let mut count = 0;
        self.with_values(&mut |value| {
            value.visit(&mut |part| count += usize::from(matches!(part, Value::Scalar(..))));
            value.clone()
        });
        count
    }
}
