//! Graphs on one set of vertices.

mod build;
mod cut;
mod derive;
mod graph;
mod permutation;
mod source;
mod symmetry;

use std::sync::Arc;

use rayon::prelude::*;

pub(crate) use build::{Edge, Repeats, RowBuilder};
pub use cut::Cut;
pub(crate) use graph::Spread;
pub use graph::{Graph, Row};
pub use permutation::Permutation;
pub use source::Source;

use crate::error::{Error, Result};
use crate::progress::Progress;

pub(crate) const MAX_VERTICES: usize = 1_000_000;
pub(crate) const MAX_GRAPHS: usize = 100_000;
/// Crossings multiply weights, and their sum must stay finite.
pub(crate) const MAX_WEIGHT: f64 = 1e100;

/// What is known of each vertex, by input position.
#[derive(Debug, Default)]
pub(crate) struct Vertices {
    pub(crate) ids: Vec<String>,
    /// Empty if no vertex has one.
    pub(crate) labels: Vec<Option<String>>,
    /// Positions in `group_names`; empty if no vertex has one.
    pub(crate) groups: Vec<Option<usize>>,
    pub(crate) group_names: Vec<String>,
}

/// At least one graph, all on the same vertices. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Collection {
    pub(crate) vertices: Arc<Vertices>,
    pub(crate) names: Arc<Vec<String>>,
    pub(crate) graphs: Arc<Vec<Graph>>,
    pub(crate) directed: bool,
    pub(crate) source: Arc<Source>,
    pub(crate) cut: Option<Cut>,
}

impl Collection {
    /// A collection of named graphs on the vertices `ids`. It is directed if some graph is not
    /// symmetric.
    ///
    /// # Errors
    /// If there is no vertex or no graph, an id is repeated, or a graph has another size.
    pub fn new(ids: Vec<String>, graphs: Vec<(String, Graph)>) -> Result<Self> {
        let invalid = |message| Err(Error::Invalid(message));
        if ids.is_empty() || !(1..=MAX_GRAPHS).contains(&graphs.len()) {
            return invalid(format!("a collection needs a vertex, and 1 to {MAX_GRAPHS} graphs"));
        }
        let mut seen = foldhash::HashSet::default();
        if let Some(id) = ids.iter().find(|id| !seen.insert(*id)) {
            return invalid(format!("the vertex id {id:?} is repeated"));
        }
        if let Some((name, graph)) = graphs.iter().find(|(_, graph)| graph.size != ids.len()) {
            return invalid(format!(
                "graph {name:?} has {} vertices, not {}",
                graph.size,
                ids.len()
            ));
        }
        let (names, graphs): (Vec<_>, Vec<_>) = graphs.into_iter().unzip();
        Ok(Self {
            vertices: Arc::new(Vertices { ids, ..Vertices::default() }),
            directed: !graphs.iter().all(Graph::is_symmetric),
            names: Arc::new(names),
            graphs: Arc::new(graphs),
            source: Arc::default(),
            cut: None,
        })
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.vertices.ids.len()
    }

    /// The vertices' ids, in input order. Everywhere else a vertex is its position here.
    pub fn ids(&self) -> &[String] {
        &self.vertices.ids
    }

    /// The display name of a vertex: its label, or else its id.
    ///
    /// # Panics
    /// If there is no such vertex.
    pub fn label(&self, vertex: usize) -> &str {
        let label = self.vertices.labels.get(vertex).and_then(Option::as_ref);
        label.unwrap_or(&self.vertices.ids[vertex])
    }

    /// The group of a vertex, as a position in [`Collection::group_names`].
    pub fn group(&self, vertex: usize) -> Option<usize> {
        self.vertices.groups.get(vertex).copied().flatten()
    }

    /// The groups, in natural order.
    pub fn group_names(&self) -> &[String] {
        &self.vertices.group_names
    }

    /// The graphs.
    pub fn graphs(&self) -> &[Graph] {
        &self.graphs
    }

    /// One name per graph.
    pub fn graph_names(&self) -> &[String] {
        &self.names
    }

    /// Whether edges have a direction.
    pub fn is_directed(&self) -> bool {
        self.directed
    }

    /// Whether some weight is not 1.
    pub fn is_weighted(&self) -> bool {
        self.graphs.iter().any(Graph::is_weighted)
    }

    /// Where this collection came from.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// The same collection with 0/1 graphs. An ordering file records the rule.
    ///
    /// # Errors
    /// If the threshold is not finite, the density is outside 0 to 1, or this collection is
    /// already the result of a cut.
    pub fn cut(&self, cut: Cut) -> Result<Self> {
        cut.validate()?;
        if let Some(earlier) = self.cut {
            return Err(Error::Invalid(format!("the weights are gone after {earlier}")));
        }
        let graphs = self.graphs.par_iter().map(|graph| cut.apply(graph, self.directed)).collect();
        Ok(Self { graphs: Arc::new(graphs), cut: Some(cut), ..self.clone() })
    }

    /// The sum of all graphs.
    ///
    /// # Errors
    /// If it is cancelled.
    pub fn union(&self, progress: &Progress) -> Result<Graph> {
        let graphs: Vec<_> = self.graphs.iter().collect();
        Graph::union(self.vertex_count(), &graphs, |weight| weight, progress)
    }
}
