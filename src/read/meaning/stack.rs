//! The square matrices in a dense or a sparse array.

use rayon::prelude::*;

use super::weights::{push_row, weight};
use crate::collection::{Edge, Graph, Repeats, RowBuilder};
use crate::error::{Error, Result};
use crate::read::common::options::{GraphAxis, Particular};
use crate::read::common::origin::Origin;
use crate::read::formats::shapes::arrays::{Array, Indices, Sparse, cell_count, shape_in_words};

#[derive(Clone, Copy)]
struct Axis {
    length: usize,
    /// The distance between its steps.
    stride: usize,
}

/// Axes of length 1 are dropped while there are more than three.
fn axes(array: &Array) -> Vec<Axis> {
    let shape = &array.shape;
    let axis = |(at, &length): (usize, &usize)| {
        let faster = if array.fortran_order { &shape[..at] } else { &shape[at + 1..] };
        Axis { length, stride: cell_count(faster).unwrap_or(0) }
    };
    let mut axes: Vec<Axis> = shape.iter().enumerate().map(axis).collect();
    while axes.len() > 3
        && let Some(at) = axes.iter().position(|axis| axis.length == 1)
    {
        axes.remove(at);
    }
    axes
}

/// The side of the matrices if the graphs' axes come first, and if they come last.
fn sides(axes: &[Axis]) -> [Option<usize>; 2] {
    let side = |pair: Option<&[Axis; 2]>| {
        pair.filter(|[rows, columns]| rows.length == columns.length).map(|pair| pair[0].length)
    };
    if axes.len() > 4 { [None; 2] } else { [side(axes.last_chunk()), side(axes.first_chunk())] }
}

/// The side of the square matrices in the array, if there are any.
pub fn vertex_count(array: &Array) -> Option<usize> {
    let [if_first, if_last] = sides(&axes(array));
    if_first.max(if_last).filter(|_| array.numbers.len() > 0)
}

/// An array, seen as matrices.
pub struct Stack<'a> {
    array: &'a Array<'a>,
    graphs: Vec<Axis>,
    rows: Axis,
    columns: Axis,
}

impl<'a> Stack<'a> {
    pub fn new(array: &'a Array<'a>, graph_axis: GraphAxis, origin: &Origin) -> Result<Self> {
        let mut axes = axes(array);
        let shape = shape_in_words(&array.shape);
        if axes.len() > 2 {
            origin.uses(Particular::GraphAxis);
        }
        let graphs_come_first = match (sides(&axes), graph_axis) {
            ([Some(_), _], _) if axes.len() == 2 => true,
            ([Some(first), Some(last)], GraphAxis::Auto) if first == last && first > 1 => {
                return Err(origin.error(
                    format!(
                        "the array is {shape}, so the first or the last axis could count the graphs"
                    ),
                    format!(
                        "Pass --graph-axis first or --graph-axis last, as in: {}",
                        origin.command("--graph-axis", "first")
                    ),
                ));
            }
            ([Some(first), Some(last)], GraphAxis::Auto) if first != last => {
                let size = first.max(last);
                origin.note(format!(
                    "took {shape} for matrices of {size} vertices; --graph-axis overrides that"
                ));
                first > last
            }
            ([Some(_), _], GraphAxis::Auto | GraphAxis::First) => true,
            ([_, Some(_)], GraphAxis::Auto | GraphAxis::Last) => false,
            _ => return Err(not_square(&shape, axes.len(), origin)),
        };
        let at = if graphs_come_first { axes.len() - 2 } else { 0 };
        let rows = axes.remove(at);
        let columns = axes.remove(at);
        origin.check_vertex_count(rows.length)?;
        let stack = Self { array, graphs: axes, rows, columns };
        origin.check_graph_count(stack.count())?;
        Ok(stack)
    }

    fn count(&self) -> usize {
        self.graphs.iter().fold(1, |count, axis| count.saturating_mul(axis.length))
    }

    /// Where a graph's first cell is. The last of the graphs' axes counts fastest.
    fn start(&self, mut graph: usize) -> usize {
        let mut start = 0;
        for axis in self.graphs.iter().rev() {
            start += graph % axis.length * axis.stride;
            graph /= axis.length;
        }
        start
    }

    /// Such as `3.2`, for the second session of the third subject; `None` if one number will do.
    pub fn name(&self, graph: usize) -> Option<String> {
        let [_, inner] = self.graphs[..] else { return None };
        Some(format!("{}.{}", graph / inner.length + 1, graph % inner.length + 1))
    }

    /// A few bytes may have unpacked to billions of edges. Some cells from all over tell how many.
    fn check_memory(&self, origin: &Origin) -> Result<()> {
        /// A column and a weight.
        const BYTES_PER_EDGE: u64 = 12;
        let numbers = self.array.numbers;
        let stride = (numbers.len() / 1000) | 1;
        let mut sample = vec![0.0; numbers.len().div_ceil(stride)];
        numbers.gather(0, stride, &mut sample);
        let edges =
            sample.iter().filter(|&&value| value != 0.0 || origin.options.dissimilarity).count()
                * stride;
        origin.reserve(edges as u64 * BYTES_PER_EDGE)
    }

    pub fn graphs(&self, origin: &Origin) -> Result<Vec<Graph>> {
        self.check_memory(origin)?;
        // Graphs that share a cache line are read in one go.
        let together = if self.graphs.last().is_some_and(|axis| axis.stride == 1) { 8 } else { 1 };
        let numbers: Vec<usize> = (0..self.count()).collect();
        let stage = origin.progress.stage("parsing", numbers.len() * self.rows.length);
        let read = |group: &[usize]| self.read(group, origin, &|| stage.advance(group.len()));
        let groups: Vec<Result<Vec<Graph>>> = numbers.par_chunks(together).map(read).collect();
        Ok(groups.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }

    /// Messages count graphs, rows and columns from 1.
    fn read(
        &self,
        group: &[usize],
        origin: &Origin,
        after_row: &dyn Fn() -> Result<()>,
    ) -> Result<Vec<Graph>> {
        let size = self.rows.length;
        let numbers = self.array.numbers;
        // Read along whichever axis lies closer together.
        let is_flipped = self.rows.stride < self.columns.stride;
        let outer = self.rows.stride.max(self.columns.stride);
        let inner = self.rows.stride.min(self.columns.stride);
        let mut values = vec![0.0; size];
        // A dense first row foretells a dense matrix, which growing would copy again and again.
        let builder = |&graph: &usize| {
            numbers.gather(self.start(graph), inner, &mut values);
            let is_dense = 2 * values.iter().filter(|value| value.abs() > 0.0).count() > size;
            RowBuilder::with_capacity(if is_dense { size * size } else { 0 })
        };
        let mut builders: Vec<_> = group.iter().map(builder).collect();
        for u in 0..size {
            for (&graph, builder) in group.iter().zip(&mut builders) {
                numbers.gather(self.start(graph) + u * outer, inner, &mut values);
                let place = |v: usize| {
                    let (row, column) = if is_flipped { (v, u) } else { (u, v) };
                    format!("graph {}, row {}, column {}", graph + 1, row + 1, column + 1)
                };
                push_row(builder, u, &mut values, origin, place)?;
            }
            after_row()?;
        }
        let upright = |graph: Graph| {
            if is_flipped && !graph.is_symmetric() { graph.transposed() } else { graph }
        };
        Ok(builders.into_iter().map(|builder| upright(builder.finish(size))).collect())
    }
}

fn not_square(shape: &str, axis_count: usize, origin: &Origin) -> Error {
    if axis_count < 3 {
        return origin.error(
            format!("the array is {shape}, which is no square matrix"),
            "Give n×n, graphs×n×n or n×n×graphs. Write a list of edges as text, with numpy.savetxt.",
        );
    }
    origin.error(
        format!("the array is {shape}, which holds no square matrices along that axis"),
        "Give n×n with up to two more axes, before or after it; --graph-axis says where those are.",
    )
}

pub fn sparse_graph(sparse: &Sparse, origin: &Origin) -> Result<Graph> {
    let size = sparse.shape[0];
    origin.check_vertex_count(size)?;
    let damaged = || origin.error("the indices of a sparse matrix don't fit it", "Save it again.");
    let stored = |indices| if let Indices::Each(each) = indices { each.len() } else { 0 };
    let most = stored(sparse.rows).max(stored(sparse.columns));
    let rows = one_per_cell(sparse.rows, size, most).ok_or_else(damaged)?;
    let columns = one_per_cell(sparse.columns, size, most).ok_or_else(damaged)?;
    let weights = sparse.weights.to_vec();
    let mut edges = Vec::new();
    for (at, (u, v)) in rows.into_iter().zip(columns).enumerate() {
        let [u, v] = [u, v].map(|index| index - sparse.first_index as f64);
        let is_inside = [u, v].iter().all(|index| (0.0..size as f64).contains(index));
        let &value = weights.get(at).filter(|_| is_inside).ok_or_else(damaged)?;
        let place = || format!("row {}, column {}", u + 1.0, v + 1.0);
        edges.push(Edge::new(u as usize, v as usize, weight(value, u == v, origin, place)?));
    }
    Ok(Graph::from_edges(size, &edges, false, Repeats::AddUp))
}

/// `None` unless the indices fit a matrix of this size with at most `most` cells.
fn one_per_cell(indices: Indices, size: usize, most: usize) -> Option<Vec<f64>> {
    let starts = match indices {
        Indices::Each(each) => return Some(each.to_vec()),
        Indices::Starts(starts) => starts.to_vec(),
    };
    let is_valid = starts.len() == size + 1
        && starts.is_sorted()
        && starts[0] == 0.0
        && starts[size] <= most as f64;
    let run = |at: usize| std::iter::repeat_n(at as f64, (starts[at + 1] - starts[at]) as usize);
    is_valid.then(|| (0..size).flat_map(run).collect())
}
