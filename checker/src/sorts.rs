//! The sorts of concepts, and a vocabulary that is known to be well-formed.
//!
//! A concept speaks of an object x, of the object p from which a quantifier arrived at x, and of a value v.
//!
//! | sort | depends on | is made of |
//! | --- | --- | --- |
//! | plain | x | `⊤`, `⊥`, classes, `★`, `{a}` and every quantified concept, under `¬`, `⊓` and `⊔` |
//! | edge | p and x | those, with `Self` or `via r` for an object role among them |
//! | value | p and v | data ranges and `via p` for a data role, under `¬`, `⊓` and `⊔` |

use crate::allowance::Allowance;
use crate::flaw::{Flaw, demand};
use crate::handles::{Handles, Table};
use crate::role::RoleId;
use crate::terms::{Argument, Atom, Concept, ConceptId, Range, RangeId, SafeRule, Vocabulary};
use crate::values::{RDFS_LITERAL, Value, Values};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Sort {
    Plain,
    Edge,
    Value,
}

/// What a row of the table of data ranges stands for.
pub(crate) enum Meaning {
    One(Value),
    Set(Values),
    Any,
}

/// A well-formed vocabulary, with what was found out on the way. Only `form` makes one.
pub(crate) struct Terms<'a> {
    pub(crate) vocabulary: &'a Vocabulary,
    pub(crate) meanings: Vec<Meaning>,
    /// For each concept, its sort, and whether only a proof may use it.
    pub(crate) sorts: Vec<(Sort, bool)>,
}

impl std::ops::Deref for Terms<'_> {
    type Target = Vocabulary;

    fn deref(&self) -> &Vocabulary {
        self.vocabulary
    }
}

impl Meaning {
    pub(crate) fn of(range: &Range, work: &mut Allowance) -> Result<Self, Flaw> {
        match range {
            Range::Value(literal) => Value::parse(literal).map(Self::One).map_err(Flaw::IllTyped),
            Range::Datatype(..) => Values::within(range, work).map(Self::Set),
            Range::Any(_) => Ok(Self::Any),
        }
    }
}

impl Terms<'_> {
    pub(crate) fn sort(&self, concept: ConceptId) -> Sort {
        self.sorts[concept.index()].0
    }

    pub(crate) fn is_plain(&self, concept: ConceptId) -> bool {
        self.sort(concept) == Sort::Plain
    }

    pub(crate) fn is_value(&self, concept: ConceptId) -> bool {
        self.sort(concept) == Sort::Value
    }

    /// Whether it has `★`, `via`, an unknown value, or `Self` elsewhere than in `∃r.Self`.
    pub(crate) fn is_for_proofs(&self, concept: ConceptId) -> bool {
        self.sorts[concept.index()].1
    }

    /// Whether it is `rdfs:Literal`.
    pub(crate) fn is_any_value(&self, concept: ConceptId) -> bool {
        let Concept::Data(range) = self[concept] else { return false };
        matches!(&self.ranges[range.index()], Range::Datatype(iri, facets) if iri == RDFS_LITERAL && facets.is_empty())
    }

    /// The value of a row that is a literal.
    pub(crate) fn value(&self, range: RangeId) -> Option<&Value> {
        if let Meaning::One(value) = &self.meanings[range.index()] { Some(value) } else { None }
    }

    /// The entry of [`Terms::sorts`] for a concept whose parts have theirs.
    pub(crate) fn classify(&self, concept: Concept) -> Result<(Sort, bool), Flaw> {
        let inherited = concept.parts().any(|part| self.is_for_proofs(part));
        Ok(match concept {
            Concept::Top | Concept::Bottom | Concept::Class(_) | Concept::One(_) => (Sort::Plain, false),
            Concept::Marker => (Sort::Plain, true),
            Concept::Itself => (Sort::Edge, true),
            Concept::Via(role) => {
                demand(role != RoleId::UNIVERSAL, "a role other than U after via")?;
                (if role.is_data() { Sort::Value } else { Sort::Edge }, true)
            }
            Concept::Data(range) => (Sort::Value, matches!(self.meanings[range.index()], Meaning::Any)),
            Concept::Not(c) => (self.sort(c), inherited),
            Concept::And(c, d) | Concept::Or(c, d) => {
                demand(self.is_value(c) == self.is_value(d), "operands that are both data ranges, or neither")?;
                (self.sort(c).max(self.sort(d)), inherited)
            }
            Concept::Some(role, c) | Concept::All(role, c) | Concept::AtLeast(_, role, c) => {
                demand(!matches!(concept, Concept::AtLeast(..2, ..)), "a number of 2 or more")?;
                let fits = role == RoleId::UNIVERSAL || role.is_data() == self.is_value(c);
                demand(fits, "a data range after a data role, and after no other but U")?;
                (Sort::Plain, inherited && !(matches!(concept, Concept::Some(..)) && self[c] == Concept::Itself))
            }
        })
    }

    /// For each variable of a rule, whether it stands for a value. Fails unless the rule is well-sorted and safe.
    pub(crate) fn variables(&self, rule: &SafeRule) -> Result<Vec<bool>, Flaw> {
        let mut sorts: Vec<Option<bool>> = vec![None; 2 * rule.body.len() + 2];
        for (position, atom) in rule.atoms().enumerate() {
            let (values, binds) = match atom {
                Atom::Member(_, c) => ([self.is_value(c); 2], false),
                Atom::Related(role, ..) => ([false, role.is_data()], position < rule.body.len()),
                Atom::Same(..) | Atom::Different(..) => ([false; 2], false),
                Atom::Compare(..) => ([true; 2], false),
            };
            demand(position < rule.body.len() || !values[0], "a head that is about an individual")?;
            for (argument, value) in atom.arguments().zip(values) {
                let fits = match argument {
                    Argument::Individual(_) => !value,
                    Argument::Value(range) => value && self.value(range).is_some(),
                    Argument::Variable(number) => sorts
                        .get_mut(number as usize)
                        .is_some_and(|sort| (sort.is_some() || binds || !value) && *sort.get_or_insert(value) == value),
                };
                demand(
                    fits,
                    "arguments of the right sort, each variable for a value first after a data role in the body",
                )?;
            }
        }
        let used: Vec<bool> = sorts.iter().map_while(|&sort| sort).collect();
        demand(used.len() == sorts.iter().flatten().count(), "variables that are numbered from 0, without gaps")?;
        Ok(used)
    }
}

/// The rows of `table` that these terms mention, at any depth.
pub(crate) fn mentioned(v: &Vocabulary, roots: &[impl Handles], table: Table, rows: usize) -> Vec<bool> {
    let (concepts, mut found) = (reached(v, roots), vec![false; rows]);
    let mut mark = |its: Table, row: usize| {
        if its == table {
            found[row] = true;
        }
    };
    roots.iter().for_each(|root| root.visit(&mut mark));
    v.concepts.iter().zip(concepts).filter(|(_, reached)| *reached).for_each(|(concept, _)| concept.visit(&mut mark));
    found
}

/// For each concept, whether it is a part of one of these terms.
pub(crate) fn reached(v: &Vocabulary, roots: &[impl Handles]) -> Vec<bool> {
    let mut reached = vec![false; v.concepts.len()];
    for root in roots {
        root.visit(&mut |table, row| {
            if table == Table::Concept {
                reached[row] = true;
            }
        });
    }
    for (row, concept) in v.concepts.iter().enumerate().rev() {
        if reached[row] {
            concept.parts().for_each(|part| reached[part.index()] = true);
        }
    }
    reached
}
