//! The standard semantics by brute force: the oracle for the kernel.
//!
//! It shares with the kernel only data types and the membership of a value in a datatype, which has tests of its own. A
//! set is a bit mask, so a domain has at most 64 objects. The values are the certificate's literals and two more.

use alcert_checker::Checked;
use alcert_checker::data::*;

/// An interpretation, with the extension of every concept.
#[derive(Clone, Debug)]
pub struct Interpretation {
    pub size: usize,
    classes: Vec<u64>,
    /// The successors of object `x` along a role are at `slot * size + x`.
    successors: Vec<u64>,
    pub individuals: Vec<usize>,
    named: Vec<bool>,
    marker: u64,
    values: Vec<Value>,
    ranges: Vec<u64>,
    /// For each concept, whether it is a set of values.
    is_value: Vec<bool>,
    /// The extension of concept `c`, where a quantifier arrives from `p`, is at `c * size + p`.
    extensions: Vec<u64>,
    /// For each object of an unfolding, the element that it is a copy of, and its distance from a single.
    pub origins: Vec<(usize, usize)>,
}

fn bits(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(lowest)
    })
}

fn those(size: usize, test: impl Fn(usize) -> bool) -> u64 {
    (0..size).fold(0, |set, x| set | u64::from(test(x)) << x)
}

impl Interpretation {
    /// `None` if there are too many values, or the membership of one is not known.
    fn empty(v: &Vocabulary, size: usize) -> Option<Self> {
        let other = |text: &str| Literal {
            text: text.to_owned(),
            datatype: "http://www.w3.org/2001/XMLSchema#integer".to_owned(),
            language: None,
        };
        let literals =
            v.ranges.iter().filter_map(|range| if let Range::Value(it) = range { Some(it.clone()) } else { None });
        let mut values =
            Vec::from_iter(literals.chain([other("1"), other("99")]).filter_map(|it| Value::parse(&it).ok()));
        values.sort();
        values.dedup();
        let members = |range: &Range| {
            let Ok(set) = Values::of(range) else { return Some(1) };
            let known: Vec<bool> = values.iter().map(|value| set.contains(value)).collect::<Option<_>>()?;
            (known.len() <= 32).then(|| those(known.len(), |value| known[value]))
        };
        Some(Self {
            size,
            classes: vec![0; v.classes.len()],
            successors: vec![0; RoleId::all(v.roles.len()).len() * size],
            individuals: vec![0; v.individuals.len()],
            named: v.individuals.iter().map(|name| !name.is_blank()).collect(),
            marker: 0,
            ranges: v.ranges.iter().map(members).collect::<Option<_>>()?,
            values,
            is_value: Vec::new(),
            extensions: Vec::new(),
            origins: Vec::new(),
        })
    }

    /// The interpretation that a model describes, if its unfolding is finite and small.
    pub fn of(v: &Vocabulary, axioms: &[Axiom], model: &Model) -> Option<Self> {
        Self::unfolded(v, axioms, model, usize::MAX)
    }

    /// The unfolding of a model, without the descendants that are more than `depth` from a single.
    pub fn unfolded(v: &Vocabulary, axioms: &[Axiom], model: &Model, depth: usize) -> Option<Self> {
        let is_single = |x: &usize| model.elements[*x].copies == 0 && model.elements[*x].value.is_none();
        let mut origins = Vec::from_iter((0..model.elements.len()).filter(is_single).map(|x| (x, 0)));
        let (mut parents, mut next) = (vec![None; origins.len()], 0);
        while let Some(&(of, distance)) = origins.get(next).filter(|_| origins.len() <= 64) {
            for (y, child) in model.elements.iter().enumerate().filter(|_| distance < depth) {
                let copies =
                    model.elements[of].edges.iter().find(|edge| edge.1.index() == y).map_or(0, |_| child.copies);
                origins.extend((0..copies.min(65)).map(|_| (y, distance + 1)));
                parents.resize(origins.len(), Some(next));
            }
            next += 1;
        }
        let mut it = Self::empty(v, origins.len()).filter(|it| it.size <= 64)?;
        for (x, element) in origins.iter().map(|origin| &model.elements[origin.0]).enumerate() {
            element.classes.iter().for_each(|class| it.classes[class.index()] |= 1 << x);
            element.loops.iter().for_each(|&role| it.add(role, x, 1 << x));
            for &(role, y) in &element.edges {
                let objects =
                    those(it.size, |z| origins[z].0 == y.index() && parents[z].is_none_or(|parent| parent == x));
                it.add(role, x, model.elements[y.index()].value.map_or(objects, |range| it.ranges[range.index()]));
            }
        }
        it.individuals =
            model.individuals.iter().map(|x| origins.iter().position(|it| it.0 == x.index())).collect::<Option<_>>()?;
        it.origins = origins;
        it.close(axioms);
        it.evaluate(v);
        Some(it)
    }

    fn add(&mut self, role: RoleId, x: usize, targets: u64) {
        self.successors[role.slot() * self.size + x] |= targets;
        for y in bits(targets).filter(|_| !role.is_data()) {
            self.successors[role.inverse().slot() * self.size + y] |= 1 << x;
        }
    }

    /// Adds the pairs that role inclusions demand.
    fn close(&mut self, axioms: &[Axiom]) {
        let mut before = Vec::new();
        while before != self.successors {
            before.clone_from(&self.successors);
            let size = self.size;
            for (axiom, x) in axioms.iter().flat_map(|axiom| (0..size).map(move |x| (axiom, x))) {
                match *axiom {
                    Axiom::SubRole(ref chain, s) if s != RoleId::UNIVERSAL => self.add(s, x, self.image(chain, x)),
                    Axiom::EquivRoles(r, s) => {
                        [(r, s), (s, r)].iter().for_each(|&(r, s)| self.add(s, x, self.image(&[r], x)))
                    }
                    _ => {}
                }
            }
        }
    }

    fn domain(&self, of_values: bool) -> u64 {
        u64::MAX >> (64 - if of_values { self.values.len() } else { self.size })
    }

    fn along(&self, role: RoleId, x: usize, to_values: bool) -> u64 {
        if role == RoleId::UNIVERSAL { self.domain(to_values) } else { self.successors[role.slot() * self.size + x] }
    }

    fn image(&self, chain: &[RoleId], x: usize) -> u64 {
        chain.iter().fold(1 << x, |set, &role| bits(set).fold(0, |image, y| image | self.along(role, y, false)))
    }

    /// The extension of a plain concept.
    pub fn extension(&self, concept: ConceptId) -> u64 {
        self.extensions[concept.index() * self.size]
    }

    pub fn evaluate(&mut self, v: &Vocabulary) {
        self.extensions.clear();
        self.is_value.clear();
        for &concept in &v.concepts {
            let is_value = match concept {
                Concept::Data(_) => true,
                Concept::Via(role) => role.is_data(),
                Concept::Not(c) | Concept::And(c, _) | Concept::Or(c, _) => self.is_value[c.index()],
                _ => false,
            };
            self.is_value.push(is_value);
            for p in 0..self.size {
                let of = |c: ConceptId, p: usize| self.extensions[c.index() * self.size + p];
                let next = |r, c: ConceptId, x| self.along(r, x, self.is_value[c.index()]);
                let set = match concept {
                    Concept::Some(..) | Concept::All(..) | Concept::AtLeast(..) if p > 0 => {
                        self.extensions[self.extensions.len() - 1]
                    }
                    Concept::Top => self.domain(false),
                    Concept::Bottom => 0,
                    Concept::Class(class) => self.classes[class.index()],
                    Concept::Marker => self.marker,
                    Concept::One(a) => 1 << self.individuals[a.index()],
                    Concept::Itself => 1 << p,
                    Concept::Via(role) => self.along(role, p, false),
                    Concept::Data(range) => self.ranges[range.index()],
                    Concept::Not(c) => self.domain(is_value) & !of(c, p),
                    Concept::And(c, d) => of(c, p) & of(d, p),
                    Concept::Or(c, d) => of(c, p) | of(d, p),
                    Concept::Some(r, c) => those(self.size, |x| next(r, c, x) & of(c, x) != 0),
                    Concept::All(r, c) => those(self.size, |x| next(r, c, x) & !of(c, x) == 0),
                    Concept::AtLeast(n, r, c) => those(self.size, |x| (next(r, c, x) & of(c, x)).count_ones() >= n),
                };
                self.extensions.push(set);
            }
        }
    }

    /// Whether the axiom is true.
    pub fn satisfies(&self, axiom: &Axiom) -> bool {
        let (of, at) = (|c: &ConceptId| self.extension(*c), |a: &IndividualId| self.individuals[a.index()]);
        let everywhere = |test: &dyn Fn(usize) -> bool| (0..self.size).all(test);
        match axiom {
            Axiom::Sub(c, d) => of(c) & !of(d) == 0,
            Axiom::Equiv(c, d) => of(c) == of(d),
            Axiom::Member(a, c) => of(c) >> at(a) & 1 == 1,
            Axiom::Related(r, a, b) => self.along(*r, at(a), false) >> at(b) & 1 == 1,
            Axiom::SubRole(chain, s) => {
                everywhere(&|x| self.image(chain, x) & !self.along(*s, x, chain[0].is_data()) == 0)
            }
            Axiom::EquivRoles(r, s) => everywhere(&|x| self.image(&[*r], x) == self.image(&[*s], x)),
            Axiom::DisjointRoles(r, s) => {
                everywhere(&|x| self.along(*r, x, s.is_data()) & self.along(*s, x, r.is_data()) == 0)
            }
            Axiom::Different(all) => {
                all.iter().fold(0_u64, |set, a| set | 1 << at(a)).count_ones() as usize == all.len()
            }
            Axiom::Key(c, roles) => {
                let shares = |r: &RoleId, x, y| {
                    self.along(*r, x, false) & self.along(*r, y, false) & if r.is_data() { !0 } else { self.named() }
                        != 0
                };
                let members = || bits(of(c) & self.named());
                members().all(|x| members().all(|y| x == y || !roles.iter().all(|r| shares(r, x, y))))
            }
            Axiom::Rule(rule) => self.obeys(rule, &mut Vec::new()),
        }
    }

    fn named(&self) -> u64 {
        self.individuals.iter().zip(&self.named).fold(0, |set, (x, &named)| set | u64::from(named) << x)
    }

    /// Whether the rule holds under every binding that continues this one.
    fn obeys(&self, rule: &SafeRule, binding: &mut Vec<usize>) -> bool {
        let next = Argument::Variable(binding.len() as u32);
        if rule.atoms().any(|atom| atom.arguments().any(|it| it == next)) {
            let is_value = rule.atoms().any(|atom| matches!(atom, Atom::Related(r, _, y) if r.is_data() && y == next));
            return bits(if is_value { self.domain(true) } else { self.named() }).all(|x| {
                binding.push(x);
                (self.obeys(rule, binding), binding.pop()).0
            });
        }
        let at = |argument| match argument {
            Argument::Variable(number) => binding[number as usize],
            Argument::Individual(a) => self.individuals[a.index()],
            Argument::Value(range) => self.ranges[range.index()].trailing_zeros() as usize,
        };
        let is_true = |atom: &Atom| match *atom {
            Atom::Member(x, c) => self.extension(c) >> at(x) & 1 == 1,
            Atom::Related(r, x, y) => self.along(r, at(x), false) >> at(y) & 1 == 1,
            Atom::Same(x, y) => at(x) == at(y),
            Atom::Different(x, y) => at(x) != at(y),
            Atom::Compare(how, x, y) => Value::compare(how, &self.values[at(x)], &self.values[at(y)]) == Some(true),
        };
        !rule.body.iter().all(is_true) || rule.head.iter().any(is_true)
    }

    /// Whether the sequent holds of every source, object and value.
    pub fn validates(&self, step: &Step) -> bool {
        (0..self.size).all(|p| {
            // The objects and the values at which the sequent is false so far.
            let mut false_at = [self.domain(false), self.domain(true)];
            for (position, formula) in step.left.iter().chain(&step.right).enumerate() {
                let set = self.extensions[formula.concept().index() * self.size + p];
                let set = formula.subject().map_or(set, |a| u64::MAX * (set >> self.individuals[a.index()] & 1));
                false_at[usize::from(self.is_value[formula.concept().index()])] &=
                    if position < step.left.len() { set } else { !set };
            }
            false_at.contains(&0)
        })
    }
}

/// Visits the interpretations with one, two and three objects: all of a size if there are at most `2^effort`, and
/// otherwise as many, spread over them.
pub fn small_interpretations(v: &Vocabulary, effort: usize, mut visit: impl FnMut(&Interpretation)) {
    let roles = || {
        RoleId::all(v.roles.len())
            .filter(|role| matches!(role.kind(), Role::Named(_)) || role.is_data() && !v.ranges.is_empty())
    };
    for mut it in (1..=3).filter_map(|size| Interpretation::empty(v, size)) {
        let (size, values) = (it.size, it.values.len());
        let edges: usize = roles().map(|role| size * if role.is_data() { values } else { size }).sum();
        let bits = size * (it.classes.len() + 1) + edges + (size - 1) * it.individuals.len() + 5 * v.ranges.len();
        let mut noise = 0x9e37_79b9_7f4a_7c15_u64;
        for mut code in 0..1_u64 << bits.min(effort) {
            let mut take = |width: usize| {
                noise = noise.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
                let taken = if bits <= effort { code } else { noise >> 30 } & ((1 << width) - 1);
                code >>= width;
                taken
            };
            it.classes.iter_mut().for_each(|set| *set = take(size));
            it.successors.fill(0);
            for (role, x) in roles().flat_map(|role| (0..size).map(move |x| (role, x))) {
                it.add(role, x, take(if role.is_data() { values } else { size }));
            }
            it.individuals.iter_mut().for_each(|x| *x = take(size - 1) as usize % size);
            it.marker = take(size);
            for (row, _) in v.ranges.iter().enumerate().filter(|(_, range)| matches!(range, Range::Any(_))) {
                it.ranges[row] = 1 << (take(5) as usize % values);
            }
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
    for (row, model) in c.models.iter().enumerate() {
        assert!(!model.elements.is_empty(), "model {row} is empty in {c:?}");
        let Some(it) = Interpretation::of(&c.vocabulary, &c.axioms, model) else { continue };
        assert!(c.axioms.iter().all(|axiom| it.satisfies(axiom)), "model {row} is no model in {c:?}");
        assert_proofs_hold(c, &it);
        for claim in c.claims.iter().filter(|claim| claim.evidence == Evidence::Countermodel(ModelId::new(row))) {
            assert!(!it.satisfies(&claim.axiom), "{claim:?} is not refuted in {c:?}");
        }
    }
    if c.completeness.is_some() {
        assert_complete(checked);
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

/// Every pair of `⊤`, `⊥` and named classes is implied by the proved claims or refuted by a model.
fn assert_complete(checked: &Checked) {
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
    let elements = Vec::from_iter(c.models.iter().flat_map(|model| &model.elements).filter(|x| x.value.is_none()));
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
