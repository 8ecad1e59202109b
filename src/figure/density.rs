//! How a pixel pales when only some of its area is edges.

use super::scale::Scale;
use crate::scene::ColorScale;

/// The darkness of the least weight, or of a lone edge, where it must stand out from empty cells.
pub const FAINTEST_AMONG_EMPTY: f64 = 0.15;
/// From so many cells in a pixel on, the densities of a sparse graph span powers of ten.
const CELLS_FOR_LOG: f64 = 64.0;

/// Of all graphs of a collection.
pub struct Edges {
    pub per_row: f64,
    pub density: f64,
    /// Whether a single one among empty cells must show.
    pub may_be_lone: bool,
}

#[derive(Clone, Copy)]
pub struct DensityScale {
    /// The density of the darkest shade.
    pub full: f64,
    pub bend: Bend,
    faintest: f64,
}

#[derive(Clone, Copy)]
pub enum Bend {
    Power(f64),
    /// With the density of the palest shade.
    Log(f64),
}

impl DensityScale {
    pub fn new(edges: Edges, scales: [Scale; 2], by_hand: Option<ColorScale>) -> Self {
        /// The darkness that a pixel with one edge should have.
        const LONE_EDGE: f64 = 0.25;
        let [high, wide] = scales.map(|scale| scale.cells_per_pixel().max(1.0));
        let cells = high * wide;
        // Far out, the rows under a pixel have too few edges to fill it. It counts as full with half of
        // them, but no fewer than three.
        let full_count = (high * edges.per_row / 2.0).max(3.0).min(cells);
        let mean_count = edges.density * cells;
        let is_far_out = cells >= CELLS_FOR_LOG && edges.density < 0.25;
        let is_log = by_hand.map_or(is_far_out, |scale| scale == ColorScale::Log) && cells > 1.0;
        let bend = if is_log {
            // Nearly every pixel may have some edges, so the scale starts not far below the usual count.
            Bend::Log((mean_count / 4.0).max(1.0).min(full_count / 2.0) / cells)
        } else if by_hand.is_none() && full_count > LONE_EDGE.recip() {
            Bend::Power((-LONE_EDGE.ln() / full_count.ln()).max(0.5))
        } else {
            Bend::Power(1.0)
        };
        // Closer up, a lone edge covers enough of some pixel to show by itself. And where few pixels are
        // empty, a floor would flood the picture.
        let is_flooded = is_log && mean_count >= 8.0;
        let has_floor = high.max(wide) >= 1.5 && edges.may_be_lone && !is_flooded;
        Self {
            full: full_count / cells,
            bend,
            faintest: if has_floor { FAINTEST_AMONG_EMPTY } else { 0.0 },
        }
    }

    /// `when_full` is the darkness that the pixel would have if it were all such edges.
    pub fn darkness(self, density: f64, when_full: f64) -> f64 {
        if density >= self.full {
            return when_full;
        }
        let faintest = self.faintest.min(when_full);
        match self.bend {
            Bend::Power(power) => (when_full * (density / self.full).powf(power)).max(faintest),
            Bend::Log(least) => {
                let share = (density / least).ln().max(0.0) / (self.full / least).ln();
                faintest + (when_full - faintest) * share
            }
        }
    }
}
