//! Step 3: the structure of the sequent proof, which puts the reductions in order.
//!
//! The derivation says which β nodes part the paths to its connections, and which γ nodes take the witness of a δ node.
//! This step goes through its lines once. From the leaves of each connection it follows the tree towards the root, and
//! reduces the α nodes on the way. A δ node is reduced together with its γ nodes, and before all that lies at its
//! witness. So the order of the reductions along each branch extends `◁`, and a derivation cannot state a cycle.
//!
//! Each closed branch keeps the nodes that it needs from the path. A reduction that it does not need is dropped.

use alcert_checker::Fault;
use alcert_checker::data::{AxiomId, IndividualId, RoleId};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::positions::{Positions, Stand};
use crate::budget::Budget;
use crate::connection::derivation::{Derivation, Line, LineId, Links, Place};
use crate::connection::failure::Failure;
use crate::connection::tree::{Argument, Position, Tree, Type};
use crate::syntax::terms::Terms;

/// A row of [`Structure::reductions`].
pub(crate) type Row = usize;

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Connection(Stand, Stand),
    Constant(Stand),
    Alpha(Stand),
    Beta(Stand),
    /// A β′ node, and its children.
    Axiom(Position, [Stand; 2]),
    Assertion(AxiomId, Stand),
    /// A δ node, and the γ nodes that take its witness. The last `up` of them stand for roles that lead back.
    Delta {
        node: Stand,
        gammas: Vec<Stand>,
        up: usize,
    },
    /// A γ node whose filler goes along an assertion.
    Edge {
        node: Stand,
        along: Position,
        to: IndividualId,
    },
    /// A γ node that a role axiom, with these roles and this head, turns into its first link.
    Chain {
        node: Stand,
        link: Stand,
        axiom: AxiomId,
        roles: Vec<RoleId>,
        head: RoleId,
    },
    /// A γ node at a witness, whose filler comes back here.
    Parent {
        node: Stand,
        guard: Stand,
        filler: Stand,
    },
    Up(Stand),
    /// A lemma has the concept of this node on the other side of the sequent.
    Negation(Stand),
}

#[derive(Clone, Debug)]
pub(crate) struct Reduction {
    pub kind: Kind,
    pub premises: SmallVec<[Row; 2]>,
}

pub(crate) struct Structure<'a> {
    /// Each comes after its premises. Those that `root` does not lead to are of no use.
    pub reductions: Vec<Reduction>,
    pub root: Row,
    pub links: Links<'a>,
}

/// A closed branch, and what it needs of the path, each with the line that asks for it.
#[derive(Clone)]
struct Closed {
    row: Row,
    needs: Vec<(Stand, LineId)>,
}

struct Orderer<'a, 't> {
    positions: Positions<'a, 't>,
    reductions: Vec<Reduction>,
    /// One for each line so far.
    closed: Vec<Closed>,
    /// The steps since the budget was last told.
    work: usize,
}

impl<'a> Structure<'a> {
    pub fn new(tree: &'a Tree, terms: &mut Terms, lines: &Derivation, budget: &Budget) -> Result<Self, Failure> {
        let positions = Positions::new(tree, terms, &lines.chains, budget)?;
        let mut orderer = Orderer { positions, reductions: Vec::new(), closed: Vec::new(), work: 0 };
        for (number, line) in lines.lines.iter().enumerate() {
            let flawed = |cause| Fault::new(format!("line {number} of the derivation: {cause}"));
            let closed = orderer.line(line).map_err(flawed)?;
            orderer.closed.push(closed);
            budget.spend(std::mem::take(&mut orderer.work) as u64)?;
        }
        let root = orderer.root(budget)?;
        Ok(Self { reductions: orderer.reductions, root, links: orderer.positions.links })
    }

    /// The number of different connections that close its branches. Those of a lemma count once.
    pub fn connections(&self) -> usize {
        // For each reduction, the anonymous individual at which it is first needed: 0, or a witness.
        let mut individuals = vec![None; self.root + 1];
        individuals[self.root] = Some(0);
        let (mut witnesses, mut pairs) = (FxHashMap::default(), FxHashSet::default());
        for row in (0..=self.root).rev() {
            let (Some(here), reduction) = (individuals[row], &self.reductions[row]) else { continue };
            let at = |stand: &Stand| (stand.place, if stand.key.of.is_some() { 0 } else { here });
            let mut connect = |stand: &Stand, to: Place| {
                let (from, here) = at(stand);
                pairs.insert((from.min(to), from.max(to), here));
            };
            let mut next = here;
            match &reduction.kind {
                Kind::Connection(from, to) => connect(from, to.place),
                Kind::Constant(node) => connect(node, node.place),
                Kind::Edge { node, along, .. } => connect(node, Place::new(*along, None)),
                Kind::Chain { node, link, .. } => connect(node, link.place),
                Kind::Delta { node, gammas, .. } => {
                    gammas.iter().for_each(|gamma| connect(gamma, node.place));
                    let fresh = witnesses.len() + 1;
                    next = *witnesses.entry(at(node)).or_insert(fresh);
                }
                Kind::Alpha(_) | Kind::Beta(_) | Kind::Axiom(..) | Kind::Assertion(..) => {}
                Kind::Parent { .. } | Kind::Up(_) | Kind::Negation(_) => {}
            }
            reduction.premises.iter().for_each(|&premise| _ = individuals[premise].get_or_insert(next));
        }
        pairs.len()
    }
}

impl Orderer<'_, '_> {
    fn push(&mut self, kind: Kind, premises: &[Row]) -> Row {
        self.reductions.push(Reduction { kind, premises: premises.into() });
        self.reductions.len() - 1
    }

    /// A reduction of these nodes above these closed branches.
    fn reduce<const N: usize>(&mut self, kind: Kind, nodes: &[Stand], premises: [Closed; N]) -> Closed {
        let row = self.push(kind, &premises.each_ref().map(|premise| premise.row));
        let own = nodes.iter().map(|&node| (node, self.closed.len() as LineId));
        let mut needs = Vec::from_iter(premises.into_iter().flat_map(|premise| premise.needs).chain(own));
        needs.sort();
        needs.dedup_by_key(|(need, _)| (need.key, need.negated));
        self.work += 8 + needs.len();
        Closed { row, needs }
    }

    /// Puts `top` on the path of a closed branch, and reduces the α nodes from there to what the branch needs. Tells
    /// whether it needed anything.
    fn enter(&mut self, top: Stand, closed: &mut Closed) -> bool {
        let mut found = Vec::new();
        self.work += closed.needs.len();
        closed.needs.retain(|&(need, _)| {
            let member = self.positions.member(top, need);
            found.extend(member.map(|member| (member, need.negated)));
            member.is_none()
        });
        let (tree, mut above) = (self.positions.tree, std::collections::BTreeSet::new());
        for &(member, negated) in &found {
            if member.negated != negated {
                closed.row = self.push(Kind::Negation(member), &[closed.row]);
            }
            let mut at = member.place.at;
            while at != top.place.at && above.insert(tree.parent(at)) {
                at = tree.parent(at);
            }
        }
        self.work += above.len() * (8 + closed.needs.len());
        // A single negation has no rule: the formula stays the same.
        for at in above.into_iter().rev().filter(|&at| tree[at].children.len() == 2 || tree[at].negated) {
            closed.row = self.push(Kind::Alpha(self.positions.stand(Place::new(at, top.key.of))), &[closed.row]);
        }
        !found.is_empty()
    }

    /// Reduces a node that offers each line a child. A line that does not need its child closes the branch alone.
    fn offer<const N: usize>(&mut self, kind: Kind, nodes: &[Stand], children: [(Stand, LineId); N]) -> Closed {
        let mut premises = children.map(|(_, line)| self.closed[line as usize].clone());
        for ((child, _), premise) in children.into_iter().zip(&mut premises) {
            if !self.enter(child, premise) {
                return premise.clone();
            }
        }
        self.reduce(kind, nodes, premises)
    }

    fn line(&mut self, line: &Line) -> Result<Closed, String> {
        if let Some(later) = line.premises().into_iter().find(|&cited| cited as usize >= self.closed.len()) {
            return Err(format!("it cites line {later}, which does not come before it"));
        }
        let (all, tree) = (&self.positions, self.positions.tree);
        Ok(match *line {
            Line::Connection { from, to } => {
                let (first, second) = (all.place(from)?, all.place(to)?);
                let cause = match tree.discord(from.at, to.at) {
                    None if from.of != to.of => "they speak of different individuals",
                    None => return Ok(self.reduce(Kind::Connection(first, second), &[first, second], [])),
                    Some(cause) => cause,
                };
                return Err(format!("{} and {} are not complementary: {cause}", all.describe(from), all.describe(to)));
            }
            Line::Constant { node } => match all.place(node)? {
                stand if tree[node.at].closes() => self.reduce(Kind::Constant(stand), &[stand], []),
                _ => return Err(format!("{} has no partner, and only ⊤⁰ and ⊥¹ need none", all.describe(node))),
            },
            Line::Clause { node, left, right } => self.clause(node, [left, right])?,
            Line::Witness { node, ref down, ref up, then } => self.witness(node, down, up, then)?,
            Line::Edge { node, along, then } => {
                let (stand, to) = (all.gamma(node)?, self.far_end(node, along)?);
                let filler = all.stand(all.links.filler(node, Some(to)));
                self.offer(Kind::Edge { node: stand, along, to }, &[stand], [(filler, then)])
            }
            Line::Chain { chain, of, then } => {
                let served = all.links.chains.get(chain as usize).ok_or(format!("there is no chain {chain}"))?.serves;
                let (node, inclusion) = (all.gamma(Place { of, ..served })?, all.links.inclusion(chain));
                let link = all.stand(Place { of, ..all.links.link(chain, 0) });
                let roles =
                    Vec::from_iter((0..inclusion.chain.len()).map(|n| all.links.role(all.links.link(chain, n))));
                let (axiom, head) = (tree.axiom_of(inclusion.root), all.links.role(served));
                self.work += 16 * roles.len();
                self.offer(Kind::Chain { node, link, axiom, roles, head }, &[node], [(link, then)])
            }
            Line::Parent { node, of, role, filler: then } => {
                all.exists(node.at, of)?;
                let node = all.gamma(Place { of: None, ..node })?;
                let filler = all.stand(all.links.filler(node.place, of));
                let guard = self.positions.guard(node, of);
                self.offer(Kind::Parent { node, guard, filler }, &[], [(guard, role), (filler, then)])
            }
            Line::Up { node } => {
                let node = all.gamma(Place { of: None, ..node })?;
                self.reduce(Kind::Up(node), &[node.plain(), node.complement()], [])
            }
        })
    }

    fn clause(&mut self, place: Place, lines: [LineId; 2]) -> Result<Closed, String> {
        let all = &self.positions;
        all.exists(place.at, place.of)?;
        let node = &all.tree[place.at];
        let (Some(Type::Beta | Type::BetaPrime), &[left, right]) = (node.kind(), &node.children[..]) else {
            return Err(format!("{} is no clause of concepts", all.describe(place)));
        };
        let children = [left, right].map(|child| all.stand(Place::new(child, place.of)));
        let own = node.concept.map(|_| all.place(place)).transpose()?;
        let kind = own.map_or(Kind::Axiom(place.at, children), Kind::Beta);
        Ok(self.offer(kind, own.as_slice(), [(children[0], lines[0]), (children[1], lines[1])]))
    }

    fn witness(&mut self, delta: Place, down: &[Place], up: &[Place], then: LineId) -> Result<Closed, String> {
        let node = self.positions.place(delta)?;
        if self.positions.tree[delta.at].kind() != Some(Type::Delta) {
            return Err(format!("{} is not of type δ, and has no witness", self.positions.describe(delta)));
        }
        let mut closed = self.closed[then as usize].clone();
        if closed.needs.is_empty() {
            return Ok(closed);
        }
        self.enter(self.positions.stand(self.positions.links.filler(delta, None)), &mut closed);
        let (role, mut gammas, mut ups) = (self.positions.links.role(delta), Vec::new(), 0);
        for (&place, back) in down.iter().map(|place| (place, false)).chain(up.iter().map(|place| (place, true))) {
            let all = &mut self.positions;
            let gamma = all.gamma(place)?;
            let fitting = if back { (role.inverse(), None) } else { (role, delta.of) };
            if (all.links.role(place), place.of) != fitting {
                return Err(format!(
                    "the roles of {} and {} are not complementary",
                    all.describe(place),
                    all.describe(delta)
                ));
            }
            let (gamma, filler) = match back {
                true => (all.guard(gamma, delta.of), gamma.complement()),
                false => (gamma, all.stand(all.links.filler(place, None))),
            };
            if self.enter(filler, &mut closed) {
                gammas.push(gamma);
                ups += usize::from(back);
            }
        }
        if let Some(&(need, line)) = closed.needs.first() {
            let (need, delta) = (self.positions.describe(need.place), self.positions.describe(delta));
            return Err(format!(
                "a path stays open at the witness of {delta}: it lacks {need}, which line {line} needs"
            ));
        }
        let nodes = Vec::from_iter(gammas.iter().copied().chain([node]));
        Ok(self.reduce(Kind::Delta { node, gammas, up: ups }, &nodes, [closed]))
    }

    /// Where the assertion `along` takes the filler of a γ node.
    fn far_end(&self, gamma: Place, along: Position) -> Result<IndividualId, String> {
        let all = &self.positions;
        all.exists(along, None)?;
        let (leaf, wanted) = (&all.tree[along], (all.links.role(gamma), gamma.of));
        match (leaf.role(), leaf.subject, leaf.object) {
            (Some(role), Argument::Named(a), Some(Argument::Named(b))) if wanted == (role, Some(a)) => Ok(b),
            (Some(role), Argument::Named(a), Some(Argument::Named(b))) if wanted == (role.inverse(), Some(b)) => Ok(a),
            _ => {
                let assertion = all.describe(Place::new(along, None));
                Err(format!("the role of {} and {assertion} are not complementary", all.describe(gamma)))
            }
        }
    }

    /// Closes the matrix by the last line, with the assertions and the query on the path.
    fn root(&mut self, budget: &Budget) -> Result<Row, Failure> {
        let tree = self.positions.tree;
        let mut closed = self.closed.pop().ok_or_else(|| Fault::new("the derivation has no line"))?;
        let mut tops = Vec::new();
        for &(need, line) in &closed.needs {
            let open = || {
                let need = self.positions.describe(need.place);
                Fault::new(format!("a path stays open: it lacks {need}, which line {line} of the derivation needs"))
            };
            tops.push(self.positions.giver(need).ok_or_else(open)?);
        }
        tops.sort_unstable();
        tops.dedup();
        for top in tops {
            let stand = self.positions.stand(Place::new(top, tree[top].named()));
            if let (true, Some(axiom)) = (self.enter(stand, &mut closed), tree[top].axiom) {
                closed.row = self.push(Kind::Assertion(axiom, stand), &[closed.row]);
            }
            budget.spend(std::mem::take(&mut self.work) as u64)?;
        }
        Ok(closed.row)
    }
}
