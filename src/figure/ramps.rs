//! Runs of colours from one end of a scale to the other.
//!
//! They change evenly in lightness, so their order is clear to every eye and in grey print. Among a
//! terminal's 256 colours, the nearest to each shade would wander from hue to hue, which looks like
//! structure. So there each ramp has a few steps that are picked to keep its hue.

use std::sync::LazyLock;

use super::palette::Ink;
use super::tone::SHADES;

pub type Ramp = LazyLock<[Ink; SHADES as usize]>;

pub static BLUES: Ramp =
    LazyLock::new(|| of_one_hue([235.0, 262.0], 0.125, &[254, 153, 75, 33, 26, 19, 17]));
pub static REDS: Ramp =
    LazyLock::new(|| of_one_hue([38.0, 20.0], 0.155, &[254, 224, 210, 203, 160, 88, 52]));
pub static ORANGES: Ramp =
    LazyLock::new(|| of_one_hue([75.0, 40.0], 0.13, &[254, 223, 215, 208, 166, 130, 52]));
pub static GREENS: Ramp =
    LazyLock::new(|| of_one_hue([135.0, 155.0], 0.125, &[254, 151, 114, 71, 28, 22, 234]));
pub static PURPLES: Ramp =
    LazyLock::new(|| of_one_hue([325.0, 315.0], 0.11, &[254, 183, 177, 134, 91, 54, 53]));
pub static GREYS: Ramp = LazyLock::new(|| {
    of_one_hue([0.0; 2], 0.0, &[254, 252, 250, 248, 246, 244, 242, 241, 239, 238, 236, 235])
});
pub static VIRIDIS: Ramp =
    LazyLock::new(|| of_gradient(colorous::VIRIDIS, &[53, 60, 30, 36, 77, 148, 226]));
pub static MAGMA: Ramp =
    LazyLock::new(|| of_gradient(colorous::MAGMA, &[16, 53, 90, 161, 203, 215, 229]));

/// From pale to dark. `hues` are the first and the last, in degrees.
fn of_one_hue(hues: [f64; 2], most_chroma: f64, indices: &[u8]) -> [Ink; SHADES as usize] {
    /// In Oklab, of the first and of the last shade.
    const LIGHTNESS: [f64; 2] = [0.94, 0.27];
    sampled(indices, |share| {
        let between = |[first, last]: [f64; 2]| first + share * (last - first);
        // Nearly grey at the pale end, and fullest past the middle, where sRGB has the room.
        let chroma = most_chroma * between([0.12, 2.45]).sin();
        from_oklch(between(LIGHTNESS), chroma, between(hues).to_radians())
    })
}

fn of_gradient(gradient: colorous::Gradient, indices: &[u8]) -> [Ink; SHADES as usize] {
    sampled(indices, |share| gradient.eval_continuous(share).into_array())
}

fn sampled(indices: &[u8], rgb_at: impl Fn(f64) -> [u8; 3]) -> [Ink; SHADES as usize] {
    std::array::from_fn(|at| Ink {
        index: indices[at * indices.len() / usize::from(SHADES)],
        rgb: rgb_at(at as f64 / f64::from(SHADES - 1)),
    })
}

/// The matrices are those of Björn Ottosson's definition of Oklab.
fn from_oklch(lightness: f64, chroma: f64, hue: f64) -> [u8; 3] {
    const TO_CONES: [[f64; 2]; 3] =
        [[0.396_337_8, 0.215_803_8], [-0.105_561_3, -0.063_854_2], [-0.089_484_2, -1.291_485_5]];
    const TO_LINEAR: [[f64; 3]; 3] = [
        [4.076_741_7, -3.307_711_6, 0.230_969_9],
        [-1.268_438, 2.609_757_4, -0.341_319_4],
        [-0.004_196_1, -0.703_418_6, 1.707_614_7],
    ];
    let cones =
        TO_CONES.map(|[a, b]| (lightness + chroma * (a * hue.cos() + b * hue.sin())).powi(3));
    TO_LINEAR.map(|row| {
        let linear: f64 = row.iter().zip(cones).map(|(factor, cone)| factor * cone).sum();
        let encoded = if linear < 0.003_130_8 {
            12.92 * linear
        } else {
            1.055 * linear.powf(1.0 / 2.4) - 0.055
        };
        (255.0 * encoded).round() as u8
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::palette::xterm;

    /// CIE's L*, which is independent of how the ramps are made.
    fn lightness(rgb: [u8; 3]) -> f64 {
        let linear = rgb.map(|value| ((f64::from(value) / 255.0 + 0.055) / 1.055).powf(2.4));
        116.0 * (0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]).cbrt() - 16.0
    }

    #[test]
    fn ramps_of_one_hue_darken_evenly() {
        for ramp in [&BLUES, &REDS, &ORANGES, &GREENS, &PURPLES, &GREYS] {
            for pair in ramp.windows(2) {
                let step = lightness(pair[0].rgb) - lightness(pair[1].rgb);
                assert!((1.2..2.2).contains(&step), "{pair:?}: {step}");
                let [first, second] = [0, 1].map(|at| lightness(xterm(pair[at].index)));
                assert!(first >= second, "{pair:?}");
            }
        }
    }

    #[test]
    fn in_256_colours_viridis_and_magma_brighten_and_blue_and_red_keep_their_hue() {
        for ramp in [&VIRIDIS, &MAGMA] {
            assert!(ramp.iter().map(|ink| lightness(xterm(ink.index))).is_sorted());
        }
        // The first step is the grey of a weight near zero.
        for [red, green, blue] in BLUES[7..].iter().map(|ink| xterm(ink.index)) {
            assert!(red <= green && green + 40 <= blue, "{red} {green} {blue}");
        }
        for [red, green, blue] in REDS[7..].iter().map(|ink| xterm(ink.index)) {
            assert!(red > green && green == blue, "{red} {green} {blue}");
        }
    }
}
