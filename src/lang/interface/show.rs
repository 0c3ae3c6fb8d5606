//! An [`MlType`] as its language writes it.

use super::{ArgumentLabel, Interface, Member, MlType};
use crate::lang::{Language, Spelling};

/// A type is cut short after this many bytes.
const LONGEST: usize = 4_000;

/// How tightly a type binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Arrow,
    Product,
    Applied,
}

struct Writer<'a> {
    interface: &'a Interface,
    arrow: &'static str,
    /// What is left off the start of a type's name.
    path: String,
    out: String,
}

impl Interface {
    pub fn show(&self, ty: &MlType, spelling: Spelling) -> String {
        self.show_less(ty, spelling, String::new())
    }

    /// The type as the played module's own signature has it: `t`, and not `Stack.t`.
    pub fn show_within(&self, ty: &MlType) -> String {
        let path = self.name.as_ref().map(|name| format!("{name}."));
        self.show_less(ty, Spelling::Unicode, path.unwrap_or_default())
    }

    fn show_less(&self, ty: &MlType, spelling: Spelling, path: String) -> String {
        let arrow = if spelling == Spelling::Ascii { " -> " } else { " → " };
        let mut writer = Writer { interface: self, arrow, path, out: String::new() };
        writer.write(ty, Level::Arrow);
        if let Some((end, _)) = writer.out.char_indices().find(|&(at, _)| at > LONGEST) {
            writer.out.replace_range(end.., "..");
        }
        writer.out
    }

    /// The type of what is played. A structure has a line for each member.
    pub fn outline(&self) -> String {
        let MlType::Structure(members) = &self.played else {
            return format!(": {}", self.show(&self.played, Spelling::Ascii));
        };
        let line = |member| {
            let mut writer =
                Writer { interface: self, arrow: " -> ", path: String::new(), out: String::new() };
            writer.member(member);
            writer.out + "\n"
        };
        members.iter().map(line).collect()
    }
}

impl Writer<'_> {
    fn put(&mut self, text: &str) {
        self.out.push_str(text);
    }

    fn write(&mut self, ty: &MlType, tightest: Level) {
        if self.out.len() > LONGEST {
            return;
        }
        let level = match ty {
            MlType::Arrow(..) | MlType::Functor(..) => Level::Arrow,
            MlType::Tuple(_) => Level::Product,
            _ => Level::Applied,
        };
        self.put(if level < tightest { "(" } else { "" });
        self.bare(ty);
        self.put(if level < tightest { ")" } else { "" });
    }

    fn bare(&mut self, ty: &MlType) {
        match ty {
            MlType::Never => self.put("'never"),
            MlType::Unit => self.put("unit"),
            MlType::Bool => self.put("bool"),
            MlType::Int => self.put("int"),
            MlType::Char => self.put("char"),
            MlType::String => self.put("string"),
            MlType::Exn => self.put("exn"),
            MlType::Variable(name) => self.put(name),
            MlType::Tuple(parts) => self.list(parts, " * ", Level::Applied),
            MlType::Record(fields) => {
                self.put("{");
                for (index, field) in fields.iter().enumerate() {
                    self.put(if index > 0 { ", " } else { "" });
                    self.put(field.name.as_deref().unwrap_or_default());
                    self.put(" : ");
                    self.write(&field.ty, Level::Arrow);
                }
                self.put("}");
            }
            MlType::List(inner) => self.applied(inner, "list"),
            MlType::Vector(inner) => self.applied(inner, "vector"),
            MlType::Array(inner) => self.applied(inner, "array"),
            MlType::Ref(inner) => self.applied(inner, "ref"),
            MlType::Cont(inner) => self.applied(inner, "cont"),
            MlType::Named(index, arguments) => {
                let name = &self.interface.declarations[*index].name;
                let name = name.strip_prefix(&self.path).unwrap_or(name);
                match &**arguments {
                    [] => self.put(name),
                    [argument] => self.applied(argument, name),
                    _ => {
                        self.put("(");
                        self.list(arguments, ", ", Level::Arrow);
                        self.put(&format!(") {name}"));
                    }
                }
            }
            MlType::Arrow(label, from, to) => {
                self.argument(label, from);
                self.put(self.arrow);
                self.write(to, Level::Arrow);
            }
            MlType::Structure(members) => self.structure(members),
            MlType::Functor(name, from, to) => {
                self.put(&format!("functor ({name} : "));
                self.write(from, Level::Arrow);
                self.put(")");
                self.put(self.arrow);
                self.write(to, Level::Arrow);
            }
        }
    }

    fn argument(&mut self, label: &ArgumentLabel, ty: &MlType) {
        match (label, ty) {
            (ArgumentLabel::Optional(name), MlType::Named(_, inner)) if inner.len() == 1 => {
                self.put(&format!("?{name}:"));
                return self.write(&inner[0], Level::Product);
            }
            (ArgumentLabel::Named(name) | ArgumentLabel::Optional(name), _) => {
                self.put(&format!("{name}:"))
            }
            (ArgumentLabel::None, _) => {}
        }
        self.write(ty, Level::Product);
    }

    fn list(&mut self, types: &[MlType], separator: &str, level: Level) {
        for (index, ty) in types.iter().enumerate() {
            self.put(if index > 0 { separator } else { "" });
            self.write(ty, level);
        }
    }

    fn applied(&mut self, argument: &MlType, name: &str) {
        self.write(argument, Level::Applied);
        self.put(" ");
        self.put(name);
    }

    fn structure(&mut self, members: &[Member]) {
        self.put("sig");
        for member in members {
            self.put(" ");
            self.member(member);
        }
        self.put(" end");
    }

    fn member(&mut self, member: &Member) {
        match member {
            Member::Value(name, ty) => {
                let keyword = match (ty, self.interface.language) {
                    (MlType::Structure(_), Language::Sml) => "structure",
                    (MlType::Structure(_) | MlType::Functor(..), _) => "module",
                    _ => "val",
                };
                self.put(&format!("{keyword} {name} : "));
                self.write(ty, Level::Arrow);
            }
            Member::Exception(exception) => {
                self.put(&format!("exception {}", exception.name));
                for (index, field) in exception.fields.iter().enumerate() {
                    self.put(if index > 0 { " * " } else { " of " });
                    self.write(&field.ty, Level::Applied);
                }
            }
        }
    }
}
