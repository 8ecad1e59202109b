//! What a format's reader hands on: graphs on vertices of their own, as the file has them.

use super::file::File;
use super::notes::quoted;
use crate::collection::{Edge, Graph, RowBuilder};
use crate::error::Result;

pub(super) struct Part {
    pub(super) file: String,
    /// The format in words.
    pub(super) format: String,
    pub(super) naming: Naming,
    pub(super) ids: Vec<String>,
    /// By vertex; each may be shorter than `ids`.
    pub(super) labels: Vec<Option<String>>,
    pub(super) groups: Vec<Option<String>>,
    /// Each with its name, if the file gives one.
    pub(super) graphs: Vec<(Option<String>, Content)>,
}

/// Where the ids come from.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Naming {
    /// The file lists them, in an order that is kept.
    Listed,
    /// They only occur in edges.
    Mentioned,
    /// The file has none, so they are the rows' numbers.
    Positional,
}

pub(super) struct Content {
    pub(super) cells: Cells,
    /// What the file says about direction.
    pub(super) directed: Option<bool>,
}

pub(super) enum Cells {
    Matrix(Graph),
    List(EdgeList),
}

/// Edges as a file lists them, with repeats, and in the direction in which they are written.
#[derive(Default)]
pub(super) struct EdgeList {
    pub(super) plain: Vec<Edge>,
    pub(super) weighted: Vec<Edge>,
}

impl EdgeList {
    #[inline]
    pub(super) fn push(&mut self, source: u32, target: u32, weight: Option<f64>) {
        let list = if weight.is_some() { &mut self.weighted } else { &mut self.plain };
        list.push(Edge { source, target, weight: weight.unwrap_or(1.0) });
    }
}

impl Content {
    pub(super) fn matrix(graph: Graph) -> Self {
        Self { cells: Cells::Matrix(graph), directed: None }
    }

    pub(super) fn list(edges: EdgeList, directed: Option<bool>) -> Self {
        Self { cells: Cells::List(edges), directed }
    }

    /// Moves each vertex to its position among `size` vertices.
    pub(super) fn renumber(&mut self, positions: &[usize], size: usize) {
        match &mut self.cells {
            Cells::Matrix(_) if positions.iter().copied().eq(0..size) => {}
            Cells::Matrix(graph) => *graph = graph.moved(size, |u, v| (positions[u], positions[v])),
            Cells::List(list) => {
                for edge in list.plain.iter_mut().chain(&mut list.weighted) {
                    edge.source = positions[edge.source as usize] as u32;
                    edge.target = positions[edge.target as usize] as u32;
                }
            }
        }
    }
}

impl Part {
    /// A part without graphs yet.
    pub(super) fn new(
        file: &File,
        format: impl Into<String>,
        naming: Naming,
        ids: Vec<String>,
    ) -> Result<Self> {
        let mut seen = foldhash::HashSet::default();
        if let Some(id) = ids.iter().find(|id| naming == Naming::Listed && !seen.insert(*id)) {
            let problem = format!("the vertex {} is listed twice", quoted(id));
            return Err(file.error(problem, "Give each vertex an id of its own."));
        }
        let (labels, groups, graphs) = Default::default();
        Ok(Self {
            file: file.name.into(),
            format: format.into(),
            naming,
            ids,
            labels,
            groups,
            graphs,
        })
    }

    /// A part for `count` rows without labels, numbered from `first`.
    pub(super) fn positional(
        file: &File,
        format: &str,
        count: usize,
        first: usize,
    ) -> Result<Self> {
        file.check_vertex_count(count)?;
        let ids = (first..first + count).map(|id| id.to_string()).collect();
        Self::new(file, format, Naming::Positional, ids)
    }

    /// Ids that only count the vertices after `prefix` say nothing across files, so distinct labels
    /// take their place.
    pub(super) fn with_labels_for_serial_ids(mut self, prefix: &str) -> Self {
        let is_serial = self.ids.iter().enumerate().all(|(at, id)| *id == format!("{prefix}{at}"));
        let distinct = self.labels.iter().flatten().collect::<foldhash::HashSet<_>>().len();
        if is_serial && distinct == self.ids.len() {
            self.ids = self.labels.drain(..).flatten().collect();
        }
        self
    }
}

/// Adds row `u` of a matrix, by the rules for NaN and Inf. `place` names a cell by its column.
pub(super) fn push_row(
    builder: &mut RowBuilder,
    u: usize,
    values: &mut [f64],
    file: &File,
    place: impl Fn(usize) -> String,
) -> Result<()> {
    let is_ordinary = |value: &f64| value.abs() <= crate::collection::MAX_WEIGHT;
    if !values.iter().fold(true, |all, value| all & is_ordinary(value)) {
        for (v, value) in values.iter_mut().enumerate() {
            *value = file.weight(*value, u == v, || place(v))?;
        }
    }
    builder.push_dense(values);
    builder.end_row(u);
    Ok(())
}
