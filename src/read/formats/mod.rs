//! Step 2: from one stream of bytes to what it says, as one of a few [`shapes`].
//!
//! A format decodes and decides nothing: which column is what, and which array is meant, are
//! questions for the next step.

pub mod file;
mod gexf;
mod graphml;
mod json;
mod json_ends;
mod json_tree;
mod mat;
mod matrix_market;
mod networkx;
mod node_link;
mod npy;
mod npz;
pub mod shapes;
pub mod text;
mod unsupported;
mod xml;

use crate::error::{Error, Result};
use crate::read::common::input_format::InputFormat;
use file::File;
use shapes::table::Table;
use shapes::{Shape, Take};

/// Whether a file's content is of some format.
type Claim = fn(&File) -> bool;

/// The first format to claim a file decodes it. Text that none claims is a table.
const CLAIMS: &[(InputFormat, Claim)] = &[
    (InputFormat::Npy, npy::claims),
    (InputFormat::Npz, npz::claims),
    (InputFormat::Mat, mat::claims),
    (InputFormat::MatrixMarket, matrix_market::claims),
    (InputFormat::GraphMl, graphml::claims),
    (InputFormat::Gexf, gexf::claims),
    (InputFormat::Json, json::claims),
];

/// The format that was asked for, or else the one that the content has. `Auto` for a text table.
fn detect(file: &File) -> std::result::Result<InputFormat, Error> {
    let given = file.origin.options.format;
    if given != InputFormat::Auto {
        return Ok(given);
    }
    if let Some(refusal) = unsupported::refusal(file) {
        return Err(refusal);
    }
    match CLAIMS.iter().find(|(_, claims)| claims(file)) {
        Some(&(format, _)) => Ok(format),
        None => file.text().map(|_| InputFormat::Auto),
    }
}

/// Calls `take` once, with what the file says.
pub fn decode(file: &File, take: Take) -> Result<()> {
    let format = match detect(file) {
        Ok(format) => format,
        Err(error) => return take(Shape::Foreign(error)),
    };
    match format {
        InputFormat::Npy => npy::decode(file, take),
        InputFormat::Npz => npz::decode(file, take),
        InputFormat::Mat => mat::decode(file, take),
        InputFormat::MatrixMarket => take(matrix_market::decode(file)?),
        InputFormat::GraphMl => take(graphml::decode(file)?),
        InputFormat::Gexf => take(gexf::decode(file)?),
        InputFormat::Json => take(json::decode(file)?),
        InputFormat::Auto | InputFormat::EdgeList if networkx::claims(file) => {
            take(networkx::decode(file)?)
        }
        InputFormat::Auto
        | InputFormat::EdgeList
        | InputFormat::Matrix
        | InputFormat::AdjacencyList => take(Shape::Table(text::layout::table(file)?, None)),
    }
}

/// The table that a long file starts with, if its first block has enough rows to tell the layout
/// of the rest.
pub fn leading_table<'a>(start: &'a File) -> Option<Table<'a>> {
    let is_table = start.bytes.ends_with(b"\n")
        && memchr::memchr(0, start.bytes).is_none()
        && matches!(detect(start), Ok(InputFormat::Auto | InputFormat::EdgeList))
        && !networkx::claims(start);
    let table = is_table.then(|| text::layout::table(start).ok())??;
    (table.sample.len() > table.width + 1).then_some(table)
}

/// The arrays of a file that has such, whatever format was asked for the graphs. `false` if it is
/// of another kind.
pub fn decode_if_arrays(file: &File, take: Take) -> Result<bool> {
    type Decoder = fn(&File, Take) -> Result<()>;
    let decoders: [(Claim, Decoder); 3] =
        [(npy::claims, npy::decode), (npz::claims, npz::decode), (mat::claims, mat::decode)];
    match decoders.iter().find(|(claims, _)| claims(file)) {
        Some((_, decode)) => decode(file, take).map(|()| true),
        None => Ok(false),
    }
}
