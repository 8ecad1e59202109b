//! Leaving out graphs and vertices.

use std::sync::Arc;

use rayon::prelude::*;
use serde_json::Value;

use super::column::{self, Column};
use super::derive::Subset;
use super::filter::{Filter, Matches};
use super::source::Source;
use super::statistics::{OF_GRAPHS, OF_VERTICES};
use super::vertices::Vertices;
use super::{Collection, Graph};
use crate::error::{Error, Result};
use crate::message::Message;
use crate::names::position;
use crate::progress::Progress;
use crate::settings::Parameter;
use crate::wording::quoted;

/// The graphs and the vertices to keep: those that pass all of their filters. Start from the
/// default, which keeps everything, and set the fields you need.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Selection {
    /// On the [attributes and figures](Collection::graphs_passing) of the graphs.
    pub graphs: Vec<Filter>,
    /// On [those](Collection::vertices_passing) of the vertices.
    pub vertices: Vec<Filter>,
}

impl Selection {
    /// Whether it has no filter.
    pub fn is_empty(&self) -> bool {
        self.graphs.is_empty() && self.vertices.is_empty()
    }

    /// Each setting with its filters.
    #[doc(hidden)]
    pub fn settings(&self) -> [(Parameter, &[Filter]); 2] {
        [(Parameter::OnlyGraphs, &self.graphs), (Parameter::OnlyVertices, &self.vertices)]
    }
}

/// The collection that another one is a selection of, without its graphs.
#[derive(Debug)]
pub(crate) struct Whole {
    selection: Selection,
    vertices: Arc<Vertices>,
    names: Arc<Vec<String>>,
    /// Those that were kept, rising.
    graphs: Vec<usize>,
    notes: Vec<String>,
}

/// What a [`Selection`] keeps. Both lists rise.
pub(crate) struct Kept {
    selection: Selection,
    pub(crate) graphs: Vec<usize>,
    pub(crate) vertices: Vec<usize>,
    notes: Vec<String>,
}

impl Collection {
    /// The graphs that pass all `filters`. Those may name an attribute, or a column of the
    /// [table of graphs](crate::TableOf::Graphs) that needs no order.
    ///
    /// # Errors
    /// If a name is unknown, no graph is left, or it is cancelled.
    pub fn graphs_passing(&self, filters: &[Filter], progress: &Progress) -> Result<Matches> {
        let attributes = self.graph_attributes();
        let mut each = Vec::new();
        for filter in filters {
            let Some(test) = filter.test() else {
                each.push(Matches {
                    indices: filter.listed(self.graphs.len())?,
                    notes: Vec::new(),
                });
                continue;
            };
            let column = column_called(&test.name, &attributes, OF_GRAPHS, "graphs", || {
                self.graph_figures(progress)
            })?;
            each.push(filter.rows_of(test, &column, "graph")?);
        }
        passing_all(each, filters, self.graphs.len(), "graph")
    }

    /// The same for the vertices. In a two-mode collection, a filter that no row passes is taken to
    /// be about the columns alone, and the other way round.
    ///
    /// # Errors
    /// If a name is unknown, no vertex is left, or it is cancelled.
    pub fn vertices_passing(&self, filters: &[Filter], progress: &Progress) -> Result<Matches> {
        let attributes = if filters.is_empty() { Vec::new() } else { self.vertex_attributes() };
        let mut each = Vec::new();
        for filter in filters {
            let test = filter.required_test("vertices", "id=3,10")?;
            let column = column_called(&test.name, &attributes, OF_VERTICES, "vertices", || {
                self.vertex_figures(progress)
            })?;
            let mut matches = filter.rows_of(test, &column, "vertex")?;
            if let Some((side, noun)) = self.side_without(&matches.indices) {
                matches
                    .notes
                    .push(format!("no {noun} passes {}, so all are kept", filter.quoted()));
                matches.indices.extend(self.sides()[side].clone());
                matches.indices.sort_unstable();
            }
            each.push(matches);
        }
        let matches = passing_all(each, filters, self.vertex_count(), "vertex")?;
        match self.side_without(&matches.indices) {
            Some((_, noun)) => Err(none_passes_all(filters, noun)),
            None => Ok(matches),
        }
    }

    /// The side of a two-mode collection that has none of `vertices`, and the noun for it.
    fn side_without(&self, vertices: &[usize]) -> Option<(usize, &'static str)> {
        let sides = self.sides();
        let mut nouns = ["row", "column"].into_iter().enumerate();
        nouns.find(|&(side, _)| !vertices.iter().any(|vertex| sides[side].contains(vertex)))
    }

    /// The collection without the graphs and the vertices that fail `selection`. All filters see this
    /// whole collection. An ordering file records them, and what fitted nothing is in the result's
    /// [`Source::notes`]. An ordering of more vertices can be [loaded](crate::Ordering::load) for it.
    ///
    /// # Errors
    /// As for [`Collection::graphs_passing`] and [`Collection::vertices_passing`].
    pub fn select(&self, selection: &Selection, progress: &Progress) -> Result<Self> {
        Ok(self.clone().keeping(self.kept_by(selection, progress)?))
    }

    pub(crate) fn kept_by(&self, selection: &Selection, progress: &Progress) -> Result<Kept> {
        let mut graphs = self.graphs_passing(&selection.graphs, progress)?;
        let vertices = self.vertices_passing(&selection.vertices, progress)?;
        graphs.indices.sort_unstable();
        graphs.indices.dedup();
        Ok(Kept {
            selection: selection.clone(),
            graphs: graphs.indices,
            vertices: vertices.indices,
            notes: [graphs.notes, vertices.notes].concat(),
        })
    }

    /// Graphs that nobody else holds are moved, not copied.
    pub(crate) fn keeping(mut self, kept: Kept) -> Self {
        if kept.selection.is_empty() {
            return self;
        }
        self.source = Arc::new(kept.recorded_in(&self.source));
        self.whole = Some(Arc::new(self.whole_after(&kept)));
        let has_all_vertices = kept.vertices.len() == self.vertex_count();
        if has_all_vertices && kept.graphs.len() == self.graphs.len() {
            return self;
        }
        let subset = (!has_all_vertices).then(|| Subset::new(&kept.vertices, self.vertex_count()));
        let graphs = match Arc::try_unwrap(self.graphs) {
            Ok(own) => take_graphs(own.into(), &kept.graphs, subset.as_ref()),
            Err(shared) => copy_graphs(&shared, &kept.graphs, subset.as_ref()),
        };
        self.graphs = Arc::new(graphs.into());
        self.names = Arc::new(kept.graphs.iter().map(|&at| self.names[at].clone()).collect());
        let attributes = self.graph_attributes.iter().map(|column| column.picked(&kept.graphs));
        self.graph_attributes = Arc::new(attributes.collect());
        if !has_all_vertices {
            let mut vertices = self.vertices.picked(&kept.vertices);
            vertices.drop_empty_groups();
            self.vertices = Arc::new(vertices);
        }
        self
    }

    fn whole_after(&self, kept: &Kept) -> Whole {
        let mut selection = self.selection();
        selection.graphs.extend_from_slice(&kept.selection.graphs);
        selection.vertices.extend_from_slice(&kept.selection.vertices);
        Whole {
            selection,
            vertices: Arc::clone(
                self.whole.as_ref().map_or(&self.vertices, |whole| &whole.vertices),
            ),
            names: Arc::clone(self.whole.as_ref().map_or(&self.names, |whole| &whole.names)),
            graphs: kept.graphs.iter().map(|&graph| self.graph_in_whole(graph)).collect(),
            notes: kept.notes.clone(),
        }
    }

    /// The filters that it was [selected](Collection::select) by, if any.
    pub fn selection(&self) -> Selection {
        self.whole.as_ref().map(|whole| whole.selection.clone()).unwrap_or_default()
    }
}

/// What there was before any selection.
#[doc(hidden)]
impl Collection {
    pub fn ids_of_whole(&self) -> &[String] {
        self.whole.as_ref().map_or(self.ids(), |whole| &whole.vertices.ids)
    }

    pub fn graph_names_of_whole(&self) -> &[String] {
        self.whole.as_ref().map_or(&self.names, |whole| &whole.names)
    }

    pub fn graph_in_whole(&self, graph: usize) -> usize {
        self.whole.as_ref().map_or(graph, |whole| whole.graphs[graph])
    }

    /// The reverse; `None` if it was left out.
    pub fn graph_from_whole(&self, graph: usize) -> Option<usize> {
        self.whole.as_ref().map_or(Some(graph), |whole| whole.graphs.binary_search(&graph).ok())
    }

    /// Those of the [`Source::notes`] that are about the last selection.
    pub fn notes_on_selection(&self) -> &[String] {
        self.whole.as_ref().map_or(&[], |whole| &whole.notes)
    }

    /// One of the user's own, with the vertices that are left out; `None` if none are.
    #[cfg(feature = "figure")]
    pub(crate) fn vertex_attribute_of_whole(&self, name: &str) -> Option<&Column> {
        column::find(&self.whole.as_ref()?.vertices.attributes, name)
    }

    /// A group's colour follows from this, so no selection changes it.
    pub fn group_in_whole(&self, group: usize) -> usize {
        let name = &self.group_names()[group];
        self.whole.as_ref().and_then(|whole| whole.vertices.group_called(name)).unwrap_or(group)
    }
}

impl Kept {
    fn recorded_in(&self, source: &Source) -> Source {
        let mut source = source.clone();
        for (setting, filters) in self.selection.settings() {
            for filter in filters {
                let entry = source.options.entry(setting.definition().record);
                if let Value::Array(earlier) = entry.or_insert(Value::Array(Vec::new())) {
                    earlier.push(filter.to_string().into());
                }
                source.files.extend_from_slice(filter.files());
            }
        }
        source.add_notes(self.notes.iter().map(Message::from));
        source
    }
}

fn take_graphs(mut graphs: Vec<Graph>, kept: &[usize], subset: Option<&Subset>) -> Vec<Graph> {
    let mut numbers = 0..;
    graphs.retain(|_| numbers.next().is_some_and(|at| kept.binary_search(&at).is_ok()));
    if let Some(subset) = subset {
        graphs.par_iter_mut().for_each(|graph| *graph = graph.among(subset));
    }
    graphs
}

fn copy_graphs(graphs: &[Graph], kept: &[usize], subset: Option<&Subset>) -> Vec<Graph> {
    let copy = |&at: &usize| match subset {
        Some(subset) => graphs[at].among(subset),
        None => graphs[at].clone(),
    };
    kept.par_iter().map(copy).collect()
}

/// An attribute, or else one of the `figures`, which are computed only if they are needed.
fn column_called(
    name: &str,
    attributes: &[Column],
    figures: &[&str],
    items: &str,
    compute: impl FnOnce() -> Result<Vec<Column>>,
) -> Result<Column> {
    if let Some(attribute) = column::find(attributes, name) {
        return Ok(attribute.clone());
    }
    if let Some(at) = position(figures, name) {
        return Ok(compute()?.swap_remove(at));
    }
    let mut names: Vec<&str> = attributes.iter().map(|column| column.name.as_str()).collect();
    names.extend(figures.iter().filter(|name| column::find(attributes, name).is_none()));
    const OF_AN_ORDER: &[&str] = &["morans_i", "linear_arrangement", "position", "block"];
    let problem = match position(OF_AN_ORDER, name) {
        Some(_) => format!("{} depends on the order, so it can't choose {items}", quoted(name)),
        None => format!("the {items} have no attribute {}", quoted(name)),
    };
    Err(Error::invalid(problem, format!("They have {}.", names.join(", "))))
}

/// `each` has the matches of each filter, among `count` items. The first list of numbers gives the
/// sequence.
fn passing_all(
    each: Vec<Matches>,
    filters: &[Filter],
    count: usize,
    item: &str,
) -> Result<Matches> {
    let mut indices = match filters.iter().position(|filter| filter.test().is_none()) {
        Some(list) => each[list].indices.clone(),
        None => (0..count).collect(),
    };
    let mut notes = Vec::new();
    for mut matches in each {
        matches.indices.sort_unstable();
        indices.retain(|index| matches.indices.binary_search(index).is_ok());
        notes.extend(matches.notes);
    }
    if indices.is_empty() {
        return Err(none_passes_all(filters, item));
    }
    Ok(Matches { indices, notes })
}

/// For filters of which each alone leaves something.
pub(crate) fn none_passes_all(filters: &[Filter], item: &str) -> Error {
    let texts: Vec<String> = filters.iter().map(Filter::quoted).collect();
    Error::invalid(
        format!("no {item} passes {} together, though some pass each", texts.join(" and ")),
        "All filters must hold. To take either of two values, list them in one: NAME=A,B.",
    )
}
