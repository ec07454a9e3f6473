//! The proofs: steps gathered into lemmas, and a theorem for each proved claim.
//!
//! A step is a lemma if a claim or more than one step uses it. Any other step is stated inside the lemma that needs it,
//! until that lemma grows long. So no declaration is large, however long the proof.

use alcert_checker::data::{
    Argument, Axiom, AxiomId, Certificate, Claim, Evidence, IndividualId, RoleId, Rule, Step, StepId,
};
use rustc_hash::FxHashMap;

use super::assistant::{Fact, Trouble};
use super::clauses::{Clause, binding, clauses, unknown};
use super::inference::{Inference, SOME_VALUE, formulas, links};
use super::leaves::enumerated;
use super::scope::{Half, Parameter, Scope, Theorem, numbered};
use super::steps;

pub(super) const HALF: Half = Half { concept: "concept", axioms: "cited" };

/// A step becomes a lemma once it and the steps stated for it have this many formulas.
const LEMMA_SIZE: usize = 96;

/// For each step, how often a claim needs it, directly or through other steps. A claim itself counts twice, and
/// so does an enumeration, whose premise must be a lemma about any fresh names.
pub(super) fn uses(c: &Certificate) -> Vec<usize> {
    let mut uses = vec![0; c.steps.len()];
    for claim in &c.claims {
        if let Evidence::Proof(last) = &claim.evidence {
            last.iter().for_each(|step| uses[step.index()] += 2);
        }
    }
    for (row, step) in c.steps.iter().enumerate().rev() {
        let needed = usize::from(uses[row] > 0) << usize::from(step.rule == Rule::Enumerate);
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

/// The fresh names of an enumeration.
fn fresh(c: &Certificate, step: &Step) -> Vec<IndividualId> {
    step.on
        .filter(|_| step.rule == Rule::Enumerate)
        .map_or_else(Vec::new, |on| enumerated(&c.vocabulary.concepts, on.concept()).0)
}

/// What the binding of a step gives each variable.
fn bound(c: &Certificate, step: &Step) -> Vec<Argument> {
    step.on.map_or_else(Vec::new, |on| binding(&c.vocabulary, on.concept()))
}

fn individual(argument: Argument) -> Option<IndividualId> {
    if let Argument::Individual(a) = argument { Some(a) } else { None }
}

/// Writes the definitions and lemmas, and returns the theorems.
pub(super) fn write(scope: &mut Scope<'_>, uses: &[usize]) -> Result<Vec<Theorem>, Trouble> {
    let c = scope.c;
    scope.chosen.extend(in_use(c, uses).flat_map(|(_, step)| fresh(c, step)));
    for claim in &c.claims {
        if let (Axiom::Key(..) | Axiom::Rule(_), Evidence::Proof(last)) = (&claim.axiom, &claim.evidence) {
            scope.chosen.extend(bound(c, &c.steps[last[0].index()]).into_iter().filter_map(individual));
        }
    }
    // The proof of a key or rule has no formula for an atom about values alone.
    let proved = c.claims.iter().filter(|claim| matches!(claim.evidence, Evidence::Proof(_)));
    let stated = in_use(c, uses).flat_map(|(_, step)| formulas(step)).map(|(_, formula)| formula.concept());
    scope.define(stated.chain(proved.flat_map(|claim| claim.axiom.concepts())))?;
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
            theorems.push(writer.theorem(row, axiom, last)?);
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
    fn state(&self, id: StepId, facts: &mut Vec<Fact>, needs: &mut Vec<Parameter>) -> Result<(), Trouble> {
        let (scope, step) = (&*self.scope, &self.scope.c.steps[id.index()]);
        let fresh = Vec::from_iter(fresh(scope.c, step).into_iter().map(Parameter::Individual));
        for premise in &step.from {
            match self.lemmas.get(premise) {
                Some(known) => needs.extend(known.iter().filter(|need| !fresh.contains(need))),
                None => self.state(*premise, facts, needs)?,
            }
        }
        for (_, formula) in formulas(step) {
            scope.concept_needs(formula.concept(), needs);
            needs.extend(formula.subject().map(Parameter::Individual));
        }
        if let Rule::Instantiate(a) = step.rule {
            needs.push(Parameter::Individual(a));
        }
        if let Rule::Instance(_) = step.rule {
            needs.extend(bound(scope.c, step).into_iter().filter_map(individual).map(Parameter::IsNamed));
        }
        if let Some(axiom) = step.rule.axiom() {
            scope.axiom_needs(&scope.c.axioms[axiom.index()], needs);
            needs.push(Parameter::Axiom(axiom));
        }
        let premises: Vec<String> = step.from.iter().map(|&premise| self.term(premise)).collect();
        let (statement, proof) = (steps::statement(scope, step), steps::proof(scope, step, &premises)?);
        facts.push(Fact { name: steps::name(id, step), statement, proof });
        Ok(())
    }

    fn lemma(&mut self, id: StepId) -> Result<(), Trouble> {
        let (mut facts, mut needs) = (Vec::new(), Vec::new());
        self.state(id, &mut facts, &mut needs)?;
        let needs = self.scope.parameters(needs)?;
        let given = if self.scope.plain { String::new() } else { format!(" (given : {} I)", self.scope.all_axioms()) };
        let (last, before) = facts.split_last().expect("the step itself is stated");
        self.scope.write(&self.scope.assistant.lemma(&(self.scope.binders(&needs) + &given), before, last))?;
        self.lemmas.insert(id, needs);
        Ok(())
    }

    /// The theorem quantifies over the names in the claim and its axioms. Any other name in the proof gets some value.
    fn theorem(&mut self, row: usize, claim: &Axiom, last: &[StepId]) -> Result<Theorem, Trouble> {
        let scope = &*self.scope;
        let mut needs = Vec::from_iter(last.iter().flat_map(|id| &self.lemmas[id]).copied());
        let Conclusion { variables, end, chosen, body } = self.conclusion(claim, last)?;
        needs.extend(chosen.keys().filter(|need| !matches!(need, Parameter::IsNamed(_))));
        let (needed, mut stated) = (scope.parameters(needs)?, Vec::new());
        scope.axiom_needs(claim, &mut stated);
        for &need in needed.iter().filter(|need| !chosen.contains_key(need)) {
            if let Parameter::Axiom(id) = need {
                scope.axiom_needs(&scope.c.axioms[id.index()], &mut stated);
                stated.push(need);
            } else if let Parameter::IsNamed(a) = need {
                stated.extend([Parameter::Individual(a), need]);
            }
        }
        let stated = scope.parameters(stated)?;
        let mut values = String::new();
        for other in needed.iter().filter(|need| stated.binary_search(need).is_err()) {
            let value = chosen.get(other).cloned().unwrap_or_else(|| match other {
                Parameter::Individual(_) => end.clone(),
                Parameter::Role(_) => "fun _ _ => True".to_owned(),
                Parameter::Any(_) => SOME_VALUE.to_owned(),
                _ => format!("fun y => y = {end}"),
            });
            values += &scope.assistant.bind(&scope.name(*other), &scope.sort(*other), &value);
        }
        let (names, assumed) = Parameter::split(&stated);
        let assumed: String = assumed.iter().map(|&assumption| format!(" {}", scope.name(assumption))).collect();
        let given = if scope.plain { "" } else { " given" };
        let text = scope.assistant.theorem(&Fact {
            name: format!("claim_{}", row + 1),
            statement: scope.entailment(&stated, &scope.axiom(claim, true)),
            proof: format!("fun{} _{given}{assumed}{variables} =>\n    {values}{body}", scope.arguments(names)),
        });
        self.scope.charge(text.len()).map(|()| Theorem { row, text, parameters: stated })
    }

    /// A claim's proof from its last steps.
    fn conclusion(&self, claim: &Axiom, last: &[StepId]) -> Result<Conclusion, Trouble> {
        let scope = &*self.scope;
        let inclusion = |n: usize| format!("classically ({} x hl1)", self.term(last[n]));
        let chain = |n: usize, roles: &[RoleId], s: RoleId| {
            let (step, length) = (&scope.c.steps[last[n].index()], roles.len());
            if roles[0].is_data() {
                let proof = if s == RoleId::UNIVERSAL {
                    "always".to_owned()
                } else {
                    format!("classically ({} x0) x1 he1", self.term(last[n]))
                };
                return format!("fun he1 => {proof}");
            }
            let path = links(scope, step.left[0].concept(), length).into_iter().enumerate().rev().fold(
                "hp1".to_owned(),
                |rest, (n, link)| {
                    format!("(some_intro {} x{1} he{1} {rest})", scope.quantified(&format!("x{n}"), link), n + 1)
                },
            );
            let (edges, short) = (numbered("he", 1..=length), scope.reached(s, "x0", scope.domain()));
            format!("fun{edges} => by_marker {short} x{length} (fun hp1 => {} x0 {path})", self.term(last[n]))
        };
        let at = |variables: &str, end: &str, body| Conclusion {
            variables: variables.to_owned(),
            end: end.to_owned(),
            chosen: FxHashMap::default(),
            body,
        };
        let along = |length: usize, body: String| {
            let end = if claim.roles().iter().any(|role| role.is_data()) { 0 } else { length };
            at(&numbered("x", 0..=length), &format!("x{end}"), body)
        };
        let assertion = |a| {
            at("", &scope.subject(Some(a)), format!("classically ({} {})", self.term(last[0]), scope.subject(Some(a))))
        };
        Ok(match *claim {
            Axiom::Sub(..) => at(" x hl1", "x", inclusion(0)),
            Axiom::Equiv(..) => {
                at(" x", "x", format!("iff_intro (fun hl1 => {}) (fun hl1 => {})", inclusion(0), inclusion(1)))
            }
            Axiom::Member(a, _) => assertion(a),
            Axiom::Different(ref all) => assertion(all[0]),
            Axiom::Related(r, a, b) => {
                let (a, b) = (scope.subject(Some(a)), scope.subject(Some(b)));
                at(
                    "",
                    &b,
                    format!("by_marker {} {b} ({} {a})", scope.reached(r, &a, scope.domain()), self.term(last[0])),
                )
            }
            Axiom::SubRole(ref roles, s) => along(roles.len(), chain(0, roles, s)),
            Axiom::EquivRoles(r, s) => along(1, format!("iff_intro ({}) ({})", chain(0, &[r], s), chain(1, &[s], r))),
            Axiom::DisjointRoles(_, s) => {
                let edges = if s == RoleId::UNIVERSAL { "he2 he1" } else { "he1 he2" };
                along(1, format!("fun he1 he2 => classically ({} x0) x1 {edges}", self.term(last[0])))
            }
            Axiom::Key(..) | Axiom::Rule(_) => self.for_any(claim, last[0])?,
        })
    }

    /// A key or rule, from its instance for fresh names, which are taken to be its variables.
    fn for_any(&self, claim: &Axiom, last: StepId) -> Result<Conclusion, Trouble> {
        let (scope, step) = (&*self.scope, &self.scope.c.steps[last.index()]);
        let (rule, binding) = (claim.as_rule().expect("it is a key or a rule"), bound(scope.c, step));
        let (mut variables, mut chosen, mut end) =
            (String::new(), FxHashMap::default(), claim.individuals().next().map(|a| scope.subject(Some(a))));
        for (clause, position) in clauses(&rule).into_iter().zip(1..) {
            if let Clause::Named(n) | Clause::Valued(_, _, n) = clause {
                variables += &format!(" x{n}");
                if let Some(a) = individual(binding[n as usize]) {
                    chosen.extend([
                        (Parameter::Individual(a), format!("x{n}")),
                        (Parameter::IsNamed(a), format!("hl{position}")),
                    ]);
                    end = Some(format!("x{n}"));
                }
                chosen.extend(
                    unknown(&scope.c.vocabulary, binding[n as usize])
                        .map(|number| (Parameter::Any(number), format!("x{n}"))),
                );
            }
            variables += &format!(" hl{position}");
        }
        let end = end.ok_or_else(|| Trouble::Refused("a claim is a rule about no individual".to_owned()))?;
        let proof = format!("{} {end}{}", self.term(last), Inference { scope, step, premises: &[] }.generic(claim));
        let body = if rule.head.is_some() { format!("classically (fun hr1 => {proof})") } else { proof };
        Ok(Conclusion { variables, end, chosen, body })
    }
}

/// The end of a theorem's proof.
struct Conclusion {
    /// The claim's variables and assumptions, each after a space.
    variables: String,
    /// The element that the marker stands for.
    end: String,
    /// What the fresh names stand for.
    chosen: FxHashMap<Parameter, String>,
    body: String,
}
