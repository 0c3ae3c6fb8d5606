//! A closed term as Standard ML of New Jersey. The [`Writer`] follows the core term form by form;
//! the effects are SML's own, behind the names of the prelude. Each way to have no result is an SML
//! exception that no handler in the term can catch.

use super::prelude::{Prelude, is_free_name};
use crate::lang::core::{
    Bind, Comp, Constant, Last, Operator, Program, Tag, Value, Var, refused_earlier,
};
use crate::lang::print::{layout::Layout, names, symbol};
use crate::lang::refusal::{PaperOnly, Purpose, Refusal};
use crate::lang::{Alias, Diagnostic, Type, TypeKind};

/// The integers that SML/NJ's own 31-bit `int` holds. A literal that nothing constrains has that
/// type.
const SMALL: std::ops::Range<i64> = -(1 << 30)..1 << 30;

/// `val name : T = ..`, with the definitions that it needs kept local to it.
pub fn sml_declaration(program: &Program, name: &str) -> Result<String, Diagnostic> {
    program.require_paper(PaperOnly::Translation)?;
    if !is_free_name(name) {
        return Err(Refusal::BadSmlName(name.to_owned()).into());
    }
    let (prelude, declaration) = declare(program, &format!("val {name}"))?;
    Ok(prelude.around(&declaration))
}

/// A program that prints `result: ` and the shape, or `no result`.
pub fn program(program: &Program) -> Result<String, Refusal> {
    let (mut prelude, term) = declare(program, "fun term ()")?;
    let show = show(&program.signature.result, &mut prelude);
    let line = format!("val line = \"result: \" ^ {show} (term ())\n  handle _ => \"no result\"");
    let run = format!(
        "local\n  {}\nin\n  val () = print (line ^ \"\\n\")\nend",
        format!("{term}\n{line}").replace('\n', "\n  ")
    );
    Ok(prelude.around(&run) + ";")
}

fn declare(program: &Program, head: &str) -> Result<(Prelude, String), Refusal> {
    program.require_closed(Purpose::TranslateToSml)?;
    let mut writer = Writer {
        names: names::choose(program),
        prelude: Prelude::default(),
        out: Layout::default(),
    };
    let ty = spell(&program.signature.result, 0, &mut writer.prelude);
    writer.hang(&format!("{head} : {ty} ="), &program.body, false);
    Ok((writer.prelude, writer.out.render()))
}

/// A type, in brackets if it binds less tightly than `tightest`: 0 for `->`, 1 for `*`.
fn spell(ty: &Type, tightest: u8, prelude: &mut Prelude) -> String {
    let (text, level) = match ty.kind() {
        TypeKind::Empty => return prelude.need("empty").to_owned(),
        TypeKind::Ml(..) => unreachable!("no term of the paper's language has an ML type"),
        TypeKind::Unit => return "unit".to_owned(),
        TypeKind::Int => return prelude.need("int").to_owned(),
        TypeKind::Sum(a, b) => {
            return [
                "(",
                &spell(a, 0, prelude),
                ", ",
                &spell(b, 0, prelude),
                ") ",
                prelude.need("either"),
            ]
            .concat();
        }
        TypeKind::Product(a, b) => (spell(a, 2, prelude) + " * " + &spell(b, 2, prelude), 1),
        TypeKind::Arrow(a, b) => (spell(a, 1, prelude) + " -> " + &spell(b, 0, prelude), 0),
    };
    if level < tightest { format!("({text})") } else { text }
}

/// The function that prints the shapes of a type.
fn show(ty: &Type, prelude: &mut Prelude) -> String {
    let (name, parts) = match ty.kind() {
        _ if matches!(ty.alias(), Some(Alias::Bool)) => ("showBool", None),
        TypeKind::Empty => ("void", None),
        TypeKind::Ml(..) => unreachable!("no term of the paper's language has an ML type"),
        TypeKind::Unit => ("showUnit", None),
        TypeKind::Int => ("showInt", None),
        TypeKind::Arrow(..) => ("showFn", None),
        TypeKind::Product(a, b) => ("showPair", Some((a, b))),
        TypeKind::Sum(a, b) => ("showSum", Some((a, b))),
    };
    let arguments = parts.map(|(a, b)| format!(" ({}, {})", show(a, prelude), show(b, prelude)));
    prelude.need(name).to_owned() + &arguments.unwrap_or_default()
}

struct Writer {
    /// By variable. One that has no name is never used.
    names: Vec<Option<String>>,
    prelude: Prelude,
    out: Layout,
}

impl Writer {
    /// A name that SML would not take becomes `v_` and a number.
    #[inline(never)]
    fn name(&self, var: Var) -> String {
        match &self.names[var.0 as usize] {
            None => "_".to_owned(),
            Some(name) if is_free_name(name) && !name.starts_with("v_") => name.clone(),
            Some(_) => format!("v_{}", var.0),
        }
    }

    fn defined(&mut self, name: &'static str) {
        self.out.text(self.prelude.need(name));
    }

    /// An opening and a computation. If another arm follows, one that would take it for its own is
    /// bracketed.
    fn hang(&mut self, opening: &str, comp: &Comp, arm_follows: bool) {
        let greedy = comp.binds.is_empty()
            && matches!(comp.last, Last::Case(..) | Last::Return(Value::Lambda(..)));
        let (open, close) = if greedy && arm_follows { ("(", ")") } else { ("", "") };
        self.out.begin_group();
        self.out.text(opening);
        self.out.indent(2);
        self.out.gap();
        self.out.text(open);
        self.comp(comp);
        self.out.text(close);
        self.out.indent(-2);
        self.out.end_group();
    }

    fn comp(&mut self, comp: &Comp) {
        if comp.binds.is_empty() {
            return self.last(&comp.last);
        }
        self.out.begin_group();
        self.out.text("let");
        self.out.indent(2);
        for bind in &comp.binds {
            self.bind(bind);
        }
        self.keyword("in");
        self.out.indent(2);
        self.out.gap();
        self.last(&comp.last);
        self.keyword("end");
        self.out.end_group();
    }

    /// Ends an indented part.
    fn keyword(&mut self, word: &str) {
        self.out.indent(-2);
        self.out.gap();
        self.out.text(word);
    }

    #[inline(never)]
    fn bind(&mut self, bind: &Bind) {
        self.out.gap();
        match bind {
            Bind::Let(x, bound, _) => {
                self.hang(&["val ", &self.name(*x), " ="].concat(), bound, false)
            }
            Bind::Match(pair, x, y) => {
                self.out.text(&["val (", &self.name(*x), ", ", &self.name(*y), ") = "].concat());
                self.value(pair);
            }
            Bind::Recursive(_) => refused_earlier(),
        }
    }

    fn last(&mut self, last: &Last) {
        match last {
            Last::Return(value) => self.value(value),
            Last::Void(value) => self.call("void", value),
            Last::Diverge(_) => self.call("diverge", &Value::Unit),
            Last::Apply(function, argument) => {
                self.atom(function);
                self.out.text(" ");
                self.atom(argument);
            }
            Last::Operate(operator, left, right) => self.operate(*operator, left, right),
            Last::Case(sum, arms) => self.case(sum, arms),
            Last::Ml(_) => refused_earlier(),
        }
    }

    fn call(&mut self, function: &'static str, argument: &Value) {
        self.defined(function);
        self.out.text(" ");
        self.atom(argument);
    }

    #[inline(never)]
    fn operate(&mut self, operator: Operator, left: &Value, right: &Value) {
        let compares = !matches!(
            operator,
            Operator::Add | Operator::Sub | Operator::Mul | Operator::Div | Operator::Mod
        );
        if compares {
            self.defined("truth");
            self.out.text(" (");
        }
        self.atom(left);
        self.out.text(" ");
        self.defined(if operator == Operator::Div { "div" } else { symbol(operator).trim() });
        self.out.text(" ");
        self.atom(right);
        self.out.text(if compares { ")" } else { "" });
    }

    #[inline(never)]
    fn case(&mut self, sum: &Value, [(x, left), (y, right)]: &[(Var, Comp); 2]) {
        self.prelude.need("either");
        self.out.begin_group();
        self.out.text("case ");
        self.atom(sum);
        self.out.text(" of");
        self.out.gap();
        self.hang(&["INL ", &self.name(*x), " =>"].concat(), left, true);
        self.out.gap();
        self.hang(&["| INR ", &self.name(*y), " =>"].concat(), right, false);
        self.out.end_group();
    }

    fn atom(&mut self, value: &Value) {
        let compound = matches!(value, Value::Lambda(..) | Value::Inj(..));
        self.out.text(if compound { "(" } else { "" });
        self.value(value);
        self.out.text(if compound { ")" } else { "" });
    }

    fn value(&mut self, value: &Value) {
        match value {
            Value::Var(var) => self.out.text(&self.name(*var)),
            Value::Unit => self.out.text("()"),
            Value::Int(n) => self.integer(*n),
            Value::Const(Constant::New, ..) => self.defined("new"),
            Value::Const(Constant::NewExn, ..) => self.defined("new_exn"),
            Value::Const(Constant::Callcc, ..) => self.defined("callcc"),
            Value::Lambda(x, body, _) => {
                self.hang(&["fn ", &self.name(*x), " =>"].concat(), body, false)
            }
            Value::Inj(tag, inner) => {
                self.prelude.need("either");
                self.call(if *tag == Tag::In1 { "INL" } else { "INR" }, inner);
            }
            Value::Pair(left, right) => {
                self.out.begin_group();
                self.out.text("(");
                self.out.indent(1);
                self.value(left);
                self.out.text(",");
                self.out.gap();
                self.value(right);
                self.out.indent(-1);
                self.out.text(")");
                self.out.end_group();
            }
            Value::Ml(_) => refused_earlier(),
        }
    }

    #[inline(never)]
    fn integer(&mut self, n: i64) {
        let digits = n.to_string().replace('-', "~");
        let literal = if SMALL.contains(&n) {
            digits
        } else {
            format!("({digits} : {})", self.prelude.need("int"))
        };
        self.out.text(&literal);
    }
}
