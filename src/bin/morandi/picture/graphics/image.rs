//! Rasters side by side on a clear ground.

use std::ops::Range;

use morandi::internal::coloring::Coloring;
use morandi::internal::raster::Raster;
use morandi::internal::tone::{SHADES, Tone};

/// A number for each tone; 0 is clear.
type Code = u8;
const MARKS: [Tone; 7] = [
    Tone::Empty,
    Tone::Crosshair,
    Tone::Kept,
    Tone::Outline,
    Tone::Cursor,
    Tone::Missing,
    Tone::Block,
];
/// So many colours are always left for marks, so that the shades stay as a cursor comes and goes.
const USUAL_MARKS: usize = 5;
const HUES: [fn(u8) -> Tone; 3] = [Tone::Positive, Tone::Negative, Tone::Mixed];

fn code(tone: Tone) -> Code {
    match tone {
        Tone::Positive(shade) => shade,
        Tone::Negative(shade) => SHADES + shade,
        Tone::Mixed(shade) => 2 * SHADES + shade,
        mark => 3 * SHADES + 1 + MARKS.iter().take_while(|&&other| other != mark).count() as u8,
    }
}

#[derive(PartialEq)]
pub struct Image {
    width: usize,
    codes: Vec<Code>,
    coloring: Coloring,
}

/// An image with a palette. Colour 0 is clear.
pub struct Indexed {
    pub width: usize,
    pub pixels: Vec<u8>,
    pub palette: Vec<[u8; 3]>,
}

impl Image {
    /// Each raster with its distance from the left, in pixels; at least one. The size is rounded up
    /// to whole characters of `cell`.
    pub fn new(rasters: &[(usize, &Raster)], cell: [usize; 2]) -> Self {
        let heights = rasters.iter().map(|(_, raster)| raster.size()[0]);
        let ends = rasters.iter().map(|(left, raster)| left + raster.size()[1]);
        let height = heights.max().unwrap_or(1).next_multiple_of(cell[0]);
        let width = ends.max().unwrap_or(1).next_multiple_of(cell[1]);
        let mut codes = vec![0; height * width];
        for &(left, raster) in rasters {
            let mut lines = codes.chunks_mut(width);
            for tones in raster.tone_rows() {
                for line in lines.by_ref().take(raster.zoom[0]) {
                    for (pixels, &tone) in line[left..].chunks_mut(raster.zoom[1]).zip(tones) {
                        pixels.fill(code(tone));
                    }
                }
            }
        }
        Self { width, codes, coloring: rasters[0].1.coloring }
    }

    /// Makes a hole, for text to show through.
    pub fn clear(&mut self, rows: Range<usize>, columns: Range<usize>) {
        let columns = columns.start.min(self.width)..columns.end.min(self.width);
        for line in self.codes.chunks_mut(self.width).take(rows.end).skip(rows.start) {
            line[columns.clone()].fill(0);
        }
    }

    /// With at most `most` colours. Shades are merged to get there, but never with the paper.
    pub fn indexed(&self, most: usize) -> Indexed {
        let mut is_used = [false; 256];
        self.codes.iter().for_each(|&code| is_used[usize::from(code)] = true);
        let is_used = |tone: &Tone| is_used[usize::from(code(*tone))];
        let shades = |hue: fn(u8) -> Tone| (1..=SHADES).map(hue).filter(is_used);
        let hues = HUES.into_iter().filter(|&hue| shades(hue).next().is_some()).count();
        let marks = MARKS.into_iter().filter(is_used).count().max(USUAL_MARKS);
        let steps = (most.saturating_sub(marks + 1) / hues.max(1)).clamp(2, SHADES.into());
        let merged = |tone: Tone| {
            let step = usize::from(tone.shade().saturating_sub(1)) * steps / usize::from(SHADES);
            tone.with_shade(1 + (step * usize::from(SHADES - 1) / (steps - 1)) as u8)
        };

        let mut palette = vec![[0; 3]];
        let mut index_of = [0; 256];
        for tone in MARKS.into_iter().filter(is_used).chain(HUES.into_iter().flat_map(shades)) {
            let rgb = self.coloring.ink(merged(tone)).rgb;
            if palette.last() != Some(&rgb) {
                palette.push(rgb);
            }
            index_of[usize::from(code(tone))] = (palette.len() - 1) as u8;
        }
        let pixels = self.codes.iter().map(|&code| index_of[usize::from(code)]).collect();
        Indexed { width: self.width, pixels, palette }
    }
}
