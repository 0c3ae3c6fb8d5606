//! The tags of OCaml's polymorphic variants, and their types.

use super::Parser;
use crate::ml::parse::{Kind, Parsed, Wanted};
use crate::ml::syntax::{Bounds, Name, TypeForm, VariantPart};

impl Parser<'_> {
    /// `` `A ``, whose name is `A`.
    pub(super) fn tag(&mut self) -> Parsed<Name> {
        let start = self.span();
        self.expect("`")?;
        if !matches!(self.kind(), Kind::Name | Kind::Capitalised) {
            return self.expected(Wanted::Constructor);
        }
        Ok(Name { text: self.take_name().text, span: self.since(start) })
    }

    /// From `[`, `[>` or `[<` on.
    pub(super) fn variant_type(&mut self) -> Parsed<TypeForm> {
        let (opener, start) = (self.word(), self.advance());
        let has_bar = self.eat("|");
        let parts = match opener {
            "[>" if !has_bar && self.is("]") => Vec::new(),
            _ => self.separated("|", |parser| parser.nested(Self::variant_part))?,
        };
        let bounds = match (opener, &parts[..]) {
            ("[>", _) => Bounds::AtLeast,
            ("[<", _) => Bounds::AtMost(self.after(">", Self::tags)?.unwrap_or_default()),
            (_, [VariantPart::Included(_)]) if !has_bar => return self.expected(Wanted::Word("|")),
            _ => Bounds::Exactly,
        };
        self.close("]", start)?;
        Ok(TypeForm::Variant(parts, bounds))
    }

    /// One or more.
    fn tags(&mut self) -> Parsed<Vec<Name>> {
        let mut tags = vec![self.tag()?];
        while self.is("`") {
            tags.push(self.tag()?);
        }
        Ok(tags)
    }

    fn variant_part(&mut self) -> Parsed<VariantPart> {
        if !self.is("`") {
            return self.ty().map(VariantPart::Included);
        }
        let name = self.tag()?;
        if !self.eat("of") {
            return Ok(VariantPart::Tag { name, is_constant: true, arguments: Vec::new() });
        }
        let is_constant = self.eat("&");
        Ok(VariantPart::Tag { name, is_constant, arguments: self.separated("&", Self::ty)? })
    }
}
