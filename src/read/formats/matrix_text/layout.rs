//! Tells whether a table is a square matrix, and whether its first row and column are labels.

use std::borrow::Cow;

use crate::error::Result;
use crate::read::file::File;
use crate::read::text::number;
use crate::read::text::rows::{Record, Rows, filled_width};
use crate::read::text::table::Table;

/// An edge list has at most this many columns of numbers, so a wider square table is a matrix.
pub(super) const WIDEST_EDGE_LIST: usize = 5;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Layout {
    pub(super) size: usize,
    pub(super) has_header: bool,
    pub(super) has_labels: bool,
    /// A strict triangle with blank cells has a row of separators alone.
    pub(super) has_blank_row: bool,
}

/// What one pass over the rows finds.
pub(super) struct Outline<'a> {
    /// The first cell of each row; the pass stops once there are too many for a square.
    pub(super) first_column: Vec<Cow<'a, str>>,
    /// The widest row, without empty cells at its end.
    pub(super) width: usize,
    /// The side of the square that blank rows and an empty diagonal would make.
    with_blanks: Option<usize>,
}

impl<'a> Outline<'a> {
    pub(super) fn new(table: &Table<'a>, file: &File) -> Result<Self> {
        let most_cells = table.sample.iter().map(|record| record.cells.len()).max().unwrap_or(0);
        let (mut rows, mut cells): (Rows, _) = (table.rows(), Vec::new());
        rows.keeps_empty_rows = true;
        let (mut first_column, mut width) = (Vec::new(), 0);
        let (mut count, mut is_diagonal_empty) = (0, true);
        while first_column.len() < most_cells + 3
            && rows.next_into(&mut cells).map_err(|quote| quote.error(file))?.is_some()
        {
            is_diagonal_empty &=
                cells.len() == most_cells && cells.get(count).is_some_and(|cell| cell.is_empty());
            count += 1;
            if filled_width(&cells) > 0 {
                width = width.max(filled_width(&cells));
                first_column.push(cells[0].clone());
            }
        }
        let with_blanks = (is_diagonal_empty && count == most_cells && first_column.len() < count)
            .then_some(count);
        Ok(Self { first_column, width, with_blanks })
    }

    /// `None` if no choice of header and labels leaves a square.
    pub(super) fn layout(&self, sample: &[Record]) -> Option<Layout> {
        let layout = |size, has_header, has_labels| {
            Some(Layout { size, has_header, has_labels, has_blank_row: false })
        };
        let (height, width, first_row) = (self.first_column.len(), self.width, &sample[0].cells);
        let (across, down) = (&first_row[1..first_row.len().min(width)], &self.first_column[1..]);
        let (text_across, text_down) = (are_words(across), are_words(down));
        if let Some(size) = self.with_blanks.filter(|_| !text_across && !text_down) {
            return Some(Layout {
                size,
                has_header: false,
                has_labels: false,
                has_blank_row: true,
            });
        }
        // R's write.table leaves the corner out.
        let lacks_corner = sample[0].width() + 1 == width
            && sample[1..].iter().all(|row| row.cells.len() > first_row.len());
        if height == width
            && width > 1
            && (text_across || text_down || has_numeric_labels(sample, across, down))
        {
            let is_labelled = |text, cells| text || are_distinct_integers(cells);
            let is_both =
                lacks_corner || (is_labelled(text_across, across) && is_labelled(text_down, down));
            return layout(width - 1, true, true).filter(|_| is_both);
        }
        if height == width && width > 1 && lacks_corner && first_row[..width - 1] == *down {
            return layout(width - 1, true, true);
        }
        let header = &first_row[..first_row.len().min(width)];
        match height as isize - width as isize {
            0 => layout(width, false, false),
            1 if !text_down && (are_words(header) || are_serial(header)) => {
                layout(width, true, false)
            }
            -1 if !text_across && (text_down || are_serial(&self.first_column)) => {
                layout(height, false, true)
            }
            _ => None,
        }
    }
}

/// Mostly no numbers: one stray word is a fault in a matrix, not a label.
fn are_words(cells: &[Cow<str>]) -> bool {
    let words = cells.iter().filter(|cell| !number::is_numeric(cell)).count();
    words > 0 && (2 * words >= cells.len() || are_distinct(cells))
}

fn are_distinct(cells: &[Cow<str>]) -> bool {
    let is_id = |cell: &Cow<str>| {
        !cell.is_empty() && (cell.parse::<u64>().is_ok() || !number::is_numeric(cell))
    };
    cells.iter().all(is_id) && cells.iter().collect::<foldhash::HashSet<_>>().len() == cells.len()
}

fn are_distinct_integers(cells: &[Cow<str>]) -> bool {
    cells.iter().all(|cell| cell.parse::<u64>().is_ok()) && are_distinct(cells)
}

/// Whether the cells count up from 0 or 1, or are too many distinct integers to be chance.
fn are_serial(cells: &[Cow<str>]) -> bool {
    counts_up(cells) || (cells.len() > WIDEST_EDGE_LIST && are_distinct_integers(cells))
}

pub(super) fn counts_up(cells: &[impl AsRef<str>]) -> bool {
    let numbers = || cells.iter().map(|cell| cell.as_ref().parse::<usize>().ok());
    [0, 1].into_iter().any(|first| numbers().eq((first..first + cells.len()).map(Some)))
}

/// The first row of any symmetric matrix equals its first column, so the corner has to tell.
fn has_numeric_labels(sample: &[Record], across: &[Cow<str>], down: &[Cow<str>]) -> bool {
    let corner = &sample[0].cells[0];
    if !are_distinct_integers(across) || !are_distinct_integers(down) {
        return false;
    }
    if number::finite(corner).is_some() {
        let mut body = sample[1..].iter().flat_map(|row| &row.cells[1..]);
        return across.len() > 2
            && across == down
            && counts_up(across)
            && body.all(|cell| matches!(&**cell, "0" | "1" | ""));
    }
    let is_diagonal_like_corner =
        sample.iter().enumerate().all(|(at, row)| row.cells.get(at) == Some(corner));
    !is_diagonal_like_corner || (across == down && across.len() > 2 && counts_up(across))
}
