//! Adds to a model the edges that the role axioms demand.

use alcert_checker::data::{Element, ElementId, RoleId};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::budget::{Budget, Stop};
use crate::decide::normalise::{Chain, Roles};

type Edge = (RoleId, ElementId);

/// Closes the edges of singles under the role axioms, and sorts them. With `inverses` each is listed from both ends.
pub(super) fn close(elements: &mut [Element], roles: &Roles, inverses: bool, budget: &Budget) -> Result<(), Stop> {
    loop {
        close_forwards(elements, roles, budget)?;
        let from = |(x, element): (usize, &Element)| {
            Vec::from_iter(element.edges.iter().map(|&(r, y)| (y, r.inverse(), ElementId::new(x))))
        };
        let mut lacking = Vec::from_iter(elements.iter().enumerate().filter(|_| inverses).flat_map(from));
        budget.spend(4 * lacking.len() as u64)?;
        lacking.retain(|&(y, role, x)| !role.is_data() && elements[y.index()].edges.binary_search(&(role, x)).is_err());
        if lacking.is_empty() {
            return Ok(());
        }
        lacking.into_iter().for_each(|(y, role, x)| elements[y.index()].edges.push((role, x)));
    }
}

fn close_forwards(elements: &mut [Element], roles: &Roles, budget: &Budget) -> Result<(), Stop> {
    elements.par_iter_mut().with_min_len(1024).for_each(|Element { edges, .. }| {
        *edges = edges.iter().flat_map(|&(role, to)| roles.above(role).iter().map(move |&above| (above, to))).collect();
        edges.sort_unstable();
        edges.dedup();
    });
    if roles.chains.is_empty() {
        return Ok(());
    }
    let mut starting = vec![Vec::new(); roles.len()];
    roles.chains.iter().for_each(|chain| starting[chain.roles[0].slot()].push(chain));
    let mut closer =
        Closer { roles, starting, known: FxHashSet::default(), pending: Vec::new(), ends: Default::default() };
    // Successors come first, so one visit is enough for an element that reaches no cycle.
    let (mut open, mut done) = (successors_first(elements), vec![false; elements.len()]);
    let (mut changed_at, mut visited_at, mut now) = (vec![0; elements.len()], vec![0; elements.len()], 0_u64);
    loop {
        let start = now;
        for &x in &open {
            let outdated = elements[x].edges.iter().any(|&(_, y)| changed_at[y.index()] >= visited_at[x]);
            budget.spend(1 + elements[x].edges.len() as u64)?;
            if outdated {
                now += 1;
                visited_at[x] = now;
                changed_at[x] = if closer.extend(elements, x, budget)? { now } else { changed_at[x] };
            }
            done[x] = elements[x].edges.iter().all(|&(_, y)| done[y.index()]);
        }
        open.retain(|&x| !done[x]);
        if now == start {
            return Ok(());
        }
    }
}

/// The elements in the order in which a depth-first walk leaves them.
fn successors_first(elements: &[Element]) -> Vec<usize> {
    let (mut order, mut seen, mut stack) = (Vec::new(), vec![false; elements.len()], Vec::new());
    for start in 0..elements.len() {
        stack.extend((!std::mem::replace(&mut seen[start], true)).then(|| (start, elements[start].edges.iter())));
        while let Some((x, edges)) = stack.last_mut() {
            match edges.map(|&(_, y)| y.index()).find(|&y| !std::mem::replace(&mut seen[y], true)) {
                Some(y) => stack.push((y, elements[y].edges.iter())),
                None => {
                    order.push(*x);
                    stack.pop();
                }
            }
        }
    }
    order
}

/// The edges of one role, out of a sorted list.
fn along(edges: &[Edge], role: RoleId) -> impl Iterator<Item = ElementId> {
    let from = &edges[edges.partition_point(|edge| edge.0 < role)..];
    from.iter().take_while(move |edge| edge.0 == role).map(|edge| edge.1)
}

/// Replaces `ends` by the elements that the roles lead to from them.
fn follow(elements: &[Element], roles: &[RoleId], ends: &mut Vec<ElementId>) {
    for &role in roles {
        let starts = ends.len();
        (0..starts).for_each(|row| ends.extend(along(&elements[ends[row].index()].edges, role)));
        ends.drain(..starts);
        if starts > 1 {
            ends.sort_unstable();
            ends.dedup();
        }
    }
}

struct Closer<'a> {
    roles: &'a Roles,
    /// For each role, the chains that start with it.
    starting: Vec<Vec<&'a Chain>>,
    known: FxHashSet<Edge>,
    /// Edges from which chains are still to be followed, each with the chain that made it.
    pending: Vec<(Edge, Option<&'a Chain>)>,
    ends: Vec<ElementId>,
}

impl Closer<'_> {
    /// Gives an element the edges that follow from its own and from those that the others have now. Tells if any is new.
    fn extend(&mut self, elements: &mut [Element], x: usize, budget: &Budget) -> Result<bool, Stop> {
        let (mut new, own) = (Vec::new(), &elements[x].edges);
        self.pending
            .extend(own.iter().filter(|edge| !self.starting[edge.0.slot()].is_empty()).map(|&edge| (edge, None)));
        if self.pending.is_empty() {
            return Ok(false);
        }
        self.known = own.iter().copied().collect();
        while let Some(((role, y), maker)) = self.pending.pop() {
            for &chain in &self.starting[role.slot()] {
                // Beyond an edge made by transitivity lies nothing that the successor does not have, or will not get.
                if maker.is_some_and(|maker| std::ptr::eq(maker, chain)) && chain.roles == [chain.head; 2] {
                    continue;
                }
                self.ends.clear();
                self.ends.push(y);
                follow(elements, &chain.roles[1..], &mut self.ends);
                budget.spend(1 + self.ends.len() as u64)?;
                for &z in &self.ends {
                    if !self.known.contains(&(chain.head, z)) {
                        let made = self.roles.above(chain.head).iter().map(|&above| (above, z));
                        for edge in made.filter(|&edge| self.known.insert(edge)) {
                            new.push(edge);
                            self.pending.push((edge, Some(chain)));
                        }
                    }
                }
            }
        }
        let edges = &mut elements[x].edges;
        edges.extend(&new);
        edges.sort_unstable();
        Ok(!new.is_empty())
    }
}
