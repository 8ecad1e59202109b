//! Keeps the state folder in step with the viewer's unsaved work, so that no ending loses it.
//!
//! The main loop leaves what is unsaved here after every event. A thread then writes a file for
//! each order that has none, and removes the files of orders that have been saved, undone or
//! changed since. So even SIGKILL loses only the last second or two.
//!
//! The state is global because the main thread may be stuck writing to a connection that is gone.
//! Whichever thread ends the process calls [`finish`].

use std::fs::{self, File};
use std::io;
use std::path::PathBuf;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread;
use std::time::{Duration, Instant, SystemTime};

use color_eyre::Result;
use morandi::{Collection, Cut, Method, Ordering, Progress, Quality, Selection};

use super::cut_collection::CutCollection;
use super::outcome::{Outcome, Saved};
use crate::kept_orders::{self, LONG_SEARCH};
use crate::{state_folder, threads};

/// After each write, so that a held key doesn't write a file for every step.
const PAUSE: Duration = Duration::from_millis(500);
/// How often a running search is asked for its best order.
const SEARCH_INTERVAL: Duration = Duration::from_secs(1);
/// On huge input that is less often: saving may take one part in so many of the search's time.
const SEARCH_TIME_PER_SAVE: u32 = 10;

static PENDING: Mutex<Pending> = Mutex::new(Pending { work: Vec::new(), is_new: false });
static HAS_CHANGED: Condvar = Condvar::new();
static FOLDER: Mutex<Folder> = Mutex::new(Folder { files: Vec::new(), is_final: false });
static KEPT: OnceLock<Vec<Result<Kept, String>>> = OnceLock::new();

struct Pending {
    /// The least wanted first.
    work: Vec<Unsaved>,
    /// Whether the thread has yet to see it.
    is_new: bool,
}

/// This viewer's files in the state folder.
struct Folder {
    files: Vec<(Arc<UnsavedOrder>, PathBuf)>,
    is_final: bool,
}

#[derive(Clone)]
pub enum Unsaved {
    Order(Arc<UnsavedOrder>),
    /// The search that is running on this data.
    Search(Arc<CutCollection>),
}

impl PartialEq for Unsaved {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Order(a), Self::Order(b)) => a == b,
            (Self::Search(a), Self::Search(b)) => Arc::ptr_eq(a, b),
            _ => false,
        }
    }
}

/// It holds no [`CutCollection`], whose tables of distances would outlive their use.
pub struct UnsavedOrder {
    pub ordering: Ordering,
    pub cut: Option<Cut>,
    uncut: Collection,
    /// These two are computed for the file if they weren't at hand.
    collection: Option<Collection>,
    quality: Option<Quality>,
}

impl PartialEq for UnsavedOrder {
    fn eq(&self, other: &Self) -> bool {
        self.cut == other.cut
            && self.ordering == other.ordering
            && self.uncut.selection() == other.uncut.selection()
    }
}

impl UnsavedOrder {
    fn new(ordering: &Ordering, cut: Option<Cut>, data: &CutCollection) -> Self {
        let collection = (cut == data.cut).then(|| data.collection.clone());
        Self {
            ordering: ordering.clone(),
            cut,
            uncut: data.uncut.clone(),
            collection,
            quality: None,
        }
    }

    pub fn of_outcome(outcome: &Outcome) -> Self {
        let order = Self::new(&outcome.ordering, outcome.data.cut, &outcome.data);
        Self { quality: Some(outcome.quality.clone()), ..order }
    }

    /// The edit may have been made under another threshold than that of `data`.
    pub fn of_edit(edit: &Saved, data: &CutCollection) -> Self {
        Self::new(&edit.ordering, edit.cut, data)
    }

    /// Of the search that is running on `data`; `None` unless it has been running for long.
    pub fn best_so_far(data: &CutCollection) -> Option<Self> {
        let best = locked(&data.best_so_far);
        let best = best.as_ref().filter(|best| best.started.elapsed() > LONG_SEARCH)?;
        Some(Self::new(&best.ordering, data.cut, data))
    }

    fn write(&self) -> Result<PathBuf> {
        let collection = match (&self.collection, self.cut) {
            (Some(collection), _) => collection.clone(),
            (None, Some(cut)) => self.uncut.cut(cut)?,
            (None, None) => self.uncut.clone(),
        };
        let quality = match &self.quality {
            Some(quality) => quality.clone(),
            None => self.ordering.score(&collection, &Progress::new())?,
        };
        kept_orders::write(&self.ordering, &collection, &quality)
    }
}

/// A file that stays when the viewer has ended.
pub struct Kept {
    pub path: PathBuf,
    pub cut: Option<Cut>,
    pub selection: Selection,
    pub is_edit: bool,
    /// Of the order, or of the one that was edited.
    pub method: Option<Method>,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Starts the thread. It calls `report` the first time that a file can't be written.
pub fn start(report: impl FnOnce(String) + Send + 'static) -> io::Result<()> {
    threads::spawn_essential("autosave", move || {
        threads::lower_priority();
        let _threads = threads::join_new_pool(1);
        let mut report = Some(report);
        let mut interval = SEARCH_INTERVAL;
        loop {
            wait_for_change(interval);
            let started = Instant::now();
            let update = locked(&FOLDER).update();
            if let Some(reason) = update.results.into_iter().find_map(Result::err)
                && let Some(report) = report.take()
            {
                report(reason);
            }
            if update.has_written {
                interval = SEARCH_INTERVAL.max(SEARCH_TIME_PER_SAVE * started.elapsed());
                thread::sleep(PAUSE);
            }
        }
    })
}

/// A running search changes without telling, so with one this waits for `interval` at most.
fn wait_for_change(interval: Duration) {
    let pending = locked(&PENDING);
    let has_search = pending.work.iter().any(|work| matches!(work, Unsaved::Search(_)));
    let mut pending = if has_search {
        let woken = HAS_CHANGED.wait_timeout_while(pending, interval, |pending| !pending.is_new);
        woken.unwrap_or_else(PoisonError::into_inner).0
    } else {
        let woken = HAS_CHANGED.wait_while(pending, |pending| !pending.is_new);
        woken.unwrap_or_else(PoisonError::into_inner)
    };
    pending.is_new = false;
}

/// `work` is all that is unsaved now, the least wanted first.
pub fn remember(work: Vec<Unsaved>) {
    let mut pending = locked(&PENDING);
    if pending.work != work {
        *pending = Pending { work, is_new: true };
        HAS_CHANGED.notify_one();
    }
}

/// Writes now, on this thread. For work that may run out of memory.
pub fn flush() {
    locked(&FOLDER).update();
}

/// Writes for the last time. Only the first call does; the others wait for it. An error says why
/// some work is lost.
pub fn finish() -> &'static [Result<Kept, String>] {
    KEPT.get_or_init(|| {
        let _threads = threads::join_new_pool(1);
        let mut folder = locked(&FOLDER);
        let results = folder.update().results;
        folder.is_final = true;
        // The next start offers the newest file first, which should be the most wanted.
        for kept in results.iter().flatten() {
            let _ = File::open(&kept.path).and_then(|file| file.set_modified(SystemTime::now()));
        }
        if let Some(newest) = results.iter().flatten().next_back() {
            state_folder::make_room(&newest.path);
        }
        results
    })
}

#[derive(Default)]
struct Update {
    /// One for each unsaved order.
    results: Vec<Result<Kept, String>>,
    /// Whether it wrote a file, or tried to.
    has_written: bool,
}

impl Folder {
    fn update(&mut self) -> Update {
        let mut update = Update::default();
        if self.is_final {
            return update;
        }
        let orders = pending_orders();
        // Another viewer on the same input may have saved one of them, and removed its file.
        self.files.retain(|(_, path)| path.exists());
        for order in &orders {
            let path = match self.files.iter().find(|(written, _)| written == order) {
                Some((_, path)) => Ok(path.clone()),
                None => {
                    update.has_written = true;
                    self.add(order)
                }
            };
            update.results.push(path.map(|path| Kept {
                path,
                cut: order.cut,
                selection: order.uncut.selection(),
                is_edit: order.ordering.is_edited(),
                method: order.ordering.method(),
            }));
        }
        // An outdated file is better than none.
        if update.results.iter().all(Result::is_ok) {
            for (_, path) in self.files.extract_if(.., |(written, _)| !orders.contains(written)) {
                let _ = fs::remove_file(path);
            }
        }
        update
    }

    fn add(&mut self, order: &Arc<UnsavedOrder>) -> Result<PathBuf, String> {
        let path = order.write().map_err(|error| format!("{error:#}"))?;
        self.files.push((Arc::clone(order), path.clone()));
        Ok(path)
    }
}

/// With a running search's best order so far in its place.
fn pending_orders() -> Vec<Arc<UnsavedOrder>> {
    let work = locked(&PENDING).work.clone();
    let mut orders = Vec::new();
    for unsaved in work {
        match unsaved {
            Unsaved::Order(order) => orders.push(order),
            Unsaved::Search(data) => orders.extend(UnsavedOrder::best_so_far(&data).map(Arc::new)),
        }
    }
    orders
}
