//! Expressions of a given type. Each is an atom, or is in brackets.

use super::{Generator, Type};

impl Generator {
    pub fn expression(&mut self, ty: &Type, depth: usize) -> String {
        let scope = self.scope.len();
        let known = self.scope.iter().filter(|(_, own)| own == ty).map(|(name, _)| name.clone());
        let known = self.rng.choice(known.collect::<Vec<_>>());
        let text = match (known, self.rng.usize(..10)) {
            (Some(name), choice) if choice < 3 || (depth == 0 && choice < 8) => name,
            (_, 5..) if depth > 0 => format!("({})", self.control(ty, depth - 1)),
            _ => format!("({})", self.construction(ty, depth)),
        };
        self.scope.truncate(scope);
        if self.rng.usize(..3) == 0 { format!("(t {} {text})", self.number()) } else { text }
    }

    pub fn literal(&mut self, ty: &Type) -> String {
        let letter = self.rng.char('a'..='c');
        match ty {
            Type::Bool => self.rng.bool().to_string(),
            Type::Char => self.either(format!("'{letter}'"), format!("#\"{letter}\"")),
            Type::Text => format!("\"{letter}\""),
            _ => self.rng.usize(..3).to_string(),
        }
    }

    fn construction(&mut self, ty: &Type, depth: usize) -> String {
        use Type::{Array, Bool, Int, Record, Ref, Text, Tree};
        let choice = if depth == 0 { 0 } else { self.rng.usize(..9) };
        let (is_ocaml, literal) = (self.is_ocaml, self.literal(ty));
        let either = |ocaml: &'static str, sml: &'static str| if is_ocaml { ocaml } else { sml };
        // The parts stand for the `_`s.
        let (form, parts): (&str, Vec<&Type>) = match (ty, choice) {
            (Int, 1) => ("(_ + _ * _) mod 7", vec![&Int; 3]),
            (Int, 2) => ("_ - _", vec![&Int; 2]),
            (Int, 3) => (either("_ / (_ + 1)", "_ div (_ + 1)"), vec![&Int; 2]),
            (Int, 4) => ("! _", vec![&Ref]),
            (Int, 5) => (either("_.(_)", "Array.sub (_, _)"), vec![&Array, &Int]),
            (Int, 6) => (either("_.c", "#c _"), vec![&Record]),
            (Int, 7) => (either("compare _ _", "if _ = _ then 1 else 0"), vec![&Tree; 2]),
            (Int, 8) => (either("fst (_, _)", "#1 (_, _)"), vec![&Int, &Text]),
            (Bool, 1 | 2) => (either("_ && _", "_ andalso _"), vec![&Bool; 2]),
            (Bool, 3) => (either("_ || not _", "_ orelse not _"), vec![&Bool; 2]),
            (Bool, 4 | 5) => ("_ < _", vec![&Int; 2]),
            (Bool, 6) => ("_ = _", vec![&Ref; 2]),
            (Bool, 7) => ("_ <> _", vec![&Text; 2]),
            (Text, 1..=3) => ("_ ^ _", vec![&Text; 2]),
            (Int | Bool | Text | Type::Char, _) => return literal,
            (Tree, 1 | 2) => ("C _", vec![&Int]),
            (Tree, 3..=5) => ("D (_, _)", vec![&Tree; 2]),
            (Tree, 6) => ("E (_, _)", vec![&Int, &Tree]),
            (Tree, _) => (if self.rng.bool() { "A" } else { "B" }, vec![]),
            (Record, 1..=3) if is_ocaml => ("{ _ with c = _; a = _ }", vec![&Record, &Int, &Int]),
            (Record, _) => (
                either("{ c = _; a = _; b = _ }", "{ c = _, a = _, b = _ }"),
                vec![&Int, &Int, &Bool],
            ),
            (Ref, _) => ("ref _", vec![&Int]),
            (Array, 1) => (either("Array.make 3 _", "Array.array (3, _)"), vec![&Int]),
            (Array, _) => (either("[| _; _ |]", "Array.fromList [_, _]"), vec![&Int; 2]),
            (Type::Exception, 0..=3) => ("Stop", vec![]),
            (Type::Exception, _) => ("Code _", vec![&Int]),
            (Type::List(_), 0) => ("[]", vec![]),
            (Type::List(_), 1) => ("_ @ _", vec![ty; 2]),
            (Type::List(item), 2..=4) => ("_ :: _", vec![item, ty]),
            (Type::List(item), _) => (either("[_; _]", "[_, _]"), vec![item; 2]),
            (Type::Option(_), 0 | 1) => (either("None", "NONE"), vec![]),
            (Type::Option(inner), _) => (either("Some _", "SOME _"), vec![inner]),
            (Type::Pair(left, right), _) => ("_, _", vec![left, right]),
            (Type::Function(from, to), _) => {
                return self.function(from, to, depth.saturating_sub(1));
            }
        };
        self.fill(form, &parts, depth.saturating_sub(1))
    }

    fn fill(&mut self, form: &str, parts: &[&Type], depth: usize) -> String {
        let mut pieces = form.split('_');
        let mut text = pieces.next().unwrap().to_owned();
        for (piece, part) in pieces.zip(parts) {
            text += &(self.expression(part, depth) + piece);
        }
        text
    }

    /// Standard ML cannot infer the type of a record from a selector.
    fn binder(&mut self, ty: &Type) -> String {
        let name = self.variable(ty);
        match ty {
            Type::Record if !self.is_ocaml => format!("({name} : {{a : int, b : bool, c : int}})"),
            _ => name,
        }
    }

    fn function(&mut self, from: &Type, to: &Type, depth: usize) -> String {
        if self.is_ocaml && self.rng.bool() {
            return format!("function {}", self.cases(from, to, depth));
        }
        let (name, body) = (self.binder(from), self.expression(to, depth));
        self.either(format!("fun {name} -> {body}"), format!("fn {name} => {body}"))
    }

    fn control(&mut self, ty: &Type, depth: usize) -> String {
        let (other, third) = (self.ty(2), self.ty(1));
        let arrow = |from: &Type, to: &Type| Type::Function(from.clone().into(), to.clone().into());
        let (unary, is_ocaml) = (arrow(&other, ty), self.is_ocaml);
        let binary = arrow(&third, &unary);
        match self.rng.usize(..22) {
            0 => self.fill("if _ then _ else _", &[&Type::Bool, ty, ty], depth),
            1 => self.fill("_ _", &[&unary, &other], depth),
            2 | 3 => self.fill("_ _ _", &[&binary, &third, &other], depth),
            4 if is_ocaml => self.fill("_ |> _ _", &[&other, &binary, &third], depth),
            5 if is_ocaml => self.fill("_ @@ _", &[&unary, &other], depth),
            4 | 5 => {
                let name = format!("k{}", self.number());
                let form = format!("callcc (fn {name} => if _ then throw {name} _ else _)");
                let text = self.fill(&form, &[&Type::Bool, ty, ty], depth);
                format!("let open SMLofNJ.Cont in {text} end")
            }
            6 => self.fill("if _ then raise _ else _", &[&Type::Bool, &Type::Exception, ty], depth),
            7 | 8 => {
                let body = self.expression(ty, depth);
                let cases = self.cases(&Type::Exception, ty, depth);
                self.either(format!("try {body} with {cases}"), format!("{body} handle {cases}"))
            }
            9..=11 => format!("({}); {}", self.statement(depth), self.expression(ty, depth)),
            12..=15 => self.definition(&other, ty, depth),
            _ => self.matching(&other, ty, depth),
        }
    }

    fn statement(&mut self, depth: usize) -> String {
        use Type::{Array, Int, Record, Ref};
        let scope = self.scope.len();
        let text = match self.rng.usize(..5) {
            0 if self.is_ocaml => self.fill("_.(_) <- _", &[&Array, &Int, &Int], depth),
            0 => self.fill("Array.update (_, _, _)", &[&Array, &Int, &Int], depth),
            1 if self.is_ocaml => self.fill("_.c <- _", &[&Record, &Int], depth),
            2 if self.is_ocaml => {
                let form =
                    if self.rng.bool() { "_ mod 3 to _ mod 3" } else { "_ mod 3 downto _ mod 3" };
                let bounds = self.fill(form, &[&Int, &Int], depth);
                let counter = self.variable(&Int);
                format!(
                    "for {counter} = {bounds} do ignore (t {} 0) done",
                    self.expression(&Int, depth)
                )
            }
            3 => {
                let (left, body) = (format!("n{}", self.number()), self.expression(&Int, depth));
                let again = format!("while !{left} > 0 do ({left} := !{left} - 1; t {body} ())");
                let sml = format!("let val {left} = ref 2 in {again} end");
                self.either(format!("let {left} = ref 2 in {again} done"), sml)
            }
            _ => self.fill("_ := _", &[&Ref, &Int], depth),
        };
        self.scope.truncate(scope);
        text
    }

    /// Often a tuple that is written out, which OCaml treats apart.
    fn subject(&mut self, ty: &Type, depth: usize) -> String {
        match ty {
            Type::Pair(left, right) if self.rng.bool() => {
                self.fill("(_, _)", &[left, right], depth)
            }
            _ => self.expression(ty, depth),
        }
    }

    fn definition(&mut self, bound: &Type, ty: &Type, depth: usize) -> String {
        let mut value = self.subject(bound, depth);
        // OCaml tests a tuple's pattern within a `try` or a `match` that gives the tuple, and so
        // may even catch its own `Match_failure`. Riposte tests it afterwards.
        // And `sml` does not test a polymorphic value's pattern unless a variable of it is used.
        let doubtful: &[&str] =
            if self.is_ocaml { &["try ", "match "] } else { &["NONE", "[]", "fn "] };
        if doubtful.iter().any(|part| value.contains(part)) {
            value = format!("(t 0 {value})");
        }
        let second = self.rng.bool().then(|| self.expression(&Type::Int, depth));
        let pattern = if self.rng.bool() { self.binder(bound) } else { self.pattern(bound, 1) };
        let mut bindings = format!("{pattern} = {value}");
        if let Some(second) = second {
            bindings += &format!(" and {} = {second}", self.variable(&Type::Int));
        }
        let body = self.expression(ty, depth);
        self.either(
            format!("let {bindings} in {body}"),
            format!("let val {bindings} in {body} end"),
        )
    }

    fn matching(&mut self, matched: &Type, ty: &Type, depth: usize) -> String {
        let subject = self.subject(matched, depth);
        if !self.is_ocaml {
            return self.standard_case(&subject, matched, ty, depth);
        }
        let mut cases = self.cases(matched, ty, depth);
        if self.rng.usize(..5) == 0 {
            cases += &format!(" | exception {}", self.case(&Type::Exception, ty, depth));
        }
        format!("match {subject} with {cases}")
    }
}
