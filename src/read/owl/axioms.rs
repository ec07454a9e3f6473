//! From OWL axioms to ours.
//!
//! An OWL axiom becomes a list of axioms that is equivalent to it or, if there is a gap, follows from it. The operands
//! of an equivalence or a disjointness are a set, so they are put in an order that no file can change.

use alcert_checker::data::{Axiom, Concept};

use super::concepts::{Bounds, Translator};
use super::ops::Op;
use super::syntax::{NOTHING, THING, Term};
use crate::read::meaning::classes::{self, Property};
use crate::read::meaning::properties::{self, Characteristic};
use crate::read::meaning::{Gap, values};

/// The most properties in a disjointness, which is stated pair by pair.
const MAX_DISJOINT: usize = 2000;

/// The most classes whose disjointness is stated pair by pair, which gives the shortest proofs. More are split in
/// halves, and the unions of the halves are disjoint.
const PAIRWISE: usize = 32;

/// The translation of one statement.
pub(super) struct Output<'a> {
    pub axioms: &'a mut Vec<Axiom>,
    pub gap: Option<Gap>,
}

impl Output<'_> {
    fn lack(&mut self, gap: Option<Gap>) {
        self.gap = self.gap.or(gap);
    }
}

fn characteristic(op: Op) -> Option<Characteristic> {
    Some(match op {
        Op::FunctionalObjectProperty | Op::FunctionalDataProperty => Characteristic::Functional,
        Op::InverseFunctionalObjectProperty => Characteristic::InverseFunctional,
        Op::ReflexiveObjectProperty => Characteristic::Reflexive,
        Op::IrreflexiveObjectProperty => Characteristic::Irreflexive,
        Op::SymmetricObjectProperty => Characteristic::Symmetric,
        Op::AsymmetricObjectProperty => Characteristic::Asymmetric,
        Op::TransitiveObjectProperty => Characteristic::Transitive,
        _ => return None,
    })
}

impl Translator<'_> {
    /// Appends the axioms of a statement, and tells why they fall short of it, if they do.
    pub fn statement(&mut self, term: Term, axioms: &mut Vec<Axiom>) -> Option<Gap> {
        let (op, operands) = self.syntax.view(term).expect("a statement is a node");
        let out = &mut Output { axioms, gap: None };
        self.translate(op, operands, out).err().or(out.gap)
    }

    fn translate(&mut self, op: Op, operands: &[Term], out: &mut Output) -> Result<(), Gap> {
        match (op, operands) {
            (Op::SubClassOf, &[c, d]) => self.inclusion(c, d, out),
            (Op::EquivalentClasses, _) => self.equivalence(operands, out),
            (Op::DisjointClasses, _) => self.disjointness(operands, out),
            (Op::DisjointUnion, [whole, parts @ ..]) => {
                let (whole, union) = (self.class(*whole), self.fold(parts, Concept::Or));
                self.equate(whole, union, out);
                if self.set(parts).len() > 1 {
                    self.disjointness(parts, out);
                }
            }
            (Op::ClassAssertion, &[c, a]) => self.membership(a, c, out),
            (Op::ObjectPropertyAssertion, &[role, a, b]) => self.relation(role, a, b, out),
            (Op::DataPropertyAssertion, &[p, a, v]) => {
                out.axioms.push(Axiom::Member(self.individual(a), self.has_value(p, v)?))
            }
            (Op::NegativeObjectPropertyAssertion | Op::NegativeDataPropertyAssertion, &[r, a, target]) => {
                let (a, has) = (self.individual(a), self.has_value(r, target)?);
                out.axioms.push(Axiom::Member(a, self.terms.not(has)));
            }
            (Op::SameIndividual, _) => {
                let all = Vec::from_iter(self.set(operands).into_iter().map(|a| self.individual(a)));
                out.axioms.extend(all[1..].iter().map(|&b| classes::same(self.terms, all[0], b)));
            }
            (Op::DifferentIndividuals, _) => {
                let all = operands.iter().map(|&a| self.individual(a)).collect();
                out.axioms.extend(classes::different(self.terms, all));
            }
            (Op::HasKey, &[c, objects, data]) => {
                let mut all = self.properties(self.operands(objects), false)?;
                all.append(&mut self.properties(self.operands(data), true)?);
                out.axioms.extend(properties::key(self.class(c).whole()?, &all));
            }
            (Op::DatatypeDefinition, &[name, range]) => {
                let (name, range) = (self.range(name)?, self.range(range)?);
                out.axioms.extend(values::equal(self.terms, name, range));
            }
            (Op::DLSafeRule, &[body, head]) => self.rule(body, head, out.axioms)?,
            (Op::Triple, _) => return Err("RDF triple"),
            (Op::Clause, _) => return Err("OBO clause"),
            _ => self.about_properties(op, operands, out)?,
        }
        Ok(())
    }

    fn properties(&mut self, terms: &[Term], data: bool) -> Result<Vec<Property>, Gap> {
        terms.iter().map(|&term| self.property(term, data)).collect()
    }

    fn about_properties(&mut self, op: Op, operands: &[Term], out: &mut Output) -> Result<(), Gap> {
        let data = op.name().contains("Data");
        match (op, operands) {
            (Op::ObjectPropertyDomain | Op::DataPropertyDomain, &[r, c]) => {
                let (r, c) = (self.property(r, data)?, self.class(c));
                self.end(r, c, true, out);
            }
            (Op::ObjectPropertyRange | Op::DataPropertyRange, &[r, c]) => {
                let r = self.property(r, data)?;
                self.filler(r, Some(c)).map(|c| self.end(r, c, false, out))?;
            }
            (Op::SubObjectPropertyOf | Op::SubDataPropertyOf, &[r, s]) => {
                let chain = match self.syntax.view(r) {
                    Some((Op::ObjectPropertyChain, chain)) => self.properties(chain, false)?,
                    _ => vec![self.property(r, data)?],
                };
                let s = self.property(s, data)?;
                out.axioms.extend(properties::inclusion(self.terms, &chain, s)?);
            }
            (Op::InverseObjectProperties, &[r, s]) => {
                let (r, s) = (self.property(r, false)?, self.property(s, false)?);
                out.axioms.extend(properties::equivalence(self.terms, r, s.inverse())?);
            }
            (Op::EquivalentObjectProperties | Op::EquivalentDataProperties, _) => {
                let operands = if operands.len() == 2 { operands.to_vec() } else { self.set(operands) };
                let all = self.properties(&operands, data)?;
                for &other in &all[1..] {
                    out.axioms.extend(properties::equivalence(self.terms, all[0], other)?);
                }
            }
            (Op::DisjointObjectProperties | Op::DisjointDataProperties, _) if operands.len() <= MAX_DISJOINT => {
                let set = self.set(operands);
                let all = self.properties(if operands.len() > 2 && set.len() > 1 { &set } else { operands }, data)?;
                for (index, &r) in all.iter().enumerate() {
                    out.axioms.extend(all[index + 1..].iter().filter_map(|&s| properties::disjoint(self.terms, r, s)));
                }
            }
            _ => {
                let (which, r) = (characteristic(op).ok_or(op.name())?, self.property(operands[0], data)?);
                out.axioms.extend(properties::characteristic(self.terms, which, r));
            }
        }
        Ok(())
    }

    /// A domain, or else a range.
    fn end(&mut self, r: Property, c: Bounds, domain: bool, out: &mut Output) {
        let (r, domain) = if r.is_inverse() { (r.inverse(), !domain) } else { (r, domain) };
        let top = self.class(THING);
        let (c, d) = match domain {
            _ if r.is_top() && !r.data => (top, c),
            true => (Bounds::exact(r.any(self.terms)), c),
            false => (top, self.lift(c, false, |terms, c| r.only(terms, c))),
        };
        self.include(c, d, out);
    }

    /// The operands without repeats: `⊥`, `⊤`, the other names by IRI, then expressions by their structure.
    fn set(&mut self, operands: &[Term]) -> Vec<Term> {
        let syntax = self.syntax;
        let mut key = |term: Term| match term {
            Term::Name(_) => {
                (u8::from(term != NOTHING) + u8::from(term != NOTHING && term != THING), syntax.text(term), 0)
            }
            _ => (3, "", syntax.fingerprint(term, &mut self.fingerprints)),
        };
        let mut keyed: Vec<_> = operands.iter().map(|&term| (key(term), term)).collect();
        keyed.sort_by_key(|one| one.0);
        keyed.dedup_by_key(|one| one.0);
        keyed.into_iter().map(|one| one.1).collect()
    }

    fn include(&mut self, c: Bounds, d: Bounds, out: &mut Output) {
        let gap = c.gap.or(d.gap);
        let empty = self.terms[c.lower] == Concept::Bottom || self.terms[d.upper] == Concept::Top || c.lower == d.upper;
        if gap.is_none() || !empty {
            out.axioms.push(Axiom::Sub(c.lower, d.upper));
        }
        // `C ⊑ ⊤` and `⊥ ⊑ D` hold whatever `C` and `D` are.
        if self.terms[c.upper] != Concept::Bottom && self.terms[d.lower] != Concept::Top {
            out.lack(gap);
        }
    }

    fn inclusion(&mut self, c: Term, d: Term, out: &mut Output) {
        if let Some((Op::ObjectOneOf, members)) = self.syntax.view(c) {
            return members.iter().for_each(|&a| self.membership(a, d, out));
        }
        let (c, d) = (self.class(c), self.class(d));
        self.include(c, d, out);
    }

    fn equate(&mut self, c: Bounds, d: Bounds, out: &mut Output) {
        if c.gap.or(d.gap).is_none() {
            return out.axioms.push(Axiom::Equiv(c.lower, d.lower));
        }
        self.include(c, d, out);
        self.include(d, c, out);
    }

    fn equivalence(&mut self, operands: &[Term], out: &mut Output) {
        let mut operands = if operands.len() == 2 { operands.to_vec() } else { self.set(operands) };
        operands.sort_by_cached_key(|&term| {
            (self.class(term).gap.is_some(), !matches!(term, THING | NOTHING), matches!(term, Term::Node(_)))
        });
        let centre = operands[0];
        for &other in &operands[1..] {
            let (c, d) = if matches!(centre, THING | NOTHING) { (other, centre) } else { (centre, other) };
            match (self.class(c), self.class(d)) {
                (c @ Bounds { gap: None, .. }, d @ Bounds { gap: None, .. }) => self.equate(c, d, out),
                _ => {
                    self.inclusion(c, d, out);
                    self.inclusion(d, c, out);
                }
            }
        }
    }

    /// Two operands are kept as they are, so a class that is disjoint with itself is empty.
    fn disjointness(&mut self, operands: &[Term], out: &mut Output) {
        let set = if operands.len() == 2 { Vec::new() } else { self.set(operands) };
        let operands = if set.len() < 2 { &operands[..2] } else { &set };
        let classes: Vec<Bounds> = operands.iter().map(|&term| self.class(term)).collect();
        if classes.len() > PAIRWISE {
            self.halves(&classes, true, out);
            return;
        }
        for (index, &c) in classes.iter().enumerate() {
            classes[index + 1..].iter().for_each(|&d| self.separate(c, d, out));
        }
    }

    fn separate(&mut self, c: Bounds, d: Bounds, out: &mut Output) {
        let (both, bottom) = (self.apply(c, d, Concept::And), self.class(NOTHING));
        self.include(both, bottom, out);
    }

    /// Makes the classes disjoint, and gives their union unless they are the whole list.
    fn halves(&mut self, classes: &[Bounds], whole: bool, out: &mut Output) -> Bounds {
        if let [one] = classes {
            return *one;
        }
        let (left, right) = classes.split_at(classes.len() / 2);
        let (c, d) = (self.halves(left, false, out), self.halves(right, false, out));
        self.separate(c, d, out);
        if whole { c } else { self.apply(c, d, Concept::Or) }
    }

    fn membership(&mut self, a: Term, c: Term, out: &mut Output) {
        match self.syntax.view(c) {
            Some((Op::ObjectHasValue, &[role, b])) => self.relation(role, a, b, out),
            Some((Op::ObjectHasSelf, &[role])) => self.relation(role, a, a, out),
            _ => {
                let (a, c) = (self.individual(a), self.class(c));
                if c.gap.is_none() || self.terms[c.upper] != Concept::Top {
                    out.axioms.push(Axiom::Member(a, c.upper));
                }
                out.lack(c.gap);
            }
        }
    }

    fn relation(&mut self, role: Term, a: Term, b: Term, out: &mut Output) {
        let (a, b) = (self.individual(a), self.individual(b));
        match self.property(role, false) {
            Ok(role) => out.axioms.extend(properties::relation(self.terms, role, a, b)),
            Err(gap) => out.lack(Some(gap)),
        }
    }
}
