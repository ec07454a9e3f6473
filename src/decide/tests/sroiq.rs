//! Random problems in all of OWL 2 DL, as `.alc` text.

use quickcheck::{Arbitrary, Gen};

use super::random::{Text, class, individual, pick};

/// Axioms and queries, which keep to the global restrictions: only `t` can be a role that is not simple.
#[derive(Clone, Debug)]
pub(crate) struct Expressive(pub String);

/// What a problem may use, beside ALC with inverse roles.
#[derive(Clone, Copy)]
struct Logic {
    counting: bool,
    individuals: bool,
    loops: bool,
    data: bool,
    rules: bool,
}

const SIMPLE: [&str; 5] = ["r", "r", "s", "r⁻", "s⁻"];
const ROLES: [&str; 8] = ["r", "r", "s", "t", "r⁻", "s⁻", "t⁻", "owl:topObjectProperty"];
const VALUES: [&str; 5] = ["1", "2", "1.0", "\"a\"", "\"true\"^^xsd:boolean"];
const RANGES: [&str; 7] =
    ["xsd:integer", "xsd:boolean", "rdfs:Literal", "xsd:integer[>= 1, <= 2]", "{2, \"a\"}", "¬{1}", "¬xsd:decimal"];

fn atom(g: &mut Gen, logic: Logic) -> String {
    match pick(g, &[0, 1, 2, 3, 4, 5, 5, 5, 5]) {
        0 if logic.individuals => format!("{{{}}}", individual(g)),
        1 if logic.individuals => format!("{{{}, {}}}", individual(g), individual(g)),
        2 if logic.loops => format!("∃{}.Self", pick(g, &SIMPLE)),
        3 | 4 if logic.data => {
            format!("{}{}.{}", pick(g, &["∃", "∀", "≥2 ", "≤1 "]), pick(g, &["p", "q"]), pick(g, &RANGES))
        }
        _ => class(g).to_owned(),
    }
}

fn concept(g: &mut Gen, depth: u32, logic: Logic) -> String {
    let part = |g: &mut Gen| concept(g, depth.saturating_sub(1), logic);
    match if depth == 0 { 0 } else { pick(g, &[0, 1, 2, 3, 4, 4, 5, 5]) } {
        0 => atom(g, logic),
        1 => format!("({} ⊓ {})", part(g), part(g)),
        2 => format!("({} ⊔ {})", part(g), part(g)),
        3 => format!("¬{}", part(g)),
        4 if logic.counting => format!("{} {}.{}", pick(g, &["≥2", "≥3", "≤1", "≤2", "=1"]), pick(g, &SIMPLE), part(g)),
        _ => format!("{}{}.{}", pick(g, &["∃", "∀"]), pick(g, &ROLES), part(g)),
    }
}

fn statement(g: &mut Gen, logic: Logic) -> String {
    let (simple, role) = (pick(g, &SIMPLE), pick(g, &ROLES[..7]));
    match u8::arbitrary(g) % 20 {
        0 => format!("role {simple} ⊑ {role}"),
        1 => pick(g, &["t ∘ t ⊑ t", "r ∘ s⁻ ⊑ t", "t ∘ r ⊑ t", "s ∘ t ⊑ t"]).to_owned(),
        2 if logic.counting => format!("Functional {simple}"),
        3 if logic.loops => format!("{} {simple}", pick(g, &["Reflexive", "Irreflexive", "Asymmetric"])),
        4 if logic.loops => format!("role r DisjointWith {}", pick(g, &["s", "s⁻"])),
        5 | 6 if logic.individuals => format!("{} : {}", individual(g), concept(g, 2, logic)),
        7 if logic.individuals => format!("{}({}, {})", pick(g, &["r", "s", "t"]), individual(g), individual(g)),
        8 if logic.individuals => pick(g, &["a = b", "a ≠ b", "b ≠ c"]).to_owned(),
        9 if logic.data => pick(g, &["Functional p", "data p ⊑ q", "data p DisjointWith q"]).to_owned(),
        10 if logic.data && logic.individuals => format!("data p({}, {})", individual(g), pick(g, &VALUES)),
        11 if logic.rules => format!("{} HasKey {}", class(g), pick(g, &["r", "s"])),
        12 if logic.rules => format!("{}(?x), r(?x, ?y) → {}", class(g), pick(g, &["A(?y)", "s(?y, ?x)"])),
        13 | 14 => format!("{} ⊑ {}", concept(g, 2, logic), concept(g, 2, logic)),
        15 | 16 => format!("{} ≡ {}", class(g), concept(g, 2, logic)),
        _ => format!("{} ⊑ {}", class(g), concept(g, 2, logic)),
    }
}

impl Arbitrary for Expressive {
    fn arbitrary(g: &mut Gen) -> Self {
        let [counting, individuals, loops, data, rules] = std::array::from_fn(|_| bool::arbitrary(g));
        let logic = Logic { counting, individuals, loops, data, rules: rules && individuals };
        let mut lines = vec!["DataProperty p\nDataProperty q".to_owned()];
        lines.extend(Vec::from_iter((0..pick(g, &[2, 3, 4, 6, 9])).map(|_| statement(g, logic))));
        lines.extend((0..3).map(|_| format!("? {}", statement(g, logic))));
        Self(lines.join("\n"))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new(Text(self.0.clone()).shrink().skip(2).map(|Text(text)| Self(text)))
    }
}
