//! Tests that cross the phases of the front end, and what the tests of each phase share, such as
//! the [`Outline`] by which they compare programs.

mod files;
mod habits;
mod limits;
mod round_trip;

use super::core::{Bind, Comp, Constant, Last, Program, Tag, Value, Var, refused_earlier};
use super::{Diagnostic, Type, TypeKind, compile, print};
use std::collections::HashMap;

pub(super) fn compiled(text: &str) -> Program {
    compile(text).unwrap_or_else(|error| panic!("{}", rendered(text, &error)))
}

/// A message under the line that it is about.
fn rendered(text: &str, error: &Diagnostic) -> String {
    let (line, column) = error.span.line_and_column(text);
    let source = text.lines().nth(line - 1).unwrap_or_default();
    let width = text[error.span.range()].lines().next().map_or(1, |marked| marked.chars().count());
    let help = error.help.as_ref().map(|help| format!("help: {help}\n")).unwrap_or_default();
    format!(
        "{line}:{column}: {error}\n  {source}\n  {}{}\n{help}",
        " ".repeat(column - 1),
        "^".repeat(width)
    )
}

pub(super) fn assert_reads_back(text: &str) {
    let program = compiled(text);
    let printed = print(&program);
    assert!(
        Outline::of(&compiled(&printed)) == Outline::of(&program),
        "{text}\nwas printed as\n{printed}"
    );
}

/// Two terms compile to the same core, with free variables of the usual types in scope.
#[track_caller]
pub(super) fn assert_same_core(input: &str, expect: &str) {
    const CONTEXT: &str = "a : int, b : int, p : bool, q : bool, f : int -> int, r : var[int], \
                           e : exn, s : int + bool |-";
    let outline = |term| Outline::of(&compiled(&format!("{CONTEXT} {term}")));
    assert_eq!(outline(input), outline(expect), "{input}");
}

/// All of a program but its names and spans. Making one checks the program's scopes and types.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Outline {
    nodes: Vec<String>,
    types: Vec<Type>,
    constants: Vec<Constant>,
}

struct Outliner<'p> {
    program: &'p Program,
    numbers: HashMap<Var, usize>,
    scope: Vec<Var>,
    outline: Outline,
}

impl Outline {
    pub(super) fn of(program: &Program) -> Outline {
        let mut outliner = Outliner {
            program,
            numbers: HashMap::new(),
            scope: Vec::new(),
            outline: Outline::default(),
        };
        outliner.comp(&program.free, &program.body, Some(&program.signature.result));
        assert_eq!(outliner.numbers.len(), program.vars.len(), "every variable has a binder");
        outliner.outline.types.push(program.signature.result.clone());
        outliner.outline
    }
}

impl<'p> Outliner<'p> {
    fn ty(&self, var: Var) -> &'p Type {
        &self.program.var(var).ty
    }

    fn node(&mut self, node: impl std::fmt::Debug) {
        self.outline.nodes.push(format!("{node:?}"));
    }

    fn bind(&mut self, var: Var) {
        assert_eq!(
            self.numbers.insert(var, self.numbers.len()),
            None,
            "no variable is bound twice"
        );
        self.scope.push(var);
        self.outline.types.push(self.ty(var).clone());
    }

    fn comp(&mut self, parameters: &[Var], comp: &Comp, ty: Option<&Type>) {
        let outer = self.scope.len();
        for &var in parameters {
            self.bind(var);
        }
        for bind in &comp.binds {
            self.node(std::mem::discriminant(bind));
            match *bind {
                Bind::Let(var, ref bound, _) => {
                    self.comp(&[], bound, Some(self.ty(var)));
                    self.bind(var);
                }
                Bind::Match(ref pair, x, y) => {
                    self.value(pair, Some(&Type::product(self.ty(x).clone(), self.ty(y).clone())));
                    self.bind(x);
                    self.bind(y);
                }
                Bind::Recursive(_) => refused_earlier(),
            }
        }
        self.last(&comp.last, ty);
        self.scope.truncate(outer);
    }

    fn last(&mut self, last: &Last, ty: Option<&Type>) {
        self.node(std::mem::discriminant(last));
        match last {
            Last::Return(value) => self.value(value, ty),
            Last::Void(value) => self.value(value, Some(&Type::empty())),
            Last::Apply(function, argument) => {
                let from = match function {
                    Value::Lambda(parameter, ..) => self.ty(*parameter),
                    Value::Var(var) => self.ty(*var).as_arrow().unwrap().0,
                    Value::Const(_, ty, _) => ty.as_arrow().unwrap().0,
                    _ => panic!("{function:?} is not a function"),
                };
                self.value(function, ty.map(|to| Type::arrow(from.clone(), to.clone())).as_ref());
                self.value(argument, Some(from));
            }
            Last::Case(subject, arms) => {
                self.value(
                    subject,
                    Some(&Type::sum(self.ty(arms[0].0).clone(), self.ty(arms[1].0).clone())),
                );
                for (var, arm) in arms.iter() {
                    self.comp(&[*var], arm, ty);
                }
            }
            Last::Operate(operator, left, right) => {
                self.node(operator);
                self.value(left, None);
                self.value(right, None);
            }
            Last::Diverge(_) => {}
            Last::Ml(_) => refused_earlier(),
        }
    }

    fn value(&mut self, value: &Value, ty: Option<&Type>) {
        self.node(std::mem::discriminant(value));
        let has = |actual: &Type| {
            assert!(ty.is_none_or(|ty| ty == actual), "{value:?} : {actual}, not {ty:?}")
        };
        let (first, second) = match (value, ty.map(Type::kind)) {
            (Value::Pair(..), Some(TypeKind::Product(a, b)))
            | (Value::Inj(..), Some(TypeKind::Sum(a, b)))
            | (Value::Lambda(..), Some(TypeKind::Arrow(a, b))) => (Some(a), Some(b)),
            (Value::Pair(..) | Value::Inj(..) | Value::Lambda(..), Some(_)) => {
                panic!("{value:?} is not a {ty:?}")
            }
            _ => (None, None),
        };
        match value {
            Value::Unit => has(&Type::unit()),
            Value::Int(n) => {
                has(&Type::int());
                self.node(n);
            }
            Value::Var(var) => {
                has(self.ty(*var));
                assert!(self.scope.iter().rev().any(|bound| bound == var), "{var:?} is in scope");
                self.node(self.numbers[var]);
            }
            Value::Const(constant, own, _) => {
                has(own);
                self.outline.constants.push(*constant);
                self.outline.types.push(own.clone());
            }
            Value::Pair(left, right) => {
                self.value(left, first);
                self.value(right, second);
            }
            Value::Inj(tag, inner) => {
                self.node(tag);
                self.value(inner, if *tag == Tag::In1 { first } else { second });
            }
            Value::Lambda(parameter, body, _) => {
                assert!(first.is_none_or(|from| from == self.ty(*parameter)));
                self.comp(&[*parameter], body, second);
            }
            Value::Ml(_) => refused_earlier(),
        }
    }
}
