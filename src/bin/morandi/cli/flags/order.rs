//! The one order that a subcommand works with: computed, or from a file.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use clap::Args;
use color_eyre::Result;
use morandi::{Collection, Engine, Ordering, Progress, Quality, Setting, Stages};
use signal_hook::consts::{SIGINT, SIGTERM};

use super::machine::MachineFlags;
use super::method::MethodFlags;
use super::stages::StageFlags;
use crate::cli::output;
use crate::cli::progress_bar::with_bar;

/// A method, or a file in its place.
#[derive(Args)]
#[command(next_help_heading = "Choosing the order")]
pub struct OneOrder {
    #[command(flatten)]
    method: MethodFlags,
    /// Use a saved order instead of computing one
    #[arg(long, value_name = "FILE")]
    #[arg(conflicts_with_all = ["algorithm", "approach", "distance", "graphs", "split_axes", "keep_groups", "slack", "seed", "effort", "time_limit"])]
    ordering: Option<PathBuf>,
    #[command(flatten)]
    stages: StageFlags,
}

impl OneOrder {
    /// The order's name, the order and its quality.
    pub fn resolve(
        &self,
        collection: &Collection,
        machine: &MachineFlags,
    ) -> Result<(String, Ordering, Quality)> {
        let engine = machine.engine(collection);
        self.stages.over(Stages::default()).check(collection)?;
        let (name, ordering) = match &self.ordering {
            Some(path) => (path.display().to_string(), load_ordering(path, collection)?),
            None => self.compute(&engine, collection)?,
        };
        let stages = self.stages.over(ordering.stages());
        if self.stages.orders_piles_by_method() && ordering.method().is_none() {
            output::note(&format!("{name} names no method, so each pile gets the default order"));
        }
        let ordering =
            with_bar(&name, |progress| engine.with_stages(&ordering, &stages, progress))?;
        let quality = with_bar("quality", |progress| ordering.score(collection, progress))?;
        Ok((name, ordering, quality))
    }

    fn compute(&self, engine: &Engine, collection: &Collection) -> Result<(String, Ordering)> {
        let method = self.method.method(collection)?;
        self.method.notes(collection).iter().for_each(|note| output::note(note));
        let ordering = with_bar(method.algorithm.name(), |progress| -> Result<_> {
            if method.algorithm.uses(Setting::Search) {
                finish_early_on_signals(progress)?;
            }
            Ok(engine.order(&method, progress)?)
        })?;
        if ordering.is_cut_short() {
            output::note("the search was cut short; this is its best order so far");
        }
        let groups = if method.keep_groups { ", groups kept" } else { "" };
        Ok((format!("{method}{groups}"), ordering))
    }
}

/// The shell turns `--ordering *.json` into one ordering and more inputs, so this moves those back.
pub fn gather_orderings(inputs: &mut Vec<PathBuf>, orderings: &mut Vec<PathBuf>) {
    let is_ordering = |path: &mut PathBuf| {
        let mut opening = Vec::new();
        path.is_file()
            && File::open(path).and_then(|file| file.take(64).read_to_end(&mut opening)).is_ok()
            && String::from_utf8_lossy(&opening).contains("\"morandi-ordering\"")
    };
    if !orderings.is_empty() {
        orderings.extend(inputs.extract_if(.., is_ordering));
    }
}

/// Prints the file's note, if it has one.
pub fn load_ordering(path: &Path, collection: &Collection) -> Result<Ordering> {
    let ordering = Ordering::load(path, collection)?;
    ordering.note().into_iter().for_each(output::note);
    Ok(ordering)
}

/// A second Ctrl-C ends the process. A second SIGTERM doesn't: a scheduler may send it both to the
/// process and to its group.
fn finish_early_on_signals(progress: &Progress) -> std::io::Result<()> {
    signal_hook::flag::register_conditional_default(SIGINT, progress.finish_early_flag())?;
    [SIGINT, SIGTERM].into_iter().try_for_each(|signal| {
        signal_hook::flag::register(signal, progress.finish_early_flag()).map(drop)
    })
}
