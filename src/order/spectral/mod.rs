//! The Fiedler order: vertices sorted by the Laplacian's eigenvector of the least non-zero
//! eigenvalue. The Lanczos method finds it from the sparse rows.

mod tridiagonal;

use rayon::prelude::*;

use super::{Needs, Spec, components, rcm};
use crate::collection::Graph;
use crate::error::Result;
use crate::machine::slices::sum_of;
use crate::progress::Progress;
use tridiagonal::Tridiagonal;

pub(super) const SPEC: Spec = Spec {
    bytes: rcm::bytes,
    needs: Needs::Edges,
    run: |problem, control| components::order_each(problem, control.progress(), fiedler_order),
};

/// The cells that one pass of the method may visit. Only long, thin graphs of tens of thousands of
/// vertices use them up, and there the breadth-first start is already close.
const MOST_WORK: usize = 3_000_000_000;
/// A step's passes over its vectors, counted as cells.
const WORK_PER_VERTEX: usize = 8;
/// Allowed whatever the work.
const FEWEST_STEPS: usize = 300;
/// Without reorthogonalisation, the method can need several times as many steps as vertices.
const MOST_STEPS_PER_VERTEX: usize = 20;
/// In ranks. It breaks symmetries that could hide the Fiedler vector from the start.
const NOISE: f64 = 0.5;
/// A next basis vector this short is only rounding: the basis is complete.
const BREAKDOWN: f64 = 1e-13;
/// The residual at which the vector is good enough: relative to its eigenvalue, plus rounding.
const RELATIVE_RESIDUAL: f64 = 1e-7;
const ABSOLUTE_RESIDUAL: f64 = 1e-14;
/// A check goes over all steps so far, so the next is due when they have grown by one part in this.
const CHECK_SPACING: usize = 16;
const CELLS_PER_TASK: usize = 50_000;
/// In place of a divisor of 0.
const TINY: f64 = 1e-300;

fn fiedler_order(graph: &Graph, progress: &Progress) -> Result<Vec<usize>> {
    let vector = fiedler_vector(graph, progress)?;
    let mut order: Vec<usize> = (0..vector.len()).collect();
    order.sort_by(|&u, &v| vector[u].total_cmp(&vector[v]));
    if order.first() > order.last() {
        order.reverse();
    }
    Ok(order)
}

/// Two passes keep the memory linear: the first finds the coefficients, and the second makes the
/// same basis vectors again to add them up.
pub(super) fn fiedler_vector(graph: &Graph, progress: &Progress) -> Result<Vec<f64>> {
    let n = graph.vertex_count();
    let mut random = fastrand::Rng::with_seed(0);
    let mut start = vec![0.0; n];
    for (rank, u) in rcm::reverse_cuthill_mckee(graph, &progress.quiet())?.into_iter().enumerate() {
        start[u] = rank as f64 + NOISE * random.f64();
    }
    let affordable = MOST_WORK / (graph.cell_count() + WORK_PER_VERTEX * n);
    let most_steps = affordable.clamp(FEWEST_STEPS, MOST_STEPS_PER_VERTEX * n + FEWEST_STEPS);
    let stage = progress.stage("Fiedler vector", most_steps);

    let mut lanczos = Lanczos::new(graph, &start);
    let mut matrix = Tridiagonal::default();
    let mut next_check = 1;
    let coefficients = loop {
        let (diagonal, beside) = lanczos.step();
        matrix.push(diagonal, beside);
        let is_last = beside < BREAKDOWN || matrix.len() >= most_steps;
        if is_last || matrix.len() >= next_check {
            let (value, vector) = matrix.lowest_eigenpair();
            let residual = beside * vector[vector.len() - 1].abs();
            if is_last || residual < RELATIVE_RESIDUAL * value + ABSOLUTE_RESIDUAL {
                break vector;
            }
            next_check += 1 + next_check / CHECK_SPACING;
        }
        stage.advance(1)?;
    };

    let mut lanczos = Lanczos::new(graph, &start);
    let mut vector = vec![0.0; n];
    for coefficient in coefficients {
        for (sum, x) in vector.iter_mut().zip(&lanczos.current) {
            *sum += coefficient * x;
        }
        lanczos.step();
        progress.check()?;
    }
    Ok(vector)
}

/// The recurrence on the Laplacian divided by the largest degree, among vectors that sum to zero.
struct Lanczos<'a> {
    graph: &'a Graph,
    scale: f64,
    previous: Vec<f64>,
    current: Vec<f64>,
    beside: f64,
}

impl<'a> Lanczos<'a> {
    fn new(graph: &'a Graph, start: &[f64]) -> Self {
        let degrees = graph.rows().map(|(_, row)| row.cells().map(|cell| cell.1).sum::<f64>());
        let scale = 1.0 / degrees.fold(TINY, f64::max);
        let mut current = start.to_vec();
        centre_and_normalize(&mut current);
        Self { graph, scale, previous: vec![0.0; start.len()], current, beside: 0.0 }
    }

    /// Moves to the next basis vector, and returns the tridiagonal matrix's next two entries.
    fn step(&mut self) -> (f64, f64) {
        let Self { graph, scale, ref current, beside, .. } = *self;
        let rows_per_task = 1 + CELLS_PER_TASK * current.len() / graph.cell_count();
        // The next vector overwrites the previous one, of which only this entry is needed.
        let entries = self.previous.par_iter_mut().enumerate().with_min_len(rows_per_task);
        entries.for_each(|(u, next)| {
            let terms = graph.row(u).cells().map(|(v, weight)| weight * (current[u] - current[v]));
            *next = scale * terms.sum::<f64>() - beside * *next;
        });
        let diagonal: f64 = self.previous.iter().zip(current).map(|(a, b)| a * b).sum();
        for (next, x) in self.previous.iter_mut().zip(current) {
            *next -= diagonal * x;
        }
        self.beside = centre_and_normalize(&mut self.previous);
        std::mem::swap(&mut self.previous, &mut self.current);
        (diagonal, self.beside)
    }
}

/// Returns the length after centring.
fn centre_and_normalize(vector: &mut [f64]) -> f64 {
    let mean = sum_of(vector, |x| x) / vector.len() as f64;
    let length = sum_of(vector, |x| (x - mean) * (x - mean)).sqrt();
    let factor = 1.0 / length.max(TINY);
    for x in vector {
        *x = (*x - mean) * factor;
    }
    length
}
