//! The languages' libraries, each written in its own language.
//!
//! A name that starts with `__` is the library's own, and no program can see it.

use crate::lang::Language;

/// The text of a module.
#[derive(Clone, Copy, Debug)]
pub struct Source {
    /// In OCaml, the module's items. In Standard ML, a declaration of its name.
    pub implementation: &'static str,
    pub interface: Option<&'static str>,
}

macro_rules! source {
    ($implementation:literal) => {
        Source { implementation: include_str!($implementation), interface: None }
    };
    ($implementation:literal, $interface:literal) => {
        Source { interface: Some(include_str!($interface)), ..source!($implementation) }
    };
}

const OCAML: &[(&str, Source)] = &[
    ("Array", source!("ocaml/array.ml")),
    ("Bool", source!("ocaml/bool.ml")),
    ("Buffer", source!("ocaml/buffer.ml", "ocaml/buffer.mli")),
    ("Bytes", source!("ocaml/bytes.ml")),
    ("Char", source!("ocaml/char.ml")),
    ("Either", source!("ocaml/either.ml")),
    ("Format", source!("ocaml/format.ml", "ocaml/format.mli")),
    ("Fun", source!("ocaml/fun.ml")),
    ("Hashtbl", source!("ocaml/hashtbl.ml", "ocaml/hashtbl.mli")),
    ("Int", source!("ocaml/int.ml")),
    ("Lazy", source!("ocaml/lazy.ml")),
    ("List", source!("ocaml/list.ml", "ocaml/list.mli")),
    ("ListLabels", source!("ocaml/listLabels.ml")),
    ("Map", source!("ocaml/map.ml")),
    ("Option", source!("ocaml/option.ml")),
    ("Printexc", source!("ocaml/printexc.ml")),
    ("Printf", source!("ocaml/printf.ml")),
    ("Queue", source!("ocaml/queue.ml", "ocaml/queue.mli")),
    ("Random", source!("ocaml/random.ml", "ocaml/random.mli")),
    ("Result", source!("ocaml/result.ml")),
    ("Seq", source!("ocaml/seq.ml")),
    ("Set", source!("ocaml/set.ml")),
    ("Stack", source!("ocaml/stack.ml", "ocaml/stack.mli")),
    ("Stdlib__Formats", source!("ocaml/stdlib__Formats.ml")),
    ("Stdlib__Tree", source!("ocaml/stdlib__Tree.ml")),
    ("String", source!("ocaml/string.ml")),
    ("Sys", source!("ocaml/sys.ml")),
    ("Unit", source!("ocaml/unit.ml")),
];

const SML: &[(&str, Source)] = &[
    ("Array", source!("sml/Array.sml")),
    ("Array2", source!("sml/Array2.sml")),
    ("ArraySlice", source!("sml/ArraySlice.sml")),
    ("Bool", source!("sml/Bool.sml")),
    ("Char", source!("sml/Char.sml")),
    ("CharVector", source!("sml/CharVector.sml")),
    ("General", source!("sml/General.sml")),
    ("Int", source!("sml/Int.sml")),
    ("List", source!("sml/List.sml")),
    ("ListMergeSort", source!("sml/ListMergeSort.sml")),
    ("ListPair", source!("sml/ListPair.sml")),
    ("OS", source!("sml/OS.sml")),
    ("Option", source!("sml/Option.sml")),
    ("SMLofNJ", source!("sml/SMLofNJ.sml")),
    ("Sequence__", source!("sml/Sequence__.sml")),
    ("String", source!("sml/String.sml")),
    ("StringCvt", source!("sml/StringCvt.sml")),
    ("Substring", source!("sml/Substring.sml")),
    ("TextIO", source!("sml/TextIO.sml")),
    ("Vector", source!("sml/Vector.sml")),
    ("VectorSlice", source!("sml/VectorSlice.sml")),
];

/// What is in scope at the start of every program, and of every module of the library.
pub fn prelude(language: Language) -> &'static str {
    match language {
        Language::Ocaml => include_str!("ocaml/stdlib.ml"),
        Language::Sml => include_str!("sml/toplevel.sml"),
        Language::Paper => "",
    }
}

/// Every module, by its name.
pub fn modules(language: Language) -> &'static [(&'static str, Source)] {
    match language {
        Language::Ocaml => OCAML,
        Language::Sml => SML,
        Language::Paper => &[],
    }
}

pub fn source(language: Language, module: &str) -> Option<Source> {
    modules(language).iter().find(|(name, _)| *name == module).map(|(_, source)| *source)
}
