//! How well one column of a table fits the names of the graphs.

use std::cmp::Reverse;

use crate::names::{canonical, plain};

/// A column whose cells are parts of the graphs' names.
pub struct KeyColumn {
    pub heading: String,
    /// By key, rising. The keys are the different cells.
    rows: Vec<Vec<usize>>,
    /// By graph, the key that its name has.
    found: Vec<Option<usize>>,
    pub evidence: Evidence,
}

/// Why the fit is no accident, the weakest first. A running number or a score fits `sub-3` too.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    BareNumbers,
    /// Numbers under a heading such as `id`, or `subject` for names such as `sub-3`.
    Heading,
    Words,
}

impl KeyColumn {
    /// `None` if it fits too few of `names`.
    pub fn new(heading: &str, cells: &[&str], names: &[String]) -> Option<Self> {
        let are_numbers = cells.iter().all(|cell| cell.is_empty() || whole_number(cell).is_some());
        let mut keys = foldhash::HashMap::default();
        let mut rows: Vec<Vec<usize>> = Vec::new();
        for (row, cell) in cells.iter().enumerate().filter(|(_, cell)| !cell.is_empty()) {
            let number = whole_number(cell).filter(|_| are_numbers);
            let key = number.map_or_else(|| canonical(cell).into_owned(), str::to_owned);
            let key = *keys.entry(key).or_insert(rows.len());
            rows.resize_with(rows.len().max(key + 1), Vec::new);
            rows[key].push(row);
        }
        let (found, evidence) = if are_numbers {
            find_numbers(&keys, heading, names)?
        } else {
            let longest = keys.keys().map(String::len).max()?;
            (names.iter().map(|name| find_text(&keys, longest, name)).collect(), Evidence::Words)
        };
        // The table may list more subjects than were read, and one subject may have many graphs.
        let uses_most_keys = 2 * distinct_count(&found) > names.len().min(rows.len());
        let names_most_graphs =
            rows.len() == cells.len() && 2 * found.iter().flatten().count() > names.len();
        (uses_most_keys || names_most_graphs).then(|| Self {
            heading: heading.into(),
            rows,
            found,
            evidence,
        })
    }

    /// How many sets of graphs it tells apart.
    pub fn used_count(&self) -> usize {
        distinct_count(&self.found)
    }

    /// Rising; `None` if the graph's name has none of the keys.
    pub fn rows_of(&self, graph: usize) -> Option<&[usize]> {
        Some(&self.rows[self.found[graph]?])
    }
}

type Keys = foldhash::HashMap<String, usize>;

fn distinct_count(found: &[Option<usize>]) -> usize {
    found.iter().flatten().collect::<foldhash::HashSet<_>>().len()
}

/// Its digits without leading zeros. pandas writes `6.0` in a column with gaps.
fn whole_number(text: &str) -> Option<&str> {
    let digits = text.strip_suffix(".0").unwrap_or(text);
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    let significant = digits.trim_start_matches('0');
    is_number.then_some(if significant.is_empty() { "0" } else { significant })
}

/// A name may have several numbers, as `sub-02_ses-01` does. The column is about those after the word
/// that its heading names, or else about those at one place.
fn find_numbers(
    keys: &Keys,
    heading: &str,
    names: &[String],
) -> Option<(Vec<Option<usize>>, Evidence)> {
    let numbers: Vec<_> = names.iter().map(|name| numbers_in(name)).collect();
    let heading = plain(heading);
    let is_named = |word: &str| word.len() >= 3 && heading.starts_with(&plain(word));
    let key_of = |number: Option<&(&str, &str)>| keys.get(number?.1).copied();
    let named = numbers.iter().flatten().map(|&(word, _)| word).find(|word| is_named(word));
    if let Some(word) = named {
        let found = numbers.iter().map(|own| key_of(own.iter().find(|number| number.0 == word)));
        return Some((found.collect(), Evidence::Heading));
    }
    let at_place = |at: usize| numbers.iter().map(|own| key_of(own.get(at))).collect::<Vec<_>>();
    let places = (0..numbers.iter().map(Vec::len).max()?).map(at_place);
    let found = places
        .min_by_key(|found| Reverse((distinct_count(found), found.iter().flatten().count())))?;
    let says_id = heading.ends_with("id")
        || ["id", "subj", "participant"].iter().any(|start| heading.starts_with(start));
    Some((found, if says_id { Evidence::Heading } else { Evidence::BareNumbers }))
}

/// Each whole number among its parts, with the part before it.
fn numbers_in(name: &str) -> Vec<(&str, &str)> {
    let parts = name.split(|c: char| !c.is_alphanumeric()).filter(|part| !part.is_empty());
    let before = [""].into_iter().chain(parts.clone());
    before.zip(parts).filter_map(|(word, part)| Some((word, whole_number(part)?))).collect()
}

/// The key that is a whole part of `name`, with no letter or digit on either side. Of several, the
/// first and then the longest.
fn find_text(keys: &Keys, longest: usize, name: &str) -> Option<usize> {
    let name = canonical(name);
    let mut starts = vec![0];
    let mut ends = Vec::new();
    for (at, separator) in name.match_indices(|c: char| !c.is_alphanumeric()) {
        ends.push(at);
        starts.push(at + separator.len());
    }
    ends.push(name.len());
    starts.into_iter().find_map(|start| {
        let within_reach = ends.iter().filter(|&&end| end > start && end - start <= longest);
        within_reach.rev().find_map(|&end| keys.get(&name[start..end]).copied())
    })
}
