//! Ids and names: their equality, and numbering them as they are met.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

/// The form in which ids are matched: macOS and Windows spell the same é differently, and
/// spreadsheets slip in no-break spaces.
pub(crate) fn canonical(id: &str) -> Cow<'_, str> {
    if id.is_ascii() {
        Cow::Borrowed(id)
    } else {
        Cow::Owned(id.nfc().map(|c| if c == '\u{a0}' { ' ' } else { c }).collect())
    }
}

/// A header's or a key's name in lower case, without spaces and punctuation.
pub(super) fn plain(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Numbers names in the order in which they are first met.
#[derive(Default)]
pub(super) struct Numbering<'a> {
    pub(super) names: Vec<Cow<'a, str>>,
    numbers: foldhash::HashMap<Cow<'a, str>, u32>,
    /// By value, the number plus one of each small integer. Most ids are such, and this spares
    /// them the hashing.
    integers: Vec<u32>,
}

impl<'a> Numbering<'a> {
    pub(super) fn number(&mut self, name: Cow<'a, str>) -> u32 {
        let next = self.names.len() as u32;
        let Some(value) = small_integer(&name) else {
            if let Some(&number) = self.numbers.get(&*name) {
                return number;
            }
            self.numbers.insert(name.clone(), next);
            self.names.push(name);
            return next;
        };
        if value >= self.integers.len() {
            self.integers.resize(value + 1, 0);
        }
        if self.integers[value] == 0 {
            self.integers[value] = next + 1;
            self.names.push(name);
        }
        self.integers[value] - 1
    }

    /// Like [`Numbering::number`], but a known name is not copied.
    #[inline(always)]
    #[allow(clippy::ptr_arg)]
    pub(super) fn number_of(&mut self, name: &Cow<'a, str>) -> u32 {
        self.find(name).unwrap_or_else(|| self.number(name.clone()))
    }

    #[inline(always)]
    pub(super) fn find(&self, name: &str) -> Option<u32> {
        match small_integer(name) {
            Some(value) => self.find_integer(value),
            None => self.numbers.get(name).copied(),
        }
    }

    #[inline(always)]
    pub(super) fn find_integer(&self, value: usize) -> Option<u32> {
        self.integers.get(value)?.checked_sub(1)
    }

    pub(super) fn into_names(self) -> Vec<String> {
        self.names.into_iter().map(Cow::into_owned).collect()
    }
}

/// Up to six digits without a leading zero, so that each value has one spelling.
#[inline]
fn small_integer(name: &str) -> Option<usize> {
    let digits = name.as_bytes();
    if !matches!(digits, [_] | [b'1'..=b'9', ..]) || digits.len() > 6 {
        return None;
    }
    digits.iter().try_fold(0, |value, digit| {
        digit.is_ascii_digit().then(|| 10 * value + usize::from(digit - b'0'))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_leading_zero_makes_another_id() {
        let mut numbering = Numbering::default();
        let numbers =
            ["5", "05", "x", "5", "0", "05", "1234567"].map(|id| numbering.number(id.into()));
        assert_eq!(numbers, [0, 1, 2, 0, 3, 1, 4]);
        assert_eq!((numbering.find("0"), numbering.find("4")), (Some(3), None));
    }
}
