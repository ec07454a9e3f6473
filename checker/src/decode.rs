//! From bytes to a certificate. Nothing here decides validity: whatever is decoded is then checked and shown.

use std::borrow::Cow;
use std::io::Read;
use std::ops::Range;

use ron::error::SpannedError;
use ron::value::RawValue;
use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::certificate::{Certificate, Version};
use crate::fault::Fault;
use crate::flaw::Place;
use crate::{migrate, outline};

/// The start of a certificate in the compact encoding. The rest is [`Certificate`] in postcard's wire format.
pub const MAGIC: &[u8] = b"\x89alcert\r\n\x1a\n";

/// The size of the largest file that is read.
pub const MAX_BYTES: usize = 512 << 20;

/// The most rows that the tables of a compact certificate may have together.
const MAX_ROWS: usize = 50_000_000;

/// The most rows that are kept before a file is known to be whole.
const UNPROVEN_ROWS: usize = 4_000_000;

/// Reads a stream to its end, unless that is more than [`MAX_BYTES`] away.
pub fn read_limited(name: &str, stream: impl Read) -> Result<Vec<u8>, Fault> {
    // A full buffer would be doubled before the next read, so the last byte that is allowed goes into another.
    let (mut bytes, mut last, mut stream) = (Vec::new(), Vec::new(), stream.take(MAX_BYTES as u64 - 1));
    let read = stream.read_to_end(&mut bytes).and_then(|_| match stream.limit() {
        0 => stream.into_inner().take(2).read_to_end(&mut last),
        _ => Ok(0),
    });
    if read.map_err(|error| Fault::new(format!("cannot read {name}: {error}")))? > 1 {
        return Err(Fault::new(format!("{name} is larger than the limit of {} MiB", MAX_BYTES >> 20)));
    }
    bytes.append(&mut last);
    Ok(bytes)
}

/// Decodes a certificate, in RON or in the compact encoding. `name` is the file's name, for diagnostics.
///
/// # Errors
///
/// The bytes are no certificate, or one of a later format version.
pub fn decode(name: &str, bytes: &[u8]) -> Result<Certificate, Fault> {
    if let Some(body) = bytes.strip_prefix(MAGIC) {
        return compact(body).map_err(|cause| Fault::new(format!("{name} is not a readable certificate: {cause}")));
    }
    let text = text(bytes).map_err(|at| {
        let readable = String::from_utf8_lossy(&bytes[..at]);
        Fault::new(format!("{name} is not a certificate: it is neither UTF-8 or UTF-16 text nor the compact encoding"))
            .at(name, &readable, at..at, "this byte is no text")
    })?;
    // A mistake is reported by the reading that gets further, which is that of the file's version.
    let further = |new: SpannedError, old: SpannedError| if old.span.end > new.span.end { old } else { new };
    let old = |new| options().from_str::<migrate::Certificate>(&text).map(Into::into).map_err(|old| further(new, old));
    options().from_str(&text).or_else(old).map_err(|error| unreadable(name, &text, "certificate", &error))
}

/// Decodes `text`, the content of the file `name`, with the place of any mistake. `kind` is what the file should be.
pub fn from_ron<T: DeserializeOwned>(name: &str, text: &str, kind: &str) -> Result<T, Fault> {
    options().from_str(text).map_err(|error| unreadable(name, text, kind, &error))
}

fn unreadable(name: &str, text: &str, kind: &str, error: &SpannedError) -> Fault {
    let offset = |at: ron::error::Position| {
        let line: usize = text.split_inclusive('\n').take(at.line.saturating_sub(1)).map(str::len).sum();
        line + text[line..].chars().take(at.col.saturating_sub(1)).map(char::len_utf8).sum::<usize>()
    };
    let cause: String = error.code.to_string().chars().take(500).collect();
    let span = offset(error.span.start)..offset(error.span.end);
    Fault::new(format!("{name} is not a readable {kind}: {cause}")).at(name, text, span, "here")
}

fn compact(body: &[u8]) -> Result<Certificate, String> {
    match postcard::from_bytes::<u32>(body).map_err(damaged)? {
        1 => whole::<migrate::Certificate>(body).map(Into::into),
        number => Version::<2>::try_from(number).and_then(|_| whole(body)),
    }
}

/// Reads a large file twice: first to see that it is whole and within the limit, and then to keep it.
fn whole<T: DeserializeOwned>(body: &[u8]) -> Result<T, String> {
    let (first, rows) = outline::within(UNPROVEN_ROWS, || postcard::take_from_bytes::<T>(body));
    match (rows, first.map_err(damaged)?) {
        (0..=UNPROVEN_ROWS, (all, [])) => Ok(all),
        (0..=MAX_ROWS, (part, [])) => {
            drop(part);
            postcard::from_bytes(body).map_err(damaged)
        }
        (_, (_, [])) => Err(format!("its tables have {rows} rows, and the limit is {MAX_ROWS}")),
        (_, (_, rest)) => Err(format!("{} bytes follow its end", rest.len())),
    }
}

fn damaged(error: postcard::Error) -> String {
    match error {
        postcard::Error::DeserializeUnexpectedEnd => "it is cut short".to_owned(),
        _ => format!("it is damaged ({error})"),
    }
}

fn options() -> ron::Options {
    ron::Options::default().with_default_extension(ron::extensions::Extensions::IMPLICIT_SOME)
}

/// The bytes as UTF-8 or, after a byte order mark, UTF-16. Otherwise the offset of the first that is no UTF-8.
fn text(bytes: &[u8]) -> Result<Cow<'_, str>, usize> {
    let utf16 = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = rest.chunks(2).map(|pair| pair.try_into().map_or(0xd800, unit)).collect();
        String::from_utf16(&units).map(Cow::Owned).map_err(|_| 0)
    };
    match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => Ok(Cow::Borrowed(text.trim_start_matches('\u{feff}'))),
            Err(error) => Err(error.valid_up_to()),
        },
    }
}

/// The text of a RON certificate, and the span of a place in it.
pub(crate) fn locate(bytes: &[u8], place: Place) -> Option<(Cow<'_, str>, Range<usize>)> {
    #[derive(Default, Deserialize)]
    #[serde(default, rename = "Certificate", bound(deserialize = "'de: 'a"))]
    struct Outline<'a> {
        vocabulary: Option<&'a RawValue>,
        axioms: Vec<&'a RawValue>,
        sources: Vec<&'a RawValue>,
        steps: Vec<&'a RawValue>,
        models: Vec<&'a RawValue>,
        claims: Vec<&'a RawValue>,
        completeness: Option<&'a RawValue>,
    }
    #[derive(Deserialize)]
    #[serde(rename = "Vocabulary")]
    struct Concepts<'a> {
        #[serde(borrow)]
        concepts: Vec<&'a RawValue>,
    }
    let text = text(bytes).ok()?;
    let outline: Outline<'_> = options().from_str(&text).ok()?;
    let raw = match place {
        Place::Vocabulary | Place::Range(_) => outline.vocabulary?,
        Place::Concept(index) => {
            *ron::from_str::<Concepts<'_>>(outline.vocabulary?.get_ron()).ok()?.concepts.get(index)?
        }
        Place::Axiom(index) => *outline.axioms.get(index)?,
        Place::Source(index) => *outline.sources.get(index)?,
        Place::Step(index) => *outline.steps.get(index)?,
        Place::Model(index) => *outline.models.get(index)?,
        Place::Claim(index) => *outline.claims.get(index)?,
        Place::Completeness => outline.completeness?,
        Place::Whole => return None,
    };
    let piece = raw.trim().get_ron();
    let start = (piece.as_ptr() as usize).checked_sub(text.as_ptr() as usize)?;
    let span = start..start + piece.len();
    Some((text, span))
}
