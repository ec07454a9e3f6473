//! The readers, on claims and queries.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| alcert::fuzz::claims(bytes));
