//! The class expressions and data ranges of Manchester syntax.

use alcert_checker::Fault;

use super::tokens::{Parser, QUANTIFIERS, STOPS, Token};
use crate::budget::deep;
use crate::read::limits::MAX_DEPTH;
use crate::read::owl::ops::Op;
use crate::read::owl::syntax::{RDF, Term, XSD, kind};

/// The facets that are written as signs, the longer ones first.
const BOUNDS: [(&str, &str); 6] = [
    ("<=", "maxInclusive"),
    (">=", "minInclusive"),
    ("≤", "maxInclusive"),
    ("≥", "minInclusive"),
    ("<", "maxExclusive"),
    (">", "minExclusive"),
];

impl Parser<'_> {
    pub fn node(&mut self, op: Op, operands: &[Term], start: usize) -> Result<Term, Fault> {
        self.pool.syntax.node(op, operands).map_err(|cause| self.scan.fault(start, cause))
    }

    pub fn separated(
        &mut self,
        separator: Token,
        item: impl Fn(&mut Self) -> Result<Term, Fault>,
    ) -> Result<Vec<Term>, Fault> {
        let mut items = vec![item(self)?];
        while self.eat(separator)? || separator == Token::Word("and") && self.eat(Token::Word("that"))? {
            items.push(item(self)?);
            self.pool.syntax.room(&items).map_err(|cause| self.scan.fault(self.scan.at, cause))?;
        }
        Ok(items)
    }

    pub fn property(&mut self) -> Result<Term, Fault> {
        let start = self.start();
        if !self.eat_prefix("inverse")? {
            return self.name();
        }
        let bracket = self.scan.eat(b'(');
        let name = self.name()?;
        if bracket {
            self.scan.need(b')')?;
        }
        self.node(Op::ObjectInverseOf, &[name], start)
    }

    pub fn is_data(&self, property: Term) -> bool {
        self.takes_data(property) == Some(true)
    }

    /// Whether a property takes literals or individuals, if its declarations tell.
    pub fn takes_data(&self, property: Term) -> Option<bool> {
        let kinds = self.pool.syntax.declared(property) & kind::LOGICAL;
        (kinds == kind::DATA || kinds == kind::OBJECT).then_some(kinds == kind::DATA)
    }

    pub fn class(&mut self) -> Result<Term, Fault> {
        self.union(false)
    }

    /// A class expression, or with `data` a data range.
    pub fn union(&mut self, data: bool) -> Result<Term, Fault> {
        let intersection = |parser: &mut Self| {
            parser
                .joined("and", [Op::ObjectIntersectionOf, Op::DataIntersectionOf], data, |parser| parser.primary(data))
        };
        self.joined("or", [Op::ObjectUnionOf, Op::DataUnionOf], data, intersection)
    }

    fn joined(
        &mut self,
        word: &str,
        ops: [Op; 2],
        data: bool,
        item: impl Fn(&mut Self) -> Result<Term, Fault>,
    ) -> Result<Term, Fault> {
        let start = self.start();
        match self.separated(Token::Word(word), item)?[..] {
            [one] => Ok(one),
            ref several => self.node(ops[usize::from(data)], several, start),
        }
    }

    pub fn primary(&mut self, data: bool) -> Result<Term, Fault> {
        let start = self.start();
        if self.depth > MAX_DEPTH {
            return Err(self.scan.document.too_deep(start..start + 1));
        }
        self.depth += 1;
        let term = deep(|| self.unnested(data, start));
        self.depth -= 1;
        term
    }

    /// What follows an operator. The operator and its brackets are one level.
    fn operand(&mut self, data: bool) -> Result<Term, Fault> {
        let start = self.start();
        if self.scan.peek() == Some(b'(') { self.unnested(data, start) } else { self.primary(data) }
    }

    fn unnested(&mut self, data: bool, start: usize) -> Result<Term, Fault> {
        let (ops, operands) = if self.scan.eat(b'(') {
            let inner = self.union(data)?;
            return self.scan.need(b')').map(|()| inner);
        } else if self.scan.eat(b'{') {
            let values = self.separated(Token::Sign(b','), |parser| parser.value(Some(data)))?;
            self.scan.need(b'}')?;
            ([Op::ObjectOneOf, Op::DataOneOf], values)
        } else if self.eat_prefix("not")? {
            ([Op::ObjectComplementOf, Op::DataComplementOf], vec![self.operand(data)?])
        } else if data {
            let datatype = self.datatype()?;
            if !self.scan.eat(b'[') {
                return Ok(datatype);
            }
            let mut operands = vec![datatype];
            while operands.len() == 1 || self.scan.eat(b',') {
                operands.extend(self.facet(datatype)?);
                self.pool.syntax.room(&operands).map_err(|cause| self.scan.fault(start, cause))?;
            }
            self.scan.need(b']')?;
            ([Op::DatatypeRestriction; 2], operands)
        } else {
            let name = self.property()?;
            return if self.peek()?.says(&QUANTIFIERS) { self.restriction(name, start) } else { Ok(name) };
        };
        self.node(ops[usize::from(data)], &operands, start)
    }

    /// A facet and its value. A bare number that bounds `xsd:float` or `xsd:double` is of that datatype.
    fn facet(&mut self, datatype: Term) -> Result<[Term; 2], Fault> {
        let (start, rest) = (self.start(), self.scan.rest());
        let bound = BOUNDS.into_iter().find(|(sign, _)| rest.starts_with(sign) && !self.at_iri());
        let word = { self.scan }.word(&STOPS);
        let (length, iri) = match bound {
            Some((sign, local)) => (sign.len(), [XSD, local].concat()),
            None if matches!(word, "langRange" | "langPattern") => (word.len(), [RDF, "langRange"].concat()),
            None if !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_alphabetic()) => {
                (word.len(), [XSD, word].concat())
            }
            None => (0, String::new()),
        };
        self.scan.at += length;
        let facet = match length {
            0 => self.name()?,
            _ => self.namespaces.iri(self.pool, &iri).map_err(|cause| self.scan.fault(start, cause))?,
        };
        let floating = ["float", "double"]
            .into_iter()
            .find(|&local| self.pool.syntax.text(datatype).strip_prefix(XSD) == Some(local));
        Ok([facet, self.literal(floating.filter(|_| bound.is_some()))?])
    }

    fn datatype(&mut self) -> Result<Term, Fault> {
        match self.peek()? {
            Token::Word(word @ ("integer" | "decimal" | "float" | "string"))
                if self.declared(word) & kind::DATATYPE == 0 =>
            {
                self.next()?;
                self.pool.syntax.intern(&format!("{XSD}{word}")).map(Term::Name).map_err(Fault::new)
            }
            _ => self.name(),
        }
    }

    /// Whether what comes next starts with a literal or a datatype. `data` is the kind of the property, if that is known.
    pub fn at_range(&mut self, data: Option<bool>) -> bool {
        self.looking(|parser| {
            while parser.scan.eat(b'(') || parser.eat_prefix("not").unwrap_or(false) {}
            if parser.scan.eat(b'{') {
                return parser.at_literal(data).unwrap_or(false);
            }
            let own = match parser.peek() {
                Ok(Token::Word(word)) => parser.declared(word),
                _ => 0,
            };
            own & (kind::CLASS | kind::PROPERTY) == 0
                && parser.datatype().is_ok_and(|name| {
                    parser.pool.syntax.declared(name) & (kind::DATATYPE | kind::CLASS) == kind::DATATYPE
                })
        })
    }

    fn restriction(&mut self, property: Term, start: usize) -> Result<Term, Fault> {
        let quantifier = self.next()?;
        let (ops, mut operands) = match QUANTIFIERS.into_iter().find(|word| quantifier.says(&[word])).unwrap_or("") {
            "value" => {
                let value = self.value(self.takes_data(property))?;
                let op = if matches!(value, Term::Literal(_)) { Op::DataHasValue } else { Op::ObjectHasValue };
                return self.node(op, &[property, value], start);
            }
            "Self" => return self.node(Op::ObjectHasSelf, &[property], start),
            "some" if self.peek()? == Token::Word("Self") && self.declared("Self") == 0 => {
                return self.restriction(property, start);
            }
            "some" => ([Op::ObjectSomeValuesFrom, Op::DataSomeValuesFrom], vec![property]),
            "only" => ([Op::ObjectAllValuesFrom, Op::DataAllValuesFrom], vec![property]),
            bound => {
                let before = self.scan;
                let count =
                    if let Token::Word(word) = self.next()? { self.pool.syntax.cardinality(word) } else { None };
                let ops = match bound {
                    "min" => [Op::ObjectMinCardinality, Op::DataMinCardinality],
                    "max" => [Op::ObjectMaxCardinality, Op::DataMaxCardinality],
                    _ => [Op::ObjectExactCardinality, Op::DataExactCardinality],
                };
                let count = count.ok_or_else(|| before.expected("a number"))?;
                (ops, vec![count.map_err(|cause| self.scan.fault(start, cause))?, property])
            }
        };
        let next = self.peek()?;
        let ends = next.ends_item() || self.is_operator(next, &["and", "or", "that"]);
        let filled = operands.len() == 1 || !ends;
        let data = self.is_data(property) || filled && self.at_range(self.takes_data(property));
        if filled {
            operands.push(self.operand(data)?);
        }
        self.node(ops[usize::from(data)], &operands, start)
    }
}
