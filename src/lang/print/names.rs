//! What to call each variable. A user's name is kept unless it would capture a use of another
//! variable, or is reserved. A [`Survey`] of uses and scopes decides that.

use crate::lang::builtin::{Builtin, Macro};
use crate::lang::core::{Bind, Comp, Last, Program, Value, Var, refused_earlier};
use crate::lang::token::is_name;
use crate::lang::{Alias, Type};
use std::collections::{HashMap, HashSet};

/// A name for each variable, by index; none for one that is made up and never used.
pub fn choose(program: &Program) -> Vec<Option<String>> {
    let survey = Survey::of(program);
    let mut given: Vec<Option<&str>> =
        program.vars.iter().map(|info| info.name.as_deref()).collect();
    for (var, (name, _)) in program.free.iter().zip(&program.signature.context) {
        given[var.0 as usize] = Some(name);
    }
    let mut supply =
        Supply { taken: given.iter().flatten().copied().collect(), counts: HashMap::new() };
    let mut names = vec![None; program.vars.len()];
    // For each name, the variables that have kept it and may still be in scope, innermost last.
    let mut holders: HashMap<&str, Vec<usize>> = HashMap::new();
    for (position, &var) in survey.binders.iter().enumerate() {
        names[var] = match given[var].filter(|name| is_name(name)) {
            Some(name) => {
                let holders = holders.entry(name).or_default();
                while holders
                    .pop_if(|outer| survey.scopes[*outer].1 <= survey.scopes[var].0)
                    .is_some()
                {}
                let captures =
                    holders.last().is_some_and(|&outer| survey.is_used_under(outer, var));
                if captures || is_reserved(name, position < program.free.len()) {
                    Some(supply.fresh(name))
                } else {
                    holders.push(var);
                    Some(name.to_owned())
                }
            }
            None if survey.uses[var].is_empty() && position >= program.free.len() => None,
            None => Some(supply.fresh(stem(&program.vars[var].ty))),
        };
    }
    names
}

/// A free variable is part of the signature, so it gives way only to the built-ins that core terms
/// use.
fn is_reserved(name: &str, is_free: bool) -> bool {
    Builtin::named(name).is_some_and(|builtin| {
        !is_free
            || matches!(
                builtin,
                Builtin::Constant(_) | Builtin::Macro(Macro::Inject(_) | Macro::Void)
            )
    })
}

/// A letter that hints at the type.
fn stem(ty: &Type) -> &'static str {
    match (ty.alias(), ty.as_arrow()) {
        (Some(Alias::Bool), _) => "b",
        (Some(Alias::Var(_)), _) => "r",
        (Some(Alias::Exn(_)), _) => "e",
        (_, Some((_, to))) if to.is_empty() => "k",
        (_, Some(_)) => "f",
        _ => "v",
    }
}

/// Names that no user has written and that have not been handed out.
struct Supply<'p> {
    taken: HashSet<&'p str>,
    counts: HashMap<&'p str, usize>,
}

impl<'p> Supply<'p> {
    fn fresh(&mut self, like: &'p str) -> String {
        let stem = like.trim_end_matches(|c: char| c.is_ascii_digit());
        let count = self.counts.entry(stem).or_default();
        loop {
            *count += 1;
            let name = format!("{stem}{count}");
            if !self.taken.contains(name.as_str()) && Builtin::named(&name).is_none() {
                return name;
            }
        }
    }
}

/// When each variable is in scope and when it is used, by a clock that runs along the text.
struct Survey {
    clock: usize,
    /// The variables, in the order in which their scopes begin.
    binders: Vec<usize>,
    scopes: Vec<(usize, usize)>,
    uses: Vec<Vec<usize>>,
    /// The left variable of the `match` that has this one on its right: the two cannot share a
    /// name.
    partners: Vec<Option<usize>>,
    open: Vec<usize>,
}

impl Survey {
    fn of(program: &Program) -> Survey {
        let count = program.vars.len();
        let (scopes, uses, partners) =
            (vec![(0, 0); count], vec![Vec::new(); count], vec![None; count]);
        let mut survey =
            Survey { clock: 0, binders: Vec::new(), scopes, uses, partners, open: Vec::new() };
        survey.comp(&program.free, &program.body);
        survey
    }

    fn is_used_under(&self, outer: usize, inner: usize) -> bool {
        let uses = &self.uses[outer];
        let (start, end) = self.scopes[inner];
        let next = uses.get(uses.partition_point(|&time| time < start));
        next.is_some_and(|&time| time < end) || self.partners[inner] == Some(outer)
    }

    fn tick(&mut self) -> usize {
        self.clock += 1;
        self.clock
    }

    fn enter(&mut self, var: Var) {
        let var = var.0 as usize;
        self.scopes[var].0 = self.tick();
        self.binders.push(var);
        self.open.push(var);
    }

    fn comp(&mut self, parameters: &[Var], comp: &Comp) {
        let outer = self.open.len();
        for &var in parameters {
            self.enter(var);
        }
        for bind in &comp.binds {
            match bind {
                Bind::Let(var, bound, _) => {
                    self.comp(&[], bound);
                    self.enter(*var);
                }
                Bind::Match(pair, x, y) => {
                    self.value(pair);
                    self.enter(*x);
                    self.enter(*y);
                    self.partners[y.0 as usize] = Some(x.0 as usize);
                }
                Bind::Recursive(_) => refused_earlier(),
            }
        }
        match &comp.last {
            Last::Return(value) | Last::Void(value) => self.value(value),
            Last::Apply(left, right) | Last::Operate(_, left, right) => {
                self.value(left);
                self.value(right);
            }
            Last::Case(subject, arms) => {
                self.value(subject);
                for (var, arm) in arms.iter() {
                    self.comp(&[*var], arm);
                }
            }
            Last::Diverge(_) => {}
            Last::Ml(_) => refused_earlier(),
        }
        let end = self.tick();
        for var in self.open.drain(outer..) {
            self.scopes[var].1 = end;
        }
    }

    fn value(&mut self, value: &Value) {
        match value {
            Value::Var(var) => {
                let time = self.tick();
                self.uses[var.0 as usize].push(time);
            }
            Value::Pair(left, right) => {
                self.value(left);
                self.value(right);
            }
            Value::Inj(_, inner) => self.value(inner),
            Value::Lambda(parameter, body, _) => self.comp(&[*parameter], body),
            Value::Unit | Value::Int(_) | Value::Const(..) => {}
            Value::Ml(_) => refused_earlier(),
        }
    }
}
