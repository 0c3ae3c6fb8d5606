//! The code keeps to the map in docs/architecture.md.

use crate::imports::{self, Import};
use std::collections::BTreeSet;
use std::path::Path;

/// Each may use only those before it.
const LAYERS: [&str; 14] = [
    "lang",
    "game",
    "ml",
    "machine",
    "denotation",
    "analysis",
    "diagram",
    "document",
    "playing",
    "course",
    "app",
    "web",
    "cli",
    "api",
];
const ENGINES: [&str; 3] = ["machine", "denotation", "analysis"];
/// Only these touch the world outside.
const FRONTS: [&str; 3] = ["web", "cli", "api"];

fn may_use(layer: &str, used: &str) -> bool {
    let rank = |name| LAYERS.iter().position(|&known| known == name);
    let (Some(own_rank), Some(used_rank)) = (rank(layer), rank(used)) else { return false };
    let is_apart = match layer {
        _ if used == "ml" => !["analysis", "playing", "cli"].contains(&layer),
        "denotation" => used == "machine",
        "diagram" | "document" | "web" => ENGINES.contains(&used),
        "cli" | "api" => {
            ENGINES.contains(&used) || FRONTS.contains(&used) || ["app", "diagram"].contains(&used)
        }
        _ => false,
    };
    layer == used || (used_rank < own_rank && !is_apart)
}

fn is_allowed(Import { module, path, .. }: &Import) -> bool {
    // The root gathers the entry points.
    let Some(layer) = module.get(1).map(String::as_str) else { return true };
    let path: Vec<&str> = path.iter().map(String::as_str).collect();
    match path[..] {
        // A glob of the root, or another name for it, brings in every layer. So it is with `std`.
        ["crate"] => false,
        ["crate", used, ..] => may_use(layer, used),
        _ if FRONTS.contains(&layer) => true,
        ["std"] | ["std", "fs" | "time", ..] => false,
        _ => !path.contains(&"web_sys") && !path.contains(&"js_sys"),
    }
}

fn breaches(imports: &[Import]) -> BTreeSet<String> {
    let shown = |import: &Import| format!("{}: {}", import.file.display(), import.path.join("::"));
    imports.iter().filter(|import| !is_allowed(import)).map(shown).collect()
}

#[test]
fn no_import_goes_against_the_layers_and_the_engines_share_nothing() {
    let imports = imports::all(&|path| std::fs::read_to_string(path).ok());
    let seen: BTreeSet<&str> =
        imports.iter().filter_map(|import| Some(import.module.get(1)?.as_str())).collect();
    assert_eq!(seen, BTreeSet::from(LAYERS));
    let breaches = breaches(&imports);
    assert!(breaches.is_empty(), "{breaches:#?}");
}

/// Whether there is a breach in a crate whose module `layer::inner` has this text.
fn is_caught(layer: &str, planted: &str) -> bool {
    let files = [
        ("src/lib.rs".to_owned(), format!("mod {layer};")),
        (format!("src/{layer}/mod.rs"), "mod inner;".into()),
        (format!("src/{layer}/inner.rs"), planted.into()),
        (format!("src/{layer}/inner/bad.rs"), "use super::super::super::app;".into()),
        (format!("src/{layer}/good.rs"), "use super::super::Other;".into()),
        ("src/app/state.rs".into(), String::new()),
    ];
    let read = |path: &Path| Some(files.iter().find(|file| Path::new(&file.0) == path)?.1.clone());
    !breaches(&imports::all(&read)).is_empty()
}

#[test]
fn every_way_of_importing_is_caught() {
    for planted in [
        "use crate::app::State;",
        "use crate::r#app;",
        "use crate :: /* apart */ app;",
        "pub use crate::app as lang;",
        "use crate::app::*;",
        "use crate::{lang::Type, app::State};",
        "use {crate::{lang::{self}, {app::{job::{Job}}}}};",
        "use super::super::app::State;",
        "use self::super::super::app;",
        "use super::{super::app};",
        "use crate::*;",
        "use super::super::*;",
        "use crate as root;",
        "use crate::{self as root};",
        "extern crate self as root;",
        "use crate::run_page;",
        "mod deeper { use super::super::super::app; }",
        "mod bad;",
        "fn f() { use crate::app; }",
        "fn f() { crate::app::run(); }",
        "fn f() { let super::super::app::State { .. } = g(); }",
        "fn f() { g::<Vec<crate::app::State>>(); }",
        "fn f() { <T as crate::app::Trait>::g(); }",
        "fn f<T: crate::app::Trait>() {}",
        "struct S(Option<crate::app::State>);",
        "impl crate::app::State {}",
        "fn f() { crate::app::made!(); }",
        "fn f() { vec![(1, crate::app::run())]; }",
        "fn f() { html! { <p>{ super::super::app::run() }</p> } }",
        "macro_rules! m { () => { $crate::app::run() } }",
        "macro_rules! m { () => { use crate::{lang, app::{State}}; } }",
        "macro_rules! m { () => { use ::std::fs; } }",
        "#[derive(crate::app::Made)] struct S;",
        r#"#[error("{}", crate::app::words())] struct S;"#,
        r#"struct S(#[serde(with = "crate::app::stored")] u8);"#,
        r#"#[path = "../app/state.rs"] mod state;"#,
        r#"#[path = "inner/bad.rs"] mod other;"#,
        r#"#[path = "../app"] mod other { mod state; }"#,
        r#"include!("../app/state.rs");"#,
        "#[cfg(not(test))] use crate::app;",
        "#[cfg(any(test, unix))] use crate::app;",
        "use std::{fmt, fs};",
        "use std::*;",
        "use std as library;",
        "fn f() { ::std::time::Instant::now(); }",
        "extern crate web_sys as browser;",
        "use wasm_bindgen_futures::js_sys::Date;",
    ] {
        assert!(is_caught("game", planted), "{planted}");
    }
}

#[test]
fn what_breaks_no_rule_is_not_caught() {
    for planted in [
        "use crate::lang::{self, core::*};",
        "use super::{app, super::lang};",
        "mod deeper { use super::super::*; }",
        "pub(crate) fn f() { m! { pub(crate) struct S; } }",
        r#"/** crate::app */ const TEXT: &str = "crate::app";"#,
        r#"#[path = "good.rs"] mod other;"#,
        "#[cfg(test)] mod bad;",
        "#[cfg(any(test, fuzzing))] use crate::app;",
        "#[test] fn f() { std::fs::read(); }",
    ] {
        assert!(!is_caught("game", planted), "{planted}");
    }
}

#[test]
fn each_layer_may_use_just_these() {
    for (layer, expected) in [
        ("lang", "lang"),
        ("game", "lang game"),
        ("ml", "lang game ml"),
        ("machine", "lang game machine"),
        ("denotation", "lang game denotation"),
        ("analysis", "lang game ml machine denotation analysis"),
        ("diagram", "lang game diagram"),
        ("document", "lang game diagram document"),
        ("playing", "lang game ml machine denotation analysis diagram document playing"),
        ("course", "lang game machine denotation analysis diagram document playing course"),
        ("app", "lang game machine denotation analysis diagram document playing course app"),
        ("web", "lang game diagram document playing course app web"),
        ("cli", "lang game ml document playing course cli"),
        ("api", "lang game document playing course api"),
    ] {
        let is_free = |used: &&str| !is_caught(layer, &format!("use crate::{used};"));
        let allowed: Vec<&str> = LAYERS.into_iter().filter(is_free).collect();
        assert_eq!(allowed.join(" "), expected, "{layer}");
        assert_eq!(is_caught(layer, "use std::fs;"), !FRONTS.contains(&layer), "{layer}");
    }
}
