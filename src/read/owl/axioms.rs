//! From OWL axioms to ours.
//!
//! An OWL axiom becomes a list of axioms that is equivalent to it or, if there is a gap, follows from it. The operands
//! of an equivalence or a disjointness are a set, so they are put in an order that no file can change.

use alcert_checker::data::{Axiom, Concept, RoleId};

use super::concepts::{Bounds, Gap, Role, Translator};
use super::ops::Op;
use super::syntax::{NOTHING, THING, TOP_DATA, Term};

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

impl Translator<'_> {
    /// Appends the axioms of a statement, and tells why they fall short of it, if they do.
    pub fn statement(&mut self, term: Term, axioms: &mut Vec<Axiom>) -> Option<Gap> {
        let (op, operands) = self.syntax.view(term).expect("a statement is a node");
        let out = &mut Output { axioms, gap: None };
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
            (Op::ObjectPropertyDomain | Op::ObjectPropertyRange, &[role, c]) => {
                let (role, c, top) = (self.role(role), self.class(c), self.class(THING));
                let inverse = matches!(role, Role::Inverse(_));
                let role = if inverse { role.inverse() } else { role };
                let (c, d) = match role {
                    Role::Top => (top, c),
                    _ if (op == Op::ObjectPropertyDomain) != inverse => (self.some(role, top), c),
                    _ => (top, self.all(role, c)),
                };
                self.include(c, d, out);
            }
            (Op::ClassAssertion, &[c, a]) => self.membership(a, c, out),
            (Op::ObjectPropertyAssertion, &[role, a, b]) => self.relation(role, a, b, out),
            (Op::SubObjectPropertyOf, &[r, s]) => match self.syntax.view(r) {
                Some((Op::ObjectPropertyChain, chain)) => self.role_inclusion(chain, s, out),
                _ => self.role_inclusion(&[r], s, out),
            },
            (Op::TransitiveObjectProperty, &[r]) => self.role_inclusion(&[r, r], r, out),
            (Op::EquivalentObjectProperties, _) => self.role_equivalence(operands, out),
            (Op::SubDataPropertyOf, [_, TOP_DATA]) | (Op::SameIndividual | Op::DifferentIndividuals, [_]) => {}
            (Op::Triple, _) => out.gap = Some("RDF triple"),
            (Op::Clause, _) => out.gap = Some("OBO clause"),
            _ => out.gap = Some(op.name()),
        }
        out.gap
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
        match self.role(role) {
            Role::Named(role) => out.axioms.push(Axiom::Related(role, a, b)),
            Role::Inverse(role) => out.axioms.push(Axiom::Related(role, b, a)),
            Role::Bottom => out.axioms.push(Axiom::Member(a, self.terms.bottom())),
            Role::Top => {}
            role @ Role::Data => out.lack(Some(role.gap())),
        }
    }

    fn role_inclusion(&mut self, chain: &[Term], s: Term, out: &mut Output) {
        let (mut chain, mut s) = (Vec::from_iter(chain.iter().map(|&r| self.role(r))), self.role(s));
        if s == Role::Top || chain.contains(&Role::Bottom) {
            return;
        } else if matches!(chain[0], Role::Inverse(_)) {
            (chain, s) = (chain.iter().rev().map(|r| r.inverse()).collect(), s.inverse());
        }
        let named = |role: &Role| if let Role::Named(role) = role { Ok(*role) } else { Err(role.gap()) };
        match (chain.iter().map(named).collect::<Result<Vec<RoleId>, Gap>>(), s) {
            (Ok(chain), Role::Named(s)) => out.axioms.push(Axiom::SubRole(chain, s)),
            (Ok(chain), Role::Bottom) => {
                let top = self.terms.top();
                out.axioms.push(Axiom::Sub(self.terms.some_chain(&chain, top), self.terms.bottom()));
            }
            (chain, _) => out.lack(Some(chain.err().unwrap_or(s.gap()))),
        }
    }

    fn role_equivalence(&mut self, operands: &[Term], out: &mut Output) {
        let operands = if operands.len() == 2 { operands.to_vec() } else { self.set(operands) };
        for &other in &operands[1..] {
            match (self.role(operands[0]), self.role(other)) {
                (Role::Named(r), Role::Named(s)) | (Role::Inverse(r), Role::Inverse(s)) => {
                    out.axioms.push(Axiom::EquivRoles(r, s));
                }
                _ => {
                    self.role_inclusion(&[operands[0]], other, out);
                    self.role_inclusion(&[other], operands[0], out);
                }
            }
        }
    }
}
