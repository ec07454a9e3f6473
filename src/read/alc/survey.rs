//! Which bare inclusions, such as `r ⊑ s`, speak of roles.
//!
//! A name that is used as a role and never as a class makes its bare inclusions ones of roles, and so the names on
//! their other sides roles too. All other bare inclusions speak of classes, unless a name leaves that in doubt.

use std::borrow::Cow;
use std::ops::Range;

use alcert_checker::Fault;
use alcert_checker::data::quote;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::parse::{Op, Statement};
use crate::read::directory::{Table, Typed};
use crate::read::limits::{MAX_NAMES, MAX_PARTS, past};
use crate::read::origins::Document;

#[derive(Default)]
struct Uses {
    class: bool,
    role: bool,
    /// The bare inclusions that the name stands in.
    bare: SmallVec<[u32; 4]>,
}

#[derive(Default)]
pub(super) struct Survey<'a> {
    names: IndexMap<Cow<'a, str>, Uses, FxBuildHasher>,
    /// The rows of the two names of each bare inclusion, and its place.
    bare: Vec<([u32; 2], Range<usize>)>,
    parts: usize,
}

impl<'a> Survey<'a> {
    /// Notes the names of a statement. `has` tells whether a table of the vocabulary already has a name.
    pub fn note(&mut self, statement: Statement<'a>, mut has: impl FnMut(Table, &Typed) -> bool) -> Result<(), String> {
        self.parts += statement.ops.len();
        let mut sides = [0; 2];
        for (index, op) in statement.ops.into_iter().enumerate() {
            let Op::Push(table, mention) = op else { continue };
            let known = statement.bare.then(|| [Table::Classes, Table::Roles].map(|table| has(table, &mention.name)));
            let [class, role] = known.unwrap_or([table == Table::Classes, table == Table::Roles]);
            let entry = self.names.entry(mention.name.text);
            let row = entry.index() as u32;
            let uses = entry.or_default();
            (uses.class, uses.role) = (uses.class || class, uses.role || role);
            if statement.bare {
                sides[index] = row;
                uses.bare.push(self.bare.len() as u32);
            }
        }
        self.bare.extend(statement.bare.then_some((sides, statement.span)));
        if self.names.len() > MAX_NAMES {
            return Err(past(MAX_NAMES, "names"));
        }
        if self.parts > MAX_PARTS { Err(past(MAX_PARTS, "parts of expressions")) } else { Ok(()) }
    }

    /// Tells for each bare inclusion whether it is one of roles.
    pub fn settle(&mut self, document: &Document) -> Result<Vec<bool>, Fault> {
        let mut of_roles = vec![false; self.bare.len()];
        let mut pending =
            Vec::from_iter((0..self.names.len()).filter(|&row| self.names[row].role && !self.names[row].class));
        while let Some(name) = pending.pop() {
            for line in std::mem::take(&mut self.names[name].bare) {
                of_roles[line as usize] = true;
                for other in self.bare[line as usize].0.map(|row| row as usize) {
                    if !self.names[other].class && !std::mem::replace(&mut self.names[other].role, true) {
                        pending.push(other);
                    }
                }
            }
        }
        for ((sides, span), &of_roles) in self.bare.iter().zip(&of_roles) {
            let named = |test: fn(&Uses) -> bool| {
                let mut sides = sides.iter().filter_map(|&row| self.names.get_index(row as usize));
                sides.find(|(_, uses)| test(uses)).map(|(name, _)| quote(name))
            };
            let Some(role) = named(|uses| uses.role) else { continue };
            let message = match named(|uses| uses.class && !uses.role) {
                Some(class) if of_roles => format!("{role} is a role, but {class} is a class"),
                None if !of_roles => format!("this is ambiguous: {role} is both a class and a role"),
                _ => continue,
            };
            let help = "write `role r ⊑ s` for roles, or `(A) ⊑ B` for classes";
            return Err(document.fault(span.clone(), message).with_help(help));
        }
        Ok(of_roles)
    }

    /// The names that are classes only because nothing shows them to be roles.
    pub fn presumed(self) -> Vec<String> {
        let unknown = self.names.into_iter().filter(|(_, uses)| !uses.class && !uses.role && !uses.bare.is_empty());
        unknown.map(|(name, _)| name.into_owned()).collect()
    }
}
