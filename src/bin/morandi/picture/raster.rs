//! An ordered graph as a grid of pixels.

use morandi::{Graph, Ordering};

use super::shading::Shading;

/// The number of shades of each hue.
pub const SHADES: u8 = 6;

/// A whole factor up or down; at least one of the two is 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    /// Cells along a pixel's side.
    pub shrink: usize,
    /// Pixels along a cell's side.
    pub zoom: usize,
}

impl Scale {
    /// The largest at which `cells` fit into `pixels`.
    pub fn fitting(cells: usize, pixels: usize) -> Self {
        Self { shrink: cells.div_ceil(pixels.max(1)), zoom: (pixels / cells).max(1) }
    }

    /// The pixels that `cells` take.
    pub fn pixels(self, cells: usize) -> usize {
        cells.div_ceil(self.shrink) * self.zoom
    }
}

/// The part of a matrix that is drawn, in positions of the order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    pub top: usize,
    pub left: usize,
    pub rows: usize,
    pub columns: usize,
    pub scale: Scale,
}

impl Viewport {
    pub fn whole(cells: usize, scale: Scale) -> Self {
        Self { top: 0, left: 0, rows: cells, columns: cells, scale }
    }
}

/// A shade runs from 1 to [`SHADES`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tone {
    Empty,
    /// In a change: an edge that stayed as it was.
    Kept,
    /// Also what a change added.
    Positive(u8),
    /// Also what a change removed.
    Negative(u8),
    /// In a change: about as much added as removed.
    Mixed(u8),
}

impl Tone {
    pub fn shade(self) -> u8 {
        match self {
            Self::Empty => 0,
            Self::Kept => 1,
            Self::Positive(shade) | Self::Negative(shade) | Self::Mixed(shade) => shade,
        }
    }
}

/// What is drawn: a graph, or its change from an earlier one.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub graph: &'a Graph,
    pub earlier: Option<&'a Graph>,
    pub shading: Shading,
}

/// The cells under one pixel.
#[derive(Clone, Copy, Default)]
struct Tally {
    positive: f64,
    negative: f64,
    count: u32,
    kept: bool,
}

impl Tally {
    #[inline]
    fn add(&mut self, value: f64) {
        self.positive += value.max(0.0);
        self.negative -= value.min(0.0);
        self.count += u32::from(value != 0.0);
        self.kept |= value == 0.0;
    }
}

pub struct Raster {
    /// One tone per cell, or per square of cells that share a pixel.
    tones: Vec<Tone>,
    pub columns: usize,
    pub rows: usize,
    pub zoom: usize,
    pub is_change: bool,
    /// The density of the darkest shade.
    pub full_density: f64,
}

impl Raster {
    pub fn new(subject: Subject, ordering: &Ordering, view: Viewport) -> Self {
        let Scale { shrink, zoom } = view.scale;
        let (rows, columns) = (view.rows.div_ceil(shrink), view.columns.div_ceil(shrink));
        let tallies = tally(subject, ordering, view, rows, columns);
        let area = (shrink * shrink) as f64;
        let full = darkest_count(&tallies, rows.min(columns)).min(area);
        let tone = |(at, tally): (usize, &Tally)| {
            if tally.count == 0 {
                return if tally.kept { Tone::Kept } else { Tone::Empty };
            }
            let side = |at: usize, cells: usize| (cells - at * shrink).min(shrink) as f64;
            let own_area = side(at / columns, view.rows) * side(at % columns, view.columns);
            let (count, Tally { positive, negative, .. }) = (f64::from(tally.count), *tally);
            let darkness = subject.shading.darkness((positive + negative) / count) * count
                / full.min(own_area);
            let shade = ((darkness * f64::from(SHADES) - 1e-9).ceil() as u8).clamp(1, SHADES);
            match subject.earlier.is_some() && 2.0 * positive.min(negative) > positive.max(negative)
            {
                true => Tone::Mixed(shade),
                false if positive >= negative => Tone::Positive(shade),
                false => Tone::Negative(shade),
            }
        };
        let tones = tallies.iter().enumerate().map(tone).collect();
        Self {
            tones,
            columns,
            rows,
            zoom,
            is_change: subject.earlier.is_some(),
            full_density: full / area,
        }
    }

    pub fn width(&self) -> usize {
        self.columns * self.zoom
    }

    pub fn height(&self) -> usize {
        self.rows * self.zoom
    }

    /// `None` beyond the edge.
    pub fn pixel(&self, x: usize, y: usize) -> Option<Tone> {
        (x < self.width() && y < self.height())
            .then(|| self.tones[y / self.zoom * self.columns + x / self.zoom])
    }

    /// Each row of tones, before zooming.
    pub fn tone_rows(&self) -> impl Iterator<Item = &[Tone]> {
        self.tones.chunks(self.columns.max(1))
    }
}

/// Far out every density is tiny, so shades are relative to the densest pixels: as many as half a
/// diagonal has, so that one hub doesn't wash out the rest.
fn darkest_count(tallies: &[Tally], side: usize) -> f64 {
    let mut counts: Vec<u32> = tallies.iter().map(|tally| tally.count).collect();
    let (_, &mut count, _) = counts.select_nth_unstable_by(side / 2, |a, b| b.cmp(a));
    count.max(SHADES.into()).into()
}

fn tally(
    subject: Subject,
    ordering: &Ordering,
    view: Viewport,
    rows: usize,
    columns: usize,
) -> Vec<Tally> {
    let shrink = view.scale.shrink;
    let mut pixel_of = vec![u32::MAX; subject.graph.vertex_count()];
    for (x, vertices) in
        (0..).zip(ordering.columns().indices()[view.left..][..view.columns].chunks(shrink))
    {
        vertices.iter().for_each(|&vertex| pixel_of[vertex] = x);
    }
    let mut tallies = vec![Tally::default(); rows * columns];
    let mut before = vec![0.0; if subject.earlier.is_some() { pixel_of.len() } else { 0 }];
    // With a spare column for the cells that are out of view.
    let mut counts = vec![0u32; rows * (columns + 1)];
    // Vertices in input order, because that is how their rows lie in memory.
    for (u, &rank) in ordering.rows().ranks().iter().enumerate() {
        let Some(offset) = rank.checked_sub(view.top).filter(|&offset| offset < view.rows) else {
            continue;
        };
        let line = &mut tallies[offset / shrink * columns..][..columns];
        let mut visit = |v: usize, change: &dyn Fn(&mut Tally)| {
            line.get_mut(pixel_of[v] as usize).map_or((), change)
        };
        let row = subject.graph.row(u).cells();
        match subject.earlier {
            None if subject.graph.is_weighted() => {
                row.for_each(|(v, weight)| visit(v, &|tally| tally.add(weight)))
            }
            // Most large graphs are 0/1, and a bare count is faster.
            None => {
                let counts = &mut counts[offset / shrink * (columns + 1)..][..=columns];
                row.for_each(|(v, _)| counts[(pixel_of[v] as usize).min(columns)] += 1);
            }
            Some(earlier) => {
                earlier.row(u).cells().for_each(|(v, weight)| before[v] = weight);
                for (v, weight) in row {
                    let difference = weight - std::mem::take(&mut before[v]);
                    visit(v, &|tally| tally.add(difference));
                }
                for (v, _) in earlier.row(u).cells() {
                    let gone = std::mem::take(&mut before[v]);
                    visit(v, &|tally| tally.add(-gone));
                }
            }
        }
    }
    if subject.earlier.is_none() && !subject.graph.is_weighted() {
        let counts = counts.chunks(columns + 1).flat_map(|line| &line[..columns]);
        tallies
            .iter_mut()
            .zip(counts)
            .for_each(|(tally, &count)| (tally.count, tally.positive) = (count, count.into()));
    }
    tallies
}

#[cfg(test)]
mod tests {
    use morandi::Permutation;

    use super::*;

    fn raster(graph: &Graph, earlier: Option<&Graph>, pixels: usize) -> Raster {
        let n = graph.vertex_count();
        let ordering = Permutation::new((0..n).rev().collect()).unwrap().into();
        let subject =
            Subject { graph, earlier, shading: Shading::new(std::slice::from_ref(graph)) };
        Raster::new(subject, &ordering, Viewport::whole(n, Scale::fitting(n, pixels)))
    }

    #[test]
    fn a_lone_edge_never_vanishes() {
        let graph = Graph::directed(10_000, [(9_999, 0, 1e-9), (5, 6, 1e9)]).unwrap();
        assert_eq!(raster(&graph, None, 10).pixel(9, 0), Some(Tone::Positive(1)));
    }

    #[test]
    fn a_shared_pixel_shows_its_density() {
        let graph = Graph::directed(
            4,
            [(0, 0, 1.0), (0, 1, 1.0), (1, 0, 1.0), (1, 1, 1.0), (3, 2, 1.0), (2, 3, 1.0)],
        )
        .unwrap();
        assert_eq!(
            raster(&graph, None, 2).tones,
            [Tone::Positive(3), Tone::Empty, Tone::Empty, Tone::Positive(6)]
        );
    }

    #[test]
    fn a_change_has_added_removed_and_kept_cells() {
        let before = Graph::directed(2, [(0, 0, 1.0), (0, 1, 1.0)]).unwrap();
        let after = Graph::directed(2, [(0, 0, 1.0), (1, 0, 1.0)]).unwrap();
        assert_eq!(
            raster(&after, Some(&before), 2).tones,
            [Tone::Empty, Tone::Positive(6), Tone::Negative(6), Tone::Kept]
        );
    }
}
