//! [`run`]s an ML program by itself, as its compiler would.

use crate::game::Budget;
use crate::lang::core::Program;
use crate::machine;
pub use crate::machine::{Ending, Stream};

/// The memory that a whole program may take. A collection needs half of it.
const BYTES: usize = 1 << 30;

/// Hands what the program writes to `write`, in order, as it goes.
pub fn run(program: &Program, steps: u64, write: &mut dyn FnMut(Stream, &[u8])) -> Ending {
    machine::run_to_end(program, Budget { steps, bytes: BYTES }, write)
}
