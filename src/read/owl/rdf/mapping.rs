//! The axioms of a graph, and its leftovers.

use alcert_checker::Fault;
use rustc_hash::{FxHashMap, FxHashSet};

use super::expressions::Mapper;
use super::words::Word;
use super::{Graph, Triple, Value};
use crate::read::origins::Origin;
use crate::read::owl::ops::Op;
use crate::read::owl::pool::Pool;
use crate::read::owl::syntax::{Term, kind};

/// What a triple comes to.
enum Meaning {
    Axiom(Term),
    /// It is a declaration or an annotation.
    Nothing,
    /// It counts only as a part of something else.
    Part,
}

/// What is known of the subjects of a graph.
#[derive(Default)]
struct Subjects {
    /// The nodes that stand for an ontology, an axiom or an annotation.
    notes: FxHashSet<Value>,
    /// The nodes that have a class as their type.
    individuals: FxHashSet<Value>,
    /// The nodes that are used as classes.
    classes: FxHashSet<Value>,
}

/// States the axioms and leftovers of a graph. `file` is its name.
pub(in crate::read) fn map(graph: &Graph, pool: &mut Pool, file: &str) -> Result<(), Fault> {
    let mut subjects = Subjects::default();
    for triple in &graph.triples {
        use Word::*;
        match graph.verb(triple) {
            SubClassOf | EquivalentClass | DisjointWith => subjects.classes.extend([triple.subject, triple.object]),
            Type | Domain | Range | SomeValuesFrom | AllValuesFrom | OnClass | ComplementOf => {
                subjects.classes.extend([triple.object])
            }
            _ => {}
        }
        match graph.word(triple.object) {
            _ if graph.verb(triple) != Type => false,
            Own | NamedIndividual => subjects.individuals.insert(triple.subject),
            Ontology | Axiom | Annotation | Statement | Rule | Inner | Negative => {
                subjects.notes.insert(triple.subject)
            }
            AllDisjointClasses | AllDisjointProperties | AllDifferent => subjects.notes.insert(triple.subject),
            _ => false,
        };
    }
    let (first, mut mapper) = (pool.statements.len(), Mapper::new(graph, pool));
    let fault = |line: u32, cause: String| Fault::new(format!("{file}:{line}: {cause}"));
    let mut seen = FxHashSet::default();
    for (row, triple) in graph.triples.iter().enumerate() {
        let symmetric = matches!(graph.verb(triple), Word::DisjointWith | Word::EquivalentClass | Word::InverseOf);
        let is_new = graph.verb(triple).is_part() || seen.insert((triple.subject, triple.predicate, triple.object));
        if symmetric && triple.subject.name().is_some() && triple.object.name().is_some() {
            seen.insert((triple.object, triple.predicate, triple.subject));
        }
        if is_new && graph.verb(triple) == Word::Type && graph.word(triple.object) == Word::Unknown {
            // The OWL API takes it for a class assertion, but it may be a misspelt word of OWL.
            mapper.leftover(triple);
        }
        match if is_new { mapper.meaning(triple, &subjects) } else { Some(Meaning::Nothing) } {
            Some(Meaning::Axiom(term)) => mapper.state(term, triple.line),
            Some(Meaning::Nothing) => {}
            Some(Meaning::Part) => continue,
            None => mapper.leftover(triple),
        }
        mapper.used[row] = true;
        mapper.refusal.take().map_or(Ok(()), |cause| Err(fault(triple.line, cause)))?;
    }
    let mut stated: Option<FxHashSet<u128>> = None;
    let mut prints = FxHashMap::default();
    for triple in graph.triples.iter().filter(|triple| graph.verb(triple) == Word::Type) {
        // An annotated axiom should also stand in the graph by itself, but may be missing, or be there as a copy.
        let Some(main) =
            mapper.reified(triple).filter(|main| !seen.contains(&(main.subject, main.predicate, main.object)))
        else {
            continue;
        };
        match mapper.meaning(&main, &subjects) {
            Some(Meaning::Axiom(term)) => {
                let Pool { syntax, statements, .. } = &*mapper.pool;
                let all = || statements[first..].iter().map(|one| syntax.fingerprint(one.term, &mut prints)).collect();
                if stated.get_or_insert_with(all).insert(syntax.fingerprint(term, &mut prints)) {
                    mapper.state(term, main.line);
                }
            }
            Some(_) => {}
            None => mapper.leftover(&main),
        }
    }
    for (row, triple) in graph.triples.iter().enumerate() {
        if !mapper.used[row] {
            mapper.dangling(triple);
        }
    }
    for (row, triple) in graph.triples.iter().enumerate() {
        if !mapper.used[row] {
            mapper.leftover(triple);
        }
        mapper.refusal.take().map_or(Ok(()), |cause| Err(fault(triple.line, cause)))?;
    }
    Ok(())
}

impl Mapper<'_> {
    fn state(&mut self, term: Term, line: u32) {
        if let Err(cause) = self.pool.state(term, Origin::term(self.pool.document, line, term)) {
            self.refusal = Some(cause);
        }
    }

    fn leftover(&mut self, triple: &Triple) {
        let mut show = |value| match value {
            Value::Iri(row) => Term::Name(row),
            Value::Literal(row) => Term::Literal(row),
            Value::Blank(_) => self.pool.syntax.literal("[…]"),
        };
        let operands = [show(triple.subject), Term::Name(triple.predicate), show(triple.object)];
        if let Some(term) = self.node(Op::Triple, &operands) {
            self.state(term, triple.line);
        }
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

    /// Accounts for a well-formed expression or list that no axiom uses: it says nothing.
    fn dangling(&mut self, triple: &Triple) {
        match self.graph.verb(triple) {
            Word::First | Word::Rest if self.peek(triple.subject, &[Word::First]).is_some() => {
                self.part(triple.subject, Word::Rest).and_then(|_| self.part(triple.subject, Word::First));
            }
            Word::InverseOf => _ = self.property(triple.subject),
            _ => _ = self.expression(triple.subject, self.is_range(triple.subject)),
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
    fn meaning(&mut self, triple: &Triple, subjects: &Subjects) -> Option<Meaning> {
        use Word::*;
        let (verb, subject, object) = (self.graph.verb(triple), triple.subject, triple.object);
        let (op, operands) = match verb {
            Type => return self.typing(subject, object),
            Own => return self.assertion(triple, subjects),
            Label | Note | Inner => return Some(Meaning::Nothing),
            Unknown if subject.name().is_some() && matches!(object, Value::Literal(_)) => {
                return Some(Meaning::Nothing);
            }
            SubClassOf if self.graph.word(object) == Resource => return Some(Meaning::Nothing),
            SubClassOf => (Op::SubClassOf, vec![self.class(subject)?, self.class(object)?]),
            DisjointWith => (Op::DisjointClasses, vec![self.class(subject)?, self.class(object)?]),
            EquivalentClass if self.is_range(subject) || self.is_range(object) => {
                (Op::DatatypeDefinition, vec![self.expression(subject, true)?, self.expression(object, true)?])
            }
            EquivalentClass => (Op::EquivalentClasses, vec![self.class(subject)?, self.class(object)?]),
            DisjointUnionOf => {
                (Op::DisjointUnion, [vec![self.class(subject)?], self.each(object, Self::class)?].concat())
            }
            HasKey => (Op::HasKey, [vec![self.class(subject)?], self.each(object, Self::property)?].concat()),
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
            Domain | Range if self.kinds(subject) == kind::ANNOTATION || self.graph.word(object) == Resource => {
                return Some(Meaning::Nothing);
            }
            Domain => {
                let op = if self.is_data(subject) { Op::DataPropertyDomain } else { Op::ObjectPropertyDomain };
                (op, vec![self.property(subject)?, self.class(object)?])
            }
            Range => {
                let data = self.is_data(subject) || self.is_range(object);
                let op = if data { Op::DataPropertyRange } else { Op::ObjectPropertyRange };
                (op, vec![self.property(subject)?, self.expression(object, data)?])
            }
            // OWL 1 defines a named class by these triples directly.
            IntersectionOf | UnionOf | ComplementOf | OneOf | DatatypeComplementOf | OnDatatype | OnProperty
                if subject.name().is_some() =>
            {
                let data = self.is_range(subject);
                let op = if data { Op::DatatypeDefinition } else { Op::EquivalentClasses };
                (op, vec![subject.name()?, self.construct(subject, verb, object, data)?])
            }
            _ => return (verb.is_part() || verb == InverseOf).then_some(Meaning::Part),
        };
        self.axiom(op, &operands)
    }

    fn typing(&mut self, subject: Value, class: Value) -> Option<Meaning> {
        use Word::*;
        let op = match self.graph.word(class) {
            Own | Unknown => {
                let operands = [self.class(class)?, self.individual(subject)?];
                return self.axiom(Op::ClassAssertion, &operands);
            }
            RdfsClass if subject.name().is_some() && !self.is_range(subject) => {
                self.pool.syntax.declare(subject.name()?, kind::CLASS);
                return Some(Meaning::Nothing);
            }
            Functional => {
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
                return if members.len() < 2 { Some(Meaning::Nothing) } else { self.axiom(op, &members) };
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
            Rule => {
                let name = subject.name().unwrap_or_else(|| self.pool.syntax.literal("…"));
                return self.axiom(Op::DLSafeRule, &[name]);
            }
            Class | RdfsClass | Restriction | Datatype | DataRange | List | Container | Resource | Property
            | Ontology | ObjectProperty | DatatypeProperty | AnnotationProperty | OntologyProperty
            | NamedIndividual | DeprecatedClass | DeprecatedProperty | Axiom | Annotation | Statement | Inner => {
                return Some(Meaning::Nothing);
            }
            _ => return None,
        };
        let property = self.property(subject)?;
        self.axiom(op, &[property])
    }

    /// A triple with a predicate of the file's own. One of no known kind relates individuals, and annotates all else.
    fn assertion(&mut self, triple: &Triple, subjects: &Subjects) -> Option<Meaning> {
        let (subject, object, kinds) = (triple.subject, triple.object, self.kinds(Value::Iri(triple.predicate)));
        let literal = matches!(object, Value::Literal(_));
        let is_schema = |value: Value| {
            let is_entity = |name| self.pool.syntax.declared(name) & !kind::INDIVIDUAL != 0 || self.kinds(value) != 0;
            let schema = value.name().is_some_and(is_entity)
                || subjects.classes.contains(&value)
                || subjects.notes.contains(&value);
            schema && !subjects.individuals.contains(&value)
        };
        let fits = kinds & if literal { kind::DATA } else { kind::OBJECT } != 0;
        let annotates = match kinds {
            _ if subject.name().is_none() && subjects.notes.contains(&subject) => true,
            0 => literal || is_schema(subject) || is_schema(object),
            _ => kinds & kind::ANNOTATION != 0 && (!fits || is_schema(subject)),
        };
        if annotates {
            return Some(Meaning::Nothing);
        } else if !fits && kinds != 0 {
            return None;
        }
        let operands = [Term::Name(triple.predicate), self.individual(subject)?, self.individual(object)?];
        self.axiom(if literal { Op::DataPropertyAssertion } else { Op::ObjectPropertyAssertion }, &operands)
    }
}
