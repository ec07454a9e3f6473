//! The comparison against one query for each pair of classes.

use std::collections::BTreeSet;

use quickcheck::{Arbitrary, Gen};

use super::Comparison;
use crate::answer::against::is_proof;
use crate::answer::engine::Engine;
use crate::answer::query::settle;
use crate::budget::Budget;
use crate::read::ontology::{Ontology, ReadOptions};
use crate::report::Question;

const CLASSES: [&str; 6] = ["A", "B", "C", "D", "E", "F"];

fn axiom(random: &mut Gen) -> String {
    let [a, b, c] = [(); 3].map(|()| random.choose(&CLASSES).unwrap());
    match u8::arbitrary(random) % 16 {
        0 => format!("{a} ≡ {b}"),
        1 => format!("{a} ⊓ {b} ⊑ ⊥"),
        2 => format!("{a} ≡ {b} ⊓ {c}"),
        3 => format!("{a} ⊑ ∃r.{b}"),
        4 => format!("∃r.{a} ⊑ {b}"),
        5 => format!("⊤ ⊑ {a} ⊔ {b}"),
        6 => format!("x : {a}"),
        _ => format!("{a} ⊑ {b}"),
    }
}

fn entails(ontology: &Ontology, query: &str) -> bool {
    let mut ontology = ontology.clone();
    let query = ontology.parse_query(query).unwrap();
    is_proof(&settle(&ontology, &query, Engine::Decide, false, &Budget::default()).unwrap().checked)
}

#[test]
fn the_changes_are_those_that_single_queries_find() {
    let (mut random, mut changed) = (Gen::from_size_and_seed(10, 19), 0);
    for _ in 0..60 {
        let axioms = Vec::from_iter((0..8).map(|_| axiom(&mut random)));
        let texts = [axioms[..6].join("\n"), axioms[2..].join("\n")];
        let [old, new] =
            texts.each_ref().map(|text| Ontology::parse("o.alc", &**text, &ReadOptions::default()).unwrap());
        let question = Question { complete: true, ..Question::default() };
        let comparison = Comparison::new([question.clone(), question], [&old, &new], &Budget::default(), &());
        let record = comparison.record(true);

        let is_empty = |ontology, class| entails(ontology, &format!("{class} ⊑ ⊥"));
        let counts = |&class: &&'static str| {
            texts.iter().all(|text| text.contains(class)) && !is_empty(&old, class) && !is_empty(&new, class)
        };
        let classes = Vec::from_iter(CLASSES.into_iter().filter(counts));
        let pairs = Vec::from_iter(classes.iter().flat_map(|a| classes.iter().map(move |b| format!("{a} ⊑ {b}"))));
        let emptied =
            CLASSES.into_iter().filter(|&it| texts[1].contains(it) && is_empty(&new, it) && !is_empty(&old, it));
        assert_eq!(record.newly_unsatisfiable, Some(emptied.count() as u64), "{texts:?}");
        for (lost, one, other, count) in [(true, &old, &new, record.lost), (false, &new, &old, record.gained)] {
            let wanted = BTreeSet::from_iter(pairs.iter().filter(|pair| entails(one, pair) && !entails(other, pair)));
            let listed =
                Vec::from_iter(record.edits.iter().flat_map(|edit| if lost { &edit.lost } else { &edit.gained }));
            assert_eq!(count, Some(wanted.len() as u64), "{texts:?}");
            assert_eq!(BTreeSet::from_iter(listed.iter().map(|it| &it.claim).filter(|it| pairs.contains(it))), wanted);
            for change in listed.iter().filter(|change| change.direct) {
                assert!(entails(one, &change.claim) && !entails(other, &change.claim), "{change:?} {texts:?}");
                let evidence =
                    [false, true].map(|refuting| comparison.certificate(change, refuting).map(|it| is_proof(&it)));
                assert_eq!(evidence, [Some(true), Some(false)], "{change:?} {texts:?}");
            }
            changed += wanted.len();
        }
        for edit in &record.edits {
            // A rewritten axiom is both removed and added, even if it only loses or only gains.
            assert!(edit.lost.is_empty() || !edit.removed.is_empty(), "{texts:?}");
            assert!(edit.gained.is_empty() || !edit.added.is_empty(), "{texts:?}");
            assert!(!edit.lost.is_empty() || !edit.gained.is_empty(), "{texts:?}");
        }
    }
    assert!(changed > 100, "{changed}");
}
