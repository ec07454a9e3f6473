//! Tells a quantifier step: what it concludes of the subject is first shown of a successor.

use super::clauses::{Basis, Clause, Descent, passing};
use super::derive::EntryId;
use super::logic::{Fact, Literal, Node};
use super::narrate::{Inherited, Narration, sentences};
use super::plan::Plan;
use super::prose::cite;
use super::teller::Question;

/// An argument about a successor that would be indented further than this becomes a lemma.
const MAX_INDENT: usize = 4;

/// What the premise of a quantifier step is given, and what it is to show.
struct Inside {
    /// The filler of the successor, if it is promised or counted, with the entry that says so if there is one.
    witness: Option<(Literal, Option<EntryId>)>,
    /// The other given facts, each with its entry.
    given: Vec<(Fact, EntryId)>,
    goal: Vec<Fact>,
}

impl Narration<'_, '_> {
    fn inside(&self, entry: EntryId, clause: &Clause, Descent { role, on, target }: Descent) -> Inside {
        let (plan, c, logic) = (self.plan, self.teller.c, &self.teller.phraser.logic);
        let named = passing(logic, &c.steps[c.steps[clause.step.index()].from[0].index()]);
        let filler = |fact: Fact| logic.counted(fact.literal).map_or(Literal::BOTTOM, |parts| parts.2);
        // What a true fact tells of a successor. A bound on their number tells nothing of any one.
        let tells = |fact: Fact| {
            let universal =
                matches!(logic.node(fact.literal), Node::Some(r, _) if r == role) && !fact.literal.positive();
            let of_all = universal && fact.subject == on.subject && Some(!fact) != target;
            of_all.then(|| Fact::anonymous(!filler(fact))).into_iter().chain(named.contains(&fact).then_some(fact))
        };
        let known = || plan[entry].needs.iter().map(|&need| (plan[need].says[0], need));
        let promise = known().find(|known| known.0 == on).map(|known| known.1);
        let witness = (promise.is_some() || target.is_some()).then(|| (filler(on), promise));
        let given = known().flat_map(|(fact, need)| tells(fact).map(move |told| (told, need))).collect();
        let mut goal = Vec::from_iter(target.map(|target| Fact::anonymous(filler(target))));
        for &fact in &plan[entry].says {
            goal.extend((fact == !on && witness.is_none()).then(|| Fact::anonymous(!filler(on))));
            goal.extend(tells(!fact).map(|denied| !denied));
        }
        Inside { witness, given, goal }
    }

    pub fn successor(&mut self, entry: EntryId, clause: &Clause, descent: Descent, depth: usize) -> usize {
        let (plan, phraser) = (self.plan, self.teller.phraser);
        let Inside { witness, given, goal } = self.inside(entry, clause, descent);
        let promised = witness.map(|witness| Fact::anonymous(witness.0));
        let question = Question {
            step: self.teller.c.steps[clause.step.index()].from[0],
            given: Question::side(promised.into_iter().chain(given.iter().map(|given| given.0)), Literal::TOP),
            goal: Question::side(goal.into_iter(), Literal::BOTTOM),
        };
        let mut reasons = self.reasons(&plan[entry].needs);
        if let Some(earlier) = self.teller.told_before(&question) {
            reasons.by = Some(earlier);
            return self.infer(entry, &reasons, depth);
        }
        if self.teller.is_evident(question.step) && (descent.target.is_some() || clause.facts.len() == 1) {
            return self.infer(entry, &reasons, depth);
        }
        let inner = self.teller.plan(&question, false);
        // A conclusion that holds only because the successor is impossible would surprise, if an axiom is its cause.
        let vacuous = |inner: &Plan| inner[inner.argument.result].says.is_empty() && !plan[entry].says.is_empty();
        let slight = inner.as_ref().and_then(|inner| inner.slight().filter(|axiom| axiom.is_none() || !vacuous(inner)));
        let Some(inner) = inner.filter(|_| slight.is_none() && depth < MAX_INDENT) else {
            reasons.by = match slight {
                Some(Some(Basis::Axiom(axiom) | Basis::Functional(axiom))) => Some(self.teller.axiom(axiom)),
                Some(_) => None,
                None => Some(self.teller.lemma(question, false)),
            };
            return self.infer(entry, &reasons, depth);
        };

        let owner = phraser.subject(descent.on.subject, &self.subject.name).name;
        let sources = |need: EntryId| sentences(&self.reasons(&[need]));
        let inherited = given.iter().filter(|given| promised != Some(given.0)).map(|&(fact, need)| {
            let back = plan.silent(need) && plan.clause(need).is_some_and(|clause| clause.basis == Basis::Back);
            Inherited { fact, sentences: sources(need), back: back.then(|| owner.clone()) }
        });
        let (inherited, counts) = (inherited.collect(), descent.target.is_some());
        let promise = witness.and_then(|witness| witness.1).filter(|_| !counts).map(sources);
        let parts = witness.map(|witness| phraser.filler(descent.role, witness.0)).unwrap_or_default();
        let name = phraser.words.variable(self.level + 1);
        let opening =
            phraser.between(Some(&owner), "it", || phraser.introduce(descent.role, &owner, &name, &parts, promise));
        let first = self.teller.say(depth, opening, Some(clause.step));
        let last = phraser.between(Some(&owner), "it", || {
            Narration::new(self.teller, &inner, self.level + 1, inherited).conclude(inner.argument.result, depth + 1)
        });
        self.teller.remember(question, first, last);
        let says = (!plan[entry].says.is_empty()).then(|| self.says(entry, &self.subject));
        let impossible = inner[inner.argument.result].says.is_empty();
        let text = match says {
            _ if counts => {
                let numbers = plan[entry].needs.iter().filter(|&&need| {
                    let fact = plan[need].says[0];
                    fact == descent.on || Some(!fact) == descent.target
                });
                let from = sentences(&self.reasons(&Vec::from_iter(numbers.copied())));
                let by = if from.is_empty() { String::new() } else { format!(" by {}", cite(&from, None)) };
                let each = if impossible {
                    format!("There is no such {name}")
                } else {
                    format!("That holds of each such {name}")
                };
                format!("{each}, so{by} {}.", says.as_deref().unwrap_or("there is a contradiction"))
            }
            None => return last,
            Some(says) if impossible && witness.is_none() => {
                format!("So there is no such {name}, and {says}.")
            }
            Some(says) if impossible => format!("From a contradiction anything follows, so {says}."),
            Some(says) => format!("So {says}."),
        };
        self.teller.say(depth, text, Some(clause.step))
    }
}
