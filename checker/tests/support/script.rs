//! Certificates from short scripts, so that a test reads like the proof that it is about.
//!
//! ```text
//! given A ⊑ ∃r.B                            an axiom: ⊑, ≡, a:C, r(a,b), role r s ⊑ t, role r ≡ s
//! LAnd on A ⊓ B from 0 | A ⊓ B ⊢ A          a step: the rule as RON writes it, and the sequent
//! model A r>1 a= | B                        a model: each element with its classes, edges and individuals
//! proved A ≡ B by 3 4                       a claim, with its steps
//! refuted A ⊑ B by 0                        a claim, with its model
//! complete 0 | ⊤ 0 1 | A 0 | B 1            completeness: the model (or `-`) and the witnesses
//! terms ¬A, B                               concepts to put in the table
//! ```
//!
//! Beyond ALC:
//!
//! ```text
//! r⁻  U  $p                                 roles: an inverse, the universal role, a data role
//! ≥2 r.A  {a}  {_n}  Self  @r               concepts: `_n` is blank, and `@r` is `via r`
//! {5}  {?0}  [1~5]  [integer]  [Literal]    data ranges: an integer, an unknown, an interval, datatypes
//! given role r # s                          disjoint roles
//! given different a b c
//! given key A for r $p
//! given rule ?0:A & $p(?0,?1) & ?1 < 5 → r(?0,a)      also `=`, `≠`, and for values `==`, `!=`, `≤`; the head may be missing
//! Fewer on ≥3 r.A to ≥2 r.B from 0 | …
//! model r>1 $p>2 | *3 r^ | =5               a pattern of three copies with a loop, and a value
//! model $p>1 | =x                           a value of a datatype that nobody defined
//! paths r: 0 r 1 1 r 1 | s: 0 s 1           the automata of the last model
//! complete 0 | A 1.2 | types | >r 0>1       a witness in model 1; types; the edges that are witnesses of a property
//! ```
//!
//! Lines end at a line break or `;`. Names and concepts are numbered in the order in which they first appear.

use std::collections::HashMap;

use alcert_checker::data::*;

const XSD: &str = "http://www.w3.org/2001/XMLSchema#";

/// The certificate that a script describes. Nothing is checked.
pub fn script(text: &str) -> Certificate {
    let mut reader = Reader::default();
    let lines: Vec<&str> = text.split(['\n', ';']).map(str::trim).filter(|line| !line.is_empty()).collect();
    lines.iter().for_each(|line| reader.line(line));
    let mut c = reader.c;
    c.models.iter_mut().for_each(|model| model.individuals.resize(c.vocabulary.individuals.len(), ElementId(0)));
    c.completeness.iter_mut().for_each(|all| all.classes.resize(c.vocabulary.classes.len(), Vec::new()));
    c
}

/// Puts `levels` concepts round `inner`, and returns the outermost.
pub fn nest(c: &mut Certificate, inner: ConceptId, levels: usize, wrap: fn(ConceptId) -> Concept) -> ConceptId {
    (0..levels).fold(inner, |inner, _| {
        c.vocabulary.concepts.push(wrap(inner));
        ConceptId::new(c.vocabulary.concepts.len() - 1)
    })
}

#[derive(Default)]
struct Reader {
    c: Certificate,
    concepts: HashMap<Concept, ConceptId>,
    names: [HashMap<String, u32>; 3],
}

fn numbers<T>(text: &str, handle: fn(u32) -> T) -> Vec<T> {
    text.split_whitespace().map(|word| handle(word.parse().expect("a number"))).collect()
}

fn integer(text: &str) -> Literal {
    Literal { text: text.to_owned(), datatype: format!("{XSD}integer"), language: None }
}

fn cut<'a>(text: &'a str, separator: &str) -> (&'a str, &'a str) {
    let (before, after) = text.split_once(separator).unwrap_or((text, ""));
    (before.trim(), after.trim())
}

impl Reader {
    fn line(&mut self, line: &str) {
        match cut(line, " ") {
            ("given", axiom) => {
                let axiom = self.axiom(axiom);
                self.c.axioms.push(axiom);
            }
            ("terms", list) => drop(self.side(list)),
            ("model", elements) => self.model(elements),
            ("paths", automata) => self.paths(automata),
            ("complete", witnesses) => self.complete(witnesses),
            (verdict @ ("proved" | "refuted"), rest) => {
                let (axiom, by) = cut(rest, " by");
                let evidence = match verdict {
                    "proved" => Evidence::Proof(numbers(by, StepId)),
                    _ => Evidence::Countermodel(numbers(by, ModelId)[0]),
                };
                let axiom = self.axiom(axiom);
                self.c.claims.push(Claim { axiom, evidence });
            }
            _ => self.step(line),
        }
    }

    fn step(&mut self, line: &str) {
        let (head, sequent) = cut(line, "|");
        let ((head, from), (left, right)) = (cut(head, " from "), cut(sequent, "⊢"));
        let (rule, on) = cut(head, " on ");
        let (on, target) = cut(on, " to ");
        let rule =
            if rule == "Fewer" { Rule::Fewer(self.concept(target)) } else { ron::from_str(rule).expect("a rule") };
        let (on, left, right) = (self.side(on).pop(), self.side(left), self.side(right));
        self.c.steps.push(Step { rule, on, from: numbers(from, StepId), left, right });
    }

    fn model(&mut self, elements: &str) {
        let mut model = Model::default();
        for (index, facts) in elements.split('|').enumerate() {
            let mut element = Element::default();
            for fact in facts.split_whitespace() {
                if let Some((role, target)) = fact.split_once('>') {
                    element.edges.push((self.role(role), numbers(target, ElementId)[0]));
                } else if let Some(copies) = fact.strip_prefix('*') {
                    element.copies = numbers(copies, |n| n)[0];
                } else if let Some(role) = fact.strip_suffix('^') {
                    element.loops.push(self.role(role));
                } else if let Some(value) = fact.strip_prefix('=') {
                    let mut literal = integer(value);
                    if value.starts_with(char::is_alphabetic) {
                        literal.datatype = "urn:undefined".to_owned();
                    }
                    element.value = Some(self.range(Range::Value(literal)));
                } else if let Some(name) = fact.strip_suffix('=') {
                    let a = self.individual(name).index();
                    model.individuals.resize(model.individuals.len().max(a + 1), ElementId(0));
                    model.individuals[a] = ElementId::new(index);
                } else {
                    element.classes.push(self.class(fact));
                }
            }
            element.classes.sort();
            element.edges.sort();
            element.loops.sort();
            model.elements.push(element);
        }
        self.c.models.push(model);
    }

    fn complete(&mut self, text: &str) {
        let (model, lists) = cut(text, "|");
        let (mut all, model) = (Completeness::default(), ModelId(model.parse().unwrap_or(0)));
        let witness = |word: &str| match numbers(&word.replace('.', " "), |n| n)[..] {
            [model, x] => (ModelId(model), ElementId(x)),
            ref x => (model, ElementId(x[0])),
        };
        let placed = |list: &str| list.split_whitespace().map(witness).collect();
        for (class, witnesses) in lists.split('|').map(|list| cut(list.trim(), " ")) {
            if class == "⊤" {
                all.top = placed(witnesses);
            } else if class == "types" {
                all.types = true;
            } else if let Some(role) = class.strip_prefix('>') {
                let pair = |word| (witness(cut(word, ">").0), numbers(cut(word, ">").1, ElementId)[0]);
                let properties = all.properties.get_or_insert_default();
                properties.push((self.role(role), witnesses.split_whitespace().map(pair).collect()));
                properties.sort();
            } else if !class.is_empty() {
                let class = self.class(class).index();
                all.classes.resize(all.classes.len().max(class + 1), Vec::new());
                all.classes[class] = placed(witnesses);
            }
        }
        self.c.completeness = Some(all);
    }

    fn paths(&mut self, text: &str) {
        let mut all = Vec::new();
        for (role, moves) in text.split('|').filter(|it| !it.is_empty()).map(|it| cut(it, ":")) {
            let (words, state) = (Vec::from_iter(moves.split_whitespace()), |word: &str| numbers(word, |n| n)[0]);
            let mut moves = Vec::from_iter(words.chunks(3).map(|it| (state(it[0]), self.role(it[1]), state(it[2]))));
            moves.sort();
            all.push(Paths { role: self.role(role), moves });
        }
        all.sort_by_key(|paths| paths.role);
        self.c.models.last_mut().expect("a model").paths = Some(all);
    }

    fn atom(&mut self, text: &str) -> Atom {
        let comparisons = [Comparison::Equal, Comparison::Unequal, Comparison::Less, Comparison::LessOrEqual];
        for (position, symbol) in ["==", "!=", "<", "≤", "=", "≠"].into_iter().enumerate() {
            let Some((x, y)) = text.split_once(symbol) else { continue };
            let (x, y) = (self.argument(x), self.argument(y));
            return match comparisons.get(position) {
                Some(&how) => Atom::Compare(how, x, y),
                None if symbol == "=" => Atom::Same(x, y),
                None => Atom::Different(x, y),
            };
        }
        if let Some((x, c)) = text.split_once(':') {
            return Atom::Member(self.argument(x), self.concept(c));
        }
        let (role, pair) = cut(text.trim().trim_end_matches(')'), "(");
        Atom::Related(self.role(role), self.argument(cut(pair, ",").0), self.argument(cut(pair, ",").1))
    }

    fn argument(&mut self, text: &str) -> Argument {
        match text.trim().strip_prefix('?') {
            Some(number) => Argument::Variable(numbers(number, |n| n)[0]),
            None if text.trim().parse::<i64>().is_ok() => {
                Argument::Value(self.range(Range::Value(integer(text.trim()))))
            }
            None => Argument::Individual(self.individual(text)),
        }
    }

    fn axiom(&mut self, text: &str) -> Axiom {
        match cut(text, " ") {
            ("role", roles) if roles.contains('#') => {
                Axiom::DisjointRoles(self.role(cut(roles, "#").0), self.role(cut(roles, "#").1))
            }
            ("different", names) => {
                let mut all = Vec::from_iter(names.split_whitespace().map(|name| self.individual(name)));
                all.sort();
                Axiom::Different(all)
            }
            ("key", key) => {
                let (concept, roles) = cut(key, " for");
                Axiom::Key(self.concept(concept), roles.split_whitespace().map(|role| self.role(role)).collect())
            }
            ("rule", rule) => {
                let (body, head) = cut(rule, "→");
                let body = body.split('&').filter(|atom| !atom.is_empty()).map(|atom| self.atom(atom)).collect();
                Axiom::Rule(Box::new(SafeRule { body, head: (!head.is_empty()).then(|| self.atom(head)) }))
            }
            _ => self.plain_axiom(text),
        }
    }

    fn plain_axiom(&mut self, text: &str) -> Axiom {
        match (text.strip_prefix("role "), text.split_once('⊑'), text.split_once('≡'), text.split_once(':')) {
            (Some(roles), Some(_), ..) => {
                let (chain, s) = cut(roles, "⊑");
                Axiom::SubRole(chain.split_whitespace().map(|r| self.role(r)).collect(), self.role(s))
            }
            (Some(roles), ..) => Axiom::EquivRoles(self.role(cut(roles, "≡").0), self.role(cut(roles, "≡").1)),
            (_, Some((c, d)), ..) => Axiom::Sub(self.concept(c), self.concept(d)),
            (_, _, Some((c, d)), _) => Axiom::Equiv(self.concept(c), self.concept(d)),
            (.., Some((a, c))) => Axiom::Member(self.individual(a), self.concept(c)),
            _ => {
                let (role, pair) = cut(text.trim_end_matches(')'), "(");
                Axiom::Related(self.role(role), self.individual(cut(pair, ",").0), self.individual(cut(pair, ",").1))
            }
        }
    }

    fn side(&mut self, text: &str) -> Vec<Formula> {
        let formula = |text: &str| match text.split_once(':') {
            Some((a, c)) => Formula::At(self.individual(a), self.concept(c)),
            None => Formula::Is(self.concept(text)),
        };
        let mut side: Vec<Formula> = text.split(',').filter(|text| !text.trim().is_empty()).map(formula).collect();
        side.sort();
        side
    }

    /// `⊓` and `⊔` bind alike here, and group to the left.
    fn concept(&mut self, text: &str) -> ConceptId {
        let text = text.replace(' ', "");
        let (concept, rest) = self.operands(&text);
        assert_eq!(rest, "", "in {text}");
        concept
    }

    fn operands<'a>(&mut self, text: &'a str) -> (ConceptId, &'a str) {
        let (mut c, mut rest) = self.operand(text);
        while let Some(after) = rest.strip_prefix(['⊓', '⊔']) {
            let (d, after) = self.operand(after);
            c = self.intern(if rest.starts_with('⊓') { Concept::And(c, d) } else { Concept::Or(c, d) });
            rest = after;
        }
        (c, rest)
    }

    fn operand<'a>(&mut self, text: &'a str) -> (ConceptId, &'a str) {
        let first = text.chars().next().expect("a concept");
        let after = &text[first.len_utf8()..];
        let (concept, rest) = match first {
            '⊤' => (Concept::Top, after),
            '⊥' => (Concept::Bottom, after),
            '★' => (Concept::Marker, after),
            '(' => {
                let (c, rest) = self.operands(after);
                return (c, rest.strip_prefix(')').expect("a closing bracket"));
            }
            '¬' => {
                let (c, rest) = self.operand(after);
                (Concept::Not(c), rest)
            }
            '∃' | '∀' => {
                let (role, filler) = cut(after, ".");
                let (role, (c, rest)) = (self.role(role), self.operand(filler));
                (if first == '∃' { Concept::Some(role, c) } else { Concept::All(role, c) }, rest)
            }
            '≥' => {
                let (number, after) = after.split_at(after.find(|c: char| !c.is_ascii_digit()).expect("a role"));
                let (role, filler) = cut(after, ".");
                let (role, (c, rest)) = (self.role(role), self.operand(filler));
                (Concept::at_least(numbers(number, |n| n)[0], role, c), rest)
            }
            '@' => {
                let (role, rest) = after.split_at(after.find(['⊓', '⊔', ')']).unwrap_or(after.len()));
                (Concept::Via(self.role(role)), rest)
            }
            '{' => {
                let (name, rest) = cut(after, "}");
                let concept = match self.argument(name) {
                    Argument::Individual(a) => Concept::One(a),
                    Argument::Value(range) => Concept::Data(range),
                    Argument::Variable(number) => Concept::Data(self.range(Range::Any(number))),
                };
                (concept, rest)
            }
            '[' => {
                let (name, rest) = cut(after, "]");
                let range = match name.split_once('~') {
                    Some((low, high)) => {
                        let facet = |name: &str, bound| (format!("{XSD}{name}Inclusive"), integer(bound));
                        Range::Datatype(format!("{XSD}integer"), vec![facet("min", low), facet("max", high)])
                    }
                    None if name == "Literal" => Range::Datatype(RDFS_LITERAL.to_owned(), Vec::new()),
                    None => Range::Datatype(format!("{XSD}{name}"), Vec::new()),
                };
                (Concept::Data(self.range(range)), rest)
            }
            _ => {
                let (name, rest) = text.split_at(text.find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len()));
                (if name == "Self" { Concept::Itself } else { Concept::Class(self.class(name)) }, rest)
            }
        };
        (self.intern(concept), rest)
    }

    fn intern(&mut self, concept: Concept) -> ConceptId {
        let table = &mut self.c.vocabulary.concepts;
        *self.concepts.entry(concept).or_insert_with(|| {
            table.push(concept);
            ConceptId::new(table.len() - 1)
        })
    }

    fn class(&mut self, name: &str) -> ClassId {
        ClassId(row(&mut self.names[0], &mut self.c.vocabulary.classes, name))
    }

    fn role(&mut self, name: &str) -> RoleId {
        let mut row = |name| row(&mut self.names[1], &mut self.c.vocabulary.roles, name) as usize;
        match (name.strip_suffix('⁻'), name.strip_prefix('$')) {
            (Some(role), _) => self.role(role).inverse(),
            (_, Some(name)) => Role::Data(row(name)).into(),
            _ if name == "U" => RoleId::UNIVERSAL,
            _ => RoleId::new(row(name)),
        }
    }

    fn range(&mut self, range: Range) -> RangeId {
        let table = &mut self.c.vocabulary.ranges;
        RangeId::new(table.iter().position(|known| *known == range).unwrap_or_else(|| {
            table.push(range);
            table.len() - 1
        }))
    }

    fn individual(&mut self, name: &str) -> IndividualId {
        let name = name.trim().strip_prefix('_').map_or(name.to_owned(), |blank| format!("_:{blank}"));
        IndividualId(row(&mut self.names[2], &mut self.c.vocabulary.individuals, &name))
    }
}

fn row(rows: &mut HashMap<String, u32>, table: &mut Vec<Name>, name: &str) -> u32 {
    *rows.entry(name.trim().to_owned()).or_insert_with(|| {
        table.push(Name { id: name.trim().to_owned(), label: None });
        table.len() as u32 - 1
    })
}
