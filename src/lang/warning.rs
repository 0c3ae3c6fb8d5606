//! [`Warning`]s: places where a text is accepted, but a reader who knows ML would take it
//! otherwise.

use super::advice::{self, quoted};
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
    fn help(self) -> &'static str {
        match self {
            Role::Modifier => advice::DEFINITION,
            Role::Reference => advice::REF_PATTERN,
            Role::KnownConstructor | Role::Constructor => advice::CONSTRUCTOR_PATTERN,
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

    pub fn help(&self) -> &'static str {
        match self.kind {
            Misreading::List => {
                "there are no lists: write a tuple as `(M, N)`, or a sequence as `(M; N)`"
            }
            Misreading::Comma { .. } => {
                "put brackets around the part before the comma, or around the pair that is its body"
            }
            Misreading::SemicolonInFn => "write `fn x => (M; N)`, or `(fn x => M); N`",
            Misreading::LeftArrow => "assign with `:=`, or compare with `x < -M`",
            Misreading::Defined { role, .. } | Misreading::Bound { role, .. } => role.help(),
            Misreading::Lookalike => {
                "they differ in a ligature, an accent or a prime: type both again"
            }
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
        Diagnostic::new(self.span, message).with_help(self.help())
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
