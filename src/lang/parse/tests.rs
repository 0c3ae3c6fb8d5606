//! What each form and spelling means: a text, and a plainer one that compiles to the same core.

use crate::lang::core::{Last, Value};
use crate::lang::tests::{assert_same_core as check, compiled};
use crate::lang::{compile, parse_signature};

#[test]
fn precedence() {
    check("a + b * 2 - 1", "(a + (b * 2)) - 1");
    check("a / b mod 2", "(a / b) mod 2");
    check("- f a * b", "(0 - (f a)) * b");
    check("a -1", "a - 1");
    check("p || q && a < b = p", "p || (q && ((a < b) = p))");
    check("r := f !r + 1; a", "(r := ((f (!r)) + 1)); a");
    check("if p then r := 1 else r := 2; a", "(if p then (r := 1) else (r := 2)); a");
    check("if p then if q then () else r := 1", "if p then (if q then () else r := 1) else ()");
    check("1 + let x = 2 in x; x + 3", "1 + (let x = 2 in (x; (x + 3)))");
    check("fun g -> !g a", "fun g -> (!g) a");
    check("(fun x -> a; x, b, p)", "((fun x -> (a; x)), (b, p))");
    check("catch e in a; throw e", "catch e in (a; throw e)");
    check("handle e in a; b with a; b", "handle e in (a; b) with (a; b)");
}

#[test]
fn other_spellings() {
    for lambda in ["λx. x", "\\x. x", "\\x -> x", "fn x => x", "fun x → [x]", "λx:1. x"] {
        check(lambda, "fun x -> x");
    }
    check("callcc λk. a", "callcc (fun k -> a)");
    check("λ(). ⟨in₁(tt), inr ff, inl a, in₂ b⟩", "fun () -> (in1 true, in2 false, in1 a, in2 b)");
    check("If a == \u{2212}1 then ⊥ else Ω", "if a = -1 then diverge else diverge");
    check("match s with | inr y -> 0 | inl x -> x", "case s as in1(x). x | in2(y). 0");
    check("match p with false -> a | _ -> b", "if p then b else a");
    check("match (a, b) with x, y -> y", "match (a, b) as (x, y). y");
    check("new x := 1. new_exn y. x", "new x := 1 in new_exn y in x");
    check("let größe' = a in let α₁ = b in größe'", "let x = a in let y = b in x");
    check("\u{feff}a\u{a0}+\t\u{200b}b\r\n(* one (* two *) é *)", "a + b");
    check("diverge : unit ref × empty → bool", "diverge : ((1 -> 1) * (1 -> 1)) * 0 -> 1 + 1");
}

#[test]
fn the_extreme_integers_read() {
    for n in [i64::MIN, i64::MAX] {
        assert_eq!(compiled(&n.to_string()).body.last, Last::Return(Value::Int(n)));
    }
}

#[test]
fn typeset_text() {
    check("let x’ = a in x’ + x' + x′", "let x = a in x + x + x");
    check("3 – 1 — a ‐ b", "3 - 1 - a - b");
    for arrow in ["−>", "–>", "−→", "=⇒", "⟶", "\u{f0e0}"] {
        check(&format!("fun x {arrow} x"), "fun x -> x");
    }
    check("let ﬁrst = 1 in first", "let x = 1 in x");
    check("let first = ﬀ in ﬁrst", "let x = false in x");
    check("let é = a in let x₁ = b in e\u{301} + x1", "let x = a in let y = b in x + y");
    check("let coun\u{ad}ter = a in counter", "let x = a in x");
    check("(∗ one (* two *) ∗) a ⩽ b ∧ a \u{338}= b", "a <= b && a <> b");
    check(
        "𝐥𝐞𝐭 𝑥 ∶ 𝑖𝑛𝑡 = 𝟏𝟐 𝐢𝐧 𝐧𝐞𝐰 ℎ ∶= x. 𝛌𝛼. (α, h)",
        "let x = 12 in new h := x in fun y -> (y, h)",
    );
    check("ｆ　（１＋ａ）", "f (1 + a)");
    check("diverge : 𝟙 −> int 𝐫𝐞𝐟", "diverge : 1 -> var[int]");
    assert_eq!(parse_signature("x’ : 𝟏 |− int –> int"), parse_signature("x’ : 1 |- int -> int"));
    let text = "𝐥𝐞𝐭 ﬁ = 3 – 1 in oﬀ";
    assert_eq!(&text[compile(text).unwrap_err().span.range()], "oﬀ");
    assert!(compile("2² – 1").is_err());
}

#[test]
fn a_text_that_is_a_term_as_it_stands_is_that_term() {
    check("let ﬁ = a in let fi = b in ﬁ", "let x = a in let y = b in x");
    check("let 𝐢𝐧 = a in let ﬀ = b in 𝐢𝐧", "let x = a in let y = b in x");
    check("f\u{ad}a (* ∗) *)", "f a");
}
