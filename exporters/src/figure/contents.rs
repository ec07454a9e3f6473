//! What there is to draw, and whether that is too much.

use std::collections::BTreeSet;

use alcert_checker::data::{
    Argument, Axiom, AxiomId, Concept, Evidence, Formula, IndividualId, Model, ModelId, RoleId, StepId,
};
use alcert_checker::{Certificate, Fault};

use super::condense::condense;
use super::diagram::Diagram;
use crate::notation::Named;
use crate::outline::{self, counted, grouped};

/// The most inferences in a file, and the most claims.
const MAX_FILE: usize = 20_000;
/// The most formulas in all the sequents of a file.
const MAX_FORMULAS: usize = 200_000;
/// The most elements, memberships and edges of a model that is printed.
const MAX_MODEL: usize = 3_000;
/// The axioms of a countermodel are listed if they are this few.
const FEW_AXIOMS: usize = 30;
/// Of a longer list of different individuals, only those are shown that the figure has elsewhere.
const FEW_INDIVIDUALS: usize = 12;

pub(super) struct Contents {
    pub roots: Vec<StepId>,
    pub diagram: Diagram,
    /// The countermodels that are small enough to print.
    pub models: BTreeSet<ModelId>,
    /// The axioms to list, each with whether some of its individuals are left out.
    pub axioms: Vec<(Axiom, bool)>,
    /// Every name in all that, in order.
    pub names: Vec<Named>,
    /// For each concept, whether a sequent has it.
    pub in_trees: Vec<bool>,
}

pub(super) fn too_large(cause: &str) -> Fault {
    let help = "`--condensed` draws fewer inferences, and `--query` picks one claim of many; \
                `--to text`, `--to english` and `--to html` have room for more";
    Fault::new(format!("too large for a figure: {cause}")).with_help(help)
}

impl Contents {
    pub fn new(c: &Certificate, condensed: bool) -> Result<Self, Fault> {
        let roots = outline::roots(c);
        let steps = outline::steps_under(c, &roots, usize::MAX);
        let diagram = if condensed { condense(c, &steps, &roots) } else { Diagram::full(c, &steps) };
        let count = diagram.inferences.len();
        if count > MAX_FILE || c.claims.len() > MAX_FILE {
            let count = counted(count, if condensed { "inference" } else { "step" });
            let claims = counted(c.claims.len(), "claim");
            return Err(too_large(&format!("there are {count} for {claims}, and the limit is {}", grouped(MAX_FILE))));
        }
        let sequents = diagram.inferences.iter().map(|inference| &c.steps[inference.step.index()]);
        let formulas = sequents.flat_map(|step| step.left.iter().chain(&step.right));
        if formulas.clone().count() > MAX_FORMULAS {
            return Err(too_large(&format!("the sequents hold more than {} formulas", grouped(MAX_FORMULAS))));
        }

        let mut models = BTreeSet::from_iter(c.claims.iter().filter_map(|claim| match claim.evidence {
            Evidence::Countermodel(model) => Some(model),
            Evidence::Proof(_) => None,
        }));
        let refuted = !models.is_empty();
        models.retain(|model| size(&c.models[model.index()]) <= MAX_MODEL);
        if refuted && models.is_empty() && c.claims.len() == 1 {
            let limit = grouped(MAX_MODEL);
            return Err(too_large(&format!("the model has more than {limit} elements, memberships and edges")));
        }
        let mut listed = diagram.axioms.clone();
        if refuted && c.axioms.len() <= FEW_AXIOMS {
            listed.extend((0..c.axioms.len()).map(AxiomId::new).filter(|axiom| !diagram.axioms.contains(axiom)));
            if !condensed {
                listed.sort_unstable();
            }
        }

        let mut names = Names { c, found: BTreeSet::new(), seen: vec![false; c.vocabulary.concepts.len()] };
        formulas.for_each(|&formula| names.formula(formula));
        let in_trees = names.seen.clone();
        c.claims.iter().for_each(|claim| names.axiom(&claim.axiom));
        models.iter().for_each(|model| names.model(&c.models[model.index()]));
        let listed = listed.iter().map(|id| &c.axioms[id.index()]);
        let is_long = |axiom: &Axiom| matches!(axiom, Axiom::Different(all) if all.len() > FEW_INDIVIDUALS);
        listed.clone().filter(|axiom| !is_long(axiom)).for_each(|axiom| names.axiom(axiom));
        let axioms = Vec::from_iter(listed.map(|axiom| {
            if !is_long(axiom) {
                return (axiom.clone(), false);
            }
            let is_shown = |&(at, a): &(usize, IndividualId)| at < 3 || names.found.contains(&Named::Individual(a));
            let some = Axiom::Different(axiom.individuals().enumerate().filter(is_shown).map(|it| it.1).collect());
            names.axiom(&some);
            let is_cut = some != *axiom;
            (some, is_cut)
        }));
        Ok(Self { roots, diagram, models, axioms, names: names.found.into_iter().collect(), in_trees })
    }
}

fn size(model: &Model) -> usize {
    let elements = model.elements.iter().map(|it| 1 + it.classes.len() + it.edges.len() + it.loops.len());
    elements.sum::<usize>() + model.individuals.len()
}

struct Names<'a> {
    c: &'a Certificate,
    found: BTreeSet<Named>,
    /// The concepts whose names have been found.
    seen: Vec<bool>,
}

impl Names<'_> {
    fn role(&mut self, role: RoleId) {
        self.found.extend(role.name().map(Named::Role));
    }

    fn formula(&mut self, formula: Formula) {
        self.found.extend(formula.subject().map(Named::Individual));
        let mut pending = vec![formula.concept()];
        while let Some(id) = pending.pop() {
            if std::mem::replace(&mut self.seen[id.index()], true) {
                continue;
            }
            let concept = self.c.vocabulary[id];
            pending.extend(concept.parts());
            self.found.extend(match concept {
                Concept::Class(class) => Some(Named::Class(class)),
                Concept::One(a) => Some(Named::Individual(a)),
                Concept::Data(range) => Some(Named::Range(range)),
                other => other.role().and_then(RoleId::name).map(Named::Role),
            });
        }
    }

    fn axiom(&mut self, axiom: &Axiom) {
        axiom.concepts().for_each(|concept| self.formula(Formula::Is(concept)));
        axiom.roles().into_iter().for_each(|role| self.role(role));
        self.found.extend(axiom.individuals().map(Named::Individual));
        if let Axiom::Rule(rule) = axiom {
            let value = |argument| if let Argument::Value(range) = argument { Some(Named::Value(range)) } else { None };
            self.found.extend(rule.atoms().flat_map(|atom| atom.arguments()).filter_map(value));
        }
    }

    fn model(&mut self, model: &Model) {
        self.found.extend((0..model.individuals.len()).map(|a| Named::Individual(IndividualId::new(a))));
        for element in &model.elements {
            self.found.extend(element.classes.iter().copied().map(Named::Class));
            self.found.extend(element.value.map(Named::Value));
            element.edges.iter().map(|edge| &edge.0).chain(&element.loops).for_each(|&role| self.role(role));
        }
    }
}
