//! The two extensions of a concept: the elements all of whose copies are *sure* to be in it, and those of which some
//! copy *may* be. They agree on classes, nominals and values, and `¬` exchanges them. `≥n r.C` counts neighbours:
//!
//! | neighbour in C | for sure | for may |
//! | --- | --- | --- |
//! | a single, a value, or the copy itself | 1 | 1 |
//! | a child | its copies | its copies |
//! | the parent | 1 if every element that may be the parent counts | 1 if any does |
//! | a pattern with an edge to this single | 0 | without bound |

use super::roles::{Edge, Kin};
use super::set::Set;
use super::{Evaluation, Mode};
use crate::flaw::Flaw;
use crate::role::RoleId;
use crate::sorts::Meaning;
use crate::terms::{Concept, ConceptId, ElementId, RangeId};

impl Evaluation<'_> {
    /// The extension of a concept that a statement may have. It is found once, and only when it is needed.
    pub(crate) fn extension(&mut self, concept: ConceptId, mode: Mode) -> Result<Set, Flaw> {
        let mut pending = Vec::new();
        loop {
            if let Some(set) = self.known(concept, mode) {
                return Ok(set.clone());
            }
            let (next, mode) = pending.pop().unwrap_or((concept, mode));
            let inner = if matches!(self.terms[next], Concept::Not(_)) { !mode } else { mode };
            match self.terms[next].parts().find(|&part| self.known(part, inner).is_none()) {
                Some(part) => pending.extend([(next, mode), (part, inner)]),
                None => {
                    let set = match self.known(next, !mode).filter(|_| self.is_exact(self.terms[next])) {
                        Some(other) => other.clone(),
                        None => self.evaluate(self.terms[next], mode)?,
                    };
                    self.extensions.fill(2 * next.index() + mode as usize, || set);
                }
            }
        }
    }

    fn known(&self, concept: ConceptId, mode: Mode) -> Option<&Set> {
        self.extensions.get(2 * concept.index() + mode as usize)
    }

    /// Whether the two extensions are known to agree, so that one list serves both.
    fn is_exact(&self, concept: Concept) -> bool {
        let agrees =
            |c| self.known(c, Mode::Sure).zip(self.known(c, Mode::May)).is_some_and(|(sure, may)| sure.is(may));
        concept.parts().all(agrees)
            && match concept {
                Concept::Some(r, _) | Concept::All(r, _) | Concept::AtLeast(_, r, _) => {
                    self.parents.is_empty() && self.roles.is_simple(r) && !self.roles.is_universal(r)
                }
                Concept::Data(_) => false,
                Concept::Top | Concept::Bottom | Concept::Class(_) | Concept::One(_) => true,
                Concept::Not(_) | Concept::And(..) | Concept::Or(..) => true,
                Concept::Marker | Concept::Itself | Concept::Via(_) => true,
            }
    }

    /// The semantics, given the extensions of the parts.
    fn evaluate(&mut self, concept: Concept, mode: Mode) -> Result<Set, Flaw> {
        let part = |c| self.known(c, mode).expect("parts are evaluated before the whole").clone();
        let set = match concept {
            Concept::Top => Set::all_or_none(true),
            Concept::Bottom | Concept::Marker | Concept::Itself | Concept::Via(_) => Set::all_or_none(false),
            Concept::Class(class) => Set::of(self.classes.get(class.index()).map_or(&[], Vec::as_slice)),
            Concept::One(a) => Set::of(&[self.element(a)]),
            Concept::Data(range) => self.range(range, mode)?,
            Concept::Not(c) => return Ok(self.extension(c, !mode)?.not()),
            Concept::And(c, d) => Set::and(&part(c), &part(d), &mut self.allowance)?,
            Concept::Or(c, d) => Set::and(&part(c).not(), &part(d).not(), &mut self.allowance)?.not(),
            Concept::Some(r, c) if self.terms[c] == Concept::Itself => self.loops(r, mode)?,
            Concept::Some(r, c) => self.quantify(1, r, c, part(c), mode, false)?,
            Concept::AtLeast(n, r, c) => self.quantify(n, r, c, part(c), mode, false)?,
            Concept::All(r, c) => self.quantify(1, r, c, part(c).not(), !mode, true)?.not(),
        };
        self.allowance.spend(1 + set.list.len())?;
        self.allowance.keep(set.list.len())?;
        Ok(set)
    }

    /// `≥n r.C`, or if `negated` `≥n r.¬C`, given the extension of its filler.
    fn quantify(&mut self, n: u32, r: RoleId, c: ConceptId, set: Set, mode: Mode, negated: bool) -> Result<Set, Flaw> {
        if r != RoleId::UNIVERSAL || !self.terms.is_value(c) {
            return self.at_least(n, r, &set, mode);
        }
        // `U` leads to every value, and not just to those of the model.
        let number = match mode {
            Mode::Sure if set.complement => Some((self.values.len() - set.list.len()) as u64),
            Mode::Sure => Some(set.list.len() as u64),
            Mode::May => {
                let values = self.ranges.of(self.terms, c, &mut self.allowance)?;
                if negated { values.not().size(&mut self.allowance)? } else { values.size(&mut self.allowance)? }
            }
        };
        Ok(Set::all_or_none(number.is_none_or(|number| number >= n.into())))
    }

    /// The value elements in a row of the table of data ranges.
    fn range(&mut self, range: RangeId, mode: Mode) -> Result<Set, Flaw> {
        let mut members = match &self.terms.meanings[range.index()] {
            Meaning::One(value) => Vec::from_iter(self.values.get(value).copied()),
            Meaning::Set(set) => {
                self.allowance.spend(32 * self.values.len())?;
                self.values.iter().filter(|(value, _)| mode.admits(set.contains(value))).map(|(_, &x)| x).collect()
            }
            Meaning::Any => Vec::new(),
        };
        members.sort_unstable();
        Ok(Set::of(&members))
    }

    /// `∃r.Self`
    fn loops(&mut self, role: RoleId, mode: Mode) -> Result<Set, Flaw> {
        if self.roles.is_universal(role) || mode == Mode::May && !self.roles.is_simple(role) {
            return self.at_least(1, role, &Set::all_or_none(true), mode);
        }
        let edges = self.roles.edges(role, &mut self.allowance)?;
        self.allowance.spend(edges.len())?;
        let loops =
            edges.iter().filter(|edge| edge.source == edge.target && matches!(edge.kin, Kin::Single | Kin::Loop));
        Ok(Set::of(&Vec::from_iter(loops.map(|edge| edge.source))))
    }

    /// The elements with n or more neighbours along the role in `filler`. For `U` that must be a set of objects.
    pub(super) fn at_least(&mut self, n: u32, role: RoleId, filler: &Set, mode: Mode) -> Result<Set, Flaw> {
        let elements = &self.model.elements;
        if self.roles.is_universal(role) {
            // A pattern has at least the copies of one parent.
            let number = |x: ElementId| match elements[x.index()].copies {
                0 => 1,
                copies => u64::from(if mode == Mode::Sure { copies } else { u32::MAX }),
            };
            return Ok(Set::all_or_none(self.members(filler)?.into_iter().map(number).sum::<u64>() >= n.into()));
        }
        if mode == Mode::May && !self.roles.is_simple(role) {
            return self.search(role, filler);
        }
        // Each neighbour as its source and how many it stands for, with 0 for a possible parent.
        let mut found: Vec<(ElementId, u32)> = Vec::new();
        let mut count = |edge: &Edge| match edge.kin {
            Kin::Single | Kin::Loop => found.push((edge.source, 1)),
            Kin::Child => found.push((edge.source, elements[edge.target.index()].copies)),
            Kin::Parent => found.push((edge.source, 0)),
            Kin::Linker => found.extend((mode == Mode::May).then_some((edge.source, u32::MAX))),
        };
        let edges = self.roles.edges(role, &mut self.allowance)?;
        if filler.complement || edges.len() < filler.list.len() {
            self.allowance.search(edges.len(), filler.list.len())?;
            edges.iter().filter(|edge| filler.contains(edge.target)).for_each(count);
        } else {
            self.allowance.search(filler.list.len(), edges.len())?;
            let mut rest = &edges[..];
            for &y in filler.list.iter() {
                // The targets come in order, so the edges into the next one are usually near.
                let mut near = 1;
                while rest.get(near).is_some_and(|edge| edge.target < y) {
                    near *= 2;
                }
                rest = &rest[rest.get(..near).unwrap_or(rest).partition_point(|edge| edge.target < y)..];
                rest.iter().take_while(|edge| edge.target == y).for_each(&mut count);
            }
        }
        self.allowance.search(found.len(), found.len())?;
        found.sort_unstable_by_key(|neighbour| neighbour.0);
        let has_enough = |neighbours: &&[(ElementId, u32)]| {
            let parents = neighbours.iter().filter(|neighbour| neighbour.1 == 0).count();
            let parent =
                parents > 0 && (mode == Mode::May || parents == self.parents[neighbours[0].0.index()] as usize);
            neighbours.iter().map(|neighbour| u64::from(neighbour.1)).sum::<u64>() + u64::from(parent) >= n.into()
        };
        Ok(Set::of(&Vec::from_iter(found.chunk_by(|a, b| a.0 == b.0).filter(has_enough).map(|group| group[0].0))))
    }
}
