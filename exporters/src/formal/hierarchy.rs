//! The theorem that a subsumption between named classes follows exactly if the proved claims put the one below the other.
//!
//! One way is the claims' own theorems. For the other, the assistant finds the classes above each class, and for each of
//! the rest a witness that is in the first and not in it.

use std::collections::{BTreeMap, BTreeSet};

use alcert_checker::data::{Axiom, Certificate, Completeness, Concept, Evidence, ModelId, Witness};

use super::assistant::{Fact, Syntax, Trouble};
use super::scope::{Parameter, Record, Scope, Theorem};
use super::table::table;

/// The assistant looks at each pair of classes, goes through the links for each class, and evaluates each axiom in each model.
const MAX_CLASSES: usize = 1000;
const MAX_LINKS: usize = 2000;
const MAX_EVALUATIONS: usize = 200_000;

/// For each pair of a class and one above it, the row of a claim that says so, and for `≡` whether from left to right.
type Links = BTreeMap<(usize, usize), (usize, Option<bool>)>;

pub(super) struct Hierarchy<'a> {
    all: &'a Completeness,
    links: Links,
    /// The models that have the witnesses.
    pub models: BTreeSet<ModelId>,
}

/// What the half of the proofs came to.
pub(super) struct Proved<'a> {
    pub plain: bool,
    pub records: &'a [Record],
    pub theorems: &'a [Theorem],
}

impl<'a> Hierarchy<'a> {
    /// `None` if the certificate has no evidence of completeness, or too much.
    pub fn new(c: &'a Certificate) -> Option<Self> {
        let (all, top, mut links) = (c.completeness.as_ref()?, c.vocabulary.classes.len(), Links::new());
        let node = |concept| match c.vocabulary[concept] {
            Concept::Class(class) => Some(class.index()),
            Concept::Top => Some(top),
            Concept::Bottom => Some(top + 1),
            _ => None,
        };
        for (row, claim) in
            c.claims.iter().enumerate().filter(|(_, claim)| matches!(claim.evidence, Evidence::Proof(_)))
        {
            let stated: &[_] = match claim.axiom {
                Axiom::Sub(a, b) => &[(a, b, None)],
                Axiom::Equiv(a, b) => &[(a, b, Some(true)), (b, a, Some(false))],
                _ => &[],
            };
            links.extend(stated.iter().filter_map(|&(a, b, forward)| Some((node(a).zip(node(b))?, (row, forward)))));
        }
        let models = BTreeSet::from_iter(all.classes.iter().flatten().chain(&all.top).map(|witness| witness.0));
        let fits = top <= MAX_CLASSES && links.len() <= MAX_LINKS && models.len() * c.axioms.len() <= MAX_EVALUATIONS;
        fits.then_some(Self { all, links, models })
    }

    /// The links with the lower classes first, and how often to go through them to find all that is above any class.
    fn ordered(&self, top: usize) -> (Vec<(usize, usize)>, usize) {
        let mut links = Vec::from_iter(self.links.keys().copied());
        let climb = |links: &[(usize, usize)], class: usize| {
            let (mut known, mut rounds) = (vec![false; top + 2], 0);
            (known[class], known[top]) = (true, true);
            while links.iter().filter(|&&(a, b)| known[a] && !std::mem::replace(&mut known[b], true)).count() > 0 {
                rounds += 1;
            }
            (known.iter().filter(|&&is| is).count(), rounds)
        };
        let heights = Vec::from_iter((0..top + 2).map(|class| climb(&links, class).0));
        links.sort_by_key(|&(a, _)| std::cmp::Reverse(heights[a]));
        let rounds = (0..top + 2).map(|class| climb(&links, class).1).max().unwrap_or(0);
        (links, rounds)
    }

    /// Writes the lemmas, after the models and in the indexed form, and returns the theorem.
    pub fn write(&self, scope: &mut Scope<'_>, proved: &Proved<'_>) -> Result<Theorem, Trouble> {
        let (c, assistant, top) = (scope.c, scope.assistant, scope.c.vocabulary.classes.len());
        let (Syntax { forall, implies, iff, evaluate, list, number, pair, .. }, all) =
            (scope.syntax, scope.all_axioms());
        let (mut text, (links, rounds)) = (String::new(), self.ordered(top));
        for record in proved.records {
            let parts = record.parts.iter().map(|part| format!("(stated_{part} I given)"));
            let fields = Vec::from_iter(record.axioms.iter().map(|&id| scope.name(Parameter::Axiom(id))).chain(parts));
            let (name, statement) = (format!("stated_{}", record.name), format!("{} I", record.name));
            let fact = Fact { name, statement, proof: assistant.make(&record.name, "I", &fields) };
            text += &assistant.lemma(&format!(" (I : interpretation) (given : {all} I)"), &[], &fact);
        }
        for (position, link @ (a, b)) in links.iter().enumerate() {
            let (row, forward) = self.links[link];
            let theorem = &proved.theorems[proved.theorems.partition_point(|theorem| theorem.row < row)];
            let terms = |parameters: &[Parameter]| {
                String::from_iter(parameters.iter().map(|&it| format!(" ({})", scope.name(it))))
            };
            let (names, assumed) = Parameter::split(&theorem.parameters);
            let (first, given) =
                if proved.plain { ("(Domain I)", "") } else { ("I", " (stated_cited_axioms I given)") };
            let claim = format!("claim_{} {first}{} hp1{given}{} x", row + 1, terms(names), terms(assumed));
            let claim = forward
                .map_or(claim.clone(), |forward| format!("iff_{}ward ({claim})", if forward { "for" } else { "back" }));
            let statement = format!("subclass_follows {all} {top} {a} {b}");
            text += &assistant.lemma(
                "",
                &[],
                &Fact { name: format!("link_{position}"), statement, proof: format!("fun I hp1 given x => {claim}") },
            );
        }
        for name in self.models.iter().map(|id| format!("model_{}", id.0 + 1)) {
            let holds = format!("(fun x y entailed => entailed {name} (some_thing {name}_shape) {name}_{all})");
            let body = format!("witness_in {all} {top} {name}_shape {name}_class {holds}");
            text += &assistant.definition(
                &format!("{name}_witness"),
                &format!("{number} {implies} class_witness {all} {top}"),
                &body,
            );
        }
        let witness = |&(id, x): &Witness| {
            let objects = c.models[id.index()].elements[..x.index()].iter().filter(|element| element.value.is_none());
            format!("(model_{}_witness {})", id.0 + 1, objects.count())
        };
        let witnesses = self
            .all
            .classes
            .iter()
            .chain([&self.all.top])
            .map(|its| assistant.list(&Vec::from_iter(its.iter().map(witness))));
        let witnesses = table(top + 2, &Vec::from_iter(witnesses.enumerate()), &assistant.list(&[]));
        text += &assistant.definition(
            "hierarchy_witnesses",
            &format!("table ({list} (class_witness {all} {top}))"),
            &witnesses,
        );
        text += "\n";

        let pairs = assistant.list(&Vec::from_iter(links.iter().map(|(a, b)| format!("({a}, {b})"))));
        text += &assistant
            .comment(&["The proved claims between named classes, each as the number of a class and of one above it."
                .to_owned()]);
        text += &assistant.definition("hierarchy_links", &format!("{list} ({number} {pair} {number})"), &pairs);
        let proofs = String::from_iter((0..links.len()).map(|position| format!("(one_more_link link_{position} ")));
        let proofs = format!("{proofs}(no_links {all} {top}){}", ")".repeat(links.len()));
        let statement = format!(
            "{forall} x y, x < {top} + 2 {implies} y < {top} + 2 {implies}\n  (subclass_follows {all} {top} x y {iff} lies_below {top} hierarchy_links x y)"
        );
        let proof = format!("hierarchy_holds hierarchy_links {proofs} {rounds} hierarchy_witnesses {evaluate}");
        text += &("\n".to_owned()
            + &assistant.theorem(&Fact { name: "hierarchy_is_complete".to_owned(), statement, proof }));
        scope.charge(text.len())?;
        Ok(Theorem { row: usize::MAX, text, parameters: Vec::new() })
    }
}
