//! Each vertex's degree, strength, rank and drift.
//!
//! A vertex's *line* is its row, or its column if it is one of a two-mode table's columns.

use std::borrow::Cow;

use rayon::prelude::*;

use crate::collection::graph::Graph;
use crate::collection::row::Row;
use crate::error::Result;
use crate::machine::simd::Simd;
use crate::machine::slices::sums_over;
use crate::progress::Progress;

/// The graphs are cut into at most so many batches, whatever the number of threads, so that sums
/// round alike. Each has totals of its own for every vertex.
const MOST_BATCHES: usize = 8;
/// A line that never changes may still come out with so much drift.
const ROUNDING: f64 = 1e-14;

/// Of one vertex, summed over graphs.
#[derive(Clone, Copy, Default)]
struct Totals {
    degree: f64,
    strength: f64,
    cosines: f64,
    /// The graphs in which its line has an edge.
    with_edge: u32,
    /// The graphs that know none of its cells.
    unknown: u32,
}

/// Of one line in one graph, beside its mean line.
#[derive(Clone, Copy, Default)]
struct Line {
    squares: f64,
    product: f64,
    /// Of the mean line, in the cells that this graph misses.
    missing_squares: f64,
}

/// By vertex: the degrees, the strengths, the ranks and the drifts.
pub(super) fn figures(
    graphs: &[Graph],
    is_directed: bool,
    progress: &Progress,
) -> Result<[Vec<f64>; 4]> {
    let size = graphs[0].vertex_count();
    let mean = match graphs {
        [only] => Cow::Borrowed(only),
        _ => Cow::Owned(Graph::mean(size, &graphs.iter().collect::<Vec<_>>(), progress)?),
    };
    let mean = MeanLines::new(&mean);
    let stage = progress.stage("measuring vertices", graphs.len());
    let measure = |batch: &[Graph]| {
        let mut measurer = Measurer::new(&mean, is_directed);
        for graph in batch {
            measurer.add(graph);
            stage.advance(1)?;
        }
        Ok(measurer.totals)
    };
    let batches = graphs.par_chunks(graphs.len().div_ceil(MOST_BATCHES));
    let batches: Vec<Vec<Totals>> = batches.map(measure).collect::<Result<_>>()?;
    let sum = |vertex: usize, term: fn(Totals) -> f64| -> f64 {
        batches.iter().map(|batch| term(batch[vertex])).sum()
    };
    let [mut degrees, mut strengths, mut drifts] = [Vec::new(), Vec::new(), Vec::new()];
    for vertex in 0..size {
        let knowing = graphs.len() as f64 - sum(vertex, |totals| totals.unknown.into());
        degrees.push(sum(vertex, |totals| totals.degree) / knowing);
        strengths.push(sum(vertex, |totals| totals.strength) / knowing);
        let with_edge = sum(vertex, |totals| totals.with_edge.into());
        let drift = 1.0 - sum(vertex, |totals| totals.cosines) / with_edge;
        drifts.push(if drift < ROUNDING { 0.0 } else { drift });
    }
    let ranks = ranks_by(&strengths);
    Ok([degrees, strengths, ranks, drifts])
}

/// 1 for the greatest. Among equals the earlier vertex wins, so that `rank<=50` takes just 50.
fn ranks_by(strengths: &[f64]) -> Vec<f64> {
    let mut known: Vec<usize> = (0..strengths.len()).filter(|&u| !strengths[u].is_nan()).collect();
    known.sort_by(|&u, &v| strengths[v].total_cmp(&strengths[u]));
    let mut ranks = vec![f64::NAN; strengths.len()];
    for (place, vertex) in known.into_iter().enumerate() {
        ranks[vertex] = (place + 1) as f64;
    }
    ranks
}

struct MeanLines<'a> {
    graph: &'a Graph,
    /// By vertex.
    squares: Vec<f64>,
}

impl<'a> MeanLines<'a> {
    fn new(graph: &'a Graph) -> Self {
        let mut squares = vec![0.0; graph.vertex_count()];
        let is_two_mode = graph.is_two_mode();
        for (u, v, weight) in graph.cells().filter(|&(u, v, _)| u != v) {
            squares[u] += weight * weight;
            if is_two_mode {
                squares[v] += weight * weight;
            }
        }
        Self { graph, squares }
    }
}

/// Over the cells of row `u` off the diagonal: the magnitudes, the squares, and the products with `mean`.
fn sums_along(row: Row, mean: Row, u: usize, size: usize) -> [f64; 3] {
    let terms = |[weight, mean]: [f64; 2]| [weight.abs(), weight * weight, weight * mean];
    let add = |sums: [f64; 3], terms: [f64; 3]| std::array::from_fn(|at| sums[at] + terms[at]);
    if let (Some(row), Some(mean)) = (row.whole(size), mean.whole(size)) {
        return Simd::best().run(
            #[inline(always)]
            || {
                let left = sums_over([&row[..u], &mean[..u]], terms);
                add(left, sums_over([&row[u + 1..], &mean[u + 1..]], terms))
            },
        );
    }
    let cells = row.cells().filter(|&(v, _)| v != u);
    cells.fold([0.0; 3], |sums, (v, weight)| add(sums, terms([weight, mean.weight_in(v)])))
}

struct Measurer<'a> {
    mean: &'a MeanLines<'a>,
    is_directed: bool,
    totals: Vec<Totals>,
    /// In the current graph.
    lines: Vec<Line>,
    /// The vertices whose lines aren't at their default, some perhaps twice.
    touched: Vec<usize>,
}

impl<'a> Measurer<'a> {
    fn new(mean: &'a MeanLines, is_directed: bool) -> Self {
        let size = mean.squares.len();
        let totals = vec![Totals::default(); size];
        Self { mean, is_directed, totals, lines: vec![Line::default(); size], touched: Vec::new() }
    }

    fn add(&mut self, graph: &Graph) {
        self.add_rows(graph);
        if self.is_directed {
            self.add_columns(graph);
        }
        if graph.missing_count() > 0 {
            self.add_missing_cells(graph);
            self.count_unknown_vertices(graph);
        }
        for vertex in self.touched.drain(..) {
            let line = std::mem::take(&mut self.lines[vertex]);
            if line.squares > 0.0 {
                let mean_squares = self.mean.squares[vertex] - line.missing_squares;
                let cosine = line.product / line.squares.sqrt() / mean_squares.sqrt();
                // Signed weights may cancel, and nothing is like a mean line of zeros.
                let cosine = if mean_squares > 0.0 { cosine.clamp(-1.0, 1.0) } else { 0.0 };
                self.totals[vertex].cosines += cosine;
                self.totals[vertex].with_edge += 1;
            }
        }
    }

    fn add_rows(&mut self, graph: &Graph) {
        let size = graph.vertex_count();
        for (u, row) in graph.rows() {
            let [strength, squares, product] = sums_along(row, self.mean.graph.row(u), u, size);
            self.totals[u].degree += (row.len() - usize::from(row.weight_in(u) != 0.0)) as f64;
            self.totals[u].strength += strength;
            self.lines[u] = Line { squares, product, missing_squares: 0.0 };
            self.touched.push(u);
        }
    }

    fn add_columns(&mut self, graph: &Graph) {
        let is_two_mode = graph.is_two_mode();
        graph.cells().filter(|&(u, v, _)| u != v).for_each(|(u, v, weight)| {
            self.totals[v].degree += 1.0;
            self.totals[v].strength += weight.abs();
            if is_two_mode {
                if self.lines[v].squares == 0.0 {
                    self.touched.push(v);
                }
                self.lines[v].squares += weight * weight;
                self.lines[v].product += weight * self.mean.graph.weight(u, v);
            }
        });
    }

    /// Only for lines that have an edge, since the others aren't reset.
    fn add_missing_cells(&mut self, graph: &Graph) {
        let is_two_mode = graph.is_two_mode();
        let [rows, _] = graph.table();
        for u in rows {
            if !is_two_mode && self.lines[u].squares == 0.0 {
                continue;
            }
            let mean_row = self.mean.graph.row(u);
            for v in graph.missing_in(u).flatten().filter(|&v| v != u) {
                for &vertex in &[u, v][..1 + usize::from(is_two_mode)] {
                    if self.lines[vertex].squares > 0.0 {
                        self.lines[vertex].missing_squares += mean_row.weight_in(v).powi(2);
                    }
                }
            }
        }
    }

    /// A faulty region of a scan may keep its 1 on the diagonal, and is still unknown.
    fn count_unknown_vertices(&mut self, graph: &Graph) {
        let known = graph.known();
        let mut known_cells = vec![0; graph.vertex_count()];
        for u in known.rows.iter() {
            known_cells[u] += known.columns.len();
        }
        for v in known.columns.iter() {
            known_cells[v] += known.rows.len();
        }
        for (u, v, _) in known.holes.iter().flat_map(Graph::cells) {
            known_cells[u] -= 1;
            known_cells[v] -= 1;
        }
        for (u, count) in known_cells.into_iter().enumerate() {
            let on_diagonal = 2 * usize::from(known.contains(u, u));
            self.totals[u].unknown += u32::from(count == on_diagonal);
        }
    }
}
