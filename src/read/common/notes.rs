//! What the reader tells the user, kept short even for a thousand files.

use std::sync::atomic::{AtomicU16, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::options::Particular;
use super::wording::{counted, few};

#[derive(Default)]
pub struct Notes {
    /// Each remark, with the file it is about, if it is about one.
    remarks: Mutex<Vec<(String, Option<String>)>>,
    missing_cells: AtomicUsize,
    infinite_loops: AtomicUsize,
    /// A bit for each particular option that some file had a use for.
    used: AtomicU16,
}

impl Notes {
    fn remarks(&self) -> MutexGuard<'_, Vec<(String, Option<String>)>> {
        self.remarks.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn add(&self, remark: impl Into<String>) {
        self.remarks().push((remark.into(), None));
    }

    pub fn add_about(&self, file: &str, remark: impl Into<String>) {
        self.remarks().push((remark.into(), Some(file.into())));
    }

    pub fn is_last(&self, remark: &str) -> bool {
        self.remarks().last().is_some_and(|last| last.0 == remark)
    }

    pub fn count_missing_cell(&self) {
        self.missing_cells.fetch_add(1, Relaxed);
    }

    pub fn count_infinite_loop(&self) {
        self.infinite_loops.fetch_add(1, Relaxed);
    }

    pub fn count_use(&self, option: Particular) {
        self.used.fetch_or(1 << option as u8, Relaxed);
    }

    pub fn was_used(&self, option: Particular) -> bool {
        self.used.load(Relaxed) >> option as u8 & 1 == 1
    }

    pub fn absorb(&self, other: Self) {
        self.used.fetch_or(other.used.load(Relaxed), Relaxed);
        self.remarks().append(&mut other.remarks());
        self.missing_cells.fetch_add(other.missing_cells.into_inner(), Relaxed);
        self.infinite_loops.fetch_add(other.infinite_loops.into_inner(), Relaxed);
    }

    /// One sentence per remark, however many files it is about.
    pub fn sentences(&self) -> Vec<String> {
        let remarks = self.remarks();
        let mut files_of: foldhash::HashMap<&str, Vec<&str>> = Default::default();
        for (remark, file) in remarks.iter() {
            files_of.entry(remark).or_default().extend(file.as_deref());
        }
        let sentence = |(remark, _): &(String, _)| {
            let mut files = files_of.remove(remark.as_str())?;
            files.dedup();
            Some(if files.is_empty() {
                remark.clone()
            } else {
                format!("{}: {remark}", few(&files))
            })
        };
        let mut sentences: Vec<_> = remarks.iter().filter_map(sentence).collect();
        let counts = [
            (&self.missing_cells, "with NaN, NA or nothing"),
            (&self.infinite_loops, "with Inf on the diagonal"),
        ];
        for (count, what) in counts.map(|(count, what)| (count.load(Relaxed), what)) {
            if count > 0 {
                sentences.push(format!("{} {what} read as no edge", counted(count, "cell")));
            }
        }
        sentences
    }
}
