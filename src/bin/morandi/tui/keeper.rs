//! Writes unsaved work to the state folder when the viewer ends, however it ends.
//!
//! The main thread may then be stuck writing to a connection that is gone. So it leaves what is
//! unsaved here after every event, and any thread can write it.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::{Duration, SystemTime};

use color_eyre::Result;
use morandi::{Collection, Cut, Method, Ordering, Progress};

use super::cut_collection::CutCollection;
use super::outcome::{Outcome, Saved};
use crate::wording::counted;
use crate::{state_folder, threads};

/// A search that took longer than this is not lightly run again.
pub const LONG_SEARCH: Duration = Duration::from_secs(3);
const MOST_OFFERED: usize = 5;

static UNSAVED: Mutex<Vec<Unsaved>> = Mutex::new(Vec::new());
static KEPT: OnceLock<Vec<Result<Kept, String>>> = OnceLock::new();

#[derive(Clone)]
pub enum Unsaved {
    /// With the collection as it was cut.
    Order(Arc<Saved>, Collection),
    /// With the collection before any cut.
    Edit(Arc<Saved>, Collection),
    /// The search that is running on this data.
    Search(Arc<CutCollection>),
}

pub struct Kept {
    pub path: PathBuf,
    pub cut: Option<Cut>,
    pub is_edit: bool,
    /// Of the order, or of the one that was edited.
    pub method: Option<Method>,
}

impl Unsaved {
    pub fn of(outcome: &Outcome) -> Self {
        Self::of_ordering(&outcome.ordering, &outcome.data)
    }

    fn of_ordering(ordering: &Ordering, data: &CutCollection) -> Self {
        let saved = Saved::new(String::new(), ordering.clone(), data.cut);
        Self::Order(Arc::new(saved), data.collection.clone())
    }

    /// Of the search that is running on `data`; `None` unless it has been running for long.
    pub fn best_so_far(data: &CutCollection) -> Option<Self> {
        let best = data.best_so_far.lock().unwrap_or_else(PoisonError::into_inner);
        let best = best.as_ref().filter(|best| best.started.elapsed() > LONG_SEARCH)?;
        Some(Self::of_ordering(&best.ordering, data))
    }

    /// `None` for a search, whose best is not settled.
    pub fn ordering(&self) -> Option<&Ordering> {
        match self {
            Self::Order(saved, _) | Self::Edit(saved, _) => Some(&saved.ordering),
            Self::Search(_) => None,
        }
    }

    /// `None` if a search has not been running for long.
    fn keep(&self) -> Result<Option<Kept>> {
        let (ordering, cut, collection) = match self {
            Self::Order(saved, collection) => {
                (saved.ordering.clone(), saved.cut, collection.clone())
            }
            Self::Edit(saved, uncut) => {
                let collection =
                    saved.cut.map_or_else(|| Ok(uncut.clone()), |cut| uncut.cut(cut))?;
                (saved.ordering.clone(), saved.cut, collection)
            }
            Self::Search(data) => {
                return Self::best_so_far(data).map_or(Ok(None), |best| best.keep());
            }
        };
        let text =
            ordering.to_json(&collection, &ordering.score(&collection, &Progress::new())?)?;
        let path = state_folder::keep(&label(&collection), "json", text.as_bytes())?;
        Ok(Some(Kept { path, cut, is_edit: ordering.is_edited(), method: ordering.method() }))
    }
}

pub fn remember(unsaved: Vec<Unsaved>) {
    *UNSAVED.lock().unwrap_or_else(PoisonError::into_inner) = unsaved;
}

/// Only the first call writes; the others wait for it. An error says why some work is lost.
pub fn keep() -> &'static [Result<Kept, String>] {
    KEPT.get_or_init(|| {
        let unsaved = UNSAVED.lock().unwrap_or_else(PoisonError::into_inner).clone();
        let _threads = threads::join_new_pool(1);
        unsaved
            .iter()
            .filter_map(|work| work.keep().map_err(|error| format!("{error:#}")).transpose())
            .collect()
    })
}

/// The same for the same files and vertices, from whichever folder they are named.
fn label(collection: &Collection) -> String {
    let mut checksum = flate2::Crc::new();
    for input in collection.source().inputs() {
        // A pipe has another name each time.
        let path =
            Path::new(input).canonicalize().ok().filter(|path| path.is_file() || path.is_dir());
        checksum.update(path.unwrap_or_default().as_os_str().as_encoded_bytes());
    }
    collection.ids().iter().for_each(|id| checksum.update(id.as_bytes()));
    format!("{:08x}", checksum.sum())
}

/// The work that was kept for this input, the newest first, but for the files that are `open`.
pub fn on_offer(data: &CutCollection, open: &[PathBuf]) -> Vec<Saved> {
    let open: Vec<_> = open.iter().flat_map(|path| path.canonicalize()).collect();
    let files = state_folder::list(&label(&data.collection)).into_iter();
    let files =
        files.filter(|file| file.path.canonicalize().is_ok_and(|path| !open.contains(&path)));
    let offer = |file: state_folder::KeptFile| {
        let ordering = Ordering::load(&file.path, &data.collection).ok()?;
        let what = if ordering.is_edited() { "edit" } else { ordering.method()?.algorithm.name() };
        let name = format!("kept {what}, {} old", age(file.written));
        Some(Saved { name, ordering, cut: data.cut, kept_in: Some(file.path) })
    };
    files.filter_map(offer).take(MOST_OFFERED).collect()
}

fn age(written: SystemTime) -> String {
    let seconds = written.elapsed().unwrap_or_default().as_secs() as usize;
    let minutes = seconds / 60;
    match minutes {
        ..2 => counted(seconds, "second"),
        2..120 => counted(minutes, "minute"),
        120..2880 => counted(minutes / 60, "hour"),
        _ => counted(minutes / 1440, "day"),
    }
}
