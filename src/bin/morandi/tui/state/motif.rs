//! What is drawn of a collection.

use crate::picture::placing::{Placing, pile_of};
use crate::picture::raster::Subject;
use crate::picture::shading::WeightRange;
use crate::tui::cut_collection::Contrast;
use crate::tui::outcome::Outcome;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Content {
    Graph,
    /// From the previous graph. The first graph has none, and counts as unchanged.
    Change,
    Union,
    /// The mean of the graph's pile.
    Cover,
    /// The mean of the marked graphs, less that of the rest.
    Contrast,
}

impl Content {
    /// Whether it is the same for every graph.
    pub fn is_of_all_graphs(self) -> bool {
        matches!(self, Self::Union | Self::Contrast)
    }

    /// What a legend calls its values.
    pub fn quantity(self) -> &'static str {
        match self {
            Self::Graph | Self::Union => "weight",
            Self::Change => "change of weight",
            Self::Cover => "mean",
            Self::Contrast => "difference of means",
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Motif {
    pub graph: usize,
    pub content: Content,
    /// The ends of the colour scale, if they were set by hand. The union and the contrast keep
    /// their own.
    pub range: Option<WeightRange>,
    /// Whether the graph is drawn in its own order, if it has one. A change is drawn wholly in that
    /// of its later graph.
    pub wants_own: bool,
}

/// What motifs are drawn from.
#[derive(Clone, Copy)]
pub struct Material<'a> {
    pub outcome: &'a Outcome,
    pub contrast: Option<&'a Contrast>,
}

impl Motif {
    pub fn placing(self, outcome: &Outcome) -> Placing<'_> {
        Placing::new(&outcome.ordering, self.graph, self.wants_own)
    }

    /// `None` while it is being computed.
    pub fn subject(self, Material { outcome, contrast }: Material<'_>) -> Option<Subject<'_>> {
        let data = &outcome.data;
        let graphs = data.collection.graphs();
        let graph = &graphs[self.graph];
        let shading = data.shading.with_range(self.range);
        let alone = |graph, shading| Some(Subject { graph, earlier: None, shading });
        match self.content {
            Content::Graph => alone(graph, shading),
            Content::Change => {
                let earlier = Some(&graphs[self.graph.saturating_sub(1)]);
                Some(Subject { graph, earlier, shading: shading.of_changes() })
            }
            Content::Union => {
                let (union, shading) = data.union.get()?;
                alone(union, *shading)
            }
            Content::Cover => {
                let (covers, shading) = outcome.covers.as_ref()?;
                let range = self.range.filter(|_| data.shading.range.is_some());
                alone(&covers[pile_of(&outcome.ordering, self.graph)?], shading.with_range(range))
            }
            Content::Contrast => alone(&contrast?.difference, contrast?.shading),
        }
    }
}
