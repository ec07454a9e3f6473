//! The proved claims of a certificate as a graph between names. With evidence of completeness, one name lies below
//! another exactly if the graph leads there.

use alcert_checker::data::{
    Axiom, Certificate, Claim, ClassId, Concept, ConceptId, Evidence, IndividualId, Name, Printer, RDFS_LITERAL, Range,
    Role, RoleId, StepId, Vocabulary,
};

use crate::certificate::implied::inclusions;

/// Something that has a place in a hierarchy.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Node {
    Top,
    Bottom,
    Class(ClassId),
    Individual(IndividualId),
    /// An object property or a data property.
    Property(RoleId),
}

impl Node {
    /// Every node of a vocabulary, in the order of [`Node::index`].
    pub fn all(terms: &Vocabulary) -> impl Iterator<Item = Self> + use<> {
        let classes = (0..terms.classes.len()).map(|row| Self::Class(ClassId::new(row)));
        let individuals = (0..terms.individuals.len()).map(|row| Self::Individual(IndividualId::new(row)));
        let properties = (0..terms.roles.len()).flat_map(|row| [Role::Named(row), Role::Data(row)]);
        let properties = properties.map(|role| Self::Property(role.into()));
        [Self::Top, Self::Bottom].into_iter().chain(classes).chain(individuals).chain(properties)
    }

    pub fn index(self, terms: &Vocabulary) -> usize {
        match self {
            Self::Top => 0,
            Self::Bottom => 1,
            Self::Class(class) => 2 + class.index(),
            Self::Individual(a) => 2 + terms.classes.len() + a.index(),
            Self::Property(role) => {
                let row = 2 * role.name().unwrap_or_default() + usize::from(role.is_data());
                2 + terms.classes.len() + terms.individuals.len() + row
            }
        }
    }

    pub fn name(self, terms: &Vocabulary) -> Option<&Name> {
        match self {
            Self::Top | Self::Bottom => None,
            Self::Class(class) => Some(&terms.classes[class.index()]),
            Self::Individual(a) => Some(&terms.individuals[a.index()]),
            Self::Property(role) => Some(&terms.roles[role.name()?]),
        }
    }

    /// Nodes of two vocabularies are the same if their keys are.
    pub fn key(self, terms: &Vocabulary) -> (std::mem::Discriminant<Self>, bool, &str) {
        (std::mem::discriminant(&self), matches!(self, Self::Property(role) if role.is_data()), self.id(terms))
    }

    /// Its IRI, or its name in an `.alc` file.
    pub fn id(self, terms: &Vocabulary) -> &str {
        match self.name(terms) {
            Some(name) => &name.id,
            None if self == Self::Top => "http://www.w3.org/2002/07/owl#Thing",
            None => "http://www.w3.org/2002/07/owl#Nothing",
        }
    }

    /// How a query writes it.
    pub fn shown(self, terms: &Vocabulary) -> String {
        let print = Printer::new(terms);
        match self {
            Self::Top => "⊤".to_owned(),
            Self::Bottom => "⊥".to_owned(),
            Self::Class(class) => print.class(class).into_owned(),
            Self::Individual(a) => print.individual(a).into_owned(),
            Self::Property(role) => print.role(role).into_owned(),
        }
    }

    /// The statement that it lies below `sup`.
    pub fn below(self, sup: Self, terms: &Vocabulary) -> String {
        let (lower, upper) = (self.shown(terms), sup.shown(terms));
        match (self, sup) {
            (Self::Top | Self::Bottom | Self::Class(_), _) => format!("{lower} ⊑ {upper}"),
            (Self::Individual(_), _) => format!("{lower} : {upper}"),
            (Self::Property(r), Self::Property(s)) => Printer::new(terms).axiom(&Axiom::SubRole(vec![r], s)),
            (Self::Property(r), _) => format!("∃{lower}.{} ⊑ ⊥", if r.is_data() { "rdfs:Literal" } else { "⊤" }),
        }
    }

    /// The node that a role is, unless it is an inverse or the universal role.
    fn of_role(role: RoleId) -> Option<Self> {
        matches!(role.kind(), Role::Named(_) | Role::Data(_)).then_some(Self::Property(role))
    }

    /// The node that a concept is, if any.
    pub fn of(concept: ConceptId, terms: &Vocabulary) -> Option<Self> {
        match terms[concept] {
            Concept::Class(class) => Some(Self::Class(class)),
            other => [(Concept::Top, Self::Top), (Concept::Bottom, Self::Bottom)]
                .into_iter()
                .find_map(|(constant, node)| (constant == other).then_some(node)),
        }
    }
}

/// One node is proved to lie below another.
#[derive(Clone, Debug)]
pub(crate) struct Link {
    pub sub: Node,
    pub sup: Node,
    /// The row of the claim that it is, or is half of.
    pub row: usize,
    axiom: Axiom,
    pub step: StepId,
}

impl Link {
    /// The link as a claim of its own.
    pub fn claim(&self) -> Claim {
        Claim { axiom: self.axiom.clone(), evidence: Evidence::Proof(vec![self.step]) }
    }
}

/// The inclusions between nodes that a claim states, in the order of its proofs.
fn halves(claim: &Axiom, terms: &Vocabulary) -> Vec<Option<(Node, Node, Axiom)>> {
    let node = |concept| Node::of(concept, terms);
    let roles = |r, s| Some((Node::of_role(r)?, Node::of_role(s)?, Axiom::SubRole(vec![r], s)));
    // A property lies below `⊥` if nothing has it.
    let domain = |c: ConceptId| {
        let Concept::Some(role, filler) = terms[c] else { return None };
        let is_all =
            |range: &Range| matches!(range, Range::Datatype(iri, facets) if iri == RDFS_LITERAL && facets.is_empty());
        let is_any = terms[filler] == Concept::Top
            || matches!(terms[filler], Concept::Data(row) if is_all(&terms.ranges[row.index()]));
        Node::of_role(role).filter(|_| is_any)
    };
    let lower = |c, d: ConceptId| node(c).or_else(|| domain(c).filter(|_| terms[d] == Concept::Bottom));
    if let Axiom::Member(a, c) = *claim {
        vec![node(c).map(|class| (Node::Individual(a), class, claim.clone()))]
    } else if let Axiom::EquivRoles(r, s) = *claim {
        vec![roles(r, s), roles(s, r)]
    } else if let Axiom::SubRole(chain, s) = claim {
        vec![roles(chain[0], *s).filter(|_| chain.len() == 1)]
    } else {
        inclusions(claim).into_iter().map(|(c, d)| Some((lower(c, d)?, node(d)?, Axiom::Sub(c, d)))).collect()
    }
}

/// The lower node of a claim between nodes.
pub(crate) fn subject(claim: &Axiom, terms: &Vocabulary) -> Option<Node> {
    halves(claim, terms).into_iter().next()?.map(|(sub, ..)| sub)
}

/// The graph.
pub(crate) struct Taxonomy<'a> {
    pub terms: &'a Vocabulary,
    pub links: Vec<Link>,
    /// Whether the graph is complete for the classes of individuals, and for properties.
    types: bool,
    properties: bool,
    /// For each node, the rows of the links that lead up from it, and of those that lead up to it.
    above: Vec<Vec<u32>>,
    below: Vec<Vec<u32>>,
    empty: Vec<bool>,
}

/// What the last walk reached. Walks share it, so that each costs only what it visits.
#[derive(Default)]
pub(crate) struct Marks {
    walk: u32,
    last: Vec<u32>,
}

impl<'a> Taxonomy<'a> {
    pub fn new(c: &'a Certificate) -> Self {
        let (terms, mut links) = (&c.vocabulary, Vec::new());
        for (row, claim) in c.claims.iter().enumerate() {
            let Evidence::Proof(steps) = &claim.evidence else { continue };
            let halves = halves(&claim.axiom, terms).into_iter().zip(steps);
            links.extend(
                halves.filter_map(|(half, &step)| half.map(|(sub, sup, axiom)| Link { sub, sup, row, axiom, step })),
            );
        }
        let mut above = Vec::from_iter(Node::all(terms).map(|_| Vec::new()));
        let mut below = above.clone();
        for (link, row) in links.iter().zip(0..) {
            above[link.sub.index(terms)].push(row);
            below[link.sup.index(terms)].push(row);
        }
        let (types, properties) =
            c.completeness.as_ref().map_or((false, false), |all| (all.types, all.properties.is_some()));
        let mut taxonomy = Self { terms, links, types, properties, above, below, empty: Vec::new() };
        taxonomy.empty = taxonomy.under([Node::Bottom]);
        taxonomy
    }

    /// Whether a complete graph has all that lies above the nodes of this one's sort.
    pub fn covers_sort_of(&self, node: Node) -> bool {
        match node {
            Node::Top | Node::Bottom | Node::Class(_) => true,
            Node::Individual(_) => self.types,
            Node::Property(_) => self.properties,
        }
    }

    /// Whether a complete graph has all that lies above this node.
    pub fn covers(&self, node: Node) -> bool {
        self.covers_sort_of(node)
            && !matches!(node, Node::Individual(a) if self.terms.individuals[a.index()].is_blank())
    }

    pub fn is_inconsistent(&self) -> bool {
        self.empty[0]
    }

    /// Whether the node lies below `⊥`, and so below everything.
    pub fn is_empty(&self, node: Node) -> bool {
        self.empty[node.index(self.terms)]
    }

    /// The links that lead up from a node.
    pub fn parents(&self, node: Node) -> impl Iterator<Item = &Link> {
        self.above[node.index(self.terms)].iter().map(|&row| &self.links[row as usize])
    }

    /// For each node, whether it is one of these or lies below one.
    pub fn under(&self, starts: impl IntoIterator<Item = Node>) -> Vec<bool> {
        let (mut under, mut pending) = (vec![false; self.above.len()], Vec::from_iter(starts));
        while let Some(index) = pending.pop().map(|node| node.index(self.terms)) {
            if !std::mem::replace(&mut under[index], true) {
                pending.extend(self.below[index].iter().map(|&row| self.links[row as usize].sub));
            }
        }
        if under[0] { vec![true; under.len()] } else { under }
    }

    /// Marks what lies above `start`, nearest first, and tells `visit` the row of the link that reaches each.
    pub fn walk(&self, start: Node, marks: &mut Marks, mut visit: impl FnMut(usize)) {
        marks.last.resize(self.above.len(), 0);
        marks.walk += 1;
        let mut reached = vec![start];
        reached.extend((!matches!(start, Node::Top | Node::Property(_))).then_some(Node::Top));
        reached.iter().for_each(|node| marks.last[node.index(self.terms)] = marks.walk);
        let mut next = 0;
        while let Some(node) = reached.get(next) {
            next += 1;
            for &row in &self.above[node.index(self.terms)] {
                let sup = self.links[row as usize].sup;
                if std::mem::replace(&mut marks.last[sup.index(self.terms)], marks.walk) != marks.walk {
                    reached.push(sup);
                    visit(row as usize);
                }
            }
        }
    }

    /// Whether a claim is between nodes, and the links imply it.
    pub fn implies(&self, claim: &Axiom, marks: &mut Marks) -> bool {
        let (halves, mut leads) = (halves(claim, self.terms), |&(sub, sup, _): &(Node, Node, Axiom)| {
            self.walk(sub, marks, |_| ());
            self.is_empty(sub) || self.reached(marks, sup)
        });
        !halves.is_empty() && halves.iter().all(|half| half.as_ref().is_some_and(&mut leads))
    }

    /// Whether the last walk reached the node.
    pub fn reached(&self, marks: &Marks, node: Node) -> bool {
        marks.last[node.index(self.terms)] == marks.walk
    }
}
