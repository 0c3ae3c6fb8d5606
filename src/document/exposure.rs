//! An [`Exposure`]: a play of the composed strategy with the hidden moves of its cells, exceptions
//! and `callcc`s put back, and those across one `let`.

use super::{Document, Session, Status, narrate};
use crate::denotation::{Composed, Exposed, Known, Site, SiteKind, cuts};
use crate::diagram::{Label, Layer};
use crate::game::{Action, Arena, Model, Move, Position, Shape, Side, Target, notation};
use crate::lang::core::Constant;
use crate::lang::{self, Diagnostic, Span, Spelling};
use serde::{Deserialize, Serialize};
use std::collections::HashMap;
use std::rc::Rc;

/// The moves, hidden or not, that the composed strategy may make for one reply.
const STEPS: u64 = 1_000_000;
/// The most moves that an exposure lists.
pub const EXPOSED: usize = 20_000;
/// The most components that get columns of their own. Past that, like ones share.
const COMPONENTS: usize = 8;

/// Something that the term talks to out of sight. It gets two columns, one for each side.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Component {
    pub caption: String,
    pub sides: [String; 2],
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Hidden {
    pub component: usize,
    pub label: Label,
    pub justifier: Option<usize>,
    /// The move in the play notation, with `h` before the numbers of hidden moves.
    pub text: String,
    pub sentence: String,
    pub span: Span,
}

/// A move, visible or hidden. Moves are known by their ids, in the play's layer or the hidden one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Seen {
    pub id: usize,
    pub control: Option<Target>,
    pub hidden: Option<Hidden>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Exposure {
    pub components: Vec<Component>,
    pub moves: Vec<Seen>,
    /// Why the hidden moves stop before the play does.
    pub shortfall: Option<String>,
}

impl Exposure {
    pub fn of(document: &Document) -> Result<Exposure, Diagnostic> {
        let source = document.term.played();
        let program = Rc::new(lang::compile(source)?);
        let cut = document.cut.and_then(|index| Some(cuts(&program).get(index)?.0));
        let mut session = Session::against(
            program.clone(),
            document.model,
            Composed::of(&program, document.model, cut),
        );
        session.allowance = STEPS;
        for made in &document.moves {
            if session.exchange(document.model.plain(made)).is_err() {
                break;
            }
        }
        let mut exposed = session.strategy().exposed(EXPOSED + 1);
        let shortfall = match session.status() {
            _ if exposed.len() > EXPOSED => Some(format!(
                "There are more than {} hidden moves",
                narrate::grouped(EXPOSED as u64)
            )),
            Status::Waiting | Status::Silent(..) => None,
            _ => Some(format!(
                "The composed strategy ran out of steps after move {}",
                session.play().len()
            )),
        };
        exposed.truncate(EXPOSED);
        Ok(Exposure {
            shortfall,
            ..Lister::new(session.strategy().sites(), &exposed, source, document.model)
                .list(&exposed)
        })
    }

    pub fn control_of(&self, id: usize) -> Option<Target> {
        // Before hidden move `n` come `n - 1` hidden ones, and before a visible one at least as
        // many as its number says.
        self.moves.iter().skip(Layer::of(id).1 - 1).find(|seen| seen.id == id)?.control
    }

    /// Each visible move, with the hidden moves that follow it.
    pub fn stretches(&self) -> impl Iterator<Item = &[Seen]> {
        self.moves.chunk_by(|_, next| next.hidden.is_some())
    }
}

fn id(known: Known) -> usize {
    match known {
        Known::Visible(number) => number,
        Known::Hidden(number) => Layer::Hidden.id(number),
    }
}

/// A hidden move as it stands in the arena of its site.
struct Placed {
    function: Position,
    brings: Vec<Position>,
}

struct Lister<'a> {
    sites: &'a [Site],
    source: &'a str,
    model: Model,
    /// How finely components are told apart: by thread, by site, or only by kind.
    grain: usize,
    components: Vec<(usize, Component)>,
    arenas: HashMap<usize, Arena>,
    placed: Vec<Placed>,
}

impl<'a> Lister<'a> {
    fn new(sites: &'a [Site], exposed: &[Exposed], source: &'a str, model: Model) -> Lister<'a> {
        let mut lister = Lister {
            sites,
            source,
            model,
            grain: 0,
            components: Vec::new(),
            arenas: HashMap::new(),
            placed: Vec::new(),
        };
        let count = |lister: &Lister| {
            exposed
                .iter()
                .filter_map(|each| Some(lister.key(each.site?)))
                .collect::<std::collections::HashSet<_>>()
                .len()
        };
        while count(&lister) > COMPONENTS {
            lister.grain += 1;
        }
        lister
    }

    fn key(&self, (site, thread): (usize, usize)) -> usize {
        let kind = if let SiteKind::Primitive(constant) = self.sites[site].kind {
            constant as usize + 1
        } else {
            0
        };
        [thread, site, kind][self.grain]
    }

    fn list(mut self, exposed: &[Exposed]) -> Exposure {
        let moves = exposed.iter().map(|each| {
            let points = each.action.is_question() && self.model == Model::Control;
            let control = points
                .then(|| each.control.map_or(Target::Root, |target| Target::Question(id(target))));
            Seen {
                id: id(each.known),
                control,
                hidden: each.site.map(|site| self.hidden(each, site, control)),
            }
        });
        let moves = moves.collect();
        Exposure {
            moves,
            components: self.components.into_iter().map(|(_, component)| component).collect(),
            shortfall: None,
        }
    }

    fn component(&mut self, (site, thread): (usize, usize)) -> usize {
        let key = self.key((site, thread));
        self.components.iter().position(|(known, _)| *known == key).unwrap_or_else(|| {
            let Site { kind, name, ty, span } = &self.sites[site];
            let made =
                ty.as_arrow().map(|(_, made)| made.shown(Spelling::Unicode)).unwrap_or_default();
            let sides = sides(*kind);
            let caption = match (self.grain, kind, name) {
                (_, SiteKind::Cut, name) => {
                    format!("let {} = M in N", name.as_deref().unwrap_or("_"))
                }
                (2, ..) => format!("every {}", sides[1]),
                (_, _, Some(name)) => format!("{name} : {made}"),
                (_, _, None) => {
                    format!("{}, line {}", sides[1], span.line_and_column(self.source).0)
                }
            };
            self.components.push((key, Component { caption, sides: sides.map(String::from) }));
            self.components.len() - 1
        })
    }

    fn hidden(&mut self, each: &Exposed, site: (usize, usize), control: Option<Target>) -> Hidden {
        let component = self.component(site);
        let Site { kind, ty, span, name } = &self.sites[site.0];
        let arena = self.arenas.entry(site.0).or_insert_with(|| {
            Arena::of_function(ty, *kind == SiteKind::Primitive(Constant::Callcc))
        });
        let function = match each.action {
            Action::Start => Arena::ROOT,
            Action::Call(n, k) => self.placed[n - 1].brings[k - 1],
            Action::Ret(n) | Action::Exn(n) => self.placed[n - 1].function,
        };
        let position =
            if each.action.is_question() { arena.ends(function).0 } else { arena.ends(function).1 };
        self.placed.push(Placed {
            function,
            brings: arena.functions(position, &each.shape).unwrap_or_default(),
        });
        let mut label = Label::of(arena, position, each.action, &each.shape);
        if each.action == Action::Start
            && matches!(kind, SiteKind::Primitive(Constant::New | Constant::NewExn))
        {
            label.name = "new".into();
        }
        let value = each.shape.text(arena.ty(position));
        let spelled = notation::spell(&Move::new(each.action, Shape::Unit), &value);
        let spelled =
            if each.action == Action::Start { spelled } else { spelled.replacen(' ', " h", 1) };
        let pointer = control
            .map(|target| format!(" ^{}", target.question().map_or("*".into(), Layer::name)));
        let named =
            if label.name.is_empty() { String::new() } else { format!(" ({})", label.name) };
        Hidden {
            component,
            justifier: each.action.justifier().map(|number| Layer::Hidden.id(number)),
            text: format!(
                "{} {spelled}{}{named}",
                label.side.letter(),
                pointer.unwrap_or_default()
            ),
            sentence: sentence(*kind, name.as_deref(), &label, each.action, &value),
            span: *span,
            label,
        }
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

fn sentence(
    kind: SiteKind,
    name: Option<&str>,
    label: &Label,
    action: Action,
    value: &str,
) -> String {
    let named =
        |what: &str| name.map_or(format!("the {what}"), |name| format!("the {what} `{name}`"));
    let parties = match kind {
        SiteKind::Primitive(Constant::New) => ["the term".into(), named("cell")],
        SiteKind::Primitive(Constant::NewExn) => ["the term".into(), named("exception")],
        SiteKind::Primitive(Constant::Callcc) => ["the term".into(), "`callcc`".into()],
        SiteKind::Cut => ["`N`".into(), "`M`".into()],
    };
    let (maker, other) = (
        &parties[usize::from(label.side == Side::Player)],
        &parties[usize::from(label.side == Side::Opponent)],
    );
    let event = match (action, label.name.as_str()) {
        (Action::Start, "new") => format!("declares {other}"),
        (Action::Start, "start") => format!("runs {other}"),
        (Action::Exn(n), _) => format!("ends h{n} with an exception"),
        (_, "write") => format!("writes `{value}` to {other}"),
        (_, "read") => format!("reads {other}"),
        (_, "try") => format!("sets up a handler for {other}"),
        (_, "raise") => format!("raises {other}"),
        (_, "label") => format!("applies {other} to a body"),
        (_, "jump") => format!("jumps with `{value}`"),
        (Action::Call(n, _), "ok") => format!("runs the body of h{n}"),
        (Action::Ret(_), "ok") => "confirms the write".into(),
        (Action::Call(n, _), _) => format!("calls a function of h{n}, passing `{value}`"),
        (Action::Ret(n), _) => format!("answers h{n} with `{value}`"),
        (Action::Start, _) => "starts".into(),
    };
    format!("Out of sight, {maker} {event}.")
}
