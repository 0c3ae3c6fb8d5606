//! The type of a string that stands where OCaml expects a format.

use super::error::Feature;
use super::types::{Tycon, Type, TypeId};
use super::{Checker, ErrorKind, Result};
use crate::lang::Span;

/// What a format takes.
enum Parameter {
    Base(Tycon),
    /// For `%a`, with the value that it prints.
    Printer,
    /// For `%t`.
    Action,
}

fn parameters(format: &[u8]) -> std::result::Result<Vec<Parameter>, ErrorKind> {
    let mut found = Vec::new();
    let mut bytes = format.iter().copied().peekable();
    while bytes.any(|byte| byte == b'%') {
        while bytes.next_if(|byte| b"-0+ #".contains(byte)).is_some() {}
        let mut stars = 0;
        for is_precision in [false, true] {
            if is_precision && bytes.next_if_eq(&b'.').is_none() {
                break;
            }
            match bytes.next_if_eq(&b'*') {
                Some(_) => stars += 1,
                None => while bytes.next_if(u8::is_ascii_digit).is_some() {},
            }
        }
        found.extend((0..stars).map(|_| Parameter::Base(Tycon::INT)));
        let letter = bytes.next().ok_or(ErrorKind::BadFormat)?;
        if stars > usize::from(b"sSbB".contains(&letter)) && !b"dixXoufFeEgG".contains(&letter) {
            return Err(ErrorKind::BadFormat);
        }
        found.push(match letter {
            b'd' | b'i' | b'x' | b'X' | b'o' | b'u' => Parameter::Base(Tycon::INT),
            b's' | b'S' => Parameter::Base(Tycon::STRING),
            b'c' | b'C' => Parameter::Base(Tycon::CHAR),
            b'b' | b'B' => Parameter::Base(Tycon::BOOL),
            b'a' => Parameter::Printer,
            b't' => Parameter::Action,
            b'%' | b'!' | b'@' | b',' => continue,
            _ if b"fFeEgGhH".contains(&letter) => {
                return Err(ErrorKind::Unsupported(Feature::Floats));
            }
            _ if b"lLnNr[{(_".contains(&letter) => {
                return Err(ErrorKind::Unsupported(Feature::Conversion(letter.into())));
            }
            _ => return Err(ErrorKind::BadFormat),
        });
    }
    Ok(found)
}

impl Checker {
    /// `None` if no format is expected.
    pub(super) fn as_format(
        &mut self,
        text: &[u8],
        expected: TypeId,
        span: Span,
    ) -> Result<Option<TypeId>> {
        let head = self.types.expand(expected);
        let Type::Apply(tycon, _) = *self.types.get(head) else { return Ok(None) };
        if tycon == Tycon::STRING || Some(tycon) != self.pervasive_type("format4") {
            return Ok(None);
        }
        let (channel, printed, result) = (self.fresh(), self.fresh(), self.fresh());
        let mut ty = result;
        for parameter in parameters(text).map_err(|kind| kind.at(span))?.into_iter().rev() {
            let domain = match parameter {
                Parameter::Base(tycon) => self.types.apply(tycon, &[]),
                Parameter::Action => self.types.arrow(channel, printed),
                Parameter::Printer => {
                    let value = self.fresh();
                    ty = self.types.arrow(value, ty);
                    let printing = self.types.arrow(value, printed);
                    self.types.arrow(channel, printing)
                }
            };
            ty = self.types.arrow(domain, ty);
        }
        Ok(Some(self.types.apply(tycon, &[ty, channel, printed, result])))
    }
}
