//! Matrices that are made of several graphs. They can take long, so they are computed apart from
//! drawing, and the recipe serves as the key to a cache.

use super::piles::{self, PILE};
use crate::collection::column::{self, Class};
use crate::collection::{Collection, Filter, Graph};
use crate::error::Result;
use crate::progress::Progress;

#[derive(Clone, Debug, PartialEq)]
pub enum Aggregate {
    /// Of all graphs.
    Sum,
    /// A matrix for each class of graphs.
    Means(Vec<Class>),
    /// The filters may name a graph's place among these piles.
    DifferenceOfMeans { sides: [Filter; 2], piles: Vec<Vec<usize>> },
}

/// What an [`Aggregate`] comes to.
#[derive(Clone, Debug)]
pub struct Computed {
    pub matrices: Vec<Graph>,
    /// The graphs of each mean, or of the two sides of a difference.
    pub classes: Vec<Class>,
    pub notes: Vec<String>,
}

impl Aggregate {
    pub fn compute(&self, collection: &Collection, progress: &Progress) -> Result<Computed> {
        let (classes, notes) = self.classes(collection, progress)?;
        let matrices = match self {
            Self::Sum => vec![collection.union(progress)?],
            Self::Means(_) => {
                let means = classes.iter().map(|class| collection.mean(&class.members, progress));
                means.collect::<Result<_>>()?
            }
            Self::DifferenceOfMeans { .. } => {
                let [first, second] = [&classes[0].members, &classes[1].members];
                vec![collection.difference_of_means(first, second, progress)?]
            }
        };
        Ok(Computed { matrices, classes, notes })
    }

    /// With notes on the graphs that are left out, or counted twice.
    pub(super) fn classes(
        &self,
        collection: &Collection,
        progress: &Progress,
    ) -> Result<(Vec<Class>, Vec<String>)> {
        match self {
            Self::Sum => Ok(Default::default()),
            Self::Means(classes) => {
                let count = collection.graphs().len();
                let left_out =
                    count - classes.iter().map(|class| class.members.len()).sum::<usize>();
                let note = format!(
                    "the means leave out {left_out} of the {count} graphs, for want of a value"
                );
                Ok((classes.clone(), (left_out > 0).then_some(note).into_iter().collect()))
            }
            Self::DifferenceOfMeans { sides, piles } => {
                two_sides(sides, piles, collection, progress)
            }
        }
    }
}

fn two_sides(
    sides: &[Filter; 2],
    piles: &[Vec<usize>],
    collection: &Collection,
    progress: &Progress,
) -> Result<(Vec<Class>, Vec<String>)> {
    let mut collection = collection.clone();
    if !piles.is_empty() && column::find(&collection.graph_attributes, PILE).is_none() {
        let numbers = piles::column(piles, collection.graphs().len());
        std::sync::Arc::make_mut(&mut collection.graph_attributes).push(numbers);
    }
    let mut classes = Vec::new();
    let mut notes = Vec::new();
    for filter in sides {
        let mut matches = collection.graphs_passing(std::slice::from_ref(filter), progress)?;
        matches.indices.sort_unstable();
        matches.indices.dedup();
        classes.push(Class { name: filter.to_string(), members: matches.indices });
        notes.extend(matches.notes);
    }
    let is_on_second = |graph: &&usize| classes[1].members.binary_search(graph).is_ok();
    let on_both = classes[0].members.iter().filter(is_on_second).count();
    if on_both > 0 {
        notes.push(format!("both sides of the contrast have {on_both} of the graphs"));
    }
    Ok((classes, notes))
}
