//! Own orders: for each graph or pile, the highest Moran's I within some moves of the shared order.
//!
//! A move swaps two neighbouring segments. The search makes the best changes that keep the true
//! count of moves within the limit. Then, again and again, it takes a few moves back and spends them
//! anew.

mod descent;
mod exact;
mod neighbours;
mod path;

use std::ops::Range;

use fastrand::Rng;
use rayon::prelude::*;

use super::Job;
use crate::collection::{Graph, Permutation, moved_runs};
use crate::distance::{Distances, Layers};
use crate::error::Result;
use crate::quality::{Axes, morans_i};
use descent::Descent;
use path::Path;

/// The changes that one search may weigh: so many per vertex, and no more than the second.
const WORK_PER_VERTEX: usize = 60_000;
const MOST_WORK: usize = 18_000_000;
const TRIALS_PER_MOVE: usize = 40;
/// In one trial: the moves that are taken back, and the links that may not come back at first.
const MOST_TAKEN_BACK: usize = 5;
const MOST_FORBIDDEN: usize = 4;
/// How much longer a path may be and still be gone on from, in units of the mean gain of a move.
const TEMPERATURE: f64 = 0.05;

/// One order for each of `units`, which list their graphs. Up to `at_once` tables are in memory.
pub(super) fn orders(
    job: &Job,
    shared: &Permutation,
    most_moves: usize,
    units: &[Vec<usize>],
    at_once: usize,
) -> Result<Vec<Permutation>> {
    if most_moves == 0 || job.size() <= 2 {
        return Ok(vec![shared.clone(); units.len()]);
    }
    let stage = job.progress.stage("own orders", units.len());
    // Small tables can wait in numbers, which keeps all threads busy.
    let small = (16 << 20) / job.size().pow(2);
    let at_once = at_once.min(small.max(rayon::current_num_threads()));
    let mut orders = Vec::new();
    for units in units.chunks(at_once) {
        let found = units.par_iter().with_max_len(1).map(|unit| {
            let graphs = unit.iter().map(|&graph| &job.collection.graphs()[graph]).collect();
            let order = best_order(job, graphs, shared, most_moves.min(job.size()))?;
            stage.advance(1).map(|()| order)
        });
        orders.extend(found.collect::<Result<Vec<_>>>()?);
    }
    Ok(orders)
}

fn best_order(
    job: &Job,
    graphs: Vec<&Graph>,
    shared: &Permutation,
    most_moves: usize,
) -> Result<Permutation> {
    let quiet = job.progress.quiet();
    let layers = Layers::new(graphs.clone(), job.collection.is_directed(), &quiet)?;
    let distances = Distances::moran(job.collection, &layers, &quiet)?;
    let mut found = search(job, &distances, shared, most_moves)?;
    if job.size() <= exact::MOST_VERTICES {
        found = exact::best_of_all(job, &distances, shared, most_moves, found)?;
    }
    job.progress.check()?;
    // The search adds up rounded distances; the promise never to be worse needs exact scores.
    let found = Permutation::new(found)?;
    let score = |order| graphs.iter().map(|graph| morans_i(graph, Axes::both(order))).sum::<f64>();
    Ok(if score(&found) > score(shared) { found } else { shared.clone() })
}

fn search(
    job: &Job,
    distances: &Distances,
    shared: &Permutation,
    most_moves: usize,
) -> Result<Vec<usize>> {
    let mut random = job.random(0);
    let mut descent = Descent::new(job, distances, most_moves)?;
    let mut current = Path::new(shared.indices().to_vec(), shared.ranks(), distances);
    let start_length = current.length;
    // This first step is quick, so even a search that is told to finish takes it.
    descent.descend(&mut current, &[]);
    let temperature = TEMPERATURE * (start_length - current.length) / most_moves as f64;
    let mut best = current.clone();
    let work = (WORK_PER_VERTEX * job.size()).min(MOST_WORK);
    for _ in 0..TRIALS_PER_MOVE * most_moves {
        if descent.work > work || !job.may_proceed() {
            break;
        }
        let Some(order) = with_moves_taken_back(&current.order, shared.ranks(), &mut random) else {
            break;
        };
        if job.groups.borders_in(&order) > job.groups.borders_in(&current.order) {
            continue;
        }
        let mut trial = Path::new(order, shared.ranks(), distances);
        if trial.moves > most_moves {
            continue;
        }
        // At first the lost links may not come back, or the search would only repeat itself.
        let mut lost = current.links_missing_from(&trial);
        random.shuffle(&mut lost);
        lost.truncate(random.usize(1..=MOST_FORBIDDEN));
        descent.thrift = random.f64();
        descent.descend(&mut trial, &lost);
        descent.descend(&mut trial, &[]);
        if trial.length < best.length - descent.tolerance {
            best = trial.clone();
        }
        if trial.length <= current.length - temperature * random.f64().ln() {
            current = trial;
        }
    }
    Ok(best.order)
}

/// Puts a few moved runs back among those that stayed; `None` if there are none.
fn with_moves_taken_back(order: &[usize], ranks: &[usize], random: &mut Rng) -> Option<Vec<usize>> {
    let mut moved = moved_runs(order, ranks);
    if moved.is_empty() {
        return None;
    }
    random.shuffle(&mut moved);
    let returning = &moved[..random.usize(1..=moved.len().min(MOST_TAKEN_BACK))];
    // Each vertex is sorted by its rank, and one that stays away by that of a neighbour that didn't move.
    let mut anchors: Vec<Option<usize>> = order.iter().map(|&vertex| Some(ranks[vertex])).collect();
    let positions = |runs: &[Range<usize>]| runs.iter().cloned().flatten().collect::<Vec<_>>();
    for position in positions(&moved) {
        anchors[position] = None;
    }
    let mut keys = Vec::with_capacity(order.len());
    let mut anchor = None;
    for own in anchors {
        anchor = own.or(anchor);
        keys.push(anchor);
    }
    positions(returning)
        .into_iter()
        .for_each(|position| keys[position] = Some(ranks[order[position]]));
    let mut keyed: Vec<_> = keys.into_iter().zip(order).collect();
    keyed.sort_by_key(|entry| entry.0);
    Some(keyed.into_iter().map(|(_, &vertex)| vertex).collect())
}
