//! The layout of the source: few loose files, and no circle of imports.

mod imports;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use imports::{Module, Package};

fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// Each import that is part of a circle of sibling modules. A module's imports include those of its descendants.
fn circles(package: &Package) -> Vec<String> {
    let mut edges: BTreeMap<(Module, Module), String> = BTreeMap::new();
    for (from, to) in package.imports() {
        if let Some(fork) = from.iter().zip(&to).position(|(one, other)| one != other) {
            let example = format!("{} uses {}", from.join("::"), to.join("::"));
            edges.entry((from[..=fork].to_vec(), to[..=fork].to_vec())).or_insert(example);
        }
    }
    let reaches = |start: &Module, goal: &Module| {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![start]);
        while let Some(module) = pending.pop() {
            pending.extend(edges.keys().filter(|(from, to)| from == module && seen.insert(to)).map(|(_, to)| to));
        }
        seen.contains(goal)
    };
    edges.iter().filter(|((from, to), _)| reaches(to, from)).map(|edge| edge.1.clone()).collect()
}

fn on_disk(folder: &str) -> Package {
    Package::read(&|file| fs::read_to_string(repository(folder).join(file)).ok())
}

#[test]
fn no_modules_import_each_other() {
    for folder in ["src", "exporters/src"] {
        let circles = circles(&on_disk(folder));
        assert!(circles.is_empty(), "these imports in {folder} go round in a circle: {circles:#?}");
    }
}

#[test]
fn src_has_at_most_five_loose_files() {
    let entries = fs::read_dir(repository("src")).unwrap().map(|entry| entry.unwrap().path());
    let loose = Vec::from_iter(entries.filter(|path| path.is_file()));
    assert!(loose.len() <= 5, "{loose:#?}");
}

#[test]
fn a_circle_is_found_however_it_is_written() {
    let found = |inner: &str| {
        let files = BTreeMap::from([
            ("lib.rs", "mod a; mod b; mod c; pub use a::Thing as Renamed;"),
            ("a.rs", "use crate::b;"),
            ("b.rs", "use super::c::{self, inner};"),
            ("c/mod.rs", "pub mod inner;"),
            ("c/inner.rs", inner),
        ]);
        circles(&Package::read(&|file| files.get(file).map(|&text| text.to_owned()))).len()
    };
    for circle in [
        "use crate::a::Thing;",
        "use crate::{a::{self, Thing}, Other};",
        "use super::super::a::*;",
        "use crate::Renamed;",
        "#[cfg(test)] use std::fs; fn f() { println!(\"{}\", crate::a::f::<u8>()) }",
    ] {
        assert_eq!(found(circle), 3, "{circle}");
    }
    for harmless in ["// crate::a", "const A: &str = \"crate::a\";", "#[cfg(test)] mod tests { use crate::a; }"] {
        assert_eq!(found(harmless), 0, "{harmless}");
    }
}
