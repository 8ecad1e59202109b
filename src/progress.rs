//! The one handle through which long computations report and are stopped.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use crate::error::{Error, Result};

type Reporter = dyn Fn(&str, f64) + Send + Sync;

/// Watches and stops a computation. Clones share their state, so keep one and pass one.
#[derive(Clone, Default)]
pub struct Progress {
    cancelled: Arc<AtomicBool>,
    finish_early: Arc<AtomicBool>,
    reporter: Option<Arc<Reporter>>,
}

impl Progress {
    /// A handle that reports to nobody.
    pub fn new() -> Self {
        Self::default()
    }

    /// A handle that calls `reporter`, from any thread, with the name of the current stage and the
    /// share of it that is done. The names are for people and may change.
    pub fn reporting(reporter: impl Fn(&str, f64) + Send + Sync + 'static) -> Self {
        Self { reporter: Some(Arc::new(reporter)), ..Self::default() }
    }

    /// Makes the computation return [`Error::Cancelled`] soon.
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    /// Setting this flag is [`Progress::cancel`], in a form that a signal handler can use.
    pub fn cancel_flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.cancelled)
    }

    /// Once this flag is set, a search returns its best order so far, marked as cut short.
    /// It is a bare flag so that a signal handler can set it.
    pub fn finish_early_flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.finish_early)
    }

    pub(crate) fn should_finish(&self) -> bool {
        self.finish_early.load(Relaxed)
    }

    pub(crate) fn check(&self) -> Result<()> {
        if self.cancelled.load(Relaxed) { Err(Error::Cancelled) } else { Ok(()) }
    }

    /// The same handle without reports, for work inside a stage that is already counted.
    pub(crate) fn quiet(&self) -> Self {
        Self { reporter: None, ..self.clone() }
    }

    pub(crate) fn stage(&self, name: &'static str, total: usize) -> Stage {
        self.report(name, 0.0);
        Stage { progress: self.clone(), name, total: total.max(1) as u64, done: AtomicU64::new(0) }
    }

    fn report(&self, name: &str, fraction: f64) {
        if let Some(reporter) = &self.reporter {
            reporter(name, fraction.min(1.0));
        }
    }
}

impl fmt::Debug for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Progress").field("cancelled", &self.cancelled).finish_non_exhaustive()
    }
}

/// One counted part of a computation.
pub(crate) struct Stage {
    progress: Progress,
    name: &'static str,
    total: u64,
    done: AtomicU64,
}

impl Stage {
    /// Counts finished work, and fails once the computation is cancelled.
    pub(crate) fn advance(&self, amount: usize) -> Result<()> {
        if self.progress.reporter.is_some() {
            let before = self.done.fetch_add(amount as u64, Relaxed);
            let after = before + amount as u64;
            let step = self.total.div_ceil(200);
            if before / step != after / step {
                self.progress.report(self.name, after as f64 / self.total as f64);
            }
        }
        self.progress.check()
    }
}
