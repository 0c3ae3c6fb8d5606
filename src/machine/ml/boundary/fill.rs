//! From Opponent's move to the value that it carries.
//!
//! An object is made before its fields are, since something mutable may hold itself.

use super::{Boundary, Crossed, place, positions};
use crate::game::ml::{Case, Handle, Head, MlForm, Positions};
use crate::game::{Move, Position, Shape, Side};
use crate::machine::ml::heap::{Heap, Kind, Word};

/// A part of a value, and the object and the field that it is to be put in.
type Task<'a> = (&'a Shape, Position, (Word, usize));

struct Filler<'a> {
    boundary: &'a mut Boundary,
    ml: &'a Positions,
    heap: &'a mut Heap,
    crossed: Crossed,
    todo: Vec<Task<'a>>,
}

impl Boundary {
    /// Takes Opponent's move as a play gives it back, makes its writes, and gives its value.
    pub fn hear(&mut self, heap: &mut Heap, heard: &Move) -> Word {
        let arena = self.arena.clone();
        let (at, crossed) = self.begin(heard.action);
        let result = heap.cell(Word::UNIT);
        let ml = positions(&arena);
        let mut filler = Filler { boundary: self, ml, heap, crossed, todo: Vec::new() };
        filler.fill((&heard.shape, at, (result, 0)));
        for write in heard.effects.writes() {
            let shared = &filler.boundary.shared[&write.shared];
            let index = write.place.index_in(&shared.head).expect("the write is legal");
            let slot = ml.slot(shared.position, &shared.head, index).expect("the write is legal");
            let at = ml.written_at(slot, Side::Opponent).expect("the write is legal");
            let cell = place(filler.heap, filler.heap.kept(shared.object), slot);
            filler.fill((&write.value, at, cell));
            filler.boundary.see(write.shared, index, &write.value);
        }
        let crossed = filler.crossed;
        self.moves.push_back_mut(crossed);
        heap.read(result)
    }
}

impl<'a> Filler<'a> {
    fn fill(&mut self, whole: Task<'a>) {
        self.todo.push(whole);
        while let Some((shape, at, (object, field))) = self.todo.pop() {
            let value = self.outermost(shape, at);
            self.heap.set_field(object, field, value);
        }
        self.boundary.share(whole.0, &self.crossed);
    }

    fn outermost(&mut self, shape: &'a Shape, at: Position) -> Word {
        match shape {
            Shape::Unit => Word::UNIT,
            &Shape::Int(n) => {
                if let MlForm::Opaque(_) = self.ml.form(at) {
                    self.boundary.greatest = self.boundary.greatest.max(n);
                }
                Word::int(n)
            }
            Shape::Fn => {
                self.crossed.functions.push((at, None));
                let numbers = [self.boundary.next_number().get(), self.crossed.functions.len()];
                self.heap.object(Kind::Foreign, 0, &numbers.map(|n| Word::int(n as i64)))
            }
            Shape::Ml(node) => self.node(&node.head, &node.parts, at),
            Shape::Pair(..) | Shape::Inj(..) => unreachable!("a play has read the move"),
        }
    }

    fn node(&mut self, head: &Head, parts: &'a [Shape], at: Position) -> Word {
        match (head, self.ml.form(at)) {
            (&Head::Bool(truth), _) => Word::truth(truth),
            (&Head::Char(byte), _) => Word::int(byte.into()),
            (Head::Text(bytes), _) => self.heap.new_text(bytes),
            (&Head::Handle(handle), _) => self.handle(handle, at),
            (Head::Shared(_), _) => {
                let object = self.outermost(&parts[0], at);
                self.crossed.handles.push((at, self.heap.keep(object)));
                object
            }
            (_, &MlForm::List(item)) => parts.iter().rev().fold(Word::UNIT, |tail, part| {
                let link = self.heap.block(0, &[Word::UNIT, tail]);
                self.todo.push((part, item, (link, 0)));
                link
            }),
            (_, &MlForm::Vector(item)) => self.items(Kind::Block, parts, item),
            (_, MlForm::Array(slot)) => self.items(Kind::Array, parts, slot.position),
            (_, form) => {
                let case = self.ml.case(at, head).expect("a play has read the move");
                match form {
                    MlForm::Exception => self.exception(case, parts),
                    _ if case.is_constant() => Word::int(case.tag.into()),
                    _ => self.block(case.tag, 0, case, parts),
                }
            }
        }
    }

    fn items(&mut self, kind: Kind, parts: &'a [Shape], item: Position) -> Word {
        let object = self.heap.object(kind, 0, &vec![Word::UNIT; parts.len()]);
        let tasks = parts.iter().enumerate().map(|(index, part)| (part, item, (object, index)));
        self.todo.extend(tasks.rev());
        object
    }

    fn exception(&mut self, case: &Case, parts: &'a [Shape]) -> Word {
        let constructor = self.heap.kept(self.boundary.constructors[&(case.tag as usize)]);
        if parts.is_empty() {
            return constructor;
        }
        let exception = self.block(0, 1, case, parts);
        self.heap.set_field(exception, 0, constructor);
        exception
    }

    /// A block with the fields of a case, and so many more.
    fn block(&mut self, tag: u32, more: usize, case: &Case, parts: &'a [Shape]) -> Word {
        let length = more + case.slots.len() + case.exceptions.len();
        let block = self.heap.block(tag, &vec![Word::UNIT; length]);
        for &(field, index) in &case.exceptions {
            let name = match &self.ml.exceptions(Side::Opponent)[index].head {
                Head::Constructor(name) | Head::InlineRecord(name, _) => name,
                _ => unreachable!("an exception has a name"),
            };
            let constructor = self.new_exception(name);
            self.boundary.constructors.insert_mut(index, self.heap.keep(constructor));
            self.heap.set_field(block, field as usize, constructor);
        }
        for (&slot, part) in case.slots.iter().zip(parts).rev() {
            if slot.opposite.is_some() {
                let cell = self.heap.cell(Word::UNIT);
                self.heap.set_field(block, slot.field as usize, cell);
            }
            self.todo.push((part, slot.position, place(self.heap, block, slot)));
        }
        block
    }

    fn new_exception(&mut self, name: &str) -> Word {
        let name = self.heap.new_text(name.as_bytes());
        self.heap.new_exception(name)
    }

    fn handle(&mut self, handle: Handle, at: Position) -> Word {
        let made = match handle.made_by == self.boundary.next_number() {
            true => &self.crossed,
            false => self.boundary.crossed(handle.made_by),
        };
        if let Some(&(_, value)) = made.handles.get(handle.index - 1) {
            return self.heap.kept(value);
        }
        let value = if let MlForm::Exception = self.ml.form(at) {
            let exception = self.new_exception("Private");
            self.boundary.exceptions.insert_mut(self.heap.exception_number(exception), handle);
            exception
        } else {
            self.boundary.greatest += 1;
            self.boundary.integers.insert_mut(self.boundary.greatest, handle);
            Word::int(self.boundary.greatest)
        };
        self.crossed.handles.push((at, self.heap.keep(value)));
        value
    }
}
