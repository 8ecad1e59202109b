//! A progress bar on standard error, if that is a terminal and the work takes a while.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use morandi::Progress;
use morandi::internal::text::safe;

use crate::latest_stage::LatestStage;
use crate::threads;

const DELAY: Duration = Duration::from_millis(300);
const TICK: Duration = Duration::from_millis(100);

/// Runs `work` under a bar that is headed `title`, and clears the bar afterwards.
pub fn with_bar<T>(title: &str, work: impl FnOnce(&Progress) -> T) -> T {
    if !io::stderr().is_terminal() {
        return work(&Progress::new());
    }
    let (latest, progress) = LatestStage::new("");
    let (running, finished) = mpsc::channel::<()>();
    let started = Instant::now();
    let draw = move || {
        if finished.recv_timeout(DELAY) != Err(RecvTimeoutError::Timeout) {
            return;
        }
        let style =
            ProgressStyle::with_template("{prefix} [{bar:24}] {percent:>3}% {elapsed} {wide_msg}");
        let style = style.unwrap_or_else(|_| ProgressStyle::default_bar()).progress_chars("=> ");
        let bar = ProgressBar::new(1000)
            .with_style(style)
            .with_prefix(safe(title).into_owned())
            .with_elapsed(started.elapsed());
        while finished.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
            let stage = latest.get();
            bar.set_position((1000.0 * stage.share_done) as u64);
            bar.set_message(stage.name);
        }
        bar.finish_and_clear();
    };
    thread::scope(|scope| {
        // Without a thread to spare, the work goes on without a bar.
        let _ = threads::builder(1).and_then(|builder| builder.spawn_scoped(scope, draw));
        let _running = running;
        work(&progress)
    })
}
