//! What of a file is [`Played`], and all that its client can name.

mod names;
#[cfg(test)]
mod tests;
mod types;

use super::compile::{Error, File};
use super::resolved::{Expr, ExprForm};
use super::typing::{Access, Checker, ModuleType, Namespace, SignatureItem, TypeId, Value};
use crate::lang::Span;
use crate::lang::interface::{Interface, Member, MlType, Name};
use names::Names;
use rustc_hash::FxHashMap;
use types::Converter;

pub struct Played {
    pub interface: Interface,
    subject: Subject,
    /// Where the constructor is of each exception of the interface.
    exceptions: FxHashMap<Name, Access>,
}

enum Subject {
    Value(Expr, TypeId),
    Module(ModuleType),
}

/// The export if there is one, or else the last expression, the only module or the whole file.
pub(super) fn choose(file: &mut File, export: Option<&str>) -> Result<Played, Error> {
    let items = file.module.structure().map_or(Vec::new(), |file| file.items.clone());
    let (name, subject) = if let Some(path) = export {
        let subject = find(file, path).ok_or_else(|| Error::Export(path.into()))?;
        (Some(path.into()), subject)
    } else if let Some((value, ty)) = file.last.take() {
        (None, Subject::Value(value, ty))
    } else if let Some(index) = only_module(&items)
        && let Some(module) = items[index].module()
    {
        (Some(items[index].name().clone()), Subject::Module(module.clone()))
    } else {
        (None, Subject::Module(file.module.clone()))
    };
    let names = Names::new(&mut file.checker, &file.module, name.as_deref(), &subject);
    let mut converter = Converter::new(&mut file.checker, &names);
    let played = match &subject {
        Subject::Value(_, ty) => converter.scheme(*ty),
        Subject::Module(module) => converter.module(module),
    };
    let named = names.exceptions.iter();
    let exceptions = named.map(|(name, it)| converter.exception(name, it)).collect();
    let supplied = names.argument_types.iter();
    let argument_types = supplied.map(|it| converter.argument_type(it)).collect();
    let declarations = converter.finish(file.span).map_err(Error::Text)?;
    let language = file.checker.language;
    Ok(Played {
        interface: Interface { language, name, played, declarations, exceptions, argument_types },
        subject,
        exceptions: names.exceptions.iter().map(|(name, it)| (name.clone(), it.access)).collect(),
    })
}

/// The place of a file's one module, if it has nothing else but module types.
pub(super) fn only_module(items: &[SignatureItem]) -> Option<usize> {
    let is_member = |&index: &usize| items[index].namespace() != Namespace::ModuleType;
    let mut members = (0..items.len()).filter(is_member);
    members.next().filter(|&only| items[only].is_module() && members.next().is_none())
}

fn find(file: &mut File, path: &str) -> Option<Subject> {
    let checker = &mut file.checker;
    let mut module = file.module.clone();
    let mut rest = path;
    loop {
        let structure = module.structure()?.clone();
        let scope = structure.scope(&checker.types);
        if let Some(found) = scope.modules.get(rest).or_else(|| scope.functors.get(rest)) {
            return Some(Subject::Module(found.clone()));
        }
        let bare = rest.strip_prefix('(').and_then(|it| it.strip_suffix(')')).unwrap_or(rest);
        if let Some(value @ Value::Plain { scheme, .. }) = scope.values.get(bare.trim()) {
            return Some(Subject::Value(checker.reach(value, file.span), *scheme));
        }
        let (first, others) = rest.split_once('.')?;
        module = scope.modules.get(first)?.clone();
        rest = others;
    }
}

/// What a program gives: the value that is played, and the constructors of exceptions.
pub(super) fn result(value: Expr, exceptions: Vec<Expr>) -> Expr {
    let span = value.span;
    let exceptions = Expr::new(ExprForm::Block(0, exceptions), span);
    Expr::new(ExprForm::Block(0, vec![value, exceptions]), span)
}

impl Played {
    /// The program's result, at an interface that is its own but for the order of members, the
    /// generality of types, and some exceptions.
    pub fn result(&self, checker: &mut Checker, interface: &Interface, span: Span) -> Expr {
        let value = self.value(checker, interface, span);
        let accesses = interface.exceptions.iter().filter_map(|it| self.exceptions.get(&it.name));
        result(value, accesses.map(|&access| Expr::held(access, span)).collect())
    }

    /// The part of that which is played.
    pub fn value(&self, checker: &mut Checker, interface: &Interface, span: Span) -> Expr {
        match &self.subject {
            Subject::Value(value, _) => value.clone(),
            Subject::Module(module) => {
                reorder(checker.pack(module, span), &self.interface.played, &interface.played)
            }
        }
    }
}

/// A structure's block, with its members in another's order.
fn reorder(block: Expr, own: &MlType, wanted: &MlType) -> Expr {
    let (ExprForm::Block(_, fields), MlType::Structure(own), MlType::Structure(wanted)) =
        (&block.form, own, wanted)
    else {
        return block;
    };
    let by_name: FxHashMap<_, _> =
        own.iter().zip(fields).map(|it| (member_key(it.0), it)).collect();
    let fields = wanted.iter().filter_map(|member| {
        let &(own, field) = by_name.get(&member_key(member))?;
        Some(match (own, member) {
            (Member::Value(_, own), Member::Value(_, wanted)) => {
                reorder(field.clone(), own, wanted)
            }
            _ => field.clone(),
        })
    });
    Expr::new(ExprForm::Block(0, fields.collect()), block.span)
}

/// What tells a member from the others of its structure: its name, and its sort.
pub fn member_key(member: &Member) -> (&Name, Namespace) {
    match member {
        Member::Value(name, MlType::Structure(_)) => (name, Namespace::Module),
        Member::Value(name, MlType::Functor(..)) => (name, Namespace::Functor),
        Member::Value(name, _) => (name, Namespace::Value),
        Member::Exception(constructor) => (&constructor.name, Namespace::Constructor),
    }
}
