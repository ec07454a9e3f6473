//! The axioms of a graph, and its leftovers.

use alcert_checker::Fault;
use rustc_hash::{FxHashMap, FxHashSet};

use super::assertions::{Reading, Subjects};
use super::expressions::Mapper;
use super::words::Word;
use super::{Graph, Triple, Value, kinds};
use crate::read::origins::Origin;
use crate::read::owl::ops::Op;
use crate::read::owl::pool::{Fate, Pool};
use crate::read::owl::syntax::{Syntax, Term, kind};

/// What a triple comes to.
enum Meaning {
    Axiom(Term),
    /// It is a declaration or an annotation.
    Nothing,
    /// It counts only as a part of something else.
    Part,
    /// It is the type of a part, or says again what another triple said.
    Covered,
}

/// The triples that have given an axiom or a leftover.
type Seen = FxHashSet<(Value, u32, Value)>;

/// States the axioms and leftovers of a graph, and counts the fate of each triple. `file` is its name.
pub(in crate::read) fn map(graph: &Graph, pool: &mut Pool, file: &str) -> Result<(), Fault> {
    let (subjects, first, mut mapper) = (Subjects::of(graph), pool.statements.len(), Mapper::new(graph, pool));
    let check = |mapper: &mut Mapper, triple: &Triple| {
        mapper.refusal.take().map_or(Ok(()), |cause| Err(Fault::new(format!("{file}:{}: {cause}", triple.line))))
    };
    let mut seen = Seen::default();
    for (row, triple) in graph.triples.iter().enumerate() {
        if let Some(fate) = mapper.fate(triple, &subjects, &mut seen) {
            mapper.fates[row] = Some(fate);
        }
        check(&mut mapper, triple)?;
    }
    let mut stated: Option<FxHashSet<u128>> = None;
    let mut prints = FxHashMap::default();
    for triple in graph.triples.iter().filter(|triple| graph.verb(triple) == Word::Type) {
        // An annotated axiom should also stand in the graph by itself, but may be missing, or be there as a copy.
        let Some(main) = mapper.reified(triple) else { continue };
        match mapper.meaning(&main, &subjects, &mut seen) {
            Some(Meaning::Axiom(term)) => {
                let Pool { syntax, statements, .. } = &*mapper.pool;
                let all = || statements[first..].iter().map(|one| syntax.fingerprint(one.term, &mut prints)).collect();
                if stated.get_or_insert_with(all).insert(syntax.fingerprint(term, &mut prints)) {
                    mapper.state(term, main.line);
                }
            }
            Some(_) => {}
            None => _ = mapper.leftover(&main),
        }
        check(&mut mapper, triple)?;
    }
    let mut in_use = None;
    for row in 0..graph.triples.len() {
        if mapper.fates[row].is_none() {
            mapper.dangling(row, in_use.get_or_insert_with(|| graph.in_use()));
        }
    }
    for (row, triple) in graph.triples.iter().enumerate() {
        let fate = mapper.fates[row].unwrap_or_else(|| mapper.stray(triple));
        mapper.pool.count(fate);
        check(&mut mapper, triple)?;
    }
    Ok(())
}

impl Graph {
    /// The nodes that a triple refers to, or of which one says more than how they are built.
    fn in_use(&self) -> FxHashSet<Value> {
        let says_more = |triple: &&Triple| !self.verb(triple).builds_expression() && self.verb(triple) != Word::Type;
        let subjects = self.triples.iter().filter(says_more).map(|triple| triple.subject);
        self.triples
            .iter()
            .map(|triple| triple.object)
            .chain(subjects)
            .filter(|node| matches!(node, Value::Blank(_)))
            .collect()
    }
}

impl Mapper<'_> {
    /// States what a triple says by itself. That of a part is left open.
    fn fate(&mut self, triple: &Triple, subjects: &Subjects, seen: &mut Seen) -> Option<Fate> {
        Some(match self.meaning(triple, subjects, seen) {
            Some(Meaning::Axiom(term)) => {
                // The OWL API takes an unknown word for a class, but it may be a misspelt word of OWL.
                let doubtful = self.graph.verb(triple) == Word::Type
                    && self.graph.word(triple.object) == Word::Unknown
                    && triple.object.name().is_some_and(|name| self.pool.syntax.declared(name) & kind::CLASS == 0);
                let fate = if doubtful { self.leftover(triple) } else { Fate::Used };
                self.state(term, triple.line);
                fate
            }
            Some(Meaning::Nothing) => Fate::Note,
            Some(Meaning::Covered) => Fate::Used,
            Some(Meaning::Part) => return None,
            None => self.leftover(triple),
        })
    }

    fn state(&mut self, term: Term, line: u32) {
        let stated = self.pool.state(term, Origin::term(self.pool.document, line, term));
        self.within(stated);
    }

    fn leftover(&mut self, triple: &Triple) -> Fate {
        let mut show = |value| match value {
            Value::Blank(_) => {
                let remark = self.pool.syntax.remark("[…]");
                self.within(remark)
            }
            _ => self.individual(value),
        };
        if let (Some(subject), Some(object)) = (show(triple.subject), show(triple.object))
            && let Some(term) = self.node(Op::Triple, &[subject, Term::Name(triple.predicate), object])
        {
            self.state(term, triple.line);
        }
        Fate::Skipped
    }

    /// A part of nothing. It is an assertion if a file declares its predicate, as some do with `rdf:first`.
    fn stray(&mut self, triple: &Triple) -> Fate {
        match self.is_declared(triple).then(|| self.assertion(triple)).flatten() {
            Some(Meaning::Axiom(term)) => {
                self.state(term, triple.line);
                Fate::Used
            }
            _ => self.leftover(triple),
        }
    }

    fn is_declared(&self, triple: &Triple) -> bool {
        let needed = if triple.object.is_literal() { kind::DATA } else { kind::OBJECT };
        self.pool.syntax.declared(Term::Name(triple.predicate)) & needed != 0
    }

    /// The triple that an `owl:Axiom` annotates.
    fn reified(&mut self, typing: &Triple) -> Option<Triple> {
        let kind = self.graph.word(typing.object);
        if !matches!(kind, Word::Axiom | Word::Annotation | Word::Statement) {
            return None;
        }
        let verbs = [[Word::Source, Word::Subject], [Word::Via, Word::Predicate], [Word::Target, Word::Object]];
        let [Some((_, subject)), Some((_, Value::Iri(predicate))), Some((_, object))] =
            verbs.map(|verbs| self.peek(typing.subject, &verbs))
        else {
            return None;
        };
        verbs.iter().for_each(|verbs| _ = self.take(typing.subject, verbs));
        (kind == Word::Axiom).then_some(Triple { subject, predicate, object, line: typing.line })
    }

    /// Accounts for an expression or a list that no axiom uses: it says nothing.
    fn dangling(&mut self, row: usize, in_use: &FxHashSet<Value>) {
        let triple = &self.graph.triples[row];
        match self.graph.verb(triple) {
            _ if self.is_declared(triple) => {}
            Word::First | Word::Rest if self.peek(triple.subject, &[Word::First]).is_some() => {
                self.part(triple.subject, Word::Rest).and_then(|_| self.part(triple.subject, Word::First));
            }
            Word::InverseOf => _ = self.property(triple.subject),
            verb => {
                let is_whole = self.expression(triple.subject, self.is_range(triple.subject)).is_some();
                if !is_whole && !in_use.contains(&triple.subject) && verb.builds_expression() {
                    self.pool.warn(triple.line, "a piece of an expression that nothing refers to says nothing");
                    self.fates[row] = Some(Fate::Note);
                }
            }
        }
    }

    fn axiom(&mut self, op: Op, operands: &[Term]) -> Option<Meaning> {
        self.node(op, operands).map(Meaning::Axiom)
    }

    /// An axiom on properties that must be of one kind. The constructors are for object and for data properties.
    fn on_properties(&mut self, ops: [Op; 2], properties: &[Value]) -> Option<Meaning> {
        let kinds =
            |property: &Value| Some(self.kinds(*property)).filter(|&kinds| kinds != 0).unwrap_or(kind::PROPERTY);
        let shared = properties.iter().map(kinds).fold(kind::PROPERTY, |all, one| all & one);
        if shared & (kind::OBJECT | kind::DATA) == 0 {
            // What is said of annotation properties, and a sub-property of one, has no logical meaning.
            let under_note = ops[0] == Op::SubObjectPropertyOf && kinds(&properties[1]) == kind::ANNOTATION;
            return (shared != 0 || under_note).then_some(Meaning::Nothing);
        }
        let operands: Vec<Term> = properties.iter().map(|&property| self.property(property)).collect::<Option<_>>()?;
        self.axiom(ops[usize::from(shared & kind::OBJECT == 0)], &operands)
    }

    fn chain(&mut self, list: Value, above: Value) -> Option<Meaning> {
        let chain = self.each(list, Self::property)?;
        let operands = [self.node(Op::ObjectPropertyChain, &chain)?, self.property(above)?];
        self.axiom(Op::SubObjectPropertyOf, &operands)
    }

    /// `None` if the triple maps to nothing.
    fn meaning(&mut self, triple: &Triple, subjects: &Subjects, seen: &mut Seen) -> Option<Meaning> {
        let (verb, mut triple) = (self.graph.verb(triple), *triple);
        let is_open =
            verb.is_open() || verb == Word::Unknown && self.pool.syntax.declared(Term::Name(triple.predicate)) != 0;
        match is_open.then(|| self.reading(&triple, subjects)) {
            Some(Reading::Annotation) => return Some(Meaning::Nothing),
            Some(Reading::Unknown) => return None,
            Some(Reading::Assertion) => {}
            None if verb.is_part() && !(verb.builds_expression() && triple.subject.name().is_some()) => {
                return Some(Meaning::Part);
            }
            None if verb == Word::Type && self.only_declares(&triple) => {
                let is_part = triple.subject.name().is_none() && self.graph.word(triple.object) != Word::Ontology;
                return Some(if is_part { Meaning::Covered } else { Meaning::Nothing });
            }
            None => {}
        }
        if let (Value::Text(_), Some(Term::Literal(row))) =
            (triple.object, triple.object.is_literal().then(|| self.individual(triple.object)).flatten())
        {
            triple.object = Value::Literal(row);
        }
        if !seen.insert((triple.subject, triple.predicate, triple.object)) {
            let is_part = verb.is_part() || verb == Word::InverseOf && triple.subject.name().is_none();
            return Some(if is_part { Meaning::Part } else { Meaning::Covered });
        }
        let is_symmetric = matches!(verb, Word::DisjointWith | Word::EquivalentClass | Word::InverseOf);
        if is_symmetric && triple.subject.name().is_some() && triple.object.name().is_some() {
            seen.insert((triple.object, triple.predicate, triple.subject));
        }
        if is_open { self.assertion(&triple) } else { self.reserved(&triple) }
    }

    /// The meaning of a triple with a predicate of OWL's.
    fn reserved(&mut self, triple: &Triple) -> Option<Meaning> {
        use Word::*;
        let (verb, subject, object) = (self.graph.verb(triple), triple.subject, triple.object);
        let (op, operands) = match verb {
            Type => return self.typing(triple),
            Imports | VersionIri if object.name().is_some() => return Some(Meaning::Nothing),
            Unknown if subject.name().is_some() && object.is_literal() => return Some(Meaning::Nothing),
            SubClassOf => (Op::SubClassOf, vec![self.class(subject)?, self.class(object)?]),
            DisjointWith => (Op::DisjointClasses, vec![self.class(subject)?, self.class(object)?]),
            EquivalentClass if self.is_range(subject) || self.is_range(object) => {
                let (subject, object) = if subject.name().is_some() { (subject, object) } else { (object, subject) };
                (Op::DatatypeDefinition, vec![self.expression(subject, true)?, self.expression(object, true)?])
            }
            EquivalentClass => (Op::EquivalentClasses, vec![self.class(subject)?, self.class(object)?]),
            DisjointUnionOf => {
                (Op::DisjointUnion, [vec![self.class(subject)?], self.each(object, Self::class)?].concat())
            }
            HasKey => {
                let (class, properties) = (self.class(subject)?, self.each(object, Self::property)?);
                let is_data = |syntax: &Syntax, property| matches!(property, Term::Name(row) if kinds::of(syntax, row) & kind::LOGICAL == kind::DATA);
                return self.pool.syntax.key(class, &properties, is_data).ok().map(Meaning::Axiom);
            }
            SameAs => (Op::SameIndividual, vec![self.individual(subject)?, self.individual(object)?]),
            DifferentFrom => (Op::DifferentIndividuals, vec![self.individual(subject)?, self.individual(object)?]),
            Chain => return self.chain(object, subject),
            SubPropertyOf => {
                return match self.part(subject, OldChain) {
                    Some(list) => self.chain(list, object),
                    None => self.on_properties([Op::SubObjectPropertyOf, Op::SubDataPropertyOf], &[subject, object]),
                };
            }
            EquivalentProperty => {
                return self
                    .on_properties([Op::EquivalentObjectProperties, Op::EquivalentDataProperties], &[subject, object]);
            }
            PropertyDisjointWith => {
                return self
                    .on_properties([Op::DisjointObjectProperties, Op::DisjointDataProperties], &[subject, object]);
            }
            InverseOf if subject.name().is_some() => {
                (Op::InverseObjectProperties, vec![self.property(subject)?, self.property(object)?])
            }
            Domain | Range if self.kinds(subject) == kind::ANNOTATION => return Some(Meaning::Nothing),
            Range if self.is_data(subject) && self.graph.word(object) == Resource => return Some(Meaning::Nothing),
            Domain => {
                let op = if self.is_data(subject) { Op::DataPropertyDomain } else { Op::ObjectPropertyDomain };
                (op, vec![self.property(subject)?, self.class(object)?])
            }
            Range => {
                let data = self.is_data(subject) || self.is_range(object);
                let op = if data { Op::DataPropertyRange } else { Op::ObjectPropertyRange };
                (op, vec![self.property(subject)?, self.expression(object, data)?])
            }
            // No version of OWL restricts a named datatype so, and reasoners never see it.
            OnDatatype if subject.name().is_some() => {
                self.construct(subject, verb, object, true)?;
                self.pool.warn(
                    triple.line,
                    "facets define a datatype only under owl:equivalentClass, and these are ignored, as in the OWL API",
                );
                return Some(Meaning::Nothing);
            }
            // OWL 1 defines a named class by these triples directly.
            IntersectionOf | UnionOf | ComplementOf | OneOf | DatatypeComplementOf | OnProperty
                if subject.name().is_some() =>
            {
                let data = self.is_range(subject);
                let op = if data { Op::DatatypeDefinition } else { Op::EquivalentClasses };
                let definition = self.construct(subject, verb, object, data)?;
                self.cover(subject, verb, object);
                (op, vec![subject.name()?, definition])
            }
            _ => return (verb.is_part() || verb == InverseOf).then_some(Meaning::Part),
        };
        self.axiom(op, &operands)
    }

    /// Whether an `rdf:type` says no more than what kind of thing its subject is to OWL.
    fn only_declares(&mut self, triple: &Triple) -> bool {
        use Word::*;
        match (self.graph.word(triple.object), triple.subject.name()) {
            (RdfsClass, Some(name)) if !self.is_range(triple.subject) => self.pool.syntax.declare(name, kind::CLASS),
            (List | Resource | Property | Statement, Some(_)) => {
                return triple.object.name().is_some_and(|class| self.pool.syntax.declared(class) & kind::CLASS == 0);
            }
            (Class | RdfsClass | Restriction | Datatype | DataRange | List | Resource | Property | Statement, _)
            | (Ontology | ObjectProperty | DatatypeProperty | AnnotationProperty | OntologyProperty, _)
            | (NamedIndividual | DeprecatedClass | DeprecatedProperty | Axiom | Annotation | Variable | RulePart, _)
            | (OldDatatype, None) => {}
            (word, _) => return word.is_atom(),
        }
        true
    }

    fn typing(&mut self, triple: &Triple) -> Option<Meaning> {
        use Word::*;
        let (subject, class) = (triple.subject, triple.object);
        let op = match self.graph.word(class) {
            Own | Unknown | Container | OldDatatype | List | Resource | Property | Statement => {
                let operands = [self.class(class)?, self.individual(subject)?];
                return self.axiom(Op::ClassAssertion, &operands);
            }
            Functional => {
                if self.kinds(subject) & kind::LOGICAL == kind::LOGICAL {
                    let of_data = self.node(Op::FunctionalDataProperty, &[subject.name()?])?;
                    self.state(of_data, triple.line);
                }
                return self.on_properties([Op::FunctionalObjectProperty, Op::FunctionalDataProperty], &[subject]);
            }
            InverseFunctional => Op::InverseFunctionalObjectProperty,
            Transitive => Op::TransitiveObjectProperty,
            Symmetric => Op::SymmetricObjectProperty,
            Asymmetric => Op::AsymmetricObjectProperty,
            Reflexive => Op::ReflexiveObjectProperty,
            Irreflexive => Op::IrreflexiveObjectProperty,
            group @ (AllDisjointClasses | AllDifferent | AllDisjointProperties) => {
                let list = self.part(subject, Members)?;
                let (op, members) = match group {
                    AllDisjointClasses => (Op::DisjointClasses, self.each(list, Self::class)?),
                    AllDifferent => (Op::DifferentIndividuals, self.each(list, Self::individual)?),
                    _ => {
                        let members = self.list(list)?;
                        return self
                            .on_properties([Op::DisjointObjectProperties, Op::DisjointDataProperties], &members);
                    }
                };
                return if members.is_empty() { Some(Meaning::Nothing) } else { self.axiom(op, &members) };
            }
            Negative => {
                let (verb, target) = self.take(subject, &[TargetIndividual, TargetValue])?;
                let (property, source) =
                    (self.part(subject, AssertionProperty)?, self.part(subject, SourceIndividual)?);
                let operands = [self.property(property)?, self.individual(source)?, self.individual(target)?];
                let data = verb == TargetValue;
                let op = if data { Op::NegativeDataPropertyAssertion } else { Op::NegativeObjectPropertyAssertion };
                return self.axiom(op, &operands);
            }
            Rule => return self.rule(subject).map(Meaning::Axiom),
            _ => return None,
        };
        let property = self.property(subject)?;
        self.axiom(op, &[property])
    }

    fn assertion(&mut self, triple: &Triple) -> Option<Meaning> {
        let op = if triple.object.is_literal() { Op::DataPropertyAssertion } else { Op::ObjectPropertyAssertion };
        let operands =
            [Term::Name(triple.predicate), self.individual(triple.subject)?, self.individual(triple.object)?];
        self.axiom(op, &operands)
    }
}
