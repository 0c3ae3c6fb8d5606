//! The [`Objects`] that a trace has met: `ref`s, arrays, records with mutable fields and
//! continuations. Each keeps its name wherever the collector moves it.

use crate::lang::Span;
use crate::lang::interface::{MlType, Name};
use crate::lang::symbols::Container;
use crate::machine::ml::heap::{Heap, Kept, Word};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ObjectId(pub(super) usize);

pub struct Object {
    /// What it was first called in the source. The second of one name is `name/2`.
    name: Option<Name>,
    /// Where it was made, or else first used.
    pub span: Span,
    pub ty: MlType,
    pub container: Option<Container>,
    value: Option<Kept>,
    /// What has become of it since [`Objects::forget_changes`].
    pub is_new: bool,
    pub is_written: bool,
}

#[derive(Default)]
pub struct Objects {
    all: Vec<Object>,
    /// How many have each name.
    namesakes: FxHashMap<Name, usize>,
    /// Where they were after so many collections.
    by_address: FxHashMap<Word, ObjectId>,
    collections: u64,
}

impl Object {
    pub fn name(&self) -> &str {
        self.name.as_deref().unwrap_or_default()
    }
}

impl Objects {
    pub fn get(&self, ObjectId(index): ObjectId) -> &Object {
        &self.all[index]
    }

    pub(super) fn get_mut(&mut self, ObjectId(index): ObjectId) -> &mut Object {
        &mut self.all[index]
    }

    pub(super) fn add(&mut self, span: Span, ty: MlType) -> ObjectId {
        self.all.push(Object {
            name: None,
            span,
            ty,
            container: None,
            value: None,
            is_new: false,
            is_written: false,
        });
        ObjectId(self.all.len() - 1)
    }

    /// Says which value an object is. From then on that is never freed.
    pub(super) fn place(&mut self, id: ObjectId, value: Word, heap: &mut Heap) {
        self.get_mut(id).value = Some(heap.keep(value));
        self.by_address.insert(value, id);
    }

    /// Catches up with the collector. [`Objects::find`] is right until that runs again.
    pub(super) fn follow(&mut self, heap: &Heap) {
        if self.collections != heap.ledger.collections {
            self.collections = heap.ledger.collections;
            let address = |(index, object): (usize, &Object)| {
                Some((heap.kept(object.value?), ObjectId(index)))
            };
            self.by_address = self.all.iter().enumerate().filter_map(address).collect();
        }
    }

    pub(super) fn find(&self, value: Word) -> Option<ObjectId> {
        self.by_address.get(&value).copied()
    }

    /// Each object whose value is known, with that value.
    pub(super) fn placed(&self, heap: &Heap) -> impl Iterator<Item = (ObjectId, &Object, Word)> {
        let all = self.all.iter().enumerate();
        all.filter_map(|(index, it)| Some((ObjectId(index), it, heap.kept(it.value?))))
    }

    pub(super) fn forget_changes(&mut self) {
        for object in &mut self.all {
            object.is_new = false;
            object.is_written = false;
        }
    }

    pub(super) fn names(&self) -> Vec<String> {
        self.all.iter().map(|object| object.name().into()).collect()
    }

    /// Gives an object a name, unless it has one.
    pub(super) fn call(&mut self, id: ObjectId, name: &Name) {
        if self.get(id).name.is_none() {
            let count = self.namesakes.entry(name.clone()).or_default();
            *count += 1;
            let name = if *count == 1 { name.clone() } else { format!("{name}/{count}").into() };
            self.get_mut(id).name = Some(name);
        }
    }

    /// Calls those that the source never named by what they are.
    pub(super) fn name_the_rest(&mut self) {
        for id in (0..self.all.len()).map(ObjectId) {
            let sort = match self.get(id).ty {
                MlType::Array(_) => "array",
                MlType::Named(..) => "record",
                _ => "cell",
            };
            self.call(id, &sort.into());
        }
    }
}
