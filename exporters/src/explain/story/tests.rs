//! Stories about random axioms, against the kernel's evaluation of random models.

use alcert_checker::data::normal::XSD;
use alcert_checker::data::{
    self, Axiom, AxiomId, ClassId, Concept, ConceptId, Element, ElementId, IndividualId, Model, Name, Range, RangeId,
    Role, RoleId, Vocabulary, with_truth,
};
use quickcheck::Gen;

use super::Setting;
use crate::explain::logic::Logic;

const THINGS: usize = 3;
/// The values are 0, 1 and 2.
const VALUES: usize = 3;

struct Dice(Gen);

impl Dice {
    fn below(&mut self, limit: usize) -> usize {
        *self.0.choose(&Vec::from_iter(0..limit)).unwrap()
    }

    fn role(&mut self) -> RoleId {
        [Role::Named(0), Role::Named(0), Role::Named(1), Role::Inverse(0), Role::Inverse(1)][self.below(5)].into()
    }

    fn individual(&mut self) -> IndividualId {
        IndividualId::new(self.below(2))
    }

    /// A vocabulary, and the row from which on its concepts are classes.
    fn vocabulary(&mut self) -> (Vocabulary, usize) {
        let names = |ids: [&str; 2]| Vec::from(ids.map(|id| Name { id: id.to_owned(), label: None }));
        let integer =
            |n: usize| data::Literal { text: n.to_string(), datatype: format!("{XSD}integer"), language: None };
        let mut ranges = Vec::from_iter((0..VALUES).map(|n| Range::Value(integer(n))));
        ranges.push(Range::Datatype(format!("{XSD}integer"), vec![(format!("{XSD}minInclusive"), integer(1))]));
        let mut concepts = Vec::from_iter((0..ranges.len()).map(|row| Concept::Data(RangeId::new(row))));
        concepts.extend([Concept::Not(ConceptId::new(self.below(4))), Concept::Itself]);
        let first = concepts.len();
        concepts.extend([Concept::Top, Concept::Bottom, Concept::Class(ClassId(0)), Concept::Class(ClassId(1))]);
        concepts.extend([Concept::One(self.individual()), Concept::Some(self.role(), ConceptId::new(first - 1))]);
        for _ in 0..12 {
            let [c, d] = [(); 2].map(|()| ConceptId::new(first + self.below(concepts.len() - first)));
            let (r, n, range) = (self.role(), 2 + self.below(2) as u32, ConceptId::new(self.below(first - 1)));
            let of_values = [Concept::Some, Concept::All, |p, range| Concept::AtLeast(2, p, range)];
            let of_values = of_values[self.below(3)](Role::Data(0).into(), range);
            let choices = [Concept::Not(c), Concept::Not(d), Concept::And(c, d), Concept::Or(c, d), of_values];
            let concept =
                [&choices[..], &[Concept::Some(r, c), Concept::All(r, c), Concept::AtLeast(n, r, c)]].concat();
            let concept = concept[self.below(8)];
            concepts.extend((!concepts.contains(&concept)).then_some(concept));
        }
        let (classes, roles, individuals) = (names(["A", "B"]), names(["r", "s"]), names(["a", "b"]));
        (Vocabulary { classes, roles, individuals, concepts, ranges }, first)
    }

    fn model(&mut self) -> Model {
        let ends = |role: Role, range: std::ops::Range<usize>| range.map(move |y| (role.into(), ElementId::new(y)));
        let mut elements = Vec::from_iter((0..THINGS).map(|_| {
            let all = ends(Role::Named(0), 0..THINGS).chain(ends(Role::Data(0), THINGS..THINGS + VALUES));
            let edges = all.chain(ends(Role::Named(1), 0..THINGS)).filter(|_| self.below(5) < 2).collect();
            Element {
                edges,
                classes: (0..2).map(ClassId).filter(|_| self.below(2) == 0).collect(),
                ..Element::default()
            }
        }));
        elements.extend((0..VALUES).map(|n| Element { value: Some(RangeId::new(n)), ..Element::default() }));
        Model { elements, individuals: (0..2).map(|_| ElementId::new(self.below(THINGS))).collect(), paths: None }
    }

    fn axiom(&mut self, terms: &Vocabulary, first: usize) -> Axiom {
        let [c, d] = [(); 2].map(|()| ConceptId::new(first + self.below(terms.concepts.len() - first)));
        match self.below(16) {
            0 => Axiom::Related(self.role(), self.individual(), self.individual()),
            1 => Axiom::SubRole((0..=self.below(2)).map(|_| self.role()).collect(), self.role()),
            2 => Axiom::DisjointRoles(self.role(), self.role()),
            3 => Axiom::Different(vec![IndividualId(0), IndividualId(1)]),
            4..8 => Axiom::Member(self.individual(), c),
            _ => Axiom::Sub(c, d),
        }
    }
}

#[test]
fn no_story_leads_from_true_axioms_to_a_false_claim() {
    let mut dice = Dice(Gen::from_size_and_seed(10, 14));
    let (mut false_claims, mut stories) = (0, 0);
    for _ in 0..120 {
        let ((terms, first), model) = (dice.vocabulary(), dice.model());
        let all = Vec::from_iter((0..24).map(|_| dice.axiom(&terms, first)));
        let holds =
            |truth: &mut data::Truth<'_>| all.iter().map(|it| Ok(truth.counterexample(it)?.is_none())).collect();
        let holds: Vec<bool> = with_truth(&terms, &[], &model, holds).unwrap();
        let logic = Logic::new(&terms);
        for (row, claim) in all.iter().enumerate().take(8) {
            let mut setting = Setting::new(&terms, &logic);
            setting.ask(claim).unwrap();
            let others = all.iter().enumerate().filter(|it| holds[it.0] && it.0 != row);
            setting.allow(others.map(|(row, axiom)| (AxiomId::new(row), axiom))).unwrap();
            setting.allowance = 10_000;
            let found = setting.story(&mut 0).is_some();
            assert!(holds[row] || !found, "{claim:?} is false in {model:?}, with {terms:?} and {all:?}");
            (false_claims, stories) = (false_claims + usize::from(!holds[row]), stories + usize::from(found));
        }
    }
    assert!(false_claims > 300 && stories > 200, "{false_claims} claims were false, and {stories} had a story");
}
