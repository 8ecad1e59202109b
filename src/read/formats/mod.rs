//! One module per format. Each has `claims`, which looks at the content, and `read`.

mod edge_list;
mod gexf;
mod graphml;
mod json;
mod mat;
mod matrix_market;
mod matrix_text;
mod node_link;
mod npy;
mod npz;
mod unsupported;

pub(super) use npy::list_in_npy;

use super::file::{Context, File};
use super::input::Input;
use super::part::Part;
use crate::error::Result;
use crate::named::named;

macro_rules! formats {
    ($($(#[$doc:meta])* $variant:ident = $name:literal in $module:ident,)+) => {
        named! {
            /// The format of an input file.
            pub enum InputFormat {
                /// Told from each file's content.
                #[default]
                Auto = "auto",
                $($(#[$doc])* $variant = $name,)+
            }
        }

        fn detect(file: &File) -> Result<InputFormat> {
            if file.options.format != InputFormat::Auto {
                return Ok(file.options.format);
            }
            unsupported::refuse(file)?;
            Ok($(if $module::claims(file) { InputFormat::$variant } else)+ { InputFormat::Auto })
        }

        fn read_whole(file: &File) -> Result<Vec<Part>> {
            match detect(file)? {
                $(InputFormat::$variant => $module::read(file),)+
                InputFormat::Auto => {
                    Err(file.error("its format is unknown", "Name it with --input-format."))
                }
            }
        }
    };
}

// The first to claim a file reads it.
formats! {
    /// NumPy's `.npy`.
    Npy = "npy" in npy,
    /// NumPy's `.npz`, and SciPy's for a sparse matrix.
    Npz = "npz" in npz,
    /// MATLAB's `.mat`, versions 5 to 7.
    Mat = "mat" in mat,
    /// Matrix Market.
    MatrixMarket = "mtx" in matrix_market,
    /// GraphML.
    GraphMl = "graphml" in graphml,
    /// Static GEXF.
    Gexf = "gexf" in gexf,
    /// JSON: morandi's own, MultiPiles' `.dyjson`, or node-link.
    Json = "json" in json,
    /// A square matrix as text.
    Matrix = "matrix" in matrix_text,
    /// One edge per line.
    EdgeList = "edge-list" in edge_list,
}

/// An edge list is read a block at a time. The other formats need all their bytes at once.
pub(super) fn read(mut input: Input, context: &Context) -> Result<Vec<Part>> {
    if let Some(rest) = &mut input.rest {
        let start = File::new(&input.name, &input.bytes, context);
        if edge_list::can_stream(&start) && detect(&start)? == InputFormat::EdgeList {
            return edge_list::read_stream(&start, Some(rest));
        }
    }
    let input = input.whole(context.options)?;
    read_whole(&File::new(&input.name, &input.bytes, context))
}
