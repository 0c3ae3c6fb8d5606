//! The manual's links and names lead somewhere. tests/command/manual.rs runs its commands.

use crate::files;
use std::path::{Path, PathBuf};

fn pages() -> Vec<(PathBuf, String)> {
    let pages = files("docs", "md").into_iter();
    pages.chain([("README.md".into(), std::fs::read_to_string("README.md").unwrap())]).collect()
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
            let linked = std::fs::read(if file.is_empty() {
                path.clone()
            } else {
                path.with_file_name(file)
            });
            let linked = linked.unwrap_or_else(|_| panic!("{target} in {path:?}"));
            let linked = String::from_utf8_lossy(&linked);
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
        files("src", "rs").into_iter().map(|(_, text)| text).collect::<String>(),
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
