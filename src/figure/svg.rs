//! A drawing as SVG.

use std::collections::BTreeMap;

use quick_xml::escape::escape;

use super::drawing::{Drawing, Flow, Shape, Text};
use super::palette::Ink;
use super::raster::Raster;
use super::tone::Tone;

pub fn encode(drawing: &Drawing) -> String {
    let Drawing { width, height, shapes } = drawing;
    let shapes = shapes.iter().map(|shape| match *shape {
        Shape::Box { x, y, width, height, ink } => {
            format!(
                "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" fill=\"{}\"/>\n",
                hex(ink)
            )
        }
        Shape::Matrix { x, y, ref raster } => matrix(x, y, raster),
        Shape::Text(ref text) => line(text),
    });
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"Helvetica, Arial, sans-serif\" shape-rendering=\"crispEdges\">\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n{}</svg>\n",
        shapes.collect::<String>()
    )
}

fn hex(Ink { rgb: [red, green, blue], .. }: Ink) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// One path per tone, of one rectangle per run of cells.
fn matrix(x: usize, y: usize, raster: &Raster) -> String {
    let mut paths =
        BTreeMap::from([(Tone::Empty, format!("M0 0h{0}v{1}h-{0}z", raster.columns, raster.rows))]);
    for (row, tones) in raster.tone_rows().enumerate() {
        let mut column = 0;
        for run in tones.chunk_by(|a, b| a == b) {
            if run[0] != Tone::Empty {
                *paths.entry(run[0]).or_default() +=
                    &format!("M{column} {row}h{0}v1h-{0}z", run.len());
            }
            column += run.len();
        }
    }
    let paths = paths.into_iter().map(|(tone, path)| {
        format!("<path fill=\"{}\" d=\"{path}\"/>\n", hex(raster.coloring.ink(tone)))
    });
    let zoom = match raster.zoom {
        [height, width] if height == width => width.to_string(),
        [height, width] => format!("{width} {height}"),
    };
    format!(
        "<g transform=\"translate({x} {y}) scale({zoom})\">\n{}</g>\n",
        paths.collect::<String>()
    )
}

fn line(&Text { x, y, height, ref content, flow, ink }: &Text) -> String {
    let placing = match flow {
        Flow::From => String::new(),
        Flow::UpTo => " text-anchor=\"end\"".into(),
        Flow::Upwards => format!(" transform=\"rotate(-90 {x} {y})\""),
    };
    // Editors disagree about `dominant-baseline`, so the baseline is put there by hand.
    let size = 0.8 * height as f64;
    let baseline = y as f64 + 0.28 * height as f64;
    format!(
        "<text x=\"{x}\" y=\"{baseline:.1}\" font-size=\"{size:.1}\" fill=\"{}\"{placing}>{}</text>\n",
        hex(ink),
        escape(content)
    )
}
