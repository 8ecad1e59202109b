//! Gathers the scans of an edge list, and sorts their edges into graphs.

use rayon::prelude::*;

use super::ids;
use super::plan::Plan;
use super::scan::{Scan, Stretch};
use crate::collection::natural_order;
use crate::collection::{MAX_GRAPHS, MAX_VERTICES};
use crate::error::Result;
use crate::machine::memory;
use crate::read::columns::Role;
use crate::read::file::File;
use crate::read::names::Numbering;
use crate::read::notes::counted;
use crate::read::part::{Content, EdgeList, Naming, Part};
use crate::read::text::number;
use crate::read::timeline::{self, Classes};

/// An edge as it is listed, as it is sorted, and in its graph.
const MEMORY_PER_ROW: u64 = 64;

/// The rows so far, as numbers in numberings that all share. None of their text is kept.
#[derive(Default)]
pub(super) struct Edges {
    vertices: Numbering<'static>,
    graphs: Numbering<'static>,
    times: Numbering<'static>,
    /// The line on which each time first occurs.
    time_lines: Vec<usize>,
    stretches: Vec<Stretch>,
    comments: usize,
}

/// The number in `all` of each of `own`.
fn merge(own: Numbering, all: &mut Numbering<'static>) -> Vec<u32> {
    own.names
        .into_iter()
        .map(|name| all.find(&name).unwrap_or_else(|| all.number(name.into_owned().into())))
        .collect()
}

impl Edges {
    pub(super) fn absorb(&mut self, scans: Vec<Scan>, block: &File) -> Result<()> {
        let (text, mut counted_to, mut line) = (block.text()?.as_bytes(), 0, block.line_at(0));
        let mut renumbered = Vec::new();
        for Scan { vertices, graphs, times, time_offsets, mut stretch, comments } in scans {
            let (graphs, times) = (merge(graphs, &mut self.graphs), merge(times, &mut self.times));
            for (&time, offset) in times.iter().zip(time_offsets) {
                if time as usize == self.time_lines.len() {
                    line += memchr::memchr_iter(
                        b'\n',
                        &text[std::mem::replace(&mut counted_to, offset)..offset],
                    )
                    .count();
                    self.time_lines.push(line);
                }
            }
            stretch.runs.iter_mut().for_each(|run| {
                (run.graph, run.time) = (graphs[run.graph as usize], times[run.time as usize])
            });
            renumbered.push((stretch, merge(vertices, &mut self.vertices)));
            self.comments += comments;
        }
        self.stretches.par_extend(renumbered.into_par_iter().map(|(mut stretch, numbers)| {
            stretch
                .ends
                .as_flattened_mut()
                .iter_mut()
                .for_each(|end| *end = numbers[*end as usize]);
            stretch
        }));
        if self.vertices.names.len() > MAX_VERTICES {
            block.check_vertex_count(self.vertices.names.len())?;
        }
        let rows: u64 = self.stretches.iter().map(|stretch| stretch.ends.len() as u64).sum();
        memory::reserve_for_input(rows * MEMORY_PER_ROW, block.name, block.options.max_memory)
    }

    pub(super) fn into_part(self, plan: &Plan, file: &File) -> Result<Part> {
        let Self { vertices, graphs, times, time_lines, stretches, comments } = self;
        if comments > 0 {
            file.note(format!("skipped {} among the edges", counted(comments, "comment line")));
        }
        let cells: Vec<(&str, usize)> =
            times.names.iter().map(|time| &**time).zip(time_lines).collect();
        let by_time = plan
            .roles
            .get(Role::Time)
            .filter(|_| !cells.is_empty())
            .map(|_| timeline::classify(&cells, file))
            .transpose()?;
        let (graphs, times) =
            (by_name(graphs), by_time.flatten().unwrap_or_else(|| by_name(times)));

        // One graph for each pair of graph and time that occurs, from its runs of rows.
        let mut runs: foldhash::HashMap<(usize, usize), Vec<_>> = Default::default();
        for stretch in &stretches {
            let stops =
                stretch.runs.iter().skip(1).map(|run| run.start).chain([stretch.ends.len()]);
            for (run, stop) in stretch.runs.iter().zip(stops) {
                runs.entry((graphs.of[run.graph as usize], times.of[run.time as usize]))
                    .or_default()
                    .push((stretch, run.start..stop));
            }
        }
        if runs.len() > MAX_GRAPHS {
            let remedy = format!(
                "The limit is {MAX_GRAPHS}: widen --window, or check the roles with --columns."
            );
            return Err(file.error(format!("it makes {} graphs", runs.len()), remedy));
        }
        let mut runs: Vec<_> = runs.into_iter().collect();
        runs.sort_unstable_by_key(|graph| graph.0);

        let has_directed = stretches.iter().any(|stretch| stretch.directions.contains(&true));
        let (mirrors, directed) = (
            has_directed && file.options.directed != Some(false),
            has_directed.then_some(true).or(plan.directed),
        );
        let roles = match plan.header.is_empty() {
            true => plan.roles.by_position_in_words(plan.width),
            false => plan.roles.by_header_in_words(&plan.header),
        };
        let mut ends = stretches.iter().flat_map(|stretch| &stretch.ends).copied();
        let first_edge = ends.next().filter(|_| plan.header.is_empty());
        let ids = ids::checked(vertices, ends.flatten(), first_edge, file);
        let mut part = Part::new(file, format!("edge list: {roles}"), Naming::Mentioned, ids)?;
        part.graphs.par_extend(runs.into_par_iter().map(|((graph, time), runs)| {
            let (mut list, rows) = (EdgeList::default(), runs.iter().map(|run| run.1.len()).sum());
            if plan.roles.get(Role::Weight).is_some() {
                &mut list.weighted
            } else {
                &mut list.plain
            }
            .reserve_exact(rows);
            for (stretch, rows) in runs {
                for at in rows {
                    let ([u, v], weight) = (stretch.ends[at], stretch.weights.get(at).copied());
                    list.push(u, v, weight);
                    if mirrors && !stretch.directions[at] && u != v {
                        list.push(v, u, weight);
                    }
                }
            }
            let name = format!("{} {}", graphs.names[graph], times.names[time]).trim().to_owned();
            (Some(name).filter(|name| !name.is_empty()), Content::list(list, directed))
        }));
        if part.graphs.is_empty() {
            part.graphs.push((None, Content::list(EdgeList::default(), directed)));
        }
        Ok(part)
    }
}

/// Numbers, and names that differ only in a number, are sorted. Others, such as weekdays, keep the
/// order in which they first occur.
fn by_name(numbering: Numbering) -> Classes {
    let names = numbering.into_names();
    let mut order: Vec<usize> = (0..names.len()).collect();
    let pattern = |name: &String| name.replace(|c: char| c.is_ascii_digit(), "");
    if let Some(values) = names.iter().map(|name| number::finite(name)).collect::<Option<Vec<_>>>()
    {
        order.sort_by(|&a, &b| values[a].total_cmp(&values[b]));
    } else if names.windows(2).all(|pair| pattern(&pair[0]) == pattern(&pair[1])) {
        order.sort_by(|&a, &b| natural_order(&names[a], &names[b]));
    }
    let mut of = vec![0; names.len()];
    order.iter().enumerate().for_each(|(position, &number)| of[number] = position);
    Classes { names: order.into_iter().map(|number| names[number].clone()).collect(), of }
}
