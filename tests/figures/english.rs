//! What must be true of every explanation, whichever engine made its proof.

mod expressive;

use alcert::{Answer, Engine, Format};

use crate::{AWKWARD, answer, awkward, export, problems, settle, stored};

/// The numbers that follow `before` in the text.
fn numbers(text: &str, before: &str) -> Vec<usize> {
    let digits = |rest: &str| rest.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok();
    text.split(before).skip(1).filter_map(digits).collect()
}

/// The explanation without its line breaks.
fn flowing(axioms: &str, query: &str, engine: Engine) -> String {
    Vec::from_iter(export(&settle(axioms, query, engine), Format::English).split_whitespace()).join(" ")
}

#[test]
fn the_example_of_the_paper_takes_four_sentences_from_either_engine() {
    let axioms = "∃hasPet.Cat ⊑ CatOwner\nOldLady ⊑ ∃hasPet.Animal ⊓ ∀hasPet.Cat";
    let expected = "1. Take any old lady x. 2. By axiom 2, x has a pet that is an animal, and every pet it has is a cat. \
                    3. So x has a pet that is a cat. 4. By axiom 1, x is a cat owner. Therefore";
    for engine in [Engine::Connection, Engine::Decide] {
        let text = flowing(axioms, "OldLady ⊑ CatOwner", engine);
        assert!(text.contains(expected) && text.contains("CatOwner [test.alc:1]"), "{text}");
    }
}

/// The numbers of the sentences that a line cites, as in "(2)" and "(2, 5)".
fn citations(line: &str) -> Vec<usize> {
    let lists = line.split('(').skip(1).filter_map(|rest| rest.split(')').next());
    lists.flat_map(|list| list.split(", ").map_while(|number| number.parse().ok())).collect()
}

/// Whether a letter is spoken of before any sentence has said what it stands for.
fn is_stranger(letter: &str, sentences: &[&str]) -> bool {
    let first = sentences.iter().find_map(|line| {
        let words = Vec::from_iter(line.split(' '));
        let at = words.iter().position(|word| word.trim_end_matches([',', '.']) == letter)?;
        Some((line, words[at - 1]))
    });
    first.is_some_and(|(line, before)| {
        let introduces = line.contains("Let ") || line.contains("Take any ");
        !introduces && (before.ends_with(',') || ["So", "Since", "But", "that", "and", "of", "has"].contains(&before))
    })
}

/// Checks the explanation of a problem, and tells whether it is a proof.
fn is_well_told(axioms: &[String], query: &str, engine: Engine) -> bool {
    let (Answer::Proved(checked) | Answer::Refuted(checked)) = answer(&axioms.join("\n"), query, engine) else {
        return false;
    };
    assert!([Format::Text, Format::Html].iter().all(|&format| !export(&checked, format).is_empty()));
    let text = export(&checked, Format::Markdown);
    assert!(!text.contains(|c: char| c.is_control() && c != '\n') && !text.contains("  "), "{text}");
    assert!(!["()", " ,", " .", "By ,", "stops here", "by the rule"].iter().any(|gap| text.contains(gap)), "{text}");
    if text.starts_with("### Refuted") {
        return false;
    }

    // The sentences that may still be cited, with their depths.
    let mut open: Vec<(usize, usize)> = Vec::new();
    let sentences =
        Vec::from_iter(text.lines().filter_map(|line| Some((line.split_once(". ")?.0.parse().ok()?, line))));
    for &(number, line) in &sentences {
        let depth = line.matches("&emsp;").count();
        open.retain(|earlier| earlier.1 <= depth);
        for cited in citations(line).into_iter().filter(|_| !line.contains("the argument of")) {
            assert!(open.iter().any(|earlier| earlier.0 == cited), "({cited}) is out of scope in {number}:\n{text}");
        }
        open.push((number, depth));
    }
    let sentences = Vec::from_iter(sentences.iter().map(|sentence| sentence.1));
    assert!(!["x", "y", "z", "u"].iter().any(|letter| is_stranger(letter, &sentences)), "{text}");
    let listed = numbers(&text, "**Axiom ");
    assert!(numbers(&text, "axiom ").iter().all(|axiom| listed.contains(axiom)), "{text}");
    assert!(numbers(&text, "lemma ").iter().all(|lemma| numbers(&text, "**Lemma ").contains(lemma)), "{text}");
    let cited = Vec::from_iter(numbers(&text, "test.alc:").iter().map(|line| &*axioms[line - 1])).join("\n");
    assert!(matches!(answer(&cited, query, Engine::Decide), Answer::Proved(_)), "{text}");
    true
}

#[test]
fn a_sentence_cites_only_what_is_in_scope_and_the_cited_axioms_suffice() {
    let engines = [Engine::Auto, Engine::Decide].into_iter().cycle();
    let all = problems(600).into_iter().zip(engines);
    let proofs = all.filter(|((axioms, query), engine)| is_well_told(axioms, query, *engine)).count();
    assert!(proofs > 150, "only {proofs} problems were provable");
}

#[test]
fn each_kind_of_claim_is_put_in_words() {
    let cases = [
        ("Cat ⊑ Pet\nCat ⊑ ¬Pet", "Cat ⊑ ⊥", "Therefore there can be no cat."),
        ("Cat(tom)\nCat ⊑ ⊥", "Dog ⊑ Owl", "So the axioms are inconsistent, and anything follows from them."),
        ("Cat(tom)", "⊤ ⊑ ⊥", "So the axioms are consistent."),
        ("Cat ⊑ Pet\nPet ⊑ Cat", "Cat ≡ Pet", "From right to left: 3. Take any pet x."),
        ("hasSon(ann, bob)\nrole hasSon ⊑ hasChild", "hasChild(ann, bob)", "ann has bob as a child."),
        ("hasSon(ann, bob)", "hasSon(bob, ann)", "So it is false that bob has ann as a son."),
        ("role eats ⊑ likes\nrole likes ⊑ knows", "role eats ⊑ knows", "x knows e."),
        ("role eats ⊑ likes", "role likes ⊑ eats", "but it is false that x eats"),
        ("Vegan ≡ ∀eats.Plant\nCat ⊑ ∃eats.¬Plant", "Cat ⊑ Vegan", "Axiom 1 does not apply, because x eats"),
    ];
    for (axioms, query, expected) in cases {
        let text = flowing(axioms, query, Engine::Auto);
        assert!(text.contains(expected), "{text}");
    }
}

#[test]
fn a_long_climb_up_the_hierarchy_is_one_sentence() {
    let climb = "Tibia ⊑ Bone\nBone ⊑ Part\nPart ⊑ Structure";
    let expected = "is a bone, so by axiom 2 a part, so by axiom 3 a structure.";
    assert!(flowing(climb, "Tibia ⊑ Structure", Engine::Auto).contains(expected));
    assert!(flowing(climb, "Tibia ⊑ Part", Engine::Auto).contains("is a bone. 3. By axiom 2, x is a part."));
    let text =
        flowing(&format!("{climb}\nLeg ⊑ ∃hasPart.Tibia\nStructure ⊑ ∀hasPart⁻.Limb"), "Leg ⊑ Limb", Engine::Auto);
    assert!(text.contains(&format!("y {expected}")), "{text}");
}

#[test]
fn a_name_cannot_forge_a_line_or_markup() {
    for (name, start) in ["vegetarian", "old-lady-no-pet", "many"]
        .into_iter()
        .flat_map(|name| (0..AWKWARD.len()).map(move |at| (name, at)))
    {
        let checked = awkward(name, start);
        for format in [Format::Text, Format::English, Format::Markdown, Format::Html] {
            assert!(!export(&checked, format).contains(|c: char| c == '\u{202e}' || (c.is_control() && c != '\n')));
        }
        let markdown = export(&checked, Format::Markdown);
        assert!(!markdown.lines().any(|line| line.starts_with("lines")));
        for line in markdown.lines() {
            let outside = outside_code(line);
            assert!(!outside.contains(['<', '[', '@', '$', '\\', '|', '~']), "{outside}");
        }
    }
}

/// A line of Markdown without its code spans.
fn outside_code(line: &str) -> String {
    let (mut outside, mut fence) = (String::new(), None);
    for run in Vec::from_iter(line.chars()).chunk_by(|a, b| (*a == '`') == (*b == '`')) {
        match (run[0], fence) {
            ('`', None) => fence = Some(run.len()),
            ('`', Some(length)) if length == run.len() => fence = None,
            (_, None) => outside.extend(run),
            _ => {}
        }
    }
    assert_eq!(fence, None, "{line}");
    outside
}

#[test]
fn many_claims_lead_with_the_refuted() {
    let text = export(&stored("many"), Format::English);
    assert!(text.rfind("Refuted: ").unwrap() < text.find("Proved: ").unwrap(), "{text}");
}

#[test]
fn a_link_under_many_roles_is_told_by_the_most_specific() {
    let roles = String::from_iter((0..7).map(|at| format!("role r{at} ⊑ r{}\n", at + 1)));
    let text = flowing(&format!("{roles}A ⊑ ∃r0.B"), "A ⊑ B", Engine::Decide);
    assert!(text.contains("has 7 links not shown here") && !text.contains("no other memberships or links"), "{text}");
}
