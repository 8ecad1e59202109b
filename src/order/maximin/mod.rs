//! The order whose worst graph has the best Moran's I, and among those the best mean.
//!
//! By the path identity each graph's I is a sum over the links of the path, so a move changes it by
//! a few terms. Several lanes anneal from the default leaf order, and the best result wins.

mod anneal;
mod exact;
mod link_scores;

use rayon::prelude::*;

use super::held_karp::Candidates;
use super::{Job, Needs, Spec, leaf_order, tsp};
use crate::collection::Permutation;
use crate::error::Result;
use crate::quality::{Axes, morans_i};
use anneal::{Annealer, Standing};
use link_scores::LinkScores;

pub(super) const SPEC: Spec = Spec {
    bytes: |size| (tsp::SPEC.bytes)(size) + link_scores::bytes(size, LANES as u64),
    needs: Needs::Table,
    run,
};

const LANES: usize = 4;
const CANDIDATES: usize = 16;

fn run(job: &Job) -> Result<Vec<usize>> {
    let start = leaf_order::run(job)?;
    (job.improved)(&start);
    if job.should_finish() {
        return Ok(start);
    }
    let candidates = job.candidates(CANDIDATES)?;
    let found = job.with_layers(|layers| {
        let scores = LinkScores::new(job, layers)?;
        if exact::is_affordable(job.size(), scores.base.len()) {
            exact::best_of_all(job, &scores, &start)
        } else {
            anneal(job, &scores, &candidates, &start)
        }
    })?;
    // The search adds up rounded scores; the promise never to be worse needs exact ones.
    let keep_found = exact_standing(job, &found)? >= exact_standing(job, &start)?;
    Ok(if keep_found { found } else { start })
}

fn anneal(
    job: &Job,
    scores: &LinkScores,
    candidates: &Candidates,
    start: &[usize],
) -> Result<Vec<usize>> {
    let steps = job.steps(scores.usual_steps());
    let steps_per_round = scores.usual_steps().div_ceil(200).min(steps.div_ceil(20));
    let rounds = steps.div_ceil(steps_per_round);
    let new_lane = |lane| Annealer::new(scores, candidates, job.groups, start, job.random(lane));
    let mut lanes: Vec<_> = (0..LANES).map(new_lane).collect();
    let mut best = lanes[0].best.clone();
    let stage = job.progress.stage("annealing", rounds);
    let proceed = || job.may_proceed();
    for round in (0..rounds).take_while(|_| proceed()) {
        let elapsed = round as f64 / rounds as f64;
        lanes
            .par_iter_mut()
            .with_max_len(1)
            .for_each(|lane| lane.run(steps_per_round, elapsed, &proceed));
        let before = best.0;
        for lane in &lanes {
            if lane.best.0.beats(best.0) {
                best = lane.best.clone();
            }
        }
        if best.0 != before {
            (job.improved)(&best.1.path());
        }
        stage.advance(1)?;
    }
    job.progress.check()?;
    Ok(best.1.path())
}

fn exact_standing(job: &Job, path: &[usize]) -> Result<Standing> {
    let order = Permutation::new(path.to_vec())?;
    let scores: Vec<f64> =
        job.graphs().par_iter().map(|graph| morans_i(graph, Axes::both(&order))).collect();
    Ok(Standing::of(&scores))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::distance::Side;
    use crate::order::cache::Cache;
    use crate::order::run::Run;
    use crate::{Algorithm, Method, Progress, naive};

    /// Larger input has only the annealing, which must not freeze where it starts.
    #[test]
    fn annealing_alone_finds_the_optimum_of_small_collections() {
        for seed in 0..24 {
            let collection = naive::collection(&naive::random_graphs(seed, 8, 3, 0.4));
            let method = Method { effort: 0.2, ..Method::new(Algorithm::Maximin) };
            let cache = Cache::default();
            let progress = Progress::new();
            let run = Run::new(&collection, &cache, &method, &progress);
            let job = run.job(Side::Both);
            let start = leaf_order::run(&job).unwrap();
            let candidates = job.candidates(CANDIDATES).unwrap();
            let (annealed, exact) = job
                .with_layers(|layers| {
                    let scores = LinkScores::new(&job, layers)?;
                    let standing = |path: Vec<usize>| Standing::of(&scores.of_path(&path));
                    let annealed = standing(anneal(&job, &scores, &candidates, &start)?);
                    Ok((annealed, standing(exact::best_of_all(&job, &scores, &start)?)))
                })
                .unwrap();
            assert!(!exact.beats(annealed), "seed {seed}");
        }
    }
}
