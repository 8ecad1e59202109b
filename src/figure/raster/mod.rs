//! An ordered graph as a grid of pixels. Each pixel is taken from the cells it covers, by area.

mod coverage;

use super::scale::{Scale, Viewport};
use super::shading::Shading;
use super::tone::Tone;
use crate::collection::{Graph, Permutation};
use coverage::{Coverage, bins_under};

/// A whole share of the colour scale, in the fixed point that keeps sums exact.
const FULL_INK: f64 = (1 << 22) as f64;
/// Larger rasters are made in bands, to bound the memory for their bins.
const PIXELS_PER_BAND: usize = 1 << 16;

/// What is drawn: a graph, or its change from an earlier one.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub graph: &'a Graph,
    pub earlier: Option<&'a Graph>,
    /// Of the differences, for a change.
    pub shading: Shading,
}

#[derive(Clone, PartialEq)]
pub struct Raster {
    tones: Vec<Tone>,
    pub columns: usize,
    pub rows: usize,
    /// The pixels along the side of each of `tones`.
    pub zoom: usize,
    /// What the colours mean, for glyphs that spell it out.
    pub meaning: Meaning,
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
        let zoom = if view.scale.cells == 1 { view.scale.pixels } else { 1 };
        let scale = if zoom > 1 { Scale::ONE_TO_ONE } else { view.scale };
        let sampler = Sampler::new(subject, orders, Viewport { scale, ..view });
        let meaning = match subject.earlier {
            None => Meaning::Weights,
            Some(_) if view.scale.reaches(2) => Meaning::EnlargedChange,
            Some(_) => Meaning::Change,
        };
        let [rows, columns] = view.count.map(|count| scale.length(count));
        Self { tones: sampler.tones(), columns, rows, zoom, meaning }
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
        Self { tones, columns, rows, zoom: 1, meaning }
    }

    /// A copy in which `mark` may give the pixel at x, y another tone.
    pub fn marked(&self, mark: impl Fn(usize, usize, Tone) -> Tone) -> Self {
        Self::from_fn(self.size(), self.meaning, |x, y| mark(x, y, self.tone_at(x, y)))
    }

    /// The height and the width, in pixels.
    #[inline]
    pub fn size(&self) -> [usize; 2] {
        [self.rows * self.zoom, self.columns * self.zoom]
    }

    #[inline]
    fn tone_at(&self, x: usize, y: usize) -> Tone {
        self.tones[y / self.zoom * self.columns + x / self.zoom]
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

/// The cells in a bin, or under a pixel, where each counts by its area.
#[derive(Clone, Copy, Default)]
struct Tally {
    edges: u64,
    positive_ink: u64,
    negative_ink: u64,
    /// In a change: the edges that stayed as they were. They are not among `edges`.
    kept: u64,
}

impl From<u32> for Tally {
    fn from(count: u32) -> Self {
        let edges = u64::from(count);
        Self { edges, positive_ink: edges * FULL_INK as u64, ..Self::default() }
    }
}

impl Tally {
    #[inline]
    fn count(&mut self, value: f64, shading: Shading) {
        if value == 0.0 {
            self.kept += 1;
            return;
        }
        // The palest edge still has some, which carries its sign.
        let ink = u64::from(((shading.share(value) * FULL_INK) as u32).max(1));
        self.edges += 1;
        *if value > 0.0 { &mut self.positive_ink } else { &mut self.negative_ink } += ink;
    }

    #[inline]
    fn add(&mut self, other: Self, overlap: u64) {
        self.edges += overlap * other.edges;
        self.positive_ink += overlap * other.positive_ink;
        self.negative_ink += overlap * other.negative_ink;
        self.kept += overlap * other.kept;
    }
}

/// Reads several bins before it writes any count. Otherwise each read can wait for the write before
/// it, which doubles the time.
fn count_each(bins: &[u32], counts: &mut [u32]) {
    let (chunks, rest) = bins.as_chunks::<8>();
    for &chunk in chunks {
        chunk.into_iter().for_each(|bin| counts[bin as usize] += 1);
    }
    rest.iter().for_each(|&bin| counts[bin as usize] += 1);
}

struct Sampler<'a> {
    subject: Subject<'a>,
    scale: Scale,
    rows: Coverage,
    columns: Coverage,
    /// By vertex. Those out of view are in a spare bin after the last.
    row_bins: Vec<u32>,
    column_bins: Vec<u32>,
}

impl<'a> Sampler<'a> {
    fn new(subject: Subject<'a>, orders: [&Permutation; 2], view: Viewport) -> Self {
        let [(rows, row_bins), (columns, column_bins)] = [0, 1].map(|axis| {
            let coverage = Coverage::new(view.count[axis], view.scale);
            let vertices = orders[axis].indices();
            let mut bins = vec![coverage.bin_count as u32; vertices.len()];
            for (&vertex, &bin) in vertices[view.positions(axis)].iter().zip(&coverage.bin_of) {
                bins[vertex] = bin;
            }
            (coverage, bins)
        });
        Self { subject, scale: view.scale, rows, columns, row_bins, column_bins }
    }

    fn tones(&self) -> Vec<Tone> {
        let Subject { graph, earlier, shading } = self.subject;
        let bin = |v: usize| self.column_bins[v] as usize;
        match earlier {
            // Most large graphs are 0/1, and a bare count is faster.
            None if shading.range.is_none() => {
                let mut bins = Vec::new();
                self.sample(|u, line: &mut [u32]| {
                    bins.clear();
                    bins.extend(graph.row(u).cells().map(|(v, _)| self.column_bins[v]));
                    count_each(&bins, line);
                })
            }
            None => self.sample(|u, line: &mut [Tally]| {
                graph.row(u).cells().for_each(|(v, weight)| line[bin(v)].count(weight, shading));
            }),
            Some(earlier) => {
                let mut before = vec![0.0; graph.vertex_count()];
                self.sample(|u, line: &mut [Tally]| {
                    earlier.row(u).cells().for_each(|(v, weight)| before[v] = weight);
                    for (v, weight) in graph.row(u).cells() {
                        line[bin(v)].count(weight - std::mem::take(&mut before[v]), shading);
                    }
                    for (v, weight) in earlier.row(u).cells() {
                        if std::mem::take(&mut before[v]) != 0.0 {
                            line[bin(v)].count(-weight, shading);
                        }
                    }
                })
            }
        }
    }

    /// `count_row` adds the cells of a vertex's row to a line of bins.
    fn sample<Bin: Copy + Default + Into<Tally>>(
        &self,
        mut count_row: impl FnMut(usize, &mut [Bin]),
    ) -> Vec<Tone> {
        let width = self.columns.pixels.len();
        let stride = self.columns.bin_count + 1;
        let tone_of = self.tone_of();
        let mut tones = Vec::with_capacity(self.rows.pixels.len() * width);
        let mut bins = Vec::new();
        let mut line = vec![Tally::default(); stride];
        for band in self.rows.pixels.chunks(PIXELS_PER_BAND.div_ceil(width.max(1))) {
            let band_bins = bins_under(band);
            let start_of = |bin: usize| (bin - band_bins.start) * stride;
            bins.clear();
            bins.resize(band_bins.len() * stride, Bin::default());
            // Vertices in input order, because that is how their rows lie in memory.
            for (u, &bin) in self.row_bins.iter().enumerate() {
                if band_bins.contains(&(bin as usize)) {
                    count_row(u, &mut bins[start_of(bin as usize)..][..stride]);
                }
            }
            for row in band {
                line.fill(Tally::default());
                for &(bin, overlap) in &row.overlaps {
                    for (sum, &counted) in line.iter_mut().zip(&bins[start_of(bin)..]) {
                        sum.add(counted.into(), overlap);
                    }
                }
                tones.extend(self.columns.pixels.iter().map(|column| {
                    let mut sum = Tally::default();
                    column.overlaps.iter().for_each(|&(bin, overlap)| sum.add(line[bin], overlap));
                    tone_of(sum, row.length * column.length)
                }));
            }
        }
        tones
    }

    /// From a pixel's tally and its area.
    fn tone_of(&self) -> impl Fn(Tally, u64) -> Tone {
        let Subject { earlier, shading, .. } = self.subject;
        let densities = shading.density_scale(self.scale);
        move |Tally { edges, positive_ink, negative_ink, kept }, area| {
            if edges == 0 {
                return if kept > 0 { Tone::Kept } else { Tone::Empty };
            }
            let lesser = positive_ink.min(negative_ink);
            let greater = positive_ink.max(negative_ink);
            // Weights of both signs cancel, as in their mean; changes of both signs add up.
            let ink = if earlier.is_some() { greater + lesser } else { greater - lesser };
            let darkness = shading.darkness(ink as f64 / FULL_INK / edges as f64);
            let shade = shading.shade(densities.darkness(edges as f64 / area as f64, darkness));
            if earlier.is_some() && 2 * lesser > greater {
                Tone::Mixed(shade)
            } else if positive_ink >= negative_ink {
                Tone::Positive(shade)
            } else {
                Tone::Negative(shade)
            }
        }
    }
}

#[cfg(test)]
mod tests;
