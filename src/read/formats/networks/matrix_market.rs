//! Matrix Market: a banner, the sizes, then one cell per line or all cells by column.

use std::borrow::Cow;

use crate::error::Result;
use crate::message::message;
use crate::read::common::number::{self, Comma};
use crate::read::formats::file::File;
use crate::read::formats::shapes::Shape;
use crate::read::formats::shapes::batch::Batch;
use crate::read::formats::shapes::extent::Extent;
use crate::read::formats::shapes::network::{Entries, Layer, Links, Network};
use crate::read::formats::text::lines::Separator;
use crate::wording::quoted;

const WRITE_AGAIN: &str = "The file is damaged or incomplete: copy or write it again.";

pub fn claims(file: &File) -> bool {
    let start = file.opening().trim_start_matches('%').get(..12);
    start.is_some_and(|start| start.eq_ignore_ascii_case("MatrixMarket"))
}

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

struct Banner {
    is_array: bool,
    is_pattern: bool,
    symmetry: Symmetry,
}

fn banner(file: &File) -> Result<Banner> {
    let line = file.text()?.trim_start().lines().next().unwrap_or_default().to_lowercase();
    let words: Vec<_> = line.split_whitespace().skip(1).collect();
    let symmetry = |word| match word {
        "general" => Some(Symmetry::General),
        "symmetric" | "hermitian" => Some(Symmetry::Symmetric),
        "skew-symmetric" => Some(Symmetry::Skew),
        _ => None,
    };
    let banner = match words[..] {
        [_, _, "complex", ..] => {
            return Err(file
                .error("its numbers are complex", "Write their real parts or their magnitudes."));
        }
        [
            "matrix",
            layout @ ("coordinate" | "array"),
            field @ ("real" | "double" | "integer" | "unsigned-integer" | "pattern"),
            word,
        ] => symmetry(word).map(|symmetry| Banner {
            is_array: layout == "array",
            is_pattern: field == "pattern",
            symmetry,
        }),
        _ => None,
    };
    banner.filter(|banner| !(banner.is_array && banner.is_pattern)).ok_or_else(|| {
        file.error(
            "line 1: the banner is unknown",
            "Write one like: %%MatrixMarket matrix coordinate real general",
        )
    })
}

/// The size of the matrix, and the number of entries that follow.
fn sizes(
    file: &File,
    batch: &Batch,
    banner: &Banner,
    cells: &[Cow<str>],
    position: usize,
) -> Result<(Extent, usize)> {
    let numbers: Option<Vec<usize>> = cells.iter().map(|cell| cell.parse().ok()).collect();
    let (size, width, stated) = match (numbers.as_deref(), banner.is_array) {
        (Some(&[height, width]), true) => (height, width, None),
        (Some(&[height, width, entries]), false) => (height, width, Some(entries)),
        _ => {
            return Err(batch.error_at(
                position,
                "the line with the sizes is malformed",
                WRITE_AGAIN,
            ));
        }
    };
    let is_two_mode =
        file.origin.options.is_said_two_mode() && banner.symmetry == Symmetry::General;
    if size != width && !is_two_mode {
        return Err(batch.error_at(
            position,
            format!("the matrix is {size}×{width}"),
            message!(
                "Give a square matrix. Only a general one may be two-mode.{}",
                file.origin.options.two_mode_offer()
            ),
        ));
    }
    file.origin.check_vertex_count(size)?;
    file.origin.check_vertex_count(width)?;
    let entries = stated.unwrap_or(match banner.symmetry {
        Symmetry::General => size * width,
        Symmetry::Symmetric => size * (size + 1) / 2,
        Symmetry::Skew => size * (size - 1) / 2,
    });
    if entries > file.bytes.len() / 2 {
        return Err(batch.error_at(
            position,
            format!("{entries} entries are more than the file holds"),
            WRITE_AGAIN,
        ));
    }
    let extent = if is_two_mode {
        Extent::TwoMode { rows: size, columns: width }
    } else {
        Extent::Square(size)
    };
    Ok((extent, entries))
}

pub fn decode(file: &File) -> Result<Shape<'static>> {
    let text = file.text()?;
    let banner = banner(file)?;
    let batch = Batch::of_text(text, Separator::Spaces.into(), 0, &file.origin);
    let mut rows = batch.rows_from(0);
    let mut cells = Vec::new();
    let position = rows.next_into(&mut cells)?;
    let (extent, entries) = sizes(file, &batch, &banner, &cells, position.unwrap_or(text.len()))?;
    let [row_vertices, column_vertices] = extent.table();
    let height = row_vertices.len();
    let first_row = |column| [0, column, column + 1][banner.symmetry as usize];
    let mut array_cells =
        (0..column_vertices.len()).flat_map(|v| (first_row(v)..height).map(move |u| (u, v)));
    let width = if banner.is_array { 1 } else { 3 - usize::from(banner.is_pattern) };

    let mut edges = Vec::new();
    while let Some(position) = rows.next_into(&mut cells)? {
        file.origin.progress.check()?;
        if cells.len() != width || edges.len() == entries {
            let problem = format!(
                "this isn't one of the {entries} entries of {width} numbers that the header announces"
            );
            return Err(batch.error_at(
                position,
                problem,
                "Make the header and the entries agree.",
            ));
        }
        let index = |cell: &str, size: usize| {
            let index = cell.parse::<usize>().ok().filter(|index| (1..=size).contains(index));
            let problem = || format!("{} is no row or column", quoted(cell));
            index.map(|index| index - 1).ok_or_else(|| {
                batch.error_at(position, problem(), format!("Count them from 1 to {size}."))
            })
        };
        let (u, v) = if banner.is_array {
            array_cells.next().unwrap_or_default()
        } else {
            (index(&cells[0], height)?, index(&cells[1], column_vertices.len())?)
        };
        let cell = if banner.is_pattern { "1" } else { &cells[width - 1] };
        let value = file.origin.codes.parse(cell, Comma::Unknown).ok_or_else(|| {
            batch.error_at(
                position,
                format!("the weight {} is no number", quoted(cell)),
                number::remedy(),
            )
        })?;
        edges.push((u as u32, (column_vertices.start + v) as u32, value));
    }
    if edges.len() < entries {
        return Err(
            file.error(format!("it ends after {} of {entries} entries", edges.len()), WRITE_AGAIN)
        );
    }

    let mirror = match banner.symmetry {
        Symmetry::General => None,
        Symmetry::Symmetric => Some(1.0),
        Symmetry::Skew => Some(-1.0),
    };
    let layer = Layer {
        name: None,
        directed: (banner.symmetry == Symmetry::Symmetric).then_some(false),
        links: Links::Entries(Entries {
            extent,
            cells: edges,
            is_edge_list: false,
            is_pattern: banner.is_pattern,
            mirror,
        }),
    };
    let network =
        Network { format: "Matrix Market", first_id: 1, layers: vec![layer], ..Network::default() };
    Ok(Shape::Networks(vec![network]))
}
