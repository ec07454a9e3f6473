//! The kind of each property that no file declares, told from how it is used.

use rustc_hash::{FxHashMap, FxHashSet};

use super::words::Word;
use super::{Graph, Value};
use crate::read::owl::syntax::{Syntax, Term, kind};

/// Vocabularies whose properties are annotations, if no file says anything of them.
const ANNOTATIONS: [&str; 6] = [
    "http://purl.org/dc/",
    "http://www.w3.org/2004/02/skos/core#",
    "http://www.geneontology.org/formats/oboInOwl#",
    "http://purl.org/vocab/vann/",
    "http://protege.stanford.edu/plugins/owl/protege#",
    "http://swrl.stanford.edu/ontologies/3.3/swrla.owl#",
];

/// The kinds of a property: those declared, or else those inferred.
pub(super) fn of(syntax: &Syntax, row: u32) -> u8 {
    let kinds = syntax.kinds[row as usize];
    match kinds.declared & kind::PROPERTY {
        0 => kinds.inferred,
        declared => declared,
    }
}

fn presume(syntax: &mut Syntax, value: Value, kind: u8) -> bool {
    let Value::Iri(row) = value else { return false };
    let unknown = of(syntax, row) == 0;
    syntax.kinds[row as usize].inferred |= if unknown { kind } else { 0 };
    unknown
}

/// Infers kinds from the strongest evidence to the weakest: what only one kind can do, the kind of a related
/// property, whether any value is a literal, and last the namespace.
pub(in crate::read) fn infer(graphs: &[&Graph], syntax: &mut Syntax) {
    let (mut related, mut mentioned) = (FxHashMap::<u32, Vec<u32>>::default(), Vec::new());
    let (mut with_literals, mut with_classes) = (FxHashSet::default(), FxHashSet::default());
    syntax.kinds.iter_mut().for_each(|kinds| kinds.inferred = kinds.used & kind::LOGICAL);
    for graph in graphs {
        let ranges = graph.ranges();
        let on = graph.triples.iter().filter(|triple| graph.verb(triple) == Word::OnProperty);
        let on: FxHashMap<Value, Value> = on.map(|triple| (triple.subject, triple.object)).collect();
        for triple in &graph.triples {
            let (subject, object) = (triple.subject, triple.object);
            let data = object.is_literal()
                || object.name().map_or(ranges.contains(&object), |name| syntax.declared(name) & kind::DATATYPE != 0);
            let by_object = if data { kind::DATA } else { kind::OBJECT };
            match graph.verb(triple) {
                Word::Type => match graph.word(object) {
                    Word::Transitive | Word::Symmetric | Word::Asymmetric | Word::Reflexive | Word::Irreflexive => {
                        presume(syntax, subject, kind::OBJECT);
                    }
                    Word::Functional | Word::InverseFunctional => mentioned.push(subject),
                    _ => {}
                },
                Word::InverseOf | Word::Chain => {
                    presume(syntax, subject, kind::OBJECT);
                    presume(syntax, object, if graph.verb(triple) == Word::Chain { 0 } else { kind::OBJECT });
                }
                Word::SomeValuesFrom | Word::AllValuesFrom | Word::HasValue | Word::OnClass | Word::OnDataRange => {
                    on.get(&subject).map(|&property| presume(syntax, property, by_object));
                }
                Word::OnProperty => mentioned.push(object),
                Word::Range | Word::Domain => {
                    let is_class = object.name().is_some_and(|name| syntax.declared(name) & kind::CLASS != 0);
                    with_literals.extend(Some(subject).filter(|_| data));
                    with_classes
                        .extend(Some(subject).filter(|_| is_class && !data && graph.verb(triple) == Word::Range));
                    mentioned.push(subject);
                }
                Word::SubPropertyOf | Word::EquivalentProperty | Word::PropertyDisjointWith => {
                    mentioned.extend([subject, object]);
                    if let (Value::Iri(one), Value::Iri(other)) = (subject, object) {
                        related.entry(one).or_default().push(other);
                        related.entry(other).or_default().push(one);
                    }
                }
                Word::Own | Word::Plain if object.is_literal() => {
                    _ = with_literals.insert(Value::Iri(triple.predicate))
                }
                _ => {}
            }
        }
    }
    let named = |syntax: &mut Syntax, test: fn(&str, Word) -> bool| {
        for (row, word) in graphs.iter().flat_map(|graph| (0..).zip(&graph.words)) {
            if word.is_some_and(|word| test(syntax.name(row), word)) {
                presume(syntax, Value::Iri(row), kind::ANNOTATION);
            }
        }
    };
    named(syntax, |_, word| matches!(word, Word::Label | Word::Note));
    let mut pending: Vec<u32> = related.keys().copied().filter(|&row| of(syntax, row) != 0).collect();
    pending.sort_unstable();
    let mut spread = |syntax: &mut Syntax, mut pending: Vec<u32>| {
        while let Some(row) = pending.pop() {
            let kind = of(syntax, row);
            let others = related.remove(&row).unwrap_or_default();
            pending.extend(others.into_iter().filter(|&other| presume(syntax, Value::Iri(other), kind)));
        }
    };
    spread(syntax, pending);
    for kind in [kind::DATA, kind::OBJECT] {
        let fits =
            |value: &&Value| kind == kind::OBJECT || with_literals.contains(value) && !with_classes.contains(value);
        for &value in mentioned.iter().filter(fits) {
            if let (true, Some(Term::Name(row))) = (presume(syntax, value, kind), value.name()) {
                spread(syntax, vec![row]);
            }
        }
    }
    named(syntax, |iri, word| word == Word::Plain || ANNOTATIONS.iter().any(|start| iri.starts_with(start)));
}

impl Graph {
    /// The nodes that are data ranges by their type or their structure.
    pub(super) fn ranges(&self) -> FxHashSet<Value> {
        let shows = |triple: &&super::Triple| match self.verb(triple) {
            Word::Type => matches!(self.word(triple.object), Word::Datatype | Word::OldDatatype | Word::DataRange),
            verb => matches!(verb, Word::OnDatatype | Word::DatatypeComplementOf),
        };
        self.triples.iter().filter(shows).map(|triple| triple.subject).collect()
    }
}
