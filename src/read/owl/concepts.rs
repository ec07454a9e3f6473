//! From OWL class expressions to concepts.
//!
//! Each expression gets a lower and an upper bound: `lower ⊑ C ⊑ upper` in every interpretation. They are one
//! concept unless a part of `C` is not supported. Even then an axiom `C ⊑ D` gives the consequence `lower(C) ⊑ upper(D)`.

use std::collections::BTreeSet;

use alcert_checker::data::{ClassId, Concept, ConceptId, IndividualId, Name, RangeId, Role, RoleId};
use rustc_hash::FxHashMap;

use super::ops::{Op, Sort};
use super::syntax::{NOTHING, Syntax, THING, Term, kind};
use crate::read::directory::{Directory, Table};
use crate::read::meaning::Gap;
use crate::read::meaning::classes::{MAX_COUNT, Property};
use crate::syntax::terms::Terms;

/// The most operands of `⊓` or `⊔` that are grouped to the left.
const LONG_LIST: usize = 64;

const TOO_LARGE: Gap = "cardinality past the limit";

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

    /// The concept, if it is known exactly.
    pub fn whole(self) -> Result<ConceptId, Gap> {
        self.gap.map_or(Ok(self.lower), Err)
    }
}

pub(super) struct Translator<'a> {
    pub syntax: &'a Syntax,
    pub terms: &'a mut Terms,
    pub directory: &'a mut Directory,
    /// For each name, its row in each table.
    pub rows: Vec<[Option<u32>; 3]>,
    /// The names that were added to a table.
    pub added: Vec<u32>,
    pub fingerprints: FxHashMap<Term, u128>,
    classes: Vec<Option<ConceptId>>,
    bounds: Vec<Option<Bounds>>,
    inverses: FxHashMap<Term, Result<Property, Gap>>,
    pub values: FxHashMap<Term, Result<RangeId, Gap>>,
    pub ranges: FxHashMap<Term, Result<ConceptId, Gap>>,
    /// The definitions of datatypes that are yet to be translated.
    pub undefined: FxHashMap<Term, Term>,
    pub warnings: BTreeSet<String>,
}

impl<'a> Translator<'a> {
    pub fn new(syntax: &'a Syntax, terms: &'a mut Terms, directory: &'a mut Directory) -> Self {
        let (rows, classes) = (vec![[None; 3]; syntax.kinds.len()], vec![None; syntax.kinds.len()]);
        let (added, fingerprints, bounds, inverses, values, ranges, undefined, warnings) = Default::default();
        Self {
            syntax,
            terms,
            directory,
            rows,
            added,
            fingerprints,
            classes,
            bounds,
            inverses,
            values,
            ranges,
            undefined,
            warnings,
        }
    }

    /// Whether a name may join a table. OWL's own may not, nor may a datatype be a class.
    pub fn admits(&self, table: Table, name: u32) -> bool {
        let declared = self.syntax.kinds[name as usize].declared;
        let own = self.syntax.own_names().contains(&name);
        match table {
            Table::Classes => own && declared & (kind::CLASS | kind::DATATYPE) != kind::DATATYPE,
            Table::Roles => own,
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
                let inverse = self.property(operands[0], false).map(Property::inverse);
                self.inverses.insert(term, inverse);
            }
            let bounds = (op.sort() == Sort::Class)
                .then(|| self.expression(op, operands).unwrap_or_else(|gap| self.unknown(gap)));
            self.bounds.push(bounds);
        }
    }

    pub fn individual(&mut self, term: Term) -> IndividualId {
        let Term::Name(name) = term else { unreachable!("the signature demands a name") };
        IndividualId(self.row(Table::Individuals, name))
    }

    /// The operands of a node that only groups them.
    pub fn operands(&self, term: Term) -> &'a [Term] {
        self.syntax.view(term).expect("the signature demands a node").1
    }

    /// An object property expression, or a data property. The constructor tells which, and not the declaration.
    pub fn property(&mut self, term: Term, data: bool) -> Result<Property, Gap> {
        match term {
            Term::Name(name) if self.admits(Table::Roles, name) => {
                let row = self.row(Table::Roles, name) as usize;
                self.directory.note_sort(row, data);
                Ok(Property { role: Some(if data { Role::Data(row).into() } else { RoleId::new(row) }), data })
            }
            Term::Name(name) => {
                let built_in = Property::built_in(self.syntax.name(name)).filter(|property| property.data == data);
                built_in.ok_or("name of OWL in the wrong place")
            }
            _ => self.inverses[&term],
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
            Concept::Some(_, c) | Concept::AtLeast(_, _, c) if c == bottom => bottom,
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

    /// The operands joined by `⊓` or `⊔`, grouped to the left. A long list is halved first, since a proof about one
    /// operand takes a step for each level above it.
    pub fn fold(&mut self, operands: &[Term], make: fn(ConceptId, ConceptId) -> Concept) -> Bounds {
        if operands.len() > LONG_LIST {
            let (left, right) = operands.split_at(operands.len() / 2);
            let (left, right) = (self.fold(left, make), self.fold(right, make));
            return self.apply(left, right, make);
        }
        let first = self.class(operands[0]);
        operands[1..].iter().fold(first, |left, &operand| {
            let right = self.class(operand);
            self.apply(left, right, make)
        })
    }

    /// Applies a constructor that is monotone, or with `antitone` set the reverse.
    pub fn lift(&mut self, c: Bounds, antitone: bool, make: impl Fn(&mut Terms, ConceptId) -> ConceptId) -> Bounds {
        if c.gap.is_none() {
            return Bounds::exact(make(self.terms, c.lower));
        }
        let [lower, upper] = if antitone { [c.upper, c.lower] } else { [c.lower, c.upper] }.map(|bound| {
            let made = make(self.terms, bound);
            self.simplified(self.terms[made])
        });
        Bounds { lower, upper, gap: c.gap }
    }

    /// What a restriction on a property has in its last place.
    pub fn filler(&mut self, property: Property, filler: Option<Term>) -> Result<Bounds, Gap> {
        match filler {
            None => Ok(Bounds::exact(property.anything(self.terms))),
            Some(range) if property.data => self.range(range).map(Bounds::exact),
            Some(class) => Ok(self.class(class)),
        }
    }

    /// `∃r.{b}`, for an individual or a literal.
    pub fn has_value(&mut self, property: Term, target: Term) -> Result<ConceptId, Gap> {
        let property = self.property(property, matches!(target, Term::Literal(_)))?;
        let one = if property.data { self.just(target)? } else { self.one(target) };
        Ok(property.some(self.terms, one))
    }

    /// `{a}`
    pub fn one(&mut self, individual: Term) -> ConceptId {
        let individual = self.individual(individual);
        self.terms.intern(Concept::One(individual))
    }

    fn expression(&mut self, op: Op, operands: &[Term]) -> Result<Bounds, Gap> {
        let data = op.name().starts_with("Data");
        Ok(match (op, operands) {
            (Op::ObjectIntersectionOf, _) => self.fold(operands, Concept::And),
            (Op::ObjectUnionOf, _) => self.fold(operands, Concept::Or),
            (Op::ObjectComplementOf, &[c]) => {
                let c = self.class(c);
                self.lift(c, true, Terms::not)
            }
            (Op::ObjectOneOf, [first, rest @ ..]) => {
                Bounds::exact(rest.iter().fold(self.one(*first), |so_far, &next| {
                    let next = self.one(next);
                    self.terms.or(so_far, next)
                }))
            }
            (Op::ObjectHasValue | Op::DataHasValue, &[r, target]) => Bounds::exact(self.has_value(r, target)?),
            (Op::ObjectHasSelf, &[r]) => Bounds::exact(self.property(r, false)?.itself(self.terms)),
            (Op::ObjectSomeValuesFrom | Op::DataSomeValuesFrom, &[r, c]) => {
                let r = self.property(r, data)?;
                self.filler(r, Some(c)).map(|c| self.lift(c, false, |terms, c| r.some(terms, c)))?
            }
            (Op::ObjectAllValuesFrom | Op::DataAllValuesFrom, &[r, c]) => {
                let r = self.property(r, data)?;
                self.filler(r, Some(c)).map(|c| self.lift(c, false, |terms, c| r.only(terms, c)))?
            }
            (Op::ObjectMinCardinality | Op::DataMinCardinality, [Term::Number(0), ..]) => self.class(THING),
            (Op::LargeCardinality, _) => return Err(TOO_LARGE),
            (_, &[Term::Number(n), r, ..]) => {
                let r = self.property(r, data)?;
                let c = self.filler(r, operands.get(2).copied())?;
                self.cardinality(op, n, r, c)?
            }
            (Op::DataSomeValuesFrom | Op::DataAllValuesFrom, _) => {
                return Err("data restriction on several properties");
            }
            _ => return Err(op.name()),
        })
    }

    fn cardinality(&mut self, op: Op, n: u32, r: Property, c: Bounds) -> Result<Bounds, Gap> {
        if n > MAX_COUNT {
            return Err(TOO_LARGE);
        }
        let least = |this: &mut Self| this.lift(c, false, |terms, c| r.at_least(terms, n, c));
        let most = |this: &mut Self| this.lift(c, true, |terms, c| r.at_most(terms, n, c));
        Ok(match op {
            Op::ObjectMinCardinality | Op::DataMinCardinality => least(self),
            Op::ObjectExactCardinality | Op::DataExactCardinality if n > 0 => {
                let (least, most) = (least(self), most(self));
                self.apply(least, most, Concept::And)
            }
            _ => most(self),
        })
    }
}
