//! What some work on another thread reported last.

use std::sync::{Arc, Mutex, PoisonError};

use morandi::Progress;

#[derive(Clone)]
pub struct StageReport {
    pub name: String,
    /// From 0 to 1.
    pub share_done: f64,
}

pub struct LatestStage(Arc<Mutex<StageReport>>);

impl LatestStage {
    /// With the handle to give to the work. `name` stands until that reports a stage.
    pub fn new(name: &str) -> (Self, Progress) {
        let latest = Arc::new(Mutex::new(StageReport { name: name.into(), share_done: 0.0 }));
        let reported = Arc::clone(&latest);
        let progress = Progress::reporting(move |name, share_done| {
            let report = StageReport { name: name.to_owned(), share_done };
            *reported.lock().unwrap_or_else(PoisonError::into_inner) = report;
        });
        (Self(latest), progress)
    }

    pub fn get(&self) -> StageReport {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}
