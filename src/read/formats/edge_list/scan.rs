//! Turns the rows of one stretch of an edge list into numbers.

use std::borrow::Cow;

use super::plan::Plan;
use crate::error::{Error, Result};
use crate::read::columns::Role;
use crate::read::file::File;
use crate::read::names::Numbering;
use crate::read::notes::counted;
use crate::read::text::number;
use crate::read::text::rows::{Rows, Separator, filled_width};
use crate::read::text::table::Table;

/// Consecutive edges with the same graph and time.
pub(super) struct Run {
    pub(super) graph: u32,
    pub(super) time: u32,
    pub(super) start: usize,
}

#[derive(Default)]
pub(super) struct Stretch {
    pub(super) ends: Vec<[u32; 2]>,
    /// One per edge, or none.
    pub(super) weights: Vec<f64>,
    /// Per edge, whether the direction column says `Directed`; or none.
    pub(super) directions: Vec<bool>,
    pub(super) runs: Vec<Run>,
}

/// A stretch, with the names that its numbers stand for.
#[derive(Default)]
pub(super) struct Scan<'a> {
    pub(super) vertices: Numbering<'a>,
    pub(super) graphs: Numbering<'a>,
    pub(super) times: Numbering<'a>,
    /// Where each time first occurs.
    pub(super) time_offsets: Vec<usize>,
    pub(super) stretch: Stretch,
    pub(super) comments: usize,
}

impl<'a> Scan<'a> {
    pub(super) fn new(mut rows: Rows<'a>, plan: &Plan, table: &Table, file: &File) -> Result<Self> {
        let [source, target] = plan.roles.ends();
        let [weight, graph, time] =
            [Role::Weight, Role::Graph, Role::Time].map(|role| plan.roles.get(role));
        let required: Vec<usize> = [source, target].into_iter().chain(graph).chain(time).collect();
        let needed = plan.roles.width();
        // Unused words at the end of a row may have spaces in them.
        let may_be_longer = table.separator == Separator::Spaces && needed < plan.width;
        let (mut scan, mut cells) = (Self::default(), Vec::new());
        let mut current: Option<[Cow<str>; 2]> = None;
        let (mut integers, mut integer_key) = (vec![0; plan.width], None);
        loop {
            // Most rows of a long list are integers: known vertices, in the same graph as the row above.
            let after = rows.peek_integers(&mut integers);
            let key =
                after.as_ref().map(|_| (graph.map(|at| integers[at]), time.map(|at| integers[at])));
            if let Some(after) = after.filter(|_| key == integer_key)
                && let Some(u) = scan.vertices.find_integer(integers[source] as usize)
                && let Some(v) = scan.vertices.find_integer(integers[target] as usize)
            {
                scan.stretch.ends.push([u, v]);
                scan.stretch.weights.extend(weight.map(|at| f64::from(integers[at])));
                rows = after;
                continue;
            }
            let Some(offset) = rows.next_into(&mut cells).map_err(|quote| quote.error(file))?
            else {
                break;
            };
            integer_key = None;
            if cells.len() < needed
                || (cells.len() > plan.width && !may_be_longer && filled_width(&cells) > plan.width)
            {
                return Err(wrong_width(filled_width(&cells), plan, offset, file));
            }
            if let Some(empty) = required.iter().copied().find(|&at| cells[at].is_empty()) {
                let role = plan.roles.of_column(empty).map_or("cell", Role::name);
                return Err(file.error_at(
                    offset,
                    format!("the {role} in column {} is empty", empty + 1),
                    "Fill it in, or remove the row.",
                ));
            }
            // Files that were joined end to end repeat their header.
            if !plan.header.is_empty()
                && same(&plan.header[source], &cells[source])
                && plan.header[target] == cells[target]
            {
                continue;
            }
            if let Some((date, clock)) = time.zip(plan.clock_column) {
                cells[date] =
                    format!("{} {}", cells[date], cells.get(clock).map_or("", |cell| cell))
                        .trim_end()
                        .to_owned()
                        .into();
            }
            integer_key =
                key.filter(|_| plan.direction_column.is_none() && plan.clock_column.is_none());
            let key =
                [graph, time].map(|column| column.map_or(&Cow::Borrowed(""), |at| &cells[at]));
            if current
                .as_ref()
                .is_none_or(|current| !same(&current[0], key[0]) || !same(&current[1], key[1]))
            {
                let (graph, time) =
                    (scan.graphs.number(key[0].clone()), scan.times.number(key[1].clone()));
                scan.time_offsets.resize(scan.times.names.len(), offset);
                scan.stretch.runs.push(Run { graph, time, start: scan.stretch.ends.len() });
                current = Some(key.map(Cow::clone));
            }
            let ends =
                [scan.vertices.number_of(&cells[source]), scan.vertices.number_of(&cells[target])];
            if let Some(at) = weight {
                let value = number::parse(&cells[at], table.comma)
                    .ok_or_else(|| number::error(file, offset, &cells[at]))?;
                let place = || format!("line {}, column {}", file.line_at(offset), at + 1);
                scan.stretch.weights.push(file.weight(value, ends[0] == ends[1], place)?);
            }
            if let Some(at) = plan.direction_column {
                scan.stretch
                    .directions
                    .push(cells.get(at).is_some_and(|cell| cell.eq_ignore_ascii_case("directed")));
            }
            scan.stretch.ends.push(ends);
            file.progress.check()?;
        }
        scan.comments = rows.comments;
        Ok(scan)
    }
}

/// For a few bytes, and above all for none, this is far faster than the `memcmp` behind `==`.
#[inline(always)]
fn same(a: &str, b: &str) -> bool {
    a.len() == b.len() && a.bytes().zip(b.bytes()).all(|(a, b)| a == b)
}

#[cold]
fn wrong_width(width: usize, plan: &Plan, offset: usize, file: &File) -> Error {
    let problem =
        format!("this row has {}, where the table has {}", counted(width, "cell"), plan.width);
    file.error_at(
        offset,
        problem,
        "Give every row the same columns, and put quotes round a cell that holds the separator.",
    )
}
