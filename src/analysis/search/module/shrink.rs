//! Cuts a witness against modules down: [`shrink`] leaves out moves, and makes values plainer.

use super::{Holdings, positions};
use crate::analysis::search::Witness;
use crate::analysis::search::explorer::Explorer;
use crate::game::ml::{Builder, Effects, Handle, Head, Write};
use crate::game::{ByMove, Move, MoveNumber, Play, Rules, Shape};
use std::ops::Range;

/// The work that cutting a witness down may take.
const SHRINKING: u64 = 150_000_000;
/// A value with more parts than this is left as it is.
const MOST_PARTS: usize = 400;

/// A change to Opponent's turns.
enum Edit {
    /// These go, with any move that they justify.
    Omit(Range<usize>),
    Replace(usize, Move),
}

pub fn shrink(mut witness: Witness, explorer: &mut Explorer<Holdings>) -> Witness {
    let deadline = explorer.work + SHRINKING;
    let mut attempt = |witness: &mut Witness, edit| {
        let found = (explorer.work < deadline).then(|| replay(witness, &edit, explorer)).flatten();
        found.map(|found| *witness = found).is_some()
    };
    let mut has_shrunk = true;
    while std::mem::take(&mut has_shrunk) {
        let mut run = witness.play.len() / 4;
        while run > 0 {
            let mut first = 1;
            while first < witness.play.len() / 2 {
                match attempt(&mut witness, Edit::Omit(first..first + run)) {
                    true => has_shrunk = true,
                    false => first += run.div_ceil(4),
                }
            }
            run = if run > 4 { run / 2 } else { run - 1 };
        }
        for turn in 1..witness.play.len() / 2 {
            while let Some(plainer) = plainer_moves(&witness.play, turn)
                && plainer.into_iter().any(|made| attempt(&mut witness, Edit::Replace(turn, made)))
            {
                has_shrunk = true;
            }
        }
    }
    witness
}

fn plainer_moves(play: &Play, turn: usize) -> Option<Vec<Move>> {
    let made = play.moves().nth(2 * turn)?;
    let mut moves = Vec::new();
    if !made.effects.is_empty() {
        moves.push(Move { effects: Effects::default(), ..made.clone() });
    }
    if made.shape.parts().nth(MOST_PARTS).is_none() {
        moves.extend(plainer(&made.shape).into_iter().map(|shape| Move { shape, ..made.clone() }));
    }
    Some(moves)
}

/// Values that are each a little plainer. Some may not have its type.
fn plainer(shape: &Shape) -> Vec<Shape> {
    let (head, parts) = match (shape, shape.as_node()) {
        (&Shape::Int(n), _) => {
            let nearer = [0, 1, 2, n / 2, n.saturating_neg(), n - n.signum()];
            let rank = |n: i64| (n.unsigned_abs(), n < 0);
            let small = nearer.into_iter().take(if n.unsigned_abs() < 32 { 6 } else { 5 });
            return small.filter(|&m| rank(m) < rank(n)).map(Shape::Int).collect();
        }
        (_, Some(node)) => node,
        (_, None) => return Vec::new(),
    };
    let mut shapes = Vec::new();
    match head {
        Head::Text(text) => {
            let without = |index| [&text[..index], &text[index + 1..]].concat().into();
            shapes.extend((0..text.len()).map(without).map(Head::Text).map(Shape::leaf));
        }
        Head::List | Head::Vector | Head::Array => {
            let without = |index| [&parts[..index], &parts[index + 1..]].concat();
            shapes.extend((0..parts.len()).map(|index| Shape::node(head.clone(), without(index))));
        }
        Head::Constructor(_) => {
            let is_data = |part: &&Shape| matches!(part.as_node(), Some((Head::Constructor(_), _)));
            shapes.extend(parts.iter().filter(is_data).cloned());
        }
        _ => {}
    }
    for (index, part) in parts.iter().enumerate() {
        for part in plainer(part) {
            let mut parts = parts.to_vec();
            parts[index] = part;
            shapes.push(Shape::node(head.clone(), parts));
        }
    }
    shapes
}

/// Carries the moves of one play over to another, which lacks some.
struct Carrier<'a> {
    old: &'a Play,
    /// The new number of each move that is kept.
    numbers: ByMove<Option<MoveNumber>>,
}

impl Carrier<'_> {
    fn number(&self, old: MoveNumber) -> Option<MoveNumber> {
        *self.numbers.get(old)?
    }

    /// In place of a handle that is gone, the latest of its type.
    fn handle(&self, handle: Handle, new: &Play) -> Option<Handle> {
        let made = self.old.made(handle)?;
        let fits = |at| positions(new).have_one_type(at, made.position);
        let kept = self.number(handle.made_by).map(|made_by| Handle { made_by, ..handle });
        match kept.filter(|&kept| new.made(kept).is_some_and(|made| fits(made.position))) {
            Some(kept) => Some(kept),
            None if made.shared.is_none() && handle.made_by.side() == new.turn() => {
                Some(Handle::NEW)
            }
            None => new.handles().find(|(_, made)| fits(made.position)).map(|(handle, _)| handle),
        }
    }

    fn shape(&self, shape: &Shape, new: &Play) -> Option<Shape> {
        let mut builder = Builder::default();
        let mut todo = vec![shape];
        while let Some(shape) = todo.pop() {
            match shape.as_node() {
                Some((Head::Shared(_), parts)) => todo.extend(parts),
                Some((&Head::Handle(handle), _)) => {
                    builder.whole(Shape::handle(self.handle(handle, new)?))
                }
                Some((head, parts)) => {
                    builder.open(head.clone(), parts.len());
                    todo.extend(parts.iter().rev());
                }
                None => builder.whole(shape.clone()),
            }
        }
        Some(builder.finish())
    }

    fn carry(&self, made: &Move, new: &Play) -> Option<Move> {
        if let Some(justifier) = made.action.justifier() {
            self.number(justifier)?;
        }
        let action = made.action.map(|number| self.number(number).expect("it was kept"));
        let write = |write: &Write| {
            let (shared, value) = (self.handle(write.shared, new)?, self.shape(&write.value, new)?);
            Some(Write { shared, place: write.place.clone(), value })
        };
        let effects =
            Effects::new(Vec::new(), made.effects.writes().iter().filter_map(write).collect());
        Some(Move { effects, ..Move::new(action, self.shape(&made.shape, new)?) })
    }
}

/// Plays a witness again with a change, passing over the moves that can then not be made.
fn replay(witness: &Witness, edit: &Edit, explorer: &mut Explorer<Holdings>) -> Option<Witness> {
    let rules = Rules { opponent: explorer.opponent, ..Rules::default() };
    let mut node = explorer.root.clone();
    let mut carrier = Carrier { old: &witness.play, numbers: ByMove::default() };
    for (turn, made) in witness.play.moves().step_by(2).enumerate() {
        let (made, is_replaced) = match edit {
            Edit::Omit(turns) if turns.contains(&turn) => (None, false),
            Edit::Replace(at, made) if *at == turn => (Some(made), true),
            _ => (Some(made), false),
        };
        let is_allowed = |made: &Move| {
            node.play
                .admit(made.clone())
                .is_ok_and(|entry| rules.check(&node.play, &entry.played).is_ok())
        };
        let made = made.and_then(|made| carrier.carry(made, &node.play)).filter(is_allowed);
        let next = made.as_ref().map(|_| node.play.next_number());
        carrier.numbers.push(next);
        carrier.numbers.push(next.map(MoveNumber::next));
        match made {
            None if is_replaced => return None,
            None => {}
            Some(made) => {
                let outcome = explorer.try_move(&node, made, 0);
                if !outcome.witnesses.is_empty() {
                    return outcome
                        .witnesses
                        .into_iter()
                        .find(|found| found.only_in == witness.only_in);
                }
                node = outcome.nodes.into_iter().next()?;
            }
        }
    }
    None
}
