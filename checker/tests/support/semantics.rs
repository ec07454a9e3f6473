//! The standard semantics by brute force: the oracle for the kernel. It shares only data types with the kernel.
//!
//! A set of elements is a bit mask, so a domain has at most 64.

use alcert_checker::Checked;
use alcert_checker::data::*;

/// An interpretation, with the extension of every concept.
#[derive(Debug)]
pub struct Interpretation {
    size: usize,
    classes: Vec<u64>,
    /// The successors of element `x` along role `r` are at `r * size + x`.
    successors: Vec<u64>,
    individuals: Vec<usize>,
    marker: u64,
    extensions: Vec<u64>,
}

impl Interpretation {
    fn empty(v: &Vocabulary, size: usize) -> Self {
        let (classes, successors) = (vec![0; v.classes.len()], vec![0; v.roles.len() * size]);
        Self { size, classes, successors, individuals: vec![0; v.individuals.len()], marker: 0, extensions: Vec::new() }
    }

    /// The interpretation that a model describes.
    pub fn of(v: &Vocabulary, axioms: &[Axiom], model: &Model) -> Self {
        let mut it = Self::empty(v, model.elements.len());
        for (x, element) in model.elements.iter().enumerate() {
            element.classes.iter().for_each(|class| it.classes[class.index()] |= 1 << x);
            element.edges.iter().for_each(|(r, y)| {
                it.successors[r.name().expect("a role of ALC has a name") * it.size + x] |= 1 << y.0
            });
        }
        for axiom in axioms.iter().cycle().take(axioms.len() * axioms.len()) {
            let pairs = match *axiom {
                Axiom::SubRole(ref chain, s) if chain.len() == 1 => vec![(chain[0], s)],
                Axiom::EquivRoles(r, s) => vec![(r, s), (s, r)],
                _ => vec![],
            };
            for ((r, s), x) in pairs.into_iter().flat_map(|pair| (0..model.elements.len()).map(move |x| (pair, x))) {
                it.successors[s.name().unwrap() * it.size + x] |= it.along(r, x);
            }
        }
        it.individuals = model.individuals.iter().map(|x| x.index()).collect();
        it.evaluate(v);
        it
    }

    fn domain(&self) -> u64 {
        u64::MAX >> (64 - self.size)
    }

    fn along(&self, role: RoleId, x: usize) -> u64 {
        self.successors[role.name().expect("a role of ALC has a name") * self.size + x]
    }

    fn those(&self, test: impl Fn(usize) -> bool) -> u64 {
        (0..self.size).fold(0, |set, x| set | u64::from(test(x)) << x)
    }

    fn evaluate(&mut self, v: &Vocabulary) {
        self.extensions.clear();
        for &concept in &v.concepts {
            let of = |c: ConceptId| self.extensions[c.index()];
            let set = match concept {
                Concept::Top => self.domain(),
                Concept::Bottom => 0,
                Concept::Class(class) => self.classes[class.index()],
                Concept::Marker => self.marker,
                Concept::Not(c) => self.domain() & !of(c),
                Concept::And(c, d) => of(c) & of(d),
                Concept::Or(c, d) => of(c) | of(d),
                Concept::Some(r, c) => self.those(|x| self.along(r, x) & of(c) != 0),
                Concept::All(r, c) => self.those(|x| self.along(r, x) & !of(c) == 0),
                _ => unreachable!("only ALC comes here"),
            };
            self.extensions.push(set);
        }
    }

    /// Whether the axiom is true.
    pub fn satisfies(&self, axiom: &Axiom) -> bool {
        let of = |c: &ConceptId| self.extensions[c.index()];
        let image = |set: u64, role: &RoleId| {
            (0..self.size).filter(|x| set >> x & 1 == 1).fold(0, |image, x| image | self.along(*role, x))
        };
        match axiom {
            Axiom::Sub(c, d) => of(c) & !of(d) == 0,
            Axiom::Equiv(c, d) => of(c) == of(d),
            Axiom::Member(a, c) => of(c) >> self.individuals[a.index()] & 1 == 1,
            Axiom::Related(r, a, b) => {
                self.along(*r, self.individuals[a.index()]) >> self.individuals[b.index()] & 1 == 1
            }
            Axiom::SubRole(chain, s) => {
                (0..self.size).all(|x| chain.iter().fold(1 << x, image) & !self.along(*s, x) == 0)
            }
            Axiom::EquivRoles(r, s) => (0..self.size).all(|x| self.along(*r, x) == self.along(*s, x)),
            _ => unreachable!("only ALC comes here"),
        }
    }

    fn validates(&self, step: &Step) -> bool {
        let true_at = |formula: &Formula| match *formula {
            Formula::Is(c) => self.extensions[c.index()],
            Formula::At(a, c) => self.domain() * (self.extensions[c.index()] >> self.individuals[a.index()] & 1),
        };
        let assumed = step.left.iter().map(true_at).fold(self.domain(), |all, set| all & set);
        assumed & !step.right.iter().map(true_at).fold(0, |any, set| any | set) == 0
    }
}

/// Visits the interpretations with one, two and three elements: all of a size if there are at most `2^effort`, and
/// otherwise as many, spread over them.
fn small_interpretations(v: &Vocabulary, effort: usize, mut visit: impl FnMut(&Interpretation)) {
    for size in 1..=3 {
        let mut it = Interpretation::empty(v, size);
        let bits = size * (it.classes.len() + it.successors.len() + 1) + (size - 1) * it.individuals.len();
        let mut noise = 0x9e37_79b9_7f4a_7c15_u64;
        for mut code in 0..1_u64 << bits.min(effort) {
            let mut take = |width: usize| {
                noise = noise.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
                let taken = if bits <= effort { code } else { noise >> 40 } & ((1 << width) - 1);
                code >>= width;
                taken
            };
            it.classes.iter_mut().chain(&mut it.successors).for_each(|set| *set = take(size));
            it.individuals.iter_mut().for_each(|x| *x = take(size - 1) as usize % size);
            it.marker = take(size);
            it.evaluate(v);
            visit(&it);
        }
    }
}

/// Panics unless all that the kernel has accepted is true. Returns the number of small models of the axioms.
pub fn assert_true(checked: &Checked, effort: usize) -> usize {
    let c = checked.certificate();
    let mut models = 0;
    small_interpretations(&c.vocabulary, effort, |it| {
        if c.axioms.iter().all(|axiom| it.satisfies(axiom)) {
            models += 1;
            assert_proofs_hold(c, it);
        }
    });
    for (row, model) in c.models.iter().enumerate().filter(|(_, model)| model.elements.len() <= 64) {
        assert!(!model.elements.is_empty(), "model {row} is empty in {c:?}");
        let it = Interpretation::of(&c.vocabulary, &c.axioms, model);
        assert!(c.axioms.iter().all(|axiom| it.satisfies(axiom)), "model {row} is no model in {c:?}");
        assert_proofs_hold(c, &it);
        for claim in c.claims.iter().filter(|claim| claim.evidence == Evidence::Countermodel(ModelId::new(row))) {
            assert!(!it.satisfies(&claim.axiom), "{claim:?} is not refuted in {c:?}");
        }
    }
    if let Some(all) = &c.completeness {
        assert_complete(checked, all);
    }
    models
}

fn assert_proofs_hold(c: &Certificate, it: &Interpretation) {
    for step in &c.steps {
        assert!(it.validates(step), "{step:?} fails in {it:?}, a model of {c:?}");
    }
    for claim in c.claims.iter().filter(|claim| matches!(claim.evidence, Evidence::Proof(_))) {
        assert!(it.satisfies(&claim.axiom), "{claim:?} fails in {it:?}, a model of {c:?}");
    }
}

/// Every pair of `⊤`, `⊥` and named classes is implied by the proved claims or refuted by the model.
fn assert_complete(checked: &Checked, all: &Completeness) {
    let c = checked.certificate();
    let classes = c.vocabulary.classes.len();
    let named = (0..classes).map(|class| Concept::Class(ClassId::new(class)));
    let nodes: Vec<Concept> = named.chain([Concept::Top, Concept::Bottom]).collect();
    let stated = |a: Concept, b: Concept| {
        let is = |sub: ConceptId, sup: ConceptId| (c.vocabulary[sub], c.vocabulary[sup]) == (a, b);
        let mut proved = c.claims.iter().filter(|claim| matches!(claim.evidence, Evidence::Proof(_)));
        let claimed = proved.any(|claim| match claim.axiom {
            Axiom::Sub(x, y) => is(x, y),
            Axiom::Equiv(x, y) => is(x, y) || is(y, x),
            _ => false,
        });
        claimed || a == b || a == Concept::Bottom || b == Concept::Top
    };
    let mut implied: Vec<Vec<bool>> = nodes.iter().map(|&a| nodes.iter().map(|&b| stated(a, b)).collect()).collect();
    let pairs = || (0..nodes.len()).flat_map(|a| (0..classes + 2).map(move |b| (a, b)));
    for via in 0..nodes.len() {
        pairs().for_each(|(a, b)| implied[a][b] |= implied[a][via] && implied[via][b]);
    }
    let elements = all.top.first().map_or(&[][..], |(model, _)| &c.models[model.index()].elements);
    let holds = |node: usize, x: &Element| node == classes || x.classes.contains(&ClassId::new(node));
    for (a, b) in pairs() {
        let refuted = elements.iter().any(|x| holds(a, x) && !holds(b, x));
        assert!(implied[a][b] != refuted, "{:?} ⊑ {:?} is not settled in {c:?}", nodes[a], nodes[b]);
    }
    let empty = |a: usize| implied[a][classes + 1];
    let subsumptions = pairs().filter(|&(a, b)| a.max(b) < classes && a != b && implied[a][b] && !empty(a)).count();
    let found = checked.hierarchy().map(|found| (found.subsumptions as usize, found.unsatisfiable as usize));
    assert_eq!(found, Some((subsumptions, (0..classes).filter(|&a| empty(a)).count())), "in {c:?}");
}
