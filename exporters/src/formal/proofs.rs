//! The proofs: steps gathered into lemmas, and a theorem for each proved claim.
//!
//! A step is a lemma if a claim or more than one step uses it. Any other step is stated inside the lemma that needs it,
//! until that lemma grows long. So no declaration is large, however long the proof.

use alcert_checker::data::{Axiom, AxiomId, Certificate, Claim, Evidence, Rule, Step, StepId};
use rustc_hash::FxHashMap;

use super::scope::{Half, Parameter, Scope, TooLong, numbered};
use super::{Fact, Theorems, steps};

pub(super) const HALF: Half = Half { concept: "concept", axioms: "cited" };

/// A step becomes a lemma once it and the steps stated for it have this many formulas.
const LEMMA_SIZE: usize = 96;

/// For each step, how often a claim needs it, directly or through other steps. A claim itself counts twice.
pub(super) fn uses(c: &Certificate) -> Vec<usize> {
    let mut uses = vec![0; c.steps.len()];
    for claim in &c.claims {
        if let Evidence::Proof(last) = &claim.evidence {
            last.iter().for_each(|step| uses[step.index()] += 2);
        }
    }
    for (row, step) in c.steps.iter().enumerate().rev() {
        let needed = usize::from(uses[row] > 0);
        step.from.iter().for_each(|premise| uses[premise.index()] += needed);
    }
    uses
}

fn in_use<'a>(c: &'a Certificate, uses: &'a [usize]) -> impl Iterator<Item = (StepId, &'a Step)> {
    c.steps.iter().enumerate().filter(|&(row, _)| uses[row] > 0).map(|(row, step)| (StepId::new(row), step))
}

/// The axioms that the needed steps cite.
pub(super) fn cited(c: &Certificate, uses: &[usize]) -> Vec<AxiomId> {
    let mut cited: Vec<AxiomId> = in_use(c, uses).filter_map(|(_, step)| step.rule.axiom()).collect();
    cited.sort_unstable();
    cited.dedup();
    cited
}

/// Writes the definitions and lemmas, and returns the theorems.
pub(super) fn write(scope: &mut Scope<'_>, uses: &[usize]) -> Result<Theorems, TooLong> {
    let c = scope.c;
    scope.define(in_use(c, uses).flat_map(|(_, step)| steps::formulas(step)).map(|(_, formula)| formula.concept()))?;
    let mut writer = Writer { scope, lemmas: FxHashMap::default() };
    let mut sizes = vec![0; c.steps.len()];
    for (id, step) in in_use(c, uses) {
        let size = 1 + step.left.len() + step.right.len() + step.from.iter().map(|it| sizes[it.index()]).sum::<usize>();
        match uses[id.index()] > 1 || size >= LEMMA_SIZE {
            true => writer.lemma(id)?,
            false => sizes[id.index()] = size,
        }
    }
    let mut theorems = Vec::new();
    for (row, Claim { axiom, evidence }) in c.claims.iter().enumerate() {
        if let Evidence::Proof(last) = evidence {
            theorems.push((row, writer.theorem(row, axiom, last)?));
        }
    }
    Ok(theorems)
}

struct Writer<'s, 'a> {
    scope: &'s mut Scope<'a>,
    /// The steps that are lemmas, with their parameters.
    lemmas: FxHashMap<StepId, Vec<Parameter>>,
}

impl Writer<'_, '_> {
    /// A term for a step that is a lemma or has been stated.
    fn term(&self, id: StepId) -> String {
        let name = steps::name(id, &self.scope.c.steps[id.index()]);
        let given = if self.scope.plain { "" } else { " given" };
        self.lemmas.get(&id).map_or(name.clone(), |needs| format!("{name}{}{given}", self.scope.arguments(needs)))
    }

    /// Adds a step to `facts`, after those of its premises that are no lemmas, and adds what they all depend on.
    fn state(&self, id: StepId, facts: &mut Vec<Fact>, needs: &mut Vec<Parameter>) {
        let (scope, step) = (&*self.scope, &self.scope.c.steps[id.index()]);
        for premise in &step.from {
            match self.lemmas.get(premise) {
                Some(known) => needs.extend(known),
                None => self.state(*premise, facts, needs),
            }
        }
        for (_, formula) in steps::formulas(step) {
            scope.concept_needs(formula.concept(), needs);
            needs.extend(formula.subject().map(Parameter::Individual));
        }
        if let Rule::Instantiate(a) = step.rule {
            needs.push(Parameter::Individual(a));
        }
        if let Some(axiom) = step.rule.axiom() {
            scope.axiom_needs(&scope.c.axioms[axiom.index()], needs);
            needs.push(Parameter::Axiom(axiom));
        }
        let premises: Vec<String> = step.from.iter().map(|&premise| self.term(premise)).collect();
        let (statement, proof) = (steps::statement(scope, step), steps::proof(scope, step, &premises));
        facts.push(Fact { name: steps::name(id, step), statement, proof });
    }

    fn lemma(&mut self, id: StepId) -> Result<(), TooLong> {
        let (mut facts, mut needs) = (Vec::new(), Vec::new());
        self.state(id, &mut facts, &mut needs);
        let needs = self.scope.parameters(needs)?;
        let given = if self.scope.plain { String::new() } else { format!(" (given : {} I)", self.scope.all_axioms()) };
        let (last, before) = facts.split_last().expect("the step itself is stated");
        self.scope.write(&self.scope.assistant.lemma(&(self.scope.binders(&needs) + &given), before, last))?;
        self.lemmas.insert(id, needs);
        Ok(())
    }

    /// The theorem quantifies over the names in the claim and its axioms. Any other name in the proof gets some value.
    fn theorem(&mut self, row: usize, claim: &Axiom, last: &[StepId]) -> Result<String, TooLong> {
        let scope = &*self.scope;
        let needed = scope.parameters(last.iter().flat_map(|id| &self.lemmas[id]).copied().collect())?;
        let mut stated = Vec::new();
        scope.axiom_needs(claim, &mut stated);
        for &need in &needed {
            if let Parameter::Axiom(id) = need {
                scope.axiom_needs(&scope.c.axioms[id.index()], &mut stated);
                stated.push(need);
            }
        }
        let stated = scope.parameters(stated)?;
        let (variables, end, body) = self.conclusion(claim, last);
        let mut values = String::new();
        for &other in needed.iter().filter(|need| stated.binary_search(need).is_err()) {
            let value = match other {
                Parameter::Individual(_) => end.clone(),
                Parameter::Role(_) => "fun _ _ => True".to_owned(),
                _ => format!("fun y => y = {end}"),
            };
            values += &scope.assistant.bind(&scope.name(other), &scope.sort(other), &value);
        }
        let (names, axioms) = stated.split_at(stated.partition_point(|it| !matches!(it, Parameter::Axiom(_))));
        let axioms: String = axioms.iter().map(|&axiom| format!(" {}", scope.name(axiom))).collect();
        let given = if scope.plain { axioms.as_str() } else { " given" };
        let theorem = scope.assistant.theorem(&Fact {
            name: format!("claim_{}", row + 1),
            statement: scope.entailment(&stated, &scope.axiom(claim, true)),
            proof: format!("fun{} _{given}{variables} =>\n    {values}{body}", scope.arguments(names)),
        });
        self.scope.charge(&theorem).map(|()| theorem)
    }

    /// The variables of a claim, the element that the marker stands for, and the claim's proof from its last steps.
    fn conclusion(&self, claim: &Axiom, last: &[StepId]) -> (String, String, String) {
        let scope = &*self.scope;
        let inclusion = |n: usize| format!("classically ({} x hl1)", self.term(last[n]));
        let chain = |n: usize, length: usize| {
            let step = &scope.c.steps[last[n].index()];
            let links = steps::links(scope, step.left[0].concept(), length).into_iter().enumerate().rev();
            let path = links.fold("hp1".to_owned(), |rest, (n, link)| {
                format!("(some_intro {} x{1} he{1} {rest})", steps::quantified(scope, &format!("x{n}"), link), n + 1)
            });
            let (edges, short) = (numbered("he", 1..=length), steps::links(scope, step.right[0].concept(), 1)[0].0);
            format!(
                "fun{edges} => by_marker ({} x0) x{length} (fun hp1 => {} x0 {path})",
                scope.role(short),
                self.term(last[n])
            )
        };
        let at_x = |variables: &str, body: String| (variables.to_owned(), "x".to_owned(), body);
        let along = |length: usize, body: String| (numbered("x", 0..=length), format!("x{length}"), body);
        match *claim {
            Axiom::Sub(..) => at_x(" x hl1", inclusion(0)),
            Axiom::Equiv(..) => {
                at_x(" x", format!("iff_intro (fun hl1 => {}) (fun hl1 => {})", inclusion(0), inclusion(1)))
            }
            Axiom::Member(a, _) => {
                let a = scope.subject(Some(a));
                (String::new(), a.clone(), format!("classically ({} {a})", self.term(last[0])))
            }
            Axiom::Related(r, a, b) => {
                let (a, b) = (scope.subject(Some(a)), scope.subject(Some(b)));
                (
                    String::new(),
                    b.clone(),
                    format!("by_marker ({} {a}) {b} ({} {a})", scope.role(r), self.term(last[0])),
                )
            }
            Axiom::SubRole(ref roles, _) => along(roles.len(), chain(0, roles.len())),
            Axiom::EquivRoles(..) => along(1, format!("iff_intro ({}) ({})", chain(0, 1), chain(1, 1))),
            _ => unreachable!("only ALC comes here"),
        }
    }
}
