//! SWRL rules in RDF.

use super::Value;
use super::expressions::Mapper;
use super::words::Word;
use crate::read::owl::ops::Op;
use crate::read::owl::syntax::Term;

impl Mapper<'_> {
    pub(super) fn rule(&mut self, node: Value) -> Option<Term> {
        let (body, head) = (self.part(node, Word::Body)?, self.part(node, Word::Head)?);
        let (body, head) = (self.each(body, Self::atom)?, self.each(head, Self::atom)?);
        let operands = [self.node(Op::Body, &body)?, self.node(Op::Head, &head)?];
        self.node(Op::DLSafeRule, &operands)
    }

    fn argument(&mut self, value: Value) -> Option<Term> {
        let term = self.individual(value)?;
        if self.in_rules.get(&value) == Some(&Word::Variable) { self.node(Op::Variable, &[term]) } else { Some(term) }
    }

    fn atom(&mut self, node: Value) -> Option<Term> {
        use Word::*;
        let (op, predicate, arguments) = match *self.in_rules.get(&node)? {
            ClassAtom => (Op::ClassAtom, Some(ClassPredicate), 1),
            RangeAtom => (Op::DataRangeAtom, Some(RangePredicate), 1),
            ObjectAtom => (Op::ObjectPropertyAtom, Some(PropertyPredicate), 2),
            DataAtom => (Op::DataPropertyAtom, Some(PropertyPredicate), 2),
            SameAtom => (Op::SameIndividualAtom, None, 2),
            DifferentAtom => (Op::DifferentIndividualsAtom, None, 2),
            BuiltInAtom => {
                let (name, arguments) = (self.part(node, BuiltIn)?.name()?, self.part(node, Arguments)?);
                let operands = [vec![name], self.each(arguments, Self::argument)?].concat();
                return self.node(Op::BuiltInAtom, &operands);
            }
            _ => return None,
        };
        let mut operands = Vec::new();
        if let Some(verb) = predicate {
            let value = self.part(node, verb)?;
            let is_property = verb == PropertyPredicate;
            operands.push(if is_property {
                self.property(value)
            } else {
                self.expression(value, verb == RangePredicate)
            }?);
        }
        for &verb in &[Argument1, Argument2][..arguments] {
            let value = self.part(node, verb)?;
            operands.push(self.argument(value)?);
        }
        self.node(op, &operands)
    }
}
