//! The work that the viewer hands to a worker, and what comes back.

use std::sync::{Arc, Mutex, PoisonError, Weak};
use std::time::{Duration, Instant};

use morandi::internal::aggregate::Aggregate;
use morandi::internal::panels::Aggregated;
use morandi::{Algorithm, Cut, Method, Ordering, Progress, Result, Stages};

use super::cut_collection::{BestSoFar, CutCollection};
use super::listing::{Listing, ListingRequest};
use super::outcome::{Choice, Outcome};
use super::profile::Profile;
use super::reselection::{Reselected, Reselection};

/// A search's improvements are shown at most this often.
const SHORTEST_SHOWING: Duration = Duration::from_millis(120);
/// And less often if scoring one takes long: it may have one part in so many of the time.
const SEARCH_TIME_PER_SCORING: u32 = 10;

#[derive(Clone, PartialEq)]
pub enum Work {
    Cut(Option<Cut>),
    Order(Choice),
    Stages(Arc<Outcome>, Stages),
    Reorder(Arc<Reordering>),
    Aggregate(Aggregate),
    List(ListingRequest),
    /// Of this vertex.
    Profile(usize, Arc<Outcome>),
    Select(Arc<Reselection>),
    Bound {
        split_axes: bool,
    },
}

/// Some vertices of an order, and the method to run on them.
#[derive(PartialEq)]
pub struct Reordering {
    pub ordering: Ordering,
    pub vertices: Vec<usize>,
    pub method: Method,
}

pub struct ComputedAggregate {
    /// Weak, because a collection that is no longer shown should give back its tables.
    pub data: Weak<CutCollection>,
    pub aggregate: Aggregate,
    pub matrices: Aggregated,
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
    /// With what was asked for.
    Reordered(Arc<Reordering>, Box<Ordering>),
    Aggregated(Box<ComputedAggregate>),
    Listed(Box<Listing>),
    Profiled(Box<Profile>),
    Selected(Box<Reselected>),
    Failed(Task, String),
    /// Leaf order doesn't fit in memory, for this reason, but `tsp` does.
    OnlyTspFits(Task, String),
    /// The bound is in the task's [`CutCollection`].
    Bounded,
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
        match &self.work {
            Work::Cut(cut) => data.of_other(&data.uncut, *cut).map(Reply::Cut),
            Work::Order(choice) => self.order(choice, progress, reply).map(Reply::Ordered),
            Work::Stages(start, stages) => {
                Ok(Reply::Staged(Arc::new(start.with_stages(stages, progress)?)))
            }
            Work::Reorder(asked) => {
                let Reordering { ordering, vertices, method } = &**asked;
                let ordering = data.engine.reorder(ordering, vertices, method, progress)?;
                Ok(Reply::Reordered(Arc::clone(asked), Box::new(ordering)))
            }
            Work::Aggregate(aggregate) => Ok(Reply::Aggregated(Box::new(ComputedAggregate {
                data: Arc::downgrade(data),
                aggregate: aggregate.clone(),
                matrices: Aggregated::new(aggregate, &data.collection, progress)?,
            }))),
            Work::List(request) => Ok(Reply::Listed(Box::new(request.run(progress)?))),
            Work::Profile(vertex, outcome) => {
                Ok(Reply::Profiled(Box::new(Profile::new(*vertex, outcome, progress)?)))
            }
            Work::Select(request) => Ok(Reply::Selected(Box::new(request.run(progress)?))),
            Work::Bound { split_axes } => match data.engine.bound(*split_axes, progress) {
                Err(morandi::Error::Cancelled) => Err(morandi::Error::Cancelled),
                bound => {
                    data.bounds[usize::from(*split_axes)].get_or_init(|| bound.ok());
                    Ok(Reply::Bounded)
                }
            },
        }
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
                *next_showing = now + SHORTEST_SHOWING.max(SEARCH_TIME_PER_SCORING * now.elapsed());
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
