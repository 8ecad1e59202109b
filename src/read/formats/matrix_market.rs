//! Matrix Market: a banner, the sizes, then one cell per line or all cells by column.

use std::borrow::Cow;

use crate::collection::{Edge, Graph, Repeats};
use crate::error::Result;
use crate::read::file::File;
use crate::read::notes::quoted;
use crate::read::part::{Content, Part};
use crate::read::text::number::{self, Comma};
use crate::read::text::rows::{Rows, Separator};

const WRITE_AGAIN: &str = "The file is damaged or incomplete: copy or write it again.";

pub(super) fn claims(file: &File) -> bool {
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

/// The side of the matrix, and the number of entries that follow.
fn sizes(
    file: &File,
    banner: &Banner,
    cells: &[Cow<str>],
    offset: usize,
) -> Result<(usize, usize)> {
    let numbers: Option<Vec<usize>> = cells.iter().map(|cell| cell.parse().ok()).collect();
    let (size, width, stated) = match (numbers.as_deref(), banner.is_array) {
        (Some(&[height, width]), true) => (height, width, None),
        (Some(&[height, width, entries]), false) => (height, width, Some(entries)),
        _ => {
            return Err(file.error_at(offset, "the line with the sizes is malformed", WRITE_AGAIN));
        }
    };
    if size != width {
        return Err(file.error_at(
            offset,
            format!("the matrix is {size}×{width}"),
            "Give a square matrix.",
        ));
    }
    file.check_vertex_count(size)?;
    let entries = stated.unwrap_or(match banner.symmetry {
        Symmetry::General => size * size,
        Symmetry::Symmetric => size * (size + 1) / 2,
        Symmetry::Skew => size * (size - 1) / 2,
    });
    if entries > file.bytes.len() / 2 {
        return Err(file.error_at(
            offset,
            format!("{entries} entries are more than the file holds"),
            WRITE_AGAIN,
        ));
    }
    Ok((size, entries))
}

pub(super) fn read(file: &File) -> Result<Vec<Part>> {
    let (text, banner) = (file.text()?, banner(file)?);
    let (mut rows, mut cells) = (Rows::new(text, 0..text.len(), Separator::Spaces), Vec::new());
    let offset = rows.next_into(&mut cells).map_err(|quote| quote.error(file))?;
    let (size, entries) = sizes(file, &banner, &cells, offset.unwrap_or(text.len()))?;
    let first_row = |column| [0, column, column + 1][banner.symmetry as usize];
    let mut array_cells = (0..size).flat_map(|v| (first_row(v)..size).map(move |u| (u, v)));
    let width = if banner.is_array { 1 } else { 3 - usize::from(banner.is_pattern) };

    let mut edges = Vec::new();
    while let Some(offset) = rows.next_into(&mut cells).map_err(|quote| quote.error(file))? {
        file.progress.check()?;
        if cells.len() != width || edges.len() == entries {
            let problem = format!(
                "this isn't one of the {entries} entries of {width} numbers that the header announces"
            );
            return Err(file.error_at(offset, problem, "Make the header and the entries agree."));
        }
        let index = |cell: &str| {
            let index = cell.parse::<usize>().ok().filter(|index| (1..=size).contains(index));
            let problem = || format!("{} is no row or column", quoted(cell));
            index.map(|index| index - 1).ok_or_else(|| {
                file.error_at(offset, problem(), format!("Count them from 1 to {size}."))
            })
        };
        let (u, v) = match banner.is_array {
            true => array_cells.next().unwrap_or_default(),
            false => (index(&cells[0])?, index(&cells[1])?),
        };
        let cell = if banner.is_pattern { "1" } else { &cells[width - 1] };
        let value =
            number::parse(cell, Comma::Unknown).ok_or_else(|| number::error(file, offset, cell))?;
        let place = || format!("line {}, row {}, column {}", file.line_at(offset), u + 1, v + 1);
        edges.push(Edge::new(u, v, file.weight(value, u == v, place)?));
    }
    if edges.len() < entries {
        return Err(
            file.error(format!("it ends after {} of {entries} entries", edges.len()), WRITE_AGAIN)
        );
    }

    let repeats = if banner.is_pattern { Repeats::CountOnce } else { Repeats::AddUp };
    let written = Graph::from_edges(size, &edges, false, repeats);
    let mut content = Content::matrix(match banner.symmetry {
        Symmetry::General => written,
        Symmetry::Symmetric => written
            .combined(&written.transposed(), |own, mirror| if own == 0.0 { mirror } else { own }),
        Symmetry::Skew => written
            .combined(&written.transposed(), |own, mirror| if own == 0.0 { -mirror } else { own }),
    });
    content.directed = (banner.symmetry == Symmetry::Symmetric).then_some(false);
    let mut part = Part::positional(file, "Matrix Market", size, 1)?;
    part.graphs.push((None, content));
    Ok(vec![part])
}
