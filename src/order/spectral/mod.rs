//! The Fiedler order: vertices sorted by the Laplacian's eigenvector of the least non-zero
//! eigenvalue. The Lanczos method finds it from the sparse rows.

mod tridiagonal;

use rayon::prelude::*;

use super::{Needs, Spec, components, rcm};
use crate::collection::Graph;
use crate::error::Result;
use crate::machine::lanes::sum_of;
use crate::progress::Progress;
use tridiagonal::Tridiagonal;

pub(super) const SPEC: Spec = Spec {
    bytes: components::bytes,
    needs: Needs::Edges,
    run: |job| components::order_each(job, |graph| fiedler_order(graph, job.progress)),
};

/// The cells that one pass of the method may visit. Only long, thin graphs of tens of thousands of
/// vertices use them up, and there the breadth-first start is already close.
const MOST_WORK: usize = 3_000_000_000;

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
        // The noise breaks symmetries that could hide the Fiedler vector from the start.
        start[u] = rank as f64 + 0.5 * random.f64();
    }
    let most_steps = (MOST_WORK / (graph.cell_count() + 8 * n)).clamp(300, 20 * n + 300);
    let stage = progress.stage("Fiedler vector", most_steps);

    let mut lanczos = Lanczos::new(graph, &start);
    let mut matrix = Tridiagonal::default();
    let mut next_check = 1;
    let coefficients = loop {
        let (diagonal, beside) = lanczos.step();
        matrix.push(diagonal, beside);
        let is_last = beside < 1e-13 || matrix.len() >= most_steps;
        if is_last || matrix.len() >= next_check {
            let (value, vector) = matrix.lowest_eigenpair();
            let residual = beside * vector[vector.len() - 1].abs();
            if is_last || residual < 1e-7 * value + 1e-14 {
                break vector;
            }
            next_check += 1 + next_check / 16;
        }
        stage.advance(1)?;
    };

    let (mut lanczos, mut vector) = (Lanczos::new(graph, &start), vec![0.0; n]);
    for coefficient in coefficients {
        vector.iter_mut().zip(&lanczos.current).for_each(|(sum, x)| *sum += coefficient * x);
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
        let scale = 1.0 / degrees.fold(1e-300, f64::max);
        let mut current = start.to_vec();
        centre_and_normalize(&mut current);
        Self { graph, scale, previous: vec![0.0; start.len()], current, beside: 0.0 }
    }

    /// Moves to the next basis vector, and returns the tridiagonal matrix's next two entries.
    fn step(&mut self) -> (f64, f64) {
        let Self { graph, scale, ref current, beside, .. } = *self;
        let rows_per_task = 1 + 50_000 * current.len() / graph.cell_count();
        self.previous.par_iter_mut().enumerate().with_min_len(rows_per_task).for_each(
            |(u, next)| {
                let pulls =
                    graph.row(u).cells().map(|(v, weight)| weight * (current[u] - current[v]));
                *next = scale * pulls.sum::<f64>() - beside * *next;
            },
        );
        let diagonal: f64 = self.previous.iter().zip(current).map(|(a, b)| a * b).sum();
        self.previous.iter_mut().zip(current).for_each(|(next, x)| *next -= diagonal * x);
        self.beside = centre_and_normalize(&mut self.previous);
        std::mem::swap(&mut self.previous, &mut self.current);
        (diagonal, self.beside)
    }
}

/// Returns the length after centring.
fn centre_and_normalize(vector: &mut [f64]) -> f64 {
    let mean = sum_of(vector, |x| x) / vector.len() as f64;
    let length = sum_of(vector, |x| (x - mean) * (x - mean)).sqrt();
    let factor = 1.0 / length.max(1e-300);
    vector.iter_mut().for_each(|x| *x = (*x - mean) * factor);
    length
}
