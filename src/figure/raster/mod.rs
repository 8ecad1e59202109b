//! An ordered graph as a grid of pixels. Where there are enough, each shows one cell. Otherwise it is
//! the mean of the known cells that it covers, by area.

mod coverage;
mod sampler;
#[cfg(test)]
mod tests;

use super::coloring::Coloring;
use super::scale::{Scale, Viewport};
use super::tone::Tone;
use crate::collection::Permutation;
pub use sampler::Subject;
use sampler::tones_of;

#[derive(Clone, PartialEq)]
pub struct Raster {
    tones: Vec<Tone>,
    pub columns: usize,
    pub rows: usize,
    /// The height and the width of each of `tones`, in pixels.
    pub zoom: [usize; 2],
    /// What the colours mean, for glyphs that spell it out.
    pub meaning: Meaning,
    pub coloring: Coloring,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Meaning {
    Weights,
    Change,
    /// A change whose cells have room for a sign.
    EnlargedChange,
}

impl Raster {
    /// `orders` are those of the rows and of the columns.
    pub fn new(subject: Subject, orders: [&Permutation; 2], view: Viewport) -> Self {
        // Under a whole factor, one tone per cell is enough.
        let zoom = view.scales.map(|scale| if scale.cells == 1 { scale.pixels } else { 1 });
        let scales =
            [0, 1].map(|axis| if zoom[axis] > 1 { Scale::ONE_TO_ONE } else { view.scales[axis] });
        let sampled = Viewport { scales, ..view };
        let meaning = match subject.earlier {
            None => Meaning::Weights,
            Some(_) if view.reaches(2) => Meaning::EnlargedChange,
            Some(_) => Meaning::Change,
        };
        let [rows, columns] = sampled.size();
        let tones = tones_of(subject, orders, sampled);
        Self { tones, columns, rows, zoom, meaning, coloring: subject.shading.coloring() }
    }

    pub fn from_fn(
        [rows, columns]: [usize; 2],
        meaning: Meaning,
        tone_at: impl Fn(usize, usize) -> Tone,
    ) -> Self {
        let mut tones = Vec::with_capacity(rows * columns);
        for y in 0..rows {
            tones.extend((0..columns).map(|x| tone_at(x, y)));
        }
        Self { tones, columns, rows, zoom: [1; 2], meaning, coloring: Coloring::default() }
    }

    /// A copy in which `mark` may give the pixel at x, y another tone.
    pub fn marked(&self, mark: impl Fn(usize, usize, Tone) -> Tone) -> Self {
        self.redrawn(self.size(), |x, y| mark(x, y, self.tone_at(x, y)))
    }

    /// Other pixels, with the same meaning and colours.
    pub fn redrawn(&self, size: [usize; 2], tone_at: impl Fn(usize, usize) -> Tone) -> Self {
        Self::from_fn(size, self.meaning, tone_at).colored(self.coloring)
    }

    #[must_use]
    pub fn colored(self, coloring: Coloring) -> Self {
        Self { coloring, ..self }
    }

    /// The height and the width, in pixels.
    #[inline]
    pub fn size(&self) -> [usize; 2] {
        [self.rows * self.zoom[0], self.columns * self.zoom[1]]
    }

    #[inline]
    fn tone_at(&self, x: usize, y: usize) -> Tone {
        self.tones[y / self.zoom[0] * self.columns + x / self.zoom[1]]
    }

    /// `None` beyond the edge.
    #[inline]
    pub fn pixel(&self, x: usize, y: usize) -> Option<Tone> {
        let [height, width] = self.size();
        (x < width && y < height).then(|| self.tone_at(x, y))
    }

    /// Each row of tones, before zooming.
    pub fn tone_rows(&self) -> impl Iterator<Item = &[Tone]> {
        self.tones.chunks(self.columns.max(1))
    }
}
