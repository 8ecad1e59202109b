use std::collections::BTreeSet;

use base64::prelude::{BASE64_STANDARD, Engine};
use morandi::internal::raster::{Meaning, Raster};
use morandi::internal::tone::{SHADES, Tone};

use super::*;

fn noise() -> Raster {
    Raster::from_fn([97, 85], Meaning::Weights, |x, y| {
        let mut random = fastrand::Rng::with_seed((100 * y + x / 5) as u64);
        let shade = random.u8(1..=SHADES);
        [Tone::Empty, Tone::Positive(shade), Tone::Negative(shade)][random.usize(..3)]
    })
}

/// The width, and the pixels as other people's decoders see them.
fn decoded(protocol: Protocol, text: &str) -> (usize, Vec<u8>) {
    if protocol == Protocol::Sixel {
        let image = icy_sixel::SixelImage::decode(text.as_bytes()).unwrap();
        return (image.width, image.pixels);
    }
    let chunks = text.split_terminator("\x1b\\").map(|chunk| chunk.split_once(';').unwrap());
    let (keys, payloads): (Vec<_>, Vec<_>) = chunks.unzip();
    assert!(payloads.iter().all(|payload| payload.len() <= 4096));
    assert_eq!(keys.iter().position(|keys| keys.ends_with("m=0")), Some(keys.len() - 1));
    let png = BASE64_STANDARD.decode(payloads.concat()).unwrap();
    let mut decoder = png::Decoder::new(std::io::Cursor::new(png));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    (reader.next_frame(&mut pixels).unwrap().width as usize, pixels)
}

#[test]
fn both_protocols_give_back_every_pixel_and_leave_holes_clear() {
    let raster = noise();
    for protocol in [Protocol::Kitty, Protocol::Sixel] {
        let graphics = Graphics { colours: 256, ..Graphics::assumed(protocol, None) };
        let mut image = Image::new(&[(10, &raster)], graphics.cell);
        image.clear(20..40, 30..500);
        let (width, pixels) = decoded(protocol, &graphics.encode(&image, Some(0)));
        assert!(width == 100 && pixels.len() >= 4 * 100 * 97);
        for (at, pixel) in pixels.chunks(4).enumerate() {
            let (x, y) = (at % width, at / width);
            let is_hole = (20..40).contains(&y) && x >= 30;
            match x.checked_sub(10).and_then(|x| raster.pixel(x, y)).filter(|_| !is_hole) {
                None => assert_eq!(pixel[3], 0, "{protocol:?} {x} {y}"),
                Some(tone) => {
                    // Sixel colours are in percent.
                    let mut channels = raster.coloring.ink(tone).rgb.into_iter().zip(pixel);
                    assert!(channels.all(|(a, &b)| a.abs_diff(b) <= 2) && pixel[3] == 255);
                }
            }
        }
    }
}

#[test]
fn sixteen_colours_still_tell_every_edge_from_the_paper() {
    let raster = noise();
    let indexed = Image::new(&[(0, &raster)], [1, 1]).indexed(16);
    assert!((10..=16).contains(&indexed.palette.len()));
    let colours = |is_empty: bool| -> BTreeSet<u8> {
        let pixels = raster.tone_rows().flatten().zip(&indexed.pixels);
        pixels.filter(|pixel| (*pixel.0 == Tone::Empty) == is_empty).map(|pixel| *pixel.1).collect()
    };
    assert!(colours(true).is_disjoint(&colours(false)));
}
