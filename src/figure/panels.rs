//! From a scene to the matrix of each of its panels, and to the scale that they share.

use super::extent::Extent;
use super::raster::Subject;
use super::shading::Shading;
use crate::collection::{Collection, Graph};
use crate::error::Result;
use crate::order::Ordering;
use crate::progress::Progress;
use crate::scene::aggregate::Aggregate;
use crate::scene::placing::{Placing, pile_of};
use crate::scene::{Content, Scene};

/// The matrices of an [`Aggregate`], with a scale that suits them.
#[derive(Clone, Debug)]
pub struct Aggregated {
    matrices: Vec<Graph>,
    shading: Shading,
}

impl Aggregated {
    pub fn new(
        aggregate: &Aggregate,
        collection: &Collection,
        progress: &Progress,
    ) -> Result<Self> {
        let matrices = aggregate.compute(collection, progress)?;
        let shading = match aggregate {
            Aggregate::Sum => Shading::new(&matrices),
            Aggregate::Means(_) => Shading::of_means(&matrices),
            Aggregate::DifferenceOfMeans(..) => Shading::of_means(&matrices).centred(),
        };
        Ok(Self { matrices, shading })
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
            let place = match self.scene.content {
                Content::PileMeans => pile_of(self.ordering, graph).unwrap_or(0),
                _ => 0,
            };
            return Subject { graph: &aggregated.matrices[place], earlier: None, shading };
        }
        let graphs = self.collection.graphs();
        let is_change = self.scene.content == Content::Changes;
        let earlier = is_change.then(|| &graphs[graph.saturating_sub(1)]);
        Subject { graph: &graphs[graph], earlier, shading }
    }

    pub fn shading_of_panels(self) -> Shading {
        // A range is one of weights, so it says nothing about the means of 0/1 graphs.
        let range = self.scene.range.filter(|_| self.shading.range.is_some());
        match (&self.scene.content, self.aggregated) {
            (Content::PileMeans, Some(means)) => means.shading.with_range(range),
            (_, Some(aggregated)) => aggregated.shading,
            (Content::Changes, None) => self.shading.with_range(range).of_changes(),
            (_, None) => self.shading.with_range(range),
        }
    }
}
