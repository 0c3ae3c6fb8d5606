//! Applying a functor: the client's argument, and the callbacks that need the result.
//!
//! A function of the argument is written before the result has a name. So its calls that come after
//! the application, and go back into the module, are [`Postponed`]: they go through a reference that
//! is set afterwards.

use super::checks::Source;
use super::code::{Block, Code, Level, Statement, hanging, indented};
use super::names::Thing;
use super::plot::Door;
use super::values::Reading;
use super::{NoClient, Writer, Written};
use crate::game::ml::{Head, Positions};
use crate::game::{Action, MoveNumber, Position, Shape};
use crate::lang::Spelling;
use crate::lang::interface::{Constructor, Declaration, Definition, Maker, Member, MlType};

pub struct Postponed {
    /// The answer to the application.
    until: MoveNumber,
    call: MoveNumber,
    reference: Code,
}

/// The arrival and the source of a functor's result; or, if it has none, the end of the client.
type Applied = Result<(MoveNumber, Source), Code>;

impl Writer<'_> {
    pub(super) fn apply_functor(
        &mut self,
        question: MoveNumber,
        functor: Thing,
        block: &mut Block,
    ) -> Written<Applied> {
        let MlType::Functor(parameter, ..) =
            self.positions.ml_type(self.plot.play[question].function)
        else {
            return Err(NoClient::NotWitness);
        };
        let functor = self.mention(functor);
        let (shape, at) = (&self.plot.made(question).shape, self.plot.position(question));
        let mut reading = Reading::new(question);
        let argument = match self.positions.ml_type(at) {
            MlType::Structure(_) => {
                let name = if parameter.is_empty() { "Argument" } else { parameter };
                let body = self.structure(parameter, shape, at, &mut reading, block)?;
                block.0.push(Statement::Module(name.to_owned(), body));
                name
            }
            MlType::Unit => "",
            _ => return Err(NoClient::InnerFunctor),
        };
        self.write_cells(&mut reading, block)?;
        self.listen_before(question, block);
        let name = self.names.fresh("Made").to_string();
        let application = Statement::Module(name.clone(), format!("{functor} ({argument})"));
        let door = Door::Question(question);
        let (arrivals, raises) = (self.plot.arrivals(door), self.plot.rival_raises(question));
        match arrivals {
            [answer] if self.plot.made(*answer).action == Action::Ret(question) => {
                block.0.push(application);
                if *answer != self.plot.last {
                    self.declare_saved(Some(*answer), block);
                }
                Ok(Ok((*answer, Source::Path(name))))
            }
            [] if !raises || !self.syntax.is_ocaml() => {
                block.0.push(application);
                Ok(Err(Code::unit()))
            }
            [] | [_] if self.syntax.is_ocaml() => {
                let call = self.syntax.block(Block(vec![application]), Code::unit());
                Ok(match arrivals.first() {
                    Some(answer) => Ok((*answer, Source::Call(question, call))),
                    None => Err(self.syntax.handle(&call, &[(Code::any(), Code::unit())])),
                })
            }
            _ => Err(NoClient::InnerFunctor),
        }
    }

    /// A structure of the client's, whose types are named after `path`.
    fn structure(
        &mut self,
        path: &str,
        shape: &Shape,
        at: Position,
        reading: &mut Reading,
        block: &mut Block,
    ) -> Written<String> {
        let MlType::Structure(members) = self.positions.ml_type(at) else {
            return Err(NoClient::NotWitness);
        };
        let prefix = if path.is_empty() { String::new() } else { format!("{path}.") };
        let declarations = self.positions.interface().declarations.iter();
        let mut lines: Vec<_> =
            declarations.filter_map(|each| self.type_declaration(each, &prefix)).collect();
        for member in members.iter() {
            if let Member::Exception(exception) = member {
                lines.push(format!("exception {}", self.declared(exception, &prefix)));
            }
        }
        let mut values = Vec::new();
        if let Some((head @ Head::Record(names), parts)) = shape.as_node() {
            for (index, (name, part)) in names.iter().zip(parts).enumerate() {
                let slot = self.positions.slot(at, head, index).ok_or(NoClient::NotWitness)?;
                if matches!(self.positions.ml_type(slot.position), MlType::Structure(_)) {
                    let path = format!("{prefix}{name}");
                    let inner = self.deeper(|this| {
                        this.structure(&path, part, slot.position, reading, block)
                    })?;
                    lines.push(format!(
                        "{} {name} = {inner}",
                        self.syntax.either("module", "structure")
                    ));
                } else {
                    let value = self.value(part, slot.position, reading, block)?;
                    values.push(hanging(
                        &format!("{} =", self.syntax.name("", name)),
                        &value.to_string(),
                    ));
                }
            }
        }
        // They are defined at once, so that none hides a name that another uses.
        if !values.is_empty() {
            lines.push(format!("{} {}", self.syntax.either("let", "val"), values.join("\nand ")));
        }
        let body = without_prefix(&lines.join("\n"), &prefix);
        Ok(format!("struct\n{}\nend", indented(&body)))
    }

    fn type_declaration(&self, declaration: &Declaration, prefix: &str) -> Option<String> {
        let name = declaration.name.strip_prefix(prefix).filter(|name| !name.contains('.'))?;
        let parameters = match declaration.parameters.as_slice() {
            [] => String::new(),
            several => format!("({}) ", several.join(", ")),
        };
        let (keyword, definition) = match &declaration.definition {
            Definition::Abstract(Maker::Client) => ("type", "int".to_owned()),
            Definition::Variant(constructors) if !prefix.is_empty() => {
                let all: Vec<_> =
                    constructors.iter().map(|each| self.declared(each, prefix)).collect();
                (self.syntax.either("type", "datatype"), all.join(" | "))
            }
            Definition::Record(fields) if !prefix.is_empty() => {
                let field = |field: &crate::lang::interface::Field| {
                    let mutable = if field.mutable { "mutable " } else { "" };
                    let name = field.name.as_deref().unwrap_or_default();
                    format!("{mutable}{name} : {}", self.spelled(&field.ty))
                };
                (
                    "type",
                    format!("{{ {} }}", fields.iter().map(field).collect::<Vec<_>>().join("; ")),
                )
            }
            _ => return None,
        };
        Some(format!("{keyword} {parameters}{name} = {definition}"))
    }

    fn declared(&self, constructor: &Constructor, prefix: &str) -> String {
        let name = constructor.name.strip_prefix(prefix).unwrap_or(&constructor.name);
        let types = constructor.fields.iter().map(|field| format!("({})", self.spelled(&field.ty)));
        match types.collect::<Vec<_>>().as_slice() {
            [] => name.to_owned(),
            types => format!("{name} of {}", types.join(" * ")),
        }
    }

    fn spelled(&self, ty: &MlType) -> String {
        self.positions.interface().show(ty, Spelling::Ascii)
    }

    /// Whether what is declared for this move stands at Standard ML's top level, where a
    /// reference's type must be written.
    pub(super) fn is_outside_expression(&self, number: MoveNumber) -> bool {
        !self.syntax.is_ocaml() && self.plot.applies_functor_from(number.next())
    }

    /// The function to call in the place of an invocation, if that must be written later.
    pub(super) fn postpone(
        &mut self,
        function: Thing,
        at: Position,
        call: MoveNumber,
    ) -> Option<Code> {
        let Thing::Function(given, _) = function else { return None };
        let until = self.plot.application_by(call).filter(|until| given < *until)?;
        let is_plain = |made: &crate::game::Move| {
            let has_names =
                |part: &Shape| matches!(part.as_node(), Some((Head::Constructor(_), _)));
            made.effects.is_empty()
                && !made.shape.parts().any(|part| matches!(part, Shape::Fn))
                && (!matches!(made.action, Action::Exn(_)) || !has_names(&made.shape))
        };
        let returns_at_once = self.plot.play.get(call.next()).is_none_or(|next| {
            next.played.action.justifier() == Some(call)
                && !next.played.action.is_question()
                && is_plain(&next.played)
        });
        let made = self.plot.made(call);
        if returns_at_once
            && made.effects.writes().is_empty()
            && self.plot.play[call].brings.is_empty()
        {
            return None;
        }
        let reference = self.names.fresh("later");
        let pattern = match self.syntax.is_ocaml() {
            true => reference.clone(),
            false => annotated(&reference, self.positions, at, "ref"),
        };
        let unset = self.syntax.function("_", &self.syntax.impossible());
        self.preamble.bind(pattern, self.syntax.new_ref(&unset));
        self.postponed.push(Postponed { until, call, reference: reference.clone() });
        Some(self.syntax.read(&reference))
    }

    pub(super) fn write_postponed(
        &mut self,
        arrival: MoveNumber,
        block: &mut Block,
    ) -> Written<()> {
        while let Some(index) = self.postponed.iter().position(|each| each.until == arrival) {
            let Postponed { call, reference, .. } = self.postponed.remove(index);
            let parameter = Source::parameter();
            let body = self.invocation(call, parameter.clone())?;
            let name = parameter.name().unwrap_or_else(Code::any);
            block.run(
                self.syntax.assign(&reference, &self.syntax.function(&name.to_string(), &body)),
            );
        }
        Ok(())
    }
}

/// `name : (the type at a position) suffix`, with `int` for each type that the client chooses.
pub fn annotated(name: &Code, positions: &Positions, at: Position, suffix: &str) -> Code {
    let mut interface = (**positions.interface()).clone();
    for declaration in &mut interface.declarations {
        if declaration.definition == Definition::Abstract(Maker::Client) {
            declaration.name = "int".into();
        }
    }
    let ty = positions.ml_type(at).substitute(&|_| MlType::Int);
    Code::new(Level::Open, format!("{name} : ({}) {suffix}", interface.show(&ty, Spelling::Ascii)))
}

/// Within a structure, its own names have no path. Strings are left as they are.
fn without_prefix(text: &str, prefix: &str) -> String {
    let mut out = String::new();
    let (mut rest, mut in_string) = (text, false);
    while let Some(first) = rest.chars().next() {
        let starts_word =
            !out.ends_with(|last: char| last.is_alphanumeric() || "_'.".contains(last));
        if !in_string && starts_word && !prefix.is_empty() && rest.starts_with(prefix) {
            rest = &rest[prefix.len()..];
            continue;
        }
        let whole = if rest.starts_with("'\"'") && !in_string { 3 } else { first.len_utf8() };
        let length = if first == '\\' && rest.len() > 1 { 2 } else { whole };
        in_string ^= first == '"';
        out.push_str(rest.get(..length).unwrap_or_default());
        rest = rest.get(length..).unwrap_or_default();
    }
    out
}
