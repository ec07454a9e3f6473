//! The IRI that stands for a name in an OWL file.

use alcert_checker::data::Name;

/// The start of the IRI of a name that has none, which is a name from an `.alc` file. The rest is percent-encoded.
const NAMESPACE: &str = "urn:alcert:name#";

/// Whether an IRI starts with a scheme.
pub(crate) fn is_absolute(iri: &str) -> bool {
    let end = iri.bytes().position(|byte| !byte.is_ascii_alphanumeric() && !b"+-.".contains(&byte));
    iri.starts_with(|c: char| c.is_ascii_alphabetic()) && end.is_some_and(|end| iri.as_bytes()[end] == b':')
}

/// The IRI of a name.
pub(crate) fn iri(name: &Name) -> String {
    if is_absolute(&name.id) && !name.id.contains(['<', '>', '\n', '\r', '\0']) {
        return name.id.clone();
    }
    let encode = |byte: u8| match byte {
        b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'-' => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    format!("{NAMESPACE}{}", name.id.bytes().map(encode).collect::<String>())
}
