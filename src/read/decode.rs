//! From bytes to text: compression, byte order marks and encodings.

use std::collections::TryReserveError;
use std::io::{self, Read};

use alcert_checker::Fault;
use alcert_checker::data::{MAGIC, MAX_BYTES};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::read::MultiGzDecoder;

use super::origins::Document;

/// Whether a character separates tokens and means nothing.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{1a}')
}

pub(super) fn too_large(name: &str) -> Fault {
    Fault::new(format!("{name} is larger than the limit of {} MiB", MAX_BYTES >> 20))
}

/// Makes room for a whole file at once. An allocation that is refused would abort before any watchdog saw it.
pub(super) fn reserve(name: &str, room: Result<(), TryReserveError>) -> Result<(), Fault> {
    room.map_err(|_| Fault::new(format!("{name} does not fit in the memory that this process may use")))
}

/// Unpacks gzip. Past the first 64 MiB the rest is measured before it is kept, so a bomb takes little memory.
fn unpack(name: &str, bytes: &[u8]) -> Result<Vec<u8>, Fault> {
    const AT_ONCE: usize = 64 << 20;
    const MAX_RATIO: usize = 300;
    let limit = bytes.len().saturating_mul(MAX_RATIO).clamp(AT_ONCE, MAX_BYTES);
    let damaged = |error: io::Error| Fault::new(format!("{name} is a damaged gzip file: {error}"));
    let (mut stream, mut content) = (MultiGzDecoder::new(bytes), Vec::new());
    stream.by_ref().take(AT_ONCE as u64).read_to_end(&mut content).map_err(damaged)?;
    let more = io::copy(&mut stream.take((limit - AT_ONCE + 1) as u64), &mut io::sink()).map_err(damaged)? as usize;
    if content.len() + more > MAX_BYTES {
        return Err(too_large(&format!("{name}, unpacked,")));
    } else if content.len() + more > limit {
        return Err(Fault::new(format!("{name} is past the limit of unpacking to {MAX_RATIO} times its size")));
    } else if more > 0 {
        reserve(name, content.try_reserve_exact(more))?;
        content.resize(content.len() + more, 0);
        MultiGzDecoder::new(bytes).read_exact(&mut content).map_err(damaged)?;
    }
    Ok(content)
}

/// What a file is, if it is of a well-known kind that is no text.
fn binary(bytes: &[u8]) -> Option<&'static str> {
    let kinds: [(&[u8], _); 7] = [
        (b"PK\x03\x04", "a zip archive"),
        (b"\xfd7zXZ\0", "compressed with xz"),
        (b"BZh91AY&SY", "compressed with bzip2"),
        (b"\x28\xb5\x2f\xfd", "compressed with zstd"),
        (b"\x1f\x8b", "gzipped twice"),
        (b"%PDF-", "a PDF document"),
        (MAGIC, "a certificate"),
    ];
    let tar = bytes.get(257..263).is_some_and(|magic| magic == b"ustar\0").then_some("a tar archive");
    kinds.iter().find(|(magic, _)| bytes.starts_with(magic)).map(|kind| kind.1).or(tar)
}

/// The encoding that a byte order mark, the zero bytes of UTF-16 or an XML declaration gives.
fn encoding(name: &str, bytes: &[u8]) -> Result<&'static Encoding, Fault> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return Ok(encoding);
    }
    let head = &bytes[..bytes.len().min(1024)];
    let ascii = |zero: usize| head.chunks_exact(2).filter(|pair| pair[zero] == 0 && pair[1 - zero] != 0).count();
    if ascii(0).max(ascii(1)) * 8 > head.len() {
        return Ok(if ascii(0) > ascii(1) { UTF_16BE } else { UTF_16LE });
    }
    let head = String::from_utf8_lossy(head);
    let declaration = head.trim_start().strip_prefix("<?xml").and_then(|rest| rest.split("?>").next());
    let Some(label) = declaration.and_then(|text| text.split_once("encoding")?.1.split(['"', '\'']).nth(1)) else {
        return Ok(UTF_8);
    };
    let known = Encoding::for_label_no_replacement(label.as_bytes());
    let known = known.or((label.eq_ignore_ascii_case("MacRoman")).then_some(encoding_rs::MACINTOSH));
    // A declaration that can be read as single bytes is not in UTF-16, whatever it says.
    known.map(Encoding::output_encoding).ok_or_else(|| {
        Fault::new(format!("{name} declares the encoding {label}, which is not supported"))
            .with_help("save it as UTF-8")
    })
}

fn utf32(bytes: &[u8]) -> Option<String> {
    let unit: fn([u8; 4]) -> u32 = match bytes {
        [0xff, 0xfe, 0, 0, ..] => u32::from_le_bytes,
        [0, 0, 0xfe, 0xff, ..] => u32::from_be_bytes,
        _ => return None,
    };
    bytes.chunks(4).map(|four| char::from_u32(unit(four.try_into().ok()?))).collect()
}

/// Decodes a file. Bytes that are not UTF-8, in a file that names no other encoding, are read as Windows-1252, and the
/// document lists where.
pub(super) fn decode(name: &str, mut bytes: Vec<u8>) -> Result<Document, Fault> {
    if bytes.starts_with(b"\x1f\x8b") {
        bytes = unpack(name, &bytes)?;
    }
    if bytes.len() > MAX_BYTES {
        return Err(too_large(name));
    } else if let Some(kind) = binary(&bytes) {
        return Err(Fault::new(format!("{name} is {kind}, and not an ontology that can be read"))
            .with_help("an ontology is a text file, plain or gzipped"));
    }
    let mut guessed = Vec::new();
    let text = match (utf32(&bytes), encoding(name, &bytes)?) {
        (Some(text), _) => text,
        (None, encoding) if encoding == UTF_8 => {
            String::from_utf8(bytes).or_else(|error| guess(name, error.as_bytes(), &mut guessed))?
        }
        (None, encoding) => {
            let (mut decoder, mut text) = (encoding.new_decoder_without_bom_handling(), String::new());
            reserve(name, text.try_reserve_exact(decoder.max_utf8_buffer_length(bytes.len()).unwrap_or(usize::MAX)))?;
            let (.., damaged) = decoder.decode_to_string(&bytes, &mut text, true);
            text.shrink_to_fit();
            if let Some(at) = text.find('\u{fffd}').filter(|_| damaged) {
                let fault = Fault::new(format!("{name} is not valid {}", encoding.name()));
                return Err(fault.at(name, &text, at..at + 3, "here"));
            }
            text
        }
    };
    let mut document = Document { name: name.to_owned(), text, guessed };
    let marks = document.text.len() - document.text.trim_start_matches('\u{feff}').len();
    document.text.drain(..marks);
    document.guessed.iter_mut().for_each(|at| *at -= marks);
    if let Some(at) = memchr::memchr(0, document.text.as_bytes()) {
        return Err(document.fault(at..at + 1, format!("{name} is not a text file: it has a zero byte")));
    }
    if memchr::memchr_iter(b'\r', document.text.as_bytes()).any(|at| !document.text[at + 1..].starts_with('\n')) {
        let mut bytes = std::mem::take(&mut document.text).into_bytes();
        for at in 0..bytes.len() {
            if bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n') {
                bytes[at] = b'\n';
            }
        }
        document.text = String::from_utf8(bytes).expect("one ASCII byte replaced another");
    }
    Ok(document)
}

/// The text, and the offset of the first guessed character of each line that has one.
fn guess(name: &str, bytes: &[u8], guessed: &mut Vec<usize>) -> Result<String, Fault> {
    const MAX_GUESSES: usize = 1 << 20;
    let (mut text, mut line_is_listed) = (String::new(), false);
    reserve(name, text.try_reserve_exact(bytes.len() + bytes.len().min(8 * MAX_GUESSES)))?;
    for (count, chunk) in bytes.utf8_chunks().enumerate() {
        text.push_str(chunk.valid());
        line_is_listed &= !chunk.valid().contains(['\n', '\r']);
        if count > MAX_GUESSES {
            return Err(Fault::new(format!("{name} is not UTF-8 text")).with_help("save it as UTF-8"));
        } else if !chunk.invalid().is_empty() && !std::mem::replace(&mut line_is_listed, true) {
            guessed.push(text.len());
        }
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    Ok(text)
}
