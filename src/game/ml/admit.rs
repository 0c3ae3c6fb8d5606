//! Reads a move against its type: checks it, writes it in full, and numbers what it brings.
//!
//! The notation is read with no type at hand, so a value as written may have pairs for a tuple, its
//! fields in any order, and constructors without their modules.

use super::callee::ends_in;
use super::{Builder, Case, Effects, Handle, Head, Ledger, Made, Misfit, MlForm, Positions, Write};
use crate::game::{Move, MoveNumber, Play, Position, Shape, Side};
use crate::lang::Language;
use crate::lang::core::Tag;
use crate::lang::interface::Name;

const INTEGERS: std::ops::Range<i64> = -(1 << 62)..1 << 62;

/// A value is quoted up to this many characters.
const LONGEST_QUOTE: usize = 60;

struct Reader<'a> {
    play: &'a Play,
    ml: &'a Positions,
    /// The call whose types the value in hand may have.
    scope: Option<MoveNumber>,
    brings: Vec<Position>,
    ledger: Ledger,
}

/// The outermost part of a value, once it is read.
enum Outermost {
    Whole(Shape),
    /// A head, its parts as they are written, and whether it is mutable.
    Open(Head, Vec<(Position, Shape)>, bool),
}

impl Play {
    pub(in crate::game) fn read_against_type(
        &self,
        proposed: Move,
    ) -> Result<(Move, Vec<Position>, Ledger), Misfit> {
        let printed = proposed.effects.printed().to_vec();
        if self.turn() == Side::Opponent && !printed.is_empty() {
            return Err(Misfit::OpponentPrints);
        }
        let greatest = self.last().map_or(0, |last| last.ledger.greatest);
        let mut reader = Reader {
            play: self,
            ml: self.ml(),
            scope: self.scope(proposed.action),
            brings: Vec::new(),
            ledger: Ledger { greatest, ..Ledger::default() },
        };
        let at = self.value_position(proposed.action).expect("the action has been located");
        let shape = reader.value(at, &self.unlabelled(&proposed)?)?;
        let writes = proposed.effects.writes().iter().map(|write| reader.write(write));
        let effects = Effects::new(printed, writes.collect::<Result<_, _>>()?);
        Ok((Move { shape, effects, ..proposed }, reader.brings, reader.ledger))
    }
}

/// The parts of a tuple of so many, which may be written as pairs that nest to the right.
fn tuple(written: &Shape, count: usize) -> Option<Vec<Shape>> {
    match written.as_node() {
        _ if count == 1 => return Some(vec![written.clone()]),
        Some((Head::Tuple, parts)) => return (parts.len() == count).then(|| parts.to_vec()),
        _ => {}
    }
    let mut parts = Vec::new();
    let mut rest = written;
    for _ in 1..count {
        let Shape::Pair(first, others) = rest else { return None };
        parts.push((**first).clone());
        rest = others;
    }
    parts.push(rest.clone());
    Some(parts)
}

/// The parts of a record in the order of its type.
fn in_order(names: &[Name], written: &[Name], parts: &[Shape]) -> Option<Vec<Shape>> {
    if names == written {
        return Some(parts.to_vec());
    }
    let part = |name: &Name| parts.get(written.iter().position(|each| each == name)?).cloned();
    names.iter().map(part).collect::<Option<_>>().filter(|_| names.len() == written.len())
}

fn constructor_name(head: &Head) -> Option<&Name> {
    match head {
        Head::Constructor(name) | Head::InlineRecord(name, _) => Some(name),
        _ => None,
    }
}

/// The parts of a value, if it is written as this case. A constructor's name has been matched.
fn parts_of(case: &Case, written: &Shape) -> Option<Vec<Shape>> {
    let count = case.slots.len();
    match (&case.head, written.as_node()) {
        (Head::Tuple, _) => tuple(written, count),
        (Head::Record(_), None) if count == 0 && matches!(written, Shape::Unit) => Some(Vec::new()),
        (Head::Record(names), Some((Head::Record(given), parts)))
        | (Head::InlineRecord(_, names), Some((Head::InlineRecord(_, given), parts))) => {
            in_order(names, given, parts)
        }
        (Head::InlineRecord(_, names), Some((Head::Constructor(_), [record]))) => {
            let (Head::Record(given), parts) = record.as_node()? else { return None };
            in_order(names, given, parts)
        }
        (Head::Ref, Some((Head::Record(given), parts))) => {
            in_order(&["contents".into()], given, parts)
        }
        (Head::Ref, Some((Head::Ref, parts)))
        | (Head::Constructor(_), Some((Head::Constructor(_), parts))) => match parts {
            _ if parts.len() == count => Some(parts.to_vec()),
            [arguments] if count > 1 => tuple(arguments, count),
            _ => None,
        },
        _ => None,
    }
}

impl Reader<'_> {
    fn write(&mut self, write: &Write) -> Result<Write, Misfit> {
        let (shared, made) = self.find(write.shared)?;
        let at = made
            .cell(self.ml, &write.place)
            .and_then(|slot| self.ml.written_at(slot, self.play.turn()))
            .ok_or(Misfit::NoSuchCell(shared))?;
        self.scope = made.scope;
        Ok(Write { shared, place: write.place.clone(), value: self.value(at, &write.value)? })
    }

    fn value(&mut self, at: Position, written: &Shape) -> Result<Shape, Misfit> {
        let mut builder = Builder::default();
        let mut todo = vec![(at, written.clone())];
        while let Some((at, written)) = todo.pop() {
            let (called, value) = match written.as_node() {
                Some((Head::Shared(handle), [value])) => (Some(*handle), value),
                _ => (None, &written),
            };
            match self.outermost(at, value)? {
                Outermost::Open(head, parts, true) => {
                    let shared = Some((head.clone(), parts.len()));
                    let handle = self.make(at, called.unwrap_or(Handle::NEW), shared)?;
                    builder.open(Head::Shared(handle), 1);
                    builder.open(head, parts.len());
                    todo.extend(parts.into_iter().rev());
                }
                _ if called.is_some() => return Err(self.wrong_type(at, &written)),
                Outermost::Open(head, parts, false) => {
                    builder.open(head, parts.len());
                    todo.extend(parts.into_iter().rev());
                }
                Outermost::Whole(shape) => builder.whole(shape),
            }
        }
        Ok(builder.finish())
    }

    fn outermost(&mut self, at: Position, written: &Shape) -> Result<Outermost, Misfit> {
        let form = self.ml.form(at);
        match (form, written) {
            (MlForm::Unit, Shape::Unit) => {}
            (MlForm::Int | MlForm::Opaque(Side::Opponent), &Shape::Int(n)) => {
                if !INTEGERS.contains(&n) {
                    return Err(Misfit::LargeInteger(n));
                }
                if matches!(form, MlForm::Opaque(_)) && self.play.turn() == Side::Opponent {
                    self.ledger.greatest = self.ledger.greatest.max(n);
                }
            }
            // In `f x; ..` the result of `f` has any type, and a reader takes it to be `unit`.
            (MlForm::Opaque(Side::Opponent), Shape::Unit) => {
                return Ok(Outermost::Whole(Shape::Int(0)));
            }
            (MlForm::Function(..), Shape::Fn) => self.brings.push(at),
            (MlForm::Bool, Shape::Inj(tag, inner)) if matches!(**inner, Shape::Unit) => {
                return Ok(Outermost::Whole(Shape::leaf(Head::Bool(*tag == Tag::In1))));
            }
            _ => return self.node(at, written),
        }
        Ok(Outermost::Whole(written.clone()))
    }

    fn node(&mut self, at: Position, written: &Shape) -> Result<Outermost, Misfit> {
        let whole = |handle| Outermost::Whole(Shape::handle(handle));
        let items = |head, item: Position, items: &[Shape]| {
            // Two empty arrays cannot be told apart, and there is nothing in them to share.
            let is_mutable = head == Head::Array && !items.is_empty();
            Outermost::Open(
                head,
                items.iter().map(|each| (item, each.clone())).collect(),
                is_mutable,
            )
        };
        Ok(match (self.ml.form(at), written.as_node()) {
            (MlForm::Bool, Some((Head::Bool(_), [])))
            | (MlForm::Char, Some((Head::Char(_), [])))
            | (MlForm::Text, Some((Head::Text(_), []))) => Outermost::Whole(written.clone()),
            (_, Some((&Head::Handle(handle), []))) => whole(self.handle(at, handle, written)?),
            (&MlForm::List(item), Some((Head::Commas, parts)))
                if self.ml.language() == Language::Ocaml =>
            {
                items(Head::List, item, &[Shape::node(Head::Tuple, parts.to_vec())])
            }
            (&MlForm::List(item), Some((Head::List | Head::Commas, parts))) => {
                items(Head::List, item, parts)
            }
            (&MlForm::Vector(item), Some((Head::Vector, parts))) => {
                items(Head::Vector, item, parts)
            }
            (MlForm::Array(slot), Some((Head::Array, parts))) => {
                items(Head::Array, slot.position, parts)
            }
            (MlForm::Array(slot), Some((Head::ArrayCommas, parts))) => match self.ml.language() {
                Language::Ocaml => {
                    items(Head::Array, slot.position, &[Shape::node(Head::Tuple, parts.to_vec())])
                }
                _ => items(Head::Array, slot.position, parts),
            },
            _ => match (self.data(at, written), self.member(at, written)) {
                (Err(_), Some(handle)) => whole(self.handle(at, handle, written)?),
                (read, _) => read?,
            },
        })
    }

    /// The handle that a member is, if the value is written as that member's name.
    fn member(&self, at: Position, written: &Shape) -> Option<Handle> {
        let (Head::Constructor(name), []) = written.as_node()? else { return None };
        if self.play.turn() == Side::Player {
            return None;
        }
        let is_named = |made: &Made| {
            self.ml.member(made.position) == made.position
                && self.ml.name(made.position).is_some_and(|path| ends_in(path, name))
                && self.play.has_type(made, at)
        };
        self.play.handles().find(|(_, made)| is_named(made)).map(|(handle, _)| handle)
    }

    fn data(&mut self, at: Position, written: &Shape) -> Result<Outermost, Misfit> {
        let cases = self.ml.cases(at);
        let has_constructors =
            cases.first().is_some_and(|case| constructor_name(&case.head).is_some());
        let case = match written.as_node().and_then(|(head, _)| constructor_name(head)) {
            Some(name) if has_constructors => self.constructor(at, name)?,
            _ => cases.first().ok_or_else(|| self.wrong_type(at, written))?,
        };
        let parts = parts_of(case, written).ok_or_else(|| self.wrong_type(at, written))?;
        self.ledger.exceptions.extend(case.exceptions.iter().map(|&(_, index)| index));
        let parts = case.slots.iter().map(|slot| slot.position).zip(parts).collect();
        Ok(Outermost::Open(case.head.clone(), parts, case.is_mutable()))
    }

    fn wrong_type(&self, at: Position, written: &Shape) -> Misfit {
        let ty = self.ml.ty(at).to_string();
        if let MlForm::Opaque(Side::Player) = self.ml.form(at) {
            let mut handles: Vec<Handle> = self.play.handles_within(self.scope, at).collect();
            handles.reverse();
            return Misfit::Forged { ty, handles };
        }
        let mut value = written.spelled(self.ml.language());
        if let Some((end, _)) = value.char_indices().nth(LONGEST_QUOTE) {
            value.replace_range(end.., "..");
        }
        if let MlForm::Opaque(Side::Opponent) = self.ml.form(at) {
            return Misfit::NotAnInteger { value, ty };
        }
        let example = self.play.example(self.scope, at);
        let example = example.map(|shape| shape.spelled(self.ml.language()));
        Misfit::WrongType { value, ty, example }
    }

    fn next_handle(&self) -> Handle {
        Handle { made_by: self.play.next_number(), index: self.ledger.made.len() + 1 }
    }

    /// A handle of an earlier move, or one that this move has made.
    fn find(&self, handle: Handle) -> Result<(Handle, Made), Misfit> {
        let made = match handle.made_by == self.play.next_number() {
            true => handle.index.checked_sub(1).and_then(|index| self.ledger.made.get(index)),
            false => self.play.made(handle),
        };
        Ok((handle, made.ok_or(Misfit::NoSuchHandle(handle))?.clone()))
    }

    fn handle(&mut self, at: Position, handle: Handle, written: &Shape) -> Result<Handle, Misfit> {
        let next = self.next_handle();
        if handle == Handle::NEW || (handle.made_by == next.made_by && handle >= next) {
            return match *self.ml.form(at) {
                MlForm::Opaque(maker) if maker == self.play.turn() => self.make(at, handle, None),
                MlForm::Exception => self.make(at, handle, None),
                _ => Err(self.wrong_type(at, written)),
            };
        }
        let (_, made) = self.find(handle)?;
        if !self.play.has_type(&made, at) {
            let [has, ty] = [made.position, at].map(|at| self.ml.ty(at).to_string());
            return Err(Misfit::WrongHandle { handle, has, ty });
        }
        let is_astray = made.scope.is_some_and(|own| Some(own) != self.scope);
        if is_astray && self.play.turn() == Side::Opponent {
            return Err(Misfit::OutOfScope(handle));
        }
        Ok(handle)
    }

    fn make(
        &mut self,
        position: Position,
        written: Handle,
        shared: Option<(Head, usize)>,
    ) -> Result<Handle, Misfit> {
        let next = self.next_handle();
        if written != Handle::NEW && written != next {
            return Err(Misfit::Misnumbered { written, next });
        }
        let mut integer = None;
        if let MlForm::Opaque(Side::Opponent) = self.ml.form(position) {
            self.ledger.greatest += 1;
            if !INTEGERS.contains(&self.ledger.greatest) {
                return Err(Misfit::LargeInteger(self.ledger.greatest));
            }
            integer = Some(self.ledger.greatest);
        }
        let is_local = self.ml.at(position).is_local && integer.is_none();
        let scope = self.scope.filter(|_| is_local);
        self.ledger.made.push(Made { position, integer, shared, scope });
        Ok(next)
    }
}

impl<'a> Reader<'a> {
    /// The constructor of this name, which may lack its modules if no other has it.
    fn constructor(&self, at: Position, name: &Name) -> Result<&'a Case, Misfit> {
        let is_exception = matches!(self.ml.form(at), MlForm::Exception);
        let named = || {
            let cases = self.ml.cases(at).iter();
            let known = cases.filter(|case| !is_exception || self.play.can_name(case.tag as usize));
            known.filter_map(|case| Some((case, constructor_name(&case.head)?)))
        };
        if let Some((case, _)) = named().find(|(_, path)| *path == name) {
            return Ok(case);
        }
        let is_like = |path: &Name| ends_in(path, name) || (!is_exception && ends_in(name, path));
        let like: Vec<(&Case, &Name)> = named().filter(|(_, path)| is_like(path)).collect();
        let name = name.clone();
        match like[..] {
            [(case, _)] => Ok(case),
            [] => {
                let known = named().map(|(_, path)| path.clone()).collect();
                Err(Misfit::NoSuchConstructor { name, ty: self.ml.ty(at).to_string(), known })
            }
            _ => {
                let known = like.into_iter().map(|(_, path)| path.clone()).collect();
                Err(Misfit::AmbiguousName { name, known })
            }
        }
    }
}
