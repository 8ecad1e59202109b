//! Computes the table, with the cheapest kernel for each layer.
//!
//! The layers that need a matrix multiplication are summed first, over all rows. Then each band of
//! rows starts from those sums, adds the other layers row by row, and is rounded to `f32` once.

use rayon::prelude::*;

use super::formula::Formula;
use super::layer::{Layer, Layers, Side};
use super::popcount::{self, BitRows};
use super::table::{DistanceTable, MOST_BANDS_PER_TASK};
use super::{Distance, dense, holes, panels, sparse};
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
    fn of_layer(layer: Layer, distance: Distance) -> Self {
        let walking = sparse::cost(layer.columns.rows().map(|(_, column)| column.len()));
        Self::cheapest(layer.rows, layer.rows.shape(), walking, distance)
    }

    /// For `graph` or its transpose, whichever has this shape. `walking` is the sparse kernel's
    /// cost. The choice ignores the processor, so that every node of a cluster rounds alike.
    fn cheapest(graph: &Graph, [n, width]: [usize; 2], walking: f64, distance: Distance) -> Self {
        /// Below this size, double precision costs next to nothing.
        const PANELS_FROM: usize = 100;
        let counting = if graph.is_weighted() { f64::INFINITY } else { popcount::cost(n, width) };
        if walking.min(counting) + holes::cost(graph, width) <= dense::cost(n, width) {
            if walking <= counting { Self::Sparse } else { Self::Popcount }
        } else if distance == Distance::Moran && n.min(width) >= PANELS_FROM {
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
            |layer| Kernel::of_layer(layer, distance),
            Simd::best(),
            progress,
        )
    }

    /// The memory that building a table takes beyond the table itself, with one layer per graph.
    pub(crate) fn scratch_bytes(graphs: &[&Graph], side: Side) -> u64 {
        let shape @ [n, width] = shape_on(side, graphs[0]);
        let mut per_layer = 0;
        // All layers that are multiplied take turns in one buffer.
        let mut unpacked = 0;
        for &graph in graphs {
            per_layer += Formula::bytes(graph, n);
            match Kernel::cheapest(graph, shape, cost_of_walking(graph, side), Distance::L2) {
                Kernel::Sparse => per_layer += sparse::bytes(graph),
                Kernel::Popcount => per_layer += popcount::bytes(n, width),
                Kernel::Dense | Kernel::Panels => unpacked = dense::bytes_needed(n, width),
            }
        }
        per_layer + unpacked
    }

    /// The same for one graph of dense weights, with the table of `graph`.
    pub(crate) fn dense_scratch_bytes(graph: &Graph, side: Side) -> u64 {
        let [n, width] = shape_on(side, graph);
        dense::bytes_needed(n, width)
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
        let n = list[0].rows.shape()[0];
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

/// The size and the width of the layers on `side`.
fn shape_on(side: Side, graph: &Graph) -> [usize; 2] {
    let [rows, columns] = graph.shape();
    if side == Side::Columns { [columns, rows] } else { [rows, columns] }
}

/// The sparse kernel's cost, without a transpose at hand. The rows of a square stand in for its
/// columns.
fn cost_of_walking(graph: &Graph, side: Side) -> f64 {
    if side != Side::Rows {
        return sparse::cost(graph.rows().map(|(_, row)| row.len()));
    }
    let mut lengths = vec![0; graph.vertex_count()];
    for (_, column, _) in graph.cells() {
        lengths[column] += 1;
    }
    sparse::cost(lengths.into_iter())
}

/// A layer that is ready for its kernel.
struct Prepared<'a> {
    layer: Layer<'a>,
    kernel: Kernel,
    formula: Formula,
    bits: Option<BitRows>,
    /// For the sparse kernel.
    above: Vec<u8>,
}

impl<'a> Prepared<'a> {
    fn new(layer: Layer<'a>, kernel: Kernel, distance: Distance, unit: f64) -> Self {
        let formula = Formula::new(layer.rows, distance, unit, kernel.multiplies());
        let mut bits = None;
        if kernel == Kernel::Popcount {
            let [rows, columns] = layer.rows.table();
            let cells = layer.rows.cells().map(|(u, v, _)| (u - rows.start, v - columns.start));
            bits = Some(BitRows::new(rows.len(), columns.len(), cells));
        }
        let above =
            if kernel == Kernel::Sparse { sparse::cells_above(layer.rows) } else { Vec::new() };
        Self { layer, kernel, formula, bits, above }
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
                walker.add_products(self.layer, &self.above, u, self.formula.factor, sums, simd);
                return self.add_for_missing(u, self.formula.factor, sums);
            }
            None => {
                products.fill(0.0);
                walker.add_products(self.layer, &self.above, u, 1.0, products, simd);
            }
        }
        self.add_for_missing(u, 1.0, products);
        simd.run(
            #[inline(always)]
            || self.formula.add(distance, u, products, sums),
        );
    }

    /// Adds `scale` times what the missing cells change in the `products` of the stored rows.
    #[inline]
    fn add_for_missing(&self, u: usize, scale: f64, products: &mut [f64]) {
        if !self.layer.rows.is_plain() {
            let graphs = [self.layer.rows, self.layer.columns];
            holes::add_products(graphs, self.formula.mean, u, scale, products);
            self.formula.add_for_lacking(u, scale, products);
        }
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
