//! Why a claim is false in a model.

use std::collections::BTreeSet;

use alcert_checker::Fault;
use alcert_checker::data::{Axiom, AxiomId, ElementId, Neighbour, RoleId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::logic::{Literal, Node};
use super::phrase::Subject;
use super::prose::Kind;
use super::stage::Stage;

/// The most statements in one reason.
const MAX_REASONS: usize = 6;

impl Stage<'_, '_, '_> {
    /// The sentences that say where the claim fails, and why.
    pub fn failure(&mut self, claim: &Axiom, cited: &mut Vec<AxiomId>) -> Result<Vec<String>, Fault> {
        let phraser = self.phraser();
        let logic = &phraser.logic;
        let (element, subject, inside, outside) = match *claim {
            Axiom::Sub(c, d) | Axiom::Equiv(c, d) => {
                let element = self.truth.counterexample(claim)?.unwrap_or_default();
                let (c, d) = if self.truth.sure(c, element)? && !self.truth.may(d, element)? { (c, d) } else { (d, c) };
                let name = self.name(element);
                let named = self.individuals.contains_key(&element);
                (element, if named { Subject::named(name) } else { Subject::variable(&name) }, logic.of(c), logic.of(d))
            }
            Axiom::Member(a, c) => {
                let (element, name) = self.introduce(a);
                (element, Subject::named(name), Literal::TOP, logic.of(c))
            }
            Axiom::Related(r, a, b) => {
                let ((_, a), (_, b)) = (self.introduce(a), self.introduce(b));
                return Ok(vec![format!("So it is false that {}.", phraser.words.role(r).fact(&a, &b))]);
            }
            Axiom::Different(ref all) => {
                let names = Vec::from_iter(all.iter().map(|&a| self.introduce(a).1));
                return Ok(vec![format!("So {} are the same thing.", names.join(" and "))]);
            }
            Axiom::SubRole(..) | Axiom::EquivRoles(..) | Axiom::DisjointRoles(..) | Axiom::Key(..) | Axiom::Rule(_) => {
                return self.of_roles(claim).map(|sentence| vec![sentence]);
            }
        };
        let mut sentences = vec![match (inside, outside) {
            (Literal::TOP, Literal::BOTTOM) => "So the axioms are consistent.".to_owned(),
            (Literal::TOP, _) => format!("So {}.", phraser.statement(&subject, &[!outside])),
            (_, Literal::BOTTOM) => format!("So it is possible that {}.", phraser.statement(&subject, &[inside])),
            _ => format!(
                "So {}, but {}.",
                phraser.statement(&subject, &[inside]),
                phraser.statement(&subject.again(), &[!outside])
            ),
        }];
        let mut reasons = Vec::new();
        self.reason(inside, element, true, &mut reasons)?;
        self.reason(!outside, element, true, &mut reasons)?;
        sentences.extend((!reasons.is_empty()).then(|| format!("That is because {}.", joined(&reasons))));

        // An axiom that describes what it takes to be in the class is the likeliest place of a mistake.
        for (row, axiom) in
            self.shared.c.axioms.iter().enumerate().filter(|_| matches!(logic.node(outside), Node::Class(_)))
        {
            let enough = match *axiom {
                Axiom::Sub(c, d) | Axiom::Equiv(c, d) if logic.of(d) == outside => logic.of(c),
                Axiom::Equiv(d, c) if logic.of(d) == outside => logic.of(c),
                _ => continue,
            };
            let mut reasons = Vec::new();
            if logic.size(enough) > 1 && cited.len() < 3 {
                self.reason(!enough, element, false, &mut reasons)?;
            }
            if !reasons.is_empty() {
                cited.push(AxiomId::new(row));
                sentences.push(format!(
                    "Axiom {} does not apply, because {}.",
                    Kind::Axiom.mark(row + 1),
                    joined(&reasons)
                ));
            }
        }
        Ok(sentences)
    }

    /// The sentence that says where a claim about roles, a key or a rule fails.
    fn of_roles(&mut self, claim: &Axiom) -> Result<String, Fault> {
        let found = match *claim {
            Axiom::SubRole(ref chain, s) => self.missing_edge(chain, s)?,
            Axiom::EquivRoles(r, s) => match self.missing_edge(&[r], s)? {
                None => self.missing_edge(&[s], r)?,
                first => first,
            },
            Axiom::DisjointRoles(r, s) => self.shared_edge(claim, r, s)?,
            _ => self.binding(claim)?,
        };
        found.map_or_else(
            || {
                self.truth
                    .counterexample(claim)
                    .map(|at| format!("So the claim fails at {}.", self.name(at.unwrap_or_default())))
            },
            Ok,
        )
    }

    /// A pair that both roles link.
    fn shared_edge(&mut self, claim: &Axiom, r: RoleId, s: RoleId) -> Result<Option<String>, Fault> {
        let Some(x) = self.truth.counterexample(claim)? else { return Ok(None) };
        let others = self.neighbours(x, s)?;
        let both = self.neighbours(x, r)?.into_iter().take(1000).find(|neighbour| others.contains(neighbour));
        let (words, name) = (&self.phraser().words, self.name(x));
        Ok(both.and_then(|neighbour| Some((neighbour, towards(x, neighbour)?))).map(|(neighbour, y)| {
            let [far, again] =
                if neighbour == Neighbour::Itself { ["itself"; 2].map(str::to_owned) } else { self.reached(y) };
            format!("So {}, and {} too.", words.role(r).fact(&name, &far), words.role(s).fact(&name, &again))
        }))
    }

    /// What to call an element that an edge leads to, the first time and after that.
    fn reached(&mut self, element: ElementId) -> [String; 2] {
        let name = self.name(element);
        if self.once[element.index()] { [name.clone(), name] } else { [format!("some {name}"), format!("that {name}")] }
    }

    /// Adds statements that show a true literal to be true. If it was `said`, its plain parts need none.
    fn reason(&mut self, literal: Literal, element: ElementId, said: bool, out: &mut Vec<String>) -> Result<(), Fault> {
        let phraser = self.phraser();
        let (mut pending, mut seen) = (vec![(literal, element, said)], FxHashSet::default());
        while let Some((literal, element, said)) = pending.pop().filter(|_| out.len() <= MAX_REASONS) {
            if !seen.insert((literal, element, said)) {
                continue;
            }
            let name = self.name(element);
            let statement = match phraser.logic.node(literal) {
                Node::Top | Node::Marker | Node::Itself | Node::Via(_) => continue,
                Node::One(_) | Node::Data(_) if said || phraser.single(literal) == Some(name.clone()) => continue,
                Node::One(_) | Node::Data(_) => phraser.statement(&Subject::named(name), &[literal]),
                Node::Class(class) => {
                    self.relevant.insert(class);
                    if said {
                        continue;
                    }
                    phraser.statement(&Subject::named(name), &[literal])
                }
                Node::And(..) if literal.positive() => {
                    pending
                        .extend(phraser.logic.conjuncts(literal).into_iter().rev().map(|part| (part, element, said)));
                    continue;
                }
                Node::And(a, b) => {
                    let part = if self.holds(!a, element)? { !a } else { !b };
                    pending.push((part, element, false));
                    continue;
                }
                Node::Some(..) | Node::AtLeast(..) => match self.by_successors(literal, element, &mut pending)? {
                    Some(links) => links,
                    None if said => continue,
                    None => phraser.statement(&Subject::named(name), &[literal]),
                },
            };
            if out.contains(&statement) {
                continue;
            }
            out.push(statement);
        }
        Ok(())
    }

    /// The successors that make a restriction true, if they are few. What remains to be said of them joins `pending`.
    fn by_successors(
        &mut self,
        literal: Literal,
        element: ElementId,
        pending: &mut Vec<(Literal, ElementId, bool)>,
    ) -> Result<Option<String>, Fault> {
        let phraser = self.phraser();
        let Some((n, role, filler)) = phraser.logic.counted(literal) else { return Ok(None) };
        if phraser.logic.node(filler) == Node::Itself
            || literal.positive() && n == 1 && phraser.single(filler).is_some()
        {
            return Ok(None);
        }
        let (all, whole) = self.successors(element, role)?;
        let (inside, mut shown) = (if literal.positive() { filler } else { !filler }, Vec::new());
        for &successor in &all {
            if shown.len() < if literal.positive() { n.min(4) as usize } else { 4 } && self.holds(inside, successor)? {
                shown.push(successor);
            }
        }
        let named = if literal.positive() { &shown } else { &all };
        if named.len() > 3 || if literal.positive() { shown.len() < n as usize } else { !whole } {
            return Ok(None);
        }
        let (name, names) = (self.name(element), Vec::from_iter(named.iter().map(|&it| self.name(it))));
        let mut which = String::new();
        if let (node @ (Node::Class(_) | Node::Data(_)), [_], [_]) =
            (phraser.logic.node(inside), &names[..], &shown[..])
        {
            self.relevant.extend(if let Node::Class(class) = node { Some(class) } else { None });
            which = format!(", which {}", phraser.predicate(inside, false));
        } else if literal.positive() || names.len() >= n as usize {
            pending.extend(shown.iter().rev().map(|&successor| (inside, successor, false)));
        }
        let relation = phraser.words.role(role);
        let links = match &names[..] {
            [witness] if literal.positive() => relation.fact(&name, witness),
            _ if literal.positive() => format!("{name} {}", relation.linked_to_all(&names)),
            _ => relation.only(&name, &names),
        };
        Ok(Some(links + &which))
    }

    /// A path along the chain whose ends `s` does not link.
    fn missing_edge(&mut self, chain: &[RoleId], s: RoleId) -> Result<Option<String>, Fault> {
        let Some(start) = self.truth.counterexample(&Axiom::SubRole(chain.to_vec(), s))? else { return Ok(None) };
        let mut layers: Vec<FxHashMap<ElementId, ElementId>> = vec![FxHashMap::from_iter([(start, start)])];
        for (at, &role) in chain.iter().enumerate() {
            let mut layer = FxHashMap::default();
            for x in BTreeSet::from_iter(layers[at].keys().copied()) {
                layer.extend(self.neighbours(x, role)?.into_iter().filter_map(|it| Some((towards(x, it)?, x))));
            }
            layers.push(layer);
        }
        let mut unlinked = None;
        for y in BTreeSet::from_iter(layers[chain.len()].keys().copied()) {
            if unlinked.is_none() && !self.truth.may_edge(s, start, y)? {
                unlinked = Some(y);
            }
        }
        let Some(end) = unlinked else { return Ok(None) };
        let mut path = vec![end];
        layers[1..].iter().rev().for_each(|layer| path.push(layer[&path[path.len() - 1]]));
        let words = &self.phraser().words;
        let first = self.name(start);
        let others = path.iter().rev().skip(1).take(MAX_REASONS + 1).map(|&element| self.reached(element));
        let names = Vec::from_iter([[first.clone(), first.clone()]].into_iter().chain(others));
        let edges = names.windows(2).zip(chain).map(|(ends, &r)| words.role(r).fact(&ends[0][1], &ends[1][0]));
        let (edges, last) = (joined(&Vec::from_iter(edges)), words.role(s).fact(&first, &self.reached(end)[1]));
        Ok(Some(format!("So {edges}, but it is false that {last}.")))
    }
}

/// The element of a neighbour that every copy of `x` has.
fn towards(x: ElementId, neighbour: Neighbour) -> Option<ElementId> {
    match neighbour {
        Neighbour::Single(y) | Neighbour::Children(y) | Neighbour::Copies(y) => Some(y),
        Neighbour::Itself => Some(x),
        Neighbour::Parent(_) => None,
    }
}

fn joined(reasons: &[String]) -> String {
    let separator =
        if reasons.iter().any(|reason| reason.contains(", ") || reason.contains(" and ")) { "; " } else { ", " };
    let more = (reasons.len() > MAX_REASONS).then(|| "so on".to_owned());
    let mut reasons = Vec::from_iter(reasons.iter().take(MAX_REASONS).cloned().chain(more));
    if let [_, .., last] = &mut reasons[..] {
        last.insert_str(0, "and ");
    }
    reasons.join(separator)
}
