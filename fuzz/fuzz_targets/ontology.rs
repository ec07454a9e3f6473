//! The readers, on ontologies in any syntax. Seed it with the files of `src/read/tests/samples`.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| alcert::fuzz::ontology(bytes));
