//! Goes through arrangements of the individuals until everything is settled.
//!
//! The first assumes nothing, and takes in a counterexample or a witness for all that it can. Each later one assumes
//! that the first thing which is still open fails. That gives a proof, or one more model, which again takes in all that
//! it can. Without nominals the first is enough for all classes.

use alcert_checker::data::{ClassId, IndividualId, ModelId, with_truth};

use super::reasoner::{Reply, is_ground};
use super::survey::Finding;
use super::{Run, Status, report};
use crate::budget::Stop;
use crate::decide::model::{self, Draft};
use crate::decide::proof::Reason;
use crate::decide::search::{NodeId, World};
use crate::decide::solver::Lit;

/// What an arrangement is made to show.
#[derive(Clone, Copy, Debug)]
enum Test {
    Consistency,
    /// That this question of this entry fails.
    Question(usize, usize),
    /// That a standing has a member, or one that lacks its last candidate.
    Standing(usize),
    Type(IndividualId, ClassId),
}

/// What is still open, and what the last arrangement has for it.
#[derive(Default)]
struct Pending {
    entries: Vec<usize>,
    standings: Vec<usize>,
    /// How many of the first of each have been settled since the last model.
    done: [usize; 2],
    /// The literals that would refute the open claims about individuals.
    preferred: Vec<Lit>,
    refuting: Vec<(usize, NodeId)>,
    findings: Vec<(usize, Finding)>,
}

impl Run<'_> {
    /// Settles the entries, and the standings in these rows.
    pub(super) fn explore(&mut self, standings: Vec<usize>) -> Result<(), Stop> {
        let mut pending = Pending { standings, ..Pending::default() };
        pending.entries.extend((0..self.entries.len()).filter(|&row| self.entries[row].is_pending()));
        let alone = self.entries.len() == 1 && !self.task.complete && is_ground(&self.entries[0].questions[0].0);
        let mut next = if alone { self.next_test(&mut pending) } else { Some(Test::Consistency) };
        while let Some(test) = next.filter(|_| self.task.complete || !pending.entries.is_empty()) {
            let assumptions = self.assumptions(test)?;
            let outcome = self.arrange(&assumptions, &mut pending);
            if outcome.is_err() {
                self.keep_what_follows(&mut pending);
            }
            match outcome? {
                Some(core) if self.reasoner.world.individuals.solver.log.lits(core).is_empty() => {
                    self.clash = Some(Reason::Ground(core));
                    return Ok(());
                }
                Some(core) => self.proved(test, Reason::Ground(core)),
                None => self.take_model(test, &mut pending)?,
            }
            next = self.next_test(&mut pending);
        }
        Ok(())
    }

    fn next_test(&mut self, pending: &mut Pending) -> Option<Test> {
        let [entries, standings] = &mut pending.done;
        *entries += pending.entries[*entries..].iter().take_while(|&&row| !self.entries[row].is_pending()).count();
        *standings +=
            pending.standings[*standings..].iter().take_while(|&&row| self.standings[row].is_settled()).count();
        let question =
            |&row: &usize| Some(Test::Question(row, self.entries[row].questions.iter().position(|q| q.1.is_none())?));
        let test = pending.entries.get(*entries).and_then(question);
        let test = test.or(pending.standings.get(*standings).map(|&row| Test::Standing(row)));
        test.or_else(|| self.types.as_mut()?.next_open().map(|(a, class)| Test::Type(a, class)))
    }

    fn assumptions(&mut self, test: Test) -> Result<Vec<Lit>, Stop> {
        let world = &mut self.reasoner.world;
        Ok(match test {
            Test::Consistency => Vec::new(),
            Test::Question(row, number) => self.reasoner.denial(&self.entries[row].questions[number].0),
            Test::Standing(row) => {
                let standing = &self.standings[row];
                let candidate = standing.open.as_ref().and_then(|open| open.last().copied());
                let label = self.survey.test(world, standing, candidate, self.budget)?;
                label.into_iter().map(|lit| world.individuals.at(None, lit)).collect()
            }
            Test::Type(a, class) => vec![world.individuals.at(Some(a), !Lit::of(self.survey.classes[class.index()]))],
        })
    }

    fn proved(&mut self, test: Test, reason: Reason) {
        match test {
            Test::Consistency => self.clash = Some(reason),
            Test::Question(row, number) => self.entries[row].questions[number].1 = Some(reason),
            Test::Standing(row) => {
                let standing = &mut self.standings[row];
                standing.empty = standing.open.is_none();
                standing.above.extend(standing.open.as_mut().and_then(Vec::pop));
            }
            Test::Type(..) => self.types.iter_mut().for_each(|types| types.proved()),
        }
    }

    /// Arranges the individuals, with an element for all that is open and can have one.
    fn arrange(
        &mut self,
        assumptions: &[Lit],
        pending: &mut Pending,
    ) -> Result<Option<crate::decide::solver::Fact>, Stop> {
        let Self { reasoner, entries, survey, standings, task, budget, .. } = self;
        let Pending { entries: open, standings: unsettled, preferred, refuting, findings, .. } = pending;
        let shared = entries.len() > 1 || task.complete;
        let gather = |world: &mut World| {
            refuting.clear();
            findings.clear();
            for &row in open.iter() {
                let entry = &mut entries[row];
                for (question, reason) in
                    entry.questions.iter_mut().filter(|q| q.1.is_none() && matches!(entry.status, Status::Open))
                {
                    match super::reasoner::ask(world, question, shared, budget)? {
                        Reply::Follows(found) => *reason = Some(found),
                        Reply::Element(node) => {
                            refuting.push((row, node));
                            break;
                        }
                        Reply::Elsewhere => {}
                    }
                }
            }
            for (done, &row) in unsettled.iter().enumerate().filter(|(_, row)| !standings[**row].is_settled()) {
                report(task, standings.len(), 1, [done, unsettled.len()]);
                findings.push((row, survey.examine(world, &standings[row], budget)?));
            }
            Ok(roots(refuting, findings))
        };
        reasoner.world.arrange(assumptions, preferred, budget, gather)
    }

    /// After a limit has struck, keeps the subsumptions that were found. They hold in any arrangement.
    fn keep_what_follows(&mut self, pending: &mut Pending) {
        let is_final = self.reasoner.world.graph.theory.terms.vocabulary.individuals.is_empty();
        for (row, finding) in pending.findings.drain(..) {
            let standing = &mut self.standings[row];
            standing.above.extend(finding.above);
            standing.above.sort_unstable();
            standing.above.dedup();
            standing.empty |= finding.empty;
            standing.open = finding.open.filter(|_| is_final);
        }
    }

    /// Makes a model of the present arrangement, and settles by it what it can.
    fn take_model(&mut self, test: Test, pending: &mut Pending) -> Result<(), Stop> {
        let (world, id) = (&mut self.reasoner.world, ModelId::new(self.models.len()));
        let mut roots = roots(&pending.refuting, &pending.findings);
        // Nodes that were made together are alike, and the kernel is quicker where like elements are neighbours.
        roots.sort_unstable();
        let draft = match model::build(world, &roots, self.task.axioms, self.doubt.as_ref(), self.budget) {
            Ok(draft) => draft,
            Err(stop) => {
                self.keep_what_follows(pending);
                return Err(stop);
            }
        };
        for (row, finding) in pending.findings.drain(..) {
            let standing = &mut self.standings[row];
            match standing.above.is_empty() {
                true => standing.above = finding.above,
                false => standing.above.extend(finding.above),
            }
            (standing.empty, standing.open) = (finding.empty, finding.open);
            standing.witnesses.extend(finding.nodes.iter().map(|&node| (id, draft.element(node))));
        }
        self.types.iter_mut().for_each(|types| types.observe(world));
        self.refute(test, pending, &draft, id);
        self.models.push(draft.model);

        pending.entries.retain(|&row| self.entries[row].is_pending());
        pending.standings.retain(|&row| !self.standings[row].is_settled());
        pending.done = [0; 2];
        pending.preferred.clear();
        for (question, _) in pending.entries.iter().flat_map(|&row| &self.entries[row].questions) {
            if is_ground(question) && question.left.is_empty() {
                pending.preferred.extend(self.reasoner.denial(question));
            }
        }
        for (a, class) in self.types.iter().flat_map(|types| types.open()) {
            pending
                .preferred
                .push(self.reasoner.world.individuals.at(Some(a), !Lit::of(self.survey.classes[class.index()])));
        }
        Ok(())
    }

    /// Marks the claims that a model refutes. Of a claim about individuals, and where there is a doubt, it asks the kernel.
    fn refute(&mut self, test: Test, pending: &Pending, draft: &Draft, id: ModelId) {
        let is_doubtful = |row: &usize| {
            self.doubt.is_some() || draft.model.paths.is_none() || self.entries[*row].axiom.concepts().next().is_none()
        };
        let (mut doubtful, sure): (Vec<usize>, Vec<usize>) =
            pending.refuting.iter().map(|pair| pair.0).partition(is_doubtful);
        let mut owed = doubtful.clone();
        owed.extend(if let Test::Question(row, _) = test { Some(row) } else { None });
        let about_individuals =
            |&&row: &&usize| self.entries[row].is_pending() && is_ground(&self.entries[row].questions[0].0);
        doubtful.extend(pending.entries.iter().filter(about_individuals));
        let mut refuted = sure;
        if !doubtful.is_empty() {
            // If the model is too large to evaluate, the claims that are left stay open or unknown.
            _ = with_truth(
                &self.reasoner.world.graph.theory.terms.vocabulary,
                self.task.axioms,
                &draft.model,
                |truth| {
                    for row in doubtful {
                        refuted.extend(truth.counterexample(&self.entries[row].axiom)?.map(|_| row));
                    }
                    Ok(())
                },
            );
        }
        refuted.into_iter().for_each(|row| self.entries[row].status = Status::Refuted(id));
        for row in owed.into_iter().filter(|&row| self.entries[row].is_pending()).collect::<Vec<_>>() {
            let unrefuted = || Stop::GaveUp("the search found neither a proof nor a countermodel".to_owned());
            self.entries[row].status = Status::Unknown(self.doubt.clone().unwrap_or_else(unrefuted));
        }
    }
}

fn roots(refuting: &[(usize, NodeId)], findings: &[(usize, Finding)]) -> Vec<NodeId> {
    let witnesses = findings.iter().flat_map(|(_, finding)| finding.nodes.iter().copied());
    refuting.iter().map(|pair| pair.1).chain(witnesses).collect()
}
