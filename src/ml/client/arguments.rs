//! The structure that a client gives to a functor.
//!
//! Its abstract types are all `int`. If it has constructors, they are declared first, in a
//! structure of the same name that it then includes, so that the whole client can spell them alike.

use super::code::{Block, Statement, hanging, indented};
use super::values::Reading;
use super::{NoClient, Writer, Written};
use crate::game::ml::Head;
use crate::game::{Position, Shape};
use crate::lang::Spelling;
use crate::lang::interface::{
    ArgumentType, Constructor, Declaration, Definition, Field, Interface, Member, MlType,
};

/// One of the structures that make up an argument.
struct Part<'p> {
    functor: &'p str,
    /// What the play puts before its names, with the dot.
    prefix: String,
    /// How the client spells it.
    path: String,
}

impl Part<'_> {
    fn within(&self, name: &str) -> Self {
        let (prefix, path) = (format!("{}{name}.", self.prefix), format!("{}.{name}", self.path));
        Part { functor: self.functor, prefix, path }
    }

    fn own<'n>(&self, name: &'n str) -> &'n str {
        name.strip_prefix(&self.prefix).unwrap_or(name)
    }
}

impl<'a> Writer<'a> {
    /// Declares the value of Opponent's move as a module, and gives its name.
    pub(super) fn argument_module(
        &mut self,
        functor: &str,
        parameter: &str,
        reading: &mut Reading,
        block: &mut Block,
    ) -> Written<String> {
        let (shape, at) =
            (&self.plot.made(reading.number).shape, self.plot.position(reading.number));
        let ty = self.positions.ml_type(at);
        match ty {
            // OCaml's `()`
            _ if parameter.is_empty() => return Ok(String::new()),
            MlType::Structure(_) => {}
            _ => return Err(NoClient::InnerFunctor),
        }
        let path = self.names.fresh(parameter).to_string();
        let part = Part { functor, prefix: format!("{parameter}."), path };
        let is_declared = self.needs_declaring(&part, ty);
        if is_declared {
            let types = self.constructors(&part, ty);
            self.preamble.0.insert(0, Statement::Module(part.path.clone(), types));
        }
        let body = self.structure(&part, is_declared, shape, at, reading, block)?;
        block.0.push(Statement::Module(part.path.clone(), body));
        Ok(part.path)
    }

    fn types_of(&self, part: &Part) -> Vec<&'a ArgumentType> {
        let is_here = |ty: &&ArgumentType| {
            let name = ty.declaration.name.strip_prefix(&part.prefix);
            &*ty.functor == part.functor && name.is_some_and(|name| !name.contains('.'))
        };
        self.positions.interface().argument_types.iter().filter(is_here).collect()
    }

    fn needs_declaring(&self, part: &Part, ty: &MlType) -> bool {
        let is_plain = |ty: &&ArgumentType| match &ty.manifest {
            Some(manifest) => manifest.parts().is_empty() && !matches!(manifest, MlType::Named(..)),
            None => matches!(ty.declaration.definition, Definition::Abstract(_)),
        };
        let needs = |member: &Member| match member {
            Member::Exception(_) => true,
            Member::Value(name, inner @ MlType::Structure(_)) => {
                self.needs_declaring(&part.within(name), inner)
            }
            Member::Value(..) => false,
        };
        !self.types_of(part).iter().all(is_plain) || members(ty).iter().any(needs)
    }

    /// A structure with a part's types and exceptions alone.
    fn constructors(&mut self, part: &Part, ty: &MlType) -> String {
        let mut lines = Vec::new();
        for member in members(ty) {
            if let Member::Value(name, inner @ MlType::Structure(_)) = member {
                let inner = self.constructors(&part.within(name), inner);
                lines.push(self.inner_module(name, &inner));
            }
        }
        let inside = self.seen_from(part);
        lines.extend(self.type_declarations(part, &inside));
        let mut names = Vec::new();
        for member in members(ty) {
            if let Member::Exception(exception) = member {
                lines.push(format!("exception {}", declared(exception, part, &inside)));
                names.push(&exception.name);
            }
        }
        for ArgumentType { declaration, .. } in self.types_of(part) {
            names.push(&declaration.name);
            match &declaration.definition {
                Definition::Variant(all) => names.extend(all.iter().map(|each| &each.name)),
                Definition::Record(all) => names.extend(all.iter().flat_map(|each| &each.name)),
                Definition::Abstract(_) => {}
            }
        }
        for name in names.into_iter().map(|name| part.own(name)) {
            self.names.rename(&format!("{}{name}", part.prefix), &format!("{}.{name}", part.path));
        }
        enclosed(&lines)
    }

    /// The interface with its types named as they are within a part.
    fn seen_from(&self, part: &Part) -> Interface {
        let mut interface = (**self.positions.interface()).clone();
        for declaration in &mut interface.declarations {
            declaration.name = part.own(&declaration.name).into();
        }
        interface
    }

    /// They may be recursive, so the datatypes are one group.
    fn type_declarations(&self, part: &Part, inside: &Interface) -> Vec<String> {
        let (mut chosen, mut datatypes, mut aliases) = (Vec::new(), Vec::new(), Vec::new());
        for ArgumentType { declaration, manifest, .. } in self.types_of(part) {
            let head = type_head(declaration, part);
            match (manifest, &declaration.definition) {
                (Some(ty), _) => aliases.push(format!("type {head} = {}", spelled(ty, inside))),
                (None, Definition::Abstract(_)) => chosen.push(format!("type {head} = int")),
                (None, Definition::Record(fields)) => {
                    datatypes.push(format!("{head} = {}", record(fields, part, inside)));
                }
                (None, Definition::Variant(constructors)) => {
                    let all: Vec<_> =
                        constructors.iter().map(|it| declared(it, part, inside)).collect();
                    datatypes.push(format!("{head} = {}", all.join(" | ")));
                }
            }
        }
        if !datatypes.is_empty() {
            let keyword = self.syntax.either("type", "datatype");
            chosen.push(format!("{keyword} {}", datatypes.join("\nand ")));
        }
        chosen.extend(aliases);
        chosen
    }

    fn structure(
        &mut self,
        part: &Part,
        is_declared: bool,
        shape: &Shape,
        at: Position,
        reading: &mut Reading,
        block: &mut Block,
    ) -> Written<String> {
        let mut lines = match is_declared {
            true => vec![format!("{} {}", self.syntax.either("include", "open"), part.path)],
            false => self.type_declarations(part, self.positions.interface()),
        };
        let Some((head @ Head::Record(names), shapes)) = shape.as_node() else {
            return Ok(enclosed(&lines));
        };
        let mut values = Vec::new();
        for (index, (name, shape)) in names.iter().zip(shapes).enumerate() {
            let at = self.positions.slot(at, head, index).ok_or(NoClient::NotWitness)?.position;
            if matches!(self.positions.ml_type(at), MlType::Structure(_)) {
                let part = part.within(name);
                let inner = self.structure(&part, is_declared, shape, at, reading, block)?;
                lines.push(self.inner_module(name, &inner));
            } else {
                let value = self.value(shape, at, reading, block)?.to_string();
                values.push(hanging(&format!("{} =", self.syntax.name("", name)), &value));
            }
        }
        // They are defined at once, so that none hides a name that another uses.
        if !values.is_empty() {
            lines.push(format!("{} {}", self.syntax.either("let", "val"), values.join("\nand ")));
        }
        Ok(enclosed(&lines))
    }

    fn inner_module(&self, name: &str, body: &str) -> String {
        format!("{} {name} = {body}", self.syntax.either("module", "structure"))
    }
}

fn members(ty: &MlType) -> &[Member] {
    match ty {
        MlType::Structure(members) => members,
        _ => &[],
    }
}

fn enclosed(lines: &[String]) -> String {
    match lines {
        [] => "struct end".to_owned(),
        _ => format!("struct\n{}\nend", indented(&lines.join("\n"))),
    }
}

fn spelled(ty: &MlType, inside: &Interface) -> String {
    inside.show(ty, Spelling::Ascii)
}

fn type_head(declaration: &Declaration, part: &Part) -> String {
    let name = part.own(&declaration.name);
    match declaration.parameters.as_slice() {
        [] => name.to_owned(),
        [only] => format!("{only} {name}"),
        several => format!("({}) {name}", several.join(", ")),
    }
}

fn record(fields: &[Field], part: &Part, inside: &Interface) -> String {
    let field = |field: &Field| {
        let mutable = if field.mutable { "mutable " } else { "" };
        let name = part.own(field.name.as_deref().unwrap_or_default());
        format!("{mutable}{name} : {}", spelled(&field.ty, inside))
    };
    format!("{{ {} }}", fields.iter().map(field).collect::<Vec<_>>().join("; "))
}

fn declared(constructor: &Constructor, part: &Part, inside: &Interface) -> String {
    let name = part.own(&constructor.name);
    let argument = |field: &Field| match field.ty {
        MlType::Tuple(_) | MlType::Arrow(..) => format!("({})", spelled(&field.ty, inside)),
        _ => spelled(&field.ty, inside),
    };
    match constructor.fields.as_slice() {
        [] => name.to_owned(),
        fields @ [Field { name: Some(_), .. }, ..] => {
            format!("{name} of {}", record(fields, part, inside))
        }
        fields => {
            format!("{name} of {}", fields.iter().map(argument).collect::<Vec<_>>().join(" * "))
        }
    }
}
