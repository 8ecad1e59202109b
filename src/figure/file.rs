//! A scene as a PNG or SVG file.

use std::num::NonZero;
use std::path::Path;

use super::band::Band;
use super::panels::{Aggregated, Panels};
use super::shading::Shading;
use super::sheet::Sheet;
use super::{page, png, svg};
use crate::collection::Collection;
use crate::error::{Error, Result};
use crate::message::message;
use crate::order::Ordering;
use crate::progress::Progress;
use crate::quality::Quality;
use crate::scene::Scene;
use crate::settings::Parameter;
use crate::write::write_file;

/// A PNG is drawn in memory, at three bytes a pixel.
const MOST_PIXELS: usize = 250_000_000;

/// The kinds of file that a [`Figure`] can become.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FigureFormat {
    /// Pixels, with a built-in font.
    Png,
    /// Shapes and text.
    Svg,
}

impl FigureFormat {
    /// The format that a file's ending names, in any case.
    ///
    /// # Errors
    /// If it names none.
    pub fn of(path: impl AsRef<Path>) -> Result<Self> {
        let ending = path.as_ref().extension().unwrap_or_default();
        let mut formats = [Self::Png, Self::Svg].into_iter();
        formats
            .find(|format| ending.eq_ignore_ascii_case(format.extension()))
            .ok_or_else(|| Error::Invalid("a picture's name must end in .png or .svg".into()))
    }

    /// Its files' ending, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Png => "png",
            Self::Svg => "svg",
        }
    }
}

/// A [`Scene`] as a sheet of matrices, with a title, names and a legend.
#[derive(Clone, Debug)]
pub struct Figure {
    scene: Scene,
    collection: Collection,
    ordering: Ordering,
    quality: Quality,
    shading: Shading,
    bands: Vec<Band>,
    aggregated: Option<Aggregated>,
    /// A graph for each panel.
    graphs: Vec<usize>,
    order_name: String,
    per_row: Option<usize>,
}

impl Figure {
    /// Computes what `scene` shows of `collection` under `ordering`. `quality` is that order's
    /// [score](Ordering::score).
    ///
    /// # Errors
    /// If the order or the quality is of another collection, the scene names a graph, an attribute
    /// or piles that aren't there, or it is cancelled.
    pub fn new(
        scene: &Scene,
        collection: &Collection,
        ordering: &Ordering,
        quality: &Quality,
        progress: &Progress,
    ) -> Result<Self> {
        ordering.check_quality(collection, quality)?;
        let ordering = &*ordering.with_rows_first(collection);
        let scene = Scene { content: scene.content.resolved(collection), ..scene.clone() };
        let aggregate = scene.aggregate(collection, ordering)?;
        let graphs = scene.panels(collection, aggregate.as_ref())?;
        let aggregated = match aggregate {
            Some(aggregate) => Some(Aggregated::new(&aggregate, collection, progress)?),
            None => None,
        };
        Ok(Self {
            bands: Band::all(&scene, collection)?,
            scene,
            collection: collection.clone(),
            ordering: ordering.clone(),
            quality: quality.clone(),
            shading: Shading::new(collection.graphs()),
            aggregated,
            graphs,
            order_name: ordering.method().map_or("given order".into(), |method| method.to_string()),
            per_row: None,
        })
    }

    /// Calls the order `name` in the title, in place of its method.
    #[must_use]
    pub fn with_order_name(self, name: impl Into<String>) -> Self {
        Self { order_name: name.into(), ..self }
    }

    /// Puts so many matrices side by side; with `None`, as many as suit the page.
    #[must_use]
    pub fn with_per_row(self, count: Option<NonZero<usize>>) -> Self {
        Self { per_row: count.map(NonZero::get), ..self }
    }

    /// The bytes of its file.
    ///
    /// # Errors
    /// If a PNG would have more than 250 million pixels.
    pub fn encode(&self, format: FigureFormat) -> Result<Vec<u8>> {
        let drawing = page::lay_out(&self.sheet());
        match format {
            FigureFormat::Png if drawing.width * drawing.height > MOST_PIXELS => {
                Err(Error::too_large(
                    format!("the picture would be {}×{} pixels", drawing.width, drawing.height),
                    message!("Draw fewer graphs with {}, or write SVG.", Parameter::Show),
                ))
            }
            FigureFormat::Png => {
                png::encode(&drawing).map_err(|error| Error::Invalid(error.to_string()))
            }
            FigureFormat::Svg => Ok(svg::encode(&drawing).into_bytes()),
        }
    }

    /// Writes it to `path` as [`write_file`] does, in the format that the ending names.
    ///
    /// # Errors
    /// As for [`FigureFormat::of`] and [`Figure::encode`], or if the file can't be written or is
    /// one that the collection was read from.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        self.collection.source().check_is_no_input(&path)?;
        write_file(&path, self.encode(FigureFormat::of(&path)?)?)
    }

    #[doc(hidden)]
    pub fn sheet(&self) -> Sheet<'_> {
        Sheet {
            panels: Panels {
                scene: &self.scene,
                collection: &self.collection,
                ordering: &self.ordering,
                shading: self.shading,
                aggregated: self.aggregated.as_ref(),
            },
            bands: &self.bands,
            quality: &self.quality,
            order_name: &self.order_name,
            graphs: &self.graphs,
            per_row: self.per_row,
        }
    }
}
