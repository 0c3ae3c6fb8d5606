//! [`Warning`]s: places where a text is accepted, but a reader who knows ML would take it
//! otherwise.

use super::advice::{Advice, quoted};
use super::syntax::PatternId;
use super::{Diagnostic, Span};

/// The most warnings that one term gets.
const MOST: usize = 20;

#[derive(Clone, Copy)]
pub struct Warning {
    pub kind: Misreading,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum Misreading {
    /// `[M; N]`
    List,
    /// The comma of `(fun x -> M, N)`. `form` runs from the keyword to the comma.
    Comma { keyword: Span, form: Span },
    /// The `;` of `fn x => M; N`
    SemicolonInFn,
    /// `x <- M`
    LeftArrow,
    /// The first word of `let val x = M` or `let Some x = M`, and the whole definition
    Defined { binder: PatternId, role: Role, definition: Span },
    /// The `None` of `fun None -> M`
    Bound { binder: PatternId, role: Role },
    /// A name that is hidden by another which looks the same
    Lookalike,
}

/// What a name in a pattern would be in ML.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// `val`, `mutable`
    Modifier,
    /// `ref`, before another pattern
    Reference,
    /// `None`, `Some`: a constructor that everyone knows
    KnownConstructor,
    /// `Leaf`, `nil`, `inl`
    Constructor,
}

impl Role {
    fn advice(self) -> Advice {
        match self {
            Role::Modifier => Advice::Definition,
            Role::Reference => Advice::RefPattern,
            Role::KnownConstructor | Role::Constructor => Advice::ConstructorPattern,
        }
    }
}

impl Misreading {
    pub fn help(self) -> &'static str {
        match self {
            Misreading::List => {
                "there are no lists: write a tuple as `(M, N)`, or a sequence as `(M; N)`"
            }
            Misreading::Comma { .. } => {
                "put brackets around the part before the comma, or around the pair that is its body"
            }
            Misreading::SemicolonInFn => "write `fn x => (M; N)`, or `(fn x => M); N`",
            Misreading::LeftArrow => "assign with `:=`, or compare with `x < -M`",
            Misreading::Defined { role, .. } | Misreading::Bound { role, .. } => {
                role.advice().text()
            }
            Misreading::Lookalike => {
                "they differ in a ligature, an accent or a prime: type both again"
            }
        }
    }
}

impl Warning {
    /// Whether it holds, given which binders are used. A name that is used was meant as a name.
    pub fn stands(&self, used: &[bool]) -> bool {
        match self.kind {
            Misreading::Bound { role: Role::KnownConstructor, .. } => true,
            Misreading::Bound { binder, .. } | Misreading::Defined { binder, .. } => {
                !used[binder.0]
            }
            _ => true,
        }
    }

    fn render(&self, text: &str) -> Diagnostic {
        let word = quoted(&text[self.span.range()]);
        let message = match self.kind {
            Misreading::List => {
                "this is not a list: it runs each part, and gives the last".to_owned()
            }
            Misreading::Comma { keyword, .. } => {
                let keyword = quoted(&text[keyword.range()]);
                format!("this comma ends the {keyword} before it, where OCaml's would go on")
            }
            Misreading::SemicolonInFn => {
                "the `fn` goes on past this `;`, where Standard ML's would end".to_owned()
            }
            Misreading::LeftArrow => "this is not an assignment: it is `<` and then `-`".to_owned(),
            Misreading::Defined { .. } => format!("this defines a function named {word}"),
            Misreading::Bound { .. } => {
                format!("{word} is a new variable here, which matches any value")
            }
            Misreading::Lookalike => {
                format!("this is not the nearest {word}, but an earlier one that looks the same")
            }
        };
        Diagnostic::new(self.span, message).with_help(self.kind.help())
    }
}

/// The first of the warnings, in the order of the text.
pub fn rendered(warnings: &[Warning], text: &str) -> Vec<Diagnostic> {
    let mut first: Vec<&Warning> = Vec::new();
    for warning in warnings {
        first.insert(
            first.partition_point(|earlier| earlier.span.start <= warning.span.start),
            warning,
        );
        first.truncate(MOST);
    }
    first.into_iter().map(|warning| warning.render(text)).collect()
}

#[cfg(test)]
mod tests {
    use crate::lang::tests::compiled;

    /// Each warning is given by the text that it marks, and some words of its message.
    #[track_caller]
    fn warns(input: &str, expect: &[(&str, &str)]) {
        let warnings = compiled(input).warnings;
        assert_eq!(warnings.len(), expect.len(), "{input}: {warnings:?}");
        for (warning, (place, words)) in warnings.iter().zip(expect) {
            assert_eq!(&input[warning.span.range()], *place, "{input}");
            assert!(
                warning.message.contains(words) && warning.help.is_some(),
                "{input}: {warning:?}"
            );
        }
    }

    #[test]
    fn what_ml_reads_otherwise_gets_a_warning() {
        warns("[1;2;3]", &[("[1;2;3]", "not a list")]);
        warns("let val x = 3 in 4", &[("val", "function named `val`")]);
        warns("let mutable x = 3 in 4", &[("mutable", "function named")]);
        warns("let Some x = in1 3 in 4", &[("Some", "function named")]);
        warns("let None = 3 in 4", &[("None", "new variable")]);
        warns("fun None -> 1", &[("None", "new variable")]);
        warns("fun None -> None", &[("None", "new variable")]);
        warns("fun inl x -> x", &[("inl", "new variable")]);
        warns("fn ref x => 1", &[("ref", "new variable")]);
        warns("match 1 with Leaf -> 2", &[("Leaf", "new variable")]);
        warns("let f (NONE, nil) = 1 in f", &[("NONE", "new variable"), ("nil", "new variable")]);
        warns("(fun x -> x, 1)", &[(",", "ends the `fun`")]);
        warns("(1, 2 + let x = 1 in x, 3)", &[(",", "ends the `let`")]);
        warns("(match true with true -> 1 | false -> 2, 3)", &[(",", "ends the `match`")]);
        warns("fn f => (f 1); f 2", &[(";", "Standard ML")]);
        warns("fun x -> x <- 1", &[("<-", "not an assignment")]);
        warns("let x’ = 1 in let x' = 2 in x’", &[("x’", "looks the same")]);
        assert_eq!(compiled(&format!("{}0", "[1; 2]; ".repeat(10_000))).warnings.len(), 20);
    }

    #[test]
    fn what_is_meant_gets_none() {
        let terms = [
            "[1]",
            "[(1; 2)]",
            "[fun f -> f (); 2]",
            "⟨λx. x, fun y -> y, 1⟩",
            "(λx. x, fn y => y, (fun z -> z), fun w -> w)",
            "((let x = 1 in x), new y := 1 in y, 2)",
            "(match (1, 2) as (x, y). x, 3)",
            "fn f => (f 1; f 2)",
            "fun x -> x < -1",
            "let val = 3 in 4",
            "let val x = x + 1 in val 3",
            "let K x y = x in let N = 3 in 4",
            "λF. λM. 1",
            "fun F -> F 1",
            "fun ref -> 1",
            "fun inl inr -> inr 1",
            "new_exn Exit in new X := 1 in 2",
            "F : int |- 1",
            "let x₁ = 1 in let x1 = 2 in x₁",
            "let div a b = a / b in let end = 1 in div 7 end",
        ];
        for term in terms {
            warns(term, &[]);
        }
    }
}
