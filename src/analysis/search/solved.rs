//! Trying a play whose integers have been solved for.

use super::Witness;
use super::explorer::Explorer;
use super::space::Space;
use crate::game::{Action, Move};

/// The most answers that are added to complete a play, for the Opponent who must.
const MOST_ANSWERS: usize = 64;

/// The witnesses on the way, if Opponent makes these moves and then answers all that is open.
pub fn witnesses<S: Space>(moves: Vec<Move>, explorer: &mut Explorer<S>) -> Vec<Witness> {
    let mut nodes = vec![explorer.root.clone()];
    let planned = moves.into_iter().map(Some).chain(std::iter::repeat_n(None, MOST_ANSWERS));
    for planned in planned {
        let mut longer = Vec::new();
        for node in nodes {
            let answer = || {
                let action = Action::Ret(node.play.current().question()?);
                Some(Move::new(action, node.play.plainest(action)?))
            };
            let Some(made) = planned.clone().or_else(answer) else { continue };
            if explorer.allows(&node.play, &made) {
                let outcome = explorer.try_move(&node, made, 0);
                if !outcome.witnesses.is_empty() {
                    return outcome.witnesses;
                }
                longer.extend(outcome.nodes);
            }
        }
        nodes = longer;
    }
    Vec::new()
}
