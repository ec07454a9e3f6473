//! Whatever the kernel accepts must be true in every small interpretation, by the evaluator of its tests.
//!
//! An input in the compact encoding is checked as it is. Any other input is a list of choices, which grow a
//! certificate, make a folded model or take a sample, and then mutate it.

#![no_main]

#[path = "../../checker/tests/support/disturb.rs"]
mod disturb;
#[path = "../../checker/tests/support/expressive.rs"]
pub mod expressive;
#[path = "../../checker/tests/support/generate.rs"]
pub mod generate;
#[path = "../../checker/tests/support/samples.rs"]
pub mod samples;
#[path = "../../checker/tests/support/script.rs"]
pub mod script;
#[path = "../../checker/tests/support/semantics.rs"]
mod semantics;

use std::sync::LazyLock;

use alcert_checker::data::MAGIC;
use alcert_checker::{Certificate, check, decode};

static SAMPLES: LazyLock<[Certificate; 3]> =
    LazyLock::new(|| [samples::EVERYTHING, samples::OLD_LADY, samples::EXPRESSIVE].map(script::script));

fn chosen(bytes: &[u8]) -> Certificate {
    let mut choices = bytes.iter();
    let mut choose = |below: usize| usize::from(*choices.next().unwrap_or(&0)) % below;
    let mutations = choose(4);
    let mut certificate = match choose(8) {
        0 => SAMPLES[0].clone(),
        1 => generate::grow(&mut choose, bytes.len().min(600) / 12).into_certificate(),
        2..5 => SAMPLES[2].clone(),
        _ => {
            let ((roles, paths), model) =
                (expressive::role_box(&mut choose), expressive::folded_model(&mut choose, false));
            let [given, refuted] = [(); 2].map(|()| expressive::statement(&mut choose));
            script::script(&format!("{roles}; model {model}; paths {paths}; given {given}; refuted {refuted} by 0"))
        }
    };
    (0..mutations).for_each(|_| disturb::disturb(&mut choose, &mut certificate));
    certificate
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let certificate = match bytes {
        _ if bytes.starts_with(MAGIC) => decode("input", bytes).ok(),
        [] => Some(SAMPLES[1].clone()),
        _ => Some(chosen(bytes)),
    };
    if let Some(Ok(checked)) = certificate.map(check) {
        semantics::assert_true(&checked, 8);
        let c = checked.certificate();
        assert_eq!(checked.about(&c.vocabulary, &c.axioms), Ok(()));
    }
});
