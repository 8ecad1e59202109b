//! A contact sheet as a PNG or SVG file.

use std::path::Path;

use color_eyre::Result;
use color_eyre::eyre::{bail, eyre};

use super::sheet::Sheet;
use super::{page, png, svg};

/// A PNG is drawn in memory, at three bytes a pixel.
const MOST_PIXELS: usize = 250_000_000;

pub enum FileKind {
    Png,
    Svg,
}

impl FileKind {
    pub fn of(path: &Path) -> Result<Self, &'static str> {
        match path.extension().map(|extension| extension.to_ascii_lowercase()) {
            Some(extension) if extension == "png" => Ok(Self::Png),
            Some(extension) if extension == "svg" => Ok(Self::Svg),
            _ => Err("a picture's name must end in .png or .svg"),
        }
    }
}

pub fn save(sheet: &Sheet, path: &Path) -> Result<()> {
    let kind = FileKind::of(path).map_err(|problem| eyre!(problem))?;
    let drawing = page::lay_out(sheet);
    let bytes = match kind {
        FileKind::Png if drawing.width * drawing.height > MOST_PIXELS => bail!(
            "{} would be {}×{} pixels\n  Draw fewer graphs with --show, or write SVG.",
            path.display(),
            drawing.width,
            drawing.height
        ),
        FileKind::Png => png::encode(&drawing)?,
        FileKind::Svg => svg::encode(&drawing).into_bytes(),
    };
    Ok(morandi::write_file(path, bytes)?)
}
