//! Exports: pdflatex takes every figure, and users' text comes out as it was typed.

use crate::document::annotation::Annotation;
use crate::document::export::{Export, Format, Rendered, Request};
use crate::document::link::LinkError;
use crate::document::{Change, Document, Mode, State, View, examples, file};
use std::process::{Command, Stdio};

fn rendered(state: &State, format: Format, arena: bool) -> Rendered {
    Export::of(state).unwrap().render(&Request {
        format,
        arena,
        base: "https://example.org/a--b/%20~#x".into(),
    })
}

fn settled(document: Document) -> State {
    State::settled(document, 1_000_000)
}

/// Compiles a document, and gives the text of its pages.
fn pdflatex(class: &str, body: &str) -> String {
    pdflatex_with("", class, body, "-raw")
}

/// `reading` is the option of pdftotext's that says how the text is given.
fn pdflatex_with(packages: &str, class: &str, body: &str, reading: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let preamble = "\\usepackage{tikz}\n\\usepackage[all]{xy}\n\\newcommand\\wrap[1]{\\fbox{#1}}";
    std::fs::write(
        folder.path().join("t.tex"),
        format!("\\documentclass{{{class}}}\n{packages}\n{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}\n"),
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
fn typeset(figures: &[String]) {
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

/// Every example, and for a few of them the other views, the other layout and the arena.
fn figures(format: Format) -> Vec<String> {
    let mut figures = Vec::new();
    for example in examples::all() {
        let mut state = settled(example.shown);
        figures.push(rendered(&state, format, false));
        if ["Catch and throw", "Functions inside sums"].contains(&example.title.as_str()) {
            figures.push(rendered(&state, format, true));
            for (view, horizontal) in
                [(View::Hidden, false), (View::Beside, false), (View::Play, true)]
            {
                state.document.style.horizontal = horizontal;
                super::state::change(&mut state, Change::Show(view));
                figures.push(rendered(&state, format, false));
            }
        }
    }
    assert!(figures.iter().all(|figure| figure.warnings.is_empty()
        && figure.text.starts_with("% Made with Riposte: https://")));
    figures.into_iter().map(|figure| figure.text).collect()
}

#[test]
fn pdflatex_takes_the_tikz_of_every_example() {
    typeset(&figures(Format::Tikz));
}

#[test]
fn pdflatex_takes_the_xy_pic_of_every_example() {
    typeset(&figures(Format::Xy));
}

#[test]
fn a_language_whose_punctuation_is_active_takes_both_kinds_of_picture() {
    let (french, state) = ("\\usepackage[french]{babel}", named("a;b:c!d?", "note"));
    for format in [Format::Tikz, Format::Xy] {
        let figure = rendered(&state, format, false).text;
        let places = [
            ("article", format!("{figure}\n\n\\wrap{{{figure}}}"), 2),
            ("beamer", format!("\\begin{{frame}}{{Une partie}}\n{figure}\\end{{frame}}"), 1),
        ];
        for (class, body, count) in places {
            let printed: String =
                pdflatex_with(french, class, &body, "-raw").split_whitespace().collect();
            assert_eq!(
                printed.matches("a;b:c!d?").count(),
                count,
                "{format:?} in {class}: {printed}"
            );
        }
    }
}

#[test]
fn xy_pic_sets_each_move_where_tikz_does_even_across_tiles() {
    let term = "let c = ref 7000 in fun () -> c := !c + 1; !c";
    let session = super::played(term, &format!("start{}", "; call 2.1 ()".repeat(80)));
    let state = settled(Document::new(term).playing(session.play()));
    let paper = "\\usepackage[paperheight=130cm, margin=1cm]{geometry}";
    let [tikz, xy] = [Format::Tikz, Format::Xy].map(|format| {
        let words = pdflatex_with(paper, "article", &rendered(&state, format, false).text, "-bbox");
        let corner = |value: &str| {
            let line =
                words.lines().find(|line| line.contains(&format!(">{value}<"))).expect(value);
            [1, 3].map(|field| line.split('"').nth(field).unwrap().parse::<f64>().unwrap())
        };
        let (origin, others) = (corner("int"), ["7001", "7040", "7080"].map(corner));
        others.map(|[x, y]| [x - origin[0], y - origin[1]])
    });
    let apart = tikz.as_flattened().iter().zip(xy.as_flattened()).map(|(a, b)| (a - b).abs());
    assert!(apart.fold(0.0, f64::max) < 1.0, "{tikz:?} against {xy:?}");
}

#[test]
fn the_longest_play_that_gets_no_warning_can_be_set() {
    for (term, turn) in [
        ("fun n -> n + 1", "; call 2.1 0"),
        ("fun f -> f (); 1 : (1 -> 1) -> int", "; call 2.1 fn"),
    ] {
        for (format, horizontal) in [(Format::Xy, false), (Format::Xy, true), (Format::Tikz, false)]
        {
            let figure = |turns: usize| {
                let session = super::played(term, &format!("start{}", turn.repeat(turns)));
                let mut document = Document::new(term).playing(session.play());
                document.style.horizontal = horizontal;
                rendered(&settled(document), format, false)
            };
            let turns: Vec<usize> = (0..1000).collect();
            let fitting = turns.partition_point(|&turns| figure(turns).warnings.is_empty());
            assert!((150..1000).contains(&fitting), "{fitting} turns as {format:?}");
            pdflatex("article", &figure(fitting - 1).text);
        }
    }
}

fn named(name: &str, note: &str) -> State {
    let annotations = vec![
        Annotation { id: 1, name: name.into(), ..Annotation::default() },
        Annotation { id: 2, note: note.into(), ..Annotation::default() },
    ];
    settled(Document {
        annotations,
        ..Document::new("1").playing(super::played("1", "start").play())
    })
}

#[test]
fn names_come_out_as_typed_in_every_format() {
    let (signs, markup) = (r#"a_&%#$\{}^~<>"|--z"#, r"</text><b>\input{x}]]>-->αβλ");
    let state = named(signs, markup);
    for format in [Format::Tikz, Format::Xy] {
        let figure = rendered(&state, format, false).text;
        typeset(std::slice::from_ref(&figure));
        let printed: String = pdflatex("article", &figure).split_whitespace().collect();
        assert!(printed.contains(signs) && printed.contains(markup), "{printed}");
    }
    let svg = rendered(&state, Format::Svg, false).text;
    let parsed = resvg::usvg::roxmltree::Document::parse(&svg).unwrap();
    let texts: Vec<_> = parsed
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .filter_map(|node| node.text())
        .collect();
    assert!(texts.contains(&signs) && texts.contains(&markup), "{texts:?}");
    let comment = parsed.descendants().find(|node| node.is_comment()).unwrap().text().unwrap();
    assert_eq!(crate::document::link::decode(comment).as_ref(), Ok(&state.document));
    let text = rendered(&state, Format::Text, false).text;
    assert!(text.contains(&format!("#   name: {signs}\n")) && text.contains(markup));
    let json: serde_json::Value =
        serde_json::from_str(&rendered(&state, Format::Json, false).text).unwrap();
    assert_eq!(
        (&json["moves"][0]["name"], &json["moves"][1]["note"]),
        (&signs.into(), &markup.into())
    );
}

#[test]
fn every_letter_is_either_set_or_warned_of() {
    let letters: Vec<char> = ('\0'..='\u{24f}')
        .chain('\u{370}'..='\u{3ff}')
        .chain('\u{2010}'..='\u{22ff}')
        .chain("ⱼᵢᵣᵤᵥ⟨⟩漢я".chars())
        .collect();
    let figures = letters.chunks(160).flat_map(|chunk| {
        let state = named(
            &chunk[..chunk.len() / 2].iter().collect::<String>(),
            &chunk[chunk.len() / 2..].iter().collect::<String>(),
        );
        [Format::Tikz, Format::Xy].map(|format| rendered(&state, format, false).text)
    });
    typeset(&figures.collect::<Vec<_>>());
    assert_eq!(rendered(&named("“éüñçøłšą”", "'αΩά₁ᵢ²′`"), Format::Tikz, false).warnings, [""; 0]);
    let warnings = rendered(&named("漢", "я"), Format::Xy, false).warnings;
    assert!(warnings[0].contains("pdflatex cannot set я (U+044F), 漢 (U+6F22)"), "{warnings:?}");
}

#[test]
fn a_drawing_takes_both_sides_moves_and_may_break_any_condition() {
    let mut state =
        State::new(Document { mode: Mode::Draw, ..Document::new("((1 -> 1) -> 1) -> 1") });
    super::state::make(
        &mut state,
        "start; ret 1 fn; call 2.1 fn; call 3.1 fn; call 4.1 (); ret 3 (); call 4.1 ()",
    );
    assert_eq!(super::state::last(&state), "7 O call 4.1 () ^*");
    let svg = crate::diagram::svg::document(&state.scene(true).unwrap(), "", "");
    assert!(svg.contains(">breaks well-bracketing<") && svg.contains(">breaks visibility<"));
    assert!(!rendered(&state, Format::Svg, false).text.contains("breaks"));
}

#[test]
fn a_saved_document_opens_whole() {
    for example in examples::all() {
        assert_eq!(file::open(&file::save(&example.shown).unwrap()), Ok((example.shown, false)));
    }
    assert_eq!(file::open(r#"{"riposte": 2, "document": []}"#), Err(LinkError::Newer(2)));
    assert!(
        matches!(file::open(r#"{"riposte": 1, "document": {"moves": 3}}"#), Err(LinkError::Malformed(why)) if why.contains("line 1"))
    );
}

/// Files that users may have kept. Add to them; never change one.
#[test]
fn frozen_files_open_whole() {
    let paths: Vec<_> = std::fs::read_dir("tests/frozen")
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|end| end == "riposte"))
        .collect();
    assert!(paths.len() >= 3);
    for path in paths {
        let text = std::fs::read_to_string(&path).unwrap();
        let state = settled(file::open(&text).unwrap().0);
        let json = |text: &str| serde_json::from_str::<serde_json::Value>(text).unwrap();
        assert_eq!(json(&file::save(&state.document).unwrap()), json(&text), "{path:?}");
        assert_eq!(state.table.turns(), state.document.moves.len(), "{path:?}");
    }
}
