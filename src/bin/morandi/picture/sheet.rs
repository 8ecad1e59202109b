//! A contact sheet: several graphs under one order, as a file or as text.

use std::path::Path;

use color_eyre::Result;
use color_eyre::eyre::{bail, eyre};
use morandi::{Collection, Cut, Ordering, Quality};

use super::glyphs::{Glyph, Glyphs, Look};
use super::raster::{Raster, Scale, Subject, Viewport};
use super::shading::Shading;
use super::text::{clipped, padded, to_ascii};
use super::{page, png, svg};

/// A PNG is drawn in memory, at three bytes a pixel.
const MOST_PIXELS: usize = 250_000_000;

#[derive(Clone, Copy)]
pub struct Sheet<'a> {
    pub collection: &'a Collection,
    pub ordering: &'a Ordering,
    pub quality: &'a Quality,
    /// The order's name.
    pub name: &'a str,
    /// What became of the weights.
    pub cut: Option<Cut>,
    /// At least one.
    pub graphs: &'a [usize],
    pub per_row: Option<usize>,
}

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

impl Sheet<'_> {
    pub(super) fn title(&self) -> String {
        let morans_i = &self.quality.morans_i;
        let cut = self.cut.map_or(String::new(), |cut| format!(", {cut}"));
        format!(
            "{}{cut}; Moran's I: minimum {:.3}, mean {:.3}",
            self.name, morans_i.min, morans_i.mean
        )
    }

    pub(super) fn raster(&self, graph: usize, shading: Shading, scale: Scale) -> Raster {
        let subject = Subject { graph: &self.collection.graphs()[graph], earlier: None, shading };
        Raster::new(subject, self.ordering, Viewport::whole(self.collection.vertex_count(), scale))
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        let (kind, drawing) =
            (FileKind::of(path).map_err(|problem| eyre!(problem))?, page::lay_out(self));
        let bytes = match kind {
            FileKind::Png if drawing.width * drawing.height > MOST_PIXELS => {
                bail!(
                    "{} would be {}×{} pixels\n  Draw fewer graphs with --show, or write SVG.",
                    path.display(),
                    drawing.width,
                    drawing.height
                )
            }
            FileKind::Png => png::encode(&drawing)?,
            FileKind::Svg => svg::encode(&drawing).into_bytes(),
        };
        Ok(morandi::write_file(path, bytes)?)
    }

    /// Lines of at most `width` characters.
    pub fn to_text(self, width: usize, look: Look) -> String {
        const GAP: usize = 2;
        const CAPTION: usize = 24;
        let (n, across) = (self.collection.vertex_count(), look.pixels_across());
        let most = ((width + GAP) / self.per_row.unwrap_or(1)).saturating_sub(GAP).max(1);
        let scale = Scale::fitting(n, (most * across).min(n.max(CAPTION * across)));
        let tile = scale.pixels(n).div_ceil(across).max(CAPTION.min(most));
        let per_row = self.per_row.unwrap_or((width + GAP) / (tile + GAP)).max(1);
        let shading = Shading::new(self.collection.graphs());
        let mut text = clipped(&self.title(), width) + "\n";
        if scale.shrink > 1 {
            text += &(clipped(&format!("{0}×{0} cells share a pixel", scale.shrink), width) + "\n");
        }
        for graphs in self.graphs.chunks(per_row) {
            let caption = |&graph: &usize| {
                let score = format!(" I={:.3}", self.quality.morans_i.per_graph[graph]);
                padded(
                    &(clipped(
                        &self.collection.graph_names()[graph],
                        tile.saturating_sub(score.len()),
                    ) + &score),
                    tile,
                )
            };
            text += &format!(
                "\n{}\n",
                graphs.iter().map(caption).collect::<Vec<_>>().join(&" ".repeat(GAP)).trim_end()
            );
            let rasters: Vec<_> =
                graphs.iter().map(|&graph| self.raster(graph, shading, scale)).collect();
            let (columns, rows) = look.size_of(&rasters[0]);
            for row in 0..rows {
                let glyph = |raster, column| {
                    if column < columns {
                        look.glyph(raster, column, row)
                    } else {
                        Glyph::plain(' ')
                    }
                };
                text +=
                    &line(rasters.iter().flat_map(|raster| {
                        (0..tile + GAP).map(move |column| glyph(raster, column))
                    }));
            }
        }
        if look.glyphs == Glyphs::Ascii { text.chars().map(to_ascii).collect() } else { text }
    }
}

/// `glyphs` must end in a plain one, which leaves the colours reset.
fn line(glyphs: impl Iterator<Item = Glyph>) -> String {
    let (mut text, mut colours) = (String::new(), [None; 2]);
    for Glyph { symbol, foreground, background } in glyphs {
        if std::mem::replace(&mut colours, [foreground, background]) != colours {
            let code = |(layer, colour): (u8, Option<u8>)| {
                colour.map(|index| format!(";{layer};5;{index}"))
            };
            text += &format!(
                "\x1b[0{}m",
                [(38, foreground), (48, background)]
                    .into_iter()
                    .filter_map(code)
                    .collect::<String>()
            );
        }
        text.push(symbol);
    }
    text.trim_end().to_owned() + "\n"
}
