//! The [`Holders`] of a program: which variables hold the parts of which others, and what each
//! call is given and gives. It is read off the core, so that what crosses in a play can be named.

use super::core::{Bind, Comp, Last, Program, Value, Var};
use super::ml_core::{Function, Label, MlStep, MlValue, Primitive};
use super::{Span, has_ml};
use std::rc::Rc;

/// The most holders of one value that are followed.
const MOST_FOLLOWED: usize = 16;

/// A part of a value: its field, and the tag that the value must have, where that is known.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Part {
    tag: Option<u32>,
    field: u32,
}

#[derive(Default)]
struct Holder {
    name: Option<Rc<str>>,
    /// What holds each part of its value, or with no part the whole.
    links: Vec<(Option<Part>, Var)>,
    is_applied: bool,
    /// For a parameter, the next of the same function.
    next: Option<Var>,
    /// For a first parameter, the `let` that names its function.
    function: Option<Var>,
}

/// A call or a return in the source.
pub struct Site {
    span: Span,
    pub is_return: bool,
    /// The arguments, or what is returned. A call of the library's has none.
    pub given: Vec<Var>,
    /// What receives a call's result.
    result: Option<Var>,
}

/// After the program's variables come some for the values that it writes out.
pub struct Holders {
    holders: Vec<Holder>,
    sites: Vec<Site>,
}

impl Holders {
    pub fn of(program: &Program) -> Holders {
        let holders = program.vars.iter().map(|var| var.name.clone());
        let holders = holders.map(|name| Holder { name, ..Holder::default() }).collect();
        let holders = Holders { holders, sites: Vec::new() };
        let mut reader = Reader { program, holders, tags: Vec::new(), joins: Vec::new() };
        reader.comp(&program.body, None);
        let free = program.free.iter().rev().copied();
        let tuple = free.reduce(|rest, var| reader.tuple(None, &[var, rest]));
        let context = reader.tuple(None, &[]);
        reader.link(context, None, tuple.unwrap_or(context));
        reader.holders
    }

    fn at(&self, var: Var) -> &Holder {
        &self.holders[var.0 as usize]
    }

    /// What holds the tuple of the free variables.
    pub fn context(&self) -> Var {
        Var(self.holders.len() as u32 - 1)
    }

    /// The name of the first of these that has one.
    pub fn name(&self, holders: &[Var]) -> Option<&Rc<str>> {
        holders.iter().find_map(|&var| self.at(var).name.as_ref())
    }

    /// The name of the function whose first parameter this is.
    pub fn function(&self, first: Var) -> Option<&Rc<str>> {
        self.name(self.at(first).function.as_slice())
    }

    /// This parameter, and those that its function takes after it.
    pub fn parameters(&self, from: Var) -> impl Iterator<Item = Var> {
        std::iter::successors(Some(from), |&var| self.at(var).next)
    }

    /// Whether a variable only stands between one argument of a call and the next.
    pub fn is_only_applied(&self, var: Var) -> bool {
        self.at(var).is_applied && self.name(&self.same(var)).is_none()
    }

    /// What is written at a place, unless that stands for several steps.
    pub fn site(&self, span: Span) -> Option<&Site> {
        let mut sites = self.sites.iter().filter(|site| site.span == span);
        sites.next().filter(|_| sites.next().is_none())
    }

    /// What receives the result of a call that is written at a place, after so many others there.
    pub fn result(&self, span: Span, earlier: usize) -> Option<Var> {
        let mut calls = self.sites.iter().filter(|site| site.span == span && !site.is_return);
        calls.nth(earlier)?.result
    }

    /// A holder, and the others of the same value.
    pub fn same(&self, var: Var) -> Vec<Var> {
        self.with_aliases(vec![var])
    }

    /// The holders of a part of the value that these hold.
    pub fn parts(&self, holders: &[Var], tag: u32, field: u32) -> Vec<Var> {
        let fits = |part: Part| part.field == field && part.tag.is_none_or(|own| own == tag);
        let links = holders.iter().flat_map(|&var| &self.at(var).links);
        let parts = links.filter(|(part, _)| part.is_some_and(fits)).map(|&(_, var)| var);
        self.with_aliases(parts.take(MOST_FOLLOWED).collect())
    }

    fn with_aliases(&self, mut found: Vec<Var>) -> Vec<Var> {
        let mut done = 0;
        while let Some(&var) = found.get(done) {
            done += 1;
            for &(part, other) in &self.at(var).links {
                if part.is_none() && found.len() < MOST_FOLLOWED && !found.contains(&other) {
                    found.push(other);
                }
            }
        }
        found
    }
}

struct Reader<'a> {
    program: &'a Program,
    holders: Holders,
    /// The tag that each subject of a switch has in the arm that is being read.
    tags: Vec<(Var, u32)>,
    /// The joins that are in scope, and their parameters.
    joins: Vec<(Label, &'a [Var])>,
}

impl<'a> Reader<'a> {
    fn at(&mut self, var: Var) -> &mut Holder {
        &mut self.holders.holders[var.0 as usize]
    }

    fn link(&mut self, whole: Var, part: Option<Part>, holder: Var) {
        self.at(whole).links.push((part, holder));
    }

    /// A new holder, of a value with these parts.
    fn tuple(&mut self, tag: Option<u32>, parts: &[Var]) -> Var {
        let links = (0..).zip(parts).map(|(field, &var)| (Some(Part { tag, field }), var));
        self.holders.holders.push(Holder { links: links.collect(), ..Holder::default() });
        self.holders.context()
    }

    /// Reads a computation whose result goes `into` a variable, or else to its function's caller.
    fn comp(&mut self, comp: &'a Comp, into: Option<Var>) {
        if let Some(value) = self.ending(comp, into)
            && into.is_none()
        {
            self.add_site(Site {
                span: comp.span,
                is_return: true,
                given: vec![value],
                result: None,
            });
        }
    }

    /// The same, but for a value that it ends with, whose holder it gives.
    fn ending(&mut self, comp: &'a Comp, into: Option<Var>) -> Option<Var> {
        for bind in &comp.binds {
            self.bind(bind);
        }
        match &comp.last {
            Last::Return(value) => {
                if let Some(first) = first_parameter(value) {
                    self.at(first).function = into;
                }
                return Some(self.value(value));
            }
            Last::Apply(callee, argument) => {
                self.call(callee, std::slice::from_ref(argument), into, comp.span);
            }
            Last::Case(sum, arms) => {
                let sum = self.value(sum);
                for (tag, (var, arm)) in (0..).zip(arms.iter()) {
                    self.link(sum, Some(Part { tag: Some(tag), field: 0 }), *var);
                    self.comp(arm, into);
                }
            }
            Last::Ml(step) if has_ml() => self.step(step, into, comp.span),
            Last::Ml(_) | Last::Void(_) | Last::Operate(..) | Last::Diverge(_) => {}
        }
        None
    }

    fn bind(&mut self, bind: &'a Bind) {
        match bind {
            Bind::Let(var, bound, written) => {
                if let Some(value) = self.ending(bound, Some(*var)) {
                    self.link(*var, None, value);
                    self.link(value, None, *var);
                }
                if let Some(first) = knotted(bound).filter(|_| *written == Some(bound.span)) {
                    self.at(first).function = Some(*var);
                }
            }
            Bind::Match(pair, left, right) => {
                let pair = self.value(pair);
                for (field, &half) in (0..).zip([left, right]) {
                    self.link(pair, Some(Part { tag: None, field }), half);
                }
            }
            Bind::Recursive(group) => {
                for (var, Function { parameters, body, .. }) in group {
                    self.function(parameters, body);
                    if let Some(&first) = parameters.first() {
                        self.at(first).function = Some(*var);
                    }
                }
            }
        }
    }

    fn call(&mut self, callee: &'a Value, arguments: &'a [Value], result: Option<Var>, span: Span) {
        let is_library = match callee {
            Value::Var(var) => self.program.var(*var).span == Span::default(),
            _ => true,
        };
        let callee = self.value(callee);
        self.at(callee).is_applied = true;
        let mut given = self.values(arguments);
        given.retain(|_| !is_library);
        self.add_site(Site { span, is_return: false, given, result });
    }

    fn add_site(&mut self, site: Site) {
        if site.span != Span::default() {
            self.holders.sites.push(site);
        }
    }

    #[inline(never)]
    fn step(&mut self, step: &'a MlStep, into: Option<Var>, span: Span) {
        match step {
            MlStep::Call(callee, arguments) => self.call(callee, arguments, into, span),
            MlStep::Field(whole, field) => {
                let whole = self.value(whole);
                let tag = self.tags.iter().rfind(|(var, _)| *var == whole).map(|&(_, tag)| tag);
                if let Some(into) = into {
                    self.link(whole, Some(Part { tag, field: *field }), into);
                }
            }
            MlStep::Primitive(primitive, operands) => {
                self.values(operands);
                if *primitive == Primitive::Callcc {
                    self.add_site(Site { span, is_return: false, given: Vec::new(), result: into });
                }
            }
            MlStep::Raise(exception) => _ = self.value(exception),
            MlStep::If(_, one, other) | MlStep::Try { body: one, handler: other, .. } => {
                self.comp(one, into);
                self.comp(other, into);
            }
            MlStep::Switch { subject, integers, tags, default } => {
                let subject = self.value(subject);
                for (tag, arm) in tags {
                    self.tags.push((subject, *tag));
                    self.comp(arm, into);
                    self.tags.pop();
                }
                for arm in integers.iter().map(|(_, arm)| arm).chain(default) {
                    self.comp(arm, into);
                }
            }
            MlStep::Join { label, parameters, target, body } => {
                self.joins.push((*label, parameters));
                self.comp(body, into);
                self.comp(target, into);
                self.joins.pop();
            }
            MlStep::Jump(label, arguments) => {
                let join = self.joins.iter().rfind(|(own, _)| own == label);
                let parameters = join.map_or(&[][..], |&(_, parameters)| parameters);
                for (argument, &parameter) in self.values(arguments).into_iter().zip(parameters) {
                    self.link(argument, None, parameter);
                }
            }
        }
    }

    fn values(&mut self, values: &'a [Value]) -> Vec<Var> {
        values.iter().map(|value| self.value(value)).collect()
    }

    fn value(&mut self, value: &'a Value) -> Var {
        let (tag, parts) = match value {
            Value::Var(var) => return *var,
            Value::Pair(left, right) => (0, vec![self.value(left), self.value(right)]),
            Value::Inj(tag, inner) => (*tag as u32, vec![self.value(inner)]),
            Value::Lambda(parameter, body, _) => {
                self.function(std::slice::from_ref(parameter), body);
                (0, Vec::new())
            }
            Value::Ml(value) if has_ml() => match &**value {
                MlValue::Block(tag, fields) => (*tag, self.values(fields)),
                MlValue::Function(Function { parameters, body, .. }) => {
                    self.function(parameters, body);
                    (0, Vec::new())
                }
                MlValue::Text(_) => (0, Vec::new()),
            },
            Value::Ml(_) | Value::Unit | Value::Int(_) | Value::Const(..) => (0, Vec::new()),
        };
        self.tuple(Some(tag), &parts)
    }

    fn function(&mut self, parameters: &[Var], body: &'a Comp) {
        let mut next = further_parameter(body);
        for &parameter in parameters.iter().rev() {
            self.at(parameter).next = next.replace(parameter);
        }
        self.comp(body, None);
    }
}

fn first_parameter(value: &Value) -> Option<Var> {
    match value {
        Value::Lambda(parameter, ..) => Some(*parameter),
        Value::Ml(value) => match &**value {
            MlValue::Function(function) => function.parameters.first().copied(),
            _ => None,
        },
        _ => None,
    }
}

/// The parameter that a body waits for, if until then it only takes its own apart.
fn further_parameter(body: &Comp) -> Option<Var> {
    let takes_apart = |bind: &Bind| match bind {
        Bind::Match(..) => true,
        Bind::Let(_, Comp { binds, last: Last::Ml(step), .. }, None) => {
            binds.is_empty() && matches!(**step, MlStep::Field(..))
        }
        Bind::Let(..) | Bind::Recursive(_) => false,
    };
    match &body.last {
        Last::Return(value) if body.binds.iter().all(takes_apart) => first_parameter(value),
        _ => None,
    }
}

/// The parameter of the function that the paper's `let rec` writes to its cell.
fn knotted(bound: &Comp) -> Option<Var> {
    match bound.binds.last()? {
        Bind::Let(_, Comp { last: Last::Apply(_, function), .. }, None) => {
            first_parameter(function)
        }
        _ => None,
    }
}
