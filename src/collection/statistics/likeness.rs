//! Each graph's correlation with the mean of the others, in two passes over the edges.
//!
//! Let S be a cell's sum over all graphs, and C the number of graphs that know it. For a graph whose
//! own weight there is x, the mean of the others is y = (S − x)/(C − 1). Wherever the graph has no
//! edge, that is t = S/(C − 1), whichever graph it is. So the sums of t and t² are taken once, and
//! each graph corrects them for its own edges and its own missing cells.

use std::ops::{Range, SubAssign};

use rayon::prelude::*;

use super::correlation;
use super::sums::{Sums, pearson};
use crate::collection::graph::Graph;
use crate::collection::known_counter::KnownCounter;
use crate::collection::row_sums::RowSums;
use crate::error::Result;
use crate::machine::simd::Simd;
use crate::machine::slices::sums_over;
use crate::progress::{Progress, Stage};

/// The rows are cut into so many bands, whatever the number of threads, so that sums round alike.
const BANDS: usize = 16;
/// A variance below this share of the squares that it was taken from has too few true digits.
const LEAST_SAFE_SHARE: f64 = 1e-7;

pub(super) fn of_each(graphs: &[Graph], progress: &Progress) -> Result<Vec<f64>> {
    if graphs.len() == 1 {
        return Ok(vec![f64::NAN]);
    }
    let mut graphs_by_row = vec![Vec::new(); graphs[0].vertex_count()];
    for (number, graph) in (0..).zip(graphs) {
        for (u, _) in graph.rows() {
            graphs_by_row[u].push(number);
        }
    }
    let [rows, _] = graphs[0].table();
    let stage = progress.stage("likeness", rows.len());
    let boundary = |band: usize| rows.start + rows.len() * band / BANDS;
    let sweep = |band: usize| {
        Band::sweep(graphs, &graphs_by_row, boundary(band)..boundary(band + 1), &stage)
    };
    let bands: Vec<Band> = (0..BANDS).into_par_iter().map(sweep).collect::<Result<_>>()?;
    let mut common = Sums::default();
    for band in &bands {
        common += band.common;
    }
    let likeness = |graph: usize| {
        let mut sums = common;
        for band in &bands {
            sums += band.corrections[graph];
        }
        match sums.correlation(common.yy) {
            Some(correlation) => Ok(correlation),
            None => from_the_mean(graphs, graph, &progress.quiet()),
        }
    };
    (0..graphs.len()).map(likeness).collect()
}

/// The slow and exact way, for a graph that dwarfs the others or hardly varies.
fn from_the_mean(graphs: &[Graph], own: usize, progress: &Progress) -> Result<f64> {
    let graph = &graphs[own];
    if correlation::between(graph, graph).is_nan() {
        return Ok(f64::NAN);
    }
    let others: Vec<&Graph> = graphs[..own].iter().chain(&graphs[own + 1..]).collect();
    Ok(correlation::between(graph, &Graph::mean(graph.vertex_count(), &others, progress)?))
}

/// Here they are over the cells that a graph and some other graph know.
impl Sums {
    /// Of a cell without an edge, in which the mean of the others is `t`.
    fn of_empty_cell(t: f64) -> Self {
        Self { count: 1.0, y: t, yy: t * t, ..Self::default() }
    }

    /// `None` if rounding may have spoilt it. `largest_yy` is what `yy` was corrected from.
    fn correlation(self, largest_yy: f64) -> Option<f64> {
        if self.xx == 0.0 {
            return Some(f64::NAN);
        }
        let [xx, yy, xy] = self.centred();
        let is_safe =
            xx > LEAST_SAFE_SHARE * self.xx && yy > LEAST_SAFE_SHARE * largest_yy.max(self.yy);
        is_safe.then(|| pearson([xx, yy, xy]))
    }
}

/// Only cells without edges are ever taken away.
impl SubAssign for Sums {
    fn sub_assign(&mut self, other: Self) {
        self.count -= other.count;
        self.y -= other.y;
        self.yy -= other.yy;
    }
}

/// The sums over some rows.
struct Band {
    /// For a graph that knows every cell and has no edge.
    common: Sums,
    /// By graph.
    corrections: Vec<Sums>,
}

impl Band {
    fn sweep(
        graphs: &[Graph],
        graphs_by_row: &[Vec<u32>],
        rows: Range<usize>,
        stage: &Stage,
    ) -> Result<Self> {
        let mut band =
            Self { common: Sums::default(), corrections: vec![Sums::default(); graphs.len()] };
        let incomplete: Vec<usize> =
            (0..graphs.len()).filter(|&at| graphs[at].missing_count() > 0).collect();
        let mut others = RowOfOthers::new(graphs);
        for u in rows {
            stage.advance(1)?;
            let with_edges = graphs_by_row[u].iter().map(|&at| at as usize);
            let Some(common) = others.go_to_row(u, with_edges.clone().map(|at| &graphs[at])) else {
                continue;
            };
            band.common += common;
            for at in with_edges {
                band.corrections[at] += others.correction_for_edges(&graphs[at], u);
            }
            for &at in &incomplete {
                band.corrections[at] -= others.missing_in(&graphs[at], u, common);
            }
        }
        Ok(band)
    }
}

/// What the mean of the other graphs follows from, in one row.
struct RowOfOthers<'a> {
    counter: KnownCounter<'a>,
    columns: Range<usize>,
    /// S.
    row: RowSums,
    /// By column: 1/(C − 1) where some graph has an edge and the cell counts, and otherwise 0.
    shares: Vec<f64>,
}

impl<'a> RowOfOthers<'a> {
    fn new(graphs: &'a [Graph]) -> Self {
        let size = graphs[0].vertex_count();
        let [_, columns] = graphs[0].table();
        let counter = KnownCounter::new(size, &graphs.iter().collect::<Vec<_>>());
        Self { counter, columns, row: RowSums::new(size), shares: vec![0.0; size] }
    }

    /// Returns the row's common sums; `None` if no two graphs know it.
    fn go_to_row(&mut self, u: usize, graphs: impl Iterator<Item = &'a Graph>) -> Option<Sums> {
        for &v in self.row.columns() {
            self.shares[v] = 0.0;
        }
        self.row.clear();
        self.counter.go_to_row(u);
        if self.counter.knowing_row() < 2 {
            return None;
        }
        for graph in graphs {
            self.row.add_row(graph.row(u), |weight| weight);
        }
        self.row.settle();
        let mut common = Sums::default();
        for &v in self.row.columns() {
            if self.columns.contains(&v) && self.counts(u, v) {
                self.shares[v] = 1.0 / (self.counter.knowing(v) - 1) as f64;
                common += Sums::of_empty_cell(self.row.sums()[v] * self.shares[v]);
            }
        }
        let gaps = self.counter.columns_with_gaps().iter();
        let lone = gaps.filter(|&&v| v != u && !self.counts(u, v)).count();
        common.count = (self.columns.len() - usize::from(self.columns.contains(&u)) - lone) as f64;
        Some(common)
    }

    fn counts(&self, u: usize, v: usize) -> bool {
        v != u && self.counter.knowing(v) >= 2
    }

    fn correction_for_edges(&self, graph: &Graph, u: usize) -> Sums {
        // Without an edge, or without a share, every term is zero.
        let terms = |[weight, sum, share]: [f64; 3]| {
            let x = if share == 0.0 { 0.0 } else { weight };
            let t = sum * share;
            let y = t - x * share;
            [x, y - t, x * x, y * y - t * t, x * y]
        };
        let sums_of = |terms| Sums::new(0, terms);
        let row = graph.row(u);
        let sums = self.row.sums();
        if let Some(weights) = row.whole(sums.len()) {
            return sums_of(Simd::best().run(
                #[inline(always)]
                || sums_over([weights, sums, &self.shares], terms),
            ));
        }
        row.cells().fold(Sums::default(), |mut total, (v, weight)| {
            total += sums_of(terms([weight, sums[v], self.shares[v]]));
            total
        })
    }

    /// The part of the row's `common` sums that lies in cells which `graph` misses.
    fn missing_in(&self, graph: &Graph, u: usize, common: Sums) -> Sums {
        if !graph.known().rows.contains(u) {
            return common;
        }
        let mut missing = Sums::default();
        for v in graph.missing_in(u).flatten().filter(|&v| self.counts(u, v)) {
            missing += Sums::of_empty_cell(self.row.sums()[v] * self.shares[v]);
        }
        missing
    }
}
