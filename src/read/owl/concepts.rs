//! From OWL class expressions to concepts.
//!
//! Each expression gets a lower and an upper bound in ALC: `lower ⊑ C ⊑ upper` in every interpretation. They are one
//! concept where ALC can say `C`. Otherwise an axiom `C ⊑ D` still gives the consequence `lower(C) ⊑ upper(D)`.

use alcert_checker::data::{ClassId, Concept, ConceptId, IndividualId, Name, RoleId};
use rustc_hash::FxHashMap;

use super::ops::{Op, Sort};
use super::syntax::{BOTTOM_ROLE, NOTHING, Syntax, THING, TOP_ROLE, Term, kind};
use crate::read::directory::Table;
use crate::syntax::terms::Terms;

/// Why something is outside the logic: the kind under which it is skipped.
pub(super) type Gap = &'static str;

#[derive(Clone, Copy, Debug)]
pub(super) struct Bounds {
    pub lower: ConceptId,
    pub upper: ConceptId,
    pub gap: Option<Gap>,
}

impl Bounds {
    pub fn exact(concept: ConceptId) -> Self {
        Self { lower: concept, upper: concept, gap: None }
    }
}

/// An object property expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Named(RoleId),
    Inverse(RoleId),
    Top,
    Bottom,
    /// A data property, in the place of an object property.
    Data,
}

impl Role {
    /// The kind under which a statement is skipped for this role's sake.
    pub fn gap(self) -> Gap {
        match self {
            Self::Named(_) | Self::Inverse(_) => Op::ObjectInverseOf.name(),
            Self::Top => "owl:topObjectProperty",
            Self::Bottom => "owl:bottomObjectProperty",
            Self::Data => "data property used as an object property",
        }
    }

    pub fn inverse(self) -> Self {
        match self {
            Self::Named(role) => Self::Inverse(role),
            Self::Inverse(role) => Self::Named(role),
            other => other,
        }
    }
}

pub(super) struct Translator<'a> {
    pub syntax: &'a Syntax,
    pub terms: &'a mut Terms,
    /// For each name, its row in each table.
    pub rows: Vec<[Option<u32>; 3]>,
    /// The names that were added to a table.
    pub added: Vec<u32>,
    pub fingerprints: FxHashMap<Term, u128>,
    classes: Vec<Option<ConceptId>>,
    bounds: Vec<Option<Bounds>>,
    roles: FxHashMap<Term, Role>,
}

impl<'a> Translator<'a> {
    pub fn new(syntax: &'a Syntax, terms: &'a mut Terms) -> Self {
        let (rows, classes) = (vec![[None; 3]; syntax.kinds.len()], vec![None; syntax.kinds.len()]);
        let (fingerprints, roles) = Default::default();
        Self { syntax, terms, rows, added: Vec::new(), fingerprints, classes, bounds: Vec::new(), roles }
    }

    /// Whether a name may join a table. OWL's own may not, nor may one that is declared as something it cannot also be.
    pub fn admits(&self, table: Table, name: u32) -> bool {
        let declared = self.syntax.kinds[name as usize].declared;
        let own = self.syntax.own_names().contains(&name);
        match table {
            Table::Classes => own && declared & (kind::CLASS | kind::DATATYPE) != kind::DATATYPE,
            Table::Roles => own && declared & (kind::OBJECT | kind::DATA) != kind::DATA,
            Table::Individuals => true,
        }
    }

    /// The row of a name in a table, to which it is added if it is new.
    pub fn row(&mut self, table: Table, name: u32) -> u32 {
        let rows = &mut self.rows[name as usize];
        if *rows == [None; 3] {
            self.added.push(name);
        }
        *rows[table as usize].get_or_insert_with(|| {
            let names = table.of_mut(&mut self.terms.vocabulary);
            names.push(Name { id: self.syntax.name(name).to_owned(), label: None });
            names.len() as u32 - 1
        })
    }

    /// Translates every expression, in table order, so that operands are done first.
    pub fn expressions(&mut self) {
        for term in (0..self.syntax.nodes() as u32).map(Term::Node) {
            let (op, operands) = self.syntax.view(term).expect("a node has a view");
            if op == Op::ObjectInverseOf {
                let role = self.role(operands[0]).inverse();
                self.roles.insert(term, role);
            }
            let bounds = (op.sort() == Sort::Class).then(|| self.expression(op, operands));
            self.bounds.push(bounds);
        }
    }

    pub fn individual(&mut self, term: Term) -> IndividualId {
        let Term::Name(name) = term else { unreachable!("the signature demands a name") };
        IndividualId(self.row(Table::Individuals, name))
    }

    pub fn role(&mut self, term: Term) -> Role {
        match term {
            TOP_ROLE => Role::Top,
            BOTTOM_ROLE => Role::Bottom,
            Term::Name(name) if self.admits(Table::Roles, name) => {
                Role::Named(RoleId::new(self.row(Table::Roles, name) as usize))
            }
            Term::Name(_) => Role::Data,
            _ => self.roles[&term],
        }
    }

    pub fn class(&mut self, term: Term) -> Bounds {
        match term {
            THING => Bounds::exact(self.terms.top()),
            NOTHING => Bounds::exact(self.terms.bottom()),
            Term::Name(name) => match self.classes[name as usize] {
                Some(concept) => Bounds::exact(concept),
                None if self.admits(Table::Classes, name) => {
                    let class = ClassId(self.row(Table::Classes, name));
                    Bounds::exact(*self.classes[name as usize].insert(self.terms.class(class)))
                }
                None => self.unknown("datatype used as a class"),
            },
            Term::Node(row) => self.bounds[row as usize].expect("the signature demands a class expression"),
            Term::Literal(_) | Term::Number(_) => unreachable!("the signature demands a class expression"),
        }
    }

    fn unknown(&mut self, gap: Gap) -> Bounds {
        Bounds { lower: self.terms.bottom(), upper: self.terms.top(), gap: Some(gap) }
    }

    /// Builds a bound, without the `⊤` and `⊥` that stand for what is unknown.
    fn simplified(&mut self, concept: Concept) -> ConceptId {
        let (top, bottom) = (self.terms.top(), self.terms.bottom());
        match concept {
            Concept::Not(c) if c == top => bottom,
            Concept::Not(c) if c == bottom => top,
            Concept::And(c, d) if c == top || d == bottom => d,
            Concept::And(c, d) if d == top || c == bottom => c,
            Concept::Or(c, d) if c == bottom || d == top => d,
            Concept::Or(c, d) if d == bottom || c == top => c,
            Concept::Some(_, c) if c == bottom => bottom,
            Concept::All(_, c) if c == top => top,
            _ => self.terms.intern(concept),
        }
    }

    /// Applies a constructor that is monotone in both operands.
    pub fn apply(&mut self, c: Bounds, d: Bounds, make: impl Fn(ConceptId, ConceptId) -> Concept) -> Bounds {
        let gap = c.gap.or(d.gap);
        if gap.is_none() {
            return Bounds::exact(self.terms.intern(make(c.lower, d.lower)));
        }
        Bounds { lower: self.simplified(make(c.lower, d.lower)), upper: self.simplified(make(c.upper, d.upper)), gap }
    }

    /// The operands joined by `⊓` or `⊔`, grouped to the left.
    pub fn fold(&mut self, operands: &[Term], make: fn(ConceptId, ConceptId) -> Concept) -> Bounds {
        let first = self.class(operands[0]);
        operands[1..].iter().fold(first, |left, &operand| {
            let right = self.class(operand);
            self.apply(left, right, make)
        })
    }

    fn not(&mut self, c: Bounds) -> Bounds {
        let swapped = Bounds { lower: c.upper, upper: c.lower, gap: c.gap };
        self.apply(swapped, swapped, |c, _| Concept::Not(c))
    }

    pub fn some(&mut self, role: Role, c: Bounds) -> Bounds {
        match role {
            Role::Named(role) => self.apply(c, c, |c, _| Concept::Some(role, c)),
            Role::Bottom => self.class(NOTHING),
            _ => self.unknown(role.gap()),
        }
    }

    pub fn all(&mut self, role: Role, c: Bounds) -> Bounds {
        match role {
            Role::Named(role) => self.apply(c, c, |c, _| Concept::All(role, c)),
            Role::Bottom => self.class(THING),
            _ => self.unknown(role.gap()),
        }
    }

    /// What needs a successor in `filler`, and more.
    fn beyond_some(&mut self, op: Op, role: Term, filler: Term) -> Bounds {
        let (role, filler) = (self.role(role), self.class(filler));
        Bounds { upper: self.some(role, filler).upper, ..self.unknown(op.name()) }
    }

    fn expression(&mut self, op: Op, operands: &[Term]) -> Bounds {
        let filler = operands.get(2).copied().unwrap_or(THING);
        match (op, operands) {
            (Op::ObjectIntersectionOf, _) => self.fold(operands, Concept::And),
            (Op::ObjectUnionOf, _) => self.fold(operands, Concept::Or),
            (Op::ObjectComplementOf, &[c]) => {
                let c = self.class(c);
                self.not(c)
            }
            (Op::ObjectSomeValuesFrom | Op::ObjectAllValuesFrom, &[role, c]) => {
                let (role, c) = (self.role(role), self.class(c));
                if op == Op::ObjectSomeValuesFrom { self.some(role, c) } else { self.all(role, c) }
            }
            (Op::ObjectMinCardinality | Op::DataMinCardinality, [Term::Number(0), ..]) => self.class(THING),
            (Op::ObjectMinCardinality, &[Term::Number(1), role, ..]) => {
                self.expression(Op::ObjectSomeValuesFrom, &[role, filler])
            }
            (Op::ObjectMaxCardinality | Op::ObjectExactCardinality, &[Term::Number(0), role, ..]) => {
                let (role, c) = (self.role(role), self.class(filler));
                let outside = if filler == THING { self.class(NOTHING) } else { self.not(c) };
                self.all(role, outside)
            }
            (Op::ObjectMinCardinality | Op::ObjectExactCardinality, &[_, role, ..]) => {
                self.beyond_some(op, role, filler)
            }
            (Op::ObjectHasValue | Op::ObjectHasSelf, &[role, ..]) => self.beyond_some(op, role, THING),
            _ => self.unknown(op.name()),
        }
    }
}
