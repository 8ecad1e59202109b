//! Tells what kind of table a file holds: a matrix, a list of edges, of neighbours or of vertices.

use super::finding::{Certainty, Finding};
use super::matrix::{self, Layout, Verdict, flat, stacked};
use super::part::Part;
use super::vertex_table::{VertexTable, is_named_for_vertices};
use super::{adjacency, edges};
use crate::error::{Error, Result};
use crate::message::message;
use crate::read::common::input_format::InputFormat;
use crate::read::formats::shapes::batch::LaterBatches;
use crate::read::formats::shapes::table::Table;
use crate::settings::Parameter;

enum Kind {
    Matrix(Layout),
    /// A small square of numbers that could as well be a few edges.
    MatrixOrEdges(usize),
    /// Numbers that are too many for an edge list, and make no matrix.
    NoMatrix,
    Stacked,
    Flat,
    Adjacency,
    Edges,
}

/// Whether the table can be read a batch at a time.
pub fn is_edge_list(table: &Table) -> bool {
    matches!(kind(table), Ok(Kind::Edges))
}

/// Only an edge list has `later` batches.
pub fn interpret(table: &Table, later: Option<&mut dyn LaterBatches>) -> Finding {
    let kind = if later.is_some() { Ok(Kind::Edges) } else { kind(table) };
    let is_whole = later.is_none();
    let mut finding = match kind {
        Err(error) => Finding::sure(Err(error)),
        Ok(Kind::Matrix(layout)) => {
            let certainty =
                if layout.is_surely_a_graph() { Certainty::Sure } else { Certainty::Unclear };
            table.note_title();
            Finding::new(matrix::read(table, layout).map(|part| vec![part]), certainty)
        }
        Ok(Kind::MatrixOrEdges(size)) => Finding::sure(Err(either(size, table))),
        Ok(Kind::NoMatrix) => {
            let is_broken = matrix::looks_broken(table);
            let certainty = if is_broken { Certainty::Sure } else { Certainty::Unclear };
            Finding::new(Err(matrix::not_square(table)), certainty)
        }
        Ok(Kind::Stacked) => Finding::sure(read_stack(table)),
        Ok(Kind::Flat) => Finding::sure(flat::read(table).map(|part| vec![part])),
        Ok(Kind::Adjacency) => Finding::sure(adjacency::read(table).map(|part| vec![part])),
        Ok(Kind::Edges) => edges::of_table(table, later),
    };
    if finding.certainty != Certainty::Sure && is_whole {
        consider_vertices(&mut finding, table);
    }
    finding
}

fn kind(table: &Table) -> Result<Kind> {
    let options = table.origin.options;
    match options.format {
        InputFormat::Matrix => {
            let otherwise =
                || if stacked::is_stack(table) { Kind::Stacked } else { Kind::NoMatrix };
            return Ok(matrix::layout(table)?.map_or_else(otherwise, Kind::Matrix));
        }
        InputFormat::EdgeList => return Ok(Kind::Edges),
        InputFormat::AdjacencyList => return Ok(Kind::Adjacency),
        InputFormat::Stacked => return Ok(Kind::Stacked),
        InputFormat::Flat => return Ok(Kind::Flat),
        _ => {}
    }
    adjacency::refuse_multiline(table)?;
    if adjacency::is_named_so(table) {
        return Ok(Kind::Adjacency);
    }
    if edges::announces_itself(table) {
        return Ok(Kind::Edges);
    }
    let layout = matrix::layout(table)?;
    // A flag for edge lists settles any doubt, but it doesn't turn a plain matrix into one.
    if options.columns.is_some() || options.window.is_some() || edges::has_named_weights(table) {
        let layout = layout.filter(|layout| matrix::is_unmistakable(table, layout));
        return Ok(layout.map_or(Kind::Edges, Kind::Matrix));
    }
    if layout.as_ref().is_none_or(|layout| !layout.is_square()) && stacked::is_stack(table) {
        return Ok(Kind::Stacked);
    }
    let has_ends = || edges::has_paired_names(table);
    let has_named_rows = layout.as_ref().is_some_and(Layout::names_its_rows);
    if !has_named_rows && adjacency::fits(table) && !has_ends() {
        table.origin.note(message!(
            "took each row for a vertex and its neighbours; {} overrides that",
            Parameter::InputFormat.with("edge-list")
        ));
        return Ok(Kind::Adjacency);
    }
    let Some(layout) = layout else {
        let is_matrix = !has_ends() && matrix::is_meant_as_one(table);
        return Ok(if is_matrix { Kind::NoMatrix } else { Kind::Edges });
    };
    Ok(match matrix::judge(table, &layout) {
        Verdict::Matrix if !layout.is_surely_a_graph() && has_ends() => Kind::Edges,
        Verdict::Matrix => Kind::Matrix(layout),
        Verdict::Either if !has_ends() => Kind::MatrixOrEdges(layout.columns.len()),
        Verdict::Either | Verdict::EdgeList => Kind::Edges,
    })
}

fn read_stack(table: &Table) -> Result<Vec<Part>> {
    let blocks = stacked::all_blocks(table)?;
    let read = |block: stacked::Block| {
        let mut part = matrix::read(table, block.layout)?;
        part.format = format!("stack of several: {}", part.format);
        part.graphs[0].0 = block.name;
        Ok(part)
    };
    blocks.into_iter().map(read).collect()
}

fn either(size: usize, table: &Table) -> Error {
    table.origin.error(
        format!("this could be a {size}×{size} matrix or a list of {size} edges"),
        message!(
            "Pass {} or {}, as in: {}",
            Parameter::InputFormat.with("matrix"),
            Parameter::InputFormat.with("edge-list"),
            table.origin.command(Parameter::InputFormat, "matrix")
        ),
    )
}

/// Keeps the table's rows if they could be one per vertex.
fn consider_vertices(finding: &mut Finding, table: &Table) {
    let Some(vertices) = VertexTable::if_keyed(table) else { return };
    let origin = table.origin;
    if vertices.announces_itself() || is_named_for_vertices(origin.name) {
        finding.certainty = Certainty::Unclear;
    }
    let is_forced = origin.options.columns.is_some() || origin.options.format.is_kind_of_table();
    if vertices.announces_itself() && !is_forced {
        finding.parts = Err(origin.error(
            "this is a table of vertices, without edges",
            message!(
                "Name the file with the edges too. If these are edges: {}",
                origin.command(Parameter::InputFormat, "edge-list")
            ),
        ));
    }
    finding.vertex_table = Some(vertices);
}
