//! Reads the numbers of a matrix whose layout is known.

use super::judgement::square_remedy;
use super::labels;
use super::layout::Layout;
use crate::collection::{Edge, Graph, MatrixBuilder, Repeats};
use crate::error::Result;
use crate::read::common::names::{Numbering, canonical};
use crate::read::common::number;
use crate::read::common::wording::{counted, quoted};
use crate::read::formats::shapes::table::Table;
use crate::read::meaning::part::{Naming, Part, RawGraph};
use crate::read::meaning::weights::{push_row, weight};

pub fn read(table: &Table, layout: Layout) -> Result<Part> {
    for note in &layout.notes {
        table.origin.note(note);
    }
    if layout.is_square() && !layout.is_trimmed_triangle() {
        square(table, &layout)
    } else {
        rectangle(table, &layout)
    }
}

fn square(table: &Table, layout: &Layout) -> Result<Part> {
    let origin = table.origin;
    let size = layout.rows.len();
    origin.check_vertex_count(size)?;
    if !layout.header.is_empty() && layout.header.len() < size {
        let problem =
            format!("the header has {} for {size} columns", counted(layout.header.len(), "label"));
        return Err(table.batch.error_at(table.sample[0].position, problem, square_remedy(table)));
    }
    let (mut part, row_of) =
        labels::vertices(layout.header.clone(), layout.labels.clone(), size, origin)?;
    // `numpy.savetxt` writes its header as a comment, but so may any remark be: these are no ids.
    let has_names = !layout.header.is_empty() || !layout.labels.is_empty();
    if let Some(names) = table.commented_header().filter(|names| !has_names && names.len() == size)
    {
        part.labels = names.into_iter().map(Some).collect();
        origin.note("took the vertices' labels from the last comment");
    }
    let mut builder = MatrixBuilder::new(size);
    each_row(table, layout, &row_of, |u, values| {
        let place = |v| {
            let column = row_of.iter().position(|&row| row == v).unwrap_or(v);
            place(table, layout, u, column)
        };
        push_row(&mut builder, u, values, origin, place)
    })?;
    part.graphs.push((None, RawGraph::matrix(builder.finish())));
    Ok(part)
}

/// Edges from the rows to the columns.
fn rectangle(table: &Table, layout: &Layout) -> Result<Part> {
    let origin = table.origin;
    let mut vertices = Numbering::default();
    let mut number = |name: &String| vertices.number_copy(&canonical(name)) as usize;
    if layout.has_rows_ahead() {
        number(&layout.header[0]);
    }
    let sources: Vec<usize> = layout.labels.iter().map(&mut number).collect();
    let targets: Vec<usize> = layout.header.iter().map(&mut number).collect();
    let ids = vertices.into_names();
    origin.check_vertex_count(ids.len())?;
    if !layout.is_square() {
        origin.note(format!(
            "it has {} rows and {} columns, so it was read as edges from the rows to the columns",
            sources.len(),
            targets.len()
        ));
    }
    let mut edges = Vec::new();
    let in_place: Vec<usize> = (0..targets.len()).collect();
    each_row(table, layout, &in_place, |row, values| {
        for (column, (&value, &target)) in values.iter().zip(&targets).enumerate() {
            let place = || place(table, layout, row, column);
            let weight = weight(value, sources[row] == target, origin, place)?;
            if weight != 0.0 {
                edges.push(Edge::new(sources[row], target, weight));
            }
        }
        Ok(())
    })?;
    let graph = Graph::from_edges(ids.len(), &edges, false, Repeats::AddUp);
    let (format, directed) = if layout.is_square() {
        ("labelled triangle", None)
    } else {
        ("labelled table that is not square", Some(true))
    };
    let mut part = Part::new(origin, format, Naming::Listed, ids)?;
    part.graphs.push((None, RawGraph { directed, ..RawGraph::matrix(graph) }));
    Ok(part)
}

fn place(table: &Table, layout: &Layout, row: usize, column: usize) -> String {
    if table.batch.dialect().is_none() {
        return format!(
            "{}, column {}",
            table.batch.place(layout.rows[row]),
            layout.columns[column] + 1
        );
    }
    format!("{}, row {}, column {}", table.batch.place(layout.rows[row]), row + 1, column + 1)
}

/// Calls `visit` with each row's index and numbers, of which the `at`th is put in `slots[at]`.
fn each_row(
    table: &Table,
    layout: &Layout,
    slots: &[usize],
    mut visit: impl FnMut(usize, &mut [f64]) -> Result<()>,
) -> Result<()> {
    let stage = table.origin.progress.stage("parsing", layout.rows.len());
    let needed = layout.columns.last().map_or(0, |last| last + 1);
    let mut cells = Vec::new();
    let mut values = vec![0.0; slots.len()];
    for (u, &position) in layout.rows.iter().enumerate() {
        let mut rows = table.batch.rows_from(position);
        rows.keeps_empty_rows = true;
        rows.next_into(&mut cells)?;
        if cells.len() < needed {
            let found = counted(cells.len().saturating_sub(layout.columns[0]), "number");
            let problem =
                format!("row {} has {found}, but the matrix has {} columns", u + 1, slots.len());
            return Err(table.batch.error_at(position, problem, square_remedy(table)));
        }
        for (&column, &slot) in layout.columns.iter().zip(slots) {
            let cell = &cells[column];
            values[slot] = number::parse(cell, table.comma).ok_or_else(|| {
                let problem = format!("{} in column {} is no number", quoted(cell), column + 1);
                table.batch.error_at(position, problem, number::REMEDY)
            })?;
        }
        visit(u, &mut values)?;
        stage.advance(1)?;
    }
    Ok(())
}
