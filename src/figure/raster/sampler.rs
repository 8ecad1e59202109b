//! Adds up the cells under each pixel, and makes a tone of the sum.

use super::coverage::{Coverage, bins_under};
use crate::collection::{Graph, Known, Permutation, VertexSet};
use crate::figure::scale::{Scale, Viewport};
use crate::figure::shading::Shading;
use crate::figure::tone::Tone;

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

/// A tone for each pixel of `view`, row after row.
pub(super) fn tones_of(subject: Subject, orders: [&Permutation; 2], view: Viewport) -> Vec<Tone> {
    let graph = subject.graph;
    match subject.earlier {
        Some(earlier) if graph.missing_count() + earlier.missing_count() > 0 => {
            // A change is known only where both graphs are.
            let graph = graph.clone().restricted_to(earlier.known().into_owned());
            let earlier = earlier.clone().restricted_to(graph.known().into_owned());
            let subject = Subject { graph: &graph, earlier: Some(&earlier), ..subject };
            Sampler::new(subject, orders, view).tones()
        }
        _ => Sampler::new(subject, orders, view).tones(),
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

/// How much of each pixel the known cells cover.
struct KnownAreas {
    /// The height of the known rows within each line of pixels, and the same for the columns.
    lengths: [Vec<u64>; 2],
    /// The area of the holes within each pixel, if there are any.
    holes: Option<Vec<u64>>,
}

impl KnownAreas {
    /// `None` for a pixel that is missing.
    #[inline]
    fn of(&self, [y, x]: [usize; 2]) -> Option<u64> {
        let [heights, widths] = &self.lengths;
        let holes = self.holes.as_ref().map_or(0, |holes| holes[y * widths.len() + x]);
        Some(heights[y] * widths[x] - holes).filter(|&area| area > 0)
    }
}

/// For each pixel along an axis, the length of the `known` vertices' cells in it. `bins` is by vertex.
fn known_lengths(coverage: &Coverage, bins: &[u32], known: &VertexSet) -> Vec<u64> {
    let mut counts = vec![0; coverage.bin_count + 1];
    for vertex in known.iter() {
        counts[bins[vertex] as usize] += 1;
    }
    let mut lengths = Vec::new();
    for pixel in &coverage.pixels {
        lengths.push(pixel.overlaps.iter().map(|&(bin, overlap)| counts[bin] * overlap).sum());
    }
    lengths
}

struct Sampler<'a> {
    subject: Subject<'a>,
    scales: [Scale; 2],
    rows: Coverage,
    columns: Coverage,
    /// By vertex. Those out of view are in a spare bin after the last.
    row_bins: Vec<u32>,
    column_bins: Vec<u32>,
}

impl<'a> Sampler<'a> {
    fn new(subject: Subject<'a>, orders: [&Permutation; 2], view: Viewport) -> Self {
        let [(rows, row_bins), (columns, column_bins)] = [0, 1].map(|axis| {
            let coverage = Coverage::new(view.count[axis], view.scales[axis]);
            let vertices = orders[axis].indices();
            let mut bins = vec![coverage.bin_count as u32; vertices.len()];
            for (&vertex, &bin) in vertices[view.positions(axis)].iter().zip(&coverage.bin_of) {
                bins[vertex] = bin;
            }
            (coverage, bins)
        });
        Self { subject, scales: view.scales, rows, columns, row_bins, column_bins }
    }

    fn tones(&self) -> Vec<Tone> {
        let Subject { graph, earlier, shading } = self.subject;
        let bin = |v: usize| self.column_bins[v] as usize;
        let known = self.known_areas(&graph.known());
        let tone_of = self.tone_of();
        let tone = {
            #[inline(always)]
            |pixel: [usize; 2], sum: Tally| match known.of(pixel) {
                None => Tone::Missing,
                Some(_) if sum.edges == 0 => {
                    if sum.kept > 0 {
                        Tone::Kept
                    } else {
                        Tone::Empty
                    }
                }
                Some(area) => tone_of(sum, area),
            }
        };
        match earlier {
            // Most large graphs are 0/1, and a bare count is faster.
            None if shading.range.is_none() => self.count_edges(graph, tone),
            None => self.sample(tone, |u, line: &mut [Tally]| {
                graph.row(u).cells().for_each(|(v, weight)| line[bin(v)].count(weight, shading));
            }),
            Some(earlier) => {
                let mut before = vec![0.0; graph.vertex_count()];
                self.sample(tone, |u, line: &mut [Tally]| {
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

    fn known_areas(&self, known: &Known) -> KnownAreas {
        KnownAreas {
            lengths: [
                known_lengths(&self.rows, &self.row_bins, &known.rows),
                known_lengths(&self.columns, &self.column_bins, &known.columns),
            ],
            holes: known.holes.as_ref().map(|holes| self.count_edges(holes, |_, sum| sum.edges)),
        }
    }

    /// As [`Sampler::sample`], for a graph whose weights don't matter.
    fn count_edges<T>(&self, graph: &Graph, result: impl Fn([usize; 2], Tally) -> T) -> Vec<T> {
        let mut bins = Vec::new();
        self.sample(result, |u, line: &mut [u32]| {
            bins.clear();
            bins.extend(graph.row(u).cells().map(|(v, _)| self.column_bins[v]));
            count_each(&bins, line);
        })
    }

    /// The `result` of each pixel, from its y and x and its sum. `count_row` adds the cells of a
    /// vertex's row to a line of bins.
    fn sample<T, Bin: Copy + Default + Into<Tally>>(
        &self,
        result: impl Fn([usize; 2], Tally) -> T,
        mut count_row: impl FnMut(usize, &mut [Bin]),
    ) -> Vec<T> {
        let width = self.columns.pixels.len();
        let stride = self.columns.bin_count + 1;
        let mut results = Vec::with_capacity(self.rows.pixels.len() * width);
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
                let y = results.len() / width;
                results.extend(self.columns.pixels.iter().enumerate().map(|(x, column)| {
                    let mut sum = Tally::default();
                    column.overlaps.iter().for_each(|&(bin, overlap)| sum.add(line[bin], overlap));
                    result([y, x], sum)
                }));
            }
        }
        results
    }

    /// From the tally of a pixel with some edge, and its known area.
    fn tone_of(&self) -> impl Fn(Tally, u64) -> Tone {
        let Subject { earlier, shading, .. } = self.subject;
        let densities = shading.density_scale(self.scales);
        move |Tally { edges, positive_ink, negative_ink, .. }, area| {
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
