//! Tells a countermodel as a small example situation, and says why the claim fails in it.
//!
//! The reasons are worked out first. The things that they mention, and what can be reached from those, are then the
//! part of a large model that is shown.

use std::collections::BTreeSet;

use alcert_checker::Fault;
use alcert_checker::data::{Axiom, AxiomId, ElementId, Role, RoleId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Extent;
use super::prose::{Block, capital, listed};
use super::relation::{Relation, number};
use super::scene::{Scene, Thing};
use super::stage::Stage;
use crate::outline::{counted, grouped};

/// The most roles of one thing that each get their own verb.
const MAX_ROLES: usize = 5;

impl Stage<'_, '_, '_> {
    /// The blocks that explain a refuted claim, the axioms that they cite, and the scene.
    pub fn explain(&mut self, claim: &Axiom, extent: &Extent) -> Result<(Vec<Block>, Vec<AxiomId>, Scene), Fault> {
        (self.cast, self.variables, self.relevant) = Default::default();
        let mut cited = Vec::new();
        let reasons = self.failure(claim, &mut cited)?;
        let (scene, bullets) = self.describe(extent.things);

        let objects = || self.model.elements.iter().zip(&self.once).filter(|it| it.0.value.is_none());
        let (things, kinds) = (objects().filter(|it| *it.1).count(), objects().filter(|it| !it.1).count());
        let axioms = self.shared.c.axioms.len();
        let holds = match axioms {
            0 => "the claim fails".to_owned(),
            1 => "the axiom holds but the claim fails".to_owned(),
            2 => "both axioms hold but the claim fails".to_owned(),
            _ => format!("all {} axioms hold but the claim fails", grouped(axioms)),
        };
        let whole = bullets.len() == things + kinds;
        let size = match (things, kinds) {
            (1, 0) => "just one thing".to_owned(),
            (_, 0) => counted(things, "thing"),
            (1, 1) => "one thing, and copies of another".to_owned(),
            _ => format!("{}, and copies of {} more", counted(things, "thing"), grouped(kinds)),
        };
        let opening =
            format!("Here is a situation in which {holds}. It has {size}{}:", if whole { "" } else { ", among them" });
        let mut blocks = vec![Block::Paragraph(opening), Block::Bullets(bullets)];
        if whole && scene.things.iter().all(|thing| thing.more_classes + thing.more_edges == 0) {
            blocks.push(Block::Paragraph(format!(
                "There are no other memberships or links{}. {}",
                self.exception(),
                reasons.join(" ")
            )));
        } else {
            blocks.push(Block::Paragraph(reasons.join(" ")));
            blocks.push(Block::Note(format!("This is part of the situation. All of it was checked: {}.", extent.rest)));
        }
        if axioms <= extent.things {
            cited = (0..axioms).map(AxiomId::new).collect();
        }
        Ok((blocks, cited, scene))
    }

    /// What to add to "there are no other links".
    fn exception(&self) -> &'static str {
        let edges = || {
            (0..)
                .map(ElementId)
                .zip(&self.model.elements)
                .flat_map(|(x, it)| it.edges.iter().map(move |&(r, y)| (r, x, y)))
        };
        let listed = FxHashSet::from_iter(edges().flat_map(|(r, x, y)| [(r, x, y), (r.inverse(), y, x)]));
        let mut above: FxHashMap<RoleId, Vec<RoleId>> = FxHashMap::default();
        self.sub_roles.iter().for_each(|&(r, s)| above.entry(r).or_default().push(s));
        let implies =
            |&(r, x, y): &(RoleId, _, _)| above.get(&r).into_iter().flatten().any(|&s| !listed.contains(&(s, x, y)));
        let loops = !above.is_empty() && self.model.elements.iter().any(|element| !element.loops.is_empty());
        if loops || !self.unlisted.is_empty() && !listed.is_empty() || listed.iter().any(implies) {
            ", but for those that the axioms about properties imply"
        } else {
            ""
        }
    }

    /// What is said of the thing in this row of the cast, where an edge leads to it from `from`.
    fn target(&self, row: usize, from: ElementId) -> String {
        let (id, name) = &self.cast[row];
        match self.model.elements[id.index()].copies {
            0 if *id == from => "itself".to_owned(),
            _ if self.once[id.index()] => name.clone(),
            1 => format!("a new {name}"),
            copies => format!("each of {} new copies of {name}", number(copies)),
        }
    }

    /// What a thing is linked to: role by role or, where that would be long, thing by thing.
    fn links(&self, edges: &[(RoleId, usize)], from: ElementId) -> Vec<String> {
        let (words, target) = (&self.phraser().words, |row: usize| self.target(row, from));
        let loops =
            self.model.elements[from.index()].loops.iter().take(MAX_ROLES).map(|&r| words.role(r).linked("itself"));
        let roles = Vec::from_iter(edges.chunk_by(|a, b| a.0 == b.0));
        let rows = BTreeSet::from_iter(edges.iter().map(|edge| edge.1));
        if roles.len() > MAX_ROLES.max(rows.len()) {
            let by = |row: usize| {
                Vec::from_iter(edges.iter().filter(|edge| edge.1 == row).map(|edge| words.role_name(edge.0)))
            };
            let ends = rows.into_iter().map(|row| format!("to {} (by {})", target(row), listed(&by(row), " and ")));
            return [format!("is linked {}", listed(&Vec::from_iter(ends), " and "))]
                .into_iter()
                .chain(loops)
                .collect();
        }
        let links = roles.into_iter().map(|edges| {
            match (words.role(edges[0].0), &Vec::from_iter(edges.iter().map(|edge| target(edge.1)))[..]) {
                (Relation::Has(noun), values) if edges[0].0.is_data() => {
                    format!(
                        "has the {} {}",
                        if values.len() > 1 { noun.plural } else { noun.bare },
                        listed(values, " and ")
                    )
                }
                (relation, targets) => relation.linked_to_all(targets).replace("each of each of", "each of"),
            }
        });
        links.chain(loops).collect()
    }

    /// Whether the copies of an element beget more of it, by way of things that are shown.
    fn is_endless(&self, start: ElementId, rows: &FxHashMap<ElementId, usize>) -> bool {
        let (mut pending, mut seen) = (vec![start], FxHashSet::default());
        while let Some(next) = pending.pop() {
            let children = self.model.elements[next.index()].edges.iter().map(|edge| edge.1);
            pending.extend(children.filter(|y| !self.once[y.index()] && rows.contains_key(y) && seen.insert(*y)));
        }
        seen.contains(&start)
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

    /// The edges of each thing of the cast to others of it. Between two single things, an inverse edge is turned round.
    fn edges_among(&self, rows: &FxHashMap<ElementId, usize>) -> Vec<Vec<(RoleId, usize)>> {
        let mut all = vec![BTreeSet::new(); self.cast.len()];
        for (from, (x, _)) in self.cast.iter().enumerate() {
            for &(role, y) in &self.model.elements[x.index()].edges {
                let turned = matches!(role.kind(), Role::Inverse(_)) && self.once[x.index()] && self.once[y.index()];
                match rows.get(&y) {
                    Some(&to) if turned => all[to].insert((role.inverse(), from)),
                    Some(&to) => all[from].insert((role, to)),
                    None => continue,
                };
            }
        }
        all.into_iter().map(Vec::from_iter).collect()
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
        for ((id, name), mut edges) in self.cast.iter().zip(self.edges_among(&rows)) {
            let element = &model.elements[id.index()];
            let mut classes = element.classes.clone();
            classes.sort_by_key(|class| !self.relevant.contains(class));
            classes.truncate(room);
            let general = FxHashSet::from_iter(classes.iter().filter_map(|class| self.parents.get(class)).flatten());
            classes.sort_by_key(|class| general.contains(class));
            let shown = edges.len();
            if edges.chunk_by(|a, b| a.0 == b.0).count() > MAX_ROLES {
                edges = self.specific(edges);
            }
            edges.truncate(8 * room);
            let hidden = element.edges.iter().filter(|edge| !rows.contains_key(&edge.1)).count();
            let (more_classes, more_edges) = (element.classes.len() - classes.len(), hidden + shown - edges.len());
            let (copies, loops) = (if self.once[id.index()] { 0 } else { element.copies }, element.loops.clone());
            let thing = Thing { name: name.clone(), classes, more_classes, edges, more_edges, copies, loops };
            if element.value.is_some() {
                scene.things.push(thing);
                continue;
            }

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
                let endless = if copies > 0 && self.is_endless(*id, &rows) { ", and so on for ever" } else { "" };
                format!(" {}{endless}.", capital(&format!("it {}", listed(&links, last))))
            };
            bullets.push(format!("{}{name}{aliases} is {kinds}.{links}", if copies > 0 { "Each " } else { "" }));
            scene.things.push(thing);
        }
        (scene, bullets)
    }
}
