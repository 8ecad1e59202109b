//! The signals that ask morandi to stop, and what a subcommand does about them.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use morandi::Progress;
use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU};
use signal_hook::flag;

/// Ctrl-C, and what terminals and schedulers send before the end. One that the process was started
/// to ignore, as SIGHUP under `nohup`, is left so; a shell ignores Ctrl-C for any background job.
pub fn endings() -> Vec<i32> {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let ignored = mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok()).unwrap_or(0);
    let heeded = [SIGHUP, SIGUSR1, SIGUSR2, SIGXCPU]
        .into_iter()
        .filter(|signal| ignored >> (signal - 1) & 1 == 0);
    heeded.chain([SIGINT, SIGTERM]).collect()
}

/// Once there is one, those signals no longer end the process: they stop the work that it watches.
pub struct Stop {
    signals: Vec<i32>,
    is_asked: Arc<AtomicBool>,
}

impl Stop {
    /// A second Ctrl-C ends the process. A second SIGTERM doesn't: a scheduler may send it both to
    /// the process and to its group.
    pub fn on_signals() -> io::Result<Self> {
        let stop = Self { signals: endings(), is_asked: Arc::default() };
        flag::register_conditional_default(SIGINT, Arc::clone(&stop.is_asked))?;
        stop.sets(Arc::clone(&stop.is_asked))?;
        Ok(stop)
    }

    pub fn is_asked(&self) -> bool {
        self.is_asked.load(SeqCst)
    }

    /// Makes a search return its best so far.
    pub fn finishes(&self, progress: &Progress) -> io::Result<()> {
        self.sets(progress.finish_early_flag())
    }

    pub fn cancels(&self, progress: &Progress) -> io::Result<()> {
        self.sets(progress.cancel_flag())
    }

    fn sets(&self, flag: Arc<AtomicBool>) -> io::Result<()> {
        for &signal in &self.signals {
            flag::register(signal, Arc::clone(&flag))?;
        }
        flag.fetch_or(self.is_asked(), SeqCst);
        Ok(())
    }
}
