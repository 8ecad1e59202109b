//! A copy of an order that took long, in the state folder, until the subcommand has ended well.
//!
//! What follows a search may run out of memory, and then nothing can be written any more.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Instant;

use color_eyre::Result;
use color_eyre::eyre::bail;
use morandi::internal::text::safe;
use morandi::{Collection, Ordering, Progress};

use super::destination::is_unwanted;
use crate::failure::Failure;
use crate::kept_orders::{self, LONG_SEARCH};
use crate::{allocator, state_folder};

pub struct Backup {
    /// When the work began that no file has yet.
    since: Instant,
    path: Option<PathBuf>,
}

impl Backup {
    /// Runs `work`, which computes an order and uses it. If that fails, the error says where the
    /// order is.
    pub fn during(work: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let mut backup = Self { since: Instant::now(), path: None };
        let result = work(&mut backup);
        let Some(path) = backup.path else { return result };
        match result {
            Err(report) if !is_unwanted(&report) => {
                state_folder::make_room(&path);
                bail!(Failure::of(&report).with_remedy(remedy(&path)))
            }
            _ => {
                let _ = fs::remove_file(path);
                result
            }
        }
    }

    /// Keeps `ordering` if it took long. The work goes on even if it can't be kept.
    pub fn keep(&mut self, ordering: &Ordering, collection: &Collection) {
        if self.since.elapsed() <= LONG_SEARCH {
            return;
        }
        let Ok(quality) = ordering.score(collection, &Progress::new()) else { return };
        let Ok(path) = kept_orders::write(ordering, collection, &quality) else { return };
        allocator::set_last_remedy(&safe(&remedy(&path)));
        if let Some(outdated) = self.path.replace(path) {
            let _ = fs::remove_file(outdated);
        }
        self.since = Instant::now();
    }
}

fn remedy(path: &Path) -> String {
    format!("The order is kept; --ordering reopens it from {}", path.display())
}
