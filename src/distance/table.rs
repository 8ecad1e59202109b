//! The pairwise table, and the choice of a kernel for each layer.

use rayon::prelude::*;

use super::layer::{Form, Layer, Layers, Side, unit};
use super::popcount::{self, BitRows};
use super::{Distance, dense, panels, sparse};
use crate::collection::Graph;
use crate::error::Result;
use crate::machine::{pages, simd::Simd};
use crate::progress::Progress;

/// Rows per task: enough to reuse a layer while it is in the cache.
const BAND: usize = 16;

/// Symmetric distances, less a constant and (for the Euclidean ones) times a power of two; neither
/// changes which path is shortest. The diagonal is infinite.
pub(crate) struct DistanceTable {
    size: usize,
    cells: Vec<f32>,
    /// The most that products in single precision have added to the length of a path.
    product_error: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kernel {
    Sparse,
    Popcount,
    Dense,
    /// Only for δ_I.
    Panels,
}

impl Kernel {
    /// The choice ignores the processor, so that every node of a cluster rounds alike.
    fn cheapest(layer: Layer, distance: Distance) -> Self {
        /// Below this size, double precision costs next to nothing.
        const PANELS_FROM: usize = 100;
        let n = layer.rows.vertex_count();
        let is_weighted = layer.rows.is_weighted();
        let dense_cost = if is_weighted { dense::cost(n) } else { popcount::cost(n) };
        if sparse::cost(layer) <= dense_cost {
            Self::Sparse
        } else if !is_weighted {
            Self::Popcount
        } else if distance == Distance::Moran && n >= PANELS_FROM {
            Self::Panels
        } else {
            Self::Dense
        }
    }

    fn multiplies(self) -> bool {
        matches!(self, Self::Dense | Self::Panels)
    }
}

/// A layer that is ready for its kernel.
struct Prepared<'a> {
    layer: Layer<'a>,
    kernel: Kernel,
    form: Form,
    bits: Option<BitRows>,
}

impl DistanceTable {
    /// The distance summed over `layers`.
    pub(crate) fn new(
        layers: &Layers,
        side: Side,
        distance: Distance,
        progress: &Progress,
    ) -> Result<Self> {
        let choose = |layer: Layer| Kernel::cheapest(layer, distance);
        Self::with_kernels(layers, side, distance, choose, Simd::best(), progress)
    }

    /// The memory that building a table takes beyond the table itself.
    pub(crate) fn scratch_bytes(graphs: &[&Graph]) -> u64 {
        let n = graphs[0].vertex_count() as u64;
        let kernel_bytes =
            |&graph| match Kernel::cheapest(Layer { rows: graph, columns: graph }, Distance::L2) {
                Kernel::Sparse => (0, 0),
                Kernel::Popcount => (n * n / 8, 0),
                Kernel::Dense | Kernel::Panels => (0, dense::bytes_needed(n as usize)),
            };
        let (own, shared): (Vec<u64>, Vec<u64>) = graphs.iter().map(kernel_bytes).unzip();
        own.iter().map(|bits| bits + 8 * n).sum::<u64>() + shared.into_iter().max().unwrap_or(0)
    }

    /// The same for one graph of dense weights.
    pub(crate) fn dense_scratch_bytes(size: u64) -> u64 {
        dense::bytes_needed(size as usize)
    }

    pub(super) fn with_kernels(
        layers: &Layers,
        side: Side,
        distance: Distance,
        choose: impl Fn(Layer) -> Kernel + Sync,
        simd: Simd,
        progress: &Progress,
    ) -> Result<Self> {
        let list = layers.list(side);
        let n = list[0].rows.vertex_count();
        let unit = unit(distance, &list);
        let prepare = |layer: Layer<'_>| {
            let kernel = choose(layer);
            let form = Form::new(layer.rows, distance, unit, kernel.multiplies());
            let cells = layer.rows.cells().map(|(u, v, _)| (u, v));
            (kernel, form, (kernel == Kernel::Popcount).then(|| BitRows::new(n, cells)))
        };
        let prepared = list.into_par_iter().map(|layer| {
            let (kernel, form, bits) = prepare(layer);
            progress.check().map(|()| Prepared { layer, kernel, form, bits })
        });
        let prepared: Vec<_> = prepared.collect::<Result<_>>()?;

        let mut offsets = vec![0.0; n];
        for Prepared { form, .. } in prepared.iter().filter(|_| distance.is_linear()) {
            offsets.iter_mut().zip(&form.offsets).for_each(|(sum, offset)| *sum += offset);
        }
        let (multiplied, by_row): (Vec<_>, Vec<_>) =
            prepared.iter().partition(|layer| layer.kernel.multiplies());
        let with_forms: Vec<_> = multiplied.iter().map(|each| (each.layer, &each.form)).collect();
        let dense = match multiplied.first().map(|layer| layer.kernel) {
            None => None,
            Some(Kernel::Panels) => Some(panels::sums(&with_forms, simd, progress)?),
            Some(_) => Some(dense::Sums::new(&with_forms, distance, simd, progress)?),
        };

        let stage = progress.stage("distances", n * n / 2 * by_row.len());
        let share = layers.share();
        let mut cells = pages::zeros(n * n);
        let scratch = || (vec![0.0; BAND * n], vec![0.0; n], sparse::Walker::new());
        let bands = cells.par_chunks_mut(BAND * n).enumerate().with_max_len(4);
        bands.try_for_each_init(scratch, |(sums, products, walker), (band, cells)| {
            let rows = band * BAND..band * BAND + cells.len() / n;
            for (u, sums) in rows.clone().zip(sums.chunks_mut(n)) {
                match &dense {
                    Some(dense) => sums[..u].copy_from_slice(dense.row(u)),
                    None => sums[..u].fill(0.0),
                }
            }
            for layer in &by_row {
                for (u, sums) in rows.clone().zip(sums.chunks_mut(n)) {
                    layer.add_row(distance, u, &mut products[..u], &mut sums[..u], walker, simd);
                }
                stage.advance(rows.len() * rows.start)?;
            }
            for ((u, sums), cells) in rows.zip(sums.chunks(n)).zip(cells.chunks_mut(n)) {
                for ((cell, sum), other) in cells[..u].iter_mut().zip(sums).zip(&offsets) {
                    *cell = (share * (sum + (offsets[u] + other))) as f32;
                }
            }
            Ok(())
        })?;
        let in_panels = multiplied.iter().filter(|layer| layer.kernel == Kernel::Panels).count();
        let product_error = share * in_panels as f64 * panels::ERROR_PER_LAYER;
        Ok(Self { product_error, ..Self::from_lower_triangle(n, cells, progress)? })
    }

    pub(crate) fn from_lower_triangle(
        size: usize,
        mut cells: Vec<f32>,
        progress: &Progress,
    ) -> Result<Self> {
        let split = cells.chunks_mut(size).enumerate().map(|(u, row)| row.split_at_mut(u));
        let (lower, mut upper): (Vec<_>, Vec<_>) = split.unzip();
        upper.par_chunks_mut(BAND).enumerate().with_max_len(4).try_for_each(|(band, rows)| {
            let first = band * BAND;
            // Tiles keep both the rows read and the rows written in the cache.
            for tile in (first..size).step_by(4 * BAND) {
                for (u, row) in (first..).zip(rows.iter_mut()) {
                    let columns = tile.max(u + 1)..(tile + 4 * BAND).min(size);
                    let cells = row[columns.start - u..].iter_mut();
                    cells.zip(&lower[columns]).for_each(|(cell, source)| *cell = source[u]);
                }
            }
            rows.iter_mut().for_each(|row| row[0] = f32::INFINITY);
            progress.check()
        })?;
        Ok(Self { size, cells, product_error: 0.0 })
    }

    /// A copy in which vertices of different `parts` are farther apart by `surcharge`.
    pub(crate) fn surcharged(&self, parts: &[u32], surcharge: f32) -> Self {
        let mut cells = pages::zeros(self.cells.len());
        cells.par_chunks_mut(self.size).enumerate().for_each(|(u, row)| {
            for ((cell, &distance), &part) in row.iter_mut().zip(self.row(u)).zip(parts) {
                *cell = if part == parts[u] { distance } else { distance + surcharge };
            }
        });
        Self { cells, ..*self }
    }

    /// The distances between `vertices`, which are numbered anew.
    pub(crate) fn among(&self, vertices: &[usize]) -> Self {
        let row = |&u: &usize| vertices.iter().map(move |&v| self.row(u)[v]);
        Self { size: vertices.len(), cells: vertices.iter().flat_map(row).collect(), ..*self }
    }

    /// The most by which rounding can have lengthened a path. Storing a distance changes it by at most
    /// 2⁻²⁴ of its size, and each link can be charged to a row of its own. The rest of the margin is
    /// far above the error of the `f64` arithmetic.
    pub(crate) fn rounding_margin(&self) -> f64 {
        let sizes: f64 = (0..self.size).map(|u| f64::from(self.largest_from(u))).sum();
        sizes * (f64::from(f32::EPSILON) / 2.0 + 1e-9) + self.product_error
    }

    /// The largest magnitude of a distance from `u`.
    fn largest_from(&self, u: usize) -> f32 {
        // Magnitudes sort as their bits do, and integers are compared in vectors.
        let sizes = self.row(u).iter().map(|distance| distance.abs().to_bits());
        let finite = sizes.map(|bits| if bits < f32::INFINITY.to_bits() { bits } else { 0 });
        f32::from_bits(finite.fold(0, u32::max))
    }

    /// The largest magnitude of any distance.
    pub(crate) fn largest(&self) -> f32 {
        (0..self.size).map(|u| self.largest_from(u)).fold(0.0, f32::max)
    }

    /// See [`Distances::baselines`](super::Distances::baselines).
    pub(crate) fn baselines(&self) -> Vec<f64> {
        let others = (self.size - 1).max(1) as f64;
        let mean_from = |u: usize| {
            let finite = self.row(u).iter().filter(|distance| distance.is_finite());
            finite.map(|&distance| f64::from(distance)).sum::<f64>() / others
        };
        baselines_from_means(
            (0..self.size).into_par_iter().with_min_len(64).map(mean_from).collect(),
        )
    }

    pub(crate) fn size(&self) -> usize {
        self.size
    }

    #[inline(always)]
    pub(crate) fn row(&self, u: usize) -> &[f32] {
        &self.cells[u * self.size..][..self.size]
    }

    /// See [`Distances::get`](super::Distances::get).
    #[inline(always)]
    pub(crate) fn get(&self, u: usize, v: usize) -> f64 {
        if u.max(v) < self.size { f64::from(self.cells[u * self.size + v]) } else { 0.0 }
    }

    pub(crate) fn path_length(&self, path: &[usize]) -> f64 {
        path.windows(2).map(|pair| self.get(pair[0], pair[1])).sum()
    }
}

impl Prepared<'_> {
    fn add_row(
        &self,
        distance: Distance,
        u: usize,
        products: &mut [f64],
        sums: &mut [f64],
        walker: &mut sparse::Walker,
        simd: Simd,
    ) {
        match &self.bits {
            Some(bits) => bits.products(u, products, simd),
            None if distance.is_linear() => {
                return walker.add_products(self.layer, u, self.form.factor, sums, simd);
            }
            None => {
                products.fill(0.0);
                walker.add_products(self.layer, u, 1.0, products, simd);
            }
        }
        simd.run(
            #[inline(always)]
            || self.form.add(distance, u, products, sums),
        );
    }
}

/// From each vertex's mean distance to the others.
pub(super) fn baselines_from_means(means: Vec<f64>) -> Vec<f64> {
    let half_mean = means.iter().sum::<f64>() / (2 * means.len()) as f64;
    means.into_iter().map(|mean| mean - half_mean).collect()
}
