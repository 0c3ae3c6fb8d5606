//! An arena as a [`Tree`] of [`Node`]s, each below the move that enables it.
//!
//! A small family has a node for each shape. A large one, or one with integers, is drawn once,
//! with a pattern for its value and below it the functions that any of its members may bring.

use super::geometry::{Path, Point, at};
use super::ink::Ink;
use super::label::{self, Label};
use super::mark::{Anchor, Mark};
use super::metrics::Font;
use super::scene::{Group, Role, Scene};
use crate::game::ml::Positions;
use crate::game::{Action, Arena, Form, FunctionNumber, Model, Position, Shape};
use crate::lang::Alias;
use rustc_hash::FxHashSet;

/// The most shapes that a family may have and still be listed.
const FAMILY: u64 = 4;
/// The most nodes that a tree may reach by listing families.
const LISTED: usize = 40;
const LEVEL: i32 = 48;
const GAP: i32 = 8;
const TAG: i32 = 22;

pub struct Node {
    pub position: Position,
    /// `None` if the node stands for the whole family.
    pub shape: Option<Shape>,
    pub exceptional: bool,
    pub label: Label,
    pub parent: Option<usize>,
}

/// Parents come before their children, and each subtree is one run of nodes.
pub struct Tree {
    pub nodes: Vec<Node>,
}

impl Tree {
    pub fn of(arena: &Arena, model: Model) -> Tree {
        if let Some(ml) = arena.ml() {
            return Tree::of_module(arena, ml);
        }
        let listed = Tree::grow(arena, model, FAMILY, LISTED);
        listed
            .or_else(|| Tree::grow(arena, model, 1, usize::MAX))
            .expect("a tree with no bound is grown whole")
    }

    /// Each move has its type for a value. A function that a recursive type brings again is drawn
    /// where it is first met.
    fn of_module(arena: &Arena, ml: &Positions) -> Tree {
        let mut seen = FxHashSet::default();
        let mut nodes = Vec::new();
        let mut todo = vec![(Action::Start, Arena::ROOT, None)];
        while let Some((action, function, parent)) = todo.pop() {
            let (question, answer) = arena.ends(function);
            let position = if action.is_question() { question } else { answer };
            let exceptional = matches!(action, Action::Exn(()));
            let here = Some(nodes.len());
            let label = Label::in_module(ml, position, action, None);
            nodes.push(Node { position, shape: None, exceptional, label, parent });
            if action.is_question() && arena.is_inhabited(answer) {
                todo.extend([Action::Exn(()), Action::Ret(())].map(|end| (end, function, here)));
            }
            if !exceptional {
                let brought = ml.possible_functions(position).into_iter().rev();
                let call = Action::Call((), FunctionNumber::FIRST);
                todo.extend(brought.filter(|&at| seen.insert(at)).map(|at| (call, at, here)));
            }
        }
        Tree { nodes }
    }

    fn grow(arena: &Arena, model: Model, family: u64, most: usize) -> Option<Tree> {
        let members = |position: Position, question: bool, parent: Option<usize>| -> Vec<Node> {
            let ty = arena.ty(position);
            let node = |shape: Option<Shape>| {
                let value = shape
                    .as_ref()
                    .map_or_else(|| pattern(arena, position), |shape| shape.shown(ty));
                Node {
                    position,
                    shape,
                    exceptional: false,
                    label: Label::at(arena, position, question, value),
                    parent,
                }
            };
            match Shape::count(ty, u64::MAX) {
                count if count <= family => {
                    (0..count).map(|index| node(Some(Shape::nth(ty, &[], index)))).collect()
                }
                _ => vec![node(None)],
            }
        };
        let questions = |function, parent| {
            members(arena.ends(function).0, true, parent)
                .into_iter()
                .map(move |node| (node, Some(function)))
        };
        // Each node waits with the function that it calls, if it is a question.
        let mut todo: Vec<_> = questions(Arena::ROOT, None).rev().collect();
        let mut nodes = Vec::new();
        while let Some((node, called)) = todo.pop() {
            let parent = Some(nodes.len());
            let brought = match &node.shape {
                _ if node.exceptional => Vec::new(),
                Some(shape) => arena.functions(node.position, shape).unwrap_or_default(),
                None => arena.possible_functions(node.position),
            };
            let mut children: Vec<_> =
                brought.into_iter().flat_map(|function| questions(function, parent)).collect();
            if let Some(position) = called.map(|function| arena.ends(function).1) {
                children
                    .extend(members(position, false, parent).into_iter().map(|node| (node, None)));
                if model == Model::Monad {
                    let label = Label::exception(arena, position);
                    let shape = Some(Shape::Unit);
                    let node = Node { position, shape, exceptional: true, label, parent };
                    children.push((node, None));
                }
            }
            todo.extend(children.into_iter().rev());
            nodes.push(node);
            if nodes.len() > most {
                return None;
            }
        }
        Some(Tree { nodes })
    }

    /// The tree as text, each move indented under the one that enables it.
    pub fn outline(&self) -> String {
        let mut depths = Vec::new();
        let mut outline = String::new();
        for node in &self.nodes {
            let depth = node.parent.map_or(0, |parent| depths[parent] + 1);
            depths.push(depth);
            outline +=
                &format!("{}{} {}\n", "  ".repeat(depth), node.label.tag(), node.label.text());
        }
        outline
    }

    pub fn scene(&self) -> Scene {
        // A subtree is as wide as its root or as its children, whichever is more.
        let own = |node: &Node| node.label.width() + TAG + GAP;
        let mut below = vec![0; self.nodes.len()];
        for (index, node) in self.nodes.iter().enumerate().rev() {
            if let Some(parent) = node.parent {
                below[parent] += below[index].max(own(node));
            }
        }
        let mut next_root = Scene::MARGIN;
        let mut next_child = vec![0; self.nodes.len()];
        let mut centres = Vec::<Point>::new();
        let mut groups = Vec::new();
        for (index, node) in self.nodes.iter().enumerate() {
            let width = below[index].max(own(node));
            let next = node.parent.map_or(&mut next_root, |parent| &mut next_child[parent]);
            let left = std::mem::replace(next, *next + width);
            next_child[index] = left + (width - below[index]) / 2;
            let y = node
                .parent
                .map_or(Scene::MARGIN + label::HEIGHT / 2, |parent| centres[parent].y + LEVEL);
            let centre = at(left + (width + TAG) / 2, y);
            centres.push(centre);
            if let Some(parent) = node.parent {
                let from = at(centres[parent].x, y - LEVEL + label::HEIGHT / 2);
                let to = at(centre.x, y - label::HEIGHT / 2);
                let path = Path::from(from).curve(at(from.x, from.y + 16), at(to.x, to.y - 16), to);
                groups.push(Group::new(
                    Role::Decoration,
                    vec![Mark::Stroke { path, ink: Ink::Faint, dashed: false }],
                ));
            }
            let ink = Ink::of(node.label.side);
            let mut marks = node.label.marks(centre, ink, false);
            marks.push(Mark::text(
                at(node.label.rect(centre).left - 3, y),
                Anchor::End,
                node.label.tag(),
                Font::Small,
                ink,
            ));
            groups.push(Group::new(Role::Node(index), marks));
        }
        Scene::holding(groups, 0)
    }
}

/// A value with `n` for each integer, `b` for each boolean, and `|` between the halves of a sum.
fn pattern(arena: &Arena, position: Position) -> String {
    let ty = arena.ty(position);
    match arena.form(position) {
        _ if matches!(ty.meant_alias(), Some(Alias::Bool)) => "b".into(),
        Form::Atom if ty.is_unit() => "()".into(),
        Form::Atom => "n".into(),
        Form::Arrow(..) => "fn".into(),
        Form::Product(left, right) => {
            format!("({}, {})", pattern(arena, left), pattern(arena, right))
        }
        Form::Sum(left, right) => {
            let halves = [("in1", left), ("in2", right)]
                .into_iter()
                .filter(|(_, half)| arena.is_inhabited(*half));
            halves
                .map(|(tag, half)| format!("{tag}({})", pattern(arena, half)))
                .collect::<Vec<_>>()
                .join(" | ")
        }
    }
}
