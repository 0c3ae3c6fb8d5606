//! Figures from the command, and links and documents in place of a term's file.

use crate::{printed, refused, riposte};

fn link(options: &[&str]) -> String {
    let play = [
        "play",
        "examples/exception.rce",
        "--moves",
        "start; call 2.1 fn",
        "--format",
        "link",
        "--base",
        "https://example.org/r/",
    ];
    printed(&[&play, options].concat(), "").trim().into()
}

#[test]
fn a_link_rebuilds_its_figure_with_its_options() {
    let direct = |options: &[&str]| {
        printed(
            &[
                &[
                    "play",
                    "examples/exception.rce",
                    "--moves",
                    "start; call 2.1 fn",
                    "--format",
                    "tikz",
                    "--base",
                    "https://example.org/r/",
                ],
                options,
            ]
            .concat(),
            "",
        )
    };
    for options in [&[][..], &["--horizontal"], &["--hidden"], &["--beside"]] {
        assert_eq!(
            printed(&["play", &link(options), "--format", "tikz"], ""),
            direct(options),
            "{options:?}"
        );
    }
    assert_eq!(printed(&["check", "-"], link(&[]) + "\r\n"), "exn\n");
    assert!(
        printed(&["play", &link(&[]), "--moves", "start"], "").ends_with("2 P ret 1 (fn, fn)\n")
    );
    refused(&["play", &link(&[])[..50]], "", &["cut off"]);
}

#[test]
fn a_saved_drawing_or_comparison_is_a_figure_too() {
    assert_eq!(
        printed(&["play", "tests/frozen/v1-draw.riposte"], ""),
        "1 O start 3 ^*\n2 P ret 1 true\n"
    );
    assert!(
        printed(&["play", "tests/frozen/v1-compare.riposte"], "")
            .contains("# The terms part at move 6.")
    );
    refused(
        &["play", "tests/frozen/v1-draw.riposte", "--moves", "start true"],
        "",
        &["move 1 is illegal"],
    );
}

#[test]
fn the_arena_needs_no_moves() {
    assert_eq!(
        printed(&["play", "-", "--arena"], "fun n -> n = 0"),
        "OQ start\n  PA fn\n    OQ n\n      PA true\n      PA false\n"
    );
}

#[test]
fn a_png_is_the_svg_at_three_times_the_size_with_its_text_drawn() {
    let figure =
        |format| riposte(&["play", "-", "--moves", "start", "--format", format], "1234567");
    let width: u32 = figure("svg")
        .out
        .split("width=\"")
        .nth(1)
        .unwrap()
        .split('"')
        .next()
        .unwrap()
        .parse()
        .unwrap();
    let image = resvg::tiny_skia::Pixmap::decode_png(&figure("png").bytes).unwrap();
    assert_eq!(image.width(), 3 * width);
    // The type is the only thing that is set in the ink of plain text.
    assert!(
        image
            .pixels()
            .iter()
            .filter(|pixel| (pixel.red(), pixel.green(), pixel.blue()) == (0x1d, 0x21, 0x29))
            .count()
            > 300
    );
}

#[test]
fn a_script_that_pdflatex_cannot_set_gets_a_warning() {
    let ran = riposte(&["play", "-", "--moves", "start 1", "--format", "xy"], "数 : int |- 数");
    assert!(ran.code == 0 && ran.err.starts_with("warning: pdflatex cannot set 数"), "{}", ran.err);
}
