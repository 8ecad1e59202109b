//! The paper's NN-2OPT: a nearest-neighbour path, then reversals of its parts while they shorten it.

use rayon::prelude::*;

use super::{Job, Needs, Spec};
use crate::distance::DistanceTable;
use crate::error::Result;
use crate::progress::Progress;

pub(super) const SPEC: Spec = Spec { bytes: |size| 1024 * size.vertices, needs: Needs::Table, run };

fn run(job: &Job) -> Result<Vec<usize>> {
    let table = job.table()?;
    let n = job.size();
    // Each start costs a few passes over all pairs.
    let starts = (8_000_000 / (n * n)).clamp(4, 256).min(n);
    let stage = job.progress.stage("2-opt", starts);
    let paths = (0..starts).into_par_iter().map(|start| {
        let mut path = nearest_neighbour_path(&table, start * n / starts, job.progress)?;
        two_opt(&table, &mut path, job.progress)?;
        stage.advance(1).map(|()| (table.path_length(&path), path))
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
                (nearest, least) = (at, distances[v]);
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
    let mut tour: Vec<usize> = [n].iter().chain(&*path).chain(&[n]).copied().collect();
    let mut links: Vec<f64> = tour.windows(2).map(|pair| table.get(pair[0], pair[1])).collect();
    let tolerance = 1e-12 * links.iter().map(|link| link.abs()).sum::<f64>();
    let mut improved = true;
    while std::mem::take(&mut improved) {
        for i in 0..n {
            let (a, b) = (tour[i], tour[i + 1]);
            let mut best = i;
            let mut most = tolerance;
            for j in i + 2..=n {
                let gain =
                    (links[i] + links[j]) - (table.get(a, tour[j]) + table.get(b, tour[j + 1]));
                if gain > most {
                    (best, most) = (j, gain);
                }
            }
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
