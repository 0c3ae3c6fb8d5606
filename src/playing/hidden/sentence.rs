//! What a hidden move means, as a sentence.

use crate::denotation::{Site, SiteKind};
use crate::game::{Action, HiddenNumber, MoveName, Side};
use crate::lang::core::Constant;

/// A hidden move, as much of it as its sentence needs.
pub struct Event<'a> {
    pub side: Side,
    pub action: Action<HiddenNumber>,
    pub name: Option<MoveName>,
    pub value: &'a str,
}

/// Whether opening a thread at this site makes a cell or an exception.
pub fn declares(site: &Site) -> bool {
    matches!(site.kind, SiteKind::Primitive(Constant::New | Constant::NewExn))
}

/// Who makes the moves of one side in a site's own game.
fn party(site: &Site, side: Side) -> String {
    let named = |what: &str| match &site.name {
        Some(name) => format!("the {what} `{name}`"),
        None => format!("the {what}"),
    };
    match (site.kind, side) {
        (SiteKind::Cut, Side::Opponent) => "`N`".into(),
        (SiteKind::Cut, Side::Player) => "`M`".into(),
        (SiteKind::Primitive(_), Side::Opponent) => "the term".into(),
        (SiteKind::Primitive(Constant::New), _) => named("cell"),
        (SiteKind::Primitive(Constant::NewExn), _) => named("exception"),
        (SiteKind::Primitive(Constant::Callcc), _) => "`callcc`".into(),
    }
}

pub fn sentence(site: &Site, Event { side, action, name, value }: Event) -> String {
    let other = party(site, side.other());
    let event = match (action, name) {
        (Action::Start, _) if declares(site) => format!("declares {other}"),
        (Action::Start, Some(MoveName::Start)) => format!("runs {other}"),
        (Action::Exn(n), _) => format!("ends {n} with an exception"),
        (_, Some(MoveName::Write)) => format!("writes `{value}` to {other}"),
        (_, Some(MoveName::Read)) => format!("reads {other}"),
        (_, Some(MoveName::Try)) => format!("sets up a handler for {other}"),
        (_, Some(MoveName::Raise)) => format!("raises {other}"),
        (_, Some(MoveName::Label)) => format!("applies {other} to a body"),
        (_, Some(MoveName::Jump)) => format!("jumps with `{value}`"),
        (Action::Call(n, _), Some(MoveName::Run)) => format!("runs the body of {n}"),
        (Action::Ret(_), Some(MoveName::Written)) => "confirms the write".into(),
        (Action::Call(n, _), _) => format!("calls a function of {n}, passing `{value}`"),
        (Action::Ret(n), _) => format!("answers {n} with `{value}`"),
        (Action::Start, _) => "starts".into(),
    };
    format!("Out of sight, {} {event}.", party(site, side))
}
