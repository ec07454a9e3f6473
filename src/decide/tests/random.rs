//! Random problems, as `.alc` text.

use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};

/// Regular sets of role axioms, with every kind of recursion.
const ROLE_BOXES: [&str; 12] = [
    "",
    "role r ⊑ s",
    "role r ≡ s\nrole s ⊑ t",
    "r ∘ r ⊑ r",
    "r ∘ r ⊑ r\nrole r ⊑ s\nrole t ⊑ r",
    "r ∘ r ⊑ r\ns ∘ s ⊑ s\nrole r ⊑ s",
    "r ∘ s ⊑ t",
    "r ∘ s ⊑ s\nr ∘ r ⊑ r",
    "s ∘ r ⊑ s",
    "s ∘ r ⊑ s\ns ∘ s ⊑ s\nr ∘ s ⊑ s",
    "s ∘ r ⊑ s\nt ∘ s ⊑ t\nrole s ⊑ t",
    "role s ≡ t\ns ∘ r ⊑ t\nr ∘ r ∘ r ⊑ s",
];

/// Axioms and queries.
#[derive(Clone, Debug)]
pub(crate) struct Text(pub String);

pub(super) fn pick<T: Copy>(g: &mut Gen, options: &[T]) -> T {
    *g.choose(options).unwrap()
}

pub(super) fn class(g: &mut Gen) -> &'static str {
    pick(g, &["A", "B", "C", "D", "E"])
}

fn role(g: &mut Gen) -> &'static str {
    pick(g, &["r", "r", "s", "s", "t"])
}

pub(super) fn individual(g: &mut Gen) -> &'static str {
    pick(g, &["a", "b", "c"])
}

/// With `horn`, only what EL has.
fn concept(g: &mut Gen, depth: u32, horn: bool) -> String {
    let part = |g: &mut Gen| concept(g, depth.saturating_sub(1), horn);
    match if depth == 0 { 0 } else { pick(g, if horn { &[0, 1, 2, 2] } else { &[0, 1, 2, 3, 4, 5, 5] }) } {
        0 if u8::arbitrary(g) % 16 == 1 => pick(g, &["⊤", "⊥"]).to_owned(),
        0 => class(g).to_owned(),
        1 => format!("({} ⊓ {})", part(g), part(g)),
        2 => format!("∃{}.{}", role(g), part(g)),
        3 => format!("({} ⊔ {})", part(g), part(g)),
        4 => format!("∀{}.{}", role(g), part(g)),
        _ => format!("¬{}", part(g)),
    }
}

fn statement(g: &mut Gen, kinds: &[u8], horn: bool) -> String {
    match pick(g, kinds) {
        0 => format!("{} ⊑ {}", class(g), concept(g, 3, horn)),
        1 => format!("{} ⊑ {}", concept(g, 3, horn), concept(g, 2, horn)),
        2 => format!("{} ≡ {}", class(g), concept(g, 3, horn)),
        3 => format!("{} : {}", individual(g), concept(g, 2, horn)),
        4 => format!("{}({}, {})", role(g), individual(g), individual(g)),
        5 => format!("{} ⊑ {}", class(g), class(g)),
        _ => format!("{} ∘ {} ⊑ {}", role(g), role(g), role(g)),
    }
}

impl Arbitrary for Text {
    fn arbitrary(g: &mut Gen) -> Self {
        let (horn, named) = (u8::arbitrary(g) % 3 == 1, u8::arbitrary(g) % 3 == 1);
        let mut lines = vec![if bool::arbitrary(g) { pick(g, &ROLE_BOXES) } else { "" }.to_owned()];
        for _ in 0..pick(g, &[1, 2, 3, 4, 6, 9]) {
            lines.push(statement(g, if named { &[0, 1, 2, 3, 3, 4, 4] } else { &[0, 0, 1, 2] }, horn));
        }
        for _ in 0..4 {
            lines.push(format!(
                "? {}",
                statement(g, if named { &[0, 3, 3, 3, 4] } else { &[0, 1, 1, 2, 5, 5, 6] }, horn)
            ));
        }
        Self(lines.join("\n"))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let lines = Vec::from_iter(self.0.lines().map(str::to_owned));
        Box::new((0..lines.len()).map(move |row| Self([&lines[..row], &lines[row + 1..]].concat().join("\n"))))
    }
}

/// Runs a property on the same problems every time. `QUICKCHECK_TESTS` asks for more of them.
pub(crate) fn for_all(count: u64, property: impl Testable) {
    let count = std::env::var("QUICKCHECK_TESTS").map_or(count, |count| count.parse().unwrap());
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 7)).tests(count).max_tests(count).quickcheck(property);
}
