//! Tests that read the repository's own files: the manual, the layers and the form of the source.

mod imports;
mod layers;
mod manual;

use std::path::{Path, PathBuf};

/// Each file under a folder that has this extension, with its text.
fn files(folder: impl AsRef<Path>, extension: &str) -> Vec<(PathBuf, String)> {
    let mut found = Vec::new();
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(files(path, extension));
        } else if path.extension().is_some_and(|end| end == extension) {
            let text = std::fs::read_to_string(&path).unwrap();
            found.push((path, text));
        }
    }
    found
}

fn rust_files() -> Vec<(PathBuf, String)> {
    [files("src", "rs"), files("tests", "rs")].concat()
}

#[test]
fn every_file_has_a_header() {
    for (path, text) in rust_files() {
        assert!(text.starts_with("//!"), "{path:?} has no header");
    }
}

#[test]
fn no_line_is_over_100_columns() {
    let mut long = Vec::new();
    for (path, text) in rust_files() {
        for (line, number) in text.lines().zip(1..) {
            if line.chars().count() > 100 {
                long.push(format!("{}:{number}", path.display()));
            }
        }
    }
    assert!(long.is_empty(), "these lines are too long:\n{}", long.join("\n"));
}
