//! One edge per line, perhaps with a weight, a graph and a time.

mod header;
mod infer;
mod networkx;
mod plan;
mod roles;
mod scan;

use rayon::prelude::*;

use crate::collection::{MAX_GRAPHS, MAX_VERTICES};
use crate::error::Result;
use crate::read::columns::Role;
use crate::read::file::File;
use crate::read::names::{Numbering, natural_order};
use crate::read::notes::counted;
use crate::read::part::{Content, EdgeList, Naming, Part};
use crate::read::text::number;
use crate::read::text::table::Table;
use crate::read::timeline::{self, Classes};
use plan::Plan;
use scan::Scan;

/// The bytes that one thread scans at a time.
const STRETCH: usize = 1 << 19;

/// Any text may be an edge list, and for what is no text `read` has the clearest message.
pub(super) fn claims(_: &File) -> bool {
    true
}

/// Whether the file says that it is an edge list, whatever its shape.
pub(super) fn announces_itself(file: &File, table: &Table) -> bool {
    let has_names =
        |names: &str| header::roles(&names.split([' ', '\t', ',']).collect::<Vec<_>>()).is_some();
    matches!(&*file.extension(), "edges" | "edgelist")
        || networkx::claims(file)
        || plan::konect_kind(table).is_some()
        || table
            .comments
            .last()
            .is_some_and(|line| has_names(line) && line.split_whitespace().count() <= table.width)
        || (plan::named_roles(table).is_some()
            && !table.sample[0].cells[0].is_empty()
            && table.width <= 10
            && !is_serial(table))
}

/// `n1,n2,n3` heads a matrix.
fn is_serial(table: &Table) -> bool {
    let header = &table.sample[0];
    header.width() > 2
        && header.cells[..header.width()]
            .iter()
            .skip(1)
            .all(|name| name.ends_with(|c: char| c.is_ascii_digit()))
        && header.cells.iter().any(|name| name.ends_with('3'))
}

pub(super) fn read(file: &File) -> Result<Vec<Part>> {
    if networkx::claims(file) {
        return Ok(vec![networkx::read(file)?]);
    }
    let table = Table::new(file)?;
    let plan = Plan::new(&table, file)?;
    table.note_title(file);
    let stretches = table.rows_from(plan.start).split(file.bytes.len().div_ceil(STRETCH));
    let stage = file.progress.stage("parsing", stretches.len());
    let scan = |rows| {
        Scan::new(rows, &plan, &table, file).and_then(|scan| stage.advance(1).map(|()| scan))
    };
    let scans: Vec<Result<Scan>> = stretches.into_par_iter().map(scan).collect();
    let scans: Vec<Scan> = scans.into_iter().collect::<Result<_>>()?;
    match scans.iter().map(|scan| scan.comments).sum() {
        0 => {}
        count => file.note(format!("skipped {} among the edges", counted(count, "comment line"))),
    }

    let (vertices, own_vertices) = merge(&scans, |scan| &scan.vertices);
    if vertices.names.len() > MAX_VERTICES {
        file.check_vertex_count(vertices.names.len())?;
    }
    let (names, graph_of_run) = graphs(&scans, &plan, file)?;
    let has_directed = scans.iter().any(|scan| scan.directions.contains(&true));
    let mirrors = has_directed && file.options.directed != Some(false);
    let mut lists: Vec<EdgeList> = names.iter().map(|_| EdgeList::default()).collect();
    let mut graph_of_run = graph_of_run.into_iter();
    for (scan, numbers) in scans.iter().zip(&own_vertices) {
        let stops = scan.runs.iter().skip(1).map(|run| run.start).chain([scan.ends.len()]);
        for ((run, stop), graph) in scan.runs.iter().zip(stops).zip(&mut graph_of_run) {
            for at in run.start..stop {
                let ([u, v], weight) =
                    (scan.ends[at].map(|end| numbers[end as usize]), scan.weights.get(at).copied());
                lists[graph].push(u, v, weight);
                if mirrors && !scan.directions[at] && u != v {
                    lists[graph].push(v, u, weight);
                }
            }
        }
    }
    let roles = match plan.header.is_empty() {
        true => plan.roles.by_position_in_words(plan.width),
        false => plan.roles.by_header_in_words(&plan.header),
    };
    let mut part =
        Part::new(file, format!("edge list: {roles}"), Naming::Mentioned, vertices.into_names())?;
    let directed = has_directed.then_some(true).or(plan.directed);
    part.graphs = names
        .into_iter()
        .zip(lists)
        .map(|(name, list)| (name, Content::list(list, directed)))
        .collect();
    Ok(vec![part])
}

/// One numbering for all scans, and what each scan's own numbers are in it.
fn merge<'a>(
    scans: &[Scan<'a>],
    own: impl for<'s> Fn(&'s Scan<'a>) -> &'s Numbering<'a>,
) -> (Numbering<'a>, Vec<Vec<u32>>) {
    let mut all = Numbering::default();
    let numbers = scans
        .iter()
        .map(|scan| own(scan).names.iter().map(|name| all.number(name.clone())).collect())
        .collect();
    (all, numbers)
}

/// The graphs' names, and the graph of each run: one for each pair of graph and time that occurs.
fn graphs(scans: &[Scan], plan: &Plan, file: &File) -> Result<(Vec<Option<String>>, Vec<usize>)> {
    let (graphs, own_graphs) = merge(scans, |scan| &scan.graphs);
    let (times, own_times) = merge(scans, |scan| &scan.times);
    if times.names.is_empty() {
        return Ok((vec![None], Vec::new()));
    }
    let mut cells: Vec<(&str, usize)> = times.names.iter().map(|time| (&**time, 0)).collect();
    for (scan, numbers) in scans.iter().zip(&own_times).rev() {
        numbers
            .iter()
            .zip(&scan.time_offsets)
            .for_each(|(&time, &offset)| cells[time as usize].1 = offset);
    }
    let by_time =
        plan.roles.get(Role::Time).map(|_| timeline::classify(&cells, file)).transpose()?;
    let (graphs, times) = (by_name(graphs), by_time.flatten().unwrap_or_else(|| by_name(times)));

    let mut keys = Vec::new();
    for ((scan, own_graphs), own_times) in scans.iter().zip(&own_graphs).zip(&own_times) {
        let class =
            |classes: &Classes, own: &[u32], number: u32| classes.of[own[number as usize] as usize];
        keys.extend(scan.runs.iter().map(|run| {
            (class(&graphs, own_graphs, run.graph), class(&times, own_times, run.time))
        }));
    }
    let mut used: Vec<_> =
        keys.iter().copied().collect::<foldhash::HashSet<_>>().into_iter().collect();
    if used.len() > MAX_GRAPHS {
        let remedy = format!(
            "The limit is {MAX_GRAPHS}: widen --window, or check the roles with --columns."
        );
        return Err(file.error(format!("it makes {} graphs", used.len()), remedy));
    }
    used.sort_unstable();
    let name = |&(graph, time): &(usize, usize)| {
        Some(format!("{} {}", graphs.names[graph], times.names[time]).trim().to_owned())
            .filter(|name| !name.is_empty())
    };
    Ok((
        used.iter().map(name).collect(),
        keys.iter().map(|key| used.partition_point(|other| other < key)).collect(),
    ))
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
