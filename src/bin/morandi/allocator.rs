//! The last defence against running out of memory.
//!
//! The library refuses large work by its estimates. What gets past those would end in an abort under
//! `ulimit`, and in a kill without a word under a job's limit. Here it ends in a message.
//! Nothing can safely be saved from inside an allocation, so work is kept before it comes to this.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::io::{self, Cursor, Write};
use std::sync::atomic::{AtomicBool, AtomicIsize, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock};
use std::time::Duration;

/// A thread reports its allocations in steps of this size, so that small ones cost next to nothing.
const STEP: isize = 256 << 10;
/// Kept free for stacks, for code that is paged in, and for steps that are not reported yet.
const MARGIN: u64 = 4 << 20;
/// With less than this left in the job, memory matters more than speed.
const TIGHT: u64 = 1 << 30;

/// How much more may be allocated before the system is asked again. Small runs never ask.
static HEADROOM: AtomicIsize = AtomicIsize::new(4 << 20);
static IGNORES_JOB: AtomicBool = AtomicBool::new(false);
static IS_ENDING: AtomicBool = AtomicBool::new(false);
static BEFORE_MESSAGE: OnceLock<fn()> = OnceLock::new();
static LAST_REMEDY: Mutex<String> = Mutex::new(String::new());

thread_local! {
    static UNREPORTED: Cell<isize> = const { Cell::new(0) };
    /// While this module's own work allocates.
    static IS_BUSY: Cell<bool> = const { Cell::new(false) };
}

/// `prepare` makes the terminal ready for the message. It must not allocate.
pub fn run_before_message(prepare: fn()) {
    let _ = BEFORE_MESSAGE.set(prepare);
}

/// Sets a further line of the message, such as where work was kept.
pub fn set_last_remedy(remedy: &str) {
    let line = format!("  {remedy}\n");
    if let Ok(mut last) = LAST_REMEDY.lock() {
        *last = line;
    }
}

/// For a user who knows better than the job's limit.
pub fn ignore_limit_of_job() {
    IGNORES_JOB.store(true, Relaxed);
}

/// glibc reserves 64 MB of address space for each thread's own heap, which `ulimit -v` counts though
/// it is never used. Under that limit, all threads share one heap. Call it before any is started.
pub fn share_heap_if_limited() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    if rustix::process::getrlimit(rustix::process::Resource::As).current.is_some() {
        // SAFETY: `mallopt` takes no pointers, and this setting only affects later allocations.
        unsafe { libc::mallopt(libc::M_ARENA_MAX, 1) };
    }
}

/// glibc keeps freed blocks of up to 32 MB for reuse, which is quick, but they count against a limit.
fn give_back_freed_blocks() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: `mallopt` takes no pointers, and this setting only affects later allocations.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, 1 << 20);
    }
}

pub struct Watchful;

// SAFETY: every call goes to `System` with its arguments unchanged. Nothing unwinds from here: the
// two functions that do more than arithmetic are `extern "C"`, so a panic in them aborts.
unsafe impl GlobalAlloc for Watchful {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: the caller's promises are those that `System` asks for.
        granted(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: as in `alloc`.
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        // SAFETY: as in `alloc`; every block came from `System`.
        granted(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        // SAFETY: as in `realloc`.
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn count(bytes: isize) {
    let unreported = UNREPORTED.get().saturating_add(bytes);
    if (-STEP..STEP).contains(&unreported) {
        UNREPORTED.set(unreported);
        return;
    }
    UNREPORTED.set(0);
    // Freed memory often stays with the process, so it earns no headroom.
    if unreported > 0 && HEADROOM.fetch_sub(unreported, Relaxed) < unreported {
        check_room_for(unreported as u64);
    }
}

#[inline]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        give_up(Shortage::Refused);
    }
    block
}

#[cold]
extern "C" fn check_room_for(bytes: u64) {
    if IS_BUSY.replace(true) {
        return;
    }
    let left = if IGNORES_JOB.load(Relaxed) { None } else { morandi::memory_left_in_job() };
    let Some(rest) = left.unwrap_or(u64::MAX).checked_sub(bytes + MARGIN) else {
        give_up(Shortage::OverLimitOfJob);
    };
    if rest < TIGHT {
        give_back_freed_blocks();
    }
    // Half, because what has been allocated but not yet written to doesn't show as used.
    HEADROOM.store((rest / 2) as isize, Relaxed);
    IS_BUSY.set(false);
}

#[repr(u8)]
enum Shortage {
    Refused,
    OverLimitOfJob,
}

#[cold]
extern "C" fn give_up(shortage: Shortage) -> ! {
    IS_BUSY.set(true);
    // Only the first thread to run out speaks, and it ends the process.
    while IS_ENDING.swap(true, Relaxed) {
        std::thread::sleep(Duration::from_secs(1));
    }
    if let Some(prepare) = BEFORE_MESSAGE.get() {
        prepare();
    }
    explain(shortage);
    // SAFETY: `_exit` runs no code of this process.
    unsafe { libc::_exit(1) }
}

/// Without allocating, and without the lock of `Stderr`.
fn explain(shortage: Shortage) {
    let (problem, remedy) = match shortage {
        Shortage::Refused => ("the system gives it", "Raise `ulimit -v`, or use fewer --threads"),
        Shortage::OverLimitOfJob => ("the job has", "--max-memory overrides the limit"),
    };
    let mut text = Cursor::new([0; 256]);
    let _ = writeln!(
        text,
        "error: this needs more memory than {problem}\n  Ask for more memory, or take a smaller input. {remedy}."
    );
    let _ = rustix::io::write(io::stderr(), &text.get_ref()[..text.position() as usize]);
    if let Ok(remedy) = LAST_REMEDY.try_lock() {
        let _ = rustix::io::write(io::stderr(), remedy.as_bytes());
    }
}
