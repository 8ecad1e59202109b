//! Gram products of sparse rows, by walking to common neighbours.

use super::layer::Layer;
use crate::machine::simd::Simd;

/// Neighbours that are copied at a time.
const CHUNK: usize = 32;
/// Neighbours that are gathered before they are counted.
const BATCH: usize = 1024;

/// A rough count of processor cycles, to compare with the other kernels.
pub(super) fn cost(column_lengths: impl Iterator<Item = usize>) -> f64 {
    /// A column of d cells is walked d times, on average halfway.
    const CYCLES_PER_PAIR: f64 = 0.75;
    const CYCLES_PER_WALK: f64 = 20.0;
    let lengths = column_lengths.map(|length| length as f64);
    lengths.map(|length| length * (CYCLES_PER_PAIR * length + CYCLES_PER_WALK)).sum()
}

/// Scratch space for one thread.
pub(super) struct Walker([u32; BATCH + CHUNK]);

impl Walker {
    pub(super) fn new() -> Self {
        Self([0; BATCH + CHUNK])
    }

    /// Adds `factor·(row_u·row_v)` to `sums[v]` for every v below `u`.
    pub(super) fn add_products(
        &mut self,
        layer: Layer,
        u: usize,
        factor: f64,
        sums: &mut [f64],
        simd: Simd,
    ) {
        if !layer.rows.is_weighted() {
            return simd.run(
                #[inline(always)]
                || self.add_counts(layer, u, factor, sums),
            );
        }
        let first = layer.first();
        for (neighbour, weight) in layer.rows.row(first + u).cells() {
            let others = layer.columns.row(neighbour);
            let scaled = factor * weight;
            // Columns rise, so the first one that is out of range ends the row.
            for (&v, other) in others.columns.iter().zip(others.weights) {
                let Some(sum) = sums.get_mut(v as usize - first) else { break };
                *sum += scaled * other;
            }
        }
    }

    /// A loop per neighbour would spend its time on the mispredicted exit. So the neighbours' rows
    /// are copied end to end in whole chunks, of which only the wanted part is kept, and one long
    /// loop does the counting.
    #[inline(always)]
    fn add_counts(&mut self, layer: Layer, u: usize, factor: f64, sums: &mut [f64]) {
        let all = layer.columns.all_columns();
        let first = layer.first();
        let below = (first + u) as u32;
        let mut gathered = 0;
        for &neighbour in layer.rows.row(first + u).columns {
            let mut span = layer.columns.span(neighbour as usize);
            loop {
                let Some(chunk) = all[span.start..].first_chunk::<CHUNK>() else {
                    let rest = &all[span];
                    add_to_each(&rest[..rest.partition_point(|&v| v < below)], first, factor, sums);
                    break;
                };
                let length = span.len().min(CHUNK) as u32;
                let mut wanted = 0;
                for (at, &v) in (0..CHUNK as u32).zip(chunk) {
                    wanted += u32::from((v < below) & (at < length));
                }
                let wanted = wanted as usize;
                self.0[gathered..][..CHUNK].copy_from_slice(chunk);
                gathered += wanted;
                if gathered > BATCH {
                    add_to_each(&self.0[..gathered], first, factor, sums);
                    gathered = 0;
                }
                if wanted < CHUNK {
                    break;
                }
                span.start += CHUNK;
            }
        }
        add_to_each(&self.0[..gathered], first, factor, sums);
    }
}

#[inline(always)]
fn add_to_each(vertices: &[u32], first: usize, amount: f64, sums: &mut [f64]) {
    for &v in vertices {
        sums[v as usize - first] += amount;
    }
}
