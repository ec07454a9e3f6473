//! Which module names which, by the paths in its tokens. Test code is left out.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// A module's path from the root of its package.
pub type Module = Vec<String>;

/// The text of a file under `src`, if there is one.
type Files<'a> = &'a dyn Fn(&str) -> Option<String>;

/// The most re-exports that are followed in a row.
const HOPS: usize = 8;

#[derive(Default)]
pub struct Package {
    modules: BTreeSet<Module>,
    /// Each path as it is written, with the module that it stands in.
    paths: Vec<(Module, Vec<String>)>,
    /// The path that each name of a module's `use` declarations stands for.
    aliases: BTreeMap<(Module, String), Vec<String>>,
}

fn is(token: Option<&TokenTree>, text: &str) -> bool {
    token.is_some_and(|token| !matches!(token, TokenTree::Group(_)) && token.to_string() == text)
}

fn inside(token: Option<&TokenTree>, delimiter: Delimiter) -> Option<TokenStream> {
    match token {
        Some(TokenTree::Group(group)) if group.delimiter() == delimiter => Some(group.stream()),
        _ => None,
    }
}

impl Package {
    pub fn read(files: Files) -> Self {
        let mut package = Self::default();
        package.scan(files, &Module::new(), files("lib.rs").unwrap().parse().unwrap());
        package
    }

    /// Each module with each module that it names.
    pub fn imports(&self) -> impl Iterator<Item = (Module, Module)> {
        self.paths.iter().map(|(module, path)| (module.clone(), self.resolve(module.clone(), path, HOPS)))
    }

    /// The module that defines what a path names. A path into another package stays where it starts.
    fn resolve(&self, mut module: Module, path: &[String], hops: usize) -> Module {
        for (at, segment) in path.iter().enumerate() {
            let child = [&module[..], std::slice::from_ref(segment)].concat();
            match segment.as_str() {
                "crate" => module.clear(),
                "super" => drop(module.pop()),
                "self" => {}
                _ if self.modules.contains(&child) => module = child,
                _ => {
                    return match self.aliases.get(&(module.clone(), segment.clone())).filter(|_| hops > 0) {
                        Some(alias) => self.resolve(module, &[alias, &path[at + 1..]].concat(), hops - 1),
                        None => module,
                    };
                }
            }
        }
        module
    }

    fn scan(&mut self, files: Files, module: &Module, tokens: TokenStream) {
        let tokens = Vec::from_iter(tokens);
        let mut rest = &tokens[..];
        while let [first, after @ ..] = rest {
            let attribute = inside(after.first(), Delimiter::Bracket).filter(|_| is(Some(first), "#"));
            let attribute = attribute.map(|tokens| tokens.to_string().replace(' ', "")).unwrap_or_default();
            rest = if attribute == "cfg(test)" || attribute.starts_with("cfg(any(test,") {
                let ends = |token| is(Some(token), ";") || inside(Some(token), Delimiter::Brace).is_some();
                after.iter().position(ends).map_or(&[], |end| &after[end + 1..])
            } else if is(Some(first), "mod") {
                self.declare(files, [module.clone(), vec![after[0].to_string()]].concat(), after.get(1));
                &after[2..]
            } else if is(Some(first), "use") {
                self.path(module, Vec::new(), after, true)
            } else if let TokenTree::Group(group) = first {
                self.scan(files, module, group.stream());
                after
            } else if matches!(first, TokenTree::Ident(_)) && is(after.first(), ":") && is(after.get(1), ":") {
                self.path(module, Vec::new(), rest, false)
            } else {
                after
            };
        }
    }

    fn declare(&mut self, files: Files, module: Module, body: Option<&TokenTree>) {
        let tokens = inside(body, Delimiter::Brace).unwrap_or_else(|| {
            let stem = module.join("/");
            let text = files(&format!("{stem}.rs")).or_else(|| files(&format!("{stem}/mod.rs")));
            text.unwrap_or_else(|| panic!("{stem} has no file")).parse().unwrap()
        });
        self.scan(files, &module, tokens);
        self.modules.insert(module);
    }

    /// Reads the rest of a path, or of a tree of them in a `use`, and gives what follows.
    fn path<'t>(
        &mut self,
        module: &Module,
        mut path: Vec<String>,
        mut rest: &'t [TokenTree],
        used: bool,
    ) -> &'t [TokenTree] {
        while let [TokenTree::Ident(segment), after @ ..] = rest {
            path.extend((segment != "self").then(|| segment.to_string()));
            let continues = is(after.first(), ":") && is(after.get(1), ":");
            rest = if continues { &after[2..] } else { after };
            if !continues {
                break;
            }
        }
        if let Some(branches) = inside(rest.first(), Delimiter::Brace).filter(|_| used) {
            for branch in
                Vec::from_iter(branches).split(|token| is(Some(token), ",")).filter(|branch| !branch.is_empty())
            {
                self.path(module, path.clone(), branch, used);
            }
            return &rest[1..];
        }
        let name = if is(rest.first(), "as") { Some(rest[1].to_string()) } else { path.last().cloned() };
        self.aliases.extend(name.filter(|_| used).map(|name| ((module.clone(), name), path.clone())));
        self.paths.push((module.clone(), path));
        rest
    }
}
