//! What the reader tells the user, kept short even for a thousand files.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::collection::Tally;
use crate::message::{Message, message};
use crate::settings::Parameter;
use crate::wording::{counted, few};

const _: () = assert!(Parameter::READING.len() <= u64::BITS as usize, "`used` needs more bits");

/// What the filters on rows have met.
#[derive(Clone, Default)]
pub struct RowTally {
    /// The rows that passed all.
    pub passed: usize,
    /// Empty until they have met a row.
    pub by_filter: Vec<Tally>,
}

impl RowTally {
    pub fn absorb(&mut self, other: &Self) {
        self.passed += other.passed;
        self.by_filter.resize_with(self.by_filter.len().max(other.by_filter.len()), Tally::default);
        for (own, other) in self.by_filter.iter_mut().zip(&other.by_filter) {
            own.absorb(other);
        }
    }
}

#[derive(Default)]
pub struct Notes {
    row_tally: Mutex<RowTally>,
    /// Each remark, with the file it is about, if it is about one.
    remarks: Mutex<Vec<(Message, Option<String>)>>,
    gaps_without_edge: AtomicUsize,
    infinite_loops: AtomicUsize,
    filled_from_mirror: AtomicUsize,
    /// A bit for each reading setting that some file had a use for.
    used: AtomicU64,
}

impl Notes {
    fn remarks(&self) -> MutexGuard<'_, Vec<(Message, Option<String>)>> {
        self.remarks.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn row_tally(&self) -> MutexGuard<'_, RowTally> {
        self.row_tally.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn add(&self, remark: impl Into<Message>) {
        self.remarks().push((remark.into(), None));
    }

    pub fn add_about(&self, file: &str, remark: impl Into<Message>) {
        self.remarks().push((remark.into(), Some(file.into())));
    }

    pub fn is_last(&self, remark: &str) -> bool {
        self.remarks().last().is_some_and(|last| last.0.is_text(remark))
    }

    pub fn count_gaps_without_edge(&self, count: usize) {
        self.gaps_without_edge.fetch_add(count, Relaxed);
    }

    pub fn count_infinite_loops(&self, count: usize) {
        self.infinite_loops.fetch_add(count, Relaxed);
    }

    pub fn count_filled_from_mirror(&self, count: usize) {
        self.filled_from_mirror.fetch_add(count, Relaxed);
    }

    pub fn count_use(&self, setting: Parameter) {
        self.used.fetch_or(1 << setting as u8, Relaxed);
    }

    pub fn was_used(&self, setting: Parameter) -> bool {
        self.used.load(Relaxed) >> setting as u8 & 1 == 1
    }

    pub fn absorb(&self, other: Self) {
        self.used.fetch_or(other.used.load(Relaxed), Relaxed);
        self.row_tally().absorb(&other.row_tally());
        self.remarks().append(&mut other.remarks());
        self.gaps_without_edge.fetch_add(other.gaps_without_edge.into_inner(), Relaxed);
        self.infinite_loops.fetch_add(other.infinite_loops.into_inner(), Relaxed);
        self.filled_from_mirror.fetch_add(other.filled_from_mirror.into_inner(), Relaxed);
    }

    /// One sentence per remark, however many files it is about.
    pub fn sentences(&self) -> Vec<Message> {
        let remarks = self.remarks();
        let mut files_of: foldhash::HashMap<&Message, Vec<&str>> = Default::default();
        for (remark, file) in remarks.iter() {
            files_of.entry(remark).or_default().extend(file.as_deref());
        }
        let mut sentences = Vec::new();
        for (remark, _) in remarks.iter() {
            let Some(mut files) = files_of.remove(remark) else { continue };
            files.dedup();
            sentences.push(if files.is_empty() {
                remark.clone()
            } else {
                message!("{}: {}", few(&files), remark.clone())
            });
        }
        let counts = [
            (&self.gaps_without_edge, "with NaN, NA or nothing"),
            (&self.infinite_loops, "with Inf on the diagonal"),
        ];
        for (count, what) in counts.map(|(count, what)| (count.load(Relaxed), what)) {
            if count > 0 {
                sentences.push(message!("{} {} read as no edge", counted(count, "cell"), what));
            }
        }
        let filled = self.filled_from_mirror.load(Relaxed);
        if filled > 0 {
            sentences.push(message!(
                "filled {} from the mirror image; {} leaves such cells missing",
                counted(filled, "missing cell"),
                Parameter::Directed
            ));
        }
        sentences
    }
}
