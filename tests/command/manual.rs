//! Every command that the manual shows prints what it says.

use crate::{printed, run};

#[test]
fn each_console_block_prints_what_is_shown() {
    let folder =
        std::path::Path::new(env!("CARGO_BIN_EXE_riposte")).parent().unwrap().display().to_string();
    let pages = std::fs::read_dir("docs")
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|ending| ending == "md"))
        .chain(["README.md".into()]);
    let mut count = 0;
    for page in pages.map(|path| std::fs::read_to_string(path).unwrap()) {
        for shown in page
            .split("```")
            .filter_map(|block| block.strip_prefix("console\n$ "))
            .flat_map(|block| block.split("\n$ "))
        {
            let (command, output) = shown.split_once('\n').unwrap_or((shown, ""));
            let ran = run("sh", &["-c", &format!("PATH='{folder}':$PATH; {command}")], "");
            assert_eq!(
                (ran.out.trim_end(), ran.err.as_str()),
                (output.trim_end(), ""),
                "{command}"
            );
            count += 1;
        }
    }
    assert!(count >= 10, "only {count} commands");
}

#[test]
fn the_readmes_figure_is_what_its_link_gives() {
    let figure = std::fs::read_to_string("docs/figure.svg").unwrap();
    let link = figure.split_once("Made with Riposte: ").unwrap().1.split_once(' ').unwrap().0;
    assert_eq!(printed(&["play", link, "--format", "svg"], ""), figure);
}
