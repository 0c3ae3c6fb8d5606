//! A [`Key`]: the digest of a node's state, in which no move has its number.

use crate::game::{FunctionNumber, MoveNumber, Play, Position};
use crate::lang::Which;
use crate::machine::{Digest, Token};
use rustc_hash::FxHashMap;

/// What a key calls a question or one of Opponent's functions: how many were met before it.
#[derive(Clone, Copy, Hash)]
pub struct Name(u32);

#[derive(PartialEq, Eq, Hash)]
enum Named {
    Question(MoveNumber),
    OpponentFunction(MoveNumber, FunctionNumber),
}

/// What a key is a digest of.
#[derive(Hash)]
#[repr(u8)] // so that its kind is one byte to hash
pub enum Part {
    /// Which term is followed alone, if one is, and whether there has been a move.
    Node {
        alone: Option<Which>,
        started: bool,
    },
    /// A function or a handle that Opponent holds. Each machine's value for it follows.
    Held(Position),
    /// A question that Opponent may answer or point at.
    Reachable(Name),
    /// A question to the function here. What waits at it follows, or else where it points.
    Question(Position),
    Pointer(Option<Name>),
    OpponentFunction(Name, Position),
    /// The question that a context works for.
    Root(Name),
    /// A token that mentions no move.
    Machine(Token),
}

/// Digests a state, naming each move by when it is first met.
pub struct Key<'a> {
    play: &'a Play,
    pub digest: Digest,
    names: FxHashMap<Named, Name>,
    /// Questions that have been named and not yet described.
    pub todo: Vec<MoveNumber>,
    pub work: u64,
}

impl<'a> Key<'a> {
    pub fn new(play: &'a Play) -> Key<'a> {
        Key {
            play,
            digest: Digest::default(),
            names: FxHashMap::default(),
            todo: Vec::new(),
            work: 0,
        }
    }

    fn name(&mut self, named: Named) -> Name {
        let next = Name(self.names.len() as u32);
        *self.names.entry(named).or_insert(next)
    }

    pub fn name_question(&mut self, question: MoveNumber) -> Name {
        let known = self.names.len();
        let name = self.name(Named::Question(question));
        if self.names.len() > known {
            self.todo.push(question);
        }
        name
    }

    pub fn add(&mut self, token: Token) {
        self.work += 1;
        let part = match token {
            Token::Foreign(n, k) => {
                let position = *k.among(&self.play[n].brings).expect("Opponent gave it");
                Part::OpponentFunction(self.name(Named::OpponentFunction(n, k)), position)
            }
            Token::Root(root) => Part::Root(self.name_question(root)),
            token => Part::Machine(token),
        };
        self.digest.add(part);
    }
}
