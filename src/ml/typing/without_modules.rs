//! Items and paths for a program with no modules. `ml::modules` takes this file's place.

use super::{Checker, ErrorKind, Namespace, Result, Signature, SignatureItem};
use crate::ml::resolved::Definition;
use crate::ml::syntax::{Item, Name};
use std::rc::Rc;

impl Checker {
    pub fn items(&mut self, all: &[Item], out: &mut Vec<Definition>) -> Result<Vec<SignatureItem>> {
        let mut declared = Vec::new();
        for item in all {
            let own = self.core_item(item, out)?;
            self.declare(&own);
            declared.extend(own);
        }
        Ok(declared)
    }

    pub fn structure_at(&mut self, names: &[Name]) -> Result<Rc<Signature>> {
        Err(ErrorKind::Unbound(Namespace::Module, names[0].text.clone()).at(names[0].span))
    }
}
