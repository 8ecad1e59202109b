//! Orders the rows and the columns of a two-mode collection, each as a problem of its own.

use super::{Control, Problem};
use crate::error::Result;

/// An algorithm's order of a problem's vertices.
pub(super) type Run = fn(&Problem, &Control) -> Result<Vec<usize>>;

/// `run` on each side in turn, the rows first; on the whole problem if it has no sides.
pub(super) fn order_each(problem: &Problem, control: &Control, run: Run) -> Result<Vec<usize>> {
    let Some([of_rows, of_columns]) = problem.two_sides() else {
        return order_whole(problem, control, run);
    };
    let unordered: Vec<usize> = (0..of_columns.size()).collect();
    let show_rows = |rows: &[usize]| control.publish(&joined(rows, &unordered));
    let rows = order_whole(&of_rows, &control.with_half_the_time().watched_by(&show_rows), run)?;
    let show_columns = |columns: &[usize]| control.publish(&joined(&rows, columns));
    let columns = order_whole(&of_columns, &control.watched_by(&show_columns), run)?;
    Ok(joined(&rows, &columns))
}

pub(super) fn order_whole(problem: &Problem, control: &Control, run: Run) -> Result<Vec<usize>> {
    match problem.size() {
        // There is only one path, so no algorithm has to handle these.
        size @ 0..=2 => Ok((0..size).collect()),
        _ => run(problem, control),
    }
}

/// Each side counts its vertices from 0.
fn joined(rows: &[usize], columns: &[usize]) -> Vec<usize> {
    rows.iter().copied().chain(columns.iter().map(|column| rows.len() + column)).collect()
}
