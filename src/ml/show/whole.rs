//! A program's definitions in full, with nothing left out.

use super::{Code, Level, Names, Printer, Sheet, code};
use crate::lang::ml_core::Primitive;
use crate::ml::resolved::{Definition, ExprForm, Resolved};

/// The text of each of the file's definitions, unless they have more than so many parts.
pub fn definitions(program: &Resolved, room: usize) -> Option<Vec<String>> {
    let names = Names::new(program);
    let sheet = Sheet { is_whole: true, ..Sheet::new(room) };
    let printer = Printer::new(&names, &sheet);
    let shown = |definition| printer.scoped(|| printer.outermost(definition)).render();
    let all = program.definitions.iter().map(shown).collect();
    (sheet.room.get() > 0).then_some(all)
}

impl Printer<'_> {
    fn outermost(self, definition: &Definition) -> Code {
        match definition {
            Definition::Value { pattern, value, .. }
                if matches!(value.form, ExprForm::Primitive(Primitive::NewException, _)) =>
            {
                code!(Level::OPEN; "exception ", self.pattern(pattern))
            }
            _ => self.definition(definition),
        }
    }
}
