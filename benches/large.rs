//! Many individuals, long paths and many false claims: `cargo bench --bench large`. It needs `Konclude` and GNU `time`.

pub mod programs;

use std::path::Path;

use programs::{ALCERT, Cost, Random, measure, median, write_ontology};

const RUNS: usize = 3;

const UNIVERSITY: &str = r#"Declaration(DataProperty(:born))
EquivalentClasses(:Student ObjectSomeValuesFrom(:attends :Lecture))
EquivalentClasses(:Lecturer ObjectSomeValuesFrom(:gives :Lecture))
EquivalentClasses(:Young DataSomeValuesFrom(:born DatatypeRestriction(xsd:integer xsd:minInclusive "2000"^^xsd:integer)))
SubClassOf(:Student ObjectUnionOf(:FullTime :PartTime))
SubClassOf(:Lecture ObjectSomeValuesFrom(ObjectInverseOf(:gives) :Lecturer))
DisjointClasses(:FullTime :PartTime)
ObjectPropertyRange(:attends :Lecture)
InverseFunctionalObjectProperty(:gives)
FunctionalDataProperty(:born)"#;

/// A tenth of the individuals are lectures, and the others attend two each.
fn university(individuals: usize, random: &mut Random) -> Vec<String> {
    let lectures = individuals / 10;
    let mut axioms = vec![UNIVERSITY.to_owned()];
    axioms.extend((0..lectures).map(|n| format!("ObjectPropertyAssertion(:gives :p{} :l{n})", n / 3)));
    for n in lectures..individuals {
        axioms.extend((0..2).map(|_| format!("ObjectPropertyAssertion(:attends :s{n} :l{})", random.below(lectures))));
        axioms.push(format!("DataPropertyAssertion(:born :s{n} \"{}\"^^xsd:integer)", 1985 + random.below(24)));
    }
    axioms
}

fn path(edges: usize) -> Vec<String> {
    let edges = (0..edges).map(|n| format!("SubClassOf(:A{n} ObjectSomeValuesFrom(:r :A{}))", n + 1));
    edges.chain(["TransitiveObjectProperty(:r)".to_owned()]).collect()
}

fn row(work: &str, cost: Cost, certificate: Option<&Path>) {
    let megabytes = |file: &Path| file.metadata().expect("the certificate was written").len() as f64 / 1e6;
    let size = certificate.map_or(String::new(), |file| format!("{:.1} MB", megabytes(file)));
    println!("| {work} | {:.2} s | {:.0} MB | {size} |", cost.seconds, cost.megabytes);
}

/// The cost of a command whose answer must be no.
fn refuting(command: &[&dyn AsRef<std::ffi::OsStr>]) -> Cost {
    let cost = measure(command);
    assert_eq!(cost.status, 1, "the answer is no");
    cost
}

fn main() {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let [file, claims, output] = ["ontology.ofn", "claims.ofn", "output"].map(|name| folder.path().join(name));
    println!("| work | time | memory | certificate |\n| --- | ---: | ---: | ---: |");

    write_ontology(&file, &university(100_000, &mut Random(1)));
    let cost = median(RUNS, &[&ALCERT, &"certify", &file, &"--types", &"-o", &output]);
    row("`certify --types`, 100,000 individuals", cost, Some(&output));
    let peer = measure(&[&"Konclude", &"realization", &"-w", &"2", &"-i", &file, &"-o", &output]);
    row(&format!("Konclude's realisation, which ended with status {}", peer.status), peer, None);

    for (edges, name) in [(20_000, "20,000"), (200_000, "200,000")] {
        write_ontology(&file, &path(edges));
        let cost = refuting(&[&ALCERT, &"prove", &file, &"--query", &"A0 ⊑ ⊥", &"-o", &output]);
        row(&format!("a countermodel with a transitive path of {name} edges"), cost, Some(&output));
    }

    let (classes, mut random) = (20_000, Random(2));
    write_ontology(&file, &Vec::from_iter((1..classes).map(|n| format!("SubClassOf(:C{n} :C{})", n / 4))));
    let upside_down = |_| {
        let lower = 1 + random.below(classes - 1);
        format!("SubClassOf(:C{} :C{lower})", random.below(lower))
    };
    write_ontology(&claims, &Vec::from_iter((0..50_000).map(upside_down)));
    row("the report on 50,000 false claims", refuting(&[&ALCERT, &"certify", &file, &"--claims", &claims]), None);
}
