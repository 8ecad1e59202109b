//! Finds tables of any height, for input that is said to be two-mode: one, or several below each other.

use super::judgement::Verdict;
use super::layout::WIDEST_EDGE_LIST;
use super::stacked::{self, Block, Pattern};
use crate::error::Result;
use crate::read::common::names::are_distinct;
use crate::read::common::number;
use crate::read::formats::shapes::batch::Record;
use crate::read::formats::shapes::table::Table;

/// Whether the first rows are those of a table of numbers, or a list of edges.
pub fn judge(table: &Table) -> Verdict {
    let Some(pattern) = Pattern::of(table) else { return Verdict::EdgeList };
    let codes = table.origin.codes;
    let has_numbers =
        |row: &&Record| !pattern.is_title(row, codes) && !stacked::is_header(row, codes);
    let rows: Vec<&Record> = table.sample.iter().filter(has_numbers).collect();
    let first_column = usize::from(pattern.has_labels);
    let has_words_in = |column: usize| {
        2 * rows.iter().filter(|row| !codes.is_numeric(row.cell(column))).count() >= rows.len()
    };
    if (first_column..table.width).any(has_words_in) {
        return Verdict::EdgeList;
    }
    let has_header = rows[0].position != table.sample[0].position;
    let has_empty_corner = has_header && table.sample[0].cell(0).is_empty();
    if table.width > WIDEST_EDGE_LIST || (has_empty_corner && !is_numbered(&rows)) {
        return Verdict::Matrix;
    }
    if pattern.has_labels {
        // Up to three columns are two ends and a weight, and an edge list repeats its sources.
        let is_table = table.width > 3 && are_distinct(rows.iter().take(2).map(|row| row.cell(0)));
        return if is_table { Verdict::Either } else { Verdict::EdgeList };
    }
    let all_in = |columns: std::ops::Range<usize>, test: fn(&str) -> bool| {
        rows.iter().all(|row| columns.clone().all(|at| test(row.cell(at))))
    };
    if all_in(0..table.width, is_binary) || !(all_in(0..2, is_id) || all_in(1..3, is_id)) {
        Verdict::Matrix
    } else if table.width == 2 || has_header {
        Verdict::EdgeList
    } else {
        Verdict::Either
    }
}

/// As R and pandas number the rows of any table, edge lists too.
fn is_numbered(rows: &[&Record]) -> bool {
    number::counts_up(&rows.iter().map(|row| row.cell(0)).collect::<Vec<_>>())
}

fn is_binary(cell: &str) -> bool {
    number::finite(cell).is_none_or(|value| value == 0.0 || value == 1.0)
}

fn is_id(cell: &str) -> bool {
    number::finite(cell).is_some_and(|value| value >= 0.0 && value.fract() == 0.0)
}

/// The tables between blank lines, titles and headers. At least one.
pub fn tables(table: &Table) -> Result<Vec<Block>> {
    let pattern = Pattern { is_square: false, ..Pattern::of_stack(table)? };
    let mut blocks = stacked::named_blocks(table, &pattern)?;
    // Without a header of their own, new labels go on with the table above, and so do single rows.
    let labels = blocks.iter().flat_map(|block| &block.layout.labels);
    let is_one_table = blocks.iter().skip(1).all(|block| !block.has_own_header)
        && ((pattern.has_labels && are_distinct(labels))
            || blocks.iter().all(|block| block.layout.rows.len() == 1));
    if is_one_table {
        for rest in blocks.split_off(1) {
            blocks[0].layout.rows.extend(rest.layout.rows);
            blocks[0].layout.labels.extend(rest.layout.labels);
        }
    }
    Ok(blocks)
}
