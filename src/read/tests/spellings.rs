//! Whatever is written as `.alc` reads back, over names that look like syntax and that the tables share.

use std::collections::BTreeSet;

use alcert_checker::data::{
    Argument, Atom, Axiom, ClassId, Comparison, Concept, ConceptId, IndividualId, KEYWORDS, Literal, Name, Range,
    RangeId, Role,
};
use quickcheck::{Arbitrary, Gen, QuickCheck};

use super::{described, meaning};
use crate::read::directory::{Table, composed};
use crate::read::meaning::classes::{self, Property};
use crate::read::meaning::properties::{self, Characteristic};
use crate::read::meaning::rules::{Draft, Place};
use crate::read::meaning::values::{self, LANG_STRING, XSD};
use crate::read::ontology::{Ontology, ReadOptions};
use crate::write;

fn name(g: &mut Gen) -> String {
    let pieces = [
        "A",
        "r",
        "o",
        "domain",
        "Types",
        "_",
        "-",
        "'",
        "\\",
        "\"",
        " ",
        ":",
        "://",
        "#",
        "?",
        "(",
        ".",
        "<",
        ">",
        "=",
        "⊑",
        "é",
        "\n",
        "\u{a0}",
        "\u{202e}",
        "1",
        "{",
        "$",
        "owl:Thing",
        "Prefix",
        "u{41}",
        "Self",
        "data",
        "inverse",
        "value",
        "min",
        "true",
        "Functional",
        "Rule",
        "HasKey",
        "SameAs",
        "xsd:int",
    ];
    let piece = |g: &mut Gen| match u8::arbitrary(g) % 8 {
        0 => (*g.choose(&KEYWORDS).unwrap()).to_owned(),
        1 => char::arbitrary(g).to_string(),
        _ => (*g.choose(&pieces).unwrap()).to_owned(),
    };
    composed(&String::from_iter((0..*g.choose(&[0, 1, 1, 1, 2, 3]).unwrap()).map(|_| piece(g)))).into_owned()
}

struct Maker<'a> {
    ontology: Ontology,
    g: &'a mut Gen,
}

impl Maker<'_> {
    fn below(&mut self, bound: usize) -> usize {
        usize::from(u8::arbitrary(self.g)) % bound
    }

    fn row(&mut self) -> usize {
        self.below(self.ontology.terms.vocabulary.classes.len())
    }

    fn individual(&mut self) -> IndividualId {
        IndividualId::new(self.row())
    }

    fn property(&mut self, data: bool) -> Property {
        let row = self.row();
        self.ontology.directory.note_sort(row, data);
        let role = match self.below(8) {
            _ if data => Role::Data(row),
            0 => Role::Universal,
            1 | 2 => Role::Inverse(row),
            _ => Role::Named(row),
        };
        Property { role: Some(role.into()), data }
    }

    fn value(&mut self) -> RangeId {
        let typed = [("-3", "integer"), ("+3", "integer"), ("1.50", "decimal"), ("1e3", "double"), ("true", "boolean")];
        let (text, datatype) = *self.g.choose(&typed).unwrap();
        let string = *self.g.choose(&["", "a \"b\\ #", "e\u{301}\n", "18"]).unwrap();
        let (text, datatype, language) = match self.below(4) {
            0 => (string, format!("{XSD}string"), None),
            1 => (string, LANG_STRING.to_owned(), Some("en-gb".to_owned())),
            _ => (text, format!("{XSD}{datatype}"), None),
        };
        self.ontology.terms.range(Range::Value(Literal { text: text.to_owned(), datatype, language }))
    }

    fn range(&mut self, depth: usize) -> ConceptId {
        let bound = |facet: &str, text: &str| {
            (
                format!("{XSD}{facet}"),
                Literal { text: text.to_owned(), datatype: format!("{XSD}integer"), language: None },
            )
        };
        let (iri, facets) = match self.below(if depth == 0 { 5 } else { 7 }) {
            0 => (format!("{XSD}int"), vec![bound("minExclusive", "-1"), bound("maxExclusive", "5")]),
            1 => (format!("{XSD}string"), vec![bound("length", "3")]),
            2 => ("http://e.org/own".to_owned(), Vec::new()),
            3 => return self.ontology.terms.any_value(),
            choice => {
                let concept = match choice {
                    4 => Concept::Data(self.value()),
                    5 => Concept::Not(self.range(depth - 1)),
                    _ => Concept::Or(self.range(depth - 1), self.range(depth - 1)),
                };
                return self.ontology.terms.intern(concept);
            }
        };
        values::datatype(&mut self.ontology.terms, &values::Definitions::default(), &iri, facets).unwrap()
    }

    fn concept(&mut self, depth: usize) -> ConceptId {
        let concept = match self.below(if depth == 0 { 7 } else { 13 }) {
            0 => *self.g.choose(&[Concept::Top, Concept::Bottom]).unwrap(),
            1..5 => Concept::Class(ClassId::new(self.row())),
            5 => Concept::One(self.individual()),
            6 => return self.property(false).itself(&mut self.ontology.terms),
            7 => Concept::Not(self.concept(depth - 1)),
            8 => Concept::And(self.concept(depth - 1), self.concept(depth - 1)),
            9 => Concept::Or(self.concept(depth - 1), self.concept(depth - 1)),
            choice => {
                let (r, n) = (self.property(choice == 10), self.below(4) as u32);
                let c = if r.data { self.range(depth - 1) } else { self.concept(depth - 1) };
                let terms = &mut self.ontology.terms;
                return if n == 0 {
                    r.only(terms, c)
                } else if n < 3 {
                    r.at_least(terms, n, c)
                } else {
                    r.at_most(terms, 1, c)
                };
            }
        };
        self.ontology.terms.intern(concept)
    }

    fn rule(&mut self) -> Option<Axiom> {
        let (mut draft, mut rules) = (Draft::default(), Vec::new());
        let [x, y, v, w] = [0, 1, 2, 3].map(Argument::Variable);
        for _ in 0..self.below(4) {
            let (r, p, a) = (self.property(false), self.property(true), Argument::Individual(self.individual()));
            let atoms = [
                Atom::Member(x, self.concept(1)),
                Atom::Different(y, a),
                Atom::Same(a, x),
                Atom::Compare(Comparison::Less, v, w),
                Atom::Compare(Comparison::Equal, v, Argument::Value(self.value())),
            ];
            draft.add(Place::Body, *self.g.choose(&atoms).unwrap());
            for (r, ends) in [(r, [x, y]), (p, [x, v]), (p, [a, w])] {
                draft.relate(&mut self.ontology.terms, Place::Body, r, ends).unwrap();
            }
        }
        if bool::arbitrary(self.g) {
            draft.add(Place::Head, Atom::Member(y, self.concept(1)));
        }
        draft.finish(&mut self.ontology.terms, &mut rules).unwrap();
        rules.pop()
    }

    fn axiom(&mut self) -> Option<Axiom> {
        use Characteristic::{
            Asymmetric, Functional, InverseFunctional, Irreflexive, Reflexive, Symmetric, Transitive,
        };
        let [c, d] = [(); 2].map(|()| {
            let depth = self.below(4);
            self.concept(depth)
        });
        let (choice, data) = (self.below(14), self.below(3) == 0);
        let ([a, b, e], [r, s, t]) =
            ([(); 3].map(|()| self.individual()), [data, data, false].map(|data| self.property(data)));
        let which = [Functional, InverseFunctional, Reflexive, Irreflexive, Symmetric, Asymmetric, Transitive];
        let terms = &mut self.ontology.terms;
        match choice {
            0 | 1 => Some(Axiom::Sub(c, d)),
            2 => Some(Axiom::Equiv(c, d)),
            3 => Some(Axiom::Member(a, c)),
            4 => properties::relation(terms, t, a, b),
            5 => properties::inclusion(terms, &[r], s).unwrap(),
            6 if !data => properties::inclusion(terms, &[r, s], t).unwrap(),
            7 => properties::equivalence(terms, r, s).unwrap(),
            8 => properties::disjoint(terms, r, s),
            9 => properties::characteristic(terms, if data { Functional } else { *self.g.choose(&which).unwrap() }, r),
            10 => classes::different(terms, vec![a, b, e]),
            11 => properties::key(c, &[r, t]),
            12 => Some(classes::same(terms, a, b)),
            _ => self.rule(),
        }
    }
}

#[derive(Clone, Debug)]
struct Awkward(Ontology);

impl Arbitrary for Awkward {
    fn arbitrary(g: &mut Gen) -> Self {
        let mut ontology = Ontology::default();
        let names = BTreeSet::from_iter((0..5).map(|_| name(g)));
        for table in Table::ALL {
            let names = names.iter().map(|id| Name { id: id.clone(), label: None });
            table.of_mut(&mut ontology.terms.vocabulary).extend(names);
        }
        let mut maker = Maker { ontology, g };
        let axioms = Vec::from_iter((0..6).filter_map(|_| maker.axiom()));
        Self(Ontology { axioms, ..maker.ontology })
    }
}

#[test]
fn printing_then_parsing_is_the_identity() {
    fn property(Awkward(mut ontology): Awkward) {
        let text = write::alc(&ontology, &[]).unwrap();
        let again = Ontology::parse("printed.alc", text.clone(), &ReadOptions::default());
        let again = again.unwrap_or_else(|fault| panic!("{}\n{text}", described(&fault)));
        assert_eq!(meaning(&again), meaning(&ontology), "{text}");
        // Over the same vocabulary the very handles must come back, as queries too.
        let queries = write::alc(&ontology, &ontology.axioms).unwrap();
        let claims = ontology.parse_claims("printed.alc", queries, &ReadOptions::default()).unwrap();
        for (axiom, rows) in ontology.axioms.iter().cycle().zip(claims.statements) {
            assert!(
                matches!(axiom, Axiom::Different(_)) || claims.axioms[rows] == [axiom.clone()],
                "{axiom:?} in\n{text}"
            );
        }
    }
    QuickCheck::new().rng(Gen::from_size_and_seed(20, 1)).tests(1500).quickcheck(property as fn(Awkward));
}
