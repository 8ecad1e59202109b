//! Whether a table is meant as a matrix, where its shape leaves a doubt.

use super::flat;
use super::layout::{Layout, WIDEST_EDGE_LIST};
use crate::error::Error;
use crate::message::{Message, message};
use crate::read::common::number::{self, counts_up};
use crate::read::formats::shapes::batch::{Record, filled_width};
use crate::read::formats::shapes::table::Table;
use crate::settings::Parameter;
use crate::wording::counted;

/// The words in the first rows, but for the first row and the first column.
pub struct Words {
    pub count: usize,
    cells: usize,
}

impl Words {
    /// Whether they are so few that they are faults in a matrix.
    pub fn are_slips(&self) -> bool {
        8 * self.count <= self.cells || (self.count == 1 && self.cells >= 9)
    }
}

pub fn words_among_numbers(table: &Table) -> Words {
    let rows = table.sample.iter().skip(1);
    let body = rows.flat_map(|row| row.cells[..row.width()].iter().skip(1));
    Words {
        count: body.clone().filter(|cell| !table.origin.codes.is_numeric(cell)).count(),
        cells: body.count(),
    }
}

#[derive(PartialEq)]
pub enum Verdict {
    Matrix,
    EdgeList,
    Either,
}

/// The numbers of a square that the sample holds whole, or the corner of it that it holds.
struct Corner<'a> {
    rows: &'a [Record<'a>],
    first_column: usize,
    size: usize,
}

impl<'a> Corner<'a> {
    fn new(table: &'a Table, first_row: usize, first_column: usize, size: usize) -> Self {
        let rows = &table.sample[first_row.min(table.sample.len())..];
        Self { rows, first_column, size: size.min(rows.len()) }
    }

    fn of(table: &'a Table, layout: &Layout) -> Self {
        let first_row = usize::from(!layout.header.is_empty());
        Self::new(table, first_row, layout.columns[0], layout.columns.len())
    }

    fn value(&self, u: usize, v: usize) -> Option<f64> {
        number::finite(self.rows[u].cell(self.first_column + v))
    }

    fn all(&self, test: impl Fn(usize, usize) -> bool) -> bool {
        (0..self.size).all(|u| (0..self.size).all(|v| test(u, v)))
    }

    fn is_symmetric(&self) -> bool {
        self.size > 2 && self.all(|u, v| self.value(u, v) == self.value(v, u))
    }

    fn has_empty_diagonal(&self) -> bool {
        (0..self.size).all(|u| matches!(self.value(u, u), Some(0.0) | None))
    }
}

/// A small square of numbers could also be a few edges.
pub fn judge(table: &Table, layout: &Layout) -> Verdict {
    if layout.is_framed || layout.has_blank_rows {
        return Verdict::Matrix;
    }
    let size = layout.columns.len();
    let has_header = !layout.header.is_empty();
    let has_labels = !layout.labels.is_empty();
    let first_cell = table.sample[0].cell(0);
    let corner = Corner::of(table, layout);
    if size == 1 && has_labels && !first_cell.is_empty() {
        return Verdict::EdgeList;
    }
    if has_labels && !has_header && size < WIDEST_EDGE_LIST && number::is_numeric(first_cell) {
        let is_matrix = size > 2 && corner.all(|u, v| u != v || corner.value(u, v) == Some(0.0));
        return if is_matrix { Verdict::Matrix } else { Verdict::EdgeList };
    }
    if size > WIDEST_EDGE_LIST || size == 1 || has_labels {
        return Verdict::Matrix;
    }
    let is_id = |u, v| corner.value(u, v).is_some_and(|value| value >= 0.0 && value.fract() == 0.0);
    let has_ids = |first: usize| {
        first + 2 <= size && corner.all(|u, v| !(first..first + 2).contains(&v) || is_id(u, v))
    };
    if corner.all(|u, v| matches!(corner.value(u, v), Some(0.0 | 1.0) | None))
        || corner.has_empty_diagonal()
        || corner.is_symmetric()
        || !(has_ids(0) || has_ids(1))
    {
        Verdict::Matrix
    } else if size == 2 || !corner.all(is_id) || (has_header && counts_up(&layout.header)) {
        Verdict::EdgeList
    } else {
        Verdict::Either
    }
}

/// Whether no list of edges would look like this.
pub fn is_unmistakable(table: &Table, layout: &Layout) -> bool {
    if layout.names_its_rows() {
        return true;
    }
    let size = layout.columns.len();
    let corner = Corner::of(table, layout);
    layout.is_square()
        && ((layout.header.is_empty() && size > 2 * WIDEST_EDGE_LIST)
            || corner.is_symmetric()
            || (size > WIDEST_EDGE_LIST && corner.has_empty_diagonal()))
}

/// Whether the labels are numbers below a word, and were only taken for labels because that leaves
/// a square. They may as well be the first column of a table that has no labels.
pub fn may_lack_labels(table: &Table, layout: &Layout) -> bool {
    let codes = table.origin.codes;
    let header = &table.sample[0];
    layout.has_both_names()
        && !layout.is_framed
        && !layout.names_its_rows()
        && header.width() == table.width
        && !codes.is_numeric(header.cell(0))
        && layout.labels.iter().all(|label| codes.is_numeric(label))
}

/// The widest of the first rows, and whether there are about as many rows.
fn outline(table: &Table) -> (usize, bool) {
    let width = table.sample.iter().map(Record::width).max().unwrap_or(0);
    let mut rows = table.rows();
    let mut cells = Vec::new();
    let next_row = || rows.next_into(&mut cells).ok().flatten();
    let height = std::iter::from_fn(next_row).take(width + 3).count();
    (width, height.abs_diff(width) <= 2)
}

/// For a table that is not square: whether the error should say that, and not speak of edges.
pub fn is_meant_as_one(table: &Table) -> bool {
    if !words_among_numbers(table).are_slips() {
        return false;
    }
    let (width, is_nearly_square) = outline(table);
    let is_binary = |row: &Record| row.cells.iter().all(|cell| matches!(&**cell, "0" | "1" | ""));
    (width > 2 && table.sample.iter().all(is_binary))
        || (width > 4 && is_nearly_square && table.sample[0].cell(0).is_empty())
        || (width > WIDEST_EDGE_LIST && (is_nearly_square || width > 2 * WIDEST_EDGE_LIST))
}

/// Whether it is a matrix that was cut off or spoilt, and not a table such as a time series.
pub fn looks_broken(table: &Table) -> bool {
    let (width, is_nearly_square) = outline(table);
    let starts_as_matrix = |(first_row, first_column): (usize, usize)| {
        let corner = Corner::new(table, first_row, first_column, width - first_column);
        corner.is_symmetric() || (corner.size > 2 && corner.has_empty_diagonal())
    };
    is_nearly_square
        || odd_row(table).is_ok()
        || [(0, 0), (1, 0), (0, 1), (1, 1)].into_iter().any(starts_as_matrix)
}

/// The position and width of the first row of another length than most, or else the number of rows.
fn odd_row(table: &Table) -> Result<(usize, usize), usize> {
    let mut rows = table.rows();
    let mut cells = Vec::new();
    let mut count = 0;
    while let Ok(Some(position)) = rows.next_into(&mut cells) {
        let lacks_corner = count == 0 && cells.len() + 1 == table.width;
        if (cells.len() < table.width && !lacks_corner) || filled_width(&cells) > table.width {
            return Ok((position, filled_width(&cells)));
        }
        count += 1;
    }
    Err(count)
}

pub fn square_remedy(table: &Table) -> Message {
    message!(
        "Give every row one number per vertex. If this is an edge list, name its columns, as in: {}",
        table.origin.command(Parameter::Columns, "source,target")
    )
}

pub fn not_square(table: &Table) -> Error {
    match odd_row(table) {
        Ok((position, width)) => {
            let problem =
                format!("this row has {}, where most have {}", counted(width, "cell"), table.width);
            table.batch.error_at(position, problem, square_remedy(table))
        }
        Err(_) if table.origin.options.is_said_two_mode() => table.origin.error(
            "this is no table of numbers with a label for each row",
            message!(
                "Give each row a label of its own, and then only numbers. If this is an edge list, name its columns, as in: {}",
                table.origin.command(Parameter::Columns, "source,target")
            ),
        ),
        Err(count) => {
            let rows = counted(count, "row");
            let problem =
                format!("{rows} of {} make no square matrix", counted(table.width, "cell"));
            let other = if count > table.width && count % table.width == 0 {
                Some(("several matrices", "stacked"))
            } else {
                (flat::sides(table.width) != [None; 2]).then_some(("one graph per row", "flat"))
            };
            let remedy = other.map_or_else(
                || square_remedy(table),
                |(what, format)| {
                    message!(
                        "Give a square matrix. If it is {}: {}",
                        what,
                        table.origin.command(Parameter::InputFormat, format)
                    )
                },
            );
            let remedy = message!(
                "If rows and columns are different things, pass {}. {}",
                Parameter::TwoMode,
                remedy
            );
            table.origin.error(problem, remedy)
        }
    }
}
