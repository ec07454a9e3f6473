//! From the subsumers of each class to the few subsumptions that imply them all, and to those that claims leave out.
//!
//! Here a class is a number: its row, or one of the two that follow the last row, for `⊤` and `⊥`.

use alcert_checker::data::{Axiom, Concept, ConceptId, Vocabulary};
use rayon::prelude::*;

/// A statement of the hierarchy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Link {
    Below(u32, u32),
    Same(u32, u32),
}

/// `⊤` and the classes, depth first along the subsumptions that are stated. A class has most of its literals in common
/// with the one before it then, so they are still in the processor's cache.
pub(super) fn stated_order(terms: &Vocabulary, axioms: &[Axiom]) -> Vec<usize> {
    let top = terms.classes.len();
    // For each concept, a class among its conjuncts.
    let mut genus: Vec<Option<usize>> = Vec::with_capacity(terms.concepts.len());
    for &concept in &terms.concepts {
        genus.push(match concept {
            Concept::Class(class) => Some(class.index()),
            Concept::And(c, d) => genus[c.index()].or(genus[d.index()]),
            _ => None,
        });
    }
    let mut parents = vec![None; top];
    let mut note = |c: ConceptId, d: ConceptId| {
        if let Concept::Class(class) = terms[c] {
            parents[class.index()] = parents[class.index()].or(genus[d.index()]);
        }
    };
    for axiom in axioms {
        match *axiom {
            Axiom::Sub(c, d) => note(c, d),
            Axiom::Equiv(c, d) => [(c, d), (d, c)].into_iter().for_each(|(c, d)| note(c, d)),
            _ => {}
        }
    }
    let mut children = vec![Vec::new(); top + 1];
    (0..top).rev().for_each(|class| children[parents[class].unwrap_or(top)].push(class));
    // Every class is a start as well, for those on a cycle.
    let (mut pending, mut seen, mut order) = (Vec::from_iter(0..=top), vec![false; top + 1], Vec::new());
    while let Some(class) = pending.pop() {
        if !std::mem::replace(&mut seen[class], true) {
            order.push(class);
            pending.extend(&children[class]);
        }
    }
    order
}

/// The direct subsumptions. `above` has for each class, and last for `⊤`, all that is above it, itself and `⊤`
/// included, or nothing if it is unsatisfiable. Of equivalent classes, `⊤` or else the first stands for the others.
pub(super) fn direct(above: &[Vec<u32>]) -> Vec<Link> {
    let (top, size) = (above.len() as u32 - 1, |class: u32| above[class as usize].len());
    let leader = |class: u32| {
        let same = above[class as usize].iter().copied().filter(|&other| size(other) == size(class));
        same.min_by_key(|&other| (other != top, other)).unwrap_or(class)
    };
    let leaders: Vec<u32> = (0..=top).into_par_iter().map(leader).collect();
    let links = |covered: &mut Vec<u32>, class: u32| {
        if size(class) == 0 {
            return vec![Link::Below(class, top + 1)];
        } else if leaders[class as usize] != class {
            return vec![Link::Same(class, leaders[class as usize])];
        }
        let leading = |&other: &u32| other != class && other != top && leaders[other as usize] == other;
        let mut parents = Vec::from_iter(above[class as usize].iter().copied().filter(leading));
        parents.sort_unstable_by_key(|&other| (std::cmp::Reverse(size(other)), other));
        parents.retain(|&parent| {
            let direct = covered[parent as usize] != class;
            if direct {
                above[parent as usize].iter().for_each(|&other| covered[other as usize] = class);
            }
            direct
        });
        parents.sort_unstable();
        parents.into_iter().map(|parent| Link::Below(class, parent)).collect()
    };
    (0..top).into_par_iter().with_min_len(4096).map_init(|| vec![top; above.len()], links).flatten_iter().collect()
}

/// The pairs of `links` that the claimed pairs do not imply. `top` is the number of `⊤`.
pub(super) fn missing(links: &[Link], claimed: &[(u32, u32)], top: u32) -> Vec<Link> {
    let mut parents = vec![Vec::new(); top as usize + 2];
    claimed.iter().for_each(|&(class, parent)| parents[class as usize].push(parent));
    let (mut seen, mut walk) = (vec![0_u32; parents.len()], 0);
    let mut implied = |class: u32, parent: u32| {
        walk += 1;
        let mut pending = vec![top, class];
        while let Some(next) = pending.pop() {
            if next == parent || next == top + 1 || parents[next as usize].contains(&parent) {
                return true;
            } else if std::mem::replace(&mut seen[next as usize], walk) != walk {
                pending.extend(&parents[next as usize]);
            }
        }
        parent == top
    };
    let pairs = links.iter().flat_map(|&link| match link {
        Link::Below(a, b) => [Some((a, b)), None],
        Link::Same(a, b) => [Some((a, b)), Some((b, a))],
    });
    pairs.flatten().filter(|&(a, b)| !implied(a, b)).map(|(a, b)| Link::Below(a, b)).collect()
}
