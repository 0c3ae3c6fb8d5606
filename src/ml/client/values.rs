//! The values in Opponent's moves, as expressions.

use super::code::{Block, Code, Level, Statement};
use super::names::Thing;
use super::{NoClient, Writer, Written};
use crate::game::ml::{Handle, Head, MlForm, Place, Write};
use crate::game::{MoveNumber, Position, Shape, Side};

/// A move whose value is being gone through, from left to right.
pub struct Reading {
    pub number: MoveNumber,
    functions: usize,
}

impl Reading {
    pub fn new(number: MoveNumber) -> Reading {
        Reading { number, functions: 0 }
    }

    pub fn next_function(&mut self) -> Thing {
        self.functions += 1;
        Thing::Function(self.number, self.functions - 1)
    }
}

impl Writer<'_> {
    /// The value of Opponent's move. Its cells are made, and its writes done, in the block.
    pub(super) fn give(&mut self, number: MoveNumber, block: &mut Block) -> Written<Code> {
        let mut reading = Reading::new(number);
        let (shape, at) = (&self.plot.made(number).shape, self.plot.position(number));
        let value = self.value(shape, at, &mut reading, block)?;
        self.write_cells(&mut reading, block)?;
        Ok(value)
    }

    pub(super) fn write_cells(&mut self, reading: &mut Reading, block: &mut Block) -> Written<()> {
        for write in self.plot.made(reading.number).effects.writes() {
            let at = self.plot.written_at(write, Side::Opponent).ok_or(NoClient::NotWitness)?;
            let value = self.value(&write.value, at, reading, block)?;
            let assignment = self.assignment(write, &value);
            block.run(assignment);
        }
        Ok(())
    }

    pub(super) fn value(
        &mut self,
        shape: &Shape,
        at: Position,
        reading: &mut Reading,
        block: &mut Block,
    ) -> Written<Code> {
        let (head, parts) = match shape {
            Shape::Int(number) => return Ok(self.syntax.int(*number)),
            Shape::Fn => return self.function(reading.next_function(), at),
            _ => match shape.as_node() {
                Some((Head::Handle(handle), _)) => return Ok(self.handle(*handle, at)),
                Some(node) => node,
                None => return Ok(Code::unit()),
            },
        };
        let mut values = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            let slot = self.positions.slot(at, head, index).ok_or(NoClient::NotWitness)?;
            values.push(self.deeper(|this| this.value(part, slot.position, reading, block))?);
        }
        let value = self.syntax.data(&self.names.head(head), &values);
        match head {
            Head::Shared(handle) if self.names.is_used(Thing::Handle(*handle)) => {
                let (name, scope) = (self.names.fresh("r"), self.names.scope());
                block.bind(name.clone(), value);
                self.names.enter(Thing::Handle(*handle), name.clone(), Some(at));
                self.save_since(scope, block);
                Ok(name)
            }
            _ => Ok(value),
        }
    }

    pub(super) fn handle(&mut self, handle: Handle, at: Position) -> Code {
        self.own_handle(handle, at).unwrap_or_else(|| self.mention(Thing::Handle(handle)))
    }

    /// An integer or an exception that the client made up. It serves as a pattern too.
    pub(super) fn own_handle(&mut self, handle: Handle, at: Position) -> Option<Code> {
        match self.positions.form(at) {
            _ if handle.made_by.side() == Side::Player => None,
            MlForm::Opaque(_) => Some(self.syntax.int(self.plot.play.made(handle)?.integer?)),
            MlForm::Exception => Some(self.own_exception(Thing::Handle(handle))),
            _ => None,
        }
    }

    fn own_exception(&mut self, thing: Thing) -> Code {
        self.names.named_everywhere(thing).unwrap_or_else(|| {
            let name = self.names.fresh("Private");
            self.preamble.0.push(Statement::Exception(name.to_string()));
            self.names.enter_everywhere(thing, name.clone());
            name
        })
    }

    /// The cell that a write is to, as an expression that reads it.
    pub(super) fn cell(&mut self, write: &Write) -> Code {
        let shared = self.mention(Thing::Handle(write.shared));
        match &write.place {
            Place::Contents => self.syntax.read(&shared),
            Place::Index(index) if self.syntax.is_ocaml() => {
                Code::atom(format!("{}.({index})", whole(&shared)))
            }
            Place::Index(index) => Code::atom("Array.sub")
                .applied_to(&Code::tuple(&[shared, self.syntax.int(*index as i64)])),
            Place::Field(name) => {
                let name = self.names.spelled(name);
                self.in_record(write.shared, &shared, |record| {
                    Code::atom(format!("{record}.{name}"))
                })
            }
        }
    }

    fn assignment(&mut self, write: &Write, value: &Code) -> Code {
        let shared = self.mention(Thing::Handle(write.shared));
        let set = |cell: String| {
            Code::new(Level::Statement, format!("{cell} <- {}", value.within(Level::Infix)))
        };
        match &write.place {
            Place::Contents => self.syntax.assign(&shared, value),
            Place::Index(index) if self.syntax.is_ocaml() => {
                set(format!("{}.({index})", whole(&shared)))
            }
            Place::Index(index) => Code::atom("Array.update").applied_to(&Code::tuple(&[
                shared,
                self.syntax.int(*index as i64),
                value.clone(),
            ])),
            Place::Field(name) => {
                let name = self.names.spelled(name);
                self.in_record(write.shared, &shared, |record| set(format!("{record}.{name}")))
            }
        }
    }

    /// An inline record can be named only within a match.
    fn in_record(&mut self, handle: Handle, shared: &Code, with: impl Fn(&str) -> Code) -> Code {
        let Some(constructor) = self.plot.constructor_of(handle) else {
            return with(&whole(shared));
        };
        let record = self.names.fresh("r");
        let pattern = self.syntax.path(&self.names.spelled(constructor)).applied_to(&record);
        let arms = [(pattern, with(&record.to_string())), (Code::any(), self.syntax.impossible())];
        self.syntax.cases(shared, &arms)
    }
}

fn whole(code: &Code) -> String {
    code.within(Level::Atom)
}
