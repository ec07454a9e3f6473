//! Reads concepts and data ranges, which have one grammar.

use alcert_checker::Fault;

use super::lex::Token;
use super::parser::Parser;
use super::postfix::{Facet, Mention, Op, Quantifier, Role};
use crate::budget::deep;
use crate::read::directory::Form;
use crate::read::limits::MAX_DEPTH;

const RESTRICTIONS: &[&str] = &["some", "only", "min", "max", "exactly", "value", "self"];

impl<'a> Parser<'a, '_> {
    pub fn union(&mut self, depth: usize) -> Result<(), Fault> {
        self.intersection(depth)?;
        while self.sign('⊔') || self.keyword(&["or"]) {
            self.intersection(depth)?;
            self.ops.push(Op::Apply('⊔'));
        }
        Ok(())
    }

    fn intersection(&mut self, depth: usize) -> Result<(), Fault> {
        self.operand(depth)?;
        while self.sign('⊓') || self.keyword(&["and", "that"]) {
            self.operand(depth)?;
            self.ops.push(Op::Apply('⊓'));
        }
        Ok(())
    }

    fn operand(&mut self, depth: usize) -> Result<(), Fault> {
        if depth > MAX_DEPTH {
            Err(self.document.too_deep(self.tokens[self.at - 1].span.clone()))
        } else if self.sign('(') {
            deep(|| self.union(depth + 1))?;
            self.need(')')
        } else if self.sign('¬') || self.keyword(&["not"]) {
            self.nested(depth).map(|()| self.ops.push(Op::Apply('¬')))
        } else if self.ahead(0, |token| token.among("∃∀≥≤=")) {
            self.in_symbols(depth)
        } else if let Some(length) = self.restricted_role() {
            self.in_words(length, depth)
        } else if self.sign('{') {
            self.enumeration()
        } else {
            self.atom()
        }
    }

    /// The operand of an operator. The two are one level, with or without brackets.
    fn nested(&mut self, depth: usize) -> Result<(), Fault> {
        let depth = depth + usize::from(!self.ahead(0, |token| token.is('(')));
        deep(|| self.operand(depth))
    }

    /// The length of the role that a restriction in words starts with.
    fn restricted_role(&self) -> Option<usize> {
        self.role_before(|token| token.says(RESTRICTIONS))
    }

    /// `∃r.C`, `∀r.C`, `≥2 r.C` and the like.
    fn in_symbols(&mut self, depth: usize) -> Result<(), Fault> {
        let counts = !self.ahead(0, |token| token.among("∃∀"));
        let quantifier = match "∃∀≥≤=".chars().find(|&sign| self.sign(sign)) {
            Some('∃') => Quantifier::AtLeast(1),
            Some('∀') => Quantifier::Only,
            Some('≥') => Quantifier::AtLeast(self.cardinality()?),
            Some('≤') => Quantifier::AtMost(self.cardinality()?),
            _ => Quantifier::Exactly(self.cardinality()?),
        };
        let role = self.role(self.role_before(|token| token.is('.')))?;
        let qualified = !counts || self.ahead(0, |token| token.is('.')) && !self.ends(0);
        if qualified {
            self.need('.')?;
        }
        self.filler(quantifier, role, (qualified, counts), depth)
    }

    /// `r some C`, `r min 2 C`, `r value a`, `r Self` and the like.
    fn in_words(&mut self, length: usize, depth: usize) -> Result<(), Fault> {
        let role = self.role(Some(length))?;
        let counts = self.ahead(0, |token| token.says(&["min", "max", "exactly"]));
        let quantifier = match RESTRICTIONS.iter().copied().find(|&word| self.keyword(&[word])) {
            Some("some") => Quantifier::AtLeast(1),
            Some("only") => Quantifier::Only,
            Some("min") => Quantifier::AtLeast(self.cardinality()?),
            Some("max") => Quantifier::AtMost(self.cardinality()?),
            Some("exactly") => Quantifier::Exactly(self.cardinality()?),
            Some("value") => {
                let one = Op::One(Box::new(self.constant()?));
                self.ops.extend([one, Op::Restrict(Quantifier::AtLeast(1), role)]);
                return Ok(());
            }
            _ => {
                self.ops.push(Op::Itself(role));
                return Ok(());
            }
        };
        let starts = |token: &Token| {
            token.among("(¬∃∀≥≤={⊤⊥") || token.says(&["not"]) || token.is_name() && !token.says(&["that", "haskey"])
        };
        self.filler(quantifier, role, (!counts || self.ahead(0, starts), counts), depth)
    }

    fn filler(&mut self, how: Quantifier, role: Role<'a>, form: (bool, bool), depth: usize) -> Result<(), Fault> {
        let (qualified, counts) = form;
        let exists = !counts && matches!(how, Quantifier::AtLeast(_));
        if exists && self.ahead(0, |token| token.word() == Some("Self")) && self.restricted_role().is_none() {
            let word = self.mention("Self")?;
            self.ops.push(Op::ItselfOrClass(Box::new((role, word))));
            return Ok(());
        } else if qualified {
            self.nested(depth)?;
        } else {
            self.ops.push(Op::Apply('⊤'));
        }
        self.ops.push(Op::Restrict(how, role));
        Ok(())
    }

    /// What follows `{`.
    fn enumeration(&mut self) -> Result<(), Fault> {
        let mut first = true;
        while first || self.sign(',') {
            let one = Op::One(Box::new(self.constant()?));
            self.ops.push(one);
            self.ops.extend((!std::mem::take(&mut first)).then_some(Op::Apply('⊔')));
        }
        self.need('}')
    }

    fn atom(&mut self) -> Result<(), Fault> {
        if let Some(sign) = "⊤⊥".chars().find(|&sign| self.sign(sign)) {
            self.ops.push(Op::Apply(sign));
            return Ok(());
        }
        let mention = self.mention("a concept")?;
        if self.sign('[') {
            return self.facets(mention);
        }
        self.ops.push(match (mention.name.form, &*mention.name.text) {
            (Form::Word, word) if word.eq_ignore_ascii_case("thing") => Op::Constant('⊤', mention),
            (Form::Word, word) if word.eq_ignore_ascii_case("nothing") => Op::Constant('⊥', mention),
            (Form::Prefixed, "owl:Thing") | (Form::Iri, "http://www.w3.org/2002/07/owl#Thing") => Op::Apply('⊤'),
            (Form::Prefixed, "owl:Nothing") | (Form::Iri, "http://www.w3.org/2002/07/owl#Nothing") => Op::Apply('⊥'),
            _ => Op::Class(mention),
        });
        Ok(())
    }

    /// What follows the `[` after a datatype.
    fn facets(&mut self, datatype: Mention<'a>) -> Result<(), Fault> {
        const BOUNDS: [(char, &str); 4] =
            [('≥', "minInclusive"), ('>', "minExclusive"), ('≤', "maxInclusive"), ('<', "maxExclusive")];
        let mut facets = Vec::new();
        while if facets.is_empty() { !self.ahead(0, |token| token.is(']')) } else { self.sign(',') } {
            let facet = match BOUNDS.into_iter().find(|bound| self.sign(bound.0)) {
                Some((_, facet)) => Facet::Bound(facet),
                None => Facet::Named(self.mention("a facet, such as `>=` or `length`")?),
            };
            facets.push((facet, self.value()?.ok_or_else(|| self.expected("a value"))?));
        }
        self.ops.push(Op::Datatype(Box::new((datatype, facets))));
        self.need(']')
    }
}
