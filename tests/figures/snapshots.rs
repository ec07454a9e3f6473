//! Locks each format.

use alcert::{ExportOptions, Format};

use crate::common::repository;
use crate::{awkward, export, stored};

const CASES: [&str; 6] = ["old-lady", "old-lady-no-pet", "vegetarian", "finger", "abox-by-cases", "many"];

fn lock(format: Format, name: &str, text: &str) {
    let folder = repository("snapshots").join(format.name());
    insta::with_settings!({ snapshot_path => folder, prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, text);
    });
}

#[test]
fn text_english_and_markdown() {
    for format in [Format::Text, Format::English, Format::Markdown] {
        CASES.iter().for_each(|name| lock(format, name, &export(&stored(name), format)));
        lock(format, "awkward-names", &export(&awkward("old-lady", 1), format));
    }
}

#[test]
fn latex() {
    for format in [Format::Bussproofs, Format::Ebproof] {
        CASES.iter().for_each(|name| lock(format, name, &export(&stored(name), format)));
        lock(format, "awkward-names", &export(&awkward("vegetarian", 0), format));
        let mut options = ExportOptions::default();
        (options.standalone, options.align, options.full_names) = (true, true, true);
        options.width = "8.5cm".parse().unwrap();
        lock(format, "every-option", &alcert::export(&stored("old-lady"), format, &options).unwrap());
    }
}

#[test]
fn html() {
    lock(Format::Html, "old-lady", &export(&stored("old-lady"), Format::Html));
    for name in ["old-lady-no-pet", "many"] {
        let page = export(&stored(name), Format::Html);
        lock(Format::Html, name, &page[page.find("<main>").unwrap()..page.find("</main>").unwrap()]);
    }
}
