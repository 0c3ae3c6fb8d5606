//! The [`Fragment`]s of the language, by the constants that they allow.

use super::Language;
use super::core::{Constant, Program, Value};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fragment {
    /// No constants
    L,
    /// `new`
    R,
    /// `new` and `callcc`
    Rc,
    /// `new` and `new_exn`
    Re,
    /// All three
    Rce,
}

impl Fragment {
    /// The least fragment that holds the program, once its sugar is written out. For ML it is
    /// the one that holds the whole language.
    pub fn of(program: &Program) -> Fragment {
        match program.language {
            Language::Ocaml => return Fragment::Re,
            Language::Sml => return Fragment::Rce,
            Language::Paper => {}
        }
        let mut references = false;
        let mut callcc = false;
        let mut exceptions = false;
        program.body.visit_values(&mut |value| match value {
            Value::Const(Constant::New, ..) => references = true,
            Value::Const(Constant::Callcc, ..) => callcc = true,
            Value::Const(Constant::NewExn, ..) => exceptions = true,
            _ => {}
        });
        match (callcc, exceptions) {
            (true, true) => Fragment::Rce,
            (true, false) => Fragment::Rc,
            (false, true) => Fragment::Re,
            (false, false) if references => Fragment::R,
            (false, false) => Fragment::L,
        }
    }

    pub fn has_exceptions(self) -> bool {
        matches!(self, Fragment::Re | Fragment::Rce)
    }

    pub fn has_callcc(self) -> bool {
        matches!(self, Fragment::Rc | Fragment::Rce)
    }
}

impl fmt::Display for Fragment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Fragment::L => "L",
            Fragment::R => "L_R",
            Fragment::Rc => "L_RC",
            Fragment::Re => "L_RE",
            Fragment::Rce => "L_RCE",
        })
    }
}
