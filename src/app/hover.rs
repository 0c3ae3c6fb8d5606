//! The editor's [`Question`] to the worker: what is the type of the name that is pointed at? The
//! editor asks it itself, so the page has no code for it.

use crate::lang::{Language, Span};
use crate::playing;
use serde::{Deserialize, Serialize};

#[derive(Deserialize)]
pub struct Question {
    text: String,
    language: Language,
    /// For ML, the signature that the file is played at, or a blank.
    signature: String,
    /// A byte of the name.
    at: u32,
}

#[derive(Serialize)]
struct Typed {
    span: Span,
    ty: String,
}

impl Question {
    /// As JSON, which is `null` if there is no name there, or the text has an error.
    pub fn answer(&self) -> String {
        let found = playing::type_at(&self.text, self.language, &self.signature, self.at);
        let typed = found.map(|(span, ty)| Typed { span, ty });
        serde_json::to_string(&typed).expect("an answer has no maps")
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    /// Asks about the letter after the `^`.
    fn check(language: &str, input: &str, expect: Option<&str>) {
        let (at, text) = (input.find('^').unwrap(), input.replacen('^', "", 1));
        let question = json!({ "text": text, "language": language, "signature": "", "at": at });
        let mut answer = Value::Null;
        crate::app::job::serve(&question.to_string(), &|| 0.0, &mut |json| {
            answer = serde_json::from_str(&json).unwrap();
        });
        let found = answer["ty"].as_str().map(|ty| {
            let [start, end] = ["start", "end"].map(|edge| answer["span"][edge].as_u64().unwrap());
            format!("{} : {ty}", &text[start as usize..end as usize])
        });
        assert_eq!(found.as_deref(), expect, "{input}");
    }

    #[test]
    fn names_of_the_papers_language() {
        check("paper", "let ^c = ref 0 in !c", Some("c : var[int]"));
        check("paper", "(* é *) λf. ^f 1 + 1", Some("f : int -> int"));
        check("paper", "let tw^ice f x = f (f x) in twice not", {
            Some("twice : (bool -> bool) -> bool -> bool")
        });
        check("paper", "fun x -> ^x", Some("x : 'a"));
        check("paper", "^fst (1, true)", Some("fst : int * bool -> int"));
        check("paper", "^n : int |- n", Some("n : int"));
        check("paper", "^let x = 1 in x", None);
        check("paper", "let ^x = 1 in x x", None);
    }

    #[test]
    fn names_of_ocaml() {
        check("ocaml", "let ^id x = x let n = id 1", Some("id : 'a -> 'a"));
        check("ocaml", "let id x = x let n = ^id 1", Some("id : int -> int"));
        check("ocaml", "let f l = List.^length (1 :: l)", Some("List.length : int list -> int"));
        check("ocaml", "let rec f = function [] -> 0 | ^h :: t -> h + f t", Some("h : int"));
        check("ocaml", "type t = A let f ^x = x = A", Some("x : t"));
        check("ocaml", "let f a = a.(^0) + 1", None);
        check("ocaml", "let ^x = 1 + true", None);
    }

    #[test]
    fn names_of_standard_ml() {
        check("sml", "fun ^len [] = 0 | len (_ :: t) = 1 + len t", Some("len : 'a list -> int"));
        check("sml", "fun double x = ^x + x", Some("x : int"));
        check("sml", "fun same (^a, b) = a = b", Some("a : ''a"));
    }
}
