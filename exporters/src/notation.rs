//! Terms in symbols, with names for the long ones.
//!
//! A small table of concepts can stand for an exponentially long text. One pass over the table therefore gives a name
//! to the largest parts of any concept that would pass a limit, so that every concept and every definition is short,
//! and nothing is cut. Terms come out as tokens, which each format spells in its own way.

use std::borrow::Cow;

use alcert_checker::data::{
    Axiom, ClassId, Concept, ConceptId, Formula, IndividualId, Name, Printer, RoleId, Vocabulary,
};
use rustc_hash::FxHashMap;

/// A name of the vocabulary.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Named {
    Class(ClassId),
    Role(RoleId),
    Individual(IndividualId),
}

impl Named {
    pub fn of(self, terms: &Vocabulary) -> &Name {
        match self {
            Self::Class(id) => &terms.classes[id.index()],
            Self::Role(id) => &terms.roles[id.name().expect("a role of ALC has a name")],
            Self::Individual(id) => &terms.individuals[id.index()],
        }
    }

    /// The name as `.alc` writes it.
    pub fn quoted(self, terms: &Vocabulary) -> Cow<'_, str> {
        let print = Printer::new(terms).limit(200);
        match self {
            Self::Class(id) => print.class(id),
            Self::Role(id) => print.role(id),
            Self::Individual(id) => print.individual(id),
        }
    }
}

/// A piece of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    Name(Named),
    Symbol(char),
    /// The name given to a long concept, from 1.
    Short(usize),
}

/// Turns terms into tokens, and numbers the long concepts in the order in which they come up.
pub(crate) struct Notation<'a> {
    terms: &'a Vocabulary,
    /// Whether each concept goes by a name.
    long: Vec<bool>,
    numbers: FxHashMap<ConceptId, usize>,
    met: Vec<ConceptId>,
}

impl<'a> Notation<'a> {
    /// No concept will be wider than `limit`, unless its names alone make it so.
    pub fn new(terms: &'a Vocabulary, limit: f32, width: impl Fn(Token) -> f32) -> Self {
        let short = width(Token::Short(99));
        let symbols = |text: &str| text.chars().map(|c| width(Token::Symbol(c))).sum::<f32>();
        let (brackets, operator, quantifier, not) = (symbols("()"), symbols("⊓"), symbols("∃."), symbols("¬"));
        let mut long = vec![false; terms.concepts.len()];
        let mut widths: Vec<f32> = Vec::with_capacity(long.len());
        for &concept in &terms.concepts {
            let own = match concept {
                Concept::Class(class) => width(Token::Name(Named::Class(class))),
                Concept::Top | Concept::Bottom | Concept::Marker | Concept::Not(_) => not,
                Concept::And(..) | Concept::Or(..) => operator,
                Concept::Some(r, _) | Concept::All(r, _) => quantifier + width(Token::Name(Named::Role(r))),
                _ => unreachable!("only ALC comes here"),
            };
            let whole = loop {
                let part = |(place, c): (usize, ConceptId)| match long[c.index()] {
                    true => short,
                    false if bracketed(concept, place, terms[c]) => widths[c.index()] + brackets,
                    false => widths[c.index()],
                };
                let whole = own + concept.parts().enumerate().map(part).sum::<f32>();
                let compound = concept.parts().filter(|&c| !long[c.index()] && terms[c].parts().next().is_some());
                match compound.max_by(|c, d| widths[c.index()].total_cmp(&widths[d.index()])) {
                    Some(widest) if whole > limit => long[widest.index()] = true,
                    _ => break whole,
                }
            };
            widths.push(whole);
        }
        Self { terms, long, numbers: FxHashMap::default(), met: Vec::new() }
    }

    /// For plain text, with a limit in characters.
    pub fn plain(terms: &'a Vocabulary, limit: usize) -> Self {
        Self::new(terms, limit as f32, |token| match token {
            Token::Name(name) => name.of(terms).shown().chars().take(200).count().max(1) as f32,
            Token::Symbol('⊓') | Token::Short(_) => 3.0,
            Token::Symbol(_) => 1.0,
        })
    }

    pub fn concept(&mut self, concept: ConceptId, out: &mut Vec<Token>) {
        if !self.long[concept.index()] {
            return self.spell_out(concept, out);
        }
        let number = *self.numbers.entry(concept).or_insert_with(|| {
            self.met.push(concept);
            self.met.len()
        });
        out.push(Token::Short(number));
    }

    /// The recursion is no deeper than the limit allows a concept to be long.
    fn spell_out(&mut self, id: ConceptId, out: &mut Vec<Token>) {
        let concept = self.terms[id];
        let quantifier =
            |symbol: char, r: RoleId| [Token::Symbol(symbol), Token::Name(Named::Role(r)), Token::Symbol('.')];
        match concept {
            Concept::Top => out.push(Token::Symbol('⊤')),
            Concept::Bottom => out.push(Token::Symbol('⊥')),
            Concept::Marker => out.push(Token::Symbol('★')),
            Concept::Class(class) => out.push(Token::Name(Named::Class(class))),
            Concept::Not(_) => out.push(Token::Symbol('¬')),
            Concept::Some(r, _) => out.extend(quantifier('∃', r)),
            Concept::All(r, _) => out.extend(quantifier('∀', r)),
            Concept::And(..) | Concept::Or(..) => {}
            _ => unreachable!("only ALC comes here"),
        }
        for (place, part) in concept.parts().enumerate() {
            if place == 1 {
                out.push(Token::Symbol(if matches!(concept, Concept::And(..)) { '⊓' } else { '⊔' }));
            }
            let brackets = !self.long[part.index()] && bracketed(concept, place, self.terms[part]);
            out.extend(brackets.then_some(Token::Symbol('(')));
            self.concept(part, out);
            out.extend(brackets.then_some(Token::Symbol(')')));
        }
    }

    pub fn formula(&mut self, formula: Formula) -> Vec<Token> {
        let mut out = Vec::new();
        if let Some(a) = formula.subject() {
            out.extend([Token::Name(Named::Individual(a)), Token::Symbol(':')]);
        }
        self.concept(formula.concept(), &mut out);
        out
    }

    pub fn axiom(&mut self, axiom: &Axiom) -> Vec<Token> {
        let (role, individual) = (|r| Token::Name(Named::Role(r)), |a| Token::Name(Named::Individual(a)));
        let mut out = Vec::new();
        match *axiom {
            Axiom::Sub(c, d) | Axiom::Equiv(c, d) => {
                self.concept(c, &mut out);
                out.push(Token::Symbol(if matches!(axiom, Axiom::Sub(..)) { '⊑' } else { '≡' }));
                self.concept(d, &mut out);
            }
            Axiom::Member(a, c) => out = self.formula(Formula::At(a, c)),
            Axiom::Related(r, a, b) => {
                let [open, comma, close] = ['(', ',', ')'].map(Token::Symbol);
                out.extend([role(r), open, individual(a), comma, individual(b), close]);
            }
            Axiom::SubRole(ref chain, s) => {
                out.extend(chain.iter().flat_map(|&r| [Token::Symbol('∘'), role(r)]).skip(1));
                out.extend([Token::Symbol('⊑'), role(s)]);
            }
            Axiom::EquivRoles(r, s) => out.extend([role(r), Token::Symbol('≡'), role(s)]),
            _ => unreachable!("only ALC comes here"),
        }
        out
    }

    /// The definitions of the first `limit` names that have come up, or that come up in them, and whether that is all.
    pub fn legend(&mut self, limit: usize) -> (Vec<Vec<Token>>, bool) {
        let mut definitions = Vec::new();
        while definitions.len() < self.met.len().min(limit) {
            let mut out = vec![Token::Short(definitions.len() + 1), Token::Symbol('=')];
            self.spell_out(self.met[definitions.len()], &mut out);
            definitions.push(out);
        }
        let whole = definitions.len() == self.met.len();
        (definitions, whole)
    }

    /// The legend as plain text, which ends a piece of output: numbering then starts afresh.
    pub fn finish(&mut self, limit: usize) -> (Vec<String>, bool) {
        let (definitions, whole) = self.legend(limit);
        self.met.clear();
        self.numbers.clear();
        (definitions.iter().map(|tokens| self.text(tokens)).collect(), whole)
    }

    /// Tokens as plain text. A user's name that has a `#` is quoted, so `#1` cannot be taken for one.
    fn text(&self, tokens: &[Token]) -> String {
        let mut text = String::new();
        for &token in tokens {
            match token {
                Token::Name(name) => text.push_str(&name.quoted(self.terms)),
                Token::Short(number) => text.push_str(&format!("#{number}")),
                Token::Symbol(c @ ('⊓' | '⊔' | '⊑' | '≡' | '∘' | '=')) => text.extend([' ', c, ' ']),
                Token::Symbol(',') => text.push_str(", "),
                Token::Symbol(c) => text.push(c),
            }
        }
        text
    }

    pub fn formula_text(&mut self, formula: Formula) -> String {
        let tokens = self.formula(formula);
        self.text(&tokens)
    }

    pub fn axiom_text(&mut self, axiom: &Axiom) -> String {
        let tokens = self.axiom(axiom);
        match axiom {
            Axiom::Member(..) => format!("{} : {}", self.text(&tokens[..1]), self.text(&tokens[2..])),
            Axiom::SubRole(chain, _) if chain.len() > 1 => self.text(&tokens),
            Axiom::SubRole(..) | Axiom::EquivRoles(..) => format!("role {}", self.text(&tokens)),
            _ => self.text(&tokens),
        }
    }
}

/// Whether the part in this place needs brackets. A `⊓` under a `⊔` gets them too, for the reader's sake.
fn bracketed(whole: Concept, place: usize, part: Concept) -> bool {
    match (whole, part) {
        (Concept::And(..), Concept::And(..)) | (Concept::Or(..), Concept::Or(..)) => place == 1,
        (_, part) => matches!(part, Concept::And(..) | Concept::Or(..)),
    }
}
