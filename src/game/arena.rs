//! The [`Arena`] of a signature, held as the [`Position`]s of its type.
//!
//! A type denotes a family of arenas, one for each shape. The arena of `S -> T` is the product,
//! over the shapes of `S`, of that shape's arena grafted on the lifted sum of `T`. So it has a
//! question for each shape of `S`, which enables an answer for each shape of `T`; and each of those
//! moves enables the questions of every function in its own shape. A move is thus a position and a
//! shape, and nothing here lists them: `int` costs what `1` does.
//!
//! A term `Γ |- M : T` plays in the arena of `Γ -> T`, whose questions are the initial moves.

use super::{Shape, Side};
use crate::lang::core::{Constant, Last, Program, Tag, Value};
use crate::lang::{Alias, Signature, Type, TypeKind};

/// One occurrence of a type inside a signature.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Position(pub u32);

/// The outermost constructor at a position, with the positions below it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Atom,
    Product(Position, Position),
    Sum(Position, Position),
    Arrow(Position, Position),
}

#[derive(Debug)]
struct Node {
    ty: Type,
    form: Form,
    /// Who provides the values at this position.
    side: Side,
    inhabited: bool,
    name: Option<&'static str>,
}

#[derive(Debug)]
pub struct Arena {
    signature: Signature,
    nodes: Vec<Node>,
}

impl PartialEq for Arena {
    fn eq(&self, other: &Arena) -> bool {
        let look = |node: &Node| (node.name, node.ty.meant_alias().is_some());
        self.signature == other.signature
            && self.nodes.iter().map(look).eq(other.nodes.iter().map(look))
    }
}

impl Eq for Arena {}

impl Arena {
    /// The function from the context to the result, which `start` calls.
    pub const ROOT: Position = Position(0);

    pub fn new(signature: &Signature) -> Arena {
        let mut arena = Arena { signature: signature.clone(), nodes: Vec::new() };
        arena.add(&Type::arrow(signature.context_type(), signature.result.clone()), Side::Player);
        arena.name(arena.ends(Arena::ROOT).0, "start");
        arena
    }

    /// The arena of a term. Many terms have the type of `callcc`; only `callcc` gets its names.
    pub fn of(program: &Program) -> Arena {
        let mut arena = Arena::new(&program.signature);
        if matches!(program.body.last, Last::Return(Value::Const(Constant::Callcc, ..))) {
            arena.name_callcc(arena.ends(Arena::ROOT).1);
        }
        arena
    }

    /// The arena of calls to one function. `callcc` says that it is that constant.
    pub fn of_function(function: &Type, callcc: bool) -> Arena {
        let (argument, result) = function.as_arrow().expect("a function type");
        let mut arena = Arena::new(&Signature {
            context: vec![(String::new(), argument.clone())],
            result: result.clone(),
        });
        if callcc {
            arena.name_callcc(Arena::ROOT);
        }
        arena
    }

    fn add(&mut self, ty: &Type, side: Side) -> Position {
        let at = Position(self.nodes.len() as u32);
        self.nodes.push(Node {
            ty: ty.clone(),
            form: Form::Atom,
            side,
            inhabited: true,
            name: None,
        });
        let form = match ty.kind() {
            TypeKind::Empty | TypeKind::Unit | TypeKind::Int => Form::Atom,
            TypeKind::Product(a, b) => Form::Product(self.add(a, side), self.add(b, side)),
            TypeKind::Sum(a, b) => Form::Sum(self.add(a, side), self.add(b, side)),
            TypeKind::Arrow(a, b) => Form::Arrow(self.add(a, side.other()), self.add(b, side)),
        };
        let inhabited = match form {
            Form::Atom | Form::Arrow(..) => !ty.is_empty(),
            Form::Product(a, b) => self.is_inhabited(a) && self.is_inhabited(b),
            Form::Sum(a, b) => self.is_inhabited(a) || self.is_inhabited(b),
        };
        let node = &mut self.nodes[at.0 as usize];
        (node.form, node.inhabited) = (form, inhabited);
        self.name_methods(at);
        at
    }

    fn name(&mut self, at: Position, name: &'static str) {
        self.nodes[at.0 as usize].name = Some(name);
    }

    /// Gives the moves of a variable or an exception the names that the paper uses.
    fn name_methods(&mut self, at: Position) {
        let Form::Product(left, right) = self.form(at) else { return };
        let names = match self.ty(at).meant_alias() {
            Some(Alias::Var(_)) => [
                (self.ends(left).0, "write"),
                (self.ends(left).1, "ok"),
                (self.ends(right).0, "read"),
            ]
            .to_vec(),
            Some(Alias::Exn(_)) => {
                let (body, caught) = self.ends(left);
                [
                    (body, "try"),
                    (self.ends(body).0, "ok"),
                    (caught, "caught"),
                    (self.ends(right).0, "raise"),
                ]
                .to_vec()
            }
            _ => return,
        };
        for (at, name) in names {
            self.name(at, name);
        }
    }

    /// Names the moves of `((T -> S) -> T) -> T`, which must be the type at `at`.
    fn name_callcc(&mut self, at: Position) {
        let (body, caught) = self.ends(at);
        let continuation = self.ends(body).0;
        for (at, name) in [
            (body, "label"),
            (continuation, "ok"),
            (self.ends(continuation).0, "jump"),
            (caught, "caught"),
        ] {
            self.name(at, name);
        }
    }

    fn node(&self, at: Position) -> &Node {
        &self.nodes[at.0 as usize]
    }

    pub fn signature(&self) -> &Signature {
        &self.signature
    }

    pub fn size(&self) -> usize {
        self.nodes.len()
    }

    pub fn ty(&self, at: Position) -> &Type {
        &self.node(at).ty
    }

    pub fn form(&self, at: Position) -> Form {
        self.node(at).form
    }

    /// Who makes the moves that stand at this position.
    pub fn side(&self, at: Position) -> Side {
        self.node(at).side
    }

    /// Whether there is any move here. There is none at `0`.
    pub fn is_inhabited(&self, at: Position) -> bool {
        self.node(at).inhabited
    }

    /// The paper's name for the moves at this position.
    pub fn name_at(&self, at: Position) -> Option<&'static str> {
        self.node(at).name
    }

    /// Where a function's questions stand, and where its answers do.
    pub fn ends(&self, function: Position) -> (Position, Position) {
        match self.form(function) {
            Form::Arrow(question, answer) => (question, answer),
            _ => unreachable!("only functions are called"),
        }
    }

    /// The functions that a value brings, left to right; `None` if its shape is not of this type.
    pub fn functions(&self, at: Position, shape: &Shape) -> Option<Vec<Position>> {
        let mut functions = Vec::new();
        let mut todo = vec![(at, shape)];
        while let Some((at, shape)) = todo.pop() {
            match (self.form(at), shape) {
                (Form::Atom, Shape::Unit) if self.ty(at).is_unit() => {}
                (Form::Atom, Shape::Int(_)) if *self.ty(at).kind() == TypeKind::Int => {}
                (Form::Arrow(..), Shape::Fn) => functions.push(at),
                (Form::Product(left, right), Shape::Pair(a, b)) => {
                    todo.extend([(right, &**b), (left, &**a)])
                }
                (Form::Sum(left, right), Shape::Inj(tag, inner)) => {
                    todo.push((if *tag == Tag::In1 { left } else { right }, inner))
                }
                _ => return None,
            }
        }
        Some(functions)
    }

    /// The functions that some value at this position brings, left to right.
    pub fn possible_functions(&self, at: Position) -> Vec<Position> {
        let mut functions = Vec::new();
        let mut todo = vec![at];
        while let Some(at) = todo.pop() {
            match self.form(at) {
                Form::Arrow(..) => functions.push(at),
                Form::Product(left, right) | Form::Sum(left, right) if self.is_inhabited(at) => {
                    todo.extend([right, left])
                }
                _ => {}
            }
        }
        functions
    }

    /// The position of each free variable's type.
    pub fn variables(&self) -> Vec<(&str, Position)> {
        let mut rest = self.ends(Arena::ROOT).0;
        let count = self.signature.context.len();
        let mut variables = Vec::new();
        for (index, (name, _)) in self.signature.context.iter().enumerate() {
            match self.form(rest) {
                Form::Product(first, others) if index + 1 < count => {
                    variables.push((name.as_str(), first));
                    rest = others;
                }
                _ => variables.push((name.as_str(), rest)),
            }
        }
        variables
    }
}
