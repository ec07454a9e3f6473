//! Reads a RON document that people write, with the place of any mistake.

use alcert_checker::Fault;
use ron::error::Position;
use ron::extensions::Extensions;
use serde::de::DeserializeOwned;

/// Decodes `text`, the content of the file `name`. `kind` is what the file should be, such as "manifest".
pub(crate) fn parse<T: DeserializeOwned>(name: &str, text: &str, kind: &str) -> Result<T, Fault> {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME).from_str(text).map_err(|error| {
        let offset = |at: Position| {
            let line: usize = text.split_inclusive('\n').take(at.line.saturating_sub(1)).map(str::len).sum();
            line + text[line..].chars().take(at.col.saturating_sub(1)).map(char::len_utf8).sum::<usize>()
        };
        let cause: String = error.code.to_string().chars().take(500).collect();
        let span = offset(error.span.start)..offset(error.span.end);
        Fault::new(format!("{name} is not a readable {kind}: {cause}")).at(name, text, span, "here")
    })
}
