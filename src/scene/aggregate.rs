//! Matrices that are made of several graphs. They can take long, so they are computed apart from
//! drawing, and the recipe serves as the key to a cache.

use crate::collection::{Collection, Graph};
use crate::error::Result;
use crate::progress::Progress;

#[derive(Clone, Debug, PartialEq)]
pub enum Aggregate {
    /// Of all graphs.
    Sum,
    /// A matrix for each list of graphs.
    Means(Vec<Vec<usize>>),
    DifferenceOfMeans(Vec<usize>, Vec<usize>),
}

impl Aggregate {
    pub fn compute(&self, collection: &Collection, progress: &Progress) -> Result<Vec<Graph>> {
        match self {
            Self::Sum => Ok(vec![collection.union(progress)?]),
            Self::Means(lists) => {
                lists.iter().map(|graphs| collection.mean(graphs, progress)).collect()
            }
            Self::DifferenceOfMeans(first, second) => {
                Ok(vec![collection.difference_of_means(first, second, progress)?])
            }
        }
    }
}
