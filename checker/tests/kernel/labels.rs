//! What is printed is what was checked, whatever the labels say.

use std::collections::HashSet;

use alcert_checker::data::{Name, Vocabulary, passes_for_iri, tell_apart};
use alcert_checker::{Checked, check};
use quickcheck::{Arbitrary, Gen};

use crate::script::script;

fn name((id, label): (&str, Option<&str>)) -> Name {
    Name { id: id.to_owned(), label: label.map(str::to_owned) }
}

/// A proof that the first class is under the second.
fn proof(names: [(&str, Option<&str>); 2]) -> Checked {
    let mut c = script("given A ⊑ B; Axiom(0) | A ⊢ B; proved A ⊑ B by 0");
    c.vocabulary.classes = names.map(name).to_vec();
    check(c).unwrap()
}

fn claim(checked: &Checked, ids: bool) -> String {
    checked.summary_with(1, ids).lines().nth(2).unwrap().trim().to_owned()
}

#[test]
fn a_label_does_not_pass_for_an_iri_or_for_another_name() {
    let (cat, animal) = ("http://x/Cat", "http://x/Animal");
    for (first, second) in [
        (animal, cat),
        ("Animal", "Cat"),
        ("http://y/Dog", "<urn:y:Fish>"),
        (" http://x/Animal", "http://x/Cat\u{fe0f}"),
        ("http:∕∕x/Animal", "<http://x/Cat>"),
    ] {
        let checked = proof([(cat, Some(first)), (animal, Some(second))]);
        assert_eq!(claim(&checked, false), "<http://x/Cat> ⊑ <http://x/Animal>");
    }
    assert_eq!(claim(&proof([("Cat", Some("Animal")), ("Animal", Some("Cat"))]), false), "Cat ⊑ Animal");
    assert_eq!(claim(&proof([(cat, Some("Cat")), (animal, Some("beast"))]), false), "Cat ⊑ beast");
}

#[test]
fn names_that_differ_are_printed_differently() {
    for (first, second, printed) in [
        ("A", "A\u{3164}", r"A ⊑ 'A\u{3164}'"),
        ("A", "A\u{fe0f}", r"A ⊑ 'A\u{fe0f}'"),
        ("A", "A\u{e0041}", r"A ⊑ 'A\u{e0041}'"),
        ("C\u{430}t", "Cat", "'C\u{430}t (2)' ⊑ Cat"),
        ("é", "e\u{301}", "é ⊑ 'e\u{301} (2)'"),
        ("a b", "a\u{a0}b", "'a b' ⊑ 'a\u{a0}b (2)'"),
        ("a b", "a  b", "'a b' ⊑ 'a  b (2)'"),
        ("m1 x", "m1\u{a0}x", "'m1 x' ⊑ 'm1\u{a0}x (2)'"),
        ("α", "a", "α ⊑ a"),
        ("Il", "ll", "Il ⊑ ll"),
        ("Il x", "ll x", "'Il x' ⊑ 'll x'"),
        (
            "a_long_name_of_a_cat",
            "a_long_name_of_a_c\u{430}t",
            "a_long_name_of_a_cat ⊑ 'a_long_name_of_a_c\u{430}t (2)'",
        ),
    ] {
        assert_eq!(claim(&proof([(first, None), (second, None)]), false), printed);
    }
}

#[test]
fn an_iri_has_no_space_and_has_two_slashes_or_two_brackets() {
    for label in ["a://b", "<a:b>", "a:∕∕b"] {
        assert!(passes_for_iri(label), "{label}");
    }
    for label in ["a:b", "<ab>", "<a:b", "a:b>", "see a://b", "é"] {
        assert!(!passes_for_iri(label), "{label}");
    }
}

#[test]
fn a_number_makes_a_name_unlike_every_other() {
    let shown = |names: &[(&str, Option<&str>)]| {
        let mut terms = Vocabulary { classes: names.iter().copied().map(name).collect(), ..Vocabulary::default() };
        tell_apart(&mut terms);
        Vec::from_iter(terms.classes.iter().map(Name::shown)).join(", ")
    };
    assert_eq!(shown(&[("Cat", None), ("Cat (2)", None), ("C\u{430}t", None)]), "Cat, Cat (2), C\u{430}t (3)");
    assert_eq!(shown(&[("Il", Some("\u{4c0}l")), ("ll", None)]), "\u{4c0}l (2), ll");
    let [first, second] = ["y", "z"].map(|end| "x".repeat(250) + &end.repeat(50));
    let cut = format!("{}…{} (2)", "x".repeat(100), "z".repeat(50));
    assert_eq!(shown(&[(&first, None), (&second, None)]), format!("{first}, {cut}"));
}

#[test]
fn a_cut_name_is_no_iri_and_differs_from_the_others() {
    let [first, second] = ["1", "2"].map(|end| format!("http://x/{}{end}", "a".repeat(3000)));
    let checked = proof([(&first, None), (&second, None)]);
    let printed = claim(&checked, false);
    assert!(!printed.contains('<') && printed.ends_with("aa2 (2)'"), "{printed}");
    assert!(claim(&checked, true).contains(&format!("<{second}>")));
}

#[test]
fn ids_are_shown_in_ascii() {
    let checked = proof([("http://x/C\u{430}t", Some("dog")), ("http://x/Cat", Some("fish"))]);
    assert_eq!(claim(&checked, true), r"'http://x/C\u{430}t' ⊑ <http://x/Cat>");
}

#[test]
fn telling_apart_keeps_ids_and_leaves_nothing_to_do() {
    let pieces = ["a", "\u{430}", " ", " (2)", "\u{200b}", r"\u{200b}", "x://y/", &"long".repeat(50)];
    let g = &mut Gen::from_size_and_seed(10, 1);
    let text = |g: &mut Gen| String::from_iter((0..=u8::arbitrary(g) % 3).map(|_| *g.choose(&pieces).unwrap()));
    for _ in 0..2000 {
        let mut seen = HashSet::new();
        let names = (0..8).map(|_| Name { id: text(g), label: bool::arbitrary(g).then(|| text(g)) });
        let classes = Vec::from_iter(names.filter(|name| seen.insert(name.id.clone())));
        let mut terms = Vocabulary { classes: classes.clone(), ..Vocabulary::default() };
        tell_apart(&mut terms);
        assert!(terms.classes.iter().map(|name| &name.id).eq(classes.iter().map(|name| &name.id)));
        let shown = HashSet::<&str>::from_iter(terms.classes.iter().map(Name::shown));
        assert_eq!(shown.len(), classes.len(), "{classes:?}");
        assert!(terms.classes.iter().all(|name| name.shown() == name.id || !seen.contains(name.shown())));
        assert_eq!(tell_apart(&mut terms), [], "{classes:?}");
    }
}
