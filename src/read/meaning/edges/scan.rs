//! Turns the rows of one stretch of an edge list into numbers.

use std::borrow::Cow;

use super::plan::{BETWEEN_GRAPH_CELLS, Plan};
use super::row_filter::RowFilter;
use crate::error::{Error, Result};
use crate::read::common::columns::Role;
use crate::read::common::names::Numbering;
use crate::read::common::notes::RowTally;
use crate::read::common::number;
use crate::read::formats::shapes::batch::{Batch, Rows, filled_width};
use crate::read::meaning::marks::Mark;
use crate::read::meaning::vocabulary::is_total;
use crate::read::meaning::weights::mark_of;
use crate::wording::{counted, quoted};

/// Consecutive edges with the same graph and times, each given as the number of its cell.
pub struct Run {
    pub graph: u32,
    /// The start and the end, which are the same for an instant.
    pub times: [u32; 2],
    pub first_edge: usize,
}

#[derive(Default)]
pub struct Stretch {
    pub ends: Vec<[u32; 2]>,
    /// Per edge, one for each column of weights; NaN where the edge has no such attribute.
    pub weights: Vec<f64>,
    /// The places in `weights` at which a 0 stands for something else, rising.
    pub marks: Vec<(usize, Mark)>,
    /// Per edge, whether it is directed, if there is a column for that.
    pub directions: Vec<bool>,
    pub runs: Vec<Run>,
}

impl Stretch {
    /// What the weight at this place stands for, if not for itself.
    #[inline]
    pub fn mark_at(&self, place: usize) -> Option<Mark> {
        let found = self.marks.binary_search_by_key(&place, |&(place, _)| place);
        found.ok().map(|at| self.marks[at].1)
    }
}

/// Rows that made no edge.
#[derive(Clone, Copy, Default)]
pub struct Skipped {
    pub comments: usize,
    pub without_end: usize,
    pub without_attribute: usize,
}

/// A stretch, with the names that its numbers stand for.
#[derive(Default)]
pub struct Scan<'a> {
    /// By [side](Plan::side_of).
    pub vertices: [Numbering<'a>; 2],
    /// By side and vertex, its cell in each of the plan's vertex columns.
    pub attributes: [Vec<Cow<'a, str>>; 2],
    pub graphs: Numbering<'a>,
    pub times: Numbering<'a>,
    /// Where each time first occurs.
    pub time_positions: Vec<usize>,
    pub stretch: Stretch,
    pub skipped: Skipped,
    pub row_tally: RowTally,
}

impl<'a> Scan<'a> {
    pub fn new(mut rows: Rows<'a>, plan: &Plan, filter: &RowFilter) -> Result<Self> {
        let mut scanner = Scanner::new(rows.batch, plan, filter);
        let [source, target] = plan.roles.ends();
        let [weight, graph, time] =
            [Role::Weight, Role::Graph, Role::Time].map(|role| plan.roles.get(role));
        let has_shortcut = plan.direction_column.or(plan.clock_column).is_none()
            && plan.layer_columns.is_empty()
            && plan.further_graph_columns.is_empty()
            && filter.takes_all()
            && !plan.roles.has(Role::Start)
            && !rows.batch.origin.options.dissimilarity
            && !rows.batch.origin.codes.has_numbers();
        let target_side = plan.side_of(1);
        let mut cells = Vec::new();
        let mut integers = vec![0; plan.width];
        let mut key_above = None;
        loop {
            // Most rows of a long list are integers: known vertices, in the same graph as the row above.
            let mut key = None;
            if has_shortcut && let Some(lines) = rows.lines() {
                let scan = &mut scanner.scan;
                while let Some(next_row) = lines.peek_integers(&mut integers) {
                    let own_key = Some((graph.map(|at| integers[at]), time.map(|at| integers[at])));
                    if own_key == key_above
                        && let Some(u) = scan.vertices[0].find_integer(integers[source] as usize)
                        && let Some(v) =
                            scan.vertices[target_side].find_integer(integers[target] as usize)
                    {
                        scan.stretch.ends.push([u, v]);
                        scan.stretch.weights.extend(weight.map(|at| f64::from(integers[at])));
                        lines.at = next_row;
                    } else {
                        key = own_key;
                        break;
                    }
                }
            }
            let Some(position) = rows.next_into(&mut cells)? else { break };
            let is_edge = scanner.add_row(&mut cells, position)?;
            key_above = key.filter(|_| is_edge);
            rows.batch.origin.progress.check()?;
        }
        scanner.scan.skipped.comments = rows.comments();
        Ok(scanner.scan)
    }
}

struct Scanner<'a, 'p> {
    scan: Scan<'a>,
    batch: Batch<'a>,
    plan: &'p Plan,
    filter: &'p RowFilter<'p>,
    ends: [usize; 2],
    weight_columns: Vec<usize>,
    /// The columns of the graph, the start and the end, with their cells in the open run.
    key_columns: [Option<usize>; 3],
    key: Option<[Cow<'a, str>; 3]>,
    /// The columns that may not be empty.
    required: Vec<usize>,
    /// The number of cells that a row needs.
    needed: usize,
}

impl<'a, 'p> Scanner<'a, 'p> {
    fn new(batch: Batch<'a>, plan: &'p Plan, filter: &'p RowFilter) -> Self {
        let [graph, time, start, end] =
            [Role::Graph, Role::Time, Role::Start, Role::End].map(|role| plan.roles.get(role));
        let weight_columns = plan.weight_columns();
        Self {
            scan: Scan::default(),
            batch,
            plan,
            filter,
            ends: plan.roles.ends(),
            needed: weight_columns.iter().map(|at| at + 1).fold(plan.roles.width(), usize::max),
            weight_columns,
            key_columns: [graph, time.or(start), end],
            key: None,
            required: plan.graph_columns().into_iter().chain(time).collect(),
        }
    }

    /// Whether the row is an edge.
    #[inline(always)]
    fn add_row(&mut self, cells: &mut Vec<Cow<'a, str>>, position: usize) -> Result<bool> {
        let plan = self.plan;
        let [source, target] = self.ends;
        if cells.len() != plan.width {
            self.fit_width(cells, position)?;
        }
        // Files that were joined end to end repeat their header.
        if !plan.header.is_empty()
            && same(&plan.header[source], &cells[source])
            && plan.header[target] == cells[target]
            && !plan.has_attributes
        {
            return Ok(false);
        }
        if !self.filter.takes_all() && !self.filter.takes(cells, &mut self.scan.row_tally) {
            return Ok(false);
        }
        if let Some(at) = plan.float_end
            && let Some(whole) = cells[at].strip_suffix(".0")
        {
            cells[at] = whole.to_owned().into();
        }
        let (Some(u), Some(v)) = (self.vertex(cells, 0), self.vertex(cells, 1)) else {
            self.scan.skipped.without_end += usize::from(!plan.has_attributes);
            return Ok(false);
        };
        if let Some(&column) = self.required.iter().find(|&&at| cells[at].is_empty()) {
            if !plan.has_attributes {
                return Err(self.empty_cell(column, position));
            }
            self.scan.skipped.without_attribute += 1;
            return Ok(false);
        }
        if let Some((date, clock)) = self.key_columns[1].zip(plan.clock_column) {
            cells[date] = format!("{} {}", cells[date], cells[clock]).trim_end().to_owned().into();
        }
        for &further in &plan.further_graph_columns {
            let first = self.key_columns[0].unwrap_or(further);
            cells[first] =
                format!("{}{BETWEEN_GRAPH_CELLS}{}", cells[first], cells[further]).into();
        }
        self.continue_run(cells, position);
        for &column in &self.weight_columns {
            let (weight, mark) =
                self.weight(cells, column, u == v && !plan.is_two_mode, position)?;
            let stretch = &mut self.scan.stretch;
            if let Some(mark) = mark {
                stretch.marks.push((stretch.weights.len(), mark));
            }
            stretch.weights.push(weight);
        }
        if let Some(at) = plan.direction_column {
            let is_default = cells[at].is_empty() && plan.directed == Some(true);
            self.scan
                .stretch
                .directions
                .push(is_default || cells[at].eq_ignore_ascii_case("directed"));
        }
        self.scan.stretch.ends.push([u, v]);
        Ok(true)
    }

    /// Fills up a row that may be short, and refuses one that may not be as it is.
    #[cold]
    fn fit_width(&self, cells: &mut Vec<Cow<'a, str>>, position: usize) -> Result<()> {
        let plan = self.plan;
        let is_missing =
            |at: &usize| cells.get(*at).is_some_and(|id| plan.missing_ids.contains(&&**id));
        let lacks_only_end =
            plan.roles.get(Role::End) == Some(cells.len()) && cells.len() + 1 == self.needed;
        let may_be_short =
            plan.has_attributes || lacks_only_end || self.ends.iter().any(is_missing);
        // Unused words at the end of a row may have spaces in them.
        let may_be_long = self.batch.splits_at_spaces() && self.needed < plan.width;
        let width = filled_width(cells);
        // In a sheet no cell can slip into the next, so what stands beside the table is a stray.
        let is_sheet = self.batch.dialect().is_none();
        if is_sheet && width > plan.width {
            self.batch.origin.note_once("ignored the cells beside the table");
        } else if (cells.len() < self.needed && !may_be_short)
            || (width > plan.width && !may_be_long)
        {
            return Err(self.batch.error_at(
                position,
                format!("this row has {}, where the table has {}", counted(width, "cell"), plan.width),
                "Give every row the same columns, and put quotes round a cell that holds the separator.",
            ));
        }
        cells.resize(plan.width, Cow::Borrowed(""));
        Ok(())
    }

    /// The source for `side` 0, and the target for 1; `None` if it is missing.
    #[inline(always)]
    fn vertex(&mut self, cells: &[Cow<'a, str>], side: usize) -> Option<u32> {
        let id = &cells[self.ends[side]];
        self.scan.vertices[self.plan.side_of(side)]
            .find(id)
            .or_else(|| self.new_vertex(cells, side))
    }

    fn new_vertex(&mut self, cells: &[Cow<'a, str>], side: usize) -> Option<u32> {
        let id = &cells[self.ends[side]];
        let is_missing = |id: &str| self.plan.missing_ids.contains(&id);
        if is_missing(id) || (is_missing(&cells[self.ends[1 - side]]) && is_total(id)) {
            return None;
        }
        let attributes =
            self.plan.vertex_columns.iter().map(|pair| cells[pair.columns[side]].clone());
        let side = self.plan.side_of(side);
        self.scan.attributes[side].extend(attributes);
        Some(self.scan.vertices[side].number(id.clone()))
    }

    /// Starts a new run if the row's graph or times differ from those above.
    #[inline(always)]
    fn continue_run(&mut self, cells: &[Cow<'a, str>], position: usize) {
        let key = self.key_columns.map(|column| column.map_or(&Cow::Borrowed(""), |at| &cells[at]));
        if self.key.as_ref().is_some_and(|open| open.iter().zip(key).all(|(a, b)| same(a, b))) {
            return;
        }
        let scan = &mut self.scan;
        let graph = scan.graphs.number(key[0].clone());
        let start = scan.times.number(key[1].clone());
        let end =
            if self.key_columns[2].is_some() { scan.times.number(key[2].clone()) } else { start };
        scan.time_positions.resize(scan.times.names.len(), position);
        scan.stretch.runs.push(Run {
            graph,
            times: [start, end],
            first_edge: scan.stretch.ends.len(),
        });
        self.key = Some(key.map(Cow::clone));
    }

    #[inline(always)]
    fn weight(
        &self,
        cells: &[Cow<str>],
        mut column: usize,
        is_loop: bool,
        position: usize,
    ) -> Result<(f64, Option<Mark>)> {
        let plan = self.plan;
        if plan.has_attributes && cells[column].is_empty() {
            match plan.spare_weights.iter().find(|&&at| !cells[at].is_empty()) {
                Some(&spare) => column = spare,
                // An edge without a weight is a plain edge, but it is not in that weight's own graph.
                None if plan.layer_columns.is_empty() => return Ok((f64::NAN, None)),
                None => return Ok((0.0, None)),
            }
        }
        let cell = &cells[column];
        let value = self.batch.origin.codes.parse(cell, plan.comma).ok_or_else(|| {
            self.batch.error_at(
                position,
                format!("the weight {} is no number", quoted(cell)),
                number::remedy(),
            )
        })?;
        let place = || {
            let row = self.batch.place(position);
            if plan.has_attributes { row } else { format!("{row}, column {}", column + 1) }
        };
        Ok(match mark_of(value, is_loop, self.batch.origin, place)? {
            None => (value, None),
            Some(Mark::Unknown) if plan.has_missing_loops => (0.0, Some(Mark::Code)),
            mark => (0.0, mark),
        })
    }

    #[cold]
    fn empty_cell(&self, column: usize, position: usize) -> Error {
        let role = self.plan.use_of(column).unwrap_or("cell");
        let problem = format!("the {role} in column {} is empty", column + 1);
        self.batch.error_at(position, problem, "Fill it in, or remove the row.")
    }
}

/// For a few bytes, and above all for none, this is far faster than the `memcmp` behind `==`.
#[inline(always)]
fn same(a: &str, b: &str) -> bool {
    a.len() == b.len() && a.bytes().zip(b.bytes()).all(|(a, b)| a == b)
}
