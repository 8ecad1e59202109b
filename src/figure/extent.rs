//! The rows and columns of a collection's matrices, and how they fill some room.
//!
//! Pairs are the rows and then the columns, or a height and then a width.

use std::ops::Range;

use super::scale::{Scale, Viewport};
use crate::collection::Collection;
use crate::wording::counted;

/// A cell of a two-mode table may be so many times as high as wide, and as wide as high. Columns
/// get more, because their names need it.
const MOST_STRETCH: [usize; 2] = [2, 4];

/// The positions in an order that the rows and the columns take. In a square both are all
/// positions. In a two-mode table the columns follow the rows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extent {
    pub first: [usize; 2],
    pub count: [usize; 2],
}

impl Extent {
    pub fn of(collection: &Collection) -> Self {
        let sides = collection.sides();
        Self { first: sides.clone().map(|side| side.start), count: sides.map(|side| side.len()) }
    }

    pub fn is_two_mode(self) -> bool {
        self.first[0] != self.first[1]
    }

    /// They are also the vertices of that side.
    pub fn positions(self, axis: usize) -> Range<usize> {
        self.first[axis]..self.first[axis] + self.count[axis]
    }

    /// The axis that a position or a vertex is on; the rows, if it is on both.
    pub fn axis_of(self, position: usize) -> usize {
        usize::from(!self.positions(0).contains(&position))
    }

    /// Those of `runs` of positions that lie on `axis`, counted from its start.
    pub fn runs_on(self, axis: usize, runs: &[Range<usize>]) -> Vec<Range<usize>> {
        let Range { start, end } = self.positions(axis);
        let overlapping = runs.iter().filter(|run| run.start < end && run.end > start);
        overlapping.map(|run| run.start.max(start) - start..run.end.min(end) - start).collect()
    }

    /// The positions on `axis` that are in `view`, counted from the start of that axis.
    pub fn places_in(self, view: Viewport, axis: usize) -> Range<usize> {
        let start = view.first[axis] - self.first[axis];
        start..start + view.count[axis]
    }

    /// `4 blocks`, or for a table `4×3 blocks`.
    pub fn blocks_in_words(self, blocks: &[Range<usize>]) -> String {
        if !self.is_two_mode() {
            return counted(blocks.len(), "block");
        }
        format!("{}×{} blocks", self.runs_on(0, blocks).len(), self.runs_on(1, blocks).len())
    }

    /// The cells along the longer side.
    pub fn longest(self) -> usize {
        self.count[0].max(self.count[1])
    }

    pub fn whole(self, scales: [Scale; 2]) -> Viewport {
        Viewport { first: self.first, count: self.count, scales }
    }

    /// All of it in `room` pixels. A square has one scale, which keeps a symmetric matrix symmetric.
    pub fn fitted(self, room: [usize; 2]) -> Viewport {
        let room = room.map(|pixels| pixels.max(1));
        if !self.is_two_mode() {
            return self.whole([Scale::fitting(self.count[0], room[0].min(room[1])); 2]);
        }
        // The tighter axis fills its room, and the other is stretched to make use of its own.
        let tight = usize::from(room[1] * self.count[0] < room[0] * self.count[1]);
        let loose = 1 - tight;
        let mut scales = [Scale::fitting(self.count[tight], room[tight]); 2];
        let count = self.count[loose];
        let stretched = MOST_STRETCH[loose] * scales[tight].length(count);
        // However the cells come out, none shares a pixel needlessly, and no table is a sliver.
        let length = stretched.max(count).max(room[tight] / MOST_STRETCH[tight]).min(room[loose]);
        scales[loose] = if count <= length {
            Scale::whole_within(count, length)
        } else {
            Scale::fitting(count, length)
        };
        self.whole(scales)
    }

    /// All of it in the square that its longer side takes at `scale`.
    pub fn in_square(self, scale: Scale) -> Viewport {
        if self.is_two_mode() {
            self.fitted([scale.length(self.longest()); 2])
        } else {
            self.whole([scale; 2])
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_table_fits_its_room_fills_one_side_and_shares_no_pixel_needlessly() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let count = [0, 1].map(|_| 1 + random.usize(..1 << random.clone().usize(..12)));
            let room = [0, 1].map(|_| random.usize(1..300));
            let view = Extent { first: [0, count[0]], count }.fitted(room);
            let size = view.size();
            assert!(size[0] <= room[0] && size[1] <= room[1], "{count:?} in {room:?}");
            let least_percent = |axis: usize| if count[axis] > room[axis] { 90 } else { 66 };
            let fills = |axis: usize| 100 * size[axis] >= least_percent(axis) * room[axis];
            assert!(fills(0) || fills(1), "{count:?} in {room:?}");
            for axis in 0..2 {
                assert_eq!(view.scales[axis].is_shrunk(), count[axis] > room[axis]);
            }
        }
    }
}
