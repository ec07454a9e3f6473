//! The manual's table of the kernel's size is true to within a tenth.

use std::fs;
use std::path::Path;

fn code_lines(path: &Path) -> usize {
    if path.is_dir() {
        let files = fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path());
        return files.filter(|file| !file.ends_with("tests")).map(|file| code_lines(&file)).sum();
    }
    let text = fs::read_to_string(path.with_extension("rs")).unwrap();
    text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("//")).count()
}

#[test]
fn the_manual_has_the_size_of_each_rule_set() {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    let page = fs::read_to_string(package.join("../docs/architecture.md")).unwrap();
    let table = page.split("### The kernel's size").nth(1).unwrap().split("\n#").next().unwrap();
    let rows = Vec::from_iter(table.lines().filter(|line| line.starts_with('|')).skip(2));
    assert!(rows.len() > 9, "{table}");
    for row in rows {
        let cells = Vec::from_iter(row.split('|').map(str::trim));
        let modules = cells[2].split('`').skip(1).step_by(2);
        let counted: usize = modules.map(|module| code_lines(&package.join("src").join(module))).sum();
        let stated: usize = cells[3].replace(',', "").parse().unwrap();
        assert!(counted.abs_diff(stated) <= 5 + stated / 10, "there are {counted} lines in {row}");
    }
}
