//! What `networkx.write_edgelist` writes: `a b {'weight': 3}`.

use crate::error::Result;
use crate::read::formats::file::File;
use crate::read::formats::shapes::Shape;
use crate::read::formats::shapes::network::{EdgeTable, Layer, Links, Network};

/// Each line that is no comment, with its number.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let is_remark =
        |line: &str| line.starts_with('#') && (line.starts_with("# ") || split(line).is_none());
    let lines = (1..).zip(text.lines().map(str::trim));
    lines.filter(move |(_, line)| !line.is_empty() && !is_remark(line))
}

/// The two vertices, and what is between the braces.
fn split(line: &str) -> Option<([&str; 2], &str)> {
    let (ends, attributes) = line.strip_suffix('}')?.split_once('{')?;
    let separator = ends.chars().next_back().filter(|c| matches!(c, ' ' | '\t' | ',' | ';'))?;
    let ends: Vec<_> = ends.split(separator).filter(|end| !end.is_empty()).collect();
    Some((ends.try_into().ok()?, attributes))
}

pub fn claims(file: &File) -> bool {
    lines(file.opening()).next().is_some_and(|(_, line)| split(line).is_some())
}

pub fn decode(file: &File) -> Result<Shape<'static>> {
    let mut edges = EdgeTable::new("line");
    for (number, line) in lines(file.text()?) {
        file.origin.progress.check()?;
        let remedy = "Write it as a b {'weight': 3}, without spaces within the ids.";
        let (ends, dictionary) =
            split(line).ok_or_else(|| file.error_on(number, "this is no networkx edge", remedy))?;
        let pairs = items(dictionary).into_iter().filter_map(|item| item.split_once(':'));
        let attributes: Vec<_> = pairs.map(|(key, value)| (literal(key), literal(value))).collect();
        edges.push(number, ends, None, &attributes);
    }
    let layers = vec![Layer { name: None, directed: None, links: Links::Edges(edges) }];
    Ok(Shape::Networks(vec![Network {
        format: "networkx edge list",
        layers,
        ..Network::default()
    }]))
}

/// Splits a Python dictionary at the commas that are outside strings and brackets.
fn items(dictionary: &str) -> Vec<&str> {
    let mut open_quote = None;
    let mut depth = 0;
    let ends_item = |character: char| {
        match (open_quote, character) {
            (Some(quote), _) if quote == character => open_quote = None,
            (None, '\'' | '"') => open_quote = Some(character),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth -= 1,
            _ => {}
        }
        character == ',' && open_quote.is_none() && depth == 0
    };
    dictionary.split(ends_item).collect()
}

/// A Python value without its quotes, and without the `np.float64(…)` of NumPy 2.
fn literal(text: &str) -> &str {
    let text = text.trim();
    let wrapped = text.strip_prefix("np.").and_then(|call| call.strip_suffix(')')?.split_once('('));
    wrapped.map_or(text, |(_, value)| value).trim_matches(['\'', '"'])
}
