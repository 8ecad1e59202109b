//! Which cells each pixel covers along one axis, and by how much.
//!
//! Where a cell gets at least a pixel, each pixel lies wholly in the cell at its middle.
//!
//! Lengths are whole numbers: a cell is `scale.pixels` long and a pixel `scale.cells`. Sums of them
//! are exact in any order, so the two halves of a symmetric matrix come out the same.
//!
//! Cells that lie whole within one pixel all count alike, so they share a *bin*; a cell on a border
//! has a bin to itself. Edges are counted per bin, and only the bins are spread over the pixels.

use std::ops::Range;

use crate::figure::scale::Scale;

pub struct Coverage {
    /// For each cell in view.
    pub bin_of: Vec<u32>,
    pub bin_count: usize,
    pub pixels: Vec<Pixel>,
}

#[derive(Default)]
pub struct Pixel {
    /// Each bin, with the length that one of its cells has within this pixel.
    pub overlaps: Vec<(usize, u64)>,
}

impl Coverage {
    pub fn new(cells: usize, scale: Scale) -> Self {
        if scale.is_shrunk() { Self::by_area(cells, scale) } else { Self::by_middle(cells, scale) }
    }

    fn by_middle(cells: usize, scale: Scale) -> Self {
        let pixel = |at: usize| Pixel {
            overlaps: vec![(scale.cell_at(at).min(cells - 1), scale.cells as u64)],
        };
        let pixels = (0..scale.length(cells)).map(pixel).collect();
        Self { bin_of: (0..cells as u32).collect(), bin_count: cells, pixels }
    }

    fn by_area(cells: usize, scale: Scale) -> Self {
        let mut pixels: Vec<Pixel> = (0..scale.length(cells)).map(|_| Pixel::default()).collect();
        let mut bin_of = Vec::with_capacity(cells);
        let mut bin_count = 0;
        while bin_of.len() < cells {
            let start = bin_of.len() * scale.pixels;
            let end = start + scale.pixels;
            let first_pixel = start / scale.cells;
            let to_border = (first_pixel + 1) * scale.cells - start;
            let members = (to_border / scale.pixels).clamp(1, cells - bin_of.len());
            for (at, pixel) in
                (first_pixel..).zip(&mut pixels[first_pixel..end.div_ceil(scale.cells)])
            {
                let overlap = end.min((at + 1) * scale.cells) - start.max(at * scale.cells);
                pixel.overlaps.push((bin_count, overlap as u64));
            }
            bin_of.resize(bin_of.len() + members, bin_count as u32);
            bin_count += 1;
        }
        Self { bin_of, bin_count, pixels }
    }
}

/// The bins that a run of pixels covers.
pub fn bins_under(pixels: &[Pixel]) -> Range<usize> {
    let mut bins = pixels.iter().flat_map(|pixel| &pixel.overlaps).map(|overlap| overlap.0);
    let first = bins.next().unwrap_or(0);
    first..bins.next_back().unwrap_or(first) + 1
}
