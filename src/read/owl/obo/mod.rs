//! The OBO flat file format, with the meaning that the OBO 1.4 mapping to OWL gives it.
//!
//! A first pass finds the header and what the `[Typedef]` stanzas say about names, since these come last in a file. A
//! tag that is neither logical nor a known annotation is a leftover.

pub(in crate::read) mod graphs;
mod header;
mod ids;
mod stanzas;

use alcert_checker::Fault;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use self::ids::Ids;
use self::stanzas::{Clause, Kind, Stanza, may_be_logical, unescape};
use super::ops::Op;
use super::pool::{Fate, Pool};
use super::syntax::{Term, kind};
use crate::read::origins::{Document, Origin};

const ANNOTATIONS: &[&str] = &[
    "id",
    "def",
    "comment",
    "synonym",
    "xref",
    "namespace",
    "alt_id",
    "subset",
    "is_anonymous",
    "is_obsolete",
    "replaced_by",
    "consider",
    "created_by",
    "creation_date",
    "builtin",
    "exact_synonym",
    "narrow_synonym",
    "broad_synonym",
    "related_synonym",
    "xref_analog",
    "xref_unk",
    "use_term",
    "is_metadata_tag",
    "is_class_level",
    "is_cyclic",
    "is_anti_symmetric",
    "disjoint_over",
    "expand_assertion_to",
    "expand_expression_to",
];

const CHARACTERISTICS: [(&str, Op); 6] = [
    ("is_transitive", Op::TransitiveObjectProperty),
    ("is_symmetric", Op::SymmetricObjectProperty),
    ("is_asymmetric", Op::AsymmetricObjectProperty),
    ("is_reflexive", Op::ReflexiveObjectProperty),
    ("is_functional", Op::FunctionalObjectProperty),
    ("is_inverse_functional", Op::InverseFunctionalObjectProperty),
];

/// The `intersection_of` or `union_of` lines of a class, which may be spread over several stanzas.
struct Definition {
    operands: Vec<Term>,
    /// Their place, if they stand together.
    origin: Option<Origin>,
    line: u32,
}

struct Parser<'a> {
    document: &'a Document,
    pool: &'a mut Pool,
    ids: Ids<'a>,
    /// The classes with a line that was not understood.
    doubtful: FxHashSet<Term>,
    /// The definitions of each class, with whether each is a union.
    definitions: IndexMap<(Term, bool), Definition, FxBuildHasher>,
}

/// Reads a file. Claims take their ids from the OBO files of their `ontology`, unless they say otherwise.
pub(in crate::read) fn parse(document: &Document, pool: &mut Pool, ontology: &[&Document]) -> Result<(), Fault> {
    let (doubtful, definitions) = Default::default();
    let mut parser = Parser { document, ids: Ids::new(pool), pool, doubtful, definitions };
    for source in ontology.iter().rev().chain([&document]) {
        stanzas::each(source, false, |stanza| header::prepare(&mut parser.ids, parser.pool, source, stanza))?;
    }
    stanzas::each(document, true, |stanza| parser.stanza(stanza))?;
    let Parser { pool, doubtful, definitions, .. } = parser;
    for ((class, union), Definition { operands, origin, line }) in definitions {
        let whole = pool.syntax.node(if union { Op::ObjectUnionOf } else { Op::ObjectIntersectionOf }, &operands);
        // A definition that has lost a line would say too much, so only the half that holds anyway is used.
        let term = whole.and_then(|whole| match (operands.len() < 2 || doubtful.contains(&class), union) {
            (false, _) => pool.syntax.node(Op::EquivalentClasses, &[class, whole]),
            (true, false) => pool.syntax.node(Op::SubClassOf, &[class, whole]),
            (true, true) => pool.syntax.node(Op::SubClassOf, &[whole, class]),
        });
        let stated = term.and_then(|term| pool.state(term, origin.unwrap_or(Origin::term(pool.document, line, term))));
        let lone = origin.filter(|_| operands.len() < 2);
        let leftover = |origin| pool.skip(Op::Clause, origin).map(|_| pool.recount(Fate::Used, Fate::Skipped));
        stated
            .and(lone.map_or(Ok(()), leftover))
            .map_err(|cause| Fault::new(format!("{}:{line}: {cause}", document.name)))?;
    }
    Ok(())
}

const OTHER_STANZA: &str = "OBO has no such stanza, so its logical lines are skipped";

impl Parser<'_> {
    fn name(&mut self, id: &str) -> Result<Term, String> {
        self.ids.name(self.pool, &unescape(id))
    }

    /// The name of a relation. In claims about an ontology in another syntax, a shorthand is a property's label.
    fn relation(&mut self, id: &str) -> Result<Term, String> {
        let name = self.name(id)?;
        let is_shorthand = self.pool.syntax.declared(name) == 0 && !id.contains(':');
        let mut named = self
            .pool
            .inherited_labels
            .iter()
            .take_while(|_| is_shorthand)
            .filter(|label| label.text.len() == id.len() && label.text.replace(' ', "_") == id);
        let first = named.next().map(|label| label.of);
        Ok(first.filter(|&first| named.all(|label| label.of == first)).map_or(name, Term::Name))
    }

    fn node(&mut self, op: Op, operands: &[Term]) -> Result<Term, String> {
        self.pool.syntax.node(op, operands)
    }

    fn stanza(&mut self, stanza: &Stanza) -> Result<(), Fault> {
        let document = self.document;
        if matches!(stanza.kind, Kind::Header | Kind::Other) {
            for clause in &stanza.clauses {
                let fate = match stanza.kind {
                    Kind::Header => header::line(&self.ids, self.pool, document, clause)?,
                    _ => self.foreign(stanza, clause).map_err(|cause| document.fault(clause.span.clone(), cause))?,
                };
                self.pool.count(fate);
            }
            return Ok(());
        }
        let ids = Vec::from_iter(stanza.tagged("id").take(2));
        let (heading, id) = match (&ids[..], ids.first().and_then(|clause| clause.words().next())) {
            ([heading], Some(id)) => (heading.span.clone(), id),
            ([_, second], _) => return Err(document.fault(second.span.clone(), "this stanza has a second id")),
            _ => return Err(document.fault(stanza.heading.clone(), "this stanza has no id")),
        };
        let subject = self.name(id).map_err(|cause| document.fault(heading.clone(), cause))?;
        let relation = self.ids.relations.get(id).copied().unwrap_or_default();
        let kind = match stanza.kind {
            Kind::Typedef if relation.metadata => kind::ANNOTATION,
            Kind::Typedef => kind::OBJECT,
            Kind::Instance => kind::INDIVIDUAL,
            _ => kind::CLASS,
        };
        self.pool.syntax.declare(subject, kind);
        if kind == kind::OBJECT && relation.xref.is_some() {
            self.pool.label(subject, id, "x-shorthand");
        }
        let mut run = (0, "");
        for clause in &stanza.clauses {
            let defines = kind == kind::CLASS && matches!(&*clause.tag, "intersection_of" | "union_of");
            let continues = run.1 == clause.tag;
            run = (if continues { run.0 } else { clause.span.start }, &clause.tag);
            let span = if defines { run.0 } else { clause.span.start }..clause.span.end;
            let origin = |line| Origin::pieces(self.pool.document, line, &[heading.clone(), span]);
            let fate = if kind == kind::ANNOTATION {
                Ok(Fate::Note)
            } else if clause.tag == "name" {
                self.pool.label(subject, &clause.text(), "");
                Ok(Fate::Note)
            } else if let Some(id) = (clause.tag == "alt_id").then(|| clause.words().next()).flatten() {
                self.name(id).map(|retired| self.pool.syntax.declare(retired, kind)).map(|()| Fate::Note)
            } else if ANNOTATIONS.contains(&&*clause.tag) {
                Ok(Fate::Note)
            } else if defines {
                let key = (subject, clause.tag == "union_of");
                let known = self.definitions.get(&key);
                let line = known.map_or(clause.line, |known| known.line);
                let origin = known.is_none_or(|known| continues && known.origin.is_some()).then(|| origin(line));
                self.operand(clause).map(|operand| {
                    let definition =
                        self.definitions.entry(key).or_insert(Definition { operands: Vec::new(), origin, line });
                    definition.operands.push(operand);
                    definition.origin = origin;
                    Fate::Used
                })
            } else {
                let origin = origin(clause.line);
                self.clause(kind, subject, clause).and_then(|axiom| match axiom {
                    Some(term) if matches!(self.pool.syntax.view(term), Some((Op::Clause, _))) => {
                        self.pool.state(term, origin).map(|()| Fate::Skipped)
                    }
                    Some(term) => self.pool.state(term, origin).map(|()| Fate::Used),
                    None => Ok(Fate::Note),
                })
            };
            self.pool.count(fate.map_err(|cause| document.fault(clause.span.clone(), cause))?);
        }
        Ok(())
    }

    /// A line of a stanza that OBO does not define. The stanza may be a misspelt `[Term]`.
    fn foreign(&mut self, stanza: &Stanza, clause: &Clause) -> Result<Fate, String> {
        self.pool.warn(stanza.line, OTHER_STANZA);
        let origin = Origin::pieces(self.pool.document, clause.line, &[stanza.heading.clone(), clause.span.clone()]);
        if may_be_logical(&clause.tag) { self.pool.skip(Op::Clause, origin) } else { Ok(Fate::Note) }
    }

    /// The class that a line gives: a name, or a relation and a name, with what the qualifiers make of them.
    fn operand(&mut self, clause: &Clause) -> Result<Term, String> {
        let (relation, target) = match Vec::from_iter(clause.words().take(3))[..] {
            [class] if clause.tag != "relationship" => return self.name(class),
            [relation, target] if matches!(&*clause.tag, "relationship" | "intersection_of") => (relation, target),
            _ => return Err(format!("{} has the wrong number of ids", clause.tag)),
        };
        let (role, class) = (self.relation(relation)?, self.name(target)?);
        let mut count = |key| {
            let text = clause.qualifier(key);
            let wrong = || Err(format!("the {key} is not a number"));
            text.map(|text| self.pool.syntax.cardinality(text).unwrap_or_else(wrong)).transpose()
        };
        let flag = |key| clause.qualifier(key).is_some_and(|text| text.eq_ignore_ascii_case("true"));
        let counts = [
            (Op::ObjectExactCardinality, count("cardinality")?),
            (Op::ObjectMinCardinality, count("minCardinality")?),
            (Op::ObjectMaxCardinality, count("maxCardinality")?),
        ];
        let mut parts = Vec::new();
        for (op, count) in counts.into_iter().filter_map(|(op, count)| Some((op, count?))) {
            parts.push(self.node(op, &[count, role, class])?);
        }
        if parts.is_empty() && (flag("all_some") || !flag("all_only")) {
            let class_level = self.ids.relations.get(relation).is_some_and(|relation| relation.class_level);
            parts.push(
                self.node(if class_level { Op::ObjectHasValue } else { Op::ObjectSomeValuesFrom }, &[role, class])?,
            );
        }
        if flag("all_only") {
            parts.push(self.node(Op::ObjectAllValuesFrom, &[role, class])?);
        }
        if let [one] = parts[..] { Ok(one) } else { self.node(Op::ObjectIntersectionOf, &parts) }
    }

    /// The subject of a line, which qualifiers may narrow to make a general inclusion.
    fn narrowed(&mut self, subject: Term, clause: &Clause) -> Result<Term, String> {
        match (clause.qualifier("gci_relation"), clause.qualifier("gci_filler")) {
            (None, None) => Ok(subject),
            (Some(relation), Some(filler)) => {
                let operands = [self.relation(relation)?, self.name(filler)?];
                let some = self.node(Op::ObjectSomeValuesFrom, &operands)?;
                self.node(Op::ObjectIntersectionOf, &[subject, some])
            }
            _ => Err("gci_relation and gci_filler must come together".to_owned()),
        }
    }

    /// The kinds of a relation: by its `[Typedef]`, or else by what the ontology of claims has it as.
    fn kinds(&mut self, id: &str) -> Result<u8, String> {
        Ok(match self.ids.relations.get(id) {
            Some(relation) if relation.metadata => kind::ANNOTATION,
            Some(_) => kind::OBJECT,
            None if self.pool.syntax.is_claims => match self.relation(id)? {
                Term::Name(row) => self.pool.syntax.kinds[row as usize].inherited,
                _ => 0,
            },
            None => 0,
        })
    }

    /// The axiom or leftover of a line, unless it is an annotation.
    fn clause(&mut self, kind: u8, it: Term, clause: &Clause) -> Result<Option<Term>, String> {
        let words = Vec::from_iter(clause.words().take(100));
        let kinds = match (&*clause.tag, words.first()) {
            ("relationship", Some(id)) => self.kinds(id)?,
            ("property_value", Some(id)) if kind == kind::INDIVIDUAL => self.kinds(id)?,
            _ => 0,
        };
        let annotates = kinds & (kind::ANNOTATION | kind::NOTE) != 0 && kinds & kind::OBJECT == 0;
        let (op, operands) = match (kind, &*clause.tag, &words[..]) {
            (_, "relationship", _) if annotates => return Ok(None),
            (kind::CLASS, tag @ ("is_a" | "relationship" | "equivalent_to" | "disjoint_from"), _) => {
                let op = match tag {
                    "equivalent_to" => Op::EquivalentClasses,
                    "disjoint_from" => Op::DisjointClasses,
                    _ => Op::SubClassOf,
                };
                (op, vec![self.narrowed(it, clause)?, self.operand(clause)?])
            }
            (kind::INDIVIDUAL, "instance_of", _) => (Op::ClassAssertion, vec![self.operand(clause)?, it]),
            (kind::INDIVIDUAL, tag @ ("relationship" | "property_value"), [role, other])
                if !other.starts_with('"') && (tag == "relationship" || kinds & kind::OBJECT != 0) =>
            {
                (Op::ObjectPropertyAssertion, vec![self.relation(role)?, it, self.name(other)?])
            }
            (kind::INDIVIDUAL, "property_value", [role, value, ..]) if !annotates => {
                let is_link = !value.starts_with('"') && words.len() == 2;
                if self.pool.syntax.is_claims && (is_link || kinds & kind::DATA != 0) {
                    (Op::Clause, Vec::new())
                } else {
                    let role = self.name(role)?;
                    self.pool.syntax.met_as_note(role);
                    return Ok(None);
                }
            }
            (_, "property_value", _) | (kind::OBJECT, "relationship", _) => return Ok(None),
            (kind::OBJECT, "is_a", [other]) => (Op::SubObjectPropertyOf, vec![it, self.name(other)?]),
            (kind::OBJECT, "equivalent_to", [other]) => (Op::EquivalentObjectProperties, vec![it, self.name(other)?]),
            (kind::OBJECT, "disjoint_from", [other]) => (Op::DisjointObjectProperties, vec![it, self.name(other)?]),
            (kind::OBJECT, "inverse_of", [other]) => (Op::InverseObjectProperties, vec![it, self.name(other)?]),
            (kind::OBJECT, "domain", [class]) => (Op::ObjectPropertyDomain, vec![it, self.name(class)?]),
            (kind::OBJECT, "range", [class]) => (Op::ObjectPropertyRange, vec![it, self.name(class)?]),
            (kind::OBJECT, tag @ "transitive_over", [_])
            | (kind::OBJECT, tag @ ("holds_over_chain" | "equivalent_to_chain"), [_, _] | [_, _, _]) => {
                let start = Some(Ok(it)).filter(|_| tag == "transitive_over");
                let chain =
                    start.into_iter().chain(words.iter().map(|id| self.name(id))).collect::<Result<Vec<_>, _>>()?;
                (Op::SubObjectPropertyOf, vec![self.node(Op::ObjectPropertyChain, &chain)?, it])
            }
            (_, tag, words) => {
                match (CHARACTERISTICS.iter().find(|known| kind == kind::OBJECT && known.0 == tag), words) {
                    (Some(&(_, op)), _) if clause.is_true() => (op, vec![it]),
                    (Some(_), [word]) if word.eq_ignore_ascii_case("false") => return Ok(None),
                    _ => {
                        self.doubtful.insert(it);
                        (Op::Clause, Vec::new())
                    }
                }
            }
        };
        self.node(op, &operands).map(Some)
    }
}
