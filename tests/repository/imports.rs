//! Every path that the crate's code names outside its tests, as an [`Import`] from the root.

use proc_macro2::{TokenStream, TokenTree};
use std::path::{Component, Path, PathBuf};
use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};
use syn::{Attribute, Expr, ExprLit, ImplItem, Item, Lit, LitStr, Meta, Token, UseTree};

pub struct Import {
    pub file: PathBuf,
    /// The module that names it, from `crate` on.
    pub module: Vec<String>,
    /// With `self` and `super` resolved. A glob is the module that it opens, and a file that is
    /// brought in by `#[path]` or `include!` is the module of its folder.
    pub path: Vec<String>,
}

/// Follows the modules from src/lib.rs. `read` gives the text of a file, if there is one.
pub fn all(read: &dyn Fn(&Path) -> Option<String>) -> Vec<Import> {
    let mut imports = Vec::new();
    let (file, folder) = ("src/lib.rs".into(), "src".into());
    let module = vec!["crate".into()];
    Walker { read, imports: &mut imports, file, folder, module, inline: false }.walk_file();
    imports
}

/// The walk through one module.
struct Walker<'a> {
    read: &'a dyn Fn(&Path) -> Option<String>,
    imports: &'a mut Vec<Import>,
    file: PathBuf,
    /// Where the files of its submodules are.
    folder: PathBuf,
    module: Vec<String>,
    inline: bool,
}

impl Walker<'_> {
    fn walk_file(&mut self) {
        let file = self.file.clone();
        let text = (self.read)(&file).unwrap_or_else(|| panic!("{file:?} is missing"));
        let parsed = syn::parse_file(&text).unwrap_or_else(|why| panic!("{file:?}: {why}"));
        self.visit_file(&parsed);
    }

    fn note(&mut self, written: &[String]) {
        let is_relative = matches!(written.first().map(String::as_str), Some("self" | "super"));
        let mut path = if is_relative { self.module.clone() } else { Vec::new() };
        for segment in written {
            match segment.trim_start_matches("r#") {
                "self" => {}
                "super" => drop(path.pop()),
                name => path.push(name.into()),
            }
        }
        self.imports.push(Import { file: self.file.clone(), module: self.module.clone(), path });
    }

    fn note_file(&mut self, file: &Path) {
        let mut path = vec!["crate".to_owned()];
        if let Ok(inside) = file.with_extension("").strip_prefix("src") {
            path.extend(inside.iter().map(|part| part.to_string_lossy().into_owned()));
        }
        self.note(&path);
    }

    fn note_tree(&mut self, prefix: &[String], tree: &UseTree) {
        let with = |name: &syn::Ident| [prefix, &[name.to_string()]].concat();
        match tree {
            UseTree::Path(path) => self.note_tree(&with(&path.ident), &path.tree),
            UseTree::Name(name) => self.note(&with(&name.ident)),
            UseTree::Rename(rename) => self.note(&with(&rename.ident)),
            UseTree::Glob(_) => self.note(prefix),
            UseTree::Group(group) => {
                for tree in &group.items {
                    self.note_tree(prefix, tree);
                }
            }
        }
    }

    /// The paths among the tokens of a macro or an attribute, which have no grammar of their own.
    fn note_tokens(&mut self, prefix: &[String], tokens: TokenStream) {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let mut rest = &tokens[..];
        while let [first, after @ ..] = rest {
            rest = after;
            match first {
                TokenTree::Group(group) => self.note_tokens(&[], group.stream()),
                TokenTree::Ident(name) => rest = self.note_token_path(prefix, name, rest),
                TokenTree::Punct(star) if star.as_char() == '*' => self.note(prefix),
                TokenTree::Punct(_) | TokenTree::Literal(_) => {}
            }
        }
    }

    /// Notes the path that begins with a name, and gives the tokens after it.
    fn note_token_path<'t>(
        &mut self,
        prefix: &[String],
        name: &syn::Ident,
        rest: &'t [TokenTree],
    ) -> &'t [TokenTree] {
        let is_colon = |token: &TokenTree| token.to_string() == ":";
        let path = [prefix, &[name.to_string()]].concat();
        match rest {
            // The `crate` of `pub(crate)` imports nothing.
            [TokenTree::Group(_), after @ ..] if name == "pub" => after,
            // A keyword may stand before a path that begins with `::`.
            _ if name == "use" || name == "as" => rest,
            [a, b, next, after @ ..] if is_colon(a) && is_colon(b) => {
                match next {
                    TokenTree::Ident(next) => return self.note_token_path(&path, next, after),
                    TokenTree::Group(group) => self.note_tokens(&path, group.stream()),
                    TokenTree::Punct(_) | TokenTree::Literal(_) => self.note(&path),
                }
                after
            }
            _ => {
                self.note(&path);
                rest
            }
        }
    }

    /// A file that is named from the folder of the present one.
    fn beside(&self, name: &str) -> PathBuf {
        normalized(&self.file.with_file_name(name))
    }
}

impl<'ast> Visit<'ast> for Walker<'_> {
    fn visit_item(&mut self, item: &'ast Item) {
        let attributes = match item {
            Item::Const(item) => &item.attrs[..],
            Item::Fn(item) => &item.attrs,
            Item::Impl(item) => &item.attrs,
            Item::Mod(item) => &item.attrs,
            Item::Struct(item) => &item.attrs,
            Item::Use(item) => &item.attrs,
            _ => &[],
        };
        if !is_test_code(attributes) {
            visit::visit_item(self, item);
        }
    }

    fn visit_impl_item(&mut self, item: &'ast ImplItem) {
        if !matches!(item, ImplItem::Fn(method) if is_test_code(&method.attrs)) {
            visit::visit_impl_item(self, item);
        }
    }

    fn visit_item_mod(&mut self, item: &'ast syn::ItemMod) {
        let name = item.ident.to_string();
        let module = [&self.module[..], std::slice::from_ref(&name)].concat();
        let given = path_attribute(&item.attrs).map(|path| {
            if self.inline { normalized(&self.folder.join(path)) } else { self.beside(&path) }
        });
        let mut folder = self.folder.join(name);
        let file = match given {
            Some(path) if item.content.is_some() => {
                folder = path;
                self.file.clone()
            }
            Some(path) => {
                folder = path.with_file_name("");
                path
            }
            None if item.content.is_some() => self.file.clone(),
            None if (self.read)(&folder.join("mod.rs")).is_some() => folder.join("mod.rs"),
            None => folder.with_extension("rs"),
        };
        let inline = item.content.is_some();
        let (read, imports) = (self.read, &mut *self.imports);
        let mut inner = Walker { read, imports, file: file.clone(), folder, module, inline };
        if inline {
            visit::visit_item_mod(&mut inner, item);
        } else {
            inner.note_file(&file);
            inner.walk_file();
        }
    }

    fn visit_item_use(&mut self, item: &'ast syn::ItemUse) {
        self.note_tree(&[], &item.tree);
    }

    fn visit_item_extern_crate(&mut self, item: &'ast syn::ItemExternCrate) {
        self.note(&[if item.ident == "self" { "crate".into() } else { item.ident.to_string() }]);
    }

    fn visit_path(&mut self, path: &'ast syn::Path) {
        let written: Vec<_> = path.segments.iter().map(|part| part.ident.to_string()).collect();
        self.note(&written);
        visit::visit_path(self, path);
    }

    /// The path of `pub(crate)` or `pub(in ..)` imports nothing.
    fn visit_visibility(&mut self, _: &'ast syn::Visibility) {}

    fn visit_macro(&mut self, call: &'ast syn::Macro) {
        if call.path.is_ident("include")
            && let Ok(name) = call.parse_body::<LitStr>()
        {
            self.note_file(&self.beside(&name.value()));
        }
        self.visit_path(&call.path);
        self.note_tokens(&[], call.tokens.clone());
    }

    fn visit_meta_list(&mut self, list: &'ast syn::MetaList) {
        self.visit_path(&list.path);
        self.note_tokens(&[], list.tokens.clone());
        // serde takes its paths in strings.
        for option in options(list).iter().filter(|_| list.path.is_ident("serde")) {
            if let Some(Ok(tokens)) = text_of(option).map(|text| text.parse()) {
                self.note_tokens(&[], tokens);
            }
        }
    }
}

fn options(list: &syn::MetaList) -> Vec<Meta> {
    let parsed = list.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated);
    parsed.into_iter().flatten().collect()
}

/// The string of `name = "string"`.
fn text_of(option: &Meta) -> Option<String> {
    match &option.require_name_value().ok()?.value {
        Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) => Some(text.value()),
        _ => None,
    }
}

fn path_attribute(attributes: &[Attribute]) -> Option<String> {
    text_of(&attributes.iter().find(|each| each.path().is_ident("path"))?.meta)
}

fn is_test_code(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| holds_only_in_tests(&attribute.meta))
}

fn holds_only_in_tests(condition: &Meta) -> bool {
    match condition {
        Meta::Path(name) => name.is_ident("test") || name.is_ident("fuzzing"),
        Meta::List(list) if list.path.is_ident("any") => {
            options(list).iter().all(holds_only_in_tests)
        }
        Meta::List(list) if list.path.is_ident("all") || list.path.is_ident("cfg") => {
            options(list).iter().any(holds_only_in_tests)
        }
        _ => false,
    }
}

fn normalized(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in path.components() {
        match part {
            Component::ParentDir => drop(plain.pop()),
            part => plain.push(part),
        }
    }
    plain
}
