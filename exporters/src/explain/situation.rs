//! Tells a countermodel as a small example situation, and says why the claim fails in it.
//!
//! The reasons are worked out first. The things that they mention, and what can be reached from those, are then the
//! part of a large model that is shown.

use std::collections::BTreeSet;

use alcert_checker::Fault;
use alcert_checker::data::{Axiom, AxiomId, ClassId, ElementId, IndividualId, Model, RoleId, Truth};
use rustc_hash::{FxHashMap, FxHashSet};

use super::logic::{Literal, Node};
use super::phrase::{Phraser, Subject, linked};
use super::prose::{Block, Kind, capital, listed};
use super::scene::{Scene, Thing};
use super::words::Relation;
use super::{Extent, Shared};
use crate::outline::{counted, grouped};

/// The most statements in one reason.
const MAX_REASONS: usize = 6;

/// The most roles of one thing that each get their own verb.
const MAX_ROLES: usize = 5;

/// One model, ready for any number of claims.
pub(super) struct Stage<'a, 's, 't> {
    shared: &'a Shared<'a>,
    model: &'a Model,
    truth: &'s mut Truth<'t>,
    individuals: FxHashMap<ElementId, Vec<IndividualId>>,
    /// The classes that an axiom puts directly above each class.
    parents: FxHashMap<ClassId, Vec<ClassId>>,
    /// The pairs `r ⊑ s` of roles that an axiom states.
    sub_roles: FxHashSet<(RoleId, RoleId)>,
    /// The elements mentioned for the current claim, with their names.
    cast: Vec<(ElementId, String)>,
    variables: usize,
    /// The classes mentioned for the current claim.
    relevant: BTreeSet<ClassId>,
}

impl<'a, 's, 't> Stage<'a, 's, 't> {
    pub fn new(shared: &'a Shared<'a>, model: &'a Model, truth: &'s mut Truth<'t>) -> Self {
        let mut individuals: FxHashMap<ElementId, Vec<IndividualId>> = FxHashMap::default();
        for (a, &element) in model.individuals.iter().enumerate() {
            individuals.entry(element).or_default().push(IndividualId::new(a));
        }
        let parents = parents(shared);
        let sub_roles = FxHashSet::from_iter(shared.c.axioms.iter().filter_map(|axiom| match axiom {
            Axiom::SubRole(chain, s) if chain.len() == 1 => Some((chain[0], *s)),
            _ => None,
        }));
        let (cast, variables, relevant) = Default::default();
        Self { shared, model, truth, individuals, parents, sub_roles, cast, variables, relevant }
    }

    fn phraser(&self) -> &'a Phraser<'a> {
        &self.shared.phraser
    }

    /// The blocks that explain a refuted claim, the axioms that they cite, and the scene.
    pub fn explain(&mut self, claim: &Axiom, extent: &Extent) -> Result<(Vec<Block>, Vec<AxiomId>, Scene), Fault> {
        (self.cast, self.variables, self.relevant) = Default::default();
        let mut cited = Vec::new();
        let reasons = self.failure(claim, &mut cited)?;
        let (scene, bullets) = self.describe(extent.things);

        let (axioms, things) = (self.shared.c.axioms.len(), self.model.elements.len());
        let holds = match axioms {
            0 => "the claim fails".to_owned(),
            1 => "the axiom holds but the claim fails".to_owned(),
            2 => "both axioms hold but the claim fails".to_owned(),
            _ => format!("all {} axioms hold but the claim fails", grouped(axioms)),
        };
        let whole = scene.things.len() == things;
        let size = if things == 1 { "just one thing".to_owned() } else { counted(things, "thing") };
        let opening =
            format!("Here is a situation in which {holds}. It has {size}{}:", if whole { "" } else { ", among them" });
        let mut blocks = vec![Block::Paragraph(opening), Block::Bullets(bullets)];
        if whole && scene.things.iter().all(|thing| thing.more_classes + thing.more_edges == 0) {
            blocks.push(Block::Paragraph(format!("There are no other memberships or links. {}", reasons.join(" "))));
        } else {
            blocks.push(Block::Paragraph(reasons.join(" ")));
            blocks.push(Block::Note(format!("This is part of the situation. All of it was checked: {}.", extent.rest)));
        }
        if axioms <= extent.things {
            cited = (0..axioms).map(AxiomId::new).collect();
        }
        Ok((blocks, cited, scene))
    }

    /// What an element is called. It joins the cast if it is new.
    fn name(&mut self, element: ElementId) -> String {
        if let Some(known) = self.cast.iter().find(|known| known.0 == element) {
            return known.1.clone();
        }
        let words = &self.phraser().words;
        let name = self.individuals.get(&element).map(|named| words.individual(named[0])).unwrap_or_else(|| {
            self.variables += 1;
            if self.model.elements.len() > 6 + self.individuals.len() {
                words.numbered(self.variables - 1)
            } else {
                words.variable(self.variables - 1)
            }
        });
        self.cast.push((element, name.clone()));
        name
    }

    /// Calls an element by the name that the claim uses for it.
    fn introduce(&mut self, individual: IndividualId) -> (ElementId, String) {
        let (element, name) = (self.model.individuals[individual.index()], self.phraser().words.individual(individual));
        if self.cast.iter().all(|known| known.0 != element) {
            self.cast.push((element, name.clone()));
        }
        (element, name)
    }

    fn holds(&mut self, literal: Literal, element: ElementId) -> Result<bool, Fault> {
        if literal.unsigned() == Literal::TOP {
            return Ok(literal.positive());
        }
        let (concept, same) = self.phraser().logic.origin(literal);
        Ok(self.truth.sure(concept, element)? == same)
    }

    fn successors(&self, element: ElementId, role: RoleId) -> Vec<ElementId> {
        self.model.elements[element.index()].edges.iter().filter(|edge| edge.0 == role).map(|edge| edge.1).collect()
    }

    /// The sentences that say where the claim fails, and why.
    fn failure(&mut self, claim: &Axiom, cited: &mut Vec<AxiomId>) -> Result<Vec<String>, Fault> {
        let phraser = self.phraser();
        let logic = &phraser.logic;
        let (element, subject, inside, outside) = match *claim {
            Axiom::Sub(c, d) | Axiom::Equiv(c, d) => {
                let element = self.truth.counterexample(claim)?.unwrap_or_default();
                let (c, d) = if self.truth.sure(c, element)? { (c, d) } else { (d, c) };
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
                return Ok(vec![format!("So it is false that {a} {}.", linked(&phraser.words.role(r), &b))]);
            }
            Axiom::SubRole(ref chain, s) => return Ok(Vec::from_iter(self.missing_edge(chain, s)?)),
            Axiom::EquivRoles(r, s) => {
                let first = self.missing_edge(&[r], s)?;
                return Ok(Vec::from_iter(if first.is_some() { first } else { self.missing_edge(&[s], r)? }));
            }
            _ => unreachable!("only ALC comes here"),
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
                Node::Top | Node::Marker => continue,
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
                Node::Some(role, filler) => {
                    let (relation, mut successors) = (phraser.words.role(role), self.successors(element, role));
                    let inside = if literal.positive() { filler } else { !filler };
                    if literal.positive() {
                        let mut witness = None;
                        for &successor in successors.iter().rev() {
                            witness = if self.holds(filler, successor)? { Some(successor) } else { witness };
                        }
                        successors = Vec::from_iter(witness);
                    }
                    let few = successors.len() <= 3;
                    let names = Vec::from_iter(successors.iter().filter(|_| few).map(|&it| self.name(it)));
                    let (mut which, mut rest) = (String::new(), &successors[..]);
                    if let (Node::Class(class), [_]) = (phraser.logic.node(inside), rest) {
                        self.relevant.insert(class);
                        (which, rest) = (format!(", which {}", phraser.predicate(inside, false)), &[]);
                    }
                    pending.extend(rest.iter().rev().filter(|_| few).map(|&successor| (inside, successor, false)));
                    let links = match (relation, &names[..]) {
                        _ if !few && said => continue,
                        _ if !few => phraser.statement(&Subject::named(name), &[literal]),
                        (relation, [witness]) if literal.positive() => format!("{name} {}", linked(&relation, witness)),
                        (Relation::Has(noun), []) => format!("{name} has no {} at all", noun.bare),
                        (Relation::Verb(verb), []) => format!("{name} {verb} nothing at all"),
                        (Relation::Has(noun), [only]) => format!("the only {} of {name} is {only}", noun.bare),
                        (Relation::Has(noun), _) => {
                            format!("{name} has no {} but {}", noun.bare, listed(&names, " and "))
                        }
                        (Relation::Verb(verb), _) => format!("{name} {verb} only {}", listed(&names, " and ")),
                    };
                    links + &which
                }
            };
            if out.contains(&statement) {
                continue;
            }
            out.push(statement);
        }
        Ok(())
    }

    /// A path along the chain whose ends `s` does not link.
    fn missing_edge(&mut self, chain: &[RoleId], s: RoleId) -> Result<Option<String>, Fault> {
        let Some(start) = self.truth.counterexample(&Axiom::SubRole(chain.to_vec(), s))? else { return Ok(None) };
        let mut layers: Vec<FxHashMap<ElementId, ElementId>> = vec![FxHashMap::from_iter([(start, start)])];
        for (at, &role) in chain.iter().enumerate() {
            let sources = BTreeSet::from_iter(layers[at].keys().copied());
            layers.push(
                sources.iter().flat_map(|&x| self.successors(x, role).into_iter().map(move |y| (y, x))).collect(),
            );
        }
        let direct = self.successors(start, s);
        let Some(end) = layers[chain.len()].keys().copied().filter(|y| direct.binary_search(y).is_err()).min() else {
            return Ok(None);
        };
        let mut path = vec![end];
        layers[1..].iter().rev().for_each(|layer| path.push(layer[&path[path.len() - 1]]));
        let words = &self.phraser().words;
        let names = Vec::from_iter(path.iter().rev().take(MAX_REASONS + 2).map(|&element| self.name(element)));
        let edges =
            names.windows(2).zip(chain).map(|(ends, &r)| format!("{} {}", ends[0], linked(&words.role(r), &ends[1])));
        let (edges, last) = (joined(&Vec::from_iter(edges)), linked(&words.role(s), &self.name(end)));
        Ok(Some(format!("So {edges}, but it is false that {} {last}.", names[0])))
    }

    /// What a thing is linked to: role by role or, where that would be long, thing by thing.
    fn links(&self, edges: &[(RoleId, usize)], from: ElementId) -> Vec<String> {
        let words = &self.phraser().words;
        let target = |row: usize| if self.cast[row].0 == from { "itself".to_owned() } else { self.cast[row].1.clone() };
        let roles = edges.chunk_by(|a, b| a.0 == b.0);
        if roles.clone().count() > MAX_ROLES {
            let by = |row: usize| {
                Vec::from_iter(edges.iter().filter(|edge| edge.1 == row).map(|edge| words.role_name(edge.0)))
            };
            let rows = BTreeSet::from_iter(edges.iter().map(|edge| edge.1));
            return rows
                .into_iter()
                .map(|row| format!("is linked to {} (by {})", target(row), listed(&by(row), " and ")))
                .collect();
        }
        Vec::from_iter(roles.map(|edges| {
            let (relation, targets) = (words.role(edges[0].0), Vec::from_iter(edges.iter().map(|edge| target(edge.1))));
            let each = if edges.len() > 1 && matches!(relation, Relation::Has(_)) { "each of " } else { "" };
            linked(&relation, &format!("{each}{}", listed(&targets, " and ")))
        }))
    }

    /// The edges, sorted, without those that only repeat another under a more general role.
    fn specific(&self, mut edges: Vec<(RoleId, usize)>) -> Vec<(RoleId, usize)> {
        edges.sort_by_key(|edge| edge.1);
        let mut kept = Vec::new();
        for parallel in edges.chunk_by(|a, b| a.1 == b.1) {
            let repeats = |s: RoleId| parallel.iter().any(|&(r, _)| r != s && self.sub_roles.contains(&(r, s)));
            let lowest = Vec::from_iter(parallel.iter().copied().filter(|edge| !repeats(edge.0)));
            kept.extend(if lowest.is_empty() { parallel } else { &lowest });
        }
        kept.sort_unstable();
        kept
    }

    /// Fills the cast up to `room` things, and describes each.
    fn describe(&mut self, room: usize) -> (Scene, Vec<String>) {
        let (model, phraser) = (self.model, self.phraser());
        let mut others = (0..model.elements.len()).map(ElementId::new).filter(|_| model.elements.len() <= room);
        let mut next = 0;
        while self.cast.len() < room {
            match self.cast.get(next).map(|known| &model.elements[known.0.index()].edges) {
                Some(edges) => {
                    next += 1;
                    for edge in edges.iter().take(4 * room) {
                        if self.cast.len() < room {
                            self.name(edge.1);
                        }
                    }
                }
                None => match others.next() {
                    Some(element) => _ = self.name(element),
                    None => break,
                },
            }
        }
        let rows: FxHashMap<ElementId, usize> =
            self.cast.iter().enumerate().map(|(row, known)| (known.0, row)).collect();
        let (mut scene, mut bullets) = (Scene::default(), Vec::new());
        for (id, name) in &self.cast {
            let element = &model.elements[id.index()];
            let mut classes = element.classes.clone();
            classes.sort_by_key(|class| !self.relevant.contains(class));
            classes.truncate(room);
            let general = FxHashSet::from_iter(classes.iter().filter_map(|class| self.parents.get(class)).flatten());
            classes.sort_by_key(|class| general.contains(class));
            let mut edges = Vec::from_iter(element.edges.iter().filter_map(|&(role, y)| Some((role, *rows.get(&y)?))));
            edges.sort_unstable();
            if edges.chunk_by(|a, b| a.0 == b.0).count() > MAX_ROLES {
                edges = self.specific(edges);
            }
            edges.truncate(8 * room);
            let (more_classes, more_edges) = (element.classes.len() - classes.len(), element.edges.len() - edges.len());
            let thing = Thing { name: name.clone(), classes, more_classes, edges, more_edges };

            let aliases = self.individuals.get(id).into_iter().flatten().map(|&a| phraser.words.individual(a));
            let mut aliases = Vec::from_iter(aliases.filter(|alias| alias != name).take(room + 1));
            aliases.iter_mut().skip(room).for_each(|last| *last = "more".to_owned());
            let aliases = if aliases.is_empty() {
                String::new()
            } else {
                format!(", also called {},", listed(&aliases, " and "))
            };
            let mut kinds = Vec::from_iter(thing.classes.iter().map(|&class| phraser.words.class(class).indefinite()));
            kinds.extend((thing.more_classes > 0).then(|| format!("in {}", counted(thing.more_classes, "more class"))));
            let kinds = match kinds.split_at(thing.classes.iter().filter(|class| !general.contains(class)).count()) {
                ([], []) => "in no named class".to_owned(),
                (specific @ [_, ..], also @ [_, _, ..]) => {
                    format!("{} (and also {})", listed(specific, " and "), listed(also, " and "))
                }
                _ => listed(&kinds, " and "),
            };
            let mut links = self.links(&thing.edges, *id);
            links.extend((more_edges > 0).then(|| format!("has {} not shown here", counted(more_edges, "link"))));
            let last = if links.len() > 1 { ", and " } else { "" };
            let links = if links.is_empty() {
                String::new()
            } else {
                format!(" {}.", capital(&format!("it {}", listed(&links, last))))
            };
            bullets.push(format!("{name}{aliases} is {kinds}.{links}"));
            scene.things.push(thing);
        }
        (scene, bullets)
    }
}

fn parents(shared: &Shared<'_>) -> FxHashMap<ClassId, Vec<ClassId>> {
    let logic = &shared.phraser.logic;
    let class = |literal: Literal| match logic.node(literal) {
        Node::Class(class) if literal.positive() => Some(class),
        _ => None,
    };
    let mut parents: FxHashMap<ClassId, Vec<ClassId>> = FxHashMap::default();
    for axiom in &shared.c.axioms {
        if let Axiom::Sub(c, d) | Axiom::Equiv(c, d) = *axiom
            && let Some(sub) = class(logic.of(c)).filter(|_| logic.size(logic.of(d)) < 100)
        {
            parents.entry(sub).or_default().extend(logic.conjuncts(logic.of(d)).into_iter().filter_map(class));
        }
    }
    parents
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
