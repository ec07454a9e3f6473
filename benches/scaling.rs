//! How `certify` grows from 35,000 to 350,000 classes: `cargo bench --bench scaling`. It needs GNU `time`.
//!
//! Two ontologies are generated at each size, both with definitions, transitivity, chains and inverses. In the
//! *layered* one, as in SNOMED CT, more classes make the hierarchies wider and no deeper. In the *random* one each class
//! draws its parent and its fillers from all before it, so the hierarchy itself grows faster than the number of classes.

pub mod programs;

use programs::{ALCERT, Random, median, write_ontology};

const ROLES: &str = "TransitiveObjectProperty(:partOf)
SubObjectPropertyOf(:directSite :site)
SubObjectPropertyOf(ObjectPropertyChain(:site :partOf) :site)
SubObjectPropertyOf(ObjectPropertyChain(:dueTo :agent) :cause)
InverseObjectProperties(:partOf :hasPart)
InverseObjectProperties(:site :siteOf)
ObjectPropertyDomain(:siteOf :Anatomy)
FunctionalObjectProperty(:course)";

/// The levels of a layered hierarchy.
const DEPTH: u32 = 6;

/// A class of the level above. Each level has three times as many classes as the one above it.
fn above(random: &mut Random, class: usize, count: usize) -> Option<usize> {
    let start = |level: u32| count * (3_usize.pow(level) - 1) / (3_usize.pow(DEPTH) - 1);
    let level = (1..DEPTH).rfind(|&level| start(level) <= class)?;
    Some(start(level - 1) + random.below(start(level) - start(level - 1)))
}

fn some(role: &str, filler: &str) -> String {
    format!("ObjectSomeValuesFrom(:{role} {filler})")
}

/// Anatomy and agents, an eighth of the classes each, and disorders that are described by them.
fn layered(classes: usize, random: &mut Random) -> Vec<String> {
    let (mut axioms, eighth) = (Vec::new(), classes / 8);
    for (kind, count) in [("Anatomy", eighth), ("Agent", eighth), ("Disorder", classes - 2 * eighth)] {
        for class in 0..count {
            let name = format!(":{kind}{class}");
            let Some(parent) = above(random, class, count).map(|parent| format!(":{kind}{parent}")) else {
                axioms.push(format!("SubClassOf({name} :{kind})"));
                continue;
            };
            let site = format!(":Anatomy{}", random.below(eighth));
            let agent = some("agent", &format!(":Agent{}", random.below(eighth)));
            let (form, condition) = match (kind, random.below(6)) {
                ("Anatomy", 0..3) => {
                    let whole = above(random, class, count).unwrap_or_default();
                    ("SubClassOf", some("partOf", &format!(":Anatomy{whole}")))
                }
                ("Disorder", 0) => ("EquivalentClasses", some("site", &site)),
                ("Disorder", 1) => (
                    "EquivalentClasses",
                    some("group", &format!("ObjectIntersectionOf({} {agent})", some("site", &site))),
                ),
                ("Disorder", 2) => ("EquivalentClasses", agent.replace(":agent", ":cause")),
                ("Disorder", 3) => ("SubClassOf", some("directSite", &site)),
                ("Disorder", 4) => ("SubClassOf", some("dueTo", &agent)),
                _ => ("SubClassOf", format!(":{kind}")),
            };
            axioms.push(format!("{form}({name} ObjectIntersectionOf({parent} {condition}))"));
        }
    }
    axioms
}

fn at_random(classes: usize, random: &mut Random) -> Vec<String> {
    let roles = ["partOf", "site", "directSite", "dueTo", "agent", "cause", "method", "device", "course", "after"];
    let axiom = |class: usize| {
        let parent = format!(":C{}", random.below(class));
        let condition = some(roles[random.below(roles.len())], &format!(":C{}", random.below(class)));
        match random.below(10) {
            0..3 => format!("EquivalentClasses(:C{class} ObjectIntersectionOf({parent} {condition}))"),
            3..7 => format!("SubClassOf(:C{class} ObjectIntersectionOf({parent} {condition}))"),
            _ => format!("SubClassOf(:C{class} {parent})"),
        }
    };
    (1..classes).map(axiom).collect()
}

fn main() {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let (file, certificate) = (folder.path().join("generated.ofn"), folder.path().join("certificate"));
    println!("| ontology | 35,000 classes | 350,000 classes | time | memory | certificate |");
    println!("| --- |{}", " ---: |".repeat(5));
    type Generator = fn(usize, &mut Random) -> Vec<String>;
    for (name, generate) in [("layered", layered as Generator), ("random", at_random)] {
        let [(small, small_size), (large, large_size)] = [35_000, 350_000].map(|classes| {
            write_ontology(&file, &[vec![ROLES.to_owned()], generate(classes, &mut Random(1))].concat());
            let cost =
                median(if classes < 100_000 { 3 } else { 1 }, &[&ALCERT, &"certify", &file, &"-o", &certificate]);
            (cost, certificate.metadata().expect("the certificate was written").len() as f64)
        });
        println!(
            "| {name} | {:.2} s, {:.0} MB | {:.2} s, {:.0} MB | {:.1}× | {:.1}× | {:.1}× |",
            small.seconds,
            small.megabytes,
            large.seconds,
            large.megabytes,
            large.seconds / small.seconds,
            large.megabytes / small.megabytes,
            large_size / small_size,
        );
    }
}
