//! A thread that writes files, one after the other, so that a slow disk never stalls the keys.

use std::fs::File;
use std::io::{self, IsTerminal};
use std::os::unix::fs::FileTypeExt;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{self, Sender};

use color_eyre::eyre::bail;
use morandi::{Figure, FigureFormat, Progress, Scene};

use super::autosave;
use super::listing::Listing;
use super::outcome::Outcome;
use crate::failure::Failure;
use crate::text::has_ending;
use crate::{state_folder, threads};

pub enum Product {
    Ordering,
    /// The shared order as CSV.
    Table,
    Figure(FigureFormat, Scene),
    /// The table view, as CSV.
    Listing(Arc<Listing>),
}

impl Product {
    /// The form of an order that the file's ending asks for.
    pub fn order_in(path: &Path) -> Self {
        if has_ending(path, "csv") { Self::Table } else { Self::Ordering }
    }
}

pub struct Write {
    pub product: Product,
    pub path: PathBuf,
    pub outcome: Arc<Outcome>,
    /// Files in the state folder that this one makes needless.
    pub replaces: Vec<PathBuf>,
}

pub struct Written {
    pub write: Box<Write>,
    pub result: Result<(), String>,
}

impl Write {
    pub fn run(self: Box<Self>) -> Written {
        let result = self.save().map_err(|error| format!("{error:#}"));
        Written { write: self, result }
    }

    fn save(&self) -> color_eyre::Result<()> {
        self.outcome.data.collection.source().check_is_no_input(&self.path)?;
        if !morandi::check_writable(&self.path)? && is_terminal(&self.path) {
            bail!(Failure::new(format!("{} is the screen", self.path.display()), "Name a file."));
        }
        let (bytes, extension) = self.bytes()?;
        if let Err(failure) = morandi::write_file(&self.path, &bytes) {
            let Some(elsewhere) = state_folder::rescue(extension, &bytes) else { bail!(failure) };
            let remedy = format!("It is in {} for now.", elsewhere.display());
            bail!(Failure::of(&failure.into()).with_remedy(remedy));
        }
        let written = self.path.canonicalize().ok();
        for copy in self.replaces.iter().filter(|copy| copy.canonicalize().ok() != written) {
            let _ = std::fs::remove_file(copy);
        }
        Ok(())
    }

    /// With the extension that suits them.
    fn bytes(&self) -> color_eyre::Result<(Vec<u8>, &'static str)> {
        let Outcome { data, ordering, quality, choice, .. } = &*self.outcome;
        let collection = &data.collection;
        match &self.product {
            Product::Ordering => Ok((ordering.to_json(collection, quality)?.into_bytes(), "json")),
            Product::Table => Ok((ordering.to_csv(collection)?.into_bytes(), "csv")),
            Product::Listing(listing) => match &listing.table {
                Ok(table) => Ok((table.picked(&listing.rows).to_csv().into_bytes(), "csv")),
                Err(reason) => bail!(reason.clone()),
            },
            Product::Figure(format, scene) => {
                let figure = Figure::new(scene, collection, ordering, quality, &Progress::new())?;
                Ok((figure.with_order_name(choice.name()).encode(*format)?, format.extension()))
            }
        }
    }
}

/// Opening a pipe to ask could block, so only devices are asked.
fn is_terminal(path: &Path) -> bool {
    let is_device = path.metadata().is_ok_and(|found| found.file_type().is_char_device());
    is_device && File::options().append(true).open(path).is_ok_and(|file| file.is_terminal())
}

/// Unlike a worker's task, a write is never cancelled by a later one.
pub struct Writer(Sender<Box<Write>>);

impl Writer {
    pub fn start(reply: impl Fn(Written) + Send + 'static) -> io::Result<Self> {
        let (writes, waiting) = mpsc::channel::<Box<Write>>();
        let serve = move || {
            let _threads = threads::join_new_pool(1);
            for write in waiting {
                // A figure of many graphs is the likeliest way to run out of memory.
                if matches!(write.product, Product::Figure(..)) {
                    autosave::flush();
                }
                reply(write.run());
            }
        };
        threads::spawn_essential("writer", serve)?;
        Ok(Self(writes))
    }

    pub fn queue(&self, write: Box<Write>) {
        // The thread ends only with the process.
        let _ = self.0.send(write);
    }
}
