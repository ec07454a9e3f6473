//! Any bytes give a certificate that survives both encodings, or a diagnostic. Nothing printed has a hidden character.

#![no_main]

use alcert_checker::data::{MAGIC, is_hidden};
use alcert_checker::{Fault, check, decode};
use miette::{GraphicalReportHandler, GraphicalTheme};

fn report(fault: &Fault) -> String {
    let mut text = String::new();
    GraphicalReportHandler::new_themed(GraphicalTheme::none()).render_report(&mut text, fault).unwrap();
    text
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let printed = match decode("input", bytes) {
        Err(fault) => report(&fault),
        Ok(certificate) => {
            let compact = postcard::to_extend(&certificate, MAGIC.to_vec()).unwrap();
            assert_eq!(decode("compact", &compact).as_ref(), Ok(&certificate));
            assert_eq!(decode("text", ron::to_string(&certificate).unwrap().as_bytes()).as_ref(), Ok(&certificate));
            check(certificate).map_or_else(|flaw| report(&flaw.in_file("input", bytes)), |checked| checked.summary(50))
        }
    };
    assert!(!printed.contains(|c| c != '\n' && is_hidden(c)), "{printed:?}");
});
