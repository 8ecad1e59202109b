//! Threads for the engine, as many as the machine will give.

use std::io;
use std::num::NonZero;
use std::ptr::null_mut;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, Sender};
use std::thread;
use std::time::Duration;

use rayon::{ThreadBuilder, ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};
use rustix::mm::{MapFlags, ProtFlags, mmap_anonymous, munmap};

use crate::failure::Failure;

/// More than this gains little, and a login node is shared.
const MOST_BY_DEFAULT: usize = 16;

/// The CPUs that this process may use, and no more than Slurm gave the task.
pub fn default_count() -> usize {
    let allowed = thread::available_parallelism().map_or(1, NonZero::get);
    let granted =
        std::env::var("SLURM_CPUS_PER_TASK").ok().and_then(|count| count.trim().parse().ok());
    allowed.min(granted.map_or(usize::MAX, NonZero::get)).min(MOST_BY_DEFAULT)
}

/// A builder for one of `count` threads, unless their stacks would crowd out the work under `ulimit`.
/// The standard library also aborts if a new thread finds no room for its signal stack.
pub fn builder(count: usize) -> io::Result<thread::Builder> {
    /// Three times a stack.
    const ROOM_PER_THREAD: usize = 6 << 20;
    let length = count * ROOM_PER_THREAD;
    let access = ProtFlags::READ | ProtFlags::WRITE;
    // SAFETY: the mapping is new, is never touched, and is gone again at once.
    unsafe { munmap(mmap_anonymous(null_mut(), length, access, MapFlags::PRIVATE)?, length)? };
    Ok(thread::Builder::new())
}

/// A thread that runs what it is sent. Work that is given to `spawn` itself is lost if that fails.
fn spawn_waiting<T: Send + 'static>(builder: thread::Builder, run: fn(T)) -> io::Result<Sender<T>> {
    let (sender, receiver) = mpsc::channel();
    builder.spawn(move || receiver.recv().map(run))?;
    Ok(sender)
}

fn hand_over<T>(work: T, waiting: Option<Sender<T>>) -> io::Result<()> {
    let sent = waiting.and_then(|sender| sender.send(work).ok());
    sent.ok_or_else(|| io::Error::other("a thread ended early"))
}

/// Starts a thread that the viewer can't do without. Under a tight limit it may have to wait for the
/// threads of a pool that has just been dropped.
pub fn spawn_essential<F: FnOnce() + Send + 'static>(name: &str, work: F) -> io::Result<()> {
    let mut failure = None;
    for _ in 0..20 {
        let named = builder(1).map(|builder| builder.name(name.into()));
        match named.and_then(|builder| spawn_waiting(builder, |work: F| work())) {
            Ok(waiting) => return hand_over(work, Some(waiting)),
            Err(error) => failure = Some(error),
        }
        thread::sleep(Duration::from_millis(20));
    }
    let reason = failure.map(|error| error.to_string()).unwrap_or_default();
    Err(io::Error::other(Failure::new(
        format!("the viewer can't start its threads: {reason}"),
        "Raise `ulimit -u` or `ulimit -v`, or use `morandi order` and `morandi render`.",
    )))
}

/// For this thread and those that it creates, so that keys come before work. Elsewhere than on Linux
/// it would lower the whole process.
pub fn lower_priority() {
    #[cfg(target_os = "linux")]
    let _ = rustix::process::nice(10);
}

/// Makes this thread the first of a pool of up to `count`, which then runs its parallel work.
/// Rayon gives up if one thread can't be created, so they are created first and counted.
pub fn join_new_pool(count: usize) -> Result<ThreadPool, ThreadPoolBuildError> {
    let spawn = |number| spawn_waiting(builder(number).ok()?, ThreadBuilder::run).ok();
    let mut waiting: Vec<_> = (1..count).map_while(spawn).collect();
    ThreadPoolBuilder::new()
        .num_threads(waiting.len() + 1)
        .use_current_thread()
        .spawn_handler(|thread| hand_over(thread, waiting.pop()))
        .build()
}

/// Maps `items` on up to `count` threads that end with the call. It needs no pool, which a search
/// may be keeping busy.
pub fn map<T: Sync, R: Send + Sync>(
    items: &[T],
    count: usize,
    work: impl Fn(&T) -> R + Sync,
) -> Vec<R> {
    let results: Vec<OnceLock<R>> = items.iter().map(|_| OnceLock::new()).collect();
    let next = AtomicUsize::new(0);
    let serve = || {
        loop {
            let at = next.fetch_add(1, Relaxed);
            let Some(item) = items.get(at) else { break };
            results[at].get_or_init(|| work(item));
        }
    };
    thread::scope(|scope| {
        for number in 1..count.min(items.len()) {
            // Without a thread to spare, this one does it all.
            let _ = builder(number).and_then(|builder| builder.spawn_scoped(scope, serve));
        }
        serve();
    });
    results.into_iter().filter_map(OnceLock::into_inner).collect()
}
