//! Gram products of sparse rows, by walking to common neighbours.

use super::layer::Layer;
use crate::collection::Graph;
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

    /// Adds `factor·(row_u·row_v)` to `sums[v]` for every v below `u`. `above` is the layer's
    /// [`cells_above`].
    pub(super) fn add_products(
        &mut self,
        layer: Layer,
        above: &[u8],
        u: usize,
        factor: f64,
        sums: &mut [f64],
        simd: Simd,
    ) {
        if !layer.rows.is_weighted() {
            return simd.run(
                #[inline(always)]
                || self.add_counts(layer, above, u, factor, sums),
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
    fn add_counts(&mut self, layer: Layer, above: &[u8], u: usize, factor: f64, sums: &mut [f64]) {
        let all = layer.columns.all_columns();
        let first = layer.first();
        let mut gathered = 0;
        let neighbours = layer.rows.row(first + u).columns;
        for (&neighbour, &wanted) in neighbours.iter().zip(&above[layer.rows.span(first + u)]) {
            let span = layer.columns.span(neighbour as usize);
            let wanted = wanted as usize;
            match all[span.start..].first_chunk::<CHUNK>() {
                Some(chunk) if wanted <= CHUNK => {
                    self.0[gathered..][..CHUNK].copy_from_slice(chunk);
                    gathered += wanted;
                }
                _ => {
                    let column = &all[span];
                    let rest = column[wanted..].partition_point(|&v| (v as usize) < first + u);
                    add_to_each(&column[..wanted + rest], first, factor, sums);
                }
            }
            if gathered > BATCH {
                add_to_each(&self.0[..gathered], first, factor, sums);
                gathered = 0;
            }
        }
        add_to_each(&self.0[..gathered], first, factor, sums);
    }
}

/// For each cell of a 0/1 graph, the number of cells above it in its column, up to 255.
/// Empty for weights.
pub(super) fn cells_above(graph: &Graph) -> Vec<u8> {
    if graph.is_weighted() {
        return Vec::new();
    }
    let mut counts = vec![0u8; graph.vertex_count()];
    let mut above = Vec::with_capacity(graph.cell_count());
    for &column in graph.all_columns() {
        above.push(counts[column as usize]);
        counts[column as usize] = counts[column as usize].saturating_add(1);
    }
    above
}

/// What [`cells_above`] keeps.
pub(super) fn bytes(graph: &Graph) -> u64 {
    if graph.is_weighted() { 0 } else { graph.cell_count() as u64 }
}

#[inline(always)]
fn add_to_each(vertices: &[u32], first: usize, amount: f64, sums: &mut [f64]) {
    for &v in vertices {
        sums[v as usize - first] += amount;
    }
}
