//! Exports: pdflatex takes every figure, and users' text comes out as it was typed.

use crate::course::examples;
use crate::diagram::MoveId;
use crate::diagram::svg;
use crate::document::annotation::Annotation;
use crate::document::link;
use crate::document::{Document, Mode, View};
use crate::playing::Playthrough;
use crate::playing::export::{Export, Format, Rendered, Request};
use crate::testing::latex::{pdflatex, pdflatex_with, typeset};
use crate::testing::page::{last, make, opened, scene};
use crate::testing::{number, played};

fn rendered(open: &Playthrough, format: Format, arena: bool) -> Rendered {
    Export::of(open).unwrap().render(&Request {
        format,
        arena,
        base: "https://example.org/a--b/%20~#x".into(),
    })
}

fn settled(document: Document) -> Playthrough {
    Playthrough::settled(document, 1_000_000)
}

/// Every example, and for a few of them the other views, the other layout and the arena.
fn figures(format: Format) -> Vec<String> {
    let mut figures = Vec::new();
    for example in examples::all() {
        let mut open = settled(example.shown);
        figures.push(rendered(&open, format, false));
        if ["Catch and throw", "Functions inside sums"].contains(&example.title.as_str()) {
            figures.push(rendered(&open, format, true));
            for (view, horizontal) in
                [(View::Hidden, false), (View::Beside, false), (View::Play, true)]
            {
                open.document.style.horizontal = horizontal;
                open.show(view).unwrap();
                open.settle();
                figures.push(rendered(&open, format, false));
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
    let (french, open) = ("\\usepackage[french]{babel}", named("a;b:c!d?", "note"));
    for format in [Format::Tikz, Format::Xy] {
        let figure = rendered(&open, format, false).text;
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
    let session = played(term, &format!("start{}", "; call 2.1 ()".repeat(80)));
    let open = settled(Document::new(term).playing(session.play()));
    let paper = "\\usepackage[paperheight=130cm, margin=1cm]{geometry}";
    let [tikz, xy] = [Format::Tikz, Format::Xy].map(|format| {
        let words = pdflatex_with(paper, "article", &rendered(&open, format, false).text, "-bbox");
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
                let session = played(term, &format!("start{}", turn.repeat(turns)));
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

fn named(name: &str, note: &str) -> Playthrough {
    let annotations = vec![
        Annotation { name: name.into(), ..Annotation::blank(MoveId::Play(number(1))) },
        Annotation { note: note.into(), ..Annotation::blank(MoveId::Play(number(2))) },
    ];
    settled(Document { annotations, ..Document::new("1").playing(played("1", "start").play()) })
}

#[test]
fn names_come_out_as_typed_in_every_format() {
    let (signs, markup) = (r#"a_&%#$\{}^~<>"|--z"#, r"</text><b>\input{x}]]>-->αβλ");
    let open = named(signs, markup);
    for format in [Format::Tikz, Format::Xy] {
        let figure = rendered(&open, format, false).text;
        typeset(std::slice::from_ref(&figure));
        let printed: String = pdflatex("article", &figure).split_whitespace().collect();
        assert!(printed.contains(signs) && printed.contains(markup), "{printed}");
    }
    let svg = rendered(&open, Format::Svg, false).text;
    let parsed = resvg::usvg::roxmltree::Document::parse(&svg).unwrap();
    let texts: Vec<_> = parsed
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .filter_map(|node| node.text())
        .collect();
    assert!(texts.contains(&signs) && texts.contains(&markup), "{texts:?}");
    let comment = parsed.descendants().find(|node| node.is_comment()).unwrap().text().unwrap();
    assert_eq!(link::decode(comment).as_ref(), Ok(&open.document));
    let text = rendered(&open, Format::Text, false).text;
    assert!(text.contains(&format!("#   name: {signs}\n")) && text.contains(markup));
    let json: serde_json::Value =
        serde_json::from_str(&rendered(&open, Format::Json, false).text).unwrap();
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
        let open = named(
            &chunk[..chunk.len() / 2].iter().collect::<String>(),
            &chunk[chunk.len() / 2..].iter().collect::<String>(),
        );
        [Format::Tikz, Format::Xy].map(|format| rendered(&open, format, false).text)
    });
    typeset(&figures.collect::<Vec<_>>());
    assert_eq!(rendered(&named("“éüñçøłšą”", "'αΩά₁ᵢ²′`"), Format::Tikz, false).warnings, [""; 0]);
    let warnings = rendered(&named("漢", "я"), Format::Xy, false).warnings;
    assert!(warnings[0].contains("pdflatex cannot set я (U+044F), 漢 (U+6F22)"), "{warnings:?}");
}

#[test]
fn a_drawing_takes_both_sides_moves_and_may_break_any_condition() {
    let mut state = opened(Document { mode: Mode::Draw, ..Document::new("((1 -> 1) -> 1) -> 1") });
    make(
        &mut state,
        "start; ret 1 fn; call 2.1 fn; call 3.1 fn; call 4.1 (); ret 3 (); call 4.1 ()",
    );
    assert_eq!(last(&state), "7 O call 4.1 () ^*");
    let svg = svg::document(&scene(&state, true).unwrap(), "", "");
    assert!(svg.contains(">breaks well-bracketing<") && svg.contains(">breaks visibility<"));
    assert!(!rendered(&state.open, Format::Svg, false).text.contains("breaks"));
}
