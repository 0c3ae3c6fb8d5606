//! `riposte compare --emit context` on modules: the real compilers run the client.

use crate::{riposte, run};
use serde::Deserialize;

#[derive(Deserialize)]
struct Pair {
    name: String,
    language: Option<String>,
    signature: Option<String>,
    left: String,
    right: String,
    client: Option<String>,
}

fn pairs(text: &str) -> Vec<Pair> {
    #[derive(Deserialize)]
    struct File {
        pair: Vec<Pair>,
    }
    toml::from_str::<File>(text).unwrap().pair
}

impl Pair {
    fn write(&self, folder: &tempfile::TempDir, name: &str, text: &str) -> String {
        let ending = if self.language.is_some() { "sml" } else { "ml" };
        let path = folder.path().join(name).with_extension(ending);
        std::fs::write(&path, text).unwrap();
        path.to_str().unwrap().to_owned()
    }

    fn compare(&self, options: &[&str]) -> crate::Ran {
        let folder = tempfile::tempdir().unwrap();
        let left = self.write(&folder, "left", &self.left);
        let right = self.write(&folder, "right", &self.right);
        let signature = self.signature.as_ref().map(|text| self.write(&folder, "both", text));
        let mut arguments = vec!["compare", &left, &right];
        arguments.extend(signature.iter().flat_map(|path| ["--signature", path]));
        arguments.extend(options);
        riposte(&arguments, "")
    }

    /// Whether a module and a client print `reached`. They must compile, and end well.
    fn reaches(&self, module: &str, client: &str) -> bool {
        let folder = tempfile::tempdir().unwrap();
        let file = self.write(&folder, "whole", &format!("{module}\n{client}"));
        let ran = run(self.language.as_deref().unwrap_or("ocaml"), &[&file], "");
        assert_eq!(ran.code, 0, "{}\n{client}\n{}{}", self.name, ran.out, ran.err);
        ran.out.lines().any(|line| line == "reached")
    }

    /// The client of its witness, which must reach on just the side that has the play.
    fn checked_client(&self) -> String {
        let verdict = self.compare(&["--seconds", "120"]);
        assert_eq!(verdict.code, 1, "{}\n{}{}", self.name, verdict.out, verdict.err);
        let is_left = verdict.out.contains("# only in: left");
        let client = self.compare(&["--seconds", "120", "--emit", "context"]);
        assert_eq!(client.code, 1, "{}\n{}", self.name, client.err);
        let reached = [&self.left, &self.right].map(|module| self.reaches(module, &client.out));
        assert_eq!(reached, [is_left, !is_left], "{}\n{}{}", self.name, verdict.out, client.out);
        client.out
    }
}

#[test]
fn the_samples_that_a_client_tells_apart_get_a_plain_one() {
    for pair in pairs(include_str!("../cases/clients.toml")) {
        if pair.client.is_some() {
            let client = pair.checked_client();
            assert!(client.lines().count() < 10 && !client.contains("ref"), "{client}");
        } else {
            let ran = pair.compare(&["--seconds", "0.5"]);
            assert!([0, 3].contains(&ran.code), "{}\n{}{}", pair.name, ran.out, ran.err);
        }
    }
}

#[test]
fn a_client_reaches_on_just_the_side_that_has_the_play() {
    for pair in pairs(include_str!("../cases/witnesses.toml")) {
        pair.checked_client();
    }
}

#[test]
fn a_witness_that_goes_on_after_the_two_part_gets_a_client_that_stops_there() {
    let [left, right] = [1, 2].map(|n| format!("let run (f : int -> unit) = f {n}; f 0"));
    let pair =
        Pair { name: "r".into(), language: None, signature: None, left, right, client: None };
    let client = pair.compare(&["--opponent", "r", "--emit", "context"]).out;
    assert_ne!(pair.reaches(&pair.left, &client), pair.reaches(&pair.right, &client), "{client}");
}

#[test]
fn a_module_that_loads_is_told_from_one_that_does_not() {
    let texts = ["let limit = 1", "let limit = 1 / 0"];
    for [left, right] in [texts, [texts[1], texts[0]]].map(|pair| pair.map(str::to_owned)) {
        let pair = Pair {
            name: "load".into(),
            language: None,
            signature: None,
            left,
            right,
            client: None,
        };
        let client = pair.compare(&["--emit", "context"]).out;
        assert!(pair.reaches(texts[0], &client), "{client}");
    }
}

#[test]
fn where_no_client_can_be_written_the_command_says_why() {
    for (left, right, why) in [
        ("let () = print_string \"a\"", "let () = print_string \"b\"", "as they load"),
        ("fun x -> x + 1", "fun x -> x + 2", "Give it a name"),
    ] {
        let (left, right) = (left.to_owned(), right.to_owned());
        let pair =
            Pair { name: why.into(), language: None, signature: None, left, right, client: None };
        let ran = pair.compare(&["--emit", "context"]);
        assert!(ran.code == 2 && ran.err.contains(why), "{}", ran.err);
    }
}
