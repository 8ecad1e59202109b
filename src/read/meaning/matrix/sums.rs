//! Tells the sums beside and below a labelled matrix by their values, whatever they are called.

use super::layout::Layout;
use super::values;
use crate::read::common::names::canonical;
use crate::read::formats::shapes::table::Table;
use crate::wording::quoted;

/// Takes a last column and a last row of sums out of `layout`.
pub fn leave_out(table: &Table, layout: &mut Layout) {
    let may_be_two_mode = layout.has_both_names() && !table.origin.options.is_said_one_mode();
    if layout.header.len() != layout.columns.len() || !(layout.names_its_rows() || may_be_two_mode)
    {
        return;
    }
    let name = &layout.header[layout.header.len() - 1];
    let label = &layout.labels[layout.rows.len() - 1];
    let is_one_name = canonical(name) == canonical(label);
    let has_column = (is_one_name || !layout.labels.contains(name)) && has_column(table, layout);
    let may_have_row = if is_one_name { has_column } else { !layout.header.contains(label) };
    let has_row = may_have_row && has_row(table, layout);
    if is_one_name && !has_row {
        return;
    }
    let mut names = Vec::new();
    if has_column {
        layout.columns.pop();
        names.extend(layout.header.pop().map(|name| format!("column {}", quoted(&name))));
    }
    if has_row {
        layout.rows.pop();
        names.extend(layout.labels.pop().map(|label| format!("row {}", quoted(&label))));
    }
    if !names.is_empty() {
        layout.notes.push(format!("ignored the sums in {}", names.join(" and ")));
    }
}

/// With NaN for a missing cell. Empty if the row is faulty, which reading it reports.
fn numbers(table: &Table, layout: &Layout, position: usize) -> Vec<f64> {
    let mut numbers = values::of_row(table, layout, position).unwrap_or_default();
    for value in &mut numbers {
        if !table.origin.codes.is_known(*value) {
            *value = if table.origin.codes.are_off { 0.0 } else { f64::NAN };
        }
    }
    numbers
}

#[derive(Clone, Copy, Default)]
struct Sum {
    total: f64,
    terms: usize,
    has_missing: bool,
}

impl Sum {
    /// Up to the rounding of printed numbers.
    fn is_near(self, stated: f64) -> bool {
        const TOLERANCE: f64 = 1e-3;
        (self.total - stated).abs() <= TOLERANCE * stated.abs()
    }

    fn plus(self, value: f64) -> Self {
        if value.is_nan() {
            return Self { has_missing: true, ..self };
        }
        Self { total: self.total + value, terms: self.terms + usize::from(value != 0.0), ..self }
    }
}

/// Each `stated` value must be its sum. A sum of one term may be a coincidence, so three need more.
fn agree(pairs: impl Iterator<Item = (Sum, f64)>) -> bool {
    let mut telling = 0;
    for (sum, stated) in pairs {
        // R and spreadsheets state no sum where a term is missing.
        if stated.is_nan() && sum.has_missing {
            continue;
        }
        let stated = if stated.is_nan() { 0.0 } else { stated };
        if !sum.is_near(stated) {
            return false;
        }
        telling += usize::from(sum.terms > 1 && stated != 0.0);
    }
    telling >= 3
}

fn has_column(table: &Table, layout: &Layout) -> bool {
    let mut pairs = Vec::new();
    for &position in &layout.rows {
        let mut values = numbers(table, layout, position);
        let Some(stated) = values.pop() else { return false };
        let sum = values.into_iter().fold(Sum::default(), Sum::plus);
        // Most tables have no such column, and their first row shows it.
        if !stated.is_nan() && !sum.is_near(stated) {
            return false;
        }
        pairs.push((sum, stated));
    }
    agree(pairs.into_iter())
}

fn has_row(table: &Table, layout: &Layout) -> bool {
    let Some((&last, above)) = layout.rows.split_last() else { return false };
    let mut sums = vec![Sum::default(); layout.columns.len()];
    for &position in above {
        for (sum, value) in sums.iter_mut().zip(numbers(table, layout, position)) {
            *sum = sum.plus(value);
        }
    }
    agree(sums.into_iter().zip(numbers(table, layout, last)))
}
