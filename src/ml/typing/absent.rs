//! The names in the languages' own libraries that belong to features Riposte does not have.

use super::error::Namespace;
use crate::lang::Language;

/// Each feature, with its names.
type Table = &'static [(&'static str, &'static str)];

const OCAML: Table = &[
    (
        "floats",
        "float Float Complex +. -. *. /. ** ~-. ~+. sqrt exp log log10 log1p expm1 sin cos tan \
         asin acos atan atan2 sinh cosh tanh hypot ceil floor abs_float mod_float copysign frexp \
         ldexp modf truncate float_of_int int_of_float float_of_string float_of_string_opt \
         string_of_float print_float prerr_float infinity neg_infinity nan max_float min_float \
         epsilon_float classify_float Sys.time Random.float Int.to_float Int.of_float",
    ),
    (
        "input",
        "stdin read_line read_int read_int_opt read_float read_float_opt input input_line \
         input_char input_byte input_value really_input really_input_string in_channel Scanf \
         In_channel Arg Sys.argv Sys.getenv Sys.getenv_opt",
    ),
    (
        "files",
        "open_in open_in_bin open_in_gen open_out open_out_bin open_out_gen close_in close_out \
         close_in_noerr close_out_noerr seek_in seek_out in_channel_length output_value Filename \
         Out_channel Marshal Unix Sys.file_exists Sys.readdir Sys.remove Sys.command",
    ),
    ("integers of other sizes", "int32 int64 nativeint Int32 Int64 Nativeint"),
    ("objects", "Oo"),
    ("source locations", "__FILE__ __LINE__ __LOC__ __POS__ __MODULE__ __FUNCTION__"),
    ("effect handlers", "Effect"),
    ("threads", "Thread Mutex Condition Domain"),
    ("unsafe casts", "Obj"),
];

const SML: Table = &[
    ("reals", "real REAL MATH Real Real64 LargeReal Math IEEEReal / floor ceil round trunc"),
    ("numbers of that size", "Int31 Int64 FixedInt Word64 SysWord Position"),
    (
        "input",
        "TextIO.stdIn TextIO.input TextIO.input1 TextIO.inputN TextIO.inputLine TextIO.inputAll \
         TextIO.instream TextIO.endOfStream TextIO.lookahead TextIO.canInput CommandLine",
    ),
    (
        "files",
        "use TextIO.openIn TextIO.openOut TextIO.openAppend TextIO.closeIn TextIO.closeOut BinIO \
         OS.FileSys OS.Path Posix CM",
    ),
    ("network", "Socket INetSock UnixSock NetHostDB"),
    ("clock", "Time Timer Date"),
    ("unsafe casts", "Unsafe"),
];

/// The feature that a name which is not defined would have belonged to.
pub fn feature(language: Language, namespace: Namespace, name: &str) -> Option<&'static str> {
    if !matches!(
        namespace,
        Namespace::Value | Namespace::Type | Namespace::Module | Namespace::ModuleType
    ) {
        return None;
    }
    let name = name.strip_prefix("Stdlib.").unwrap_or(name);
    let table = if language == Language::Sml { SML } else { OCAML };
    let found = table.iter().find(|(_, names)| names.split(' ').any(|each| each == name));
    found.map(|(feature, _)| *feature)
}
