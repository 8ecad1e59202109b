//! From bytes to text whose lines end in `\n`.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result};

pub struct Decoded<'a> {
    pub text: Cow<'a, str>,
    /// Whether nothing said what the encoding is, and it wasn't UTF-8.
    pub is_guess: bool,
}

pub fn encoding(label: Option<&str>) -> Result<Option<&'static Encoding>> {
    let unknown = |label| {
        Error::Invalid(format!(
            "{label:?} is no known encoding; try latin1, windows-1250, shift_jis or gbk"
        ))
    };
    label
        .map(|label| Encoding::for_label(label.as_bytes()).ok_or_else(|| unknown(label)))
        .transpose()
}

/// `None` if the bytes are no text.
pub fn decode<'a>(bytes: &'a [u8], given: Option<&'static Encoding>) -> Option<Decoded<'a>> {
    let (marked, mark_length) = Encoding::for_bom(bytes).unzip();
    let bytes = &bytes[mark_length.unwrap_or(0)..];
    let stated =
        marked.or(given).or_else(|| unmarked_utf16(bytes)).or_else(|| declared_in_xml(bytes));
    let strictly = |encoding: &'static Encoding| {
        encoding.decode_without_bom_handling_and_without_replacement(bytes)
    };
    let (mut text, is_guess) = match strictly(stated.unwrap_or(UTF_8)) {
        Some(text) => (text, false),
        None if stated.is_none() => (guess(bytes).into(), true),
        None => return None,
    };
    if memchr::memchr(0, text.as_bytes()).is_some() {
        return None;
    }
    // Old Windows tools end a file with Ctrl-Z.
    if text.ends_with('\x1a') {
        text.to_mut().pop();
    }
    let is_lone = |at: usize| text.as_bytes().get(at + 1) != Some(&b'\n');
    if memchr::memchr_iter(b'\r', text.as_bytes()).any(is_lone) {
        text = text.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    Some(Decoded { text, is_guess })
}

/// Windows-1252; but in a file that is mostly UTF-8, only the bytes that are not.
fn guess(bytes: &[u8]) -> String {
    let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let accented: usize = bytes
        .utf8_chunks()
        .map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count())
        .sum();
    if accented < bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum() {
        return legacy(bytes).into_owned();
    }
    bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), legacy(chunk.invalid())]).collect()
}

fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [1..=127, 0, 1..=255, 0, ..] => Some(UTF_16LE),
        [0, 1..=127, 0, 1..=255, ..] => Some(UTF_16BE),
        _ => None,
    }
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let rest = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let label = rest.split(|byte| b"\"'".contains(byte)).nth(1)?;
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    Encoding::for_label(label).map(Encoding::output_encoding)
}
