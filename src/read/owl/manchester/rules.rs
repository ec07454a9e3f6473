//! SWRL rules in Manchester syntax, as the OWL API writes them: `A(?x), age(?x, ?n), greaterThan(?n, 17) -> B(?x)`.

use alcert_checker::Fault;

use super::tokens::{Parser, STOPS, Token};
use crate::read::owl::ops::Op;
use crate::read::owl::syntax::{Term, kind};

const BUILT_INS: &str = "http://www.w3.org/2003/11/swrlb#";
const VARIABLES: &str = "urn:swrl:var#";

impl Parser<'_> {
    /// The body and the head of a rule.
    pub fn rule(&mut self) -> Result<[Term; 2], Fault> {
        let body = self.atoms(Op::Body)?;
        if !self.at_arrow() {
            return Err(self.scan.expected("`,` or `->`"));
        }
        self.scan.at += "->".len();
        Ok([body, self.atoms(Op::Head)?])
    }

    fn at_arrow(&mut self) -> bool {
        self.scan.peek() == Some(b'-') && self.scan.rest().starts_with("->")
    }

    fn atoms(&mut self, op: Op) -> Result<Term, Fault> {
        let (start, mut atoms) = (self.start(), Vec::new());
        let mut more = !self.at_arrow() && !self.peek()?.ends_item();
        while more {
            atoms.push(self.atom()?);
            more = self.scan.eat(b',') || self.scan.eat(b'^');
        }
        self.node(op, &atoms, start)
    }

    fn atom(&mut self) -> Result<Term, Fault> {
        let (start, first) = (self.start(), self.peek()?);
        let word = if let Token::Word(word) = first { word } else { "" };
        let is_free = !word.is_empty() && self.declared(word) == 0;
        for (keyword, op) in [("SameAs", Op::SameIndividualAtom), ("DifferentFrom", Op::DifferentIndividualsAtom)] {
            if is_free && self.eat(Token::Word(keyword))? {
                let arguments = self.arguments([Some(false); 2])?;
                return self.node(op, &arguments, start);
            }
        }
        let is_simple = self.looking(|parser| parser.property().is_ok() && parser.scan.eat(b'('));
        let (op, predicate, due) = if self.at_range(None) {
            (Op::DataRangeAtom, self.union(true)?, [Some(true); 2])
        } else if !is_simple && !word.starts_with("swrlb:") || is_free && word.eq_ignore_ascii_case("not") {
            (Op::ClassAtom, self.class()?, [Some(false); 2])
        } else {
            return self.simple_atom(word, start);
        };
        let operands = [vec![predicate], self.arguments(due)?].concat();
        self.node(op, &operands, start)
    }

    /// An atom whose predicate is a name, perhaps inverted. One that is known as nothing else is a built-in, unless it
    /// has one argument and could be a class.
    fn simple_atom(&mut self, word: &str, start: usize) -> Result<Term, Fault> {
        if word.starts_with("swrlb:") && !self.namespaces.declares("swrlb") {
            self.namespaces.declare(self.pool, "swrlb", BUILT_INS).map_err(|cause| self.scan.fault(start, cause))?;
        }
        let mut predicate = self.property()?;
        let known = match predicate {
            Term::Name(row) => {
                self.pool.syntax.kinds[row as usize].declared | self.pool.syntax.kinds[row as usize].used
            }
            _ => kind::OBJECT,
        };
        let is_known = known & (kind::LOGICAL | kind::CLASS) != 0;
        let arguments = self.arguments([is_known.then_some(false), self.takes_data(predicate)])?;
        let op = match arguments[..] {
            [Term::Literal(_)] => Op::BuiltInAtom,
            [_] if is_known || !self.pool.syntax.text(predicate).contains("swrl") => Op::ClassAtom,
            [_, second]
                if known & kind::DATA != 0 && (known & kind::OBJECT == 0 || matches!(second, Term::Literal(_))) =>
            {
                Op::DataPropertyAtom
            }
            [_, _] if known & kind::OBJECT != 0 => Op::ObjectPropertyAtom,
            _ => Op::BuiltInAtom,
        };
        if op == Op::BuiltInAtom && !word.is_empty() && !word.contains(':') {
            let name = self.namespaces.iri(self.pool, &[BUILT_INS, word].concat());
            predicate = name.map_err(|cause| self.scan.fault(start, cause))?;
        }
        self.node(op, &[vec![predicate], arguments].concat(), start)
    }

    /// The arguments in their brackets. `due` says of the first and of the others whether they are data.
    fn arguments(&mut self, due: [Option<bool>; 2]) -> Result<Vec<Term>, Fault> {
        self.scan.need(b'(')?;
        let mut arguments = Vec::new();
        while arguments.is_empty() || self.scan.eat(b',') {
            let start = self.start();
            arguments.push(if self.scan.eat(b'?') {
                self.variable(start)?
            } else {
                self.value(due[arguments.len().min(1)])?
            });
            self.pool.syntax.room(&arguments).map_err(|cause| self.scan.fault(start, cause))?;
        }
        self.scan.need(b')').map(|()| arguments)
    }

    fn variable(&mut self, start: usize) -> Result<Term, Fault> {
        let iri = if self.scan.peek() == Some(b'<') {
            self.scan.iri()?.to_owned()
        } else {
            [VARIABLES, self.scan.word(&STOPS)].concat()
        };
        let name = self.namespaces.iri(self.pool, &iri).map_err(|cause| self.scan.fault(start, cause))?;
        self.node(Op::Variable, &[name], start)
    }
}
