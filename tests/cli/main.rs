//! The command line, driven as a user would drive it.

#[path = "../common/mod.rs"]
pub mod common;

mod certify;
mod check;
mod diff;
mod docs;
mod extent;
mod files;
mod git;
mod limits;
mod maintain;
mod names;
mod prove;
mod published;
mod snapshot;

use common::Sandbox;

const PETS: &str = "∃hasPet.Cat ⊑ CatOwner\nOldLady ⊑ ∃hasPet.Animal ⊓ ∀hasPet.Cat\n";

/// A folder in which `yes.alc` has a query that follows and `no.alc` one that does not.
fn pets() -> Sandbox {
    Sandbox::with(&[
        ("yes.alc", &format!("{PETS}? OldLady ⊑ CatOwner\n")),
        ("no.alc", &format!("{PETS}? CatOwner ⊑ OldLady\n")),
    ])
}

/// An ontology in functional syntax.
fn owl(axioms: &str) -> String {
    format!(
        "Prefix(:=<http://example.org/#>)\nPrefix(rdfs:=<http://www.w3.org/2000/01/rdf-schema#>)\n\
         Prefix(owl:=<http://www.w3.org/2002/07/owl#>)\nOntology(\n{axioms}\n)\n"
    )
}

/// A rule with a built-in that nobody knows.
const UNSUPPORTED: &str = "DLSafeRule(Body(BuiltInAtom(:isPrime Variable(:x))) Head())";

/// `A ⊑ B`, and an axiom outside the logic.
fn partly_supported() -> String {
    owl(&format!("SubClassOf(:A :B)\n{UNSUPPORTED}"))
}

/// Axioms by which `Hard` is empty, since one pigeon too many cannot be housed. Resolution needs exponential time.
fn pigeons(holes: usize) -> String {
    let mut text = String::new();
    for pigeon in 0..=holes {
        text += &format!("Hard ⊑ {}\n", Vec::from_iter((0..holes).map(|hole| format!("P{pigeon}_{hole}"))).join(" ⊔ "));
        for (other, hole) in (0..pigeon).flat_map(|other| (0..holes).map(move |hole| (other, hole))) {
            text += &format!("P{pigeon}_{hole} ⊓ P{other}_{hole} ⊑ ⊥\n");
        }
    }
    text
}

/// `C0 ⊑ C1`, and so on up to this class.
fn chain(length: usize) -> String {
    (0..length).map(|link| format!("C{link} ⊑ C{}\n", link + 1)).collect()
}

/// A folder with a copy of `examples/`.
fn examples() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.run("cp", &["-R", common::text(&common::repository("examples")), "."]).exits(0);
    sandbox
}
