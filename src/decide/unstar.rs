//! Proves again, with left-recursive role chains unrolled, the goals whose proofs met a star. See `chains`.

use alcert_checker::data::{Axiom, StepId};

use super::chains::Reach;
use super::clauses::Settings;
use super::proof::Prover;
use super::reasoner::{Reasoner, Reply};
use crate::budget::{Budget, Stop};
use crate::certificate::build::Builder;
use crate::syntax::problem::Goal;

/// The longest path along a left-recursive chain that a proof may follow is 2 to this power.
const DOUBLINGS: u32 = 16;

/// Replaces each proof that rests on a step of `starred`. Only the axioms that those proofs cite are used again.
pub(super) fn unstar(
    builder: &mut Builder,
    axioms: &[Axiom],
    proofs: &mut [(Goal, Result<StepId, Stop>)],
    starred: &[StepId],
    settings: Settings,
    budget: &Budget,
) {
    let tainted = resting_on(builder, starred);
    let mut open =
        Vec::from_iter(proofs.iter_mut().filter(|(_, proof)| matches!(proof, Ok(step) if tainted[step.index()])));
    let cited = crate::certificate::trim::cited(
        &builder.steps,
        axioms.len(),
        open.iter().filter_map(|(_, proof)| proof.clone().ok()),
    );
    let mut attempt = |times: u32| -> Result<bool, Stop> {
        let settings = Settings { reach: Reach { unroll: Some(times), ..settings.reach }, ..settings };
        let goals = open.iter().map(|(goal, _)| *goal);
        let mut reasoner = Reasoner::new(&mut builder.terms, axioms, |id| cited[id.index()], goals, settings, budget)?;
        let mut reasons = Vec::new();
        for (goal, _) in &open {
            reasons.push(match reasoner.ask(*goal, true, budget)? {
                Reply::Follows(reason) => Some(reason),
                Reply::Element(_) => reasoner.inconsistency(budget)?,
                Reply::Individuals => None,
            });
        }
        let mut prover = Prover::new(builder, &reasoner.graph, &reasoner.individuals, budget);
        let mut reasons = reasons.into_iter();
        open.retain_mut(|(goal, proof)| {
            reasons.next().flatten().map(|reason| *proof = prover.prove(*goal, &reason)).is_none()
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
