//! The one list of the handles that each term holds. Range checks, copying and renumbering all go by it.
//!
//! No pattern here has a wildcard, so a new constructor or field fails to compile until it is listed.

use crate::certificate::{Claim, Completeness, Element, Evidence, Formula, Paths, Rule, Step};
use crate::role::RoleId;
use crate::terms::{
    Argument, Atom, Axiom, AxiomId, ClassId, Concept, ConceptId, ElementId, IndividualId, ModelId, RangeId, SafeRule,
    StepId,
};

/// What a handle points into.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "each is named after its table")]
pub enum Table {
    Class,
    Role,
    Individual,
    Range,
    Concept,
    Axiom,
    Step,
    Model,
    Element,
}

/// Something that holds handles. Neither method looks into the rows that they name.
pub trait Handles {
    /// Shows `f` the table and row of each handle. For a role that is the row of its name, which `U` lacks.
    fn visit(&self, f: &mut impl FnMut(Table, usize));

    /// Moves each handle to the row that `f` gives, and puts the lists that stand for sets back in order.
    fn rename(&mut self, f: &mut impl FnMut(Table, usize) -> usize);
}

macro_rules! rows {
    ($($handle:ident => $table:ident),*) => {$(
        impl Handles for $handle {
            fn visit(&self, f: &mut impl FnMut(Table, usize)) {
                f(Table::$table, self.index());
            }

            fn rename(&mut self, f: &mut impl FnMut(Table, usize) -> usize) {
                *self = Self::new(f(Table::$table, self.index()));
            }
        }
    )*};
}

rows!(ClassId => Class, IndividualId => Individual, RangeId => Range, ConceptId => Concept);
rows!(AxiomId => Axiom, StepId => Step, ModelId => Model, ElementId => Element);

impl Handles for RoleId {
    fn visit(&self, f: &mut impl FnMut(Table, usize)) {
        self.name().into_iter().for_each(|row| f(Table::Role, row));
    }

    fn rename(&mut self, f: &mut impl FnMut(Table, usize) -> usize) {
        *self = self.name().map_or(*self, |row| self.with_name(f(Table::Role, row)));
    }
}

/// Writes both methods from one list of patterns, each with its parts and, after `sets`, those that are kept in order.
macro_rules! parts {
    ($([$($generic:ident),*] $type:ty { $($pattern:pat => [$($part:ident),*] $(sets [$($set:ident),*])?,)* })*) => {$(
        impl<$($generic: Handles),*> Handles for $type {
            fn visit(&self, f: &mut impl FnMut(Table, usize)) {
                match self {
                    $($pattern => { $($part.visit(f);)* })*
                }
            }

            fn rename(&mut self, f: &mut impl FnMut(Table, usize) -> usize) {
                match self {
                    $($pattern => { $($part.rename(f);)* $($($set.sort_unstable();)*)? })*
                }
            }
        }
    )*};
}

parts! {
    [] Concept {
        Self::Top | Self::Bottom | Self::Marker | Self::Itself => [],
        Self::Class(class) => [class],
        Self::Not(c) => [c],
        Self::And(c, d) | Self::Or(c, d) => [c, d],
        Self::Some(r, c) | Self::All(r, c) | Self::AtLeast(_, r, c) => [r, c],
        Self::One(a) => [a],
        Self::Via(r) => [r],
        Self::Data(range) => [range],
    }
    [] Axiom {
        Self::Sub(c, d) | Self::Equiv(c, d) => [c, d],
        Self::Member(a, c) => [a, c],
        Self::Related(r, a, b) => [r, a, b],
        Self::SubRole(chain, s) => [chain, s],
        Self::EquivRoles(r, s) | Self::DisjointRoles(r, s) => [r, s],
        Self::Different(all) => [all] sets [all],
        Self::Key(c, roles) => [c, roles],
        Self::Rule(rule) => [rule],
    }
    [] SafeRule {
        Self { body, head } => [body, head],
    }
    [] Atom {
        Self::Member(x, c) => [x, c],
        Self::Related(r, x, y) => [r, x, y],
        Self::Same(x, y) | Self::Different(x, y) | Self::Compare(_, x, y) => [x, y],
    }
    [] Argument {
        Self::Variable(_) => [],
        Self::Individual(a) => [a],
        Self::Value(range) => [range],
    }
    [] Formula {
        Self::Is(c) => [c],
        Self::At(a, c) => [a, c],
    }
    [] Rule {
        Self::LAnd | Self::RAnd | Self::LNotAnd | Self::RNotAnd | Self::LOr | Self::ROr | Self::LNotOr => [],
        Self::RNotOr | Self::LNotNot | Self::RNotNot | Self::RAll | Self::LSome | Self::LNotAll | Self::RNotSome => [],
        Self::Same | Self::SameNot | Self::LClash | Self::RClash | Self::LBottom | Self::RTop | Self::Cut => [],
        Self::Weaken | Self::Return | Self::Turn | Self::Add | Self::Split | Self::Along | Self::Switch => [],
        Self::Name | Self::Single | Self::Equal | Self::Loop | Self::LoopBack | Self::Home | Self::Anywhere => [],
        Self::Enumerate | Self::Values | Self::Size | Self::Generic => [],
        Self::Axiom(id) | Self::Assertion(id) | Self::RoleAxiom(id) => [id],
        Self::LAllEdge(id) | Self::LNotSomeEdge(id) | Self::RSomeEdge(id) | Self::RNotAllEdge(id) => [id],
        Self::SubVia(id) | Self::Apart(id) | Self::Distinct(id) | Self::Instance(id) => [id],
        Self::Instantiate(a) => [a],
        Self::Fewer(target) => [target],
    }
    [] Step {
        Self { rule, on, from, left, right } => [rule, left, right, on, from] sets [left, right],
    }
    [] Element {
        Self { classes, edges, copies: _, loops, value } => [classes, edges, loops, value] sets [classes, edges, loops],
    }
    [] Paths {
        Self { role, moves } => [role, moves] sets [moves],
    }
    [] Claim {
        Self { axiom, evidence } => [axiom, evidence],
    }
    [] Evidence {
        Self::Proof(last) => [last],
        Self::Countermodel(model) => [model],
    }
    [] Completeness {
        Self { top, classes, types: _, properties } => [top, classes, properties],
    }
    [] (u32, RoleId, u32) {
        (_, role, _) => [role],
    }
    [A, B] (A, B) {
        (a, b) => [a, b],
    }
    [T] Option<T> {
        None => [],
        Some(it) => [it],
    }
}

impl<T: Handles> Handles for Vec<T> {
    fn visit(&self, f: &mut impl FnMut(Table, usize)) {
        self.iter().for_each(|it| it.visit(f));
    }

    fn rename(&mut self, f: &mut impl FnMut(Table, usize) -> usize) {
        self.iter_mut().for_each(|it| it.rename(f));
    }
}
