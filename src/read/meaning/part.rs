//! What the third step hands on: graphs on vertices of their own, as one file has them.

use super::shared::{Pool, Shared};
use super::vertex_table::VertexTable;
use crate::collection::{Edge, FirstRows, Graph};
use crate::error::Result;
use crate::read::common::origin::Origin;
use crate::read::common::wording::quoted;
use crate::settings::Parameter;

pub struct Part {
    pub file: String,
    /// The format in words.
    pub format: String,
    pub naming: Naming,
    pub ids: Shared<String>,
    /// By vertex; each may be shorter than `ids`.
    pub labels: Shared<Option<String>>,
    pub groups: Shared<Option<String>>,
    /// Each with its name, if the file gives one.
    pub graphs: Vec<(Option<String>, RawGraph)>,
    /// What `--label-column` and `--group-column` could name.
    pub attribute_names: Vec<String>,
    pub first_rows: Option<FirstRows>,
}

/// The ids, labels and groups of all parts so far.
#[derive(Default)]
pub struct VertexLists {
    ids: Pool<String>,
    attributes: Pool<Option<String>>,
}

impl VertexLists {
    pub fn share_with(&self, part: &mut Part) {
        self.ids.share(&mut part.ids);
        self.attributes.share(&mut part.labels);
        self.attributes.share(&mut part.groups);
    }
}

/// Where the ids come from.
#[derive(Clone, Copy, PartialEq)]
pub enum Naming {
    /// The file lists them, in an order that is kept.
    Listed,
    /// They only occur in edges.
    Mentioned,
    /// The file has none, so they are the rows' numbers.
    Positional,
}

pub struct RawGraph {
    pub cells: Cells,
    /// What the file says about direction.
    pub directed: Option<bool>,
}

pub enum Cells {
    Matrix(Graph),
    List(EdgeList),
}

/// Edges as a file lists them, with repeats, and in the direction in which they are written.
#[derive(Default)]
pub struct EdgeList {
    pub plain: Vec<Edge>,
    pub weighted: Vec<Edge>,
}

impl EdgeList {
    #[inline]
    pub fn push(&mut self, source: u32, target: u32, weight: Option<f64>) {
        let list = if weight.is_some() { &mut self.weighted } else { &mut self.plain };
        list.push(Edge { source, target, weight: weight.unwrap_or(1.0) });
    }
}

impl RawGraph {
    pub fn matrix(graph: Graph) -> Self {
        Self { cells: Cells::Matrix(graph), directed: None }
    }

    pub fn list(edges: EdgeList, directed: Option<bool>) -> Self {
        Self { cells: Cells::List(edges), directed }
    }

    /// Moves each vertex to its position among `size` vertices.
    pub fn renumber(&mut self, positions: &[usize], size: usize) {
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
    pub fn new(
        origin: &Origin,
        format: impl Into<String>,
        naming: Naming,
        ids: Vec<String>,
    ) -> Result<Self> {
        let mut seen = foldhash::HashSet::default();
        if let Some(id) = ids.iter().find(|id| naming == Naming::Listed && !seen.insert(*id)) {
            let problem = format!("the vertex {} is listed twice", quoted(id));
            return Err(origin.error(problem, "Give each vertex an id of its own."));
        }
        Ok(Self {
            file: origin.name.into(),
            format: format.into(),
            naming,
            ids: ids.into(),
            labels: Shared::default(),
            groups: Shared::default(),
            graphs: Vec::new(),
            attribute_names: Vec::new(),
            first_rows: None,
        })
    }

    /// A part for `count` rows without labels, numbered from `first`.
    pub fn positional(origin: &Origin, format: &str, count: usize, first: usize) -> Result<Self> {
        origin.check_vertex_count(count)?;
        let ids = (first..first + count).map(|id| id.to_string()).collect();
        Self::new(origin, format, Naming::Positional, ids)
    }

    /// Takes the labels and the groups that flags name from a table with a row per id. A flag is
    /// not for this table if it comes with a file of its own.
    pub fn choose_attributes(&mut self, table: &VertexTable, origin: &Origin) {
        let options = origin.options;
        self.attribute_names.clone_from(&table.header);
        let find = |column: &Option<String>| table.find(column.as_ref()?);
        if let Some(column) = find(&options.label_column).filter(|_| options.labels.is_none()) {
            self.labels = table.values(column).into();
            origin.uses(Parameter::LabelColumn);
        }
        if let Some(column) = find(&options.group_column).filter(|_| options.groups.is_none()) {
            self.groups = table.values(column).into();
            origin.uses(Parameter::GroupColumn);
        }
    }

    /// For labels that are all there, and distinct.
    pub fn use_labels_as_ids(&mut self) {
        self.ids = std::mem::take(&mut self.labels).iter().flatten().cloned().collect();
    }

    pub fn has_matrices(&self) -> bool {
        self.graphs.iter().any(|(_, content)| matches!(content.cells, Cells::Matrix(_)))
    }
}
