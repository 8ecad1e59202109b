//! A thread that runs one task at a time. A newer task cancels the older.

use std::io;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use morandi::{Algorithm, Cut, Method, Ordering, Progress, Result, Stages};

use super::data::{BestSoFar, Choice, Contrast, Data, Outcome};
use crate::picture::shading::Shading;
use crate::threads;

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
    pub data: Arc<Data>,
    pub work: Work,
}

pub enum Reply {
    Cut(Arc<Data>),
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
    /// The result is in the task's [`Data`].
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
                outcome(ordering).into_iter().for_each(|outcome| reply(Reply::Improved(outcome)));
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

/// A stage's name, and the share of it that is done.
pub type Activity = (String, f64);

struct Current {
    task: Task,
    progress: Progress,
    activity: Arc<Mutex<Activity>>,
}

pub struct Worker {
    tasks: Sender<(Task, Progress)>,
    current: Option<Current>,
}

impl Worker {
    pub fn start(
        threads: usize,
        reply: impl Fn(Reply) + Send + Sync + 'static,
    ) -> io::Result<Self> {
        let (tasks, waiting) = mpsc::channel::<(Task, Progress)>();
        let serve = move || {
            // On Linux this lowers only this thread and those it creates, so keys come before work.
            #[cfg(target_os = "linux")]
            let _ = rustix::process::nice(10);
            let _threads = threads::join_new_pool(threads);
            while let Ok(first) = waiting.recv() {
                let (task, progress) = waiting.try_iter().last().unwrap_or(first);
                task.run(&progress, &reply);
            }
        };
        threads::spawn_essential("worker", serve)?;
        Ok(Self { tasks, current: None })
    }

    /// Makes `task` the one that runs, unless it is that already.
    pub fn want(&mut self, task: Option<Task>) {
        if let (Some(Current { task: current, .. }), Some(task)) = (&self.current, &task)
            && Arc::ptr_eq(&current.data, &task.data)
            && current.work == task.work
        {
            return;
        }
        self.current.take().into_iter().for_each(|current| current.progress.cancel());
        self.current = task.map(|task| {
            let activity = Arc::new(Mutex::new(("starting".to_owned(), 0.0)));
            let reported = Arc::clone(&activity);
            let progress = Progress::reporting(move |stage, done| {
                *reported.lock().unwrap_or_else(PoisonError::into_inner) = (stage.to_owned(), done);
            });
            let _ = self.tasks.send((task.clone(), progress.clone()));
            Current { task, progress, activity }
        });
    }

    pub fn activity(&self) -> Option<Activity> {
        self.current
            .as_ref()
            .map(|current| current.activity.lock().unwrap_or_else(PoisonError::into_inner).clone())
    }

    pub fn finish_early(&self) {
        self.current
            .iter()
            .for_each(|current| current.progress.finish_early_flag().store(true, Relaxed));
    }
}
