//! The Standard ML definitions that a translated term may need. A [`Prelude`] has those that it
//! does need.
//!
//! None of them makes a new type, so terms that each carry their own prelude can be applied to each
//! other.

/// A name, the names that its definition uses, and the definition. Each comes after those that it
/// uses.
const DEFINITIONS: [(&str, &[&str], &str); 25] = [
    ("int", &[], "type int = IntInf.int"),
    ("empty", &[], "type empty = unit (* no value is ever made at this type *)"),
    ("either", &[], "datatype either = datatype Either.either"),
    ("void", &["empty"], "fun void (_ : empty) = raise Fail \"void\""),
    ("diverge", &[], "fun diverge () = raise Fail \"diverge\""),
    (
        "new",
        &[],
        "fun new () =\n  let val cell = ref NONE\n  \
         in (fn x => cell := SOME x, fn () => valOf (!cell)) end",
    ),
    (
        "new_exn",
        &["empty"],
        "fun new_exn () =\n  \
         let exception E\n  in (fn body => ignore (body () : empty) handle E => (),\n      \
         fn () => (raise E) : empty) end",
    ),
    (
        "callcc",
        &[],
        "fun callcc f =\n  SMLofNJ.Cont.callcc (fn k => f (fn x => SMLofNJ.Cont.throw k x))",
    ),
    ("truth", &["either"], "fun truth b = if b then INL () else INR ()"),
    (
        "int64",
        &["int"],
        "fun int64 (n : int) =\n  \
         if ~9223372036854775808 <= n andalso n <= 9223372036854775807 then n\n  \
         else raise Overflow",
    ),
    ("+", &["int64"], "val op + = int64 o IntInf.+"),
    ("-", &["int64"], "val op - = int64 o IntInf.-"),
    ("*", &["int64"], "val op * = int64 o IntInf.*"),
    ("div", &["int64"], "val op div = int64 o IntInf.quot"),
    ("mod", &[], "val op mod = IntInf.rem"),
    ("<", &[], "val op < = IntInf.<"),
    ("<=", &[], "val op <= = IntInf.<="),
    (">", &[], "val op > = IntInf.>"),
    (">=", &[], "val op >= = IntInf.>="),
    ("showUnit", &[], "fun showUnit () = \"()\""),
    ("showFn", &[], "fun showFn _ = \"fn\""),
    ("showInt", &[], "val showInt = String.map (fn #\"~\" => #\"-\" | c => c) o IntInf.toString"),
    ("showBool", &["either"], "fun showBool (INL ()) = \"true\" | showBool (INR ()) = \"false\""),
    ("showPair", &[], "fun showPair (f, g) (a, b) = \"(\" ^ f a ^ \", \" ^ g b ^ \")\""),
    (
        "showSum",
        &["either"],
        "fun showSum (f, _) (INL a) = \"in1(\" ^ f a ^ \")\"\n  \
         | showSum (_, g) (INR b) = \"in2(\" ^ g b ^ \")\"",
    ),
];

/// The keywords of SML/NJ, and the lower-case names that are infix or constructors at its top
/// level.
const RESERVED: &str = "\
    abstraction abstype and andalso as before case datatype do else end eqtype exception false \
    fn fun functor funsig handle if in include infix infixr lazy let local nil nonfix o of op \
    open orelse overload raise rec ref sharing sig signature struct structure then true type val \
    where while with withtype";

/// Whether `val name = ..` binds a variable, and hides nothing that a translated term uses.
pub fn is_free_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '\'')
        && !RESERVED
            .split(' ')
            .chain(DEFINITIONS.iter().map(|(defined, ..)| *defined))
            .any(|word| word == name)
}

#[derive(Default)]
pub struct Prelude {
    needed: [bool; DEFINITIONS.len()],
}

impl Prelude {
    /// Gives the name back. One that is not defined here is SML's own.
    pub fn need(&mut self, name: &'static str) -> &'static str {
        if let Some(index) = DEFINITIONS.iter().position(|(defined, ..)| *defined == name) {
            self.needed[index] = true;
            for used in DEFINITIONS[index].1 {
                self.need(used);
            }
        }
        name
    }

    /// A declaration, in the scope of the definitions that were asked for.
    pub fn around(&self, declaration: &str) -> String {
        let needed = DEFINITIONS.iter().zip(self.needed).filter(|(_, needed)| *needed);
        let definitions: Vec<&str> = needed.map(|((.., text), _)| *text).collect();
        if definitions.is_empty() {
            return declaration.to_owned();
        }
        let indent = |text: &str| text.replace('\n', "\n  ");
        format!("local\n  {}\nin\n  {}\nend", indent(&definitions.join("\n")), indent(declaration))
    }
}
