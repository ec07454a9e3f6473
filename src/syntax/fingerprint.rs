//! A hash of a statement that is the same in every vocabulary and every release. Snapshots are found by it.
//!
//! It depends on ids and not on labels, and like the kernel it takes the operands of `⊓`, `⊔` and `≡` as sets.

use std::mem::discriminant;

use alcert_checker::data::{
    Argument, Atom, Axiom, Comparison, Concept, ConceptId, Literal, Name, Range, Role, RoleId, Vocabulary,
};

use crate::budget::deep;

/// Twelve hexadecimal digits.
pub(crate) fn fingerprint(terms: &Vocabulary, query: &Axiom) -> String {
    let mut parts = Vec::from_iter(query.concepts().map(|c| concept(terms, c)));
    parts.extend(query.roles().into_iter().map(|r| role(terms, r)));
    parts.extend(query.individuals().map(|a| name(&terms.individuals[a.index()])));
    let (symbol, symmetric) = match query {
        Axiom::Sub(..) => ("sub", false),
        Axiom::Equiv(..) => ("equiv", true),
        Axiom::Member(..) => ("member", false),
        Axiom::Related(..) => ("related", false),
        Axiom::SubRole(..) => ("subrole", false),
        Axiom::EquivRoles(..) => ("equivroles", true),
        Axiom::DisjointRoles(..) => ("disjointroles", false),
        Axiom::Different(_) => ("different", true),
        Axiom::Key(..) => ("key", false),
        Axiom::Rule(rule) => {
            parts.extend(rule.atoms().map(|it| atom(terms, it)).chain([rule.body.len() as u64]));
            ("rule", false)
        }
    };
    if symmetric {
        parts.sort_unstable();
    }
    format!("{:012x}", hash(symbol, &parts) >> 16)
}

fn concept(terms: &Vocabulary, id: ConceptId) -> u64 {
    let junction = |symbol| {
        let (mut operands, mut pending) = (Vec::new(), vec![id]);
        while let Some(next) = pending.pop() {
            match discriminant(&terms[next]) == discriminant(&terms[id]) {
                true => pending.extend(terms[next].parts()),
                false => operands.push(concept(terms, next)),
            }
        }
        operands.sort_unstable();
        operands.dedup();
        hash(symbol, &operands)
    };
    deep(|| match terms[id] {
        Concept::Top => hash("top", &[]),
        Concept::Bottom => hash("bottom", &[]),
        Concept::Marker => hash("marker", &[]),
        Concept::Class(class) => hash("class", &[name(&terms.classes[class.index()])]),
        Concept::Not(c) => hash("not", &[concept(terms, c)]),
        Concept::And(..) => junction("and"),
        Concept::Or(..) => junction("or"),
        Concept::Some(r, c) => hash("some", &[role(terms, r), concept(terms, c)]),
        Concept::All(r, c) => hash("only", &[role(terms, r), concept(terms, c)]),
        Concept::AtLeast(n, r, c) => hash("min", &[n.into(), role(terms, r), concept(terms, c)]),
        Concept::One(a) => hash("one", &[name(&terms.individuals[a.index()])]),
        Concept::Itself => hash("self", &[]),
        Concept::Via(r) => hash("via", &[role(terms, r)]),
        Concept::Data(row) => range(&terms.ranges[row.index()]),
    })
}

fn role(terms: &Vocabulary, role: RoleId) -> u64 {
    match role.kind() {
        Role::Universal => hash("universal", &[]),
        Role::Named(row) => name(&terms.roles[row]),
        Role::Inverse(row) => hash("inverse", &[name(&terms.roles[row])]),
        Role::Data(row) => hash("data", &[name(&terms.roles[row])]),
    }
}

fn range(range: &Range) -> u64 {
    let value =
        |it: &Literal| hash(&it.text, &[hash(&it.datatype, &[]), hash(it.language.as_deref().unwrap_or(""), &[])]);
    match range {
        Range::Datatype(iri, facets) => {
            hash(iri, &Vec::from_iter(facets.iter().map(|(facet, bound)| hash(facet, &[value(bound)]))))
        }
        Range::Value(literal) => hash("value", &[value(literal)]),
        Range::Any(number) => hash("any", &[u64::from(*number)]),
    }
}

/// The shape of an atom. Its concept or role is hashed with the rule's others.
fn atom(terms: &Vocabulary, atom: Atom) -> u64 {
    let symbol = match atom {
        Atom::Member(..) => "member",
        Atom::Related(..) => "related",
        Atom::Same(..) => "same",
        Atom::Different(..) => "different",
        Atom::Compare(Comparison::Equal, ..) => "equal",
        Atom::Compare(Comparison::Unequal, ..) => "unequal",
        Atom::Compare(Comparison::Less, ..) => "less",
        Atom::Compare(Comparison::LessOrEqual, ..) => "atmost",
    };
    let argument = |argument| match argument {
        Argument::Variable(number) => u64::from(number),
        Argument::Individual(a) => name(&terms.individuals[a.index()]),
        Argument::Value(row) => range(&terms.ranges[row.index()]),
    };
    hash(symbol, &Vec::from_iter(atom.arguments().map(argument)))
}

fn name(name: &Name) -> u64 {
    hash(&name.id, &[])
}

/// 64-bit FNV-1a, which unlike the standard library's hashers is the same in every release.
fn hash(symbol: &str, parts: &[u64]) -> u64 {
    let bytes = symbol.bytes().chain(parts.iter().flat_map(|part| part.to_le_bytes())).chain([0; 2]);
    bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3))
}
