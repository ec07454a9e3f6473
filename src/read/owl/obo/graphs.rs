//! OBO Graphs JSON. Each entry of a graph's lists is read by itself, and one with a key that is not known is a leftover.

use alcert_checker::Fault;

use super::ids::Ids;
use crate::read::json::Json;
use crate::read::origins::{Document, Lines, Origin};
use crate::read::owl::ops::Op;
use crate::read::owl::pool::{Fate, Pool};
use crate::read::owl::rdf::is_reserved;
use crate::read::owl::syntax::{Term, kind};
use crate::syntax::iri::is_absolute;

/// The keys that say nothing logical, wherever they stand.
const NOTES: [&str; 6] = ["meta", "id", "lbl", "label", "@context", "representativeNodeId"];

/// The members of an object that are still to be read.
struct Entry<'a> {
    whole: Json<'a>,
    members: Vec<(String, Json<'a>)>,
}

impl<'a> Entry<'a> {
    fn of(whole: Json<'a>) -> Result<Self, Fault> {
        Ok(Self { whole, members: whole.members()? })
    }

    fn take(&mut self, key: &str) -> Option<Json<'a>> {
        let row = self.members.iter().position(|member| member.0 == key)?;
        Some(self.members.remove(row).1).filter(|value| value.text != "null")
    }

    fn text(&mut self, key: &str) -> Result<Option<String>, Fault> {
        self.take(key).map(|value| value.parse("a string")).transpose()
    }

    fn needed(&mut self, key: &str) -> Result<Json<'a>, Fault> {
        self.take(key).ok_or_else(|| self.whole.fault(format!("this entry needs the key {key}")))
    }

    fn list(&mut self, key: &str) -> Result<Vec<Json<'a>>, Fault> {
        self.take(key).map_or(Ok(Vec::new()), Json::items)
    }

    /// The values that nothing has read, and that may say something.
    fn unread(&self) -> impl Iterator<Item = Json<'a>> {
        self.members
            .iter()
            .filter(|(key, value)| !NOTES.contains(&key.as_str()) && !value.is_empty())
            .map(|member| member.1)
    }
}

struct Parser<'a> {
    document: &'a Document,
    pool: &'a mut Pool,
    ids: Ids<'a>,
    lines: Lines,
    /// The entry that is being read.
    at: Json<'a>,
}

/// Reads an entry of one of a graph's lists.
type Reader<'a> = fn(&mut Parser<'a>, &mut Entry<'a>) -> Result<Fate, Fault>;

/// Whether a value is a document of graphs, or one graph.
pub(in crate::read) fn recognises(json: Json) -> bool {
    let members = json.members().unwrap_or_default();
    let has = |key: &str| members.iter().any(|member| member.0 == key);
    has("graphs") || (has("nodes") || has("edges")) && !has("@context")
}

pub(in crate::read) fn parse(document: &Document, json: Json, pool: &mut Pool) -> Result<(), Fault> {
    let mut parser = Parser { document, ids: Ids::new(pool), pool, lines: Lines::default(), at: json };
    let mut top = Entry::of(json)?;
    let mut graphs = match top.take("graphs") {
        Some(graphs) => {
            parser.unread(&top)?;
            graphs.items()?.into_iter().map(Entry::of).collect::<Result<_, _>>()?
        }
        None => vec![top],
    };
    // The kinds of all nodes come first, since they say what an edge means.
    let lists: [(&str, Reader); 6] = [
        ("nodes", Parser::node),
        ("edges", Parser::edge),
        ("equivalentNodesSets", Parser::equivalence),
        ("logicalDefinitionAxioms", Parser::definition),
        ("domainRangeAxioms", Parser::domains_and_ranges),
        ("propertyChainAxioms", Parser::chain),
    ];
    for (key, read) in lists {
        for graph in &mut graphs {
            for item in graph.list(key)? {
                parser.at = item;
                let mut entry = Entry::of(item)?;
                let fate = read(&mut parser, &mut entry)?;
                let fate =
                    if entry.unread().next().is_some() && fate != Fate::Skipped { parser.skip(item)? } else { fate };
                parser.pool.count(fate);
            }
        }
    }
    for graph in &mut graphs {
        let version = graph.take("meta").map(|meta| Entry::of(meta)?.text("version")).transpose()?.flatten();
        parser.pool.identities.extend(graph.text("id")?.into_iter().chain(version));
        parser.unread(graph)?;
    }
    Ok(())
}

impl<'a> Parser<'a> {
    fn line(&mut self, json: Json) -> u32 {
        self.lines.of(&self.document.text, json.span().start)
    }

    fn skip(&mut self, json: Json) -> Result<Fate, Fault> {
        let origin = Origin::pieces(self.pool.document, self.line(json), &[json.span()]);
        self.pool.skip(Op::JsonEntry, origin).map_err(|cause| json.fault(cause))
    }

    fn unread(&mut self, entry: &Entry) -> Result<(), Fault> {
        entry.unread().try_for_each(|value| self.skip(value).map(|fate| self.pool.count(fate)))
    }

    /// An id is an IRI, or in older files an OBO id.
    fn name(&mut self, json: Json) -> Result<Term, Fault> {
        let id: String = json.parse("an id, as a string")?;
        let is_iri = is_absolute(&id) && id.contains("://");
        if is_iri { self.ids.namespaces.iri(self.pool, &id) } else { self.ids.name(self.pool, &id) }
            .map_err(|cause| json.fault(cause))
    }

    fn named(&mut self, entry: &mut Entry, key: &str) -> Result<Term, Fault> {
        self.name(entry.needed(key)?)
    }

    fn names(&mut self, entry: &mut Entry, key: &str) -> Result<Vec<Term>, Fault> {
        entry.list(key)?.into_iter().map(|id| self.name(id)).collect()
    }

    fn build(&mut self, op: Op, operands: &[Term]) -> Result<Term, Fault> {
        self.pool.syntax.node(op, operands).map_err(|cause| self.at.fault(cause))
    }

    fn state(&mut self, op: Op, operands: &[Term]) -> Result<Fate, Fault> {
        let (term, line) = (self.build(op, operands)?, self.line(self.at));
        self.pool.state(term, Origin::term(self.pool.document, line, term)).map_err(|cause| self.at.fault(cause))?;
        Ok(Fate::Used)
    }

    /// Of the constructors for an object and for a data property, the one that fits. An annotation property has none.
    fn by_kind(&self, property: Term, ops: [Op; 2]) -> Option<Op> {
        match self.pool.syntax.declared(property) & kind::PROPERTY {
            kind::ANNOTATION => None,
            kinds => Some(ops[usize::from(kinds & kind::LOGICAL == kind::DATA)]),
        }
    }

    fn node(&mut self, entry: &mut Entry) -> Result<Fate, Fault> {
        let name = self.named(entry, "id")?;
        let kind = match (entry.text("type")?.as_deref(), entry.text("propertyType")?.as_deref()) {
            (Some("CLASS"), _) => kind::CLASS,
            (Some("INDIVIDUAL"), _) => kind::INDIVIDUAL,
            (_, Some("OBJECT")) => kind::OBJECT,
            (_, Some("DATA")) => kind::DATA,
            (_, Some("ANNOTATION")) => kind::ANNOTATION,
            _ => 0,
        };
        self.pool.syntax.declare(name, kind);
        entry.text("lbl")?.into_iter().for_each(|label| self.pool.label(name, &label, ""));
        Ok(Fate::Note)
    }

    fn edge(&mut self, entry: &mut Entry) -> Result<Fate, Fault> {
        let subject = entry.take("subj").map_or_else(|| entry.needed("sub"), Ok)?;
        let (subject, predicate, object) = (self.name(subject)?, entry.needed("pred")?, self.named(entry, "obj")?);
        let (op, operands) = match &*predicate.parse::<String>("a relation, as a string")? {
            "is_a" | "subClassOf" | "rdfs:subClassOf" => (Some(Op::SubClassOf), vec![subject, object]),
            "type" | "rdf:type" => (Some(Op::ClassAssertion), vec![object, subject]),
            "inverseOf" | "owl:inverseOf" => (Some(Op::InverseObjectProperties), vec![subject, object]),
            "subPropertyOf" | "rdfs:subPropertyOf" => {
                (self.by_kind(subject, [Op::SubObjectPropertyOf, Op::SubDataPropertyOf]), vec![subject, object])
            }
            _ => return self.relation(subject, predicate, object),
        };
        op.map_or(Ok(Fate::Note), |op| self.state(op, &operands))
    }

    /// An edge links individuals, or else says that each member of a class is linked to some member of another.
    fn relation(&mut self, subject: Term, predicate: Json, object: Term) -> Result<Fate, Fault> {
        let role = self.name(predicate)?;
        let [from, to] = [subject, object].map(|end| self.pool.syntax.declared(end) & (kind::CLASS | kind::INDIVIDUAL));
        let links = from == kind::INDIVIDUAL || from != kind::CLASS && to == kind::INDIVIDUAL;
        match self.by_kind(role, [Op::ObjectPropertyAssertion, Op::DataPropertyAssertion]) {
            None => Ok(Fate::Note),
            Some(op) if op == Op::DataPropertyAssertion || is_reserved(self.pool.syntax.text(role)) => {
                self.skip(self.at)
            }
            Some(op) if links => self.state(op, &[role, subject, object]),
            Some(_) => {
                let some = self.build(Op::ObjectSomeValuesFrom, &[role, object])?;
                self.state(Op::SubClassOf, &[subject, some])
            }
        }
    }

    fn equivalence(&mut self, entry: &mut Entry) -> Result<Fate, Fault> {
        let classes = self.names(entry, "nodeIds")?;
        if classes.len() < 2 { Ok(Fate::Note) } else { self.state(Op::EquivalentClasses, &classes) }
    }

    /// Older writers put null for a restriction that the format cannot hold. Then only an inclusion follows.
    fn definition(&mut self, entry: &mut Entry) -> Result<Fate, Fault> {
        let (class, mut parts) = (self.named(entry, "definedClassId")?, self.names(entry, "genusIds")?);
        let mut is_whole = true;
        for restriction in entry.list("restrictions")? {
            let Some(mut restriction) = (!restriction.is_empty()).then(|| Entry::of(restriction)).transpose()? else {
                is_whole = false;
                continue;
            };
            match (restriction.take("propertyId"), restriction.take("fillerId"), restriction.unread().next()) {
                (Some(role), Some(filler), None) => {
                    let operands = [self.name(role)?, self.name(filler)?];
                    parts.push(self.build(Op::ObjectSomeValuesFrom, &operands)?);
                }
                _ => is_whole = false,
            }
        }
        is_whole &= !parts.is_empty() && entry.unread().next().is_none();
        if !parts.is_empty() {
            let all = self.build(Op::ObjectIntersectionOf, &parts)?;
            _ = self.state(if is_whole { Op::EquivalentClasses } else { Op::SubClassOf }, &[class, all])?;
        }
        if is_whole { Ok(Fate::Used) } else { self.skip(self.at) }
    }

    fn domains_and_ranges(&mut self, entry: &mut Entry) -> Result<Fate, Fault> {
        let role = self.named(entry, "predicateId")?;
        let sides = [
            ("domainClassIds", [Op::ObjectPropertyDomain, Op::DataPropertyDomain]),
            ("rangeClassIds", [Op::ObjectPropertyRange, Op::DataPropertyRange]),
        ];
        let mut fate = Fate::Note;
        for (key, ops) in sides {
            for class in self.names(entry, key)? {
                fate = self.by_kind(role, ops).map_or(Ok(fate), |op| self.state(op, &[role, class]))?;
            }
        }
        for edge in entry.list("allValuesFromEdges")? {
            let mut edge = Entry::of(edge)?;
            let (class, filler) = (self.named(&mut edge, "sub")?, self.named(&mut edge, "obj")?);
            if self.named(&mut edge, "pred")? != role || edge.unread().next().is_some() {
                fate = self.skip(edge.whole)?;
                continue;
            }
            let all = self.build(Op::ObjectAllValuesFrom, &[role, filler])?;
            let stated = self.state(Op::SubClassOf, &[class, all])?;
            fate = if fate == Fate::Skipped { fate } else { stated };
        }
        Ok(fate)
    }

    fn chain(&mut self, entry: &mut Entry) -> Result<Fate, Fault> {
        let (role, chain) = (self.named(entry, "predicateId")?, self.names(entry, "chainPredicateIds")?);
        let chain = self.build(Op::ObjectPropertyChain, &chain)?;
        self.state(Op::SubObjectPropertyOf, &[chain, role])
    }
}
