//! Building expressions: the operands must fit the constructor's signature.

use super::{Syntax, Term, kind};
use crate::read::parsed::ops::{Op, Sort};

impl Syntax {
    /// Adds an expression. The error says why the operands do not fit.
    pub fn node(&mut self, op: Op, operands: &[Term]) -> Result<Term, String> {
        let is_large = op.signature()[0] == b'N' && operands.first().is_some_and(|&count| self.is_remark(count));
        let op = if is_large { Op::LargeCardinality } else { op };
        let (letters, least, most) = match op.signature() {
            [letters @ .., b'?'] => (letters, letters.len() - 1, letters.len()),
            [letters @ .., b'*'] => (letters, letters.len() - 1, usize::MAX),
            [letters @ .., b'+'] => (letters, letters.len(), usize::MAX),
            letters => (letters, letters.len(), letters.len()),
        };
        if !(least..=most).contains(&operands.len()) {
            let more = if most == least {
                ""
            } else if most == usize::MAX {
                " or more"
            } else {
                " or one more"
            };
            return Err(format!(
                "the number of operands of {} must be {least}{more}, not {}",
                op.name(),
                operands.len()
            ));
        }
        self.room(operands)?;
        for (index, &operand) in operands.iter().enumerate() {
            let letter = match op {
                Op::DataSomeValuesFrom | Op::DataAllValuesFrom => letters[usize::from(index + 1 == operands.len())],
                Op::DatatypeRestriction if index > 0 => letters[2 - index % 2],
                _ => letters[index.min(letters.len() - 1)],
            };
            self.fit(letter, operand)
                .map_err(|needed| format!("operand {} of {} must be {needed}", index + 1, op.name()))?;
        }
        if op == Op::DatatypeRestriction && operands.len().is_multiple_of(2) {
            return Err("the last facet has no value".to_owned());
        } else if op == Op::HasKey {
            for (letter, group) in [(b'R', operands[1]), (b'D', operands[2])] {
                for member in self.view(group).map_or(Vec::new(), |(_, members)| members.to_vec()) {
                    self.fit(letter, member)
                        .map_err(|needed| format!("each in this group of a key must be {needed}"))?;
                }
            }
        }
        self.operands.extend_from_slice(operands);
        self.nodes.push((op, self.operands.len() as u32));
        Ok(Term::Node(self.nodes.len() as u32 - 1))
    }

    /// The operand that a cardinality gives, if the word is one.
    pub fn cardinality(&mut self, word: &str) -> Option<Result<Term, String>> {
        let digits = word.strip_prefix('+').unwrap_or(word);
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let exact = digits.parse().ok().filter(|&count| count < u32::MAX);
        Some(exact.map_or_else(|| self.remark(digits), |count| Ok(Term::Number(count))))
    }

    /// A key whose properties come in one list, and are told apart by their kinds.
    pub fn key(
        &mut self,
        class: Term,
        properties: &[Term],
        is_data: impl Fn(&Self, Term) -> bool,
    ) -> Result<Term, String> {
        let (data, objects): (Vec<Term>, Vec<Term>) = properties.iter().partition(|&&one| is_data(self, one));
        let operands = [class, self.node(Op::Group, &objects)?, self.node(Op::Group, &data)?];
        self.node(Op::HasKey, &operands)
    }

    fn is_remark(&self, term: Term) -> bool {
        matches!(term, Term::Literal(_)) && self.value(term).is_none()
    }

    fn fit(&mut self, letter: u8, term: Term) -> Result<(), &'static str> {
        let op = self.view(term).map(|(op, _)| op);
        let (kind, fits, needed) = match letter {
            b'C' => (kind::CLASS, op.is_some_and(|op| op.sort() == Sort::Class), "a class expression"),
            b'R' => (kind::OBJECT, op == Some(Op::ObjectInverseOf), "an object property"),
            b'K' => (kind::OBJECT, matches!(op, Some(Op::ObjectInverseOf | Op::ObjectPropertyChain)), "a property"),
            b'I' => (kind::INDIVIDUAL, false, "an individual"),
            b'D' => (kind::DATA, false, "a data property"),
            b'T' => (kind::DATATYPE, op.is_some_and(|op| op.sort() == Sort::Range), "a data range"),
            b'L' => (0, self.value(term).is_some(), "a literal"),
            b'F' => (0, matches!(term, Term::Name(_)), "an IRI"),
            b'V' => (kind::INDIVIDUAL, op == Some(Op::Variable), "an individual or a variable"),
            b'W' => (0, op == Some(Op::Variable) || self.value(term).is_some(), "a literal or a variable"),
            b'A' => (0, op.is_some_and(|op| op.sort() == Sort::Atom), "an atom"),
            b'B' => (0, op == Some(Op::Body), "the body of a rule"),
            b'H' => (0, op == Some(Op::Head), "the head of a rule"),
            b'G' => (0, op == Some(Op::Group), "a group of properties in brackets"),
            b'N' => (0, matches!(term, Term::Number(_)), "a number"),
            _ => (0, op.is_none_or(|op| op.sort() != Sort::Axiom), "no axiom"),
        };
        match term {
            Term::Name(row) if kind == kind::INDIVIDUAL || kind != 0 && !self.is_anonymous(term) => {
                self.kinds[row as usize].used |= kind;
                Ok(())
            }
            _ if fits => Ok(()),
            _ => Err(needed),
        }
    }
}
