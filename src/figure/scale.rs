//! How cells map to pixels along one axis.

use std::cmp::Ordering;
use std::ops::Range;

/// So many `cells` take so many `pixels`. It is a whole factor if either is 1.
#[derive(Clone, Copy, Debug)]
pub struct Scale {
    pub cells: usize,
    pub pixels: usize,
}

impl PartialEq for Scale {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

/// The greater scale draws larger cells.
impl PartialOrd for Scale {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some((self.pixels * other.cells).cmp(&(other.pixels * self.cells)))
    }
}

impl Scale {
    pub const ONE_TO_ONE: Self = Self { cells: 1, pixels: 1 };

    /// The largest whole factor at which `cells` fit into `room` pixels.
    pub fn whole_within(cells: usize, room: usize) -> Self {
        Self { cells: cells.div_ceil(room.max(1)), pixels: (room / cells).max(1) }
    }

    /// A whole factor is taken unless it wastes much of `room`. Without one, enlarged cells differ by a
    /// pixel, which shows the more the smaller they are; shrunk ones only share their pixels unevenly.
    pub fn fitting(cells: usize, room: usize) -> Self {
        let whole = Self::whole_within(cells, room);
        let least_percent = match whole.pixels {
            _ if whole.is_shrunk() => 90,
            1 => 66,
            2 => 75,
            _ => 85,
        };
        let is_enough = 100 * whole.length(cells) >= least_percent * room;
        if is_enough { whole } else { Self { cells, pixels: room } }
    }

    /// The whole factors that zooming passes through, from the smallest up.
    fn steps() -> impl DoubleEndedIterator<Item = Self> {
        let coarse = (2..20).rev().map(|power| 1 << power);
        let shrinking = coarse.chain([3, 2]).map(|cells| Self { cells, pixels: 1 });
        let factors = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128];
        shrinking.chain(factors.map(|pixels| Self { cells: 1, pixels }))
    }

    pub fn max(self, other: Self) -> Self {
        if other > self { other } else { self }
    }

    pub fn min(self, other: Self) -> Self {
        if other < self { other } else { self }
    }

    pub fn closer(self) -> Option<Self> {
        Self::steps().find(|&step| step > self)
    }

    pub fn farther(self) -> Option<Self> {
        Self::steps().rfind(|&step| step < self)
    }

    /// The pixels that `count` cells take.
    pub fn length(self, count: usize) -> usize {
        (count * self.pixels).div_ceil(self.cells)
    }

    /// The cells that fit whole into `room` pixels.
    pub fn count_within(self, room: usize) -> usize {
        room * self.cells / self.pixels
    }

    /// The pixel that has the middle of `cell`.
    pub fn middle_of(self, cell: usize) -> usize {
        ((2 * cell + 1) * self.pixels - 1) / (2 * self.cells)
    }

    /// The border between pixels that is nearest to where `cell` starts.
    pub fn border(self, cell: usize) -> usize {
        (2 * cell * self.pixels + self.cells) / (2 * self.cells)
    }

    /// The pixels that show `cell`, or else the one that it lies in.
    pub fn pixels_of(self, cell: usize) -> Range<usize> {
        if self.is_shrunk() {
            return self.middle_of(cell)..self.middle_of(cell) + 1;
        }
        self.border(cell)..self.border(cell + 1)
    }

    /// The cell at the middle of `pixel`. Unless cells share pixels, it is all that the pixel shows.
    pub fn cell_at(self, pixel: usize) -> usize {
        ((2 * pixel + 1) * self.cells - 1) / (2 * self.pixels)
    }

    /// The cells that `pixels` show, in whole or in part, among the first `count`.
    pub fn cells_under(self, pixels: Range<usize>, count: usize) -> Range<usize> {
        let (start, end) = if self.is_shrunk() || pixels.is_empty() {
            (self.count_within(pixels.start), (pixels.end * self.cells).div_ceil(self.pixels))
        } else {
            (self.cell_at(pixels.start), self.cell_at(pixels.end - 1) + 1)
        };
        start.min(count)..end.min(count)
    }

    /// Whether cells share a pixel.
    pub fn is_shrunk(self) -> bool {
        self.cells > self.pixels
    }

    pub fn cells_per_pixel(self) -> f64 {
        self.cells as f64 / self.pixels as f64
    }

    /// Whether a cell is at least `pixels` long.
    pub fn reaches(self, pixels: usize) -> bool {
        self.pixels >= pixels * self.cells
    }
}

/// The part of a matrix that is drawn. Pairs are a row and a column.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    /// The positions in the order at the top left.
    pub first: [usize; 2],
    pub count: [usize; 2],
    pub scales: [Scale; 2],
}

impl Viewport {
    /// The height and the width, in pixels.
    pub fn size(self) -> [usize; 2] {
        [0, 1].map(|axis| self.scales[axis].length(self.count[axis]))
    }

    /// Whether cells share a pixel along either axis.
    pub fn is_shrunk(self) -> bool {
        self.scales.iter().any(|scale| scale.is_shrunk())
    }

    /// Whether a cell is at least `pixels` high and wide.
    pub fn reaches(self, pixels: usize) -> bool {
        self.scales.iter().all(|scale| scale.reaches(pixels))
    }

    /// The positions in view along the rows (0) or the columns (1).
    pub fn positions(self, axis: usize) -> Range<usize> {
        self.first[axis]..self.first[axis] + self.count[axis]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fit_wastes_little_and_is_whole_where_it_can_be() {
        for cells in (1..300).chain([536, 10_000]) {
            for room in 1..200 {
                let length = Scale::fitting(cells, room).length(cells);
                let least_percent = if cells > room { 90 } else { 66 };
                assert!(
                    length <= room && 100 * length >= least_percent * room,
                    "{cells} in {room}"
                );
            }
        }
        assert_eq!(Scale::fitting(36, 78), Scale { cells: 1, pixels: 2 });
        assert_eq!([29, 60, 75].map(|cells| Scale::fitting(cells, 88).length(cells)), [87, 60, 75]);
        assert_eq!(Scale::fitting(100, 88), Scale { cells: 100, pixels: 88 });
    }

    #[test]
    fn zooming_passes_through_whole_factors_and_one_to_one() {
        let steps = std::iter::successors(Scale::fitting(242, 66).closer(), |step| step.closer());
        let steps: Vec<_> = steps.take(5).map(|step| (step.cells, step.pixels)).collect();
        assert_eq!(steps, [(3, 1), (2, 1), (1, 1), (1, 2), (1, 3)]);
    }
}
