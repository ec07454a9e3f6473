//! The expressions and lists that blank nodes stand for. Each is built once, however many triples share it.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::words::Word;
use super::{Graph, Value, kinds};
use crate::budget::deep;
use crate::read::limits::{MAX_DEPTH, MAX_PARTS, past};
use crate::read::owl::ops::Op;
use crate::read::owl::pool::{Fate, Pool};
use crate::read::owl::syntax::{NOTHING, THING, Term, kind};

/// A graph, with what has been made of it so far.
pub(super) struct Mapper<'a> {
    pub graph: &'a Graph,
    pub pool: &'a mut Pool,
    /// What has become of each triple so far.
    pub fates: Vec<Option<Fate>>,
    /// The limit that was passed, if one was.
    pub refusal: Option<String>,
    /// The rows of the triples that describe each node's structure.
    parts: FxHashMap<Value, SmallVec<[u32; 4]>>,
    ranges: FxHashSet<Value>,
    /// The types of the atoms and variables of rules.
    pub in_rules: FxHashMap<Value, Word>,
    /// The expression of a node, as a class or as a data range. It is `None` while it is being built.
    built: FxHashMap<(Value, bool), Option<Term>>,
    individuals: FxHashMap<u32, Term>,
    depth: usize,
    work: usize,
}

impl<'a> Mapper<'a> {
    pub fn new(graph: &'a Graph, pool: &'a mut Pool) -> Self {
        let (mut parts, mut in_rules) = (FxHashMap::<_, SmallVec<_>>::default(), FxHashMap::default());
        for (row, triple) in (0..).zip(&graph.triples) {
            match (graph.verb(triple), graph.word(triple.object)) {
                (Word::Type, word) if word == Word::Variable || word.is_atom() => {
                    _ = in_rules.insert(triple.subject, word)
                }
                (verb, _) if verb.is_part() || verb == Word::InverseOf && triple.subject.name().is_none() => {
                    parts.entry(triple.subject).or_default().push(row);
                }
                _ => {}
            }
        }
        let (fates, built, individuals) = (vec![None; graph.triples.len()], FxHashMap::default(), FxHashMap::default());
        Self {
            graph,
            pool,
            fates,
            refusal: None,
            parts,
            ranges: graph.ranges(),
            in_rules,
            built,
            individuals,
            depth: 0,
            work: 0,
        }
    }

    /// What a step gave, unless it passed a limit.
    pub fn within<T>(&mut self, step: Result<T, String>) -> Option<T> {
        step.map_err(|cause| self.refusal = Some(cause)).ok()
    }

    /// Counts steps, since lists may share long tails.
    fn spend(&mut self, steps: usize) -> Option<()> {
        self.work += steps;
        if self.work > 16 * MAX_PARTS {
            self.refusal.get_or_insert_with(|| past(MAX_PARTS, "parts of expressions"));
        }
        self.refusal.is_none().then_some(())
    }

    /// The first of these verbs that a node has, with its object.
    pub fn peek(&mut self, node: Value, verbs: &[Word]) -> Option<(Word, Value)> {
        self.spend(self.parts.get(&node)?.len())?;
        let triples = self.parts[&node].iter().map(|&row| &self.graph.triples[row as usize]);
        triples.map(|triple| (self.graph.verb(triple), triple.object)).find(|(verb, _)| verbs.contains(verb))
    }

    /// The same, and the triple is accounted for. One with another object is not, and so will be a leftover.
    pub fn take(&mut self, node: Value, verbs: &[Word]) -> Option<(Word, Value)> {
        let found = self.peek(node, verbs)?;
        self.cover(node, found.0, found.1);
        Some(found)
    }

    /// Accounts for a triple that is a part, and for its copies.
    pub fn cover(&mut self, node: Value, verb: Word, object: Value) {
        for &row in self.parts.get(&node).into_iter().flatten() {
            let triple = &self.graph.triples[row as usize];
            if (self.graph.verb(triple), triple.object) == (verb, object) {
                self.fates[row as usize].get_or_insert(Fate::Used);
            }
        }
    }

    pub fn part(&mut self, node: Value, verb: Word) -> Option<Value> {
        self.take(node, &[verb]).map(|(_, object)| object)
    }

    pub fn node(&mut self, op: Op, operands: &[Term]) -> Option<Term> {
        self.pool.syntax.room(operands).map_err(|cause| self.refusal = Some(cause)).ok()?;
        self.pool.syntax.node(op, operands).ok()
    }

    pub fn list(&mut self, mut cell: Value) -> Option<Vec<Value>> {
        let (mut items, mut seen) = (Vec::new(), FxHashSet::default());
        while self.graph.word(cell) != Word::Nil {
            self.spend(16).filter(|()| seen.insert(cell))?;
            items.push(self.part(cell, Word::First)?);
            cell = self.part(cell, Word::Rest)?;
        }
        Some(items)
    }

    pub fn each(&mut self, list: Value, item: impl Fn(&mut Self, Value) -> Option<Term>) -> Option<Vec<Term>> {
        self.list(list)?.into_iter().map(|value| item(self, value)).collect()
    }

    /// An individual or a literal.
    pub fn individual(&mut self, value: Value) -> Option<Term> {
        match value {
            Value::Iri(row) => Some(Term::Name(row)),
            Value::Literal(row) => Some(Term::Literal(row)),
            Value::Text(row) => {
                let (text, tag) = self.graph.text(row);
                let literal = self.pool.syntax.literal(text, tag);
                self.within(literal)
            }
            Value::Blank(number) => self.individuals.get(&number).copied().or_else(|| {
                let new = self.pool.anonymous(&format!("b{}", self.individuals.len() + 1));
                let new = new.map_err(|cause| self.refusal = Some(cause)).ok()?;
                self.individuals.insert(number, new);
                Some(new)
            }),
        }
    }

    /// The kinds of a property expression.
    pub fn kinds(&self, property: Value) -> u8 {
        if let Value::Iri(row) = property { kinds::of(&self.pool.syntax, row) } else { kind::OBJECT }
    }

    pub fn is_data(&self, property: Value) -> bool {
        self.kinds(property) & (kind::DATA | kind::OBJECT) == kind::DATA
    }

    /// Whether a value is a literal or a data range.
    pub fn is_range(&self, value: Value) -> bool {
        match value {
            Value::Iri(row) => {
                self.pool.syntax.declared(Term::Name(row)) & (kind::DATATYPE | kind::CLASS) == kind::DATATYPE
            }
            Value::Blank(_) => self.ranges.contains(&value),
            Value::Literal(_) | Value::Text(_) => true,
        }
    }

    /// Whether what fills a restriction or a range is data. Its own kind tells, and else that of the property.
    pub fn holds_data(&self, property: Value, filler: Value) -> bool {
        let is_class = filler.name().is_some_and(|name| self.pool.syntax.declared(name) & kind::CLASS != 0);
        self.is_range(filler) || !is_class && self.is_data(property)
    }

    pub fn property(&mut self, value: Value) -> Option<Term> {
        value.name().or_else(|| {
            let named = self.peek(value, &[Word::InverseOf])?.1.name()?;
            self.part(value, Word::InverseOf);
            self.node(Op::ObjectInverseOf, &[named])
        })
    }

    pub fn class(&mut self, value: Value) -> Option<Term> {
        self.expression(value, false)
    }

    /// A class expression, or with `data` a data range.
    pub fn expression(&mut self, value: Value, data: bool) -> Option<Term> {
        if let Some(known) = value.name().map(Some).or_else(|| self.built.get(&(value, data)).copied()) {
            return known;
        } else if self.depth > MAX_DEPTH {
            self.refusal = Some(past(MAX_DEPTH, "levels of nesting"));
            return None;
        }
        self.built.insert((value, data), None);
        self.depth += 1;
        let term = deep(|| {
            use Word::*;
            let verbs = [IntersectionOf, UnionOf, ComplementOf, OneOf, DatatypeComplementOf, OnDatatype, OnProperty];
            let (verb, object) = self.peek(value, &verbs)?;
            let term = self.construct(value, verb, object, data)?;
            self.take(value, &verbs).map(|_| term)
        });
        self.depth -= 1;
        self.built.insert((value, data), term);
        term
    }

    /// The expression that a node has by virtue of one triple.
    pub fn construct(&mut self, node: Value, verb: Word, object: Value, data: bool) -> Option<Term> {
        let operand = |mapper: &mut Self, value| mapper.expression(value, data);
        let (ops, operands) = match verb {
            Word::IntersectionOf => ([Op::ObjectIntersectionOf, Op::DataIntersectionOf], self.each(object, operand)?),
            Word::UnionOf => ([Op::ObjectUnionOf, Op::DataUnionOf], self.each(object, operand)?),
            Word::OneOf => ([Op::ObjectOneOf, Op::DataOneOf], self.each(object, Self::individual)?),
            Word::ComplementOf => ([Op::ObjectComplementOf, Op::DataComplementOf], vec![operand(self, object)?]),
            Word::DatatypeComplementOf if data => ([Op::DataComplementOf; 2], vec![operand(self, object)?]),
            Word::OnDatatype if data => {
                let facets = self.part(node, Word::WithRestrictions)?;
                let mut operands = vec![operand(self, object)?];
                self.list(facets)?.into_iter().try_for_each(|facet| self.facets(facet, &mut operands))?;
                if let [datatype] = operands[..] {
                    return Some(datatype);
                }
                ([Op::DatatypeRestriction; 2], operands)
            }
            Word::OnProperty if !data => return self.restriction(node, object),
            _ => return None,
        };
        match operands[..] {
            [] if !data => Some(if verb == Word::IntersectionOf { THING } else { NOTHING }),
            _ => self.node(ops[usize::from(data)], &operands),
        }
    }

    /// Appends each facet of a node with its value. It must have one.
    fn facets(&mut self, node: Value, operands: &mut Vec<Term>) -> Option<()> {
        self.peek(node, &[Word::Facet])?;
        for row in self.parts[&node].clone() {
            let triple = self.graph.triples[row as usize];
            if self.graph.verb(&triple) == Word::Facet {
                operands.extend([Term::Name(triple.predicate), self.individual(triple.object)?]);
                self.fates[row as usize].get_or_insert(Fate::Used);
            }
        }
        Some(())
    }

    fn literal(&self, value: Value) -> Option<&str> {
        let Value::Literal(row) = value else { return None };
        Some(self.pool.syntax.text(Term::Literal(row)).trim())
    }

    fn cardinality(&mut self, value: Value) -> Option<Term> {
        let word = self.literal(value)?.to_owned();
        let count = self.pool.syntax.cardinality(&word)?;
        self.within(count)
    }

    fn restriction(&mut self, node: Value, on: Value) -> Option<Term> {
        use Word::*;
        let verbs = [
            SomeValuesFrom,
            AllValuesFrom,
            HasValue,
            HasSelf,
            Min,
            Max,
            Exactly,
            QualifiedMin,
            QualifiedMax,
            QualifiedExactly,
        ];
        let ((verb, object), property) = (self.take(node, &verbs)?, self.property(on)?);
        let counts = !verbs[..4].contains(&verb);
        let qualifier = if counts { self.take(node, &[OnClass, OnDataRange]) } else { None };
        let filler =
            if counts { qualifier.map(|(_, filler)| filler) } else { Some(object).filter(|_| verb != HasSelf) };
        let data = match filler {
            Some(value) if verb == HasValue => value.is_literal(),
            Some(filler) => qualifier.is_some_and(|(verb, _)| verb == OnDataRange) || self.holds_data(on, filler),
            None => self.is_data(on),
        };
        let ops = match verb {
            SomeValuesFrom => [Op::ObjectSomeValuesFrom, Op::DataSomeValuesFrom],
            AllValuesFrom => [Op::ObjectAllValuesFrom, Op::DataAllValuesFrom],
            HasValue => [Op::ObjectHasValue, Op::DataHasValue],
            HasSelf if matches!(self.literal(object)?, "true" | "1") => [Op::ObjectHasSelf; 2],
            HasSelf => return None,
            QualifiedMin | QualifiedMax | QualifiedExactly if filler.is_none() => return None,
            Min | QualifiedMin => [Op::ObjectMinCardinality, Op::DataMinCardinality],
            Max | QualifiedMax => [Op::ObjectMaxCardinality, Op::DataMaxCardinality],
            _ => [Op::ObjectExactCardinality, Op::DataExactCardinality],
        };
        let mut operands = if counts { vec![self.cardinality(object)?, property] } else { vec![property] };
        if let Some(filler) = filler {
            operands.push(if verb == HasValue { self.individual(filler)? } else { self.expression(filler, data)? });
        }
        self.node(ops[usize::from(data)], &operands)
    }
}
