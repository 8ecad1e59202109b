//! What the subcommands and the viewer both say about methods.

use morandi::{Algorithm, Method, Setting};

/// The paper's Lemma 1.
pub const ONE_ORDER_IS_OPTIMAL: &str =
    "the graphs are undirected, so one order for both axes is optimal; the axes stay joined";

pub const SIDES_HAVE_OWN_ORDERS: &str =
    "the rows and the columns of a two-mode table always have orders of their own";

/// The algorithm, approach and distance of `named`, with all else from `settings`.
pub fn with_settings(named: &Method, settings: &Method) -> Method {
    let mut method = settings.clone();
    method.algorithm = named.algorithm;
    method.approach = named.approach;
    method.distance = named.distance;
    method
}

/// Every algorithm, with the baseline last.
pub fn listed_algorithms() -> Vec<Algorithm> {
    let mut algorithms = Algorithm::all().to_vec();
    algorithms.sort_by_key(|&algorithm| algorithm == Algorithm::Input);
    algorithms
}

/// How long an algorithm takes on a large collection, the quickest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Pace {
    FollowsEdges,
    FillsTable,
    Iterates,
    Searches,
}

pub fn pace(algorithm: Algorithm) -> Pace {
    if algorithm.uses(Setting::Search) {
        Pace::Searches
    } else if algorithm == Algorithm::Barycenter {
        Pace::Iterates
    } else if algorithm.uses(Setting::Distance) {
        Pace::FillsTable
    } else {
        Pace::FollowsEdges
    }
}

/// What an algorithm is for, in at most 32 characters.
pub fn purpose(algorithm: Algorithm) -> &'static str {
    match algorithm {
        Algorithm::LeafOrder => "a good order at once",
        Algorithm::Barycenter => "few crossing edges",
        Algorithm::Nn2Opt => "a high Moran's I, quickly",
        Algorithm::Tsp => "the best mean Moran's I",
        Algorithm::Maximin => "the best for the worst graph",
        Algorithm::Balanced => "high Moran's I near the diagonal",
        Algorithm::Smooth => "whole patterns in noisy data",
        Algorithm::Rcm => "a narrow band, for huge graphs",
        Algorithm::Spectral => "edges near the diagonal, quickly",
        Algorithm::Input => "the order in your file",
        _ => "",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_algorithm_has_a_purpose_that_fits_the_panel() {
        for &algorithm in Algorithm::all() {
            assert!((1..=32).contains(&purpose(algorithm).len()), "{algorithm}");
        }
    }
}
