//! The [`Values`] that Opponent may play, the plainest first, drawn from a [`Palette`].
//!
//! A value's size counts its items, its constructors with arguments, and each leaf that is not the
//! first of its kind. A handle that the value makes is [`Handle::NEW`], until a play numbers it.

use super::{Case, Handle, Head, MlForm, Write};
use crate::game::{Action, MoveNumber, Play, Position, Shape, Side};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// No value that is larger than this is taken for the plainest.
const LARGEST_PLAIN: usize = 12;

/// Values are not looked for deeper in a type than this.
const DEEPEST: usize = 200;

#[derive(Clone, Copy, Debug)]
pub struct Palette<'a> {
    pub integers: &'a [i64],
    pub characters: &'a [u8],
    pub texts: &'a [&'a [u8]],
    /// The largest size of a value.
    pub size: usize,
    /// The most values to list.
    pub count: usize,
}

impl Palette<'_> {
    pub const USUAL: Palette<'static> = Palette {
        integers: &[0, 1, 2, -1],
        characters: b"ab",
        texts: &[b"", b"a", b"b", b"ab"],
        size: 3,
        count: 64,
    };
}

#[derive(Clone, Debug, Default)]
pub struct Values {
    pub shapes: Vec<Shape>,
    /// Whether Opponent has no others there.
    pub complete: bool,
}

/// For each size, the values of that size, or the rows of values.
type BySize<T> = Vec<Vec<T>>;

struct Lister<'a> {
    play: &'a Play,
    palette: Palette<'a>,
    scope: Option<MoveNumber>,
    /// The values at a position up to a size. They are none while they are being listed.
    known: FxHashMap<(Position, usize), Rc<BySize<Shape>>>,
    depth: usize,
    complete: bool,
}

impl Play {
    /// The values that Opponent's next move may carry, if it has this action.
    pub fn values(&self, action: Action, palette: Palette) -> Values {
        let at = self.value_position(action);
        at.map_or_else(Values::default, |at| self.values_at(action, at, palette))
    }

    /// The same, for a part of the move's value.
    pub fn values_at(&self, action: Action, at: Position, palette: Palette) -> Values {
        self.list(self.scope(action), at, palette)
    }

    /// The plainest value for a next move with this action, in ML or not. There is none at an empty
    /// type, or if it needs a handle that Opponent does not hold.
    pub fn plainest(&self, action: Action) -> Option<Shape> {
        let at = self.value_position(action)?;
        match (self.arena().ml(), action) {
            (Some(_), _) => self.plainest_at(action, at),
            (None, Action::Exn(_)) => Some(Shape::Unit),
            (None, _) => Shape::first_of(self.arena().ty(at)),
        }
    }

    /// The same, for a part of the value of a move against an ML module.
    pub fn plainest_at(&self, action: Action, at: Position) -> Option<Shape> {
        self.example(self.scope(action), at)
    }

    /// Single writes that Opponent's next move may make: so many values for each shared cell, from
    /// the latest.
    pub fn writes(&self, palette: Palette) -> impl Iterator<Item = Write> {
        let ml = self.ml();
        let cells = self.handles().flat_map(move |(shared, made)| {
            made.cells(ml).into_iter().map(move |(place, slot)| (shared, made.scope, place, slot))
        });
        cells.flat_map(move |(shared, scope, place, slot)| {
            let at = ml.written_at(slot, Side::Opponent).expect("a cell is mutable");
            let values = self.list(scope, at, palette).shapes.into_iter();
            values.map(move |value| Write { shared, place: place.clone(), value })
        })
    }

    pub(super) fn example(&self, scope: Option<MoveNumber>, at: Position) -> Option<Shape> {
        let of_size = |size| self.list(scope, at, Palette { size, count: 1, ..Palette::USUAL });
        [1, LARGEST_PLAIN].into_iter().find_map(|size| of_size(size).shapes.pop())
    }

    fn list(&self, scope: Option<MoveNumber>, at: Position, palette: Palette) -> Values {
        let known = FxHashMap::default();
        let mut lister = Lister { play: self, palette, scope, known, depth: 0, complete: true };
        let by_size = lister.up_to(at, palette.size);
        let shapes = by_size.iter().flatten().take(palette.count).cloned().collect();
        let fits = by_size.iter().map(Vec::len).sum::<usize>() <= palette.count;
        Values { shapes, complete: lister.complete && fits }
    }
}

impl Lister<'_> {
    fn up_to(&mut self, at: Position, size: usize) -> Rc<BySize<Shape>> {
        if let Some(known) = self.known.get(&(at, size)) {
            return known.clone();
        }
        let mut values = vec![Vec::new(); size + 1];
        self.known.insert((at, size), Rc::new(values.clone()));
        self.depth += 1;
        match self.depth < DEEPEST {
            true => self.fill(at, &mut values),
            false => self.complete = false,
        }
        self.depth -= 1;
        let values = Rc::new(values);
        self.known.insert((at, size), values.clone());
        values
    }

    fn add<T>(&mut self, values: &mut BySize<T>, size: usize, value: T) -> bool {
        let room = values.get_mut(size).filter(|those| those.len() < self.palette.count);
        let added = room.map(|those| those.push(value)).is_some();
        self.complete &= added;
        added
    }

    /// The first has no size, and the others one.
    fn leaves(&mut self, values: &mut BySize<Shape>, leaves: impl IntoIterator<Item = Shape>) {
        for (index, leaf) in leaves.into_iter().enumerate() {
            if !self.add(values, index.min(1), leaf) {
                break;
            }
        }
    }

    fn fill(&mut self, at: Position, values: &mut BySize<Shape>) {
        let (play, palette) = (self.play, self.palette);
        let form = play.ml().form(at);
        let held = play.handles_within(self.scope, at).map(Shape::handle);
        let new = [Shape::handle(Handle::NEW)];
        self.complete &= !matches!(
            form,
            MlForm::Int | MlForm::Char | MlForm::Text | MlForm::Opaque(Side::Opponent)
        );
        match form {
            MlForm::Never => {}
            MlForm::Unit => self.leaves(values, [Shape::Unit]),
            MlForm::Function(..) => self.leaves(values, [Shape::Fn]),
            MlForm::Bool => self.leaves(values, [true, false].map(Head::Bool).map(Shape::leaf)),
            MlForm::Int => self.leaves(values, palette.integers.iter().copied().map(Shape::Int)),
            MlForm::Char => {
                let heads = palette.characters.iter().copied().map(Head::Char);
                self.leaves(values, heads.map(Shape::leaf))
            }
            MlForm::Text => {
                let heads = palette.texts.iter().map(|&text| Head::Text(text.into()));
                self.leaves(values, heads.map(Shape::leaf))
            }
            MlForm::Opaque(Side::Player) => self.leaves(values, held),
            // 0 is below every handle, and can be given twice in one move.
            MlForm::Opaque(Side::Opponent) => {
                self.leaves(values, new.into_iter().chain([Shape::Int(0)]).chain(held))
            }
            MlForm::Exception => {
                self.leaves(values, new.into_iter().chain(held));
                let cases = play.ml().cases(at).iter();
                for case in cases.filter(|case| play.can_name(case.tag as usize)) {
                    self.case(case, 1, values);
                }
            }
            MlForm::Data(cases) => {
                if cases.iter().any(Case::is_mutable) {
                    self.leaves(values, held);
                }
                for case in cases {
                    let is_free = cases.len() == 1 || (case.is_constant() && case.tag == 0);
                    self.case(case, usize::from(!is_free), values);
                }
            }
            MlForm::List(item) => self.sequence(Head::List, *item, values),
            MlForm::Vector(item) => self.sequence(Head::Vector, *item, values),
            MlForm::Array(slot) => {
                self.leaves(values, held);
                self.sequence(Head::Array, slot.position, values);
            }
        }
    }

    fn case(&mut self, case: &Case, own_size: usize, values: &mut BySize<Shape>) {
        let parts: Vec<Position> = case.slots.iter().map(|slot| slot.position).collect();
        self.nodes(&case.head, &parts, own_size, values);
    }

    fn sequence(&mut self, head: Head, item: Position, values: &mut BySize<Shape>) {
        self.complete = false;
        for length in 0..values.len() {
            self.nodes(&head, &vec![item; length], length, values);
        }
    }

    fn nodes(&mut self, head: &Head, parts: &[Position], own: usize, values: &mut BySize<Shape>) {
        let Some(size) = (values.len() - 1).checked_sub(own) else {
            self.complete = false;
            return;
        };
        let mut rows: BySize<Vec<Shape>> = vec![vec![Vec::new()]];
        for &part in parts {
            let next = self.up_to(part, size);
            rows = self.extended(&rows, &next);
        }
        for (size, rows) in rows.into_iter().enumerate() {
            for row in rows {
                self.add(values, own + size, Shape::node(head.clone(), row));
            }
        }
    }

    /// Each row with each value after it, as far as there is room.
    fn extended(&mut self, rows: &BySize<Vec<Shape>>, next: &BySize<Shape>) -> BySize<Vec<Shape>> {
        let mut longer = vec![Vec::new(); next.len()];
        for (size, rows) in rows.iter().enumerate() {
            for (more, values) in next.iter().enumerate() {
                let pairs = rows.iter().flat_map(|row| values.iter().map(move |last| (row, last)));
                for (row, last) in pairs {
                    let row = row.iter().chain([last]).cloned().collect();
                    if !self.add(&mut longer, size + more, row) {
                        break;
                    }
                }
            }
        }
        longer
    }
}
