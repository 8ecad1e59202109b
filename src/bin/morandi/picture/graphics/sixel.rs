//! DEC's sixel images: bands of six rows, each painted once per colour, with runs counted.

use std::fmt::Write;

use super::image::Indexed;

pub(super) fn encode(image: &Indexed) -> String {
    let Indexed { width, ref pixels, ref palette } = *image;
    // Clear rows at the bottom could make a band that reaches into the next line of text.
    let height = pixels.iter().rposition(|&colour| colour != 0).map_or(1, |at| at / width + 1);
    // The second parameter leaves unpainted pixels as they are, and 1;1 makes pixels square.
    let mut out = format!("\x1bP0;1;0q\"1;1;{width};{height}");
    // Colour 0 is never used, but without it tmux makes up a definition that xterm rejects.
    for (colour, rgb) in palette.iter().enumerate() {
        let [red, green, blue] = rgb.map(|value| (100 * usize::from(value) + 127) / 255);
        let _ = write!(out, "#{colour};2;{red};{green};{blue}");
    }
    let mut sixels = vec![0u8; palette.len() * width];
    for (number, band) in pixels[..height * width].chunks(6 * width).enumerate() {
        if number > 0 {
            out.push('-');
        }
        sixels.fill(0);
        for (row, line) in band.chunks(width).enumerate() {
            for (x, &colour) in line.iter().enumerate() {
                sixels[usize::from(colour) * width + x] |= 1 << row;
            }
        }
        for (colour, line) in sixels.chunks(width).enumerate().skip(1) {
            if let Some(last) = line.iter().rposition(|&sixel| sixel != 0) {
                let _ = write!(out, "#{colour}");
                write_runs(&line[..=last], &mut out);
                out.push('$');
            }
        }
    }
    out + "\x1b\\"
}

fn write_runs(sixels: &[u8], out: &mut String) {
    for run in sixels.chunk_by(|a, b| a == b) {
        let symbol = char::from(b'?' + run[0]);
        if run.len() > 3 {
            let _ = write!(out, "!{}{symbol}", run.len());
        } else {
            out.extend(std::iter::repeat_n(symbol, run.len()));
        }
    }
}
