//! The [`Recorder`]: it turns what a traced run reports into events.

use super::instances::{Instance, Typing};
use super::objects::{ObjectId, Objects};
use super::{Event, EventKind};
use crate::game::ml::{Place, Positions};
use crate::lang::interface::{Definition, Field, MlType, Name};
use crate::lang::symbols::{Holder, NO_ACTIVATION, Part, SiteId, SiteKind, Symbols, unknown};
use crate::lang::{Language, Span};
use crate::machine::ml::boundary::Boundary;
use crate::machine::ml::code::{Code, Pc};
use crate::machine::ml::heap::{Heap, Kind, Word};
use crate::machine::ml::run::{Report, Run};
use crate::machine::ml::writer::{ABSTRACT, Writer, instance, short_literal};
use rustc_hash::FxHashMap;
use std::mem::take;

/// One run of a function.
struct Activation {
    /// The index of the event that is its call.
    call: usize,
    instance: Instance,
    /// The place after the user's call that led to it, perhaps through the library.
    after_users: Pc,
}

/// The closure that a function is, or is a partial application of.
#[derive(Clone, Copy)]
pub struct Callee {
    /// Its index in the code.
    function: u32,
    pub arity: usize,
    /// How many arguments it has had.
    given: usize,
}

/// A call that is about to be made, with the types of all its arguments and of its result.
struct Expected {
    callee: Callee,
    arguments: Vec<MlType>,
    result: MlType,
}

/// Where the last event was printed from, and where its text starts among all that is printed.
#[derive(Clone, Copy)]
struct Printing {
    span: Span,
    start: usize,
}

pub struct Recorder<'a> {
    symbols: &'a Symbols,
    language: Language,
    pub typing: Typing,
    pub events: Vec<Event>,
    pub objects: Objects,
    activations: Vec<Activation>,
    exceptions: FxHashMap<i64, Vec<Field>>,
    /// The [`SiteKind::Try`] of each handler that has been in force, by where its code starts.
    pub handlers: FxHashMap<Pc, SiteId>,
    /// Whether it only keeps track of objects and their types, and makes no events.
    pub is_silent: bool,
    expected: Option<Expected>,
    printing: Option<Printing>,
    /// Whether Opponent's move is a throw, which has not yet arrived.
    pub opponent_throws: bool,
    /// How many events there may be by the end of this reply.
    most: usize,
}

/// A run that has paused to report.
struct Paused<'a> {
    run: &'a mut Run,
    code: &'a Code,
    boundary: &'a Boundary,
}

pub fn callee(function: Word, heap: &Heap, code: &Code) -> Option<Callee> {
    let (closure, given) = match heap.kind(function)? {
        Kind::Partial => (heap.field(function, 0), heap.header(function).length() - 1),
        Kind::Closure => (function, 0),
        _ => return None,
    };
    let function = code.notes[heap.field(closure, 0).as_int() as usize].function;
    Some(Callee { function, arity: heap.header(closure).tag() as usize, given })
}

impl<'a> Recorder<'a> {
    pub fn new(symbols: &'a Symbols, ml: &Positions) -> Recorder<'a> {
        Recorder {
            symbols,
            language: ml.language(),
            typing: Typing::new(&symbols.declarations, ml),
            events: Vec::new(),
            objects: Objects::default(),
            activations: Vec::new(),
            exceptions: FxHashMap::default(),
            handlers: FxHashMap::default(),
            is_silent: false,
            expected: None,
            printing: None,
            opponent_throws: false,
            most: 0,
        }
    }

    pub fn begin_reply(&mut self, most_events: usize) {
        self.most = self.events.len() + most_events;
        self.opponent_throws = false;
        self.expected = None;
        self.printing = None;
    }

    pub fn expect(&mut self, callee: Callee, arguments: Vec<MlType>, result: MlType) {
        self.expected = Some(Expected { callee, arguments, result });
    }

    pub fn record(&mut self, report: Report, run: &mut Run, code: &Code, boundary: &Boundary) {
        let paused = &mut Paused { run, code, boundary };
        match report {
            Report::Printed(length) => self.printed(length, paused),
            Report::Probe(slot, [site, activation, value]) => {
                let site = SiteId(site.as_int() as u32);
                let result = self.probed(site, activation.as_int(), value, paused);
                let run = &mut *paused.run;
                run.stack[run.base + slot as usize] = result;
            }
        }
    }

    /// The reply is this exception.
    pub fn left_by(&mut self, exception: Word, run: &mut Run, code: &Code, boundary: &Boundary) {
        if !self.is_cut() {
            self.objects.follow(&run.heap);
            self.reached_by(exception, &mut Paused { run, code, boundary });
        }
    }

    fn is_cut(&self) -> bool {
        self.events.len() > self.most
    }

    fn add(&mut self, kind: EventKind, span: Span) {
        self.printing = None;
        if !self.is_cut() && !self.is_silent {
            let kind = if self.events.len() == self.most { EventKind::LeftOut } else { kind };
            self.events.push(Event { kind, span });
        }
    }

    /// The name of a continuation, or of an exception of Opponent's.
    pub fn name_of(&self, value: Word, heap: &Heap, boundary: &Boundary) -> Option<String> {
        match heap.kind(value)? {
            Kind::Continuation => Some(self.objects.get(self.objects.find(value)?).name().into()),
            Kind::Foreign => None,
            _ => Some(boundary.handle_of(heap.exception_number(value))?.to_string()),
        }
    }

    pub fn writer<'w>(
        &'w self,
        heap: &'w Heap,
        name_of: &'w dyn Fn(Word) -> Option<String>,
    ) -> Writer<'w> {
        let (language, declarations) = (self.language, &self.typing.declarations);
        Writer { heap, language, declarations, exceptions: &self.exceptions, name_of }
    }

    fn write(&self, paused: &Paused, write: impl FnOnce(&Writer) -> String) -> String {
        if self.is_silent {
            return String::new();
        }
        let heap = &paused.run.heap;
        write(&self.writer(heap, &|value| self.name_of(value, heap, paused.boundary)))
    }

    fn value(&self, value: Word, ty: &MlType, paused: &Paused) -> String {
        self.write(paused, |writer| writer.value(value, ty))
    }

    fn activation(&self, number: i64) -> Option<&Activation> {
        self.activations.get(usize::try_from(number).ok()?)
    }

    fn resolve(&self, ty: &MlType, activation: i64) -> MlType {
        match self.activation(activation) {
            Some(activation) => activation.instance.resolve(ty),
            None => Instance::default().resolve(ty),
        }
    }

    /// Gives the probe's result.
    fn probed(&mut self, id: SiteId, within: i64, value: Word, paused: &mut Paused) -> Word {
        let site = self.symbols.site(id);
        let (span, heap) = (site.span, &paused.run.heap);
        if let SiteKind::Declare(fields) = &site.kind {
            let resolve = |it: &Field| Field { ty: self.resolve(&it.ty, within), ..it.clone() };
            let fields = fields.iter().map(resolve).collect();
            self.exceptions.insert(heap.exception_number(value), fields);
        }
        if self.is_cut() {
            let gives_number = matches!(site.kind, SiteKind::Enter(_) | SiteKind::Capture(_));
            return if gives_number { Word::int(NO_ACTIVATION) } else { value };
        }
        self.objects.follow(heap);
        let expected = self.expected.take();
        match &site.kind {
            SiteKind::Declare(_) | SiteKind::Raise => {}
            SiteKind::Apply { arguments, result } => {
                if let Some(callee) = callee(value, heap, paused.code) {
                    let mut types = vec![unknown(); callee.given];
                    types.extend(arguments.iter().map(|ty| self.resolve(ty, within)));
                    self.expect(callee, types, self.resolve(result, within));
                }
            }
            SiteKind::Enter(_) => return self.enter(id, within, value, expected, paused),
            &SiteKind::Return(function) => {
                let ty = self.resolve(&self.symbols.function(function).result, within);
                let (call, written) = (self.call_of(within), self.value(value, &ty, paused));
                self.add(EventKind::Return { function, call, value: written }, span);
                if let Some(activation) = self.activation(within) {
                    paused.run.after_users = activation.after_users;
                }
            }
            &SiteKind::Escape(function) => {
                let (call, exception) = (self.call_of(within), self.reached_by(value, paused));
                self.add(EventKind::Escape { function, call, exception }, span);
            }
            SiteKind::Try(_) => {
                let handler = paused.code.handler_before(paused.run.next);
                self.handlers.extend(handler.map(|handler| (handler.start, id)));
            }
            SiteKind::Hold(holder, container) => {
                let holder = self.holder(value, holder, within, span, &mut paused.run.heap);
                let object = self.objects.get_mut(holder);
                object.container = *container;
                object.is_new = true;
            }
            SiteKind::Guard => _ = self.reached_by(value, paused),
            SiteKind::Catch => {
                let exception = self.reached_by(value, paused);
                self.add(EventKind::Catch { exception }, span);
            }
            SiteKind::Make(holder) => {
                let holder = self.holder(value, holder, within, span, &mut paused.run.heap);
                self.objects.get_mut(holder).is_new = true;
                let value = self.value(value, &self.objects.get(holder).ty, paused);
                self.add(EventKind::Make { holder, value }, span);
            }
            SiteKind::Read(holder, part) | SiteKind::Write(holder, part) => {
                let (holder, place, value) = self.cell(value, (holder, part), within, span, paused);
                self.objects.get_mut(holder).is_written |= matches!(site.kind, SiteKind::Write(..));
                let kind = match site.kind {
                    SiteKind::Read(..) => EventKind::Read { holder, place, value },
                    _ => EventKind::Write { holder, place, value },
                };
                self.add(kind, span);
            }
            SiteKind::Capture(name) => return self.capture(name, span),
            SiteKind::Captured => {
                let (number, continuation) = (heap.field(value, 0), heap.field(value, 1));
                let id = ObjectId(number.as_int() as usize);
                self.objects.place(id, continuation, &mut paused.run.heap);
            }
            SiteKind::Resume(name, ty) => self.resume(value, name, ty, within, span, paused),
        }
        value
    }

    fn call_of(&self, activation: i64) -> Option<usize> {
        Some(self.activation(activation)?.call)
    }

    fn enter(
        &mut self,
        id: SiteId,
        within: i64,
        arguments: Word,
        expected: Option<Expected>,
        paused: &Paused,
    ) -> Word {
        let (function, run) = (self.symbols.function(id), &*paused.run);
        let mut instance =
            self.activation(within).map(|it| it.instance.clone()).unwrap_or_default();
        let entered = paused.code.notes[run.next as usize - 1].function;
        let arity = function.parameters.len();
        if let Some(Expected { callee, arguments: types, result }) = expected
            && !function.is_library
            && (callee.function, callee.arity) == (entered, arity)
            && types.len() >= arity
        {
            let later = types[arity..].iter().rev();
            let result = later.fold(result, |rest, next| MlType::arrow(next.clone(), rest));
            let own = function.parameters.iter().map(|parameter| &parameter.ty);
            let pairs: Vec<_> = own.zip(&types).chain([(&function.result, &result)]).collect();
            self.typing.learn(&mut instance, &pairs);
        }
        let written = self.write(paused, |writer| {
            let all = run.heap.fields(arguments).zip(&function.parameters).map(|(value, it)| {
                let text = writer.argument(value, &instance.resolve(&it.ty));
                let stand_in = it.stand_in.as_deref().filter(|_| text == ABSTRACT);
                it.label.prefix() + stand_in.unwrap_or(&text)
            });
            all.collect::<Vec<_>>().join(" ")
        });
        let call = self.events.len();
        self.add(EventKind::Call { function: id, arguments: written }, self.symbols.site(id).span);
        if self.is_cut() {
            return Word::int(NO_ACTIVATION);
        }
        self.activations.push(Activation { call, instance, after_users: run.after_users });
        Word::int(self.activations.len() as i64 - 1)
    }

    /// An exception has come to the user's code. Only now is its raising an event, so that one
    /// which stays within the library is not seen. Gives it as it is written.
    fn reached_by(&mut self, exception: Word, paused: &mut Paused) -> String {
        let exception = self.value(exception, &MlType::Exn, paused);
        if take(&mut paused.run.has_raised) {
            let span = paused.code.span_before(paused.run.raised.1);
            self.add(EventKind::Raise { exception: exception.clone() }, span);
        }
        exception
    }

    /// The object that a value is, with whatever this site adds to what is known of it.
    fn holder(
        &mut self,
        value: Word,
        holder: &Holder,
        within: i64,
        span: Span,
        heap: &mut Heap,
    ) -> ObjectId {
        let ty = self.resolve(&holder.ty, within);
        let id = self.objects.find(value).unwrap_or_else(|| {
            let id = self.objects.add(span, ty.clone());
            self.objects.place(id, value, heap);
            id
        });
        if let Some(name) = &holder.name {
            self.objects.call(id, name);
        }
        if self.typing.is_complete(&ty) || self.objects.get(id).ty == unknown() {
            self.objects.get_mut(id).ty = ty;
        }
        id
    }

    /// Which cell a pair of a holder and an index is, and what is in it.
    fn cell(
        &mut self,
        pair: Word,
        (holder, part): (&Holder, &Part),
        within: i64,
        span: Span,
        paused: &mut Paused,
    ) -> (ObjectId, Place, String) {
        let heap = &mut paused.run.heap;
        let (object, index) = (heap.field(pair, 0), heap.field(pair, 1).as_int() as usize);
        let contents = heap.contents(object, index);
        let id = self.holder(object, holder, within, span, heap);
        let place = match part {
            Part::Contents => Place::Contents,
            Part::Field(name) => Place::Field(name.clone()),
            Part::Element => Place::Index(index),
        };
        let here = self.type_of_part(&self.resolve(&holder.ty, within), part);
        let remembered = self.type_of_part(&self.objects.get(id).ty, part);
        let is_better = self.typing.is_complete(&remembered) || here == unknown();
        (id, place, self.value(contents, if is_better { &remembered } else { &here }, paused))
    }

    fn type_of_part(&self, holder: &MlType, part: &Part) -> MlType {
        match (holder, part) {
            (MlType::Ref(contents) | MlType::Array(contents), _) => (**contents).clone(),
            (MlType::Named(index, arguments), Part::Field(name)) => {
                let declaration = &self.typing.declarations[*index];
                let Definition::Record(fields) = &declaration.definition else { return unknown() };
                let mut fields = instance(fields, declaration, arguments).into_iter();
                fields.find(|it| it.name.as_ref() == Some(name)).map_or_else(unknown, |it| it.ty)
            }
            _ => unknown(),
        }
    }

    fn capture(&mut self, name: &Name, span: Span) -> Word {
        let id = self.objects.add(span, MlType::Cont(unknown().into()));
        self.objects.call(id, name);
        self.objects.get_mut(id).is_new = true;
        self.add(EventKind::Capture { continuation: self.objects.get(id).name().into() }, span);
        Word::int(id.0 as i64)
    }

    /// A `callcc` has given a value, which is an event if it was thrown.
    fn resume(
        &mut self,
        pair: Word,
        name: &Name,
        ty: &MlType,
        within: i64,
        span: Span,
        paused: &mut Paused,
    ) {
        if !take(&mut paused.run.jumped) {
            return;
        }
        let heap = &paused.run.heap;
        let continuation = match usize::try_from(heap.field(pair, 0).as_int()) {
            Ok(index) => self.objects.get(ObjectId(index)).name().into(),
            Err(_) => format!("{name}/?"),
        };
        let value = self.value(heap.field(pair, 1), &self.resolve(ty, within), paused);
        // Opponent's throw has no source of its own.
        let is_opponents = take(&mut self.opponent_throws);
        let span =
            if is_opponents { span } else { paused.code.span_before(paused.run.after_users) };
        self.add(EventKind::Throw { continuation, value }, span);
    }

    /// What one place in the source prints, with nothing between, is one event.
    fn printed(&mut self, length: usize, paused: &Paused) {
        let (run, code) = (&*paused.run, paused.code);
        if length == 0 || self.is_cut() {
            return;
        }
        let place = if code.is_users_before(run.next) { run.next } else { run.after_users };
        let span = code.span_before(place);
        let mut printing = Printing { span, start: run.printed.len() - length };
        if let Some(earlier) = self.printing.filter(|earlier| earlier.span == span) {
            self.events.pop();
            printing = earlier;
        }
        let text = short_literal(&run.printed[printing.start..], self.language);
        self.add(EventKind::Print { text }, span);
        self.printing = Some(printing);
    }
}
