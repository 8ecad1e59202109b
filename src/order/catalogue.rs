//! Which module runs which algorithm.

use super::algorithm::Algorithm;
use super::spec::Spec;
use super::{
    balanced, barycenter, input, leaf_order, maximin, nn_2opt, rcm, smooth, spectral, tsp,
};

pub(super) fn spec_of(algorithm: Algorithm) -> &'static Spec {
    match algorithm {
        Algorithm::LeafOrder => &leaf_order::SPEC,
        Algorithm::Barycenter => &barycenter::SPEC,
        Algorithm::Nn2Opt => &nn_2opt::SPEC,
        Algorithm::Tsp => &tsp::SPEC,
        Algorithm::Maximin => &maximin::SPEC,
        Algorithm::Rcm => &rcm::SPEC,
        Algorithm::Spectral => &spectral::SPEC,
        Algorithm::Input => &input::SPEC,
        Algorithm::Balanced => &balanced::SPEC,
        Algorithm::Smooth => &smooth::SPEC,
    }
}
