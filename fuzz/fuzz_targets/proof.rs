//! The readers of connection proofs. An input is a connection proof in RON, or an `.alc` problem, a zero byte and what
//! nanoCoP printed for it.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    alcert::fuzz::proof(bytes);
});
