//! Gathers the data files into JSON, so that the page needs no TOML reader.

use serde_json::{Value, json};
use std::path::Path;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-changed=examples");
    let out = env::var("OUT_DIR").expect("cargo sets OUT_DIR");
    let write = |name, value: Value| {
        fs::write(Path::new(&out).join(name), value.to_string()).expect("OUT_DIR is writable")
    };
    write("examples.json", examples());
}

fn read(path: impl AsRef<Path>) -> String {
    let path = path.as_ref();
    let text =
        fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    text.trim_start_matches('\u{feff}').replace("\r\n", "\n")
}

fn table(path: impl AsRef<Path>) -> Value {
    toml::from_str(&read(&path))
        .unwrap_or_else(|error| panic!("{}: {error}", path.as_ref().display()))
}

fn examples() -> Value {
    let source = |file: &Value| json!({ "text": read(format!("examples/{}", file.as_str().expect("a file's name"))).trim_end() });
    let example = |entry: &Value| {
        let mut shown = json!({ "term": entry.get("type").map_or_else(|| source(&entry["file"]), |ty| json!({ "text": ty })), "moves": entry["moves"] });
        if let Some(right) = entry.get("right") {
            (shown["mode"], shown["right"]) = (json!("compare"), source(right));
        }
        if entry.get("drawn").is_some() {
            (shown["mode"], shown["annotations"]) = (json!("draw"), entry["drawn"].clone());
        }
        json!({ "group": entry["group"], "title": entry["title"], "hint": entry["hint"], "shown": shown })
    };
    table("examples/index.toml")["example"]
        .as_array()
        .expect("a list of examples")
        .iter()
        .map(example)
        .collect()
}
