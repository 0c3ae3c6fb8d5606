//! The names by which exceptions are printed, which in OCaml have the [`Path`] of their modules.

use crate::ml::typing::Checker;

#[derive(Clone, Default)]
pub enum Path {
    #[default]
    Top,
    /// `M.N`, or `F(X)`.
    Within(String),
    /// In an expression, or in a structure with no name.
    None,
}

impl Path {
    pub fn member(&self, name: &str) -> Path {
        match self {
            Path::Top => Path::Within(name.into()),
            Path::Within(outer) => Path::Within(format!("{outer}.{name}")),
            Path::None => Path::None,
        }
    }

    pub fn applied(&self, parameter: &str) -> Path {
        match self {
            Path::Within(functor) => Path::Within(format!("{functor}({parameter})")),
            Path::Top | Path::None => Path::None,
        }
    }
}

impl Checker {
    /// The path of the module in hand, if it has one.
    pub fn module_path(&self) -> Option<&str> {
        match &self.modules.path {
            Path::Within(path) => Some(path),
            Path::Top | Path::None => None,
        }
    }

    /// The printed name of an exception that is declared now.
    pub fn exception_name(&self, name: &str) -> String {
        match self.modules.path.member(name) {
            _ if self.is_sml() => name.into(),
            Path::Within(full) if !self.in_library => full,
            // But for `Exit`, those of OCaml's prelude are the compiler's own.
            Path::Within(full) if self.modules.library.prelude.is_some() || name == "Exit" => {
                format!("Stdlib.{full}")
            }
            Path::Within(full) => full,
            Path::Top | Path::None => name.into(),
        }
    }

    pub(super) fn under<T>(&mut self, path: Path, work: impl FnOnce(&mut Checker) -> T) -> T {
        let outer = std::mem::replace(&mut self.modules.path, path);
        let outcome = work(self);
        self.modules.path = outer;
        outcome
    }
}
