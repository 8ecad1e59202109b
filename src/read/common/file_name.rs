//! What a path says about its file.

use std::cmp::Ordering;

use crate::collection::natural_order;

const COMPRESSED: [&str; 4] = [".gz", ".bz2", ".xz", ".zst"];

/// A path's last part.
pub fn base_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// A path's last part as stem and extension, without a final `.gz` or the like.
pub fn split_name(path: &str) -> (&str, &str) {
    let name = base_name(path);
    let name = COMPRESSED.iter().find_map(|ending| name.strip_suffix(ending)).unwrap_or(name);
    // KONECT calls its files `out.NAME`, and the 1 of `day.1` is no extension either.
    let is_extension = |(stem, extension): &(&str, &str)| {
        !matches!(*stem, "" | "out") && extension.starts_with(|c: char| c.is_ascii_alphabetic())
    };
    name.rsplit_once('.').filter(is_extension).unwrap_or((name, ""))
}

/// In lower case.
pub fn extension(path: &str) -> String {
    split_name(path).1.to_ascii_lowercase()
}

/// What the files of one series have in common: `sub-*_fc.tsv` for `sub-07_fc.tsv`.
pub fn series(path: &str) -> String {
    let mut pattern = String::new();
    for character in base_name(path).chars() {
        if !character.is_ascii_digit() {
            pattern.push(character);
        } else if !pattern.ends_with('*') {
            pattern.push('*');
        }
    }
    pattern
}

/// Natural order, in which `day` comes before `day-2` whatever their extension.
pub fn by_file_name(a: &str, b: &str) -> Ordering {
    natural_order(without_extension(a), without_extension(b)).then_with(|| a.cmp(b))
}

fn without_extension(path: &str) -> &str {
    let folder = path.len() - base_name(path).len();
    &path[..folder + split_name(path).0.len()]
}

/// BIDS's name for the table with a row per subject.
pub fn is_named_for_graphs(path: &str) -> bool {
    split_name(path) == ("participants", "tsv")
}
