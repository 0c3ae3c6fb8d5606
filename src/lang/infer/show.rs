//! Types with unknowns, as text for a message. A [`Shower`] names the unknowns `'a`, `'b`, .. as it meets them.

use super::unifier::{Former, Shape, Ty, Unifier};

/// How many nodes of one type are shown, or compared, before the rest is left as `..`.
const NODES_SHOWN: usize = 120;

pub struct Shower<'u> {
    unifier: &'u mut Unifier,
    unknowns: Vec<Ty>,
    /// The nodes around the one being written, which it must not write again.
    enclosing: Vec<Ty>,
    nodes_left: usize,
}

impl<'u> Shower<'u> {
    pub fn new(unifier: &'u mut Unifier) -> Shower<'u> {
        Shower { unifier, unknowns: Vec::new(), enclosing: Vec::new(), nodes_left: 0 }
    }

    pub fn show(&mut self, ty: Ty) -> String {
        self.nodes_left = NODES_SHOWN;
        self.text(ty, 0)
    }

    fn text(&mut self, ty: Ty, tightest: u8) -> String {
        let root = self.unifier.root(ty);
        match self.unifier.shape(root) {
            Shape::Unknown => self.unknown(root),
            Shape::Empty => "0".to_owned(),
            Shape::Unit => "1".to_owned(),
            Shape::Int => "int".to_owned(),
            Shape::Binary(..) if self.nodes_left == 0 || self.enclosing.contains(&root) => "..".to_owned(),
            Shape::Binary(former, left, right) => {
                self.nodes_left -= 1;
                self.enclosing.push(root);
                let text = self.alias(root).unwrap_or_else(|| self.infix(former, left, right, tightest));
                self.enclosing.pop();
                text
            }
        }
    }

    fn infix(&mut self, former: Former, left: Ty, right: Ty, tightest: u8) -> String {
        let (level, symbol) = match former {
            Former::Arrow => (0, "->"),
            Former::Sum => (1, "+"),
            Former::Product => (2, "*"),
        };
        let text = format!("{} {symbol} {}", self.text(left, level + 1), self.text(right, level));
        if level < tightest { format!("({text})") } else { text }
    }

    fn unknown(&mut self, root: Ty) -> String {
        let index = self.unknowns.iter().position(|&seen| seen == root).unwrap_or_else(|| {
            self.unknowns.push(root);
            self.unknowns.len() - 1
        });
        let letter = char::from(b'a' + (index % 26) as u8);
        if index < 26 { format!("'{letter}") } else { format!("'{letter}{}", index / 26) }
    }

    fn alias(&mut self, ty: Ty) -> Option<String> {
        if self.same(ty, Ty::BOOL) {
            return Some("bool".to_owned());
        }
        let (left, right) = self.unifier.parts(ty, Former::Product)?;
        let ((a, b), (c, d)) = (self.unifier.parts(left, Former::Arrow)?, self.unifier.parts(right, Former::Arrow)?);
        if self.same(b, Ty::UNIT) && self.same(c, Ty::UNIT) && self.same(a, d) {
            return Some(format!("var[{}]", self.text(a, 0)));
        }
        let (from, to) = self.unifier.parts(a, Former::Arrow)?;
        let is_exn =
            self.same(from, Ty::UNIT) && self.same(to, Ty::EMPTY) && self.same(d, Ty::EMPTY) && self.same(b, c);
        is_exn.then(|| if self.same(b, Ty::UNIT) { "exn".to_owned() } else { format!("exn[{}]", self.text(b, 0)) })
    }

    fn same(&mut self, left: Ty, right: Ty) -> bool {
        let mut pairs = vec![(left, right)];
        for _ in 0..NODES_SHOWN {
            let Some((left, right)) = pairs.pop() else { return true };
            match (self.unifier.shape(left), self.unifier.shape(right)) {
                _ if self.unifier.root(left) == self.unifier.root(right) => {}
                (Shape::Binary(f, a, b), Shape::Binary(g, c, d)) if f == g => pairs.extend([(a, c), (b, d)]),
                _ => return false,
            }
        }
        false
    }
}
