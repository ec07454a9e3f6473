//! Terms in symbols, with names for the long ones.
//!
//! A small table of concepts can stand for an exponentially long text. One pass over the table therefore gives a name
//! to the largest parts of any concept that would pass a limit, so that every concept and every definition is short,
//! and nothing is cut. Terms come out as tokens, which each format spells in its own way.

use std::borrow::Cow;

use alcert_checker::data::{
    Argument, Atom, Axiom, ClassId, Comparison, Concept, ConceptId, Formula, IndividualId, Printer, Range, RangeId,
    Role, RoleId, Vocabulary,
};
use rustc_hash::FxHashMap;

use self::Token::{Symbol, Word};

/// A user's text: a name of the vocabulary, or data.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Named {
    Class(ClassId),
    /// A row of the table of role names.
    Role(usize),
    Individual(IndividualId),
    Range(RangeId),
    /// The one value of a range.
    Value(RangeId),
}

impl Named {
    /// The text for people to read, with no quotes round a name.
    pub fn shown(self, terms: &Vocabulary) -> Cow<'_, str> {
        match self {
            Self::Class(id) => terms.classes[id.index()].shown().into(),
            Self::Role(row) => terms.roles[row].shown().into(),
            Self::Individual(id) => terms.individuals[id.index()].shown().into(),
            Self::Range(_) | Self::Value(_) => self.quoted(terms),
        }
    }

    /// The text as `.alc` writes it.
    pub fn quoted(self, terms: &Vocabulary) -> Cow<'_, str> {
        let print = Printer::new(terms).limit(200);
        match self {
            Self::Class(id) => print.class(id),
            Self::Role(row) => print.role(RoleId::new(row)),
            Self::Individual(id) => print.individual(id),
            Self::Range(id) => print.range(id).into(),
            Self::Value(id) => match &terms.ranges[id.index()] {
                Range::Value(literal) => print.literal(literal).into(),
                Range::Datatype(..) | Range::Any(_) => print.range(id).into(),
            },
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
    /// A keyword, with any spaces round it.
    Word(&'static str),
    /// The number of a counting restriction.
    Count(u32),
    /// A letter with a subscript, such as a variable.
    Indexed(char, usize),
}

/// Turns terms into tokens, and numbers the long concepts in the order in which they come up.
pub(crate) struct Notation<'a> {
    terms: &'a Vocabulary,
    /// Whether terms are written as `.alc` has them, and not as a paper would.
    plain: bool,
    /// Whether each concept goes by a name.
    long: Vec<bool>,
    /// Whether each concept is a data range.
    of_values: Vec<bool>,
    numbers: FxHashMap<ConceptId, usize>,
    met: Vec<ConceptId>,
}

impl<'a> Notation<'a> {
    /// For a figure. No concept will be wider than the limit for its row, unless its names alone make it so.
    pub fn new(terms: &'a Vocabulary, limit: impl Fn(usize) -> f32, width: impl Fn(Token) -> f32) -> Self {
        Self::measured(terms, false, limit, width)
    }

    /// For plain text, with a limit in characters.
    pub fn plain(terms: &'a Vocabulary, limit: usize) -> Self {
        Self::measured(
            terms,
            true,
            |_| limit as f32,
            |token| match token {
                Token::Name(name) => name.shown(terms).chars().take(200).count().max(1) as f32,
                Symbol('⊓') | Token::Short(_) | Token::Count(_) | Token::Indexed(..) => 3.0,
                Symbol(_) => 1.0,
                Word(word) => word.len() as f32,
            },
        )
    }

    fn measured(
        terms: &'a Vocabulary,
        plain: bool,
        limit: impl Fn(usize) -> f32,
        width: impl Fn(Token) -> f32,
    ) -> Self {
        let short = width(Token::Short(99));
        let symbols = |text: &str| text.chars().map(|c| width(Symbol(c))).sum::<f32>();
        let (brackets, operator, not) = (symbols("()"), symbols("⊓"), symbols("¬"));
        let (long, of_values) = (vec![false; terms.concepts.len()], Vec::with_capacity(terms.concepts.len()));
        let mut it = Self { terms, plain, long, of_values, numbers: FxHashMap::default(), met: Vec::new() };
        let (mut widths, mut opening) = (Vec::<f32>::with_capacity(terms.concepts.len()), Vec::new());
        for &concept in &terms.concepts {
            it.of_values.push(match concept {
                Concept::Not(c) | Concept::And(c, _) | Concept::Or(c, _) => it.of_values[c.index()],
                Concept::Via(r) => r.is_data(),
                other => matches!(other, Concept::Data(_)),
            });
            opening.clear();
            it.open(concept, &mut opening);
            let own = match concept {
                Concept::Top | Concept::Bottom | Concept::Marker => not,
                Concept::And(..) | Concept::Or(..) => operator,
                _ => opening.iter().map(|&token| width(token)).sum(),
            };
            let whole = loop {
                let part = |(place, c): (usize, ConceptId)| match it.long[c.index()] {
                    true => short,
                    false if bracketed(concept, place, terms[c]) => widths[c.index()] + brackets,
                    false => widths[c.index()],
                };
                let whole = own + concept.parts().enumerate().map(part).sum::<f32>();
                let compound = concept.parts().filter(|&c| !it.long[c.index()] && terms[c].parts().next().is_some());
                match compound.max_by(|c, d| widths[c.index()].total_cmp(&widths[d.index()])) {
                    Some(widest) if whole > limit(widths.len()) => it.long[widest.index()] = true,
                    _ => break whole,
                }
            };
            widths.push(whole);
        }
        it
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
        let mut concept = self.terms[id];
        if let Concept::Not(many) = concept
            && let Concept::AtLeast(n, r, c) = self.terms[many]
            && !self.long[many.index()]
        {
            concept = self.terms[many];
            out.extend([Symbol('≤'), Token::Count(n.saturating_sub(1))]);
            self.restriction(r, c, out);
        } else {
            self.open(concept, out);
        }
        for (place, part) in concept.parts().enumerate() {
            if place == 1 {
                out.push(Symbol(if matches!(concept, Concept::And(..)) { '⊓' } else { '⊔' }));
            }
            let brackets = !self.long[part.index()] && bracketed(concept, place, self.terms[part]);
            out.extend(brackets.then_some(Symbol('(')));
            self.concept(part, out);
            out.extend(brackets.then_some(Symbol(')')));
        }
    }

    /// What comes before the concept's first part.
    fn open(&self, concept: Concept, out: &mut Vec<Token>) {
        match concept {
            Concept::Top => out.push(Symbol('⊤')),
            Concept::Bottom => out.push(Symbol('⊥')),
            Concept::Marker => out.push(Symbol('★')),
            Concept::Class(class) => out.push(Token::Name(Named::Class(class))),
            Concept::Not(_) => out.push(Symbol('¬')),
            Concept::And(..) | Concept::Or(..) => {}
            Concept::Some(r, c) | Concept::All(r, c) => {
                out.push(Symbol(if matches!(concept, Concept::Some(..)) { '∃' } else { '∀' }));
                self.restriction(r, c, out);
            }
            Concept::AtLeast(n, r, c) => {
                out.extend([Symbol('≥'), Token::Count(n)]);
                self.restriction(r, c, out);
            }
            Concept::One(a) => out.extend([Symbol('{'), individual(a), Symbol('}')]),
            Concept::Itself => out.push(Word("Self")),
            Concept::Via(r) => {
                out.extend(if self.plain { [Symbol('('), Word("via ")] } else { [Word("via"), Symbol('(')] });
                self.role(r, out);
                out.push(Symbol(')'));
            }
            Concept::Data(range) => out.push(Token::Name(Named::Range(range))),
        }
    }

    fn restriction(&self, role: RoleId, filler: ConceptId, out: &mut Vec<Token>) {
        match self.plain && role == RoleId::UNIVERSAL && self.of_values[filler.index()] {
            true => out.push(Word("owl:topDataProperty")),
            false => self.role(role, out),
        }
        out.push(Symbol('.'));
    }

    pub fn role(&self, role: RoleId, out: &mut Vec<Token>) {
        match role.kind() {
            Role::Universal => out.push(Word(if self.plain { "owl:topObjectProperty" } else { "U" })),
            Role::Named(row) | Role::Data(row) => out.push(Token::Name(Named::Role(row))),
            Role::Inverse(row) => out.extend([Token::Name(Named::Role(row)), Symbol('⁻')]),
        }
    }

    /// Roles with a symbol between them, where no filler shows their sort.
    fn roles(&self, roles: &[RoleId], between: char, out: &mut Vec<Token>) {
        for (at, &role) in roles.iter().enumerate() {
            out.extend((at > 0).then_some(Symbol(between)));
            out.extend((self.plain && role.is_data()).then_some(Word("data ")));
            self.role(role, out);
        }
    }

    pub fn formula(&mut self, formula: Formula) -> Vec<Token> {
        let mut out = Vec::new();
        if let Some(a) = formula.subject() {
            out.extend([individual(a), Symbol(':')]);
        }
        self.concept(formula.concept(), &mut out);
        out
    }

    pub fn axiom(&mut self, axiom: &Axiom) -> Vec<Token> {
        let mut out = Vec::new();
        let applied = |word, roles: &[RoleId]| {
            let mut out = vec![Word(word), Symbol('(')];
            self.roles(roles, ',', &mut out);
            [out, vec![Symbol(')')]].concat()
        };
        if let Some((word, role)) = Printer::new(self.terms).characteristic(axiom) {
            return applied(word, &[role]);
        }
        match *axiom {
            Axiom::Sub(c, d) | Axiom::Equiv(c, d) => {
                self.concept(c, &mut out);
                out.push(Symbol(if matches!(axiom, Axiom::Sub(..)) { '⊑' } else { '≡' }));
                self.concept(d, &mut out);
            }
            Axiom::Member(a, c) => match self.terms[c] {
                Concept::One(b) => out.extend([individual(a), Symbol('='), individual(b)]),
                _ => out = self.formula(Formula::At(a, c)),
            },
            Axiom::Related(r, a, b) => {
                self.atom(Atom::Related(r, Argument::Individual(a), Argument::Individual(b)), &mut out);
            }
            Axiom::SubRole(ref chain, s) => {
                self.roles(chain, '∘', &mut out);
                out.push(Symbol('⊑'));
                self.role(s, &mut out);
            }
            Axiom::EquivRoles(r, s) => self.roles(&[r, s], '≡', &mut out),
            Axiom::DisjointRoles(r, s) => out = applied("Disjoint", &[r, s]),
            Axiom::Different(ref all) => match all[..] {
                [a, b] => out.extend([individual(a), Symbol('≠'), individual(b)]),
                _ => {
                    out.push(Word("Different "));
                    out.extend(all.iter().flat_map(|&a| [Symbol(','), individual(a)]).skip(1));
                }
            },
            Axiom::Key(c, ref roles) => {
                self.concept(c, &mut out);
                out.push(Word(" HasKey "));
                self.roles(roles, ',', &mut out);
                out.extend([Symbol('('), Symbol(')')].into_iter().filter(|_| roles.is_empty()));
            }
            Axiom::Rule(ref rule) => {
                out.extend(self.plain.then_some(Word("Rule: ")));
                for (at, &atom) in rule.body.iter().enumerate() {
                    out.extend((at > 0).then_some(Symbol(',')));
                    self.atom(atom, &mut out);
                }
                out.push(Symbol('⟶'));
                match rule.head {
                    Some(atom) => self.atom(atom, &mut out),
                    None => out.push(Symbol('⊥')),
                }
            }
        }
        out
    }

    fn atom(&mut self, atom: Atom, out: &mut Vec<Token>) {
        let it = |argument| match argument {
            Argument::Variable(number) => Token::Indexed('x', number as usize),
            Argument::Individual(a) => individual(a),
            Argument::Value(range) => Token::Name(Named::Value(range)),
        };
        let (x, symbol, y) = match atom {
            Atom::Member(x, c) => {
                let brackets = !self.long[c.index()] && self.terms[c].parts().next().is_some();
                out.extend(brackets.then_some(Symbol('(')));
                self.concept(c, out);
                out.extend(brackets.then_some(Symbol(')')));
                return out.extend([Symbol('('), it(x), Symbol(')')]);
            }
            Atom::Related(r, x, y) => {
                self.roles(&[r], ',', out);
                return out.extend([Symbol('('), it(x), Symbol(','), it(y), Symbol(')')]);
            }
            Atom::Same(x, y) | Atom::Compare(Comparison::Equal, x, y) => (x, '=', y),
            Atom::Different(x, y) | Atom::Compare(Comparison::Unequal, x, y) => (x, '≠', y),
            Atom::Compare(Comparison::Less, x, y) => (x, '<', y),
            Atom::Compare(Comparison::LessOrEqual, x, y) => (x, '⩽', y),
        };
        out.extend([it(x), Symbol(symbol), it(y)]);
    }

    /// The definitions of the first `limit` names that have come up, or that come up in them, and whether that is all.
    pub fn legend(&mut self, limit: usize) -> (Vec<Vec<Token>>, bool) {
        let mut definitions = Vec::new();
        while definitions.len() < self.met.len().min(limit) {
            let mut out = vec![Token::Short(definitions.len() + 1), Symbol('=')];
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
                Token::Name(name @ Named::Individual(_)) if text.ends_with('{') => {
                    let name = name.quoted(self.terms);
                    let is_literal = name.starts_with(|c: char| c.is_ascii_digit())
                        || ["true", "false"].iter().any(|it| name.eq_ignore_ascii_case(it));
                    text.extend(if is_literal { ["'", &name, "'"] } else { ["", &name, ""] });
                }
                Token::Name(name) => text.push_str(&name.quoted(self.terms)),
                Token::Short(number) => text.push_str(&format!("#{number}")),
                Token::Count(number) => text.push_str(&format!("{number} ")),
                Token::Indexed(letter, number) => text.push_str(&format!("?{letter}{number}")),
                Word(word) => text.push_str(word),
                Symbol(c @ ('⊓' | '⊔' | '⊑' | '≡' | '∘' | '=' | '≠' | '<')) => text.extend([' ', c, ' ']),
                Symbol('⩽') => text.push_str(" <= "),
                Symbol('⟶') => text.push_str(" → "),
                Symbol(',') => text.push_str(", "),
                Symbol(c) => text.push(c),
            }
        }
        text
    }

    pub fn formula_text(&mut self, formula: Formula) -> String {
        let tokens = self.formula(formula);
        self.text(&tokens)
    }

    pub fn axiom_text(&mut self, axiom: &Axiom) -> String {
        let print = Printer::new(self.terms).limit(200);
        let of_two_roles = matches!(axiom, Axiom::EquivRoles(..) | Axiom::DisjointRoles(..))
            || matches!(axiom, Axiom::SubRole(chain, _) if chain.len() == 1);
        if of_two_roles || print.characteristic(axiom).is_some() {
            return print.axiom(axiom);
        }
        match &self.axiom(axiom)[..] {
            [a, Symbol(':'), concept @ ..] => format!("{} : {}", self.text(&[*a]), self.text(concept)),
            tokens => self.text(tokens),
        }
    }
}

fn individual(a: IndividualId) -> Token {
    Token::Name(Named::Individual(a))
}

/// Whether the part in this place needs brackets. A `⊓` under a `⊔` gets them too, for the reader's sake.
fn bracketed(whole: Concept, place: usize, part: Concept) -> bool {
    match (whole, part) {
        (Concept::And(..), Concept::And(..)) | (Concept::Or(..), Concept::Or(..)) => place == 1,
        (_, part) => matches!(part, Concept::And(..) | Concept::Or(..)),
    }
}
