//! Lays out a contact sheet:
//!
//! ```text
//! title
//!         column labels
//! row     ┌──────┐  ┌──────┐
//! labels  └──────┘  └──────┘
//!         name   I  name   I
//! legend
//! ```

use std::ops::Range;

use rayon::prelude::*;
use unicode_width::UnicodeWidthStr;

use super::band::Band;
use super::blocks::{CELL_FOR_FINE_LINES, VisibleBlocks};
use super::drawing::{ADVANCE, Drawing, Flow, Shape, Text};
use super::extent::Extent;
use super::legend::Legend;
use super::names::shortened;
use super::palette::{self, FAINT_TEXT, Ink, TEXT};
use super::raster::Raster;
use super::scale::{Scale, Viewport};
use super::sheet::Sheet;
use super::text::clipped;
use super::tone::{SHADES, Tone};
use crate::collection::Collection;
use crate::scene::placing::Placing;

const PAGE_WIDTH: usize = 2000;
const MOST_PIXELS: usize = 60_000_000;
const MARGIN: usize = 32;
const LINE: usize = 24;
/// Labels need cells at least this high.
const LEGIBLE: usize = 10;
const LONGEST_LABEL: usize = 28;
/// The width of the marks of blocks, and of rows that moved.
const MARK: usize = 6;
const FAINT_MARK: Ink = palette::ink(250, 0xbcbcbc);

fn text_width(characters: usize, height: usize) -> usize {
    (characters as f64 * ADVANCE * height as f64).ceil() as usize
}

/// One band's stretches of pixels along the rows, and along the columns, each with its class.
type Runs = [Vec<(Range<usize>, usize)>; 2];

struct Page<'a> {
    sheet: &'a Sheet<'a>,
    extent: Extent,
    view: Viewport,
    /// The thickness of all bands together, with their gaps.
    band: usize,
    /// Of the rows and of the columns.
    labels: [Labels; 2],
    drawing: Drawing,
}

/// The names along one axis.
#[derive(Default)]
struct Labels {
    /// By vertex, from the first of the axis; empty if the cells are too small for them.
    names: Vec<String>,
    height: usize,
    /// The room that they take beside the matrix.
    gutter: usize,
}

impl Labels {
    fn new(collection: &Collection, vertices: Range<usize>, scale: Scale) -> Self {
        if !scale.reaches(LEGIBLE) {
            return Self::default();
        }
        let names = shortened(vertices.map(|vertex| collection.label(vertex)), LONGEST_LABEL);
        let height = scale.length(1).min(LINE);
        let longest = names.iter().map(|name| name.width()).max().unwrap_or(0);
        Self { names, height, gutter: text_width(longest, height) + 8 }
    }
}

/// How many matrices stand side by side. Left to itself, it evens out the rows.
fn matrices_per_row(sheet: &Sheet) -> usize {
    let count = sheet.graphs.len();
    if let Some(asked) = sheet.per_row {
        return asked.min(count);
    }
    let most = if count <= 4 { count } else { (1.5 * count as f64).sqrt().ceil() as usize };
    count.div_ceil(count.div_ceil(most))
}

pub fn lay_out(sheet: &Sheet) -> Drawing {
    let collection = sheet.panels.collection;
    let extent = sheet.panels.extent();
    let count = sheet.graphs.len();
    let n = extent.longest();
    let per_row = matrices_per_row(sheet);
    // One pixel per cell is worth a larger page.
    let room = (PAGE_WIDTH / per_row)
        .clamp(240, 1600)
        .max(n.min(3 * PAGE_WIDTH / per_row))
        .min((MOST_PIXELS / count).isqrt());
    // A page can shrink round its matrices, so whole factors waste nothing here.
    let scale =
        if n <= room { Scale::whole_within(n, room.min(32 * n)) } else { Scale::fitting(n, room) };
    let view = extent.in_square(scale);
    let [high, wide] = view.size();
    let has_captions = room >= 120;
    let band = sheet.bands.len() * (high.max(wide) / 40).clamp(4, 14);
    let cell = if has_captions { wide.max(200) } else { wide };
    let (gap, caption) = if has_captions { (28, LINE + 8) } else { (4, 0) };
    let has_marks = sheet.has_marks();
    let gap = if has_marks { gap.max(2 * MARK + 4) } else { gap };

    let labels =
        [0, 1].map(|axis| Labels::new(collection, extent.positions(axis), view.scales[axis]));
    // Under own orders each matrix needs its own names. In a square, those of the rows will do.
    let names_columns = !sheet.draws_own() || extent.is_two_mode();
    let gutters = [labels[0].gutter, if names_columns { labels[1].gutter } else { 0 }];
    let own_gutters = if sheet.draws_own() { gutters } else { [0; 2] };
    let left = MARGIN + gutters[0] + band;
    let top = MARGIN + 2 * LINE + gutters[1] + band;
    let across = cell + gap + band + own_gutters[0];
    let down = high + caption + gap + band + own_gutters[1];
    let title = clipped(&sheet.title(), 160);
    let width = (left + per_row * across - gap - band - own_gutters[0] + MARGIN)
        .max(2 * MARGIN + text_width(title.width().max(60), LINE));
    let drawing = Drawing { width, ..Drawing::default() };
    let mut page = Page { sheet, extent, view, band, labels, drawing };
    page.text((MARGIN, MARGIN + LINE / 2), LINE, title, Flow::From, TEXT);

    let rasters: Vec<Raster> =
        sheet.graphs.par_iter().map(|&graph| sheet.raster(graph, view)).collect();
    let mut runs: Vec<Runs> = Vec::new();
    for (at, (raster, &graph)) in rasters.into_iter().zip(sheet.graphs).enumerate() {
        let (x, y) = (left + at % per_row * across, top + at / per_row * down);
        let placing = sheet.panels.placing(graph);
        page.matrix(raster, placing, x, y);
        let vertices = [0, 1].map(|axis| &placing.orders()[axis].indices()[extent.positions(axis)]);
        if at == 0 || sheet.draws_own() {
            let runs_of =
                |band: &Band| [0, 1].map(|axis| band.runs(vertices[axis], view.scales[axis], 1));
            runs = sheet.bands.iter().map(runs_of).collect();
        }
        page.bands(&runs, x, y);
        page.moved_marks(placing, x, y);
        let sides = if placing.is_own() {
            [true, names_columns]
        } else {
            [at % per_row == 0, at < per_row]
        };
        page.labels(vertices, (x, y), sides);
        if has_captions {
            let below_marks = if has_marks && extent.is_two_mode() { MARK } else { 0 };
            page.caption(graph, (x, y + high + below_marks + 6 + LINE / 2), cell);
        }
    }
    let bottom = page.legend(top + count.div_ceil(per_row) * down - band - own_gutters[1]);
    Drawing { height: bottom + MARGIN, ..page.drawing }
}

impl Page<'_> {
    fn text(
        &mut self,
        (x, y): (usize, usize),
        height: usize,
        content: String,
        flow: Flow,
        ink: Ink,
    ) {
        self.drawing.shapes.push(Shape::Text(Text { x, y, height, content, flow, ink }));
    }

    fn caption(&mut self, graph: usize, (x, y): (usize, usize), width: usize) {
        let height = if width < 400 { LINE * 3 / 4 } else { LINE };
        let (name, score) = self.sheet.caption(graph);
        let score = score.map(|score| format!("I = {score:.3}")).unwrap_or_default();
        let room = (width as f64 / (ADVANCE * height as f64)) as usize - score.len() - 1;
        self.text((x, y), height, clipped(&name, room), Flow::From, TEXT);
        if !score.is_empty() {
            self.text((x + width, y), height, score, Flow::UpTo, FAINT_TEXT);
        }
    }

    /// `vertices` are those of the rows and of the columns, and `sides` says which get names.
    fn labels(&mut self, vertices: [&[usize]; 2], (x, y): (usize, usize), sides: [bool; 2]) {
        let away = self.band + 6;
        for at in 0..self.extent.longest() {
            for axis in (0..2).filter(|&axis| sides[axis]) {
                let Labels { ref names, height, .. } = self.labels[axis];
                let Some(vertex) = vertices[axis].get(at).filter(|_| !names.is_empty()) else {
                    continue;
                };
                let name = names[vertex - self.extent.first[axis]].clone();
                let middle = self.view.scales[axis].middle_of(at);
                if axis == 0 {
                    self.text((x - away, y + middle), height, name, Flow::UpTo, TEXT);
                } else {
                    self.text((x + middle, y - away), height, name, Flow::Upwards, TEXT);
                }
            }
        }
    }

    fn fill(&mut self, (x, y): (usize, usize), (width, height): (usize, usize), ink: Ink) {
        self.drawing.shapes.push(Shape::Box { x, y, width, height, ink });
    }

    /// The first band is the nearest to the matrix.
    fn bands(&mut self, runs: &[Runs], x: usize, y: usize) {
        let pitch = self.band / runs.len().max(1);
        for (at, (band, [rows, columns])) in self.sheet.bands.iter().zip(runs).enumerate() {
            let away = (at + 1) * pitch;
            for &(ref pixels, class) in rows {
                self.fill(
                    (x - away, y + pixels.start),
                    (pitch - 2, pixels.len()),
                    band.inks[class],
                );
            }
            for &(ref pixels, class) in columns {
                self.fill(
                    (x + pixels.start, y - away),
                    (pixels.len(), pitch - 2),
                    band.inks[class],
                );
            }
        }
    }

    /// Its blocks get lines if the cells have room for those, and otherwise a ground and marks.
    fn matrix(&mut self, raster: Raster, placing: Placing, x: usize, y: usize) {
        let [high, wide] = self.view.size();
        let blocks = VisibleBlocks::new(placing, self.extent, self.view);
        let [rows, columns] = blocks.pixels.clone();
        let columns = if blocks.are_squares { Vec::new() } else { columns };
        if self.view.reaches(CELL_FOR_FINE_LINES) {
            let ink = raster.coloring.ink(Tone::Outline);
            self.drawing.shapes.push(Shape::Matrix { x, y, raster });
            for rows in rows {
                self.outline(
                    (x, y),
                    if blocks.are_squares { rows.clone() } else { 0..wide },
                    rows,
                    ink,
                );
            }
            return columns.into_iter().for_each(|own| self.outline((x, y), own, 0..high, ink));
        }
        let raster = blocks.marked(raster, self.view, CELL_FOR_FINE_LINES);
        self.drawing.shapes.push(Shape::Matrix { x, y, raster });
        for (axis, runs) in [rows, columns].into_iter().enumerate() {
            for (pixels, ink) in runs.into_iter().zip([TEXT, FAINT_MARK].into_iter().cycle()) {
                self.mark((x, y), axis, pixels, ink);
            }
        }
    }

    /// Each line lies outside these pixels, or across the border where it has room to.
    fn outline(
        &mut self,
        (x, y): (usize, usize),
        columns: Range<usize>,
        rows: Range<usize>,
        ink: Ink,
    ) {
        let thickness = if self.view.reaches(12) { 2 } else { 1 };
        let (left, top) = (x + columns.start - 1, y + rows.start - 1);
        let (width, height) = (columns.len() + 2, rows.len() + 2);
        for y in [top, top + height - thickness] {
            self.fill((left, y), (width, thickness), ink);
        }
        for x in [left, left + width - thickness] {
            self.fill((x, top), (thickness, height), ink);
        }
    }

    fn moved_marks(&mut self, placing: Placing, x: usize, y: usize) {
        let moved = placing.moved();
        for axis in 0..1 + usize::from(self.extent.is_two_mode()) {
            let scale = self.view.scales[axis];
            for run in self.extent.runs_on(axis, &moved) {
                let pixels = scale.pixels_of(run.start).start..scale.pixels_of(run.end - 1).end;
                self.mark((x, y), axis, pixels, palette::RED_MARK);
            }
        }
    }

    /// Beside the right edge for rows, and below the matrix for columns.
    fn mark(&mut self, (x, y): (usize, usize), axis: usize, pixels: Range<usize>, ink: Ink) {
        let [high, wide] = self.view.size();
        if axis == 0 {
            self.fill((x + wide + 2, y + pixels.start), (MARK, pixels.len()), ink);
        } else {
            self.fill((x + pixels.start, y + high + 2), (pixels.len(), MARK), ink);
        }
    }

    /// Returns where it ends.
    fn legend(&mut self, top: usize) -> usize {
        const MOST_GROUPS: usize = 40;
        const SWATCH: usize = 18;
        const RAMP_STEP: usize = 4;
        let mut entries = Vec::new();
        if let Some(Legend { keys, remarks, coloring, .. }) = self.sheet.legend(self.view) {
            for key in keys {
                let steps = if key.is_ramp() { 2 * usize::from(SHADES) } else { 1 };
                let inks = (0..steps).map(|at| coloring.ink(key.tone(at, steps))).collect();
                entries.push((key.zero(steps), key.before, inks, key.after));
            }
            entries.extend(
                remarks.into_iter().map(|remark| (None, remark, Vec::new(), String::new())),
            );
        }
        let swatch = |ink: Ink, name: String| (None, String::new(), vec![ink], name);
        if self.sheet.draws_own() {
            entries.push(swatch(palette::RED_MARK, "moved from the shared order".into()));
        }
        for band in self.sheet.bands {
            let title = band.attribute.as_ref().map(|name| clipped(name, LONGEST_LABEL) + ":");
            entries.extend(title.map(|title| (None, title, Vec::new(), String::new())));
            let names =
                shortened(band.names.iter().take(MOST_GROUPS).map(String::as_str), LONGEST_LABEL);
            entries.extend(band.inks.iter().zip(names).map(|(&ink, name)| swatch(ink, name)));
        }
        let with_gap =
            |text: &str| if text.is_empty() { 0 } else { text_width(text.width(), LINE) + 8 };
        let mut x = MARGIN;
        let mut y = top;
        let mut bottom = top - LINE.min(top);
        for (zero, before, inks, after) in entries {
            let step = if inks.len() == 1 { SWATCH } else { RAMP_STEP };
            let width = with_gap(&before) + step * inks.len() + with_gap(&after);
            if x > MARGIN && x + width + MARGIN > self.drawing.width {
                (x, y) = (MARGIN, y + LINE + 6);
            }
            let start = x + with_gap(&before);
            let end = start + step * inks.len();
            for (at, &ink) in inks.iter().enumerate() {
                self.fill((start + step * at, y + 3), (step, SWATCH), ink);
            }
            if let Some(at) = zero {
                let left = start + step * at + step / 2 - text_width(1, LINE) / 2;
                self.text(
                    (left, y + LINE / 2),
                    LINE,
                    "0".into(),
                    Flow::From,
                    inks[at].contrasting(),
                );
            }
            for (x, text) in
                [(x, before), (end + 8, after)].into_iter().filter(|text| !text.1.is_empty())
            {
                self.text((x, y + LINE / 2), LINE, text, Flow::From, TEXT);
            }
            x += width + 28;
            bottom = y + LINE;
        }
        bottom
    }
}
