//! The terms kept in files: the shared cases, the manual's examples, and the programs that must
//! fail.

use super::{assert_reads_back, rendered};
use crate::lang::{compile, compile_pair, parse_signature, print};
use std::fs;
use std::path::{Path, PathBuf};

fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

fn entries(file: &str, key: &str) -> Vec<toml::Value> {
    let table: toml::Table = fs::read_to_string(path(file)).unwrap().parse().unwrap();
    table[key].as_array().unwrap().clone()
}

#[test]
fn the_terms_of_the_plays_compile() {
    for case in entries("tests/cases/plays.toml", "case") {
        assert_reads_back(case["term"].as_str().unwrap());
    }
}

#[test]
fn the_pairs_compile_at_their_types() {
    for pair in entries("tests/cases/pairs.toml", "pair") {
        let [left, right, ty] = ["left", "right", "type"].map(|key| pair[key].as_str().unwrap());
        for program in compile_pair(&format!("{left} : {ty}"), right).unwrap() {
            assert_eq!(program.signature, parse_signature(ty).unwrap());
        }
    }
}

#[test]
fn the_examples_of_the_manual_compile() {
    let manual = fs::read_to_string(path("docs/language.md")).unwrap();
    let examples: Vec<&str> =
        manual.split("```rce").skip(1).filter_map(|rest| rest.split("```").next()).collect();
    assert!(!examples.is_empty());
    for example in examples {
        assert_reads_back(example);
    }
}

/// Every string in a file of data.
fn strings(value: &toml::Value) -> Vec<&str> {
    match value {
        toml::Value::String(text) => vec![text],
        toml::Value::Array(items) => items.iter().flat_map(strings).collect(),
        toml::Value::Table(table) => table.values().flat_map(strings).collect(),
        _ => Vec::new(),
    }
}

#[test]
fn no_example_lesson_or_case_gets_a_warning() {
    let mut texts = Vec::new();
    for folder in ["examples", "examples/pairs", "lessons", "tests/cases", "docs"] {
        for file in fs::read_dir(path(folder)).unwrap().map(|entry| entry.unwrap().path()) {
            let Ok(text) = fs::read_to_string(&file) else { continue };
            match text.parse::<toml::Table>() {
                Ok(table) => texts.extend(table.values().flat_map(strings).map(str::to_owned)),
                Err(_) => texts.extend(
                    text.split("```").map(|part| part.trim_start_matches("rce").to_owned()),
                ),
            }
        }
    }
    let programs: Vec<_> =
        texts.iter().filter_map(|text| Some((text, compile(text).ok()?))).collect();
    assert!(programs.len() > 150, "{}", programs.len());
    for (text, program) in programs {
        assert_eq!(program.warnings, [], "{text}");
        assert_eq!(compile(&print(&program)).unwrap().warnings, [], "{text}, printed");
    }
}

/// Each `.rce` file has its message in the `.snap` file beside it. `INSTA_UPDATE=always` rewrites
/// those.
#[test]
fn messages() {
    let folder = path("tests/messages");
    let files = fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path());
    for file in files.filter(|file| file.extension().is_some_and(|extension| extension == "rce")) {
        let name = file.file_stem().unwrap().to_str().unwrap();
        let text = fs::read_to_string(&file).unwrap();
        let error = compile(&text).expect_err(name);
        insta::with_settings!({
            snapshot_path => &folder,
            prepend_module_to_snapshot => false,
            omit_expression => true,
        }, {
            insta::assert_snapshot!(name, rendered(&text, &error));
        });
    }
}
