//! A [`Resolved`] program to the core: the order of evaluation is spelled out, and matches become
//! switches.
//!
//! The [`Elaborator`] writes one computation at a time. Elaborating an expression adds to that
//! computation's `binds`, and gives the [`Step`] that is left to do. So `let`s within `let`s come
//! out as one flat chain.

mod calls;
mod definitions;
mod expressions;
mod library;
mod matching;
mod patterns;

use super::resolved::{Expr, Pattern, Resolved, Variable};
use crate::lang::core::{Bind, Comp, Last, Program, Value, Var, VarInfo};
use crate::lang::ml_core::{Label, MlStep, MlValue, Primitive};
use crate::lang::{Signature, Span, Type};
use library::Library;
use rustc_hash::{FxHashMap, FxHashSet};

const UNIT: Value = Value::Int(0);
const FALSE: Value = Value::Int(0);
const TRUE: Value = Value::Int(1);

/// The program in the core, with as much of the library as it uses.
pub fn program(resolved: &Resolved, signature: Signature) -> Program {
    let mut elaborator = Elaborator::new(resolved);
    let mut body = elaborator.comp(|this| {
        this.definitions(&resolved.definitions);
        this.step(&resolved.result)
    });
    body.binds.splice(0..0, elaborator.used_library());
    Program {
        language: resolved.language,
        signature,
        free: Vec::new(),
        body,
        vars: elaborator.vars,
        defaulted: false,
        warnings: Vec::new(),
    }
}

/// The end of a computation, and its source.
struct Step {
    last: Last,
    span: Span,
}

impl Step {
    fn value(value: Value, span: Span) -> Step {
        Step { last: Last::Return(value), span }
    }

    fn ml(step: MlStep, span: Span) -> Step {
        Step { last: Last::Ml(Box::new(step)), span }
    }

    fn primitive(primitive: Primitive, operands: Vec<Value>, span: Span) -> Step {
        Step::ml(MlStep::Primitive(primitive, operands), span)
    }

    fn branch(condition: Value, yes: Comp, no: Comp, span: Span) -> Step {
        Step::ml(MlStep::If(condition, yes, no), span)
    }

    /// The computation that does only this.
    fn alone(self) -> Comp {
        Comp { binds: Vec::new(), last: self.last, span: self.span }
    }
}

fn block(tag: u32, fields: Vec<Value>) -> Value {
    Value::Ml(Box::new(MlValue::Block(tag, fields)))
}

/// Whether a value can be written twice and still be one value.
fn is_atom(value: &Value) -> bool {
    matches!(value, Value::Var(_) | Value::Int(_))
}

struct Elaborator<'a> {
    resolved: &'a Resolved,
    library: Library<'a>,
    /// The branches, by their addresses, that a `let` matches at once: its pattern and its failure.
    taken_apart: FxHashMap<*const Expr, (&'a Pattern, &'a Expr)>,
    vars: Vec<VarInfo>,
    /// The type of every variable, since types are erased.
    erased: Type,
    /// What each variable in scope stands for. Inlining a function binds its variables anew.
    values: Vec<Option<Value>>,
    /// How many arguments a function takes before it does anything, where that is known.
    arities: FxHashMap<Var, usize>,
    /// Those of the computation that is being written.
    binds: Vec<Bind>,
    /// How many computations are around that one.
    depth: usize,
    labels: u32,
    jumped_to: FxHashSet<Label>,
    /// Within the library's code, the span that stands for all of its own.
    library_span: Option<Span>,
    /// The functions of the library whose bodies are being inlined.
    inlining: Vec<Variable>,
}

impl<'a> Elaborator<'a> {
    fn new(resolved: &'a Resolved) -> Self {
        Elaborator {
            resolved,
            taken_apart: FxHashMap::default(),
            library: Library::new(&resolved.library),
            vars: Vec::new(),
            erased: Type::unit(),
            values: vec![None; resolved.variables.len()],
            arities: FxHashMap::default(),
            binds: Vec::new(),
            depth: 0,
            labels: 0,
            jumped_to: FxHashSet::default(),
            library_span: None,
            inlining: Vec::new(),
        }
    }

    fn span(&self, expr: &Expr) -> Span {
        self.library_span.unwrap_or(expr.span)
    }

    /// A computation of its own: what `write` binds, and then the step that it gives.
    fn comp(&mut self, write: impl FnOnce(&mut Self) -> Step) -> Comp {
        let outer = std::mem::take(&mut self.binds);
        self.depth += 1;
        let Step { last, span } = write(self);
        self.depth -= 1;
        Comp { binds: std::mem::replace(&mut self.binds, outer), last, span }
    }

    /// Goes on with a computation that was written on its own.
    fn splice(&mut self, comp: Comp) -> Step {
        self.binds.extend(comp.binds);
        Step { last: comp.last, span: comp.span }
    }

    fn fresh(&mut self, span: Span) -> Var {
        self.vars.push(VarInfo { name: None, ty: self.erased.clone(), span });
        Var(self.vars.len() as u32 - 1)
    }

    fn label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels - 1)
    }

    fn jump(&mut self, label: Label, arguments: Vec<Value>, span: Span) -> Step {
        self.jumped_to.insert(label);
        Step::ml(MlStep::Jump(label, arguments), span)
    }

    /// Does a step, and gives its result as an atom.
    fn perform(&mut self, step: Step) -> Value {
        match step.last {
            Last::Return(value) if is_atom(&value) => value,
            _ => {
                let var = self.fresh(step.span);
                self.binds.push(Bind::Let(var, step.alone(), None));
                Value::Var(var)
            }
        }
    }

    /// The core's variable for a binder, which from now on the variable stands for.
    fn binder(&mut self, variable: Variable) -> Var {
        let var = match self.library.take_wanted(variable) {
            Some(var) => var,
            None => self.named_after(variable, self.library_span),
        };
        self.values[variable.0 as usize] = Some(Value::Var(var));
        var
    }

    fn named_after(&mut self, variable: Variable, span: Option<Span>) -> Var {
        let info = &self.resolved.variables[variable.0 as usize];
        let var = self.fresh(span.unwrap_or(info.span));
        self.vars[var.0 as usize].name = info.name.clone();
        var
    }

    /// Lets a variable stand for a value. A made-up variable that holds it takes the user's name.
    fn bind(&mut self, variable: Variable, value: Value) {
        let info = &self.resolved.variables[variable.0 as usize];
        let value = self.perform(Step::value(value, self.library_span.unwrap_or(info.span)));
        if let (Value::Var(var), None) = (&value, self.library_span) {
            let held = &mut self.vars[var.0 as usize];
            if held.name.is_none() && info.name.is_some() {
                held.name = info.name.clone();
                held.span = info.span;
            }
        }
        self.values[variable.0 as usize] = Some(value);
    }

    fn lookup(&mut self, variable: Variable) -> Value {
        match &self.values[variable.0 as usize] {
            Some(value) => value.clone(),
            None => self.library_value(variable),
        }
    }

    /// The step that gives a field. A block that is written out is never built for this.
    fn field(&self, value: &Value, index: usize, span: Span) -> Step {
        if let Value::Ml(written) = value
            && let MlValue::Block(_, fields) = &**written
            && let Some(field) = fields.get(index)
        {
            return Step::value(field.clone(), span);
        }
        Step::ml(MlStep::Field(value.clone(), index as u32), span)
    }
}
