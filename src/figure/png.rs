//! A drawing as PNG, with a built-in font.

use noto_sans_mono_bitmap::{FontWeight, RasterHeight, get_raster};

use super::drawing::{ADVANCE, Drawing, Flow, Shape, Text};
use super::palette::{self, Ink};

struct Canvas {
    width: usize,
    pixels: Vec<[u8; 3]>,
}

pub fn encode(drawing: &Drawing) -> Result<Vec<u8>, png::EncodingError> {
    let mut canvas = Canvas {
        width: drawing.width,
        pixels: vec![palette::WHITE.rgb; drawing.width * drawing.height],
    };
    for shape in &drawing.shapes {
        match *shape {
            Shape::Box { x, y, width, height, ink } => canvas.fill((x, y), (width, height), ink),
            Shape::Matrix { x, y, ref raster } => {
                let [height, width] = raster.zoom;
                for (row, tones) in raster.tone_rows().enumerate() {
                    for (column, &tone) in tones.iter().enumerate() {
                        let corner = (x + column * width, y + row * height);
                        canvas.fill(corner, (width, height), raster.coloring.ink(tone));
                    }
                }
            }
            Shape::Text(ref text) => canvas.write(text),
        }
    }
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, drawing.width as u32, drawing.height as u32);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(canvas.pixels.as_flattened())?;
    writer.finish()?;
    Ok(bytes)
}

impl Canvas {
    fn fill(&mut self, (x, y): (usize, usize), (width, height): (usize, usize), ink: Ink) {
        for row in self.pixels.chunks_mut(self.width).skip(y).take(height) {
            row.iter_mut().skip(x).take(width).for_each(|pixel| *pixel = ink.rgb);
        }
    }

    fn write(&mut self, text: &Text) {
        const SAMPLES: usize = 3;
        // The font has no ellipsis.
        let glyph = |c| {
            get_raster(if c == '…' { '~' } else { c }, FontWeight::Regular, RasterHeight::Size24)
        };
        let glyphs: Vec<_> =
            text.content.chars().filter_map(|c| glyph(c).or_else(|| glyph('?'))).collect();
        let advance = ADVANCE * text.height as f64;
        let length = (advance * glyphs.len() as f64).ceil() as usize;
        // The font has one size, so other sizes average a few samples of it.
        let coverage = |along: f64, down: f64| {
            let glyph = glyphs.get((along / advance) as usize)?;
            let x = ((along / advance).fract() * glyph.width() as f64) as usize;
            let y = (down / text.height as f64 * glyph.height() as f64) as usize;
            Some(f64::from(glyph.pixel(x, y)?) / 255.0)
        };
        for (along, down) in
            (0..length).flat_map(|along| (0..text.height).map(move |down| (along, down)))
        {
            let within =
                |pixel: usize, sample: usize| pixel as f64 + (sample as f64 + 0.5) / SAMPLES as f64;
            let samples = (0..SAMPLES * SAMPLES)
                .filter_map(|at| coverage(within(along, at % SAMPLES), within(down, at / SAMPLES)));
            let alpha = samples.sum::<f64>() / (SAMPLES * SAMPLES) as f64;
            let (x, y) = match text.flow {
                Flow::From => (text.x + along, (text.y + down).wrapping_sub(text.height / 2)),
                Flow::UpTo => (
                    (text.x + along).wrapping_sub(length),
                    (text.y + down).wrapping_sub(text.height / 2),
                ),
                Flow::Upwards => {
                    ((text.x + down).wrapping_sub(text.height / 2), text.y.wrapping_sub(along))
                }
            };
            if let Some(pixel) =
                self.pixels.chunks_mut(self.width).nth(y).and_then(|row| row.get_mut(x))
            {
                *pixel = std::array::from_fn(|at| {
                    (f64::from(pixel[at]) * (1.0 - alpha) + f64::from(text.ink.rgb[at]) * alpha)
                        as u8
                });
            }
        }
    }
}
