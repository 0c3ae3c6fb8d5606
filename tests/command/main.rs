//! The `riposte` command, run as a user runs it.

mod clients;
mod compare;
mod corpus;
mod figures;
mod generated;
mod grade;
mod manual;
mod models;
mod modules;
mod output;
mod play;
mod programs;
mod proofs;
mod warnings;

use std::io::Write;
use std::process::{Command, Stdio};

struct Ran {
    code: i32,
    bytes: Vec<u8>,
    out: String,
    err: String,
}

fn run(program: &str, arguments: &[&str], input: impl AsRef<[u8]>) -> Ran {
    let mut command = Command::new(program);
    let piped =
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn().unwrap_or_else(|error| {
        panic!("{program}: {error}; scripts/test installs what the tests need")
    });
    // A program may exit without reading.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    Ran {
        code: output.status.code().unwrap(),
        out: text(&output.stdout),
        err: text(&output.stderr),
        bytes: output.stdout,
    }
}

fn riposte(arguments: &[&str], input: impl AsRef<[u8]>) -> Ran {
    run(env!("CARGO_BIN_EXE_riposte"), arguments, input)
}

/// The command must succeed; this is what it printed.
#[track_caller]
fn printed(arguments: &[&str], input: impl AsRef<[u8]>) -> String {
    let ran = riposte(arguments, input);
    assert_eq!(ran.code, 0, "{}", ran.err);
    ran.out
}

/// The command must exit with 2, print no result, and say each of these things.
#[track_caller]
fn refused(arguments: &[&str], input: impl AsRef<[u8]>, says: &[&str]) {
    let ran = riposte(arguments, input);
    assert_eq!((ran.code, ran.bytes.len()), (2, 0), "{}", ran.err);
    says.iter().for_each(|part| assert!(ran.err.contains(part), "no `{part}` in {}", ran.err));
}
