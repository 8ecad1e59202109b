//! Pearson's correlation of two graphs, at the cost of their edges.

use crate::collection::graph::Graph;
use crate::collection::row::Row;

/// Over the cells off the diagonal that both know. NaN if either is constant there.
pub(super) fn between(first: &Graph, second: &Graph) -> f64 {
    let shared = first.known().intersection(&second.known()).normalized();
    let is_complete = first.missing_count() == 0 && second.missing_count() == 0;
    let mut sums = Sums::default();
    let mut add_rows = |u: usize, own: Row, other: Row| {
        own.merge(other, |v, x, y| {
            // An edge is never in a missing cell.
            let is_known = is_complete || (x != 0.0 && y != 0.0) || shared.contains(u, v as usize);
            if is_known && v as usize != u {
                sums.add(x, y);
            }
        });
    };
    for (u, row) in first.rows() {
        add_rows(u, row, second.row(u));
    }
    for (u, row) in second.rows().filter(|&(u, _)| first.row(u).len() == 0) {
        add_rows(u, first.row(u), row);
    }
    sums.correlation(shared.off_diagonal() as f64)
}

/// Of the cells in which either graph has an edge. They are measured from the first such cell, so
/// that weights which differ little from each other lose no digits.
#[derive(Default)]
struct Sums {
    origin: (f64, f64),
    count: f64,
    x: f64,
    y: f64,
    xx: f64,
    yy: f64,
    xy: f64,
}

impl Sums {
    #[inline(always)]
    fn add(&mut self, x: f64, y: f64) {
        if self.count == 0.0 {
            self.origin = (x, y);
        }
        let x = x - self.origin.0;
        let y = y - self.origin.1;
        self.count += 1.0;
        self.x += x;
        self.y += y;
        self.xx += x * x;
        self.yy += y * y;
        self.xy += x * y;
    }

    /// Among `cells`, of which those that weren't added are zero in both graphs.
    fn correlation(&self, cells: f64) -> f64 {
        let mean_x = self.origin.0 + self.x / self.count;
        let mean_y = self.origin.1 + self.y / self.count;
        // The zeros are a second sample, with its mean at 0 and no spread of its own.
        let between_samples = self.count * (cells - self.count) / cells;
        let xx = self.xx - self.x * self.x / self.count + between_samples * mean_x * mean_x;
        let yy = self.yy - self.y * self.y / self.count + between_samples * mean_y * mean_y;
        let xy = self.xy - self.x * self.y / self.count + between_samples * mean_x * mean_y;
        if xx > 0.0 && yy > 0.0 { (xy / xx.sqrt() / yy.sqrt()).clamp(-1.0, 1.0) } else { f64::NAN }
    }
}
