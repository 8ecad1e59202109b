//! The paper's NN-2OPT: a nearest-neighbour path, then reversals of its parts while they shorten
//! it.

use rayon::prelude::*;

use super::{Control, Needs, Problem, Spec};
use crate::distance::DistanceTable;
use crate::error::Result;
use crate::progress::Progress;

pub(super) const SPEC: Spec =
    Spec { bytes: |size| BYTES_PER_VERTEX * size.vertices, needs: Needs::Table, run };

/// For the paths of all starts.
const BYTES_PER_VERTEX: u64 = 1024;
/// Each start costs a few passes over all pairs. There are as many starts as make this many pairs
/// in one pass, within the two limits.
const PAIRS_PER_PASS: usize = 8_000_000;
const FEWEST_STARTS: usize = 4;
const MOST_STARTS: usize = 256;
/// Of the summed sizes of the links: a smaller gain may be rounding.
const RELATIVE_TOLERANCE: f64 = 1e-12;

fn run(problem: &Problem, control: &Control) -> Result<Vec<usize>> {
    let progress = control.progress();
    let table = problem.table(progress)?;
    let n = problem.size();
    let starts = (PAIRS_PER_PASS / (n * n)).clamp(FEWEST_STARTS, MOST_STARTS).min(n);
    let stage = progress.stage("2-opt", starts);
    let paths = (0..starts).into_par_iter().map(|start| {
        let mut path = nearest_neighbour_path(&table, start * n / starts, progress)?;
        two_opt(&table, &mut path, progress)?;
        stage.advance(1)?;
        Ok((table.path_length(&path), path))
    });
    let paths: Vec<_> = paths.collect::<Result<_>>()?;
    Ok(paths.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1).unwrap_or_default())
}

fn nearest_neighbour_path(
    table: &DistanceTable,
    start: usize,
    progress: &Progress,
) -> Result<Vec<usize>> {
    let mut unvisited: Vec<usize> = (0..table.size()).collect();
    let mut path = vec![unvisited.remove(start)];
    while !unvisited.is_empty() {
        let distances = table.row(path[path.len() - 1]);
        let mut nearest = 0;
        let mut least = f32::INFINITY;
        for (at, &v) in unvisited.iter().enumerate() {
            if distances[v] < least {
                nearest = at;
                least = distances[v];
            }
        }
        path.push(unvisited.remove(nearest));
        progress.check()?;
    }
    Ok(path)
}

/// With the depot at both ends, reversing the start or the end of the path is no special case.
fn two_opt(table: &DistanceTable, path: &mut Vec<usize>, progress: &Progress) -> Result<()> {
    let n = table.size();
    let mut tour = [&[n], &path[..], &[n]].concat();
    let mut links: Vec<f64> = tour.windows(2).map(|pair| table.get(pair[0], pair[1])).collect();
    let tolerance = RELATIVE_TOLERANCE * links.iter().map(|link| link.abs()).sum::<f64>();
    let mut improved = true;
    while improved {
        improved = false;
        for i in 0..n {
            let best = best_reversal(table, &tour, &links, i, tolerance);
            if best > i {
                tour[i + 1..=best].reverse();
                links[i + 1..best].reverse();
                links[i] = table.get(tour[i], tour[i + 1]);
                links[best] = table.get(tour[best], tour[best + 1]);
                improved = true;
            }
            progress.check()?;
        }
    }
    *path = tour[1..=n].to_vec();
    Ok(())
}

/// The j for which reversing `tour[i + 1..=j]` gains most; `i` if none gains more than `least_gain`.
fn best_reversal(
    table: &DistanceTable,
    tour: &[usize],
    links: &[f64],
    i: usize,
    least_gain: f64,
) -> usize {
    // The depot has no row and no column, and all its distances are 0.
    let [from_before, from_first] =
        [tour[i], tour[i + 1]].map(|stop| if stop < table.size() { table.row(stop) } else { &[] });
    let mut best = i;
    let mut most = least_gain;
    for (j, (link, ends)) in (i + 2..).zip(links[i + 2..].iter().zip(tour[i + 2..].windows(2))) {
        let to_last = from_before.get(ends[0]).copied().unwrap_or(0.0);
        let to_after = from_first.get(ends[1]).copied().unwrap_or(0.0);
        let gain = (links[i] + link) - (f64::from(to_last) + f64::from(to_after));
        if gain > most {
            best = j;
            most = gain;
        }
    }
    best
}
