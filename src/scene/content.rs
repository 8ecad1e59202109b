//! What the matrices of a scene hold.

use super::aggregate::Aggregate;
use super::piles::PILE;
use crate::collection::column::{self, Class};
use crate::collection::{Collection, Filter};
use crate::error::{Error, Misuse, Result};
use crate::names::plain;
use crate::progress::Progress;
use crate::wording::quoted;

/// What the matrices of a [`Scene`](crate::Scene) hold.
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
    /// The mean of all graphs.
    Mean,
    /// A mean for each value of this attribute of the graphs, in natural order. Unless they have an
    /// attribute `pile`, that name gives [`Content::PileMeans`].
    MeanBy(String),
    /// The mean of each of the ordering's [piles](crate::Ordering::piles).
    PileMeans,
    /// The mean of the graphs that pass the first filter, less the mean of those that pass the
    /// second. With piles, the filters can name `pile` too.
    Contrast(Filter, Filter),
}

#[doc(hidden)]
impl Content {
    /// Whether it is one matrix, whichever graph is asked for.
    pub fn is_one_matrix(&self) -> bool {
        matches!(self, Self::Union | Self::Mean | Self::Contrast(..))
    }

    /// What a legend calls its values.
    pub fn quantity(&self) -> &'static str {
        match self {
            Self::Graphs | Self::Union => "weight",
            Self::Changes => "change of weight",
            Self::Mean | Self::MeanBy(_) | Self::PileMeans => "mean",
            Self::Contrast(..) => "difference of means",
        }
    }

    /// With `pile` as a column spelled out, for `collection`.
    pub fn resolved(&self, collection: &Collection) -> Self {
        match self {
            Self::MeanBy(name) if means_piles(name, collection) => Self::PileMeans,
            _ => self.clone(),
        }
    }

    /// What must be computed before it can be drawn. `piles` are the ordering's.
    pub fn aggregate(
        &self,
        collection: &Collection,
        piles: &[Vec<usize>],
    ) -> Result<Option<Aggregate>> {
        Ok(Some(match self.resolved(collection) {
            Self::Graphs | Self::Changes => return Ok(None),
            Self::Union => Aggregate::Sum,
            Self::Mean => {
                let members = (0..collection.graphs().len()).collect();
                Aggregate::Means(vec![Class { name: "mean".into(), members }])
            }
            Self::MeanBy(name) => Aggregate::Means(classes_by(&name, collection)?),
            Self::PileMeans if piles.is_empty() => return Err(Misuse::NoPiles.error()),
            Self::PileMeans => {
                let class = |(at, pile): (usize, &Vec<usize>)| Class {
                    name: (at + 1).to_string(),
                    members: pile.clone(),
                };
                Aggregate::Means(piles.iter().enumerate().map(class).collect())
            }
            Self::Contrast(first, second) => {
                let sides = [first, second];
                let piles =
                    if names_piles(&sides, collection) { piles.to_vec() } else { Vec::new() };
                Aggregate::DifferenceOfMeans { sides, piles }
            }
        }))
    }

    /// Finds its faults before an order is computed, and returns its notes. What names
    /// the piles has to wait for them.
    pub fn check(
        &self,
        collection: &Collection,
        may_have_piles: bool,
        progress: &Progress,
    ) -> Result<Vec<String>> {
        if self.needs_piles(collection) {
            return if may_have_piles { Ok(Vec::new()) } else { Err(Misuse::NoPiles.error()) };
        }
        if *self == Self::Changes && collection.graphs().len() == 1 {
            return Err(Error::invalid("a single graph has no changes", "Give several graphs."));
        }
        match self.aggregate(collection, &[])? {
            Some(aggregate) => Ok(aggregate.classes(collection, progress)?.1),
            None => Ok(Vec::new()),
        }
    }

    pub fn needs_piles(&self, collection: &Collection) -> bool {
        match self.resolved(collection) {
            Self::PileMeans => true,
            Self::Contrast(first, second) => names_piles(&[first, second], collection),
            _ => false,
        }
    }
}

fn means_piles(name: &str, collection: &Collection) -> bool {
    plain(name) == PILE && column::find(&collection.graph_attributes, name).is_none()
}

fn names_piles(filters: &[Filter], collection: &Collection) -> bool {
    filters.iter().filter_map(Filter::name).any(|name| means_piles(name, collection))
}

/// There is at least one.
fn classes_by(name: &str, collection: &Collection) -> Result<Vec<Class>> {
    let attributes = collection.graph_attributes();
    let classes = column::find(&attributes, name).map(|column| column.classes());
    classes.filter(|classes| !classes.is_empty()).ok_or_else(|| {
        let filled = attributes.iter().filter(|column| !column.is_undefined());
        let names: Vec<&str> = filled.map(|column| column.name.as_str()).collect();
        Error::invalid(
            format!("no graph has an attribute {}", quoted(name)),
            format!("They have {}; with piles, also {PILE}.", names.join(", ")),
        )
    })
}
