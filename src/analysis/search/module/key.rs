//! The [`key`] of a node in a search on modules.

use super::Holdings;
use crate::analysis::search::key::{Key, Part};
use crate::analysis::search::node::Node;
use crate::game::{Opponent, Side};
use crate::machine::{Held, MlMachine, Reader};

pub fn key(node: &Node<Holdings>, opponent: Opponent) -> (u128, u64) {
    let play = &node.play;
    let mut key = Key::new(play);
    let mut readers: Vec<Reader> = node.machines.iter().flatten().map(MlMachine::reader).collect();
    let mut spell = |key: &mut Key, held| {
        for reader in &mut readers {
            reader.spell(held, &mut |token| key.add(token));
        }
    };
    key.digest.add((play.is_empty(), node.held.unfinished.is_some()));
    // Such a node has one move at most, and is not worth meeting again.
    if node.must_pass_on(opponent) {
        key.digest.add(play.moves().collect::<Vec<_>>());
    }
    for holding in node.held.all.iter().chain(&node.held.unfinished) {
        key.digest.add(Part::Held(holding.position));
        spell(&mut key, holding.held);
    }
    for question in node.answerable(opponent) {
        let name = key.name_question(question);
        key.digest.add((Part::Reachable(name), Some(question) == play.current().question()));
    }
    while let Some(number) = key.todo.pop() {
        key.digest.add(Part::Question(play[number].function));
        if number.side() == Side::Player {
            spell(&mut key, Held::Question(number));
        }
        // With `callcc` a client goes where it likes, but for an exception that it cannot catch.
        if opponent != Opponent::Rce {
            let caller = play.caller(number).question().map(|caller| key.name_question(caller));
            key.digest.add(Part::Pointer(caller));
        }
    }
    (key.digest.finish(), key.work)
}
