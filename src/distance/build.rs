//! Computes the table, with the cheapest kernel for each layer.
//!
//! The layers that need a matrix multiplication are summed first, over all rows. Then each band of
//! rows starts from those sums, adds the other layers row by row, and is rounded to `f32` once.

use rayon::prelude::*;

use super::formula::Formula;
use super::layer::{Layer, Layers, Side};
use super::popcount::{self, BitRows};
use super::table::{DistanceTable, MOST_BANDS_PER_TASK};
use super::{Distance, dense, panels, sparse};
use crate::collection::Graph;
use crate::error::Result;
use crate::machine::{pages, simd::Simd};
use crate::progress::{Progress, Stage};

/// Rows per task: enough to reuse a layer while it is in the cache.
const BAND: usize = 16;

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

impl DistanceTable {
    /// The distance summed over `layers`.
    pub(crate) fn new(
        layers: &Layers,
        side: Side,
        distance: Distance,
        progress: &Progress,
    ) -> Result<Self> {
        Self::with_kernels(
            layers,
            side,
            distance,
            |layer| Kernel::cheapest(layer, distance),
            Simd::best(),
            progress,
        )
    }

    /// The memory that building a table takes beyond the table itself.
    pub(crate) fn scratch_bytes(graphs: &[&Graph]) -> u64 {
        let n = graphs[0].vertex_count() as u64;
        let offsets = size_of::<f64>() as u64 * n * graphs.len() as u64;
        let mut bit_rows = 0;
        // All layers that are multiplied take turns in one buffer.
        let mut unpacked = 0;
        for &graph in graphs {
            match Kernel::cheapest(Layer { rows: graph, columns: graph }, Distance::L2) {
                Kernel::Sparse => {}
                Kernel::Popcount => bit_rows += n * n / u64::from(u8::BITS),
                Kernel::Dense | Kernel::Panels => unpacked = Self::dense_scratch_bytes(n),
            }
        }
        offsets + bit_rows + unpacked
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
        let unit = layers.unit(distance);
        let prepared = list.into_par_iter().map(|layer| {
            progress.check()?;
            Ok(Prepared::new(layer, choose(layer), distance, unit))
        });
        let prepared: Vec<_> = prepared.collect::<Result<_>>()?;
        let (multiplied, by_row): (Vec<_>, Vec<_>) =
            prepared.iter().partition(|layer| layer.kernel.multiplies());
        let terms = Terms {
            distance,
            simd,
            share: layers.share(),
            offsets: summed_offsets(&prepared, distance, n),
            multiplied: multiplied_sums(&multiplied, distance, simd, progress)?,
            by_row,
        };

        let stage = progress.stage("distances", n * n / 2 * terms.by_row.len());
        let mut cells = pages::zeros(n * n);
        let bands = cells.par_chunks_mut(BAND * n).enumerate().with_max_len(MOST_BANDS_PER_TASK);
        bands.try_for_each_init(
            || Scratch::new(n),
            |scratch, (band, cells)| terms.fill_band(band * BAND, cells, scratch, &stage),
        )?;
        let mut table = Self::from_lower_triangle(n, cells, progress)?;
        let in_panels = multiplied.iter().filter(|layer| layer.kernel == Kernel::Panels).count();
        table.product_error = terms.share * in_panels as f64 * panels::ERROR_PER_LAYER;
        Ok(table)
    }
}

/// A layer that is ready for its kernel.
struct Prepared<'a> {
    layer: Layer<'a>,
    kernel: Kernel,
    formula: Formula,
    bits: Option<BitRows>,
}

impl<'a> Prepared<'a> {
    fn new(layer: Layer<'a>, kernel: Kernel, distance: Distance, unit: f64) -> Self {
        let formula = Formula::new(layer.rows, distance, unit, kernel.multiplies());
        let mut bits = None;
        if kernel == Kernel::Popcount {
            let cells = layer.rows.cells().map(|(u, v, _)| (u, v));
            bits = Some(BitRows::new(layer.rows.vertex_count(), cells));
        }
        Self { layer, kernel, formula, bits }
    }

    /// Adds the distances from `u` to the vertices below it. `products` is scratch space.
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
                return walker.add_products(self.layer, u, self.formula.factor, sums, simd);
            }
            None => {
                products.fill(0.0);
                walker.add_products(self.layer, u, 1.0, products, simd);
            }
        }
        simd.run(
            #[inline(always)]
            || self.formula.add(distance, u, products, sums),
        );
    }
}

/// All zero unless the distance is linear; the others have their offsets added layer by layer.
fn summed_offsets(layers: &[Prepared], distance: Distance, n: usize) -> Vec<f64> {
    let mut sums = vec![0.0; n];
    if distance.is_linear() {
        for layer in layers {
            for (sum, offset) in sums.iter_mut().zip(&layer.formula.offsets) {
                *sum += offset;
            }
        }
    }
    sums
}

/// `layers` all have the same kernel, since that depends only on the size and the distance.
fn multiplied_sums(
    layers: &[&Prepared],
    distance: Distance,
    simd: Simd,
    progress: &Progress,
) -> Result<Option<dense::Sums>> {
    let with_formulas: Vec<_> = layers.iter().map(|each| (each.layer, &each.formula)).collect();
    Ok(match layers.first().map(|layer| layer.kernel) {
        None => None,
        Some(Kernel::Panels) => Some(panels::sums(&with_formulas, simd, progress)?),
        Some(_) => Some(dense::Sums::new(&with_formulas, distance, simd, progress)?),
    })
}

/// Everything that goes into a cell of the table.
struct Terms<'a> {
    distance: Distance,
    simd: Simd,
    /// See [`Layers::share`].
    share: f64,
    offsets: Vec<f64>,
    multiplied: Option<dense::Sums>,
    by_row: Vec<&'a Prepared<'a>>,
}

/// For one thread.
struct Scratch {
    /// For a band, and for a row.
    sums: Vec<f64>,
    products: Vec<f64>,
    walker: sparse::Walker,
}

impl Scratch {
    fn new(n: usize) -> Self {
        Self { sums: vec![0.0; BAND * n], products: vec![0.0; n], walker: sparse::Walker::new() }
    }
}

impl Terms<'_> {
    /// `cells` are the rows from `first` on. Only what is below the diagonal is set.
    fn fill_band(
        &self,
        first: usize,
        cells: &mut [f32],
        scratch: &mut Scratch,
        stage: &Stage,
    ) -> Result<()> {
        let Self { distance, simd, share, ref offsets, .. } = *self;
        let Scratch { sums, products, walker } = scratch;
        let n = offsets.len();
        let rows = first..first + cells.len() / n;
        for (u, sums) in rows.clone().zip(sums.chunks_mut(n)) {
            match &self.multiplied {
                Some(multiplied) => sums[..u].copy_from_slice(multiplied.row(u)),
                None => sums[..u].fill(0.0),
            }
        }
        for layer in &self.by_row {
            for (u, sums) in rows.clone().zip(sums.chunks_mut(n)) {
                layer.add_row(distance, u, &mut products[..u], &mut sums[..u], walker, simd);
            }
            stage.advance(rows.len() * rows.start)?;
        }
        for ((u, sums), cells) in rows.zip(sums.chunks(n)).zip(cells.chunks_mut(n)) {
            let own = offsets[u];
            for ((cell, sum), other) in cells[..u].iter_mut().zip(sums).zip(offsets) {
                *cell = (share * (sum + (own + other))) as f32;
            }
        }
        Ok(())
    }
}
