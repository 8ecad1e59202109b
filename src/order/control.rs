//! How long an algorithm may try, and who hears from it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Instant;

use fastrand::Rng;

use super::Method;
use crate::progress::Progress;

/// The seed, effort and deadline of a search, with its progress and its watcher.
#[derive(Clone)]
pub(super) struct Control<'a> {
    seed: u64,
    effort: f64,
    deadline: Option<Instant>,
    progress: &'a Progress,
    /// Shared with every control that is derived from this one.
    cut_short: Arc<AtomicBool>,
    watcher: &'a (dyn Fn(&[usize]) + Sync),
    is_watched: bool,
}

impl<'a> Control<'a> {
    /// Seed 0, effort 1 and no deadline.
    pub(super) fn new(progress: &'a Progress) -> Self {
        let cut_short = Arc::default();
        Self {
            seed: 0,
            effort: 1.0,
            deadline: None,
            progress,
            cut_short,
            watcher: &|_| (),
            is_watched: false,
        }
    }

    /// The method's time limit counts from now.
    pub(super) fn of_method(method: &Method, progress: &'a Progress) -> Self {
        let deadline = method.time_limit.and_then(|limit| Instant::now().checked_add(limit));
        Self { seed: method.seed, effort: method.effort, deadline, ..Self::new(progress) }
    }

    /// `watcher` gets what is [published](Control::publish).
    pub(super) fn watched_by(&self, watcher: &'a (dyn Fn(&[usize]) + Sync)) -> Self {
        Self { watcher, ..self.clone() }
    }

    /// For a caller that shows what is published.
    pub(super) fn watched(self) -> Self {
        Self { is_watched: true, ..self }
    }

    /// Whether it pays to make an order only to [publish](Control::publish) it.
    pub(super) fn is_watched(&self) -> bool {
        self.is_watched
    }

    /// For a first step that must leave time for a second.
    pub(super) fn with_half_the_time(&self) -> Self {
        let now = Instant::now();
        let deadline = self.deadline.map(|end| now + end.saturating_duration_since(now) / 2);
        Self { deadline, ..self.clone() }
    }

    pub(super) fn progress(&self) -> &'a Progress {
        self.progress
    }

    /// Hands the best order so far to the watcher.
    pub(super) fn publish(&self, order: &[usize]) {
        (self.watcher)(order);
    }

    /// Whether a search must stop here. Ask only with work left: a yes marks the result as cut
    /// short.
    pub(super) fn should_finish(&self) -> bool {
        let is_late = self.deadline.is_some_and(|deadline| Instant::now() >= deadline);
        if is_late || self.progress.should_finish() {
            self.cut_short.store(true, Relaxed);
            return true;
        }
        false
    }

    /// Whether a search is neither cancelled nor told to finish.
    pub(super) fn may_proceed(&self) -> bool {
        self.progress.check().is_ok() && !self.should_finish()
    }

    pub(super) fn is_cut_short(&self) -> bool {
        self.cut_short.load(Relaxed)
    }

    /// An amount that is `usual` at effort 1.
    pub(super) fn scaled_by_effort(&self, usual: usize) -> usize {
        (usual as f64 * self.effort).ceil() as usize
    }

    /// The random numbers of one lane, which depend only on the seed and the lane's number.
    pub(super) fn random(&self, lane: usize) -> Rng {
        let mut seeds = Rng::with_seed(self.seed);
        for _ in 0..lane {
            let _earlier_lane = seeds.fork();
        }
        seeds.fork()
    }
}
