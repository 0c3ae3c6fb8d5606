//! What a search may ask of an ML machine between moves, most of it through a [`Reader`].

use super::heap::{Heap, Kind, Word};
use super::run::{Control, Run};
use super::snapshot::Snapshot;
use super::strategy::MlMachine;
use crate::game::ml::Handle;
use crate::game::{FunctionNumber, MoveNumber};
use crate::machine::{Comparison, Digest, Inspect, Token};
use rustc_hash::{FxHashMap, FxHasher};
use smallvec::{SmallVec, smallvec};
use std::hash::{Hash, Hasher};

/// The most parts of a value that are looked at for its fingerprint, and to see that it is another.
const FINGERPRINT_PARTS: usize = 32;
const COMPARED_PARTS: usize = 256;

/// Something of the module's that Opponent can use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Held {
    Function(MoveNumber, FunctionNumber),
    Handle(Handle),
    /// What waits at one of Player's questions.
    Question(MoveNumber),
}

/// Spells what it is shown as tokens that do not depend on where objects are.
#[derive(Default)]
struct Speller {
    /// The objects met so far, numbered in the order of meeting.
    met: FxHashMap<Word, usize>,
    todo: Vec<Word>,
}

impl Speller {
    fn spell(&mut self, heap: &Heap, value: Word, emit: &mut dyn FnMut(Token)) {
        self.todo.push(value);
        while let Some(value) = self.todo.pop() {
            if value.is_int() || value.address() < heap.ledger.constants {
                emit(Token::Word(value.0));
                continue;
            }
            let count = self.met.len();
            let number = *self.met.entry(value).or_insert(count);
            if number < count {
                emit(Token::Again(number));
                continue;
            }
            let header = heap.header(value);
            let field = |index| heap.field(value, index).as_int() as usize;
            match header.kind() {
                Kind::Root => emit(Token::Root(MoveNumber::new(field(0)))),
                Kind::Foreign => {
                    emit(Token::Foreign(MoveNumber::new(field(0)), FunctionNumber::new(field(1))));
                }
                Kind::Text => {
                    emit(Token::Object(header.0));
                    for index in 0..header.words() {
                        emit(Token::Word(heap.field(value, index).0));
                    }
                }
                _ => {
                    emit(Token::Object(header.0));
                    self.todo.extend(heap.fields(value));
                }
            }
        }
    }
}

/// Reads one machine's state.
pub struct Reader<'a> {
    machine: &'a MlMachine,
    heap: Heap,
    speller: Speller,
}

impl Drop for Reader<'_> {
    fn drop(&mut self) {
        let mut workspace = self.machine.shared.workspace.borrow_mut();
        workspace.put_back(std::mem::take(&mut self.heap), &self.machine.snapshot);
    }
}

/// Whether an object is all that its fields are, for good.
fn is_immutable(kind: Kind) -> bool {
    matches!(kind, Kind::Block | Kind::Closure | Kind::Partial | Kind::Foreign)
}

impl Reader<'_> {
    fn value(&self, held: Held) -> Word {
        let boundary = &self.machine.boundary;
        self.heap.kept(match held {
            Held::Function(n, k) => boundary.function(n, k),
            Held::Handle(handle) => boundary.crossed(handle.made_by).handles[handle.index - 1].1,
            Held::Question(n) => self.machine.memory(n).waiting.expect("it is a question"),
        })
    }

    /// Spells all that it reaches, and that has not been spelled already.
    pub fn spell(&mut self, held: Held, emit: &mut dyn FnMut(Token)) {
        let value = self.value(held);
        self.speller.spell(&self.heap, value, emit);
    }

    /// Whether applying a function to one more argument does nothing but remember it.
    pub fn only_remembers(&self, function: Held) -> bool {
        let (heap, function) = (&self.heap, self.value(function));
        let header = heap.header(function);
        match header.kind() {
            Kind::Closure => header.tag() > 1,
            Kind::Partial => heap.header(heap.field(function, 0)).tag() as usize > header.length(),
            _ => false,
        }
    }

    /// A hash of the first parts of a value that cannot change.
    pub fn fingerprint(&self, held: Held) -> u64 {
        let mut hasher = FxHasher::default();
        let mut todo: SmallVec<[Word; 16]> = smallvec![self.value(held)];
        for _ in 0..FINGERPRINT_PARTS {
            let Some(value) = todo.pop() else { break };
            match self.heap.kind(value) {
                None => value.hash(&mut hasher),
                Some(_) => self.heap.header(value).hash(&mut hasher),
            }
            if self.heap.kind(value).is_some_and(|kind| is_immutable(kind) && kind != Kind::Foreign)
            {
                todo.extend(self.heap.fields(value).take(FINGERPRINT_PARTS));
            }
        }
        hasher.finish()
    }

    /// True only if the module can never tell the two apart.
    pub fn are_same(&self, one: Held, other: Held) -> bool {
        let heap = &self.heap;
        let mut todo: SmallVec<[_; 16]> = smallvec![(self.value(one), self.value(other))];
        for _ in 0..COMPARED_PARTS {
            let Some((a, b)) = todo.pop() else { break };
            match (heap.kind(a), heap.kind(b)) {
                _ if a == b => {}
                _ if self.machine.shared.code.compares_addresses => return false,
                (Some(Kind::Text), Some(Kind::Text)) if heap.text(a) == heap.text(b) => {}
                (Some(kind), Some(_))
                    if is_immutable(kind)
                        && heap.header(a) == heap.header(b)
                        && heap.header(a).length() < COMPARED_PARTS =>
                {
                    todo.extend(heap.fields(a).zip(heap.fields(b)));
                }
                _ => return false,
            }
        }
        todo.is_empty()
    }
}

impl MlMachine {
    pub fn reader(&self) -> Reader<'_> {
        let heap = self.shared.workspace.borrow_mut().open(&self.snapshot);
        Reader { machine: self, heap, speller: Speller::default() }
    }
}

impl Inspect for MlMachine {
    fn bytes(&self) -> usize {
        self.snapshot.bytes()
    }

    fn new_heap_bytes(&self) -> usize {
        self.snapshot.new_bytes
    }

    fn heap_bytes<'a>(machines: impl IntoIterator<Item = &'a MlMachine>) -> usize {
        Snapshot::bytes_together(machines.into_iter().map(|machine| &machine.snapshot))
    }

    /// Only the user's own, since those within the library seldom bear on an input.
    fn take_comparisons(&mut self) -> Vec<Comparison> {
        let mut comparisons = std::mem::take(&mut self.comparisons);
        comparisons.retain(|comparison| self.shared.code.is_users_before(comparison.place));
        comparisons
    }

    fn running_state(&mut self, steps: &mut u64) -> u128 {
        let run: &mut Run = self.run.as_mut().expect("a reply is under way");
        let mut digest = Digest::default();
        digest.add((std::mem::discriminant(&run.control), run.printed.len(), &run.comparing));
        if let Control::Apply(count) = run.control {
            digest.add(count);
        }
        let mut roots = Vec::new();
        run.visit_roots(&self.shared.code, |root| roots.push(*root));
        let mut speller = Speller::default();
        for root in roots {
            speller.spell(&run.heap, root, &mut |token| {
                *steps = steps.saturating_sub(1);
                digest.add(token);
            });
        }
        digest.finish()
    }

    fn last_words(&self) -> u128 {
        let mut digest = Digest::default();
        digest.add(self.run.as_ref().map(|run| (&run.printed, run.status)));
        digest.finish()
    }
}
