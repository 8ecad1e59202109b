//! The paper's barycenter method: sort by the median rank of the neighbours again and again, keep
//! the order with the fewest crossings, then swap adjacent vertices while that removes crossings.

mod fan;
mod swaps;

use rayon::prelude::*;

use super::{Job, Needs, Spec};
use crate::collection::Permutation;
use crate::distance::{Layer, Layers, Side};
use crate::error::Result;
use crate::machine::simd::Simd;
use crate::quality::{Axes, crossings};

pub(super) const SPEC: Spec = Spec {
    bytes: |size| {
        256 * size.vertices
            + size.graphs * size.vertices / 4
            + 16 * size.cells.min(size.graphs * size.vertices)
    },
    needs: Needs::Edges,
    run,
};

/// Sorting goes on beyond this many rounds only while the crossings still fall.
const ROUNDS: usize = 24;

fn run(job: &Job) -> Result<Vec<usize>> {
    job.with_layers(|layers| {
        let sorted = sort_by_medians(job, layers)?;
        swaps::swap_adjacent(&layers.list(Side::Both), &sorted, job.groups, job.progress)
    })
}

fn sort_by_medians(job: &Job, layers: &Layers) -> Result<Permutation> {
    let n = job.size();
    let progress = job.progress;
    let graphs = layers.list(Side::Rows);
    let count = |order: &Permutation| -> Result<f64> {
        let of = |layer: &Layer| crossings(layer.rows, Axes::both(order), Simd::best());
        let counts = graphs.par_iter().map(|layer| progress.check().map(|()| of(layer)));
        Ok(counts.collect::<Result<Vec<_>>>()?.iter().sum())
    };
    let stage = progress.stage("sorting by medians", ROUNDS);
    let mut order = Permutation::new(job.groups.gathered((0..n).collect()))?;
    let mut fewest = count(&order)?;
    let mut best = order.clone();
    for round in 1.. {
        let targets =
            (0..n).into_par_iter().with_min_len(32).map_init(Default::default, |scratch, u| {
                progress.check().map(|()| median_of_medians(&graphs, u, order.ranks(), scratch))
            });
        let targets: Vec<usize> = targets.collect::<Result<_>>()?;
        let mut next = order.indices().to_vec();
        next.sort_by_key(|&u| targets[u]);
        let next = job.groups.gathered(next);
        if next == order.indices() {
            break;
        }
        order = Permutation::new(next)?;
        let crossed = count(&order)?;
        if crossed < fewest {
            (fewest, best) = (crossed, order.clone());
        } else if round >= ROUNDS {
            break;
        }
        stage.advance(1)?;
    }
    Ok(best)
}

/// Four times the rank that `u` aims for, so that it is whole. Graphs in which `u` has no
/// neighbours are left out; without any, it stays where it is.
fn median_of_medians(
    graphs: &[Layer],
    u: usize,
    ranks: &[usize],
    (neighbours, medians): &mut (Vec<usize>, Vec<usize>),
) -> usize {
    medians.clear();
    for graph in graphs {
        neighbours.clear();
        let row = graph.rows.row(u);
        if std::ptr::eq(graph.rows, graph.columns) {
            neighbours.extend(row.cells().map(|(v, _)| ranks[v]));
        } else {
            row.merge(graph.columns.row(u), |v, _, _| neighbours.push(ranks[v as usize]));
        }
        medians.extend(twice_the_median(neighbours));
    }
    twice_the_median(medians).unwrap_or(4 * ranks[u])
}

fn twice_the_median(values: &mut [usize]) -> Option<usize> {
    let count = values.len();
    if count == 0 {
        return None;
    }
    let (below, &mut upper, _) = values.select_nth_unstable(count / 2);
    let lower = if count % 2 == 1 { upper } else { *below.iter().max()? };
    Some(lower + upper)
}
