//! The readers, on ontologies in any syntax.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| alcert::fuzz::ontology(bytes));
