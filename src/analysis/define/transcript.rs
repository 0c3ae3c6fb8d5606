//! Opponent's moves in a play, as the [`transcript`] that a person would write.
//!
//! A context must test every move that it hears, and find out where it points. A transcript takes
//! Player's moves as given, so it nests as the play does. Only a place that Player comes to more
//! than once needs a counter, and only a name that is used outside its scope needs a cell. Code
//! runs in a frame, as in `frames`: here that is one of Player's questions, or the top level.

use super::error::Unwritable;
use super::frames::Payload;
use super::text::{self, Match, atom, block, indented};
use crate::game::transcript::{LONGEST_COMMENT, Naming, Transcript};
use crate::game::{Action, Arena, FunctionNumber, MoveNumber, Play, Shape, Side, Target, marks};
use crate::lang::{self, Type};
use std::collections::{BTreeMap, BTreeSet};

/// How deep callbacks and jumps may nest.
const NESTING: usize = 200;

/// What a transcript calls the term, as a function of its free variables.
pub const TERM: &str = "term";

/// The play is of the control model.
pub fn transcript(play: &Play, naming: Naming) -> Result<Transcript, Unwritable> {
    // The first draft finds out which names are used outside their scope.
    let mut draft = Writer::new(play, naming);
    draft.whole();
    if draft.is_too_deep {
        return Err(Unwritable::TooDeep(NESTING));
    }
    let mut writer = Writer::new(play, naming);
    for thing in draft.out_of_scope {
        let cell = writer.declare("saved", "new ()");
        writer.cells.insert(thing, cell);
    }
    let transcript = Transcript { marked: writer.whole(), stop: "diverge".into() };
    let ty = play.arena().ty(Arena::ROOT);
    let whole = format!("{TERM} : {ty} |-\n{}", transcript.runnable());
    lang::compile(&whole).map_err(Unwritable::Refused)?;
    Ok(transcript)
}

/// Something that the code may need again.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Thing {
    Function(MoveNumber, FunctionNumber),
    Continuation(Target),
}

struct Writer<'a> {
    play: &'a Play,
    naming: Naming<'a>,
    /// The moves that have each action.
    moves: BTreeMap<Action, Vec<MoveNumber>>,
    /// The frames that something jumps to.
    payloads: BTreeMap<Target, Payload>,
    taken: BTreeSet<String>,
    in_scope: Vec<(Thing, String)>,
    out_of_scope: BTreeSet<Thing>,
    cells: BTreeMap<Thing, String>,
    /// The counters and cells, which are declared before all else.
    declarations: String,
    depth: usize,
    is_too_deep: bool,
}

impl<'a> Writer<'a> {
    fn new(play: &'a Play, naming: Naming<'a>) -> Writer<'a> {
        let mut moves = BTreeMap::<Action, Vec<MoveNumber>>::new();
        let mut payloads = BTreeMap::new();
        for (number, entry) in play.numbered() {
            moves.entry(entry.played.action).or_default().push(number);
            let (frame, payload) = destination(play, number);
            if number.side() == Side::Opponent && frame != play.current_after(number.moves_before())
            {
                let known = payloads.entry(frame).or_insert(payload);
                *known = payload.max(*known);
            }
        }
        Writer {
            play,
            naming,
            moves,
            payloads,
            taken: BTreeSet::from([TERM.to_owned()]),
            in_scope: Vec::new(),
            out_of_scope: BTreeSet::new(),
            cells: BTreeMap::new(),
            declarations: String::new(),
            depth: 0,
            is_too_deep: false,
        }
    }

    fn whole(&mut self) -> String {
        let body = self.frame(Target::Root, MoveNumber::FIRST);
        format!("{}{body}\n", self.declarations)
    }

    fn having(&self, action: Action) -> Vec<MoveNumber> {
        self.moves.get(&action).cloned().unwrap_or_default()
    }

    fn ty(&self, number: MoveNumber) -> &'a Type {
        self.play.arena().ty(self.play[number].position)
    }

    /// The type of the answers to a question.
    fn result(&self, question: MoveNumber) -> &'a Type {
        let arena = self.play.arena();
        arena.ty(arena.ends(self.play[question].function).1)
    }

    /// A name that hides nothing, and is no word of the language.
    fn fresh(&mut self, stem: &str) -> String {
        let mut name = stem.to_owned();
        if !lang::highlight(stem).is_empty() || lang::is_builtin(stem) {
            name.push('\'');
        }
        let mut count = 1;
        while !self.taken.insert(name.clone()) {
            count += 1;
            name = format!("{stem}_{count}");
        }
        name
    }

    fn declare(&mut self, stem: &str, value: &str) -> String {
        let name = self.fresh(stem);
        self.declarations += &format!("let {name} = {value} in\n");
        name
    }

    /// Names a thing. If it has a cell, `saving` gets the line that puts it there.
    fn enter(&mut self, thing: Thing, stem: &str, saving: &mut String) -> String {
        let name = self.fresh(stem);
        if let Some(cell) = self.cells.get(&thing) {
            *saving += &format!("{cell} := {name};\n");
        }
        self.in_scope.push((thing, name.clone()));
        name
    }

    fn mention(&mut self, thing: Thing) -> String {
        if let Some((_, name)) = self.in_scope.iter().rfind(|(each, _)| *each == thing) {
            return name.clone();
        }
        self.out_of_scope.insert(thing);
        format!("!{}", self.cells.get(&thing).map_or("", String::as_str))
    }

    fn nested(&mut self, write: impl FnOnce(&mut Self) -> String) -> String {
        self.is_too_deep |= self.depth >= NESTING;
        if self.is_too_deep {
            return String::new();
        }
        let scope = self.in_scope.len();
        self.depth += 1;
        let code = write(self);
        self.depth -= 1;
        self.in_scope.truncate(scope);
        code
    }

    /// The code of a frame, from its first move, within what receives the jumps to it.
    fn frame(&mut self, frame: Target, first: MoveNumber) -> String {
        let Some(&payload) = self.payloads.get(&frame) else { return self.go_on(frame, first) };
        let mut body = String::new();
        let k = self.enter(Thing::Continuation(frame), "k", &mut body);
        let body = indented(&(body + &self.go_on(frame, first)));
        match payload {
            Payload::Answer => format!("callcc (fun {k} ->\n{body})"),
            Payload::Code => format!("callcc (fun {k} -> fun () ->\n{body}) ()"),
        }
    }

    /// The code from one of Opponent's moves on.
    fn go_on(&mut self, frame: Target, mut next: MoveNumber) -> String {
        let mut code = String::new();
        loop {
            let Some(entry) = self.play.get(next) else { return code + &marks::here() };
            let (destination, _) = destination(self.play, next);
            if destination != frame {
                return code + &self.jump(destination, next);
            }
            if !entry.played.action.is_question() {
                return format!("{code}{}{}", marks::of(next), self.value(next));
            }
            let (question, call) = self.call(next);
            match self.having(Action::Ret(question))[..] {
                [] if self.may_end_with(frame, question) => return code + &call,
                [] => return format!("{code}{call};\n{}", marks::UNPLAYED),
                [answer] => {
                    code += &self.receive(answer, &call);
                    next = answer.next();
                }
                ref answers => {
                    let (x, arms) = self.in_turn(answers, "returns", &|this, answer| {
                        this.go_on(frame, answer.next())
                    });
                    return format!("{code}{}{arms}", statement(&x, &call));
                }
            }
        }
    }

    /// Whether a call that does not return has a type that the code of its frame can have.
    fn may_end_with(&self, frame: Target, question: MoveNumber) -> bool {
        match frame {
            Target::Root => !self.payloads.contains_key(&frame),
            Target::Question(own) => self.result(own) == self.result(question),
        }
    }

    /// A move that belongs in another frame.
    fn jump(&mut self, frame: Target, number: MoveNumber) -> String {
        let k = self.mention(Thing::Continuation(frame));
        let code = self.nested(|this| this.go_on(frame, number));
        let argument = match self.payloads[&frame] {
            Payload::Answer => atom(&code),
            Payload::Code => function("()", &code),
        };
        format!("void ({k} {argument})")
    }

    /// Opponent's call, with all the arguments that follow it at once, and the last question.
    fn call(&mut self, mut question: MoveNumber) -> (MoveNumber, String) {
        let mut marked = String::new();
        let mut call = match self.play[question].played.action {
            Action::Call(number, k) => self.mention(Thing::Function(number, k)),
            _ => TERM.to_owned(),
        };
        loop {
            call = format!("{call} {}", atom(&self.value(question)));
            marked.push(marks::of(question));
            if !self.takes_another_argument(question) {
                return (question, marked + &call);
            }
            marked.push(marks::of(question.next()));
            question = question.next().next();
        }
    }

    /// Whether a call returns a function at once, which is called there and then, and never again.
    fn takes_another_argument(&self, question: MoveNumber) -> bool {
        let (answer, next) = (question.next(), question.next().next());
        let made = |number: MoveNumber| &self.play[number].played;
        made(question).action != Action::Start
            && self.having(Action::Ret(question)) == [answer]
            && made(answer).shape == Shape::Fn
            && self.having(Action::Call(answer, FunctionNumber::FIRST)) == [next]
            && made(next).control == made(question).control
    }

    /// The value of Opponent's move.
    fn value(&mut self, number: MoveNumber) -> String {
        let (play, mut count) = (self.play, 0);
        text::value(&play[number].played.shape, self.ty(number), &mut || {
            count += 1;
            self.nested(|this| this.callback(number, FunctionNumber::new(count)))
        })
    }

    fn callback(&mut self, number: MoveNumber, k: FunctionNumber) -> String {
        let run = |this: &mut Self, call| this.frame(Target::Question(call), call.next());
        match self.having(Action::Call(number, k))[..] {
            [] => function("_", &marks::UNPLAYED.to_string()),
            [call] => {
                let (pattern, binding) = self.bind(call);
                let body = binding + &run(self, call);
                function(&format!("{pattern}{}", marks::of(call)), &body)
            }
            ref calls => {
                let (x, arms) = self.in_turn(calls, "calls", &run);
                function(&x, &arms)
            }
        }
    }

    /// The lines that make a call and take its only answer.
    fn receive(&mut self, answer: MoveNumber, call: &str) -> String {
        let (pattern, binding) = self.bind(answer);
        let (shape, mark) = (&self.play[answer].played.shape, marks::of(answer));
        let value = shape.text(self.ty(answer));
        let is_told = !matches!(shape, Shape::Unit | Shape::Fn) && value.len() <= LONGEST_COMMENT;
        let comment = if is_told { format!(" (* {value} *)") } else { String::new() };
        statement(&pattern, &format!("{call}{mark}{comment}")) + &binding
    }

    /// Each function that Player's move brings, if Opponent calls it.
    fn called(&self, number: MoveNumber) -> Vec<Option<FunctionNumber>> {
        let functions = FunctionNumber::all().take(self.play[number].brings.len());
        functions.map(|k| self.moves.contains_key(&Action::Call(number, k)).then_some(k)).collect()
    }

    fn name(&mut self, number: MoveNumber, k: FunctionNumber, saving: &mut String) -> String {
        let stem = (self.naming)(number, k).unwrap_or_else(|| "f".to_owned());
        self.enter(Thing::Function(number, k), &stem, saving)
    }

    /// The pattern for Player's move, and the lines that follow it.
    fn bind(&mut self, number: MoveNumber) -> (String, String) {
        let (play, called) = (self.play, self.called(number));
        let shape = &play[number].played.shape;
        if called.iter().all(Option::is_none) {
            return ("_".to_owned(), String::new());
        }
        if shape.parts().any(|part| matches!(part, Shape::Inj(..))) {
            let x = self.fresh("x");
            let binding = self.project(number, &x);
            return (x, binding);
        }
        let (mut called, mut saving) = (called.into_iter(), String::new());
        let pattern = pattern(shape, &mut || match called.next().flatten() {
            Some(k) => self.name(number, k, &mut saving),
            None => "_".to_owned(),
        });
        (pattern, saving)
    }

    /// The lines that name the functions in Player's move, whose value is `x`.
    fn project(&mut self, number: MoveNumber, x: &str) -> String {
        let mut matched = Match::default();
        matched.add(x, &self.play[number].played.shape, self.ty(number));
        let mut lines = String::new();
        for (k, projection) in self.called(number).into_iter().zip(&matched.functions) {
            let Some(k) = k else { continue };
            let mut saving = String::new();
            let name = self.name(number, k, &mut saving);
            lines += &format!("let {name} = {projection} in\n{saving}");
        }
        lines
    }

    /// The pattern for Player's moves that arrive at one place, and the code for each in turn.
    fn in_turn(
        &mut self,
        arrivals: &[MoveNumber],
        stem: &str,
        go_on: &dyn Fn(&mut Self, MoveNumber) -> String,
    ) -> (String, String) {
        let binds = |arrival: &MoveNumber| self.called(*arrival).iter().any(Option::is_some);
        let x = if arrivals.iter().any(binds) { self.fresh("x") } else { "_".to_owned() };
        let mut arms = Vec::new();
        for &arrival in arrivals {
            let arm = self.nested(|this| this.project(arrival, &x) + &go_on(this, arrival));
            arms.push(format!("{}{arm}", marks::of(arrival)));
        }
        let mut last = arms.pop().unwrap_or_default();
        while let Some(same) = arms.pop_if(|arm| marks::without(arm).eq(marks::without(&last))) {
            last += &marks::only(&same);
        }
        if arms.is_empty() {
            return (x, last);
        }
        let counter = self.declare(stem, "ref 0");
        let mut code = format!("{counter} := !{counter} + 1;\n");
        for (turn, arm) in (1..).zip(&arms) {
            code += &format!("if !{counter} = {turn} then {}\nelse ", branch(arm));
        }
        (x, code + &branch(&last))
    }
}

/// The frame in which Opponent's move belongs.
fn destination(play: &Play, number: MoveNumber) -> (Target, Payload) {
    match play[number].played.action {
        Action::Ret(question) | Action::Exn(question) => {
            (Target::Question(question), Payload::Answer)
        }
        Action::Start | Action::Call(..) => (play.caller(number), Payload::Code),
    }
}

/// For a shape that has no sums.
fn pattern(shape: &Shape, function: &mut dyn FnMut() -> String) -> String {
    match shape {
        Shape::Fn => function(),
        Shape::Pair(a, b) => format!("({}, {})", pattern(a, function), pattern(b, function)),
        _ => "_".to_owned(),
    }
}

fn statement(pattern: &str, call: &str) -> String {
    if pattern == "_" { format!("{call};\n") } else { format!("let {pattern} = {call} in\n") }
}

/// Its body is on the same line if that is only a word.
fn function(parameter: &str, body: &str) -> String {
    match body.contains(char::is_whitespace) {
        true => format!("(fun {parameter} ->\n{})", indented(body)),
        false => format!("(fun {parameter} -> {body})"),
    }
}

fn branch(code: &str) -> String {
    if code.contains('\n') { block(code) } else { code.to_owned() }
}
