//! The rules for nominals, `Self` and the universal role. `x` and `y` are any subjects, named or anonymous.

use std::collections::HashSet;

use super::{Rules, Verdict};
use crate::certificate::Formula::{self, At};
use crate::certificate::Step;
use crate::flaw::{Flaw, demand, require};
use crate::form::count;
use crate::handles::{Handles, Table};
use crate::role::RoleId;
use crate::sorts::mentioned;
use crate::terms::Concept::{AtLeast, Itself, One};
use crate::terms::{Axiom, AxiomId, ConceptId, IndividualId};

impl Rules<'_> {
    /// `⊢ a:{a}`
    pub(super) fn name(&self, step: &Step) -> bool {
        matches!((&step.left[..], &step.right[..]), ([], &[At(a, c)]) if self.terms[c] == One(a))
    }

    /// `≥2 r.{a} ⊢` and `≥2 r.Self ⊢`
    pub(super) fn single(&self, step: &Step) -> Option<bool> {
        let AtLeast(2, _, c) = self.terms[self.one(&step.left)?] else { return None };
        Some(step.right.is_empty() && matches!(self.terms[c], One(_) | Itself))
    }

    /// `x:{b}, b:C ⊢ x:C` and `x:{b}, x:C ⊢ b:C`
    pub(super) fn equal(&self, step: &Step, on: Formula) -> Option<bool> {
        let (b, &[follows]) = (self.nominal(on.concept())?, &step.right[..]) else { return None };
        let (at_b, at_x) = (At(b, follows.concept()), on.with(follows.concept()));
        let given = if follows == at_x { at_b } else { (follows == at_b).then_some(at_x)? };
        Some(
            step.left.contains(&on)
                && step.left.contains(&given)
                && step.left.iter().all(|&it| it == on || it == given),
        )
    }

    /// `{a}, {b} ⊢`, given that the two are different.
    pub(super) fn distinct(&self, step: &Step, id: AxiomId) -> Verdict {
        count("premises", 0, step.from.len())?;
        let listed = |a| matches!(self.cited(id), Axiom::Different(all) if all.binary_search(&a).is_ok());
        let pair = self.two(&step.left).next().and_then(|(c, d)| self.nominal(c).zip(self.nominal(d)));
        let fits = step.right.is_empty() && pair.is_some_and(|(a, b)| a != b && listed(a) && listed(b));
        require(fits, || self.wrong_axiom(id, "an axiom that a and b are different, for the leaf {a}, {b} ⊢"))
    }

    /// `∃r.(Self ⊓ C) ⊢ C`, for a plain C.
    pub(super) fn stay(&self, step: &Step) -> Option<bool> {
        let (itself, c) = self.and(self.some(self.one(&step.left)?)?.1)?;
        Some(self.terms[itself] == Itself && self.terms.is_plain(c) && self.one(&step.right)? == c)
    }

    /// `{a} ⊢ ∀r.(¬{a} ⊔ Self)`
    pub(super) fn home(&self, step: &Step) -> Option<bool> {
        let (unless, itself) = self.or(self.all(self.one(&step.right)?)?.1)?;
        let a = self.nominal(self.one(&step.left)?)?;
        Some(self.nominal(self.negated(unless)?)? == a && self.terms[itself] == Itself)
    }

    /// `x:C ⊢ y:∃U.C` and `x:∃U.C ⊢ y:∃U.C`, for a plain C.
    pub(super) fn anywhere(&self, step: &Step) -> Option<bool> {
        let (&[given], &[follows]) = (&step.left[..], &step.right[..]) else { return None };
        let (role, c) = self.some(follows.concept())?;
        Some(role == RoleId::UNIVERSAL && self.terms.is_plain(c) && [c, follows.concept()].contains(&given.concept()))
    }

    /// ```text
    /// X, a:(≥m+1 r.D ⊔ ∀r.(¬D ⊔ ({n₁} ⊔ (… ⊔ {nₘ})))) ⊢ Y
    /// ────────────────────────────────────────────────────
    ///                        X ⊢ Y
    /// ```
    ///
    /// D is plain. The names nᵢ are distinct and blank, and are not in the axioms, `a:D`, X or Y.
    pub(super) fn enumerate(&mut self, step: &Step, on: Formula) -> Verdict {
        let Some((d, names)) = self.enumeration(on) else {
            return Err(Flaw::Principal { needed: step.rule.principal() });
        };
        count("premises", 1, step.from.len())?;
        let context = Vec::from_iter(step.left.iter().chain(&step.right).copied().chain([on.with(d)]));
        let blank = names.iter().all(|n| self.terms.individuals[n.index()].is_blank());
        demand(blank && self.are_fresh(&names, &context)?, "names that are blank, distinct and fresh")?;
        self.need(step.left.iter().copied().chain([on]), step.right.iter().copied());
        let premise = self.premise(step, 0)?;
        self.compare(premise, |needed| Flaw::Premise { number: 0, needed })
    }

    /// D and the names, if the formula has the shape that [`Rules::enumerate`] draws.
    fn enumeration(&self, on: Formula) -> Option<(ConceptId, Vec<IndividualId>)> {
        let (many, few) = self.or(on.concept())?;
        let ((number, r, d), (s, filler)) = (self.at_least(many)?, self.all(few)?);
        let ((unless, mut rest), mut names) = (self.or(filler)?, Vec::new());
        while let Some((first, others)) = self.or(rest) {
            names.push(self.nominal(first)?);
            rest = others;
        }
        names.push(self.nominal(rest)?);
        let fits = r == s && self.negated(unless)? == d && number == names.len() as u64 + 1;
        (fits && on.subject().is_some() && self.terms.is_plain(d)).then_some((d, names))
    }

    /// Whether the names are distinct, and are in no axiom and nowhere in `context`.
    pub(super) fn are_fresh(&mut self, names: &[IndividualId], context: &impl Handles) -> Result<bool, Flaw> {
        let (terms, axioms) = (self.terms, &self.certificate.axioms);
        let in_axioms =
            self.in_axioms.get_or_init(|| mentioned(terms, axioms, Table::Individual, terms.individuals.len()));
        // The first rows of the table of concepts, which are most of them, have no name that the axioms lack.
        let first = *self.first_fresh.get_or_init(|| {
            terms.concepts.iter().take_while(|concept| !matches!(concept, One(a) if !in_axioms[a.index()])).count()
        });
        let rows: HashSet<usize> = names.iter().map(|n| n.index()).collect();
        let mut fresh = rows.len() == names.len() && rows.iter().all(|&n| !in_axioms[n]);
        let (mut seen, mut pending) = (HashSet::new(), Vec::new());
        context.visit(&mut |table, row| pending.push((table, row)));
        self.allowance.spend(32 * names.len())?;
        while let Some((table, row)) = pending.pop() {
            self.allowance.spend(16)?;
            fresh &= table != Table::Individual || !rows.contains(&row);
            if table == Table::Concept && row >= first && seen.insert(row) {
                terms.concepts[row].visit(&mut |table, row| pending.push((table, row)));
            }
        }
        Ok(fresh)
    }
}
