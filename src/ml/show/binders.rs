//! Functions and definitions. The checker has moved the patterns of parameters into the body, and
//! here they are put back.

use super::{Code, Level, Mark, Printer, code};
use crate::lang::ml_core::Primitive;
use crate::ml::resolved::{Case, Definition, Expr, ExprForm, Look, Pattern, Variable};

/// A function as it would be written.
struct Written<'a> {
    /// Each with the pattern that it is taken apart by.
    parameters: Vec<(Variable, Option<&'a Pattern>)>,
    /// Those of the body's `let` that are not for parameters.
    definitions: &'a [Definition],
    body: &'a Expr,
}

fn is_variable(expr: &Expr, variable: Variable) -> bool {
    matches!(expr.form, ExprForm::Variable(own) if own == variable)
}

impl Printer<'_> {
    fn written<'e>(self, parameters: &[Variable], body: &'e Expr) -> Written<'e> {
        let parameters = parameters.iter().map(|parameter| (*parameter, None)).collect();
        let ExprForm::Let(definitions, inner) = &body.form else {
            return Written { parameters, definitions: &[], body };
        };
        let mut written = Written { parameters, definitions, body: inner };
        for (parameter, own) in &mut written.parameters {
            if let [Definition::Value { pattern, value, .. }, later @ ..] = written.definitions
                && self.names.is_made_up(*parameter)
                && is_variable(value, *parameter)
            {
                (*own, written.definitions) = (Some(pattern), later);
            }
        }
        written
    }

    /// The cases, if all that the function does is to match its last parameter.
    fn last_cases<'e>(self, function: &Written<'e>) -> Option<&'e [Case]> {
        let (&(last, None), ExprForm::Match { subject, cases, handlers, .. }) =
            (function.parameters.last()?, &function.body.form)
        else {
            return None;
        };
        let is_all = function.definitions.is_empty() && handlers.is_empty();
        (is_all && self.names.is_made_up(last) && is_variable(subject, last)).then_some(cases)
    }

    /// The parameters that are written in a row, and what follows them.
    fn parts(self, parameters: &[Variable], body: &Expr) -> (Vec<Code>, Code) {
        let mut function = self.written(parameters, body);
        let cases = self.last_cases(&function);
        function.parameters.truncate(parameters.len() - usize::from(cases.is_some()));
        let parameter = |&(variable, pattern): &(Variable, Option<&Pattern>)| match pattern {
            Some(pattern) => self.pattern(pattern).within(Level::ATOM),
            None if self.names.is_made_up(variable) && !body.mentions(variable) => "_".into(),
            None => self.binder(variable).within(Level::ATOM),
        };
        let parameters = function.parameters.iter().map(parameter).collect();
        let rest = match cases {
            Some(cases) => {
                let cases = cases.iter().map(|case| ("", case)).collect();
                self.cases(self.either("function", "fn").into(), cases)
            }
            None => self.let_in(function.definitions, function.body),
        };
        (parameters, rest)
    }

    pub(super) fn function(self, parameters: &[Variable], body: &Expr, look: &Look) -> Code {
        if let Some(name) = self.primitive_of(parameters, body) {
            return name;
        }
        self.scoped(|| {
            let (parameters, rest) = self.parts(parameters, body);
            if parameters.is_empty() {
                return rest;
            }
            let keyword = if *look == Look::Functor { "functor" } else { self.either("fun", "fn") };
            let (between, arrow) = self.either((" ", " ->"), (" => fn ", " =>"));
            let mut head = code!(Level::OPEN; keyword);
            for (index, parameter) in parameters.into_iter().enumerate() {
                head = head.then(if index == 0 { " " } else { between }).then(parameter);
            }
            head.then(arrow).hanging(rest)
        })
    }

    /// The name of a primitive that the checker has made a function of.
    fn primitive_of(self, parameters: &[Variable], body: &Expr) -> Option<Code> {
        let (ExprForm::Primitive(_, operands), Look::Primitive(name, _)) = (&body.form, &body.look)
        else {
            return None;
        };
        let is_passed = |(operand, parameter): (&Expr, &Variable)| {
            is_variable(operand, *parameter) && self.names.is_made_up(*parameter)
        };
        (operands.len() == parameters.len() && operands.iter().zip(parameters).all(is_passed))
            .then(|| self.name(&self.names.of_library(name)))
    }

    /// The cases, if a function of Standard ML only matches all its parameters.
    fn clausal<'e>(self, parameters: &[Variable], body: &'e Expr) -> Option<&'e [Case]> {
        let ExprForm::Match { subject, cases, .. } = &body.form else { return None };
        let subjects = match &subject.form {
            ExprForm::Block(_, parts) if parameters.len() > 1 => &parts[..],
            _ => std::slice::from_ref(&**subject),
        };
        let is_passed = |(subject, parameter): (&Expr, &Variable)| {
            is_variable(subject, *parameter) && self.names.is_made_up(*parameter)
        };
        let has_row =
            |case: &Case| subjects.len() == 1 || matches!(case.pattern, Pattern::Block(..));
        let is_clausal = !self.is_ocaml()
            && subjects.len() == parameters.len()
            && subjects.iter().zip(parameters).all(is_passed)
            && cases.iter().all(|case| case.guard.is_none() && has_row(case));
        is_clausal.then_some(cases)
    }

    /// `f p q = .. | f r s = ..`
    fn clauses(self, name: &Code, parameters: usize, cases: &[Case]) -> Code {
        let mut whole = Code::empty(Level::OPEN);
        for (index, case) in cases.iter().enumerate() {
            let Some(this) = self.deeper() else {
                return whole.then(Code::elided().indented());
            };
            let row = match &case.pattern {
                Pattern::Block(_, row, ..) if parameters > 1 => &row[..],
                only => std::slice::from_ref(only),
            };
            let clause = this.scoped(|| {
                let patterns = row.iter().map(|pattern| this.pattern(pattern).within(Level::ATOM));
                let head = patterns.fold(name.clone(), |head, it| head.then(" ").then(it));
                head.then(" =").hanging(this.expr(&case.body).within(Level::STATEMENT))
            });
            let later = |clause| Code::from("| ").then(clause).indented();
            whole = whole.then(if index == 0 { clause } else { later(clause) });
        }
        whole
    }

    /// What follows a function's name in its definition.
    fn clause(self, parameters: &[Variable], body: &Expr) -> (usize, Code) {
        let mut count = 0;
        let clause = self.scoped(|| {
            let (parameters, rest) = self.parts(parameters, body);
            count = parameters.len();
            let spaced = parameters.into_iter().map(|parameter| Code::from(" ").then(parameter));
            spaced.fold(Code::empty(Level::OPEN), Code::then).then(" =").then(rest.indented())
        });
        (count, clause)
    }

    /// Showing it brings its variables into scope.
    pub fn definition(self, definition: &Definition) -> Code {
        match definition {
            Definition::Value { pattern, value, .. } => self.value_definition(pattern, value),
            Definition::Recursive(functions) => {
                let names: Vec<_> = functions.iter().map(|(name, _)| self.binder(*name)).collect();
                let mut keywords = [self.either("let rec ", "val rec ")].into_iter();
                let each = names.into_iter().zip(functions).map(|(name, (_, function))| {
                    let ExprForm::Function(parameters, body) = &function.form else { return name };
                    let (count, shown) = match self.clausal(parameters, body) {
                        Some(cases) => (1, self.clauses(&name, parameters.len(), cases)),
                        None => {
                            let (count, clause) = self.clause(parameters, body);
                            (count, name.then(clause))
                        }
                    };
                    let keyword = match keywords.next() {
                        Some(_) if count > 0 && !self.is_ocaml() => "fun ",
                        first => first.unwrap_or("and "),
                    };
                    code!(Level::OPEN; keyword, shown).grouped()
                });
                Code::joined(Level::OPEN, each, "")
            }
        }
    }

    fn value_definition(self, pattern: &Pattern, value: &Expr) -> Code {
        let filled = self.filled(value);
        let (keyword, rest) = match (filled, &value.form) {
            (_, ExprForm::Primitive(Primitive::NewException, _)) => {
                let keyword = self.either("let exception ", "exception ");
                return code!(Level::OPEN; keyword, self.pattern(pattern));
            }
            (None, ExprForm::Function(parameters, body))
                if self.is_ocaml()
                    && value.look == Look::Plain
                    && matches!(pattern, Pattern::Bind(..))
                    && self.primitive_of(parameters, body).is_none() =>
            {
                ("let ", self.clause(parameters, body).1)
            }
            (filled, _) => {
                let keyword = match value.look {
                    Look::Functor => self.either("module ", "structure "),
                    _ => self.either("let ", "val "),
                };
                let value = filled.unwrap_or_else(|| self.unfilled(value));
                (keyword, Code::from(" =").then(value.indented()))
            }
        };
        code!(Level::OPEN; keyword, self.pattern(pattern), rest).grouped()
    }

    pub fn let_in(self, definitions: &[Definition], body: &Expr) -> Code {
        if definitions.is_empty() {
            return self.expr(body);
        }
        self.scoped(|| {
            let shown = definitions.iter().map(|definition| match self.deeper() {
                Some(this) => this.definition(definition).then(this.either(" in", "")),
                None => Code::elided(),
            });
            let shown = Code::joined(Level::OPEN, shown, "");
            if self.is_ocaml() {
                return shown.then(Mark::Gap).then(self.expr(body)).grouped();
            }
            let body = self.expr(body).indented();
            code!(Level::ATOM; "let", shown.indented(), Mark::Gap, "in", body, Mark::Gap, "end")
                .grouped()
        })
    }
}
