//! Random well-typed source text, for property tests. The [`Generator`] works from a type down, and
//! uses only the [`Effects`] that it is given.
//!
//! Uniformly random terms seldom do anything with control. These lean towards what makes a play
//! interesting: calling Opponent under a handler or a `callcc`, with a callback that escapes.

mod statements;
mod terms;
mod types;

use super::Type;
use fastrand::Rng;

pub use types::some_type;

/// Which constants a term may use. `let rec` needs references; `handle` needs the other two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Effects {
    pub references: bool,
    pub exceptions: bool,
    pub callcc: bool,
}

impl Effects {
    pub const ALL: Effects = Effects { references: true, exceptions: true, callcc: true };
}

/// A whole program with its type, which is mostly of higher order. Some have free variables.
pub fn term(rng: &mut Rng, effects: Effects) -> String {
    let mut generator = Generator::new(rng, effects);
    let mut context = Vec::new();
    while context.len() < 2 && generator.chance(if context.is_empty() { 20 } else { 40 }) {
        let ty = types::parameter(generator.rng);
        context.push(format!("{} : {ty}", generator.declare(&ty, Owner::Opponent)));
    }
    let ty = if !context.is_empty() && generator.chance(60) {
        types::ground(generator.rng)
    } else {
        some_type(generator.rng)
    };
    let turnstile = if context.is_empty() { "" } else { " |- " };
    format!("{}{turnstile}{} : {ty}", context.join(", "), generator.body(&ty))
}

/// A whole program with no free variables, mostly of ground type. It plays its own Opponent.
pub fn closed_term(rng: &mut Rng, effects: Effects) -> String {
    let mut generator = Generator::new(rng, effects);
    let ty =
        if generator.chance(90) { types::ground(generator.rng) } else { some_type(generator.rng) };
    let helper = types::caller(generator.rng);
    let definition = generator.term(&helper);
    let name = generator.declare(&helper, Owner::Opponent);
    generator.fuel = Generator::FUEL;
    format!("let {name} = {definition} in {} : {ty}", generator.body(&ty))
}

/// A closed term of exactly this type, in brackets.
pub fn term_of(rng: &mut Rng, effects: Effects, ty: &Type) -> String {
    format!("({} : {ty})", Generator::new(rng, effects).body(ty))
}

/// Who made the functions in a value.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Owner {
    Player,
    Opponent,
}

/// A variable, or a projection of one.
#[derive(Clone)]
struct Path {
    text: String,
    ty: Type,
    owner: Owner,
}

/// A way out of the term being made.
#[derive(Clone)]
enum Escape {
    /// An exception that an enclosing handler catches
    Throw(String),
    /// A continuation of type `T -> 0`
    Jump(String, Type),
}

struct Generator<'r> {
    rng: &'r mut Rng,
    effects: Effects,
    scope: Vec<Path>,
    escapes: Vec<Escape>,
    names: usize,
    /// How many more optional forms may be written. With none left, terms are as small as their
    /// types allow.
    fuel: usize,
}

impl<'r> Generator<'r> {
    const FUEL: usize = 10;

    fn new(rng: &'r mut Rng, effects: Effects) -> Generator<'r> {
        let fuel = rng.usize(Self::FUEL / 2..=Self::FUEL * 2);
        Generator { rng, effects, scope: Vec::new(), escapes: Vec::new(), names: 0, fuel }
    }

    fn chance(&mut self, percent: u32) -> bool {
        self.rng.u32(..100) < percent
    }

    /// A chance that also takes fuel.
    fn afford(&mut self, percent: u32) -> bool {
        let taken = self.fuel > 0 && self.chance(percent);
        self.fuel -= usize::from(taken);
        taken
    }

    fn one_of(&mut self, spellings: &[&'static str]) -> &'static str {
        spellings[self.rng.usize(..spellings.len())]
    }

    fn fresh(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    fn declare(&mut self, ty: &Type, owner: Owner) -> String {
        let name = self.fresh(types::stem(ty));
        self.enter(name.clone(), ty, owner);
        name
    }

    /// Brings a value into scope, with its components.
    fn enter(&mut self, text: String, ty: &Type, owner: Owner) {
        if let super::TypeKind::Product(left, right) = ty.kind()
            && (owner == Owner::Opponent || ty.alias().is_none())
        {
            self.enter(format!("(fst {text})"), left, owner);
            self.enter(format!("(snd {text})"), right, owner);
        }
        self.scope.push(Path { text, ty: ty.clone(), owner });
    }

    /// Something in scope that passes a test, more likely a recent one.
    fn find(&mut self, test: impl Fn(&Path) -> bool) -> Option<Path> {
        let found: Vec<&Path> = self.scope.iter().filter(|path| test(path)).collect();
        let mut draw = || self.rng.choice(0..found.len());
        Some(found[draw().max(draw())?].clone())
    }

    /// What `write` declares goes out of scope after it.
    fn scoped<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let scope = self.scope.clone();
        let escapes = self.escapes.clone();
        let text = write(self);
        self.scope = scope;
        self.escapes = escapes;
        text
    }
}
