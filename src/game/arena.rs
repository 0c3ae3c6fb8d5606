//! The [`Arena`] of a signature, held as the [`Position`]s of its type.
//!
//! A type denotes a family of arenas, one for each shape. The arena of `S -> T` is the product,
//! over the shapes of `S`, of that shape's arena grafted on the lifted sum of `T`. So it has a
//! question for each shape of `S`, which enables an answer for each shape of `T`; and each of those
//! moves enables the questions of every function in its own shape. A move is thus a position and a
//! shape, and nothing here lists them: `int` costs what `1` does.
//!
//! A term `Γ |- M : T` plays in the arena of `Γ -> T`, whose questions are the initial moves.
//!
//! Positions are numbered in pre-order, from the sizes of the types. What stands at one is worked
//! out when it is first asked for. An ML module's are [`Positions`] instead.

use super::layout::{Layout, LayoutId, Layouts};
use super::ml::{MlForm, Positions};
use super::{MoveName, Shape, Side};
use crate::lang::core::{Constant, Last, Program, Tag, Value};
use crate::lang::{self, Signature, Type, TypeKind};
use rustc_hash::FxHashMap;
use std::cell::RefCell;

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

/// What stands at a position.
#[derive(Clone, Copy, Debug)]
struct Node {
    layout: LayoutId,
    form: Form,
    /// Who provides the values at this position.
    side: Side,
    /// Its name as a method of a variable or an exception.
    method: Option<MoveName>,
}

#[derive(Debug)]
pub struct Arena {
    signature: Signature,
    layouts: Layouts,
    /// The names that do not follow from the type: `start`, and those of `callcc`.
    names: Vec<(Position, MoveName)>,
    /// The positions that have been asked for.
    nodes: RefCell<FxHashMap<Position, Node>>,
    ml: Option<Positions>,
}

impl PartialEq for Arena {
    fn eq(&self, other: &Arena) -> bool {
        self.signature == other.signature
            && self.names == other.names
            && self.layouts.have_same_aliases(&other.layouts)
    }
}

impl Eq for Arena {}

impl Arena {
    /// The function from the context to the result, which `start` calls.
    pub const ROOT: Position = Position(0);

    pub fn new(signature: &Signature) -> Arena {
        let whole = Type::arrow(signature.context_type(), signature.result.clone());
        let mut arena = Arena {
            signature: signature.clone(),
            layouts: Layouts::of(&whole),
            names: Vec::new(),
            nodes: RefCell::default(),
            ml: signature.interface().map(Positions::of),
        };
        arena.names.push((arena.ends(Arena::ROOT).0, MoveName::Start));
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

    /// Names the moves of `((T -> S) -> T) -> T`, which must be the type at `at`.
    fn name_callcc(&mut self, at: Position) {
        let (body, caught) = self.ends(at);
        let continuation = self.ends(body).0;
        let jump = self.ends(continuation).0;
        self.names.extend([
            (body, MoveName::Label),
            (continuation, MoveName::Run),
            (jump, MoveName::Jump),
            (caught, MoveName::Caught),
        ]);
    }

    fn node(&self, at: Position) -> Node {
        if let Some(&node) = self.nodes.borrow().get(&at) {
            return node;
        }
        let node = self.find(at);
        self.nodes.borrow_mut().insert(at, node);
        node
    }

    /// Goes down from the root to a position.
    fn find(&self, target: Position) -> Node {
        let mut at = Arena::ROOT;
        let mut id = self.layouts.root();
        let mut side = Side::Player;
        let mut method = None;
        loop {
            let layout = &self.layouts[id];
            let Some([left, right]) = layout.parts else {
                assert_eq!(at, target, "the position is in the arena");
                return Node { layout: id, form: Form::Atom, side, method };
            };
            let first = Position(at.0 + 1);
            let second = Position(first.0 + self.layouts[left].size);
            let form = match layout.ty.kind() {
                TypeKind::Product(..) => Form::Product(first, second),
                TypeKind::Sum(..) => Form::Sum(first, second),
                TypeKind::Arrow(..) => Form::Arrow(first, second),
                TypeKind::Empty | TypeKind::Unit | TypeKind::Int | TypeKind::Ml(..) => Form::Atom,
            };
            if at == target {
                return Node { layout: id, form, side, method };
            }
            // The outermost alias that names the position has its way.
            let named = layout.names.iter().find(|(offset, _)| at.0 + offset == target.0);
            method = method.or(named.map(|&(_, name)| name));
            if target >= second {
                at = second;
                id = right;
            } else {
                at = first;
                id = left;
                if matches!(form, Form::Arrow(..)) {
                    side = side.other();
                }
            }
        }
    }

    fn layout(&self, at: Position) -> &Layout {
        &self.layouts[self.node(at).layout]
    }

    pub fn signature(&self) -> &Signature {
        &self.signature
    }

    /// Its positions, if it is the arena of an ML module.
    #[inline(always)]
    pub fn ml(&self) -> Option<&Positions> {
        self.ml.as_ref().filter(|_| lang::has_ml())
    }

    pub fn size(&self) -> usize {
        if let Some(ml) = self.ml() {
            return ml.size();
        }
        self.layouts[self.layouts.root()].size as usize
    }

    pub fn ty(&self, at: Position) -> &Type {
        self.ml().map_or_else(|| &self.layout(at).ty, |ml| ml.ty(at))
    }

    pub fn form(&self, at: Position) -> Form {
        match self.ml().map(|ml| ml.form(at)) {
            Some(&MlForm::Function(question, answer)) => Form::Arrow(question, answer),
            Some(_) => Form::Atom,
            None => self.node(at).form,
        }
    }

    /// Who makes the moves that stand at this position.
    pub fn side(&self, at: Position) -> Side {
        self.ml().map_or_else(|| self.node(at).side, |ml| ml.side(at))
    }

    /// Whether there is any move here. There is none at `0`.
    pub fn is_inhabited(&self, at: Position) -> bool {
        match self.ml() {
            Some(ml) => !matches!(ml.form(at), MlForm::Never),
            None => self.layout(at).inhabited,
        }
    }

    /// The paper's name for the moves at this position.
    pub fn name_at(&self, at: Position) -> Option<MoveName> {
        match self.names.iter().rfind(|(named, _)| *named == at) {
            Some(&(_, name)) => Some(name),
            None if self.ml.is_some() => None,
            None => self.node(at).method,
        }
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
        if let Some(ml) = self.ml() {
            return ml.possible_functions(at);
        }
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

#[cfg(test)]
mod tests {
    use super::*;

    fn arena(source: &str) -> Arena {
        Arena::of(&crate::lang::compile(source).unwrap())
    }

    /// Each position in order: who moves there, and its name.
    #[track_caller]
    fn check(source: &str, expected: &str) {
        let arena = arena(source);
        let name = |at| arena.name_at(at).map_or(String::new(), |name| name.to_string());
        let describe = |at| format!("{}{}", arena.side(at).letter(), name(at));
        let positions: Vec<String> = (0..arena.size() as u32).map(Position).map(describe).collect();
        assert_eq!(positions.join(" "), expected);
    }

    #[test]
    fn positions_are_numbered_in_pre_order_and_named_as_in_the_paper() {
        check("fun f -> f 1 + 1", "P Ostart P O P O P");
        check("ref 1", "P Ostart P P Owrite Pok P Oread P");
        check("new_exn e in e", "P Ostart P P Otry Pok O Pcaught P Oraise P");
        check("callcc", "P Ostart P Olabel Pok Ojump P O Pcaught");
    }

    #[test]
    fn a_shared_type_is_not_unfolded() {
        let mut result = Type::arrow(Type::int(), Type::empty());
        for _ in 0..28 {
            result = Type::product(result.clone(), result);
        }
        let arena = Arena::new(&Signature { context: Vec::new(), result });
        assert_eq!(arena.size(), (1 << 30) + 1);
        let last_function = Position((1 << 30) - 2);
        let (question, answer) = arena.ends(last_function);
        assert_eq!((arena.side(question), arena.ty(question)), (Side::Opponent, &Type::int()));
        assert!(!arena.is_inhabited(answer));
        assert_eq!(arena.nodes.borrow().len(), 4);
    }

    #[test]
    fn arenas_of_one_type_differ_by_their_names() {
        assert_eq!(arena("ref 1"), arena("ref 2"));
        assert_ne!(arena("ref 1"), arena("((fun x -> if x = 1 then ()), (fun () -> 1))"));
    }
}
