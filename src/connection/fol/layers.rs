//! Puts the steps of a connection tableau in the order of a derivation.
//!
//! A tableau may go from a witness back to its parent, and a sequent proof cannot: all that a branch needs at an
//! individual comes before the δ step that leaves it. So each step is sunk through those at the ancestors of its
//! individual, into the branches that need it. That permutes inferences, and tries nothing that it may have to take back.

use alcert_checker::data::{ConceptId, IndividualId};
use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use crate::budget::{Budget, Stop, deep};
use crate::connection::derivation::{Chain, Derivation, Line, LineId, Links, Place};
use crate::connection::tree::{Polarity, Position, Tree};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Individual {
    Subject,
    Named(IndividualId),
    /// A row of [`Layers::witnesses`].
    Witness(usize),
}

impl Individual {
    pub fn name(self) -> Option<IndividualId> {
        if let Self::Named(name) = self { Some(name) } else { None }
    }

    /// The query's subject and the named individuals share the outermost layer.
    fn layer(self) -> Option<usize> {
        if let Self::Witness(row) = self { Some(row) } else { None }
    }
}

/// A concept's node or a link, said of an individual.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Said {
    pub place: Place,
    pub of: Individual,
}

impl Said {
    pub fn new(at: Position, of: Individual) -> Self {
        Self::at(Place::new(at, None), of)
    }

    pub fn at(place: Place, of: Individual) -> Self {
        Self { place: Place { of: of.name(), ..place }, of }
    }
}

/// What a branch takes from its path. As in a derivation, the position of a concept does not matter.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Need {
    Concept(Individual, ConceptId, Polarity),
    Link(Individual, Place),
}

/// A closed branch: a row of [`Layers::branches`].
pub(super) type Branch = usize;

type Premises = SmallVec<[Branch; 2]>;

/// A line at one individual. The lines that it cites are set last.
struct Step {
    line: Line,
    layer: Option<usize>,
    own: SmallVec<[Said; 2]>,
    /// What it adds for each premise. With `None` that is the role of a `Parent` line.
    added: SmallVec<[Option<Said>; 2]>,
}

/// The way down to a witness.
#[derive(Clone)]
struct Descent {
    witness: usize,
    /// Whether its δ node is used. If not, the axioms alone are to close the witness.
    entered: bool,
    down: Vec<Place>,
    up: Vec<Place>,
}

#[derive(Clone)]
enum Rule {
    /// A row of [`Layers::steps`].
    Step(usize),
    Descent(Descent),
}

struct Closed {
    rule: Rule,
    premises: Premises,
    /// In order. They are about the individuals of its own layer, and their witnesses.
    needs: Vec<Need>,
}

pub(super) struct Layers<'a> {
    tree: &'a Tree,
    budget: &'a Budget,
    pub links: Links<'a>,
    chains: FxHashMap<Chain, Option<u32>>,
    /// The δ node of each witness.
    witnesses: IndexSet<Said>,
    /// Each node with the concepts that it brings on a path, through α nodes alone.
    members: FxHashSet<(Position, ConceptId, Polarity)>,
    steps: Vec<Step>,
    branches: Vec<Closed>,
}

impl<'a> Layers<'a> {
    pub fn new(tree: &'a Tree, budget: &'a Budget) -> Self {
        let (mut tops, mut members) = (Vec::from_iter(tree.positions()), FxHashSet::default());
        for (at, concept) in tree.positions().filter_map(|at| Some((at, tree[at].concept?))) {
            if tree[tree.parent(at)].is_transparent() {
                tops[at.index()] = tops[tree.parent(at).index()];
            }
            members.insert((tops[at.index()], concept, tree[at].polarity));
        }
        let (chains, witnesses, steps, branches) = Default::default();
        Self { tree, budget, links: Links::new(tree), chains, witnesses, members, steps, branches }
    }

    /// The row of the witness of a δ node.
    pub fn witness(&mut self, delta: Said) -> usize {
        self.witnesses.insert_full(delta).0
    }

    /// The row of a chain, if the axiom's head fits the γ node.
    pub fn chain(&mut self, axiom: Position, gamma: Place) -> Option<u32> {
        let chain = Chain { axiom, serves: Place { of: None, ..gamma } };
        *self.chains.entry(chain).or_insert_with(|| self.links.push(chain)?.chain)
    }

    /// A branch that a line closes with these nodes, which speak of one individual.
    pub fn close(&mut self, line: Line, own: &[Said]) -> Result<Branch, Stop> {
        let layer = own[0].of.layer();
        self.steps.push(Step { line, layer, own: own.into(), added: SmallVec::new() });
        let branch = self.make(Rule::Step(self.steps.len() - 1), Premises::new())?;
        self.outermost(branch, layer)
    }

    /// Reduces a node at an individual. Each premise comes with what the line adds for it.
    pub fn reduce(
        &mut self,
        line: Line,
        at: Individual,
        own: Option<Said>,
        premises: &[(Option<Said>, Branch)],
    ) -> Result<Branch, Stop> {
        let (added, premises): (SmallVec<_>, Premises) = premises.iter().copied().unzip();
        self.steps.push(Step { line, layer: at.layer(), own: own.into_iter().collect(), added: added.clone() });
        self.sink(&Rule::Step(self.steps.len() - 1), &added, premises, None, &mut FxHashMap::default())
    }

    /// Gives a witness the filler of a γ node at its parent, or with none that of its own δ node.
    pub fn enter(&mut self, witness: usize, gamma: Option<Place>, branch: Branch) -> Result<Branch, Stop> {
        let filler = self.filler(gamma.unwrap_or(self.witnesses[witness].place), witness);
        let rule = Rule::Descent(Descent { witness, entered: true, down: Vec::from_iter(gamma), up: Vec::new() });
        self.sink(&rule, &[Some(filler)], smallvec![branch], None, &mut FxHashMap::default())
    }

    /// Gives the parent of a witness the filler of a γ node at that witness.
    pub fn leave(&mut self, witness: usize, gamma: Said, branch: Branch) -> Result<Branch, Stop> {
        let (parent, node) = (self.witnesses[witness].of, gamma.place);
        let step = Step { line: Line::Up { node }, layer: Some(witness), own: smallvec![gamma], added: smallvec![] };
        self.steps.push(step);
        let up = self.make(Rule::Step(self.steps.len() - 1), Premises::new())?;
        let descent = Descent { witness, entered: true, down: Vec::new(), up: vec![node] };
        let role = self.make(Rule::Descent(descent), smallvec![up])?;
        let (role, filler) = (self.outermost(role, parent.layer())?, Said::at(self.links.filler(node, None), parent));
        let line = Line::Parent { node, of: parent.name(), role: 0, filler: 0 };
        self.reduce(line, parent, None, &[(None, role), (Some(filler), branch)])
    }

    /// The lines of the branches that this one leads to.
    pub fn finish(self, root: Branch) -> Derivation {
        let mut needed = vec![false; root + 1];
        needed[root] = true;
        for row in (0..=root).rev() {
            if needed[row] {
                self.branches[row].premises.iter().for_each(|&premise| needed[premise] = true);
            }
        }
        let (mut lines, mut numbers) = (Vec::new(), vec![0; root + 1]);
        for (row, Closed { rule, premises, .. }) in self.branches.into_iter().enumerate().take(root + 1) {
            if needed[row] {
                let mut line = match rule {
                    Rule::Step(step) => self.steps[step].line.clone(),
                    Rule::Descent(Descent { witness, down, up, .. }) => {
                        Line::Witness { node: self.witnesses[witness].place, down, up, then: 0 }
                    }
                };
                line.premises_mut().into_iter().zip(premises).for_each(|(cited, premise)| *cited = numbers[premise]);
                numbers[row] = lines.len() as LineId;
                lines.push(line);
            }
        }
        Derivation { chains: self.links.chains, lines }
    }

    /// A branch in a layer, as one of the outermost.
    fn outermost(&mut self, mut branch: Branch, mut layer: Option<usize>) -> Result<Branch, Stop> {
        while let Some(witness) = layer {
            let descent = Descent { witness, entered: false, down: Vec::new(), up: Vec::new() };
            branch = self.make(Rule::Descent(descent), smallvec![branch])?;
            layer = self.witnesses[witness].of.layer();
        }
        Ok(branch)
    }

    fn filler(&self, place: Place, witness: usize) -> Said {
        Said::at(self.links.filler(place, None), Individual::Witness(witness))
    }

    fn need(&self, Said { place, of }: Said) -> Need {
        let node = &self.tree[place.at];
        node.concept.map_or(Need::Link(of, place), |concept| Need::Concept(of, concept, node.polarity))
    }

    fn brings(&self, top: Said, need: Need) -> bool {
        match need {
            Need::Concept(of, concept, polarity) => {
                of == top.of && self.members.contains(&(top.place.at, concept, polarity))
            }
            Need::Link(of, place) => top == Said { place, of },
        }
    }

    /// A premise that does not need what is added for it, and so closes the branch alone.
    fn spare(&self, added: &[Option<Said>], premises: &[Branch]) -> Result<Option<Branch>, Stop> {
        self.budget.spend(premises.iter().map(|&premise| 1 + self.branches[premise].needs.len() as u64).sum())?;
        let needs = |top: Said, premise: Branch| self.branches[premise].needs.iter().any(|&n| self.brings(top, n));
        Ok(premises
            .iter()
            .zip(added)
            .find(|&(&premise, top)| top.is_some_and(|top| !needs(top, premise)))
            .map(|p| *p.0))
    }

    /// Puts a rule right above its premises.
    fn make(&mut self, rule: Rule, premises: Premises) -> Result<Branch, Stop> {
        let (own, added): (Vec<Said>, Vec<Vec<Said>>) = match &rule {
            Rule::Step(step) => {
                let Step { own, added, .. } = &self.steps[*step];
                if let Some(alone) = self.spare(added, &premises)? {
                    return Ok(alone);
                }
                (own.to_vec(), added.iter().map(|top| Vec::from_iter(*top)).collect())
            }
            Rule::Descent(Descent { witness, entered, down, .. }) => {
                let delta = self.witnesses[*witness];
                let gammas = down.iter().map(|&place| Said { place, of: delta.of });
                let own = Vec::from_iter(gammas.chain(entered.then_some(delta)));
                let fillers = own.iter().map(|node| self.filler(node.place, *witness)).collect();
                (own, vec![fillers])
            }
        };
        let mut needs = Vec::from_iter(own.into_iter().map(|node| self.need(node)));
        for (&premise, added) in premises.iter().zip(&added) {
            let inner = &self.branches[premise].needs;
            self.budget.spend(16 + (inner.len() * (1 + added.len())) as u64)?;
            needs.extend(inner.iter().filter(|&&need| !added.iter().any(|&top| self.brings(top, need))));
        }
        needs.sort_unstable();
        needs.dedup();
        self.branches.push(Closed { rule, premises, needs });
        Ok(self.branches.len() - 1)
    }

    /// Puts a rule in its own layer, within premises that are in the layer `here`.
    fn sink(
        &mut self,
        rule: &Rule,
        added: &[Option<Said>],
        premises: Premises,
        here: Option<usize>,
        known: &mut FxHashMap<Premises, Branch>,
    ) -> Result<Branch, Stop> {
        if let Some(done) = self.spare(added, &premises)?.or_else(|| known.get(&premises).copied()) {
            return Ok(done);
        }
        if matches!(*rule, Rule::Step(step) if self.steps[step].layer == here) {
            return self.make(rule.clone(), premises);
        }
        let (mut descents, mut first_step) = (Vec::new(), None);
        for (number, &premise) in premises.iter().enumerate() {
            match &self.branches[premise].rule {
                Rule::Descent(descent) => descents.push(descent.clone()),
                &Rule::Step(step) => _ = first_step.get_or_insert((number, step)),
            }
        }
        let made = if let Some((number, step)) = first_step {
            let mut sunk = self.branches[premises[number]].premises.clone();
            for branch in &mut sunk {
                let mut inner = premises.clone();
                inner[number] = *branch;
                *branch = deep(|| self.sink(rule, added, inner, here, known))?;
            }
            self.make(Rule::Step(step), sunk)?
        } else {
            // Each premise needs something in the rule's layer, so all go down to the same witness.
            let mut descent = descents.into_iter().reduce(Descent::join).expect("a rule that is sunk has a premise");
            let mut inner = Premises::from_iter(premises.iter().map(|&premise| self.branches[premise].premises[0]));
            match rule {
                Rule::Descent(more) if more.witness == descent.witness => descent = descent.join(more.clone()),
                _ => inner = smallvec![deep(|| self.sink(rule, added, inner, Some(descent.witness), known))?],
            }
            self.make(Rule::Descent(descent), inner)?
        };
        known.insert(premises, made);
        Ok(made)
    }
}

impl Descent {
    fn join(mut self, other: Self) -> Self {
        for (all, more) in [(&mut self.down, other.down), (&mut self.up, other.up)] {
            all.extend(more);
            all.sort_unstable();
            all.dedup();
        }
        Self { entered: self.entered || other.entered, ..self }
    }
}
