//! Following one play through a proof's worlds, for its picture. The play's own values are known
//! of the unknowns, so as a rule one path is left. No verdict rests on this.

use super::{Arrival, Consequences, Kind, Known, Made, Rules, State};
use crate::analysis::prove::Obstacle;
use crate::analysis::prove::arithmetic::{Fact, Knowledge, Polynomial};
use crate::analysis::prove::symbolic::{Control, Head, Heap, Path, Region, Sort, Stance, Value};
use crate::game::ml::{self, MlForm};
use crate::game::{
    Action, Entry, Form, FunctionNumber, Move, MoveNumber, Play, Position, Shape, Side,
};
use crate::lang::Which;
use crate::lang::core::Tag;
use std::rc::Rc;

/// The most trails that are kept while the play does not decide between them.
const MOST_TRAILS: usize = 8;
/// The most recursive calls at which one reply may pause.
const MOST_PAUSES: usize = 200;

/// All that one of Player's moves leaves behind.
pub(super) struct Aftermath {
    /// The chain that the reply ran on, and after it any new region.
    pub regions: Vec<Region>,
    /// What Opponent gets, each with its chain as indices into those.
    pub held: Vec<(State, Vec<usize>)>,
    pub knowledge: Knowledge,
}

/// One of Opponent's moves and Player's reply, as the picture knows them.
pub struct Exchange {
    pub before: Vec<Region>,
    pub heard: Kind,
    pub made: Made,
}

/// Something that Opponent holds, with the move that uses it and its regions.
struct Holding {
    action: Action,
    state: State,
    chain: Vec<usize>,
}

/// One way in which a play may have gone.
#[derive(Clone)]
pub struct Trail {
    pub exchanges: Vec<Rc<Exchange>>,
    regions: Vec<Region>,
    holdings: Vec<Rc<Holding>>,
    knowledge: Knowledge,
}

/// A reply to one of Opponent's values.
struct Outcome {
    exchange: Exchange,
    aftermath: Aftermath,
    value: (Position, Value),
}

impl Consequences {
    /// A failure is no move, but has an edge on a map.
    pub(super) fn note_failure(&mut self, knowledge: &Knowledge) {
        let (stance, knowledge) = (Stance::Stopped, knowledge.clone());
        self.moves.push(Made { stance, answer: None, chain: Vec::new(), has_fresh: false });
        if let Some(aftermaths) = &mut self.aftermaths {
            aftermaths.push(Aftermath { regions: Vec::new(), held: Vec::new(), knowledge });
        }
    }
}

impl Trail {
    fn holding(&self, action: Action) -> Option<&Holding> {
        let action =
            if let Action::Exn(question) = action { Action::Ret(question) } else { action };
        self.holdings.iter().map(Rc::as_ref).find(|holding| holding.action == action)
    }
}

/// An arrival's state with new variables, which are known to have its values.
fn instantiated(Arrival { state, arguments, mut knowledge, .. }: Arrival) -> (State, Knowledge) {
    let variables: Vec<Polynomial> = arguments.iter().map(|_| knowledge.fresh().into()).collect();
    for (variable, argument) in variables.iter().zip(&arguments) {
        knowledge.assume(&Fact::equal(variable, argument));
    }
    (state.at(&variables), knowledge)
}

/// Whether a move of the rules could be this one of a play.
fn is_like(made: &Made, reply: &Entry, answer: Position) -> bool {
    match (made.stance, reply.played.action) {
        (Stance::Asking, Action::Call(..)) => made.answer == Some(answer),
        (Stance::Returning, Action::Ret(_)) | (Stance::Raising, Action::Exn(_)) => true,
        _ => false,
    }
}

impl Rules<'_> {
    /// The trails of the longest beginning of a play that can be followed.
    pub fn follow(&self, play: &Play, handles: &[Known]) -> Vec<Trail> {
        let holding = |Arrival { state, .. }| {
            Rc::new(Holding { action: Action::Start, state, chain: Vec::new() })
        };
        let mut trails = vec![Trail {
            exchanges: Vec::new(),
            regions: Vec::new(),
            holdings: self.start().into_iter().flatten().map(holding).collect(),
            knowledge: Knowledge::new(self.ledger.clone()),
        }];
        for reply in play.numbers().filter(|number| number.side() == Side::Player) {
            let longer = trails.iter().map(|trail| self.continued(trail, play, reply, handles));
            match longer.collect::<Option<Vec<_>>>().map(|longer| longer.concat()) {
                Some(longer) if (1..=MOST_TRAILS).contains(&longer.len()) => trails = longer,
                _ => break,
            }
        }
        trails
    }

    /// The exchanges that an action could begin next, each with a move that does, if one is found.
    pub fn ways_on(
        &self,
        trail: &Trail,
        action: Action,
        handles: &[Known],
    ) -> Vec<(Exchange, Option<Move>)> {
        let way = |Outcome { exchange, aftermath, value: (at, value) }| {
            let solved = self.solved(&[(action, at, value)], &aftermath.knowledge);
            (exchange, solved.and_then(|mut moves| moves.pop()))
        };
        self.outcomes(trail, action, None, handles).into_iter().flatten().map(way).collect()
    }

    /// What becomes of a trail by the exchange that ends with this reply.
    fn continued(
        &self,
        trail: &Trail,
        play: &Play,
        number: MoveNumber,
        handles: &[Known],
    ) -> Option<Vec<Trail>> {
        let (heard, reply) = (&play[number.previous()?].played, &play[number]);
        let answer = self.arena.ends(reply.function).1;
        let outcomes = self.outcomes(trail, heard.action, Some(&heard.shape), handles)?;
        let used = trail.holding(heard.action)?;
        let extended = |Outcome { exchange, aftermath, .. }| {
            // A handle that is given back may bring regions, which are not kept track of.
            let ran_on = aftermath.regions.len() - usize::from(exchange.made.has_fresh);
            (ran_on == used.chain.len()).then_some(())?;
            let mut trail = Trail { knowledge: aftermath.knowledge, ..trail.clone() };
            let places: Vec<usize> =
                used.chain.iter().copied().chain([trail.regions.len()]).collect();
            for (region, &place) in aftermath.regions.into_iter().zip(&places) {
                match trail.regions.get_mut(place) {
                    Some(old) => *old = region,
                    None => trail.regions.push(region),
                }
            }
            let mut functions = FunctionNumber::all().zip(&reply.brings);
            for (state, chain) in aftermath.held {
                let action = match state.kind {
                    Kind::Function(Some(at)) => {
                        Action::Call(number, functions.next().filter(|it| *it.1 == at)?.0)
                    }
                    Kind::Waiting(_) => Action::Ret(number),
                    _ => continue,
                };
                let chain = chain.into_iter().map(|index| places[index]).collect();
                trail.holdings.push(Rc::new(Holding { action, state, chain }));
            }
            trail.exchanges.push(Rc::new(exchange));
            Some(trail)
        };
        let alike = outcomes.into_iter().filter(|it| is_like(&it.exchange.made, reply, answer));
        alike.map(extended).collect()
    }

    /// The replies to an action, with this value or with any.
    fn outcomes(
        &self,
        trail: &Trail,
        action: Action,
        shape: Option<&Shape>,
        handles: &[Known],
    ) -> Option<Vec<Outcome>> {
        let holding = trail.holding(action)?;
        let chain = holding.chain.iter().map(|&place| trail.regions[place].clone()).collect();
        let heap = Heap { chain, new: Region::default() };
        let held = State { heap, ..holding.state.clone() };
        let arrival = self.arrival(&held, trail.knowledge.clone()).ok()?;
        let before = arrival.state.heap.chain.clone();
        let (state, knowledge) = instantiated(arrival);
        let at = match (action, state.kind) {
            (Action::Exn(_), _) => self.arena.ml()?.raised(Side::Opponent),
            (_, Kind::Function(at)) => self.arena.ends(at?).0,
            (_, Kind::Waiting(at)) => at?,
            _ => return None,
        };
        let mut outcomes = Vec::new();
        let path = Path::new(state.heap.clone(), knowledge);
        for (values, mut path) in self.inputs(Some(at), path, handles).ok()? {
            if shape.is_some_and(|it| !self.fits(at, &values[0], it, &mut path.knowledge)) {
                continue;
            }
            let found = self.replies(&state, action, values.clone(), path).ok()?;
            for (made, aftermath) in found.moves.into_iter().zip(found.aftermaths?) {
                let exchange = Exchange { before: before.clone(), heard: state.kind, made };
                outcomes.push(Outcome { exchange, aftermath, value: (at, values[0].clone()) });
            }
        }
        Some(outcomes)
    }

    /// Runs a reply to its end, through any pauses.
    fn replies(
        &self,
        state: &State,
        action: Action,
        values: [Value; 2],
        path: Path,
    ) -> Result<Consequences, Obstacle> {
        let mut found = Consequences { aftermaths: Some(Vec::new()), ..Consequences::default() };
        match (action, state.kind) {
            (Action::Exn(_), _) => {
                self.give_back(state, values.map(Control::Raise), path, &mut found)?
            }
            (_, Kind::Function(at)) => {
                let apply = |which: Which, function: &Value| {
                    Control::Apply(function.clone(), vec![values[which as usize].clone()])
                };
                self.ask(state, at.map(|at| self.arena.ends(at).1), path, apply, &mut found)?
            }
            _ => self.give_back(state, values.map(Control::Return), path, &mut found)?,
        }
        for _ in 0..MOST_PAUSES {
            let is_paused = |arrival: &Arrival| arrival.state.kind == Kind::Running;
            found.arrivals.retain(is_paused);
            let Some(paused) = found.arrivals.pop() else { return Ok(found) };
            let (state, knowledge) = instantiated(paused);
            self.resume(&state, Path::new(state.heap.clone(), knowledge), &mut found)?;
        }
        Err(Obstacle::TooLarge)
    }

    /// Whether a value could be this one of a play. If so, its integers become known.
    fn fits(&self, at: Position, value: &Value, shape: &Shape, known: &mut Knowledge) -> bool {
        let code = match (shape, shape.as_node()) {
            (&Shape::Int(integer), _) => Some(integer),
            (_, Some((&ml::Head::Bool(truth), _))) => Some(truth.into()),
            (_, Some((&ml::Head::Char(byte), _))) => Some(byte.into()),
            _ => None,
        };
        match (value, code) {
            (Value::Literal(literal), Some(code)) => return *literal == code,
            (Value::Scalar(Sort::Int, unknown), Some(code)) => {
                known.assume(&Fact::equal(unknown, &code.into()));
                return true;
            }
            (Value::Scalar(..), _) => return true,
            _ => {}
        }
        let mut part = |at, index: u32, shape| {
            value.parts().get(index as usize).is_none_or(|it| self.fits(at, it, shape, known))
        };
        let Some(ml) = self.arena.ml() else {
            return match (self.arena.form(at), shape) {
                (Form::Product(left, right), Shape::Pair(first, second)) => {
                    part(left, 0, first) && part(right, 1, second)
                }
                (Form::Sum(left, right), Shape::Inj(tag, inner)) => {
                    let (block, at) = if *tag == Tag::In1 { (0, left) } else { (1, right) };
                    value.head() == Some(&Head::Block(block)) && part(at, 0, inner)
                }
                _ => true,
            };
        };
        let (MlForm::Data(cases), Some((head, shapes))) = (ml.form(at), shape.as_node()) else {
            return true;
        };
        cases.iter().find(|case| case.head == *head).is_none_or(|case| match case.is_constant() {
            true => *value == Value::Literal(case.tag.into()),
            false => {
                let mut slots = case.slots.iter().zip(shapes);
                value.head() == Some(&Head::Block(case.tag))
                    && slots.all(|(slot, shape)| part(slot.position, slot.field, shape))
            }
        })
    }
}
