//! Random certificates that the kernel accepts, and mutations of them.
//!
//! The generator applies no rule. It guesses steps that look roughly like an inference and keeps those that the kernel
//! accepts, so a kernel that accepted too much would keep a false step. Its choices come from a closure, which is a
//! seeded generator in the tests and the input in the fuzzer.

use alcert_checker::data::*;
use alcert_checker::{Checked, check};

use super::script::script;

/// Gives a number below its argument.
pub type Choose<'a> = &'a mut dyn FnMut(usize) -> usize;

const TERMS: &str =
    "terms A, B, ¬A, ¬B, a:⊤, b:⊥, ¬⊥, ¬⊤, ¬¬A, ¬¬B, ¬(A ⊓ B), ¬(A ⊔ B), ¬∃r.A, ¬∀r.A, ¬∃r.B, ¬∀r.B, ¬∃s.A, ¬∀s.A
    terms ∃r.∃r.A, ∃r.∃s.A, ∃r.¬A, ∀r.¬A, ∃r.★, ∃s.★, ∃r.∃r.★, ∃r.∃s.★";

fn pick<T: Clone>(choose: Choose<'_>, from: &[T]) -> T {
    from[choose(from.len())].clone()
}

fn formula(choose: Choose<'_>, v: &Vocabulary) -> Formula {
    let subject = (choose(3) == 0).then(|| IndividualId::new(choose(v.individuals.len())));
    Formula::new(subject, ConceptId::new(choose(v.concepts.len())))
}

/// An axiom over the vocabulary, which has at least one row in each table.
pub fn axiom(choose: Choose<'_>, v: &Vocabulary) -> Axiom {
    let unmarked = v.concepts.iter().position(|&c| c == Concept::Marker).unwrap_or(v.concepts.len());
    let [c, d] = [(); 2].map(|()| ConceptId::new(choose(unmarked)));
    let [r, s, t] = [(); 3].map(|()| RoleId::new(choose(v.roles.len())));
    let [a, b] = [(); 2].map(|()| IndividualId::new(choose(v.individuals.len())));
    match choose(8) {
        0 => Axiom::Sub(c, d),
        1 => Axiom::Equiv(c, d),
        2 => Axiom::Member(a, c),
        3 | 4 => Axiom::Related(r, a, b),
        5 => Axiom::SubRole(vec![r], s),
        6 => Axiom::SubRole(vec![r, s], t),
        _ => Axiom::EquivRoles(r, s),
    }
}

/// A model with up to `size` elements, of no axioms in particular.
pub fn model(choose: Choose<'_>, v: &Vocabulary, size: usize) -> Model {
    let (size, sparse) = (1 + choose(size), 2 + choose(4));
    let mut element = |_| {
        let classes = (0..v.classes.len()).filter(|_| choose(2) == 0).map(ClassId::new).collect();
        let edges = (0..v.roles.len() * size).filter(|_| choose(sparse) == 0);
        Element {
            classes,
            edges: edges.map(|edge| (RoleId::new(edge / size), ElementId::new(edge % size))).collect(),
            ..Element::default()
        }
    };
    let elements = (0..size).map(&mut element).collect();
    Model { elements, individuals: v.individuals.iter().map(|_| ElementId::new(choose(size))).collect(), paths: None }
}

/// Every rule, citing this axiom or individual where it cites one.
pub fn rules(id: AxiomId, a: IndividualId) -> [Rule; 30] {
    use Rule::*;
    #[rustfmt::skip]
    let all = [
        LAnd, RAnd, LNotAnd, RNotAnd, LOr, ROr, LNotOr, RNotOr, LNotNot, RNotNot, RAll, LSome, LNotAll, RNotSome,
        Same, SameNot, LClash, RClash, LBottom, RTop, Cut, Weaken, Axiom(id), Assertion(id), Instantiate(a),
        LAllEdge(id), LNotSomeEdge(id), RSomeEdge(id), RNotAllEdge(id), RoleAxiom(id),
    ];
    all
}

/// The operands of a concept, or of the concept that it negates.
fn operands(v: &Vocabulary, concept: ConceptId) -> Vec<ConceptId> {
    v[if let Concept::Not(inner) = v[concept] { inner } else { concept }].parts().collect()
}

fn negated(v: &Vocabulary, concept: ConceptId) -> ConceptId {
    v.concepts.iter().position(|&row| row == Concept::Not(concept)).map_or(concept, ConceptId::new)
}

/// Some concept that passes the test, or else the first.
fn concept(choose: Choose<'_>, v: &Vocabulary, test: impl Fn(ConceptId) -> bool) -> ConceptId {
    let fit: Vec<ConceptId> = (0..v.concepts.len()).map(ConceptId::new).filter(|&c| test(c)).collect();
    if fit.is_empty() { ConceptId(0) } else { pick(choose, &fit) }
}

fn step(on: Formula, from: &[usize], sides: [Vec<Formula>; 2]) -> Step {
    let [left, right] = sides.map(|mut side| {
        side.sort();
        side.dedup();
        side
    });
    Step { rule: Rule::Weaken, on: Some(on), from: from.iter().map(|&row| StepId::new(row)).collect(), left, right }
}

/// A step without premises: a formula beside itself or its negation, parts of an axiom, or two nested `∃`.
fn leaf(choose: Choose<'_>, c: &Certificate) -> Step {
    let (v, mut sides) = (&c.vocabulary, [Vec::new(), Vec::new()]);
    let on = formula(choose, v);
    let exists = |c: ConceptId| matches!(v[c], Concept::Some(..));
    match choose(4) {
        0 => {
            let axiom = pick(choose, &c.axioms);
            let subject = pick(choose, &[on.subject(), axiom.individuals().next()]);
            axiom.concepts().for_each(|part| sides[choose(2)].push(Formula::new(subject, part)));
        }
        1 => {
            let long = concept(choose, v, exists);
            let inside = [operands(v, long), operands(v, operands(v, long)[0])].concat();
            let short = concept(choose, v, |c| exists(c) && inside.contains(&operands(v, c)[0]));
            sides = [vec![on.with(long)], vec![on.with(short)]];
        }
        _ => {
            let on = on.with(ConceptId::new(choose(8)));
            sides[choose(2)].push(on);
            sides[choose(2)].push(pick(choose, &[on, on.with(negated(v, on.concept()))]));
            return step(on, &[], sides);
        }
    }
    step(on, &[], sides)
}

/// A step whose premises have operands in place of its principal formula, after the weakenings that make them so.
fn reduction(choose: Choose<'_>, c: &Certificate) -> Vec<Step> {
    let v = &c.vocabulary;
    let on = formula(choose, v).with(concept(choose, v, |c| !operands(v, c).is_empty()));
    let (side, negate, other) = (choose(2), choose(2) == 0, formula(choose, v));
    let subject = pick(choose, &[on, on, other]);
    let parts = operands(v, on.concept()).into_iter().map(|c| subject.with(if negate { negated(v, c) } else { c }));
    let parts: Vec<Formula> = parts.collect();
    let groups: Vec<&[Formula]> = parts.chunks(1 + choose(2)).collect();
    let (mut context, mut rows) = ([Vec::new(), Vec::new()], Vec::new());
    for group in &groups {
        let uses = |step: &Step| group.iter().any(|part| [&step.left, &step.right][side].contains(part));
        let row = c.steps.iter().rposition(uses).unwrap_or_else(|| choose(c.steps.len()));
        for (its_side, formulas) in [&c.steps[row].left, &c.steps[row].right].into_iter().enumerate() {
            context[its_side].extend(formulas.iter().filter(|formula| its_side != side || !group.contains(formula)));
        }
        rows.push(row);
    }
    let with = |formulas: &[Formula]| {
        let mut sides = context.clone();
        sides[side].extend(formulas);
        sides
    };
    let weakenings = rows.iter().zip(&groups).map(|(&row, group)| Step { on: None, ..step(on, &[row], with(group)) });
    weakenings.chain([step(on, &Vec::from_iter(c.steps.len()..c.steps.len() + rows.len()), with(&[on]))]).collect()
}

/// A step whose sequent is that of its premises, with a formula cut or added, or with all of them wrapped or moved.
fn rearrangement(choose: Choose<'_>, c: &Certificate) -> Step {
    let v = &c.vocabulary;
    let (mut on, mut from) = (formula(choose, v), vec![choose(c.steps.len())]);
    let mut sides = [c.steps[from[0]].left.clone(), c.steps[from[0]].right.clone()];
    match choose(6) {
        0 => sides[choose(2)].push(on),
        1 => sides.iter_mut().flatten().for_each(|formula| *formula = on.with(formula.concept())),
        2 => {
            on = pick(choose, &[sides.concat(), vec![on]].concat());
            from.push(c.steps.iter().rposition(|step| step.left.contains(&on)).unwrap_or(0));
            sides[1].retain(|&formula| formula != on);
            sides[0].extend(c.steps[from[1]].left.iter().filter(|&&formula| formula != on));
            sides[1].extend(&c.steps[from[1]].right);
        }
        _ => {
            for formula in sides.iter_mut().flatten() {
                let inner = formula.concept();
                let around = |c: ConceptId| match (v[c], &operands(v, c)[..]) {
                    (Concept::Not(_), &[filler]) => negated(v, filler) == inner,
                    (_, &[filler]) => filler == inner,
                    _ => false,
                };
                *formula = pick(choose, &[on, on, on, *formula]).with(concept(choose, v, around));
            }
            on = pick(choose, &[sides.concat(), vec![on]].concat());
        }
    }
    step(on, &from, sides)
}

/// The statements that a step's sequent might be taken for, rightly or not.
fn readings(v: &Vocabulary, step: &Step) -> Vec<Axiom> {
    let [r, s, a, b] = [0, 1, 0, 1];
    let mut readings = Vec::new();
    for right in &step.right {
        readings.extend([a, b].map(|a| Axiom::Member(IndividualId(a), right.concept())));
        readings.extend(step.left.iter().map(|left| Axiom::Sub(left.concept(), right.concept())));
        if let Concept::Some(role, _) = v[right.concept()] {
            let chains: [&[u32]; 4] = [&[r], &[s], &[r, r], &[r, s]];
            readings.extend(
                chains.map(|chain| Axiom::SubRole(chain.iter().map(|&r| RoleId::new(r as usize)).collect(), role)),
            );
            readings.extend([(a, b), (b, a)].map(|(a, b)| Axiom::Related(role, IndividualId(a), IndividualId(b))));
        }
    }
    readings
}

/// A certificate grown by this many guesses, with the proofs, claims and models that the kernel accepted.
pub fn grow(choose: Choose<'_>, guesses: usize) -> Checked {
    let mut c = script(&format!("{TERMS}; Same on A | A ⊢ A; proved A ⊑ A by 0"));
    c.axioms = (0..2 + choose(3)).map(|_| axiom(choose, &c.vocabulary)).collect();
    let v = c.vocabulary.clone();
    for _ in 0..guesses {
        let mut steps = match choose(5) {
            0 => vec![leaf(choose, &c)],
            1 | 2 => reduction(choose, &c),
            _ => vec![rearrangement(choose, &c)],
        };
        let Some(last) = steps.pop().filter(|last| last.left.len() + last.right.len() <= 4) else { continue };
        let all = rules(AxiomId::new(choose(c.axioms.len())), IndividualId::new(choose(2)));
        for &rule in all.iter().cycle().skip(choose(all.len())).take(all.len()).filter(|&&rule| may_fit(rule, &last)) {
            let last = Step { rule, on: last.on.filter(|_| has_principal(rule)), ..last.clone() };
            if !c.steps.contains(&last) && attempt(&mut c, |c| c.steps.extend(steps.iter().chain([&last]).cloned())) {
                break;
            }
        }
    }
    for (row, step) in c.steps.clone().iter().enumerate() {
        claim_each(&mut c, readings(&v, step), &Evidence::Proof(vec![StepId::new(row)]));
    }
    for _ in 0..4 {
        let model = model(choose, &v, 3);
        if attempt(&mut c, |c| c.models.push(model.clone())) {
            let evidence = Evidence::Countermodel(ModelId::new(c.models.len() - 1));
            claim_each(&mut c, (0..4).map(|_| axiom(choose, &v)).collect(), &evidence);
        }
    }
    check(c).expect("only accepted changes are kept")
}

/// Keeps a change if the kernel accepts the result.
fn attempt(c: &mut Certificate, change: impl FnOnce(&mut Certificate)) -> bool {
    let mut changed = c.clone();
    change(&mut changed);
    check(changed).map(|checked| *c = checked.into_certificate()).is_ok()
}

fn claim_each(c: &mut Certificate, axioms: Vec<Axiom>, evidence: &Evidence) {
    for axiom in axioms {
        attempt(c, |c| c.claims.push(Claim { axiom: axiom.clone(), evidence: evidence.clone() }));
    }
}

fn has_principal(rule: Rule) -> bool {
    !matches!(rule, Rule::Weaken | Rule::Axiom(_) | Rule::Assertion(_) | Rule::Instantiate(_) | Rule::RoleAxiom(_))
}

/// Saves the kernel from trying a leaf's rule on a step with premises, and the other way round.
fn may_fit(rule: Rule, step: &Step) -> bool {
    use Rule::*;
    let leaf =
        matches!(rule, Same | SameNot | LClash | RClash | LBottom | RTop | Axiom(_) | Assertion(_) | RoleAxiom(_));
    leaf == step.from.is_empty()
}

/// Makes one small change to a certificate that has steps, axioms and claims. The result is seldom valid.
pub fn mutate(choose: Choose<'_>, c: &mut Certificate) {
    let v = &c.vocabulary;
    let [step, claim, cited] = [c.steps.len(), c.claims.len(), c.axioms.len()].map(&mut *choose);
    let (new, other, individual) =
        (formula(choose, v), axiom(choose, v), IndividualId::new(choose(v.individuals.len())));
    let (steps, step) = (c.steps.len(), &mut c.steps[step]);
    let side = if choose(2) == 0 { &mut step.left } else { &mut step.right };
    match choose(12) {
        0 | 1 if !side.is_empty() => drop(side.remove(choose(side.len()))),
        2 | 3 if !side.is_empty() => {
            let old = side.remove(choose(side.len()));
            side.push(pick(choose, &[old.with(new.concept()), new.with(old.concept())]));
            side.sort();
        }
        4 => step.rule = pick(choose, &rules(AxiomId::new(cited), individual)),
        5 => step.on = Some(new),
        6 => step.from.iter_mut().for_each(|premise| *premise = pick(choose, &[*premise, StepId::new(steps / 2)])),
        7 => c.axioms[cited] = other,
        8 => c.claims[claim].axiom = other,
        9 if c.claims.len() > 1 => drop(c.claims.remove(claim)),
        10 if !c.models.is_empty() => {
            let row = choose(c.models.len());
            let (x, class) = (choose(c.models[row].elements.len()), ClassId::new(choose(v.classes.len())));
            let element = &mut c.models[row].elements[x];
            match element.classes.binary_search(&class) {
                Ok(at) => drop(element.classes.remove(at)),
                Err(_) if choose(2) == 0 => drop(element.edges.pop()),
                Err(at) => element.classes.insert(at, class),
            }
        }
        _ => {
            let row = choose(v.concepts.len());
            c.vocabulary.concepts[row] = match v.concepts[row] {
                Concept::And(a, b) => Concept::Or(a, b),
                Concept::Or(a, b) => Concept::And(a, b),
                Concept::Some(r, a) => pick(choose, &[Concept::All(r, a), Concept::Some(RoleId::new(0), a)]),
                Concept::All(r, a) => pick(choose, &[Concept::Some(r, a), Concept::All(RoleId::new(0), a)]),
                _ => v.concepts[choose(row + 1)],
            };
        }
    }
}
