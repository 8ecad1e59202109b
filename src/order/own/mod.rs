//! Own orders: for each graph or pile, the highest Moran's I within some moves of the shared order.
//!
//! An order falls into *runs*: the longest segments that the shared order has too. As many runs as
//! possible that are in shared order count as *staying*, and each other run as one *move*:
//!
//! ```text
//! shared    a b c d e f g
//! own      [a] [d e] [b c] [f g]      four runs, of which three stay: one move
//! ```
//!
//! In this module "move" means only that, and a step of the search is a [`Change`](path::Change).
//! One change can spend several moves, or none, or give some back.
//!
//! By the [path identity](super#the-path-identity), the aim is the shortest path under the pile's
//! own distances. The search is ruin and recreate: [`descent`] makes the best changes that the
//! limit allows. Then, again and again, a few moved runs are put back and their moves spent anew.
//! For a few vertices, [`exact`] then tries all orders.
//!
//! # Invariants
//!
//! - A path knows its true count of moves. A change is made only if the count after it, or a quick
//!   [`Estimate`](path::Estimate) of that, is within the limit.
//! - No path has more borders between groups than the shared order, and no vertex changes side.
//!   The moves of the two sides count together.
//! - The result is the shared order itself unless it has a higher Moran's I.

mod costs;
mod descent;
mod exact;
mod move_counter;
mod path;
mod scan;

use fastrand::Rng;
use rayon::prelude::*;

use super::{Control, Problem};
use crate::collection::{Graph, Permutation, moved_runs};
use crate::distance::{Distances, Joined, Layers};
use crate::error::Result;
use crate::quality::{Axes, morans_i};
use costs::Costs;
use descent::Descent;
use path::Path;

/// The work of one search, in the unit of [`descent`]. It is paid for every graph, so it is small.
const WORK_PER_VERTEX: usize = 60_000;
const MOST_WORK: usize = 18_000_000;
/// With few moves to spend, trials soon repeat each other.
const TRIALS_PER_MOVE: usize = 40;
/// In one trial: the moves that are taken back, and the links that may not come back at first.
const MOST_TAKEN_BACK: usize = 5;
const MOST_FORBIDDEN: usize = 4;
/// How much longer a path may be and still be gone on from, in units of the mean gain of a move.
const TEMPERATURE: f64 = 0.05;
/// More tables than threads may be in a batch, up to this many cells, so that no thread idles.
const CELLS_PER_BATCH: usize = 16 << 20;

/// One order for each of `piles`, which list their graphs. Up to `at_once` tables are in memory.
pub(super) fn orders(
    problem: &Problem,
    control: &Control,
    shared: &Permutation,
    most_moves: usize,
    piles: &[Vec<usize>],
    at_once: usize,
) -> Result<Vec<Permutation>> {
    let n = problem.size();
    if most_moves == 0 || n <= 2 {
        return Ok(vec![shared.clone(); piles.len()]);
    }
    let stage = control.progress().stage("own orders", piles.len());
    let at_once = at_once.min((CELLS_PER_BATCH / n.pow(2)).max(rayon::current_num_threads()));
    let mut orders = Vec::new();
    for batch in piles.chunks(at_once) {
        let found = batch.par_iter().with_max_len(1).map(|pile| {
            let order = best_order(problem, control, pile, shared, most_moves.min(n))?;
            stage.advance(1)?;
            Ok(order)
        });
        orders.extend(found.collect::<Result<Vec<_>>>()?);
    }
    Ok(orders)
}

fn best_order(
    problem: &Problem,
    control: &Control,
    pile: &[usize],
    shared: &Permutation,
    most_moves: usize,
) -> Result<Permutation> {
    let collection = problem.collection();
    let graphs: Vec<&Graph> = pile.iter().map(|&graph| &collection.graphs()[graph]).collect();
    let quiet = control.progress().quiet();
    let layers = Layers::new(graphs.clone(), collection.is_directed(), &quiet)?;
    let distances = Distances::moran(collection, &layers, &quiet)?;
    let mut found = search(problem, control, &distances, shared, most_moves)?;
    if problem.size() <= exact::MOST_VERTICES {
        found = exact::best_of_all(problem, control, &distances, shared, most_moves, found)?;
    }
    control.progress().check()?;
    // The search adds up rounded distances; the promise never to be worse needs exact scores.
    let found = Permutation::new(found)?;
    let is_better = summed_morans_i(&graphs, &found) > summed_morans_i(&graphs, shared);
    Ok(if is_better { found } else { shared.clone() })
}

fn summed_morans_i(graphs: &[&Graph], order: &Permutation) -> f64 {
    graphs.iter().map(|graph| morans_i(graph, Axes::both(order))).sum()
}

fn search(
    problem: &Problem,
    control: &Control,
    distances: &Joined,
    shared: &Permutation,
    most_moves: usize,
) -> Result<Vec<usize>> {
    let groups = problem.groups();
    let mut random = control.random(0);
    let costs = Costs::new(distances, &control.progress().quiet())?;
    let mut descent = Descent::new(&costs, groups, most_moves, control.progress());
    let mut current = Path::new(shared.indices().to_vec(), shared.ranks(), distances);
    let start_length = current.length;
    // This first step is quick, so even a search that is told to finish takes it.
    descent.descend(&mut current, &[]);
    let temperature = TEMPERATURE * (start_length - current.length) / most_moves as f64;
    let mut best = current.clone();
    let most_work = (WORK_PER_VERTEX * problem.size()).min(MOST_WORK);
    for _ in 0..TRIALS_PER_MOVE * most_moves {
        if descent.work > most_work || !control.may_proceed() {
            break;
        }
        let Some(order) = with_moves_taken_back(&current.order, shared.ranks(), &mut random) else {
            break;
        };
        let keeps_sequence =
            order.iter().zip(&current.order).all(|(&u, &v)| groups.share_place(u, v));
        if groups.borders_in(&order) > groups.borders_in(&current.order) || !keeps_sequence {
            continue;
        }
        let mut trial = Path::new(order, shared.ranks(), distances);
        if trial.moves > most_moves {
            continue;
        }
        // At first some lost links may not come back, or the search would only repeat itself.
        let mut forbidden = current.links_missing_from(&trial);
        random.shuffle(&mut forbidden);
        forbidden.truncate(random.usize(1..=MOST_FORBIDDEN));
        descent.extra_move_weight = random.f64();
        descent.descend(&mut trial, &forbidden);
        descent.descend(&mut trial, &[]);
        if trial.length < best.length - costs.tolerance {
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
    let mut is_moved = vec![false; order.len()];
    for run in &moved {
        is_moved[run.clone()].fill(true);
    }
    // The vertices are sorted by their ranks. One that remains moved takes the rank of the last
    // staying vertex before it, and so remains behind that one.
    let mut keyed = Vec::with_capacity(order.len());
    let mut last_staying_rank = None;
    for (&vertex, is_moved) in order.iter().zip(is_moved) {
        if !is_moved {
            last_staying_rank = Some(ranks[vertex]);
        }
        keyed.push((last_staying_rank, vertex));
    }
    for run in returning {
        for (key, vertex) in &mut keyed[run.clone()] {
            *key = Some(ranks[*vertex]);
        }
    }
    keyed.sort_by_key(|&(key, _)| key);
    Some(keyed.into_iter().map(|(_, vertex)| vertex).collect())
}
