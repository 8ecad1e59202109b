//! Pearson's correlation of two graphs, at the cost of their edges.

use std::ops::Range;

use super::sums::{Sums, pearson};
use crate::collection::graph::Graph;
use crate::collection::row::Row;
use crate::machine::simd::Simd;
use crate::machine::slices::sums_over;

/// Over the cells off the diagonal that both know. NaN if either is constant there.
pub(super) fn between(first: &Graph, second: &Graph) -> f64 {
    let shared = first.known().intersection(&second.known()).normalized();
    let is_complete = first.missing_count() == 0 && second.missing_count() == 0;
    let size = first.vertex_count();
    let mut sample = Sample::default();
    let mut gaps = Vec::new();
    let mut add_rows = |u: usize, own: Row, other: Row| {
        if let (Some(own), Some(other)) = (own.whole(size), other.whole(size)) {
            let Range { mut start, end } = shared.table[1];
            gaps.clear();
            gaps.extend(shared.missing_in(u).chain([u..u + 1, end..end]));
            gaps.sort_unstable_by_key(|gap| gap.start);
            for gap in &gaps {
                if start < gap.start {
                    sample.add_all(&own[start..gap.start], &other[start..gap.start]);
                }
                start = start.max(gap.end);
            }
            return;
        }
        own.merge(other, |v, x, y| {
            // An edge is never in a missing cell.
            let is_known = is_complete || (x != 0.0 && y != 0.0) || shared.contains(u, v as usize);
            if is_known && v as usize != u {
                sample.add(x, y);
            }
        });
    };
    for (u, row) in first.rows() {
        add_rows(u, row, second.row(u));
    }
    for (u, row) in second.rows().filter(|&(u, _)| first.row(u).len() == 0) {
        add_rows(u, first.row(u), row);
    }
    sample.correlation(shared.off_diagonal() as f64)
}

/// Some cells, among them all in which either graph has an edge. They are measured from the first,
/// so that weights which differ little from each other lose no digits.
#[derive(Default)]
struct Sample {
    origin: (f64, f64),
    sums: Sums,
}

impl Sample {
    #[inline(always)]
    fn add(&mut self, x: f64, y: f64) {
        if self.sums.count == 0.0 {
            self.origin = (x, y);
        }
        self.sums += Sums::new(1, terms(self.origin, [x, y]));
    }

    /// There is at least one pair.
    fn add_all(&mut self, xs: &[f64], ys: &[f64]) {
        if self.sums.count == 0.0 {
            self.origin = (xs[0], ys[0]);
        }
        let origin = self.origin;
        let sums = Simd::best().run(
            #[inline(always)]
            || sums_over([xs, ys], |pair| terms(origin, pair)),
        );
        self.sums += Sums::new(xs.len(), sums);
    }

    /// Among `cells`, of which those that weren't added are zero in both graphs.
    fn correlation(&self, cells: f64) -> f64 {
        let Sums { count, x, y, .. } = self.sums;
        let mean_x = self.origin.0 + x / count;
        let mean_y = self.origin.1 + y / count;
        // The zeros are a second sample, with its mean at 0 and no spread of its own.
        let between_samples = count * (cells - count) / cells;
        let [xx, yy, xy] = self.sums.centred();
        let xx = xx + between_samples * mean_x * mean_x;
        let yy = yy + between_samples * mean_y * mean_y;
        let xy = xy + between_samples * mean_x * mean_y;
        if xx > 0.0 && yy > 0.0 { pearson([xx, yy, xy]) } else { f64::NAN }
    }
}

#[inline(always)]
fn terms(origin: (f64, f64), [x, y]: [f64; 2]) -> [f64; 5] {
    let x = x - origin.0;
    let y = y - origin.1;
    [x, y, x * x, y * y, x * y]
}
