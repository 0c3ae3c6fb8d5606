//! Innocence: after the same view, Opponent makes the same move.

use super::{Move, MoveNumber, Play, Side};
use std::hash::BuildHasher;

/// Opponent's view and a move after it, with each justifier named by its place in the view.
struct InView {
    view: Vec<Move<Option<usize>>>,
    next: Move<Option<usize>>,
}

impl InView {
    fn of(play: &Play, length: usize, next: &Move) -> InView {
        let view: Vec<MoveNumber> = play.view(length, Side::Opponent).collect();
        let place = |number: MoveNumber| view.binary_search_by(|seen| number.cmp(seen)).ok();
        let relative = |made: &Move| made.clone().pointing(None).renumbered(place);
        InView {
            view: view.iter().map(|&number| relative(&play[number].played)).collect(),
            next: relative(next),
        }
    }
}

/// Opponent's first move after the same view as this next one, if that move was different.
pub fn contradicted_move(play: &Play, made: &Move) -> Option<MoveNumber> {
    // Digests rule out most earlier views, so that only the likely ones are spelled out.
    let digests = view_digests(play)?;
    let mut now = None;
    for length in (2..play.len()).step_by(2) {
        if digests.last() != Some(&digests[length / 2]) {
            continue;
        }
        let now = now.get_or_insert_with(|| InView::of(play, play.len(), made));
        let earlier = MoveNumber::after(length);
        let then = InView::of(play, length, &play[earlier].played);
        if then.view == now.view {
            return (then.next != now.next).then_some(earlier);
        }
    }
    None
}

/// A digest of Opponent's view at the outset, and after each of Player's moves.
fn view_digests(play: &Play) -> Option<Vec<u64>> {
    let mut digests = vec![0u64];
    for (_, entry) in play.numbered().skip(1).step_by(2) {
        let justifier = entry.played.action.justifier()?;
        let before = digests[justifier.moves_before() / 2];
        let theirs = &play[justifier];
        let parts =
            (before, theirs.position, &theirs.played.shape, entry.position, &entry.played.shape);
        let hash = rustc_hash::FxBuildHasher.hash_one(parts);
        digests.push(hash ^ before.rotate_left(17).wrapping_add(1));
    }
    Some(digests)
}
