//! A core [`Program`] as source text that compiles back to it. The [`Printer`] says what to write;
//! the other files choose the names, the annotations and the line breaks.

pub(super) mod annotations;
pub(super) mod layout;
pub(super) mod names;
#[cfg(test)]
mod tests;

use super::core::{
    Bind, Comp, Constant, Last, Operator, Program, Tag, Value, Var, refused_earlier,
};
use super::{Alias, Cause, Type, TypeKind};
use layout::Layout;

/// The program as indented ASCII, with its context and its type. Names are kept where they can be.
pub fn print(program: &Program) -> String {
    let names = names::choose(program);
    let annotated = annotations::needed(program);
    let mut printer = Printer { program, names, annotated, out: Layout::default(), asserts: false };
    printer.program();
    printer.out.render()
}

/// The program as a closed term: a function of its free variables.
pub fn print_as_function(program: &Program) -> String {
    let names = names::choose(program);
    let annotated = annotations::needed(program);
    let mut printer = Printer { program, names, annotated, out: Layout::default(), asserts: true };
    printer.group(Printer::function_of_context);
    printer.out.render()
}

struct Printer<'p> {
    program: &'p Program,
    /// By variable. One that has no name is never used.
    names: Vec<Option<String>>,
    /// By variable: whether its binder must show its type.
    annotated: Vec<bool>,
    /// Whether a failed `assert` stays one. The core language has only `diverge`.
    asserts: bool,
    out: Layout,
}

impl<'p> Printer<'p> {
    fn ty(&self, var: Var) -> &'p Type {
        &self.program.var(var).ty
    }

    fn text(&mut self, text: &str) {
        self.out.text(text);
    }

    /// Writes something whose breaks are all spaces if it fits on the line, and all new lines if
    /// not.
    fn group(&mut self, write: impl FnOnce(&mut Self)) {
        self.out.begin_group();
        write(self);
        self.out.end_group();
    }

    fn indented(&mut self, columns: isize, write: impl FnOnce(&mut Self)) {
        self.out.indent(columns);
        write(self);
        self.out.indent(-columns);
    }

    fn bracketed_if(&mut self, needed: bool, write: impl FnOnce(&mut Self)) {
        self.text(if needed { "(" } else { "" });
        write(self);
        self.text(if needed { ")" } else { "" });
    }

    fn program(&mut self) {
        let program = self.program;
        self.group(|this| {
            this.group(Self::context);
            if !program.free.is_empty() {
                this.out.gap();
            }
            this.comp(&program.body, Some(&program.signature.result));
            this.out.gap();
            this.text(&format!(": {}", program.signature.result));
        });
    }

    fn function_of_context(&mut self) {
        let Program { free, body, signature, .. } = self.program;
        self.text("fun (");
        for (index, &var) in free.iter().enumerate() {
            self.text(if index > 0 { ", (" } else { "(" });
            self.variable(var);
            self.text(&format!(" : {})", self.ty(var)));
        }
        self.text(") -> (");
        self.comp(body, Some(&signature.result));
        let ty = Type::arrow(signature.context_type(), signature.result.clone());
        self.text(&format!(" : {}) : {ty}", signature.result));
    }

    fn context(&mut self) {
        for (index, &var) in self.program.free.iter().enumerate() {
            if index > 0 {
                self.text(",");
                self.out.gap();
            }
            self.variable(var);
            self.text(&format!(" : {}", self.ty(var)));
        }
        self.text(if self.program.free.is_empty() { "" } else { " |-" });
    }

    fn variable(&mut self, var: Var) {
        self.out.text(self.names[var.0 as usize].as_deref().unwrap_or("_"));
    }

    fn is_silent(&self, var: Var) -> bool {
        self.names[var.0 as usize].is_none() && !self.annotated[var.0 as usize]
    }

    /// Whether the binder can be the pattern `()`.
    fn is_unit(&self, var: Var) -> bool {
        self.is_silent(var) && self.ty(var).is_unit()
    }

    /// `x` or `x : T`, for a place that is in brackets already.
    #[inline(never)]
    fn bare_binder(&mut self, var: Var) {
        self.variable(var);
        if self.annotated[var.0 as usize] {
            self.text(&format!(" : {}", self.ty(var)));
        }
    }

    fn binder(&mut self, var: Var) {
        self.bracketed_if(self.annotated[var.0 as usize], |this| this.bare_binder(var));
    }

    /// The type, where it is given, serves only to tell `true` from `in1 ()`.
    fn comp(&mut self, comp: &Comp, ty: Option<&Type>) {
        self.group(|this| {
            for bind in &comp.binds {
                this.group(|this| this.bind(bind));
                this.out.gap();
            }
            this.group(|this| this.last(&comp.last, ty));
        });
    }

    /// A computation after a gap, indented if the gap is a new line.
    fn body(&mut self, comp: &Comp, ty: Option<&Type>) {
        self.indented(2, |this| {
            this.out.gap();
            this.comp(comp, ty);
        });
    }

    fn bind(&mut self, bind: &Bind) {
        match bind {
            Bind::Let(var, comp, _) if self.is_silent(*var) && comp.binds.is_empty() => {
                let reaches_right =
                    matches!(comp.last, Last::Case(..) | Last::Return(Value::Lambda(..)));
                self.bracketed_if(reaches_right, |this| this.comp(comp, Some(this.ty(*var))));
                self.text(";");
            }
            Bind::Let(var, comp, _) => {
                self.text("let ");
                self.binder(*var);
                self.text(" =");
                self.body(comp, Some(self.ty(*var)));
                self.out.gap();
                self.text("in");
            }
            Bind::Match(pair, x, y) => {
                self.text("match ");
                self.atom(pair, None);
                self.text(" as (");
                self.bare_binder(*x);
                self.text(", ");
                self.bare_binder(*y);
                self.text(").");
            }
            Bind::Recursive(_) => refused_earlier(),
        }
    }

    fn last(&mut self, last: &Last, ty: Option<&Type>) {
        match last {
            Last::Return(value) => self.value(value, ty),
            Last::Diverge(Cause::Assertion) if self.asserts => self.text("(assert false; diverge)"),
            Last::Diverge(_) => self.text("diverge"),
            Last::Void(value) => {
                self.text("void ");
                self.atom(value, None);
            }
            Last::Apply(function, argument) => self.apply(function, argument),
            Last::Operate(operator, left, right) => {
                self.atom(left, self.evident_type(right));
                self.text(symbol(*operator));
                self.atom(right, self.evident_type(left));
            }
            Last::Case(test, arms) if arms.iter().all(|(var, _)| self.is_unit(*var)) => {
                self.conditional(test, arms, ty)
            }
            Last::Case(subject, arms) => self.case(subject, arms, ty),
            Last::Ml(_) => refused_earlier(),
        }
    }

    fn evident_type<'v>(&self, value: &'v Value) -> Option<&'v Type>
    where
        'p: 'v,
    {
        match value {
            Value::Var(var) => Some(self.ty(*var)),
            Value::Const(_, ty, _) => Some(ty),
            _ => None,
        }
    }

    fn apply(&mut self, function: &Value, argument: &Value) {
        let from = match function {
            Value::Lambda(parameter, ..) => Some(self.ty(*parameter)),
            _ => halves(self.evident_type(function)).0,
        };
        // `new x in` would be read as a declaration.
        let declares = matches!(
            (function, argument),
            (Value::Const(Constant::New | Constant::NewExn, ..), Value::Var(_))
        );
        self.atom(function, None);
        self.text(" ");
        self.bracketed_if(declares, |this| this.atom(argument, from));
    }

    fn conditional(
        &mut self,
        test: &Value,
        [(_, yes), (_, no)]: &[(Var, Comp); 2],
        ty: Option<&Type>,
    ) {
        self.text("if ");
        self.value(test, Some(&Type::sum(Type::unit(), Type::unit())));
        self.text(" ");
        self.branch("then", yes, ty);
        self.out.gap();
        self.branch("else", no, ty);
    }

    fn branch(&mut self, keyword: &str, comp: &Comp, ty: Option<&Type>) {
        self.text(keyword);
        self.indented(2, |this| {
            this.out.gap();
            let chain = !comp.binds.is_empty();
            this.bracketed_if(chain, |this| {
                this.indented(chain.into(), |this| this.comp(comp, ty))
            });
        });
    }

    fn case(&mut self, subject: &Value, arms: &[(Var, Comp); 2], ty: Option<&Type>) {
        self.text("case ");
        self.atom(subject, None);
        self.text(" as");
        for ((var, comp), opening) in arms.iter().zip(["in1(", "| in2("]) {
            self.out.gap();
            self.group(|this| {
                this.text(opening);
                this.bare_binder(*var);
                this.text(").");
                this.body(comp, ty);
            });
        }
    }

    fn atom(&mut self, value: &Value, ty: Option<&Type>) {
        let compound = matches!(value, Value::Lambda(..) | Value::Inj(..) | Value::Int(..0));
        self.bracketed_if(compound && truth(value, ty).is_none(), |this| this.value(value, ty));
    }

    fn value(&mut self, value: &Value, ty: Option<&Type>) {
        if let Some(word) = truth(value, ty) {
            return self.text(word);
        }
        match value {
            Value::Var(var) => self.variable(*var),
            Value::Unit => self.text("()"),
            Value::Int(n) => self.text(&n.to_string()),
            Value::Const(Constant::New, ..) => self.text("new"),
            Value::Const(Constant::NewExn, ..) => self.text("new_exn"),
            Value::Const(Constant::Callcc, ..) => self.text("callcc"),
            Value::Pair(..) => {
                self.group(|this| this.bracketed_if(true, |this| this.components(value, ty)))
            }
            Value::Inj(tag, inner) => {
                let (name, ty) =
                    if *tag == Tag::In1 { ("in1 ", halves(ty).0) } else { ("in2 ", halves(ty).1) };
                self.text(name);
                self.atom(inner, ty);
            }
            Value::Lambda(parameter, body, _) => self.group(|this| {
                this.text("fun ");
                if this.is_unit(*parameter) {
                    this.text("()")
                } else {
                    this.binder(*parameter)
                }
                this.text(" ->");
                this.body(body, halves(ty).1);
            }),
            Value::Ml(_) => refused_earlier(),
        }
    }

    fn components(&mut self, mut tuple: &Value, mut ty: Option<&Type>) {
        let component = |this: &mut Self, value: &Value, ty: Option<&Type>| {
            this.bracketed_if(matches!(value, Value::Lambda(..)), |this| this.value(value, ty));
        };
        self.out.indent(1);
        while let Value::Pair(first, rest) = tuple {
            component(self, first, halves(ty).0);
            self.text(",");
            self.out.gap();
            tuple = rest;
            ty = halves(ty).1;
        }
        component(self, tuple, ty);
        self.out.indent(-1);
    }
}

fn halves(ty: Option<&Type>) -> (Option<&Type>, Option<&Type>) {
    match ty.map(Type::kind) {
        Some(TypeKind::Product(a, b) | TypeKind::Sum(a, b) | TypeKind::Arrow(a, b)) => {
            (Some(a), Some(b))
        }
        _ => (None, None),
    }
}

fn truth(value: &Value, ty: Option<&Type>) -> Option<&'static str> {
    match value {
        Value::Inj(tag, inner) if **inner == Value::Unit && matches!(ty?.alias()?, Alias::Bool) => {
            Some(if *tag == Tag::In1 { "true" } else { "false" })
        }
        _ => None,
    }
}

pub(super) fn symbol(operator: Operator) -> &'static str {
    match operator {
        Operator::Add => " + ",
        Operator::Sub => " - ",
        Operator::Mul => " * ",
        Operator::Div => " / ",
        Operator::Mod => " mod ",
        Operator::Eq => " = ",
        Operator::Ne => " <> ",
        Operator::Lt => " < ",
        Operator::Le => " <= ",
        Operator::Gt => " > ",
        Operator::Ge => " >= ",
    }
}
