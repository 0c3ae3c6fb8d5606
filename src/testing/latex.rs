//! Setting figures with pdflatex, and reading the pages back.

use std::process::{Command, Stdio};

/// Compiles a document, and gives the text of its pages.
pub fn pdflatex(class: &str, body: &str) -> String {
    pdflatex_with("", class, body, "-raw")
}

/// `reading` is the option of pdftotext's that says how the text is given.
pub fn pdflatex_with(packages: &str, class: &str, body: &str, reading: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let preamble = "\\usepackage{tikz}\n\\usepackage[all]{xy}\n\\newcommand\\wrap[1]{\\fbox{#1}}";
    std::fs::write(
        folder.path().join("t.tex"),
        format!(
            "\\documentclass{{{class}}}\n{packages}\n{preamble}\n\
             \\begin{{document}}\n{body}\n\\end{{document}}\n"
        ),
    )
    .unwrap();
    let run = |program: &str, arguments: &[&str]| {
        let output = Command::new(program)
            .args(arguments)
            .current_dir(&folder)
            .stdin(Stdio::null())
            .output();
        let output = output.unwrap_or_else(|error| {
            panic!("{program}: {error}; scripts/test installs what the tests need")
        });
        let text = String::from_utf8_lossy(&output.stdout).into_owned();
        assert!(
            output.status.success(),
            "{}",
            text.lines()
                .skip_while(|line| !line.starts_with('!'))
                .take(12)
                .collect::<Vec<_>>()
                .join("\n")
        );
        text
    };
    run("pdflatex", &["-halt-on-error", "-no-shell-escape", "t.tex"]);
    let log =
        String::from_utf8_lossy(&std::fs::read(folder.path().join("t.log")).unwrap()).into_owned();
    assert!(
        !log.contains("Missing character"),
        "{:?}",
        log.lines().find(|line| line.contains("Missing character"))
    );
    run("pdftotext", &[reading, "t.pdf", "-"])
}

/// Sets figures in an article, as a macro's argument, and in beamer frames.
pub fn typeset(figures: &[String]) {
    let pages = |before: &str, after: &str| {
        figures.iter().map(|figure| format!("{before}\n{figure}{after}\n")).collect::<String>()
    };
    let article = pdflatex(
        "article",
        &(pages("\\noindent", "\\newpage") + &pages("\\noindent\\wrap{", "}\\newpage")),
    );
    assert_eq!(article.matches('\u{c}').count(), 2 * figures.len());
    assert_eq!(
        pdflatex("beamer", &pages("\\begin{frame}{A play}", "\\end{frame}"))
            .matches("A play")
            .count(),
        figures.len()
    );
}
