//! When two names are the same.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

/// The form in which ids are matched: macOS and Windows spell the same é differently, and
/// spreadsheets slip in no-break spaces.
pub fn canonical(id: &str) -> Cow<'_, str> {
    if id.is_ascii() {
        Cow::Borrowed(id)
    } else {
        Cow::Owned(id.nfc().map(|c| if c == '\u{a0}' { ' ' } else { c }).collect())
    }
}

/// A header's or a key's name in lower case, without spaces and punctuation.
pub fn plain(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Where `name` is in `header`: as it is spelled, or else without regard to case and punctuation.
pub fn position(header: &[impl AsRef<str>], name: &str) -> Option<usize> {
    let wanted = plain(name);
    let loosely =
        || header.iter().position(|known| !wanted.is_empty() && plain(known.as_ref()) == wanted);
    header.iter().position(|known| known.as_ref() == name).or_else(loosely)
}

/// Whether `name` fits a pattern in which `*` stands for any text.
pub fn fits_pattern(name: &str, pattern: &str) -> bool {
    let mut pieces = pattern.split('*');
    let Some(mut rest) = pieces.next().and_then(|start| name.strip_prefix(start)) else {
        return false;
    };
    let Some(end) = pieces.next_back() else { return rest.is_empty() };
    for piece in pieces {
        let Some((_, after)) = rest.split_once(piece) else { return false };
        rest = after;
    }
    rest.ends_with(end)
}

pub fn are_distinct<T: Eq + std::hash::Hash>(values: impl IntoIterator<Item = T>) -> bool {
    let mut seen = foldhash::HashSet::default();
    values.into_iter().all(|value| seen.insert(value))
}
