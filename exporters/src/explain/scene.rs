//! The part of a countermodel that is told and drawn.

use alcert_checker::data::{ClassId, RoleId};

/// The part of a model that is shown. The claim fails at the first thing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scene {
    pub things: Vec<Thing>,
}

#[derive(Clone, Debug)]
pub(crate) struct Thing {
    /// Its name or, if it is a value, its literal, marked.
    pub name: String,
    pub classes: Vec<ClassId>,
    /// How many more classes it is in.
    pub more_classes: usize,
    /// Its edges to things of the scene, by their rows.
    pub edges: Vec<(RoleId, usize)>,
    /// How many more edges it has.
    pub more_edges: usize,
    /// If it stands for several things, how many new copies each edge to it leads to, and otherwise 0.
    pub copies: u32,
    /// The roles that lead from each copy of a pattern to itself.
    pub loops: Vec<RoleId>,
}
