//! A thread that writes files, one after the other, so that a slow disk never stalls the keys.

use std::io;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{self, Sender};

use super::data::Outcome;
use crate::picture::figure;
use crate::picture::shading::WeightRange;
use crate::picture::sheet::Sheet;
use crate::threads;

#[derive(Clone, Copy)]
pub enum Product {
    Ordering,
    Figure,
}

#[derive(Clone)]
pub struct Write {
    pub product: Product,
    pub path: PathBuf,
    pub outcome: Arc<Outcome>,
    /// The ends of a figure's colour scale, if they were set by hand.
    pub range: Option<WeightRange>,
    /// Whether a figure has the own orders.
    pub wants_own: bool,
}

pub struct Written {
    pub write: Write,
    pub result: Result<(), String>,
}

impl Write {
    pub fn run(self) -> Written {
        let result = self.save().map_err(|error| format!("{error:#}"));
        Written { write: self, result }
    }

    fn save(&self) -> color_eyre::Result<()> {
        let Outcome { data, ordering, quality, choice, .. } = &*self.outcome;
        let collection = &data.collection;
        match self.product {
            Product::Ordering if self.path.extension().is_some_and(|ending| ending == "csv") => {
                Ok(morandi::write_file(&self.path, ordering.to_csv(collection)?)?)
            }
            Product::Ordering => Ok(ordering.save(&self.path, collection, quality)?),
            Product::Figure => {
                let graphs: Vec<_> = (0..collection.graphs().len()).collect();
                let sheet = Sheet {
                    collection,
                    ordering,
                    quality,
                    wants_own: self.wants_own,
                    name: &choice.name(),
                    cut: data.cut,
                    shading: data.shading.with_range(self.range),
                    graphs: &graphs,
                    per_row: None,
                };
                figure::save(&sheet, &self.path)
            }
        }
    }
}

/// Unlike a worker's task, a write is never cancelled by a later one.
pub struct Writer(Sender<Write>);

impl Writer {
    pub fn start(reply: impl Fn(Written) + Send + 'static) -> io::Result<Self> {
        let (writes, waiting) = mpsc::channel::<Write>();
        let serve = move || {
            let _threads = threads::join_new_pool(1);
            waiting.into_iter().for_each(|write| reply(write.run()));
        };
        threads::spawn_essential("writer", serve)?;
        Ok(Self(writes))
    }

    pub fn queue(&self, write: Write) {
        // The thread ends only with the process.
        let _ = self.0.send(write);
    }
}
