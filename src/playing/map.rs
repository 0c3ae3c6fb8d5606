//! The map of a strategy: the worlds of one program, with the open play as a path through them.

use super::{Playthrough, proofs};
use crate::analysis::{Claim, Obstacle};
use crate::diagram::{self, Role, Scene, svg};
use crate::game::{Action, Move, Transitions, notation};
use serde::{Deserialize, Serialize};

/// The work that finding the worlds may take: a few seconds.
const MOST_WORK: u64 = 30_000_000;

/// A map as the page shows it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Map {
    /// SVG, in which an edge that can be taken has its index among the `ways` as `data-way`.
    pub picture: String,
    pub ways: Vec<Way>,
    /// What the names of functions stand for.
    pub legend: Vec<String>,
    /// How many of the play's moves are on it, if not all that have a reply.
    pub followed: Option<usize>,
}

/// How to take an edge.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Way {
    pub position: u32,
    pub is_exceptional: bool,
    /// The move in the notation, if a value was found for it.
    pub made: Option<String>,
}

#[derive(Debug, thiserror::Error)]
pub enum NoMap {
    #[error("there is no program")]
    NoProgram,
    #[error("{0}")]
    Stuck(String),
    #[error("it has too many worlds to draw")]
    TooLarge,
}

impl Playthrough {
    pub(super) fn transitions(&self) -> Result<Transitions, NoMap> {
        let session = self.replay.session().ok_or(NoMap::NoProgram)?;
        let (play, rules) = (session.play(), self.rules());
        let claim = Claim::survey(&session.program, rules.opponent);
        let proof = claim.prove(&mut |work| work < MOST_WORK).map_err(|why| match why {
            Obstacle::OutOfTime | Obstacle::TooLarge => NoMap::TooLarge,
            _ => NoMap::Stuck(proofs::stuck(&why, self.document.played_texts())),
        })?;
        let mut choices = self.choices();
        choices.retain(|choice| choice.forbidden(play, rules).is_none());
        choices.sort_by_key(|choice| !choice.is_expected(play));
        let actions: Vec<Action> = choices.iter().map(|choice| choice.proposed.action).collect();
        proof.transitions_along(Some((play, &actions))).ok_or(NoMap::TooLarge)
    }

    pub fn map(&self) -> Result<Map, NoMap> {
        let mut transitions = self.transitions()?;
        let legend = std::mem::take(&mut transitions.legend);
        let Scene { width, height, groups, .. } = diagram::worlds(&transitions);
        let choices = self.choices();
        let mut picture = format!("<svg class=\"scene\" width=\"{width}\" height=\"{height}\">");
        let mut ways = Vec::new();
        for group in &groups {
            let Role::Edge(index) = group.role else {
                svg::group(group, &mut picture);
                continue;
            };
            let (edge, route) = (&transitions.edges[index], &transitions.route);
            let class = if route.taken.contains(&index) { "edge taken" } else { "edge" };
            picture += &format!("<g class=\"{class}\"");
            if let Some((action, shape)) = route.open.get(&index)
                && let Some(choice) = choices.iter().find(|it| it.proposed.action == *action)
            {
                let label = svg::escape(&format!("Take the edge {} / {}", edge.heard, edge.said));
                let way = ways.len();
                picture += &format!(" data-way=\"{way}\" role=\"button\" tabindex=\"0\"");
                picture += &format!(" aria-label=\"{label}\"");
                ways.push(Way {
                    position: choice.offer.position.0,
                    is_exceptional: matches!(action, Action::Exn(_)),
                    made: shape.clone().map(|it| notation::script(&[Move::new(*action, it)])),
                });
            }
            picture += ">";
            svg::marks(&group.marks, &mut picture);
            picture += "</g>";
        }
        let followed = 2 * transitions.route.taken.len();
        let followed = (followed + 1 < self.length()).then_some(followed);
        Ok(Map { picture: picture + "</svg>", ways, legend, followed })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::Document;
    use crate::lang::Language;
    use crate::playing::REPLY_STEPS;

    fn played(text: &str, language: Language, moves: &str) -> Playthrough {
        let steps = notation::parse_in(moves, language).unwrap();
        let moves = steps.into_iter().map(|step| step.proposed).collect();
        let document = Document { moves, ..Document::new(text).in_language(language) };
        Playthrough::settled(document, REPLY_STEPS)
    }

    /// What holds after each of Opponent's moves.
    fn visited(playthrough: &Playthrough) -> Vec<String> {
        let Transitions { worlds, edges, route, .. } = playthrough.transitions().unwrap();
        route.taken.iter().map(|&edge| worlds[edges[edge].to].join(", ")).collect()
    }

    const LATCH: &str = "let on = ref false in fun n -> if n = 77 then on := not !on; !on";

    #[test]
    fn the_path_goes_by_the_values_of_the_play_and_by_its_threads() {
        let moves = "start; call 2.1 5; call 2.1 77; start; call 2.1 0; call 8.1 0; call 2.1 77";
        let [off, on] = ["on = false", "on = true"];
        assert_eq!(
            visited(&played(LATCH, Language::Paper, moves)),
            [off, off, on, off, on, off, off]
        );
    }

    #[test]
    fn the_path_goes_through_callbacks_loops_and_a_clients_exceptions() {
        let module = "include (struct type state = Idle | Busy | Done let s = ref Idle \
            let rec count n = if n > 0 then count (n - 1) \
            let run f = s := Busy; count (f ()); s := Done \
            end : sig val run : (unit -> int) -> unit end)";
        let moves = "start; call run fn; ret 4 3; call run fn; exn 8 Exit";
        let worlds = visited(&played(module, Language::Ocaml, moves));
        assert_eq!(worlds.len(), 5, "{worlds:?}");
        assert!(worlds[0] != worlds[1] && worlds[1] != worlds[2] && worlds[2] != worlds[0]);
        assert_eq!([&worlds[3], &worlds[4]], [&worlds[1]; 2]);
    }

    #[test]
    fn each_open_edge_has_a_move_that_takes_it() {
        let before = played(LATCH, Language::Paper, "start");
        let (map, open) = (before.map().unwrap(), before.transitions().unwrap().route.open);
        let mut taken = Vec::new();
        for way in &map.ways {
            let moves = format!("start; {}", way.made.as_ref().unwrap());
            taken
                .push(played(LATCH, Language::Paper, &moves).transitions().unwrap().route.taken[1]);
        }
        taken.sort();
        assert_eq!(taken.len(), 3);
        assert_eq!(taken, Vec::from_iter(open.into_keys()));
    }

    #[test]
    fn a_program_that_can_fail_has_a_map() {
        let moves = "start; call 2.1 1; call 2.1 0";
        let map = played("fun n -> assert (n > 0)", Language::Paper, moves).map().unwrap();
        assert_eq!((map.followed, map.ways.len()), (None, 0));
        let before = played("fun n -> assert (n <> 9)", Language::Paper, "start").map().unwrap();
        assert!(before.picture.contains(">it may fail<"));
        assert!(before.ways.iter().any(|way| way.made.as_deref() == Some("call 2.1 9")));
    }
}
