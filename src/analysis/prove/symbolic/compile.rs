//! From a core program to its [`Code`].

use super::code::{Code, Function, FunctionId, Name, Operand, Step, StepId};
use crate::lang::core::{Bind, Comp, Constant, Last, Operator, Program, Value, Var};
use crate::lang::ml_core::{self, CONSTRUCTOR_TAG, Label, MlStep, MlValue, Primitive};
use crate::lang::{Cause, Span};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// The most names that all frames together may list. A program past it gets empty lists, and can
/// only be compared with itself.
const MOST_KEPT: usize = 20_000_000;

/// A step, and the names that are free in it.
struct Piece(StepId, BTreeSet<Name>);

struct Compiler<'a> {
    program: &'a Program,
    code: Code,
    names: FxHashMap<Var, Name>,
    /// For each join in scope, the name of its function, and how many `Try`s are around it.
    joins: FxHashMap<Label, (Name, usize)>,
    tries: usize,
    function: FunctionId,
    span: Span,
    kept: usize,
}

impl Code {
    /// Also says whether the code can be run.
    pub fn of(program: &Program) -> (Code, bool) {
        let code = Code {
            language: program.language,
            steps: Vec::new(),
            functions: Vec::new(),
            origins: Vec::new(),
            spellings: Vec::new(),
        };
        let mut compiler = Compiler {
            program,
            code,
            names: FxHashMap::default(),
            joins: FxHashMap::default(),
            tries: 0,
            function: Code::MAIN,
            span: program.body.span,
            kept: 0,
        };
        let context = compiler.fresh();
        compiler.function(vec![context], |this| this.in_context(context));
        (compiler.code, compiler.kept <= MOST_KEPT)
    }
}

/// The function and the reader of a `let rec`'s hidden variable, and that variable's other names.
fn knot(binds: &[Bind]) -> Option<(&Value, Var, [Var; 3])> {
    let [.., Bind::Let(cell, new, _), Bind::Match(split, write, read), Bind::Let(unit, store, _)] =
        binds
    else {
        return None;
    };
    let (Last::Apply(Value::Const(Constant::New, ..), _), Last::Apply(writer, function)) =
        (&new.last, &store.last)
    else {
        return None;
    };
    let is_knot = new.binds.is_empty()
        && store.binds.is_empty()
        && (split, writer) == (&Value::Var(*cell), &Value::Var(*write))
        && matches!(function, Value::Lambda(..));
    is_knot.then_some((function, *read, [*cell, *write, *unit]))
}

fn primitive(operator: Operator) -> Primitive {
    match operator {
        Operator::Add => Primitive::Add,
        Operator::Sub => Primitive::Subtract,
        Operator::Mul => Primitive::Multiply,
        Operator::Div => Primitive::Divide,
        Operator::Mod => Primitive::Remainder,
        Operator::Eq => Primitive::Equal,
        Operator::Ne => Primitive::Unequal,
        Operator::Lt => Primitive::Less,
        Operator::Le => Primitive::AtMost,
        Operator::Gt => Primitive::Greater,
        Operator::Ge => Primitive::AtLeast,
    }
}

impl Compiler<'_> {
    fn fresh(&mut self) -> Name {
        self.code.spellings.push(None);
        Name(self.code.spellings.len() as u32 - 1)
    }

    fn name(&mut self, var: Var) -> Name {
        *self.names.entry(var).or_insert_with(|| {
            self.code.spellings.push(self.program.var(var).name.clone());
            Name(self.code.spellings.len() as u32 - 1)
        })
    }

    fn add(&mut self, step: Step, free: BTreeSet<Name>) -> Piece {
        self.code.steps.push(step);
        self.code.origins.push((self.span, self.function));
        Piece(StepId(self.code.steps.len() as u32 - 1), free)
    }

    fn listed(&mut self, names: &BTreeSet<Name>) -> Vec<Name> {
        self.kept += names.len();
        names.iter().copied().filter(|_| self.kept <= MOST_KEPT).collect()
    }

    fn bind(&mut self, name: Name, bound: Piece, Piece(rest, mut free): Piece) -> Piece {
        free.remove(&name);
        let kept = self.listed(&free);
        free.extend(bound.1);
        self.add(Step::Let { name, bound: bound.0, rest, kept }, free)
    }

    /// `let name = whole.index in rest`
    fn project(&mut self, name: Name, whole: Name, index: u32, rest: Piece) -> Piece {
        let field = self.add(Step::Field(Operand::Name(whole), index), [whole].into());
        self.bind(name, field, rest)
    }

    /// The program's body, with its free variables taken from a tuple that nests to the right.
    fn in_context(&mut self, context: Name) -> Piece {
        let program = self.program;
        let mut piece = self.comp(&program.body);
        let Some((&last, earlier)) = program.free.split_last() else { return piece };
        let mut rest = self.name(last);
        for &var in earlier.iter().rev() {
            let (name, pair) = (self.name(var), self.fresh());
            piece = self.project(rest, pair, 1, piece);
            piece = self.project(name, pair, 0, piece);
            rest = pair;
        }
        let whole = self.add(Step::Return(Operand::Name(context)), [context].into());
        self.bind(rest, whole, piece)
    }

    fn function(
        &mut self,
        parameters: Vec<Name>,
        body: impl FnOnce(&mut Self) -> Piece,
    ) -> FunctionId {
        let id = FunctionId(self.code.functions.len() as u32);
        self.code.functions.push(Function::default());
        let outer = std::mem::replace(&mut self.function, id);
        let Piece(body, mut free) = body(self);
        self.function = outer;
        free.retain(|name| !parameters.contains(name));
        let captured = free.into_iter().collect();
        self.code.functions[id.0 as usize] =
            Function { parameters, body: Some(body), captured, ..Function::default() };
        id
    }

    fn written_function(&mut self, parameters: &[Var], body: &Comp) -> FunctionId {
        let parameters = parameters.iter().map(|&var| self.name(var)).collect();
        self.function(parameters, |this| this.comp(body))
    }

    fn recursive(&mut self, group: Vec<(Name, FunctionId)>, Piece(rest, mut free): Piece) -> Piece {
        let functions = &mut self.code.functions;
        let needed = group.iter().flat_map(|(_, id)| &functions[id.0 as usize].captured);
        let mut captured: BTreeSet<Name> = needed.copied().collect();
        let mut is_recursive = false;
        for (name, _) in &group {
            is_recursive |= captured.remove(name);
            free.remove(name);
        }
        for (_, id) in &group {
            let function = &mut functions[id.0 as usize];
            function.captured = captured.iter().copied().collect();
            function.group = group.clone();
            function.is_recursive = is_recursive;
        }
        free.extend(captured);
        match group.first() {
            Some(&(_, first)) => self.add(Step::Recursive(first, rest), free),
            None => Piece(rest, free),
        }
    }

    /// A variable that is written once, with a function, before anything reads it, needs no cell:
    /// its reader is a function that gives that function.
    fn untied(&mut self, function: &Value, read: Var, rest: Piece) -> Piece {
        let (read, unit) = (self.name(read), self.fresh());
        let reader = self.function(vec![unit], |this| this.last(&Last::Return(function.clone())));
        let piece = self.recursive(vec![(read, reader)], rest);
        // The work is done by the innermost of the functions that only give another.
        let mut worker = reader;
        while let Some(body) = self.code.function(worker).body
            && let Step::Return(Operand::Closure(inner)) = *self.code.step(body)
        {
            worker = inner;
        }
        let is_recursive = std::mem::take(&mut self.code.functions[reader.0 as usize].is_recursive);
        self.code.functions[worker.0 as usize].is_recursive = is_recursive;
        piece
    }

    fn is_used(&self, vars: [Var; 3], function: &Value, rest: &Piece) -> bool {
        let mut is_used =
            vars.iter().filter_map(|var| self.names.get(var)).any(|name| rest.1.contains(name));
        function.visit_values(&mut |value| {
            is_used |= matches!(value, Value::Var(var) if vars.contains(var))
        });
        is_used
    }

    fn comp(&mut self, comp: &Comp) -> Piece {
        self.span = comp.span;
        let mut piece = self.last(&comp.last);
        let mut binds = &comp.binds[..];
        while let Some((bind, earlier)) = binds.split_last() {
            if let Some((function, read, others)) = knot(binds)
                && !self.is_used(others, function, &piece)
            {
                piece = self.untied(function, read, piece);
                binds = &binds[..binds.len() - 3];
            } else {
                piece = self.before(bind, piece);
                binds = earlier;
            }
        }
        piece
    }

    fn before(&mut self, bind: &Bind, rest: Piece) -> Piece {
        match bind {
            Bind::Let(var, bound, _) => {
                let (name, bound) = (self.name(*var), self.comp(bound));
                self.bind(name, bound, rest)
            }
            Bind::Match(pair, first, second) => self.naming(pair, |this, pair| {
                let (first, second) = (this.name(*first), this.name(*second));
                let rest = this.project(second, pair, 1, rest);
                this.project(first, pair, 0, rest)
            }),
            Bind::Recursive(group) => {
                let member = |(var, function): &(Var, ml_core::Function)| {
                    (self.name(*var), self.written_function(&function.parameters, &function.body))
                };
                let group = group.iter().map(member).collect();
                self.recursive(group, rest)
            }
        }
    }

    /// Code that is given a name for a value.
    fn naming(&mut self, value: &Value, body: impl FnOnce(&mut Self, Name) -> Piece) -> Piece {
        if let Value::Var(var) = value {
            let name = self.name(*var);
            return body(self, name);
        }
        let (name, bound) = (self.fresh(), self.last(&Last::Return(value.clone())));
        let rest = body(self, name);
        self.bind(name, bound, rest)
    }

    /// Compiles a part of a step, and notes what it needs.
    fn branch(&mut self, comp: &Comp, free: &mut BTreeSet<Name>) -> StepId {
        let span = self.span;
        let Piece(step, needed) = self.comp(comp);
        self.span = span;
        free.extend(needed);
        step
    }

    fn last(&mut self, last: &Last) -> Piece {
        let mut free = BTreeSet::new();
        let step = match last {
            Last::Return(value) => Step::Return(self.operand(value, &mut free)),
            Last::Void(_) => Step::Stop(Cause::Diverge),
            Last::Diverge(cause) => Step::Stop(*cause),
            Last::Apply(callee, argument) => Step::Call {
                leaves: 0,
                callee: self.operand(callee, &mut free),
                arguments: self.operands([argument], &mut free),
            },
            Last::Operate(operator, left, right) => {
                Step::Primitive(primitive(*operator), self.operands([left, right], &mut free))
            }
            Last::Case(sum, arms) => return self.naming(sum, |this, sum| this.case(sum, arms)),
            Last::Ml(step) => return self.ml_step(step),
        };
        self.add(step, free)
    }

    fn case(&mut self, sum: Name, arms: &[(Var, Comp); 2]) -> Piece {
        let mut free = BTreeSet::from([sum]);
        let mut tags = Vec::new();
        for (tag, (var, arm)) in (0..).zip(arms) {
            let (name, arm) = (self.name(*var), self.comp(arm));
            let Piece(arm, needed) = self.project(name, sum, 0, arm);
            tags.push((tag, arm));
            free.extend(needed);
        }
        let subject = Operand::Name(sum);
        self.add(Step::Switch { subject, integers: Vec::new(), tags, default: None }, free)
    }

    fn ml_step(&mut self, step: &MlStep) -> Piece {
        let mut needed = BTreeSet::new();
        let free = &mut needed;
        let step = match step {
            MlStep::Call(callee, arguments) => Step::Call {
                leaves: 0,
                callee: self.operand(callee, free),
                arguments: self.operands(arguments, free),
            },
            MlStep::Field(block, index) => Step::Field(self.operand(block, free), *index),
            MlStep::Primitive(primitive, operands) => {
                Step::Primitive(*primitive, self.operands(operands, free))
            }
            MlStep::Raise(raised) => {
                Step::Primitive(Primitive::Raise, self.operands([raised], free))
            }
            MlStep::If(condition, yes, no) => Step::Switch {
                subject: self.operand(condition, free),
                integers: vec![(0, self.branch(no, free))],
                tags: Vec::new(),
                default: Some(self.branch(yes, free)),
            },
            MlStep::Switch { subject, integers, tags, default } => Step::Switch {
                subject: self.operand(subject, free),
                integers: integers.iter().map(|(n, arm)| (*n, self.branch(arm, free))).collect(),
                tags: tags.iter().map(|(tag, arm)| (*tag, self.branch(arm, free))).collect(),
                default: default.as_ref().map(|arm| self.branch(arm, free)),
            },
            MlStep::Try { body, exception, handler } => {
                let (name, handler) = (self.name(*exception), self.branch(handler, free));
                free.remove(&name);
                let kept = self.listed(free);
                self.tries += 1;
                let body = self.branch(body, free);
                self.tries -= 1;
                Step::Try { body, name, handler, kept }
            }
            MlStep::Join { label, parameters, target, body } => {
                return self.join(*label, parameters, target, body);
            }
            MlStep::Jump(label, arguments) => {
                let (name, tries) = self.joins[label];
                free.insert(name);
                let mut arguments = self.operands(arguments, free);
                arguments.push(Operand::Int(0));
                Step::Call { leaves: self.tries - tries, callee: Operand::Name(name), arguments }
            }
        };
        self.add(step, needed)
    }

    /// A join is a function, with one more parameter so that it has at least one.
    fn join(&mut self, label: Label, parameters: &[Var], target: &Comp, body: &Comp) -> Piece {
        let name = self.fresh();
        self.joins.insert(label, (name, self.tries));
        let mut parameters: Vec<Name> = parameters.iter().map(|&var| self.name(var)).collect();
        parameters.push(self.fresh());
        let function = self.function(parameters, |this| this.comp(target));
        let body = self.comp(body);
        self.recursive(vec![(name, function)], body)
    }

    fn operands<'v>(
        &mut self,
        values: impl IntoIterator<Item = &'v Value>,
        free: &mut BTreeSet<Name>,
    ) -> Vec<Operand> {
        values.into_iter().map(|value| self.operand(value, free)).collect()
    }

    fn closure(&mut self, parameters: &[Var], body: &Comp, free: &mut BTreeSet<Name>) -> Operand {
        let span = self.span;
        let function = self.written_function(parameters, body);
        self.span = span;
        free.extend(&self.code.function(function).captured);
        Operand::Closure(function)
    }

    /// The paper's pairs, sums and `()` are all blocks.
    fn operand(&mut self, value: &Value, free: &mut BTreeSet<Name>) -> Operand {
        match value {
            Value::Var(var) => {
                let name = self.name(*var);
                free.insert(name);
                Operand::Name(name)
            }
            Value::Unit => Operand::Block(0, Vec::new()),
            Value::Int(literal) => Operand::Int(*literal),
            Value::Pair(left, right) => Operand::Block(0, self.operands([&**left, &**right], free)),
            Value::Inj(tag, inner) => Operand::Block(*tag as u32, self.operands([&**inner], free)),
            Value::Lambda(parameter, body, _) => self.closure(&[*parameter], body, free),
            Value::Const(constant, ..) => Operand::Constant(*constant),
            Value::Ml(value) => match &**value {
                MlValue::Text(bytes) => Operand::Text(bytes.clone()),
                MlValue::Block(tag, fields) => match (*tag, &fields[..]) {
                    (CONSTRUCTOR_TAG, [_, Value::Int(number)]) => Operand::Exception(*number),
                    _ => Operand::Block(*tag, self.operands(fields, free)),
                },
                MlValue::Function(it) => self.closure(&it.parameters, &it.body, free),
            },
        }
    }
}
