//! A reply that is paused at a recursive call. Frames that only add and multiply are folded into
//! one, so that a recursion such as `n + f (n - 1)` has a state like a loop's.

use super::{Activation, Arrival, Kind, Rules, State};
use crate::analysis::prove::Obstacle;
use crate::analysis::prove::arithmetic::{Polynomial, Variable};
use crate::analysis::prove::symbolic::{Control, Head, Machine, Path, Pose, Sort, Stance, Value};
use crate::lang::Which;

/// `a` and `b`, for the function that takes `x` to `a * x + b`.
type Affine = [Polynomial; 2];

impl Rules<'_> {
    pub(super) fn pause(
        &self,
        mut poses: [Pose; 2],
        path: Path,
        activation: &Activation,
    ) -> Result<Arrival, Obstacle> {
        for (which, pose) in Which::BOTH.into_iter().zip(&mut poses) {
            if pose.stance == Stance::Paused {
                pose.stack = self.folded(which, &pose.stack, &path);
            }
        }
        let Path { heap, knowledge, .. } = path;
        let state = State { kind: Kind::Running, heap, poses, activation: activation.clone() };
        self.arrival(&state.collected(), knowledge)
    }

    fn folded(&self, which: Which, stack: &[Value], path: &Path) -> Vec<Value> {
        let frame = |affine: Affine| Value::node(Head::Affine, affine.map(Value::int).into());
        let mut frames = Vec::new();
        let mut outer: Option<Affine> = None;
        for inner in stack {
            outer = match (outer, self.as_affine(which, inner, path)) {
                (Some([a, b]), Some([c, d])) => Some([&a * &c, &(&a * &d) + &b]),
                (None, Some(affine)) => Some(affine),
                (outer, None) => {
                    frames.extend(outer.map(frame).into_iter().chain([inner.clone()]));
                    None
                }
            };
        }
        frames.extend(outer.map(frame));
        frames
    }

    /// Runs a frame on an unknown integer, and looks at what it gives.
    fn as_affine(&self, which: Which, frame: &Value, path: &Path) -> Option<Affine> {
        let machine = Machine { is_pure: true, ..self.machine(which) };
        if !matches!(frame.head(), Some(Head::Frame(_) | Head::Affine))
            || machine.code.handles(frame)
        {
            return None;
        }
        let mut path = path.clone();
        let given = path.knowledge.fresh();
        let stack = vec![Value::leaf(Head::Question(None)), frame.clone()];
        let control = Control::Return(Value::Scalar(Sort::Opaque, given.into()));
        let [ending] = &machine.run(control, stack, path).ok()?[..] else { return None };
        let (Stance::Returning, [Value::Scalar(Sort::Int, result)]) =
            (ending.pose.stance, &ending.pose.values[..])
        else {
            return None;
        };
        let at = |value: i64| {
            result.substitute(&|variable: Variable| (variable == given).then(|| value.into()))
        };
        let (factor, addend) = (&at(1) - &at(0), at(0));
        let is_affine = *result == &(&factor * &given.into()) + &addend && !factor.is_zero();
        is_affine.then_some([factor, addend])
    }
}
