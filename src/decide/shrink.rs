//! Makes a countermodel small enough to read.
//!
//! It keeps what the counterexample and the individuals can reach, and then tries one cut after another: an element, an
//! edge, a class, or two elements made one. A cut stays if the result is still a countermodel. The work is counted in
//! steps, so the result is the same on every machine.

use alcert_checker::data::{
    Axiom, Certificate, Claim, Concept, ConceptId, Element, ElementId, Evidence, Model, ModelId, Vocabulary,
};

use super::closure::close;
use super::evaluate::Evaluator;
use super::roles::Roles;
use crate::budget::{Budget, Stop};

/// The steps that the cuts may take in all.
const STEPS: u64 = 4_000_000;

/// A model of up to this many elements is left unfolded, since an element that plays two parts is harder to follow.
const FEW: usize = 4;

/// A certificate for one claim of a well-formed certificate. If the claim is refuted, its model is made small.
pub(crate) fn shrink(certificate: &Certificate, row: usize) -> Certificate {
    let Certificate { vocabulary, axioms, sources, claims, .. } = certificate;
    let Claim { axiom: claim, evidence: Evidence::Countermodel(id) } = &claims[row] else {
        return crate::certificate::trim::lift(certificate.clone(), claims[row].clone());
    };
    crate::certificate::trim::trim(Certificate {
        vocabulary: vocabulary.clone(),
        axioms: axioms.clone(),
        sources: sources.clone(),
        models: vec![smaller(vocabulary, axioms, claim, &certificate.models[id.index()])],
        claims: vec![Claim { axiom: claim.clone(), evidence: Evidence::Countermodel(ModelId(0)) }],
        ..Certificate::default()
    })
}

/// A countermodel of the claim that is no larger than this one. The counterexample is its element 0.
pub(super) fn smaller(terms: &Vocabulary, axioms: &[Axiom], claim: &Axiom, model: &Model) -> Model {
    let unlimited = Budget::default();
    let found = Evaluator::new(terms, model, &unlimited).and_then(|mut evaluator| evaluator.counterexample(claim));
    let (Ok(Some(start)), Ok(roles)) = (found, Roles::new(terms.roles.len(), axioms, &unlimited)) else {
        return model.clone();
    };
    let model = reachable(model, start);
    let axioms = at_risk(terms, axioms, &model);
    let mut shrinker = Shrinker { terms, axioms, claim, roles, model, budget: unlimited.with_steps(STEPS) };
    while shrinker.round() == Ok(true) {}
    shrinker.model
}

/// The part of a model that `start` and the individuals reach, numbered in the order in which they do.
fn reachable(model: &Model, start: ElementId) -> Model {
    let (mut new, mut order) = (vec![None; model.elements.len()], Vec::new());
    let mut number = |x: ElementId, order: &mut Vec<ElementId>| {
        *new[x.index()].get_or_insert_with(|| {
            order.push(x);
            ElementId::new(order.len() - 1)
        })
    };
    number(start, &mut order);
    let individuals = model.individuals.iter().map(|&x| number(x, &mut order)).collect();
    let mut elements = Vec::new();
    while let Some(old) = order.get(elements.len()).map(|x| &model.elements[x.index()]) {
        let mut edges = Vec::from_iter(old.edges.iter().map(|&(role, y)| (role, number(y, &mut order))));
        edges.sort_unstable();
        elements.push(Element { classes: old.classes.clone(), edges, ..Element::default() });
    }
    Model { elements, individuals, paths: None }
}

/// The axioms that could be false in a model that uses no other classes and roles than this one.
fn at_risk<'a>(terms: &Vocabulary, axioms: &'a [Axiom], model: &Model) -> Vec<&'a Axiom> {
    let (mut classes, mut roles) = (vec![false; terms.classes.len()], vec![false; terms.roles.len()]);
    for element in &model.elements {
        element.classes.iter().for_each(|class| classes[class.index()] = true);
        element.edges.iter().for_each(|(role, _)| roles[role.name().expect("a role of ALC has a name")] = true);
    }
    // For each concept, whether it may have a member, and whether it may lack one.
    let mut may: Vec<[bool; 2]> = Vec::with_capacity(terms.concepts.len());
    for &concept in &terms.concepts {
        let of = |c: ConceptId| may[c.index()];
        may.push(match concept {
            Concept::Top => [true, false],
            Concept::Bottom | Concept::Marker => [false, true],
            Concept::Class(class) => [classes[class.index()], true],
            Concept::Not(c) => [of(c)[1], of(c)[0]],
            Concept::And(c, d) => [of(c)[0] && of(d)[0], of(c)[1] || of(d)[1]],
            Concept::Or(c, d) => [of(c)[0] || of(d)[0], of(c)[1] && of(d)[1]],
            Concept::Some(r, c) => [roles[r.name().expect("a role of ALC has a name")] && of(c)[0], true],
            Concept::All(r, c) => [true, roles[r.name().expect("a role of ALC has a name")] && of(c)[1]],
            _ => unreachable!("only ALC comes here"),
        });
    }
    let breakable = |c: usize, d: usize| may[c][0] && may[d][1];
    let at_risk = |axiom: &&Axiom| match **axiom {
        Axiom::Sub(c, d) => breakable(c.index(), d.index()),
        Axiom::Equiv(c, d) => breakable(c.index(), d.index()) || breakable(d.index(), c.index()),
        Axiom::Member(..) | Axiom::Related(..) => true,
        Axiom::SubRole(..) | Axiom::EquivRoles(..) => false,
        _ => unreachable!("only ALC comes here"),
    };
    axioms.iter().filter(at_risk).collect()
}

struct Shrinker<'a> {
    terms: &'a Vocabulary,
    axioms: Vec<&'a Axiom>,
    claim: &'a Axiom,
    roles: Roles,
    model: Model,
    budget: Budget,
}

/// What a cut must lessen.
fn size(model: &Model) -> (usize, usize) {
    (model.elements.len(), model.elements.iter().map(|element| element.classes.len() + element.edges.len()).sum())
}

impl Shrinker<'_> {
    /// Tries every cut once, and tells whether any stayed.
    fn round(&mut self) -> Result<bool, Stop> {
        let before = size(&self.model);
        self.each_element(|shrinker, x| shrinker.replace(x, None).map(drop))?;
        self.each_element(|shrinker, x| {
            let twins = (0..x.0).map(ElementId).filter(|_| shrinker.model.elements.len() > FEW);
            for twin in Vec::from_iter(twins) {
                if shrinker.replace(x, Some(twin))? {
                    break;
                }
            }
            Ok(())
        })?;
        self.each_element(|shrinker, x| {
            let Element { classes, edges, .. } = shrinker.model.elements[x.index()].clone();
            let count = shrinker.model.elements.len();
            for edge in edges {
                if shrinker.model.elements.len() == count {
                    shrinker.attempt(|model| model.elements[x.index()].edges.retain(|&other| other != edge))?;
                }
            }
            for class in classes {
                if shrinker.model.elements.len() == count {
                    shrinker.attempt(|model| model.elements[x.index()].classes.retain(|&other| other != class))?;
                }
            }
            Ok(())
        })?;
        Ok(size(&self.model) < before)
    }

    fn each_element(&mut self, mut cut: impl FnMut(&mut Self, ElementId) -> Result<(), Stop>) -> Result<(), Stop> {
        let mut row = 0;
        while row < self.model.elements.len() {
            let count = self.model.elements.len();
            cut(self, ElementId::new(row))?;
            row += usize::from(self.model.elements.len() == count);
        }
        Ok(())
    }

    /// Tries to lead the edges into `x` to another element, or nowhere.
    fn replace(&mut self, x: ElementId, twin: Option<ElementId>) -> Result<bool, Stop> {
        self.budget.spend(1 + self.model.individuals.len() as u64 / 8)?;
        if x.0 == 0 || self.model.individuals.contains(&x) {
            return Ok(false);
        }
        self.attempt(|model| {
            for Element { edges, .. } in &mut model.elements {
                edges.retain_mut(|(_, y)| *y != x || twin.map(|twin| *y = twin).is_some());
            }
        })
    }

    fn attempt(&mut self, cut: impl FnOnce(&mut Model)) -> Result<bool, Stop> {
        let before = size(&self.model);
        self.budget.spend((16 * before.0 + 2 * before.1) as u64)?;
        let mut model = self.model.clone();
        cut(&mut model);
        let mut model = reachable(&model, ElementId(0));
        close(&mut model.elements, &self.roles, &self.budget)?;
        let mut evaluator = Evaluator::new(self.terms, &model, &self.budget)?;
        let stays = size(&model) < before
            && evaluator.counterexample(self.claim)? == Some(ElementId(0))
            && evaluator.satisfies(self.axioms.iter().copied())?;
        if stays {
            self.model = model;
        }
        Ok(stays)
    }
}
