//! The OBO flat file format, with the meaning that the OBO 1.4 mapping to OWL gives it.
//!
//! A first pass finds the header and what the `[Typedef]` stanzas say about names, since these come last in a file. A
//! tag that is neither logical nor a known annotation is a leftover.

mod stanzas;

use alcert_checker::Fault;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use self::stanzas::{Clause, Kind, Stanza, unescape};
use super::functional;
use super::ops::Op;
use super::pool::{Namespaces, Pool};
use super::syntax::{Term, kind};
use crate::read::directory::OBO;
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

/// What a `[Typedef]` says about the use of its id.
#[derive(Clone, Copy, Default)]
struct Relation<'a> {
    /// The id that this one is a shorthand for.
    xref: Option<&'a str>,
    metadata: bool,
    class_level: bool,
}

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
    namespaces: Namespaces,
    /// The namespace of ids without a prefix.
    own: String,
    relations: FxHashMap<&'a str, Relation<'a>>,
    /// The classes with a line that was not understood.
    doubtful: FxHashSet<Term>,
    /// The definitions of each class, with whether each is a union.
    definitions: IndexMap<(Term, bool), Definition, FxBuildHasher>,
}

pub(in crate::read) fn parse(document: &Document, pool: &mut Pool) -> Result<(), Fault> {
    let (namespaces, own) = (Namespaces::new(pool), format!("{OBO}TEMP#"));
    let (relations, doubtful, definitions) = Default::default();
    let mut parser = Parser { document, pool, namespaces, own, relations, doubtful, definitions };
    stanzas::each(document, |stanza| parser.prepare(stanza))?;
    stanzas::each(document, |stanza| parser.stanza(stanza))?;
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
        let leftover = |origin| pool.syntax.node(Op::Clause, &[]).and_then(|term| pool.state(term, origin));
        stated
            .and(lone.map_or(Ok(()), leftover))
            .map_err(|cause| Fault::new(format!("{}:{line}: {cause}", document.name)))?;
    }
    Ok(())
}

fn is_url(id: &str) -> bool {
    ["http:", "https:", "ftp:", "urn:", "file:"].iter().any(|scheme| id.starts_with(scheme))
}

impl<'a> Parser<'a> {
    fn prepare(&mut self, stanza: &Stanza<'a>) -> Result<(), Fault> {
        let first = |clause: &Clause<'a>| clause.words().next();
        if stanza.kind == Kind::Header {
            stanza.clauses.iter().try_for_each(|clause| self.header(clause))?;
        } else if let Some(id) = stanza.tagged("id").find_map(first).filter(|_| stanza.kind == Kind::Typedef) {
            let relation = self.relations.entry(id).or_default();
            relation.metadata |= stanza.tagged("is_metadata_tag").any(Clause::is_true);
            relation.class_level |= stanza.tagged("is_class_level").any(Clause::is_true);
            for xref in stanza.tagged("xref").filter_map(first).filter(|xref| xref.contains(':') && !id.contains(':')) {
                if relation.xref.is_none() || xref.starts_with("BFO:") || xref.starts_with("RO:") {
                    relation.xref = Some(xref);
                }
            }
        }
        Ok(())
    }

    fn header(&mut self, clause: &Clause) -> Result<(), Fault> {
        let words = Vec::from_iter(clause.words().take(2));
        let done = match (&*clause.tag, &words[..]) {
            ("ontology", [id, ..]) => {
                let id = id.trim_end_matches(".obo").trim_end_matches(".owl");
                let stem = if is_url(id) { id.to_owned() } else { format!("{OBO}{id}") };
                self.pool.identities.extend([words[0].to_owned(), format!("{stem}.owl"), format!("{stem}.obo")]);
                self.own = if is_url(id) { format!("{}#", words[0]) } else { format!("{stem}#") };
                Ok(())
            }
            ("idspace", [prefix, namespace]) => self.namespaces.declare(self.pool, prefix, namespace),
            ("import", [iri, ..]) => {
                let is_id = !is_url(iri) && !iri.contains('.');
                let iri = if is_id { format!("{OBO}{iri}.owl") } else { self.namespaces.resolve(iri).into_owned() };
                self.pool.import(iri, clause.line)
            }
            ("owl-axioms", _) => {
                let name = format!("{}:{} (owl-axioms)", self.document.name, clause.line);
                let inner = Document { name, text: unescape(clause.rest).into_owned(), guessed: Vec::new() };
                return functional::parse(&inner, self.pool, Some(clause.line));
            }
            (tag, _) if tag.starts_with("treat-xrefs-as-") || ["id", "is_a", "relationship"].contains(&tag) => {
                let origin = Origin::pieces(self.pool.document, clause.line, std::slice::from_ref(&clause.span));
                self.pool.skip(Op::Clause, origin).map(|_| ())
            }
            _ => Ok(()),
        };
        done.map_err(|cause| self.document.fault(clause.span.clone(), cause))
    }

    fn name(&mut self, id: &str) -> Result<Term, String> {
        let id = unescape(self.relations.get(id).and_then(|relation| relation.xref).unwrap_or(id));
        let iri = match id.split_once(':') {
            _ if is_url(&id) => id.into_owned(),
            Some((prefix, _)) if prefix == "_" || self.namespaces.declares(prefix) => {
                return self.namespaces.prefixed(self.pool, &id);
            }
            Some((prefix, local)) => [OBO, prefix, if local.contains('_') { "#_" } else { "_" }, local].concat(),
            None => [&self.own, &*id].concat(),
        };
        self.pool.syntax.intern(&iri).map(Term::Name)
    }

    fn node(&mut self, op: Op, operands: &[Term]) -> Result<Term, String> {
        self.pool.syntax.node(op, operands)
    }

    fn stanza(&mut self, stanza: &Stanza) -> Result<(), Fault> {
        let document = self.document;
        let ids = Vec::from_iter(stanza.tagged("id").take(2));
        let (heading, id) = match (&ids[..], ids.first().and_then(|clause| clause.words().next())) {
            _ if stanza.kind == Kind::Header => return Ok(()),
            ([heading], Some(id)) => (heading.span.clone(), id),
            ([_, second], _) => return Err(document.fault(second.span.clone(), "this stanza has a second id")),
            _ => return Err(document.fault(stanza.heading.clone(), "this stanza has no id")),
        };
        let subject = self.name(id).map_err(|cause| document.fault(heading.clone(), cause))?;
        let kind = match stanza.kind {
            Kind::Typedef if self.relations[id].metadata => kind::ANNOTATION,
            Kind::Typedef => kind::OBJECT,
            Kind::Instance => kind::INDIVIDUAL,
            _ => kind::CLASS,
        };
        self.pool.syntax.declare(subject, kind);
        if kind == kind::OBJECT && self.relations[id].xref.is_some() {
            self.pool.label(subject, id, "x-shorthand");
        }
        let mut run = (0, "");
        for clause in stanza.clauses.iter().filter(|_| kind != kind::ANNOTATION) {
            let defines = kind == kind::CLASS && matches!(&*clause.tag, "intersection_of" | "union_of");
            let continues = run.1 == clause.tag;
            run = (if continues { run.0 } else { clause.span.start }, &clause.tag);
            let span = if defines { run.0 } else { clause.span.start }..clause.span.end;
            let origin = |line| Origin::pieces(self.pool.document, line, &[heading.clone(), span]);
            let done = if clause.tag == "name" {
                self.pool.label(subject, &clause.text(), "");
                Ok(())
            } else if let ("alt_id", Some(id)) = (&*clause.tag, clause.words().next()) {
                self.name(id).map(|retired| self.pool.syntax.declare(retired, kind))
            } else if ANNOTATIONS.contains(&&*clause.tag) {
                Ok(())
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
                })
            } else {
                let origin = origin(clause.line);
                let axiom = self.clause(kind, subject, clause);
                axiom.and_then(|axiom| axiom.map_or(Ok(()), |term| self.pool.state(term, origin)))
            };
            done.map_err(|cause| document.fault(clause.span.clone(), cause))?;
        }
        Ok(())
    }

    /// The class that a line gives: a name, or a relation and a name, with what the qualifiers make of them.
    fn operand(&mut self, clause: &Clause) -> Result<Term, String> {
        let (relation, target) = match Vec::from_iter(clause.words().take(3))[..] {
            [class] if clause.tag != "relationship" => return self.name(class),
            [relation, target] if matches!(&*clause.tag, "relationship" | "intersection_of") => (relation, target),
            _ => return Err(format!("{} has the wrong number of ids", clause.tag)),
        };
        let (role, class) = (self.name(relation)?, self.name(target)?);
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
            let class_level = self.relations.get(relation).is_some_and(|relation| relation.class_level);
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
                let operands = [self.name(relation)?, self.name(filler)?];
                let some = self.node(Op::ObjectSomeValuesFrom, &operands)?;
                self.node(Op::ObjectIntersectionOf, &[subject, some])
            }
            _ => Err("gci_relation and gci_filler must come together".to_owned()),
        }
    }

    /// The axiom or leftover of a line, unless it is an annotation.
    fn clause(&mut self, kind: u8, it: Term, clause: &Clause) -> Result<Option<Term>, String> {
        let words = Vec::from_iter(clause.words().take(100));
        let relation = words.first().and_then(|word| self.relations.get(word)).copied();
        let (op, operands) = match (kind, &*clause.tag, &words[..]) {
            (_, "relationship", _) if relation.is_some_and(|relation| relation.metadata) => return Ok(None),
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
                if !other.starts_with('"') && relation.map_or(tag == "relationship", |relation| !relation.metadata) =>
            {
                (Op::ObjectPropertyAssertion, vec![self.name(role)?, it, self.name(other)?])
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
