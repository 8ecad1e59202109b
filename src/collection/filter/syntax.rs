//! From the text of a filter to its parts.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use super::test::{Operator, Test, Value};
use crate::error::{Error, Result};
use crate::wording::quoted;

const FORM: &str = "Write NAME OP VALUES, such as group=patient, age>=30 or name!=sub-17*.";
const OPERATOR_SIGNS: [char; 4] = ['=', '!', '<', '>'];

/// Whether it is meant as a list such as `3,10-20`.
pub(super) fn is_list(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_ascii_digit() || "-, ".contains(c))
}

pub(super) fn list(text: &str) -> Result<Vec<RangeInclusive<usize>>> {
    let range = |item: &str| {
        let (first, last) = item.split_once('-').unwrap_or((item, item));
        let first: usize = first.trim().parse().ok()?;
        let last: usize = last.trim().parse().ok()?;
        (1 <= first && first <= last).then_some(first..=last)
    };
    let ranges: Option<Vec<_>> = text.split(',').map(range).collect();
    ranges.ok_or_else(|| {
        Error::Invalid("write numbers from 1 and rising ranges, such as 3,10-20".into())
    })
}

/// The test, and the files that its values came from.
pub(super) fn test(text: &str) -> Result<(Test, Vec<PathBuf>)> {
    let malformed = |problem: &str, remedy: &str| {
        Error::invalid(format!("the filter {} {problem}", quoted(text)), remedy)
    };
    let unclosed = || {
        malformed(
            "has a quote that doesn't close where its word ends",
            "Close it, and double any quote within.",
        )
    };
    let (name, mut rest) = word(text, &OPERATOR_SIGNS).ok_or_else(unclosed)?;
    let signs = &rest[..rest.len() - rest.trim_start_matches(OPERATOR_SIGNS).len()];
    if signs.is_empty() {
        let remedy = format!("{FORM} A shell takes < and > for itself, unless they are in quotes.");
        return Err(malformed("has no operator", &remedy));
    }
    let Some(operator) = Operator::spelled(signs) else {
        let problem = format!("has {signs}, which is no operator");
        return Err(malformed(&problem, "Use one of = != < <= > >=."));
    };
    if name.text.is_empty() {
        return Err(malformed("has no name before its operator", FORM));
    }
    rest = &rest[signs.len()..];
    let mut values = Vec::new();
    let mut files = Vec::new();
    loop {
        let (value, after) = word(rest, &[',']).ok_or_else(unclosed)?;
        if value.is_quoted {
            values.push(Value::literal(&value.text));
        } else if let Some(path) = value.text.strip_prefix('@') {
            values.extend(lines_of(path)?.iter().map(|line| Value::plain(line)));
            files.push(path.into());
        } else if value.text.is_empty() {
            let remedy = format!("{FORM} NAME!=* takes those that have no value.");
            return Err(malformed("lacks a value", &remedy));
        } else if value.text.contains(['=', '<', '>']) {
            let remedy = "Give each condition as a filter of its own; all must hold. \
                          A value that has = < or > in it needs double quotes.";
            return Err(malformed("has a second operator", remedy));
        } else {
            values.push(Value::plain(&value.text));
        }
        let Some(next) = after.strip_prefix(',') else { break };
        rest = next;
    }
    if operator.is_inequality() && (values.len() != 1 || values[0].is_pattern()) {
        let problem = format!("needs one value, without *, after {signs}");
        return Err(malformed(&problem, "Write a number with a decimal point, as in age>=30.5."));
    }
    Ok((Test::new(name.text, operator, values), files))
}

struct Word {
    text: String,
    is_quoted: bool,
}

/// What `text` has before the first of `ends` outside quotes, and the rest from there. `None` if a
/// quote is out of place.
fn word<'a>(text: &'a str, ends: &[char]) -> Option<(Word, &'a str)> {
    let Some(mut rest) = text.trim_start().strip_prefix('"') else {
        let (word, rest) = text.split_at(text.find(ends).unwrap_or(text.len()));
        return Some((Word { text: word.trim().into(), is_quoted: false }, rest));
    };
    let mut pieces = Vec::new();
    loop {
        let (piece, after) = rest.split_once('"')?;
        pieces.push(piece);
        match after.strip_prefix('"') {
            Some(more) => rest = more,
            None => {
                let after = after.trim_start();
                let word = Word { text: pieces.join("\""), is_quoted: true };
                return (after.is_empty() || after.starts_with(ends)).then_some((word, after));
            }
        }
    }
}

/// `text` as a name or a value that stands for itself.
pub fn written(text: &str) -> String {
    let is_special = |c: char| OPERATOR_SIGNS.contains(&c) || matches!(c, ',' | '"' | '*');
    let is_plain = !text.contains(is_special) && !text.starts_with('@') && text.trim() == text;
    if is_plain && !text.is_empty() { text.into() } else { in_quotes(text) }
}

pub(super) fn in_quotes(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

/// Without blank lines, and without the quotes and empty cells that R and spreadsheets add.
fn lines_of(path: &str) -> Result<Vec<String>> {
    const REMEDY: &str = "After @, name a file with one value per line.";
    let bytes = std::fs::read(path)
        .map_err(|error| Error::input(format!("@{path}"), error.to_string(), REMEDY))?;
    // A byte-order mark overrides either encoding.
    let is_utf8 = str::from_utf8(&bytes).is_ok();
    let encoding = if is_utf8 { encoding_rs::UTF_8 } else { encoding_rs::WINDOWS_1252 };
    let (text, ..) = encoding.decode(&bytes);
    let mut values = Vec::new();
    for line in text.split(['\n', '\r']) {
        let line = line.trim().trim_end_matches([',', ';']).trim_end();
        let unquoted = word(line, &[]).map_or(line.to_owned(), |(word, _)| word.text);
        if !unquoted.is_empty() {
            values.push(unquoted);
        }
    }
    if values.is_empty() {
        return Err(Error::input(format!("@{path}"), "it holds no value", REMEDY));
    }
    Ok(values)
}
