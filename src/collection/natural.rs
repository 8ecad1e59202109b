//! The order in which people expect names.

use std::cmp::Ordering;

/// Runs of digits compare as numbers, so 2 comes before 10. Only equal strings compare equal.
pub(crate) fn natural_order(a: &str, b: &str) -> Ordering {
    pieces(a).cmp(pieces(b)).then_with(|| a.cmp(b))
}

/// Each character as itself, and each run of digits as `0` with its length and its digits.
fn pieces(text: &str) -> impl Iterator<Item = (u8, usize, &[u8])> {
    let runs = text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    runs.map(|run| {
        if !run[0].is_ascii_digit() {
            return (run[0], 0, &run[..0]);
        }
        let digits = &run[run.iter().take_while(|&&digit| digit == b'0').count()..];
        (b'0', digits.len(), digits)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_within_names_sort_by_value() {
        let sorted = ["", "2", "05", "5", "10", "a", "a2", "a2b", "a10", "b"];
        let mut names = sorted;
        names.reverse();
        names.sort_by(|a, b| natural_order(a, b));
        assert_eq!(names, sorted);
    }
}
