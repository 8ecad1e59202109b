//! Shows the blocks on a raster without hiding a cell: by a faint ground, or by lines between the cells.

use std::ops::Range;

use super::extent::Extent;
use super::raster::Raster;
use super::scale::Viewport;
use super::tone::Tone;
use crate::scene::placing::Placing;

/// The pixels that a cell needs before it can spare one for a line, where pixels are a screen's own.
pub const CELL_FOR_FINE_LINES: usize = 3;
/// And where they are parts of characters.
pub const CELL_FOR_COARSE_LINES: usize = 6;
/// In pixels. Among hundreds of shorter blocks, the marks would be all there is to see.
const SHORTEST_BLOCK: usize = 2;

/// The block that has `position`.
pub fn block_at(blocks: &[Range<usize>], position: usize) -> usize {
    blocks.partition_point(|block| block.end <= position)
}

/// The blocks of one view that are large enough to be seen.
pub struct VisibleBlocks {
    /// The pixels of each, along the rows and along the columns. One that is out of view has none.
    pub pixels: [Vec<Range<usize>>; 2],
    /// Whether they are squares on the diagonal. Otherwise they are some rows, or some columns.
    pub are_squares: bool,
}

impl VisibleBlocks {
    /// With split axes, only the rows have blocks. A single block is no block.
    pub fn new(placing: Placing, extent: Extent, view: Viewport) -> Self {
        let blocks = placing.blocks();
        let pixels = [0, 1].map(|axis| {
            let scale = view.scales[axis];
            let Range { start, end } = extent.places_in(view, axis);
            let border = |place: usize| scale.border(place.clamp(start, end) - start);
            let mut runs = extent.runs_on(axis, &blocks);
            if runs.len() < 2 || (axis == 1 && placing.has_split_axes()) {
                runs.clear();
            }
            runs.retain(|run| run.len() * scale.pixels >= SHORTEST_BLOCK * scale.cells);
            runs.into_iter().map(|run| border(run.start)..border(run.end)).collect()
        });
        Self { pixels, are_squares: !placing.has_split_axes() && !extent.is_two_mode() }
    }

    pub fn is_empty(&self) -> bool {
        self.pixels.iter().all(Vec::is_empty)
    }

    /// For each of `length` pixels along `axis`, its place among these blocks.
    pub fn by_pixel(&self, axis: usize, length: usize) -> Vec<Option<usize>> {
        let mut places = vec![None; length];
        for (place, pixels) in self.pixels[axis].iter().enumerate() {
            places[pixels.start.min(length)..pixels.end.min(length)].fill(Some(place));
        }
        places
    }

    /// Lines if the cells of `view` have `cell_for_lines` pixels, and otherwise a ground.
    pub fn marked(&self, raster: Raster, view: Viewport, cell_for_lines: usize) -> Raster {
        if self.is_empty() {
            return raster;
        }
        let [rows, columns] = [0, 1].map(|axis| self.by_pixel(axis, raster.size()[axis]));
        if view.reaches(cell_for_lines) {
            self.with_lines(&raster, &rows, &columns)
        } else {
            self.with_ground(&raster, &rows, &columns)
        }
    }

    fn with_lines(
        &self,
        raster: &Raster,
        rows: &[Option<usize>],
        columns: &[Option<usize>],
    ) -> Raster {
        let starts = |places: &[Option<usize>], at: usize| at > 0 && places[at - 1] != places[at];
        let ends =
            |places: &[Option<usize>], at: usize| at + 1 < places.len() && starts(places, at + 1);
        raster.marked(|x, y, tone| {
            let is_at_start = starts(rows, y) || starts(columns, x);
            let is_on_line = if self.are_squares {
                let is_within = rows[y].is_some() && rows[y] == columns[x];
                is_within && (is_at_start || ends(rows, y) || ends(columns, x))
            } else {
                is_at_start
            };
            if is_on_line { Tone::Outline } else { tone }
        })
    }

    /// Blocks that aren't squares get it in turns, as on a chessboard.
    fn with_ground(
        &self,
        raster: &Raster,
        rows: &[Option<usize>],
        columns: &[Option<usize>],
    ) -> Raster {
        let is_even = |place: Option<usize>| place.is_some_and(|place| place % 2 == 0);
        raster.marked(|x, y, tone| {
            let is_tinted = if self.are_squares {
                rows[y].is_some() && rows[y] == columns[x]
            } else {
                is_even(rows[y]) != is_even(columns[x])
            };
            if is_tinted && tone == Tone::Empty { Tone::Block } else { tone }
        })
    }
}
