//! From the tableau of a replayed proof to a derivation on our positions.
//!
//! Each clause copy becomes the lines of its β nodes, and each subgoal is closed as nanoCoP closed it. Sequents have no
//! role formulas. So a literal `r¹` on the path carries its edge, a literal `r⁰` carries what waits for an edge, and a
//! connection brings the two together.
//!
//! nanoCoP proves both halves of an equivalence at once. Each half follows its own subgoals, and reads the other's Skolem
//! terms as its own subject, as it does a variable that was left free.

use std::rc::Rc;

use alcert_checker::Fault;
use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::layers::{Branch, Individual, Layers, Said};
use super::replay::{Closing, GoalId, Leaf, Replayed, Value, ValueId};
use crate::budget::{Budget, deep};
use crate::connection::derivation::{Derivation, Line};
use crate::connection::failure::Failure;
use crate::connection::tree::{Argument, Label, Position, Tree, Type};

/// Why a role holds of two individuals.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Edge {
    /// One is this witness, and the other its parent.
    Witness(usize),
    Asserted(Position),
    /// A role axiom, the values of its variables, and the row in [`Follower::edges`] of each link.
    Chain(Position, Vec<Individual>, Vec<usize>),
}

/// What waits for an edge.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Waiting {
    /// A γ node, its value, and the branch that its filler closes.
    Gamma(Said, Individual, Branch),
    /// The subgoals of a role axiom on their path, and the edges of the links so far.
    Link(Rc<[GoalId]>, Path, Vec<usize>),
}

/// What a role literal carries: a row of [`Follower::edges`] or of [`Follower::waiting`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Carried {
    Edge(usize),
    Waiting(usize),
}

/// The role literals of a path: a row of [`Follower::paths`], or none.
type Path = Option<usize>;

type Followed = Result<Branch, Failure>;

struct Follower<'a> {
    replayed: &'a Replayed,
    tree: &'a Tree,
    half: usize,
    budget: &'a Budget,
    layers: Layers<'a>,
    individuals: FxHashMap<ValueId, Individual>,
    edges: IndexSet<Edge>,
    waiting: IndexSet<Waiting>,
    /// The last role literal of each path, and the path before it.
    paths: IndexSet<(GoalId, Carried, Path)>,
    /// The extensions that have been followed, for their use as lemmata.
    closed: FxHashMap<(GoalId, Path), Branch>,
}

/// The derivation for one of the problem's trees.
pub(super) fn derive(replayed: &Replayed, tree: &Tree, half: usize, budget: &Budget) -> Result<Derivation, Failure> {
    let (layers, (individuals, edges, waiting, paths, closed)) = (Layers::new(tree, budget), Default::default());
    let mut follower = Follower { replayed, tree, half, budget, layers, individuals, edges, waiting, paths, closed };
    let root = follower.clause(&replayed.start, None)?;
    Ok(follower.layers.finish(root))
}

fn stray() -> Failure {
    Fault::new("the proof is altered or for another problem: it enters a clause that its path does not lead to").into()
}

impl<'a> Follower<'a> {
    fn leaf(&self, goal: GoalId) -> &'a Leaf {
        &self.replayed.goals[goal].leaf
    }

    fn individual(&mut self, value: ValueId) -> Individual {
        if let Some(&known) = self.individuals.get(&value) {
            return known;
        }
        let individual = match self.replayed.values[value] {
            Value::Named(individual) => Individual::Named(individual),
            Value::Skolem(half, Some(at), ref arguments) if half.is_none_or(|half| half == self.half) => {
                let above = Vec::from_iter(std::iter::successors(self.tree[at].scope, |&at| self.tree[at].scope));
                let scope = Vec::from_iter(above.into_iter().rev().zip(arguments.iter().copied()));
                deep(|| self.argument(Argument::Of(at), &scope))
            }
            Value::Free | Value::Skolem(..) => Individual::Subject,
        };
        self.individuals.insert(value, individual);
        individual
    }

    fn argument(&mut self, argument: Argument, scope: &[(Position, ValueId)]) -> Individual {
        match argument {
            Argument::Subject => Individual::Subject,
            Argument::Named(individual) => Individual::Named(individual),
            Argument::Of(at) if self.tree[at].is_variable() => {
                self.individual(scope.iter().rfind(|bound| bound.0 == at).expect("a variable is bound above its use").1)
            }
            Argument::Of(delta) => {
                let parent = deep(|| self.argument(self.tree[delta].subject, scope));
                Individual::Witness(self.layers.witness(Said::new(delta, parent)))
            }
        }
    }

    /// A node, in the copy that holds a subgoal.
    fn said(&mut self, at: Position, goal: GoalId) -> Said {
        Said::new(at, self.argument(self.tree[at].subject, &self.leaf(goal).scope))
    }

    fn witness(&mut self, delta: Position, goal: GoalId) -> usize {
        let delta = self.said(delta, goal);
        self.layers.witness(delta)
    }

    /// Closes the paths through a clause copy, with these subgoals.
    fn clause(&mut self, goals: &[GoalId], path: Path) -> Followed {
        let tree = self.tree;
        // `⊤¹` and `⊥⁰` are spelt as a literal and its negation. The path always takes the same one of the two.
        let is_taken = |Leaf { half, at, negative, .. }: &Leaf| {
            half.is_none_or(|half| half == self.half)
                && (!negative || tree[*at].closes() || !matches!(tree[*at].label, Label::Top | Label::Bottom))
        };
        let mut goals = Vec::from_iter(goals.iter().copied().filter(|&goal| is_taken(self.leaf(goal))));
        goals.sort_by_key(|&goal| self.leaf(goal).at);
        let (Some(&first), Some(&last)) = (goals.first(), goals.last()) else { return Err(stray()) };
        let mut at = self.leaf(last).at;
        while at > self.leaf(first).at || tree[at].object.is_some() && tree[tree.parent(at)].concept.is_some() {
            at = tree.parent(at);
        }
        if tree[at].concept.is_none() && tree[at].kind() == Some(Type::Gamma) {
            return self.link(&goals.into(), path, Vec::new());
        }
        let mut branch = self.node(at, &goals, path)?;
        // The clause may lie within the filler of a δ node that the path has.
        while let Some(above) = tree[at].parent.filter(|&above| tree[above].concept.is_some()) {
            self.budget.spend(1)?;
            if tree[above].kind() == Some(Type::Delta) {
                let witness = self.witness(above, first);
                branch = self.layers.enter(witness, None, branch)?;
            } else if !tree[above].is_transparent() {
                break;
            }
            at = above;
        }
        Ok(branch)
    }

    /// Closes the paths through a node, with the subgoals below it.
    fn node(&mut self, at: Position, goals: &[GoalId], path: Path) -> Followed {
        self.budget.spend(4)?;
        let (node, &first) = (&self.tree[at], goals.first().ok_or_else(stray)?);
        let second = node.children.get(1).map(|&child| goals.partition_point(|&goal| self.leaf(goal).at < child));
        let (left, right) = goals.split_at(second.unwrap_or(goals.len()));
        deep(|| match node.kind() {
            None if node.closes() => {
                let constant = self.said(at, first);
                Ok(self.layers.close(Line::Constant { node: constant.place }, &[constant])?)
            }
            None if node.object.is_some() => self.give(first, Edge::Asserted(at), path),
            None => self.subgoal(first, None, path),
            Some(Type::Alpha | Type::AlphaPrime) if left.is_empty() => self.node(node.children[1], right, path),
            Some(Type::Alpha | Type::AlphaPrime) => self.node(node.children[0], left, path),
            Some(Type::Beta | Type::BetaPrime) => {
                let [one, other] = [0, 1].map(|number| self.said(node.children[number], first));
                let premises = [
                    (Some(one), self.node(one.place.at, left, path)?),
                    (Some(other), self.node(other.place.at, right, path)?),
                ];
                let own = Said::new(at, one.of);
                let line = Line::Clause { node: own.place, left: 0, right: 0 };
                Ok(self.layers.reduce(line, own.of, node.concept.and(Some(own)), &premises)?)
            }
            Some(Type::Delta) if right.is_empty() => {
                let witness = self.witness(at, first);
                self.give(first, Edge::Witness(witness), path)
            }
            Some(Type::Delta) => {
                let (witness, branch) = (self.witness(at, first), self.node(node.children[1], right, path)?);
                Ok(self.layers.enter(witness, None, branch)?)
            }
            Some(Type::Gamma) => {
                let role = self.leaf(*left.first().ok_or_else(stray)?);
                let to = self.individual(role.arguments[usize::from(!self.tree.is_reversed(role.at))]);
                let filler = match right {
                    // The role that a query asks for is a literal to nanoCoP, and `★` closes its filler.
                    [] => self.connect([node.children[1], Position(at.0 - 1)].map(|leaf| Said::new(leaf, to)))?,
                    _ => self.node(node.children[1], right, path)?,
                };
                let gamma = self.said(at, first);
                self.wait(first, Waiting::Gamma(gamma, to, filler), path)
            }
        })
    }

    fn connect(&mut self, leaves: [Said; 2]) -> Followed {
        Ok(self.layers.close(Line::Connection { from: leaves[0].place, to: leaves[1].place }, &leaves)?)
    }

    fn give(&mut self, goal: GoalId, edge: Edge, path: Path) -> Followed {
        let carried = Carried::Edge(self.edges.insert_full(edge).0);
        self.subgoal(goal, Some(carried), path)
    }

    fn wait(&mut self, goal: GoalId, waiting: Waiting, path: Path) -> Followed {
        let carried = Carried::Waiting(self.waiting.insert_full(waiting).0);
        self.subgoal(goal, Some(carried), path)
    }

    /// The path as it was when it came to a subgoal, with that subgoal if it is on it.
    fn until(&self, goal: GoalId, mut path: Path) -> Result<Path, Failure> {
        while let Some((_, _, before)) = path.map(|row| self.paths[row]).filter(|last| last.0 > goal) {
            self.budget.spend(1)?;
            path = before;
        }
        Ok(path)
    }

    /// Closes a literal by the rule that the proof names.
    fn subgoal(&mut self, goal: GoalId, carried: Option<Carried>, path: Path) -> Followed {
        self.budget.spend(8)?;
        match (&self.replayed.goals[goal].closing, carried) {
            (&Closing::Lemma(earlier), _) => self.subgoal(earlier, carried, self.until(earlier, path)?),
            (Closing::Extension(goals), _) => {
                let path = carried.map_or(path, |carried| Some(self.paths.insert_full((goal, carried, path)).0));
                if let Some(&known) = self.closed.get(&(goal, path)) {
                    return Ok(known);
                }
                let branch = deep(|| self.clause(goals, path))?;
                self.closed.insert((goal, path), branch);
                Ok(branch)
            }
            (&Closing::Reduction(other), None) => {
                let leaves = [goal, other].map(|goal| self.said(self.leaf(goal).at, goal));
                self.connect(leaves)
            }
            (&Closing::Reduction(other), Some(own)) => {
                match (own, self.until(other, path)?.map(|row| self.paths[row].1)) {
                    (Carried::Edge(edge), Some(Carried::Waiting(waiting)))
                    | (Carried::Waiting(waiting), Some(Carried::Edge(edge))) => match self.waiting[waiting].clone() {
                        Waiting::Gamma(gamma, to, filler) => self.cross(gamma, to, edge, filler),
                        Waiting::Link(goals, path, edges) => {
                            deep(|| self.link(&goals, path, [edges, vec![edge]].concat()))
                        }
                    },
                    _ => Err(stray()),
                }
            }
        }
    }

    /// Goes on with a role axiom whose first links have these edges.
    fn link(&mut self, goals: &Rc<[GoalId]>, path: Path, edges: Vec<usize>) -> Followed {
        self.budget.spend(edges.len() as u64)?;
        let goal = goals[edges.len()];
        if edges.len() + 1 < goals.len() {
            return self.wait(goal, Waiting::Link(Rc::clone(goals), path, edges), path);
        }
        let scope = &self.leaf(goal).scope;
        let values = scope.iter().map(|bound| self.individual(bound.1)).collect();
        self.give(goal, Edge::Chain(scope[0].0, values, edges), path)
    }

    /// Takes the filler of a γ node along an edge, to the individual at which it closes a branch.
    fn cross(&mut self, gamma: Said, to: Individual, edge: usize, mut branch: Branch) -> Followed {
        let (line, added) = match self.edges[edge].clone() {
            Edge::Witness(witness) if to == Individual::Witness(witness) => {
                return Ok(self.layers.enter(witness, Some(gamma.place), branch)?);
            }
            Edge::Witness(witness) => return Ok(self.layers.leave(witness, gamma, branch)?),
            Edge::Asserted(along) => {
                let filler = Said::at(self.layers.links.filler(gamma.place, None), to);
                (Line::Edge { node: gamma.place, along, then: 0 }, filler)
            }
            Edge::Chain(axiom, mut values, mut edges) => {
                let chain = self.layers.chain(axiom, gamma.place).ok_or_else(stray)?;
                if self.layers.links.is_mirrored(chain) {
                    values.reverse();
                    edges.reverse();
                }
                for (number, &edge) in edges.iter().enumerate().rev() {
                    let link = Said::at(self.layers.links.link(chain, number), values[number]);
                    branch = deep(|| self.cross(link, values[number + 1], edge, branch))?;
                }
                let first = Said::at(self.layers.links.link(chain, 0), gamma.of);
                (Line::Chain { chain, of: gamma.of.name(), then: 0 }, first)
            }
        };
        Ok(self.layers.reduce(line, gamma.of, Some(gamma), &[(Some(added), branch)])?)
    }
}
