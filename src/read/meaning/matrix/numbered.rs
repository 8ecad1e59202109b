//! Finds labels that are whole numbers, which only their repetition tells from weights.

use crate::read::common::names::are_distinct;
use crate::read::common::number;
use crate::read::formats::shapes::batch::Record;

/// A header row and a label column that hold the same integers.
#[derive(Clone, Copy)]
pub struct NumberedLabels {
    pub row: usize,
    pub column: usize,
}

impl NumberedLabels {
    /// Looks in the first `rows` of `sample`, and in these `columns`. A symmetric matrix repeats its
    /// first row too, so the cell where the two meet must be no number.
    pub fn find(sample: &[Record], rows: usize, columns: &[usize]) -> Option<Self> {
        let is_integer = |cell: &&str| cell.parse::<u64>().is_ok();
        let fits = |&Self { row, column }: &Self| {
            let cells = sample[row].cells.iter().map(|cell| &**cell);
            let names: Vec<&str> = cells.filter(|cell| number::finite(cell).is_some()).collect();
            let below = sample[row + 1..].iter().map(|row| row.cell(column));
            let labels: Vec<&str> = below.filter(|cell| number::finite(cell).is_some()).collect();
            let are_ids =
                |ids: &[&str]| ids.len() > 2 && ids.iter().all(is_integer) && are_distinct(ids);
            number::finite(sample[row].cell(column)).is_none()
                && are_ids(&names)
                && are_ids(&labels)
                && labels.iter().all(|label| names.contains(label))
        };
        let rows = 0..rows.min(sample.len());
        rows.flat_map(|row| columns.iter().map(move |&column| Self { row, column })).find(fits)
    }
}
