//! A [`Chain`]: code in which each step that has the effect stands alone, in the order of
//! evaluation. Both translations start from this form.

use super::tree::{AT, is_atom};
use crate::ml::resolved::{Definition, Expr, Pattern, Variable};
use std::collections::VecDeque;

pub struct Chain {
    pub links: VecDeque<Link>,
    pub end: End,
}

pub enum Link {
    /// It does not have the effect, and has been translated.
    Direct(Definition),
    /// Every value fits the pattern.
    Bind(Pattern, End),
    /// If the value does not fit the pattern, the chain goes on with this end.
    Test(Pattern, Expr, End),
}

/// No expression here has the effect in any of its parts.
pub enum End {
    Value(Expr),
    /// An expression that never gives a value, and stays as it is.
    Leave(Expr),
    /// A call with all of its arguments but the continuation, or what gives a result.
    Call(Expr),
    Raise(Expr),
    /// The continuation, and the value.
    Throw(Expr, Expr),
    /// `callcc` of a function.
    Callcc(Expr),
    /// `callcc` of a function that is written there.
    Capture(Variable, Box<Chain>),
    If(Expr, Box<[Chain; 2]>),
    /// With the exception for a value that fits no arm.
    Match(Expr, Vec<Arm>, Expr),
}

pub struct Arm {
    pub pattern: Pattern,
    pub guard: Option<Expr>,
    pub body: Chain,
}

impl Arm {
    pub fn new(pattern: Pattern, body: impl Into<Chain>) -> Arm {
        Arm { pattern, guard: None, body: body.into() }
    }
}

impl From<End> for Chain {
    fn from(end: End) -> Chain {
        Chain { links: VecDeque::new(), end }
    }
}

impl Chain {
    /// What follows a branching step that goes on in only one place is moved to that place. No
    /// [`Link::Test`] is left.
    pub fn new(links: Vec<Link>, end: End) -> Chain {
        let mut chain = Chain::from(end);
        for link in links.into_iter().rev() {
            match link {
                Link::Test(pattern, value, otherwise) => {
                    let arms = vec![Arm::new(pattern, chain), Arm::new(Pattern::Any, otherwise)];
                    chain = End::Match(value, arms, AT.unit()).into();
                }
                Link::Bind(pattern, end) if end.exits() <= 1 => {
                    let rest = std::mem::replace(&mut chain, end.into());
                    chain.go_on(pattern, rest);
                }
                link => chain.links.push_front(link),
            }
        }
        chain
    }

    /// Goes on from the chain's one exit, if it has one.
    fn go_on(&mut self, pattern: Pattern, mut rest: Chain) {
        if self.end.exits() == 0 {
            return;
        }
        if let Some(branch) = self.end.branches().into_iter().find(|it| it.end.exits() > 0) {
            return branch.go_on(pattern, rest);
        }
        match std::mem::replace(&mut self.end, rest.end) {
            End::Value(value) if matches!(pattern, Pattern::Any) && is_atom(&value) => {}
            End::Value(value) => self.links.push_back(Link::Direct(AT.destructure(pattern, value))),
            end => self.links.push_back(Link::Bind(pattern, end)),
        }
        self.links.append(&mut rest.links);
    }
}

impl End {
    /// In how many places it gives a value.
    pub fn exits(&self) -> usize {
        match self {
            End::Leave(_) | End::Raise(_) | End::Throw(..) => 0,
            End::Value(_) | End::Call(_) => 1,
            End::Callcc(_) | End::Capture(..) => 2,
            End::If(_, branches) => branches.iter().map(|branch| branch.end.exits()).sum(),
            End::Match(_, arms, _) => arms.iter().map(|arm| arm.body.end.exits()).sum(),
        }
    }

    fn branches(&mut self) -> Vec<&mut Chain> {
        match self {
            End::If(_, branches) => branches.iter_mut().collect(),
            End::Match(_, arms, _) => arms.iter_mut().map(|arm| &mut arm.body).collect(),
            _ => Vec::new(),
        }
    }
}
