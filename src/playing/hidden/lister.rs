//! The [`Lister`]: it gives each hidden move its component, its label and its words.

use super::sentence::{self, Event};
use super::{COMPONENTS, Columns, Component, HiddenMove, ListedMove};
use crate::denotation::{self, Exposed, ExposedMove, ExposedNumber, Site, SiteKind};
use crate::diagram::{Label, MoveId};
use crate::game::{Action, Arena, HiddenNumber, Move, Position, Shape, Target, notation};
use crate::lang::Spelling;
use crate::lang::core::Constant;
use std::collections::{HashMap, HashSet};

/// How finely components are told apart.
#[derive(Clone, Copy, PartialEq)]
enum Grain {
    Thread,
    Site,
    Kind,
}

/// What the moves of one component have in common.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Thread(HiddenNumber),
    Site(usize),
    /// The constant; a cut has none.
    Kind(Option<Constant>),
}

/// A hidden move as it stands in the arena of its site.
struct Placed {
    function: Position,
    brings: Vec<Position>,
}

pub struct Lister<'a> {
    sites: &'a [Site],
    source: &'a str,
    grain: Grain,
    components: Vec<(Key, Component)>,
    /// By the index of the site.
    arenas: HashMap<usize, Arena>,
    /// The hidden moves so far, in order.
    placed: Vec<Placed>,
}

impl Grain {
    fn key(self, sites: &[Site], made: &denotation::HiddenMove) -> Key {
        match (self, sites[made.site].kind) {
            (Grain::Thread, _) => Key::Thread(made.thread),
            (Grain::Site, _) => Key::Site(made.site),
            (Grain::Kind, SiteKind::Primitive(constant)) => Key::Kind(Some(constant)),
            (Grain::Kind, SiteKind::Cut) => Key::Kind(None),
        }
    }
}

fn id(number: ExposedNumber) -> MoveId {
    match number {
        ExposedNumber::Visible(number) => MoveId::Play(number),
        ExposedNumber::Hidden(number) => MoveId::Hidden(number),
    }
}

/// Who is Opponent and who is Player in a site's own game.
fn sides(kind: SiteKind) -> [&'static str; 2] {
    match kind {
        SiteKind::Primitive(Constant::New) => ["term", "cell"],
        SiteKind::Primitive(Constant::NewExn) => ["term", "exn"],
        SiteKind::Primitive(Constant::Callcc) => ["term", "callcc"],
        SiteKind::Cut => ["N", "M"],
    }
}

impl<'a> Lister<'a> {
    /// A lister for these moves, which must then be listed in order.
    pub fn new(sites: &'a [Site], exposed: &[Exposed], source: &'a str) -> Lister<'a> {
        let fits = |grain: &Grain| {
            let keys = exposed.iter().filter_map(|each| match &each.made {
                ExposedMove::Hidden(made) => Some(grain.key(sites, made)),
                ExposedMove::Visible(_) => None,
            });
            keys.collect::<HashSet<Key>>().len() <= COMPONENTS
        };
        Lister {
            sites,
            source,
            grain: [Grain::Thread, Grain::Site].into_iter().find(fits).unwrap_or(Grain::Kind),
            components: Vec::new(),
            arenas: HashMap::new(),
            placed: Vec::new(),
        }
    }

    pub fn list(&mut self, exposed: &Exposed) -> ListedMove {
        let control = exposed.control.map(|target| target.map(id));
        let hidden = match &exposed.made {
            ExposedMove::Hidden(made) => Some(self.hidden(made, control)),
            ExposedMove::Visible(_) => None,
        };
        ListedMove { id: id(exposed.number()), control, hidden }
    }

    pub fn into_components(self) -> Vec<Component> {
        self.components.into_iter().map(|(_, component)| component).collect()
    }

    /// The index of a move's component, which is added if it is new.
    fn component(&mut self, made: &denotation::HiddenMove) -> usize {
        let key = self.grain.key(self.sites, made);
        if let Some(index) = self.components.iter().position(|(known, _)| *known == key) {
            return index;
        }
        let site = &self.sites[made.site];
        let columns = Columns::Sides(sides(site.kind).map(String::from));
        let component = Component { caption: self.caption(site), columns };
        self.components.push((key, component));
        self.components.len() - 1
    }

    fn caption(&self, Site { kind, name, ty, span }: &Site) -> String {
        let [_, what] = sides(*kind);
        match (kind, name.as_deref()) {
            (SiteKind::Cut, name) => format!("let {} = M in N", name.unwrap_or("_")),
            _ if self.grain == Grain::Kind => format!("every {what}"),
            (_, Some(name)) => {
                let made = ty.as_arrow().map(|(_, made)| made.shown(Spelling::Unicode));
                format!("{name} : {}", made.unwrap_or_default())
            }
            (_, None) => format!("{what}, line {}", span.line_and_column(self.source).0),
        }
    }

    fn hidden(
        &mut self,
        made: &denotation::HiddenMove,
        control: Option<Target<MoveId>>,
    ) -> HiddenMove {
        let component = self.component(made);
        let (site, action) = (&self.sites[made.site], made.action);
        let is_callcc = site.kind == SiteKind::Primitive(Constant::Callcc);
        let arena =
            self.arenas.entry(made.site).or_insert_with(|| Arena::of_function(&site.ty, is_callcc));
        let function = match action {
            Action::Start => Arena::ROOT,
            Action::Call(n, k) => self.placed[n.get() - 1].brings[k.get() - 1],
            Action::Ret(n) | Action::Exn(n) => self.placed[n.get() - 1].function,
        };
        let (question, answer) = arena.ends(function);
        let position = if action.is_question() { question } else { answer };
        let brings = arena.functions(position, &made.shape).unwrap_or_default();
        self.placed.push(Placed { function, brings });

        let mut label = Label::of(arena, position, action, &made.shape);
        if action == Action::Start && sentence::declares(site) {
            label.name = "new".into();
        }
        let value = made.shape.text(arena.ty(position));
        let spelled = notation::spell(&Move::new(action, Shape::Unit), &value);
        let mut text = format!("{} {spelled}", label.side.letter());
        if let Some(target) = control {
            text += &format!(" ^{target}");
        }
        if !label.name.is_empty() {
            text += &format!(" ({})", label.name);
        }
        let event =
            Event { side: label.side, action, name: arena.name_at(position), value: &value };
        HiddenMove {
            component,
            label,
            justifier: action.justifier(),
            text,
            sentence: sentence::sentence(site, event),
            span: site.span,
        }
    }
}
