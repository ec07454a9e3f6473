//! Proves again, with left-recursive role chains unrolled, the goals whose proofs met a star. See `chains`.

use alcert_checker::data::{Axiom, AxiomId, StepId};

use super::reasoner::Reasoner;
use crate::budget::{Budget, Stop};
use crate::certificate::build::Builder;
use crate::certificate::trim::cited;
use crate::decide::normalise::{Reach, Settings};
use crate::decide::proof::{Prover, Question};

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
    let mut attempt = |times: u32| -> Result<bool, Stop> {
        let settings = Settings { reach: Reach { unroll: Some(times), ..settings.reach }, ..settings };
        let (asked, keep) = (open.iter().map(|(question, _)| *question), |id: AxiomId| cited[id.index()]);
        let mut reasoner = Reasoner::new(builder.terms.clone(), axioms, keep, asked, Vec::new(), settings, budget)?;
        let reasons: Vec<_> =
            open.iter().map(|(question, _)| reasoner.prove(question, budget)).collect::<Result<_, _>>()?;
        let world = &mut reasoner.world;
        builder.terms = std::mem::take(&mut world.graph.theory.terms);
        let mut prover = Prover::new(builder, &world.graph.theory, &world.individuals, budget);
        let mut reasons = reasons.into_iter();
        open.retain_mut(|(question, proof)| {
            reasons.next().flatten().map(|reason| **proof = prover.prove(question, &reason)).is_none()
        });
        Ok(open.is_empty())
    };
    let ended = (0..=DOUBLINGS).map(|power| attempt(1 << power)).find(|result| *result != Ok(false));
    let too_long = || Stop::GaveUp("the proof follows a role chain too far to be written down".to_owned());
    let stop = ended.and_then(Result::err).unwrap_or_else(too_long);
    open.into_iter().for_each(|(_, proof)| *proof = Err(stop.clone()));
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
