//! Proves again, with left-recursive role chains unrolled, the goals whose proofs met a star. See `chains`.

use alcert_checker::data::{Axiom, AxiomId, Handles, Name, StepId, Table, Vocabulary};

use super::reasoner::Reasoner;
use crate::budget::{Budget, Stop};
use crate::certificate::build::Builder;
use crate::certificate::trim::cited;
use crate::decide::normalise::{Reach, Settings};
use crate::decide::proof::{Prover, Question};
use crate::syntax::terms::Terms;

/// The longest path along a left-recursive chain that a proof may follow is 2 to this power.
const DOUBLINGS: u32 = 16;

/// Replaces each proof that rests on a step of `starred`. Only the axioms that those proofs cite are used again.
pub(super) fn unstar(
    builder: &mut Builder,
    axioms: &[Axiom],
    questions: &[&Question],
    proofs: &mut [Result<StepId, Stop>],
    starred: &[StepId],
    settings: Settings,
    budget: &Budget,
) {
    let tainted = resting_on(builder, starred);
    let mut open = Vec::from_iter(questions.iter().copied().zip(proofs));
    open.retain(|(_, proof)| matches!(proof, Ok(step) if tainted[step.index()]));
    let cited = cited(&builder.steps, axioms.len(), open.iter().filter_map(|(_, proof)| proof.as_ref().ok().copied()));
    let mut asked = Vec::from_iter(open.iter().map(|(question, _)| (*question).clone()));
    let (terms, axioms) = narrowed(&builder.terms, axioms, &cited, &mut asked);
    let mut open = Vec::from_iter(asked.into_iter().zip(open.into_iter().map(|(_, proof)| proof)));
    let mut attempt = |times: u32| -> Result<bool, Stop> {
        let settings = Settings { reach: Reach { unroll: Some(times), ..settings.reach }, ..settings };
        let (asked, keep) = (open.iter().map(|(question, _)| question), |id: AxiomId| cited[id.index()]);
        let mut reasoner = Reasoner::new(terms.clone(), &axioms, keep, asked, Vec::new(), settings, budget)?;
        let reasons: Vec<_> =
            open.iter().map(|(question, _)| reasoner.prove(question, budget)).collect::<Result<_, _>>()?;
        let world = &mut reasoner.world;
        let mut own = Builder::new(std::mem::take(&mut world.graph.theory.terms));
        let mut prover = Prover::new(&mut own, &world.graph.theory, &world.individuals, budget);
        let (mut reasons, first) = (reasons.into_iter(), builder.steps.len());
        open.retain_mut(|(question, proof)| {
            let moved = |reason| prover.prove(question, &reason).map(|step| StepId::new(first + step.index()));
            reasons.next().flatten().map(moved).map(|step| **proof = step).is_none()
        });
        builder.append(own, 0);
        Ok(open.is_empty())
    };
    let ended = (0..=DOUBLINGS).map(|power| attempt(1 << power)).find(|result| *result != Ok(false));
    let too_long = || Stop::GaveUp("the proof follows a role chain too far to be written down".to_owned());
    let stop = ended.and_then(Result::err).unwrap_or_else(too_long);
    open.into_iter().for_each(|(_, proof)| *proof = Err(stop.clone()));
}

/// A table with just the concepts of the cited axioms and of the questions, which are moved to it. Names keep their rows,
/// but classes lose their text. Of the other axioms, only those without concepts may be read afterwards.
fn narrowed(all: &Terms, axioms: &[Axiom], cited: &[bool], questions: &mut [Question]) -> (Terms, Vec<Axiom>) {
    let (Vocabulary { classes, roles, individuals, concepts, ranges }, mut axioms) = (&all.vocabulary, axioms.to_vec());
    let mut each_concept = |f: &mut dyn FnMut(usize) -> usize| {
        let f = &mut |table, row| if table == Table::Concept { f(row) } else { row };
        axioms.iter_mut().zip(cited).filter(|it| *it.1).for_each(|(axiom, _)| axiom.rename(f));
        for question in questions.iter_mut() {
            question.left.iter_mut().chain(&mut question.right).for_each(|formula| formula.rename(f));
            question.binding.rename(f);
        }
    };
    let mut needed = vec![false; concepts.len()];
    each_concept(&mut |row| {
        needed[row] = true;
        row
    });
    for (row, concept) in concepts.iter().enumerate().rev() {
        concept.parts().for_each(|part| needed[part.index()] |= needed[row]);
    }
    let (roles, individuals, ranges) = (roles.clone(), individuals.clone(), ranges.clone());
    let classes = vec![Name { id: String::new(), label: None }; classes.len()];
    let mut terms = Terms::new(Vocabulary { classes, roles, individuals, concepts: Vec::new(), ranges });
    let mut rows = vec![0_u32; concepts.len()];
    for (row, mut concept) in concepts.iter().copied().enumerate().filter(|&(row, _)| needed[row]) {
        concept.rename(&mut |table, old| if table == Table::Concept { rows[old] as usize } else { old });
        rows[row] = terms.intern(concept).0;
    }
    each_concept(&mut |row| rows[row] as usize);
    (terms, axioms)
}

/// For each step, whether it rests on one of these.
fn resting_on(builder: &Builder, starred: &[StepId]) -> Vec<bool> {
    let mut tainted = vec![false; builder.steps.len()];
    starred.iter().for_each(|step| tainted[step.index()] = true);
    for (row, step) in builder.steps.iter().enumerate() {
        tainted[row] |= step.from.iter().any(|premise| tainted[premise.index()]);
    }
    tainted
}
