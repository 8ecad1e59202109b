//! The kitty graphics protocol: a PNG in base64, in chunks.

use base64::prelude::{BASE64_STANDARD, Engine};

use super::image::Indexed;

/// Removes all images from the screen, and frees their memory.
pub const DELETE_ALL: &str = "\x1b_Ga=d,d=A,q=2\x1b\\";
/// A terminal that has the protocol answers `OK`, and shows nothing.
pub const QUERY: &str = "\x1b_Gi=1,a=q,t=d,f=24,s=1,v=1;AAAA\x1b\\";
/// The protocol's limit.
const CHUNK: usize = 4096;
/// Ids are shared with other programs, which tend to count from 1.
const FIRST_ID: usize = 0x6d6f00;

pub(super) fn encode(image: &Indexed, cell: [usize; 2], slot: Option<usize>) -> String {
    let placing = slot.map(|slot| format!("i={},p=1,C=1,", FIRST_ID + slot));
    commands(image, cell, &placing.unwrap_or_default()).concat()
}

/// One for each chunk. `placing` has further keys, each with a comma after it.
pub(super) fn commands(image: &Indexed, cell: [usize; 2], placing: &str) -> Vec<String> {
    let height = image.pixels.len() / image.width;
    // Writing to memory fails only for an empty image.
    let text = BASE64_STANDARD.encode(as_png(image, height).unwrap_or_default());
    // The size in characters keeps the image in its place even if `cell` was a guess. An answer
    // would arrive among the keys, so none is asked for.
    let mut keys =
        format!("a=T,f=100,q=2,c={},r={},{placing}", image.width / cell[1], height / cell[0]);
    let mut commands = Vec::new();
    for start in (0..text.len()).step_by(CHUNK) {
        let end = (start + CHUNK).min(text.len());
        let more = u8::from(end < text.len());
        commands.push(format!("\x1b_G{keys}m={more};{}\x1b\\", &text[start..end]));
        keys = "q=2,".into();
    }
    commands
}

fn as_png(image: &Indexed, height: usize) -> Result<Vec<u8>, png::EncodingError> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, image.width as u32, height as u32);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_palette(image.palette.as_flattened());
    encoder.set_trns(&[0][..]);
    encoder.set_filter(png::Filter::Up);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&image.pixels)?;
    writer.finish()?;
    Ok(bytes)
}
