//! The [`Boundary`] between a module and its client: it turns moves into values, and values into
//! moves, by their types.
//!
//! It must be shown every move of the play, in order. It keeps what each has [`Crossed`], and knows
//! nothing of control. Nothing here collects the heap.

mod blank;
mod fill;

use super::heap::{Heap, Kept, Kind, Word};
use crate::game::ml::{Handle, Head, Positions, Slot};
use crate::game::{Action, Arena, FunctionNumber, MoveNumber, Position, Shape};
use std::rc::Rc;

/// What one move has carried across.
#[derive(Default)]
pub struct Crossed {
    /// Where the answers to it stand, if it is a question.
    answers: Option<Position>,
    /// The type of each function that it brings, and for Player's its value.
    pub functions: Vec<(Position, Option<Kept>)>,
    /// The type and the value of each handle that it makes.
    pub handles: Vec<(Position, Kept)>,
}

/// Something mutable that both sides hold.
#[derive(Clone)]
struct Shared {
    position: Position,
    head: Head,
    object: Kept,
    /// Its parts, as Opponent last saw them.
    seen: Rc<Vec<Shape>>,
}

/// A clone is a fork, and costs next to nothing.
#[derive(Clone)]
pub struct Boundary {
    arena: Rc<Arena>,
    moves: rpds::Vector<Crossed>,
    shared: rpds::RedBlackTreeMap<Handle, Shared>,
    /// The constructor of each exception that has a name by now.
    constructors: rpds::RedBlackTreeMap<usize, Kept>,
    /// Opponent's handles: by their integers, and for exceptions by their constructors' numbers.
    integers: rpds::RedBlackTreeMap<i64, Handle>,
    exceptions: rpds::RedBlackTreeMap<i64, Handle>,
    /// The greatest integer that Opponent has used at a type of its choice.
    greatest: i64,
}

impl Boundary {
    /// The arena must be an ML module's.
    pub fn new(arena: Rc<Arena>) -> Boundary {
        Boundary {
            arena,
            moves: Default::default(),
            shared: Default::default(),
            constructors: Default::default(),
            integers: Default::default(),
            exceptions: Default::default(),
            greatest: 0,
        }
    }

    pub fn crossed(&self, number: MoveNumber) -> &Crossed {
        &self.moves[number.moves_before()]
    }

    pub fn all_crossed(&self) -> impl Iterator<Item = &Crossed> {
        self.moves.iter()
    }

    /// Player's function `n.k`.
    pub fn function(&self, n: MoveNumber, k: FunctionNumber) -> Kept {
        let function = k.among(&self.crossed(n).functions).and_then(|function| function.1);
        function.expect("Opponent's moves are legal")
    }

    /// The handle of an exception of Opponent's own, by the number of its constructor.
    pub fn handle_of(&self, exception: i64) -> Option<Handle> {
        self.exceptions.get(&exception).copied()
    }

    fn next_number(&self) -> MoveNumber {
        MoveNumber::after(self.moves.len())
    }

    /// Where the value of a next move stands, and the start of what it has crossed.
    fn begin(&self, action: Action) -> (Position, Crossed) {
        let function = match action {
            Action::Start => Arena::ROOT,
            Action::Call(n, k) => k.among(&self.crossed(n).functions).expect("a legal call").0,
            Action::Ret(question) => {
                let answers = self.crossed(question).answers.expect("a legal answer");
                return (answers, Crossed::default());
            }
            Action::Exn(_) => {
                let raised = positions(&self.arena).raised(self.next_number().side());
                return (raised, Crossed::default());
            }
        };
        let (question, answers) = self.arena.ends(function);
        (question, Crossed { answers: Some(answers), ..Crossed::default() })
    }

    /// Takes note of all that a value of the move in hand has newly shared.
    fn share(&mut self, value: &Shape, crossed: &Crossed) {
        for part in value.parts() {
            let Some((&Head::Shared(handle), [inner])) = part.as_node() else { continue };
            let (head, parts) = inner.as_node().expect("what is shared has cells");
            let (position, object) = crossed.handles[handle.index - 1];
            let seen = Rc::new(parts.iter().map(Shape::again).collect());
            self.shared.insert_mut(handle, Shared { position, head: head.clone(), object, seen });
        }
    }

    /// Takes note of what a part of something shared now is.
    fn see(&mut self, handle: Handle, index: usize, value: &Shape) {
        let shared = self.shared.get_mut(&handle).expect("only what is shared is written to");
        Rc::make_mut(&mut shared.seen)[index] = value.again();
    }
}

fn positions(arena: &Arena) -> &Positions {
    arena.ml().expect("an ML module is played")
}

/// The object and the field that hold a slot's value: for a mutable one, those of its cell.
fn place(heap: &Heap, object: Word, slot: Slot) -> (Word, usize) {
    let field = slot.field as usize;
    match slot.opposite.is_some() && !heap.header(object).is(Kind::Array) {
        true => heap.place(heap.field(object, field)),
        false => (object, field),
    }
}
