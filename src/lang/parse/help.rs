//! What to write instead of a text that does not parse: each [`SyntaxHelp`], and its wording.

use super::error::{Delimiter, arm_name};
use crate::lang::advice::Advice;
use crate::lang::core::Tag;
use std::fmt;

#[derive(Clone, Copy)]
pub enum SyntaxHelp {
    Advice(Advice),
    /// The name of a type
    DidYouMean(&'static str),
    CloseBracket(Delimiter),
    WholeForm(Form),
    SecondArm(Tag),
    CloseComment,
    CommentForm,
    IntegerRange,
    DecimalIntegers,
    OnlyIntegers,
    NoStrings,
    NoCharacters,
    NoCharactersOrStrings,
    NoTypeVariables,
    NoBraces,
    NoLabels,
    ProjectionOrComment,
    RemainderOrComment,
    Minus,
    Assign,
    Not,
    Application,
    LostInDecoding,
    FirstTerm,
    RenameOne,
    RemoveIt,
    TypedParameter,
    DefineOrDeclare,
    FunctionOrDefinition,
    KeywordAsName,
    SemicolonBetween,
    TermAfterIn,
    PairForm,
    WildcardAsTerm,
    PatternForms,
    ArmForms,
    VariableType,
    UnitType,
    TypeForms,
    BranchStopsAtSemicolon,
    CatchHasNoWith,
    OneClause,
    TwoArms,
    Disjunction,
    MissingFun,
    MissingLet,
    SequenceOrArgument,
    AnnotationEndsProgram,
    ParameterOrNoRec,
    MutualRecursion,
    SeparateDefinitions,
    SingleColon,
    OneTerm,
    ForwardPipe,
    BackwardPipe,
    FloatOperator,
    CompoundAssignment,
    IntegerOperators,
    DefineWithLet,
    ReadAndWrite,
    OperatorAsFunction,
    LowerCase,
}

/// A form that has more than one keyword.
#[derive(Clone, Copy)]
pub enum Form {
    Let,
    New,
    Case,
    Match,
    If,
    Catch,
    Handle,
}

impl Form {
    fn text(self) -> &'static str {
        match self {
            Form::Let => "let x = M in N",
            Form::New => "new x := M in N",
            Form::Case => "case M as in1(x). N | in2(y). N",
            Form::Match => "match M as (x, y). N",
            Form::If => "if M then N else N",
            Form::Catch => "catch e in N",
            Form::Handle => "handle e in N with M",
        }
    }
}

impl fmt::Display for SyntaxHelp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = match *self {
            SyntaxHelp::Advice(advice) => advice.text(),
            SyntaxHelp::DidYouMean(name) => return write!(f, "did you mean `{name}`?"),
            SyntaxHelp::CloseBracket(closer) => {
                return write!(f, "close the bracket with `{}`", closer.text());
            }
            SyntaxHelp::WholeForm(form) => return write!(f, "the form is `{}`", form.text()),
            SyntaxHelp::SecondArm(tag) => {
                return write!(f, "its second arm should be `| {}(y). N`", arm_name(tag));
            }
            SyntaxHelp::CloseComment => {
                "end it with `*)`; comments nest, so each `(*` needs its own"
            }
            SyntaxHelp::CommentForm => "a comment is written `(* like this *)`",
            SyntaxHelp::IntegerRange => {
                "an `int` is from -9223372036854775808 to 9223372036854775807"
            }
            SyntaxHelp::DecimalIntegers => {
                "integers are decimal, and a name cannot begin with a digit"
            }
            SyntaxHelp::OnlyIntegers => "the only numbers are integers",
            SyntaxHelp::NoStrings => {
                "there are no strings: the data are integers, `()`, pairs and sums"
            }
            SyntaxHelp::NoCharacters => {
                "there are no characters: the data are integers, `()`, pairs and sums"
            }
            SyntaxHelp::NoCharactersOrStrings => "there are no characters or strings",
            SyntaxHelp::NoTypeVariables => {
                "there are no type variables: write a type such as `int`, or leave it to be \
                 inferred"
            }
            SyntaxHelp::NoBraces => {
                "there are no records or blocks: write a tuple as `(M, N)`, and group terms with \
                 `(` and `)`"
            }
            SyntaxHelp::NoLabels => "arguments have no labels",
            SyntaxHelp::ProjectionOrComment => {
                "take a pair apart with `fst` and `snd`; a comment is written `(* like this *)`"
            }
            SyntaxHelp::RemainderOrComment => {
                "write `mod` for a remainder; a comment is written `(* like this *)`"
            }
            SyntaxHelp::Minus => "write `-` for minus, in brackets if it is an argument: `f (-1)`",
            SyntaxHelp::Assign => "assign with `:=`",
            SyntaxHelp::Not => "write `not`",
            SyntaxHelp::Application => {
                "apply a function by writing its argument after it: `f (g x)`"
            }
            SyntaxHelp::LostInDecoding => {
                "part of the text was lost in decoding; save the file as UTF-8"
            }
            SyntaxHelp::FirstTerm => "try `fun f -> f ()`",
            SyntaxHelp::RenameOne => "rename one of them",
            SyntaxHelp::RemoveIt => "remove it",
            SyntaxHelp::TypedParameter => "write `fun (x : T) -> M`",
            SyntaxHelp::DefineOrDeclare => {
                "define with `let x = M in N`, or declare a variable with `new x := M in N`"
            }
            SyntaxHelp::FunctionOrDefinition => {
                "write `fun x -> M` for a function, or `let rec f x = M in N` to give one a name"
            }
            SyntaxHelp::KeywordAsName => "this is a keyword; choose another name",
            SyntaxHelp::SemicolonBetween => {
                "`;` goes between two terms: remove it, or write `()` after it"
            }
            SyntaxHelp::TermAfterIn => "after `in` comes the term that uses the definition",
            SyntaxHelp::PairForm => "a pair is written `(M, N)`",
            SyntaxHelp::WildcardAsTerm => "`_` is a pattern, and has no value",
            SyntaxHelp::PatternForms => "a pattern is `x`, `_`, `()`, `(p, q)` or `(p : T)`",
            SyntaxHelp::ArmForms => {
                "the arms are `in1(x). M | in2(y). N`; test an integer with `if`"
            }
            SyntaxHelp::VariableType => {
                "the type of a variable that holds a `T` is `var[T]`, or `T ref`"
            }
            SyntaxHelp::UnitType => "the type of `()` is `1`, or `unit`",
            SyntaxHelp::TypeForms => {
                "types are made of `0`, `1`, `int`, `bool`, `exn`, `var[T]`, `->`, `+` and `*`"
            }
            SyntaxHelp::BranchStopsAtSemicolon => {
                "the branches of an `if` stop at `;`, so write `if M then (N; N) else ..`"
            }
            SyntaxHelp::CatchHasNoWith => {
                "only `handle e in N with M` has a `with`; `catch e in N` has none"
            }
            SyntaxHelp::OneClause => {
                "a function has one clause; tell its arguments apart with `case` or `if`"
            }
            SyntaxHelp::TwoArms => {
                "a `case` has exactly two arms, `in1(x). M | in2(y). N`, and there are no other \
                 constructors"
            }
            SyntaxHelp::Disjunction => "the disjunction is `||`",
            SyntaxHelp::MissingFun => "a function begins with `fun`, as in `fun x -> M`",
            SyntaxHelp::MissingLet => "a definition begins with `let`, as in `let x = M in N`",
            SyntaxHelp::SequenceOrArgument => {
                "put `;` before this to run it next, or brackets around it to make it an argument"
            }
            SyntaxHelp::AnnotationEndsProgram => {
                "a `: T` outside brackets ends the program; write `(M : T)` for the type of a \
                 part"
            }
            SyntaxHelp::ParameterOrNoRec => {
                "give it a parameter, as in `let rec f x = ..`, or leave out `rec`"
            }
            SyntaxHelp::MutualRecursion => {
                "for functions that call each other, define the second inside the first: `let \
                 rec f x = let rec g y = N in M in ..`"
            }
            SyntaxHelp::SeparateDefinitions => "give each definition a `let .. in` of its own",
            SyntaxHelp::SingleColon => "give a type with a single `:`",
            SyntaxHelp::OneTerm => {
                "a program is one term: join definitions with `in`, and leave out a last `;;`"
            }
            SyntaxHelp::ForwardPipe => "write `f x` for `x |> f`",
            SyntaxHelp::BackwardPipe => "write `f (g x)` for `f <| g x`",
            SyntaxHelp::FloatOperator => "the only numbers are integers: leave out the `.`",
            SyntaxHelp::CompoundAssignment => "write it out, as in `x := !x + 1`",
            SyntaxHelp::IntegerOperators => {
                "the operators on integers are `+`, `-`, `*`, `/` and `mod`"
            }
            SyntaxHelp::DefineWithLet => "define what you need with `let`",
            SyntaxHelp::ReadAndWrite => "read a variable with `!`, and write to it with `:=`",
            SyntaxHelp::OperatorAsFunction => "write a function, such as `fun a b -> a + b`",
            SyntaxHelp::LowerCase => "write it in lower case",
        };
        f.write_str(text)
    }
}
