//! From axioms to a [`Theory`]: clauses about one element, and the duties of their literals towards its neighbours.
//!
//! `shapes` reads concepts as literals, and `roles` the role axioms. `clauses` makes the clauses, `definitions` spares
//! some, and `chains` adds those of role chains.

mod chains;
mod clauses;
mod definitions;
mod lists;
mod roles;
mod shapes;
mod theory;

use alcert_checker::data::{Argument, Atom, Axiom, AxiomId, Concept, IndividualId, Role, RoleId};
use rustc_hash::FxHashSet;

pub(super) use self::chains::Reach;
pub(super) use self::clauses::Compiler;
pub(super) use self::definitions::Definition;
use self::definitions::abbreviations;
pub(super) use self::roles::{Chain, Roles};
pub(super) use self::shapes::{Shape, Shapes, complement, conjunction, written};
pub(super) use self::theory::{Bound, Given, Merge, Premise, Promise, Theory};
use crate::budget::{Budget, Stop};
use crate::decide::solver::Lit;
use crate::syntax::terms::Terms;

/// How to read the axioms.
#[derive(Clone, Copy, Debug)]
pub(super) struct Settings {
    /// Whether classes may be read as abbreviations. If so, an assignment does not list all the classes of its element.
    pub abbreviate: bool,
    pub reach: Reach,
}

/// The clauses of the axioms that `keep` accepts, and of all role axioms. `asked` has the concepts that questions will
/// affirm or deny, each with the promise that they need.
pub(super) fn compile(
    mut terms: Terms,
    axioms: &[Axiom],
    keep: impl Fn(AxiomId) -> bool,
    asked: &[(Promise, alcert_checker::data::ConceptId, bool)],
    settings: Settings,
    budget: &Budget,
) -> Result<Theory, Stop> {
    let roles = Roles::new(terms.vocabulary.roles.len(), axioms, budget)?;
    let kept = Vec::from_iter((0..).map(AxiomId).zip(axioms).filter(|&(id, _)| keep(id)));
    let constants = [Lit::of(terms.top()), !Lit::of(terms.bottom())];
    let plain = is_plain(&terms, axioms);
    let mut shapes = Shapes::default();
    shapes.extend(&mut terms);
    let abbreviations =
        if settings.abbreviate && plain { abbreviations(&terms, &kept, &shapes, &roles) } else { Vec::new() };
    let defining: FxHashSet<AxiomId> = abbreviations.iter().map(|&(_, (_, axiom))| axiom).collect();
    if !abbreviations.is_empty() {
        shapes = Shapes::new(abbreviations.iter().copied().collect());
    }
    let mut theory = Theory::new(terms, shapes, roles, plain);
    let mut compiler = Compiler::new(&mut theory, budget);
    for lit in constants {
        let fact = compiler.theory.solver.log.given(&[lit], Given::Constant);
        compiler.theory.solver.remember(fact);
    }
    for &(id, axiom) in kept.iter().filter(|(id, _)| !defining.contains(id)) {
        read(&mut compiler, id, axiom);
        compiler.keep_promises()?;
    }
    for &(promise, concept, positive) in asked {
        compiler.promise(promise, compiler.theory.shapes.lit(concept).signed(positive));
    }
    compiler.keep_promises()?;
    let truncated = chains::close(&mut compiler, settings.reach)?;
    let noticed = compiler.noticed;
    (theory.abbreviations, theory.truncated) = (abbreviations, truncated);
    theory.freeze(noticed);
    Ok(theory)
}

/// Whether everything is in ALC with sub-roles and chains.
fn is_plain(terms: &Terms, axioms: &[Axiom]) -> bool {
    let forward = |role: &RoleId| matches!(role.kind(), Role::Named(_));
    let concept = |concept: &Concept| match concept {
        Concept::Top | Concept::Bottom | Concept::Class(_) | Concept::Marker => true,
        Concept::Not(_) | Concept::And(..) | Concept::Or(..) => true,
        Concept::Some(role, _) | Concept::All(role, _) => forward(role),
        Concept::AtLeast(..) | Concept::One(_) | Concept::Itself | Concept::Via(_) | Concept::Data(_) => false,
    };
    let axiom = |axiom: &Axiom| match axiom {
        Axiom::Sub(..) | Axiom::Equiv(..) | Axiom::Member(..) => true,
        Axiom::Related(role, ..) => forward(role),
        Axiom::SubRole(chain, head) => chain.iter().all(forward) && forward(head),
        Axiom::EquivRoles(r, s) => forward(r) && forward(s),
        Axiom::DisjointRoles(..) | Axiom::Different(_) | Axiom::Key(..) | Axiom::Rule(_) => false,
    };
    terms.vocabulary.concepts.iter().all(concept) && axioms.iter().all(axiom)
}

fn read(compiler: &mut Compiler<'_, '_>, id: AxiomId, axiom: &Axiom) {
    match *axiom {
        Axiom::Sub(c, d) => compiler.inclusion(id, c, d),
        Axiom::Equiv(c, d) => [(c, d), (d, c)].into_iter().for_each(|(c, d)| compiler.inclusion(id, c, d)),
        Axiom::Member(_, c) => compiler.promise(Promise::Realise, compiler.theory.shapes.lit(c)),
        Axiom::Related(r, ..) => compiler.used[r.slot()] = true,
        Axiom::SubRole(..) | Axiom::EquivRoles(..) | Axiom::DisjointRoles(..) => {}
        Axiom::Different(ref all) => {
            for &a in all {
                compiler.theory.nominal(a);
                compiler.theory.different.entry(a).or_default().push(id);
            }
        }
        Axiom::Key(..) | Axiom::Rule(_) => {
            let rule = axiom.as_rule().expect("a key is a rule");
            rule.body.iter().for_each(|&atom| rule_atom(compiler, atom, false));
            rule.head.iter().for_each(|&atom| rule_atom(compiler, atom, true));
            compiler.theory.rules.push((id, rule));
        }
    }
}

/// Sees to it that the assignment of each named individual tells of an atom of a body, or can make a head true.
fn rule_atom(compiler: &mut Compiler<'_, '_>, atom: Atom, head: bool) {
    let theory = &mut *compiler.theory;
    if theory.rules.is_empty() {
        for a in theory.named() {
            theory.nominal(a);
        }
    }
    match atom {
        Atom::Member(_, c) if theory.is_data(c) => {}
        Atom::Member(_, c) if head => compiler.promise(Promise::Realise, compiler.theory.shapes.lit(c)),
        Atom::Member(_, c) => compiler.observe(compiler.theory.shapes.lit(c)),
        Atom::Related(r, ..) if r.is_data() => {}
        Atom::Related(r, _, to) => {
            let ends: Vec<IndividualId> = if let Argument::Individual(b) = to { vec![b] } else { theory.named() };
            for b in ends {
                let edge = compiler.theory.edge_to(r, b);
                compiler.promise(if head { Promise::Realise } else { Promise::Notice }, edge);
            }
        }
        Atom::Same(..) | Atom::Different(..) | Atom::Compare(..) => {}
    }
}
