//! From OWL literals and data ranges to ours. A defined datatype is replaced by its definition.

use alcert_checker::data::{Concept, ConceptId, Literal, Range, RangeId, is_known_datatype};

use super::concepts::Translator;
use super::open::open_datatypes;
use super::ops::Op;
use super::pool::Statement;
use super::syntax::Term;
use crate::budget::deep;
use crate::read::meaning::{Gap, values};

/// The kind of a statement that has a literal with no value.
pub(super) const ILL_TYPED: Gap = "ill-typed literal";

impl Translator<'_> {
    /// Works out what the datatypes stand for that these statements define. A second definition is an ordinary axiom.
    pub fn define(&mut self, statements: &[Statement]) {
        for iri in open_datatypes(self.syntax, statements).into_iter().map(|name| self.syntax.text(name)) {
            self.directory.definitions.insert(iri.to_owned(), Ok(self.terms.any_value()));
            if !iri.starts_with(values::RDF) {
                self.warnings.insert(format!("the datatype <{iri:.200}> is not defined, and is read as rdfs:Literal"));
            }
        }
        let mut names = Vec::new();
        for statement in statements {
            if let Some((Op::DatatypeDefinition, &[name @ Term::Name(_), range])) = self.syntax.view(statement.term)
                && !values::is_standard(self.syntax.text(name))
            {
                self.undefined.entry(name).or_insert(range);
                names.push(name);
            }
        }
        for name in names {
            let _ = self.range(name);
        }
    }

    /// A literal that has a value. The error says why it has none.
    pub fn literal(&self, term: Term) -> Result<Literal, String> {
        let written = self.syntax.value(term).expect("the signature demands a literal");
        let language = (!written.language.is_empty()).then(|| written.language.to_owned());
        let literal = Literal { text: written.text.to_owned(), datatype: written.datatype.to_owned(), language };
        values::literal(self.terms, &self.directory.definitions, literal)
    }

    pub fn value(&mut self, term: Term) -> Result<RangeId, Gap> {
        if let Some(&known) = self.values.get(&term) {
            return known;
        }
        let value = self.literal(term).map(|literal| self.terms.range(Range::Value(literal))).or(Err(ILL_TYPED));
        *self.values.entry(term).or_insert(value)
    }

    /// `{v}`
    pub fn just(&mut self, term: Term) -> Result<ConceptId, Gap> {
        self.value(term).map(|value| self.terms.intern(Concept::Data(value)))
    }

    pub fn range(&mut self, term: Term) -> Result<ConceptId, Gap> {
        if let Some(&known) = self.ranges.get(&term) {
            return known;
        }
        // Only a definition can lead back to its own term.
        self.ranges.insert(term, Err("cyclic DatatypeDefinition"));
        let range = deep(|| self.new_range(term));
        self.ranges.insert(term, range);
        range
    }

    fn new_range(&mut self, term: Term) -> Result<ConceptId, Gap> {
        let Some((op, operands)) = self.syntax.view(term) else {
            let iri = self.syntax.text(term);
            if let Some(definition) = self.undefined.remove(&term) {
                let range = self.range(definition);
                self.directory.definitions.insert(iri.to_owned(), range);
            }
            return self.directory.definitions.get(iri).copied().unwrap_or_else(|| self.restricted(term, &[]));
        };
        match (op, operands) {
            (Op::DataComplementOf, &[range]) => self.range(range).map(|range| self.terms.not(range)),
            (Op::DatatypeRestriction, [datatype @ Term::Name(_), facets @ ..]) => {
                self.range(*datatype).and_then(|_| self.restricted(*datatype, facets))
            }
            (Op::DataIntersectionOf | Op::DataUnionOf | Op::DataOneOf, _) => {
                let part = |&part: &Term| if op == Op::DataOneOf { self.just(part) } else { self.range(part) };
                let parts = operands.iter().map(part).collect::<Result<Vec<_>, _>>()?;
                let join = if op == Op::DataIntersectionOf { Concept::And } else { Concept::Or };
                let whole = parts.into_iter().reduce(|c, d| self.terms.intern(join(c, d)));
                Ok(whole.unwrap_or_else(|| values::none(self.terms)))
            }
            _ => Err(op.name()),
        }
    }

    fn restricted(&mut self, datatype: Term, facets: &[Term]) -> Result<ConceptId, Gap> {
        let facet =
            |pair: &[Term]| Ok((self.syntax.text(pair[0]).to_owned(), self.literal(pair[1]).or(Err(ILL_TYPED))?));
        let (iri, facets) =
            (self.syntax.text(datatype), facets.chunks_exact(2).map(facet).collect::<Result<_, Gap>>()?);
        if !is_known_datatype(iri) && !self.directory.definitions.contains_key(iri) && !iri.starts_with(values::RDF) {
            self.warnings
                .insert(format!("the datatype <{iri:.200}> is not defined, and is read as one with values of its own"));
        }
        values::datatype(self.terms, &self.directory.definitions, iri, facets).map_err(|cause| {
            self.warnings.insert(format!("a restriction of <{iri:.200}> cannot be used: {cause}"));
            Op::DatatypeRestriction.name()
        })
    }

    /// The text of the first literal of a statement that has no value, and why.
    pub fn ill_typed(&self, statement: Term) -> Option<(&str, String)> {
        let (mut pending, mut seen) = (vec![statement], rustc_hash::FxHashSet::default());
        while let Some(term) = pending.pop() {
            match (self.syntax.value(term), self.syntax.view(term)) {
                (Some(literal), _) => match self.literal(term) {
                    Ok(_) => {}
                    Err(cause) => return Some((literal.text, cause)),
                },
                (_, Some((_, operands))) if seen.insert(term) => pending.extend(operands.iter().rev()),
                _ => {}
            }
        }
        None
    }
}
