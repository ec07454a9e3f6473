//! States the hierarchy as claims, as far as the claims given do not state or imply it.

use alcert_checker::data::{Axiom, Concept, ConceptId, Formula, IndividualId, Role, RoleId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::hierarchy::{self, Link};
use super::survey::Standing;
use super::{Entry, Run, Task};
use crate::budget::Stop;
use crate::decide::normalise::{Compiler, Promise};
use crate::syntax::terms::Terms;

/// Subsumptions, numbered as in `hierarchy`.
type Pairs = Vec<(u32, u32)>;

/// The properties of a vocabulary. A name that nothing uses counts as an object property.
pub(super) fn properties(terms: &Terms, task: &Task<'_>) -> Vec<RoleId> {
    let mut used = vec![[false; 2]; terms.vocabulary.roles.len()];
    let mut note = |role: RoleId| role.name().into_iter().for_each(|row| used[row][usize::from(role.is_data())] = true);
    for concept in &terms.vocabulary.concepts {
        if let Concept::Some(role, _) | Concept::All(role, _) | Concept::AtLeast(_, role, _) = *concept {
            note(role);
        }
    }
    task.axioms.iter().chain(task.claims.unwrap_or_default()).flat_map(Axiom::roles).for_each(note);
    let kinds = |(row, [object, data]): (usize, [bool; 2])| {
        [(object || !data).then_some(Role::Named(row)), data.then_some(Role::Data(row))]
    };
    used.into_iter().enumerate().flat_map(kinds).flatten().map(RoleId::from).collect()
}

/// What is above each, itself and `top` included, or nothing if it is empty.
fn closed<'a>(standings: impl Iterator<Item = &'a mut Standing>, top: u32) -> Vec<Vec<u32>> {
    let close = |(row, standing): (u32, &mut Standing)| {
        let mut above = std::mem::take(&mut standing.above);
        above.extend((!standing.is_settled() && row != top && !above.contains(&row)).then_some(row));
        above.push(top);
        if standing.empty { Vec::new() } else { above }
    };
    (0..).zip(standings).map(close).collect()
}

impl Run<'_> {
    /// Adds a claim that is known to follow. It counts as `missing` only if claims were given.
    fn add(&mut self, axiom: Axiom, missing: bool) -> Result<(), Stop> {
        let part = self.owner(&axiom);
        let reasoner = if part == 0 { &mut self.reasoner } else { &mut self.others[part - 1] };
        let theory = &mut reasoner.world.graph.theory;
        let mut entry = Entry { part, ..Entry::new(&mut theory.terms, axiom) };
        if theory.terms.vocabulary.concepts.len() > theory.shapes.len() {
            theory.grow();
        }
        for (question, reason) in &mut entry.questions {
            if let (Some(right), true) = (question.right, entry.axiom.roles().iter().any(|role| role.is_data())) {
                let mut compiler = Compiler::new(&mut reasoner.world.graph.theory, self.budget);
                compiler.promise(Promise::Realise, !compiler.theory.shapes.lit(right.concept()));
                compiler.keep_promises()?;
            }
            let found = self.clash.clone().map_or_else(|| reasoner.prove(question, self.budget), |it| Ok(Some(it)))?;
            *reason =
                Some(found.ok_or_else(|| {
                    Stop::GaveUp("a subsumption that was found could not be proved again".to_owned())
                })?);
        }
        self.missing.extend((missing && self.task.claims.is_some()).then_some(self.entries.len()));
        self.entries.push(entry);
        Ok(())
    }

    pub(super) fn classify(&mut self) -> Result<(), Stop> {
        let top = self.survey.classes.len() as u32 - 2;
        let above = closed(self.standings[..=top as usize].iter_mut(), top);
        let inconsistent = self.clash.is_some() || above[top as usize].is_empty();
        let mut links = if inconsistent { vec![Link::Below(top, top + 1)] } else { hierarchy::direct(&above) };
        let mut claimed_types = FxHashMap::default();
        if self.task.claims.is_some() {
            let mut claimed = Vec::new();
            for (subject, class, stated) in self.claimed(top) {
                let sup = self.survey.classes[class as usize];
                match subject {
                    Ok(sub) if !stated => self.add(Axiom::Sub(self.survey.classes[sub as usize], sup), false)?,
                    Err(a) if !stated && self.types.is_some() => self.add(Axiom::Member(a, sup), false)?,
                    _ => {}
                }
                match subject {
                    Ok(sub) => claimed.push((sub, class)),
                    Err(a) => claimed_types.entry(a).or_insert_with(Vec::new).push(class),
                }
            }
            links = hierarchy::missing(&links, &claimed, top);
        }
        for link in links {
            let concept = |row: u32| self.survey.classes[row as usize];
            let axiom = match link {
                Link::Below(a, b) => Axiom::Sub(concept(a), concept(b)),
                Link::Same(a, b) => Axiom::Equiv(concept(a), concept(b)),
            };
            self.add(axiom, true)?;
        }
        if inconsistent {
            return Ok(());
        }
        self.state_types(&above, &claimed_types)?;
        self.state_properties()
    }

    /// Adds the most specific classes of each individual.
    fn state_types(&mut self, above: &[Vec<u32>], claimed: &FxHashMap<IndividualId, Vec<u32>>) -> Result<(), Stop> {
        let all = self.types.as_mut().map(|types| std::mem::take(&mut types.all)).unwrap_or_default();
        let (mut covered, top) = (vec![None; above.len()], above.len() as u32 - 1);
        for (a, mut classes) in all {
            let given =
                claimed.get(&a).into_iter().flatten().chain([&top]).filter_map(|&class| above.get(class as usize));
            given.flatten().for_each(|&class| covered[class as usize] = Some(a));
            classes.sure.sort_unstable_by_key(|class| (std::cmp::Reverse(above[class.index()].len()), *class));
            for class in classes.sure {
                if covered[class.index()] != Some(a) {
                    above[class.index()].iter().for_each(|&other| covered[other as usize] = Some(a));
                    self.add(Axiom::Member(a, self.survey.classes[class.index()]), true)?;
                }
            }
        }
        Ok(())
    }

    fn state_properties(&mut self) -> Result<(), Stop> {
        let roles = Vec::from_iter(self.survey.properties.iter().map(|property| property.0));
        let (top, first) = (roles.len() as u32, self.standings.len() - roles.len());
        let mut above = closed(self.standings[first..].iter_mut(), top);
        above.push(vec![top]);
        let mut links = hierarchy::direct(&above);
        if self.task.claims.is_some() {
            links = hierarchy::missing(&links, &self.claimed_properties(&roles), top);
        }
        for link in links {
            let terms = &mut self.reasoner.world.graph.theory.terms;
            let axiom = match link {
                Link::Below(r, s) if s > top => {
                    let any = if roles[r as usize].is_data() { terms.any_value() } else { terms.top() };
                    Axiom::Sub(terms.some(roles[r as usize], any), terms.bottom())
                }
                Link::Below(r, s) => Axiom::SubRole(vec![roles[r as usize]], roles[s as usize]),
                Link::Same(r, s) => Axiom::EquivRoles(roles[r as usize], roles[s as usize]),
            };
            self.add(axiom, true)?;
        }
        Ok(())
    }

    /// The pairs of properties that the true claims state. One that they call empty is below the number after `top`.
    fn claimed_properties(&self, roles: &[RoleId]) -> Pairs {
        let (terms, row) = (&self.reasoner.world.graph.theory.terms, |role: RoleId| {
            roles.binary_search(&role).ok().map(|row| row as u32)
        });
        let is_any = |c: ConceptId| terms[c] == Concept::Top || Some(c) == self.any_value();
        let mut pairs = Vec::new();
        for entry in self.entries.iter().filter(|entry| entry.follows()) {
            if let Axiom::EquivRoles(r, s) = entry.axiom {
                pairs.extend(row(r).zip(row(s)).into_iter().flat_map(|(r, s)| [(r, s), (s, r)]));
            } else if let Axiom::SubRole(ref chain, s) = entry.axiom {
                pairs.extend(row(chain[0]).zip(row(s)).filter(|_| chain.len() == 1));
            } else if let Axiom::Sub(c, d) = entry.axiom
                && let (Concept::Some(r, any), Concept::Bottom) = (terms[c], terms[d])
            {
                pairs.extend(row(r).filter(|_| is_any(any)).map(|r| (r, roles.len() as u32 + 1)));
            }
        }
        pairs
    }

    fn any_value(&self) -> Option<ConceptId> {
        let some = self.survey.properties.iter().find(|property| property.0.is_data())?.1;
        self.reasoner.world.graph.theory.terms[some].parts().next()
    }

    /// Each class or individual that the true claims put in a class, and whether one says so outside a conjunction.
    fn claimed(&self, top: u32) -> Vec<(Result<u32, IndividualId>, u32, bool)> {
        let terms = &self.reasoner.world.graph.theory.terms;
        let number = |concept: ConceptId| match terms[concept] {
            Concept::Class(class) => Some(class.0),
            Concept::Top => Some(top),
            Concept::Bottom => Some(top + 1),
            _ => None,
        };
        let (mut pairs, mut conjuncts, mut seen) = (Vec::new(), Vec::new(), FxHashSet::default());
        let true_claims = self.entries.iter().filter(|entry| entry.follows());
        for (question, _) in
            true_claims.flat_map(|entry| &entry.questions).filter(|(question, _)| question.binding.is_none())
        {
            let (subject, right) = match (&question.left[..], question.right) {
                ([], Some(Formula::At(a, right))) => (Some(Err(a)), right),
                (&[Formula::Is(left)], Some(Formula::Is(right))) => (number(left).map(Ok), right),
                _ => continue,
            };
            let Some(subject) = subject else { continue };
            pairs.extend(number(right).map(|class| (subject, class, true)));
            let mut pending = vec![right];
            while let Some(whole) = pending.pop() {
                let Concept::And(c, d) = terms[whole] else { continue };
                for part in [d, c].into_iter().filter(|&part| seen.insert((subject, part))) {
                    conjuncts.extend(number(part).map(|class| (subject, class, false)));
                    pending.push(part);
                }
            }
        }
        if !conjuncts.is_empty() {
            let stated = FxHashSet::from_iter(pairs.iter().map(|&(subject, class, _)| (subject, class)));
            pairs.extend(conjuncts.into_iter().filter(|&(subject, class, _)| !stated.contains(&(subject, class))));
        }
        pairs
    }
}
