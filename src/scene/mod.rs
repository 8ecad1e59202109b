//! What is shown of a collection: its graphs, or something that is made of them, under an order.
//!
//! A scene has *panels*, one matrix each. A panel is known by a graph: the one that it shows, or
//! any of those that it is made of.

#[doc(hidden)]
pub mod aggregate;
#[doc(hidden)]
pub mod placing;
mod range;

pub use range::WeightRange;

use crate::collection::Collection;
use crate::error::{Error, Result};
use crate::order::Ordering;
use aggregate::Aggregate;
use placing::{Placing, pile_of};

/// What the matrices of a [`Scene`] hold. Graphs count from 0.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Content {
    /// The graphs themselves.
    #[default]
    Graphs,
    /// Each graph less the one before it. The first graph counts as unchanged.
    Changes,
    /// The sum of all graphs.
    Union,
    /// The mean of each of the ordering's [piles](Ordering::piles).
    PileMeans,
    /// The mean of the first graphs, less the mean of the second.
    Contrast(Vec<usize>, Vec<usize>),
}

/// What is shown of a collection. The default is every graph; set the fields you need.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Scene {
    /// What the matrices hold.
    pub content: Content,
    /// The graphs to show, counted from 0, or whose changes or piles to show; if empty, all. A
    /// union or a contrast is one matrix, and ignores it.
    pub graphs: Vec<usize>,
    /// Shows every graph in the shared order, even if it has an [own order](Ordering::own_order).
    /// Otherwise a change is wholly in the order of its later graph.
    pub shared_order: bool,
    /// The weights at the ends of the colour scale, in place of those that occur. 0/1 graphs, a
    /// union and a contrast ignore it.
    pub range: Option<WeightRange>,
}

#[doc(hidden)]
impl Content {
    /// Whether it is one matrix, whichever graph is asked for.
    pub fn is_one_matrix(&self) -> bool {
        matches!(self, Self::Union | Self::Contrast(..))
    }

    /// What a legend calls its values.
    pub fn quantity(&self) -> &'static str {
        match self {
            Self::Graphs | Self::Union => "weight",
            Self::Changes => "change of weight",
            Self::PileMeans => "mean",
            Self::Contrast(..) => "difference of means",
        }
    }

    /// What must be computed before it can be drawn.
    pub fn aggregate(&self, ordering: &Ordering) -> Option<Aggregate> {
        match self {
            Self::Graphs | Self::Changes => None,
            Self::Union => Some(Aggregate::Sum),
            Self::PileMeans => Some(Aggregate::Means(ordering.piles().to_vec())),
            Self::Contrast(first, second) => {
                Some(Aggregate::DifferenceOfMeans(first.clone(), second.clone()))
            }
        }
    }
}

#[doc(hidden)]
impl Scene {
    /// Whether graphs that have an own order are drawn in it.
    pub fn uses_own_orders(&self) -> bool {
        !self.shared_order && !self.content.is_one_matrix()
    }

    /// The order of the panel that has `graph`.
    pub fn placing<'a>(&self, ordering: &'a Ordering, graph: usize) -> Placing<'a> {
        Placing::new(ordering, graph, self.uses_own_orders())
    }

    /// A graph for each panel, in the sequence in which they are shown. There is at least one.
    pub fn panels(&self, collection: &Collection, ordering: &Ordering) -> Result<Vec<usize>> {
        let count = collection.graphs().len();
        if let Some(graph) = self.graphs.iter().find(|&&graph| graph >= count) {
            return Err(Error::Invalid(format!(
                "the scene has graph {graph}, but the {count} graphs count from 0"
            )));
        }
        let graphs = match self.content {
            _ if !self.graphs.is_empty() => self.graphs.clone(),
            Content::Changes if count > 1 => (1..count).collect(),
            _ => (0..count).collect(),
        };
        match self.content {
            Content::Graphs | Content::Changes => Ok(graphs),
            Content::Union | Content::Contrast(..) => Ok(vec![0]),
            Content::PileMeans => one_graph_per_pile(ordering, &graphs),
        }
    }
}

fn one_graph_per_pile(ordering: &Ordering, graphs: &[usize]) -> Result<Vec<usize>> {
    let mut is_shown = vec![false; ordering.piles().len()];
    let mut chosen = Vec::new();
    for &graph in graphs {
        let Some(pile) = pile_of(ordering, graph) else {
            let problem = "the means of piles need an ordering that has piles of these graphs";
            return Err(Error::Invalid(problem.into()));
        };
        if !is_shown[pile] {
            is_shown[pile] = true;
            chosen.push(graph);
        }
    }
    Ok(chosen)
}
