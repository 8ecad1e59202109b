//! What `networkx.write_edgelist` writes: `a b {'weight': 3}`.

use crate::error::Result;
use crate::read::file::File;
use crate::read::network::{Network, Place, parse_weight};
use crate::read::part::Part;

/// Each line that is no comment, with its offset.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let with_offset = |offset: &mut usize, line| {
        Some((std::mem::replace(offset, *offset + str::len(line)), str::trim(line)))
    };
    text.split_inclusive('\n')
        .scan(0, with_offset)
        .filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
}

/// The two vertices, and what is between the braces.
fn split(line: &str) -> Option<([&str; 2], &str)> {
    let (ends, attributes) = line.strip_suffix('}')?.split_once('{')?;
    let separator = ends.chars().next_back().filter(|c| matches!(c, ' ' | '\t' | ',' | ';'))?;
    let ends: Vec<_> = ends.split(separator).filter(|end| !end.is_empty()).collect();
    Some((ends.try_into().ok()?, attributes))
}

pub(super) fn claims(file: &File) -> bool {
    lines(file.opening()).next().is_some_and(|(_, line)| split(line).is_some())
}

pub(super) fn read(file: &File) -> Result<Part> {
    let mut network = Network::default();
    for (offset, line) in lines(file.text()?) {
        let remedy = "Write it as a b {'weight': 3}, without spaces within the ids.";
        let (ends, attributes) =
            split(line).ok_or_else(|| file.error_at(offset, "this is no networkx edge", remedy))?;
        let weight =
            attributes.split_once("'weight':").and_then(|(_, rest)| rest.split(',').next());
        // NumPy 2 prints np.float64(0.5).
        let weight = weight.and_then(|text| text.trim().trim_end_matches(')').rsplit('(').next());
        network.add_edge(
            ends,
            parse_weight(weight, offset, file)?,
            None,
            Place::Offset(offset),
            file,
        )?;
    }
    network.into_part(file, "networkx edge list")
}
