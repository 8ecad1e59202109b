//! Shortens the names of vertices so that they stay distinct.

use std::collections::{BTreeMap, BTreeSet};

use unicode_width::UnicodeWidthStr;

use super::text::{clipped, safe};

/// A word keeps at least this many letters.
const SHORTEST_WORD: usize = 3;

/// Safe names of at most `width` columns. Different names get different short ones, given room for
/// a number.
///
/// What all names begin or end with goes first. Then long words lose their last letters, and
/// numbers stay: `17Networks_LH_DefaultA_PFCd_1` becomes `LH_DefA_PFCd_1`.
pub fn shortened<'a>(names: impl Iterator<Item = &'a str>, width: usize) -> Vec<String> {
    let names: Vec<String> = names.map(|name| safe(name).into_owned()).collect();
    if names.iter().all(|name| name.width() <= width) {
        return names;
    }
    let cores = without_shared_ends(&names, char::is_alphanumeric);
    let mut short: Vec<String> = cores.iter().map(|core| abbreviated(core, width)).collect();
    for group in collisions(&cores, &short) {
        let shared = shared_length(&group, |at| cores[at].chars());
        for at in group {
            short[at] = from_difference(cores[at], shared, width);
        }
    }
    number_the_rest(&cores, &mut short, width);
    short
}

/// Like [`shortened`], but first only the parts between `_`, `/` and spaces go that all names begin or
/// end with. So `sub-07_task-rest` becomes `sub-07`, and not `07`.
pub fn shortened_by_parts(names: &[String], width: usize) -> Vec<String> {
    if names.iter().all(|name| name.width() <= width) {
        return shortened(names.iter().map(String::as_str), width);
    }
    let cores = without_shared_ends(names, |c| !matches!(c, '_' | '/' | ' '));
    shortened(cores.into_iter(), width)
}

/// The bytes of the characters that all of `members` start with.
fn shared_length<Characters: Iterator<Item = char>>(
    members: &[usize],
    characters: impl Fn(usize) -> Characters,
) -> usize {
    let shared_with_first = |&other: &usize| {
        let pairs = characters(members[0]).zip(characters(other));
        pairs.take_while(|(a, b)| a == b).map(|(a, _)| a.len_utf8()).sum()
    };
    members.iter().map(shared_with_first).min().unwrap_or(0)
}

/// Only whole words go, and something always stays.
fn without_shared_ends(names: &[String], is_in_word: fn(char) -> bool) -> Vec<&str> {
    let all: Vec<usize> = (0..names.len()).collect();
    let first = &names[0];
    let start = shared_length(&all, |at| names[at].chars());
    let start = first[..start].trim_end_matches(is_in_word).len();
    let end = shared_length(&all, |at| names[at][start..].chars().rev());
    let end = first[first.len() - end..].trim_start_matches(is_in_word).len();
    let cores: Vec<&str> = names.iter().map(|name| &name[start..name.len() - end]).collect();
    if cores.contains(&"") { names.iter().map(String::as_str).collect() } else { cores }
}

fn abbreviated(name: &str, width: usize) -> String {
    // A word is a letter and the small letters after it; any other character stands alone.
    let mut words: Vec<Vec<char>> = Vec::new();
    for c in name.chars() {
        match words.last_mut() {
            Some(word) if c.is_lowercase() && word[0].is_alphabetic() => word.push(c),
            _ => words.push(vec![c]),
        }
    }
    for _ in width..name.width() {
        match words.iter_mut().max_by_key(|word| word.len()) {
            Some(word) if word.len() > SHORTEST_WORD => _ = word.pop(),
            _ => break,
        }
    }
    without_middle(&words.concat().into_iter().collect::<String>(), width)
}

fn without_middle(name: &str, width: usize) -> String {
    if name.width() <= width {
        return name.into();
    }
    let head = clipped(name, width.div_ceil(2));
    let mut tails = name.char_indices().map(|(at, _)| &name[at..]);
    let tail = tails.find(|tail| head.width() + tail.width() <= width).unwrap_or_default();
    head + tail
}

/// Its start, and then what follows the first `shared` bytes.
fn from_difference(name: &str, shared: usize, width: usize) -> String {
    let (start, rest) = name.split_at(shared);
    let rest = clipped(rest, width - width / 2);
    clipped(start, width - rest.width()) + &rest
}

/// The groups of names that look alike when short, although not all are equal.
fn collisions(names: &[&str], short: &[String]) -> Vec<Vec<usize>> {
    let mut groups: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
    short.iter().enumerate().for_each(|(at, name)| groups.entry(name).or_default().push(at));
    let differs = |group: &Vec<usize>| group.iter().any(|&at| names[at] != names[group[0]]);
    groups.into_values().filter(differs).collect()
}

fn number_the_rest(names: &[&str], short: &mut [String], width: usize) {
    let mut taken: BTreeSet<String> = short.iter().cloned().collect();
    for group in collisions(names, short) {
        let mut numbers = 1..;
        for at in group {
            let numbered = |number: usize| {
                let mark = format!("#{number}");
                without_middle(&short[at], width.saturating_sub(mark.len())) + &mark
            };
            let free = numbers.by_ref().map(numbered).find(|name| taken.insert(name.clone()));
            short[at] = clipped(&free.unwrap_or_default(), width);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_atlas_keeps_what_tells_its_regions_apart() {
        let names = [
            "17Networks_LH_VisCent_ExStr_1",
            "17Networks_LH_VisCent_ExStr_12",
            "17Networks_RH_DefaultA_PFCd_1",
            "17Networks_RH_DefaultB_PFCd_1",
        ];
        assert_eq!(shortened(names.into_iter(), 30), names);
        assert_eq!(
            shortened(names.into_iter(), 18),
            [
                "LH_VisCent_ExStr_1",
                "LH_VisCen_ExStr_12",
                "RH_DefaultA_PFCd_1",
                "RH_DefaultB_PFCd_1"
            ]
        );
        assert_eq!(shortened(names.into_iter(), 14)[2..], ["RH_DefA_PFCd_1", "RH_DefB_PFCd_1"]);
    }

    #[test]
    fn a_scan_keeps_the_part_that_differs_whole() {
        let names = ["sub-1_task-rest_relmat", "sub-12_task-rest_relmat"].map(String::from);
        assert_eq!(shortened_by_parts(&names, 16), ["sub-1", "sub-12"]);
        assert_eq!(shortened_by_parts(&names, 30), names);
    }

    #[test]
    fn any_names_stay_distinct_and_within_their_width() {
        let words =
            ["left", "leftmost", "Lobe", "_", "_", " ", "1", "23", "東京", "é", "…", "#1", "\x1b"];
        for seed in 0..300 {
            let mut random = fastrand::Rng::with_seed(seed);
            let mut name =
                || (0..random.usize(..12)).map(|_| words[random.usize(..words.len())]).collect();
            let names: BTreeSet<String> = (0..1 + seed % 80).map(|_| name()).collect();
            let width = random.usize(..20);
            let short = shortened(names.iter().map(String::as_str), width);
            assert!(
                short.iter().all(|name| name.width() <= width && !name.contains('\x1b')),
                "seed {seed}"
            );
            assert!(
                width < 4 || short.iter().collect::<BTreeSet<_>>().len() == names.len(),
                "seed {seed}"
            );
        }
    }
}
