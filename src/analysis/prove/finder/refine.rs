//! What a new state shows that the abstraction must forget, if the states are to be few.

use crate::analysis::prove::Obstacle;
use crate::analysis::prove::rules::{Abstraction, Arrival};
use crate::analysis::prove::symbolic::{Code, Head, Site, Sort, Value};
use crate::lang::Which;

/// Blocks that nest deeper than this are taken to be a list or a tree that grows.
const DEEPEST_DATA: usize = 4;
/// A frame that a stack has so often is taken to be of a recursion.
const REPEATS: usize = 3;

/// An obstacle means that the attempt should begin again, if the abstraction can get round it.
pub fn learn(arrival: &Arrival, codes: &[Code; 2], into: &mut Abstraction) -> Result<(), Obstacle> {
    let state = &arrival.state;
    for slot in arrival.slots.iter().filter(|slot| slot.site != Site::Nowhere) {
        match slot.sort {
            Sort::Int => into.numeric.insert(slot.site),
            Sort::Data => into.coded.insert(slot.site),
            Sort::Opaque | Sort::Identity => false,
        };
    }
    let cells = state.heap.chain.iter().chain([&state.heap.new]).flat_map(|it| it.cells.iter());
    let mut todo: Vec<_> = cells.map(|cell| (&cell.value, cell.site, cell.which)).collect();
    let [left, right] = Which::BOTH.map(|which| {
        let growing = todo.iter().filter(move |(value, _, own)| *own == which && is_growing(value));
        growing.map(|(_, site, _)| *site).collect::<Vec<_>>()
    });
    let relayed = into.relayed.len();
    into.relayed.extend(left.into_iter().zip(right).map(<[Site; 2]>::from));
    let mut recursions = Vec::new();
    for (which, pose) in Which::BOTH.into_iter().zip(&state.poses) {
        todo.extend(pose.all().map(|value| (value, state.site_of_values(which), which)));
        for frame in &pose.stack {
            let count = || pose.stack.iter().filter(|other| other.head() == frame.head()).count();
            if let Some(&Head::Frame(step)) = frame.head()
                && count() >= REPEATS.max(into.patience as usize)
            {
                recursions.push((which, codes[which as usize].origin(step).1));
            }
        }
    }
    into.cuts.extend(&recursions);
    if let Some(&(which, function)) = recursions.first() {
        return Err(Obstacle::Recurs(which, function));
    } else if into.relayed.len() > relayed {
        return Err(Obstacle::TooLarge);
    }
    while let Some((value, site, which)) = todo.pop() {
        let code = &codes[which as usize];
        if code.language.is_ml() && site != Site::Nowhere && depth(value) > DEEPEST_DATA {
            into.coded.insert(site);
        }
        let part = |(index, part)| (part, value.site_of_part(index, site, which, code), which);
        todo.extend(value.parts().iter().enumerate().map(part));
    }
    Ok(())
}

fn depth(value: &Value) -> usize {
    match value.head() {
        Some(Head::Block(_)) => 1 + value.parts().iter().map(depth).max().unwrap_or(0),
        _ => 0,
    }
}

/// Whether it is a long list of functions, or a function that has been wrapped in itself again and
/// again.
fn is_growing(value: &Value) -> bool {
    fn nesting(value: &Value, head: Option<&Head>) -> usize {
        let inner = value.parts().iter().map(|part| nesting(part, head)).max();
        usize::from(value.head() == head) + inner.unwrap_or(0)
    }
    match value.head() {
        Some(Head::Closure(_) | Head::Partial) => nesting(value, value.head()) >= REPEATS,
        _ => depth(value) >= DEEPEST_DATA && value.code().is_none() && is_list(value),
    }
}

fn is_list(value: &Value) -> bool {
    matches!(value.parts(), [_, rest] if is_list(rest)) || *value == Value::Literal(0)
}
