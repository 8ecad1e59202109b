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
use super::legend::Legend;
use super::names::shortened;
use super::palette::{self, FAINT_TEXT, Ink, TEXT};
use super::raster::Raster;
use super::scale::Scale;
use super::sheet::Sheet;
use super::text::clipped;
use super::tone::SHADES;
use crate::collection::{Collection, Permutation};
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
    scale: Scale,
    /// The thickness of the groups' bands, with their gap; 0 without groups.
    band: usize,
    /// By vertex; empty if the cells are too small for them.
    names: Vec<String>,
    drawing: Drawing,
}

pub fn lay_out(sheet: &Sheet) -> Drawing {
    let collection = sheet.panels.collection;
    let count = sheet.graphs.len();
    let n = collection.vertex_count();
    let per_row = sheet
        .per_row
        .unwrap_or(if count <= 4 { count } else { (1.5 * count as f64).sqrt().ceil() as usize })
        .min(count);
    let per_row =
        if sheet.per_row.is_some() { per_row } else { count.div_ceil(count.div_ceil(per_row)) };
    // One pixel per cell is worth a larger page.
    let room = (PAGE_WIDTH / per_row)
        .clamp(240, 1600)
        .max(n.min(3 * PAGE_WIDTH / per_row))
        .min((MOST_PIXELS / count).isqrt());
    // A page can shrink round its matrices, so whole factors waste nothing here.
    let scale =
        if n <= room { Scale::whole_within(n, room.min(32 * n)) } else { Scale::fitting(n, room) };
    let side = scale.length(n);
    let has_captions = room >= 120;
    let band = if collection.group_names().is_empty() { 0 } else { (side / 40).clamp(4, 14) };
    let cell = if has_captions { side.max(200) } else { side };
    let (gap, caption) = if has_captions { (28, LINE + 8) } else { (4, 0) };

    let label_height = scale.length(1).min(LINE);
    let labels = (0..n).filter(|_| scale.reaches(LEGIBLE)).map(|vertex| collection.label(vertex));
    let names = shortened(labels, LONGEST_LABEL);
    let longest = names.iter().map(|name| name.width()).max().unwrap_or(0);
    let gutter = if scale.reaches(LEGIBLE) { text_width(longest, label_height) + 8 } else { 0 };
    // Under own orders, each matrix needs the names of its rows, which serve its columns too.
    let (own_gutter, top_gutter) = if sheet.draws_own() { (gutter, 0) } else { (0, gutter) };
    let gap = if sheet.draws_own() { gap.max(2 * MARK + 4) } else { gap };
    let (left, top) = (MARGIN + gutter + band, MARGIN + 2 * LINE + top_gutter + band);
    let across = cell + gap + band + own_gutter;
    let down = side + caption + gap + band;
    let title = clipped(&sheet.title(), 160);
    let width = (left + per_row * across - gap - band - own_gutter + MARGIN)
        .max(2 * MARGIN + text_width(title.width().max(60), LINE));
    let mut page =
        Page { sheet, scale, band, names, drawing: Drawing { width, ..Drawing::default() } };
    page.text((MARGIN, MARGIN + LINE / 2), LINE, title, Flow::From, TEXT);

    let rasters: Vec<Raster> =
        sheet.graphs.par_iter().map(|&graph| sheet.raster(graph, scale)).collect();
    let mut bands = Bands::default();
    for (at, (raster, &graph)) in rasters.into_iter().zip(sheet.graphs).enumerate() {
        let (x, y) = (left + at % per_row * across, top + at / per_row * down);
        page.drawing.shapes.push(Shape::Matrix { x, y, raster });
        let placing = sheet.panels.placing(graph);
        if band > 0 && (at == 0 || sheet.draws_own()) {
            bands = placing.orders().map(|order| group_runs(collection, order, scale));
        }
        page.bands(&bands, x, y);
        page.outlines(placing, x, y, side);
        page.moved_marks(placing, x + side, y);
        if gutter > 0 {
            let sides =
                if placing.is_own() { [true, false] } else { [at % per_row == 0, at < per_row] };
            page.labels(placing, (x, y), label_height, sides);
        }
        if has_captions {
            page.caption(graph, (x, y + side + 6 + LINE / 2), cell);
        }
    }
    let bottom = page.legend(top + count.div_ceil(per_row) * down - band);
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

    fn labels(
        &mut self,
        placing: Placing,
        (x, y): (usize, usize),
        height: usize,
        [on_left, on_top]: [bool; 2],
    ) {
        let [rows, columns] = placing.orders();
        for (at, (&u, &v)) in rows.indices().iter().zip(columns.indices()).enumerate() {
            let middle = self.scale.middle_of(at);
            let away = self.band + 6;
            if on_left {
                self.text((x - away, y + middle), height, self.names[u].clone(), Flow::UpTo, TEXT);
            }
            if on_top {
                self.text(
                    (x + middle, y - away),
                    height,
                    self.names[v].clone(),
                    Flow::Upwards,
                    TEXT,
                );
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

    /// Round each block, or with split axes round each block of rows.
    fn outlines(&mut self, placing: Placing, x: usize, y: usize, side: usize) {
        let thickness = if self.scale.reaches(6) { 2 } else { 1 };
        for block in placing.blocks() {
            let rows = self.scale.length(block.start)..self.scale.length(block.end);
            let columns = if placing.has_split_axes() { 0..side } else { rows.clone() };
            // Each line lies outside its block, or across the border where it has room to.
            let (left, top) = (x + columns.start - 1, y + rows.start - 1);
            let (width, height) = (columns.len() + 2, rows.len() + 2);
            for y in [top, top + height - thickness] {
                self.fill((left, y), (width, thickness), palette::OUTLINE);
            }
            for x in [left, left + width - thickness] {
                self.fill((x, top), (thickness, height), palette::OUTLINE);
            }
        }
    }

    /// Beside the right edge, at `x`.
    fn moved_marks(&mut self, placing: Placing, x: usize, y: usize) {
        for run in placing.moved() {
            let top = self.scale.pixels_of(run.start).start;
            let bottom = self.scale.pixels_of(run.end - 1).end;
            self.fill((x + 2, y + top), (MARK, bottom - top), palette::OUTLINE);
        }
    }

    /// Returns where it ends.
    fn legend(&mut self, top: usize) -> usize {
        const MOST_GROUPS: usize = 40;
        const SWATCH: usize = 18;
        const RAMP_STEP: usize = 4;
        let mut entries = Vec::new();
        if let Some(Legend { keys, remarks, .. }) = self.sheet.legend(self.scale) {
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
                vec![palette::of_group(group)],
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

/// The stretches of pixels along `order` that one group has most of.
fn group_runs(
    collection: &Collection,
    order: &Permutation,
    scale: Scale,
) -> Vec<(Range<usize>, Ink)> {
    let vertices = order.indices();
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
        runs.extend(run[0].map(|group| (start..start + run.len(), palette::of_group(group))));
        start += run.len();
    }
    runs
}
