//! How each language writes the forms that a client is made of.

use super::code::{Block, Code, Level, Statement, hanging, indented, is_short, shares_a_line};
use super::surroundings::Surroundings;
use crate::game::marks;
use crate::game::ml::Head;
use crate::lang::Language;
use crate::lang::interface::ArgumentLabel;

/// OCaml's operators that are words.
const WORD_OPERATORS: &[&str] = &["mod", "land", "lor", "lxor", "lsl", "lsr", "asr", "or"];

#[derive(Clone, Copy)]
pub struct Syntax<'a> {
    pub language: Language,
    pub surroundings: &'a Surroundings,
}

impl Syntax<'_> {
    pub fn is_ocaml(self) -> bool {
        self.language == Language::Ocaml
    }

    pub fn either<T>(self, ocaml: T, sml: T) -> T {
        if self.is_ocaml() { ocaml } else { sml }
    }

    /// A value's name, after the path of its module, which ends in a dot.
    pub fn name(self, path: &str, name: &str) -> Code {
        match self.language {
            Language::Ocaml if is_symbol(name) || WORD_OPERATORS.contains(&name) => {
                Code::atom(format!("{path}( {name} )"))
            }
            Language::Ocaml => Code::atom(format!("{path}{name}")),
            _ => {
                let is_infix = path.is_empty() && self.surroundings.may_be_infix(name);
                let keyword = if is_infix { "op " } else { "" };
                // A `*` before a bracket would end a comment.
                let space = if name.ends_with('*') { " " } else { "" };
                let level = if is_infix || is_symbol(name) { Level::Applied } else { Level::Atom };
                Code::new(level, format!("{keyword}{path}{name}{space}"))
            }
        }
    }

    /// A name of the library's. If a file hides it, it is taken from its module.
    pub fn library(self, ocaml: &str, sml: &str) -> Code {
        let (module, name) = match self.language {
            Language::Ocaml if ["Some", "None"].contains(&ocaml) => ("Stdlib.Option", ocaml),
            Language::Ocaml => ("Stdlib", ocaml),
            _ => sml.rsplit_once('.').unwrap_or_default(),
        };
        match self.surroundings.defines(name.split('.').next().unwrap_or(name)) {
            true => self.name(&format!("{module}."), name),
            false => Code::atom(name),
        }
    }

    /// `left` and `right` around one of the library's operators.
    pub fn operator(self, left: &Code, ocaml: &str, sml: &str, right: &Code) -> Code {
        let name = self.either(ocaml, sml.rsplit('.').next().unwrap_or(sml));
        match (self.surroundings.defines(name), self.language) {
            (false, _) => left.infix(name, right),
            (true, Language::Ocaml) => self.library(ocaml, sml).applied_to(left).applied_to(right),
            (true, _) => {
                self.library(ocaml, sml).applied_to(&Code::tuple(&[left.clone(), right.clone()]))
            }
        }
    }

    pub fn int(self, number: i64) -> Code {
        match (number < 0, self.language) {
            (true, Language::Ocaml) => Code::new(Level::Applied, number.to_string()),
            _ => Code::atom(number.to_string().replace('-', "~")),
        }
    }

    pub fn text(self, bytes: &[u8]) -> Code {
        Code::atom(format!("\"{}\"", escaped(bytes, b'"')))
    }

    /// The value or the pattern that has this head and these parts.
    pub fn data(self, head: &Head, parts: &[Code]) -> Code {
        let separator = self.either(";", ",");
        let listed =
            |opening, closing| Code::listed(opening, &Code::items(parts), separator, closing);
        let record = |names: &[std::rc::Rc<str>]| {
            let fields = names.iter().zip(Code::items(parts));
            let fields: Vec<_> = fields.map(|(name, part)| format!("{name} = {part}")).collect();
            Code::listed("{", &fields, separator, "}")
        };
        match head {
            Head::Bool(truth) => Code::atom(truth.to_string()),
            Head::Char(byte) if self.is_ocaml() => {
                Code::atom(format!("'{}'", escaped(&[*byte], b'\'')))
            }
            Head::Char(byte) => Code::atom(format!("#{}", self.text(&[*byte]))),
            Head::Text(bytes) => self.text(bytes),
            Head::List => listed("[", "]"),
            Head::Vector => listed("#[", "]"),
            Head::Array if self.is_ocaml() => listed("[|", "|]"),
            Head::Array => Code::atom("Array.fromList").applied_to(&listed("[", "]")),
            Head::Ref => self.new_ref(&Code::tuple(parts)),
            Head::Record(names) => record(names),
            Head::Constructor(name) if parts.is_empty() => self.path(name),
            Head::Constructor(name) => self.path(name).applied_to(&Code::tuple(parts)),
            Head::InlineRecord(name, names) => self.path(name).applied_to(&record(names)),
            _ => Code::tuple(parts),
        }
    }

    /// A value or a constructor, with any modules that lead to it.
    pub fn path(self, path: &str) -> Code {
        let (module, name) = split_path(path);
        self.name(module, name)
    }

    /// An argument with its label.
    pub fn argument(self, label: &ArgumentLabel, value: &Code) -> String {
        let value = value.within(Level::Atom);
        match label {
            ArgumentLabel::None => value,
            // `~x:!r` would be read as another operator.
            ArgumentLabel::Named(name) if value.starts_with('!') => format!("~{name}:({value})"),
            ArgumentLabel::Named(name) if **name == value => format!("~{name}"),
            ArgumentLabel::Named(name) => format!("~{name}:{value}"),
            ArgumentLabel::Optional(name) => format!("?{name}:{value}"),
        }
    }

    pub fn function(self, parameter: &str, body: &Code) -> Code {
        let head = self.either(format!("fun {parameter} ->"), format!("fn {parameter} =>"));
        let body = body.to_string();
        // In a transcript, a body that makes a move or holds the play has lines of its own.
        let is_marked = marks::moves(&body).next().is_some() || marks::has_here(&body);
        match is_marked && body.contains(' ') {
            true => Code::new(Level::Hanging, format!("{head}\n{}", indented(&body))),
            false => Code::new(Level::Open, hanging(&head, &body)),
        }
    }

    pub fn new_ref(self, contents: &Code) -> Code {
        self.library("ref", "General.ref").applied_to(contents)
    }

    pub fn read(self, cell: &Code) -> Code {
        match self.surroundings.defines("!") {
            true => self.library("!", "General.!").applied_to(cell),
            false => {
                let level = self.either(Level::Atom, Level::Applied);
                Code::new(level, format!("!{}", cell.within(Level::Atom)))
            }
        }
    }

    pub fn assign(self, cell: &Code, value: &Code) -> Code {
        match self.surroundings.defines(":=") {
            true => self.operator(cell, ":=", "General.:=", value),
            false => Code::new(
                Level::Statement,
                format!("{} := {}", cell.within(Level::Applied), value.within(Level::Infix)),
            ),
        }
    }

    pub fn increment(self, counter: &Code) -> Code {
        if self.is_ocaml() {
            return self.library("incr", "").applied_to(counter);
        }
        self.assign(counter, &self.operator(&self.read(counter), "", "Int.+", &self.int(1)))
    }

    pub fn not(self, condition: &Code) -> Code {
        self.library("not", "Bool.not").applied_to(condition)
    }

    pub fn ignore(self, value: &Code) -> Code {
        self.library("ignore", "General.ignore").applied_to(value)
    }

    pub fn raise(self, exception: &Code) -> Code {
        match self.language {
            Language::Ocaml => self.library("raise", "").applied_to(exception),
            _ => Code::new(Level::Open, format!("raise {}", exception.within(Level::Applied))),
        }
    }

    /// What stands where neither module can come.
    pub fn impossible(self) -> Code {
        match self.language {
            Language::Ocaml => Code::new(Level::Infix, "assert false"),
            _ => {
                self.raise(&self.library("", "General.Fail").applied_to(&self.text(b"unexpected")))
            }
        }
    }

    pub fn assert(self, condition: &Code) -> Code {
        let condition = condition.within(self.either(Level::Atom, Level::Infix));
        match self.language {
            Language::Ocaml => Code::new(Level::Infix, format!("assert {condition}")),
            _ => {
                Code::new(Level::Open, format!("if {condition} then () else {}", self.impossible()))
            }
        }
    }

    /// Ends the program. No handler can stop that.
    pub fn stop(self) -> Code {
        match self.language {
            Language::Ocaml => self.library("exit", "").applied_to(&self.int(0)),
            _ => Code::new(Level::Applied, "OS.Process.exit OS.Process.success"),
        }
    }

    pub fn print_line(self, line: &str) -> Code {
        let text = self.either(line.to_owned(), format!("{line}\n"));
        self.library("print_endline", "TextIO.print").applied_to(&self.text(text.as_bytes()))
    }

    pub fn when(self, condition: &Code, action: &Code) -> Code {
        let head = format!("if {} then", condition.within(Level::Infix));
        let text = hanging(&head, &action.within(Level::Statement));
        self.either(Code::new(Level::Statement, &text), Code::new(Level::Open, text + " else ()"))
    }

    pub fn cases(self, subject: &Code, arms: &[(Code, Code)]) -> Code {
        let subject = subject.within(Level::Infix);
        self.arms(self.either(format!("match {subject} with"), format!("case {subject} of")), arms)
    }

    pub fn handle(self, body: &Code, arms: &[(Code, Code)]) -> Code {
        let head = match self.language {
            Language::Ocaml if is_short(&body.to_string()) => {
                format!("try {} with", body.within(Level::Statement))
            }
            Language::Ocaml => format!("try\n{}\nwith", indented(&body.to_string())),
            _ => format!("{} handle", body.within(Level::Infix)),
        };
        self.arms(head, arms)
    }

    fn arms(self, head: String, arms: &[(Code, Code)]) -> Code {
        let arrow = self.either("->", "=>");
        let arm = |(pattern, body): &(Code, Code)| {
            hanging(&format!("{pattern} {arrow}"), &body.within(Level::Statement))
        };
        let arms: Vec<String> = arms.iter().map(arm).collect();
        let line = arms.join(" | ");
        let last_line = head.rsplit('\n').next().unwrap_or_default();
        let text = match is_short(&line) && last_line.len() + line.len() < 80 {
            true => format!("{head} {line}"),
            false => format!("{head}\n{} {}", self.either("|", " "), arms.join("\n| ")),
        };
        Code::new(Level::Open, text)
    }

    /// The statements, and then a result.
    pub fn block(self, mut block: Block, mut result: Code) -> Code {
        if let (Some(Statement::Do(action)), true) = (block.0.last(), result == Code::unit()) {
            result = action.with_marks_of(&result);
            block.0.pop();
        }
        if block.0.is_empty() {
            return result;
        }
        let only_acts = block.0.iter().all(|statement| matches!(statement, Statement::Do(_)));
        if self.is_ocaml() {
            let lines: Vec<_> = block.0.iter().map(ocaml_statement).collect();
            let line = format!("{} {result}", lines.join(" "));
            let text = format!("{}\n{result}", lines.join("\n"));
            return Code::new(
                Level::Open,
                if only_acts && shares_a_line(&line) { line } else { text },
            );
        }
        let mut statements = block.0;
        let mut actions = vec![result.to_string()];
        while let Some(Statement::Do(action)) = statements.last() {
            actions.insert(0, action.to_string());
            statements.pop();
        }
        if only_acts {
            let line = format!("({})", actions.join("; "));
            let text = format!("({})", actions.join(";\n").replace('\n', "\n "));
            return Code::atom(if shares_a_line(&line) { line } else { text });
        }
        let declarations: Vec<_> = statements.iter().map(sml_declaration).collect();
        let (declarations, body) = (declarations.join("\n"), actions.join(";\n"));
        let text = format!("let\n{}\nin\n{}\nend", indented(&declarations), indented(&body));
        Code::new(Level::Applied, text)
    }

    /// The block as a definition. Standard ML has no modules within an expression.
    pub fn program(self, mut block: Block, result: Code) -> String {
        let is_module = |statement: &Statement| matches!(statement, Statement::Module(..));
        let mut text = String::new();
        if let (Some(last), false) = (block.0.iter().rposition(is_module), self.is_ocaml()) {
            text.extend(block.0.drain(..=last).map(|each| sml_declaration(&each) + "\n"));
        }
        let body = self.block(block, result).to_string();
        text + &hanging(self.either("let () =", "val () ="), &body) + "\n"
    }

    /// A module with two functions: `listen` diverts standard output, and `heard` gives what has
    /// been written since.
    pub fn listener(self, name: &str) -> String {
        self.either(include_str!("listener.ml"), include_str!("listener.sml")).replace("Ear", name)
    }
}

/// The module's part of a path, with its dot, and the name. An operator may have dots of its own.
fn split_path(path: &str) -> (&str, &str) {
    let is_word = |each: char| each.is_alphanumeric() || "_'".contains(each);
    let mut name = path;
    while let Some((module, rest)) = name.split_once('.')
        && !module.is_empty()
        && module.chars().all(is_word)
    {
        name = rest;
    }
    path.split_at(path.len() - name.len())
}

fn is_symbol(name: &str) -> bool {
    name.starts_with(|first: char| "!%&$#+-/:<=>?@\\~`^|*".contains(first))
}

fn ocaml_statement(statement: &Statement) -> String {
    let ended = |text: String| if text.contains('\n') { text + "\nin" } else { text + " in" };
    match statement {
        Statement::Let(pattern, value) => {
            ended(hanging(&format!("let {pattern} ="), &value.to_string()))
        }
        Statement::Do(action) => format!("{};", action.within(Level::Statement)),
        Statement::Exception(name) => format!("let exception {name} in"),
        Statement::Module(name, value) => format!("let module {name} = {value} in"),
    }
}

fn sml_declaration(statement: &Statement) -> String {
    match statement {
        Statement::Let(pattern, value) => hanging(&format!("val {pattern} ="), &value.to_string()),
        Statement::Do(action) => hanging("val () =", &action.to_string()),
        Statement::Exception(name) => format!("exception {name}"),
        Statement::Module(name, value) => format!("structure {name} = {value}"),
    }
}

/// Both languages read these escapes alike.
fn escaped(bytes: &[u8], quote: u8) -> String {
    let escape = |byte: &u8| match *byte {
        b'\n' => "\\n".to_owned(),
        byte if byte == b'\\' || byte == quote => format!("\\{}", char::from(byte)),
        byte @ b' '..=b'~' => char::from(byte).to_string(),
        byte => format!("\\{byte:03}"),
    };
    bytes.iter().map(escape).collect()
}
