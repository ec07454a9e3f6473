//! A statement in postfix order, with its names not yet looked up.

use std::ops::Range;

use alcert_checker::data::Comparison;

use crate::read::directory::Typed;
use crate::read::meaning::properties::Characteristic;
use crate::read::meaning::rules::Place;

/// A name at its place.
#[derive(Clone, Debug)]
pub(super) struct Mention<'a> {
    pub name: Typed<'a>,
    pub span: Range<usize>,
}

/// How a role is marked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mark {
    Plain,
    /// `r⁻`
    Inverse,
    /// `data p`
    Data,
}

#[derive(Clone, Debug)]
pub(super) struct Role<'a> {
    pub mention: Mention<'a>,
    pub mark: Mark,
}

/// What follows the text of a literal.
#[derive(Clone, Debug)]
pub(super) enum Tag<'a> {
    /// Nothing: its form shows this datatype of XML Schema.
    Implied(&'static str),
    Datatype(Mention<'a>),
    Language(String),
}

#[derive(Clone, Debug)]
pub(super) struct Value<'a> {
    pub text: String,
    pub tag: Tag<'a>,
    pub span: Range<usize>,
}

#[derive(Clone, Debug)]
pub(super) enum Facet<'a> {
    /// A comparison sign, which stands for this facet of XML Schema.
    Bound(&'static str),
    Named(Mention<'a>),
}

#[derive(Clone, Debug)]
pub(super) enum Argument<'a> {
    Variable(Typed<'a>),
    Individual(Mention<'a>),
    Value(Value<'a>),
    /// The `18` of `r(a, 18)`: a value if the role is a data role, and otherwise a name.
    Either(Mention<'a>, Value<'a>),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Quantifier {
    AtLeast(u32),
    AtMost(u32),
    Exactly(u32),
    Only,
}

/// An atom of a rule.
#[derive(Clone, Debug)]
pub(super) enum Atom<'a> {
    /// It takes its concept from the stack.
    Member(Argument<'a>),
    Related(Role<'a>, [Argument<'a>; 2]),
    /// Equality and its negation also compare individuals.
    Compare(Comparison, [Argument<'a>; 2]),
}

/// An instruction for a machine with a stack of concepts, and lists of roles and of individuals.
#[derive(Clone, Debug)]
pub(super) enum Op<'a> {
    Class(Mention<'a>),
    /// `Thing` or `Nothing` as a bare word, which an OWL file may also have as a name.
    Constant(char, Mention<'a>),
    /// One of `⊤ ⊥ ¬ ⊓ ⊔`.
    Apply(char),
    Restrict(Quantifier, Role<'a>),
    /// `r Self`
    Itself(Role<'a>),
    /// `∃r.Self`, where `Self` may be the name of a class.
    ItselfOrClass(Box<(Role<'a>, Mention<'a>)>),
    /// `{a}` or `{v}`
    One(Box<Argument<'a>>),
    Datatype(Box<(Mention<'a>, Vec<(Facet<'a>, Value<'a>)>)>),
    Role(Role<'a>),
    Individual(Mention<'a>),
    /// The far end of a role assertion.
    Target(Box<Argument<'a>>),
    Atom(Place, Box<Atom<'a>>),
}

/// What to make of the stacks at the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Sub,
    Super,
    Equiv,
    Disjoint,
    Member,
    Related,
    Same,
    Different,
    SubRole,
    SuperRole,
    EquivRoles,
    InverseRoles,
    DisjointRoles,
    Has(Characteristic),
    Domain,
    Range,
    Key,
    Rule,
    /// `ObjectProperty r`
    ObjectProperty,
    /// `DataProperty p`
    DataProperty,
    /// `Datatype d`
    Datatype,
}

impl Shape {
    /// Whether it compares roles, which must then be of one sort.
    pub fn compares_roles(self) -> bool {
        matches!(self, Self::SubRole | Self::SuperRole | Self::EquivRoles | Self::DisjointRoles)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Statement<'a> {
    pub query: bool,
    pub shape: Shape,
    pub ops: Vec<Op<'a>>,
    /// Whether it is just two names with `⊑`, `≡` or `DisjointWith` between them, which may be classes or roles.
    pub bare: bool,
    pub span: Range<usize>,
}

impl Statement<'_> {
    /// Makes a bare statement one about roles.
    pub fn of_roles(&mut self) {
        self.shape = match self.shape {
            Shape::Sub => Shape::SubRole,
            Shape::Super => Shape::SuperRole,
            Shape::Equiv => Shape::EquivRoles,
            _ => Shape::DisjointRoles,
        };
        for op in &mut self.ops {
            if let Op::Class(mention) = op {
                *op = Op::Role(Role { mention: mention.clone(), mark: Mark::Plain });
            }
        }
    }
}
