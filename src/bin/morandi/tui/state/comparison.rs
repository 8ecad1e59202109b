//! The rows of the compare view: their figures, their sorting, the highlight and the pin.

use std::sync::Arc;

use super::attempts::Attempt;
use super::orders::Orders;
use crate::tui::outcome::{Choice, Outcome};

/// Moran's I three times, normalized linear arrangement, and seconds.
pub const COLUMNS: [&str; 5] = ["min", "median", "mean", "nLA", "time"];
pub const TIME: usize = 4;

#[derive(Default)]
pub struct Comparison {
    /// A choice rather than a position, so that it stays put while rows are sorted round it.
    pub highlighted: Option<Choice>,
    pub pinned: Option<Arc<Outcome>>,
    pub sorted_by: Option<usize>,
    pub is_reversed: bool,
}

pub struct Row<'a> {
    pub choice: Choice,
    pub known: Option<&'a Attempt>,
    /// One per column, once known.
    pub figures: Option<[f64; 5]>,
}

impl Row<'_> {
    pub fn outcome(&self) -> Option<&Arc<Outcome>> {
        self.known?.as_ref().ok()
    }

    fn is_twin_of(&self, other: &Self) -> bool {
        self.outcome().zip(other.outcome()).is_some_and(|(own, other)| own.has_order_of(other))
    }

    /// Higher is better.
    pub fn merit(&self, column: usize) -> Option<f64> {
        self.figures.map(|figures| if column == TIME { -figures[column] } else { figures[column] })
    }
}

/// A letter for each row that has the same order as another; such twins share their letter.
pub fn twin_marks(rows: &[Row]) -> Vec<Option<char>> {
    let mut marks = vec![None; rows.len()];
    let mut letters = ('A'..='Z').cycle();
    for (at, row) in rows.iter().enumerate() {
        let twins: Vec<_> =
            (at + 1..rows.len()).filter(|&other| row.is_twin_of(&rows[other])).collect();
        if marks[at].is_none() && !twins.is_empty() {
            let letter = letters.next();
            twins.into_iter().chain([at]).for_each(|twin| marks[twin] = letter);
        }
    }
    marks
}

/// Of the orders that differ from `first`, the one with the highest mean Moran's I.
pub fn rival<'a>(rows: &'a [Row], first: &Outcome) -> Option<&'a Arc<Outcome>> {
    let others = rows.iter().filter_map(Row::outcome).filter(|other| !other.has_order_of(first));
    others.min_by(|a, b| b.quality.morans_i.mean.total_cmp(&a.quality.morans_i.mean))
}

impl Comparison {
    /// The rows as they are listed, and which is highlighted.
    pub fn rows<'a>(&self, orders: &'a Orders) -> (Vec<Row<'a>>, usize) {
        let mut rows: Vec<_> = orders
            .compared()
            .into_iter()
            .map(|choice| Row { known: orders.known(&choice), choice, figures: None })
            .collect();
        let longest = rows
            .iter()
            .filter_map(Row::outcome)
            .map(|outcome| outcome.quality.linear_arrangement.max)
            .fold(f64::MIN_POSITIVE, f64::max);
        for row in &mut rows {
            row.figures = row.outcome().map(|outcome| {
                let morans_i = &outcome.quality.morans_i;
                let arrangement = outcome.quality.linear_arrangement.mean;
                [
                    morans_i.min,
                    morans_i.median,
                    morans_i.mean,
                    1.0 - arrangement / longest,
                    outcome.seconds,
                ]
            });
        }
        if let Some(column) = self.sorted_by {
            let key = |row: &Row| {
                row.merit(column)
                    .map_or(f64::INFINITY, |merit| if self.is_reversed { merit } else { -merit })
            };
            rows.sort_by(|a, b| key(a).total_cmp(&key(b)));
        } else if self.is_reversed {
            rows.reverse();
        }
        let position = |choice: &Choice| rows.iter().position(|row| row.choice == *choice);
        let highlighted =
            self.highlighted.as_ref().and_then(position).or_else(|| position(&orders.chosen()));
        (rows, highlighted.unwrap_or(0))
    }

    pub fn highlighted_row<'a>(&self, orders: &'a Orders) -> Row<'a> {
        let (mut rows, highlighted) = self.rows(orders);
        rows.swap_remove(highlighted)
    }

    /// Explains the highlighted row's mark, if it has one.
    pub fn twins_in_words(&self, orders: &Orders) -> Option<String> {
        let (rows, highlighted) = self.rows(orders);
        let marks = twin_marks(&rows);
        let letter = marks[highlighted]?;
        let count = marks.iter().filter(|&&mark| mark == Some(letter)).count();
        Some(format!("={letter}: {count} rows give the same order"))
    }

    pub fn move_highlight(&mut self, by: isize, orders: &Orders) {
        let (rows, highlighted) = self.rows(orders);
        self.highlighted =
            Some(rows[highlighted.saturating_add_signed(by).min(rows.len() - 1)].choice.clone());
    }

    /// After the last column comes the order of the list.
    pub fn sort_by_next(&mut self) {
        self.sorted_by = Some(self.sorted_by.map_or(0, |column| column + 1))
            .filter(|&column| column < COLUMNS.len());
    }

    pub fn toggle_pin(&mut self, orders: &Orders) {
        let outcome = self.highlighted_row(orders).outcome().cloned();
        let serial =
            |outcome: &Option<Arc<Outcome>>| outcome.as_ref().map(|outcome| outcome.serial);
        self.pinned = if serial(&outcome) == serial(&self.pinned) { None } else { outcome };
    }
}
