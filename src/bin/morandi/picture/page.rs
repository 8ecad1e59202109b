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

use rayon::prelude::*;
use unicode_width::UnicodeWidthStr;

use super::drawing::{ADVANCE, Drawing, Flow, Shape, Text};
use super::palette::{self, FAINT_TEXT, Ink, TEXT};
use super::raster::{Raster, SHADES, Scale, Tone};
use super::shading::Shading;
use super::sheet::Sheet;
use super::text::{clipped, compact};

const PAGE_WIDTH: usize = 2000;
const MOST_PIXELS: usize = 60_000_000;
const MARGIN: usize = 32;
const LINE: usize = 24;
/// Labels need cells at least this high.
const LEGIBLE: usize = 10;
const LONGEST_LABEL: usize = 28;

fn text_width(characters: usize, height: usize) -> usize {
    (characters as f64 * ADVANCE * height as f64).ceil() as usize
}

struct Page<'a> {
    sheet: &'a Sheet<'a>,
    scale: Scale,
    /// The thickness of the groups' bands, with their gap; 0 without groups.
    band: usize,
    drawing: Drawing,
}

pub fn lay_out(sheet: &Sheet) -> Drawing {
    let (collection, count) = (sheet.collection, sheet.graphs.len());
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
    let scale = Scale::fitting(n, room.min(32 * n));
    let side = scale.pixels(n);
    let has_captions = room >= 120;
    let band = if collection.group_names().is_empty() { 0 } else { (side / 40).clamp(4, 14) };
    let cell = if has_captions { side.max(200) } else { side };
    let (gap, caption) = if has_captions { (28, LINE + 8) } else { (4, 0) };

    let label_height = scale.zoom.min(LINE);
    let longest =
        (0..n).map(|vertex| collection.label(vertex).width()).max().unwrap_or(0).min(LONGEST_LABEL);
    let gutter = if scale.zoom >= LEGIBLE { text_width(longest, label_height) + 8 } else { 0 };
    let (left, top) = (MARGIN + gutter + band, MARGIN + 2 * LINE + gutter + band);
    let (across, down) = (cell + gap + band, side + caption + gap + band);
    let title = clipped(&sheet.title(), 160);
    let width = (left + per_row * across - gap - band + MARGIN)
        .max(2 * MARGIN + text_width(title.width().max(60), LINE));
    let mut page = Page { sheet, scale, band, drawing: Drawing { width, ..Drawing::default() } };
    page.text((MARGIN, MARGIN + LINE / 2), LINE, title, Flow::From, TEXT);

    let shading = Shading::new(collection.graphs());
    let rasters: Vec<Raster> =
        sheet.graphs.par_iter().map(|&graph| sheet.raster(graph, shading, scale)).collect();
    for (at, (raster, &graph)) in rasters.into_iter().zip(sheet.graphs).enumerate() {
        let (x, y) = (left + at % per_row * across, top + at / per_row * down);
        page.drawing.shapes.push(Shape::Matrix { x, y, raster });
        page.bands(x, y);
        if gutter > 0 {
            page.labels((x, y), label_height, at % per_row == 0, at < per_row);
        }
        if has_captions {
            page.caption(graph, (x, y + side + 6 + LINE / 2), cell);
        }
    }
    let bottom = page.legend(top + count.div_ceil(per_row) * down - band, shading);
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
        let score = format!("I = {:.3}", self.sheet.quality.morans_i.per_graph[graph]);
        let room = (width as f64 / (ADVANCE * height as f64)) as usize - score.len() - 1;
        self.text(
            (x, y),
            height,
            clipped(&self.sheet.collection.graph_names()[graph], room),
            Flow::From,
            TEXT,
        );
        self.text((x + width, y), height, score, Flow::UpTo, FAINT_TEXT);
    }

    fn labels(&mut self, (x, y): (usize, usize), height: usize, on_left: bool, on_top: bool) {
        let Sheet { collection, ordering, .. } = *self.sheet;
        for (at, (&u, &v)) in
            ordering.rows().indices().iter().zip(ordering.columns().indices()).enumerate()
        {
            let (middle, away) = (at * self.scale.zoom + self.scale.zoom / 2, self.band + 6);
            if on_left {
                self.text(
                    (x - away, y + middle),
                    height,
                    clipped(collection.label(u), LONGEST_LABEL),
                    Flow::UpTo,
                    TEXT,
                );
            }
            if on_top {
                self.text(
                    (x + middle, y - away),
                    height,
                    clipped(collection.label(v), LONGEST_LABEL),
                    Flow::Upwards,
                    TEXT,
                );
            }
        }
    }

    fn bands(&mut self, x: usize, y: usize) {
        if self.band == 0 {
            return;
        }
        let (Sheet { collection, ordering, .. }, thickness) = (*self.sheet, self.band - 2);
        for (order, is_vertical) in [(ordering.rows(), true), (ordering.columns(), false)] {
            let groups: Vec<_> = order
                .indices()
                .chunks(self.scale.shrink)
                .map(|vertices| palette::commonest_group(collection, vertices))
                .collect();
            let mut start = 0;
            for run in groups.chunk_by(|a, b| a == b) {
                let length = run.len() * self.scale.zoom;
                self.drawing.shapes.extend(run[0].map(palette::of_group).map(
                    |ink| match is_vertical {
                        true => Shape::Box {
                            x: x - self.band,
                            y: y + start,
                            width: thickness,
                            height: length,
                            ink,
                        },
                        false => Shape::Box {
                            x: x + start,
                            y: y - self.band,
                            width: length,
                            height: thickness,
                            ink,
                        },
                    },
                ));
                start += length;
            }
        }
    }

    /// Returns where it ends.
    fn legend(&mut self, top: usize, shading: Shading) -> usize {
        const MOST_GROUPS: usize = 40;
        let ramp = |tone: fn(u8) -> Tone| {
            (1..=SHADES).map(|shade| palette::of_tone(tone(shade))).collect::<Vec<_>>()
        };
        let scale = if shading.knee.is_some() { ", on a log scale" } else { "" };
        let mut entries = Vec::new();
        if shading.is_weighted {
            entries.push((
                ramp(Tone::Positive),
                format!("weight up to {} or more{scale}", compact(shading.top)),
            ));
        }
        if shading.is_signed {
            entries
                .push((ramp(Tone::Negative), format!("down to {} or less", compact(-shading.top))));
        }
        if self.scale.shrink > 1 {
            entries.push((
                ramp(Tone::Positive),
                format!("density of {0}×{0} cells", self.scale.shrink),
            ));
        }
        let groups = self.sheet.collection.group_names().iter().take(MOST_GROUPS).enumerate();
        entries.extend(
            groups.map(|(group, name)| {
                (vec![palette::of_group(group)], clipped(name, LONGEST_LABEL))
            }),
        );
        let (mut x, mut y, mut bottom) = (MARGIN, top, top - LINE.min(top));
        for (inks, name) in entries {
            let width = 18 * inks.len() + 8 + text_width(name.width(), LINE);
            if x > MARGIN && x + width + MARGIN > self.drawing.width {
                (x, y) = (MARGIN, y + LINE + 6);
            }
            let boxes = inks.iter().enumerate().map(|(at, &ink)| Shape::Box {
                x: x + 18 * at,
                y: y + 3,
                width: 18,
                height: 18,
                ink,
            });
            self.drawing.shapes.extend(boxes);
            self.text((x + 18 * inks.len() + 8, y + LINE / 2), LINE, name, Flow::From, TEXT);
            (x, bottom) = (x + width + 28, y + LINE);
        }
        bottom
    }
}
