//! A thread that runs one task at a time. A newer task cancels the older.

use std::io;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, Sender};

use morandi::Progress;

use super::task::{Reply, Task};
use crate::latest_stage::{LatestStage, StageReport};
use crate::threads;

struct Current {
    task: Task,
    progress: Progress,
    stage: LatestStage,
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
            threads::lower_priority();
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
        if let Some(current) = self.current.take() {
            current.progress.cancel();
        }
        self.current = task.map(|task| {
            let (stage, progress) = LatestStage::new("starting");
            let _ = self.tasks.send((task.clone(), progress.clone()));
            Current { task, progress, stage }
        });
    }

    /// `None` while it is idle.
    pub fn stage(&self) -> Option<StageReport> {
        self.current.as_ref().map(|current| current.stage.get())
    }

    pub fn finish_early(&self) {
        if let Some(current) = &self.current {
            current.progress.finish_early_flag().store(true, Relaxed);
        }
    }
}
