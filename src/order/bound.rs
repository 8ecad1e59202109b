//! The upper bound on the mean Moran's I. By the [path identity](super#the-path-identity), it
//! follows from [`held_karp`](super::held_karp)'s lower bound on the length of a path.

use super::cache::Cache;
use super::groups::Groups;
use super::{Algorithm, Approach, Bound, Control, Method, Problem};
use crate::collection::Collection;
use crate::distance::{Distance, Side};
use crate::error::Result;

/// Whether `method` aims at just what the bound limits.
pub(super) fn is_aim_of(method: &Method) -> bool {
    method.algorithm == Algorithm::Tsp
        && method.approach == Approach::Collection
        && method.distance == Distance::Moran
}

/// Over all graphs, whichever `method` is based on. Only its axes and its groups count.
pub(super) fn on_mean(
    collection: &Collection,
    cache: &Cache,
    method: &Method,
    control: &Control,
) -> Result<Bound> {
    let sides =
        if method.split_axes { &[Side::Rows, Side::Columns] } else { Side::all_of(collection) };
    let mut keeping_groups = None;
    if method.keep_groups {
        keeping_groups = Some(highest_mean(collection, cache, sides, true, control)?);
    }
    let mean_morans_i = highest_mean(collection, cache, sides, false, control)?;
    let keeping_groups = keeping_groups.map(|bound| bound.min(mean_morans_i));
    Ok(Bound { mean_morans_i, keeping_groups })
}

fn highest_mean(
    collection: &Collection,
    cache: &Cache,
    sides: &[Side],
    keep_groups: bool,
    control: &Control,
) -> Result<f64> {
    let mut least_length = 0.0;
    for &side in sides {
        let problem = Problem::moran(collection, cache, side, keep_groups);
        least_length += problem.ascent(control)?.lower_bound;
        if keep_groups {
            let largest = problem.plain_distances(control.progress())?.largest();
            // Adding the surcharge has rounded each border once more.
            let per_border =
                f64::from(Groups::surcharge(largest)) * (1.0 + f64::from(f32::EPSILON));
            least_length -= per_border * problem.groups().fewest_borders() as f64;
        }
    }
    let graphs = collection.graphs();
    let constant = graphs.iter().filter(|graph| graph.spread().is_none()).count();
    Ok((constant as f64 - 2.0 * least_length) / graphs.len() as f64)
}
