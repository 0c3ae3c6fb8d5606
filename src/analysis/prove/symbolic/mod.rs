//! A machine that runs a program on unknown integers, and follows every branch that it cannot rule
//! out. It shares no logic with the engines that play.

mod code;
mod compare;
mod compile;
mod heap;
mod inspect;
mod machine;
mod outside;
mod pose;
mod primitives;
mod value;

pub use code::{Code, FunctionId, Name, Operand, Site, Step, StepId};
pub use compare::parts_to_compare;
pub use heap::{Cell, Heap, Location, Region};
pub use machine::{Control, Machine};
pub use pose::{Ending, Path, Pose, Stance};
pub use value::{Head, Role, Sort, Value};
