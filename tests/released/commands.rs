//! Every command, flag, exit status and JSON key.
//!
//! An entry of `calls.txt` is a line of bash, the JSON objects that it printed, and its status.

use serde_json::Value;

/// Keys whose values may change, though not their types: wording, and the size and origin of a new proof.
const FREE: [&str; 7] = ["steps", "connections", "engine", "summary", "reason", "error", "detail"];

/// Whether `now` says all that `then` did. An object may have gained keys.
fn keeps(now: &Value, then: &Value) -> bool {
    match (now, then) {
        (Value::Object(now), Value::Object(then)) => then.iter().all(|(key, then)| match now.get(key) {
            Some(now) if FREE.contains(&key.as_str()) => std::mem::discriminant(now) == std::mem::discriminant(then),
            Some(now) => keeps(now, then),
            None => false,
        }),
        (Value::Array(now), Value::Array(then)) => {
            now.len() == then.len() && then.iter().all(|then| now.iter().any(|now| keeps(now, then)))
        }
        _ => now == then,
    }
}

#[test]
fn every_call_ends_as_it_did() {
    for entry in include_str!("calls.txt").split_terminator("\n\n") {
        let [call, objects @ .., status] = &Vec::from_iter(entry.lines())[..] else { panic!("{entry}") };
        let status = status.strip_prefix("status ").unwrap().parse().unwrap();
        let run = crate::files().shell(call.strip_prefix("$ ").unwrap()).exits(status);
        if !objects.is_empty() {
            let printed = Vec::from_iter(run.stdout.lines().filter(|line| line.starts_with('{')));
            let same = |(now, then): (&&str, &&str)| keeps(&now.parse().unwrap(), &then.parse().unwrap());
            assert!(printed.len() == objects.len() && printed.iter().zip(objects).all(same), "{entry}\n{}", run.stdout);
        }
    }
}

#[test]
fn a_lost_key_or_a_changed_value_is_noticed() {
    let then = serde_json::json!({"valid": true, "steps": 1});
    let kept = |now: &str| keeps(&now.parse().unwrap(), &then);
    assert!(kept(r#"{"valid": true, "steps": 2, "new": 0}"#));
    assert!(!kept(r#"{"valid": true}"#) && !kept(r#"{"valid": false, "steps": 1}"#));
    assert!(!kept(r#"{"valid": true, "steps": "1"}"#));
}
