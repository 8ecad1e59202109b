//! From a scene to the matrix of each of its panels, and to the scale that they share.

use super::extent::Extent;
use super::raster::Subject;
use super::shading::Shading;
use crate::collection::{Collection, Filter};
use crate::error::Result;
use crate::order::Ordering;
use crate::progress::Progress;
use crate::scene::aggregate::{Aggregate, Computed};
use crate::scene::placing::Placing;
use crate::scene::{Content, Scene, piles};
use crate::wording::counted;

/// The matrices of an [`Aggregate`], with a scale that suits them.
#[derive(Clone, Debug)]
pub struct Aggregated {
    pub computed: Computed,
    shading: Shading,
}

impl Aggregated {
    pub fn new(
        aggregate: &Aggregate,
        collection: &Collection,
        progress: &Progress,
    ) -> Result<Self> {
        let computed = aggregate.compute(collection, progress)?;
        let matrices = &computed.matrices;
        let shading = match aggregate {
            Aggregate::Sum => Shading::new(matrices),
            Aggregate::Means(_) => Shading::of_means(matrices),
            Aggregate::DifferenceOfMeans { .. } => Shading::of_means(matrices).centred(),
        };
        Ok(Self { computed, shading })
    }

    /// The matrix that `graph` went into, or else the first.
    pub fn place_of(&self, graph: usize) -> usize {
        let mut classes = self.computed.classes.iter().take(self.computed.matrices.len());
        classes.position(|class| class.members.contains(&graph)).unwrap_or(0)
    }
}

/// A scene with all that it is drawn from. The viewer and the figures both draw through this.
#[derive(Clone, Copy)]
pub struct Panels<'a> {
    pub scene: &'a Scene,
    pub collection: &'a Collection,
    pub ordering: &'a Ordering,
    /// Of the collection's graphs.
    pub shading: Shading,
    /// It is there exactly if the scene's content has an aggregate.
    pub aggregated: Option<&'a Aggregated>,
}

impl<'a> Panels<'a> {
    pub fn extent(self) -> Extent {
        Extent::of(self.collection)
    }

    pub fn placing(self, graph: usize) -> Placing<'a> {
        self.scene.placing(self.ordering, graph)
    }

    /// What the panel that has `graph` draws.
    pub fn subject(self, graph: usize) -> Subject<'a> {
        let shading = self.shading_of_panels();
        if let Some(aggregated) = self.aggregated {
            let graph = &aggregated.computed.matrices[aggregated.place_of(graph)];
            return Subject { graph, earlier: None, shading };
        }
        let graphs = self.collection.graphs();
        let is_change = self.scene.content == Content::Changes;
        let earlier = is_change.then(|| &graphs[graph.saturating_sub(1)]);
        Subject { graph: &graphs[graph], earlier, shading }
    }

    /// What the panel that has `graph` is made of, in words; `None` if that is one graph or its change.
    pub fn aggregate_in_words(self, graph: usize) -> Option<String> {
        let aggregated = self.aggregated?;
        let classes = &aggregated.computed.classes;
        let place = aggregated.place_of(graph);
        let all = counted(self.collection.graphs().len(), "graph");
        let size = |at: usize| counted(classes[at].members.len(), "graph");
        Some(match &self.scene.content {
            Content::Graphs | Content::Changes => return None,
            Content::Union => format!("union of {all}"),
            Content::Mean => format!("mean of {all}"),
            Content::MeanBy(name) => {
                format!("{name}={}: mean of {}", classes[place].name, size(place))
            }
            Content::PileMeans => {
                format!(
                    "pile {}: mean of {}",
                    place + 1,
                    piles::in_words(self.collection, self.ordering, place)
                )
            }
            Content::Contrast(first, second) => {
                let side = |filter: &Filter, at: usize| match filter.name() {
                    Some(_) => format!("{filter} ({})", classes[at].members.len()),
                    None => format!("mean of {filter}"),
                };
                format!("{} less {}", side(first, 0), side(second, 1))
            }
        })
    }

    pub fn shading_of_panels(self) -> Shading {
        // A range is one of weights, so it says nothing about the means of 0/1 graphs.
        let range = self.scene.range.filter(|_| self.shading.range.is_some());
        let shading = match (&self.scene.content, self.aggregated) {
            (Content::Union, Some(union)) => union.shading,
            (_, Some(means)) => means.shading.with_range(range),
            (Content::Changes, None) => self.shading.with_range(range).of_changes(),
            (_, None) => self.shading.with_range(range),
        };
        shading.styled(self.scene)
    }
}
