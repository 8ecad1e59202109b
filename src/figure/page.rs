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

use super::drawing::{ADVANCE, Drawing, Flow, Shape, Text};
use super::extent::Extent;
use super::legend::Legend;
use super::names::shortened;
use super::palette::{self, FAINT_TEXT, Ink, TEXT};
use super::raster::Raster;
use super::scale::{Scale, Viewport};
use super::sheet::Sheet;
use super::text::clipped;
use super::tone::SHADES;
use crate::collection::Collection;
use crate::scene::placing::Placing;

const PAGE_WIDTH: usize = 2000;
const MOST_PIXELS: usize = 60_000_000;
const MARGIN: usize = 32;
const LINE: usize = 24;
/// Labels need cells at least this high.
const LEGIBLE: usize = 10;
const LONGEST_LABEL: usize = 28;
/// The width of the marks of rows that moved.
const MARK: usize = 6;

fn text_width(characters: usize, height: usize) -> usize {
    (characters as f64 * ADVANCE * height as f64).ceil() as usize
}

/// The groups' stretches of pixels along the rows, and along the columns.
type Bands = [Vec<(Range<usize>, Ink)>; 2];

struct Page<'a> {
    sheet: &'a Sheet<'a>,
    extent: Extent,
    view: Viewport,
    /// The thickness of the groups' bands, with their gap; 0 without groups.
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
    let band =
        if collection.group_names().is_empty() { 0 } else { (high.max(wide) / 40).clamp(4, 14) };
    let cell = if has_captions { wide.max(200) } else { wide };
    let (gap, caption) = if has_captions { (28, LINE + 8) } else { (4, 0) };
    let gap = if sheet.draws_own() { gap.max(2 * MARK + 4) } else { gap };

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
    let mut bands = Bands::default();
    for (at, (raster, &graph)) in rasters.into_iter().zip(sheet.graphs).enumerate() {
        let (x, y) = (left + at % per_row * across, top + at / per_row * down);
        page.drawing.shapes.push(Shape::Matrix { x, y, raster });
        let placing = sheet.panels.placing(graph);
        let vertices = [0, 1].map(|axis| &placing.orders()[axis].indices()[extent.positions(axis)]);
        if band > 0 && (at == 0 || sheet.draws_own()) {
            bands = [0, 1].map(|axis| group_runs(collection, vertices[axis], view.scales[axis]));
        }
        page.bands(&bands, x, y);
        page.outlines(placing, x, y);
        page.moved_marks(placing, x, y);
        let sides = if placing.is_own() {
            [true, names_columns]
        } else {
            [at % per_row == 0, at < per_row]
        };
        page.labels(vertices, (x, y), sides);
        if has_captions {
            let below_marks = if placing.is_own() && extent.is_two_mode() { MARK } else { 0 };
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

    fn bands(&mut self, [rows, columns]: &Bands, x: usize, y: usize) {
        let Some(thickness) = self.band.checked_sub(2) else { return };
        for &(ref pixels, ink) in rows {
            self.fill((x - self.band, y + pixels.start), (thickness, pixels.len()), ink);
        }
        for &(ref pixels, ink) in columns {
            self.fill((x + pixels.start, y - self.band), (pixels.len(), thickness), ink);
        }
    }

    /// Round each block. With split axes a block is some rows, and in a table some rows or columns.
    fn outlines(&mut self, placing: Placing, x: usize, y: usize) {
        let [high, wide] = self.view.size();
        let blocks = placing.blocks();
        let is_square = !placing.has_split_axes() && !self.extent.is_two_mode();
        for block in self.extent.runs_on(0, &blocks) {
            let rows = self.pixels_of(0, block);
            self.outline((x, y), if is_square { rows.clone() } else { 0..wide }, rows);
        }
        if self.extent.is_two_mode() {
            for block in self.extent.runs_on(1, &blocks) {
                self.outline((x, y), self.pixels_of(1, block), 0..high);
            }
        }
    }

    fn pixels_of(&self, axis: usize, cells: Range<usize>) -> Range<usize> {
        self.view.scales[axis].length(cells.start)..self.view.scales[axis].length(cells.end)
    }

    /// Each line lies outside these pixels, or across the border where it has room to.
    fn outline(&mut self, (x, y): (usize, usize), columns: Range<usize>, rows: Range<usize>) {
        let thickness = if self.view.scales.iter().all(|scale| scale.reaches(6)) { 2 } else { 1 };
        let (left, top) = (x + columns.start - 1, y + rows.start - 1);
        let (width, height) = (columns.len() + 2, rows.len() + 2);
        for y in [top, top + height - thickness] {
            self.fill((left, y), (width, thickness), palette::OUTLINE);
        }
        for x in [left, left + width - thickness] {
            self.fill((x, top), (thickness, height), palette::OUTLINE);
        }
    }

    /// Beside the right edge, and for the columns of a table below it.
    fn moved_marks(&mut self, placing: Placing, x: usize, y: usize) {
        let [high, wide] = self.view.size();
        let moved = placing.moved();
        for axis in 0..1 + usize::from(self.extent.is_two_mode()) {
            let scale = self.view.scales[axis];
            for run in self.extent.runs_on(axis, &moved) {
                let start = scale.pixels_of(run.start).start;
                let length = scale.pixels_of(run.end - 1).end - start;
                if axis == 0 {
                    self.fill((x + wide + 2, y + start), (MARK, length), palette::OUTLINE);
                } else {
                    self.fill((x + start, y + high + 2), (length, MARK), palette::OUTLINE);
                }
            }
        }
    }

    /// Returns where it ends.
    fn legend(&mut self, top: usize) -> usize {
        const MOST_GROUPS: usize = 40;
        const SWATCH: usize = 18;
        const RAMP_STEP: usize = 4;
        let mut entries = Vec::new();
        if let Some(Legend { keys, remarks, .. }) = self.sheet.legend(self.view) {
            for key in keys {
                let steps = if key.is_ramp() { 2 * usize::from(SHADES) } else { 1 };
                let inks = (0..steps).map(|at| palette::of_tone(key.tone(at, steps))).collect();
                entries.push((key.before, inks, key.after));
            }
            entries.extend(remarks.into_iter().map(|remark| (remark, Vec::new(), String::new())));
        }
        if self.sheet.draws_own() {
            entries.push((
                String::new(),
                vec![palette::OUTLINE],
                "moved from the shared order".into(),
            ));
        }
        let groups =
            self.sheet.panels.collection.group_names().iter().take(MOST_GROUPS).enumerate();
        for (group, name) in groups {
            entries.push((
                String::new(),
                vec![palette::of_group(self.sheet.panels.collection, group)],
                clipped(name, LONGEST_LABEL),
            ));
        }
        let with_gap =
            |text: &str| if text.is_empty() { 0 } else { text_width(text.width(), LINE) + 8 };
        let mut x = MARGIN;
        let mut y = top;
        let mut bottom = top - LINE.min(top);
        for (before, inks, after) in entries {
            let step = if inks.len() == 1 { SWATCH } else { RAMP_STEP };
            let width = with_gap(&before) + step * inks.len() + with_gap(&after);
            if x > MARGIN && x + width + MARGIN > self.drawing.width {
                (x, y) = (MARGIN, y + LINE + 6);
            }
            let start = x + with_gap(&before);
            let end = start + step * inks.len();
            for (at, ink) in inks.into_iter().enumerate() {
                self.fill((start + step * at, y + 3), (step, SWATCH), ink);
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

/// The stretches of pixels along `vertices` that one group has most of.
fn group_runs(
    collection: &Collection,
    vertices: &[usize],
    scale: Scale,
) -> Vec<(Range<usize>, Ink)> {
    let group = |pixel: usize| {
        palette::commonest_group(
            collection,
            &vertices[scale.cells_under(pixel..pixel + 1, vertices.len())],
        )
    };
    let groups: Vec<_> = (0..scale.length(vertices.len())).map(group).collect();
    let mut runs = Vec::new();
    let mut start = 0;
    for run in groups.chunk_by(|a, b| a == b) {
        runs.extend(
            run[0].map(|group| (start..start + run.len(), palette::of_group(collection, group))),
        );
        start += run.len();
    }
    runs
}
