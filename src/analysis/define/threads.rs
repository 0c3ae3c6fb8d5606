//! A play taken apart into its [`Thread`]s, one for each `start`.

use super::error::{Clash, MoveInPlay, Replies, Undefinable};
use crate::game::{ByMove, Move, MoveNumber, Play, Position, Side, Target, notation};

/// One thread of one play, numbered as if it were alone.
pub struct Thread<'a> {
    /// The index of its play among those given.
    index: usize,
    play: &'a Play,
    pub moves: ByMove<Move>,
    /// The number that each move has in the play.
    numbers: ByMove<MoveNumber>,
}

/// The thread that a move of a play is in, and its number there.
#[derive(Clone, Copy)]
struct Home {
    thread: usize,
    number: MoveNumber,
}

impl<'a> Thread<'a> {
    /// The threads of the play with this index.
    pub fn all(index: usize, play: &'a Play) -> Result<Vec<Thread<'a>>, Undefinable> {
        let mut threads = Vec::new();
        let mut homes = ByMove::<Home>::default();
        for (number, entry) in play.numbered() {
            let own = match entry.played.action.justifier() {
                Some(justifier) => homes[justifier].thread,
                None => {
                    let (moves, numbers) = Default::default();
                    threads.push(Thread { index, play, moves, numbers });
                    threads.len() - 1
                }
            };
            let thread = &mut threads[own];
            homes.push(Home { thread: own, number: thread.numbers.next_number() });
            let is_foreign = |other: &MoveNumber| homes[*other].thread != own;
            let foreign_target = |control: Option<Target>| control?.question().filter(is_foreign);
            let mut control = entry.played.control;
            if number.side() == Side::Player
                && let Some(other) =
                    foreign_target(control).or(number.previous().filter(is_foreign))
            {
                return Err(Undefinable::Clash([(index, other), (index, number)], Clash::Threads));
            }
            while let Some(question) = foreign_target(control) {
                control = play[question].played.control;
            }
            let made = entry.played.clone().pointing(control);
            thread.moves.push(made.renumbered(|earlier| homes[earlier].number));
            thread.numbers.push(number);
        }
        Ok(threads)
    }

    pub fn position(&self, number: MoveNumber) -> Position {
        self.play[self.numbers[number]].position
    }

    /// The question that a question points at, unless it points at `*`.
    pub fn target(&self, question: MoveNumber) -> Option<MoveNumber> {
        self.moves[question].control?.question()
    }

    /// The error for two threads that a term cannot tell apart, and that differ in this reply.
    pub fn clash(&self, other: &Thread, reply: MoveNumber) -> Undefinable {
        let replies = Replies([self.spelled(reply), other.spelled(reply)]);
        let why = if self.moves.before(reply) == other.moves.before(reply) {
            Clash::SameMoves(replies)
        } else {
            Clash::OnlyPointers(replies)
        };
        Undefinable::Clash([self.in_play(reply), other.in_play(reply)], why)
    }

    /// Where a move is in the plays, or the thread's last move if it ends before that.
    fn in_play(&self, number: MoveNumber) -> MoveInPlay {
        let last = MoveNumber::new(self.moves.len());
        (self.index, self.numbers[number.min(last)])
    }

    fn spelled(&self, number: MoveNumber) -> Option<String> {
        Some(notation::bare(self.play, *self.numbers.get(number)?))
    }
}
