//! From what the study of a program's flow finds, the [`Effects`]: all that is to be translated.

use super::Effect;
use super::classes::{Class, Classes, reach};
use super::tree::Place;
use crate::ml::resolved::{Expr, Variable};
use rustc_hash::{FxHashMap, FxHashSet};

/// Something that may have the effect.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Cause {
    /// It always does.
    Certain,
    /// `callcc` or `throw`.
    Jump,
    /// Being a function of the user's own, each of which takes a continuation.
    Written,
    /// Being a function that the client may call or supply.
    Shared,
    /// Giving these functions one argument.
    Class(Class),
    /// An expression's own step.
    Step(Place),
    /// That, or evaluating one of its parts.
    Within(Place),
    /// What is thrown to continuations.
    Continuations,
}

/// Its variable, if it is one, and its class.
type Operand = (Option<Variable>, Class);

#[derive(Default)]
pub struct Findings {
    /// If the first has the effect, so does the second.
    pub spreads: Vec<(Cause, Cause)>,
    /// Each parameter, and the class of the function that takes it.
    pub takers: Vec<(Variable, Class)>,
    /// Each application, and the class of the function that takes each argument.
    pub calls: Vec<(Place, Vec<Class>)>,
    /// Functions that do more with an argument than wait for the next.
    pub working: Vec<Class>,
    /// The functions that patterns call.
    pub views: Vec<Class>,
    /// OCaml's comparisons, and their operands.
    pub comparisons: Vec<(Place, Vec<Operand>)>,
    /// Variables that hold integers or strings.
    pub plain: FxHashSet<Variable>,
    /// Values that the client may have put functions in.
    pub foreign: Vec<Class>,
}

/// What giving one argument to a function does.
#[derive(Clone, Copy, Default)]
pub struct Arrow {
    pub has_effect: bool,
    pub works: bool,
}

pub struct Effects {
    having: FxHashSet<Cause>,
    /// The parameters that a function has the effect on being given.
    parameters: FxHashSet<Variable>,
    calls: FxHashMap<Place, Vec<Arrow>>,
    pub is_in_a_pattern: bool,
}

impl Findings {
    pub fn effects(&self, classes: &mut Classes, effect: Effect) -> Effects {
        let starts = match effect {
            Effect::Raising => {
                let mut starts = self.unsafe_comparisons(classes);
                starts.extend([Cause::Certain, Cause::Shared]);
                starts
            }
            Effect::Continuing => vec![Cause::Jump, Cause::Written, Cause::Shared],
            Effect::Jumping => vec![Cause::Jump],
        };
        let mut spreads: FxHashMap<Cause, Vec<Cause>> = FxHashMap::default();
        for &(from, to) in &self.spreads {
            let [from, to] = [from, to].map(|cause| match cause {
                Cause::Class(class) => Cause::Class(classes.find(class)),
                other => other,
            });
            spreads.entry(from).or_default().push(to);
        }
        let having = reach(starts, |cause| spreads.remove(&cause).unwrap_or_default());
        let working: FxHashSet<Class> = self.working.iter().map(|it| classes.find(*it)).collect();
        let mut arrow = |class: &Class| {
            let class = classes.find(*class);
            let has_effect = having.contains(&Cause::Class(class));
            Arrow { has_effect, works: working.contains(&class) }
        };
        let takers = self.takers.iter().filter(|(_, class)| arrow(class).has_effect);
        let parameters = takers.map(|(parameter, _)| *parameter).collect();
        let calls = self.calls.iter();
        let calls = calls.map(|(at, all)| (*at, all.iter().map(&mut arrow).collect())).collect();
        let is_in_a_pattern = self.views.iter().any(|view| arrow(view).has_effect);
        Effects { having, parameters, calls, is_in_a_pattern }
    }

    /// Those that may meet a function.
    fn unsafe_comparisons(&self, classes: &mut Classes) -> Vec<Cause> {
        let mut functions = classes.leaders();
        functions.retain(|class| classes.is_function(*class));
        functions.extend(classes.below(&self.foreign));
        let holders = classes.above(functions);
        let mut found = Vec::new();
        for (place, operands) in &self.comparisons {
            let is_plain =
                operands.iter().any(|it| it.0.is_some_and(|it| self.plain.contains(&it)));
            if !is_plain && operands.iter().all(|it| holders.contains(&classes.find(it.1))) {
                found.push(Cause::Step(*place));
            }
        }
        found
    }
}

impl Effects {
    pub fn within(&self, expr: &Expr) -> bool {
        self.having.contains(&Cause::Within(Place::of(expr)))
    }

    pub fn in_step(&self, expr: &Expr) -> bool {
        self.having.contains(&Cause::Step(Place::of(expr)))
    }

    pub fn on_taking(&self, parameter: Variable) -> bool {
        self.parameters.contains(&parameter)
    }

    pub fn in_continuations(&self) -> bool {
        self.having.contains(&Cause::Continuations)
    }

    /// What an application does with the argument at this index.
    pub fn arrow(&self, call: &Expr, index: usize) -> Arrow {
        self.calls.get(&Place::of(call)).map_or(Arrow::default(), |arrows| arrows[index])
    }
}
