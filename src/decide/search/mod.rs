//! The search for elements and individuals that fit together, or for a clause that says there are none.
//!
//! | module | finds |
//! | --- | --- |
//! | `graph` | an assignment for each set of literals, once |
//! | `way`, `tidings`, `review` | successors that fit their predecessor, in both directions |
//! | `counting`, `bounds`, `values` | as many successors and data values as an element needs and allows |
//! | `individuals`, `edges` | assignments for the individuals that fit the asserted edges |
//! | `world`, `links`, `neighbours`, `rules` | individuals that also fit the elements that point at them, and the rules |

mod bounds;
mod counting;
mod edges;
mod graph;
mod individuals;
mod links;
mod neighbours;
mod review;
mod rules;
mod tidings;
mod values;
mod way;
mod world;

pub(super) use self::graph::{Graph, Kind, Label, NodeId, State};
pub(super) use self::individuals::{Ground, Individuals};
pub(super) use self::rules::{binding_concept, grounded, variables};
pub(super) use self::world::World;
