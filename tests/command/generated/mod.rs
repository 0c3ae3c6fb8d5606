//! Seeded, well-typed programs print the same under `riposte run` and the real compilers.
//!
//! Nearly every part of a program prints as it is evaluated, so the order of evaluation shows.
//! `PROGRAMS=5000 cargo test generated` tries more of them.

mod expressions;
mod patterns;

use crate::{printed, run};
use fastrand::Rng;

#[derive(Clone, Debug, PartialEq)]
enum Type {
    Int,
    Bool,
    Char,
    Text,
    Tree,
    Record,
    Ref,
    Array,
    Exception,
    List(Box<Type>),
    Option(Box<Type>),
    Pair(Box<Type>, Box<Type>),
    Function(Box<Type>, Box<Type>),
}

struct Generator {
    is_ocaml: bool,
    rng: Rng,
    scope: Vec<(String, Type)>,
    names: usize,
}

impl Generator {
    fn either(&self, ocaml: String, sml: String) -> String {
        if self.is_ocaml { ocaml } else { sml }
    }

    fn number(&mut self) -> usize {
        self.names += 1;
        self.names
    }

    fn variable(&mut self, ty: &Type) -> String {
        let name = format!("x{}", self.number());
        self.scope.push((name.clone(), ty.clone()));
        name
    }

    fn ty(&mut self, depth: usize) -> Type {
        use Type::{Array, Bool, Char, Exception, Int, Record, Ref, Text, Tree};
        let choice = self.rng.usize(..if depth == 0 { 11 } else { 20 });
        let mut part = || Box::new(self.ty(depth.saturating_sub(1)));
        match choice {
            11 | 12 => Type::List(part()),
            13 | 14 => Type::Option(part()),
            15..=17 => Type::Pair(part(), part()),
            18 | 19 => Type::Function(part(), part()),
            _ => [Int, Int, Bool, Char, Text, Tree, Tree, Record, Ref, Array, Exception][choice]
                .clone(),
        }
    }
}

/// What a program of a line for each seed prints, by Riposte and by the compiler.
fn check(is_ocaml: bool, seeds: std::ops::Range<u64>) {
    let line = |seed| {
        let rng = Rng::with_seed(seed);
        let mut generator = Generator { is_ocaml, rng, scope: Vec::new(), names: 0 };
        let value = generator.expression(&Type::Int, 4);
        let ocaml = format!("let () = report (fun () -> {value})\n");
        generator.either(ocaml, format!("val () = report (fn () => {value});\n"))
    };
    compare(is_ocaml, seeds.map(line).collect());
}

fn compare(is_ocaml: bool, mut lines: Vec<String>) {
    let prelude = if is_ocaml { include_str!("prelude.ml") } else { include_str!("prelude.sml") };
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join(if is_ocaml { "program.ml" } else { "program.sml" });
    std::fs::write(&file, prelude.to_owned() + &lines.concat()).unwrap();
    let file = file.to_str().unwrap();
    let real =
        if is_ocaml { run("ocaml", &["-w", "-a", file], "") } else { run("sml", &[file], "") };
    let expected: Vec<&str> = real.out.lines().filter(|line| line.starts_with(">>")).collect();
    // A few matches make OCaml's own compiler fail.
    if real.err.contains("Fatal error: Matching.") {
        lines.remove(expected.len());
        return compare(is_ocaml, lines);
    }
    let stopped = lines.get(expected.len());
    assert_eq!(stopped, None, "{}{}", real.out.rsplit(">>").next().unwrap(), real.err);
    let ours = printed(&["run", file], "");
    assert_eq!(ours.lines().count(), lines.len(), "{ours}");
    for ((ours, expected), line) in ours.lines().zip(expected).zip(&lines) {
        assert_eq!(ours, expected, "{line}");
    }
}

fn check_many(is_ocaml: bool, usual: u64) {
    let count = std::env::var("PROGRAMS").map_or(usual, |count| count.parse().unwrap());
    for first in (0..count).step_by(100) {
        check(is_ocaml, first..count.min(first + 100));
    }
}

#[test]
fn generated_ocaml_prints_what_ocaml_prints() {
    check_many(true, 400);
}

#[test]
fn generated_standard_ml_prints_what_sml_prints() {
    check_many(false, 100);
}
