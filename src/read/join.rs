//! Puts the graphs of all files on one set of vertices, and names them.

use rayon::prelude::*;

use super::file::{Context, split_name};
use super::names::{Numbering, canonical};
use super::notes::quoted;
use super::part::{Content, Naming, Part};
use crate::collection::natural_order;
use crate::collection::{MAX_GRAPHS, MAX_VERTICES, Vertices};
use crate::error::{Error, Result};

pub(super) struct Joined {
    pub(super) vertices: Vertices,
    /// Whether the ids are only the rows' numbers.
    pub(super) is_positional: bool,
    pub(super) names: Vec<String>,
    /// Each part's file and graphs.
    pub(super) graphs: Vec<(String, Vec<Content>)>,
}

pub(super) fn join(mut parts: Vec<Part>, context: &Context) -> Result<Joined> {
    check_positional(&mut parts)?;
    let (ids, positions) = common_ids(&parts);
    let graph_count: usize = parts.iter().map(|part| part.graphs.len()).sum();
    if !(1..=MAX_VERTICES).contains(&ids.len()) || !(1..=MAX_GRAPHS).contains(&graph_count) {
        return Err(Error::input(
            &parts[0].file,
            format!("the input has {} vertices and {graph_count} graphs", ids.len()),
            format!("Give 1 to {MAX_VERTICES} vertices and 1 to {MAX_GRAPHS} graphs."),
        ));
    }
    let (mut labels, mut groups) = (vec![None; ids.len()], vec![None; ids.len()]);
    for (part, positions) in parts.iter().zip(&positions) {
        let mut disagrees = false;
        for (label, &at) in part.labels.iter().zip(positions).filter(|(label, _)| label.is_some()) {
            disagrees |= label
                .as_ref()
                .is_some_and(|label| labels[at].get_or_insert(label.clone()) != label);
        }
        if disagrees {
            let remark =
                "some ids have other labels than in an earlier file; graphs are joined by id";
            context.notes.add_about(&part.file, remark);
        }
        for (group, &at) in part.groups.iter().zip(positions) {
            groups[at] = groups[at].take().or_else(|| group.clone());
        }
    }
    let is_positional = parts.iter().all(|part| part.naming == Naming::Positional);
    let (names, size) = (graph_names(&parts), ids.len());
    let graphs = parts.into_par_iter().zip(positions).map(|(part, positions)| {
        let graphs = part.graphs.into_par_iter().map(|(_, mut content)| {
            content.renumber(&positions, size);
            content
        });
        (part.file, graphs.collect())
    });
    let mut vertices = Vertices { ids, labels, ..Vertices::default() };
    vertices.set_groups(&groups);
    Ok(Joined { vertices, is_positional, names, graphs: graphs.collect() })
}

/// Rows without ids can only be matched by position, so all such files must be of one size, and
/// any file with ids must use the rows' numbers.
fn check_positional(parts: &mut [Part]) -> Result<()> {
    let Some(first) = parts.iter().find(|part| part.naming == Naming::Positional) else {
        return Ok(());
    };
    let (file, ids) = (first.file.clone(), first.ids.clone());
    let known: foldhash::HashSet<&String> = ids.iter().collect();
    for part in parts {
        if part.naming != Naming::Positional {
            if let Some(id) = part.ids.iter().find(|id| !known.contains(id)) {
                return Err(Error::input(
                    &part.file,
                    format!(
                        "its vertex {} can't be matched to {file}, whose rows have no ids",
                        quoted(id)
                    ),
                    "Give ids in all files or in none, or open them apart.",
                ));
            }
        } else if part.ids.len() == ids.len() {
            part.ids.clone_from(&ids);
        } else {
            return Err(Error::input(
                &part.file,
                format!("it has {} vertices, but {file} has {}", part.ids.len(), ids.len()),
                "Matrices without labels must be of one size. Label their rows, or open them apart.",
            ));
        }
    }
    Ok(())
}

/// All ids, and for each part where its own are among them.
fn common_ids(parts: &[Part]) -> (Vec<String>, Vec<Vec<usize>>) {
    let (mut numbering, mut spellings) = (Numbering::default(), Vec::new());
    let mut numbers = vec![Vec::new(); parts.len()];
    // Lists go first, so that the numbers follow them.
    let is_list = |&at: &usize| parts[at].naming != Naming::Mentioned;
    let (lists, others): (Vec<usize>, Vec<usize>) = (0..parts.len()).partition(is_list);
    for &at in lists.iter().chain(&others) {
        for id in &parts[at].ids {
            let number = numbering.number(canonical(id)) as usize;
            if number == spellings.len() {
                spellings.push(id);
            }
            numbers[at].push(number);
        }
    }
    let keeps_order = !lists.is_empty()
        && lists.iter().all(|&at| numbers[at].iter().copied().eq(0..spellings.len()));
    let mut order: Vec<usize> = (0..spellings.len()).collect();
    if !keeps_order {
        order
            .par_sort_unstable_by(|&a, &b| natural_order(&numbering.names[a], &numbering.names[b]));
    }
    let mut positions = vec![0; order.len()];
    order.iter().enumerate().for_each(|(position, &number)| positions[number] = position);
    numbers.iter_mut().flatten().for_each(|number| *number = positions[*number]);
    (order.into_iter().map(|number| spellings[number].clone()).collect(), numbers)
}

/// A file's only graph is named after the file; its several graphs have names or numbers.
fn graph_names(parts: &[Part]) -> Vec<String> {
    let files: Vec<&[Part]> = parts.chunk_by(|a, b| a.file == b.file).collect();
    let mut stems: Vec<&str> = files.iter().map(|parts| split_name(&parts[0].file).0).collect();
    if stems.iter().collect::<foldhash::HashSet<_>>().len() < stems.len() {
        stems = files.iter().map(|parts| parts[0].file.as_str()).collect();
    }
    let mut names = Vec::new();
    for (parts, stem) in files.iter().zip(stems) {
        let own: Vec<_> =
            parts.iter().flat_map(|part| &part.graphs).map(|graph| &graph.0).collect();
        for (number, &name) in (1..).zip(&own) {
            let inner = name.clone().unwrap_or_else(|| format!("{number}"));
            names.push(match (files.len(), own.len()) {
                (1, 1) if name.is_some() => inner,
                (_, 1) => stem.to_owned(),
                (1, _) => inner,
                _ => format!("{stem} {inner}"),
            });
        }
    }
    names
}
