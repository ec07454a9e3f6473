//! The leaves that the connection prover is given as axioms, so that it reaches all of OWL 2 DL.
//!
//! The connection calculus has ALC, assertions, role inclusions and inverses. To it, counting, nominals and data are
//! atoms. Where a sequent proof uses a rule about those, the first conclusion from there on that a statement can express
//! becomes an axiom, and keeps its steps. The prover then finds the rest of the proof by itself.

use alcert_checker::data::{
    Axiom, Certificate, Concept, ConceptId, Evidence, Formula, Handles, IndividualId, Range, Rule, Side, Step, StepId,
    Table, Vocabulary,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::derivation::Line;
use super::proof::{ConnectionProof, Leaf};
use super::tree::Label;
use crate::certificate::build::{Builder, side_of};
use crate::syntax::import::Target;
use crate::syntax::problem::Problem;
use crate::syntax::renumber::Rows;
use crate::syntax::terms::Terms;

/// Where a concept may stand.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    /// In a statement.
    Statement,
    /// In a matrix: it has `★`.
    Matrix,
    /// Under a data role: it is a data range.
    Filler,
    /// Only in a sequent.
    Sequent,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    /// The connection prover can make this step from its premises.
    Own,
    Leaf,
    /// It cannot, and no statement says what the sequent does.
    Within,
}

struct Cutter {
    builder: Builder,
    reach: Vec<Reach>,
    /// For a formula about a named individual on one side of a sequent, a step that cuts it away.
    settled: FxHashMap<(bool, Formula), StepId>,
}

/// The problem of a proof's one claim, with the leaves that it needs. There is none if the claim itself would be one.
pub(crate) fn pose(certificate: &Certificate) -> Option<ConnectionProof> {
    let Certificate { vocabulary, axioms, sources, steps, claims, .. } = certificate;
    let Evidence::Proof(last) = &claims[0].evidence else { return None };
    let mut cutter = Cutter::new(vocabulary, steps);
    let mut standings = Vec::new();
    for step in steps {
        let own = cutter.is_own(step) && step.from.iter().all(|p| standings[p.index()] != Standing::Within);
        standings.push(match cutter.subject(step) {
            _ if own => Standing::Own,
            Some(_) => Standing::Leaf,
            None => Standing::Within,
        });
    }
    let any_half = |standing| last.iter().any(|step| standings[step.index()] == standing);
    if any_half(Standing::Within) || !any_half(Standing::Own) {
        return None;
    }
    let (mut needed, mut known) = (FxHashSet::from_iter(last.iter().copied()), FxHashSet::default());
    for row in (0..steps.len()).rev().filter(|&row| standings[row] == Standing::Own) {
        if needed.contains(&StepId::new(row)) {
            needed.extend(&steps[row].from);
        }
    }
    let rows =
        (0..steps.len()).map(StepId::new).filter(|id| needed.contains(id) && standings[id.index()] == Standing::Leaf);
    let mut leaves = Vec::from_iter(rows.filter_map(|id| cutter.leaf(id)));
    leaves.retain(|leaf| known.insert(leaf.axiom.clone()));
    if known.contains(&claims[0].axiom) {
        return None;
    }
    let Builder { terms, steps } = cutter.builder;
    let problem = Problem {
        vocabulary: terms.vocabulary,
        axioms: axioms.clone(),
        sources: sources.clone(),
        query: claims[0].axiom.clone(),
    };
    Some(with_leaves(problem, steps, leaves))
}

/// The problem of a proof with only the leaves that its derivations use, if they do not use all.
pub(crate) fn without_unused(proof: &ConnectionProof) -> Option<ConnectionProof> {
    proof.leaves.first()?;
    let (trees, mut used) = (proof.trees().ok()?.1, vec![false; proof.axioms().count()]);
    for (tree, derivation) in trees.iter().zip(&proof.derivations) {
        let served = derivation.chains.iter().map(|chain| chain.serves);
        let places = derivation.lines.iter().flat_map(Line::places).chain(served);
        places.filter_map(|place| tree[place.at].axiom).for_each(|axiom| used[axiom.index()] = true);
    }
    let leaves = proof.leaves.iter().zip(&used[proof.problem.axioms.len()..]).filter(|pair| *pair.1);
    let leaves = Vec::from_iter(leaves.map(|pair| pair.0.clone()));
    (leaves.len() < proof.leaves.len()).then(|| with_leaves(proof.problem.clone(), proof.steps.clone(), leaves))
}

/// The leaves of a proof, given to a problem that has its axioms and more.
pub(crate) fn widen(proof: &ConnectionProof, mut whole: Problem) -> Option<ConnectionProof> {
    let mut target = Target::new(Terms::new(whole.vocabulary));
    let mut import = target.import(&proof.problem.vocabulary);
    let rows: FxHashMap<&Axiom, usize> = whole.axioms.iter().zip(0..).collect();
    let rows = proof.problem.axioms.iter().map(|axiom| rows.get(&import.axiom(axiom)).copied());
    let (rows, mut steps) = (rows.collect::<Option<Vec<usize>>>()?, proof.steps.clone());
    steps.rename(&mut |table, row| if table == Table::Axiom { rows[row] } else { import.row(table, row) });
    let leaves = proof.leaves.iter().map(|leaf| Leaf { axiom: import.axiom(&leaf.axiom), step: leaf.step }).collect();
    whole.vocabulary = target.terms.vocabulary;
    Some(ConnectionProof { leaves, steps, ..ConnectionProof::of(whole) })
}

/// Keeps just the steps that the leaves need.
fn with_leaves(problem: Problem, steps: Vec<Step>, mut leaves: Vec<Leaf>) -> ConnectionProof {
    let mut needed = vec![false; steps.len()];
    leaves.iter().for_each(|leaf| needed[leaf.step.index()] = true);
    for (row, step) in steps.iter().enumerate().rev() {
        if needed[row] {
            step.from.iter().for_each(|premise| needed[premise.index()] = true);
        }
    }
    let rows = Rows::new(&needed);
    let mut steps = Vec::from_iter(rows.filter(steps));
    let cited = steps.iter_mut().flat_map(|step| &mut step.from).chain(leaves.iter_mut().map(|leaf| &mut leaf.step));
    cited.for_each(|id| *id = StepId(rows.of(id.0)));
    ConnectionProof { leaves, steps, ..ConnectionProof::of(problem) }
}

fn formulas(step: &Step) -> impl Iterator<Item = (Side, Formula)> + '_ {
    [Side::Left, Side::Right].into_iter().flat_map(|side| side_of(step, side).iter().map(move |&f| (side, f)))
}

impl Cutter {
    fn new(terms: &Vocabulary, steps: &[Step]) -> Self {
        let mut reach: Vec<Reach> = Vec::new();
        for &concept in &terms.concepts {
            let parts = concept.parts().map(|part| reach[part.index()]).max().unwrap_or(Reach::Statement);
            reach.push(match concept {
                Concept::Top | Concept::Bottom | Concept::Class(_) | Concept::One(_) => Reach::Statement,
                Concept::Marker => Reach::Matrix,
                Concept::Itself | Concept::Via(_) => Reach::Sequent,
                Concept::Data(range) if matches!(terms.ranges[range.index()], Range::Any(_)) => Reach::Sequent,
                Concept::Data(_) => Reach::Filler,
                Concept::Some(_, c) if terms[c] == Concept::Itself => Reach::Statement,
                Concept::Some(..) | Concept::All(..) | Concept::AtLeast(..) if parts == Reach::Filler => {
                    Reach::Statement
                }
                Concept::Some(..) | Concept::All(..) | Concept::AtLeast(..) => parts,
                Concept::Not(_) | Concept::And(..) | Concept::Or(..) => parts,
            });
        }
        let mut settled = FxHashMap::default();
        for (row, step) in steps.iter().enumerate().filter(|(_, step)| step.left.len() + step.right.len() == 1) {
            for (side, formula) in formulas(step).filter(|(_, formula)| formula.subject().is_some()) {
                settled.entry((side == Side::Right, formula)).or_insert(StepId::new(row));
            }
        }
        Self { builder: Builder { terms: Terms::new(terms.clone()), steps: steps.to_vec() }, reach, settled }
    }

    fn settles(&self, (side, formula): (Side, Formula)) -> Option<StepId> {
        self.settled.get(&(side == Side::Left, formula)).copied()
    }

    /// Whether the connection method looks into a restriction, which may be negated.
    fn opens(&self, concept: ConceptId) -> bool {
        let terms = &self.builder.terms.vocabulary;
        let top = if let Concept::Not(inner) = terms[concept] { inner } else { concept };
        !matches!(Label::of(terms, top), Label::Atom(_))
    }

    fn is_own(&self, step: &Step) -> bool {
        // What is said of a named individual never reaches a witness of the connection calculus.
        let passes_nothing =
            || formulas(&self.builder[step.from[0]]).all(|f| f.1.subject().is_none() || self.settles(f).is_some());
        let opens = step.on.is_some_and(|on| self.opens(on.concept()));
        let by_rule = match step.rule {
            Rule::LAnd | Rule::RAnd | Rule::LNotAnd | Rule::RNotAnd | Rule::LNotNot | Rule::RNotNot => true,
            Rule::LOr | Rule::ROr | Rule::LNotOr | Rule::RNotOr | Rule::Cut | Rule::Weaken => true,
            Rule::Same | Rule::SameNot | Rule::LClash | Rule::RClash | Rule::LBottom | Rule::RTop => true,
            Rule::Axiom(_) | Rule::Assertion(_) => true,
            Rule::RAll | Rule::LSome | Rule::LNotAll | Rule::RNotSome => opens && passes_nothing(),
            Rule::Instantiate(_) => passes_nothing(),
            Rule::LAllEdge(_) | Rule::LNotSomeEdge(_) | Rule::RSomeEdge(_) | Rule::RNotAllEdge(_) => opens,
            Rule::RoleAxiom(_) => formulas(step).all(|(_, f)| self.opens(f.concept())),
            Rule::Return => step.right.iter().all(|f| self.opens(f.concept())),
            Rule::Turn | Rule::Fewer(_) | Rule::Add | Rule::Split | Rule::Along | Rule::Switch => false,
            Rule::SubVia(_) | Rule::Apart(_) | Rule::Name | Rule::Single | Rule::Equal | Rule::Distinct(_) => false,
            Rule::Loop | Rule::LoopBack | Rule::Home | Rule::Anywhere | Rule::Enumerate => false,
            Rule::Values | Rule::Size | Rule::Instance(_) | Rule::Generic => false,
        };
        by_rule && formulas(step).all(|(_, formula)| self.reach[formula.concept().index()] <= Reach::Matrix)
    }

    /// The one subject of a sequent that a statement can express, once what is settled of others has been cut away.
    fn subject(&self, step: &Step) -> Option<Option<IndividualId>> {
        let first = formulas(step).next().and_then(|(_, formula)| formula.subject());
        let mixed = formulas(step).any(|(_, formula)| formula.subject() != first);
        let open = || formulas(step).filter(|&f| !mixed || self.settles(f).is_none()).map(|(_, formula)| formula);
        let subject = open().next().and_then(Formula::subject);
        open().all(|f| f.subject() == subject && self.reach[f.concept().index()] == Reach::Statement).then_some(subject)
    }

    /// The statement of a step, with the steps that lead from its sequent to that of a claim.
    fn leaf(&mut self, mut id: StepId) -> Option<Leaf> {
        let step = self.builder[id].clone();
        let subject = self.subject(&step)?;
        for (side, formula) in formulas(&step).filter(|(_, formula)| formula.subject() != subject) {
            let unit = self.settles((side, formula))?;
            id = if side == Side::Left {
                self.builder.cut(unit, formula, id)
            } else {
                self.builder.cut(id, formula, unit)
            };
        }
        let Some(individual) = subject else {
            let (id, sub) = self.gather(id, Side::Left, None);
            let (step, sup) = self.gather(id, Side::Right, None);
            return Some(Leaf { axiom: Axiom::Sub(sub, sup), step });
        };
        for formula in self.builder[id].left.clone() {
            let either = self.builder.clash(Side::Right, formula);
            id = self.builder.cut(either, formula, id);
        }
        let (step, concept) = self.gather(id, Side::Right, subject);
        Some(Leaf { axiom: Axiom::Member(individual, concept), step })
    }

    /// Joins one side of a sequent into one concept.
    fn gather(&mut self, mut id: StepId, side: Side, subject: Option<IndividualId>) -> (StepId, ConceptId) {
        let (builder, left) = (&mut self.builder, side == Side::Left);
        let mut concepts = Vec::from_iter(side_of(&builder[id], side).iter().map(|formula| formula.concept()));
        let Some(mut whole) = concepts.pop() else {
            let none = if left { builder.terms.top() } else { builder.terms.bottom() };
            let added = [Formula::new(subject, none)];
            return (if left { builder.weaken(id, &added, &[]) } else { builder.weaken(id, &[], &added) }, none);
        };
        for concept in concepts.into_iter().rev() {
            whole = if left { builder.terms.and(concept, whole) } else { builder.terms.or(concept, whole) };
            id = builder.reduce(side, Formula::new(subject, whole), &[id]);
        }
        (id, whole)
    }
}
