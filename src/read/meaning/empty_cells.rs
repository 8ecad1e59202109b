//! Whether the empty cells of a matrix are missing, or are zeros that nobody cared to write.

use super::marks::{Mark, Marks};
use super::triangle::Triangle;
use crate::collection::{Graph, VertexSet};
use crate::read::common::origin::Origin;

fn is_blank(mark: Mark) -> bool {
    matches!(mark, Mark::Empty | Mark::Dash)
}

/// Takes the marks off the blank cells that are no edge. `lines` are the matrix's rows and columns.
pub fn unmark_non_edges(graph: &Graph, marks: &mut Marks, lines: &[VertexSet; 2], origin: &Origin) {
    let blank_count = marks.count(is_blank);
    if blank_count == 0 || has_both_signs(graph) || has_zero_off_diagonal(graph, marks, lines) {
        return;
    }
    let [is_empty_row, is_empty_column] = wholly_empty_lines(graph, marks, lines);
    marks.retain(|u, v, mark| !is_blank(mark) || is_empty_row[u] || is_empty_column[v]);
    origin.notes.count_gaps_without_edge(blank_count - marks.count(is_blank));
}

fn has_both_signs(graph: &Graph) -> bool {
    graph.cells().any(|cell| cell.2 < 0.0) && graph.cells().any(|cell| cell.2 > 0.0)
}

/// Whoever writes some zeros means something else by a blank.
fn has_zero_off_diagonal(graph: &Graph, marks: &Marks, [rows, columns]: &[VertexSet; 2]) -> bool {
    let cells = rows.len() * columns.len() - rows.intersection(columns).len();
    let edges = graph.cells().filter(|&(u, v, _)| u != v).count();
    let gaps = marks.cells().filter(|&(u, v, mark)| u != v && mark.is_gap()).count();
    edges + gaps < cells
}

/// By vertex, whether its row is missing for being wholly empty, and whether its column is. A column
/// is only if its row is too: on its own, it is a vertex that no edge leads to.
fn wholly_empty_lines(
    graph: &Graph,
    marks: &Marks,
    [rows, columns]: &[VertexSet; 2],
) -> [Vec<bool>; 2] {
    let size = graph.vertex_count();
    let mut in_row = vec![0; size];
    let mut in_column = vec![0; size];
    for (u, v, _) in marks.cells().filter(|cell| cell.2 == Mark::Empty) {
        in_row[u] += 1;
        in_column[v] += 1;
    }
    let height = rows.len();
    let width = columns.len();
    // A triangle has the rest of a vertex's row in its column.
    let is_triangle = rows == columns && Triangle::of(graph).is_some();
    let both: Vec<bool> = (0..size).map(|u| in_row[u] == width && in_column[u] == height).collect();
    if is_triangle {
        return [both.clone(), both];
    }
    [in_row.iter().map(|&count| count == width).collect(), both]
}
