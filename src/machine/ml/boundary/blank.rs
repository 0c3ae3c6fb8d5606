//! From Player's value to its move: functions are blanked, and what is abstract becomes a handle.

use super::{Boundary, Crossed, Shared, place, positions};
use crate::game::ml::{
    Builder, Case, Effects, Handle, Head, MlForm, Place, Positions, Slot, Write,
};
use crate::game::{Action, Move, MoveNumber, Position, Shape, Side};
use crate::lang::ml_core::CONSTRUCTOR_TAG;
use crate::machine::ml::heap::{Heap, Kind, WORD_BYTES, Word};
use rustc_hash::FxHashMap;

/// The most parts that a move may have. A value that shares its parts is written out as a tree.
const MOST_PARTS: usize = 2_000_000;

/// The first cell of something mutable, which tells it from every other.
type Identity = (Word, usize);

struct Blanker<'a> {
    boundary: &'a mut Boundary,
    ml: &'a Positions,
    heap: &'a mut Heap,
    crossed: Crossed,
    /// Abstraction can give one thing two types, and then it has a handle at each.
    shared: FxHashMap<Identity, Vec<(Position, Handle)>>,
    parts_left: usize,
    builder: Builder,
    todo: Vec<(Word, Position)>,
}

impl Boundary {
    /// Player's move, given its value and what has been printed since the last move. It is `None`
    /// if it would be too large, and then the play cannot go on.
    pub fn say(
        &mut self,
        heap: &mut Heap,
        action: Action,
        mut value: Word,
        printed: Vec<u8>,
    ) -> Option<Move> {
        if action == Action::Ret(MoveNumber::FIRST) {
            let constructors: Vec<Word> = heap.fields(heap.field(value, 1)).collect();
            for (index, constructor) in constructors.into_iter().enumerate() {
                self.constructors.insert_mut(index, heap.keep(constructor));
            }
            value = heap.field(value, 0);
        }
        let (arena, already_shared) = (self.arena.clone(), self.shared.clone());
        let (at, crossed) = self.begin(action);
        let mut blanker = Blanker {
            boundary: self,
            ml: positions(&arena),
            heap,
            crossed,
            shared: FxHashMap::default(),
            parts_left: MOST_PARTS,
            builder: Builder::default(),
            todo: Vec::new(),
        };
        for (&handle, Shared { position, head, object, seen }) in &already_shared {
            let object = blanker.heap.kept(*object);
            let identity = blanker.identity(object, *position, head, seen.len());
            let handles = blanker.shared.entry(identity.expect("what is shared has cells"));
            handles.or_default().push((*position, handle));
        }
        let shape = blanker.blank(value, at)?;
        let mut writes = Vec::new();
        for (&handle, shared) in &already_shared {
            blanker.add_writes(handle, shared, &mut writes)?;
        }
        let crossed = blanker.crossed;
        self.moves.push_back_mut(crossed);
        Some(Move { effects: Effects::new(printed, writes), ..Move::new(action, shape) })
    }
}

impl Blanker<'_> {
    fn add_writes(&mut self, handle: Handle, of: &Shared, writes: &mut Vec<Write>) -> Option<()> {
        let object = self.heap.kept(of.object);
        for (index, seen) in of.seen.iter().enumerate() {
            let slot = self.ml.slot(of.position, &of.head, index)?;
            let Some(at) = self.ml.written_at(slot, Side::Player) else { continue };
            let functions = self.crossed.functions.len();
            let value = self.blank(self.contents(object, slot), at)?;
            // A handle that is new makes the shape another, but a function does not.
            if value != *seen || self.crossed.functions.len() > functions {
                self.boundary.see(handle, index, &value);
                writes.push(Write { shared: handle, place: Place::of(&of.head, index), value });
            }
        }
        Some(())
    }

    fn contents(&self, object: Word, slot: Slot) -> Word {
        let (object, field) = place(self.heap, object, slot);
        self.heap.field(object, field)
    }

    fn identity(&self, object: Word, at: Position, head: &Head, parts: usize) -> Option<Identity> {
        let mut slots = (0..parts).filter_map(|index| self.ml.slot(at, head, index));
        slots.find(|slot| slot.opposite.is_some()).map(|slot| place(self.heap, object, slot))
    }

    fn blank(&mut self, value: Word, at: Position) -> Option<Shape> {
        self.todo.push((value, at));
        while let Some((value, at)) = self.todo.pop() {
            self.parts_left = self.parts_left.checked_sub(1)?;
            self.outermost(value, at);
            if self.todo.len() > self.parts_left {
                return None;
            }
        }
        let shape = std::mem::take(&mut self.builder).finish();
        self.boundary.share(&shape, &self.crossed);
        Some(shape)
    }

    fn outermost(&mut self, value: Word, at: Position) {
        let whole = match self.ml.form(at) {
            MlForm::Never | MlForm::Unit => Shape::Unit,
            MlForm::Int => Shape::Int(value.as_int()),
            MlForm::Bool => Shape::leaf(Head::Bool(value != Word::UNIT)),
            MlForm::Char => Shape::leaf(Head::Char(value.as_int() as u8)),
            MlForm::Text => {
                let bytes = self.heap.text(value);
                self.parts_left = self.parts_left.saturating_sub(bytes.len() / WORD_BYTES);
                Shape::leaf(Head::Text(bytes.into()))
            }
            MlForm::Function(..) => {
                self.crossed.functions.push((at, Some(self.heap.keep(value))));
                Shape::Fn
            }
            MlForm::Opaque(Side::Player) => Shape::handle(self.new_handle(value, at)),
            MlForm::Opaque(Side::Opponent) => match self.boundary.integers.get(&value.as_int()) {
                Some(&handle) => Shape::handle(handle),
                None => Shape::Int(value.as_int()),
            },
            &MlForm::List(item) => {
                let items = self.heap.items(value).take(MOST_PARTS + 1);
                return self.open(Head::List, items.map(|each| (each, item)).collect());
            }
            MlForm::Vector(_) => return self.node(value, at, &Head::Vector, self.length(value)),
            MlForm::Array(_) => return self.node(value, at, &Head::Array, self.length(value)),
            MlForm::Data(cases) => return self.data(value, at, cases),
            MlForm::Exception => match self.named_exception(value) {
                Some(case) => return self.node(value, at, &case.head, case.slots.len()),
                None => match self.boundary.exceptions.get(&self.heap.exception_number(value)) {
                    Some(&handle) => Shape::handle(handle),
                    None => Shape::handle(self.new_handle(value, at)),
                },
            },
        };
        self.builder.whole(whole);
    }

    fn length(&self, object: Word) -> usize {
        if object.is_int() { 0 } else { self.heap.header(object).length() }
    }

    fn new_handle(&mut self, value: Word, at: Position) -> Handle {
        self.crossed.handles.push((at, self.heap.keep(value)));
        Handle { made_by: self.boundary.next_number(), index: self.crossed.handles.len() }
    }

    fn open(&mut self, head: Head, parts: Vec<(Word, Position)>) {
        self.builder.open(head, parts.len());
        self.todo.extend(parts.into_iter().rev());
    }

    fn data(&mut self, value: Word, at: Position, cases: &[Case]) {
        let case = match cases {
            [only] => only,
            _ => {
                let is_constant = value.is_int();
                let tag =
                    if is_constant { value.as_int() as u32 } else { self.heap.header(value).tag() };
                let fits = |case: &&Case| case.is_constant() == is_constant && case.tag == tag;
                cases.iter().find(fits).expect("the program is well typed")
            }
        };
        for &(field, index) in &case.exceptions {
            let constructor = self.heap.field(value, field as usize);
            self.boundary.constructors.insert_mut(index, self.heap.keep(constructor));
        }
        self.node(value, at, &case.head, case.slots.len());
    }

    fn node(&mut self, object: Word, at: Position, head: &Head, count: usize) {
        if let Some(identity) = self.identity(object, at, head, count) {
            let mut known = self.shared.get(&identity).into_iter().flatten();
            if let Some(&(_, handle)) = known.find(|(other, _)| self.ml.have_one_type(*other, at)) {
                return self.builder.whole(Shape::handle(handle));
            }
            let handle = self.new_handle(object, at);
            self.shared.entry(identity).or_default().push((at, handle));
            self.builder.open(Head::Shared(handle), 1);
        }
        let slots = (0..count).filter_map(|index| self.ml.slot(at, head, index));
        let parts = slots.map(|slot| (self.contents(object, slot), slot.position)).collect();
        self.open(head.clone(), parts);
    }
}

impl<'a> Blanker<'a> {
    fn named_exception(&self, exception: Word) -> Option<&'a Case> {
        let cases = self.ml.exceptions(Side::Player);
        if self.boundary.constructors.is_empty() {
            let mut nameable = cases.iter().take(self.ml.interface().exceptions.len());
            return nameable.find(|case| self.looks_like(exception, case));
        }
        let number = self.heap.exception_number(exception);
        let mut constructors = self.boundary.constructors.iter();
        let found = constructors.find(|(_, constructor)| {
            self.heap.exception_number(self.heap.kept(**constructor)) == number
        });
        found.map(|(&index, _)| &cases[index])
    }

    /// A file that raises as it starts never gives its constructors, and no client of it runs. Its
    /// exception is shown by name if that needs no more than its integers and strings.
    fn looks_like(&self, exception: Word, case: &Case) -> bool {
        let Head::Constructor(name) = &case.head else { return false };
        let own = self.heap.text(self.heap.field(self.heap.constructor(exception), 0));
        let is_bare = self.heap.header(exception).tag() == CONSTRUCTOR_TAG;
        let arguments = if is_bare { 0 } else { self.length(exception) - 1 };
        let fits = |slot: &Slot| {
            let kind = self.heap.kind(self.heap.field(exception, slot.field as usize));
            let form = self.ml.form(slot.position);
            matches!((form, kind), (MlForm::Int, None) | (MlForm::Text, Some(Kind::Text)))
        };
        own.strip_prefix(b"Stdlib.").unwrap_or(own) == name.as_bytes()
            && arguments == case.slots.len()
            && case.slots.iter().all(fits)
    }
}
