//! Splits text into rows of cells. The csv crate can't: it knows no runs of spaces as separators,
//! and it copies each cell.

use std::borrow::Cow;
use std::ops::Range;

use super::hashtags;
use crate::read::common::number::is_spreadsheet_error;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Separator {
    Byte(u8),
    /// Any run of spaces and tabs.
    Spaces,
}

#[derive(Clone, Copy)]
pub struct Dialect {
    pub separator: Separator,
    /// If ids may start with `#`: the number of words by which a row differs from a comment.
    pub tagged_width: Option<usize>,
}

impl From<Separator> for Dialect {
    fn from(separator: Separator) -> Self {
        Self { separator, tagged_width: None }
    }
}

/// A quote that opens at this offset and never closes, or is followed by more of its cell.
pub struct BadQuote(pub usize);

#[derive(Clone)]
pub struct Lines<'a> {
    text: &'a str,
    /// Where the next row is looked for.
    pub at: usize,
    dialect: Dialect,
    /// How many comment lines were passed.
    pub comments: usize,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str, range: Range<usize>, dialect: Dialect) -> Self {
        Self { text: &text[..range.end], at: range.start, dialect, comments: 0 }
    }

    pub fn bytes_left(&self) -> usize {
        self.text.len() - self.at
    }

    /// About equal parts that each start at a line; one part if a quote might span lines.
    pub fn split(&self, parts: usize) -> Vec<Self> {
        let rest = &self.text.as_bytes()[self.at..];
        let parts = if memchr::memchr(b'"', rest).is_some() { 1 } else { parts };
        let boundary = |part: usize| {
            let near = rest.len() / parts * part;
            let line_end = memchr::memchr(b'\n', &rest[near..]).filter(|_| part < parts);
            self.at + if part == 0 { 0 } else { line_end.map_or(rest.len(), |end| near + end + 1) }
        };
        (0..parts)
            .map(|part| Self::new(self.text, boundary(part)..boundary(part + 1), self.dialect))
            .collect()
    }

    /// Puts the next row's trimmed cells in `cells` and returns its offset. Empty lines and
    /// comments are passed over, and so are rows of separators alone unless `keeps_empty_rows`.
    #[inline]
    pub fn next_into(
        &mut self,
        cells: &mut Vec<Cow<'a, str>>,
        keeps_empty_rows: bool,
    ) -> Result<Option<usize>, BadQuote> {
        let bytes = self.text.as_bytes();
        while self.at < bytes.len() {
            let start = self.at;
            if matches!(bytes[start], b'#' | b'%') && self.is_comment() {
                self.at = memchr::memchr(b'\n', &bytes[start..])
                    .map_or(bytes.len(), |end| start + end + 1);
                self.comments += 1;
                continue;
            }
            cells.clear();
            match self.dialect.separator {
                Separator::Byte(separator) => self.cells(cells, |byte| byte == separator, false)?,
                Separator::Spaces => {
                    self.cells(cells, |byte| matches!(byte, b' ' | b'\t' | b'\r'), true)?
                }
            }
            if cells.iter().any(|cell| !cell.is_empty()) || (keeps_empty_rows && cells.len() > 1) {
                return Ok(Some(start));
            }
        }
        Ok(None)
    }

    /// If the next row is just as many plain integers as `values` has room for, fills that and returns
    /// where the row after it starts.
    #[inline(always)]
    pub fn peek_integers(&self, values: &mut [u32]) -> Option<usize> {
        let bytes = self.text.as_bytes();
        let count = values.len();
        let mut at = self.at;
        for (number, value) in (1..).zip(values) {
            let length;
            (*value, length) = leading_integer(bytes.get(at..)?.first_chunk()?)?;
            at += length + 1;
            match (bytes[at - 1], self.dialect.separator) {
                (b'\n', _) if number == count => {}
                (b'\r', _) if number == count && bytes.get(at) == Some(&b'\n') => at += 1,
                (byte, Separator::Byte(separator)) if number < count && byte == separator => {}
                (b' ' | b'\t', Separator::Spaces) if number < count => {}
                _ => return None,
            }
        }
        Some(at)
    }

    /// `#rust,#go` is an edge between hashtags, and `#N/A` a spreadsheet's missing value.
    fn is_comment(&self) -> bool {
        let line = self.text[self.at..].lines().next().unwrap_or_default();
        let is_error = hashtags::words(line).next().is_some_and(is_spreadsheet_error);
        let is_tagged = hashtags::starts_with_tag(line);
        let is_row = match self.dialect.separator {
            Separator::Byte(separator) => {
                let is_word = line[1..].starts_with(char::is_alphabetic);
                let is_id = is_word || self.dialect.tagged_width.is_some();
                is_tagged && is_id && line.as_bytes().contains(&separator)
            }
            Separator::Spaces => {
                is_tagged && self.dialect.tagged_width == Some(hashtags::words(line).count())
            }
        };
        !is_error && !is_row
    }

    #[inline(always)]
    fn cells(
        &mut self,
        cells: &mut Vec<Cow<'a, str>>,
        separates: impl Fn(u8) -> bool,
        merges: bool,
    ) -> Result<(), BadQuote> {
        let bytes = self.text.as_bytes();
        let is_padding =
            |byte: u8| if merges { separates(byte) } else { matches!(byte, b' ' | b'\r') };
        let skip_padding = |at: &mut usize| {
            while bytes.get(*at).is_some_and(|&byte| is_padding(byte)) {
                *at += 1;
            }
        };
        let ends_cell =
            |at: usize| bytes.get(at).is_none_or(|&byte| byte == b'\n' || separates(byte));
        let mut at = self.at;
        loop {
            skip_padding(&mut at);
            let start = at;
            if bytes.get(at) == Some(&b'"') {
                let fills_cell = |(cell, mut end)| {
                    if !merges {
                        skip_padding(&mut end);
                    }
                    ends_cell(end).then_some((cell, end))
                };
                let doubled = quoted_cell(self.text, start).and_then(fills_cell);
                let found = doubled.or_else(|| escaped_cell(self.text, start).and_then(fills_cell));
                let (cell, end) = found.ok_or(BadQuote(start))?;
                cells.push(cell);
                at = end;
            } else {
                while !ends_cell(at) {
                    at += 1;
                }
                if at > start || !merges {
                    cells.push(Cow::Borrowed(trimmed(&self.text[start..at])));
                }
            }
            at += 1;
            if bytes.get(at - 1).is_none_or(|&byte| byte == b'\n') {
                self.at = at.min(bytes.len());
                return Ok(());
            }
        }
    }
}

/// The value and the length of up to seven digits without a leading zero. All eight bytes are
/// handled as one word, so that no branch depends on the length.
#[inline(always)]
fn leading_integer(bytes: &[u8; 8]) -> Option<(u32, usize)> {
    const EACH_BYTE: u64 = u64::MAX / 255;
    let digits = u64::from_le_bytes(*bytes) ^ (0x30 * EACH_BYTE);
    let above_nine = (digits.wrapping_add(0x76 * EACH_BYTE) | digits) & (0x80 * EACH_BYTE);
    let length = above_nine.trailing_zeros() as usize / 8;
    if !(1..8).contains(&length) || (bytes[0] == b'0') & (length > 1) {
        return None;
    }
    let ones = digits << (64 - 8 * length);
    let tens = (ones * 10 + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let hundreds = (tens * 100 + (tens >> 16)) & 0x0000_ffff_0000_ffff;
    Some(((hundreds as u32) * 10_000 + (hundreds >> 32) as u32, length))
}

#[inline(always)]
fn trimmed(cell: &str) -> &str {
    match cell.as_bytes() {
        [b'!'..=b'~', .., b'!'..=b'~'] | [b'!'..=b'~'] => cell,
        // Files that were joined end to end have byte-order marks within.
        _ => cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')),
    }
}

/// The cell whose quote opens at `start`, and the offset after its closing quote.
fn quoted_cell(text: &str, start: usize) -> Option<(Cow<'_, str>, usize)> {
    let mut end = start + 1;
    let mut has_escapes = false;
    loop {
        end += memchr::memchr(b'"', &text.as_bytes()[end..])?;
        if text.as_bytes().get(end + 1) != Some(&b'"') {
            let cell = trimmed(&text[start + 1..end]);
            return Some((
                if has_escapes { cell.replace("\"\"", "\"").into() } else { cell.into() },
                end + 1,
            ));
        }
        (end, has_escapes) = (end + 2, true);
    }
}

/// The same for a cell on one line that has `\"` for a quote within it.
#[cold]
fn escaped_cell(text: &str, start: usize) -> Option<(Cow<'_, str>, usize)> {
    let line = text[start + 1..].lines().next()?;
    let (length, _) = line.match_indices('"').find(|&(at, _)| !line[..at].ends_with('\\'))?;
    Some((trimmed(&line[..length]).replace("\\\"", "\"").into(), start + length + 2))
}
