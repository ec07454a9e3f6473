//! Tests of the kernel, through its public interface and its program.

#[path = "../support/disturb.rs"]
mod disturb;
#[path = "../support/expressive.rs"]
mod expressive;
#[path = "../support/generate.rs"]
mod generate;
#[path = "../support/samples.rs"]
mod samples;
#[path = "../support/script.rs"]
mod script;
#[path = "../support/semantics.rs"]
mod semantics;
#[path = "../support/verified.rs"]
mod verified;

mod about;
mod agreement;
mod claims;
mod complete;
mod encoding;
mod folded;
mod forgeries;
mod inferences;
mod labels;
mod limits;
mod models;
mod printing;
mod program;
mod properties;
mod rules;
mod size;
mod sorts;
mod unfoldings;
mod wording;

use alcert_checker::data::MAGIC;
use alcert_checker::{Certificate, Checked, check};
use script::script;

#[track_caller]
fn accepted(text: &str) -> Checked {
    match check(script(text)) {
        Ok(checked) => checked,
        Err(rejection) => panic!("{rejection}, in: {text}"),
    }
}

/// Asserts that the kernel finds a flaw, and that its message has `reason` in it.
#[track_caller]
fn assert_flaw(certificate: Certificate, reason: &str) {
    let Err(rejection) = check(certificate) else { panic!("accepted, in spite of: {reason}") };
    assert!(rejection.to_string().contains(reason), "expected \"{reason}\", found \"{rejection}\"");
    assert!(!rejection.is_limit());
}

#[track_caller]
fn rejected(text: &str, reason: &str) {
    assert!(check(script(text)).is_err(), "accepted: {text}");
    assert_flaw(script(text), reason);
}

fn compact(certificate: &Certificate) -> Vec<u8> {
    postcard::to_extend(certificate, MAGIC.to_vec()).unwrap()
}
