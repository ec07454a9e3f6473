//! Role chains as clauses.
//!
//! Whoever must notice `∃s.C`, or rule it out, must do the same for `∃r₁.…∃rₙ.C` when `r₁ ∘ … ∘ rₙ ⊑ s`. That ends by
//! itself for transitivity and for chains that end in `s`. For `s ∘ r ⊑ s` it would go on for ever, so the search reads
//! `∃s.C` as `∃s.Z`, where the *star* `Z` is the least set with `C ⊔ ∃r.Z ⊑ Z`. A star is no concept. A claim whose proof
//! meets one is proved again with `Z` unrolled a few times, which compactness says is enough.
//!
//! Chains that OWL 2 calls irregular are followed only to a given depth.

use alcert_checker::data::{Concept, ConceptId, RoleId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::clauses::Compiler;
use super::roles::{Chain, Roles, reachable};
use super::shapes::star_tag;
use super::theory::{Given, Promise};
use crate::budget::Stop;
use crate::decide::solver::{Fact, Lit, Why};

/// The most concepts that chains may add.
const MAX_CONCEPTS: usize = 4_000_000;

/// How far to follow chains that could go on for ever.
#[derive(Clone, Copy, Debug)]
pub(in crate::decide) struct Reach {
    /// How often to unroll a left-recursive chain, or `None` for a star.
    pub unroll: Option<u32>,
    /// How many irregular chains to apply one inside another.
    pub irregular: u32,
}

/// A chain that can occur in a model, its row, and whether it is irregular.
type Live = (Chain, usize, bool);

/// The chains that lead into one role.
#[derive(Default)]
struct Plan<'a> {
    transitivity: Option<&'a Live>,
    /// Those that start with the role itself, other than by transitivity.
    left: Vec<&'a Live>,
    others: Vec<&'a Live>,
    /// The lower roles that have chains of their own.
    lower: Vec<RoleId>,
}

/// Adds the clauses for all chains. Tells whether some had to be left out.
pub(in crate::decide) fn close(compiler: &mut Compiler<'_, '_>, reach: Reach) -> Result<bool, Stop> {
    let live = live_chains(compiler)?;
    let mut plans: FxHashMap<RoleId, Plan<'_>> = FxHashMap::default();
    let limit = compiler.theory.shapes.len() + MAX_CONCEPTS;
    let mut expansion = Expansion { compiler, reach, closed: FxHashMap::default(), truncated: false };
    while let Some((promise, some, depth)) = expansion.compiler.quantified.pop_front() {
        let Concept::Some(role, filler) = expansion.compiler.theory.terms[some.concept()] else { continue };
        if expansion.compiler.theory.shapes.is_about_edge(Lit::of(filler)) {
            continue;
        }
        let plan = plans.entry(role).or_insert_with(|| plan(&expansion.compiler.theory.roles, &live, role));
        expansion.expand(Target { promise, some, role, filler, depth }, plan)?;
        if expansion.compiler.theory.shapes.len() > limit {
            return Ok(true);
        }
    }
    Ok(expansion.truncated)
}

/// The chains whose roles can all have edges.
fn live_chains(compiler: &Compiler<'_, '_>) -> Result<Vec<Live>, Stop> {
    let roles = &compiler.theory.roles;
    let live = roles.live(roles.all().filter(|role| compiler.used[role.slot()]), compiler.budget)?;
    let mut heads = vec![Vec::new(); roles.len()];
    live.iter().for_each(|(_, chain)| chain.roles.iter().for_each(|role| heads[role.slot()].push(chain.head)));
    let judge = |(row, chain): (usize, &Chain)| {
        let fed = reachable(chain.head, |role| roles.above(role).iter().chain(&heads[role.slot()]).copied());
        compiler.budget.spend(fed.len() as u64)?;
        let at_an_end = |at: usize| at == 0 || at == chain.roles.len() - 1;
        let allowed = |at: usize, role: RoleId| at_an_end(at) && roles.equivalent(role, chain.head);
        Ok((
            chain.clone(),
            row,
            chain.roles.iter().enumerate().any(|(at, &role)| fed.contains(&role) && !allowed(at, role)),
        ))
    };
    live.into_iter().map(judge).collect()
}

fn plan<'a>(roles: &Roles, live: &'a [Live], s: RoleId) -> Plan<'a> {
    let same = |role: RoleId| roles.equivalent(role, s);
    let transitive = |chain: &Chain| chain.roles.len() == 2 && same(chain.head) && chain.roles.iter().all(|&r| same(r));
    let mut plan = Plan { transitivity: live.iter().find(|(chain, ..)| transitive(chain)), ..Plan::default() };
    let mut lower = FxHashSet::default();
    plan.lower.extend(roles.below(RoleId::UNIVERSAL, s).then_some(RoleId::UNIVERSAL));
    for entry @ (chain, ..) in live.iter().filter(|(chain, ..)| roles.below(chain.head, s)) {
        if plan.transitivity.is_some() && chain.roles.iter().all(|&role| roles.below(role, s)) {
            continue;
        } else if !same(chain.head) {
            plan.lower.extend(lower.insert(chain.head).then_some(chain.head));
        } else if same(chain.roles[0]) {
            plan.left.push(entry);
        } else {
            plan.others.push(entry);
        }
    }
    plan
}

/// The literal `some` of `∃role.filler`, which is to be noticed or whose denial is to be realised.
#[derive(Clone, Copy)]
struct Target {
    promise: Promise,
    some: Lit,
    role: RoleId,
    filler: ConceptId,
    depth: u32,
}

struct Expansion<'a, 'b, 'c> {
    compiler: &'a mut Compiler<'b, 'c>,
    reach: Reach,
    /// The stars and their unrollings, each with the roles whose left-recursive chains it already covers.
    closed: FxHashMap<ConceptId, Vec<RoleId>>,
    truncated: bool,
}

impl Expansion<'_, '_, '_> {
    fn expand(&mut self, target: Target, plan: &Plan<'_>) -> Result<(), Stop> {
        let Target { role, filler, .. } = target;
        let same = |other: RoleId| self.compiler.theory.roles.equivalent(role, other);
        if !plan.left.is_empty() && !self.closed.get(&filler).is_some_and(|roles| roles.iter().any(|&r| same(r))) {
            return self.left_recursion(target, plan);
        }
        // `∃s.∃s.C` needs no clause for transitivity, since `∃s.C` has one.
        let covered =
            !plan.left.is_empty() || matches!(self.compiler.theory.terms[filler], Concept::Some(r, _) if same(r));
        for &(chain, row, irregular) in plan.transitivity.iter().filter(|_| !covered).chain(&plan.others) {
            if self.within_reach(target, *irregular) {
                let long = self.compiler.theory.terms.some_chain(&chain.roles, filler);
                let fact = self.fact(long, target.some.concept(), Given::Role(Some(*row)));
                self.link(target, long, fact, *irregular)?;
            }
        }
        for &lower in &plan.lower {
            let long = self.compiler.theory.terms.some(lower, filler);
            let fact = self.fact(long, target.some.concept(), Given::Role(None));
            self.link(target, long, fact, false)?;
        }
        Ok(())
    }

    fn within_reach(&mut self, target: Target, irregular: bool) -> bool {
        let beyond = irregular && target.depth >= self.reach.irregular;
        self.truncated |= beyond;
        !beyond
    }

    fn left_recursion(&mut self, target: Target, plan: &Plan<'_>) -> Result<(), Stop> {
        let mut chains = Vec::from_iter(plan.transitivity.iter().chain(&plan.left).copied());
        chains.retain(|(.., irregular)| self.within_reach(target, *irregular));
        let (closure, fact) = match self.reach.unroll {
            None => self.star(target, &chains),
            Some(_) if chains.is_empty() => self.star(target, &chains),
            Some(times) => self.unrolled(target, &chains, times),
        };
        let long = self.compiler.theory.terms.some(target.role, closure);
        self.link(target, long, fact, chains.iter().any(|(.., irregular)| *irregular))
    }

    /// The star `Z`, and the clause `∃s.Z ⊢ ∃s.C`. It is named `(★ ⊔ ★) ⊓ ∃s.C`, which no axiom can mention.
    fn star(&mut self, target: Target, chains: &[&Live]) -> (ConceptId, Fact) {
        let terms = &mut self.compiler.theory.terms;
        let tag = star_tag(terms);
        let star = terms.and(tag, target.some.concept());
        let paths = chains.iter().map(|(chain, ..)| Lit::of(terms.some_chain(&chain.roles[1..], star)));
        let parts = paths.chain([self.compiler.theory.shapes.lit(target.filler)]).collect();
        let long = terms.some(target.role, star);
        self.compiler.stars.insert(Lit::of(star), parts);
        self.closed.insert(star, vec![target.role]);
        (star, self.fact(long, target.some.concept(), Given::Star))
    }

    /// `Zₙ`, where `Z₀ = C` and `Zᵢ₊₁ = C ⊔ ∃r.Zᵢ`, and the clause `∃s.Zₙ ⊢ ∃s.C`.
    fn unrolled(&mut self, target: Target, chains: &[&Live], times: u32) -> (ConceptId, Fact) {
        let (s, goal) = (target.role, target.some);
        let first = (target.filler, self.compiler.theory.solver.log.record(&[goal, !goal], Why::Middle));
        (0..times).fold(first, |(inner, inner_fact), _| {
            let short = self.compiler.theory.terms.some(s, inner);
            let outer = chains.iter().fold(first, |(so_far, so_far_fact), (chain, row, _)| {
                let terms = &mut self.compiler.theory.terms;
                let path = terms.some_chain(&chain.roles[1..], inner);
                let union = terms.or(so_far, path);
                let [whole, old, new] = [union, so_far, path].map(|c| Lit::of(terms.some(s, c)));
                let step = self.fact(new.concept(), short, Given::Role(Some(*row)));
                let log = &mut self.compiler.theory.solver.log;
                let cases = log.given(&[!whole, old, new], Given::Distribute);
                let mut links = vec![(!new, step), (!Lit::of(short), inner_fact), (!old, so_far_fact)];
                links.retain(|&(pivot, _)| pivot != !goal);
                (union, log.resolved(&[!whole, goal], cases, &links))
            });
            // An ontology may have the same concept, for its own reasons. That one needs its own unrolling.
            if self.closed.contains_key(&outer.0) || !self.compiler.theory.is_promised(outer.0) {
                self.closed.entry(outer.0).or_default().push(s);
            }
            outer
        })
    }

    /// Logs `long ⊢ short`, for two `∃` concepts.
    fn fact(&mut self, long: ConceptId, short: ConceptId, given: Given) -> Fact {
        self.compiler.theory.solver.log.given(&[!Lit::of(long), Lit::of(short)], given)
    }

    /// Adds a clause `long ⊢ target`, and extends the promise to `long`.
    fn link(&mut self, target: Target, long: ConceptId, fact: Fact, irregular: bool) -> Result<(), Stop> {
        self.compiler.theory.grow();
        self.compiler.depth = target.depth + u32::from(irregular);
        self.compiler.link(target.promise, !target.some, !Lit::of(long), fact);
        self.compiler.keep_promises()
    }
}
