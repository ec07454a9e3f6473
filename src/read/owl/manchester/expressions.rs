//! The tokens of Manchester syntax, and its class expressions and data ranges.

use alcert_checker::Fault;

use crate::budget::deep;
use crate::read::limits::MAX_DEPTH;
use crate::read::origins::{Document, Lines};
use crate::read::owl::ops::Op;
use crate::read::owl::pool::{Namespaces, Pool};
use crate::read::owl::scan::{Literal, Scanner, number, stops};
use crate::read::owl::syntax::{Term, XSD, kind};

pub(super) const STOPS: [bool; 256] = stops(b"()[]{},<\"");

const FRAMES: [&str; 16] = [
    "Prefix",
    "Ontology",
    "Import",
    "Class",
    "ObjectProperty",
    "DataProperty",
    "AnnotationProperty",
    "Individual",
    "Datatype",
    "EquivalentClasses",
    "DisjointClasses",
    "EquivalentProperties",
    "DisjointProperties",
    "SameIndividual",
    "DifferentIndividuals",
    "Rule",
];

pub(super) const SECTIONS: [&str; 19] = [
    "Annotations",
    "SubClassOf",
    "SuperClassOf",
    "EquivalentTo",
    "DisjointWith",
    "DisjointUnionOf",
    "HasKey",
    "Individuals",
    "Domain",
    "Range",
    "Characteristics",
    "SubPropertyOf",
    "SuperPropertyOf",
    "InverseOf",
    "SubPropertyChain",
    "Types",
    "Facts",
    "SameAs",
    "DifferentFrom",
];

const QUANTIFIERS: [&str; 7] = ["some", "only", "value", "Self", "min", "max", "exactly"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Token<'a> {
    /// The start of a frame or section, without its colon and in its proper case.
    Keyword(&'static str),
    Word(&'a str),
    Iri(&'a str),
    /// A name in single quotes.
    Quoted(&'a str),
    Literal(Literal<'a>),
    /// One of `( ) { } , ]`, or `[` for a whole list of facets.
    Sign(u8),
    End,
}

impl Token<'_> {
    fn says(self, words: &[&str]) -> bool {
        matches!(self, Self::Word(word) if words.iter().any(|known| known.eq_ignore_ascii_case(word)))
    }

    fn is_literal(self) -> bool {
        let numeric = |word: &str| {
            word.ends_with(|c: char| c.is_ascii_digit() || "fF".contains(c))
                && word.trim_end_matches(['f', 'F']).parse::<f64>().is_ok()
        };
        matches!(self, Self::Literal(_) | Self::Word("true" | "false"))
            || matches!(self, Self::Word(word) if numeric(word))
    }
}

pub(super) struct Parser<'a> {
    pub scan: Scanner<'a>,
    pub pool: &'a mut Pool,
    pub namespaces: Namespaces,
    pub lines: Lines,
    depth: usize,
}

impl<'a> Parser<'a> {
    pub fn new(document: &'a Document, pool: &'a mut Pool) -> Self {
        Self {
            scan: Scanner { document, at: 0 },
            namespaces: Namespaces::new(pool),
            pool,
            lines: Lines::default(),
            depth: 0,
        }
    }

    /// The offset of the next token.
    pub fn start(&mut self) -> usize {
        self.scan.peek();
        self.scan.at
    }

    pub fn next(&mut self) -> Result<Token<'a>, Fault> {
        let start = self.start();
        let scan = &mut self.scan;
        Ok(match scan.peek() {
            None => Token::End,
            Some(b'<') => Token::Iri(scan.iri()?),
            Some(b'"') => Token::Literal(scan.literal(&STOPS)?),
            Some(b'\'') => {
                let length =
                    scan.rest()[1..].find(['\'', '\n']).filter(|&length| scan.rest()[1 + length..].starts_with('\''));
                scan.at += 2 + length.ok_or_else(|| scan.fault(start, "this name has no closing '"))?;
                Token::Quoted(&scan.document.text[start + 1..scan.at - 1])
            }
            Some(b'[') => {
                while !scan.eat(b']') {
                    match scan.peek() {
                        None => return Err(scan.document.fault(start..start + 1, "these facets have no closing ]")),
                        Some(b'"') => _ = scan.literal(&STOPS)?,
                        Some(_) => scan.at += scan.rest().chars().next().map_or(0, char::len_utf8),
                    }
                }
                Token::Sign(b'[')
            }
            Some(sign) if STOPS[usize::from(sign)] => {
                scan.at += 1;
                Token::Sign(sign)
            }
            Some(_) => {
                let word = scan.word(&STOPS);
                // A prefix may be spelt like a keyword, so only the proper case counts when a name follows at once.
                let Some((head, tail)) = word.split_once(':') else { return Ok(Token::Word(word)) };
                let names = |keyword: &&str| match tail {
                    "" => head.eq_ignore_ascii_case(keyword),
                    _ => head == *keyword && !self.namespaces.declares(head),
                };
                FRAMES.into_iter().chain(SECTIONS).find(names).map_or(Token::Word(word), |keyword| {
                    scan.at = start + keyword.len() + 1;
                    Token::Keyword(keyword)
                })
            }
        })
    }

    /// Looks ahead, and then goes back.
    fn looking<T>(&mut self, look: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.scan;
        let seen = look(self);
        self.scan = before;
        seen
    }

    pub fn peek(&mut self) -> Result<Token<'a>, Fault> {
        self.looking(Self::next)
    }

    /// The subject of a frame, if it is a name and no expression.
    pub fn lone_name(&mut self) -> Result<Option<Term>, Fault> {
        let (first, second) = self.looking(|parser| Ok::<_, Fault>((parser.next()?, parser.next()?)))?;
        match (first, second) {
            (Token::Word(word @ ("Thing" | "Nothing")), Token::Keyword(_) | Token::End) => {
                self.bare(&format!(":{word}")).map(Some).map_err(Fault::new)
            }
            (_, Token::Keyword(_) | Token::End) => self.name().map(Some),
            _ => Ok(None),
        }
    }

    pub fn eat(&mut self, wanted: Token) -> Result<bool, Fault> {
        let (before, token) = (self.scan, self.next()?);
        let found = if let Token::Word(word) = wanted { token.says(&[word]) } else { token == wanted };
        if !found {
            self.scan = before;
        }
        Ok(found)
    }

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

    pub fn name(&mut self) -> Result<Term, Fault> {
        let (before, start) = (self.scan, self.start());
        let token = self.next()?;
        let name = match token {
            Token::Iri(iri) => self.namespaces.iri(self.pool, iri),
            Token::Word(word) if word.ends_with(':') => {
                return Err(before.expected("a name").with_help(UNKNOWN_KEYWORD));
            }
            Token::Word(word) if !["and", "or", "not", "some", "only"].contains(&word) => self.bare(word),
            Token::Quoted(name) => self.bare(&format!(":{name}")),
            _ => return Err(before.expected("a name")),
        };
        name.map_err(|cause| self.scan.fault(start, cause))
    }

    /// A name without brackets. `Thing` and `Nothing` are OWL's unless the file has its own.
    fn bare(&mut self, word: &str) -> Result<Term, String> {
        if !self.namespaces.declares("") {
            self.namespaces.default_to(self.pool, &self.namespaces.resolve(""))?;
        }
        let name = self.namespaces.prefixed(self.pool, word)?;
        if matches!(word, "Thing" | "Nothing") && self.pool.syntax.declared(name) & kind::CLASS == 0 {
            return self.namespaces.prefixed(self.pool, &format!("owl:{word}"));
        }
        Ok(name)
    }

    /// An individual or a literal.
    pub fn value(&mut self) -> Result<Term, Fault> {
        let start = self.start();
        if !self.peek()?.is_literal() {
            return self.name();
        }
        self.next()?;
        Ok(self.pool.syntax.literal(&self.scan.document.text[self.scan.since(start)]))
    }

    pub fn property(&mut self) -> Result<Term, Fault> {
        let start = self.start();
        if !self.eat(Token::Word("inverse"))? {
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
        self.pool.syntax.declared(property) & (kind::DATA | kind::OBJECT) == kind::DATA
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

    fn primary(&mut self, data: bool) -> Result<Term, Fault> {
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
            let values = self.separated(Token::Sign(b','), Self::value)?;
            self.scan.need(b'}')?;
            ([Op::ObjectOneOf, Op::DataOneOf], values)
        } else if self.eat(Token::Word("not"))? {
            ([Op::ObjectComplementOf, Op::DataComplementOf], vec![self.operand(data)?])
        } else if data {
            let datatype = self.datatype()?;
            let facets = self.scan.at;
            if !self.eat(Token::Sign(b'['))? {
                return Ok(datatype);
            }
            let facets = self.pool.syntax.literal(&self.scan.document.text[self.scan.since(facets)]);
            ([Op::DatatypeRestriction; 2], vec![datatype, facets])
        } else {
            let name = self.property()?;
            return if self.peek()?.says(&QUANTIFIERS) { self.restriction(name, start) } else { Ok(name) };
        };
        self.node(ops[usize::from(data)], &operands, start)
    }

    fn datatype(&mut self) -> Result<Term, Fault> {
        let Token::Word(word @ ("integer" | "decimal" | "float" | "string")) = self.peek()? else { return self.name() };
        self.next()?;
        self.pool.syntax.intern(&format!("{XSD}{word}")).map(Term::Name).map_err(Fault::new)
    }

    /// Whether what comes next starts with a literal or a datatype.
    fn at_range(&mut self) -> bool {
        self.looking(|parser| {
            while parser.scan.eat(b'(') || parser.eat(Token::Word("not")).unwrap_or(false) {}
            if parser.scan.eat(b'{') {
                return parser.peek().is_ok_and(Token::is_literal);
            }
            let declared =
                |parser: &mut Self, name: Result<Term, Fault>| name.map_or(0, |name| parser.pool.syntax.declared(name));
            let own = parser.looking(Self::name);
            let datatype = parser.datatype();
            declared(parser, own) & (kind::CLASS | kind::PROPERTY) == 0
                && declared(parser, datatype) & kind::DATATYPE != 0
        })
    }

    fn restriction(&mut self, property: Term, start: usize) -> Result<Term, Fault> {
        let quantifier = self.next()?;
        let (ops, mut operands) = match QUANTIFIERS.into_iter().find(|word| quantifier.says(&[word])).unwrap_or("") {
            "value" => {
                let value = self.value()?;
                let op = if matches!(value, Term::Literal(_)) { Op::DataHasValue } else { Op::ObjectHasValue };
                return self.node(op, &[property, value], start);
            }
            "Self" => return self.node(Op::ObjectHasSelf, &[property], start),
            "some" if self.peek()? == Token::Word("Self") => return self.restriction(property, start),
            "some" => ([Op::ObjectSomeValuesFrom, Op::DataSomeValuesFrom], vec![property]),
            "only" => ([Op::ObjectAllValuesFrom, Op::DataAllValuesFrom], vec![property]),
            bound => {
                let before = self.scan;
                let count = if let Token::Word(word) = self.next()? { number(word) } else { None };
                let ops = match bound {
                    "min" => [Op::ObjectMinCardinality, Op::DataMinCardinality],
                    "max" => [Op::ObjectMaxCardinality, Op::DataMaxCardinality],
                    _ => [Op::ObjectExactCardinality, Op::DataExactCardinality],
                };
                (ops, vec![Term::Number(count.ok_or_else(|| before.expected("a number"))?), property])
            }
        };
        let next = self.peek()?;
        let ends = matches!(next, Token::End | Token::Keyword(_) | Token::Sign(b',' | b')'))
            || next.says(&["and", "or", "that"]);
        let filled = operands.len() == 1 || !ends;
        let data = self.is_data(property) || filled && self.at_range();
        if filled {
            operands.push(self.operand(data)?);
        }
        self.node(ops[usize::from(data)], &operands, start)
    }
}

const UNKNOWN_KEYWORD: &str = "it ends in a colon, but is no keyword of Manchester syntax";
