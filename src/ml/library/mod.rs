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

/// A structure of Standard ML that is too short for a file.
macro_rules! structure {
    ($name:literal = $value:literal) => {{
        let implementation = concat!("structure ", $name, " = ", $value);
        ($name, Source { implementation, interface: None })
    }};
}

const OCAML: &[(&str, Source)] = &[
    ("Array", source!("ocaml/array.ml")),
    ("ArrayLabels", source!("ocaml/arrayLabels.ml")),
    ("Atomic", source!("ocaml/atomic.ml", "ocaml/atomic.mli")),
    ("Bool", source!("ocaml/bool.ml")),
    ("Buffer", source!("ocaml/buffer.ml", "ocaml/buffer.mli")),
    ("Bytes", source!("ocaml/bytes.ml")),
    ("BytesLabels", source!("ocaml/bytesLabels.ml")),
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
    ("Pervasives", source!("ocaml/pervasives.ml")),
    ("Printexc", source!("ocaml/printexc.ml")),
    ("Printf", source!("ocaml/printf.ml")),
    ("Queue", source!("ocaml/queue.ml", "ocaml/queue.mli")),
    ("Random", source!("ocaml/random.ml", "ocaml/random.mli")),
    ("Result", source!("ocaml/result.ml")),
    ("Seq", source!("ocaml/seq.ml")),
    ("Set", source!("ocaml/set.ml")),
    ("Stack", source!("ocaml/stack.ml", "ocaml/stack.mli")),
    ("StdLabels", source!("ocaml/stdLabels.ml")),
    ("Stdlib__Formats", source!("ocaml/stdlib__Formats.ml")),
    ("Stdlib__Passing", source!("ocaml/stdlib__Passing.ml")),
    ("Stdlib__Tree", source!("ocaml/stdlib__Tree.ml")),
    ("Stream", source!("ocaml/stream.ml", "ocaml/stream.mli")),
    ("String", source!("ocaml/string.ml")),
    ("StringLabels", source!("ocaml/stringLabels.ml")),
    ("Sys", source!("ocaml/sys.ml")),
    ("Uchar", source!("ocaml/uchar.ml", "ocaml/uchar.mli")),
    ("Unit", source!("ocaml/unit.ml")),
];

const SML: &[(&str, Source)] = &[
    ("Array", source!("sml/Array.sml")),
    ("Array2", source!("sml/Array2.sml")),
    ("ArraySlice", source!("sml/ArraySlice.sml")),
    ("Bool", source!("sml/Bool.sml")),
    ("Byte", source!("sml/Byte.sml")),
    ("Bytes__", source!("sml/Bytes__.sml")),
    ("CString__", source!("sml/CString__.sml")),
    ("Char", source!("sml/Char.sml")),
    ("Chars__", source!("sml/Chars__.sml")),
    ("Digits__", source!("sml/Digits__.sml")),
    ("Either", source!("sml/Either.sml")),
    ("Fn", source!("sml/Fn.sml")),
    ("General", source!("sml/General.sml")),
    ("Int", source!("sml/Int.sml")),
    ("Int32", source!("sml/Int32.sml")),
    ("IntInf", source!("sml/IntInf.sml")),
    ("List", source!("sml/List.sml")),
    ("ListMergeSort", source!("sml/ListMergeSort.sml")),
    ("ListPair", source!("sml/ListPair.sml")),
    ("Numeral__", source!("sml/Numeral__.sml")),
    ("OS", source!("sml/OS.sml")),
    ("Option", source!("sml/Option.sml")),
    ("Passing__", source!("sml/Passing__.sml")),
    ("Ref", source!("sml/Ref.sml")),
    ("SMLofNJ", source!("sml/SMLofNJ.sml")),
    ("Sequence__", source!("sml/Sequence__.sml")),
    ("String", source!("sml/String.sml")),
    ("StringCvt", source!("sml/StringCvt.sml")),
    ("Substring", source!("sml/Substring.sml")),
    ("Text", source!("sml/Text.sml")),
    ("TextIO", source!("sml/TextIO.sml")),
    ("Vector", source!("sml/Vector.sml")),
    ("VectorSlice", source!("sml/VectorSlice.sml")),
    ("Word8s__", source!("sml/Word8s__.sml")),
    ("Word__", source!("sml/Word__.sml")),
    structure!("CharArray" = "Chars__.Arrays.Whole"),
    structure!("CharArraySlice" = "Chars__.Arrays.Slice"),
    structure!("CharVector" = "Chars__.Vector"),
    structure!("CharVectorSlice" = "Chars__.VectorSlice"),
    structure!("LargeInt" = "IntInf : INTEGER"),
    structure!("LargeWord" = "Word32"),
    structure!("Word" = "Word__ (type t = word val wordSize = 31)"),
    structure!("Word31" = "Word"),
    structure!("Word32" = "Word__ (type t = __Word32 val wordSize = 32)"),
    structure!("Word8" = "Word__ (type t = __Word8 val wordSize = 8)"),
    structure!("Word8Array" = "Word8s__.Arrays.Whole"),
    structure!("Word8ArraySlice" = "Word8s__.Arrays.Slice"),
    structure!("Word8Vector" = "Word8s__.Vector"),
    structure!("Word8VectorSlice" = "Word8s__.VectorSlice"),
    ("ARRAY", source!("sml/signatures/array.sig")),
    ("ARRAY_SLICE", source!("sml/signatures/array_slice.sig")),
    ("BOOL", source!("sml/signatures/bool.sig")),
    ("CHAR", source!("sml/signatures/char.sig")),
    ("GENERAL", source!("sml/signatures/general.sig")),
    ("INTEGER", source!("sml/signatures/integer.sig")),
    ("INT_INF", source!("sml/signatures/int_inf.sig")),
    ("LIST", source!("sml/signatures/list.sig")),
    ("LIST_PAIR", source!("sml/signatures/list_pair.sig")),
    ("MONO_ARRAY", source!("sml/signatures/mono_array.sig")),
    ("MONO_ARRAY_SLICE", source!("sml/signatures/mono_array_slice.sig")),
    ("MONO_VECTOR", source!("sml/signatures/mono_vector.sig")),
    ("MONO_VECTOR_SLICE", source!("sml/signatures/mono_vector_slice.sig")),
    ("OPTION", source!("sml/signatures/option.sig")),
    ("STRING", source!("sml/signatures/string.sig")),
    ("STRING_CVT", source!("sml/signatures/string_cvt.sig")),
    ("SUBSTRING", source!("sml/signatures/substring.sig")),
    ("VECTOR", source!("sml/signatures/vector.sig")),
    ("VECTOR_SLICE", source!("sml/signatures/vector_slice.sig")),
    ("WORD", source!("sml/signatures/word.sig")),
];

/// What is in scope at the start of every program, and of every module of the library.
pub fn prelude(language: Language) -> &'static str {
    match language {
        Language::Ocaml => include_str!("ocaml/stdlib.ml"),
        Language::Sml => include_str!("sml/toplevel.sml"),
        Language::Paper => "",
    }
}

/// The module that also has one of the prelude's exceptions, by which it is reached once a file
/// has hidden it.
pub fn home_of_exception(language: Language, name: &str) -> &'static str {
    match (language, name) {
        (Language::Sml, "Empty") => "List",
        (Language::Sml, "Option") => "Option",
        (Language::Sml, _) => "General",
        _ => "Stdlib",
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
