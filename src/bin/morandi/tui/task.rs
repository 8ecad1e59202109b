//! The work that the viewer hands to a worker, and what comes back.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use morandi::{Algorithm, Cut, Method, Ordering, Progress, Result, Stages};

use super::cut_collection::{BestSoFar, Contrast, CutCollection};
use super::outcome::{Choice, Outcome};
use crate::picture::shading::Shading;

#[derive(Clone, PartialEq)]
pub enum Work {
    Cut(Option<Cut>),
    Order(Choice),
    Stages(Arc<Outcome>, Stages),
    Part(Arc<Part>),
    Union,
    Contrast(Vec<usize>),
    Bound { split_axes: bool },
}

/// Some vertices of an order, and the method to run on them.
#[derive(PartialEq)]
pub struct Part {
    pub ordering: Ordering,
    pub vertices: Vec<usize>,
    pub method: Method,
}

#[derive(Clone)]
pub struct Task {
    pub data: Arc<CutCollection>,
    pub work: Work,
}

pub enum Reply {
    Cut(Arc<CutCollection>),
    /// A search's best order so far.
    Improved(Arc<Outcome>),
    Ordered(Arc<Outcome>),
    Staged(Arc<Outcome>),
    /// With the work that it answers.
    Part(Work, Box<Ordering>),
    Contrast(Box<Contrast>),
    Failed(Task, String),
    /// Leaf order doesn't fit in memory, for this reason, but `tsp` does.
    OnlyTspFits(Task, String),
    /// The result is in the task's [`CutCollection`].
    Stored,
}

impl Task {
    /// Replies nothing more once it is cancelled.
    pub fn run(self, progress: &Progress, reply: &(dyn Fn(Reply) + Sync)) {
        match self.result(progress, reply) {
            Ok(result) => reply(result),
            Err(morandi::Error::Cancelled) => {}
            Err(error @ morandi::Error::Memory { .. }) if self.tsp_can_stand_in() => {
                reply(Reply::OnlyTspFits(self, error.problem()));
            }
            Err(error) => reply(Reply::Failed(self, error.to_string())),
        }
    }

    fn tsp_can_stand_in(&self) -> bool {
        let Work::Order(Choice::Method(method)) = &self.work else { return false };
        let mut tsp = method.clone();
        tsp.algorithm = Algorithm::Tsp;
        method.algorithm == Algorithm::LeafOrder && self.data.engine.fits(&tsp)
    }

    fn result(&self, progress: &Progress, reply: &(dyn Fn(Reply) + Sync)) -> Result<Reply> {
        let data = &self.data;
        match self.work {
            Work::Cut(cut) => return data.with_cut(cut).map(Reply::Cut),
            Work::Order(ref choice) => {
                return self.order(choice, progress, reply).map(Reply::Ordered);
            }
            Work::Stages(ref from, ref stages) => {
                return Ok(Reply::Staged(Arc::new(from.with_stages(stages, progress)?)));
            }
            Work::Part(ref part) => {
                let Part { ordering, vertices, method } = &**part;
                let ordering = data.engine.reorder(ordering, vertices, method, progress)?;
                return Ok(Reply::Part(self.work.clone(), Box::new(ordering)));
            }
            Work::Contrast(ref graphs) => {
                return Ok(Reply::Contrast(Box::new(Contrast::new(data, graphs, progress)?)));
            }
            Work::Union => {
                let union = [data.collection.union(progress)?];
                let (shading, [union]) = (Shading::new(&union), union);
                data.union.get_or_init(|| (union, shading));
            }
            Work::Bound { split_axes } => match data.engine.bound(split_axes, progress) {
                Err(morandi::Error::Cancelled) => return Err(morandi::Error::Cancelled),
                bound => _ = data.bounds[usize::from(split_axes)].set(bound.ok()),
            },
        }
        Ok(Reply::Stored)
    }

    fn order(
        &self,
        choice: &Choice,
        progress: &Progress,
        reply: &(dyn Fn(Reply) + Sync),
    ) -> Result<Arc<Outcome>> {
        let started = Instant::now();
        let outcome = |ordering| {
            let seconds = started.elapsed().as_secs_f64();
            Outcome::new(&self.data, choice, ordering, seconds, progress).map(Arc::new)
        };
        let best_so_far = || self.data.best_so_far.lock().unwrap_or_else(PoisonError::into_inner);
        *best_so_far() = None;
        let next_showing = Mutex::new(started);
        // Scoring each improvement could take longer than finding it.
        let watch = |ordering: Ordering| {
            *best_so_far() = Some(BestSoFar { ordering: ordering.clone(), started });
            let Ok(mut next_showing) = next_showing.try_lock() else { return };
            let now = Instant::now();
            if now >= *next_showing {
                if let Ok(outcome) = outcome(ordering) {
                    reply(Reply::Improved(outcome));
                }
                *next_showing = now + (10 * now.elapsed()).max(Duration::from_millis(120));
            }
        };
        match choice {
            Choice::Method(method) => {
                outcome(self.data.engine.order_watched(method, progress, watch)?)
            }
            Choice::Saved(saved) if saved.cut == self.data.cut => outcome(saved.ordering.clone()),
            Choice::Saved(saved) => outcome(self.data.engine.with_stages(
                &saved.ordering,
                &Stages::default(),
                progress,
            )?),
        }
    }
}
