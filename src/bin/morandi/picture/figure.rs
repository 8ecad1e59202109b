//! A contact sheet as a PNG or SVG file.

use std::path::Path;

use color_eyre::Result;
use color_eyre::eyre::bail;

use super::sheet::Sheet;
use super::{page, png, svg};
use crate::failure::Failure;

/// A PNG is drawn in memory, at three bytes a pixel.
const MOST_PIXELS: usize = 250_000_000;

#[derive(Clone, Copy)]
pub enum FileKind {
    Png,
    Svg,
}

impl FileKind {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Png => "png",
            Self::Svg => "svg",
        }
    }

    pub fn of(path: &Path) -> Result<Self, &'static str> {
        match path.extension().map(|extension| extension.to_ascii_lowercase()) {
            Some(extension) if extension == "png" => Ok(Self::Png),
            Some(extension) if extension == "svg" => Ok(Self::Svg),
            _ => Err("a picture's name must end in .png or .svg"),
        }
    }
}

pub fn encode(sheet: &Sheet, kind: FileKind) -> Result<Vec<u8>> {
    let drawing = page::lay_out(sheet);
    match kind {
        FileKind::Png if drawing.width * drawing.height > MOST_PIXELS => bail!(Failure::new(
            format!("the picture would be {}×{} pixels", drawing.width, drawing.height),
            "Draw fewer graphs with --show, or write SVG.",
        )),
        FileKind::Png => Ok(png::encode(&drawing)?),
        FileKind::Svg => Ok(svg::encode(&drawing).into_bytes()),
    }
}
