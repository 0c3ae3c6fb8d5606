//! Standard ML of New Jersey as an oracle: [`run`] hands it programs.

use std::process::{Command, Stdio};

const MARK: &str = "=== end of program";

/// What each program hands to `print`, trimmed. They share one `sml` process and its top level.
pub fn run(programs: &[String]) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    // `print` writes to a file, which keeps it apart from the compiler's own messages.
    let mut text = "val print = let val file = TextIO.openOut \"printed\" \
        in fn s => (TextIO.output (file, s); TextIO.flushOut file) end;\n"
        .to_owned();
    for program in programs {
        text += &format!("{program};\nval () = print \"{MARK}\";\n");
    }
    std::fs::write(folder.path().join("programs.sml"), text).unwrap();
    let output =
        Command::new("sml").arg("programs.sml").current_dir(&folder).stdin(Stdio::null()).output();
    let output = output.expect("these tests need `sml`, from the package smlnj");
    let printed = std::fs::read_to_string(folder.path().join("printed")).unwrap_or_default();
    let mut outputs: Vec<String> = printed.split(MARK).map(|text| text.trim().to_owned()).collect();
    outputs.pop();
    if let Some(failed) = programs.get(outputs.len()) {
        panic!("sml stopped at\n{failed}\n{}", String::from_utf8_lossy(&output.stdout));
    }
    outputs
}
