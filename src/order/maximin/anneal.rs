//! Simulated annealing of 2-opt and Or-opt moves on a soft minimum of the graphs' Moran's I.
//!
//! The soft minimum, −s·ln Σ exp(−I/s), also rewards gains in graphs that are nearly the worst. Its
//! softness s falls with the temperature, so the search ends on the true minimum.

use fastrand::Rng;

use super::link_scores::{LinkScores, RecentLinks};
use crate::machine::lanes::dot;
use crate::machine::simd::Simd;
use crate::order::groups::Groups;
use crate::order::held_karp::Candidates;
use crate::order::tour::Tour;

/// At the start and at the end, in units of a typical link's score.
const TEMPERATURE: (f64, f64) = (0.1, 0.005);
const SOFTNESS: (f64, f64) = (5.0, 0.3);
/// Among few stops, every way out of a local optimum loses about a whole link, which the usual
/// temperature never allows. So the start is hotter: this, over their number.
const FEW_STOPS: f64 = 6.0;

/// What is maximised: the minimum first, then the mean.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct Standing {
    min: f64,
    mean: f64,
}

impl Standing {
    pub(super) fn of(scores: &[f64]) -> Self {
        let min = scores.iter().copied().fold(f64::INFINITY, f64::min);
        Self { min, mean: scores.iter().sum::<f64>() / scores.len() as f64 }
    }

    /// Minima that differ only by the rounding of the link scores count as equal.
    pub(super) fn beats(self, other: Self) -> bool {
        const ROUNDING: f64 = 1e-7;
        self.min > other.min + ROUNDING
            || (self.min > other.min - ROUNDING && self.mean > other.mean + ROUNDING)
    }
}

/// A change of three links, of which the last may stay, and the 2-opt exchanges that make it.
struct Move {
    removed: [(usize, usize); 3],
    added: [(usize, usize); 3],
    exchanges: [[usize; 4]; 3],
    exchange_count: usize,
}

pub(super) struct Annealer<'a> {
    pub(super) best: (Standing, Tour),
    scores: &'a LinkScores<'a>,
    candidates: &'a Candidates,
    groups: &'a Groups,
    random: Rng,
    tour: Tour,
    /// Each graph's I, now and after the move under trial.
    current: Vec<f64>,
    trial: Vec<f64>,
    /// The soft minimum's slope for each graph.
    slopes: Vec<f64>,
    recent: RecentLinks,
    /// The size of a typical link's score, which sets the temperatures.
    scale: f64,
}

impl<'a> Annealer<'a> {
    pub(super) fn new(
        scores: &'a LinkScores,
        candidates: &'a Candidates,
        groups: &'a Groups,
        start: &[usize],
        random: Rng,
    ) -> Self {
        let k = scores.base.len();
        let current = scores.of_path(start);
        let links = start.windows(2).flat_map(|pair| scores.of_link((pair[0], pair[1])));
        let size: f64 = links.map(f64::abs).sum();
        let scale = (size / (k * start.len()) as f64).max(1e-12);
        let tour = Tour::through(start);
        let best = (Standing::of(&current), tour.clone());
        Self {
            best,
            scores,
            candidates,
            groups,
            random,
            tour,
            current,
            trial: vec![0.0; k],
            slopes: vec![0.0; k],
            recent: scores.no_recent_links(),
            scale,
        }
    }

    /// Takes `steps` steps at the temperature for the share `elapsed` of the whole search.
    pub(super) fn run(&mut self, steps: usize, elapsed: f64, proceed: &(dyn Fn() -> bool + Sync)) {
        let between = |(first, last): (f64, f64)| self.scale * first * (last / first).powf(elapsed);
        let hottest = TEMPERATURE.0.max(FEW_STOPS / self.tour.len() as f64);
        let temperature = between((hottest, TEMPERATURE.1));
        let softness = between(SOFTNESS);
        let mut soft_minimum = soft_minimum(&self.current, softness, &mut self.slopes);
        let mut next_slopes = self.slopes.clone();
        Simd::best().run(
            #[inline(always)]
            || {
                for step in 0..steps {
                    if step % 512 == 0 && !proceed() {
                        return;
                    }
                    let Some(change) = self.propose() else { continue };
                    if !self.groups.allow(&change.added, &change.removed) {
                        continue;
                    }
                    self.scores.change(
                        &change.added,
                        &change.removed,
                        &mut self.trial,
                        &mut self.recent,
                    );
                    // The soft minimum is concave, so its slopes overestimate the gain: most moves
                    // fail here, without an exponential.
                    let most_gain = dot(&self.slopes, &self.trial);
                    if most_gain < -12.0 * temperature {
                        continue;
                    }
                    let least_gain = temperature * self.random.f64().ln();
                    if most_gain < least_gain {
                        continue;
                    }
                    self.trial
                        .iter_mut()
                        .zip(&self.current)
                        .for_each(|(change, now)| *change += now);
                    let next = self::soft_minimum(&self.trial, softness, &mut next_slopes);
                    if next - soft_minimum >= least_gain {
                        soft_minimum = next;
                        std::mem::swap(&mut self.slopes, &mut next_slopes);
                        self.accept(&change);
                    }
                }
            },
        );
    }

    fn accept(&mut self, change: &Move) {
        change.exchanges[..change.exchange_count]
            .iter()
            .for_each(|&links| self.tour.exchange(links));
        std::mem::swap(&mut self.current, &mut self.trial);
        let standing = Standing::of(&self.current);
        if standing.beats(self.best.0) {
            self.best = (standing, self.tour.clone());
        }
    }

    /// A move that links a random stop `a` to one of its candidates, or now and then to any stop.
    #[inline(always)]
    fn propose(&mut self) -> Option<Move> {
        let tour = &self.tour;
        let bits = self.random.u64(..);
        let below = |bits: u64, count: usize| (((bits & 0xff_ffff) * count as u64) >> 24) as usize;
        let a = below(bits, tour.len());
        let near = self.candidates.of(a);
        let c = match bits >> 48 & 15 {
            0 => below(bits >> 24, tour.len()),
            _ => near[below(bits >> 24, near.len())],
        };
        let forward = bits >> 52 & 1 == 0;
        let b = tour.beside(a, forward);
        let d = tour.beside(c, forward);
        if c == a || c == b || d == a {
            return None;
        }
        if bits >> 53 & 1 == 0 {
            let removed = [(a, b), (c, d), (a, b)];
            let added = [(a, c), (b, d), (a, b)];
            return Some(Move { removed, added, exchanges: [[a, b, c, d]; 3], exchange_count: 1 });
        }
        // The segment a…z, of up to four stops, moves from between p and q to beside c.
        let extra = [0, 0, 0, 0, 1, 1, 2, 3][(bits >> 54 & 7) as usize];
        if tour.steps(a, c, forward) <= extra + 1 {
            return None;
        }
        let z = (0..extra).fold(a, |stop, _| tour.beside(stop, forward));
        let (p, q) = (tour.beside(a, !forward), tour.beside(z, forward));
        let keeps_direction = bits >> 57 & 1 == 0;
        let (left, right) = if keeps_direction { (c, d) } else { (tour.beside(c, !forward), c) };
        let (first, last) = if keeps_direction { (a, z) } else { (z, a) };
        Some(Move {
            removed: [(p, a), (z, q), (left, right)],
            added: [(p, q), (left, first), (last, right)],
            exchanges: [[p, a, left, right], [p, left, q, z], [left, z, a, right]],

            exchange_count: 2 + usize::from(keeps_direction),
        })
    }
}

fn soft_minimum(scores: &[f64], softness: f64, slopes: &mut [f64]) -> f64 {
    let least = scores.iter().copied().fold(f64::INFINITY, f64::min);
    for (slope, score) in slopes.iter_mut().zip(scores) {
        let above = (score - least) / softness;
        *slope = if above < 20.0 { (-above).exp() } else { 0.0 };
    }
    let total: f64 = slopes.iter().sum();
    slopes.iter_mut().for_each(|slope| *slope /= total);
    least - softness * total.ln()
}
