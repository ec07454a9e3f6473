//! From the moves of the search, which speak of concepts, to a derivation, which speaks of positions.
//!
//! The moves are followed from the start, and each part gets the position from which the path took it. A small proof is
//! written out in full, so that a figure shows each connection where it is used. A large one keeps its lemmata, at the
//! positions of their first use.

use alcert_checker::data::IndividualId;
use rustc_hash::FxHashMap;

use super::lemmata::{Move, MoveId, PartId};
use super::matrix::{Matrix, Shape};
use crate::budget::{Budget, Stop, deep};
use crate::connection::derivation::{Chain, Derivation, Line, LineId, Links, Place};
use crate::connection::tree::{Label, Position, Tree, Type};

/// The most moves in a proof that is written out in full. A figure takes no more connections than this.
const IN_FULL: u64 = 1_000;

struct Recorder<'a> {
    matrix: &'a Matrix,
    tree: &'a Tree,
    budget: &'a Budget,
    links: Links<'a>,
    chains: FxHashMap<Chain, Place>,
    lines: Vec<Line>,
    /// The lines so far, each with its individual.
    known: FxHashMap<(Line, usize), LineId>,
    /// The line of each move, if lemmata are kept.
    lemmata: Option<FxHashMap<MoveId, LineId>>,
    /// The individual at hand, and the witness of each δ node at each individual.
    here: usize,
    witnesses: FxHashMap<(Place, usize), usize>,
    /// The place of each part on the path, and what each change replaced.
    places: FxHashMap<PartId, Place>,
    log: Vec<(PartId, Option<Place>)>,
    /// The last place of each γ restriction that led back to a parent.
    ups: FxHashMap<PartId, Place>,
}

/// The derivation in which this move closes the paths through the given positions.
pub(super) fn record(
    matrix: &Matrix,
    tree: &Tree,
    given: impl Iterator<Item = Position>,
    step: MoveId,
    budget: &Budget,
) -> Result<Derivation, Stop> {
    let lemmata = (size(matrix, step, &mut FxHashMap::default()) > IN_FULL).then(FxHashMap::default);
    let (chains, lines, known, here, witnesses, places, log, ups) = Default::default();
    let links = Links::new(tree);
    let mut recorder =
        Recorder { matrix, tree, budget, links, chains, lines, known, lemmata, here, witnesses, places, log, ups };
    given.for_each(|at| recorder.enter(Place::new(at, tree[at].named()), None));
    let last = recorder.line(step)?;
    recorder.lines.truncate(last as usize + 1);
    Ok(Derivation { chains: recorder.links.chains, lines: recorder.lines })
}

/// How many moves a derivation has, with each lemma written out.
fn size(matrix: &Matrix, step: MoveId, known: &mut FxHashMap<MoveId, u64>) -> u64 {
    if let Some(&size) = known.get(&step) {
        return size;
    }
    let premises = matrix.lemmata[step].premises();
    let size = premises.iter().fold(1_u64, |sum, &next| sum.saturating_add(deep(|| size(matrix, next, known))));
    known.insert(step, size);
    size
}

impl Recorder<'_> {
    /// Notes the places of what a node puts on the path. A link has no concept in the tree, so its part is given.
    fn enter(&mut self, place: Place, part: Option<PartId>) {
        let (tree, mut pending) = (self.tree, vec![place.at]);
        while let Some(at) = pending.pop() {
            if tree[at].is_transparent() {
                pending.extend(&tree[at].children);
            } else if let Some(part) = tree[at].concept.map_or(part, |_| self.matrix.find(tree.key(at, place.of))) {
                self.log.push((part, self.places.insert(part, Place { at, ..place })));
            }
        }
    }

    /// The line of a move on the path that has these nodes too.
    fn under(&mut self, entered: &[(Place, Option<PartId>)], step: MoveId) -> Result<LineId, Stop> {
        if let Some(&known) = self.lemmata.as_ref().and_then(|lemmata| lemmata.get(&step)) {
            return Ok(known);
        }
        let older = self.log.len();
        entered.iter().for_each(|&(place, part)| self.enter(place, part));
        self.budget.spend(8 + (self.log.len() - older) as u64)?;
        let line = deep(|| self.line(step))?;
        for (part, old) in self.log.drain(older..).rev() {
            match old {
                Some(place) => self.places.insert(part, place),
                None => self.places.remove(&part),
            };
        }
        // A connection is as short as the use of a lemma, and so is always written with its own leaves.
        let kept = self.lemmata.iter_mut().filter(|_| !self.matrix.lemmata[step].premises().is_empty());
        kept.for_each(|lemmata| _ = lemmata.insert(step, line));
        Ok(line)
    }

    fn push(&mut self, line: Line) -> LineId {
        *self.known.entry((line, self.here)).or_insert_with_key(|(line, _)| {
            self.lines.push(line.clone());
            self.lines.len() as LineId - 1
        })
    }

    fn line(&mut self, step: MoveId) -> Result<LineId, Stop> {
        let matrix = self.matrix;
        let line = match matrix.lemmata[step] {
            Move::Connection(first, second) => Line::Connection { from: self.places[&first], to: self.places[&second] },
            Move::Constant(part) => Line::Constant { node: self.places[&part] },
            Move::Up(gamma) => {
                self.ups.insert(gamma, self.places[&gamma]);
                Line::Up { node: self.places[&gamma] }
            }
            Move::Clause(clause, ref steps) => match (matrix[clause].shape, matrix[clause].of) {
                (Shape::Parent(gamma), of) => {
                    let role = self.under(&[], steps[1])?;
                    let node = self.ups[&gamma];
                    let filler = (self.links.filler(node, of), Some(matrix[clause].parts[0]));
                    Line::Parent { node, of, role, filler: self.under(&[filler], steps[0])? }
                }
                (Shape::Axiom { at, .. }, of) => return self.clause(at, of, &mut steps.iter()),
                (_, of) => return self.clause(self.places[&clause].at, of, &mut steps.iter()),
            },
            Move::Witness(delta, ref gammas, then) => self.witness(delta, gammas, then)?,
            Move::Edge(gamma, along, filler, then) => {
                let node = self.places[&gamma];
                let filler = (self.links.filler(node, matrix[filler].of), Some(filler));
                Line::Edge { node, along, then: self.under(&[filler], then)? }
            }
            Move::Chain(gamma, axiom, link, then) => {
                let (served, links) = (self.places[&gamma], &mut self.links);
                let chain = Chain { axiom, serves: Place { of: None, ..served } };
                let first = *self.chains.entry(chain).or_insert_with(|| links.push(chain).expect("the head fits"));
                let then = self.under(&[(Place { of: served.of, ..first }, Some(link))], then)?;
                Line::Chain { chain: first.chain.unwrap_or_default(), of: served.of, then }
            }
        };
        Ok(self.push(line))
    }

    /// The β nodes of a clause, with a move for each element.
    fn clause(
        &mut self,
        at: Position,
        of: Option<IndividualId>,
        steps: &mut std::slice::Iter<'_, MoveId>,
    ) -> Result<LineId, Stop> {
        let node = &self.tree[at];
        match node.kind() {
            _ if node.label == Label::Not => deep(|| self.clause(node.children[0], of, steps)),
            Some(Type::Beta | Type::BetaPrime) => {
                let left = deep(|| self.clause(node.children[0], of, steps))?;
                let right = deep(|| self.clause(node.children[1], of, steps))?;
                Ok(self.push(Line::Clause { node: Place::new(at, of), left, right }))
            }
            _ => self.under(&[(Place::new(at, of), None)], *steps.next().expect("each element has a move")),
        }
    }

    fn witness(&mut self, delta: PartId, gammas: &[PartId], then: MoveId) -> Result<Line, Stop> {
        let (matrix, node) = (self.matrix, self.places[&delta]);
        let (mut down, mut guarded, mut fillers) = (Vec::new(), Vec::new(), Vec::new());
        for &part in gammas.iter().chain([&delta]) {
            if let Shape::Guard(_, gamma) = matrix[part].shape {
                guarded.push(gamma);
                continue;
            }
            down.extend((part != delta).then(|| self.places[&part]));
            fillers.push((self.links.filler(self.places[&part], None), Some(matrix[part].parts[0])));
        }
        let (parent, fresh) = (self.here, self.witnesses.len() + 1);
        self.here = *self.witnesses.entry((node, parent)).or_insert(fresh);
        let then = self.under(&fillers, then)?;
        self.here = parent;
        Ok(Line::Witness { node, down, up: guarded.iter().map(|gamma| self.ups[gamma]).collect(), then })
    }
}
