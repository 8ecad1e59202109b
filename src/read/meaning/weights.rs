//! What a number in a file stands for: a weight, or a [`Mark`]. The numbers of all formats pass here.

use super::empty_cells;
use super::marks::{Mark, Marks};
use super::part::RawGraph;
use crate::collection::{Edge, Graph, MAX_WEIGHT, MatrixBuilder, Repeats, RowBuilder};
use crate::error::{Error, Result};
use crate::message::message;
use crate::read::common::codes::{DASH, EMPTY, is_same};
use crate::read::common::origin::Origin;
use crate::read::formats::shapes::extent::Extent;
use crate::settings::Parameter;

/// `None` if the value is a weight as it stands.
#[inline]
pub fn mark_of(
    value: f64,
    is_loop: bool,
    origin: &Origin,
    place: impl FnOnce() -> String,
) -> Result<Option<Mark>> {
    if origin.codes.contains(value) {
        return Ok(Some(Mark::Code));
    }
    if value.abs() <= MAX_WEIGHT {
        return Ok((value == 0.0 && origin.options.dissimilarity).then_some(Mark::ZeroDistance));
    }
    let mark = if is_same(value, EMPTY) {
        Mark::Empty
    } else if is_same(value, DASH) {
        Mark::Dash
    } else if value.is_nan() {
        Mark::Unknown
    } else if value.is_infinite() && is_loop {
        Mark::InfiniteLoop
    } else {
        return Err(too_large(value, &place(), origin));
    };
    Ok(Some(mark))
}

#[cold]
fn too_large(value: f64, place: &str, origin: &Origin) -> Error {
    let what = if value.is_infinite() { format!("{value}") } else { format!("{value:e}") };
    origin.error(
        format!("{place}: the weight is {}", if value.is_infinite() { "Inf" } else { &what }),
        message!(
            "Put a number within ±{} there. If it stands for a missing value, pass {}.",
            format!("{MAX_WEIGHT:e}"),
            Parameter::Missing.with(what.as_str())
        ),
    )
}

/// Takes a matrix a line at a time: row after row, or column after column.
pub struct MatrixReader {
    extent: Extent,
    goes_by_column: bool,
    /// The vertex of the next line.
    line: usize,
    /// The vertex of a line's first cell.
    first_cell: usize,
    edges: Builder,
    marks: Marks,
}

enum Builder {
    Square(MatrixBuilder),
    TwoMode(RowBuilder),
}

impl MatrixReader {
    pub fn new(extent: Extent) -> Self {
        let edges = match extent {
            Extent::Square(size) => Builder::Square(MatrixBuilder::new(size)),
            Extent::TwoMode { .. } => Builder::TwoMode(RowBuilder::default()),
        };
        let first_cell = extent.table()[1].start;
        Self { extent, goes_by_column: false, line: 0, first_cell, edges, marks: Marks::default() }
    }

    pub fn by_column(extent: Extent) -> Self {
        let line = extent.table()[1].start;
        Self { goes_by_column: true, line, first_cell: 0, ..Self::new(extent) }
    }

    /// `place` names a cell by its position in the line.
    pub fn push(
        &mut self,
        values: &mut [f64],
        origin: &Origin,
        place: impl Fn(usize) -> String,
    ) -> Result<()> {
        // Without an early exit, this is a few vector instructions.
        let are_ordinary = values.iter().fold(true, |all, value| all & (value.abs() <= MAX_WEIGHT));
        if !are_ordinary || origin.options.dissimilarity || origin.codes.has_numbers() {
            for (at, value) in values.iter_mut().enumerate() {
                let vertex = self.first_cell + at;
                if let Some(mark) = mark_of(*value, vertex == self.line, origin, || place(at))? {
                    self.marks.push(self.line, vertex, mark);
                    *value = 0.0;
                }
            }
        }
        match &mut self.edges {
            Builder::Square(builder) => builder.push(values),
            Builder::TwoMode(builder) => {
                for (vertex, &weight) in (self.first_cell as u32..).zip(&*values) {
                    builder.push(vertex, weight);
                }
                builder.end_row(self.line);
            }
        }
        self.line += 1;
        Ok(())
    }

    pub fn finish(mut self, origin: &Origin) -> RawGraph {
        let size = self.extent.vertex_count();
        let mut graph = match self.edges {
            Builder::Square(builder) => builder.finish(),
            Builder::TwoMode(builder) => builder.finish(size),
        };
        if self.goes_by_column {
            self.marks.transpose(size);
            if !graph.is_symmetric() {
                graph = graph.transposed();
            }
        }
        let lines = self.extent.table().map(Into::into);
        empty_cells::unmark_non_edges(&graph, &mut self.marks, &lines, origin);
        RawGraph::matrix(graph, self.marks, lines)
    }
}

/// Takes the cells of a matrix one at a time, in any order.
#[derive(Default)]
pub struct CellReader {
    edges: Vec<Edge>,
    marks: Marks,
}

impl CellReader {
    pub fn push(
        &mut self,
        (u, v): (usize, usize),
        value: f64,
        origin: &Origin,
        place: impl FnOnce() -> String,
    ) -> Result<()> {
        match mark_of(value, u == v, origin, place)? {
            Some(mark) => self.marks.push(u, v, mark),
            None if value == 0.0 => {}
            None => self.edges.push(Edge::new(u, v, value)),
        }
        Ok(())
    }

    pub fn finish(self, size: usize, repeats: Repeats) -> (Graph, Marks) {
        (Graph::from_edges(size, &self.edges, false, repeats), self.marks)
    }
}
