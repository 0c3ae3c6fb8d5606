//! The manual says what is so: its terms compile, its links and names lead somewhere, and the code
//! keeps to its map. The commands that it shows are run by tests/command/manual.rs.

use crate::document::course::Lesson;
use crate::document::{Change, State};
use crate::lang::limits;
use std::path::{Path, PathBuf};

fn files(folder: &str) -> Vec<(PathBuf, String)> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let read = |path: PathBuf| {
        if path.is_dir() {
            files(path.to_str().unwrap())
        } else {
            vec![(path.clone(), std::fs::read_to_string(path).unwrap())]
        }
    };
    entries.flat_map(read).collect()
}

fn pages() -> Vec<(PathBuf, String)> {
    let pages = files("docs")
        .into_iter()
        .filter(|(path, _)| path.extension().is_some_and(|end| end == "md"));
    pages.chain([("README.md".into(), std::fs::read_to_string("README.md").unwrap())]).collect()
}

fn fences(language: &str) -> Vec<String> {
    let of_page = |(_, text): (PathBuf, String)| {
        text.split("```")
            .filter_map(|block| block.strip_prefix(&format!("{language}\n")).map(String::from))
            .collect::<Vec<_>>()
    };
    pages().into_iter().flat_map(of_page).collect()
}

#[test]
fn every_term_compiles_and_the_sample_lesson_works() {
    let terms = fences("rce");
    assert!(!terms.is_empty());
    terms.iter().for_each(|term| drop(super::program(term)));
    let lesson: Lesson = toml::from_str(&fences("toml")[0]).unwrap();
    let challenge = &lesson.challenges[0];
    let mut state = State::settled(challenge.clone().attempted(&challenge.solution).unwrap(), 1000);
    state.apply(Change::Check(false));
    assert_eq!(state.verdict(), Some(Ok(())));
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    for (path, text) in pages() {
        for target in text
            .split("](")
            .skip(1)
            .filter_map(|rest| Some(rest.split_once(')')?.0))
            .filter(|target| !target.contains([' ', ':']))
        {
            let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
            let linked = std::fs::read_to_string(if file.is_empty() {
                path.clone()
            } else {
                path.with_file_name(file)
            });
            let linked = linked.unwrap_or_else(|_| panic!("{target} in {path:?}"));
            let slug =
                |line: &str| line.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
            assert!(
                anchor.is_empty()
                    || linked.lines().any(|line| line.starts_with('#') && slug(line) == anchor),
                "{target} in {path:?}"
            );
        }
    }
}

#[test]
fn the_map_of_the_paper_names_files_and_tests_that_exist() {
    let (code, map) = (
        files("src").into_iter().map(|(_, text)| text).collect::<String>(),
        include_str!("../../docs/paper.md"),
    );
    let quoted: Vec<&str> =
        map.split("```").step_by(2).flat_map(|prose| prose.split('`').skip(1).step_by(2)).collect();
    let tests: Vec<_> = quoted.iter().filter(|name| name.matches('_').count() > 2).collect();
    assert!(tests.len() > 30);
    tests
        .iter()
        .for_each(|name| assert!(code.contains(&format!("#[test]\nfn {name}()")), "{name}"));
    quoted
        .iter()
        .filter(|name| name.contains('/'))
        .for_each(|path| assert!(Path::new("src").join(path).exists(), "{path}"));
}

#[test]
fn the_limits_are_the_stated_ones() {
    let grouped = |limit: usize| crate::document::narrate::grouped(limit as u64);
    let mebibytes = |limit: usize| format!("{} MiB", limit >> 20);
    let stated = [
        ("a term's text", mebibytes(limits::SOURCE_BYTES)),
        ("nesting of a term, a pattern or a type", grouped(limits::NESTING)),
        ("a type, written out", grouped(limits::TYPE_SIZE)),
        ("a play", grouped(crate::game::PLAY_LENGTH)),
        (
            "a file's text, or a link once unpacked",
            mebibytes(crate::document::link::UNPACKED_BYTES),
        ),
        ("a reply", grouped(crate::document::REPLY_STEPS as usize)),
    ];
    stated.iter().for_each(|(what, limit)| {
        assert!(
            include_str!("../../docs/limits.md").contains(&format!("| {what} | {limit}")),
            "{what}"
        )
    });
}

#[test]
fn no_import_goes_against_the_layers_and_the_engines_share_nothing() {
    let layers =
        ["lang", "game", "machine", "denotation", "analysis", "diagram", "document", "web", "cli"];
    for (index, layer) in layers.into_iter().enumerate() {
        let apart = match layer {
            "denotation" => &["machine"][..],
            "cli" => &["web"],
            _ => &[],
        };
        let outside =
            if index < 7 { &["std::fs", "std::time", "web_sys", "js_sys"][..] } else { &[] };
        let forbidden: Vec<String> = layers[index + 1..]
            .iter()
            .chain(apart)
            .map(|other| format!("crate::{other}"))
            .chain(outside.iter().map(|name| name.to_string()))
            .collect();
        for (path, text) in files(&format!("src/{layer}"))
            .into_iter()
            .filter(|(path, _)| !path.iter().any(|part| part == "tests"))
        {
            assert!(text.starts_with("//!"), "{path:?} has no header");
            forbidden.iter().for_each(|name| assert!(!text.contains(name), "{name} in {path:?}"));
        }
    }
}
