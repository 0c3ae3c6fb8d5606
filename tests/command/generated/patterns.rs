//! Patterns of a given type, and the cases of a match.

use super::{Generator, Type};

impl Generator {
    /// A pattern in brackets. Its variables come into scope.
    pub fn pattern(&mut self, ty: &Type, depth: usize) -> String {
        let text = match self.rng.usize(..12) {
            0 | 1 => "_".to_owned(),
            2 | 3 if self.is_ocaml || *ty != Type::Record => self.variable(ty),
            4 if self.is_ocaml => format!("({}) as {}", self.shaped(ty, depth), self.variable(ty)),
            5 | 6 if self.is_ocaml => self.alternatives(ty, depth),
            _ => self.shaped(ty, depth),
        };
        format!("({text})")
    }

    fn alternatives(&mut self, ty: &Type, depth: usize) -> String {
        if let Type::Pair(left, right) = ty
            && left == right
        {
            let (one, other) = (self.closed(left, depth), self.closed(left, depth));
            let name = self.variable(left);
            return format!("({name}, {one}) | ({other}, {name})");
        }
        if *ty == Type::Tree && self.rng.bool() {
            let (one, other) = (self.closed(ty, 0), self.closed(ty, 0));
            let name = self.variable(&Type::Int);
            return format!(
                "C {name} | E ({name}, {one}) | D ((C {name} | E ({name}, _)), {other})"
            );
        }
        format!("{} | {}", self.closed(ty, depth), self.closed(ty, depth))
    }

    /// A pattern with no variables.
    fn closed(&mut self, ty: &Type, depth: usize) -> String {
        let scope = self.scope.len();
        loop {
            let pattern = self.shaped(ty, depth);
            if self.scope.drain(scope..).count() == 0 {
                return format!("({pattern})");
            }
        }
    }

    fn shaped(&mut self, ty: &Type, depth: usize) -> String {
        use Type::{Bool, Char, Int, Text, Tree};
        let is_ocaml = self.is_ocaml;
        let either = |ocaml: &'static str, sml: &'static str| if is_ocaml { ocaml } else { sml };
        // The parts stand for the `%`s.
        let (form, parts): (&str, Vec<&Type>) = match (ty, self.rng.usize(..3 + 3 * depth.min(1))) {
            (Char, 0) if is_ocaml => ("'b' .. 'f'", vec![]),
            (Int | Bool | Char | Text, _) => return self.literal(ty),
            (Tree, 0) => ("A", vec![]),
            (Tree, 1) => ("B", vec![]),
            (Tree, 2) => ("C %", vec![&Int]),
            (Tree, 3) => ("E (%, %)", vec![&Int, &Tree]),
            (Tree, _) => ("D (%, %)", vec![&Tree; 2]),
            (Type::Record, _) => {
                (either("{ b = %; a = %; _ }", "{ b = %, a = %, c = _ }"), vec![&Bool, &Int])
            }
            (Type::Ref, _) if !is_ocaml => ("ref %", vec![&Int]),
            (Type::Exception, 0) => ("Stop", vec![]),
            (Type::Exception, _) => ("Code %", vec![&Int]),
            (Type::List(_), 0) => ("[]", vec![]),
            (Type::List(item), 1 | 2) => (either("[%; %]", "[%, %]"), vec![item; 2]),
            (Type::List(item), _) => ("% :: %", vec![item, ty]),
            (Type::Option(_), 0) => (either("None", "NONE"), vec![]),
            (Type::Option(inner), _) => (either("Some %", "SOME %"), vec![inner]),
            (Type::Pair(left, right), _) => ("%, %", vec![left, right]),
            // OCaml leaves open what a match sees of a cell that its guard changes.
            (Type::Array, 0) if is_ocaml => ("[| _; _ |]", vec![]),
            (Type::Ref | Type::Array | Type::Function(..), _) => ("_", vec![]),
        };
        let mut pieces = form.split('%');
        let mut text = pieces.next().unwrap().to_owned();
        for (piece, part) in pieces.zip(parts) {
            text += &(self.pattern(part, depth.saturating_sub(1)) + piece);
        }
        text
    }

    pub fn case(&mut self, matched: &Type, ty: &Type, depth: usize) -> String {
        let scope = self.scope.len();
        let mut text = format!("({})", self.shaped(matched, 2));
        if self.is_ocaml && self.rng.usize(..4) == 0 {
            self.scope.truncate(scope);
            text = self.pattern(matched, 2);
        }
        if self.is_ocaml && self.rng.usize(..4) == 0 {
            text += &format!(" when {}", self.expression(&Type::Bool, depth.min(1)));
        }
        text += &self.outcome(ty, depth);
        self.scope.truncate(scope);
        text
    }

    fn outcome(&mut self, ty: &Type, depth: usize) -> String {
        let arrow = if self.is_ocaml { "->" } else { "=>" };
        format!(" {arrow} t {} {}", self.number(), self.expression(ty, depth))
    }

    /// Standard ML has these only in handlers.
    pub fn cases(&mut self, matched: &Type, ty: &Type, depth: usize) -> String {
        let count = if self.is_ocaml { self.rng.usize(1..5) } else { 1 };
        let mut cases: Vec<_> = (0..count).map(|_| self.case(matched, ty, depth)).collect();
        if self.rng.usize(..8) > 0 {
            cases.push(format!("_{}", self.outcome(ty, depth)));
        }
        cases.join(" | ")
    }

    /// Each case also tests a `true` of its own, since `sml` refuses one that is redundant.
    pub fn standard_case(
        &mut self,
        subject: &str,
        matched: &Type,
        ty: &Type,
        depth: usize,
    ) -> String {
        let mut cases = Vec::new();
        for flags in ["true, _, _", "_, true, _", "_, _, true"] {
            let scope = self.scope.len();
            cases.push(format!(
                "({}, {flags}){}",
                self.pattern(matched, 2),
                self.outcome(ty, depth)
            ));
            self.scope.truncate(scope);
        }
        cases.push(format!("_{}", self.outcome(ty, depth)));
        format!("case ({subject}, true, true, true) of {}", cases.join(" | "))
    }
}
