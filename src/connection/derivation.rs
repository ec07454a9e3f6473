//! The derivation of a connection proof: which connection closes which path, and the lemmata.
//!
//! These types are part of the file format. Each line closes every path that holds the nodes which it needs, and the
//! last line closes the matrix. A line that is cited twice is a lemma. It holds on any path that has the same concepts,
//! whatever their positions, and so also at another witness. That is why a line names no copy and no witness: it speaks
//! of a named individual, or of the anonymous one at hand.

use alcert_checker::data::{IndividualId, RoleId};
use serde::{Deserialize, Serialize};
use smallvec::{SmallVec, smallvec};

use super::tree::{Inclusion, Position, Tree, Type};

/// A row of [`Derivation::lines`].
pub(crate) type LineId = u32;

/// The derivation for one matrix.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Derivation {
    #[serde(default)]
    pub chains: Vec<Chain>,
    /// Each comes after those that it cites.
    pub lines: Vec<Line>,
}

/// A node of the formula tree, said of an individual.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Place {
    pub at: Position,
    /// With none, it is the query's subject or the witness that was last entered.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub of: Option<IndividualId>,
    /// For a γ node of a role axiom, its row of [`Derivation::chains`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub chain: Option<u32>,
}

impl Place {
    pub fn new(at: Position, of: Option<IndividualId>) -> Self {
        Self { at, of, chain: None }
    }
}

/// A copy of a role axiom, whose head is connected to the role of a γ node. Its own γ nodes, the links, pass that
/// node's filler on, an edge at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Chain {
    /// The β′ node.
    pub axiom: Position,
    /// The γ node. Its individual does not matter.
    pub serves: Place,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) enum Line {
    /// Two complementary leaves are on the path.
    Connection { from: Place, to: Place },
    /// `⊤⁰` or `⊥¹` is on the path.
    Constant { node: Place },
    /// A path through a β node, or through a copy of a β′ node, takes one of its children.
    Clause { node: Place, left: LineId, right: LineId },
    /// The role of a δ node is connected to that of each γ node in `down`, and their fillers close its witness. Each γ
    /// node in `up` is one at the witness, whose filler closes the path here.
    Witness {
        node: Place,
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        down: Vec<Place>,
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        up: Vec<Place>,
        then: LineId,
    },
    /// The role of a γ node is connected to a role assertion, and its filler closes the path.
    Edge { node: Place, along: Position, then: LineId },
    /// The role of a γ node is connected to the head of a role axiom, whose first link closes the path.
    Chain {
        chain: u32,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        of: Option<IndividualId>,
        then: LineId,
    },
    /// A γ node at a witness has the individual `of` as its value. A path takes its role, or its filler.
    Parent {
        node: Place,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        of: Option<IndividualId>,
        role: LineId,
        filler: LineId,
    },
    /// At the witness, such a γ node is on the path, so its role is connected to that of the δ node.
    Up { node: Place },
}

impl Line {
    /// The nodes that it names.
    pub fn places(&self) -> SmallVec<[Place; 2]> {
        match *self {
            Self::Connection { from, to } => smallvec![from, to],
            Self::Constant { node } | Self::Clause { node, .. } | Self::Up { node } => smallvec![node],
            Self::Edge { node, .. } | Self::Parent { node, .. } => smallvec![node],
            Self::Witness { node, ref down, ref up, .. } => down.iter().chain(up).copied().chain([node]).collect(),
            Self::Chain { .. } => SmallVec::new(),
        }
    }

    /// The lines that it cites.
    pub fn premises(&self) -> SmallVec<[LineId; 2]> {
        match *self {
            Self::Connection { .. } | Self::Constant { .. } | Self::Up { .. } => SmallVec::new(),
            Self::Witness { then, .. } | Self::Edge { then, .. } | Self::Chain { then, .. } => smallvec![then],
            Self::Clause { left, right, .. } => smallvec![left, right],
            Self::Parent { role, filler, .. } => smallvec![role, filler],
        }
    }

    pub fn premises_mut(&mut self) -> SmallVec<[&mut LineId; 2]> {
        match self {
            Self::Connection { .. } | Self::Constant { .. } | Self::Up { .. } => SmallVec::new(),
            Self::Witness { then, .. } | Self::Edge { then, .. } | Self::Chain { then, .. } => smallvec![then],
            Self::Clause { left, right, .. } => smallvec![left, right],
            Self::Parent { role, filler, .. } => smallvec![role, filler],
        }
    }
}

/// What the chains of a derivation make of the γ nodes.
pub(crate) struct Links<'a> {
    tree: &'a Tree,
    pub chains: Vec<Chain>,
    rows: Vec<Linked<'a>>,
}

struct Linked<'a> {
    inclusion: &'a Inclusion,
    /// Whether the axiom is read backwards, with each role inverted.
    mirrored: bool,
    /// What the last link passes on.
    filler: Place,
}

impl<'a> Links<'a> {
    pub fn new(tree: &'a Tree) -> Self {
        Self { tree, chains: Vec::new(), rows: Vec::new() }
    }

    /// Adds a chain, whose γ node is known to be one. Gives its first link, unless the axiom does not fit.
    pub fn push(&mut self, chain: Chain) -> Option<Place> {
        let (inclusion, role) = (self.tree.inclusion(chain.axiom)?, self.role(chain.serves));
        let mirrored = role != inclusion.role;
        if mirrored && role != inclusion.role.inverse() {
            return None;
        }
        self.rows.push(Linked { inclusion, mirrored, filler: self.filler(chain.serves, None) });
        self.chains.push(chain);
        Some(self.link(self.rows.len() as u32 - 1, 0))
    }

    pub fn inclusion(&self, chain: u32) -> &'a Inclusion {
        self.rows[chain as usize].inclusion
    }

    pub fn is_mirrored(&self, chain: u32) -> bool {
        self.rows[chain as usize].mirrored
    }

    /// The link that takes the edge with this number, from 0.
    pub fn link(&self, chain: u32, number: usize) -> Place {
        let leaves = &self.inclusion(chain).chain;
        let leaf = leaves[if self.is_mirrored(chain) { leaves.len() - 1 - number } else { number }];
        Place { at: self.tree.parent(leaf), of: None, chain: Some(chain) }
    }

    /// The number of the edge that a place takes in its chain, if it is a link of that.
    pub fn number(&self, place: Place) -> Option<usize> {
        let Linked { inclusion, mirrored, .. } = self.rows.get(place.chain? as usize)?;
        let row = inclusion.chain.binary_search_by_key(&place.at, |&leaf| self.tree.parent(leaf)).ok()?;
        Some(if *mirrored { inclusion.chain.len() - 1 - row } else { row })
    }

    /// Whether a place is a γ node of a concept, or a link.
    pub fn is_gamma(&self, place: Place) -> bool {
        let node = &self.tree[place.at];
        node.kind() == Some(Type::Gamma) && (node.concept.is_some() || self.number(place).is_some())
    }

    /// The role of a γ or δ node, in the direction in which its filler goes.
    pub fn role(&self, place: Place) -> RoleId {
        let role = self.tree.role(place.at);
        if place.chain.is_some_and(|chain| self.is_mirrored(chain)) { role.inverse() } else { role }
    }

    /// What a γ or δ node passes to the individual `of`.
    pub fn filler(&self, place: Place, of: Option<IndividualId>) -> Place {
        let (Some(chain), Some(number)) = (place.chain, self.number(place)) else {
            return Place::new(self.tree[place.at].children[1], of);
        };
        let Linked { inclusion, filler, .. } = self.rows[chain as usize];
        Place { of, ..if number + 1 < inclusion.chain.len() { self.link(chain, number + 1) } else { filler } }
    }
}
