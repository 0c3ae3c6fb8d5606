//! A [`Plan`]: plays merged into one tree of [`Node`]s, each an [`Event`] and the [`Deed`] that
//! follows it.
//!
//! A term learns where one of Opponent's questions points by throwing an exception from it, and if
//! the question points at `*` nothing comes back. So `*` in a play stands for any pointer, and a
//! pointer is probed only when none of the plays that are still possible has `*` there.

use super::Undefinable;
use crate::game::{Action, Move, Play, Position, Side, Target, notation};
use std::collections::BTreeMap;

/// What brings control to the term. Its numbers are those of nodes.
pub enum Event {
    /// One of Opponent's moves; its control pointer is left out.
    Heard(Move, Position),
    /// The probe has come to the handler around this question of Player's.
    Probed(usize),
}

pub enum Deed {
    Reply(Move, Position),
    /// Throw the probe from this question of Opponent's.
    Probe(usize),
}

pub struct Node {
    pub parent: Option<usize>,
    /// The number of Opponent's move in its thread.
    pub number: usize,
    pub event: Event,
    pub deed: Deed,
}

/// Parents come first. In the moves of a node, Opponent's move is named by the node that heard it
/// and Player's by the node that made it.
pub type Plan = Vec<Node>;

/// One thread of one play, numbered as if it were alone.
struct Thread<'a> {
    index: usize,
    play: &'a Play,
    moves: Vec<Move>,
    /// From index 1, the number that each move has in the play.
    numbers: Vec<usize>,
}

impl Thread<'_> {
    fn place(&self, number: usize) -> (usize, usize) {
        (self.index, self.numbers[number.min(self.moves.len())])
    }

    fn reply(&self, number: usize) -> String {
        self.numbers
            .get(number)
            .map_or("nothing".into(), |&number| format!("`{}`", notation::bare(self.play, number)))
    }

    fn position(&self, number: usize) -> Position {
        self.play[self.numbers[number]].position
    }
}

fn threads(index: usize, play: &Play) -> Result<Vec<Thread<'_>>, Undefinable> {
    let mut threads: Vec<Thread> = Vec::new();
    // For each move, its thread and its number there.
    let mut homes = vec![(0, 0)];
    for (number, entry) in play.numbered() {
        let home =
            entry.played.action.justifier().map_or(threads.len(), |justifier| homes[justifier].0);
        if home == threads.len() {
            threads.push(Thread { index, play, moves: Vec::new(), numbers: vec![0] });
        }
        homes.push((home, threads[home].numbers.len()));
        let mut control = entry.played.control;
        let foreign = |control: Option<Target>| {
            control?.question().filter(|&question| homes[question].0 != home)
        };
        if Side::of(number) == Side::Player
            && (homes[number - 1].0 != home || foreign(control).is_some())
        {
            let other = foreign(control).unwrap_or(number - 1);
            return Err(Undefinable::Clash(
                [(index, other), (index, number)],
                "they are in different threads, and a strategy keeps its threads apart".into(),
            ));
        }
        while let Some(question) = foreign(control) {
            control = play[question].played.control;
        }
        threads[home]
            .moves
            .push(entry.played.clone().pointing(control).renumbered(|number| homes[number].1));
        threads[home].numbers.push(number);
    }
    Ok(threads)
}

/// The plays that agree with all that is known when an event has happened.
struct Branch<'a> {
    threads: Vec<&'a Thread<'a>>,
    parent: Option<usize>,
    number: usize,
    event: Event,
    /// From index 1, the node of each move so far.
    nodes: Vec<usize>,
    /// Opponent's questions whose pointers have not been probed. That of `start` cannot be felt.
    unprobed: Vec<usize>,
}

pub fn plan(plays: &[Play]) -> Result<Plan, Undefinable> {
    let threads: Vec<Vec<Thread>> = plays
        .iter()
        .enumerate()
        .map(|(index, play)| threads(index, play))
        .collect::<Result<_, _>>()?;
    let mut plan = Plan::new();
    let mut todo = hearings(&threads.iter().flatten().collect::<Vec<_>>(), None, &[0], &[]);
    while let Some(Branch { threads, parent, number, event, mut nodes, mut unprobed }) = todo.pop()
    {
        let replying: Vec<&Thread> =
            threads.iter().copied().filter(|thread| thread.moves.len() > number).collect();
        let Some(&first) = replying.first() else { continue };
        let id = plan.len();
        nodes.resize(number + 1, id);
        let target = |thread: &Thread, question: usize| {
            thread.moves[question - 1].control.and_then(Target::question)
        };
        let safe = unprobed
            .iter()
            .position(|&question| replying.iter().all(|thread| target(thread, question).is_some()));
        let deed = if let Some(question) = safe.map(|index| unprobed.remove(index)) {
            let mut targets = BTreeMap::<usize, Vec<&Thread>>::new();
            threads.iter().for_each(|&thread| {
                target(thread, question)
                    .into_iter()
                    .for_each(|to| targets.entry(to).or_default().push(thread))
            });
            todo.extend(targets.into_iter().rev().map(|(to, threads)| Branch {
                threads,
                parent: Some(id),
                number,
                event: Event::Probed(nodes[to]),
                nodes: nodes.clone(),
                unprobed: unprobed.clone(),
            }));
            Deed::Probe(nodes[question])
        } else {
            if let Some(other) =
                threads.iter().find(|thread| thread.moves.get(number) != Some(&first.moves[number]))
            {
                return Err(clash(first, other, number + 1));
            }
            nodes.push(id);
            todo.extend(hearings(&threads, Some(id), &nodes, &unprobed));
            Deed::Reply(
                first.moves[number].clone().renumbered(|number| nodes[number]),
                first.position(number + 1),
            )
        };
        plan.push(Node { parent, number, event, deed });
    }
    Ok(plan)
}

/// A branch for each move that Opponent makes next in some thread, the first of them last.
fn hearings<'a>(
    threads: &[&'a Thread<'a>],
    parent: Option<usize>,
    nodes: &[usize],
    unprobed: &[usize],
) -> Vec<Branch<'a>> {
    let number = nodes.len();
    let mut moves = BTreeMap::<Move, Vec<&Thread>>::new();
    for &thread in threads.iter().filter(|thread| thread.moves.len() >= number) {
        moves.entry(thread.moves[number - 1].clone().pointing(None)).or_default().push(thread);
    }
    let branch = |(heard, threads): (Move, Vec<&'a Thread<'a>>)| {
        let unprobed = unprobed
            .iter()
            .copied()
            .chain(matches!(heard.action, Action::Call(..)).then_some(number))
            .collect();
        let event =
            Event::Heard(heard.renumbered(|number| nodes[number]), threads[0].position(number));
        Branch { threads, parent, number, event, nodes: nodes.to_vec(), unprobed }
    };
    moves.into_iter().rev().map(branch).collect()
}

fn clash(one: &Thread, other: &Thread, number: usize) -> Undefinable {
    let replies = format!(
        "Player replies {} in one and {} in the other",
        one.reply(number),
        other.reply(number)
    );
    let why = match one.moves[..number - 1] == other.moves[..number - 1] {
        true => format!("after the same moves, {replies}"),
        false => format!(
            "{replies}, but the moves before differ only in pointers, and a term that tests a pointer has no reply when it is `*`"
        ),
    };
    Undefinable::Clash([one.place(number), other.place(number)], why)
}
