//! Gathers the data files into JSON, so that the page needs no TOML reader, and sets the size of
//! the page's stack.

use serde_json::{Value, json};
use std::path::Path;
use std::{env, fs};

/// Room for ML at the nesting limit. The linker's default is 1 MiB.
const WASM_STACK_BYTES: usize = 16 << 20;

fn main() {
    println!("cargo::rerun-if-changed=examples");
    let out = env::var("OUT_DIR").expect("cargo sets OUT_DIR");
    let write = |name, value: Value| {
        fs::write(Path::new(&out).join(name), value.to_string()).expect("OUT_DIR is writable")
    };
    write("examples.json", examples("examples/index.toml"));
    write("ml-examples.json", examples("examples/ml.toml"));
    if env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "wasm32") {
        println!("cargo::rustc-link-arg-bins=-zstack-size={WASM_STACK_BYTES}");
    }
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

fn examples(index: &str) -> Value {
    table(index)["example"].as_array().expect("a list of examples").iter().map(example).collect()
}

fn source(file: &Value) -> Value {
    let text = read(format!("examples/{}", file.as_str().expect("a file's name")));
    json!({ "text": text.trim_end() })
}

fn example(entry: &Value) -> Value {
    let term = match entry.get("type") {
        Some(ty) => json!({ "text": ty }),
        None => source(&entry["file"]),
    };
    let mut shown = json!({ "term": term, "moves": entry["moves"] });
    if let Some(right) = entry.get("right") {
        shown["mode"] = json!("compare");
        shown["right"] = source(right);
    }
    if let Some(annotations) = entry.get("drawn") {
        shown["mode"] = json!("draw");
        shown["annotations"] = annotations.clone();
    }
    if let Some(reading) = entry.get("reading") {
        shown["reading"] = reading.clone();
    }
    match entry["file"].as_str().and_then(|file| file.rsplit_once('.')) {
        Some((_, "ml")) => shown["language"] = json!("ocaml"),
        Some((_, "sml")) => shown["language"] = json!("sml"),
        _ => {}
    }
    let [group, title, hint] = ["group", "title", "hint"].map(|key| &entry[key]);
    json!({ "group": group, "title": title, "hint": hint, "shown": shown })
}
