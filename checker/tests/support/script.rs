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
//! Lines end at a line break or `;`. Names and concepts are numbered in the order in which they first appear.

use std::collections::HashMap;

use alcert_checker::data::*;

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
        let rule = ron::from_str(rule).expect("a rule");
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
            model.elements.push(element);
        }
        self.c.models.push(model);
    }

    fn complete(&mut self, text: &str) {
        let (model, lists) = cut(text, "|");
        let (mut all, model) = (Completeness::default(), ModelId(model.parse().unwrap_or(0)));
        let placed = |list| numbers(list, ElementId).into_iter().map(|x| (model, x)).collect();
        for (class, witnesses) in lists.split('|').map(|list| cut(list.trim(), " ")) {
            if class == "⊤" {
                all.top = placed(witnesses);
            } else if !class.is_empty() {
                let class = self.class(class).index();
                all.classes.resize(all.classes.len().max(class + 1), Vec::new());
                all.classes[class] = placed(witnesses);
            }
        }
        self.c.completeness = Some(all);
    }

    fn axiom(&mut self, text: &str) -> Axiom {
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
            _ => {
                let (name, rest) = text.split_at(text.find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len()));
                (Concept::Class(self.class(name)), rest)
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
        RoleId::new(row(&mut self.names[1], &mut self.c.vocabulary.roles, name) as usize)
    }

    fn individual(&mut self, name: &str) -> IndividualId {
        IndividualId(row(&mut self.names[2], &mut self.c.vocabulary.individuals, name))
    }
}

fn row(rows: &mut HashMap<String, u32>, table: &mut Vec<Name>, name: &str) -> u32 {
    *rows.entry(name.trim().to_owned()).or_insert_with(|| {
        table.push(Name { id: name.trim().to_owned(), label: None });
        table.len() as u32 - 1
    })
}
