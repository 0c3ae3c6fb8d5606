//! The [`MlObserver`]: a tracer that keeps no events, and looks into its heap between moves.

use super::Tracer;
use super::objects::{Object, ObjectId};
use crate::game::{Budget, FunctionNumber, Move, MoveNumber, Progress};
use crate::lang::Span;
use crate::lang::core::Program;
use crate::lang::interface::MlType;
use crate::lang::symbols::{SiteKind, Symbols};
use crate::machine::ml::code::Pc;
use crate::machine::ml::heap::{Heap, Kind, Word};
use crate::machine::ml::writer::Writer;
use crate::machine::observe::{EXAMINED, History, Holding, Holdings, Naming, Observer, Waiter};
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub struct MlObserver<'a> {
    tracer: Tracer<'a>,
    symbols: &'a Symbols,
    /// The heap after the last move, once it has been asked about.
    heap: Option<Rc<Heap>>,
    /// Each cell as it was last written out, and at which type.
    earlier: FxHashMap<ObjectId, (String, MlType)>,
}

/// For each address, whether an object there is in reach of these values.
fn reach(heap: &Heap, mut todo: Vec<Word>) -> Vec<bool> {
    let mut reached = vec![false; heap.words.len()];
    while let Some(value) = todo.pop() {
        if !value.is_int()
            && !std::mem::replace(&mut reached[value.address()], true)
            && !heap.header(value).is(Kind::Text)
        {
            todo.extend(heap.fields(value));
        }
    }
    reached
}

impl<'a> MlObserver<'a> {
    pub fn new(program: &Program, symbols: &'a Symbols) -> MlObserver<'a> {
        let mut tracer = Tracer::new(program, symbols);
        tracer.recorder.is_silent = true;
        MlObserver { tracer, symbols, heap: None, earlier: FxHashMap::default() }
    }

    fn heap(&mut self) -> Rc<Heap> {
        let machine = &self.tracer.machine;
        let open = || match &machine.run {
            Some(run) => run.heap.clone(),
            None => machine.shared.workspace.borrow_mut().open(&machine.snapshot),
        };
        self.heap.get_or_insert_with(|| Rc::new(open())).clone()
    }

    fn frames(&self, question: MoveNumber, heap: &Heap) -> Word {
        heap.kept(self.tracer.machine.memory(question).waiting.expect("it is Player's question"))
    }

    /// All that Player has handed over, and what waits at these questions.
    fn roots(&self, open: &[MoveNumber], heap: &Heap) -> Vec<Word> {
        let mut roots: Vec<Word> = open.iter().map(|&each| self.frames(each, heap)).collect();
        for crossed in self.tracer.machine.boundary.all_crossed() {
            let functions = crossed.functions.iter().filter_map(|function| function.1);
            let handles = crossed.handles.iter().map(|handle| handle.1);
            roots.extend(functions.chain(handles).map(|kept| heap.kept(kept)));
        }
        roots
    }

    /// A `ref` is written as what it holds.
    fn written(&self, object: &Object, value: Word, heap: &Heap, naming: Naming) -> String {
        let (recorder, boundary) = (&self.tracer.recorder, &self.tracer.machine.boundary);
        let name_of = |value: Word| match heap.kind(value)? {
            Kind::Foreign => {
                let number = |index| heap.field(value, index).as_int() as usize;
                Some(naming(MoveNumber::new(number(0)), FunctionNumber::new(number(1))))
            }
            _ => recorder.name_of(value, heap, boundary),
        };
        let writer: Writer = recorder.writer(heap, &name_of);
        match (&object.ty, object.container) {
            (MlType::Named(_, arguments), Some(sort)) => writer.container(value, sort, arguments),
            (MlType::Ref(contents), _) => writer.value(heap.contents(value, 0), contents),
            (ty, _) => writer.value(value, ty),
        }
    }

    fn history(&self, id: ObjectId, object: &Object, value: &str) -> History {
        match self.earlier.get(&id) {
            _ if object.is_new => History::New,
            // More may be seen of the same value, once more is known of its type.
            Some((old, ty)) if old != value && (object.is_written || *ty == object.ty) => {
                History::Was(old.clone())
            }
            _ if object.is_written => History::Written,
            _ => History::Same,
        }
    }
}

impl Observer for MlObserver<'_> {
    fn hear(&mut self, heard: &Move) {
        self.heap = None;
        self.tracer.hear(heard, 0);
    }

    fn reply(&mut self, budget: &mut Budget) -> Progress {
        self.heap = None;
        self.tracer.reply(budget)
    }

    fn waiting(&mut self, question: MoveNumber, visit: &mut dyn FnMut(Waiter)) -> MoveNumber {
        let heap = self.heap();
        let code = &self.tracer.machine.shared.code;
        let mut frame = self.frames(question, &heap);
        while heap.header(frame).is(Kind::Frame) {
            let next = heap.field(frame, 1).as_int() as Pc;
            if code.is_users_before(next) {
                visit(Waiter::Call(code.span_before(next)));
            }
            let mut handler = code.handler_before(next);
            while let Some(start) = handler.map(|handler| handler.start) {
                if let Some(&id) = self.tracer.recorder.handlers.get(&start)
                    && let site = self.symbols.site(id)
                    && let SiteKind::Try(catches) = &site.kind
                {
                    visit(Waiter::Handler(catches.clone(), Some(site.span)));
                }
                handler = code.notes[start as usize].handler;
            }
            frame = heap.field(frame, 0);
        }
        MoveNumber::new(heap.field(frame, 0).as_int() as usize)
    }

    fn holdings(&mut self, open: &[MoveNumber], naming: Naming) -> Holdings {
        let heap = self.heap();
        self.tracer.recorder.objects.follow(&heap);
        let reached = reach(&heap, self.roots(open, &heap));
        let mut holdings = Holdings::default();
        let mut texts = FxHashMap::default();
        for (id, object, value) in self.tracer.recorder.objects.placed(&heap) {
            if value.is_int() || !reached[value.address()] {
                continue;
            }
            let holding = |value, history| Holding { id: id.0, span: object.span, value, history };
            let room = if object.is_written && !object.is_new { 2 * EXAMINED } else { EXAMINED };
            if heap.header(value).is(Kind::Continuation) {
                let history = if object.is_new { History::New } else { History::Same };
                holdings.continuations.push(holding(String::new(), history));
            } else if holdings.cells.len() < room {
                let text = self.written(object, value, &heap, naming);
                holdings.cells.push(holding(text.clone(), self.history(id, object, &text)));
                texts.insert(id, (text, object.ty.clone()));
            } else {
                holdings.unexamined += 1;
            }
        }
        self.earlier = texts;
        self.tracer.recorder.objects.forget_changes();
        holdings
    }

    fn functions(&self) -> Vec<(Span, Option<Rc<str>>)> {
        let functions = self.symbols.sites.iter().filter_map(|site| match &site.kind {
            SiteKind::Enter(it) if !it.is_library => Some((site.span, it.name.clone())),
            _ => None,
        });
        functions.collect()
    }

    fn finish(self: Box<Self>) -> Vec<String> {
        self.tracer.finish().objects.names()
    }
}
