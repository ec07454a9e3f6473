//! Triples whose predicate OWL does not define: each is an assertion or an annotation, by the kinds of its parts.

use rustc_hash::FxHashSet;

use super::expressions::Mapper;
use super::words::Word;
use super::{Graph, Triple, Value};
use crate::read::owl::syntax::kind;

/// What is known of the subjects of a graph.
#[derive(Default)]
pub(super) struct Subjects {
    /// The nodes that stand for an ontology.
    headers: FxHashSet<Value>,
    /// The nodes that stand for an axiom or an annotation, and are no things of the ontology's.
    notes: FxHashSet<Value>,
    /// The nodes that have a class as their type.
    individuals: FxHashSet<Value>,
    /// The nodes that are used as classes.
    classes: FxHashSet<Value>,
}

impl Subjects {
    pub fn of(graph: &Graph) -> Self {
        use Word::*;
        let mut all = Self::default();
        for triple in &graph.triples {
            match graph.verb(triple) {
                SubClassOf | EquivalentClass | DisjointWith => all.classes.extend([triple.subject, triple.object]),
                Type | Domain | Range | SomeValuesFrom | AllValuesFrom | OnClass | ComplementOf => {
                    all.classes.insert(triple.object);
                }
                _ => {}
            }
            match graph.word(triple.object) {
                _ if graph.verb(triple) != Type => false,
                Own | NamedIndividual => all.individuals.insert(triple.subject),
                Ontology => all.headers.insert(triple.subject),
                Rule | Variable | RulePart | Axiom | Annotation | Negative => all.notes.insert(triple.subject),
                AllDisjointClasses | AllDisjointProperties | AllDifferent => all.notes.insert(triple.subject),
                Statement if triple.subject.name().is_none() => all.notes.insert(triple.subject),
                word => word.is_atom() && all.notes.insert(triple.subject),
            };
        }
        all
    }
}

/// What such a triple is.
pub(super) enum Reading {
    Assertion,
    Annotation,
    /// It is in claims, and nothing shows it to be either.
    Unknown,
}

impl Mapper<'_> {
    /// Whether a node stands for a part of the ontology, and not for an individual.
    fn is_schema(&self, value: Value, subjects: &Subjects) -> bool {
        let declared = value.name().map_or(0, |name| self.pool.syntax.declared(name));
        let is_entity = declared & !kind::INDIVIDUAL != 0 || value.name().is_some() && self.kinds(value) != 0;
        let schema =
            is_entity || [&subjects.classes, &subjects.headers, &subjects.notes].iter().any(|set| set.contains(&value));
        schema && !subjects.individuals.contains(&value)
    }

    pub(super) fn reading(&mut self, triple: &Triple, subjects: &Subjects) -> Reading {
        let (subject, object, kinds) = (triple.subject, triple.object, self.kinds(Value::Iri(triple.predicate)));
        if kinds == kind::ANNOTATION
            || subjects.notes.contains(&subject) && !subjects.individuals.contains(&subject)
            || subject.name().is_none() && subjects.headers.contains(&subject)
        {
            return Reading::Annotation;
        } else if kinds == 0 {
            return self.guess(triple, subjects);
        }
        let fits = kinds & if object.is_literal() { kind::DATA } else { kind::OBJECT } != 0;
        match (fits, self.is_schema(subject, subjects)) {
            (true, true) if kinds & kind::ANNOTATION != 0 => Reading::Annotation,
            (true, _) => Reading::Assertion,
            (false, _) if kinds & kind::ANNOTATION != 0 => Reading::Annotation,
            (false, false) if self.pool.syntax.is_claims => Reading::Unknown,
            (false, _) => {
                self.pool.warn(triple.line, MISFIT);
                Reading::Annotation
            }
        }
    }

    /// A property of no known kind relates individuals, and annotates all else. In claims, it does so only where the
    /// ontology uses it so, or where the triple could be no claim.
    fn guess(&mut self, triple: &Triple, subjects: &Subjects) -> Reading {
        let (is_literal, about_schema) = (triple.object.is_literal(), self.is_schema(triple.subject, subjects));
        let relates = !is_literal && !about_schema && !self.is_schema(triple.object, subjects);
        let (is_claims, kinds) = (self.pool.syntax.is_claims, &mut self.pool.syntax.kinds[triple.predicate as usize]);
        let is_known = kinds.inherited & kind::NOTE != 0;
        if relates && (!is_known || kinds.inherited & kind::OBJECT != 0) {
            Reading::Assertion
        } else if !is_claims || is_known || is_literal && about_schema || subjects.headers.contains(&triple.subject) {
            kinds.used |= kind::NOTE;
            Reading::Annotation
        } else {
            Reading::Unknown
        }
    }
}

const MISFIT: &str = "a literal under an object property, or an IRI under a data property, is read as an annotation, as \
                      in the OWL API";
